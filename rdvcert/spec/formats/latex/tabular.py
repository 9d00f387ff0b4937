"""The rows and cells of one table."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import groupby

from rdvcert.spec.formats.latex.commands import PAINTS
from rdvcert.spec.formats.latex.macros import is_condition
from rdvcert.spec.formats.latex.printing import printed
from rdvcert.spec.formats.latex.tokens import JOINED_LINE, LINE_END, Stream, Token, Tokens, text_of
from rdvcert.spec.formats.rows.cells import Cell, Remark, Row, filled
from rdvcert.spec.formats.rows.kinds import has_rules
from rdvcert.spec.formats.rows.vocabulary import names_a_move
from rdvcert.spec.syntax import ARROW
from rdvcert.spec.words import quote

_ROW_ENDS = ("\\\\", "\\tabularnewline", "\\cr")
_LONGTABLE = ("\\endfirsthead", "\\endhead", "\\endfoot", "\\endlastfoot", "\\kill")
_OTHER_FILES = ("\\input", "\\include", "\\csvreader", "\\DTLforeach")
_NESTING = {"{": 1, "\\begin": 1, "}": -1, "\\end": -1}
_SPANS = {"\\multicolumn": "ttt", "\\multirow": "otomot"}
_SPACING = re.compile(r"\s*\[ *-?(?:[0-9.]|\\)")


class Tabular:
    def __init__(self, body: Tokens, columns: Tokens, types: Mapping[str, Tokens]) -> None:
        """`types` are the column types that the file defines."""
        self.types = types
        self.fault: Remark | None = None
        """Why the rows may not be those that LaTeX prints."""
        self._check_columns(columns)
        self._check_rows_are_known(body)
        self.rows = self._rows(_with_twins_named(body))
        self._fill_multirows()

    def _refuse(self, offset: int, message: str) -> None:
        self.fault = self.fault or Remark(offset, message)

    def _check_columns(self, columns: Tokens) -> None:
        """What `@{...}`, `>{...}` and the like add to each cell must be mere punctuation."""
        defined = (self.types.get(letter, []) for letter in dict.fromkeys(text_of(columns)))
        stream = Stream([*columns, *(token for body in defined for token in body)])
        for token in stream:
            if token.text in ("@", "!", ">", "<"):
                added = printed(stream.argument(), token.offset)
                if added.fault:
                    self._refuse(*added.fault)
                elif ARROW.sub("", added.text).strip("(),;:| "):
                    message = f"the columns add {quote(added.text)} to each row"
                    self._refuse(token.offset, f"{message}; write it in the cells")

    def _check_rows_are_known(self, body: Tokens) -> None:
        stream = Stream(body)
        for token in stream:
            if token.text in _OTHER_FILES:
                self._refuse(token.offset, f"{quote(token.text)} is not followed; paste its rows")
            elif not token.macro and (
                token.text in ("\\else", "\\fi") or is_condition(token, stream)
            ):
                message = f"the file does not say which rows {quote(token.text)} hides; remove it"
                self._refuse(token.offset, message)

    def _rows(self, body: Tokens) -> list[Row]:
        """A `longtable` gives its heads and feet first. Those of later pages are left out."""
        rows: list[Row] = []
        head: list[Row] = []
        foot: list[Row] = []
        for tokens, end in _split(body, (*_ROW_ENDS, *_LONGTABLE)):
            if end != "\\kill":
                rows += self._lines(tokens)
            if end in ("\\endfirsthead", "\\endhead"):
                head, rows = head or rows, []
            elif end in ("\\endfoot", "\\endlastfoot"):
                foot, rows = (rows if has_rules(rows) else foot), []
        return [*head, *rows, *foot]

    def _lines(self, tokens: Tokens) -> list[Row]:
        """Pasted rows may have lost their `\\\\`. Then each line is a whole rule."""
        lines = [line for line, _ in _split(tokens, (LINE_END, JOINED_LINE)) if text_of(line)]
        if len(lines) > 1:
            rows = [row for row in map(self._row, lines) if filled(row)]
            if len(rows) > 1 and all(has_rules([row]) for row in rows):
                return rows
        return [self._row(tokens)] if lines else []

    def _row(self, tokens: Tokens) -> Row:
        row: Row = []
        offset = tokens[0].offset
        for content, _ in _split(tokens, ("&",)):
            offset = content[0].offset if content else offset
            row += self._cells(content, offset)
        return row

    def _cells(self, tokens: Tokens, offset: int) -> Row:
        """One cell, and an empty one for each further column that it spans."""
        stream = Stream(tokens)
        spans = dict.fromkeys(_SPANS, 1)
        pending = set(_SPANS)
        content: Tokens = []
        for token in stream:
            if token.text not in pending:
                content.append(token)
                continue
            pending.remove(token.text)
            count, *columns, inner = stream.arguments(_SPANS[token.text])
            spans[token.text] = self._count(token, count)
            for column in columns:
                self._check_columns(column)
            stream.push(inner)
        cell = printed(content, offset)._replace(height=spans["\\multirow"])
        return [cell, *[Cell("", cell.offset, is_spanned=True)] * (spans["\\multicolumn"] - 1)]

    def _count(self, command: Token, count: Tokens) -> int:
        if re.fullmatch("-?[1-9][0-9]?", text_of(count)):
            return int(text_of(count))
        self._refuse(command.offset, f"{quote(command.text)} needs a whole number below 100")
        return 1

    def _fill_multirows(self) -> None:
        tall = [
            (number, column, cell)
            for number, row in enumerate(self.rows)
            for column, cell in enumerate(row)
            if cell.height != 1
        ]
        for number, column, cell in tall:
            height = cell.height
            below, above = slice(number + 1, number + height), max(number + height + 1, 0)
            for row in self.rows[below if height > 0 else slice(above, number)]:
                row += [Cell("", cell.offset)] * (column + 1 - len(row))
                if filled([row[column]]):
                    message = "a '\\multirow' reaches over this cell, which is not empty"
                    row[column] = row[column]._replace(fault=Remark(row[column].offset, message))
                else:
                    row[column] = cell


def _with_twins_named(body: Tokens) -> Tokens:
    """Macros that paint one word in different colors are different lights, known by their names."""
    uses = [list(use) for _, use in groupby(body, lambda token: (token.macro, token.offset))]
    painted = {
        use[0].macro: use for use in uses if use[0].macro and any(t.text in PAINTS for t in use)
    }
    words = {macro: printed(use, 0).text for macro, use in painted.items()}
    looks = {(words[macro], text_of(use)) for macro, use in painted.items()}
    count = Counter(word for word, _ in looks if word.isalpha() and not names_a_move(word))
    named: Tokens = []
    for use in uses:
        is_twin = count[words.get(use[0].macro, "")] > 1
        named += [Token(use[0].macro, use[0].offset)] if is_twin else use
    return named


def _split(tokens: Tokens, marks: tuple[str, ...]) -> Iterator[tuple[Tokens, str]]:
    """The parts between the marks that are in no group, each with the mark that ends it."""
    stream, depth = Stream(tokens), 0
    part: Tokens = []
    for token in stream:
        if depth > 0 or token.text not in marks:
            depth += _NESTING.get(token.text, 0)
            part.append(token)
            continue
        if token.text in _ROW_ENDS:
            stream.arguments("s")
            if _SPACING.match(stream.peek(8)):
                stream.option()
        yield part, token.text
        part = []
    yield part, ""
