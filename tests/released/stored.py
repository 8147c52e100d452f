"""Reads the folders that a release stored, and compares them with what became of them."""
import csv
import json
import tarfile
from pathlib import Path

import numpy as np

# How far a better solver's answer on these coarse meshes may be from the released one.
SANE = 0.15


def unpack(name, folder):
    with tarfile.open(Path(__file__).with_name(f"{name}.tar.xz")) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(folder)
    return folder


def rows(path):
    with open(path, newline="") as stream:
        return list(csv.DictReader(stream))


def column(table, name):
    return np.array([float(row[name]) for row in table])


def summary(folder):
    return json.loads((folder / "summary.json").read_text())


def snapshots(folder):
    return {path.name: path.read_bytes() for path in sorted(folder.glob("snapshots/*.h5"))}


def computed(folder):
    """A run's results, with the time at which each was written."""
    paths = [folder / "history.csv", folder / "checkpoint.h5", *folder.glob("snapshots/*.h5")]
    return {path: (path.stat().st_mtime_ns, path.read_bytes()) for path in paths if path.exists()}


def assert_rows_kept(old, new):
    """Columns may have been added."""
    assert len(new) >= len(old) > 0
    for name in old[0]:
        np.testing.assert_array_equal(column(new, name)[:len(old)], column(old, name), name)
