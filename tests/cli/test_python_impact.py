"""lamella.impact, and the example that fits a contact angle with it."""
import gc
import sys

import lamella as package
import numpy as np
import pytest

DROP = {"diameter": 2.5e-3, "speed": "93 cm/s", "liquid": "water"}
CELLS = 8
COARSE = {"mesh.cells_per_radius": CELLS}

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")


@pytest.fixture(autouse=True)
def this_build(build, monkeypatch):
    monkeypatch.setenv("LAMELLA_PROGRAM", str(build / "lamella"))
    monkeypatch.setenv("OMPI_MCA_pml", "ob1")


def test_keywords_become_options_and_the_folder_stays(tmp_path):
    folder = tmp_path / "-a $(b) 'c'"
    arguments = {"folder": folder, "settings": {**COARSE, "time.max_steps": 20}, **DROP}
    with pytest.warns(RuntimeWarning, match="before the peak"):
        run = package.impact(surface_tension=0.05, planar=True, film=None, **arguments)
    assert run.summary == package.open(folder).summary and run.summary["geometry"] == "planar"
    assert (run.case.value("drop.radius"), run.case.value("interface.surface_tension")) == (
        1.25e-3, 0.05)
    with pytest.raises(package.InputError, match="--force"):
        package.impact(**arguments)


def test_tilde_is_the_home_folder(build, monkeypatch, tmp_path):
    (tmp_path / "solver").symlink_to(build / "lamella")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("LAMELLA_PROGRAM", "~/solver")
    monkeypatch.chdir(tmp_path)
    run = package.impact(folder="~/x", settings={**COARSE, "time.max_steps": 2}, **DROP)
    assert run.folder == tmp_path / "x" and not (tmp_path / "~").exists()


def test_temporary_results_last_as_long_as_a_snapshot_of_them():
    snapshot = package.impact(settings={**COARSE, "time.max_steps": 2}, **DROP).at(0)
    gc.collect()
    path = snapshot.path
    assert snapshot["alpha"].max() == pytest.approx(1)
    del snapshot
    gc.collect()
    assert not path.parent.parent.exists()


def test_a_wrong_keyword_or_program_is_named(monkeypatch, tmp_path):
    with pytest.raises(package.InputError, match="--angel"):
        package.impact(angel=100, **DROP)
    monkeypatch.setenv("LAMELLA_PROGRAM", str(tmp_path / "absent"))
    with pytest.raises(package.RunError, match="absent"):
        package.impact(**DROP)


def test_the_example_finds_the_angle_of_a_computed_curve(program, root, tmp_path):
    pytest.importorskip("scipy")
    run = package.impact(angle=115, settings={**COARSE, "time.end": 0.008}, **DROP)
    times = np.arange(1, 30) * 2e-4
    radii = np.interp(times + run.summary["time_of_contact"], run.history["time"],
                      run.history["extent"])
    np.savetxt(tmp_path / "r.csv", np.c_[times, radii], delimiter=",", header="time,radius",
               comments="")
    result = program(sys.executable)(root / "docs/examples/fit_angle.py", tmp_path / "r.csv", CELLS,
                                     env={"PYTHONPATH": str(root / "src/python")})
    assert result.values["angle"] == pytest.approx(115, abs=5)
