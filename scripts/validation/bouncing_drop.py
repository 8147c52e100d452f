"""Non-wetting impacts: Gabbard et al., Drop rebound at low Weber number, J. Fluid Mech. (2025)."""
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from .benchmark import Benchmark, Check, Pooling, Readings, percent_off
from .runs import Run, Settings, numbers, read_columns

GAP = 0.1  # between the drop and the wall at the start, in radii


@dataclass(frozen=True)
class Measurement:
    weber: float
    ohnesorge: float
    bond: float
    beta_max: float

    @property
    def name(self) -> str:
        return f"We-{self.weber:.2f}-Oh-{self.ohnesorge:.3f}"

    def settings(self) -> Settings:
        """The drop gains the rest of its speed in falling across the gap."""
        return {"liquid.viscosity": self.ohnesorge, "domain.gravity": self.bond, "drop.z": 1 + GAP,
                "drop.speed": math.sqrt(self.weber - 2 * self.bond * GAP)}


def read_measurements(reference: Path) -> list[Measurement]:
    columns = read_columns(reference / "axi_impact_lowWe_beta_max.csv")
    names = ("We_radius_nd", "Oh_radius_nd", "Bo_radius_nd", "beta_max_nd")
    rows = zip(columns["source"], *(numbers(columns[name]) for name in names))
    return [Measurement(*row) for source, *row in rows if source == "experiment"]


def pick_ten(measurements: list[Measurement]) -> list[Measurement]:
    """By We and Oh alone, never by the result.

    Those with We from 1 to 10 are cut into five equal groups by rising Oh. Ten targets are evenly
    spaced in log We from 1 to 10; group k gives its nearest to targets k and k + 5.
    """
    eligible = sorted((each for each in measurements if 1 <= each.weber <= 10),
                      key=lambda each: each.ohnesorge)
    count = len(eligible)
    groups = [eligible[k * count // 5:(k + 1) * count // 5] for k in range(5)]
    return [min(groups[k % 5], key=lambda each: abs(math.log(each.weber / target)))
            for k, target in enumerate(np.logspace(0, 1, 10))]


def benchmark(reference: Path | None) -> Benchmark:
    picked = [] if reference is None else pick_ten(read_measurements(reference))
    points = {point.name: point for point in picked}

    def measure(run: Run) -> Readings:
        return {"beta_max": percent_off(run.beta_max(), points[run.variant].beta_max)}

    def draw(axes: Axes, run: Run, label: str) -> None:
        point = points[run.variant]
        (dot,) = axes.plot(point.weber, run.beta_max(), "o", label=f"Oh {point.ohnesorge:.3f}")
        axes.plot(point.weber, point.beta_max, "x", color=dot.get_color())
        axes.set(xscale="log", xlabel="We", ylabel="beta_max: computed (dot), measured (cross)")

    return Benchmark(
        name="bouncing-drop", case="bouncing-drop.ini",
        resolution="cells a radius", levels=(10, 20, 40), judged=40,
        checks=(Check("beta_max", 5),), pooling=Pooling.RMS,
        variants={name: point.settings() for name, point in points.items()},
        measure=measure, draw=draw)
