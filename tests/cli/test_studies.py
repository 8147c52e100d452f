"""`campaign`, on viscous drops three cells in radius."""
import fcntl
import json
import math
import os
import signal

import pytest
from run_folder import wait_until
from study_bench import TABLE, Bench, started

pytest_plugins = "run_fixtures"


@pytest.fixture
def bench(lamella, root, tmp_path, quick_start):
    return Bench(lamella, root, tmp_path, quick_start)


@pytest.fixture(scope="module")
def serial(lamella, root, tmp_path_factory, quick_start):
    bench = Bench(lamella, root, tmp_path_factory.mktemp("serial"), quick_start)
    bench.result = bench.campaign()
    return bench


def rms(values, references):
    return 100 * math.sqrt(sum((v / r - 1) ** 2 for v, r in zip(values, references)) / len(values))


def test_results_repeat_the_rows_in_order_as_text(serial):
    assert serial.column("We") == ["2", "30", "10", "30"]
    assert serial.column("note") == ["'=1+1", 'a "b", c', "$(date) <&>", "-5"]
    assert serial.column("status") == ["finished"] * 4
    for row, summary in enumerate(serial.summaries()):
        assert summary["peak_reached"] and not summary["far_side_reached"]
        for name in "We", "Re", "beta_max":
            assert summary[name] == pytest.approx(serial.numbers(name)[row], rel=1e-10)


def test_equal_rows_run_once_and_the_longest_first(serial):
    runs = serial.column("run_folder")
    assert runs[1] == runs[3]
    assert len(started(serial.result)) == 3
    assert "runs/" + started(serial.result)[0] == runs[1]


def test_errors_are_against_the_reference_and_the_rerun(serial):
    betas, references = serial.numbers("beta_max"), [2, 3, 2.5, 4]
    assert serial.numbers("error_percent") == pytest.approx(
        [100 * (beta / reference - 1) for beta, reference in zip(betas, references)])
    expected = {"rms_error_percent": rms(betas, references),
                "rms_error_percent_campaign_2": rms(betas[2:], references[2:]),
                "rms_error_percent_rerun": rms(betas, [2, 3.5, 2.5, 4])}
    for name, value in expected.items():
        assert serial.result.values[name] == pytest.approx(value, abs=1e-3)
    errors = json.loads((serial.out / "campaign.json").read_text())["errors"]
    assert [entry["campaign"] for entry in errors] == ["1", "2", "all"]
    assert errors[-1]["rms_percent"] == pytest.approx(expected["rms_error_percent"])


def test_results_feed_the_fit(serial):
    assert "k1" in serial.lamella("fit", serial.out / "results.csv").values


def test_results_come_back_as_a_table(bench):
    bench.campaign(table="interface.surface_tension,remark\n0.7,@home\n")
    assert bench.numbers("We") == pytest.approx([3 / 0.7])
    results = (bench.out / "results.csv").read_text()
    assert started(bench.campaign(table=results)) == []
    assert (bench.out / "results.csv").read_text() == results


def test_only_what_has_changed_runs_again(bench):
    assert len(started(bench.campaign("--only", "1"))) == 2
    assert bench.column("campaign") == ["1", "1"]
    assert len(started(bench.campaign())) == 1
    before = bench.numbers("beta_max")
    assert len(started(bench.campaign(table=TABLE.replace("1,2,20", "1,3,20")))) == 1
    after = bench.numbers("beta_max")
    assert after[0] > before[0] and after[1:] == before[1:]
    assert len(started(bench.campaign("--only", "2", "--force"))) == 2
    assert bench.numbers("beta_max") == after
    bench.case.write_text(bench.case.read_text().replace("8.32e-6", "1e-3"))
    assert len(started(bench.campaign())) == 3
    assert all(new != old for new, old in zip(bench.numbers("beta_max"), after))


def test_failed_rows_are_recorded_and_the_others_go_on(bench):
    table = ("We,method,pressure.max_iterations,pressure.tolerance\n"
             "5,,1,1e-14\n-5,,,\n5,lbm,,\n5,vof,,\n")
    result = bench.campaign(table=table, status=3, ranks=2)
    assert bench.column("status") == ["failed", "failed", "unavailable", "finished"]
    assert bench.column("beta_max")[:3] == [""] * 3
    assert "pressure" in bench.column("run_note")[0]
    assert "table.csv:3" in bench.column("run_note")[1]
    assert result.stderr.count("lamella:") == 1


def test_a_misspelt_method_is_bad_input(bench):
    result = bench.campaign(table="We,method\n5,vof\n5,vfo\n", status=2)
    assert bench.column("status") == ["finished", "unavailable"]
    assert "table.csv:3: the method 'vfo'" in result.stderr


@pytest.mark.parametrize("header, remedy", [
    ("We,Theta", "'theta_deg'"), ("Re,Weber number", "'We'"), ("We,Weber number", None),
    ("We,Remark", None), ("We,Diameter (mm)", "'drop.diameter (mm)'")])
