"""Runs the installed program, and opens what it wrote."""
from __future__ import annotations

import os
import shutil
import subprocess
import tempfile
import weakref
from pathlib import Path
from typing import Mapping

from .folders import Run
from .inputs import InputError, expanded, warn

BAD_INPUT = 2


class RunError(RuntimeError):
    """The program is missing, or its run failed or was stopped."""


def find_program() -> str:
    """LAMELLA_PROGRAM; else the one that was installed or built with this package; else PATH's."""
    named = os.environ.get("LAMELLA_PROGRAM")
    package = Path(__file__).resolve().parent
    beside = [package.parents[3] / "bin/lamella"] if package.match("share/lamella/*/*") else []
    beside += [package.parents[2] / "build/lamella"] if package.match("src/python/*") else []
    for candidate in [os.path.expanduser(named)] if named else [*map(str, beside), "lamella"]:
        if program := shutil.which(candidate):
            return program
    raise RunError(f"LAMELLA_PROGRAM is {named}, which is no program" if named else
                   "the program 'lamella' is not on the PATH; install it, or set LAMELLA_PROGRAM")


def _option(name: str, value: object) -> list[str]:
    flag = "--" + name.replace("_", "-")
    return [] if value is None or value is False else [flag if value is True else f"{flag}={value}"]


def _setting(key: str, value: object) -> str:
    word = "" if value is None else "yes" if value is True else "no" if value is False else value
    return f"--set={key}={word}"


def _execute(command: list[str], folder: Path) -> Run:
    try:
        done = subprocess.run([*command, f"--output={folder}"], stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, errors="replace")
    except OSError as error:
        raise RunError(f"cannot start {command[0]}: {error.strerror}") from error
    lines = done.stderr.splitlines()
    if done.returncode != 0:
        ours = [line for line in lines if line.startswith("lamella")] or lines or ["no message"]
        raise (InputError if done.returncode == BAD_INPUT else RunError)(ours[-1])
    for line in dict.fromkeys(lines):
        if line.startswith("warning: "):
            warn(line.partition(" ")[2])
    return Run(folder)


def impact(*, folder: str | os.PathLike[str] | None = None,
           settings: Mapping[str, object] | None = None, ranks: int = 1, **options: object) -> Run:
    """Runs `lamella impact`, whose options are the keywords:

        run = lamella.impact(diameter=2.5e-3, speed="93 cm/s", liquid="water", angle=160)

    `settings` overrides keys of the case, and more than one rank runs under mpirun. Without a
    `folder`, the results are temporary, and go with the last use of the run and its snapshots.
    """
    if ranks < 1:
        raise InputError(f"ranks is {ranks}; expected at least 1")
    command = [*(["mpirun", "-np", str(ranks)] if ranks > 1 else []), find_program(), "impact",
               *(word for name, value in options.items() for word in _option(name, value)),
               *(_setting(key, value) for key, value in (settings or {}).items())]
    if folder is not None:
        return _execute(command, expanded(folder).absolute())
    temporary = TemporaryFolder()
    run = _execute(command, temporary.path)
    for user in (run, *run.snapshots):
        vars(user)["_temporary"] = temporary
    return run


class TemporaryFolder:
    """Removed when nothing refers to it any more."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="lamella-"))
        weakref.finalize(self, shutil.rmtree, self.path, ignore_errors=True)
