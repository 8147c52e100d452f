"""lamella plot. Two tests go through the program; the others read the figures before rendering."""
import base64
import csv
import json
import shutil
import subprocess
from html.parser import HTMLParser
from types import SimpleNamespace

import h5py
import numpy as np
import pytest
from lamella import open as open_folder
from lamella.plot import film, main, shapes
from PIL import Image

AWKWARD = "a $b^ <i>&\"c'"
FFMPEG = shutil.which("ffmpeg")
pytestmark = pytest.mark.filterwarnings("error:.*did you mean")
COARSE = ("--set", "mesh.nx=20", "--set", "mesh.nz=10")
TABLE = """campaign,We,Re,theta_deg,beta_reference,bottom.slip_length,<b>note
$x^ <b>,5,50,90,2.5,50 um,<script>alert(1)</script>
$x^ <b>,1.0D1,5.0D1,90°,0.3D1,0.1 mm,=1+1
2,10,50,1.2 rad,,,
"""


class Page(HTMLParser):
    def __init__(self, folder):
        super().__init__()
        self.tags, self.links, self.texts = set(), [], []
        self.feed((folder / "report.html").read_text())

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.links += [value for name, value in attrs if name in ("src", "href")]

    def handle_data(self, data):
        self.texts.append(data)


@pytest.fixture(scope="module")
def run(lamella, small_impact, tmp_path_factory):
    folder = tmp_path_factory.mktemp("plot") / AWKWARD
    lamella("run", small_impact, "-o", folder, "--set", "output.snapshot_interval=6 ms")
    return folder


@pytest.fixture
def copy(run, tmp_path):
    return shutil.copytree(run, tmp_path / "copy", ignore=shutil.ignore_patterns("figures", "rep*"))


@pytest.fixture(scope="module")
def campaign(lamella, small_impact, tmp_path_factory):
    folder = tmp_path_factory.mktemp("plot")
    (folder / "table.csv").write_text(TABLE)
    lamella("campaign", folder / "table.csv", "--case", small_impact, "-o", folder / "out", *COARSE)
    return folder / "out"


@pytest.fixture
def plot(build, monkeypatch, capsys):
    """plot(folder) gives the panels of each figure by name, and the page."""
    monkeypatch.setattr(main.signal, "signal", lambda *_: None)

    def call(folder, status=0):
        panels = {}
        monkeypatch.setattr(main.Report, "figure",
                            lambda _, name, figure, caption: panels.update({name: figure.axes}))
        assert main.main(str(build / "lamella"), str(folder), "stills") == status
        return SimpleNamespace(**panels, names=set(panels), stderr=capsys.readouterr().err,
                               page=Page(folder) if status == 0 else None)
    return call


def lines(axes):
    return {line.get_label(): line.get_xydata() for line in axes.lines}


def summary(folder, name="summary.json"):
    return json.loads((folder / name).read_text())


def results(folder, name):
    rows = csv.DictReader((folder / "results.csv").read_text().splitlines())
    return np.array([float(row[name]) for row in rows])


def test_run_gets_its_files_and_a_self_contained_page(lamella, run, tmp_path):
    (tmp_path / "numpy.py").write_text("raise SystemExit('a file of the user was imported')")
    result = lamella("plot", run, cwd=tmp_path)
    stills = ["spreading", "measures", "energy", "shapes", "theory"]
    assert set(result.values) == {*stills, "animation", "report", *(["film"] if FFMPEG else [])}
    assert result.stderr == ""
    for path in run.glob("figures/*"):
        assert f"Lamella figure {path.name}".encode() in path.read_bytes()
    for name in stills:
        assert (run / f"figures/{name}.pdf").read_bytes().startswith(b"%PDF")
        assert Image.open(result.values[name]).width > 900
    assert Image.open(result.values["animation"]).n_frames == len(list(run.glob("snapshots/*.h5")))
    page = Page(run)
    assert {base64.b64decode(link.partition(";base64,")[2]) for link in page.links} == {
        path.read_bytes() for path in run.glob("figures/*") if path.suffix in (".png", ".gif")}
    assert f"Run: {AWKWARD}" in page.texts and "i" not in page.tags
    assert (run / "case.ini").read_text() in page.texts


def test_force_is_drawn_with_its_peak(plot, copy):
    axes = plot(copy).measures[0]
    opened = open_folder(copy)
    assert axes.get_ylabel() == "force on the wall (N/m)"
    assert lines(axes)["force"][:, 1] == pytest.approx(opened.history["wall_force"])
    assert axes.lines[1].get_xydata()[0] == pytest.approx(
        [1e3 * opened.summary["time_of_force_peak_1"], opened.summary["force_peak_1"]])


