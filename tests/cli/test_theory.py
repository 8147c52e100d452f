"""lamella theory. The models' own check values are in tests/unit/test_theory.c."""
import csv
import math
import os

import numpy as np
import pytest

BASE = ("theory", "--Re", 3000, "--We", 416.7)


def test_prints_each_prediction_once(lamella):
    result = lamella(*BASE)
    expected = {"beta_upper": 17.8839, "beta_lower": 10.5276, "beta_correlation": 15.7374,
                "beta_lower_exact": 10.5537, "beta_upper_exact": 17.5001,
                "beta_rim_lamella": 15.2180, "h_star": 0.0897593, "t_star": 47.7588,
                "DeltaG": 161.993, "k1_published": 1.24, "k1_recomputed": 1.21753}
    assert {name: result.values[name] for name in expected} == pytest.approx(expected, rel=1e-5)
    assert len(result.values) == len(result.stdout.splitlines())
    assert result.values["constants"].startswith("published")
    assert result.stderr == ""


def test_prints_once_under_mpirun(lamella):
    assert lamella(*BASE, ranks=2).stdout == lamella(*BASE).stdout


def test_model_without_a_solution_leaves_the_others(lamella):
    result = lamella("theory", "--Re", 5, "--We", 3)
    assert result.values["beta_rim_lamella"].startswith("no solution: the boundary layer")
    assert result.values["beta_energy_budget"] > 1
    assert "beta_lower" in result.stderr


@pytest.mark.parametrize("reynolds, weber, words", [
    (3000, 41.67, "outside"), (1000, 100, "inside"), (1e4, 1000, "splashes")])
def test_names_the_regime(lamella, reynolds, weber, words):
    assert words in lamella("theory", "--Re", reynolds, "--We", weber).values["regime"]


def test_parameters_reach_the_models(lamella):
    values = lamella(*BASE, "--theta", 60, "--alpha", 1.5, "--t0", 3, "--t1", 0.5,
                     "--a", 0.7, "--b", 0.2).values
    assert values["k_t_recomputed"] == pytest.approx((3 * 0.5 * 4 / 1.5) ** (2 / 3))
    assert values["h_star"] == pytest.approx(1.5 * math.sqrt((values["t_star"] + 0.5) / 3000))
    beta = values["beta_energy_budget"]
    surface = 2 / (math.pi * 416.7) * (beta + math.pi / beta)
    dissipated = 4 * 0.7 / (math.pi * math.sqrt(3000)) * beta * math.sqrt(beta - 1)
    assert surface + dissipated + 0.2 == pytest.approx(1 + 4 / 416.7)
    assert values["beta_upper"] == pytest.approx(1.24 * 3000 ** (1 / 3))


@pytest.mark.parametrize("form, peak", [("reduced", "beta_rim_lamella"),
                                        ("full", "beta_rim_lamella_full"),
                                        ("inviscid", "beta_rim_lamella_inviscid")])
def test_curve_conserves_area_and_holds_the_peak(lamella, tmp_path, form, peak):
    path = tmp_path / "curve.csv"
    result = lamella("theory", "--Re", 3000, "--We", 20, "--curve", path, "--model", form)
    curve = np.genfromtxt(path, delimiter=",", names=True)
    assert curve["R"].max() == pytest.approx(result.values[peak])
    assert curve["R"][-1] == pytest.approx(0, abs=1e-6)
    assert curve["V"] + 2 * curve["R"] * curve["h"] == pytest.approx(math.pi)
    assert np.gradient(curve["R"], curve["time"])[1:-1] == pytest.approx(curve["U"][1:-1], abs=1e-3)


def test_curve_retracts_towards_the_taylor_culick_speed(lamella, tmp_path):
    h_star = lamella(*BASE, "--curve", tmp_path / "curve.csv").values["h_star"]
    last = np.genfromtxt(tmp_path / "curve.csv", delimiter=",", names=True)[-1]
    assert last["phase"] == 2
    assert last["U"] == pytest.approx(-math.sqrt(1 / (416.7 * h_star)), rel=0.02)


def test_curve_that_does_not_exist_keeps_the_earlier_file(lamella, tmp_path):
    path = tmp_path / "curve.csv"
    path.write_text("earlier")
    assert "no rim can form" in lamella(*BASE, "--curve", path, "--model", "full", status=2).stderr
    assert [entry.read_text() for entry in tmp_path.iterdir()] == ["earlier"]


def test_table_gives_what_single_calls_give(lamella, root, tmp_path):
    path = tmp_path / "predictions.csv"
    lamella("theory", "--table", root / "cases/campaigns.csv", "-o", path)
    rows = list(csv.DictReader(path.read_text().splitlines()))
    assert len(rows) == 46
    assert sum(float(row["beta_lower"]) < 0 for row in rows) == 32
    numbers = {name: float(cell) for name, cell in rows[0].items() if cell}
    single = lamella(*BASE).values
    assert numbers == pytest.approx({name: single[name] for name in numbers})
    assert rows[0]["beta_rim_lamella_full"] == ""


def test_output_replaces_neither_the_input_nor_a_pipe(lamella, tmp_path):
    table, pipe = tmp_path / "table.csv", tmp_path / "pipe"
    table.write_text("Re,We\n3000,100\n")
    os.mkfifo(pipe)
    assert "is the input" in lamella("theory", "--table", table, "-o", table, status=2).stderr
    assert "not a plain file" in lamella(*BASE, "--curve", pipe, status=2).stderr
    assert table.read_text() == "Re,We\n3000,100\n" and pipe.is_fifo()


@pytest.mark.parametrize("words, named", [
    ("--Re 3000", "--We"),
    ("--Re 0 --We 10", "Re"),
    ("--Re 3000 --We nan", "We"),
    ("--Re 3000 --We 10 --theta 181", "theta"),
    ("--Re 3000 --We 10 --b 2", "--b"),
    ("--Re 3000 --We 10 --model full", "--curve"),
    ("--Re 3000 --We 10 --curve c.csv --model exact", "reduced, full or inviscid"),
    ("--table missing.csv -o out.csv", "missing.csv"),
])
def test_bad_input_gets_one_line(lamella, tmp_path, words, named):
    result = lamella("theory", *words.split(), status=2, cwd=tmp_path)
    assert named in result.stderr and len(result.stderr.splitlines()) == 1
    assert result.stdout == ""
