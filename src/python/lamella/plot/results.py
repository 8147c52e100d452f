"""A campaign's rows as points, and the marks by which its figures tell them apart."""
from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Mapping

import numpy as np
from matplotlib.axes import Axes

from ..inputs import Array, Case, InputError, Table, number
from . import style
from .theory import Numbers, Theory

DEFAULT_ANGLE = 90


@dataclass(frozen=True)
class Point:
    row: int  # counted from 1
    campaign: str
    numbers: Numbers  # NaN unless the theory takes them
    beta: float  # NaN unless the row is finished
    uncertainty: float  # of beta; NaN without --accuracy
    reference: float
    rerun: float
    phase_field: bool
    axisymmetric: bool


def _reference(cell: str) -> float:
    """The cell is the user's, who may write Fortran's exponent."""
    return number(cell.lower().replace("d", "e"))


def advancing_angles(folder: Path, table: Table) -> dict[int, float]:
    """By the row's index, where a wall has an advancing angle and its static angle is the default.
    A wall whose static angle differs from row to row has been given those, 90 included."""
    walls: dict[tuple[float, float], dict[int, float]] = {}
    for index, run in enumerate(table.texts("run_folder", "")):
        try:
            case = Case.read(folder / run / "case.ini")
        except InputError:  # the row has not started
            continue
        if case.word("bottom.advancing_angle"):
            statics = walls.setdefault((case.angle, case.receding_angle), {})
            statics[index] = case.value("bottom.contact_angle", DEFAULT_ANGLE)
    return {index: advancing for (advancing, _), statics in walls.items()
            if set(statics.values()) == {DEFAULT_ANGLE} for index in statics}


def read_points(table: Table, base: Case, theory: Theory,
                angles: Mapping[int, float] | None = None) -> list[Point]:
    """`angles` take the place of these rows' theta_deg."""
    rows = [{name.lower(): cell for name, cell in zip(table.header, cells)} for cells in table.rows]
    for index, angle in (angles or {}).items():
        rows[index]["theta_deg"] = str(angle)
    impacts = {index: (row["re"], row["we"], row["theta_deg"]) for index, row in enumerate(rows)
               if row["re"] and row["we"] and row["theta_deg"]}
    numbers = dict(zip(impacts, theory.numbers(list(impacts.values()))))
    points = []
    for index, row in enumerate(rows):
        model = (row.get("method", "") or row.get("interface.model", "")).lower()
        geometry = (row.get("geometry", "") or row.get("domain.geometry", "")).lower()
        points.append(Point(
            row=index + 1,
            campaign=row.get("campaign", ""),
            numbers=numbers.get(index) or (math.nan, math.nan, math.nan),
            beta=number(row["beta_max"] if row["status"] == "finished" else None),
            uncertainty=number(row.get("beta_max_uncertainty")),
            reference=_reference(row.get("beta_reference", "")),
            rerun=_reference(row.get("beta_rerun", "")),
            phase_field=model in ("dim", "phase_field") if model else base.phase_field,
            axisymmetric=geometry == "axisymmetric" if geometry else base.axisymmetric))
    return points


def column(points: list[Point], value: Callable[[Point], float]) -> Array:
    return np.array([value(point) for point in points])


def uncertainties(points: list[Point]) -> Array:
    return column(points, lambda point: point.uncertainty)


def draw_bars(axes: Axes, x: Array, y: Array, widths: Array, along_x: bool = False) -> None:
    """Half-widths; NaN draws nothing."""
    known = np.isfinite(x + y + widths)
    if known.any():
        axes.errorbar(x[known], y[known], **{"xerr" if along_x else "yerr": widths[known]},
                      fmt="none", color="0.25", linewidth=0.7, capsize=1.5, zorder=3,
                      label="mesh uncertainty")


def predict(theory: Theory, points: list[Point]) -> Table:
    return theory.tabulate(point.numbers for point in points)


class Marks:
    """A colour and a shape for each campaign; open marks are phase-field rows."""

    MAX_NAMED = 12

    def __init__(self, points: list[Point]) -> None:
        names = list(dict.fromkeys(point.campaign for point in points))
        self._names = names if len(names) <= self.MAX_NAMED else []

    def _look(self, name: str, phase_field: bool) -> dict[str, Any]:
        index = self._names.index(name) if name in self._names else 0
        colour = style.COLOURS[index % len(style.COLOURS)]
        label = f"campaign {style.literal(name)}" if name else "Lamella"
        return {"linestyle": "none", "marker": style.MARKERS[index % len(style.MARKERS)],
                "color": colour, "markerfacecolor": "none" if phase_field else colour,
                "label": label + (" (phase field, our parameters)" if phase_field else "")}

    def scatter(self, axes: Axes, points: list[Point], x: Array, y: Array) -> None:
        groups: dict[tuple[str, bool], list[int]] = {}
        for index, point in enumerate(points):
            name = point.campaign if self._names else ""
            if not math.isnan(x[index]):
                groups.setdefault((name, point.phase_field), []).append(index)
        for key, indices in groups.items():
            axes.plot(x[indices], y[indices], **self._look(*key))
