"""A run may be stopped, killed or starved of disk, and still ends as an unbroken one does."""
import random
import resource
import shutil
import signal
import subprocess
import time
from xml.etree import ElementTree

import numpy as np
import pytest
from run_folder import ENDLESS, message, read_store, wait_until

pytest_plugins = "run_fixtures"

HYSTERESIS = {"bottom.advancing_angle": 110, "bottom.receding_angle": 60}
PHASE_FIELD = {"interface.model": "phase_field", "domain.length": 0.009, "mesh.nx": 30,
               "mesh.nz": 30, "mesh.grading_z": 1}
MODELS = {
    "vof": {},
    "kistler": {"bottom.contact_model": "kistler", **HYSTERESIS},
    "cox_voinov on a side wall": {
        "left.type": "wall", "left.contact_model": "cox_voinov", "left.contact_angle": 70,
        "interface.curvature": "gradient", "pressure.correctors": 2},
    "phase field": {**PHASE_FIELD, "bottom.contact_angle": 70},
    "phase field, kistler": {**PHASE_FIELD, "bottom.contact_model": "kistler", **HYSTERESIS},
    "sphere in a closed box, pfmg": {
        "domain.geometry": "axisymmetric", "right.type": "wall", "domain.gravity": 9.81,
        "pressure.preconditioner": "pfmg", "mesh.nx": 20, "mesh.nz": 12},
}


def steps(count):
    return {"time.max_steps": count, "time.stop_after_peak": "no", "time.end": 1}


@pytest.mark.parametrize("model, ranks", [*((model, None) for model in MODELS), ("kistler", 2)])
def test_a_restart_takes_the_same_steps_to_the_bit(folder, model, ranks):
    whole = folder.beside("whole")
    whole.run({**MODELS[model], **steps(200)}, ranks=ranks)
    for count in 103, 200:  # the first ends between two rows, and between two snapshots
        folder.run({**MODELS[model], **steps(count)}, "--resume", ranks=ranks)
    assert folder.table()["step"][-1] == 200
    assert np.all(np.diff(folder.table()["step"]) > 0)
    assert folder.results() == whole.results()


@pytest.mark.parametrize("model", ["kistler", "phase field"])
def test_a_run_resumes_on_other_ranks(folder, model):
    settings = {**MODELS[model], "pressure.tolerance": 1e-12}
    whole = folder.beside("whole")
    whole.run({**settings, **steps(60)})
    for count, ranks in (40, None), (50, 3), (60, None):
        folder.run({**settings, **steps(count)}, "--resume", ranks=ranks)
    ours, theirs = read_store(folder.snapshots()[-1]), read_store(whole.snapshots()[-1])
    for name in "time", "alpha", "u", "w":
        assert ours[name] == pytest.approx(theirs[name], abs=1e-6 * np.max(abs(theirs[name])))
    assert list(folder.table()["step"]) == list(whole.table()["step"])


@pytest.mark.parametrize("side", ["left", "right"])
def test_a_dynamic_side_wall_is_the_same_on_the_narrowest_slabs(folder, side):
    """Flat cells are smoothed over four columns, so the second rank's arcs end on the wall."""
    settings = {"domain.length": 0.012, "mesh.nx": 16, "mesh.grading_z": 1, "domain.height": 0.04,
                "mesh.nz": 12, "drop.radius": "", "numbers.Re": "", "numbers.We": "",
                "pool.height": 0.018, "liquid.viscosity": 0.01, "interface.surface_tension": 0.07,
                "left.type": "wall", "right.type": "wall", f"{side}.contact_model": "cox_voinov",
                f"{side}.contact_angle": 50, "pressure.tolerance": 1e-12, **steps(20),
                "output.snapshot_interval": 1}
    whole = folder.beside("whole")
    whole.run(settings)
    folder.run(settings, ranks=4)
    ours, theirs = read_store(folder.snapshots()[-1]), read_store(whole.snapshots()[-1])
    for name in "alpha", "u", "w":
        assert ours[name] == pytest.approx(theirs[name], abs=1e-7 * np.max(abs(theirs[name])))


def test_a_finished_run_is_left_alone_or_extended(folder):
    whole = folder.beside("whole")
    whole.run({"time.end": 0.006})
    first = folder.run({"time.end": 0.004})
    before = folder.files()
    again = folder.run({"time.end": 0.004}, "--resume")
    assert {**again.values, "seconds": 0} == {**first.values, "seconds": 0}
    assert folder.files() == before
    folder.run({"time.end": 0.006}, "--resume")
    assert folder.results() == whole.results()


@pytest.mark.parametrize("number, ranks", [
    (signal.SIGTERM, None), (signal.SIGINT, None), (signal.SIGUSR1, None), (signal.SIGUSR1, 2)])
