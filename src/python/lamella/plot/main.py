"""Tells the kinds of folder apart, and turns failures into lamella's exit statuses."""
from __future__ import annotations

import os
import signal
import sys
import warnings
from pathlib import Path

from .. import folders
from ..inputs import InputError, expanded
from . import style
from .campaign import plot_campaign
from .refinement import plot_refinement
from .report import Report
from .run import plot_run
from .sheet import plot_sheet
from .theory import Theory

STATUS_BAD_INPUT, STATUS_FAILED = 2, 3


def _draw(theory: Theory, folder: Path, mode: str) -> Report:
    if mode == "theory":
        report = Report(folder, "Theory")
        plot_sheet(report, theory)
        return report
    opened = folders.open(folder)
    if isinstance(opened, folders.Run):
        return plot_run(opened, theory, animate=mode == "all")
    return plot_campaign(opened, theory) if opened.kind == "campaign" else plot_refinement(opened)


def plot(theory: Theory, folder: Path, mode: str, force: bool = False) -> Report:
    report = _draw(theory, folder, mode)
    # The theory's figure may join a folder of results, but its page must not replace theirs.
    report.write(page=mode != "theory", force=force)
    return report


def main(program: str, folder: str, mode: str, force: str = "") -> int:
    """The words of a command line: `mode` is all, stills or theory; `force` is a word or empty."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    warnings.filterwarnings("ignore", message="Glyph .* missing")
    style.apply()
    try:
        report = plot(Theory(program), expanded(folder), mode, bool(force))
    except InputError as error:
        print(f"lamella: {error}", file=sys.stderr)
        return STATUS_BAD_INPUT
    except OSError as error:
        print(f"lamella: cannot write {error.filename}: {error.strerror}", file=sys.stderr)
        return STATUS_FAILED
    for name, path in report.files.items():
        sys.stdout.buffer.write(os.fsencode(f"{name} = {path}\n"))
    return 0
