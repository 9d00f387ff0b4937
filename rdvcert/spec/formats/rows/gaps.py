"""Empty cells that may be merged ones: a spreadsheet saves those as a value with gaps below it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from rdvcert.spec.formats.rows.cells import Remark
from rdvcert.spec.formats.rows.headings import SEEN, TESTS, Cells, Column
from rdvcert.spec.formats.rows.vocabulary import is_any, is_open
from rdvcert.spec.rules import CATCH_ALLS
from rdvcert.spec.words import fold, quote


def doubts_of_gaps(table: Sequence[Cells]) -> Iterator[Remark]:
    """An empty cell is usual for 'open', so it is in doubt only if its column gives a reason."""
    for kind in (Column.COLOR, *TESTS):
        rules = [cells for cells in table if kind in cells and not _is_idle(cells)]
        has_mark = any(cells[kind].text and is_open(cells[kind].text) for cells in rules)
        looks_merged = _spells_kept_color(rules) if kind is Column.COLOR else _has_runs(rules, kind)
        open_guards = Counter(_guard(cells, kind) for cells in rules if is_open(cells[kind].text))
        last_value = ""
        for above, cells in pairwise(rules):
            cell, last_value = cells[kind], above[kind].text or last_value
            if cell.text or cell.is_spanned or is_open(last_value):
                continue
            readings_agree = kind is Column.COLOR and _own_color(cells) == fold(last_value)
            is_default = readings_agree or _is_for_several(cells)
            is_repeated = kind is not Column.COLOR and open_guards[_guard(cells, kind)] > 1
            if has_mark or is_repeated or (looks_merged and not is_default):
                message = f"this empty cell is taken as left open, not as {quote(last_value)}"
                yield Remark(cell.offset, f"{message}; if it is merged, write the value in it")


def _is_idle(cells: Cells) -> bool:
    """Such rules, as `else` and `skip`, have no use for some of the columns."""
    return any(fold(cell.text) in ("skip", *CATCH_ALLS) for cell in cells.values())


def _is_for_several(cells: Cells) -> bool:
    """Whether it names no single color, as the last rule often does."""
    return all(is_any(c.text) or "|" in c.text for kind, c in cells.items() if kind in SEEN)


def _guard(cells: Cells, without: Column) -> tuple[str, ...]:
    kinds = (kind for kind in cells if kind in (*SEEN, *TESTS) and kind is not without)
    return tuple(fold(cells[kind].text) for kind in kinds)


def _own_color(cells: Cells) -> str | None:
    return fold(cells[Column.ME].text) if Column.ME in cells else None


def _spells_kept_color(rules: Sequence[Cells]) -> bool:
    return any(fold(cells[Column.COLOR].text) == _own_color(cells) != "" for cells in rules)


def _has_runs(rules: Sequence[Cells], kind: Column) -> bool:
    """Whether the column begins with a value, has several, and repeats none right below itself."""
    column = [fold(cells[kind].text) for cells in rules]
    repeats = any(text and text == above for above, text in pairwise(column))
    return len(set(column) - {""}) > 1 and bool(column[0]) and not repeats
