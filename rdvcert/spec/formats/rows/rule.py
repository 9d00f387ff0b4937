"""From the cells of one row to a line of a spec."""

import re
from collections.abc import Iterator, Sequence

from rdvcert.spec.formats.rows.cells import Cell, Row, filled
from rdvcert.spec.formats.rows.gaps import doubts_of_gaps
from rdvcert.spec.formats.rows.headings import SEEN, Cells, Column
from rdvcert.spec.formats.rows.kinds import ends_in_move
from rdvcert.spec.formats.rows.vocabulary import Vocabulary, is_any, is_open, is_side, names_a_move
from rdvcert.spec.rules import CATCH_ALLS, leads_with_side
from rdvcert.spec.syntax import ARROW
from rdvcert.spec.words import fold, quote

_PAIR = re.compile(r"\([^,]*,.*\)")
_ANSWERS = {Column.GATHERED: ("gathered", "apart"), Column.APART: ("apart", "gathered")}


def by_position(row: Row, words: Vocabulary) -> Cells:
    """With no heading, a row is its guard, then its action. An empty cell keeps its place."""
    *before, last = row[: max(n for n, cell in enumerate(row) if filled([cell])) + 1]
    if not filled(before):
        if (arrow := ARROW.search(last.text)) is None:
            raise words.error(
                last, f"{quote(last.text)} is no rule; expected a guard and an action"
            )
        guard, action = last.text[: arrow.start()], last.text[arrow.end() :]
        return {Column.GUARD: last.saying(guard), Column.ACTION: last.saying(action)}
    if (is_side(last.text) or words.is_test(last.text)) and ends_in_move(filled(before)[-1].text):
        raise words.error(last, f"{quote(last.text)} follows the action; write it in the guard")
    if sum(_PAIR.fullmatch(cell.text) is not None for cell in before) > 1:
        advice = "remove it, or give the table the heading 'guard, action, note'"
        raise words.error(last, f"{quote(last.text)} follows the action; {advice}")
    if "," in last.text or fold(last.text) == "skip" or len(before) == 1:
        cells = {Column.ACTION: last}
    else:
        cells = {Column.MOVE: last, Column.COLOR: before.pop()}
    # Where a color may stand, `left` is one.
    first_test = 1 if before and re.match(r"[(⟨].*,", before[0].text) else 2
    if sides := [n for n, cell in enumerate(before) if n >= first_test and is_side(cell.text)]:
        cells[Column.SIDE] = before.pop(sides[0])
    while len(before) > 1 and not filled(before[-1:]):
        before.pop()
    has_test = words.is_test(before[-1].text) or (len(before) == 3 and is_open(before[-1].text))
    if len(before) > 1 and has_test:
        cells[Column.TEST] = before.pop()
    while len(before) > 1 and not filled(before[-1:]):
        before.pop()
    if len(before) > 2:
        message = "this row has too many cells; add a heading such as 'me, other, color, move'"
        raise words.error(row[0], message)
    kinds = [Column.GUARD] if len(before) == 1 else [Column.ME, Column.OTHER]
    return cells | dict(zip(kinds, before, strict=True))


