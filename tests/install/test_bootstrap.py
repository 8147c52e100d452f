"""scripts/bootstrap, with stand-ins for the package tools and make that only write down calls."""
import os

import pytest


@pytest.fixture
def bootstrap(program, root, tmp_path):
    """Runs `bootstrap test` where just the given packages are missing, and returns the calls."""
    listing = program("bash")("-c", 'source scripts/packages.sh; echo "${packages[@]}"', cwd=root)

    def run(missing, user=0, apt_status=0, status=0):
        present = " ".join(sorted(set(listing.stdout.replace("|", " ").split()) - set(missing)))
        record = f'echo "${{0##*/}} $*" >> "{tmp_path}/calls"'
        tools = {"dpkg-query": f"printf 'installed %s \\n' {present}", "id": f"echo {user}",
                 "apt-get": f"{record}; exit {apt_status}", "sudo": record, "make": record}
        for name, body in tools.items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
            (tmp_path / name).chmod(0o755)
        program(root / "scripts/bootstrap")("test", cwd=tmp_path, status=status,
                                            env={"PATH": f"{tmp_path}:{os.environ['PATH']}"})
        return [line.split() for line in (tmp_path / "calls").read_text().splitlines()]

    return run


@pytest.mark.parametrize("rival", ["python3-vtk9", "python3-paraview"])
def test_a_machine_with_either_of_two_rival_packages_is_left_alone(bootstrap, rival):
    calls = bootstrap(missing=[rival])
    assert {call[0] for call in calls} == {"make"} and calls[-1] == ["make", "test"]


def test_a_machine_with_neither_gets_the_vtk_that_reads_xdmf(bootstrap):
    _, install, *_ = bootstrap(missing=["python3-vtk9", "python3-paraview"])
    assert install[-2:] == ["--no-install-recommends", "python3-paraview"]


@pytest.mark.parametrize("user, installer", [(0, "apt-get"), (1000, "sudo")])
def test_only_what_is_missing_and_needed_is_installed(bootstrap, user, installer):
    _, install, *_ = bootstrap(missing=["libhypre-dev", "clang-tidy"], user=user)
    assert install[0] == installer and "--no-remove" in install
    assert install[install.index("install") + 1:] == ["--no-install-recommends", "libhypre-dev"]


def test_a_failed_installation_stops_the_build(bootstrap):
    calls = bootstrap(missing=["libhypre-dev"], apt_status=100, status=100)
    assert {call[0] for call in calls} == {"apt-get"}


def test_an_unknown_word_gets_the_usage(program, root):
    assert program(root / "scripts/bootstrap")("tests", status=2).stderr.startswith("Usage:")
