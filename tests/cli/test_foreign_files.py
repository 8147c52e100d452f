"""No command removes or replaces a file that it did not write, unless --force is given; and with
--force, nothing stale is left."""
import fcntl
import json
import re
import shutil

import pytest
from foam_case import FoamCase

pytest_plugins = "run_fixtures"

MINE = b"time,radius\n0,1\n"
SHORT = "--set=time.max_steps=2"
DROP = ["--We=5", "--Re=20", "--set=mesh.cells_per_radius=6", "--set=time.stop_after_peak=yes"]


@pytest.fixture(scope="module")
def commands(small_impact, tmp_path_factory):
    """Those that fill a folder, which follows as -o."""
    table = tmp_path_factory.mktemp("table") / "table.csv"
    table.write_text("We\n5\n")
    campaign = ["campaign", table, "--case", small_impact]
    return {"run": ["run", small_impact], "impact": ["impact", *DROP, "--angle=120"],
            "run --accuracy": ["run", small_impact, "--accuracy=90%"], "campaign": campaign,
            "campaign --accuracy": [*campaign, "--accuracy=90%"],
            "refine": ["refine", small_impact, "--factors=0.6"]}


@pytest.fixture(scope="module")
def call(lamella, quick_start):
    return lambda *words, **options: lamella(*words, env=quick_start, **options)


@pytest.fixture(scope="module")
def samples(call, commands, tmp_path_factory):
    """A folder of each command's. The run's also has what `post` and `plot` add."""
    root = tmp_path_factory.mktemp("samples")
    for name, words in commands.items():
        call(*words, "-o", root / name)
    call("post", root / "run")
    call("plot", root / "run", "--no-animation")
    return root


def files(folder):
    return {str(path.relative_to(folder)): path.read_bytes()
            for path in folder.rglob("*") if path.is_file() and path.name != ".lock"}


def few(names):
    """Two snapshots and the first of several meshes stand for the others."""
    meshes = sorted({found[0] for name in names
                     if (found := re.search(r"runs/\d+x\d+_\w+", name))})
    return {name for name in names if not re.search(r"snapshots/(?!00000[01])", name)
            and not any(mesh in name for mesh in meshes[1:])}


@pytest.fixture(scope="module")
def top_names(samples):
    """Every name that any command uses outside the folders of a study's runs."""
    names = {name for folder in samples.iterdir() for name in few(files(folder))
             if not re.match(r"runs/.*/", name)}
    assert {"spreading.csv", "case.ini", "runs/base.ini", "results.csv", "report.html",
            "figures/shapes.pdf", "snapshots/000000.h5", "refinement.json"} < names
    return names | {"snapshots/000099.h5", "outcome.csv"}


