"""make bench, on a mesh too small to time: only what it runs and prints is checked."""
import sys

import pytest
from benchmark import interfoam
from benchmark.impact import HEIGHT, Impact

SMALL = ["--nx=140", "--nz=16", "--Re=500", "--end=0.003", "--repeats=1", "--ranks=1"]


@pytest.fixture
def bench(program, root, build, tmp_path):
    def run(*words, prelude="", **options):
        start = f"import benchmark.__main__ as bench; {prelude}bench.main()"
        return program(sys.executable)("-c", start, "--build", build, "--folder", tmp_path, *SMALL,
                                       *words, env={"PYTHONPATH": str(root / "scripts")}, **options)

    return run


@pytest.mark.parametrize("row, cells", [
    ([0, 0, 0], 0), ([1, 1, 1], 3), ([1, 0, 0], 1), ([1, 0, 0.75, 0.25, 0], 3)])
def test_the_front_is_the_outermost_crossing(row, cells):
    assert interfoam.front(row) == cells


def test_the_wall_cell_starts_a_geometric_series():
    assert Impact(nz=3, grading=4).wall_cell_height == pytest.approx(HEIGHT / (1 + 2 + 4))


def test_without_openfoam_there_is_no_ratio(bench):
    result = bench(prelude="bench.measurements.interfoam.is_installed = lambda: False; ")
    assert "OpenFOAM is not installed" in result.stdout and "ratio" not in result.values
    assert result.values["lamella_snapshots"] == 4
    assert {"lamella_beta_max", "lamella_bytes_per_cell",
            "lamella_nanoseconds_per_cell_step.pressure"} <= set(result.values)


@pytest.mark.skipif(not interfoam.is_installed(), reason="OpenFOAM is not installed")
def test_both_solvers_compute_the_same_impact(bench):
    values = bench().values
    assert values["interfoam_snapshots"] == values["lamella_snapshots"]
    assert values["interfoam_beta_max"] == pytest.approx(values["lamella_beta_max"], rel=0.1)
    assert values["ratio"] == pytest.approx(
        values["interfoam_seconds"] / values["lamella_seconds"], rel=0.01)


def test_a_failed_run_ends_the_benchmark_with_its_cause(bench):
    assert "mesh.nx" in bench("scaling", "--nx=1", status=1).stderr.split("ended with status")[1]
