"""The impact that both solvers compute: that of cases/impact.ini, with a few things to vary."""
from dataclasses import dataclass

RADIUS, SPEED, DENSITY, SURFACE_TENSION = 3e-3, 1.0, 1000.0, 0.072
HEIGHT, SLIP_LENGTH = 0.012, 8.32e-6
GAS_DENSITY, GAS_VISCOSITY = 1.225, 1.225 * 1.5e-5

# An energy budget starts here: snapshots cannot follow the burst of dissipation at first contact.
SETTLED = 0.01


@dataclass(frozen=True)
class Impact:
    We: float = DENSITY * SPEED**2 * RADIUS / SURFACE_TENSION
    Re: float = 3000.0
    theta: float = 90.0
    length: float = 0.046
    nx: int = 562
    nz: int = 64
    grading: float = 30.0
    end: float = 0.066
    interval: float = 0.001

    @property
    def mesh(self) -> str:
        return f"{self.nx} x {self.nz}"

    @property
    def viscosity(self) -> float:
        return DENSITY * SPEED * RADIUS / self.Re

    @property
    def surface_tension(self) -> float:
        return DENSITY * SPEED**2 * RADIUS / self.We

    @property
    def wall_cell_height(self) -> float:
        return HEIGHT / sum(float(self.grading ** (row / (self.nz - 1))) for row in range(self.nz))
