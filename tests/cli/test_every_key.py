"""Each key of the table, changed in each of several cases, changes the run or is named in a warning
or a refusal; and there is a case in which it changes the run. A new key joins by itself."""
import csv
import re

import h5py
import numpy as np
import pytest
from lamella.names import KEYS

pytest_plugins = "run_fixtures"

SIDES = "left", "right", "bottom", "top"
MM = 1e-3


def on_sides(**values):
    return {f"{side}.{key}": value for side in SIDES for key, value in values.items()}


def body(name, **values):
    return {f"{name}.{key}": value for key, value in values.items()}


# A stirred box with a contact line on every wall, and a film of gas under its first drop.
BOX = {
    "domain.length": 12 * MM, "domain.height": 12 * MM, "domain.gravity": 5, "mesh.nx": 24,
    "mesh.nz": 24, "liquid.density": 1000, "liquid.viscosity": 0.05, "gas.density": 10,
    "gas.viscosity": 1e-3, "interface.surface_tension": 0.05, "vortex.speed": 0.3,
    **body("drop", radius=2 * MM, x=7 * MM, z=3.2 * MM),
    **body("drop2", radius=2.2 * MM, x=12 * MM, z=12 * MM),
    **body("pool", height=3 * MM, width=3 * MM),
    **body("box1", left=2 * MM, right=5 * MM, bottom=7 * MM, top=9 * MM),
    **on_sides(slip_length=1e-4, contact_angle=88), "time.end": 1, "time.max_steps": 6}
MANY = {
    **BOX, "domain.length": "", "domain.height": "", "mesh.nx": "", "mesh.nz": "",
    **{key: value for along in "xz" for n in range(1, 9) for key, value in
       body(f"zone_{along}{n}", length=1.6 * MM, cells=4).items()},
    "drop2.x": 12.8 * MM, "drop2.z": 12.8 * MM,
    **{key: value for n in range(3, 9) for key, value in
       body(f"drop{n}", radius=0.7 * MM, x=(1.7 * n - 4) * MM, z=(11.5 - n % 2) * MM).items()},
    **{key: value for n in range(2, 5) for key, value in
       body(f"box{n}", left=(2 * n + 2) * MM, right=(2 * n + 3.5) * MM,
            bottom=7 * MM, top=9 * MM).items()}}
ANGLES = on_sides(advancing_angle=95, receding_angle=85)
IMPACT = {
    "domain.length": 15 * MM, "domain.height": 9 * MM, "mesh.nx": 20, "mesh.nz": 12,
    "liquid.density": 1000, "liquid.viscosity": 1, "gas.density": 1, "gas.viscosity": 1e-5,
    "interface.surface_tension": 0.3, **body("drop", radius=3 * MM, z=3.2 * MM, speed=1),
    "left.type": "symmetry", "right.type": "open", "top.type": "open", "time.end": 0.2,
    "time.stop_after_peak": "no", "output.snapshot_interval": 0.1}

