"""An installation runs, reduces and plots an impact when its source is gone."""
import os
import shutil
from functools import partial

import pytest


@pytest.fixture
def tarball(program, make, root, tmp_path):
    path = make(root, "dist", f"BUILD={tmp_path / 'dist'}").stdout.strip()
    program("tar")("-xf", path, "-C", tmp_path)
    return next(tmp_path.glob("lamella-*"))


@pytest.fixture
def git_url(program, root, tmp_path):
    if not (root / ".git").exists():
        pytest.skip("this source is not a git repository")
    program("git")("clone", "--quiet", root.as_uri(), tmp_path / "a clone")
    return tmp_path / "a clone"


def commit_of(program, root):
    if (root / ".git").exists():
        return program("git")("rev-parse", "--short=12", "HEAD", cwd=root).stdout.strip()
    return (root / ".commit").read_text()[:12]


@pytest.mark.parametrize("origin, flags", [
    ("tarball", "-O0"), pytest.param("git_url", "-O3", marks=pytest.mark.distcheck)])
def test_an_installation_outlives_its_source(
        request, program, make, root, small_impact, tmp_path, origin, flags):
    source, prefix, work = request.getfixturevalue(origin), tmp_path / "prefix", tmp_path / "work"
    make(source, "install", f"PREFIX={prefix}", f"CFLAGS={flags}")
    shutil.rmtree(source)
    work.mkdir()

    lamella = partial(program("lamella"), cwd=work,
                      env={"PATH": f"{prefix / 'bin'}:{os.environ['PATH']}"})
    assert f"commit = {commit_of(program, root)}" in lamella("--version").stdout
    lamella("check", prefix / "share/lamella/cases/impact.ini")
    run = lamella("run", small_impact, "-o", "out", ranks=2)
    assert run.values["beta_max"] > 1.5
    assert lamella("post", "out").values["beta_max"] == pytest.approx(
        run.values["beta_max"], rel=0.005)
    lamella("plot", "out", "--no-animation")
    pictures = list(work.glob("out/figures/*.png"))
    assert pictures and all(path.read_bytes().startswith(b"\x89PNG") for path in pictures)
