"""The tables of a Markdown file. Those of Org and reStructuredText have the same cells."""

import html
import re
from collections.abc import Iterator
from dataclasses import replace

from rdvcert.spec.algorithm import Algorithm, Lights
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.formats.rows.cells import Cell, Remark, Row, tidy
from rdvcert.spec.formats.rows.kinds import has_rules
from rdvcert.spec.formats.rows.notes import with_doubts_of_prose
from rdvcert.spec.formats.rows.table import read_rows
from rdvcert.spec.formats.sheet import cell_of
from rdvcert.spec.header import name_of
from rdvcert.spec.words import quote

_MOST_WARNINGS = 5
_RULER = re.compile(r"(?m)^(?=[^\n|+]*[|+])(?=[^\n]*[-=]{2}|[^\n]*\|:?-:?\|)[-=:|+ \t>]+$")
_SETTING = re.compile(r"(?i)(lights|moves|start|faults|goal|sides|colou?rs): *[\w-]+(, *\w+)*$")
_HIDDEN = re.compile(r"(?s)<!--.*?(?:-->|\Z)")
_BAR = re.compile(r"(?<!\\)\||\Z")
_CODE = re.compile(r"`([^`]+)`")
_EMPHASIS = re.compile(r"(?<![\w*\\])(\*{1,3}|_{1,3})(\w(?:[^*]{0,100}?[\w)])??)\1(?![\w*])")
_STYLE_TAG = re.compile(r"(?i)</?(?:b|i|u|em|strong|code|tt|kbd)>")
_OTHER_MARKUP = re.compile(r"~~|</?[A-Za-z]{1,20}(?: [^<>]{0,200})?/?>|\[\^|\]\(")
_ESCAPE = re.compile(r"\\([-*_|<>!#`~.()])")


def is_markdown(text: str) -> bool:
    return "|" in text and _RULER.search(text) is not None


def read_markdown(source: Source, lights: Lights | None) -> list[Algorithm]:
    """Empty if no table has rules."""
    tables, left_out = [], []
    for rows in _tables(source):
        if has_rules(rows):
            tables.append(rows)
        elif len(with_bars := [row for row in rows if len(row) > 1]) > 1:
            left_out.append(with_bars[0][0].offset)
    algorithms = []
    for number, rows in enumerate(tables, 1):
        name = f"{name_of(source)}-{number}" if tables[1:] else None
        algorithms.append(with_doubts_of_prose(read_rows(source, rows, lights, name), source, rows))
    advice = "if it has rules, give it the heading 'me | other | new color | move'"
    message = f"this table is left out; {advice}"
    warnings = [source.point_at(offset, message) for offset in left_out[:_MOST_WARNINGS]]
    return [replace(a, warnings=(*warnings, *a.warnings)) for a in algorithms[:1]] + algorithms[1:]


def _tables(source: Source) -> Iterator[list[Row]]:
    """A table is a run of lines with bars. Prose ends it, but for a setting such as `start: A`."""
    text = _HIDDEN.sub(lambda hidden: re.sub(".", " ", hidden[0]), source.text)
    table: list[Row] = []
    is_parted = False
    for line in re.finditer("(?m)^.*$", text):
        if _RULER.match(line[0]):
            # After an empty line, the row above is the heading of another table.
            if is_parted and len(table) > 1 and len(table[-2]) > 1:
                yield table[:-1]
                table = table[-1:]
        elif "|" in line[0]:
            is_parted = text[max(line.start() - 2, 0) : line.start()] == "\n\n"
            table.append(_row(line[0], line.start()))
        elif _SETTING.match(plain := re.sub("[*`]|^- ", "", line[0]).strip()):
            table.append([Cell(tidy(plain), line.start())])
        elif line[0].strip() and table and len(table[-1]) > 1:
            yield table
            table = []
    if table:
        yield table


def _row(line: str, offset: int) -> Row:
    """The bars at the ends of a line are optional, and so is the `>` of a quotation."""
    at = len(line) - len(line.lstrip("> \t").removeprefix("|"))
    row = []
    for bar in _BAR.finditer(line, at):
        text = line[at : bar.start()]
        row.append(_cell(text, offset + at + len(text) - len(text.lstrip())))
        at = bar.end()
    return row if row[-1].text else row[:-1] or row


def _cell(text: str, offset: int) -> Cell:
    text = _EMPHASIS.sub(r"\2", _CODE.sub(r"\1", _STYLE_TAG.sub("", text)))
    markup = _OTHER_MARKUP.search(text)
    text = tidy(html.unescape(_ESCAPE.sub(r"\1", re.sub(r"<br ?/?>", " ", text))))
    if markup:
        return Cell(text, offset, Remark(offset, f"the markup {quote(markup[0])} is not read"))
    return cell_of(text, offset)
