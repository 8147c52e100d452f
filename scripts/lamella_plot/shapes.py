"""The interface at chosen times, as a strip and as an animation."""
from __future__ import annotations

import io
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from . import style
from .inputs import Case
from .report import Report
from .snapshots import Snapshot, nearest

STRIP_PANELS = 6
MAX_FRAMES = 80
ANIMATION_SECONDS = 4


class View:
    """The window and the units that a series of snapshots shares."""

    def __init__(self, case: Case, snapshots: list[Snapshot]) -> None:
        self.mirrored = case.axisymmetric or (
            case.word("left.type") == "symmetry" and case.has("drop")
            and case.value("drop.x", 0) == 0)
        field = snapshots[0].read()
        self.right, self.top = float(field.x[-1]), float(field.z[-1])
        if case.has("drop") and not case.bubble and not case.has("pool"):
            self._close_in(snapshots)
        self.left = -self.right if self.mirrored else 0.0
        self.aspect = (self.right - self.left) / self.top
        self.factor, self.unit = style.unit(max(self.right, self.top), "m")
        self.time_factor, self.time_unit = style.unit(snapshots[-1].time, "s")
        self.x_label = f"${'r' if case.axisymmetric else 'x'}$ ({self.unit})"
        self.z_label = f"$z$ ({self.unit})"

    def _close_in(self, snapshots: list[Snapshot]) -> None:
        """Leaves out the gas that the liquid never reaches."""
        right = top = 0.0
        for snapshot in snapshots:
            field = snapshot.read()
            liquid = field.alpha > 0.5
            # The contour lies before the first point beyond the liquid.
            right = field.x[1:][liquid.any(axis=0)[:-1]].max(initial=right)
            top = field.z[1:][liquid.any(axis=1)[:-1]].max(initial=top)
        if right > 0 and top > 0:
            self.right, self.top = min(self.right, 1.06 * right), min(self.top, 1.08 * top)

    def draw(self, axes: Axes, snapshot: Snapshot) -> None:
        field = snapshot.read().within(self.right, self.top)
        x, alpha = field.x, field.alpha
        if self.mirrored:
            x, alpha = np.append(-x[:0:-1], x), np.hstack([alpha[:, :0:-1], alpha])
        grid = (x * self.factor, field.z * self.factor, alpha)
        axes.contourf(*grid, levels=[0.5, 2], colors=[style.LIQUID])
        if alpha.min() < 0.5 < alpha.max():
            axes.contour(*grid, levels=[0.5], colors=[style.BLUE], linewidths=0.6)
        axes.set(xlim=(self.left * self.factor, self.right * self.factor),
                 ylim=(0, self.top * self.factor), aspect="equal")
        axes.tick_params(direction="out", length=2.5, labelsize=9)
        stamp = f"$t$ = {snapshot.time * self.time_factor:.4g} {self.time_unit}"
        if self.aspect > 3:
            axes.text(0.99, 0.92, stamp, transform=axes.transAxes, ha="right", va="top", size=9)
        else:
            axes.set_title(stamp, size=9)


def _strip(snapshots: list[Snapshot], impact: bool, peak_time: float) -> list[Snapshot]:
    """An impact changes fastest at first. Its peak has a panel, and the retraction as many as
    its share of the time earns."""
    end = snapshots[-1].time
    if not (impact and 0 < peak_time < end):
        return nearest(snapshots, np.linspace(0, 1, STRIP_PANELS) ** (2 if impact else 1) * end)
    after = int(np.clip(round((STRIP_PANELS - 2) * (1 - peak_time / end)), 1, STRIP_PANELS - 3))
    return nearest(snapshots, np.append(np.linspace(0, 1, STRIP_PANELS - after) ** 2 * peak_time,
                                        np.linspace(peak_time, end, after + 1)[1:]))


def plot_shapes(report: Report, case: Case, snapshots: list[Snapshot], peak_time: float) -> None:
    chosen = _strip(snapshots, case.impact, peak_time)
    view = View(case, chosen)
    columns = min(len(chosen), 1 if view.aspect > 5 else 2 if view.aspect > 2 else
                  3 if view.aspect > 0.7 else 6)
    width = min(style.WIDTH, columns * max(3 * view.aspect, 0.9) + 0.7)
    height = min((width - 0.7) / columns / view.aspect, 3) + (0.2 if view.aspect > 3 else 0.3)
    figure, grid = style.panels(len(chosen), columns, height, width)
    figure.set_figheight(figure.get_figheight() + 0.35)
    for index, (axes, snapshot) in enumerate(zip(grid, chosen)):
        view.draw(axes, snapshot)
        lowest, leftmost = index + columns >= len(chosen), index % columns == 0
        axes.tick_params(labelbottom=lowest, labelleft=leftmost)
        axes.set(xlabel=view.x_label if lowest else "", ylabel=view.z_label if leftmost else "")
    report.figure("shapes", figure, "The liquid, bounded by the contour alpha = 1/2, to scale."
                  + (" The computed half is mirrored." if view.mirrored else ""))


def _frames(view: View, snapshots: list[Snapshot]) -> list[Any]:
    width = min(7.3, 3.6 * view.aspect)
    figure, (axes,) = style.panels(1, 1, width / view.aspect + 0.8, max(width + 0.7, 2))
    figure.set_dpi(130)
    canvas = FigureCanvasAgg(figure)
    frames = []
    for snapshot in snapshots:
        axes.clear()
        view.draw(axes, snapshot)
        axes.set(xlabel=view.x_label, ylabel=view.z_label)
        canvas.draw()
        # The first frame's layout serves them all, so that the axes do not jitter.
        axes.set_position(axes.get_position())
        frames.append(Image.fromarray(np.array(canvas.buffer_rgba())).convert("RGB").quantize(64))
    return frames


def plot_animation(report: Report, case: Case, snapshots: list[Snapshot]) -> None:
    chosen = nearest(snapshots, np.linspace(0, snapshots[-1].time, MAX_FRAMES))
    first, *others = _frames(View(case, chosen), chosen)
    milliseconds = min(1000 * ANIMATION_SECONDS // len(chosen), 400)
    buffer = io.BytesIO()
    first.save(buffer, format="GIF", save_all=True, append_images=others, loop=0,
               duration=[milliseconds] * len(others) + [1000])
    report.image("animation", "gif", buffer.getvalue(), "The run in motion.")
