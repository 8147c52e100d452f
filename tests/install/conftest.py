"""Runs make as a user would: with nothing inherited from the make that started the tests."""
import os
import re

import pytest


@pytest.fixture(scope="session")
def last_settings(build):
    """The variables that the build under test was made with."""
    return dict(re.findall(r"^LAST_(\w+) = (.*)$", (build / "config.mk").read_text(), re.MULTILINE))


@pytest.fixture(scope="session")
def make(program, last_settings):
    """make(folder, word...) starts with the settings that found this machine's libraries."""
    inherited = ("MAKEFLAGS", "MAKELEVEL", "BUILD", "PREFIX", "DESTDIR")
    settings = [f"{name}={value}" for name, value in last_settings.items() if value]
    cores = len(os.sched_getaffinity(0))

    def run(folder, *words, **options):
        return program("env")(*(f"--unset={name}" for name in inherited), *settings,
                              "make", f"-j{cores}", *words, cwd=folder, **options)

    return run


@pytest.fixture(scope="session")
def install(make, root, build):
    """Installs the build under test as it stands."""
    return lambda *words: make(root, "--old-file=all", f"BUILD={os.path.relpath(build, root)}",
                               "install", *words)


@pytest.fixture(scope="session")
def prefix(install, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed") / "my software"
    install(f"PREFIX={folder}")
    return folder
