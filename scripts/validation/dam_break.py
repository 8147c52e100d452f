"""The collapse of a water column: Martin and Moyce, Phil. Trans. R. Soc. A 244 (1952) 312."""
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from .benchmark import Benchmark, Check, Readings, percent_off
from .runs import Array, Run, read_curves

MEASURED_TIME, MEASURED_FRONT = 2.96, 3.67


def front(run: Run) -> tuple[Array, Array]:
    """t sqrt(2 g / a), and the front's distance from the left wall over the column's width a."""
    width = run["pool.width"]
    return (run.history["time"] * np.sqrt(2 * run["domain.gravity"] / width),
            run.history["extent"] / width)


def measure(run: Run) -> Readings:
    return {"front": percent_off(float(np.interp(MEASURED_TIME, *front(run))), MEASURED_FRONT)}


def draw(axes: Axes, run: Run, label: str) -> None:
    axes.plot(*front(run), label=label)
    axes.plot(MEASURED_TIME, MEASURED_FRONT, "ks", label="Martin and Moyce")
    axes.set(xlabel="t sqrt(2 g / a)", ylabel="front / a", xlim=(0, 3.1), ylim=(0.9, 4.6))


def draw_reference(axes: Axes, reference: Path) -> None:
    curves = read_curves(reference / "dam_break_front.csv", "series", "T_t_sqrt_2g_over_a_nd",
                         "Z_front_over_a_nd")
    for series, curve in curves.items():
        axes.plot(*curve, ".", label=series.replace("_", " "))


# Simulations are known to run up to 20% ahead of the measurements.
BENCHMARK = Benchmark(
    name="dam-break", case="dam-break.ini", resolution="cells a width", levels=(10, 20, 40),
    judged=40, checks=(Check("front", 20),),
    measure=measure, draw=draw, draw_reference=draw_reference)
