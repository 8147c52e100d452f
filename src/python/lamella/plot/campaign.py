"""The figures of a campaign."""
from __future__ import annotations

import math
from collections import Counter

import numpy as np
from matplotlib.axes import Axes

from ..folders import Study
from ..inputs import Array, Table, number
from . import style
from .report import Report
from .results import (DEFAULT_ANGLE, Marks, Point, advancing_angles, column, draw_bars, predict,
                      read_points, uncertainties)
from .settings import plot_settings
from .sheet import plot_sheet
from .sweeps import plot_sweeps
from .theory import Theory

PLANAR_MODELS = {"beta_correlation": "correlation", "beta_energy_budget": "energy budget",
                 "beta_rim_lamella": "rim-lamella model"}


def _draw_parity(axes: Axes, band: float, *values: Array) -> None:
    top = 1.08 * max(float(np.nan_to_num(series).max()) for series in values)
    axes.plot([0, top], [0, top], color="black", linewidth=0.7, zorder=1)
    axes.fill_between([0, top], [0, top * (1 - band)], [0, top * (1 + band)], color="0.9",
                      linewidth=0, zorder=0, label=f"within {band:.0%}")
    axes.set(xlim=(0, top), ylim=(0, top), aspect="equal")
    axes.locator_params(nbins=5, steps=[1, 2, 5, 10])


def plot_predicted(report: Report, theory: Theory, marks: Marks, points: list[Point]) -> None:
    table, beta = predict(theory, points), column(points, lambda point: point.beta)
    figure, grid = style.lettered(3, 2.6, sharey=True)
    for axes, (name, title) in zip(grid, PLANAR_MODELS.items()):
        marks.scatter(axes, points, beta, table[name])
        draw_bars(axes, beta, table[name], uncertainties(points), along_x=True)
        _draw_parity(axes, 0.1, beta, *(table[model] for model in PLANAR_MODELS))
        axes.set_xlabel(f"{style.BETA}, Lamella")
        style.title(axes, title)
    grid[0].set_ylabel(f"{style.BETA}, predicted")
    style.legend_below(figure, columns=4)
    hidden = sum(int((~(table[name] > 0)).sum()) for name in PLANAR_MODELS)
    report.figure("predicted", figure,
                  "Predicted against observed spreading, with the default constants."
                  + (f" Predictions that are negative or do not exist ({hidden}) are not shown."
                     if hidden else ""))


def plot_roisman(report: Report, theory: Theory, marks: Marks, points: list[Point]) -> None:
    roisman = predict(theory, points)["beta_roisman"]
    beta = column(points, lambda point: point.beta)
    figure, axes = style.single(height=3.6)
    marks.scatter(axes, points, roisman, beta)
    draw_bars(axes, roisman, beta, uncertainties(points))
    _draw_parity(axes, 0.1, roisman, beta, beta + uncertainties(points))
    axes.set(xlabel=f"{style.BETA}, Roisman's correlation", ylabel=f"{style.BETA}, Lamella")
    style.legend_below(figure)
    report.figure("roisman", figure, "Spherical drops against Roisman's correlation, where it is "
                  "positive. It is meant for large Re and We.")


def plot_collapse(report: Report, theory: Theory, marks: Marks, points: list[Point],
                  fit: dict[str, str]) -> None:
    table = predict(theory, points)
    x = table["collapse_x"]
    y = table["collapse_y_per_beta"] * column(points, lambda point: point.beta)
    figure, axes = style.single()
    marks.scatter(axes, points, x, y)
    draw_bars(axes, x, y, table["collapse_y_per_beta"] * uncertainties(points))

    # At 90 degrees X is the root of We. All but the upper bound depend on Re.
    (reynolds, _), = Counter(point.numbers[0] for point in points).most_common(1)
    ends = np.array([0.01, 1.05]) * x.max()
    lines = theory.along(reynolds, ends ** 2, 90)
    for name in ("beta_upper", "beta_lower", "beta_correlation"):
        look = dict(style.PREDICTIONS[name], linewidth=0.9)
        look["label"] += "" if name == "beta_upper" else f", Re = {reynolds:.5g}"
        axes.plot(lines["collapse_x"], lines[name] * lines["collapse_y_per_beta"], **look)
    slope = number(fit.get("k1_collapse"))
    if not math.isnan(slope):
        axes.plot(ends, slope * ends + number(fit["collapse_intercept"]), color=style.BLUE,
                  linewidth=0.7, label=f"trend of campaigns 1, 2: slope {slope:.3f}")
    axes.set(xlabel=r"$X = \sqrt{\mathrm{We}\,/\,(1 - \cos\theta)}$", xlim=(0, ends[1]),
             ylabel=r"$Y = \beta_\mathrm{max}\,X\,/\,\mathrm{Re}^{1/3}$",
             ylim=(0, axes.dataLim.ymax))
    style.legend_below(figure, columns=2)
    report.figure("collapse", figure,
                  "The collapse: in these coordinates the correlation is a line of slope k1.")


