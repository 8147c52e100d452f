"""A run's snapshots, of which one is in memory at a time."""
from __future__ import annotations

from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator

import h5py
import numpy as np

from .inputs import Array, Case, InputError, check_version, number


@dataclass(frozen=True)
class Field:
    """The liquid fraction at the cell centres, continued to the domain's sides."""

    x: Array
    z: Array
    alpha: Array

    def within(self, right: float, top: float) -> Field:
        """The least part that covers a window."""
        nx, nz = int(np.searchsorted(self.x, right)) + 1, int(np.searchsorted(self.z, top)) + 1
        return Field(self.x[:nx], self.z[:nz], self.alpha[:nz, :nx])


def _text(attribute: object) -> str:
    return attribute.decode(errors="replace") if isinstance(attribute, bytes) else str(attribute)


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    try:
        if not (path.is_file() and h5py.is_hdf5(path)):
            raise InputError(f"{path}: not an HDF5 file, so not a lamella snapshot")
        with h5py.File(path, "r") as file:
            if _text(file.attrs.get("format")) != "lamella snapshot":
                raise InputError(f"{path}: an HDF5 file, but not a lamella snapshot")
            check_version(path, file.attrs.get("format_version"))
            yield file
    except PermissionError as error:
        raise InputError(f"{path}: cannot read: permission denied") from error
    except MemoryError as error:
        raise InputError(f"{path}: too large for this machine's memory") from error
    except (OSError, KeyError, ValueError, TypeError, AttributeError, RuntimeError) as error:
        raise InputError(f"{path}: cut short or damaged") from error


def _centres_and_sides(faces: Array) -> Array:
    if faces.ndim != 1 or len(faces) < 2 or not (np.isfinite(faces).all()
                                                 and (np.diff(faces) > 0).all()):
        raise ValueError("the faces must increase")
    return np.array([faces[0], *(faces[1:] + faces[:-1]) / 2, faces[-1]])


class Snapshot:
    def __init__(self, path: Path) -> None:
        self.path = path
        with _opened(path) as file:
            self.time = number(file.attrs["time"])
            self.physics = Case(_text(file.attrs["case"]), path).physics
            self._x = _centres_and_sides(file["x_faces"][()])
            self._z = _centres_and_sides(file["z_faces"][()])
            if not self.time >= 0 or file["alpha"].shape != (len(self._z) - 2, len(self._x) - 2):
                raise ValueError("no time, or alpha does not fit the faces")

    def read(self) -> Field:
        with _opened(self.path) as file:
            # The last snapshot of a run that diverged may hold anything.
            alpha = np.clip(np.nan_to_num(file["alpha"][()]), 0, 1)
            return Field(self._x, self._z, np.pad(alpha, 1, mode="edge"))


def find_snapshots(folder: Path) -> list[Snapshot]:
    snapshots = [Snapshot(path) for path in sorted(folder.glob("snapshots/" + "[0-9]" * 6 + ".h5"))]
    for snapshot in snapshots:
        if differences := snapshot.physics.items() ^ snapshots[0].physics.items():
            raise InputError(f"{snapshot.path}: from another run than {snapshots[0].path.name}: "
                             f"{min(differences)[0]} differs")
    return sorted(snapshots, key=lambda snapshot: snapshot.time)


def nearest(snapshots: list[Snapshot], times: Array) -> list[Snapshot]:
    """A snapshot of its own for each of these times, as far as they go round; in order."""
    stored = np.array([snapshot.time for snapshot in snapshots])
    for time in times[:len(snapshots)]:
        stored[np.argmin(abs(stored - time))] = np.inf
    return [snapshot for snapshot, time in zip(snapshots, stored) if np.isinf(time)]
