"""The table of least colors, schedulers by kinds of light, in each format."""

import csv
import io
import os
from collections.abc import Callable, Sequence
from itertools import groupby
from pathlib import Path
from textwrap import fill
from typing import NamedTuple
from urllib.parse import quote

from rdvcert.render import inline, latex
from rdvcert.render.markup import Markup, join, tag


class _Signs(NamedTuple):
    infinity: str = "∞"
    more: str = ">"
    three_moves: str = "†"


_PLAIN = _Signs()
_PHRASES = {"moves": "{} moves", "model": "{} model", "faults": "{} faults"}


class Link(NamedTuple):
    label: str
    statement: str
    path: Path | None


class Cell(NamedTuple):
    scheduler: str
    lights: str
    class_l: bool
    settings: dict[str, str]
    """All but the scheduler, as users write them. They are the same in every cell."""
    colors: int | None
    """`None` where no number suffices, or none that was tried."""
    more_than: int | None
    """The most colors that were tried, if they do not suffice."""
    any_fraction: bool
    """Whether its bound covers more than the three moves."""
    links: tuple[Link, ...]
    """To its certificates."""


def _lines(cells: Sequence[Cell], show: Callable[[Cell], str]) -> list[list[str]]:
    """The header, and then a row for each scheduler."""
    rows = [list(row) for _, row in groupby(cells, key=lambda cell: cell.scheduler)]
    header = [f"{cell.lights}{', class L' * cell.class_l}" for cell in rows[0]]
    return [["scheduler", *header], *([row[0].scheduler, *map(show, row)] for row in rows)]


def _number(signs: _Signs = _PLAIN) -> Callable[[Cell], str]:
    def show(cell: Cell) -> str:
        number = f"{signs.more}{cell.more_than}" if cell.more_than else cell.colors
        return f"{number or signs.infinity}{'' if cell.any_fraction else signs.three_moves}"

    return show


def _legend(cells: Sequence[Cell], signs: _Signs = _PLAIN) -> str:
    settings = cells[0].settings.items()
    words = ", ".join(_PHRASES.get(key, f"{key} {{}}").format(text) for key, text in settings)
    sentences = [
        f"The least number of colors with which two robots gather ({words}).",
        "Moves may be by any fraction of the distance, and external lights may keep their color.",
        f"{signs.infinity}: no number suffices.",
    ]
    if any(cell.more_than for cell in cells):
        sentences.append(f"{signs.more}n: n colors do not suffice, and no more were tried.")
    if not all(cell.any_fraction for cell in cells):
        sentences.append(f"{signs.three_moves}: the bound is only for STAY, M2H and M2O.")
    return " ".join([*sentences, "Class L: rules do not test whether the robots are gathered."])


def as_text(cells: Sequence[Cell]) -> str:
    lines = _lines(cells, _number())
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    rows = ("  ".join(map(str.ljust, words, widths)).rstrip() for words in lines)
    return "\n".join([*rows, "", fill(_legend(cells), 96), ""])


def as_markdown(cells: Sequence[Cell]) -> str:
    header, *body = _lines(cells, _number())
    rows = (f"| `{name}` | {' | '.join(words)} |" for name, *words in body)
    top = [f"| {' | '.join(header)} |", "|---" * len(header) + "|"]
    return "\n".join([*top, *rows, "", _legend(cells), ""])


def as_csv(cells: Sequence[Cell]) -> str:
    signs = _Signs("inf", three_moves="")  # so that pandas and R read numbers
    header, *body = _lines(cells, _number(signs))
    settings = cells[0].settings
    rows = [[*header, *settings], *([*row, *settings.values()] for row in body)]
    if not all(cell.any_fraction for cell in cells):
        marks = _lines(cells, lambda cell: str(cell.any_fraction).lower())
        marks[0] = [f"any fraction: {name}" for name in header]
        rows = [row + mark[1:] for row, mark in zip(rows, marks, strict=True)]
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(rows)
    return buffer.getvalue()


def as_latex(cells: Sequence[Cell]) -> str:
    signs = _Signs(r"$\infty$", "$>$", r"$^\dagger$")
    header, *body = _lines(cells, _number(signs))
    stacks = (name.partition(", ") for name in header)
    head = " & ".join(rf"\shortstack{{\strut {top}\\\strut {below}}}" for top, _, below in stacks)
    columns = ["l", "c" * (len(header) - 1)]
    return latex.table(columns, head, [(" & ".join(row), 1) for row in body], _legend(cells, signs))


def as_html(cells: Sequence[Cell], base: Path | None = None) -> Markup:
    """One element that needs no style sheet. Its links lead from `base`, or the current folder."""

    def link(label: str, statement: str, path: Path | None) -> Markup:
        url = quote(os.fsencode(Path(os.path.relpath(path, base)).as_posix())) if path else None
        return tag("a" if url else "abbr", label, href=url, title=statement)

    def show(cell: Cell) -> Markup:
        links = (part for each in cell.links for part in (" ", link(*each)))
        return join([tag("b", _number()(cell)), tag("small", *links)])

    header, *body = _lines(cells, show)
    return inline.block(inline.table(header, body), tag("p", _legend(cells)))


FORMATS: dict[str, Callable[[Sequence[Cell]], str]] = {
    "text": as_text,
    "markdown": as_markdown,
    "csv": as_csv,
    "latex": as_latex,
    "html": as_html,
}