# Each case, and the keys that are changed in it.
COMMON = r"(?!zone_|drop[3-8]|box[2-4])"
SOLVER = r"liquid|gas|interface|left|right|bottom|top|time.capillary|domain.inclination"
CASES = {
    "box": (BOX, COMMON),
    "many bodies and zones": (MANY, r"zone_|drop[3-8]|box[2-4]"),
    "wave": ({**BOX, "pool.amplitude": 0.5 * MM}, "pool"),
    "no tension": ({**BOX, "interface.surface_tension": 0}, SOLVER),
    "no viscosity or gravity": (
        {**BOX, "liquid.viscosity": 0, "gas.viscosity": 0, "domain.gravity": 0}, SOLVER),
    "free slip": ({**BOX, **on_sides(slip_length="inf")}, SOLVER),
    "gradient": ({**BOX, "interface.curvature": "gradient"}, SOLVER),
    "phase field": ({**BOX, "interface.model": "phase_field", "mesh.nx": 48, "mesh.nz": 48,
                     "time.max_steps": 3}, "interface|bottom"),
    "open": ({**BOX, **on_sides(type="open", slip_length="", contact_angle="")}, SOLVER),
    "symmetry": ({**BOX, **on_sides(type="symmetry", slip_length="", contact_angle="")}, SOLVER),
    "tanh": ({**BOX, **on_sides(contact_model="tanh"), **ANGLES}, "left|right|bottom|top"),
    "flat tanh": ({**BOX, **on_sides(contact_model="tanh")}, r"bottom\.(?!contact_model)"),
    "cox_voinov": ({**BOX, **on_sides(contact_model="cox_voinov")}, "left|right|bottom|top"),
    "carreau": ({**BOX, **body("liquid", model="carreau_yasuda", time_constant=0.1, index=0.5)},
                "liquid"),
    "flat carreau": ({**BOX, **body("liquid", model="carreau_yasuda", time_constant=0.1)},
                     "liquid"),
    "yielding": ({**BOX, **body("liquid", model="herschel_bulkley", consistency=0.05, index=0.5,
                                yield_stress=0.5)}, "liquid"),
    "impact": (IMPACT, r"time|numbers|mesh|pressure|output|domain|drop\."),
    "tight": ({**BOX, "pressure.tolerance": 1e-12}, "pressure.max"),
    "drying": ({**BOX, **on_sides(contact_angle=150), "vortex.speed": -0.3}, ".*receding"),
}

# A value of a key's own, where a tenth less or a typical one would not do.
VALUES = {"interface.rupture_thickness": 3 * MM, "interface.width": 0.9 * MM,
          "drop.diameter": 4.4 * MM, "time.max_dt": 1e-5,
          "time.wall_clock": 1e-9, "time.end": 2e-4, "time.courant": 0.01, "time.capillary": 0.01,
          "time.max_steps": 2, "pressure.max_iterations": 1, "pressure.tolerance": 1e-9,
          "output.snapshot_interval": 1e-4, "output.history_interval": 2, "numbers.re": 2,
          "numbers.we": 3, "liquid.min_viscosity": 0.03, "mesh.cells_per_radius": 6,
          "time.step_limit": 1, "output.snapshot_limit": 1, "output.byte_limit": 1}
COEFFICIENTS = {"power_law": {"liquid.consistency": 0.01}}
TYPICAL = {"length": 0.3 * MM, "speed": 0.2, "angle": 40, "time": 0.01, "stress": 0.5,
           "acceleration": 5, "kinematic": 2e-5, "dynamic": 0.02, "surface": 0.02, "mobility": 1e-9,
           "number": 0.2, "whole": 4}

# These act once a run comes to them, which a short one may not. Refusing is what the limits do.
THRESHOLDS = {"time.stop_after_peak", "time.stop_after_rebound", "pressure.max_iterations",
              *on_sides(receding_angle=None)}
LIMITS = {"time.step_limit", "output.snapshot_limit", "output.byte_limit"}
# These go by real time, and change no result; test_run_resume.py has them act.
CLOCKS = {"time.wall_clock", "output.checkpoint_interval"}


@pytest.fixture(scope="module")
def kinds(lamella):
    """Each key's words, or the first word of what it measures."""
    listed = {}
    page = lamella("check", "--keys").stdout
    for heading, text in re.findall(r"(?ms)^## \[(\w+)\](.*?)(?=^## )", page):
        for name, kind in re.findall(r"(?m)^- `(\w+)`: (.*?)\. ", text):
            quantity = re.match(r"an? (\w+)", kind)
            listed[f"{heading}.{name.lower()}"] = (quantity[1] if quantity
                                                   else re.split(", | or ", kind))

    def kind_of(key):
        for pattern, first in [(r"zone_..", "zone_x1"), (r"drop\d", "drop2"), (r"box\d", "box1"),
                               ("right|bottom|top", "left")]:
            key = re.sub(rf"^({pattern})\.", first + ".", key)
        return listed[key]
    return {key: kind_of(key) for key in KEYS}


