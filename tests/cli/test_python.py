"""lamella.open, against the program's own numbers and the drop's known shape."""
import re
import shutil
from pathlib import Path

import lamella as package
import numpy as np
import pytest

RADIUS, HEIGHT = 3e-3, 3.5e-3


@pytest.fixture(scope="module")
def out(lamella, small_impact, tmp_path_factory):
    folder = tmp_path_factory.mktemp("python") / "out"
    lamella("run", small_impact, "-o", folder / "impact")
    (folder / "table.csv").write_text('campaign,We,note\n1,5,"a, b"\n1,-1,\n1,10,7\n')
    lamella("campaign", folder / "table.csv", "--case", small_impact, "-o", folder / "paper",
            status=2)
    return folder


@pytest.fixture(scope="module")
def run(out):
    return package.open(str(out / "impact"))


def test_summary_and_history_are_mappings(run):
    assert list(run.history) == (run.folder / "history.csv").read_text().split()[0].split(",")
    assert run.history["step"][-1] == run.summary["steps"]
    assert run.history["extent"].max() / run.case.value("drop.radius") == pytest.approx(
        run.summary["beta_max"], rel=0.01)
    with pytest.raises(KeyError, match="did you mean 'extent'"):
        run.history["extnet"]


def test_fields_and_outlines_give_the_history(run):
    assert len(run.snapshots) > 5
    for snapshot in run.snapshots:
        (row,) = np.flatnonzero(np.isclose(run.history["time"], snapshot.time, rtol=1e-9, atol=0))
        volume = np.diff(snapshot.z_faces) @ snapshot["alpha"] @ np.diff(snapshot.x_faces)
        assert volume == pytest.approx(run.history["liquid_volume"][row], rel=1e-9)
        assert np.vstack(snapshot.outline())[:, 0].max() == pytest.approx(
            run.history["extent"][row], rel=0.005)
    with pytest.raises(KeyError, match="only alpha"):
        run.at(0)["density"]


def test_first_outline_is_the_drop(run):
    (half,), (whole,) = run.at(0).outline(), run.at(0).outline(mirrored=True)
    assert half[[0, -1], 0].tolist() == [0, 0] and (whole[0] == whole[-1]).all()
    assert np.hypot(whole[:, 0], whole[:, 1] - HEIGHT) == pytest.approx(RADIUS, rel=0.03)
    assert whole[:, 0].min() == pytest.approx(-RADIUS, rel=0.03)


def test_nearest_snapshot_is_found_and_a_time_beyond_the_run_refused(run):
    assert run.at(0.0049).time == pytest.approx(0.004)
    assert run.at(run.summary["time"]) is run.snapshots[-1]
    for time in (-1, 5, np.nan):
        with pytest.raises(ValueError, match="outside the run"):
            run.at(time)


def test_row_that_is_still_being_written_is_left_out(run, tmp_path):
    shutil.copy(run.folder / "case.ini", tmp_path)
    (tmp_path / "history.csv").write_text("time,extent\n0,0.003\n1,0.0")
    growing = package.open(tmp_path)
    assert growing.history["extent"].tolist() == [0.003] and growing.summary == {}
    with pytest.raises(package.InputError, match="no snapshots"):
        growing.at(0)


@pytest.mark.parametrize("cut", [
    *(lambda whole, size=size: whole[:size] for size in (0, 3, 8, 40, 600, 9000, -1)),
    lambda whole: bytes(len(whole))])
def test_snapshot_that_a_crash_cut_is_skipped_with_a_warning(run, tmp_path, cut):
    copy = shutil.copytree(run.folder, tmp_path / "copy")
    path = copy / "snapshots/000001.h5"
    path.write_bytes(cut(path.read_bytes()))
    with pytest.warns(RuntimeWarning, match="000001.h5.*skipped") as warned:
        times = [snapshot.time for snapshot in package.open(copy).snapshots]
    assert times == [snapshot.time for snapshot in run.snapshots if snapshot.path.name != path.name]
    assert [warning.filename for warning in warned] == [__file__]
    with pytest.raises(package.InputError, match="000001.h5"):
        package.Snapshot(path)


def test_tilde_is_the_home_folder(out, run, monkeypatch):
    monkeypatch.setenv("HOME", str(out))
    assert package.open("~/impact").folder == package.Run(Path("~/impact")).folder == run.folder
    assert package.Study(Path("~/paper"), "campaign").runs[0].summary
    assert package.Snapshot(Path("~/impact/snapshots/000000.h5"))["alpha"].max() > 0.9
    assert package.Case.read(Path("~/impact/case.ini")).text == run.case.text


def test_folder_named_tilde_opens_by_a_longer_path(run, tmp_path, monkeypatch):
    shutil.copytree(run.folder, tmp_path / "~")
    monkeypatch.chdir(tmp_path)
    assert package.open("./~").at(0).path == tmp_path / "~/snapshots/000000.h5"


def test_campaign_gives_its_rows_and_their_runs(out):
    study = package.open(out / "paper")
    assert study.kind == "campaign" and study.summary["finished"] == 2
    assert study.results["note"].tolist() == ["a, b", "", "7"]
    assert study.results["status"].tolist() == ["finished", "failed", "finished"]
    assert [run.summary["beta_max"] if run else np.nan for run in study.runs] == pytest.approx(
        study.results["beta_max"], nan_ok=True)


def test_pandas(out, run):
    pytest.importorskip("pandas")
    assert run.to_pandas()["extent"].tolist() == run.history["extent"].tolist()
    finished = package.open(out / "paper").to_pandas().query("status == 'finished'")
    assert finished["We"].tolist() == [5, 10]


def test_xarray(run):
    pytest.importorskip("xarray")
    fields = run.to_xarray()
    assert fields["w"].sel(time=0, x=0, z=HEIGHT, method="nearest") == pytest.approx(-1, abs=0.02)
    assert fields["pressure"].attrs["units"] == "Pa"
    assert fields.isel(time=2).identical(run.snapshots[2].to_xarray())


def test_the_manuals_examples_run(root, out, monkeypatch):
    pytest.importorskip("pandas")
    pytest.importorskip("xarray")
    monkeypatch.chdir(out.parent)
    monkeypatch.setenv("MPLBACKEND", "agg")
    examples = re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.DOTALL)
    exec("".join(examples), {})
    assert (out.parent / "outlines.png").read_bytes().startswith(b"\x89PNG")
