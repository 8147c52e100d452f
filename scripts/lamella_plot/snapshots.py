"""A run's snapshots, of which one is in memory at a time."""
from __future__ import annotations

from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator

import h5py
import numpy as np

from .inputs import Array, InputError, check_version


@dataclass(frozen=True)
class Field:
    """The liquid fraction at the cell centres, continued to the domain's sides."""

    x: Array
    z: Array
    alpha: Array


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    try:
        with h5py.File(path, "r") as file:
            if file.attrs.get("format") not in (b"lamella snapshot", "lamella snapshot"):
                raise InputError(f"{path}: not a lamella snapshot")
            check_version(path, file.attrs.get("format_version"))
            yield file
    except (OSError, KeyError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"{path}: not a whole lamella snapshot: it is cut, damaged or of "
                         "another kind") from error


def _centres_and_sides(faces: Array) -> Array:
    return np.array([faces[0], *(faces[1:] + faces[:-1]) / 2, faces[-1]])


class Snapshot:
    def __init__(self, path: Path) -> None:
        self.path = path
        with _opened(path) as file:
            self.time = float(file.attrs["time"])
            cells = (len(file["z_faces"]) - 1, len(file["x_faces"]) - 1)
            if file["alpha"].shape != cells:
                raise InputError(f"{path}: alpha does not fit x_faces and z_faces")

    def read(self) -> Field:
        with _opened(self.path) as file:
            # The last snapshot of a run that diverged may hold anything.
            alpha = np.clip(np.nan_to_num(file["alpha"][()]), 0, 1)
            return Field(_centres_and_sides(file["x_faces"][()]),
                         _centres_and_sides(file["z_faces"][()]), np.pad(alpha, 1, mode="edge"))


def find_snapshots(folder: Path) -> list[Snapshot]:
    snapshots = [Snapshot(path) for path in sorted(folder.glob("snapshots/[0-9]*.h5"))]
    return sorted(snapshots, key=lambda snapshot: snapshot.time)


def nearest(snapshots: list[Snapshot], times: Array) -> list[Snapshot]:
    """The snapshots closest to these times, each once."""
    stored = np.array([snapshot.time for snapshot in snapshots])
    return [snapshots[i] for i in sorted({int(np.argmin(abs(stored - time))) for time in times})]
