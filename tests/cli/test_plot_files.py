"""lamella plot replaces its own files, and a user's only with --force."""
import errno
import io
import os
import shutil
from pathlib import Path

import pytest
from lamella import InputError
from lamella.plot import files, film, main, report
from matplotlib.figure import Figure
from PIL import Image

NAMES = ["figures/a.png", "figures/a.pdf", "figures/animation.gif", "figures/film.mp4",
         "report.html"]


def figure(version):
    drawn = Figure(figsize=(1, 1), dpi=30)
    drawn.text(0.5, 0.5, str(version))
    return drawn


def plot(folder, version=1, **options):
    """Writes one file of each kind; each version has other pixels."""
    page = report.Report(folder, "Run")
    page.figure("a", figure(version), "A caption.")
    film._write_gif(page, [Image.new("L", (8, 8), shade) for shade in (0, 50 * version)])
    page.file("film", "mp4", f"{version} {film.signature('film.mp4')}".encode())
    page.write(**options)


def state(folder):
    return {str(path.relative_to(folder)): path.is_file() and path.read_bytes()
            for path in folder.rglob("*")}


def assert_refused(folder, name, **options):
    before = state(folder)
    with pytest.raises(InputError, match=f"/{name}: .*move it.*--force"):
        plot(folder, **{"version": 2, **options})
    assert state(folder) == before


def assert_replaced(folder, **options):
    before = state(folder)
    plot(folder, **{"version": 2, **options})
    after = state(folder)
    assert set(after) == {"figures", *NAMES}
    for name in NAMES:
        assert after[name] != before.get(name)
        assert name == "report.html" or f"Lamella figure {Path(name).name}".encode() in after[name]


@pytest.fixture
def signed(tmp_path):
    plot(tmp_path / "out")
    return tmp_path / "out"


@pytest.fixture
def unsigned(tmp_path, monkeypatch):
    """As version 0.1.0 leaves a folder."""
    with monkeypatch.context() as patch:
        for module in (report, film):
            patch.setattr(module, "signature", lambda _: "")
        plot(tmp_path / "old")
    return tmp_path / "old"


def test_own_files_are_replaced(signed, unsigned):
    assert_replaced(signed)
    assert_replaced(unsigned)


def test_signature_is_found_across_two_blocks(signed, monkeypatch):
    monkeypatch.setattr(files, "BLOCK", 7)
    assert_replaced(signed)


def test_page_keeps_the_marks_by_which_the_program_knows_it(signed):
    page = (signed / "report.html").read_text()
    assert page.startswith(
        '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n<title>')
    assert ".note { border-left: 4px solid #e69f00" in page and '<img alt="a"' in page


@pytest.mark.parametrize("name", NAMES)
def test_users_file_needs_force_and_an_empty_one_does_not(signed, name):
    (signed / name).write_text("mine")
    assert_refused(signed, name)
    assert_replaced(signed, force=True)
    (signed / name).write_text("")
    assert_replaced(signed, version=3)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("target", ["moved", "absent"])
def test_link_is_the_users_and_force_spares_its_target(signed, tmp_path, name, target):
    moved = (signed / name).rename(tmp_path / "moved")
    content = moved.read_bytes()
    (signed / name).symlink_to(tmp_path / target)
    assert_refused(signed, name)
    assert_replaced(signed, force=True)
    assert moved.read_bytes() == content and not (tmp_path / "absent").exists()


@pytest.mark.parametrize("force", [False, True])
def test_folder_is_never_replaced(tmp_path, force):
    (tmp_path / "report.html").mkdir()
    assert_refused(tmp_path, "report.html", force=force)


def test_file_in_the_place_of_the_figures_folder_is_the_users(tmp_path):
    (tmp_path / "figures").write_text("mine")
    assert_refused(tmp_path, "figures")
    assert_replaced(tmp_path, force=True)


def test_figure_signed_under_another_name_is_the_users(signed):
    (signed / "figures/a.png").write_bytes(report._rendered(figure(1), "b", "png"))
    assert_refused(signed, "figures/a.png")


@pytest.mark.parametrize("name", ["figures/a.pdf", "figures/film.mp4"])
def test_unsigned_file_beside_a_signed_image_is_the_users(signed, unsigned, name):
    shutil.copy(unsigned / name, signed / name)
    assert_refused(signed, name)


@pytest.mark.parametrize("change", [lambda page: " " + page,
                                    lambda page: page.replace("4px solid", "1px solid")])
def test_page_needs_both_marks(signed, change):
    (signed / "report.html").write_text(change((signed / "report.html").read_text()))
    assert_refused(signed, "report.html")


def test_unsigned_images_without_their_page_are_known_by_their_pixels(unsigned):
    (unsigned / "report.html").unlink()
    assert_refused(unsigned, "figures/a.pdf")
    assert_replaced(unsigned, version=1)


def test_unsigned_animation_must_match_in_every_frame(unsigned):
    first, *others = (Image.new("L", (8, 8), shade) for shade in (0, 50, 200))
    first.save(unsigned / "figures/animation.gif", save_all=True, append_images=others)
    assert_refused(unsigned, "figures/animation.gif", version=1)


def test_unsigned_pdf_must_be_matplotlibs(unsigned):
    buffer = io.BytesIO()
    Image.new("RGB", (8, 8)).save(buffer, format="PDF")
    (unsigned / "figures/a.pdf").write_bytes(buffer.getvalue())
    assert_refused(unsigned, "figures/a.pdf")


def test_file_with_a_temporary_name_is_left_alone(signed):
    mine = signed / f"report.html.{os.getpid()}.partial"
    mine.write_text("mine")
    plot(signed, force=True)
    assert list(signed.rglob("*.partial")) == [mine] and mine.read_text() == "mine"


def test_full_disk_changes_nothing(signed, monkeypatch):
    def write(path, content, original=Path.write_bytes):
        if path.name.startswith("report"):
            raise OSError(errno.ENOSPC, "full")
        return original(path, content)

    before = state(signed)
    monkeypatch.setattr(Path, "write_bytes", write)
    with pytest.raises(OSError, match="report.html'"):
        plot(signed, version=2)
    assert state(signed) == before


def test_folder_that_cannot_be_made_fails(build, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(main.signal, "signal", lambda *_: None)
    monkeypatch.setattr(main, "plot_sheet", lambda page, _: page.figure("theory", figure(1), ""))
    monkeypatch.setenv("HOME", str(tmp_path))
    (tmp_path / "file").write_text("mine")
    assert main.main(str(build / "lamella"), "~/file/out", "theory") == 3
    assert f"cannot write {tmp_path}/file/out" in capsys.readouterr().err


def test_command_refuses_in_one_line_and_takes_force(lamella, tmp_path):
    (tmp_path / "figures").mkdir()
    (tmp_path / "figures/theory.png").write_text("mine")
    (tmp_path / "report.html").write_text("mine")
    before = state(tmp_path)
    message, = lamella("plot", tmp_path, "--theory", status=2).stderr.splitlines()
    assert "theory.png" in message and "--force" in message and state(tmp_path) == before
    lamella("plot", tmp_path, "--theory", "--force")
    assert Image.open(tmp_path / "figures/theory.png").width > 900
    assert (tmp_path / "report.html").read_text() == "mine"
