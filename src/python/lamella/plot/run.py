"""The figures of one run."""
from __future__ import annotations

import sys
import warnings

import numpy as np
from matplotlib.axes import Axes

from ..folders import Run
from ..inputs import Case, number
from ..snapshots import Snapshot
from . import style
from .film import plot_motion
from .measures import column, plot_measures, time_axis
from .report import Report
from .shapes import plot_shapes
from .sheet import plot_sheet
from .theory import Numbers, Theory, TheoryRefused

# Columns that are worth a panel when there is no impact, with their units.
HISTORIES = (
    ("contact_radius", "contact radius", "m"),
    ("extent", "extent", "m"),
    ("level_left", "depth at the left side", "m"),
    ("centroid_z", "height of the centroid", "m"),
    ("rise_velocity", "mean vertical velocity", "m/s"),
    ("max_speed", "greatest speed", "m/s"),
    ("circularity", "circularity", ""),
    ("pressure_jump", "pressure jump", "Pa"),
)
# These join them, and an impact's figures too, when the contact angle is dynamic.
CONTACT_LINE = (
    ("contact_angle", "applied angle", "degrees"),
    ("contact_speed", "contact line's speed", "m/s"),
)
DASHES = ("-", "--", "-.", ":", "-")


def _numbers(run: Run) -> Numbers:
    return number(run.summary.get("Re")), number(run.summary.get("We")), run.case.angle


def _angles(case: Case) -> str:
    if case.angle == case.receding_angle:
        return rf"$\theta$ = {case.angle:.4g}°"
    return (rf"$\theta_\mathrm{{adv}}$ = {case.angle:.4g}°, "
            rf"$\theta_\mathrm{{rec}}$ = {case.receding_angle:.4g}°")


def _predictions(report: Report, theory: Theory, run: Run) -> dict[str, str]:
    if not (run.case.impact and run.summary):
        return {}
    try:
        values = theory.at(*_numbers(run))
    except TheoryRefused as refusal:
        report.note(f"The theory is left out: {refusal}.")
        return {}
    return {name: value for name, value in values.items()
            if (name in style.SPHERICAL) == run.case.axisymmetric}


def _draw_model(axes: Axes, theory: Theory, run: Run) -> None:
    """The model's clock starts when the undisturbed drop would touch the wall."""
    radius, speed = run.case.value("drop.radius"), run.case.value("drop.speed")
    curve = theory.curve(*_numbers(run))
    time = (run.case.value("drop.z") - radius + curve["time"] * radius) / speed
    factor, _ = style.unit(run.history["time"][-1], "s")
    axes.plot(time * factor, curve["R"], scalex=False, **style.PREDICTIONS["beta_rim_lamella"])


def _draw_theory(axes: Axes, theory: Theory, run: Run, predictions: dict[str, str]) -> str:
    """Returns what the caption should add."""
    remarks = ""
    for name, look in style.PREDICTIONS.items():
        value = number(predictions.get(name))
        if value > 0 and name == "beta_rim_lamella":
            _draw_model(axes, theory, run)
            remarks += (" The reduced rim-lamella model gives the lamella's radius without the "
                        "rim; its clock starts at first contact.")
        elif value > 0:
            axes.axhline(value, linewidth=0.9, **look)
        elif name in predictions:
            axes.plot([], [], " ", label=f"{look['label']}: {'negative' if value <= 0 else 'none'}")
    if predictions and run.case.angle != run.case.receding_angle:
        remarks += (f" The wall's advancing angle is {run.case.angle:.4g}° and its receding angle "
                    f"{run.case.receding_angle:.4g}°; the theory takes the first.")
    if predictions.get("regime", "").startswith("outside"):
        remarks += f" For the theory, this impact is {predictions['regime']}."
    return remarks


def plot_spreading(report: Report, theory: Theory, run: Run, predictions: dict[str, str]) -> None:
    radius = run.case.value("drop.radius")
    figure, axes = style.single()
    time = time_axis(axes, run)
    label = "extent (phase field)" if run.case.phase_field else "extent"
    axes.plot(time, run.history["extent"] / radius, color=style.BLUE, linewidth=1.6, label=label)
    axes.plot(time, column(run, "contact_radius") / radius, color=style.SKY,
              linestyle=(0, (3, 1)), label="contact radius")
    beta = number(run.summary.get("beta_max"))
    if run.summary.get("peak_reached"):
        peak = np.interp(number(run.summary.get("time_of_max")), run.history["time"], time)
        axes.plot(peak, beta, "o", color=style.BLUE, label=f"{style.BETA} = {beta:.2f}")
    axes.autoscale_view()
    remarks = _draw_theory(axes, theory, run, predictions)
    axes.set(ylabel="$R/R_0$", ylim=(0, 1.06 * axes.dataLim.ymax))
    if predictions:
        reynolds, weber, _ = _numbers(run)
        axes.set_title(f"Re = {reynolds:.5g}, We = {weber:.4g}, {_angles(run.case)}")
    style.legend_below(figure)
    report.figure("spreading", figure,
                  "Spreading radius over the drop's radius: at any height (extent) and on the "
                  "wall (contact radius)." + remarks)


