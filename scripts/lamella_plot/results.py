"""A campaign's rows as points, and the marks by which its figures tell them apart."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable, Iterator

import numpy as np

from . import style
from .inputs import Array, Case, Table, number
from .theory import Theory, TheoryRefused


@dataclass(frozen=True)
class Point:
    row: int  # counted from 1
    campaign: str
    numbers: tuple[float, float, float]  # Re, We and the angle
    beta: float  # NaN unless the row is finished
    reference: float
    rerun: float
    phase_field: bool
    axisymmetric: bool


def read_points(table: Table, base: Case) -> list[Point]:
    points = []
    for index, cells in enumerate(table.rows):
        row = {name.lower(): cell for name, cell in zip(table.header, cells)}
        model = (row.get("method", "") or row.get("interface.model", "")).lower()
        geometry = row.get("domain.geometry", "").lower()
        points.append(Point(
            row=index + 1,
            campaign=row.get("campaign", ""),
            numbers=(number(row.get("re")), number(row.get("we")),
                     number(row.get("theta_deg", str(base.angle)).rstrip("°deg "))),
            beta=number(row.get("beta_max") if row["status"] == "finished" else None),
            reference=number(row.get("beta_reference")),
            rerun=number(row.get("beta_rerun")),
            phase_field=model in ("dim", "phase_field") if model else base.phase_field,
            axisymmetric=geometry == "axisymmetric" if geometry else base.axisymmetric))
    return points


def column(points: list[Point], value: Callable[[Point], float]) -> Array:
    return np.array([value(point) for point in points])


def predict(theory: Theory, points: list[Point]) -> Table:
    return theory.along(*np.array([point.numbers for point in points]).T)


def within_theory(theory: Theory, points: list[Point]) -> list[Point]:
    """Those whose numbers the theory takes. Halving finds the few others in few calls."""
    try:
        if points:
            predict(theory, points)
        return points
    except TheoryRefused:
        half = len(points) // 2
        if half == 0:
            return []
        return within_theory(theory, points[:half]) + within_theory(theory, points[half:])


class Marks:
    """A colour and a shape for each campaign; open marks are phase-field rows."""

    MAX_NAMED = 12

    def __init__(self, points: list[Point]) -> None:
        names = list(dict.fromkeys(point.campaign for point in points))
        self._names = names if len(names) <= self.MAX_NAMED else []

    def _look(self, name: str, phase_field: bool) -> dict[str, Any]:
        index = self._names.index(name) if name in self._names else 0
        colour = style.COLOURS[index % len(style.COLOURS)]
        label = f"campaign {style.literal(name)}" if name else "Lamella"
        return {"linestyle": "none", "marker": style.MARKERS[index % len(style.MARKERS)],
                "color": colour, "markerfacecolor": "none" if phase_field else colour,
                "label": label + (" (phase field, our parameters)" if phase_field else "")}

    def groups(self, points: list[Point]) -> Iterator[tuple[list[int], dict[str, Any]]]:
        """The indices of the points that look alike, and that look."""
        groups: dict[tuple[str, bool], list[int]] = {}
        for index, point in enumerate(points):
            name = point.campaign if self._names else ""
            groups.setdefault((name, point.phase_field), []).append(index)
        for key, indices in groups.items():
            yield indices, self._look(*key)
