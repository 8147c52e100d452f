"""A small standing wave between two viscous fluids, against Prosperetti's solution."""
from dataclasses import dataclass, replace

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from .benchmark import Benchmark, Check, Readings, error_itself, rms
from .figures import draw_exact
from .runs import Array, Run

Complex = NDArray[np.complex128]


@dataclass(frozen=True)
class Wave:
    """The linear initial-value problem of Prosperetti, Phys. Fluids 24 (1981), without gravity."""

    wavenumber: float
    surface_tension: float
    densities: tuple[float, float]
    viscosities: tuple[float, float]

    @property
    def frequency(self) -> float:
        """Without viscosity."""
        return float(np.sqrt(self.surface_tension * self.wavenumber**3 / sum(self.densities)))

    def damping(self, s: Complex) -> Complex:
        """The viscous force on the wave over its velocity, at the Laplace variable s."""
        k = self.wavenumber
        (rho_l, rho_g), (mu_l, mu_g) = self.densities, self.viscosities
        q_l = k - np.sqrt(k**2 + s * rho_l / mu_l)
        q_g = k - np.sqrt(k**2 + s * rho_g / mu_g)
        force = (-rho_l * rho_g * s
                 + k * (mu_g - mu_l) * (rho_g * q_l - rho_l * q_g)
                 + (k * (mu_g - mu_l)) ** 2 * q_l * q_g / s)
        return np.asarray(4 * k * force / ((rho_l + rho_g) * (rho_l * q_g + rho_g * q_l)))

    def amplitude(self, times: Array) -> Array:
        """Over the first amplitude; its transform is (s + D) / (s^2 + D s + omega^2).

        With two kinematic viscosities that has no inverse in closed form, so the Bromwich integral
        is summed by the trapezoid rule. The undamped wave is taken out first: the rest falls as
        s^-4.5. The rule adds echoes of the solution, a period apart and each e^-16 of the last.
        """
        period = 4 * times.max()
        step = 2 * np.pi / period
        s = 16 / period + 1j * np.arange(step / 2, 200 * self.frequency, step)
        damping, stiffness = self.damping(s), self.frequency**2
        rest = (s + damping) / (s**2 + damping * s + stiffness) - s / (s**2 + stiffness)
        inverse = step / np.pi * (np.exp(np.outer(times, s)) @ rest).real
        return np.asarray(np.cos(self.frequency * times) + inverse)


def wave_of(run: Run) -> Wave:
    return Wave(2 * np.pi / run["pool.wavelength"], run["interface.surface_tension"],
                (run["liquid.density"], run["gas.density"]),
                (run["liquid.viscosity"], run["gas.viscosity"]))


def computed_amplitude(run: Run) -> tuple[Array, Array]:
    """Times, and the fundamental's share of the columns' depths over the first amplitude."""
    snapshots = run.snapshots()
    x, z = snapshots[0].x_faces, snapshots[0].z_faces
    k = wave_of(run).wavenumber
    cosine = np.diff(np.sin(k * x)) / (k * np.diff(x))  # its mean over each column
    weights = cosine * np.diff(x) / (cosine**2 @ np.diff(x))
    amplitudes = np.array([np.diff(z) @ snapshot.alpha @ weights for snapshot in snapshots])
    return np.array([snapshot.time for snapshot in snapshots]), amplitudes / run["pool.amplitude"]


def measure(run: Run) -> Readings:
    times, amplitude = computed_amplitude(run)
    return {"rms error": error_itself(rms(amplitude - wave_of(run).amplitude(times)))}


def draw(axes: Axes, run: Run, label: str) -> None:
    times, amplitude = computed_amplitude(run)
    axes.plot(times, amplitude, label=label)
    draw_exact(axes, times, wave_of(run).amplitude(times))
    axes.set(xlabel="time", ylabel="amplitude over the first")


EQUAL_FLUIDS = Benchmark(
    name="capillary-wave", case="capillary-wave.ini",
    resolution="cells a wavelength", levels=(16, 32, 64), judged=64, all_snapshots=True,
    checks=(Check("rms error", 0.01, unit=""),), measure=measure, draw=draw)

AIR_WATER = replace(
    EQUAL_FLUIDS, name="capillary-wave-air", checks=(Check("rms error", 0.02, unit=""),),
    variants={"": {"gas.density": 0.0012, "gas.viscosity": 3.27646e-4, "time.end": 1.58829}})