class RuleWriter:
    def __init__(self, words: Vocabulary, rules: Sequence[Cells]) -> None:
        self.words, self.rules = words, rules
        words.learn(
            (cell for cells in rules for kind, cell in cells.items() if kind in SEEN),
            (cells[Column.COLOR] for cells in rules if Column.COLOR in cells),
            (cells[Column.ACTION] for cells in rules if Column.ACTION in cells),
        )
        self.answers = {
            kind: {fold(cells[kind].text) for cells in rules if kind in cells} for kind in _ANSWERS
        }
        self.may_be_merged = False
        """Whether the rule above tests colors and a place, so the next may share its colors."""

    def lines(self) -> Iterator[Row]:
        self.words.doubts += doubts_of_gaps(self.rules)
        for cells in self.rules:
            for cell in cells.values():
                self._vet(cell)
            guard, action = self._guard(cells), self._action(cells)
            yield [*guard, action[0]._replace(text=" -> "), *action]

    def _vet(self, cell: Cell) -> None:
        if cell.fault:
            raise self.words.source.error_at(*cell.fault)
        if cell.doubt:
            self.words.doubts.append(cell.doubt)
        if "#" in cell.text or "＃" in cell.text or ARROW.search(cell.text):
            message = f"a cell of a rule cannot hold '#' or an arrow, as {quote(cell.text)} does"
            raise self.words.error(cell, message)

    def _guard(self, cells: Cells) -> Row:
        tests = self._tests(cells)
        seen = [cells[kind] for kind in (Column.ME, Column.OTHER) if kind in cells]
        colors = self._colors(seen or [cells[Column.GUARD]], bool(seen), bool(tests))
        if self.words.is_test(colors[0].text) and fold(colors[0].text) in CATCH_ALLS and tests:
            colors = [colors[0].saying("")]
        if len(distances := [test for test in tests if not is_side(test.text)]) > 1:
            both = " and ".join(quote(test.text) for test in distances)
            raise self.words.error(distances[1], f"a rule has one test of the distance, not {both}")
        self.may_be_merged = bool(tests) and (self.may_be_merged or bool(colors[0].text))
        if not colors[0].text and tests and leads_with_side(tests[0].text):
            colors = [colors[0].saying("(*, *)")]  # or the side might be taken for a color
        return [*colors, *(test._replace(text=f" {test.text}") for test in tests)]

    def _tests(self, cells: Cells) -> Row:
        tests = []
        for kind, cell in cells.items():
            if kind in _ANSWERS:
                test = self.words.answer(cell, self.answers[kind], *_ANSWERS[kind])
            elif kind is Column.SIDE:
                test = self.words.side(cell)
            elif kind is Column.TEST or (
                kind is Column.GUARD and cells.keys() & {Column.ME, Column.OTHER}
            ):
                test = self.words.test(cell)
            else:
                continue
            if test:
                tests.append(cell.saying(test))
        return sorted(tests, key=lambda test: not is_side(test.text))

    def _colors(self, seen: Row, are_colors: bool, has_test: bool) -> Row:
        words, first, last = self.words, seen[0], seen[-1]
        if has_test and not filled(seen) and not self.may_be_merged:
            return [first]
        stands_alone = all(is_open(cell.text) or cell.text == first.text for cell in seen[1:])
        spans_both = last.is_spanned and (is_any(first.text) or first.text.startswith("("))
        if not are_colors or spans_both or (stands_alone and words.is_test(first.text)):
            return [first.saying(words.guard(first))]
        if len(seen) == 1:
            return [first.saying(f"({words.seen(first)})")]
        if fold(first.text) in CATCH_ALLS and not words.is_listed(first.text):
            raise words.error(first, f"{quote(first.text)} is no color; write '*' for any color")
        me, other = words.seen(first), words.seen(last)
        return [first._replace(text=f"({me}, "), last.saying(f"{other})")]

    def _action(self, cells: Cells) -> Row:
        words = self.words
        move = cells.get(Column.MOVE) or cells[Column.ACTION]
        color = cells.get(Column.COLOR)
        if color is None and Column.ACTION in cells:
            return [move.saying(words.action(move))]
        color = color or move.saying("")
        if fold(color.text) == "skip" and not move.text:
            return [color]
        if move.is_spanned and "," in color.text:
            return [color.saying(words.action(color))]
        if move.is_spanned and names_a_move(color.text) and not words.is_listed(color.text):
            color, move = color.saying(""), color
        elif color.is_spanned and not self._spans_with_no_color(cells):
            raise words.error(color, "this cell reaches over the new color; give each its own")
        return [color._replace(text=f"{words.new_color(color)}, "), move.saying(words.move(move))]

    def _spans_with_no_color(self, cells: Cells) -> bool:
        offset = cells[Column.COLOR].offset
        spanning = [cell.text for cell in cells.values() if cell.offset == offset and cell.text]
        return all(self.words.is_test(text) or names_a_move(text) for text in spanning)