def plot_energy(report: Report, run: Run) -> None:
    """Surface and potential energy have no natural zero, so their changes are drawn."""
    kinetic = column(run, "kinetic_energy")
    parts = {"kinetic": kinetic, "dissipated": column(run, "dissipation")}
    for name in ("surface", "potential"):
        energy = column(run, f"{name}_energy")
        change = energy - energy[0]
        if np.nan_to_num(change).any():
            parts[f"{name}, change"] = change
    if np.nan_to_num(column(run, "exported_energy")).any():
        parts["carried out"] = column(run, "exported_energy")
    relative = run.case.impact and kinetic[0] > 0
    scale = kinetic[0] if relative else 1
    figure, axes = style.single()
    time = time_axis(axes, run)
    for (name, energy), colour, dashes in zip(parts.items(), style.COLOURS, DASHES):
        axes.plot(time, energy / scale, dashes, color=colour, label=name)
    axes.plot(time, sum(parts.values()) / scale, color="black", linewidth=1.6, label="sum",
              zorder=1.5)
    axes.axhline(kinetic[0] / scale, color=style.GREY, linewidth=0.5, zorder=0)
    axes.set_ylabel("energy / initial kinetic energy" if relative
                    else f"energy ({'J' if run.case.axisymmetric else 'J/m'})")
    style.legend_below(figure, columns=4 if len(parts) < 4 else 3)
    report.figure("energy", figure,
                  "The energy budget. The sum leaves the thin line by what the scheme loses or "
                  "gains.")


def plot_histories(report: Report, run: Run) -> None:
    def matters(name: str) -> bool:
        values = column(run, name)
        values = values[np.isfinite(values)]
        return name == "max_speed" or len(values) > 0 and np.ptp(values) > 1e-9 * abs(values).max()

    unsuited = ("level_left",) if not run.case.has("pool") else ("pressure_jump",)
    shown = [entry for entry in HISTORIES
             if not run.case.impact and entry[0] not in unsuited and matters(entry[0])]
    if run.case.dynamic_angle:
        shown += CONTACT_LINE
    if not shown:
        return
    figure, grid = style.lettered(len(shown), 2.1)
    for axes, (name, label, unit) in zip(grid, shown):
        values, factor = column(run, name), 1.0
        if unit.startswith("m"):
            factor, unit = style.unit(float(abs(np.nan_to_num(values)).max()), unit)
        axes.plot(time_axis(axes, run), values * factor, color=style.BLUE)
        axes.set_ylabel(f"{label} ({unit})" if unit else label, fontsize=9)
    report.figure("history", figure, "The measures that change during the run.")


def _add_notes(report: Report, run: Run) -> None:
    if not run.summary:
        report.note("The run has no summary, and so no theory: it is still going, or was killed.")
    elif run.summary.get("status") != "finished":
        report.note(f"The run {run.summary.get('status')}: {run.summary.get('message')}")
    for warning in run.summary.get("warnings") or []:
        report.note(str(warning))
    if run.case.phase_field:
        report.note(style.PHASE_FIELD_NOTE)


def _read_snapshots(report: Report, run: Run) -> list[Snapshot]:
    """Those that are skipped are named on the page and in the terminal."""
    with warnings.catch_warnings(record=True) as skipped:
        warnings.simplefilter("always", RuntimeWarning)
        snapshots = run.snapshots
    for warning in skipped:
        print(f"warning: {warning.message}", file=sys.stderr)
        report.note(f"{warning.message}.")
    return snapshots


def plot_run(run: Run, theory: Theory, animate: bool) -> Report:
    report = Report(run.folder, "Run")
    snapshots = _read_snapshots(report, run)
    _add_notes(report, run)
    predictions = _predictions(report, theory, run)
    if run.case.impact:
        plot_spreading(report, theory, run, predictions)
    plot_measures(report, run)
    plot_histories(report, run)
    plot_energy(report, run)
    if snapshots:
        plot_shapes(report, run.case, snapshots, number(run.summary.get("time_of_max")))
    else:
        report.note("The folder has no snapshots, so no shapes are drawn.")
    if animate and len(snapshots) > 1:
        plot_motion(report, run.case, snapshots)
    if predictions and not run.case.axisymmetric:
        plot_sheet(report, theory)
    report.values("Summary", run.summary)
    report.values("Theory", predictions)
    report.text("Case", run.case.text)
    return report
