"""A run's snapshots. A field is read when it is asked for, and is not kept."""
from __future__ import annotations

import importlib
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator

import h5py
import numpy as np

from .inputs import Array, Case, Columns, InputError, check_version, expanded, number, warn

FIELD_UNITS = {"alpha": "1", "pressure": "Pa", "u": "m/s", "w": "m/s", "marker": "1"}
HDF5_START = b"\x89HDF\r\n\x1a\n"


class CutSnapshot(InputError):
    """A file whose content did not all reach the disk."""


@dataclass(frozen=True)
class Fraction:
    """The liquid fraction at the cell centres, continued to the domain's sides."""

    x: Array
    z: Array
    alpha: Array

    def within(self, right: float, top: float) -> Fraction:
        """The least part that covers a window."""
        nx, nz = int(np.searchsorted(self.x, right)) + 1, int(np.searchsorted(self.z, top)) + 1
        return Fraction(self.x[:nx], self.z[:nz], self.alpha[:nz, :nx])

    def mirrored(self) -> Fraction:
        """With its image in x = 0."""
        return Fraction(np.append(-self.x[:0:-1], self.x), self.z,
                        np.hstack([self.alpha[:, :0:-1], self.alpha]))


def _text(attribute: object) -> str:
    return attribute.decode(errors="replace") if isinstance(attribute, bytes) else str(attribute)


def _open(path: Path) -> Any:
    if path.is_file():
        with path.open("rb") as stream:
            start = stream.read(len(HDF5_START))
        try:
            return h5py.File(path, "r")
        except OSError as error:
            if error.errno:  # the system's failure, and not the content's
                raise
            # After a crash, some file systems give zeros for what they had yet to write.
            if HDF5_START.startswith(start) or not any(start):
                raise CutSnapshot(f"{path}: {'cut short' if start else 'empty'}") from error
    raise InputError(f"{path}: not an HDF5 file, so not a lamella snapshot")


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    try:
        with _open(path) as file:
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


def _faces(dataset: Any) -> Array:
    faces: Array = dataset[()]
    if faces.ndim != 1 or len(faces) < 2 or not (np.isfinite(faces).all()
                                                 and (np.diff(faces) > 0).all()):
        raise ValueError("the faces must increase")
    return faces


class Snapshot:
    """The fields at one time: snapshot["alpha"][j, i] is in the cell at z[j] and x[i]."""

    def __init__(self, path: Path) -> None:
        self.path = path = expanded(path)
        with _opened(path) as file:
            self.time = number(file.attrs["time"])
            self.case = Case(_text(file.attrs["case"]), path)
            self.x_faces, self.z_faces = _faces(file["x_faces"]), _faces(file["z_faces"])
            self.x: Array = (self.x_faces[1:] + self.x_faces[:-1]) / 2
            self.z: Array = (self.z_faces[1:] + self.z_faces[:-1]) / 2
            self.fields = [name for name, dataset in file.items()
                           if dataset.shape == (len(self.z), len(self.x))]
            if not self.time >= 0 or "alpha" not in self.fields:
                raise ValueError("no time, or alpha does not fit the faces")

    def __repr__(self) -> str:
        return f"<lamella.Snapshot {self.path}: {self.time:g} s>"

    def __getitem__(self, name: str) -> Array:
        if name not in self.fields:
            raise KeyError(f"{self.path} has no field {name!r}, only {', '.join(self.fields)}")
        with _opened(self.path) as file:
            values: Array = file[name][()]
        return values

    def __iter__(self) -> Iterator[str]:
        return iter(self.fields)

    def fraction(self, name: str = "alpha") -> Fraction:
        """Of the liquid, or with "marker" of the first drop's liquid."""
        # The last snapshot of a run that diverged may hold anything.
        alpha = np.clip(np.nan_to_num(self[name]), 0, 1)
        return Fraction(np.r_[self.x_faces[0], self.x, self.x_faces[-1]],
                        np.r_[self.z_faces[0], self.z, self.z_faces[-1]],
                        np.pad(alpha, 1, mode="edge"))

    def outline(self, mirrored: bool = False) -> list[Array]:
        """The contour alpha = 1/2, as an array of (x, z) rows for each of its pieces. A closed
        piece ends on its first point. `mirrored` adds the image in x = 0."""
        from contourpy import contour_generator  # lamella.open itself needs only NumPy and h5py

        fraction = self.fraction().mirrored() if mirrored else self.fraction()
        contours = contour_generator(fraction.x, fraction.z, fraction.alpha, line_type="Separate")
        return [np.asarray(line) for line in contours.lines(0.5)]

    def wall(self) -> Columns:
        """`x`, `pressure` and `shear` along the bottom, as `lamella post` gives them."""
        if self.case.word("bottom.type", "wall") != "wall":
            raise ValueError(f"{self.path}: the bottom is no wall")
        if self.case.word("liquid.model", "newtonian") != "newtonian":
            raise ValueError(f"{self.path}: the liquid thins; `lamella post` gives its wall shear")
        gas, liquid = (self.case.value(f"{fluid}.viscosity") for fluid in ("gas", "liquid"))
        viscosity = gas + (liquid - gas) * np.clip(self["alpha"][0], 0, 1)
        distance = self.z[0] + float(self.case.word("bottom.slip_length", "0"))
        slide = self["u"][0] - float(self.case.word("bottom.speed", "0"))
        return Columns(x=self.x, pressure=self["pressure"][0],
                       shear=viscosity * slide / distance)

    def to_xarray(self) -> Any:
        """The fields as a Dataset over z and x."""
        return to_xarray([self]).isel(time=0)


def to_xarray(snapshots: list[Snapshot]) -> Any:
    xarray = importlib.import_module("xarray")
    first = snapshots[0]
    fields = {name: (("time", "z", "x"), np.array([snapshot[name] for snapshot in snapshots]),
                     {"units": FIELD_UNITS[name]} if name in FIELD_UNITS else {})
              for name in first if all(name in snapshot.fields for snapshot in snapshots)}
    return xarray.Dataset(fields, attrs={"case": first.case.text}, coords={
        "time": ("time", [snapshot.time for snapshot in snapshots], {"units": "s"}),
        "z": ("z", first.z, {"units": "m"}), "x": ("x", first.x, {"units": "m"})})


def find_snapshots(folder: Path) -> list[Snapshot]:
    snapshots = []
    for path in sorted(expanded(folder).glob("snapshots/" + "[0-9]" * 6 + ".h5")):
        try:
            snapshots.append(Snapshot(path))
        except CutSnapshot as error:
            warn(f"{error}, so this snapshot is skipped")
    for snapshot in snapshots:
        if differences := snapshot.case.physics.items() ^ snapshots[0].case.physics.items():
            raise InputError(f"{snapshot.path}: from another run than {snapshots[0].path.name}: "
                             f"{min(differences)[0]} differs")
    return sorted(snapshots, key=lambda snapshot: snapshot.time)


def nearest(snapshots: list[Snapshot], times: Array) -> list[Snapshot]:
    """A snapshot of its own for each of these times, as far as they go round; in order."""
    stored = np.array([snapshot.time for snapshot in snapshots])
    for time in times[:len(snapshots)]:
        stored[np.argmin(abs(stored - time))] = np.inf
    return [snapshot for snapshot, time in zip(snapshots, stored) if np.isinf(time)]