def test_a_signal_stops_the_run_with_a_checkpoint(folder, number, ranks):
    with folder.running(ENDLESS, ranks=ranks) as job:
        wait_until(lambda: folder.rows() > 1, job)
        job.send_signal(number)
        stderr = job.communicate(timeout=300)[1]
    assert job.returncode == 4
    assert stderr.count("--resume continues") == 1
    summary = folder.summary()
    assert summary["status"] == "stopped" and "signal" in summary["message"]
    for store in folder / "checkpoint.h5", folder.snapshots()[-1]:
        assert read_store(store)["step"] == summary["steps"]
    later = summary["steps"] + 3
    assert folder.run({"time.max_steps": later}, "--resume").values["steps"] == later


def test_the_wall_clock_stops_the_run_and_each_restart_gains_ground(folder):
    whole = folder.beside("whole")
    whole.run(steps(20))
    reached = [folder.run({**steps(20), "time.wall_clock": 1e-6}, "--resume", status=4)
               .values["steps"] for _ in range(2)]
    assert 0 < reached[0] < reached[1] < 20
    assert "time.wall_clock" in folder.summary()["message"]
    folder.run(steps(20), "--resume")
    assert folder.results() == whole.results()


@pytest.mark.parametrize("key, value", [
    ("mesh.nx", 44), ("bottom.contact_angle", 80), ("numbers.We", 11), ("numbers.Re", 51)])
def test_other_physics_is_refused_by_its_key(finished, key, value):
    before = finished.files()
    assert key in message(finished.run({key: value}, "--resume", status=2))
    assert finished.files() == before


def test_results_without_a_checkpoint_are_not_thrown_away(finished, folder):
    shutil.copytree(finished.path, folder.path, ignore=shutil.ignore_patterns("checkpoint.h5"))
    before = folder.files()
    assert "no checkpoint.h5" in message(folder.run({}, "--resume", status=2))
    assert folder.files() == before


def test_a_cut_checkpoint_is_named_once(finished, folder):
    shutil.copytree(finished.path, folder.path)
    whole = (folder / "checkpoint.h5").read_bytes()
    (folder / "checkpoint.h5").write_bytes(whole[:len(whole) // 2])
    before = folder.files()
    assert "checkpoint.h5 is cut short" in message(folder.run({}, "--resume", ranks=2, status=2))
    assert folder.files() == before


def test_ten_kills_leave_whole_files_and_the_same_results(folder):
    """The run writes all the time, so most kills fall within a write."""
    settings = {**steps(0), "output.snapshot_interval": 2e-4, "output.history_interval": 1}
    chance = random.Random(18)
    busy = {**settings, "output.checkpoint_interval": 0}
    for moment in range(10):
        with folder.running(busy, "--resume") as job:
            assert "cells" in job.stderr.readline()
            wait_until(lambda: folder.rows() > 5 * moment, job)
            time.sleep(chance.uniform(0, 0.005))
        assert job.returncode == -signal.SIGKILL
        for store in folder.path.rglob("*.h5"):
            assert np.isfinite(read_store(store)["alpha"]).all()
        ElementTree.parse(folder / "snapshots.xdmf")
    whole = folder.beside("whole")
    last = {"time.max_steps": read_store(folder / "checkpoint.h5")["step"] + 10}
    for each in whole, folder:
        each.run({**settings, **last}, "--resume")
    assert folder.results() == whole.results()
    assert not list(folder.path.rglob("*.partial"))


def limit_files(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@pytest.mark.parametrize("size, name", [(50_000, "checkpoint.h5"), (30_000, "000001.h5")])
def test_a_limit_on_files_fails_the_run_and_spares_the_checkpoint(folder, size, name):
    folder.run(steps(10))
    checkpoint = (folder / "checkpoint.h5").read_bytes()
    result = folder.run(steps(60), "--resume", preexec_fn=limit_files(size), status=3)
    assert result.stderr.count(f"{name}: File too large") == 1 and "HDF5" not in result.stderr
    assert folder.summary()["status"] == "failed"
    assert (folder / "checkpoint.h5").read_bytes() == checkpoint
    assert not list(folder.path.rglob("*.partial"))


@pytest.mark.parametrize("launcher", [[], ["mpirun", "-np", "2"]])
def test_a_full_disk_fails_the_run_and_spares_the_checkpoint(program, folder, launcher):
    """On a small file system that only this test sees; its content is then copied out."""
    disk = folder.beside("disk")
    disk.path.mkdir()
    mount = ["--mount", "--map-root-user", "sh", "-c"]
    if not shutil.which("unshare") or subprocess.run(
            ["unshare", *mount, 'mount -t tmpfs none "$0"', disk.path]).returncode != 0:
        pytest.skip("cannot mount a file system")
    script = ('mount -t tmpfs -o size=400k none "$0" && copy=$1 && shift && "$@"; status=$?;'
              'cp -r "$0" "$copy"; exit $status')
    settings = {"output.checkpoint_interval": 0, "output.snapshot_interval": 1e-4}
    result = program("unshare")(*mount, script, disk.path, folder.path, *launcher,
                                folder.lamella.path, *disk.command(settings), status=3)
    assert result.stderr.count("No space left on device") == 1 and "HDF5" not in result.stderr
    step = read_store(folder / "checkpoint.h5")["step"]
    assert step > 0
    assert folder.run({"time.max_steps": step + 2}, "--resume").values["steps"] == step + 2
