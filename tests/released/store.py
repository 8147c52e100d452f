"""Has a released build store one of each kind of result that it added, and packs them:

    python3 tests/released/store.py CHECKOUT NAME

CHECKOUT is the release's source, built. An archive is made once, and is never made again.

    NAME     Release             Files
    0.1.0    0.1.0, at 51394b0   0.1.0.tar.xz
    50db8a7  0.1.0, at 50db8a7   50db8a7.tar.xz, and its interface in 50db8a7.json
"""
import getpass
import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import interface

HERE = Path(__file__).resolve().parent


def options(*settings):
    return [f"--set={setting}" for setting in settings]


SMALL = options("mesh.nx=28", "mesh.nz=14", "output.snapshot_interval=16 ms")
SHORT_STEPS = "--set=time.max_dt=2e-5"
INTERRUPTED = {
    "vof": [],
    "phase-field": ["interface.model=phase_field", "mesh.nx=40", "mesh.nz=24", "mesh.grading_z=1"],
    "dynamic-angle": ["domain.geometry=axisymmetric", "bottom.contact_model=kistler",
                      "bottom.advancing_angle=110", "bottom.receding_angle=70"],
}
TABLE = "campaign,We,Re,note\n1,5,50,first\n1,10,30,second\n2,10,50,third\n2,20,50,fourth\n"

TITLES = "Diameter (mm),Velocity (m/s),Liquid,Contact angle,Dmax/D0,note\n"
DROPS = ["2,0.5,glycerol-60%,120,1.55,first\n", "2,0.3,glycerol-60%,120,1.35,second\n",
         "2,0.7,glycerol-60%,120,1.75,third\n", "2,0.4,water,140,1.45,fourth\n"]
TO_THE_PEAK = options("time.stop_after_peak=yes", "time.max_dt=4e-6", "output.history_interval=50",
                      "output.snapshot_interval=3 ms")
IMPACT = ["impact", "--diameter=2mm", "--speed=0.5", "--liquid=glycerol-60%", "--angle=120",
          "--set=mesh.cells_per_radius=8", *TO_THE_PEAK]
MIDWAY = options("time.max_dt=5e-6", "output.history_interval=20", "output.snapshot_interval=20 ms")
# The command of each folder of 50db8a7.tar.xz, but for its -o. A study finds its runs by it.
COMMANDS = {
    "impact-finished": IMPACT,
    "impact-stopped": IMPACT,
    "spreadsheet": ["campaign", "drops.csv", "--set=mesh.cells_per_radius=6", *TO_THE_PEAK],
    "accuracy": ["campaign", "drop.csv", "--accuracy=15%", "--set=mesh.cells_per_radius=8",
                 *TO_THE_PEAK],
    "refinement": ["refine", "impact.ini", "--factors=0.6,0.8,1", "--slip-effect",
                   *options("mesh.nx=28", "mesh.nz=14", "output.snapshot_interval=40 ms")],
    "marker": ["run", "cases/crown.ini", "--set=mesh.cells_per_radius=5", *MIDWAY],
    "thinning": ["run", "cases/blood-drop.ini", "--set=mesh.cells_per_radius=6", *MIDWAY],
    "moving-wall": ["run", "cases/moving-wall.ini", "--set=mesh.cells_per_radius=5", *MIDWAY],
}


