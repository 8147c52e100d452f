"""lamella check: what it prints, warns of and refuses, and whole files in other forms."""
import os
import re

import pytest

RADIUS = 0.003
LARGEST_MESH = ("mesh.nx=1e6", "mesh.nz=2000")


def flags(overrides):
    return [word for override in overrides for word in ("--set", override)]


@pytest.fixture(scope="module")
def impact(root):
    return root / "cases/impact.ini"


@pytest.fixture(scope="module")
def check(lamella, impact):
    def run(*overrides, **options):
        return lamella("check", impact, *flags(overrides), **options)
    return run


def test_every_shipped_case_checks_without_a_warning(lamella, root):
    paths = sorted(root.glob("cases/*.ini"))
    assert {"impact.ini", "impact-paper.ini"} <= {path.name for path in paths}
    for path in paths:
        result = lamella("check", path)
        assert result.values["cells"] > 0
        assert result.stderr == "", path


def test_the_reference_of_keys_is_current(lamella, root):
    assert lamella("check", "--keys").stdout == (root / "docs/keys.md").read_text("utf-8"), \
        "run: build/lamella check --keys > docs/keys.md"


def test_numbers_by_radius_and_by_diameter_and_cell_sizes(check):
    values = check().values
    growth = 30 ** (1 / 63)
    wall_cell = 0.012 * (growth - 1) / (growth ** 64 - 1)
    expected = {"Re": 3000, "We": 125 / 3, "Re_diameter": 6000, "We_diameter": 250 / 3,
                "Oh": (125 / 3) ** 0.5 / 3000, "cells": 562 * 64, "dx_min": 0.046 / 562,
                "dz_min": wall_cell, "dz_max": 30 * wall_cell, "liquid.viscosity": 1e-3}
    assert {name: values[name] for name in expected} == pytest.approx(expected, rel=1e-5)


def test_the_papers_case_differs_only_in_mesh_and_numerics(lamella, root, check):
    paper = lamella("check", root / "cases/impact-paper.ini").values
    everyday = check().values
    assert (paper["mesh.nx"], paper["mesh.nz"], paper["mesh.grading_z"]) == (2250, 750, 2)
    physics = re.compile(r"(domain|liquid|gas|drop|left|right|bottom|top)\.|Re|We")
    assert all(paper[name] == everyday[name] for name in everyday if physics.match(name))


def test_it_prints_once_under_mpirun(check):
    assert check(ranks=2).stdout == check().stdout


def with_units(text):
    for bare, unit in {"0.003": "3 mm", "0.072": "72 mN/m", "1e-6": "1 cSt", "0.001": "1 ms",
                       "8.32e-6": "8.32 um", "1.5e-5": "1.5D\N{MINUS SIGN}5", "90": "90°"}.items():
        assert f"= {bare}" in text
        text = text.replace(f"= {bare}", f"= {unit}")
    return text


FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "Notepad's Unicode": lambda text: with_units(text).replace("\n", "\r\n").encode("utf-16"),
    "Latin-1": lambda text: text.encode("latin-1"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "indented": lambda text: text.replace("\n", "\n\t  ").encode(),
    "long trailing comments": lambda text: text.replace("\n", " ; x = 1" * 500 + "\n").encode(),
    "capitals": lambda text: with_units(text).upper().encode(),
    "units": lambda text: with_units(text).encode(),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_file_in_another_form_reads_as_the_clean_one(lamella, impact, check, tmp_path, form):
    written = FORMS[form](impact.read_text("utf-8"))
    assert written != impact.read_bytes()
    (tmp_path / "case.ini").write_bytes(written)
    assert lamella("check", tmp_path / "case.ini").stdout == check().stdout


@pytest.mark.parametrize("good, bad, message", [
    ("radius =", "radious =", "unknown key 'drop.radious'; did you mean drop.radius?"),
    ("nz = 64", "nz = 0", "mesh.nz: got '0'; expected a whole number from 3"),
    ("z = 0.0045", "z = 4.5", "drop.z: 4.5 m puts the drop outside the domain"),
    ("density = 1000", "density = 1,000", "liquid.density: '1,000' is ambiguous"),
])
def test_bad_input_is_one_message_with_its_line(lamella, impact, tmp_path, good, bad, message):
    text = impact.read_text("utf-8")
    line = text[:text.index(good)].count("\n") + 1
    (tmp_path / "case.ini").write_text(text.replace(good, bad), "utf-8", newline="\r\n")
    result = lamella("check", "case.ini", cwd=tmp_path, status=2)
    assert result.stderr.startswith(f"lamella: case.ini:{line}: {message}")
    assert result.stderr.count("\n") == 1 and result.stdout == ""


@pytest.mark.parametrize("wall_cell, reynolds, warned", [
    (0.03, 3000, True), (0.015, 3000, False), (0.03, 300, False), (0.015, 20000, True)])
def test_a_wall_cell_too_tall_for_the_lamella(check, wall_cell, reynolds, warned):
    result = check("mesh.grading_z=1", "mesh.nz=200", f"domain.height={200 * wall_cell * RADIUS}",
                   f"numbers.Re={reynolds}")
    assert ("warning: the wall cell" in result.stderr) == warned


def test_the_advice_on_the_wall_cell_ends_the_warning(check):
    uniform = ("mesh.grading_z=1", "domain.geometry=axisymmetric")
    advised = float(re.search(r"is under (\S+) m", check(*uniform).stderr)[1])
    assert check(*uniform, f"mesh.nz={round(0.012 / advised * 1.01)}").stderr == ""


def test_a_drop_at_rest_has_no_lamella(check):
    assert check("mesh.grading_z=1", "drop.speed=0").stderr == ""


@pytest.mark.parametrize("overrides, warning", [
    (["mesh.nx=76"], "cells a radius"),
    (["mesh.nx=77"], None),
    (["mesh.nz=19", "mesh.grading_z=1", "drop.speed=0"], "cells a radius"),
    (["mesh.nz=20", "mesh.grading_z=1", "drop.speed=0"], None),
    (["drop.z=2 mm"], "the bottom side cuts the falling drop"),
    (["drop.z=3 mm"], None),
    (["left.type=wall"], "the left side cuts the falling drop"),
    (["right.contact_angle=60"], "right.contact_angle = 60 has no effect"),
    (["interface.width=1 mm"], "interface.width = 0.001 has no effect"),
])
def test_other_warnings(check, overrides, warning):
    lines = check(*overrides).stderr.splitlines()
    assert len(lines) == (1 if warning else 0)
    assert all(line.startswith("warning: ") and warning in line for line in lines)


def test_memory_grows_with_the_cells(check):
    small, large = (check(f"mesh.nx={nx}", "mesh.nz=500").values["memory_mb"]
                    for nx in (1000, 4000))
    assert large / small == pytest.approx(4, rel=0.1)
    assert small * 1e6 > 4 * 8 * 1000 * 500  # alpha, pressure, u and w


def test_past_the_machines_memory_check_warns_and_run_refuses(lamella, impact, check, tmp_path):
    checked = check(*LARGEST_MESH, "output.byte_limit=inf")
    if checked.values["memory_mb"] * 1e6 < os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGESIZE"):
        pytest.skip("this machine holds the largest mesh")
    assert re.fullmatch(r"warning: the case needs \S+ GB of memory .*\n", checked.stderr)
    result = lamella("run", impact, "-o", tmp_path / "out", *flags(LARGEST_MESH), status=2, ranks=2)
    assert re.fullmatch(r"lamella: mesh.nx = 1000000 .* GB of memory .*\n", result.stderr)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("override, cause", [
    ("mesh.nxx=10", "did you mean mesh.nx?"),
    ("gas.density=", "gas.density is missing"),
    ("drop.z=1", "outside the domain"),
])
def test_run_refuses_a_bad_case_once_and_before_any_work(lamella, impact, tmp_path, override,
                                                         cause):
    result = lamella("run", impact, "-o", tmp_path / "out", "--set", override, status=2, ranks=2)
    assert result.stderr.count("\n") == 1 and cause in result.stderr
    assert result.stdout == "" and not (tmp_path / "out").exists()
