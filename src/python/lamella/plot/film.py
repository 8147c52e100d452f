"""A run in motion, with a scale bar and a clock: a GIF, and an MP4 where ffmpeg is present."""
from __future__ import annotations

import io
import math
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Iterator

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from ..inputs import Case
from ..snapshots import Snapshot, nearest
from . import style
from .files import signature
from .report import Report
from .shapes import View

GIF_FRAMES, FILM_FRAMES = 80, 600  # at most
SECONDS = 4
SLOWEST_RATE, FASTEST_RATE = 2.5, 30  # frames a second
# In pixels. The scale bar and the clock stand in the footer, where no liquid can hide them.
PICTURE_WIDTH, PICTURE_HEIGHT, LEAST_WIDTH, MARGIN, FOOTER, DPI = 1240, 640, 480, 20, 60, 128


def _round_length(limit: float) -> float:
    """The greatest of 1, 2 or 5 times a power of ten that is within the limit."""
    decade = 10.0 ** math.floor(math.log10(limit))
    return decade * max(step for step in (1, 2, 5) if step == 1 or step * decade <= limit)


def _clock_decimals(times: list[float]) -> int:
    """Enough to show the usual interval to two figures, and the same in every frame."""
    interval = float(np.median(np.diff(times)))
    return max(0, 1 - math.floor(math.log10(interval) + 1e-6)) if interval > 0 else 0


def frames(view: View, snapshots: list[Snapshot]) -> Iterator[Any]:
    pixels_per_metre = min(PICTURE_WIDTH / (view.right - view.left), PICTURE_HEIGHT / view.top)
    across, up = (view.right - view.left) * pixels_per_metre, view.top * pixels_per_metre
    # H.264 needs even sides.
    width, height = (2 * round(side / 2) for side in
                     (max(across, LEAST_WIDTH) + 2 * MARGIN, up + MARGIN + FOOTER))
    figure = Figure(figsize=(width / DPI, height / DPI), dpi=DPI)
    canvas = FigureCanvasAgg(figure)
    axes = figure.add_axes(((1 - across / width) / 2, FOOTER / height, across / width, up / height))

    footer = figure.add_axes((0, 0, 1, FOOTER / height), xlim=(0, width), ylim=(0, 1))
    footer.set_axis_off()
    bar = _round_length((width - 2 * MARGIN) / 4 / pixels_per_metre)
    bar_end = MARGIN + bar * pixels_per_metre
    factor, unit = style.unit(bar, "m")
    footer.fill_between([MARGIN, bar_end], 0.4, 0.5, color="black", linewidth=0)
    footer.text(bar_end + 10, 0.45, f"{bar * factor:g} {unit}", va="center", size=13)
    clock = footer.text(width - MARGIN, 0.45, "", ha="right", va="center", size=13)

    times = [snapshot.time * view.time_factor for snapshot in snapshots]
    decimals = _clock_decimals(times)
    for snapshot, time in zip(snapshots, times):
        axes.clear()
        view.draw(axes, snapshot)
        axes.set(xticks=[], yticks=[])
        for side, spine in axes.spines.items():
            spine.set_visible(side == "bottom")
        clock.set_text(f"{time:.{decimals}f} {view.time_unit}")
        canvas.draw()
        yield Image.fromarray(np.array(canvas.buffer_rgba())).convert("RGB")


def _frame_rate(count: int) -> float:
    return min(max(count / SECONDS, SLOWEST_RATE), FASTEST_RATE)


def _write_gif(report: Report, pictures: list[Any]) -> None:
    first, *others = pictures
    buffer = io.BytesIO()
    first.save(buffer, format="GIF", save_all=True, append_images=others, loop=0,
               comment=signature("animation.gif").encode(),
               duration=[round(1000 / _frame_rate(len(pictures)))] * len(others) + [1000])
    report.image("animation", "gif", buffer.getvalue(), "The run in motion.")


def _write_mp4(report: Report, ffmpeg: str, folder: Path, count: int) -> None:
    """From the numbered frames in the folder. A failure of ffmpeg costs only the film."""
    result = subprocess.run(
        [ffmpeg, "-nostdin", "-loglevel", "error", "-framerate", str(_frame_rate(count)),
         "-i", "%d.png", "-pix_fmt", "yuv420p", "-movflags", "+faststart",
         "-metadata", f"comment={signature('film.mp4')}", "film.mp4"],
        cwd=folder, capture_output=True, text=True, errors="replace", check=False)
    if result.returncode == 0:
        report.file("film", "mp4", (folder / "film.mp4").read_bytes())
    else:
        cause = (result.stderr.splitlines() or [f"status {result.returncode}"])[-1]
        print(f"warning: no film, since {ffmpeg} failed: {cause}", file=sys.stderr)


def plot_motion(report: Report, case: Case, snapshots: list[Snapshot]) -> None:
    ffmpeg = shutil.which("ffmpeg")
    end = snapshots[-1].time
    filmed = nearest(snapshots, np.linspace(0, end, FILM_FRAMES if ffmpeg else GIF_FRAMES))
    animated = nearest(filmed, np.linspace(0, end, GIF_FRAMES))
    pictures = []
    with tempfile.TemporaryDirectory() as folder:
        for index, frame in enumerate(frames(View(case, filmed), filmed)):
            if ffmpeg:
                frame.save(Path(folder, f"{index}.png"), compress_level=1)
            if filmed[index] in animated:
                pictures.append(frame.quantize(64))
        _write_gif(report, pictures)
        if ffmpeg:
            _write_mp4(report, ffmpeg, Path(folder), len(filmed))
