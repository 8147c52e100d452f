"""A spreadsheet's column acts or is named in a warning, and only drops run as drops."""
import csv
import json
import math
import re

import pytest
from lamella import Case

pytest_plugins = "run_fixtures"

WATER = "Diameter (mm),Velocity (m/s),Liquid,Contact angle", "2.5,1,water,90"
PASTE = ("Diameter (mm),Velocity (m/s),Density (kg/m3),Viscosity (Pa s),Surface tension (mN/m),"
         "Contact angle", "2.5,1,998,10,72,90")
PLANAR = "--set=domain.geometry=planar"


class Outcome:
    def __init__(self, result, folder):
        self.result, self.folder = result, folder
        self.warnings = [line for line in result.stderr.splitlines()
                         if re.match(r"warning: (\S*table.csv|--set)", line)]

    @property
    def rows(self):
        with open(self.folder / "results.csv", newline="") as stream:
            return list(csv.DictReader(stream))

    def case(self, row=0):
        return Case.read(self.folder / self.rows[row]["run_folder"] / "case.ini")

    @property
    def started(self):
        return re.findall(r"(?m)^(\S+): run \d+ of", self.result.stderr)


@pytest.fixture
def campaign(lamella, tmp_path, quick_start):
    def run(text, *words, steps=1, **options):
        (tmp_path / "table.csv").write_text(text, encoding="utf-8")
        return Outcome(lamella("campaign", tmp_path / "table.csv", "-o", tmp_path / "out",
                               f"--set=time.max_steps={steps}", "--set=mesh.cells_per_radius=6",
                               *words, env=quick_start, **options), tmp_path / "out")
    return run


def table(base, titles="", cells=""):
    return f"{base[0]},{titles}\n{base[1]},{cells}\n"


HOT = {"liquid.viscosity": 0.466e-3, "interface.surface_tension": 0.0662}


@pytest.mark.parametrize("base, titles, cells, words, expected", [
    (WATER, "T (°C)", "60", [], HOT), (WATER, "T [K]", "333.15", [], HOT),
    (WATER, "Temperature (°F)", "140", [], HOT), (WATER, "Temperature", "140 F", [], HOT),
    (WATER, "Film (mm)", "0.5", [], {"pool.height": 5e-4}),
    (WATER, "Gas density (kg/m3),Air viscosity (µPa s)", "0.2,20", [],
     {"gas.density": 0.2, "gas.viscosity": 2e-5}),
    (WATER, "Gravity", "1.62", [], {"domain.gravity": 1.62}),
    (WATER, "g (m/s²)", "3.7", [], {"domain.gravity": 3.7}),
    (WATER, "ACA,RCA", "100,70", [], {"bottom.advancing_angle": 100, "bottom.receding_angle": 70}),
    (WATER, "Inclination (deg),Wall speed (cm/s)", "30,50", [PLANAR],
     {"domain.inclination": 30, "bottom.speed": 0.5}),
    (PASTE, "Yield stress (Pa),Flow index,Consistency (Pa s^n)", "20,0.5,2", [],
     {"liquid.yield_stress": 20, "liquid.index": 0.5, "liquid.consistency": 2}),
    (PASTE, "Flow index", "0.5", ["--set=liquid.consistency=2"], {"liquid.index": 0.5}),
])
def test_a_column_acts(campaign, base, titles, cells, words, expected):
    outcome = campaign(table(base, titles, cells), *words)
    assert {key: outcome.case().value(key) for key in expected} == pytest.approx(expected, rel=5e-3)
    assert outcome.warnings == []


