"""Starting the program, and reading what a run leaves in its folder."""
import configparser
import csv
import json
import subprocess
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import h5py
import numpy as np
from numpy.typing import NDArray

CASES = Path(__file__).resolve().parents[2] / "cases"

Array = NDArray[np.float64]
Settings = Mapping[str, float | str]
Launcher = Callable[[list[str]], str]  # the program's arguments -> its standard output


class Failure(Exception):
    """A run failed, or left nothing that can be measured."""


def launcher(program: Path) -> Launcher:
    def launch(arguments: list[str]) -> str:
        done = subprocess.run([str(program), *arguments], capture_output=True, text=True)
        if done.returncode != 0:
            cause = " ".join(done.stderr.splitlines()[-2:])
            raise Failure(f"status {done.returncode}: {cause}")
        return done.stdout

    return launch


def set_options(settings: Settings) -> list[str]:
    return [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]


def printed_values(output: str) -> dict[str, str]:
    """The `name = value` lines of the program's output."""
    pairs = (line.partition(" = ") for line in output.splitlines())
    return {name.strip(): value for name, _, value in pairs if value}


def read_columns(path: Path) -> dict[str, list[str]]:
    with path.open(newline="") as stream:
        header, *rows = csv.reader(stream)
    return {name: [row[index] for row in rows] for index, name in enumerate(header)}


def numbers(cells: list[str]) -> Array:
    return np.array([float(cell or "nan") for cell in cells])


def read_curves(path: Path, label: str, x: str, y: str) -> dict[str, tuple[Array, Array]]:
    """The curves y(x) of a table whose column `label` tells them apart."""
    columns = read_columns(path)
    labels = np.array(columns[label])
    return {name: (numbers(columns[x])[labels == name], numbers(columns[y])[labels == name])
            for name in dict.fromkeys(columns[label])}


def centres(faces: Array) -> Array:
    return (faces[1:] + faces[:-1]) / 2


@dataclass(frozen=True)
class Snapshot:
    time: float
    x_faces: Array
    z_faces: Array
    alpha: Array
    pressure: Array
    u: Array
    w: Array


def read_snapshot(path: Path) -> Snapshot:
    names = ("x_faces", "z_faces", "alpha", "pressure", "u", "w")
    with h5py.File(path, "r") as file:
        return Snapshot(float(file.attrs["time"]), *(np.array(file[name], float) for name in names))


@dataclass(frozen=True)
class Run:
    """A finished run. run["drop.radius"] is a number of its resolved case."""

    folder: Path
    variant: str = ""

    def __getitem__(self, key: str) -> float:
        return float(self.text(key))

    def text(self, key: str) -> str:
        return self._case.get(*key.split("."))

    @property
    def axisymmetric(self) -> bool:
        return self.text("domain.geometry") == "axisymmetric"

    @cached_property
    def _case(self) -> configparser.ConfigParser:
        case = configparser.ConfigParser(inline_comment_prefixes=("#", ";"), interpolation=None)
        case.read_string((self.folder / "case.ini").read_text())
        return case

    @cached_property
    def history(self) -> dict[str, Array]:
        columns = read_columns(self.folder / "history.csv")
        return {name: numbers(cells) for name, cells in columns.items()}

    @cached_property
    def summary(self) -> dict[str, float]:
        """The numbers and truth values of summary.json."""
        items = json.loads((self.folder / "summary.json").read_text()).items()
        return {name: float(value) for name, value in items if isinstance(value, int | float)}

    def beta_max(self) -> float:
        if not self.summary["peak_reached"]:
            raise Failure("the run ended before the peak")
        return self.summary["beta_max"]

    def snapshots(self) -> list[Snapshot]:
        return [read_snapshot(path) for path in self._snapshot_paths()]

    def final(self) -> Snapshot:
        return read_snapshot(self._snapshot_paths()[-1])

    def _snapshot_paths(self) -> list[Path]:
        return sorted((self.folder / "snapshots").glob("[0-9]*.h5"))
