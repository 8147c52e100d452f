"""The energy of an impact, found in the same way from the snapshots of either solver.

Kinetic energy + surface energy + the dissipation so far cannot rise: nothing does work on the
drop. The wall has no share in the surface energy, which holds at a contact angle of 90 degrees.
"""
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Iterator, Sequence

import contourpy
import h5py
import numpy as np
from numpy.typing import NDArray

from . import interfoam
from .impact import (DENSITY, GAS_DENSITY, GAS_VISCOSITY, HEIGHT, RADIUS, SETTLED, SLIP_LENGTH,
                     Impact)
from .launch import BenchmarkError

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Snapshot:
    """Fields at the cell centres, as [nz][nx]."""

    time: float
    alpha: Array
    u: Array
    w: Array


@dataclass(frozen=True)
class Sums:
    """In SI units, for a metre of depth."""

    time: float
    beta: float
    kinetic: float
    surface: float
    stepped_surface: float
    dissipation_rate: float


def lamella_snapshots(folder: Path) -> Iterator[Snapshot]:
    for path in sorted(folder.glob("snapshots/*.h5")):
        with h5py.File(path, "r") as file:
            yield Snapshot(float(file.attrs["time"]), file["alpha"][:], file["u"][:], file["w"][:])


def interfoam_snapshots(impact: Impact, folder: Path) -> Iterator[Snapshot]:
    def field(path: Path, components: int) -> Array:
        values = interfoam.read_field(path, impact, components)
        return np.reshape(values, (impact.nz, impact.nx, components))

    for time, path in interfoam.snapshots(folder):
        velocity = field(path / "U", 3)
        yield Snapshot(time, field(path / "alpha.water", 1)[..., 0], velocity[..., 0],
                       velocity[..., 2])


def faces(impact: Impact) -> tuple[Array, Array]:
    heights = np.geomspace(1, impact.grading, impact.nz)
    return (np.linspace(0, impact.length, impact.nx + 1),
            HEIGHT * np.append(0, np.cumsum(heights)) / heights.sum())


def middles(values: Array) -> Array:
    return (values[1:] + values[:-1]) / 2


def contour_length(x: Array, z: Array, alpha: Array) -> float:
    lines = contourpy.contour_generator(x, z, alpha, line_type="Separate").lines(0.5)
    return float(sum(np.linalg.norm(np.diff(line, axis=0), axis=1).sum() for line in lines))


def interface_lengths(x: Array, z: Array, alpha: Array) -> tuple[float, float]:
    """Of alpha = 1/2 through the cells' corners, and through their centres.

    The second follows the steps of a sharp interface; the means at the corners smooth them.
    """
    padded = np.pad(alpha, 1, mode="edge")
    return (contour_length(x, z, middles(middles(padded).T).T),
            contour_length(np.r_[0, middles(x), x[-1]], np.r_[0, middles(z), z[-1]], padded))


def dissipation_rate(x: Array, z: Array, viscosity: Array, u: Array, w: Array) -> float:
    """mu (2 u_x^2 + 2 w_z^2 + (u_z + w_x)^2) over the cells, and mu u^2 / slip over the wall."""
    xc, zc = middles(x), middles(z)
    slip = u[0] * SLIP_LENGTH / (SLIP_LENGTH + zc[0])
    u_z = np.gradient(np.vstack([slip, u]), np.append(0, zc), axis=0)[1:]
    u_x = np.gradient(u, xc, axis=1)
    w_z, w_x = np.gradient(w, zc, xc)
    columns = np.diff(z) @ (viscosity * (2 * u_x**2 + 2 * w_z**2 + (u_z + w_x)**2))
    return float((columns + viscosity[0] * slip**2 / SLIP_LENGTH) @ np.diff(x))


def sums_of(impact: Impact, snapshot: Snapshot) -> Sums:
    alpha, u, w = snapshot.alpha, snapshot.u, snapshot.w
    if alpha.shape != (impact.nz, impact.nx):
        raise BenchmarkError(f"a snapshot does not hold {impact.mesh} cells")
    x, z = faces(impact)
    density = GAS_DENSITY + alpha * (DENSITY - GAS_DENSITY)
    viscosity = GAS_VISCOSITY + alpha * (impact.viscosity - GAS_VISCOSITY)
    smooth, stepped = interface_lengths(x, z, alpha)
    return Sums(
        snapshot.time, beta=max(map(interfoam.front, alpha.tolist())) * float(x[1]) / RADIUS,
        kinetic=float(np.diff(z) @ (density * (u**2 + w**2)) @ np.diff(x)) / 2,
        surface=impact.surface_tension * smooth, stepped_surface=impact.surface_tension * stepped,
        dissipation_rate=dissipation_rate(x, z, viscosity, u, w))


def dissipated(series: Sequence[Sums]) -> float:
    """The rate is taken to change exponentially between two snapshots."""
    def mean(a: float, b: float) -> float:
        return a if math.isclose(a, b) else (a - b) / math.log(a / b)

    return sum((late.time - early.time) * mean(early.dissipation_rate, late.dissipation_rate)
               for early, late in zip(series, series[1:]))


def budget(impact: Impact, snapshots: Iterable[Snapshot]) -> dict[str, object]:
    """At the snapshot of greatest spread; energies are over their total at the time SETTLED."""
    series = [sums_of(impact, snapshot) for snapshot in snapshots
              if snapshot.time > SETTLED * (1 - 1e-6)]
    if len(series) < 2 or not math.isclose(series[0].time, SETTLED, rel_tol=1e-6):
        raise BenchmarkError(f"a budget needs a snapshot at {SETTLED} s, and a later one")
    first, peak = series[0], max(series, key=lambda sums: sums.beta)
    lost, total = dissipated(series[:series.index(peak) + 1]), first.kinetic + first.surface
    return {
        "beta_max": peak.beta, "time_of_max": peak.time,
        "peak_reached": first.time < peak.time < series[-1].time,
        "kinetic": peak.kinetic / total, "surface": peak.surface / total,
        "dissipated": lost / total, "total": (peak.kinetic + peak.surface + lost) / total,
        "total_stepped": ((peak.kinetic + peak.stepped_surface + lost)
                          / (first.kinetic + first.stepped_surface))}
