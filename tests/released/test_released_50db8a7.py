"""What version 0.1.0 stored at 50db8a7 still opens whole, and is kept. store.py made the archive.

A study with error bars may run all its meshes again when it needs one more, since a bar must not
mix two solvers. Its old meshes may then move, but stay whole.
"""
import json
import sys
from concurrent.futures import ThreadPoolExecutor

import h5py
import lamella as package
import numpy as np
import pytest
from interface_library import libraries
from store import COMMANDS
from stored import SANE, assert_rows_kept, column, computed, rows, snapshots, summary, unpack

# What the release itself gives when it resumes each run, and the spreadsheet.
RESUMED = {"marker": {"crown_radius": 0.00636, "crater_depth": 0.0006},
           "thinning": {"beta_max": 3.318, "force_peak_1": 0.00747},
           "moving-wall": {"beta_max": 2.916, "beta_left": 4.110, "beta_right": 1.780,
                           "force_peak_1": 1.133}}
SPREADSHEET_BETA = [1.561, 1.392, 1.742, 1.444]

on_one_rank_and_two = pytest.mark.parametrize("ranks", [None, 2])


@pytest.fixture
def store(tmp_path):
    return unpack("50db8a7", tmp_path)


@pytest.fixture
def lamella(program, build, store):
    return lambda *words, **options: program(build / "lamella")(*words, cwd=store, **options)


@pytest.fixture
def resume(lamella):
    """Repeats the command that made a folder."""
    def command(name, *words, **options):
        given = {word.partition("=")[0] for word in words}
        kept = [word for word in COMMANDS[name] if word.partition("=")[0] not in given]
        return lamella(*kept, *words, "-o", name, "--resume", **options)
    return command


def contents(folder):
    return {path.relative_to(folder): path.read_bytes()
            for path in folder.rglob("*") if path.is_file() and path.name != ".lock"}


def meshes(folder):
    """The finished runs of a study, without those that only repeat their own finest mesh."""
    return [path.parent for path in folder.glob("runs/**/summary.json")
            if summary(path.parent)["status"] == "finished" and not (path.parent / "runs").exists()]


def assert_kept_somewhere(old, folder):
    found = [contents(run) for run in meshes(folder)]
    for files in old:
        assert any(files.items() <= others.items() for others in found)


def assert_sane_bar(result, released):
    beta, bar = float(result["beta_max"]), float(result["beta_max_uncertainty"])
    assert beta == pytest.approx(float(released["beta_max"]), rel=SANE)
    assert 0 < bar < beta / 2


def marked_volume(snapshot):
    with h5py.File(snapshot) as file:
        rings, heights = np.diff(file["x_faces"][()] ** 2), np.diff(file["z_faces"][()])
        return np.pi * heights @ file["marker"][()] @ rings


@on_one_rank_and_two
@pytest.mark.parametrize("name", RESUMED)
def test_stopped_run_resumes(lamella, resume, store, name, ranks):
    folder = store / name
    history, pictures, stopped = rows(folder / "history.csv"), snapshots(folder), summary(folder)
    result = resume(name, ranks=ranks).values

    # The row and the snapshot of the stop itself are off the schedule, and give way.
    resumed = rows(folder / "history.csv")
    assert_rows_kept(history[:-1], resumed)
    assert snapshots(folder)["000000.h5"] == pictures["000000.h5"]
    assert set(stopped) <= set(summary(folder)) and summary(folder)["status"] == "finished"
    assert {key: result[key] for key in RESUMED[name]} == pytest.approx(RESUMED[name], rel=SANE)

    assert (np.diff(column(resumed, "time")) > 0).all()
    volume = column(resumed, "liquid_volume") + column(resumed, "exported_volume")
    assert volume == pytest.approx(volume[0], rel=1e-9, abs=0)
    # At most twenty short steps on, the flow and its books are still the stored ones.
    for measure in ("kinetic_energy", "dissipation", "contact_radius"):
        assert float(resumed[len(history) - 1][measure]) == pytest.approx(
            float(history[-1][measure]), rel=SANE, abs=0)
    if name == "marker":
        first, *_, last = sorted(folder.glob("snapshots/*.h5"))
        assert marked_volume(last) == pytest.approx(marked_volume(first), rel=0.01, abs=0)
    measure = next(iter(RESUMED[name]))
    assert lamella("post", name).values[measure] == pytest.approx(result[measure], rel=SANE)


@on_one_rank_and_two
def test_stopped_impact_finishes_and_keeps_its_meshes(resume, store, ranks):
    folder = store / "impact-stopped"
    old = [contents(run) for run in meshes(folder)]
    assert len(old) == 2
    resumed = resume("impact-stopped", ranks=ranks)
    result = resumed.values
    assert resumed.stderr.count("0.1.0 began this study") == 1
    assert "0.1.0" not in {summary(run)["version"] for run in folder.glob("runs/*x*")}
    assert result["status"] == "finished" and result["peak_reached"] == "yes"
    assert_sane_bar(result, summary(store / "impact-finished"))
    assert_kept_somewhere(old, folder)
    assert package.open(folder).summary["beta_max"] == pytest.approx(result["beta_max"], rel=1e-5)


