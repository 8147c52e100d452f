"""`post`, the end of a run at its peak, and HDF5 files that are not what they should be."""
import shutil

import h5py
import numpy as np
import pytest
from lamella import Snapshot
from run_folder import message

pytest_plugins = "run_fixtures"

RADIUS = 0.003


@pytest.fixture
def snapshots(finished, folder):
    """A folder with nothing but the finished run's snapshots."""
    shutil.copytree(finished / "snapshots", folder / "snapshots")
    return folder


def test_the_snapshots_alone_give_the_radii_of_the_run(finished, snapshots):
    result = snapshots.post()
    curve, history = snapshots.table("spreading.csv"), finished.table()
    assert list(curve) == ["time", "contact_radius", "extent", "beta"]
    rows = np.isin(history["time"], curve["time"])
    assert rows.sum() == len(finished.snapshots()) == result.values["snapshots"]
    for name in "contact_radius", "extent":
        assert curve[name] == pytest.approx(history[name][rows], rel=1e-12)
    assert curve["beta"] == pytest.approx(curve["extent"] / RADIUS)
    assert result.values["beta_max"] == pytest.approx(finished.summary()["beta_max"], rel=0.005)
    assert result.values["peak_reached"] == "yes" and result.stderr == ""


def draw(path, fronts):
    """Fills each row up to its front, with a ramp of alpha that interpolation finds exactly."""
    with h5py.File(path, "r+") as store:
        faces = store["x_faces"][...]
        x, dx = (faces[1:] + faces[:-1]) / 2, faces[1]
        store["alpha"][...] = 0
        for row, front in fronts.items():
            store["alpha"][row] = np.clip(0.5 + (front - x) / (4 * dx), 0, 1)


def test_an_overhanging_rim_tells_the_two_radii_apart(snapshots):
    draw(snapshots.snapshots()[5], {0: 0.0111, 1: 0.0123, 2: 0.0101})
    values = snapshots.post().values
    assert (values["beta_max"], values["beta_max_contact"]) == (4.1, 3.7)
    assert values["time_of_max"] == pytest.approx(0.01, abs=0.0005)  # snapshots are 0.002 apart


@pytest.mark.parametrize("fronts, flag, words", [
    ({0: 0.02}, "far_side_reached", "far boundary"),
    ({0: 0.005, 9: 0.005}, "fragmented", "fragments")])
def test_a_doubtful_number_says_so(snapshots, fronts, flag, words):
    draw(snapshots.snapshots()[5], fronts)
    result = snapshots.post()
    assert result.values[flag] == "yes" and words in result.stderr


@pytest.mark.parametrize("settings, words", [
    ({"time.end": 0.008}, "before the peak"),
    ({"domain.length": 0.006, "mesh.nx": 16, "time.end": 0.008}, "far boundary")])
def test_a_run_and_post_give_the_same_warning(folder, settings, words):
    for result in folder.run(settings), folder.post():
        assert result.values["peak_reached"] == "no" and result.stderr.count(words) == 1
    assert words in folder.summary()["warnings"][0]


def test_gaps_in_the_series_are_counted(snapshots):
    paths = snapshots.snapshots()
    paths[2].rename(f"{paths[2]}.partial")
    with h5py.File(paths[3], "r+") as store:
        store["alpha"][4, 4] = np.nan
    result = snapshots.post()
    assert result.values["snapshots"] == len(paths) - 2
    assert "missing from the series: 1" in result.stderr and "not finite: 1" in result.stderr


def test_a_folder_without_snapshots_is_refused(folder):
    assert "holds no snapshots" in message(folder.post(status=2))


@pytest.mark.parametrize("settings", [
    {"drop.z": 0.011, "domain.height": 0.015, "mesh.nz": 28, "drop.deformation": -0.2},
    {"numbers.Re": 3000, "numbers.We": 0.5, "bottom.contact_angle": 50, "mesh.nx": 36,
     "mesh.nz": 24, "mesh.grading_z": 8, "domain.length": 0.012, "domain.geometry": "axisymmetric"},
    {"numbers.Re": 5, "numbers.We": 30, "mesh.nx": 24, "domain.length": 0.009}],
    ids=["a flattened drop narrows as it falls", "capillary waves", "a flat peak"])
def test_stopping_after_the_peak_loses_nothing(folder, settings):
    stopped = folder.run({**settings, "time.end": 1}).values
    assert stopped["peak_reached"] == "yes" and stopped["beta_max"] > 1.5
    later = folder.run({**settings, "time.end": 2 * stopped["time"], "time.stop_after_peak": "no"},
                       "--resume").values
    assert later["steps"] > stopped["steps"]
    assert later["beta_max"] == pytest.approx(stopped["beta_max"], rel=0.002)