@pytest.mark.skipif(not FFMPEG, reason="there is no ffmpeg")
def test_film_shows_the_whole_drop_beside_a_true_scale_bar(build, copy, monkeypatch):
    monkeypatch.setattr(main.Report, "figure", lambda *_: None)
    main.plot(main.Theory(str(build / "lamella")), copy, "all")
    width, height = Image.open(copy / "figures/animation.gif").size
    raw = subprocess.run([FFMPEG, "-i", copy / "figures/film.mp4", "-f", "rawvideo", "-pix_fmt",
                          "gray", "-"], capture_output=True, check=True).stdout
    frames = np.frombuffer(raw, np.uint8).reshape(-1, height, width)
    assert len(frames) == len(list(copy.glob("snapshots/*.h5")))
    (drop,) = np.nonzero((frames[0, :-film.FOOTER - 5] < 230).any(axis=0))
    assert drop[0] + drop[-1] == pytest.approx(width, abs=4)
    # The drop is 6 mm across, and the bar 5 mm long.
    bar = (frames[0, -27, film.MARGIN:] < 128).argmin()
    assert np.ptp(drop) / bar == pytest.approx(6 / 5, rel=0.03)


def test_film_is_labelled_with_its_scale_and_times(run, monkeypatch):
    texts = []
    draw = film.FigureCanvasAgg.draw
    monkeypatch.setattr(film.FigureCanvasAgg, "draw", lambda canvas: (
        texts.append([text.get_text() for text in canvas.figure.axes[1].texts]), draw(canvas)))
    opened = open_folder(run)
    list(film.frames(shapes.View(opened.case, opened.snapshots), opened.snapshots[:3]))
    assert texts == [["5 mm", "0.0 ms"], ["5 mm", "6.0 ms"], ["5 mm", "12.0 ms"]]


@pytest.mark.parametrize("ffmpeg, said", [(None, ""), ("false", "warning: no film")])
def test_missing_or_broken_ffmpeg_costs_only_the_film(copy, monkeypatch, capsys, ffmpeg, said):
    monkeypatch.setattr(film.shutil, "which", lambda _: ffmpeg)
    opened, report = open_folder(copy), main.Report(copy, "Run")
    film.plot_motion(report, opened.case, opened.snapshots[:2])
    assert list(report.files) == ["animation"]
    assert capsys.readouterr().err.partition(",")[0] == said


def test_campaign_keeps_the_users_text_as_text(lamella, campaign):
    assert {"reference", "beta_weber", "collapse", "predicted"} < set(
        lamella("plot", campaign).values)
    page = Page(campaign)
    assert {"$x^ <b>", "<b>note", "<script>alert(1)</script>"} < set(page.texts)
    assert not page.tags & {"script", "b"}


def test_run_shows_the_programs_own_numbers(lamella, plot, copy):
    theory = lamella("theory", "--Re", 50, "--We", 10).values
    drawn = lines(plot(copy).spreading[0])
    assert drawn["extent"][:, 1].max() == pytest.approx(summary(copy)["beta_max"], rel=0.01)
    assert drawn["upper bound"][0, 1] == pytest.approx(theory["beta_upper"])
    assert theory["beta_lower"] < 0 and "lower bound: negative" in drawn
    # The drop falls 0.5 mm at 1 m/s, and the model starts one radius of travel later.
    assert drawn["rim-lamella model"][0] == pytest.approx([3.5, np.pi])
    assert drawn["rim-lamella model"][:, 1].max() == pytest.approx(theory["beta_rim_lamella"])


def test_energies_add_up(plot, copy):
    drawn = {name: xy[:, 1] for name, xy in lines(plot(copy).energy[0]).items()}
    assert drawn["sum"][0] == 1
    assert drawn["sum"] == pytest.approx(
        drawn["kinetic"] + drawn["dissipated"] + drawn["surface, change"])


def test_first_shape_is_the_whole_drop(plot, copy):
    outline = plot(copy).shapes[0].collections[-1].get_paths()[0].vertices
    assert np.hypot(outline[:, 0], outline[:, 1] - 3.5) == pytest.approx(3, abs=0.2)
    assert outline[:, 0].min() == pytest.approx(-outline[:, 0].max())


def test_sphere_is_compared_with_the_3d_correlations(lamella, plot, small_impact, tmp_path):
    (tmp_path / "table.csv").write_text("We\n10\n20\n")
    lamella("campaign", tmp_path / "table.csv", "--case", small_impact, "-o", tmp_path / "out",
            *COARSE, "--set", "domain.geometry=axisymmetric")
    figures = plot(tmp_path / "out")
    assert figures.names == {"beta_weber", "roisman"}
    assert lines(figures.roisman[0])["Lamella"] == pytest.approx(np.column_stack(
        [results(tmp_path / "out", name) for name in ("beta_roisman", "beta_max")]))

    figures = plot(next(tmp_path.glob("out/runs/We10_*")))
    drawn = lines(figures.spreading[0])
    assert drawn["Roisman's correlation"][0, 1] == pytest.approx(
        50 ** 0.2 - 0.37 * 50 ** 0.4 / 10 ** 0.5)
    assert drawn["inviscid energy budget"][0, 1] == pytest.approx(2 * (10 / 12 + 1) ** 0.5)
    assert "upper bound" not in drawn and "theory" not in figures.names
    assert figures.energy and figures.shapes[-1].get_xlabel() == "$r$ (mm)"


