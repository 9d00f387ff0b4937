"""A table as an algorithm. A row is a rule or a setting, or else it is plain that it is neither."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice

from rdvcert.errors import InputError, LimitError
from rdvcert.spec.algorithm import Algorithm, Lights
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.formats.rows.cells import Cell, Remark, Row, Transcript, filled, is_arrow
from rdvcert.spec.formats.rows.headings import (
    SEEN,
    TESTS,
    Cells,
    Column,
    Layout,
    column_of,
    is_complete,
    layout_of,
    names_other_first,
)
from rdvcert.spec.formats.rows.kinds import ends_in_move, is_matrix_row, is_rule, leads, setting_of
from rdvcert.spec.formats.rows.notes import doubts_of_note, speaks_of_side
from rdvcert.spec.formats.rows.rule import RuleWriter, by_position
from rdvcert.spec.formats.rows.vocabulary import Vocabulary, is_answer, is_open, is_side
from rdvcert.spec.parser import parse, parse_source
from rdvcert.spec.printer import clean_text
from rdvcert.spec.syntax import ARROW
from rdvcert.spec.words import fold, quote

MAX_ROWS = 20_000

Settings = Mapping[str, Cell]

_MOST_WARNINGS = 20
_MOST_UNCLEAR_RULES = 200
_LONGEST_CELL = 5_000
_ROW_NUMBER = re.compile(r"[#(\[]? ?(?:[^\W\d]+[ _]?)?([0-9]{1,9})[.):\]]?|\(?[a-z]\)")
# A row number, a color in hexadecimal, or an error of a spreadsheet such as #NAME?
_HASH_VALUE = re.compile(r"(?i)#(?: ?[0-9]+|[0-9a-f]{6}|[0-9a-f]{3}|[a-z/0]+[?!]|n/a|#+)")
_CONDITION = re.compile(r"(?i)\b(gathered|apart|otherwise)\b|\bd ?[<>=≤≥≠]|\(.*,.*\)|->")
_LIKE_A_SETTING = re.compile(
    r"(?i)(number of )?(start|initial|move|rigid|light|colou?r|fault|goal|sides|scheduler|model)"
)
_ONE_LIGHT = {Column.ME: Lights.INTERNAL, Column.OTHER: Lights.EXTERNAL}


def read_rows(
    source: Source,
    rows: Iterable[Row],
    lights: Lights | None,
    name: str | None = None,
    legend: Settings | None = None,
) -> Algorithm:
    """`name` counts unless a row gives one. Where a `legend` lists colors, no row is a setting."""
    rows = list(islice(filter(filled, rows), MAX_ROWS + 1))
    if len(rows) > MAX_ROWS:
        raise LimitError(f"{source.name}: a table may have at most {MAX_ROWS:,} rows")
    table = _Table(source, rows, legend)
    if not table.rules:
        raise source.error_at(rows[-1][0].offset if rows else 0, "this table has no rules")
    settings = ({"algorithm": Cell(name, 0)} if name else {}) | table.settings
    lines = [
        *([value.saying(f"{key}: {value.text}")] for key, value in settings.items()),
        *RuleWriter(table.words, table.rules).lines(),
    ]
    if table.layout and len(seen := SEEN & table.layout.keys()) == 1:
        lights = _ONE_LIGHT.get(seen.pop(), lights)
    algorithm = parse_source(Transcript.of(source, lines), lights)
    doubts = list(dict.fromkeys(table.words.doubts))[:_MOST_WARNINGS]
    warnings = (*(source.point_at(*doubt) for doubt in doubts), *algorithm.warnings)
    # The clean form has no way to write a hole.
    clean = algorithm if algorithm.holes else parse(clean_text(algorithm))
    return replace(clean, warnings=warnings)


class _Table:
    """Rows above the heading are a title. With no heading, so are those above the first rule."""

    def __init__(self, source: Source, rows: list[Row], legend: Settings | None) -> None:
        self.source = source
        self.settings = dict(legend or {})
        self.rules: list[Cells] = []
        self.layout: Layout | None = None
        self.heading: Row = []
        self.heading_doubts: list[Remark] = []
        self.last_number = -1
        if long := next((c for row in rows for c in row if len(c.text) > _LONGEST_CELL), None):
            message = f"a cell may have at most {_LONGEST_CELL:,} characters"
            raise LimitError(source.point_at(long.offset, message))
        self.has_heading = any(map(layout_of, rows))
        self.rows = rows if legend and "colors" in legend else self._without_settings(rows)
        self.margin = min((row.index(filled(row)[0]) for row in self.rows), default=0)
        self.is_numbered_with_hashes = all(
            filled(row)[0].text.startswith("#") for row in self.rows if is_rule(row)
        )
        listed = self.settings.get("colors", Cell("", 0)).text.replace(",", " ").split()
        self.words = Vocabulary(source, listed)
        self._refuse_matrix()
        self.first_rule = None if self.has_heading else _first_rule(self.rows)
        for row in self.rows:
            self._read(row)
        self.words.doubts[:0] = self.heading_doubts

    def _error(self, cell: Cell, message: str) -> InputError:
        return self.source.error_at(cell.offset, message)

    def _warn(self, cell: Cell, message: str) -> None:
        self.words.doubts.append(Remark(cell.offset, message))

    def _refuse_matrix(self) -> None:
        if not self.has_heading and (row := next(filter(is_matrix_row, self.rows), None)):
            advice = "write a row for each rule, under the heading me, other, new color, move"
            raise self._error(row[0], f"a matrix of actions is not read; {advice}")

    def _without_settings(self, rows: list[Row]) -> list[Row]:
        texts = (cell.text for row in rows for cell in filled(row)[1:])
        words = {fold(word) for text in texts for word in re.findall(r"[^\s(),]+", text)}
        others = []
        for row in rows:
            first, *_ = cells = filled(row)
            if layout_of(row) or (setting := setting_of(row, words)) is None:
                others.append(row)
                continue
            key, value = setting
            if fault := next((cell.fault for cell in cells if cell.fault), None):
                raise self.source.error_at(*fault)
            if key in self.settings:
                raise self._error(first, f"'{key}' is already set")
            self.settings[key] = cells[1 if cells[1:] else 0].saying(value)
        return others

    def _read(self, row: Row) -> None:
        if (layout := layout_of(row)) is not None:
            self._begin(row, layout)
        elif self._is_comment(row):
            return
        elif self.layout is not None:
            self._by_column(row, self.layout)
        elif not (self.rules or row is self.first_rule):
            self._pass_title(row)
        else:
            cells = [_without_arrow(cell) for cell in row[self.margin :] if not is_arrow(cell)]
            self.rules.append(by_position(cells, self.words))

    def _is_comment(self, row: Row) -> bool:
        first, *rest = filled(row)
        if not first.text.startswith("#"):
            return False
        looks_like_rule = any(ends_in_move(cell.text) for cell in rest) or is_rule(row)
        if self.layout is not None:
            move = self.layout.get(Column.MOVE, self.layout.get(Column.ACTION, 0))
            looks_like_rule |= len(rest) > 1 and bool(filled(row[move : move + 1]))
        if looks_like_rule and _HASH_VALUE.fullmatch(first.text):
            if not self.is_numbered_with_hashes:
                self._warn(first, f"{quote(first.text)} is not taken as the start of a comment")
            return False
        if looks_like_rule:
            self._warn(first, "this row begins with '#', so it is taken as a comment")
        return True

    def _pass_title(self, row: Row) -> None:
        first, *rest = cells = filled(row)
        if not self.has_heading:
            if fault := next((cell.fault for cell in cells if cell.fault), None):
                raise self.source.error_at(*fault)
            if not rest and ARROW.search(first.text) and first.text.startswith("("):
                self.rules.append(by_position(cells, self.words))  # the parser names its mistake
                return
            if names_other_first(row):
                advice = "name the columns me, other, new color and move"
                raise self._error(first, f"this seems to put the other's color first; {advice}")
        is_condition = not rest and (
            _CONDITION.search(first.text[:200]) or speaks_of_side(first.text)
        )
        if len(rest) > 2 and not self.has_heading:
            order = "the columns are read in the order me, other, new color, move"
            self._warn(first, f"this row is taken as a title, not as a rule; {order}")
        elif is_rule(row) or is_condition or (rest and not self.has_heading):
            self._warn(first, "this row is taken as a title, not as a rule")
        elif _LIKE_A_SETTING.match(first.text) and (rest or re.search("[:=]", first.text)):
            self._warn(first, "this row is taken as a title, not as a setting such as 'start: A'")

    def _begin(self, row: Row, layout: Layout) -> None:
        """A heading right below another, as below `Guard | Action`, takes its place."""
        if self.rules and self.layout != layout:
            raise self._error(row[0], "a sheet holds one table, and this begins another")
        self.layout, self.heading, self.heading_doubts = layout, row, []
        if Column.MOVE in layout and Column.ACTION in layout:
            action = row[layout[Column.ACTION]]
            raise self._error(action, f"two columns hold the move; rename {quote(action.text)}")
        if Column.ME not in layout and layout.get(Column.COLOR, 99) < layout.get(Column.OTHER, 0):
            color = row[layout[Column.COLOR]]
            if not re.search("(?i)new|next|command", color.text):
                raise self._error(color, f"for {quote(color.text)}, write 'me' or 'new color'")
        for position, cell in enumerate(row):
            kind = column_of(cell.text)
            if not filled([cell]) or position in layout.values() or kind is Column.NOTE:
                continue
            if kind is not None:
                raise self._error(cell, f"two columns mean {quote(cell.text)}")
            if position < max(layout.values()) and not is_complete(layout):
                known = "me, other, gathered, distance, side, new color, move or note"
                raise self._error(cell, f"unknown heading {quote(cell.text)}; expected {known}")
            message = f"the column {quote(cell.text)} is not read"
            self.heading_doubts.append(Remark(cell.offset, message))

    def _by_column(self, row: Row, layout: Layout) -> None:
        read = {kind: at for kind, at in layout.items() if kind is not Column.NOTE}
        missing = Cell("", row[-1].offset)
        cells = {kind: row[at] if at < len(row) else missing for kind, at in read.items()}
        is_empty = not filled(list(cells.values()))
        has_test = any(not is_open(cells[kind].text) for kind in TESTS if kind in cells)
        self._refuse_subtitle(row, layout)
        if is_arrow(side := cells.get(Column.SIDE, missing)):
            raise self._error(side, "an arrow is not read as a side; write left or right")
        for position, cell in enumerate(row):
            if position not in read.values() and filled([cell]):
                if not is_empty and filled(self.heading[position : position + 1]):
                    self.words.doubts += doubts_of_note(cell, has_test)
                self._pass_cell(row, position, is_left=position < min(read.values()))
                if min(read.values()) < position < max(read.values()):
                    self._refuse_condition(cell, self.heading[position])
        if not is_empty:
            self.rules.append({kind: _without_arrow(cell) for kind, cell in cells.items()})
        elif is_rule(row) or _CONDITION.search(filled(row)[0].text[:200]):
            self._warn(filled(row)[0], "this row is taken as a note, not as a rule")

    def _refuse_subtitle(self, row: Row, layout: Layout) -> None:
        """It may begin another table, or say when the rules below it apply."""
        first, *rest = filled(row)
        is_guard = row.index(first) in map(layout.get, SEEN)
        if is_guard and " " in first.text and not (rest or first.fault or "(" in first.text):
            message = (
                f"{quote(first.text)} is no rule; a table has no titles or notes among its rules"
            )
            raise self._error(first, message)

    def _refuse_condition(self, cell: Cell, heading: Cell) -> None:
        """Between a guard and its action, `yes` or `d < δ` is a part of the rule."""
        is_condition = is_answer(cell.text) or is_side(cell.text) or self.words.is_test(cell.text)
        if is_condition and column_of(heading.text) is None:
            advice = "name it gathered, apart, distance, side or note"
            raise self._error(heading, f"unknown heading {quote(heading.text)}; {advice}")

    def _pass_cell(self, row: Row, position: int, is_left: bool) -> None:
        """A cell that no rule needs must not look as if it changed one."""
        cell = row[position]
        heading = filled(self.heading[position : position + 1])
        before = row[position - 1].text if position and not is_left else ""
        if before.isdecimal() and re.fullmatch(r"[0-9]+ ?\*? ?[dδ]?", cell.text):
            joined = quote(f"{before},{cell.text}")
            advice = f"if {joined} is one number, write {before}.{cell.text}"
            if not heading or len(row) > len(self.heading):
                raise self._error(cell, f"this row has a cell too many; {advice}")
            if re.match("(?i)note|comment|remark", heading[0].text):
                self._warn(cell, f"{quote(cell.text)} is taken as a note; {advice}")
        if not heading and not is_left:
            raise self._error(cell, f"{quote(cell.text)} is under no heading")
        if not is_left:
            return
        number = _ROW_NUMBER.fullmatch(cell.text)
        if cell.fault:  # it may stand for whole rows
            self.words.doubts.append(cell.fault)
        elif not heading and not number:
            self._warn(cell, f"{quote(cell.text)} is under no heading, and is not read")
        elif number and number[1] and position == self.margin:
            if int(number[1]) < self.last_number:
                self._warn(cell, "rules apply from top to bottom, whatever their numbers")
            self.last_number = int(number[1])


def _first_rule(rows: list[Row]) -> Row | None:
    """With no heading, a first rule that has a mistake or a bare number must not be a title."""
    rows = [row for row in rows if not _is_hidden(row)]
    clear = next((n for n, row in enumerate(rows) if is_rule(row)), None)
    if clear is None:
        return None
    above = rows[max(clear - _MOST_UNCLEAR_RULES, 0) : clear]
    below = rows[clear : clear + _MOST_UNCLEAR_RULES]
    return next((row for row in above if leads(row, below)), rows[clear])


def _is_hidden(row: Row) -> bool:
    first = filled(row)[0].text
    return first.startswith("#") and not _HASH_VALUE.fullmatch(first)


def _without_arrow(cell: Cell) -> Cell:
    """An arrow may share the cell of an action, as in LaTeX's `align`, or that of a guard."""
    before, *after = ARROW.split(cell.text)
    if len(after) == 1 and not before.strip("-=~"):
        return cell.saying(after[0])
    return cell.saying(before.rstrip("-=~")) if after == [""] else cell
