"""The verdict table, algorithms by schedulers, in each text format."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from rdvcert.certificate.types import Verdict
from rdvcert.explore.checker import Checked
from rdvcert.model.settings import Model
from rdvcert.render import latex
from rdvcert.render.story import PUBLISHED_CAVEAT
from rdvcert.spec.diagnostics import display_width

_HEADINGS = ("algorithm", "moves", "start")
_LATEX_MARKS = {"gathers": r"$\surd$", "fails": "--", "undecided": "?"}


@dataclass(frozen=True)
class Grid:
    """Results row by row. Every row has the same schedulers, and all have one model."""

    rows: tuple[tuple[Checked, ...], ...]

    @classmethod
    def of(cls, results: Sequence[Checked], columns: int) -> "Grid":
        starts = range(0, len(results), columns)
        return cls(tuple(tuple(results[start : start + columns]) for start in starts))

    @property
    def header(self) -> list[str]:
        return [*_HEADINGS, *(cell.certificate.settings.scheduler.name for cell in self.rows[0])]

    @property
    def cells(self) -> list[Checked]:
        return [cell for row in self.rows for cell in row]

    @property
    def model(self) -> Model:
        return self.rows[0][0].certificate.settings.model

    @property
    def footnote(self) -> str:
        """A table that is pasted elsewhere must not pass for a sound one."""
        return f"\n{PUBLISHED_CAVEAT}\n" if self.model is Model.PUBLISHED else ""

    @property
    def body(self) -> list[list[str]]:
        return [
            [*row_labels(row[0]), *(cell.certificate.verdict.value for cell in row)]
            for row in self.rows
        ]


def row_labels(cell: Checked) -> list[str]:
    """The algorithm, the moves and the start."""
    summary = cell.summary(None)
    return [str(summary[key]) for key in _HEADINGS]


def as_text(grid: Grid, paint: Callable[[Verdict], str] = str) -> str:
    lines = [grid.header, *grid.body]
    widths = [max(map(display_width, column)) for column in zip(*lines, strict=True)]

    def line(words: list[str], painted: bool) -> str:
        cells = (
            (paint(Verdict(word)) if painted and column >= len(_HEADINGS) else word)
            + " " * (width - display_width(word))
            for column, (word, width) in enumerate(zip(words, widths, strict=True))
        )
        return "  ".join(cells).rstrip() + "\n"

    rule = line(["-" * width for width in widths], False)
    body = "".join(line(words, True) for words in lines[1:])
    return line(lines[0], False) + rule + body + grid.footnote


def as_markdown(grid: Grid) -> str:
    def line(words: list[str]) -> str:
        escaped = (re.sub(r"([\\`*_\[\]<>|&~$])", r"\\\1", word) for word in words)
        return f"| {' | '.join(escaped)} |\n"

    rule = "|---" * len(grid.header) + "|\n"
    return line(grid.header) + rule + "".join(map(line, grid.body)) + grid.footnote


def as_csv(grid: Grid) -> str:
    def text(word: str) -> str:
        return f"'{word}" if word[0] in "=+-@" else word  # or a spreadsheet would run it

    buffer, split = io.StringIO(), len(_HEADINGS)
    writer = csv.writer(buffer, lineterminator="\n")
    for words, model in ((grid.header, "model"), *((row, grid.model) for row in grid.body)):
        writer.writerow(map(text, [*words[:split], model, *words[split:]]))
    return buffer.getvalue()


def as_latex(grid: Grid) -> str:
    """A `tabular` that needs no package."""
    split = len(_HEADINGS)

    def line(labels: list[str], cells: list[str]) -> str:
        return " & ".join([*map(latex.escape, labels), *cells]) + r" \\"

    # Stacked names keep twelve schedulers within a page's width.
    stacked = [r"\shortstack{" + name.replace("-", r"-\\") + "}" for name in grid.header[split:]]
    lines = [
        r"% $\surd$ gathers, -- fails, ? undecided",
        r"\begin{tabular}{" + "l" * split + "c" * len(stacked) + "}",
        r"\hline",
        line(grid.header[:split], stacked),
        r"\hline",
        *(line(row[:split], [_LATEX_MARKS[word] for word in row[split:]]) for row in grid.body),
        r"\hline",
        r"\end{tabular}",
    ]
    if note := grid.footnote.strip():
        lines.insert(-1, rf"\multicolumn{{{len(grid.header)}}}{{l}}{{{note}}} \\")
    if any("\\rdvchar" in text for text in lines):
        lines.insert(1, latex.UNICODE_MACRO)
    return "\n".join(lines) + "\n"


FORMATS: dict[str, Callable[[Grid], str]] = {
    "text": as_text,
    "markdown": as_markdown,
    "csv": as_csv,
    "latex": as_latex,
}
