"""lamella impact: the case that its options make, what it refuses, and a run with its bars."""
import csv
import json
import math

import pytest

WATER = "--diameter 2.5mm --speed 0.93m/s --liquid water --angle 160"
COARSE = "--set mesh.cells_per_radius=12 --set time.stop_after_peak=yes"


@pytest.fixture
def resolved(lamella, tmp_path):
    """What `check` says of the case that these options make."""
    def run(options):
        (tmp_path / "c.ini").write_text(lamella("impact", *options.split(), "--print-case").stdout)
        return lamella("check", tmp_path / "c.ini").values
    return run


@pytest.mark.parametrize("options, expected", [
    (WATER, {"drop.radius": 1.25e-3, "geometry": "axisymmetric", "gravity": 9.80665,
             "We_diameter": 998.2 * 0.93 ** 2 * 2.5e-3 / 0.07274, "gas.density": 1.204,
             "bottom.receding_angle": 160, "time.stop_after_rebound": "yes"}),
    (WATER + " --planar", {"geometry": "planar", "left.type": "symmetry"}),
    (WATER + " --film 1mm", {"pool.height": 1e-3, "drop.z": 1e-3 + 1.05 * 1.25e-3}),
    (WATER + " --viscosity 5cSt", {"liquid.viscosity": 5e-6 * 998.2}),
    (WATER + " --temperature 25C", {"interface.surface_tension": 0.07197}),
    (WATER + " --set drop.radius=1mm", {"drop.radius": 1e-3, "drop.z": 1.05e-3}),
    ("--radius 20um --speed 5 --density 1.05g/mL --viscosity 10cP --surface-tension 30mN/m",
     {"Re": 10.5, "We": 17.5}),
    ("--diameter 3mm --height 1mm --liquid water", {"drop.speed": math.sqrt(2 * 9.80665e-3)}),
    ("--diameter 2mm --liquid ethanol --We 20", {"We": 20, "liquid.density": 789}),
    ("--We 30 --Re 500", {"We": 30, "Re": 500, "gravity": 0}),
    ("--We 30 --Oh 0.01", {"We": 30, "Oh": 0.01}),
    ("--We 30 --Oh 0.01 --by-diameter", {"We_diameter": 30, "Oh_diameter": 0.01}),
    ("--We 30 --Re 500 --by-diameter --radius 2mm --speed 2",
     {"We": 15, "Re": 250, "gravity": 9.80665}),
    (WATER + " --temperature 77F", {"interface.surface_tension": 0.07197}),
    ("--diameter 3mm --height 1mm --liquid water --set domain.gravity=1.62",
     {"drop.speed": math.sqrt(2 * 1.62e-3)}),
    ("--diameter 3mm --height 1m --liquid water --set gas.density=1e-6 --set gas.viscosity=1e-12",
     {"drop.speed": math.sqrt(2 * 9.80665)}),
    ("--diameter 3mm --height 1m --liquid water --set drop.radius=5um",
     {"drop.speed": 2 * (998.2 - 1.2) * 9.80665 * 5e-6 ** 2 / (9 * 1.813e-5) / 1.0019}),
    ("--diameter 2mm --liquid water --We 20 --set drop.radius=2mm", {"We": 20}),
    ("--diameter 2mm --liquid water --We 20 --set interface.surface_tension=0.03", {"We": 20}),
    ("--diameter 2mm --liquid water --We 20 --set liquid.density=1500", {"We": 20}),
    ("--We 30 --Oh 0.01 --set numbers.We=3", {"We": 3, "Oh": 0.01}),
])
def test_options_make_the_case(resolved, options, expected):
    values = resolved(options)
    assert {name: values[name] for name in expected} == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("options, cause", [
    ("--speed 1 --liquid water", "expected --diameter or --radius"),
    ("--diameter 2mm --liquid water", "one of --speed, --height and --We"),
    ("--diameter 2mm --speed 1 --density 1000", "the liquid is not known"),
    ("--diameter 2.5 --speed 1 --liquid water", "--diameter: 2.5 would be in m"),
    ("--diameter 2mm --speed -1 --liquid water", "does not fall"),
    ("--diameter 2mm --speed 1 --liquid ink", "--liquid: got 'ink'"),
    (WATER + " --surface-tension 72", "72 would be in N/m"),
    (WATER + " --radius 1mm", "set the same thing"),
    (WATER + " --We 3", "one of --speed, --height and --We"),
    (WATER + " --We 3 --Re 4", "--Re and --liquid"),
    (WATER + " --temperature 120", "outside its correlations"),
    (WATER + " --set drop.phase=gas", "liquid drop that falls"),
    (WATER + " --set mesh.cells_per_radius=0.085", "mesh.cells_per_radius"),
    ("--We 3 --Re 4 --temperature 20", "--temperature needs --liquid"),
    ("--diameter 2mm --height 1m --liquid water --set domain.gravity=0", "does not fall"),
    ("--diameter 2mm --speed 1 --liquid silicone-1cSt --temperature 15", "from 23 to 27 C"),
    ("--Re 4", "need --We"),
    ("--We -3 --Re 4", "--We: got '-3'"),
])
def test_refusals(lamella, tmp_path, options, cause):
    result = lamella("impact", *options.split(), cwd=tmp_path, status=2)
    assert cause in result.stderr and result.stderr.count("\n") == 1
    assert not list(tmp_path.iterdir())