def cut(path):
    path.write_bytes(path.read_bytes()[:path.stat().st_size // 2])


def empty(path):
    path.write_text("")


def zero(path):
    path.write_bytes(bytes(path.stat().st_size))


CRASHES = cut, empty, zero


def make_foreign(path):
    with h5py.File(path, "w") as store:
        store["temperature"] = np.ones(3)


def make_newer(path):
    with h5py.File(path, "r+") as store:
        store.attrs["format_version"] = 99


def reshape(path):
    with h5py.File(path, "r+") as store:
        del store["alpha"]
        store["alpha"] = np.ones((2, 2))


@pytest.mark.parametrize("damage, words", [
    (cut, "cut short"), (make_foreign, "not a Lamella"), (make_newer, "version 99"),
    (reshape, "'alpha'"), (empty, "not an HDF5 file")])
def test_a_wrong_file_is_named_in_one_line(finished, folder, damage, words):
    shutil.copytree(finished.path, folder.path)
    snapshot, checkpoint = folder.snapshots()[3], folder / "checkpoint.h5"
    damage(snapshot)
    damage(checkpoint)
    before = folder.files()
    refusals = {checkpoint: folder.run({}, "--resume", status=2)}
    if damage not in CRASHES:
        refusals[snapshot] = folder.post(status=2)
    for path, result in refusals.items():
        assert str(path) in message(result) and words in message(result)
    assert folder.files() == before


@pytest.mark.parametrize("damage", CRASHES)
def test_a_snapshot_that_a_crash_has_damaged_is_skipped(finished, snapshots, damage):
    damage(snapshots.snapshots()[3])
    result = snapshots.post()
    assert result.values["snapshots"] == len(finished.snapshots()) - 1
    assert "warning" in result.stderr and "000003.h5" in result.stderr


def test_snapshots_of_another_run_are_refused(snapshots):
    other = snapshots.beside("other")
    other.run({"bottom.contact_angle": 50, "time.max_steps": 1})
    shutil.copy(other.snapshots()[1], snapshots.snapshots()[1])
    assert "000001.h5 is from another run" in message(snapshots.post(status=2))


def paint(path, inside):
    """Sets alpha to the share of each cell's 12 x 12 points for which inside(x, z) holds."""
    with h5py.File(path, "r+") as store:
        x, z = (faces[:-1, None] + np.diff(faces)[:, None] * (np.arange(12) + 0.5) / 12
                for faces in (store["x_faces"][...], store["z_faces"][...]))
        store["alpha"][...] = inside(x[None, None], z[:, :, None, None]).mean(axis=(1, 3))


def disc(x0, z0, radius):
    return lambda x, z: np.hypot(x - x0, z - z0) < radius


def row_of(folder, name, number):
    return {column: values[number] for column, values in folder.table(name).items()}


def test_a_speck_is_no_fragment_and_sets_no_radius(snapshots):
    before = snapshots.post().values
    with h5py.File(snapshots.snapshots()[5], "r+") as store:
        store["alpha"][:3, -3:] = 1
    assert snapshots.post().values == before
    assert row_of(snapshots, "shape.csv", 5)["fragments"] == 1


def test_a_rim_a_lamella_and_a_bubble_have_their_drawn_sizes(snapshots):
    rim, bubble = disc(0.0101, 0, 0.0025), disc(0.002, 0.0015, 0.0008)
    paint(snapshots.snapshots()[5], lambda x, z: rim(x, z) | (
        (x < 0.01) & (z < np.maximum(0.0009, 0.005 - 0.7 * x)) & ~bubble(x, z)))
    snapshots.post()
    shape = row_of(snapshots, "shape.csv", 5)
    assert shape["rim_radius"] == pytest.approx(0.0101, abs=5e-5)
    assert shape["lamella_thickness"] == pytest.approx(0.0009, rel=0.02)
    assert shape["axis_height"] == pytest.approx(0.005 - 0.7 * 0.015 / 80, rel=0.01)
    assert shape["entrapped_gas"] == pytest.approx(np.pi * 0.0008**2, rel=0.1)
    assert row_of(snapshots, "shape.csv", 0)["underside"] == pytest.approx(0.0005, abs=1e-5)


def test_outlines_are_those_of_contourpy(snapshots):
    """On seeded heaps of discs, some cut by the sides and some hollow."""
    random = np.random.default_rng(3)
    for path in snapshots.snapshots()[1:]:
        x0, z0 = random.uniform(0, 0.015, 4), random.uniform(0, 0.009, 4)
        paint(path, lambda x, z: np.any([disc(*at, 0.0025)(x, z) for at in zip(x0, z0)], axis=0)
              & ~disc(x0[0], z0[0], 0.001)(x, z))
    snapshots.post()
    table = snapshots.table("outlines.csv")
    for snapshot in map(Snapshot, snapshots.snapshots()):
        now = table["time"] == snapshot.time
        points, pieces = np.c_[table["x"], table["z"]][now], table["piece"][now]
        ours = [points[pieces == piece] for piece in np.unique(pieces)]
        lengths = [sum(np.hypot(*np.diff(line, axis=0).T).sum() for line in lines)
                   for lines in (ours, snapshot.outline())]
        assert lengths[0] == pytest.approx(lengths[1], rel=0.01)
        theirs = np.vstack(snapshot.outline())
        assert abs(theirs[:, None] - points).sum(axis=2).min(axis=1).max() < 1e-12


def test_the_walls_loads_are_those_of_the_run_and_of_python(finished, snapshots):
    snapshots.post()
    table, history = snapshots.table("wall.csv"), finished.table()
    snapshot = Snapshot(snapshots.snapshots()[2])
    now, (row,) = table["time"] == snapshot.time, np.flatnonzero(history["time"] == snapshot.time)
    for name, values in snapshot.wall().items():
        assert table[name][now] == pytest.approx(values, rel=1e-9)
    assert table["pressure"][now].max() == pytest.approx(history["wall_pressure_max"][row])
    assert abs(table["shear"][now]).max() == pytest.approx(history["wall_shear_max"][row])
