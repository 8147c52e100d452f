"""The program under test. tests/conftest.py defines how it is called:

    result = lamella("run", root / "cases/impact.ini", "-o", tmp_path / "out", ranks=2)
    result.values["beta_max"], result.stdout, result.stderr
    lamella("check", "missing.ini", status=2)      # any other status fails the test; default 0
    process = lamella.start("run", ...)            # a Popen, for tests that send signals

Both also take `env` (added to the environment), `cwd` and the other options of Popen.
"""
import pytest


@pytest.fixture(scope="session")
def lamella(program, build):
    return program(build / "lamella")
