"""beta_max against each key of the case that a campaign's table varies."""
from __future__ import annotations

import itertools
import math
from pathlib import Path

import numpy as np

from ..inputs import Case, Table
from ..names import key_of_title
from . import style
from .report import Report
from .results import Marks, Point, column, draw_bars, uncertainties

MAX_PANELS = 6
DERIVED_IF_ZERO = ("interface.width", "interface.mobility")


def _value(case: Case, key: str) -> float:
    value = case.value(key, math.nan)  # a title such as sample.id is no key
    return math.nan if value == 0 and key in DERIVED_IF_ZERO else value


def plot_settings(report: Report, folder: Path, table: Table, marks: Marks,
                  points: list[Point]) -> None:
    """The values come from each run's resolved case, since a table's cells may carry units."""
    keys = [key for key in map(key_of_title, table.header) if key]
    paths = [folder / run / "case.ini" for run in table.texts("run_folder", "")]
    points = [point for point in points if point.beta > 0 and paths[point.row - 1].is_file()]
    cases = [Case.read(paths[point.row - 1]) for point in points] if keys else []
    values = {key: np.array([_value(case, key) for case in cases]) for key in keys}
    varied = [key for key, x in values.items() if len(set(x[np.isfinite(x)])) > 1][:MAX_PANELS]
    if not varied:
        return
    beta = column(points, lambda point: point.beta)
    figure, grid = style.lettered(len(varied), 2.8)
    for axes, key in zip(grid, varied):
        factor, unit = 1.0, max(case.unit(key) for case in cases)
        if unit in ("m", "s"):
            factor, unit = style.unit(float(np.nanmax(abs(values[key]))), unit)
        x = values[key] * factor
        marks.scatter(axes, points, x, beta)
        draw_bars(axes, x, beta, uncertainties(points))
        for point in itertools.compress(points, np.isnan(x)):
            model, dashes = ("phase field", ":") if point.phase_field else ("VOF", "--")
            axes.axhline(point.beta, color=style.GREY, linestyle=dashes, linewidth=0.9,
                         label=f"{model}, key not set")
        if np.nanmin(x) > 0 and math.log10(np.nanmax(x) / np.nanmin(x)) > 1.2:
            style.log_x(axes, list(x[np.isfinite(x)]))
        axes.set(xlabel=f"{key} ({unit})" if unit else key, ylabel=style.BETA)
    style.legend_below(figure, columns=2)
    report.figure("beta_settings", figure,
                  "Greatest spreading against the keys that the table varies. Every finished row "
                  "is in every panel, whatever else differs.")
