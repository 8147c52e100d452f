"""A run is estimated before it starts, and a mistyped key does not run or write without end."""
import re

import pytest
from run_folder import message

pytest_plugins = "run_fixtures"

WATER = "impact --diameter 2.5mm --speed 1m/s --liquid water --angle 90".split()


@pytest.mark.parametrize("setting, limit", [
    ("time.end=1e9", "time.step_limit"), ("time.max_dt=1e-15", "time.step_limit"),
    ("time.courant=1e-12", "time.step_limit"),
    ("output.snapshot_interval=1e-7", "output.snapshot_limit")])
def test_a_run_without_end_is_refused_until_its_limit_is_lifted(lamella, tmp_path, setting, limit):
    words = *WATER, f"--set={setting}", "-o", tmp_path / "out"
    refusal = message(lamella(*words, status=2, ranks=2))
    assert limit in refusal and re.search(r"roughly \S+ steps, and \S+ [MG]B", refusal)
    assert not (tmp_path / "out").exists()
    lamella(*words, f"--set={limit}=inf", "--set=output.byte_limit=inf",
            "--set=time.wall_clock=1e-3", status=4)


def test_every_command_keeps_to_the_limits(lamella, small_impact, folder, tmp_path):
    (tmp_path / "table.csv").write_text("We\n5\n")
    for words in (["run"], ["refine", "--factors=1"],
                  ["campaign", tmp_path / "table.csv", "--case"]):
        result = lamella(*words, small_impact, "--set=output.byte_limit=1e4", "-o", folder.path,
                         status=2)
        assert "output.byte_limit" in result.stderr and not folder.path.exists()
    assert "will refuse" in lamella("check", small_impact, "--set=time.max_dt=1e-15").stderr


@pytest.mark.parametrize("settings", [
    {"time.end": 1e9, "output.snapshot_interval": ""},
    {"time.max_dt": 1e-15, "time.max_steps": 2}])
def test_a_run_that_ends_by_itself_is_not_refused(folder, settings):
    folder.run(settings)


def test_a_limit_changes_no_result_and_so_no_runs_name(lamella, small_impact, tmp_path):
    words = "refine", small_impact, "--factors=1", "-o", tmp_path
    lamella(*words)
    assert "runs to do: 0" in lamella(*words, "--set=time.step_limit=inf").stderr


@pytest.mark.parametrize("case, cells", [("water-drop.ini", 12), ("impact.ini", 8),
                                         ("crown.ini", 6), ("static-drop.ini", 8)])
def test_the_estimate_is_said_first_and_is_within_a_factor_of_four(lamella, root, tmp_path, case,
                                                                   cells):
    words = root / "cases" / case, f"--set=mesh.cells_per_radius={cells}"
    estimate, result = lamella("check", *words).values, lamella("run", *words, "-o", tmp_path)
    assert " steps, and " in result.stderr.splitlines()[0]
    written = sum(path.stat().st_size for path in tmp_path.rglob("*.*"))
    assert 0.25 < estimate["estimated_steps"] / result.values["steps"] < 4
    assert 0.25 < 1e6 * estimate["estimated_output_mb"] / written < 4
