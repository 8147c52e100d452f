"""Fixtures of the physics tests, which measure with the modules of scripts/validation."""
import itertools

import pytest
from validation.benchmark import FIRST_AND_LAST_SNAPSHOTS, Job
from validation.runs import CASES, Run, set_options


@pytest.fixture
def simulate(lamella, tmp_path):
    """simulate("film.ini", settings, more_settings, ranks=2) runs a file of cases/."""
    folders = (tmp_path / str(number) for number in itertools.count())

    def run(case, *layers, ranks=None):
        settings = dict(FIRST_AND_LAST_SNAPSHOTS)
        for layer in layers:
            settings.update(layer)
        folder = next(folders)
        lamella("run", CASES / case, "-o", folder, *set_options(settings), ranks=ranks)
        return Run(folder)

    return run


@pytest.fixture
def measure(lamella, tmp_path):
    """measure(benchmark, level, variant) gives the readings of one run of a benchmark."""
    def launch(arguments):
        return lamella(*arguments).stdout

    def readings(benchmark, level, variant="", overrides=None):
        run = Job(benchmark, variant, level).execute(launch, tmp_path, overrides or {})
        return benchmark.measure(run)

    return readings
