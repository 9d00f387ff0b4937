"""Cells that remember their place, and a spec made of them whose messages point back at them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rdvcert.spec.decoding import with_plain_spaces_and_dashes
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.syntax import ARROW


class Remark(NamedTuple):
    offset: int
    message: str


class Cell(NamedTuple):
    text: str
    offset: int
    fault: Remark | None = None
    """Why the text may not be what the cell says. It matters only where a rule needs the cell."""
    doubt: Remark | None = None
    """What the cell shows besides its text, such as a footnote."""
    is_spanned: bool = False
    """Whether the cell to its left reaches over it."""
    height: int = 1
    """How many rows it covers: downward, or upward if negative."""

    def saying(self, text: str) -> "Cell":
        return self._replace(text=text.strip())


Row = list[Cell]


def tidy(text: str) -> str:
    return " ".join(with_plain_spaces_and_dashes(text).split())


def is_arrow(cell: Cell) -> bool:
    return ARROW.fullmatch(cell.text) is not None


def filled(row: Row) -> Row:
    return [cell for cell in row if (cell.text or cell.fault) and not is_arrow(cell)]


@dataclass(frozen=True)
class Transcript(Source):
    """The text of a spec, each piece of which stands for a cell of the `original`."""

    original: Source
    lines: Sequence[Row]

    @classmethod
    def of(cls, original: Source, lines: Sequence[Row]) -> "Transcript":
        text = "\n".join("".join(piece.text for piece in line) for line in lines)
        return cls(original.name, text, original, lines)

    def point(self, line: int, column: int, message: str) -> str:
        for piece in self.lines[line - 1]:
            column -= len(piece.text)
            if column <= 0:
                break
        return self.original.point_at(piece.offset, message)
