"""Capillary rise with slip: Omega = 1 of Gruending et al., Appl. Math. Modelling 86 (2020) 142."""
from pathlib import Path

from matplotlib.axes import Axes

from .benchmark import Benchmark, Check, Reading, Readings
from .runs import Array, Run, read_curves

PUBLISHED = {"peak apex": 23.13, "final apex": 19.38}  # mm


def apex(run: Run) -> Array:
    return 1000 * run.history["level_left"]


def measure(run: Run) -> Readings:
    values = {"peak apex": apex(run).max(), "final apex": apex(run)[-1]}
    return {name: Reading(value, value - PUBLISHED[name]) for name, value in values.items()}


def draw(axes: Axes, run: Run, label: str) -> None:
    axes.plot(run.history["time"], apex(run), label=label)
    axes.set(xlabel="time (s)", ylabel="height of the apex (mm)")


def draw_reference(axes: Axes, reference: Path) -> None:
    curves = read_curves(reference / "capillary_rise_omega1.csv", "code", "t_s", "apex_height_mm")
    for code, curve in curves.items():
        axes.plot(*curve, ".", markersize=3, label=code)


BENCHMARK = Benchmark(
    name="capillary-rise", case="capillary-rise.ini",
    resolution="cells a half gap", levels=(8, 16, 32), judged=32,
    checks=tuple(Check(name, 0.35, unit="mm") for name in PUBLISHED),
    measure=measure, draw=draw, draw_reference=draw_reference)