def changes(key, kind, present):
    if isinstance(kind, list):
        return [word for word in kind if word != (present or kind[0])]  # the first is the default
    if key in VALUES:
        return [VALUES[key]]
    if not present or present == float("inf"):
        return [TYPICAL[kind]]
    return [int(present) + 1 if kind == "whole" else 0.9 * present]


def result_of(folder):
    """The last fields, and the times of all output."""
    snapshots = sorted(folder.glob("snapshots/*.h5"))
    with h5py.File(snapshots[-1]) as snapshot, open(folder / "history.csv") as history:
        return {**{name: dataset[...] for name, dataset in snapshot.items()},
                "snapshots": np.array(len(snapshots)),
                "times": np.array([float(row["time"]) for row in csv.DictReader(history)])}


def differ(first, second):
    """By more than rounding."""
    return first.keys() != second.keys() or any(
        values.shape != second[name].shape
        or abs(values - second[name]).max() > 1e-9 * abs(values).max()
        for name, values in first.items())


def fates(lamella, folder, case, pattern, kinds, env):
    """For each change, one of acts, named and silent. A campaign runs them all in one process."""
    given = [f"--set={key}={value}" for key, value in case.items()]
    (folder / "empty.ini").write_text("")
    present = lamella("check", folder / "empty.ini", *given).values
    rows = [(key, value) for key in KEYS if re.match(pattern, key) and key not in CLOCKS
            for value in changes(key, kinds[key], present.get(key, case.get(key)))]
    keys = list({**dict(rows), **COEFFICIENTS["power_law"]})
    with open(folder / "table.csv", "w", newline="") as stream:
        table = csv.DictWriter(stream, ["change", *keys])
        table.writeheader()
        table.writerow({"change": "none"})
        table.writerows({"change": n, key: value, **COEFFICIENTS.get(value, {})}
                        for n, (key, value) in enumerate(rows))
    lamella("campaign", folder / "table.csv", "--case", folder / "empty.ini", *given, "-o",
            folder / "out", status=None, env=env)
    with open(folder / "out/results.csv", newline="") as stream:
        base, *results = csv.DictReader(stream)
    assert base["status"] == "finished", base["run_note"]
    unchanged = result_of(folder / "out" / base["run_folder"])
    for (key, value), row in zip(rows, results, strict=True):
        run = folder / "out" / row["run_folder"]
        if not (row["run_folder"] and (run / "summary.json").exists()):
            named = re.search(f"{key.partition('.')[0]}|{value}", row["run_note"].lower())
            yield key, value, "named" if named else f"refused: {row['run_note']}"
        elif differ(result_of(run), unchanged):
            idle = key not in case and re.search(rf"{key} = [^;]* no effect", row["run_note"])
            numerical = case["liquid.viscosity"] == 0  # a frictionless wall still shapes the step
            yield key, value, "acts, but is called idle" if idle and not numerical else "acts"
        else:
            yield key, value, "named" if key in row["run_note"] else "silent"


@pytest.fixture(scope="module")
def findings(lamella, kinds, tmp_path_factory, quick_start):
    return {name: list(fates(lamella, tmp_path_factory.mktemp("keys"), case, pattern, kinds,
                             quick_start))
            for name, (case, pattern) in CASES.items()}


@pytest.mark.parametrize("case", CASES)
def test_a_key_acts_or_is_named(findings, case):
    assert [(key, value, fate) for key, value, fate in findings[case]
            if fate not in ("acts", "named") and key not in THRESHOLDS] == []


def test_every_key_acts_somewhere(findings):
    acting = {key for found in findings.values() for key, _, fate in found
              if fate == "acts" or (key in LIMITS and fate == "named")}
    assert sorted(set(KEYS) - acting - CLOCKS) == []