class Release:
    """A built checkout, and the folder in which it stores."""

    def __init__(self, checkout, store):
        self.checkout, self.store = checkout, store

    def copy(self, source, name):
        copy = shutil.copytree if (self.checkout / source).is_dir() else shutil.copy
        copy(self.checkout / source, self.store / name)

    def lamella(self, *words, check=True):
        return subprocess.run([self.checkout / "build/lamella", *words], cwd=self.store,
                              capture_output=True, check=check).returncode

    def interrupt(self, folder, words, between, finished=0):
        """Gives the command more time or less, until it has finished that many runs and stops
        with the next between two times."""
        seconds = 0.05
        for _ in range(300):
            shutil.rmtree(self.store / folder, ignore_errors=True)
            self.lamella(*words, "-o", folder, f"--set=time.wall_clock={seconds}", check=False)
            runs = self.store.glob(folder if words[0] == "run" else f"{folder}/runs/*")
            summaries = [json.loads(path.read_text())
                         for run in runs for path in run.glob("summary.json")]
            reached = (sum(summary["status"] == "finished" for summary in summaries),
                       sum(summary["time"] for summary in summaries
                           if summary["status"] == "stopped"))
            if (finished, between[0]) < reached < (finished, between[1]):
                return
            seconds *= 1.1 if reached <= (finished, between[0]) else 0.93
        sys.exit(f"{folder} never stopped half way")

    def pack(self, target):
        """Refuses what tells where, or by whom, it was made."""
        private = [str(self.checkout), str(self.store), f"/{getpass.getuser()}/"]
        for path in filter(Path.is_file, self.store.rglob("*")):
            if any(text.encode() in path.read_bytes() for text in private):
                sys.exit(f"{path} names one of {private}")
        with tarfile.open(target, "x:xz") as archive:
            for path in sorted(self.store.iterdir()):
                archive.add(path, path.name, filter=without_owner)


def without_owner(member):
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


def store_51394b0(release):
    release.copy("docs/examples/impact.c", "impact.c")
    (release.store / "table.csv").write_text(TABLE)
    run, spreading = ["run", "impact.ini", *SMALL], (0.0041, 0.04)
    release.lamella(*run, "-o", "finished")
    release.lamella("post", "finished")
    release.lamella("refine", "impact.ini", "-o", "refinement", "--factors", "0.6,0.8,1", *SMALL)
    for name, settings in INTERRUPTED.items():
        words = [*run, *options(*settings, "output.snapshot_interval=4 ms"), SHORT_STEPS]
        release.interrupt(name, words, spreading)
    words = ["campaign", "table.csv", "--case", "impact.ini", *SMALL, SHORT_STEPS]
    release.interrupt("campaign", words, spreading, finished=1)


def store_50db8a7(release):
    release.copy("docs/examples", "examples")
    (release.store / "drops.csv").write_text(TITLES + "".join(DROPS))
    (release.store / "drop.csv").write_text(TITLES + DROPS[0])
    for name in ("impact-finished", "accuracy", "refinement"):
        release.lamella(*COMMANDS[name], "-o", name)
    for name, finished in {"impact-stopped": 2, "spreadsheet": 2, "marker": 0, "thinning": 0,
                           "moving-wall": 0}.items():
        release.interrupt(name, COMMANDS[name], (0.0008, 0.0022), finished)
    release.lamella("post", "impact-finished")
    release.lamella("plot", "impact-finished", "--no-animation")
    for figure in release.store.glob("impact-finished/figures/*"):
        if figure.stem != "shapes":  # the smallest
            figure.unlink()


def record(checkout, target):
    with tempfile.TemporaryDirectory() as temporary:
        groups = interface.collect(checkout, checkout / "build", Path(temporary))
    lines = [f"{json.dumps(group)}: {json.dumps(sorted(groups[group]))}"
             for group in sorted(groups)]
    with open(target, "x") as stream:
        stream.write("{\n" + ",\n".join(lines) + "\n}\n")


def main(checkout, name):
    with tempfile.TemporaryDirectory() as temporary:
        release = Release(Path(checkout).resolve(), Path(temporary))
        release.copy("include", "include")
        release.copy("cases", "cases")
        release.copy("tests/small-impact.ini", "impact.ini")
        {"0.1.0": store_51394b0, "50db8a7": store_50db8a7}[name](release)
        release.pack(HERE / f"{name}.tar.xz")
    if name != "0.1.0":
        record(release.checkout, HERE / f"{name}.json")


if __name__ == "__main__":
    main(*sys.argv[1:])
