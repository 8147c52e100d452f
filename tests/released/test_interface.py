"""No name that a release offered has gone. store.py recorded them, as interface.py finds them."""
import json
import shutil
from pathlib import Path

import interface
import pytest

FILM = {"film", "figures/film.mp4"}  # drawn only where there is ffmpeg


@pytest.fixture(scope="module")
def today(root, build, tmp_path_factory):
    return interface.collect(root, build, tmp_path_factory.mktemp("interface"))


@pytest.mark.parametrize("release", ["50db8a7"])
def test_every_released_name_is_still_there(today, release):
    released = json.loads(Path(__file__).with_name(f"{release}.json").read_text())
    if not shutil.which("ffmpeg"):
        for group in ("printed by plot", "files of run"):
            released[group] = set(released[group]) - FILM
    lost = interface.missing(released, today)
    assert not lost, json.dumps(lost, indent=1)