def test_a_missing_angle_is_named(lamella):
    assert "90 degrees" in lamella("impact", "--We=3", "--Re=40", "--print-case").stderr


THIN = " --set liquid.model=herschel_bulkley --set liquid.yield_stress=50 --set liquid.index=0.5"


@pytest.mark.parametrize("options, warning", [
    ("", None), (" --set liquid.density=900", None),
    (THIN + " --set liquid.consistency=0.5", "the cap liquid.viscosity holds it"),
    (THIN + " --set liquid.consistency=0.5 --viscosity 100Pa.s", None),
    (" --set liquid.model=power_law --set liquid.consistency=1e-5 --set liquid.min_viscosity=1e-4",
     "liquid.min_viscosity holds it"),
    (" --set liquid.model=carreau_yasuda --set liquid.time_constant=1", "carreau_yasuda, liquid"),
    (" --set bottom.contact_model=tanh", "bottom.contact_model = tanh has no effect"),
    (" --set drop.speed=2", "--speed has no effect"),
    (" --set drop.radius=1mm", "--diameter has no effect"),
    (" --density 900 --viscosity 5cSt --surface-tension 0.03", "--liquid has no effect"),
    (" --accuracy 2%", "--accuracy has no effect beside --print-case")])
def test_what_has_no_effect_is_named(lamella, options, warning):
    lines = lamella("impact", *(WATER + options).split(), "--print-case").stderr.splitlines()
    assert [warning in line for line in lines] == ([True] if warning else [])


def test_a_drop_without_speed_is_set_down_and_spreads_to_its_cap(lamella, tmp_path):
    lamella("impact", *"--diameter 0.2mm --speed 0 --liquid glycerol-60% --angle 60".split(),
            "--set=mesh.cells_per_radius=12", "-o", tmp_path)
    *_, last = csv.DictReader((tmp_path / "history.csv").read_text().splitlines())
    cap = math.sin(math.pi / 3) * (4 / (0.5 ** 2 * 2.5)) ** (1 / 3)
    assert float(last["contact_radius"]) / 1e-4 == pytest.approx(cap, rel=0.03)


@pytest.mark.parametrize("option, key", [
    ("--speed=1.2", "drop.speed"), ("--diameter=3mm", "drop.radius"),
    ("--angle=150", "contact_angle"),
    ("--set=bottom.advancing_angle=170", "bottom.advancing_angle"), ("--set=drop.z=2mm", "drop.z")])
def test_a_resume_names_what_the_user_changed(lamella, tmp_path, option, key):
    given = dict(word.split("=", 1) for word in ("--diameter=2.5mm", "--speed=1", "--angle=160"))
    words = ["impact", "--liquid=water", *COARSE.split(), "-o", tmp_path]
    lamella(*words, *map("=".join, given.items()), "--set=time.wall_clock=1e-3", status=4)
    given.update([option.split("=", 1)])
    refusal = lamella(*words, *map("=".join, given.items()), "--resume", status=2).stderr
    assert key in refusal.partition("differs")[0] and "domain.length" not in refusal


def test_a_run_has_bars_and_its_case_repeats_it(lamella, tmp_path):
    options = "--diameter 2.5mm --speed 1 --liquid glycerol-60% --angle 160 " + COARSE
    result = lamella("impact", *options.split(), "-o", tmp_path / "a", ranks=2)
    values = result.values
    assert result.stdout.count("\nbeta_max = ") == 1 and values["geometry"] == "axisymmetric"
    assert 0 < values["beta_max_uncertainty"] < 0.3 * values["beta_max"]
    assert values["diameter_max"] == pytest.approx(2.5e-3 * values["beta_max"], rel=1e-5)
    summary = json.loads((tmp_path / "a/summary.json").read_text())
    assert summary["beta_max"] == pytest.approx(values["beta_max"], rel=1e-5)
    again = lamella("run", tmp_path / "a/case.ini", "-o", tmp_path / "b").values
    assert again["beta_max"] == pytest.approx(values["beta_max"], rel=1e-3)
    assert "already holds" in lamella("impact", *options.split(), "-o", tmp_path / "a",
                                      status=2).stderr


def test_a_domain_that_is_too_short_grows(lamella, tmp_path):
    options = f"--We 30 --Re 100 --angle 120 {COARSE}".split()
    roomy = lamella("impact", *options, "-o", tmp_path / "a").values
    short = lamella("impact", *options, "--set", "domain.length=1.4mm", "-o", tmp_path / "b")
    assert "longer domain" in short.stderr and short.values["far_side_reached"] == "no"
    assert short.values["beta_max"] == pytest.approx(roomy["beta_max"], rel=0.02)
