"""Case 1 of Hysing et al., Int. J. Numer. Meth. Fluids 60 (2009) 1259."""
from dataclasses import replace
from pathlib import Path

from matplotlib.axes import Axes

from .benchmark import Benchmark, Check, Readings, percent_off
from .runs import Run, read_curves

# The code TP2D on its finest mesh.
PUBLISHED = {"peak velocity": 0.2417, "final centroid": 1.0813, "least circularity": 0.9012}


def measure(run: Run) -> Readings:
    values = {"peak velocity": run.history["rise_velocity"].max(),
              "final centroid": run.history["centroid_z"][-1],
              "least circularity": run.history["circularity"].min()}
    return {name: percent_off(value, PUBLISHED[name]) for name, value in values.items()}


def draw(axes: Axes, run: Run, label: str) -> None:
    time = run.history["time"]
    (line,) = axes.plot(time, run.history["rise_velocity"], label=label)
    axes.plot(time, 1 - run.history["circularity"], color=line.get_color())
    axes.set(xlabel="time", ylabel="rise velocity (upper); 1 - circularity (lower)")


def draw_reference(axes: Axes, reference: Path) -> None:
    path = reference / "hysing_case1.csv"
    time, velocity = read_curves(path, "code", "t_nd", "rise_velocity_nd")["TP2D"]
    time, circularity = read_curves(path, "code", "t_nd", "circularity_nd")["TP2D"]
    axes.plot(time, velocity, "k--", time, 1 - circularity, "k--", linewidth=0.8, label="TP2D")


VOF = Benchmark(
    name="rising-bubble", case="rising-bubble.ini",
    resolution="cells a unit", levels=(40, 80, 160), judged=160,
    checks=tuple(Check(name, 0.5) for name in PUBLISHED),
    measure=measure, draw=draw, draw_reference=draw_reference)

PHASE_FIELD = replace(VOF, name="phase-field-bubble",
                      variants={"": {"interface.model": "phase_field"}},
                      checks=tuple(Check(name, 2) for name in PUBLISHED))
