"""Starts programs, and takes their time."""
import os
import shlex
import subprocess
import sys
import time
from pathlib import Path
from typing import Mapping, Optional, Sequence

LINES_SHOWN = 30  # enough to reach back past mpirun's own notice to the cause


class BenchmarkError(Exception):
    """Ends the benchmark with its message."""


def mpirun(ranks: int) -> list[str]:
    return ["mpirun", "-np", str(ranks)]


def timed(command: Sequence[str], log: Path, folder: Optional[Path] = None,
          environment: Optional[Mapping[str, str]] = None) -> float:
    """Runs a command with all its output in `log`, and returns its wall time in seconds."""
    print("$", shlex.join(command), file=sys.stderr, flush=True)
    log.parent.mkdir(parents=True, exist_ok=True)
    with log.open("w") as stream:
        start = time.perf_counter()
        status = subprocess.call(command, cwd=folder, env={**os.environ, **(environment or {})},
                                 stdin=subprocess.DEVNULL, stdout=stream, stderr=stream)
        seconds = time.perf_counter() - start
    if status != 0:
        last_lines = "\n".join(log.read_text(errors="replace").splitlines()[-LINES_SHOWN:])
        raise BenchmarkError(f"that command ended with status {status}; {log} ends:\n{last_lines}")
    return seconds