@pytest.mark.parametrize("base, titles, cells, cause", [
    (WATER, "Impact angle (deg)", "45", "no quantity that Lamella knows"),
    (WATER, "Impact angle", "45", ""), (WATER, "Wall temperature (°C)", "90", ""),
    (WATER, "Ra (nm)", "200", ""), (WATER, "Volume (uL)", "8", ""), (WATER, "gap_mm", "8", ""),
    (WATER, "Lid", "8 mm", ""), (WATER, "T", "60", ""), (WATER, "Gravity (g)", "0.16", ""),
    (WATER, "Fall height (cm)", "5", "gives the speed"),
    (WATER, "We", "17", "properties are known"),
    (WATER, "Inclination", "30", "planar"), (WATER, "Wall speed (m/s)", "1", "planar"),
    (PASTE, "Yield stress (Pa),Flow index", "20,0.5", "Consistency"),
    (PASTE, "T (°C)", "60", "named liquid"),
])
def test_a_column_that_does_not_act_is_named(campaign, base, titles, cells, cause):
    warnings = campaign(table(base, titles, cells)).warnings
    assert len(warnings) == len(titles.split(","))
    for title, line in zip(titles.split(","), warnings):
        assert f"'{title}' has no effect" in line and cause in line


def test_notes_and_labels_are_carried_along_quietly(campaign):
    text = table(WATER, "Run,Date,Note (optional),Sample ID", "7,2024-03-01,splashed,007")
    assert campaign(text).warnings == []


def test_a_film_of_no_depth_is_a_dry_wall(campaign):
    assert not campaign(table(WATER, "Film (mm)", "0")).case().has("pool")


def test_a_property_beside_a_named_liquid_is_said_to_replace_its_own(campaign):
    (warning,) = campaign(table(WATER, "beta_max,sigma", "2.6,0.05")).warnings
    assert "'sigma'" in warning and "replaces that of the named liquid" in warning


@pytest.mark.parametrize("second", [
    "Diameter (um),Velocity (m/s),Liquid,Contact angle", "D (um),U,Fluid,theta", "um,m/s,,deg",
    "Diameter (um),Velocity (m/s),Liquid,Contact angle,beta_max"])
def test_a_second_header_is_refused(campaign, tmp_path, second):
    last = "50,5,water,90" + ",2" * ("beta" in second)
    result = campaign(f"{WATER[0]}\n{WATER[1]}\n\n{second}\n{last}\n", status=2).result
    assert "second header" in result.stderr and not (tmp_path / "out").exists()


def test_the_same_header_may_come_again(campaign):
    assert len(campaign("\n".join([*WATER, WATER[0], "3,1,water,90"])).rows) == 2


@pytest.mark.parametrize("labels, kept", [
    ("1 2 Avg SD", "1 2"), ("a b Mean S.D. Min Max", "a b"), ("a Avg SD b Avg SD", "a b"),
    ("1 2 max 3", "1 2 3"), ("min mean max other", "min mean max other"), ("AB SD AB", "AB SD AB")])
def test_statistics_are_skipped_with_a_note(campaign, labels, kept):
    outcome = campaign(f"Run,{WATER[0]}\n" + "".join(f"{label},{WATER[1]}\n"
                                                     for label in labels.split()))
    assert [row["Run"] for row in outcome.rows] == kept.split()
    assert outcome.result.stderr.count("skipped the row") == len(labels.split()) - len(kept.split())


@pytest.mark.parametrize("labels, kept", [
    ("1 2 Avg", "1 2"), ("a b Mean SD", "a b"), ("1 2 error", "1 2 error"), ("AB SD", "AB SD"),
    ("poor average", "poor average")])
def test_statistics_may_be_labelled_in_any_column(campaign, labels, kept):
    outcome = campaign(f"{WATER[0]},Run\n" + "".join(f"{WATER[1]},{label}\n"
                                                     for label in labels.split()))
    assert [row["Run"] for row in outcome.rows] == kept.split()
    for label in set(labels.split()) - set(kept.split()):
        assert f"skipped the row '{label}'" in outcome.result.stderr


@pytest.mark.parametrize("text", ["We,Bo,Oh,theta\n2,0.05,0.06,180\n",
                                  "We,Bo,Oh,theta\n-,-,-,-\n2,0.05,0.06,180\n",
                                  f"We_D,Bo_D,Oh_D,theta\n4,0.2,{0.06 / math.sqrt(2)},180\n"])
