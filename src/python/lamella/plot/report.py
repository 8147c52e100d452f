"""Saves a folder's figures, and gathers them with its tables in one self-contained page."""
from __future__ import annotations

import base64
import io
from html import escape
from pathlib import Path
from typing import Iterable, Mapping, Sequence

from matplotlib.figure import Figure
from PIL import Image

from ..inputs import Table, expanded, number
from .files import FIGURES, PAGE, PAGE_START, signature, write_files

DIGITS = {"beta_max": 5, "beta_max_contact": 5, "beta_roisman": 5, "beta_energy_budget_3d": 5,
          "error_percent": 3, "time_of_max": 4}

STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #1c1c1c; background: white;
       max-width: 58rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.6rem; overflow-wrap: anywhere; }
h2 { font-size: 1.15rem; margin-top: 2.2rem; border-bottom: 1px solid #ccc; }
figure { margin: 2rem 0; text-align: center; break-inside: avoid; }
img { max-width: 100%; }
figcaption { color: #444; font-size: 0.9rem; text-align: left; margin-top: 0.5rem; }
.note { border-left: 4px solid #e69f00; background: #fdf6e7; padding: 0.4rem 0.8rem; }
.wide, pre { overflow-x: auto; }
pre { background: #f5f5f5; padding: 0.8rem; font-size: 0.85rem; }
table { border-collapse: collapse; font-size: 0.85rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.15rem 0.5rem; text-align: left; white-space: nowrap; }
tbody tr:nth-child(odd) { background: #f5f5f5; }
"""


def _rendered(figure: Figure, name: str, suffix: str) -> bytes:
    buffer = io.BytesIO()
    entry = "Subject" if suffix == "pdf" else "Comment"
    figure.savefig(buffer, format=suffix, metadata={entry: signature(f"{name}.{suffix}")})
    return buffer.getvalue()


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.6g}" if isinstance(value, float) else "" if value is None else str(value)


def _row(tag: str, cells: Iterable[object]) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(_shown(cell))}</{tag}>" for cell in cells) + "</tr>"


class Report:
    """Nothing reaches the disk before `write`."""

    def __init__(self, folder: Path, kind: str) -> None:
        self._folder = expanded(folder)
        self._title = f"{kind}: {self._folder.resolve().name}"
        self._notes: list[str] = []
        self._parts: list[str] = []
        self._contents: dict[Path, bytes] = {}
        self.files: dict[str, Path] = {}

    def note(self, text: str) -> None:
        """Something that the reader must know before trusting the figures."""
        self._notes.append(f'<p class="note">{escape(text)}</p>')

    def figure(self, name: str, figure: Figure, caption: str) -> None:
        self.file(name, "pdf", _rendered(figure, name, "pdf"))
        self.image(name, "png", _rendered(figure, name, "png"), caption)

    def file(self, name: str, suffix: str, content: bytes) -> None:
        """The content must hold its `signature`, or the next plot takes it for the user's."""
        self.files[name] = self._folder / FIGURES / f"{name}.{suffix}"
        self._contents[self.files[name]] = content

    def image(self, name: str, suffix: str, content: bytes, caption: str) -> None:
        self.file(name, suffix, content)
        source = f"data:image/{suffix};base64,{base64.b64encode(content).decode()}"
        # One scale for all images keeps their lettering alike.
        width = round(Image.open(io.BytesIO(content)).width * 0.6)
        self._parts.append(f'<figure><img alt="{name}" width="{width}" src="{source}">'
                           f"<figcaption>{escape(caption)}</figcaption></figure>")

    def table(self, title: str, header: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
        body = "\n".join(_row("td", row) for row in rows)
        self._parts.append(f'<h2>{escape(title)}</h2><div class="wide"><table><thead>'
                           f'{_row("th", header)}</thead><tbody>{body}</tbody></table></div>')

    def results(self, title: str, table: Table) -> None:
        """A results.csv, with the computed numbers rounded and the user's cells as they are."""
        def shown(name: str, cell: str) -> str:
            return f"{number(cell):.{DIGITS[name]}g}" if cell and name in DIGITS else cell

        self.table(title, table.header, (map(shown, table.header, row) for row in table.rows))

    def values(self, title: str, values: Mapping[str, object]) -> None:
        """A table of the names that have one plain value."""
        rows = [(name, value) for name, value in values.items()
                if value not in (None, "") and not isinstance(value, (list, dict))]
        if rows:
            self.table(title, ["name", "value"], rows)

    def text(self, title: str, text: str) -> None:
        self._parts.append(f"<h2>{escape(title)}</h2><pre>{escape(text)}</pre>")

    def _page(self) -> bytes:
        return "\n".join([
            f"{PAGE_START}{escape(self._title)}</title><style>{STYLE}</style></head><body>",
            f"<h1>{escape(self._title)}</h1>", *self._notes, *self._parts, "</body></html>\n"
        ]).encode(errors="replace")

    def write(self, page: bool = True, force: bool = False) -> None:
        if page:
            self.files["report"] = self._folder / PAGE
            self._contents[self.files["report"]] = self._page()
        write_files(self._folder, self._contents, force)
