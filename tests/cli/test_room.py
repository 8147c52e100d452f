"""A study makes room where the liquid lacks it, and the answer is that of a domain with room."""
import csv
import json

import pytest
from lamella import Case

pytest_plugins = "run_fixtures"

WHOLE = {"left.type": "open", "domain.length": "21mm", "mesh.nx": 42, "drop.x": "10.5mm",
         "numbers.Re": 30}
SECOND = {"drop2.radius": "2mm", "drop2.x": "15mm", "drop2.z": "2.5mm", "drop2.speed": 1}
BOX = {"box1.left": "12mm", "box1.right": "15mm", "box1.bottom": "3mm", "box1.top": "5mm"}


@pytest.fixture
def refine(lamella, small_impact, tmp_path, quick_start):
    def run(name, settings):
        out = tmp_path / name
        result = lamella("refine", small_impact, "--factors=1", "-o", out, env=quick_start,
                         *(f"--set={key}={value}" for key, value in settings.items()))
        with open(out / "results.csv", newline="") as stream:
            (row,) = csv.DictReader(stream)
        assert row["status"] == "finished"
        result.folder, result.note = out / row["run_folder"], row["run_note"]
        result.case = Case.read(result.folder / "case.ini")
        return result
    return run


def shifted(settings, millimetres):
    places = "drop.x", "drop2.x", "box1.left", "box1.right"
    return {key: f"{float(value[:-2]) + millimetres}mm" if key in places else value
            for key, value in settings.items()}


@pytest.mark.parametrize("other", [SECOND, BOX], ids=["drop", "box"])
def test_every_body_keeps_its_place(refine, other):
    short = refine("short", {**shifted({**WHOLE, **other}, -3), "domain.length": "15.5mm",
                             "mesh.nx": 31})
    roomy = refine("roomy", {**shifted({**WHOLE, **other}, 10), "domain.length": "45mm",
                             "mesh.nx": 90})
    assert "lengthened" in short.note and "lengthened" not in roomy.note
    assert short.case.value("drop.x") > 0.0075
    for key in {"drop2.x", "box1.left", "box1.right"} & set(other):
        assert short.case.value(key) - short.case.value("drop.x") == pytest.approx(
            float(other[key][:-2]) / 1000 - 0.0105)
    assert short.values["beta_max"] == pytest.approx(roomy.values["beta_max"], rel=0.01)


def test_room_is_made_on_the_left_of_a_zoned_mesh(refine):
    def zoned(fine):
        return {"domain.length": "", "mesh.nx": "", "left.type": "open", "numbers.Re": 30,
                "zone_x1.length": f"{fine}mm", "zone_x1.cells": 2 * fine,
                "zone_x2.length": "8mm", "zone_x2.cells": 6, "zone_x2.grading": 3}
    short = refine("short", {**zoned(16), "drop.x": "4mm"})
    roomy = refine("roomy", {**zoned(28), "drop.x": "16mm"})
    assert short.stderr.count("longer domain") == 1 and "lengthened" not in roomy.note
    assert short.case.value("domain.length") - short.case.value("drop.x") == pytest.approx(0.02)
    assert short.values["beta_max"] == pytest.approx(roomy.values["beta_max"], rel=1e-3)


def test_a_body_that_starts_on_a_side_has_not_reached_it(refine):
    result = refine("out", {"box1.left": "14mm", "box1.right": "15mm", "box1.bottom": "6mm",
                            "box1.top": "8mm", "right.type": "wall"})
    assert "lengthened" not in result.note and "far boundary" not in result.note


def test_a_campaign_does_not_cut_a_body_off(lamella, small_impact, tmp_path, quick_start):
    (tmp_path / "table.csv").write_text("We\n1\n")
    lamella("campaign", tmp_path / "table.csv", "--case", small_impact, "-o", tmp_path / "out",
            "--set=drop2.radius=1mm", "--set=drop2.x=13mm", "--set=drop2.z=5mm",
            "--set=time.max_steps=1", env=quick_start)
    (case,) = tmp_path.glob("out/runs/*/case.ini")
    assert Case.read(case).value("domain.length") > 0.014


@pytest.mark.parametrize("top, ranks", [("open", 2), ("wall", None)])
def test_a_jet_gets_room_at_the_top(lamella, tmp_path, top, ranks):
    words = ["impact", "--We=15", "--Re=300", "--angle=160", "--set=mesh.cells_per_radius=12"]
    roomy = lamella(*words, "-o", tmp_path / "roomy").values
    low = lamella(*words, "--set=domain.height=2.6mm", f"--set=top.type={top}", "-o",
                  tmp_path / "low", ranks=ranks)
    assert low.stderr.count("taller domain") == 1  # finer meshes start with the room
    summary = json.loads((tmp_path / "low/summary.json").read_text())
    with open(tmp_path / "low/history.csv") as stream:
        first, *_, last = csv.DictReader(stream)
    assert float(last["liquid_volume"]) == pytest.approx(float(first["liquid_volume"]), rel=1e-3)
    assert not [line for line in summary["warnings"] if "reached the top" in line]
    assert low.values["contact_time"] == pytest.approx(roomy["contact_time"], rel=0.05)