def test_campaign_reads_cells_however_they_are_spelled(plot, campaign):
    figures, beta = plot(campaign), results(campaign, "beta_max")
    first = r"campaign \$x^ <b>"
    x = np.sqrt([5, 10, 10 / (1 - np.cos(1.2))])
    collapse = lines(figures.collapse[0])
    assert np.vstack([collapse[first], collapse["campaign 2"]]) == pytest.approx(
        np.column_stack([x, beta * x / np.cbrt(50)]))
    assert lines(figures.reference[0])[first] == pytest.approx(np.c_[[2.5, 3], beta[:2]])
    assert lines(figures.beta_settings[0])[first][:, 0] == pytest.approx([50, 100])
    assert figures.beta_settings[0].get_xlabel() == "bottom.slip_length (µm)"
    assert {"upper bound", "Lamella", "reference"} < set(lines(figures.beta_weber[0]))


def test_campaign_marks_phase_field_rows_and_leaves_out_unfinished_ones(plot, campaign, tmp_path):
    for name in ("campaign.json", "base.ini"):
        shutil.copy(campaign / name, tmp_path)
    (tmp_path / "results.csv").write_text(
        "We,Re,theta_deg,method,beta_max,status\n100,3000,90,vof,13,finished\n"
        "200,3000,90,DIM,14,finished\n400,3000,90,vof,9,incomplete\n-1,3000,90,vof,,failed\n")
    figures = plot(tmp_path)
    drawn = lines(figures.beta_weber[0])
    assert drawn["Lamella"].tolist() == [[100, 13]]
    assert drawn["Lamella, phase field (our parameters)"].tolist() == [[200, 14]]
    assert drawn["lower bound"][-1, 1] < drawn["upper bound"][-1, 1]
    assert "1 incomplete, 1 failed" in "".join(figures.page.texts)


def test_campaign_draws_its_error_bars(plot, campaign, tmp_path):
    for name in ("campaign.json", "base.ini"):
        shutil.copy(campaign / name, tmp_path)
    (tmp_path / "results.csv").write_text(
        "We,Re,theta_deg,beta_reference,beta_max,beta_max_uncertainty,status\n"
        "100,3000,90,12,13,0.25,finished\n200,3500,90,15,14,,finished\n")
    figures = plot(tmp_path)
    for axes, x in (figures.reference[0], 12), (figures.beta_weber[0], 100):
        (bars,) = axes.containers
        assert np.array(bars[2][0].get_segments()).tolist() == [[[x, 12.75], [x, 13.25]]]


def test_label_that_starts_with_a_minus_is_shown_as_typed(lamella, plot, small_impact, tmp_path):
    (tmp_path / "table.csv").write_text("campaign,We,@note,sample.id\n-dry,5,=1+1,007\n")
    lamella("campaign", tmp_path / "table.csv", "--case", small_impact, "-o", tmp_path / "out",
            *COARSE)
    figures = plot(tmp_path / "out")
    assert "campaign -dry" in lines(figures.collapse[0])
    assert {"-dry", "@note", "=1+1", "007"} < set(figures.page.texts)


@pytest.mark.parametrize("listed", [["30", "105", "70"], ["90", "90", "70"]])
def test_walls_are_drawn_at_the_angles_given(lamella, plot, small_impact, tmp_path, listed):
    """Version 0.1.0 listed the default angle for the first two."""
    (tmp_path / "table.csv").write_text(
        "bottom.advancing_angle,bottom.receding_angle,bottom.contact_angle\n30,10,\n105,95,\n,,70")
    out = tmp_path / "out"
    lamella("campaign", tmp_path / "table.csv", "--case", small_impact, "-o", out, *COARSE)
    header, *rows = csv.reader((out / "results.csv").read_text().splitlines())
    for row, angle in zip(rows, listed):
        row[header.index("theta_deg")] = angle
    with (out / "results.csv").open("w") as stream:
        csv.writer(stream).writerows([header, *rows])
    figures = plot(out)
    assert lines(figures.beta_angle[0])["Lamella"][:, 0].tolist() == [30, 105, 70]
    assert ("no fit is made" in "".join(figures.page.texts)) == ("90" in listed)

    glass = plot(out / rows[0][header.index("run_folder")]).spreading[0]
    assert glass.get_title("left").endswith(
        r"$\theta_\mathrm{adv}$ = 30°, $\theta_\mathrm{rec}$ = 10°")
    assert lines(glass)["upper bound"][0, 1] == pytest.approx(
        lamella("theory", "--Re", 50, "--We", 10, "--theta", 30).values["beta_upper"])


