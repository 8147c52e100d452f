"""A spherical drop rings in mode 2, at the frequency that Lamb gave."""
import numpy as np
from matplotlib.axes import Axes

from .benchmark import Benchmark, Check, Readings, percent_off
from .runs import Array, Failure, Run


def lamb_frequency(run: Run) -> float:
    inertia = (3 * run["liquid.density"] + 2 * run["gas.density"]) * run["drop.radius"] ** 3
    return float(np.sqrt(24 * run["interface.surface_tension"] / inertia))


def ringing_frequency(times: Array, signal: Array) -> float:
    """Of a damped cosine about an unknown mean, over one to five periods.

    Such a signal obeys y(t + 2 lag) = 2 r cos(omega lag) y(t + lag) - r^2 y(t) + constant.
    """
    samples, shift = 600, 40
    even, spacing = np.linspace(times[0], times[-1], samples, retstep=True)
    y = np.interp(even, times, signal)
    terms = np.column_stack([y[shift:-shift], -y[:-2 * shift], np.ones(samples - 2 * shift)])
    twice_r_cosine, r_squared, _ = np.linalg.lstsq(terms, y[2 * shift:], rcond=None)[0]
    if twice_r_cosine**2 >= 4 * r_squared:
        raise Failure("the drop does not oscillate")
    return float(np.arccos(twice_r_cosine / (2 * np.sqrt(r_squared))) / (shift * spacing))


def measure(run: Run) -> Readings:
    frequency = ringing_frequency(run.history["time"], run.history["centroid_z"])
    return {"frequency": percent_off(frequency, lamb_frequency(run))}


def draw(axes: Axes, run: Run, label: str) -> None:
    periods = run.history["time"] * lamb_frequency(run) / (2 * np.pi)
    axes.plot(periods, run.history["centroid_z"], label=label)
    axes.set(xlabel="time in Lamb's periods", ylabel="centroid of the upper half")


BENCHMARK = Benchmark(
    name="oscillating-drop", case="oscillating-drop.ini",
    resolution="cells a radius", levels=(8, 16, 32), judged=32,
    checks=(Check("frequency", 2),), measure=measure, draw=draw)
