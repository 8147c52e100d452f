"""Writes a folder's figures and its page, and replaces no file that plot did not write."""
from __future__ import annotations

import base64
import io
import itertools
import os
from pathlib import Path
from typing import Mapping

from PIL import Image, ImageSequence

from ..inputs import InputError

# The program looks for these names and texts too, when it clears a folder of stale figures.
FIGURES, PAGE = "figures", "report.html"
PAGE_START = ('<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">\n'
              '<meta name="viewport" content="width=device-width, initial-scale=1">\n<title>')
PAGE_RULE = ".note { border-left: 4px solid #e69f00"
BLOCK = 1 << 24  # bytes


def signature(file_name: str) -> str:
    """Stands uncompressed in a figure's metadata. A renamed copy is thus the user's."""
    return f"Lamella figure {file_name}"


def _size(path: Path) -> int | None:
    """None for anything but a plain file."""
    return path.stat().st_size if path.is_file() and not path.is_symlink() else None


def _find(path: Path, text: str) -> int:
    """Where a plain file holds the text, or -1. The file may be a user's film of any size."""
    for start in range(0, _size(path) or 0, BLOCK) if os.access(path, os.R_OK) else ():
        with path.open("rb") as stream:
            stream.seek(start)
            if (place := stream.read(BLOCK + len(text)).find(text.encode())) >= 0:
                return start + place
    return -1


def _is_our_page(path: Path) -> bool:
    return _find(path, PAGE_START) == 0 and _find(path, PAGE_RULE) > 0


def _is_signed(path: Path) -> bool:
    return _find(path, signature(path.name)) >= 0


def _is_embedded(image: Path, page: Path) -> bool:
    return (_is_our_page(page) and image.stat().st_size < page.stat().st_size
            and _find(page, f';base64,{base64.b64encode(image.read_bytes()).decode()}"') >= 0)


def _has_pixels(image: Path, content: bytes) -> bool:
    try:
        with Image.open(image) as old, Image.open(io.BytesIO(content)) as new:
            pairs = itertools.zip_longest(ImageSequence.Iterator(old), ImageSequence.Iterator(new))
            return (old.format, old.size) == (new.format, new.size) and all(
                a and b and a.convert("RGBA").tobytes() == b.convert("RGBA").tobytes()
                for a, b in pairs)
    except Exception:  # Pillow has no one error for a file that it cannot decode.
        return False


def _is_our_unsigned(path: Path, contents: Mapping[Path, bytes]) -> bool:
    """Version 0.1.0 signed nothing. Its images are known by its page or by their pixels, and they
    vouch for the PDF or the film that was written with them. A signed image vouches for nothing,
    since what was written with it is signed too."""
    if not _size(path) or not os.access(path, os.R_OK) or _is_signed(path):
        return False
    if path.suffix == ".pdf":
        return (_find(path, "/Producer (Matplotlib") >= 0
                and _is_our_unsigned(path.with_suffix(".png"), contents))
    if path.suffix == ".mp4":
        return _is_our_unsigned(path.with_name("animation.gif"), contents)
    return _is_embedded(path, path.parent.parent / PAGE) or _has_pixels(path, contents[path])


def _is_free(path: Path, contents: Mapping[Path, bytes]) -> bool:
    if not os.path.lexists(path) or _size(path) == 0:
        return True
    if path.name == PAGE:
        return _is_our_page(path)
    return path in contents and (_is_signed(path) or _is_our_unsigned(path, contents))


def _check(path: Path, contents: Mapping[Path, bytes], force: bool) -> None:
    if path.is_dir() and not path.is_symlink():
        raise InputError(f"{path}: a folder has the name of a file that plot writes; move it, "
                         "since even --force removes no folder")
    if not (force or _is_free(path, contents)):
        raise InputError(f"{path}: not written by lamella plot; move it, or replace it with "
                         "--force")


def _create_partial(path: Path) -> Path:
    """An empty file beside the path, under a name that nothing had."""
    number = os.getpid()
    while True:
        partial = path.with_name(f"{path.name}.{number}.partial")
        try:
            partial.touch(exist_ok=False)
            return partial
        except FileExistsError:
            number += 1


def _replace_all(contents: Mapping[Path, bytes]) -> None:
    """Nothing is replaced until all is on the disk."""
    partials: dict[Path, Path] = {}
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            partials[path] = _create_partial(path)
            partials[path].write_bytes(content)
        # A file goes before the one that may vouch for it, in case plot is killed between them.
        turns = {".png": 1, ".gif": 1, ".html": 2}
        for path in sorted(contents, key=lambda each: turns.get(each.suffix, 0)):
            partials[path].replace(path)
            del partials[path]
    except OSError as error:
        for partial in partials.values():
            partial.unlink(missing_ok=True)
        raise OSError(error.errno, error.strerror, str(path)) from error


def write_files(folder: Path, contents: Mapping[Path, bytes], force: bool) -> None:
    """Checks every name before it changes anything."""
    figures = folder / FIGURES
    blocked = (os.path.lexists(figures) and not figures.is_dir()
               and any(path.parent == figures for path in contents))
    for path in [figures, *contents] if blocked else contents:
        _check(path, contents, force)
    if blocked:
        figures.unlink()
    _replace_all(contents)