def plot_reference(report: Report, marks: Marks, points: list[Point]) -> None:
    beta = column(points, lambda point: point.beta)
    reference = column(points, lambda point: point.reference)
    rerun = column(points, lambda point: point.rerun)
    rows = column(points, lambda point: point.row)
    figure, (parity, errors) = style.lettered(2, 3.1)
    marks.scatter(parity, points, reference, beta)
    draw_bars(parity, reference, beta, uncertainties(points))
    _draw_parity(parity, 0.05, reference, beta, beta + uncertainties(points))
    parity.set(xlabel=f"{style.BETA}, reference", ylabel=f"{style.BETA}, Lamella")
    marks.scatter(errors, points, rows, 100 * (beta / reference - 1))
    draw_bars(errors, rows, 100 * (beta / reference - 1), 100 * uncertainties(points) / reference)
    if np.isfinite(rerun).any():
        errors.plot(rows, 100 * (beta / rerun - 1), "kx", label="against the rerun")
    errors.axhspan(-5, 5, color="0.9", linewidth=0, zorder=0)
    errors.axhline(0, color="black", linewidth=0.7, zorder=1)
    errors.set(xlabel="row of the results", ylabel="difference from the reference (%)")
    errors.locator_params(axis="x", integer=True)
    style.legend_below(figure, columns=4)
    report.figure("reference", figure, "Our results against the table's reference values."
                  + (" Crosses compare with its column beta_rerun instead."
                     if np.isfinite(rerun).any() else ""))


def _plot_against_theory(report: Report, theory: Theory, marks: Marks, points: list[Point],
                         fit: dict[str, str]) -> None:
    known = [point for point in points if point.beta > 0 or point.reference > 0]
    covered = [point for point in known if sum(point.numbers) > 0]
    if len(covered) < len(known):
        report.note(f"Rows outside the theory's range: {len(known) - len(covered)}.")
    planar = [point for point in covered if not point.axisymmetric]
    spherical = [point for point in covered if point.axisymmetric]
    if planar:
        plot_sweeps(report, theory, planar, "")
    if finished := [point for point in planar if point.beta > 0]:
        plot_collapse(report, theory, marks, finished, fit)
        plot_predicted(report, theory, marks, finished)
    if planar:
        plot_sheet(report, theory)
    if spherical:
        plot_sweeps(report, theory, spherical, "_axisymmetric" if planar else "")
    if finished := [point for point in spherical if point.beta > 0]:
        plot_roisman(report, theory, marks, finished)


def note_unfinished(report: Report, table: Table) -> None:
    others = Counter(status for status in table.texts("status") if status != "finished")
    if others:
        counts = ", ".join(f"{count} {status}" for status, count in others.items())
        report.note(f"Of {len(table.rows)} rows, these have no beta_max in the figures: {counts}.")


def plot_campaign(study: Study, theory: Theory) -> Report:
    folder, summary, base, table = study.folder, study.summary, study.case, study.table
    table.require("Re", "We", "theta_deg")
    angles, listed = advancing_angles(folder, table), table["theta_deg"]
    points = read_points(table, base, theory, angles)
    marks = Marks(points)
    report = Report(folder, "Campaign")
    note_unfinished(report, table)
    if any(point.phase_field for point in points):
        report.note(style.PHASE_FIELD_NOTE)
    if compared := [point for point in points if point.beta > 0 and point.reference > 0]:
        plot_reference(report, marks, compared)
    if angles:
        report.note("Where a wall is given by its advancing and receding angles, θ in the figures "
                    "is the advancing angle.")
    # Version 0.1.0 listed the default, and `lamella fit` believes the list.
    misled = any(listed[index] == DEFAULT_ANGLE != angle for index, angle in angles.items())
    if misled:
        report.note("For such a wall, theta_deg in results.csv is 90, so no fit is made.")
    fit = theory.fit(folder / "results.csv") if base.impact and not misled else {}
    if base.impact:
        _plot_against_theory(report, theory, marks, points, fit)
    plot_settings(report, folder, table, marks, points)
    if errors := summary.get("errors"):
        report.table("Errors", list(errors[0]), (entry.values() for entry in errors))
    report.results("Results", table)
    report.values("Fit", fit)
    report.text("Base case", base.text)
    return report