@on_one_rank_and_two
@pytest.mark.parametrize("name, count", [("impact-finished", 3), ("accuracy", 3),
                                         ("refinement", 4)])
def test_finished_study_is_reported_without_computing(resume, store, name, count, ranks):
    def reported():
        if name == "impact-finished":
            return summary(folder)
        if name == "refinement":
            return json.loads((folder / "refinement.json").read_text())
        return rows(folder / "results.csv")[0]

    folder = store / name
    old, before = reported(), {run: computed(run) for run in meshes(folder)}
    assert len(before) == count
    result = resume(name, ranks=ranks)
    assert "warning: Lamella 0.1.0 computed" in result.stderr
    assert {run: computed(run) for run in meshes(folder)} == before
    assert set(old) <= set(reported())
    for measure in ("beta_max", "time_of_max", "force_peak_1"):
        assert float(reported()[measure]) == pytest.approx(float(old[measure]), rel=1e-9)
    assert_sane_bar(reported(), old)
    assert f"{float(old['beta_max']):.3f}" in result.stdout


@pytest.mark.parametrize("name, option, ranks", [
    ("accuracy", "--accuracy=5%", None), ("refinement", "--factors=0.6,0.8,1,1.25", 2)])
def test_finished_study_goes_on_to_a_finer_mesh(resume, store, name, option, ranks):
    folder = store / name
    released = rows(folder / "results.csv")[-1]
    old = [contents(run) for run in meshes(folder)]
    resume(name, option, ranks=ranks)
    finest = rows(folder / "results.csv")[-1]
    if name == "accuracy":  # The stored bar is 5.4%.
        assert float(finest["beta_max_uncertainty"]) <= 0.05 * float(finest["beta_max"])
    else:
        assert finest["nx"] == "35"
    assert_sane_bar(finest, released)
    assert_kept_somewhere(old, folder)


@on_one_rank_and_two
def test_half_finished_spreadsheet_goes_on(resume, store, ranks):
    folder = store / "spreadsheet"
    old = rows(folder / "results.csv")
    assert [row["status"] for row in old] == ["finished", "finished", "pending", "stopped"]
    before = [computed(folder / row["run_folder"]) for row in old[:2]]
    stopped = folder / old[3]["run_folder"]
    history = rows(stopped / "history.csv")
    with h5py.File(stopped / "snapshots/000000.h5", "r+") as snapshot:
        snapshot.attrs["mark"] = 1  # A run that started again would lose it.

    resume("spreadsheet", ranks=ranks)
    new = rows(folder / "results.csv")
    assert [(row["note"], row["status"]) for row in new] == [
        (row["note"], "finished") for row in old]
    assert all(was.items() <= now.items() for was, now in zip(old[:2], new))
    assert [computed(folder / row["run_folder"]) for row in old[:2]] == before
    assert new[3]["run_folder"] == old[3]["run_folder"]
    assert_rows_kept(history[:-1], rows(stopped / "history.csv"))
    with h5py.File(stopped / "snapshots/000000.h5") as snapshot:
        assert "mark" in snapshot.attrs
    assert column(new, "beta_max") == pytest.approx(SPREADSHEET_BETA, rel=SANE)


def test_a_run_that_changes_solver_says_so(resume):
    assert "Lamella 0.1.0 began this run" in resume("thinning").stderr


def test_old_figures_stay_with_their_results_and_go_with_them(lamella, resume, store):
    folder = store / "impact-finished"
    figures, report = contents(folder / "figures"), (folder / "report.html").read_bytes()
    resume("impact-finished")
    assert figures and contents(folder / "figures") == figures
    assert (folder / "report.html").read_bytes() == report
    (folder / "figures/mine.png").write_text("mine")
    words = [word for word in COMMANDS["impact-finished"] if not word.startswith("--angle")]
    lamella(*words, "--angle=60", "-o", folder, "--force")
    assert not (folder / "report.html").exists()
    assert [path.name for path in folder.glob("figures/*")] == ["mine.png"]


def test_finished_impact_is_post_processed_as_before(lamella, store):
    folder = store / "impact-finished"
    tables = {name: rows(folder / name)
              for name in ("spreading.csv", "shape.csv", "outlines.csv", "wall.csv")}
    before = computed(folder)
    for name in tables:
        (folder / name).unlink()
    lamella("post", folder, ranks=2)
    assert computed(folder) == before
    for name, old in tables.items():
        new = rows(folder / name)
        assert set(old[0]) <= set(new[0])
        assert {row["time"] for row in new} == {row["time"] for row in old}
    for name, measure in [("spreading.csv", "beta"), ("shape.csv", "axis_height"),
                          ("wall.csv", "pressure")]:
        assert column(rows(folder / name), measure) == pytest.approx(
            column(tables[name], measure), rel=SANE, nan_ok=True)


