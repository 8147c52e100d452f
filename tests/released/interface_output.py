"""The names in what the commands print and write, from a tour of coarse runs.

A measure is printed only if the run has it. Should a better solver no longer give one in these
runs, change the run until it does.
"""
import csv
import json
import re
from concurrent.futures import ThreadPoolExecutor

import h5py

# They leave the folders that interface_library.py runs again.
IMPACTS = {
    "bounce": ["--We=8", "--Re=100", "--angle=170", "--slip-effect",
               "--set=mesh.cells_per_radius=12"],
    "film": ["--diameter=3mm", "--speed=2", "--liquid=glycerol-60%", "--film=0.6mm",
             "--set=mesh.cells_per_radius=6", "--set=time.stop_after_peak=yes"],
    "belt": ["--We=8", "--Re=50", "--planar", "--set=bottom.speed=0.2",
             "--set=mesh.cells_per_radius=6", "--set=time.stop_after_peak=yes"],
}
SMALL = ["--set=mesh.nx=28", "--set=mesh.nz=14", "--set=output.snapshot_interval=8 ms"]
SWEEPS = ("campaign,We,Re,theta_deg,bottom.slip_length,beta_reference,beta_rerun,domain.geometry\n"
          + "".join(f"1,{numbers},2.5,2.6,{geometry}\n" for geometry in ("planar", "axisymmetric")
                    for numbers in ("10,50,90,5e-5", "5,50,90,5e-5", "10,30,90,5e-5",
                                    "10,50,120,5e-5", "10,50,90,1e-4")))
TABLES = {"sweeps.csv": SWEEPS,
          "drops.csv": "D (mm),U (m/s),Liquid,Contact angle,Dmax/D0\n2,0.5,glycerol-60%,120,1.5\n"}
# For each folder, the kind of its content and the command that fills it.
FOLDERS = {
    **{name: ("impact", ["impact", *words]) for name, words in IMPACTS.items()},
    "run": ("run", ["run", "impact.ini", *SMALL, "--set=bottom.advancing_angle=110"]),
    "accurate": ("run --accuracy", ["run", "impact.ini", *SMALL, "--accuracy=90%"]),
    "campaign": ("campaign", ["campaign", "sweeps.csv", "--case=impact.ini", *SMALL]),
    "spreadsheet": ("spreadsheet", ["campaign", "drops.csv", "--accuracy=90%", "--slip-effect",
                                    "--set=mesh.cells_per_radius=8",
                                    "--set=time.stop_after_peak=yes"]),
    "refinement": ("refine", ["refine", "impact.ini", "--factors=0.6,0.8,1", "--slip-effect",
                              *SMALL, "--set=domain.geometry=axisymmetric"]),
}
PLOTTED = ["campaign", "run", "refinement"]
THEORY = ["theory", "--Re=1000", "--We=200"]
OTHERS = [["check", "impact.ini"], ["check", "derived.ini"], ["version"], ["--version"],
          ["fit", "table.csv", "--residuals=residuals.csv"],
          [*THEORY, "--curve=curve.csv"], ["theory", "--table=table.csv", "-o", "theory.csv"],
          *(["post", name] for name in ("run", *IMPACTS))]
DERIVED = """[liquid]\ndensity = 1000\n[gas]\ndensity = 1\nviscosity = 2e-5
[numbers]\nRe = 100\nWe = 10\n[drop]\nradius = 1 mm\nspeed = 1\n"""


def printed(command, text):
    for name in re.findall(r"^(\S+) = ", text, re.M):
        # How many zones a derived mesh has is no promise.
        yield f"printed by {command}", re.sub(r"(zone_[xz])\d", r"\1N", name)


def members(value, prefix=""):
    """Such as "stages.pressure.seconds" and "errors.rows"."""
    if isinstance(value, list):
        for entry in value:
            yield from members(entry, prefix)
    elif isinstance(value, dict):
        for name, entry in value.items():
            yield prefix + name
            yield from members(entry, f"{prefix}{name}.")


def content(path):
    if path.suffix == ".json":
        return list(members(json.loads(path.read_text())))
    if path.suffix == ".csv":
        with open(path, newline="") as stream:
            return next(csv.reader(stream))
    if path.parent.name == "snapshots":
        with h5py.File(path) as file:
            return [*file, *(f"attribute {name}" for name in file.attrs)]
    return []


def written(kind, folder):
    for path in filter(lambda path: path.is_file(), folder.rglob("*")):
        name = re.sub(r"runs/[^/]+/", "runs/*/", path.relative_to(folder).as_posix())
        if path.parent.name == "snapshots" and path.name != "000000.h5":
            continue
        yield f"files of {kind}", name
        # A run within a study has the names of any other run.
        if "runs/" not in name or path.name == "outcome.csv":
            for entry in content(path):
                yield f"{name} of {kind}", entry


def names(build):
    inputs = {**TABLES, "derived.ini": DERIVED,
              "impact.ini": (build.root / "tests/small-impact.ini").read_text(),
              "table.csv": (build.root / "cases/campaigns.csv").read_text()}
    for name, text in inputs.items():
        (build.folder / name).write_text(text)
    stages = ([[*words, "-o", name] for name, (_, words) in FOLDERS.items()],
              [*(["plot", name] for name in PLOTTED), *OTHERS])
    with ThreadPoolExecutor(2) as pool:
        for stage in stages:
            for words, text in zip(stage, pool.map(lambda words: build.lamella(*words), stage)):
                yield from printed(words[0], text)
    for name, (kind, _) in FOLDERS.items():
        yield from written(kind, build.folder / name)
    for name in ("residuals.csv", "curve.csv", "theory.csv"):
        for column in content(build.folder / name):
            yield f"columns of the {name[:-4]} table", column
