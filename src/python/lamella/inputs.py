"""The text files that lamella writes."""
from __future__ import annotations

import configparser
import csv
import importlib
import inspect
import io
import json
import math
import os
import re
import warnings
from pathlib import Path
from typing import Any, Dict, NoReturn, Sequence

import numpy as np
from numpy.typing import NDArray

from . import names

FORMAT_VERSION = 1
ESCAPED = re.compile(r"'[ \t\r\n]*([=@]|[+-].*[^-+0-9.,eE% ])", re.DOTALL)

Array = NDArray[np.float64]


class InputError(Exception):
    """A file that cannot be used. The message is one line, and names it."""


def warn(message: str) -> None:
    """A RuntimeWarning that points at the caller's line, however deep in the package it arose."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in (__package__, "functools"):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, RuntimeWarning, stacklevel=level)


def expanded(path: str | os.PathLike[str]) -> Path:
    """With ~ as the home folder. "./~" is a folder of that name, also if it is expanded again."""
    result = Path(os.path.expanduser(path))
    return result.absolute() if str(result).startswith("~") else result


def number(value: object) -> float:
    """NaN for anything but a finite number."""
    try:
        result = float(str(value))
    except ValueError:
        return math.nan
    return result if math.isfinite(result) else math.nan


def check_version(path: Path, version: object) -> None:
    if not number(version) >= 1:
        raise InputError(f"{path}: not written by lamella: it has no format_version")
    if number(version) > FORMAT_VERSION:
        raise InputError(f"{path}: format_version {version} is newer than this lamella reads "
                         f"({FORMAT_VERSION})")


def read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig", errors="replace")
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror}") from error


def read_json(path: Path) -> dict[str, Any]:
    try:
        content = json.loads(read_text(path))
    except ValueError as error:
        raise InputError(f"{path}: not JSON: {error}") from error
    values = content if isinstance(content, dict) else {}
    check_version(path, values.get("format_version"))
    return values


class Columns(Dict[str, NDArray[Any]]):
    """Arrays of one length, by name."""

    def __missing__(self, name: str) -> NoReturn:
        raise KeyError(names.unknown("column", name, map(str, self)))

    def to_pandas(self) -> Any:
        return importlib.import_module("pandas").DataFrame(self)


def _as_typed(cell: str) -> str:
    """Without the apostrophe that src/io/escape.c puts before what could run as a formula."""
    return cell[1:] if ESCAPED.match(cell) else cell


def _holds_labels(title: str, cells: list[str]) -> bool:
    """Whether cells that Python could read as numbers are rather IDs, which that would spoil."""
    def has(pattern: str) -> bool:
        return any(re.match(pattern, cell.strip()) for cell in cells)

    if names.is_quantity(title):
        return False
    # 007; 2024_01; more digits than a float keeps
    if has(r"[+-]?0\d|.*_|\d{16,}$"):
        return True
    # 1e5 is a measurement under a unit, or beside 2.5e5 or 1e-3.
    return has(r"\d+[eE]\d+$") and not has(r".*[-+.]") and not title.endswith((")", "]"))


def _numbers(cells: list[str]) -> Array:
    return np.array([float(cell or "nan") for cell in cells])


def _column(title: str, cells: list[str]) -> NDArray[Any]:
    try:
        return np.array(cells) if _holds_labels(title, cells) else _numbers(cells)
    except ValueError:
        return np.array(cells)


class Table:
    """A CSV file with a header. Names match in any letter case."""

    def __init__(self, path: Path, required: Sequence[str] = (), growing: bool = False) -> None:
        path = expanded(path)
        text = read_text(path)
        if growing:  # its last line may be cut
            text = text[:text.rfind("\n") + 1]
        try:
            lines = [[_as_typed(cell) for cell in line]
                     for line in csv.reader(io.StringIO(text)) if any(line)]
        except csv.Error as error:
            raise InputError(f"{path}: not CSV: {error}") from error
        self.header, *self.rows = lines or [[]]
        for index, row in enumerate(self.rows, 1):
            if len(row) != len(self.header):
                raise InputError(f"{path}: row {index} has {len(row)} cells, and the header "
                                 f"{len(self.header)}")
        self._columns = {name.lower(): index for index, name in enumerate(self.header)}
        self._path = path
        self.require(*required)
        if not self.rows:
            raise InputError(f"{path}: no rows")

    def require(self, *required: str) -> None:
        for name in required:
            if name.lower() not in self._columns:
                raise InputError(f"{self._path}: no column '{name}'")

    def texts(self, name: str, default: str | None = None) -> list[str]:
        """The cells as typed. A missing column gives the default, or empty cells and a warning."""
        index = self.header.index(name) if name in self.header else self._columns.get(name.lower())
        if index is None and default is None:
            warn(f"{self._path}: {names.unknown('column', name, self.header)}")
        return [(default or "") if index is None else row[index] for row in self.rows]

    def __getitem__(self, name: str) -> Array:
        return np.array([number(cell) for cell in self.texts(name)])

    def columns(self) -> Columns:
        """Numbers, with NaN for an empty cell; or text, if a cell is text or an ID like 007."""
        return Columns({name: _column(name, [row[index] for row in self.rows])
                        for index, name in enumerate(self.header)})


def read_history(path: Path) -> Columns:
    table, history = Table(path, required=("time", "extent"), growing=True), Columns()
    for name in table.header:
        try:
            history[name] = _numbers(table.texts(name))
        except ValueError:
            raise InputError(
                f"{path}: column '{name}' holds something other than numbers") from None
    return history


class Case:
    """A resolved case file, whose values are plain SI numbers and lower-case words.

    A key that the case lacks gives the default, or else NaN or an empty word. A name that is no key
    of any case gives the same, with a warning unless there is a default.
    """

    def __init__(self, text: str, path: Path) -> None:
        self.text = text
        self._sections = configparser.ConfigParser(interpolation=None)
        try:
            self._sections.read_string(text)
        except configparser.Error as error:
            raise InputError(f"{path}: not a case as lamella writes it") from error
        if not self.has("domain"):
            raise InputError(f"{path}: not a case as lamella writes it: it has no [domain]")
        for key in ("drop.radius", "drop.x", "drop.z", "drop.speed", "bottom.contact_angle"):
            if math.isnan(self.value(key, 0)):
                raise InputError(f"{path}: edited since the run: {key} is not a plain SI number")

    @classmethod
    def read(cls, path: Path) -> Case:
        path = expanded(path)
        return cls(read_text(path), path)

    def has(self, section: str) -> bool:
        present = self._sections.has_section(section.lower())
        if not present and section.lower() not in names.SECTIONS:
            warn(f"a case has {names.unknown('section', section, names.SECTIONS)}")
        return present

    def _entry(self, key: str, default: str | None) -> tuple[str, str]:
        if key.count(".") != 1:
            raise ValueError(f"a case has {names.unknown('key', key, names.KEYS)}")
        section, name = key.lower().split(".")
        entry = self._sections.get(section, name, fallback=default)
        if entry is None and key.lower() not in names.KEYS:
            warn(f"a case has {names.unknown('key', key, names.KEYS)}")
        word, _, comment = (entry or "").partition("#")
        return word.strip(), comment.strip()

    def word(self, key: str, default: str | None = None) -> str:
        return self._entry(key, default)[0]

    def unit(self, key: str) -> str:
        return self._entry(key, None)[1]

    def value(self, key: str, default: float | None = None) -> float:
        return number(self.word(key, None if default is None else str(default)))

    @property
    def physics(self) -> dict[str, str]:
        """The keys that a resumed run cannot change."""
        keys = (f"{section}.{name}" for section in self._sections.sections()
                if section not in ("time", "pressure", "output")
                for name in self._sections[section])
        return {key: self.word(key) for key in keys}

    @property
    def axisymmetric(self) -> bool:
        return self.word("domain.geometry") == "axisymmetric"

    @property
    def mirrored(self) -> bool:
        """Whether the domain is the right half of something whole."""
        return self.axisymmetric or (self.word("left.type") == "symmetry" and self.has("drop")
                                     and self.value("drop.x", 0) == 0)

    @property
    def phase_field(self) -> bool:
        return self.word("interface.model") == "phase_field"

    @property
    def bubble(self) -> bool:
        return self.word("drop.phase") == "gas"

    @property
    def impact(self) -> bool:
        """Whether a liquid drop is thrown at a dry wall, as in the theory."""
        return (self.value("drop.speed") > 0 and not self.bubble and not self.has("pool")
                and self.word("bottom.type", "wall") == "wall")

    @property
    def dynamic_angle(self) -> bool:
        return (self.word("bottom.contact_model", "constant") != "constant"
                or self.angle != self.receding_angle)

    @property
    def angle(self) -> float:
        """The bottom's advancing angle, at which a drop spreads."""
        return self.value("bottom.advancing_angle", self.value("bottom.contact_angle", 90))

    @property
    def receding_angle(self) -> float:
        return self.value("bottom.receding_angle", self.value("bottom.contact_angle", 90))