def test_stored_runs_open_from_python_and_are_post_processed(lamella, store):
    folders = [path.parent for path in store.rglob("history.csv")]
    assert len(folders) == 21
    before = contents(store)
    for folder in folders:
        run, history = package.open(folder), rows(folder / "history.csv")
        assert summary(folder).items() <= run.summary.items()
        for name in history[0]:
            np.testing.assert_array_equal(run.history[name], column(history, name), name)
        assert [snapshot.path.name for snapshot in run.snapshots] == list(snapshots(folder))
        last = run.at(run.summary["time"])
        with h5py.File(last.path) as file:
            for name in set(file) - {"x_faces", "z_faces"}:
                np.testing.assert_array_equal(last[name], file[name][()], name)
        assert last.outline()
    assert contents(store) == before

    for name in ("impact-stopped/runs/19x23_*", "spreadsheet/runs/We2.195_*", "accuracy/runs/We*",
                 "refinement/runs/28x14_*", *RESUMED):
        (folder,) = store.glob(name)
        lamella("post", folder)
        assert float(rows(folder / "spreading.csv")[-1]["extent"]) == pytest.approx(
            float(rows(folder / "history.csv")[-1]["extent"]), rel=SANE)


@pytest.mark.parametrize("name, kind", [("spreadsheet", "campaign"), ("accuracy", "campaign"),
                                        ("refinement", "refinement")])
def test_stored_study_opens_from_python(store, name, kind):
    study, table = package.open(store / name), rows(store / name / "results.csv")
    assert study.kind == kind and set(table[0]) <= set(study.results)
    assert list(study.results["status"]) == [row["status"] for row in table]
    for row, run, beta in zip(table, study.runs, study.results["beta_max"]):
        assert (run is None) == (row["status"] == "pending")
        if row["status"] == "finished":
            assert run.summary["beta_max"] == pytest.approx(beta, rel=1e-9)


def test_stored_folders_are_plotted(program, build, store):
    run = {"energy", "shapes"}
    (mesh,) = store.glob("impact-stopped/runs/19x23_*")
    expected = {"impact-finished": {"spreading", "measures", *run}, mesh: run,
                "marker": {"measures", *run}, "thinning": run, "moving-wall": run,
                "spreadsheet": {"reference", "roisman"}, "accuracy": {"reference", "roisman"},
                "refinement": {"spreading", "convergence"}}
    replaced = [store / "impact-finished" / name
                for name in ("report.html", "figures/shapes.png", "figures/shapes.pdf")]
    times = [path.stat().st_mtime for path in replaced]
    before = {path: computed(path.parent) for path in store.rglob("history.csv")}

    def plot(name):
        return program(build / "lamella")("plot", name, "--no-animation", cwd=store).values

    with ThreadPoolExecutor(2) as pool:
        for name, drawn in zip(expected, pool.map(plot, expected)):
            assert expected[name] | {"report"} <= set(drawn), name
    assert all(path.stat().st_mtime != time for path, time in zip(replaced, times))
    assert {path: computed(path.parent) for path in before} == before


def test_every_released_case_is_accepted(lamella, store):
    cases = list(store.rglob("*.ini"))
    assert len(cases) == 64
    for case in cases:
        lamella("check", case)


def test_released_c_example_links_and_runs(program, build, store):
    program("mpicc")("-Iinclude", "examples/impact.c", *libraries(build), "-o", "impact", cwd=store)
    result = program(store / "impact")("refinement/base.ini", 10, "library", cwd=store)
    assert result.values["beta_max"] == pytest.approx(
        float(rows(store / "refinement/results.csv")[-1]["beta_max"]), rel=SANE)


def test_released_python_example_fits_an_angle(program, root, build, lamella, store):
    lamella("impact", "--diameter=2.5mm", "--speed=0.93", "--liquid=water", "--angle=115",
            "--set=mesh.cells_per_radius=5", "--set=time.end=4ms", "-o", "measured")
    run = package.open(store / "measured")
    table = np.c_[run.history["time"] - run.summary["time_of_contact"], run.history["extent"]]
    np.savetxt(store / "r.csv", table, delimiter=",", header="time,radius", comments="")
    result = program(sys.executable)("examples/fit_angle.py", "r.csv", 5, cwd=store, env={
        "PYTHONPATH": str(root / "src/python"), "LAMELLA_PROGRAM": str(build / "lamella")})
    assert result.values["angle"] == pytest.approx(115, rel=SANE)