def test_a_column_that_has_no_effect_on_a_case_says_how_to_get_one(bench, header, remedy):
    result = bench.campaign("--set=time.max_steps=1", table=f"{header}\n10,50\n")
    warnings = [line for line in result.stderr.splitlines() if "no effect with --case" in line]
    assert [line.split("name it ")[1] for line in warnings] == ([remedy] if remedy else [])
    assert (bench.key(0, "drop", "radius"), bench.numbers("theta_deg")) == (0.003, [90])


@pytest.mark.parametrize("title", ["theta_deg", "bottom.contact_angle"])
def test_a_swept_angle_that_hysteresis_would_hide_is_refused(bench, title):
    hysteresis = "--set=bottom.advancing_angle=110", "--set=bottom.receding_angle=70"
    assert "no effect" in bench.campaign(*hysteresis, table=f"{title}\n60\n120\n", status=2).stderr
    assert not bench.out.exists()


def test_results_name_their_geometry_and_gravity(serial):
    assert (serial.result.values["geometry"], serial.result.values["gravity"]) == ("planar", 0)
    assert serial.column("geometry") == ["planar"] * 4 and serial.numbers("gravity") == [0] * 4
    assert serial.numbers("force_peak_1") == pytest.approx(
        [summary["force_peak_1"] for summary in serial.summaries()])


def test_a_huge_table_is_not_planned_past_the_wall_clock(bench):
    table = "campaign,We\n" + "".join(f"c{row},{5 + row / 1e4}\n" for row in range(100000))
    result = bench.campaign("--set=time.wall_clock=1e-3", table=table, status=4)
    assert "first 500 rows" in result.stderr and started(result) == []
    assert bench.column("status") == ["pending"] * 100000


def test_spare_ranks_join_the_longest_row(bench):
    bench.campaign(table="We,Re\n2,20\n30,60\n", ranks=3)
    assert [summary["ranks"] for summary in bench.summaries()] == [1, 2]


def test_rows_are_refined_to_the_accuracy(bench):
    table = "We,Re\n2,20\n10,40\n"
    result = bench.campaign("--accuracy=30%", table=table, ranks=2)
    assert bench.column("refinement_ended_by") == ["accuracy"] * 2
    assert result.values["rows_ended_by_accuracy"] == 2
    bars = bench.numbers("beta_max_uncertainty")
    assert bars == pytest.approx([s["beta_max_uncertainty"] for s in bench.summaries()], rel=1e-5)
    assert all(0 < bar <= 0.3 * beta for bar, beta in zip(bars, bench.numbers("beta_max")))
    assert started(bench.campaign("--accuracy=30%")) == []
    assert bench.numbers("beta_max_uncertainty") == bars
    assert bench.campaign("--accuracy=0.1%", "--budget=0").values["rows_ended_by_budget"] == 2
    assert bench.numbers("beta_max_uncertainty") == bars


def test_a_spreadsheet_runs_without_a_case(bench):
    bench.table.write_text(
        "Run;D0 [mm];Velocity (m/s);Density (kg/m3);Viscosity (mPa s);Surface tension (mN/m);"
        "Contact angle;We;beta_max;outcome\n"
        "a;2,0;0,5;1\u00a0200;50;60;120;10;1,4;sticks\nb;3,0;0,8;1200;50;60;120;38;n/a;\n"
        "Total;5,0;;;;;;;;\n", encoding="utf-8")
    command = ["campaign", bench.table, "-o", bench.out, "--set=mesh.cells_per_radius=6",
               "--set=time.stop_after_peak=yes"]
    result = bench.lamella(*command, env=bench.env)
    for line in ("'D0 [mm]': drop.diameter, in mm", "'We': only carried along",
                 "table.csv:3: beta_max: 'n/a' is not a number",
                 "table.csv:4: skipped the row 'Total'"):
        assert result.stderr.index(line) < result.stderr.index("runs to do: 2")
    assert result.values["geometry"] == "axisymmetric"
    assert bench.numbers("We") == pytest.approx([5, 19.2])
    assert bench.column("We_given") == ["10", "38"]
    assert bench.column("outcome_given") == ["sticks", ""]
    assert bench.column("beta_max_given") == ["1.4", "n/a"]
    assert result.values["rms_error_percent"] == pytest.approx(
        rms(bench.numbers("beta_max")[:1], [1.4]), abs=1e-3)
    assert bench.key(1, "domain", "length") > 1.5 * bench.key(0, "domain", "length")
    assert "reference" in bench.lamella("plot", bench.out).values

    results = (bench.out / "results.csv").read_text()
    bench.table.write_text(results)
    assert started(bench.lamella(*command, env=bench.env)) == []