def test_ohnesorge_and_bond_numbers_are_understood(campaign, text):
    outcome = campaign(text)
    density, radius, speed, viscosity, tension, gravity = map(outcome.case().value, (
        "liquid.density", "drop.radius", "drop.speed", "liquid.viscosity",
        "interface.surface_tension", "domain.gravity"))
    assert (density * speed**2 * radius / tension, density * gravity * radius**2 / tension,
            viscosity / math.sqrt(density * tension * radius)) == pytest.approx((2, 0.05, 0.06))
    assert outcome.warnings == []


@pytest.mark.parametrize("text", [
    "We,Bo,Oh,theta\n2,0.05,0.06,180\n", "We,Re,Advancing angle,Receding angle\n5,30,60,20\n",
    "We,Re,Angle,ACA,RCA\n5,30,50,60,20\n"])
def test_results_come_back_as_the_same_rows(campaign, text):
    first = campaign(text, "--set=time.stop_after_peak=yes", steps=0)
    again = campaign((first.folder / "results.csv").read_text(), "--set=time.stop_after_peak=yes",
                     steps=0)
    assert len(first.started) == 1 and again.started == [] and again.warnings == []


def test_a_wall_with_hysteresis_has_its_own_angles(campaign):
    outcome = campaign("Surface,Liquid,Diameter (mm),Velocity (m/s),"
                       "Advancing angle,Receding angle\n"
                       "glass,water,2.5,0.5,30,10\nwax,water,2.5,0.5,105,95\n",
                       "--set=mesh.cells_per_radius=12", "--set=time.end=15ms", steps=0)
    for row, angle in zip(outcome.rows, (30, 105), strict=True):
        assert float(row["theta_deg"]) == angle and f"_theta{angle}_" in row["run_folder"]
        summary = json.loads((outcome.folder / row["run_folder"] / "summary.json").read_text())
        assert summary["energy_remainder_max"] < 0.01


@pytest.mark.parametrize("setting, rows, idle", [
    ("drop.speed=2", ["2.5,1,water,90"], True), ("drop.radius=1mm", ["2.5,1,water,90"], True),
    ("drop.speed=2", ["2.5,1,water,90", "2.5,,water,90"], False),
    ("liquid.density=900", ["2.5,1,water,90"], False)])
def test_a_set_that_every_row_overrules_is_named(campaign, setting, rows, idle):
    warnings = campaign("\n".join([WATER[0], *rows]), f"--set={setting}").warnings
    assert warnings == idle * [f"warning: --set {setting.partition('=')[0]} has no effect, since a "
                               "column overrules it in every row"]


def test_a_fall_is_through_the_rows_own_gas_and_gravity(campaign):
    outcome = campaign("D (mm),Fall height (cm),Liquid,Angle,Gravity,Gas density (g/L)\n"
                       "2,100,water,90,1.62,1e-6\n", "--set=gas.viscosity=1e-12")
    assert outcome.case().value("drop.speed") == pytest.approx(math.sqrt(2 * 1.62), rel=1e-4)


def test_only_what_was_asked_is_listed_and_compared(lamella, campaign, small_impact):
    text = "campaign,We,Re,beta_reference\n1,10,50,30\n1,5,50,3\n3,10,50,3\n3,20,50,3\n3,30,50,3\n"
    words = "--case", small_impact
    three = campaign(text, *words, "--only=3", steps=0)
    assert [row["campaign"] for row in three.rows] == ["3"] * 3
    values = three.result.values
    assert values["rms_error_percent"] == values["rms_error_percent_campaign_3"]
    assert lamella("fit", three.folder, "--starred").values["rows"] == 3
    assert "'1'" in lamella("fit", three.folder, "--starred", "--only=1,3").stderr

    one = campaign(text, *words, "--only=1", steps=0)
    assert [row["campaign"] for row in one.rows] == list("11333") and len(one.started) == 1
    assert "rms_error_percent_campaign_3" not in one.result.values


def test_a_row_finds_its_run_though_the_last_digit_differs(campaign, small_impact):
    words = "--case", small_impact
    assert len(campaign("We\n5\n", *words, steps=0).started) == 1
    assert campaign("We\n5.000000000000002\n", *words, steps=0).started == []
    assert len(campaign("We\n5.0001\n", *words, steps=0).started) == 1
