"""Asks the lamella program for the theory, so that its formulas exist once."""
from __future__ import annotations

import subprocess
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from .inputs import InputError, Table


class TheoryRefused(InputError):
    """The theory does not cover these numbers."""


class Theory:
    def __init__(self, program: str) -> None:
        self._program = program

    def _call(self, *words: object) -> dict[str, str]:
        result = subprocess.run([self._program, *map(str, words)], capture_output=True,
                                text=True, errors="replace", check=False)
        if result.returncode != 0:
            lines = result.stderr.splitlines() or [f"status {result.returncode}"]
            raise TheoryRefused(lines[-1].replace("lamella: ", "", 1))
        pairs = (line.partition(" = ") for line in result.stdout.splitlines())
        return {name: value for name, _, value in pairs}

    def at(self, reynolds: float, weber: float, angle: float, *words: object) -> dict[str, str]:
        return self._call("theory", "--Re", reynolds, "--We", weber, "--theta", angle, *words)

    def curve(self, reynolds: float, weber: float, angle: float) -> Table:
        """The reduced rim-lamella model against time."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "curve.csv")
            self.at(reynolds, weber, angle, "--curve", path)
            return Table(path)

    def along(self, reynolds: ArrayLike, weber: ArrayLike, angle: ArrayLike) -> Table:
        """Every prediction, with a row for each element of the arrays."""
        with tempfile.TemporaryDirectory() as folder:
            impacts, predictions = Path(folder, "impacts.csv"), Path(folder, "predictions.csv")
            np.savetxt(impacts, np.column_stack(np.broadcast_arrays(reynolds, weber, angle)),
                       fmt="%.10g", delimiter=",", header="Re,We,theta_deg", comments="")
            self._call("theory", "--table", impacts, "--output", predictions)
            return Table(predictions)

    def fit(self, results: Path) -> dict[str, str]:
        """Empty if there is too little to fit."""
        try:
            return self._call("fit", results.resolve())
        except TheoryRefused:
            return {}
