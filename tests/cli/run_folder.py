"""A folder that runs of tests/small-impact.ini fill, and readers of its files."""
import contextlib
import csv
import json
import os
import signal
import time

import h5py
import numpy as np

# It goes on until it is stopped, and writes one snapshot.
ENDLESS = {"time.max_dt": 1e-9}


class Folder:
    """folder.run({"mesh.nx": 8}, "--force", ranks=2) runs the small impact into it."""

    def __init__(self, lamella, case, path, env):
        self.lamella, self.case, self.path, self.env = lamella, case, path, env

    def __truediv__(self, name):
        return self.path / name

    def beside(self, name):
        return Folder(self.lamella, self.case, self.path.parent / name, self.env)

    def command(self, settings, *flags):
        overrides = [f"--set={key}={value}" for key, value in (settings or {}).items()]
        return ["run", self.case, "-o", self.path, *overrides, *flags]

    def run(self, settings=None, *flags, **options):
        return self.lamella(*self.command(settings, *flags), env=self.env, **options)

    def post(self, **options):
        return self.lamella("post", self.path, **options)

    @contextlib.contextmanager
    def running(self, settings, *flags, **options):
        """A run that is killed on the way out, if it is still there."""
        with self.lamella.start(*self.command(settings, *flags), env=self.env, **options) as job:
            try:
                yield job
            finally:
                if job.poll() is None:
                    os.killpg(job.pid, signal.SIGKILL)

    def table(self, name="history.csv"):
        with open(self / name, newline="") as stream:
            header, *rows = csv.reader(stream)
        return dict(zip(header, np.array(rows, dtype=float).T))

    def rows(self):
        """How many the history has so far."""
        history = self / "history.csv"
        return history.read_text().count("\n") - 1 if history.exists() else 0

    def summary(self):
        return json.loads((self / "summary.json").read_text())

    def snapshots(self):
        return sorted(self.path.glob("snapshots/*.h5"))

    def files(self):
        return {str(path.relative_to(self.path)): path.read_bytes()
                for path in self.path.rglob("*") if path.is_file()}

    def results(self):
        """All that a run computes, to the bit; nothing that depends on the clock or the case."""
        stores = [*self.snapshots(), self / "checkpoint.h5"]
        summary = self.summary()
        return {**{path.name: {name: np.asarray(value).tobytes()
                               for name, value in read_store(path).items()} for path in stores},
                **{name: (self / name).read_text() for name in ("history.csv", "snapshots.xdmf")},
                **{key: summary[key] for key in ("beta_max", "time_of_max", "volume_drift")}}


def read_store(path):
    with h5py.File(path) as store:
        return {"time": store.attrs["time"], "step": store.attrs["step"],
                **{name: dataset[...] for name, dataset in store.items()}}


def wait_until(condition, job):
    deadline = time.monotonic() + 300
    while not condition():
        assert job.poll() is None, job.communicate()
        assert time.monotonic() < deadline, "the run hangs"
        time.sleep(0.002)


def message(result):
    """The one line of a refusal."""
    assert result.stdout == ""
    (line,) = result.stderr.splitlines()
    return line
