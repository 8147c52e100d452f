"""Collects every name that another program may rely on, as a set for each group of names.

store.py records them from a release, and test_interface.py collects them again from today's build.
"""
import json
import os
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

import interface_library
import interface_output


class Build:
    """A checkout with its build, and a folder to work in."""

    def __init__(self, root, build, folder):
        self.root, self.build, self.folder = root, build, folder

    def execute(self, *words, **options):
        # Open MPI starts much sooner without its search for a fast network.
        env = {"OMPI_MCA_pml": "ob1", **os.environ, "PYTHONDONTWRITEBYTECODE": "1",
               **options.pop("env", {})}
        done = subprocess.run(list(map(str, words)), cwd=self.folder, env=env, text=True,
                              capture_output=True, timeout=300, **{"input": "", **options})
        if done.returncode != 0:
            raise RuntimeError(f"{done.args} ended with {done.returncode}\n{done.stderr}")
        return done.stdout

    def lamella(self, *words):
        return self.execute(self.build / "lamella", *words)


def commands(build):
    """An option that takes a value is "--output VALUE" and "-o VALUE"; an operand is its place."""
    for command in re.findall(r"^  ([a-z][\w-]*)  ", build.lamella("--help"), re.M):
        yield "commands", command
        text, group = build.lamella(command, "--help"), f"options of {command}"
        for short, name, value in re.findall(r"^  (?:(-\w), )?(--[\w-]+)( \S+)?", text, re.M):
            for form in filter(None, (short, name)):
                yield group, form + (" VALUE" if value else "")
        for place, _ in enumerate(re.findall(r"^  [A-Z]+  ", text, re.M), 1):
            yield group, f"operand {place}"


def package(build):
    script = Path(__file__).with_name("interface_package.py")
    return json.loads(build.execute(sys.executable, script, "bounce", "campaign",
                                    env={"PYTHONPATH": str(build.root / "src/python")}))


def collect(root, build, folder):
    groups = defaultdict(set)
    # The last two read the folders that the output leaves.
    for part in (commands, interface_output.names, interface_library.names, package):
        for group, name in part(Build(root, build, folder)):
            groups[group].add(name)
    return dict(groups)


def missing(released, today):
    lost = {group: sorted(set(names) - today.get(group, set()))
            for group, names in released.items()}
    return {group: names for group, names in lost.items() if names}
