"""What version 0.1.0 stored at 51394b0 still opens whole, and is kept.

store.py made the archive. These tests allow a better solver to give other answers;
tests/cli/test_pinned.py holds those.
"""
import h5py
import numpy as np
import pytest
from interface_library import libraries
from store import SHORT_STEPS, SMALL
from stored import SANE, assert_rows_kept, column, computed, rows, snapshots, summary, unpack

# What 0.1.0 itself gives when it resumes each run.
RESUMED_BETA = {"vof": 3.318, "phase-field": 2.633, "dynamic-angle": 1.722}


@pytest.fixture
def store(tmp_path):
    return unpack("0.1.0", tmp_path)


@pytest.fixture
def lamella(program, build, store):
    return lambda *words, **options: program(build / "lamella")(*words, cwd=store, **options)


@pytest.mark.parametrize("name, ranks", [("vof", 2), ("phase-field", None), ("dynamic-angle", 2)])
def test_stopped_run_resumes(lamella, store, name, ranks):
    folder = store / name
    history, pictures, stopped = rows(folder / "history.csv"), snapshots(folder), summary(folder)
    result = lamella("run", folder / "case.ini", "-o", folder, "--resume", "--set=time.wall_clock=",
                     ranks=ranks)

    # The row and the snapshot of the stop itself are off the schedule, and give way.
    resumed = rows(folder / "history.csv")
    assert_rows_kept(history[:-1], resumed)
    pictures.popitem()
    assert len(pictures) == 2 and pictures.items() < snapshots(folder).items()

    assert set(stopped) <= set(summary(folder)) and summary(folder)["status"] == "finished"
    assert result.values["peak_reached"] == "yes"
    assert result.values["beta_max"] == pytest.approx(RESUMED_BETA[name], rel=SANE)
    assert (np.diff(column(resumed, "time")) > 0).all()
    assert (np.diff(column(resumed, "dissipation")) >= 0).all()
    volume = column(resumed, "liquid_volume") + column(resumed, "exported_volume")
    assert volume == pytest.approx(volume[0], rel=1e-9, abs=0)
    # Ten short steps on, the flow is still the stored one.
    for measure in ("kinetic_energy", "contact_radius"):
        assert float(resumed[len(history) - 1][measure]) == pytest.approx(
            float(history[-1][measure]), rel=0.3)
    assert lamella("post", folder).values["beta_max"] == pytest.approx(
        result.values["beta_max"], rel=0.05)


def test_finished_run_goes_on_to_a_later_end(lamella, store):
    folder = store / "finished"
    history, old = rows(folder / "history.csv"), summary(folder)
    result = lamella("run", folder / "case.ini", "-o", folder, "--resume",
                     "--set=time.stop_after_peak=no")
    assert_rows_kept(history[:-1], rows(folder / "history.csv"))
    assert summary(folder)["time"] == pytest.approx(0.04) and old["time"] < 0.03
    assert result.values["beta_max"] == pytest.approx(old["beta_max"], rel=1e-5)


def test_finished_run_is_post_processed_as_before(lamella, store):
    folder = store / "finished"
    old, before = rows(folder / "spreading.csv"), computed(folder)
    (folder / "spreading.csv").unlink()
    lamella("post", folder, ranks=2)
    for name in old[0]:
        assert column(rows(folder / "spreading.csv"), name) == pytest.approx(
            column(old, name), rel=1e-6)
    assert computed(folder) == before


def test_half_finished_campaign_goes_on(lamella, store):
    folder = store / "campaign"
    old = rows(folder / "results.csv")
    assert [row["status"] for row in old] == ["pending", "pending", "stopped", "finished"]
    stopped, finished = (folder / row["run_folder"] for row in old[2:])
    history, before = rows(stopped / "history.csv"), computed(finished)
    with h5py.File(stopped / "snapshots/000000.h5", "r+") as snapshot:
        snapshot.attrs["mark"] = 1  # A run that started again would lose it.

    lamella("campaign", "table.csv", "--case", "impact.ini", "-o", folder, *SMALL, SHORT_STEPS)
    new = rows(folder / "results.csv")
    assert [(row["note"], row["status"]) for row in new] == [
        (row["note"], "finished") for row in old]
    assert old[3].items() <= new[3].items() and computed(finished) == before
    assert_rows_kept(history[:-1], rows(folder / new[2]["run_folder"] / "history.csv"))
    with h5py.File(folder / new[2]["run_folder"] / "snapshots/000000.h5") as snapshot:
        assert "mark" in snapshot.attrs
    assert float(new[2]["beta_max"]) == pytest.approx(RESUMED_BETA["vof"], rel=SANE)


def test_refinement_study_opens_and_takes_a_further_mesh(lamella, store):
    folder = store / "refinement"
    old = rows(folder / "results.csv")
    before = [snapshots(folder / row["run_folder"]) for row in old]
    command = "refine", "impact.ini", "-o", folder, *SMALL
    assert "0.1.0 computed 3 of these rows" in lamella(*command, "--factors=0.6,0.8,1").stderr
    assert all(was.items() <= now.items() for was, now in zip(old, rows(folder / "results.csv")))

    # One bar must not mix two solvers.
    assert "runs all meshes again" in lamella(*command, "--factors=0.6,0.8,1,1.25").stderr
    new = rows(folder / "results.csv")
    assert [row["status"] for row in new] == ["finished"] * 4
    assert {summary(folder / row["run_folder"])["version"] for row in new} == {
        row["lamella_version"] for row in new} == {lamella("--version").stdout.split()[1]}
    assert [snapshots(folder / row["run_folder"].replace("/", "/0.1.0/")) for row in old] == before
    assert float(new[3]["beta_max"]) == pytest.approx(float(old[2]["beta_max"]), rel=SANE)


@pytest.mark.parametrize("name, figures", [
    ("dynamic-angle", {"spreading", "energy", "history", "shapes"}),
    ("campaign", {"collapse"}), ("refinement", {"spreading", "convergence"})])
def test_stored_folder_is_plotted(lamella, name, figures):
    assert figures < set(lamella("plot", name, "--no-animation").values)


def test_every_released_case_is_accepted(lamella, store):
    cases = [*store.glob("cases/*.ini"), *store.glob("*/case.ini"), *store.glob("*/base.ini")]
    assert len(cases) == 24
    for case in cases:
        lamella("check", case)


def test_program_written_for_the_released_header_links_and_runs(program, build, lamella, store):
    program("mpicc")("-Iinclude", "impact.c", *libraries(build), "-o", "impact", cwd=store)
    impact = program(store / "impact")
    ours = lamella("run", "impact.ini", "--set=numbers.We=20", "-o", "program")
    assert impact("impact.ini", 20, "library", cwd=store).values["beta_max"] == pytest.approx(
        ours.values["beta_max"], rel=1e-4)
    assert "numbers.We" in impact("impact.ini", -1, "refused", cwd=store, status=2).stderr
