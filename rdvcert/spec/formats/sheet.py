"""A spreadsheet saved as CSV or as tab-separated text.

Python's `csv` tells no cell's place, and lets a stray quotation mark swallow rows.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice

from rdvcert.errors import InputError
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.formats.latex.printing import typeset
from rdvcert.spec.formats.rows.cells import Cell, Row, filled, tidy
from rdvcert.spec.formats.rows.kinds import ends_in_move

_ROWS_TO_TELL = 100
_HINT = re.compile(r'(?:"?sep=."?|```\w*)(?:\n|\Z)')  # for Excel, and a fence of Markdown
_OPENING = re.compile(r' *=?"')
_QUOTES = re.compile('"+')
_TEXT_MARK = re.compile(r"^'(?=[-+=*0-9])")  # what keeps Excel from making a formula or a date


def separator_of(source: Source, is_table: Callable[[Iterable[Row]], bool]) -> str | None:
    """The separator under which the text is a table. Cells often hold commas, so that is late."""
    for separator in "\t;,|":
        with suppress(InputError):
            rows = (row for row in sheet_rows(source, separator) if len(filled(row)) > 1)
            if separator in source.text and is_table(islice(rows, _ROWS_TO_TELL)):
                return separator
    return None


def sheet_rows(source: Source, separator: str) -> Iterator[Row]:
    text, at = source.text, 0
    plain = re.compile(f"[^{re.escape(separator)}\n]*")
    while at < len(text):
        if hint := _HINT.match(text, at):
            at = hint.end()
            continue
        row: Row = []
        while not row or text[at - 1 : at] == separator:
            is_comment = bool(row) and row[0].text.startswith("# ")
            quoted, end = ("", at) if is_comment else _quoted(source, at, separator)
            rest = plain.match(text, end)
            assert rest is not None
            indent = len(rest[0]) - len(rest[0].lstrip()) if end == at else 0
            row.append(cell_of(_TEXT_MARK.sub("", tidy(quoted + rest[0])), at + indent))
            at = rest.end() + 1
        yield row


def cell_of(text: str, offset: int) -> Cell:
    """A cell may hold a formula or a macro of LaTeX, as in `$\\delta/2$`."""
    if re.search(r"\$.+\$|\\[A-Za-z]{2}", text):
        return typeset(text, offset)
    return Cell(text, offset)


def _quoted(source: Source, at: int, separator: str) -> tuple[str, int]:
    """The text between the quotation marks that open at a cell, if any do, and where they end."""
    text = source.text
    if (opening := _OPENING.match(text, at)) is None:
        return "", at
    start = opening.end()
    closing = next((run for run in _QUOTES.finditer(text, start) if len(run[0]) % 2), None)
    inside = text[start : closing.end() - 1 if closing else len(text)]
    pieces = [piece.strip() for piece in re.split(f"[{re.escape(separator)}\n]", inside)]
    is_ditto = not pieces[0] and len(pieces) > 1
    if is_ditto and (
        closing is None or not any(pieces) or ("\n" in inside and separator in inside)
    ):
        return "", at
    # A note of several lines may speak of moves, but not in a cell of a later line.
    later = inside.partition("\n")[2]
    swallows = separator in later and any(map(ends_in_move, re.split(f"[{separator}\n]", later)))
    if closing is None or swallows or (later and not _ends_cell(text, closing.end(), separator)):
        raise source.error_at(start - 1, "this quotation mark is not closed within its row")
    return inside.replace('""', '"'), closing.end()


def _ends_cell(text: str, at: int, separator: str) -> bool:
    return text[at : at + 1] in ("", " ", "\n", separator)