def plant(folder, names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(MINE)


def persist(call, words, folder, names):
    """Plants the names and their partial forms, and moves each file that a refusal names, until
    the command succeeds. Returns those files."""
    planted = {name + suffix for name in names for suffix in ("", ".partial")}
    plant(folder, planted)
    moved = set()
    while True:
        result = call(*words, status=None)
        assert all((folder / name).read_bytes() == MINE for name in planted), result.stderr
        if result.returncode == 0:
            return moved
        assert result.returncode == 2, result.stderr
        named = {name for name in planted
                 if re.search(re.escape(f"{folder}/{name}") + "[ :]", result.stderr)}
        assert named, result.stderr
        for name in named:
            (folder / name).unlink()
        planted -= named
        moved |= named


@pytest.mark.parametrize("command", ["run", "impact", "run --accuracy", "campaign", "refine"])
def test_a_new_result_spares_the_users_files(call, commands, top_names, tmp_path, command):
    moved = persist(call, [*commands[command], "-o", tmp_path], tmp_path, top_names)
    study = command in ("campaign", "refine")
    assert {"results.csv", "base.ini"} <= moved if study else {
        "case.ini", "spreading.csv", "wall.csv", "shape.csv", "outlines.csv"} <= moved
    assert "report.html" not in moved and ("results.csv" in moved) == study


@pytest.mark.parametrize("command", ["impact", "campaign", "campaign --accuracy", "refine"])
def test_the_runs_of_a_study_spare_them_too(call, commands, samples, tmp_path, command):
    names = {name for name in few(files(samples / command)) if re.match(r"runs/.*/", name)}
    call(*commands[command], "-o", tmp_path, "--set=time.wall_clock=1e-6", status=4)
    for run in tmp_path.glob("runs/*/"):
        if run.is_dir():
            shutil.rmtree(run)
    if command != "impact":
        names.add("runs/.claim-0")
    words = [*commands[command], "-o", tmp_path, "--resume"]
    moved = persist(call, words, tmp_path, names)
    assert json.loads(next(tmp_path.rglob("summary.json")).read_text())["status"] == "finished"
    assert any(name.endswith("/history.csv") for name in moved) or "--accuracy" in command


def test_a_resumed_run_spares_them(call, commands, top_names, tmp_path):
    words = [*commands["run"], "-o", tmp_path, "--resume"]
    call(*words, SHORT)
    moved = persist(call, words, tmp_path, top_names - {"checkpoint.h5"})
    assert "case.ini" in moved and "spreading.csv" not in moved


def test_post_spares_them(call, samples, top_names, tmp_path):
    shutil.copytree(samples / "run/snapshots", tmp_path / "snapshots")
    others = {name for name in top_names if not name.startswith("snapshots/")}
    tables = {"spreading.csv", "wall.csv", "shape.csv", "outlines.csv"}
    assert {name.removesuffix(".partial")
            for name in persist(call, ["post", tmp_path], tmp_path, others)} == tables
    call("post", tmp_path)
    plant(tmp_path, tables)
    call("post", tmp_path, "--force")
    assert (tmp_path / "wall.csv").read_bytes() == (samples / "run/wall.csv").read_bytes()


def test_plot_spares_them(call, samples, top_names, tmp_path):
    folder = shutil.copytree(samples / "run", tmp_path / "run")
    drawn = {name for name in top_names if name.startswith(("figures/", "report"))}
    plant(folder, drawn)
    before = files(folder)
    assert "--force" in call("plot", folder, "--no-animation", status=2).stderr
    assert files(folder) == before


@pytest.mark.parametrize("words", [
    ["theory", "--Re=3000", "--We=40", "--curve"], ["theory", "--table", "TABLE", "-o"],
    ["fit", "TABLE", "--residuals"], ["import-foam", "FOAM", "-o"]], ids=lambda words: words[-1])
def test_a_command_that_writes_one_file_spares_it(call, root, tmp_path, words):
    known = {"TABLE": root / "cases/campaigns.csv"}
    if "FOAM" in words:
        known["FOAM"] = FoamCase(call, tmp_path).folder
    words = [*(known.get(word, word) for word in words), tmp_path / "mine"]
    assert persist(call, words, tmp_path, ["mine"]) == {"mine", "mine.partial"}
    ours = (tmp_path / "mine").read_bytes()
    call(*words, status=2 if words[0] == "import-foam" else 0)
    plant(tmp_path, ["mine"])
    call(*words, "--force")
    assert (tmp_path / "mine").read_bytes() == ours


def test_every_command_is_covered(call):
    listed = set(re.findall(r"(?m)^  ([a-z-]+)  ", call("--help").stdout))
    assert listed == {"run", "impact", "campaign", "refine", "post", "plot", "theory", "fit",
                      "import-foam", "check", "version", "help"}  # the last three write no file


@pytest.mark.parametrize("second", ["run", "impact", "campaign", "refine"])
def test_results_of_another_kind_need_force_and_then_go(call, commands, samples, tmp_path, second):
    call(*commands[second], "-o", tmp_path / "fresh")
    fresh = {name for name in files(tmp_path / "fresh") if not name.startswith("runs/")}
    for first in sorted({"run", "impact", "campaign", "refine"} - {second}):
        folder = shutil.copytree(samples / first, tmp_path / first)
        before = files(folder)
        assert "already holds" in call(*commands[second], "-o", folder, status=2).stderr
        assert files(folder) == before
        call(*commands[second], "-o", folder, "--force")
        assert {name for name in files(folder) if not name.startswith("runs/")} == fresh


def test_force_with_another_angle_leaves_nothing_stale(call, commands, samples, tmp_path):
    folder, fresh = shutil.copytree(samples / "impact", tmp_path / "old"), tmp_path / "new"
    call("post", folder)
    call("plot", folder, "--no-animation")
    shutil.copy(folder / "figures/shapes.png", folder / "figures/kept.png")
    plant(folder, ["notes.txt", "figures/energy.png.txt"])
    call("impact", *DROP, "--angle=60", "-o", folder, "--force")
    call("impact", *DROP, "--angle=60", "-o", fresh)
    assert set(files(folder)) == {*files(fresh), "figures/kept.png", "notes.txt",
                                  "figures/energy.png.txt"}


def test_a_run_that_goes_on_drops_its_own_figures_and_tables(call, commands, samples, tmp_path):
    folder = shutil.copytree(samples / "run", tmp_path / "run")
    call(*commands["run"], "-o", folder, "--resume", "--set=time.stop_after_peak=no")
    assert not [name for name in files(folder) if re.match("figures|report|spreading", name)]


def test_a_case_that_cannot_run_costs_no_results(call, commands, samples, tmp_path):
    folder = shutil.copytree(samples / "impact", tmp_path / "impact")
    before = files(folder)
    for bad in "time.max_dt=1e-15", "mesh.cells_per_radius=10000":
        call("impact", "--We=5", "--Re=20", f"--set={bad}", "-o", folder, "--force", status=2)
        assert files(folder) == before


@pytest.mark.parametrize("command", ["campaign", "impact"])
@pytest.mark.parametrize("name, kept", [("outcome.csv", 0), ("outcome.csv", 0.8),
                                        ("summary.json", 0), ("case.ini", 0)])
def test_what_a_crash_has_emptied_is_made_again(call, commands, tmp_path, command, name, kept):
    """The domain is too short, so the record also held how it was lengthened."""
    short = ["--set=domain.length=1.2mm"] if command == "impact" else [
        "--set=domain.length=6mm", "--set=mesh.nx=16"]
    words = [*commands[command], *short, "-o", tmp_path, "--resume"]
    first = call(*words)
    assert "longer domain" in first.stderr
    snapshots = {path: path.stat().st_mtime_ns
                 for path in tmp_path.glob("runs/*/snapshots/000000.h5")}
    results = {path: path.read_bytes() for path in tmp_path.glob("runs/*/history.csv")}
    for path in tmp_path.glob(f"runs/*/{name}"):
        path.write_bytes(path.read_bytes()[:int(kept * path.stat().st_size)])
    assert "longer domain" not in call(*words).stderr
    assert {path: path.stat().st_mtime_ns for path in snapshots} == snapshots
    assert {path: path.read_bytes() for path in results} == results
    assert all(path.read_text().endswith("\n") for path in tmp_path.glob(f"runs/*/{name}"))


def test_a_lock_that_a_dead_node_left_can_be_cleared_as_the_message_says(call, commands, tmp_path):
    words = [*commands["run"], SHORT, "-o", tmp_path]
    with open(tmp_path / ".lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        assert f"remove {tmp_path}/.lock" in call(*words, status=2).stderr
        (tmp_path / ".lock").unlink()
        call(*words)
