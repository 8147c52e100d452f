"""Caps on a wall: their exact shape, and the height and width of a computed one.

Sums of the liquid fraction along a row or a column do not depend on how far the interface is
smeared, and a contour does. So the sums are measured, and extrapolated to the wall and the axis.
"""
import math
from dataclasses import dataclass

import numpy as np

from .runs import Array, Snapshot, centres


@dataclass(frozen=True)
class Cap:
    height: float
    width: float  # from the axis to the contact line

    @property
    def angle(self) -> float:
        """In degrees, of the circular arc through the apex and the contact line."""
        return math.degrees(2 * math.atan2(self.height, self.width))

    def outline(self) -> tuple[Array, Array]:
        radius = (self.height**2 + self.width**2) / (2 * self.height)
        turn = np.linspace(0, math.radians(self.angle), 100)
        return radius * np.sin(turn), self.height - radius * (1 - np.cos(turn))


def exact_cap(radius: float, angle: float, spherical: bool) -> Cap:
    """The cap at `angle` degrees that holds as much as a half-disc or hemisphere of `radius`."""
    theta = math.radians(angle)
    sine, cosine = math.sin(theta), math.cos(theta)
    if spherical:
        radius *= (2 / (2 - 3 * cosine + cosine**3)) ** (1 / 3)
    else:
        radius *= math.sqrt(math.pi / 2 / (theta - sine * cosine))
    return Cap(radius * (1 - cosine), radius * sine)


@dataclass(frozen=True)
class WallView:
    """The liquid fraction, turned so that the wall is at z = 0 and the cap's axis at x = 0."""

    alpha: Array
    x_faces: Array
    z_faces: Array


def view_from(wall: str, snapshot: Snapshot) -> WallView:
    alpha, along, away = snapshot.alpha, snapshot.x_faces, snapshot.z_faces
    if wall in ("left", "right"):
        alpha, along, away = alpha.T, away, along
    if wall in ("top", "right"):
        alpha, away = alpha[::-1], away[-1] - away[::-1]
    return WallView(alpha, along, away)


def mean_square(faces: Array, power: int = 1) -> Array:
    """The mean of x^2 over each cell, under the measure d(x^power)."""
    return np.asarray(np.diff(faces ** (power + 2)) / np.diff(faces**power) * power / (power + 2))


def at_zero(x: Array, y: Array) -> float:
    """Extrapolates along the line through the first two points."""
    return float(y[0] - x[0] * (y[1] - y[0]) / (x[1] - x[0]))


def cap_height(view: WallView, spherical: bool) -> float:
    """Near the apex the depth is linear in x^2."""
    depths = np.diff(view.z_faces) @ view.alpha
    return at_zero(mean_square(view.x_faces, 2 if spherical else 1), depths)


def cap_width(view: WallView, spherical: bool) -> float:
    """Along a circle about a point of the axis, x^2 + z^2 is linear in z."""
    faces = view.z_faces[:3]
    rows = view.alpha[:2]
    if spherical:
        x_squared = rows @ np.diff(view.x_faces**2)
    else:
        # A row gives the mean of x; the mean of x^2 exceeds its square by the variance.
        x = rows @ np.diff(view.x_faces)
        slope = np.diff(x) / np.diff(centres(faces))
        x_squared = x**2 + (slope * np.diff(faces)) ** 2 / 12
    return math.sqrt(max(at_zero(centres(faces), x_squared + mean_square(faces)), 0))


def measure_cap(view: WallView, spherical: bool) -> Cap:
    return Cap(cap_height(view, spherical), cap_width(view, spherical))
