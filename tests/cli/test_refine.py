"""`refine`: its meshes, its error bars and its refusals."""
import json

import pytest
from study_bench import Bench, started

pytest_plugins = "run_fixtures"


@pytest.fixture
def bench(lamella, root, tmp_path, quick_start):
    return Bench(lamella, root, tmp_path, quick_start)


def test_refine_scales_the_mesh_at_constant_slip(bench):
    result = bench.refine("4/3,2/3,1", "--set", "bottom.slip_length=1e-4", ranks=2)
    assert bench.numbers("nx") == [31, 46, 61] and bench.numbers("nz") == [8, 12, 16]
    assert bench.column("status") == ["finished"] * 3
    for row, nz in enumerate([8, 12, 16]):
        cell = 0.012 / sum(4 ** (k / (nz - 1)) for k in range(nz))
        assert bench.key(row, "bottom", "slip_length") == 1e-4
        assert bench.numbers("value_fraction")[row] == pytest.approx(cell / (cell + 2e-4))
    assert bench.numbers("beta_max") == pytest.approx([s["beta_max"] for s in bench.summaries()])
    report = json.loads((bench.out / "refinement.json").read_text())
    spacings = [(nx * nz) ** -0.5 for nx, nz in zip(bench.numbers("nx"), bench.numbers("nz"))]
    for name in "beta_max", "time_of_max", "force_peak_1":
        values = bench.numbers(name)
        bar = max(3 * abs(values[2] - values[1]) / (spacings[1] / spacings[2] - 1),
                  (max(values) - min(values)) / (spacings[0] / spacings[2] - 1), values[2] / 1000)
        assert result.values[name] == pytest.approx(values[2], rel=1e-5)
        assert result.values[f"{name}_uncertainty"] == pytest.approx(bar, rel=5e-3)
        assert report[f"{name}_uncertainty"] == pytest.approx(bar)
    assert report["verdict"] == result.values["verdict"]
    assert report["asymptotic"] == ("not asymptotic" not in result.stdout)

    numpy = pytest.importorskip("numpy")
    curves = [[bench.numbers(name, f"{run}/history.csv") for name in ("time", "extent")]
              for run in bench.column("run_folder")[1:]]
    times = [t for curve in curves for t in curve[0] if t <= min(c[0][-1] for c in curves)]
    gap = abs(numpy.interp(times, *curves[0]) - numpy.interp(times, *curves[1])).max()
    assert float(bench.column("curve_difference")[2]) == pytest.approx(gap / 0.003)

    assert len(started(bench.refine("0.5,1", "--set", "bottom.slip_length=1e-4"))) == 1
    assert "--force" in bench.campaign(status=2).stderr


def test_refine_reports_the_narrowest_column(bench):
    bench.refine("1,2", "--set=mesh.grading_x=3", "--set=time.max_steps=1")
    widths = [bench.key(row, "domain", "length") / sum(3 ** (k / (nx - 1)) for k in range(int(nx)))
              for row, nx in enumerate(bench.numbers("nx"))]
    assert bench.numbers("dx") == pytest.approx(widths)


def test_refine_keeps_a_given_end_and_spares_ranks_on_a_narrow_mesh(bench):
    small = ["--set", "time.end=0.002", "--set", "domain.length=0.01", "--set", "mesh.nx=10"]
    result = bench.refine("1,2", *small, ranks=3)
    assert [(s["ranks"], s["time"]) for s in bench.summaries()] == [(2, 0.002), (3, 0.002)]
    assert bench.column("status") == ["incomplete"] * 2
    assert result.values["observed_order"] == "none"
    assert "three meshes" in result.values["verdict"]


@pytest.mark.parametrize("factors, words", [
    ("1,1.001", "same mesh"), ("1,2,20000", "--factors 20000"), ("0.01,1", "--factors 0.01")])
def test_refine_checks_every_factor_first(bench, factors, words):
    assert words in bench.refine(factors, status=2).stderr
    assert not bench.out.exists()


def test_refine_shortens_max_dt_unless_the_study_began_without(bench):
    short = "--set=time.max_dt=1e-4", "--set=time.max_steps=1"
    bench.refine("1,2", *short)
    assert [bench.key(row, "time", "max_dt") for row in (0, 1)] == [1e-4, 5e-5]
    (bench.out / "refinement.json").write_text('{"format_version": 1}')
    for _ in range(2):
        assert "leave out the time step" in bench.refine("1,2", *short).stderr
        assert bench.key(1, "time", "max_dt") == 1e-4


def test_refine_gives_the_effect_of_slip_apart(bench):
    effect = bench.refine("1", "--slip-effect").values["beta_max_slip_effect"]
    plain, = bench.numbers("beta_max")
    slipping = bench.refine("1", "--set=bottom.slip_length=8.32e-5").values["beta_max"]
    assert effect == pytest.approx(slipping - plain, rel=0.01) and effect > 0
