"""How far can the capillary step be stretched before a cap at rest starts to shake?"""
import csv
import math
from dataclasses import dataclass
from pathlib import Path

from .lamella import BASE_CASE, Lamella
from .launch import timed

ASPECTS = (0.5, 1.0, 2.0, 4.0)  # a cell's width over its height
OHNESORGE_NUMBERS = (0.02, 0.2, 2.0)  # by the cell's shorter edge; the everyday run has 0.025
ANGLES = (45, 90, 135)
MULTIPLES = (0.5, 1.0, 1.1, 1.2, 1.3, 1.5, 2.0, 3.0)
STEPS = 1000
STILL = 1e-6  # kinetic over surface energy
CELLS_PER_RADIUS = 16  # along the longer edge
RADIUS, DENSITY, SURFACE_TENSION = 1e-3, 1000.0, 0.072


@dataclass(frozen=True)
class Cap:
    aspect: float
    ohnesorge: float
    angle: int

    def settings(self) -> list[str]:
        longer = RADIUS / CELLS_PER_RADIUS
        dx, dz = longer * min(self.aspect, 1), longer / max(self.aspect, 1)
        viscosity = self.ohnesorge * math.sqrt(DENSITY * SURFACE_TENSION * min(dx, dz))
        centre = -RADIUS * math.cos(math.radians(self.angle))
        length, height = 1.5 * RADIUS, centre + 1.5 * RADIUS
        return [f"domain.length={length}", f"domain.height={height}", "mesh.grading_z=1",
                f"mesh.nx={round(length / dx)}", f"mesh.nz={round(height / dz)}",
                f"liquid.kinematic_viscosity={viscosity / DENSITY}", f"drop.radius={RADIUS}",
                f"drop.z={centre}", "drop.speed=0", f"bottom.contact_angle={self.angle}",
                "time.end=100", "output.snapshot_interval=100", "time.stop_after_peak=no",
                f"time.max_steps={STEPS}"]


def late_energy(folder: Path) -> float:
    with (folder / "history.csv").open() as stream:
        return max(float(row["kinetic_energy"]) for row in csv.DictReader(stream)
                   if int(row["step"]) > 0.8 * STEPS)


def agitation(lamella: Lamella, cap: Cap, multiple: float) -> float:
    """The kinetic energy near the end, over the surface energy."""
    settings = [*cap.settings(), *lamella.overrides, f"time.capillary={multiple}"]
    timed([str(lamella.program), "run", str(BASE_CASE), "-o", str(lamella.folder), "--force",
           *(f"--set={setting}" for setting in settings)], lamella.folder.with_suffix(".log"))
    return late_energy(lamella.folder) / (SURFACE_TENSION * RADIUS)


def greatest_stable_multiple(lamella: Lamella, cap: Cap) -> str:
    """A dash if the cap shakes even at half the default step, which then is not the cause."""
    stable = "-"
    for multiple in MULTIPLES:
        if agitation(lamella, cap, multiple) > STILL:
            break
        stable = f"{multiple:g}"
    return stable


def table(lamella: Lamella) -> list[dict[str, object]]:
    return [{"dx / dz": aspect,
             **{f"Oh {ohnesorge}": ", ".join(
                 greatest_stable_multiple(lamella, Cap(aspect, ohnesorge, angle))
                 for angle in ANGLES) for ohnesorge in OHNESORGE_NUMBERS}} for aspect in ASPECTS]
