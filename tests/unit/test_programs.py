"""Runs each cmocka program; those named test_mpi_* run on one rank and on three."""
from pathlib import Path

import pytest

RUNS = [(source.stem, ranks)
        for source in sorted(Path(__file__).parent.glob("test_*.c"))
        for ranks in ((1, 3) if source.stem.startswith("test_mpi_") else (None,))]


@pytest.mark.parametrize("name, ranks", RUNS)
def test_program(program, root, build, tmp_path, name, ranks):
    result = program(build / "tests/unit" / name)(
        ranks=ranks, cwd=root, env={"TMPDIR": str(tmp_path)})
    assert "[       OK ]" in result.stdout