def test_method_selects_rows(bench):
    bench.campaign("--method", "vof", table="We,method\n5,dim\n6,vof\n7,\n")
    assert bench.column("We") == ["6", "7"]


@pytest.mark.parametrize("ranks, per_run, sizes", [(3, 1, {1}), (3, 2, {1, 2}), (4, 2, {2})])
def test_groups_give_the_serial_results(serial, bench, ranks, per_run, sizes):
    result = bench.campaign("--ranks-per-run", per_run, ranks=ranks)
    assert sorted(started(result)) == sorted(started(serial.result))
    assert bench.numbers("beta_max") == pytest.approx(serial.numbers("beta_max"), rel=1e-3)
    assert {summary["ranks"] for summary in bench.summaries()} <= sizes
    assert result.stdout.count("rms_error_percent =") == 1


def test_short_domains_and_early_ends_are_extended(bench):
    table = "We,Re,domain.length,mesh.nx,time.end\n30,60,,,\n30,60,0.006,6,\n30,60,,,0.002\n"
    bench.campaign(table=table)
    assert bench.column("status") == ["finished"] * 3
    assert "lengthened" in bench.column("run_note")[1]
    assert "end time" in bench.column("run_note")[2]
    assert bench.key(1, "domain", "length") / bench.key(1, "mesh", "nx") == pytest.approx(0.001)
    betas = bench.numbers("beta_max")
    assert betas == pytest.approx([betas[0]] * 3, rel=0.01)


def test_a_row_cut_short_is_not_reported_as_done(bench):
    result = bench.campaign("--set", "time.max_steps=3")
    assert bench.column("status") == ["incomplete"] * 4
    assert bench.column("error_percent") == [""] * 4
    assert "rms_error_percent" not in result.values


def test_spheres_stand_beside_roisman(bench):
    result = bench.campaign("--set", "domain.geometry=axisymmetric", table="We,Re\n25,32\n")
    assert bench.numbers("beta_roisman") == pytest.approx([2 - 0.37 * 4 / 5])
    assert bench.numbers("beta_energy_budget_3d") == pytest.approx([math.sqrt(4 + 25 / 3)])
    assert "Roisman" in result.stdout
    sphere = ["--set", "domain.geometry=axisymmetric", "--set", "time.max_steps=1", "--force"]
    assert bench.refine("1", *sphere).values["beta_roisman"] == pytest.approx(
        20 ** 0.2 - 0.37 * 20 ** 0.4 / 5 ** 0.5, rel=1e-5)


@pytest.mark.parametrize("arguments, words", [
    (["--only", "1,7"], "campaign '7'"), (["--ranks-per-run", "3"], "--ranks-per-run"),
    (["--resume", "--force"], "not both")])
def test_bad_options_are_refused_before_any_work(bench, arguments, words):
    result = bench.campaign(*arguments, status=2, ranks=2)
    assert result.stderr.count(words) == 1
    assert not bench.out.exists()


def test_other_results_are_kept(bench):
    bench.out.mkdir()
    (bench.out / "results.csv").write_text("mine")
    assert "--force" in bench.campaign(status=2).stderr
    assert (bench.out / "results.csv").read_text() == "mine"


def test_two_campaigns_cannot_share_a_folder(bench):
    with bench.lamella.start(*bench.command, "--set", "time.max_dt=1e-9") as first:
        try:
            wait_until(lambda: any(bench.out.glob("runs/*/history.csv")), first)
            first.send_signal(signal.SIGSTOP)
            assert "in use" in bench.campaign("--force", status=2).stderr
        finally:
            first.send_signal(signal.SIGCONT)
            first.send_signal(signal.SIGUSR1)
        assert first.wait(60) == 4
    assert sorted(bench.column("status")) == ["pending", "pending", "stopped", "stopped"]
    with open(bench.out / ".lock") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)


def test_the_wall_clock_limits_the_whole_campaign(serial, bench):
    bench.campaign("--set", "time.wall_clock=1e-3", status=4)
    assert "finished" not in bench.column("status")
    bench.campaign("--resume")
    assert bench.column("run_folder") == serial.column("run_folder")
    assert bench.column("beta_max") == serial.column("beta_max")


def test_a_killed_campaign_ends_as_an_unbroken_one(bench):
    slow = ["--set", "time.max_dt=2e-5", "--set", "output.checkpoint_interval=0.02"]
    for checkpoints in 1, 2:
        with bench.lamella.start(*bench.command, *slow) as process:
            wait_until(lambda: len(list(bench.out.glob("runs/*/checkpoint.h5"))) >= checkpoints,
                       process)
            os.killpg(process.pid, signal.SIGKILL)
    assert "pending" in bench.column("status") and "finished" in bench.column("status")
    assert len(started(bench.campaign(*slow))) < 3
    resumed = bench.column("beta_max")
    assert len(started(bench.campaign(*slow, "--force"))) == 3
    assert bench.column("beta_max") == resumed
