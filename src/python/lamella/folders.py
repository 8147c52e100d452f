"""The folders that lamella fills: one run, or a study of many."""
from __future__ import annotations

import math
import os
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from .inputs import Case, Columns, InputError, Table, expanded, read_history, read_json
from .snapshots import Snapshot, find_snapshots, to_xarray


class Run:
    """One simulation. If it is still going, or was killed, its summary is empty."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder = expanded(folder)
        self.case = Case.read(folder / "case.ini")
        self.history = read_history(folder / "history.csv")
        summary = folder / "summary.json"
        self.summary: dict[str, Any] = read_json(summary) if summary.exists() else {}

    def __repr__(self) -> str:
        return f"<lamella.Run {self.folder}: {self.summary.get('status', 'no summary')}>"

    @cached_property
    def snapshots(self) -> list[Snapshot]:
        """In order of time. One that a crash left empty or cut is skipped with a warning."""
        return find_snapshots(self.folder)

    def _stored(self) -> list[Snapshot]:
        if not self.snapshots:
            raise InputError(f"{self.folder}: no snapshots")
        return self.snapshots

    def at(self, time: float) -> Snapshot:
        """The snapshot nearest to a time within the run."""
        end = max(self._stored()[-1].time, self.history["time"][-1])
        if not (0 <= time <= end or math.isclose(time, end)):
            raise ValueError(f"{time} s is outside the run, which lasts from 0 to {end:g} s")
        return min(self.snapshots, key=lambda snapshot: abs(snapshot.time - time))

    def to_pandas(self) -> Any:
        """The history as a DataFrame."""
        return self.history.to_pandas()

    def to_xarray(self) -> Any:
        """The fields of all snapshots as a Dataset over time, z and x, held in memory."""
        return to_xarray(self._stored())


class Study:
    """A campaign or a refinement study, as `kind` says."""

    KINDS = ("campaign", "refinement")
    TEXT_COLUMNS = ("status", "run_folder", "run_note")

    def __init__(self, folder: Path, kind: str) -> None:
        folder = expanded(folder)
        self.folder, self.kind = folder, kind
        self.summary = read_json(folder / f"{kind}.json")
        self.case = Case.read(folder / "base.ini")
        self.table = Table(folder / "results.csv", required=("beta_max", "status"))

    def __repr__(self) -> str:
        return f"<lamella.Study {self.folder}: {self.kind} of {len(self.table.rows)} rows>"

    @cached_property
    def results(self) -> Columns:
        """A column is text if any of its cells is text, or an ID such as 007."""
        columns = self.table.columns()
        columns.update({name: np.array(self.table.texts(name, "")) for name in self.TEXT_COLUMNS})
        return columns

    @cached_property
    def runs(self) -> list[Run | None]:
        """One for each row of the results; None for a row that has not started."""
        folders = [self.folder / name for name in self.table.texts("run_folder", "")]
        return [Run(folder) if (folder / "history.csv").is_file() else None for folder in folders]

    def to_pandas(self) -> Any:
        """The results as a DataFrame."""
        return self.results.to_pandas()


def open(folder: str | os.PathLike[str]) -> Run | Study:
    """Reads what `lamella run`, `campaign` or `refine` wrote, and changes nothing."""
    path = expanded(folder)
    if not path.is_dir():
        raise InputError(f"{path}: no such folder")
    for kind in Study.KINDS:
        if (path / f"{kind}.json").exists():
            return Study(path, kind)
    if (path / "history.csv").exists():
        return Run(path)
    raise InputError(f"{path}: not a run, a campaign or a refinement study: it has no "
                     "history.csv, campaign.json or refinement.json")
