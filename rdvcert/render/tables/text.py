"""The verdict table for a terminal, in Markdown, in CSV and in HTML."""

import csv
import io
import re
from collections.abc import Callable, Iterator

from rdvcert.certificate.claims import Verdict
from rdvcert.render import inline
from rdvcert.render.markup import tag
from rdvcert.render.tables.grid import Grid
from rdvcert.spec.diagnostics import display_width


def _lines(grid: Grid) -> Iterator[list[str]]:
    yield grid.headings + grid.schedulers
    for row in grid.rows:
        yield grid.labels(row) + [cell.word for cell in row]


def _footnote(grid: Grid) -> str:
    return "".join(f"\n{note}\n" for note in grid.notes(plain=True))


def as_text(grid: Grid, paint: Callable[[Verdict], str] = str) -> str:
    header, *body = lines = list(_lines(grid))
    widths = [max(map(display_width, column)) for column in zip(*lines, strict=True)]
    painted = {verdict.value: paint(verdict) for verdict in Verdict}

    def line(words: list[str]) -> str:
        cells = (
            (painted.get(word, word) if column >= len(grid.headings) else word)
            + " " * (width - display_width(word))
            for column, (word, width) in enumerate(zip(words, widths, strict=True))
        )
        return "  ".join(cells).rstrip() + "\n"

    return "".join(map(line, [header, ["-" * width for width in widths], *body])) + _footnote(grid)


def as_markdown(grid: Grid) -> str:
    def line(words: list[str]) -> str:
        escaped = (re.sub(r"([\\`*_\[\]<>|&~$])", r"\\\1", word) for word in words)
        return f"| {' | '.join(escaped)} |\n"

    header, *body = _lines(grid)
    return line(header) + "|---" * len(header) + "|\n" + "".join(map(line, body)) + _footnote(grid)


def as_csv(grid: Grid) -> str:
    def text(word: str) -> str:
        return f"'{word}" if word[0] in "=+-@" else word  # or a spreadsheet would run it

    buffer, split = io.StringIO(), len(grid.headings)
    writer = csv.writer(buffer, lineterminator="\n")
    for number, words in enumerate(_lines(grid)):
        model = grid.model if number else "model"
        writer.writerow(map(text, [*words[:split], model, *words[split:]]))
    return buffer.getvalue()


def as_html(grid: Grid, most: int | None = None) -> str:
    """One element that needs no style sheet. It shows the first `most` rows, or all."""
    rows = [[*grid.labels(row), *(inline.badge(c.word) for c in row)] for row in grid.rows[:most]]
    notes = grid.notes()
    if len(rows) < len(grid.rows):
        notes.append(f"These are the first {len(rows):,} of {len(grid.rows):,} rows.")
    table = inline.table(grid.headings + grid.schedulers, rows)
    return inline.block(table, *(tag("p", note) for note in notes))
