"""A drop sags under gravity, within its wall's hysteresis: the contact line must stay."""
import numpy as np
from matplotlib.axes import Axes

from .benchmark import Benchmark, Check, Readings, error_itself
from .runs import Array, Run


def shift(run: Run) -> Array:
    """Of the contact line, in cells."""
    radius = run.history["contact_radius"]
    return np.asarray((radius - radius[0]) * run["mesh.nx"] / run["domain.length"])


def measure(run: Run) -> Readings:
    return {"greatest shift": error_itself(np.abs(shift(run)).max())}


def draw(axes: Axes, run: Run, label: str) -> None:
    axes.plot(run.history["time"], shift(run), label=label)
    axes.set(xlabel="time", ylabel="shift of the contact line (cells)")


BENCHMARK = Benchmark(
    name="pinned-drop", case="pinned-drop.ini",
    resolution="cells a diameter", levels=(16, 32, 64), judged=64,
    checks=(Check("greatest shift", 0.5, unit="cells"),), measure=measure, draw=draw)
