"""Spherical impacts over the rows of cases/roisman.csv, beside Roisman's correlation."""
import numpy as np
from matplotlib.axes import Axes

from .benchmark import Benchmark, Check, Readings, percent_off
from .figures import draw_exact
from .runs import CASES, Run, Settings, read_columns

MARGIN = 0.12  # drawn on either side; a fit to experiments sets no limit for the solver


def correlation(run: Run) -> float:
    reynolds, weber = run.summary["Re"], run.summary["We"]
    return float(reynolds**0.2 - 0.37 * reynolds**0.4 / weber**0.5)


def measure(run: Run) -> Readings:
    return {"beta_max": percent_off(run.beta_max(), correlation(run))}


def draw(axes: Axes, run: Run, label: str) -> None:
    span = np.array([2.4, 4.6])
    axes.plot(correlation(run), run.beta_max(), "o", label=run.variant)
    draw_exact(axes, span, span)
    axes.plot(span, np.outer(span, [1 - MARGIN, 1 + MARGIN]), "k:", linewidth=0.8)
    axes.set(xlabel=f"Roisman's correlation, and {MARGIN:.0%} to either side", ylabel="beta_max")


def sweep() -> dict[str, Settings]:
    table = read_columns(CASES / "roisman.csv")
    return {f"Re-{reynolds}-We-{weber}":
            {"numbers.Re": reynolds, "numbers.We": weber, "bottom.contact_angle": angle}
            for reynolds, weber, angle in zip(table["Re"], table["We"], table["theta_deg"])}


BENCHMARK = Benchmark(
    name="roisman", case="impact-axisymmetric.ini",
    resolution="cells a radius", levels=(20, 30, 40), judged=40,
    checks=(Check("beta_max"),), variants=sweep(), measure=measure, draw=draw)