def test_study_shows_each_mesh(lamella, plot, small_impact, tmp_path):
    lamella("refine", small_impact, "-o", tmp_path, "--factors", "0.5,0.7")
    figures = plot(tmp_path)
    assert list(lines(figures.spreading[0])) == ["20 × 10", "28 × 14"]
    assert lines(figures.convergence[0])["extent"] == pytest.approx(
        np.column_stack([1e3 * results(tmp_path, "dx"), results(tmp_path, "beta_max")]))

    table = tmp_path / "results.csv"
    table.write_text(table.read_text().replace("finished", "failed", 1))
    assert list(lines(plot(tmp_path).spreading[0])) == ["28 × 14"]


def test_run_that_is_no_impact_gets_histories(lamella, plot, small_impact, tmp_path):
    settings = ("drop.speed=", "numbers.Re=", "numbers.We=", "liquid.viscosity=0.01", "drop.z=0",
                "interface.surface_tension=0.07", "bottom.contact_model=kistler",
                "time.max_steps=5", "time.stop_after_peak=no")
    lamella("run", small_impact, "-o", tmp_path, *(f"--set={text}" for text in settings))
    figures = plot(tmp_path)
    assert figures.names == {"history", "energy", "shapes"}
    assert "applied angle (degrees)" in [axes.get_ylabel() for axes in figures.history]


def test_killed_run_is_drawn_as_far_as_it_got(plot, copy):
    (copy / "summary.json").unlink()
    rows = (copy / "history.csv").read_text().splitlines()
    (copy / "history.csv").write_text("\n".join([*rows[:4], rows[4][:9]]))
    (copy / "snapshots/000099.h5.partial").write_text("half")
    figures = plot(copy)
    assert len(lines(figures.spreading[0])["extent"]) == 3
    assert "was killed" in "".join(figures.page.texts)


def edited(change):
    def damage(path):
        with h5py.File(path, "r+") as file:
            change(file)
    return damage


@pytest.mark.parametrize("damage, cause", [
    (lambda path: path.write_text("text"), "not an HDF5 file"),
    (lambda path: h5py.File(path, "w").close(), "not a lamella snapshot"),
    (edited(lambda file: file.attrs.create("format_version", 2)), "newer"),
    (edited(lambda file: file.attrs.create("time", np.nan)), "damaged"),
    (edited(lambda file: file.pop("alpha")), "damaged"),
    (edited(lambda file: file["x_faces"].write_direct(np.zeros(41))), "damaged"),
    (edited(lambda file: file.attrs.create(
        "case", file.attrs["case"].decode().replace("nz = 20", "nz = 21"))), "mesh.nz differs"),
])
def test_bad_snapshot_is_named_in_one_line(plot, copy, damage, cause):
    damage(copy / "snapshots/000001.h5")
    message, = plot(copy, status=2).stderr.splitlines()
    assert "000001.h5" in message and cause in message


@pytest.mark.parametrize("name, text, cause", [
    ("summary.json", "{", "not JSON"),
    ("summary.json", '{"format_version": 2}', "newer"),
    ("history.csv", "a,b\n1,2\n", "no column 'time'"),
    ("history.csv", "time,extent\n1\n2,3\n", "row 1 has 1 cells"),
    ("history.csv", "time,extent\n1,x\n", "column 'extent'"),
    ("case.ini", "[domain]\n[drop]\nradius = 3 mm\n", "drop.radius"),
    ("campaign.json", "[]", "not written by lamella"),
])
def test_bad_file_is_named_in_one_line(plot, copy, name, text, cause):
    (copy / name).write_text(text)
    message, = plot(copy, status=2).stderr.splitlines()
    assert name in message and cause in message


def test_cut_snapshot_is_skipped_and_named(plot, copy):
    (copy / "snapshots/000000.h5").write_bytes(b"")
    figures = plot(copy)
    message, = figures.stderr.splitlines()
    assert message.startswith("warning: ") and "000000.h5: empty" in message
    assert "000000.h5: empty" in "".join(figures.page.texts)
    assert len(figures.shapes) == len(list(copy.glob("snapshots/*.h5"))) - 1


def test_other_folder_and_other_python_are_refused(lamella, plot, tmp_path):
    assert "not a run" in plot(tmp_path, status=2).stderr
    result = lamella("plot", tmp_path, status=2, env={"LAMELLA_PYTHON": "false"})
    assert "LAMELLA_PYTHON" in result.stderr
    assert not list(tmp_path.iterdir())
