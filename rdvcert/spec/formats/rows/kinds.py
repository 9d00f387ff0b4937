"""Telling a row that is a rule from a setting, a title or a comment."""

import re
from collections.abc import Iterable, Sequence

from rdvcert.spec.algorithm import Sides
from rdvcert.spec.distances import looks_like_length
from rdvcert.spec.formats.rows.cells import Row, filled
from rdvcert.spec.formats.rows.headings import layout_of
from rdvcert.spec.formats.rows.vocabulary import names_a_move, without_full_stop
from rdvcert.spec.syntax import ARROW, SETTINGS
from rdvcert.spec.words import fold

# A title may begin with such a word too: `Lights and moves`, `Start here`.
_SETTING_IN_ONE_CELL = re.compile(
    r"(?i)(lights|moves|start|faults|goal|sides|colou?rs)(?: ?[:=] ?| (?=\S+$|\S+,))(.+)"
)
_NAME = re.compile(r"\w+|\*")
_PART = re.compile(r"(?:\w|\)?/\(?|\.)+")
_FRACTION = re.compile(r"[01]|0?\.[0-9]+|[0-9]\)?/\(?[0-9]")
_LENGTH = re.compile(r"(?i)(?:\\?delta|(?<![a-z])u(?:nit)?\b|[-+*·⋅×/.()0-9dδ ]){1,100}")
_VALUES = re.compile(
    "full|external|internal|none|lumi|fcom|fsta|oblot|(non-?)?rigid|crash|mobility|gather|terminate"
    "|any|same|complete"
)
_OWN_UNIT = re.compile(r"[0-9*+-] ?u|u(?:nit)?\)? ?[/*+-]")  # alone, u may be any variable


def has_rules(rows: Iterable[Row]) -> bool:
    return any(layout_of(row) or is_rule(row) for row in rows)


def ends_in_move(text: str) -> bool:
    return names_a_move(without_full_stop(text).rpartition(",")[2].strip(" ();⟩"))


def is_rule(row: Row) -> bool:
    """Whether the row looks like a rule, with no heading to tell."""
    cells = [cell.text for cell in filled(row)]
    if len(cells) < 2:
        *guard, action = ARROW.split("".join(cells))
        length = action.rpartition(",")[2].strip(" ();")
        return bool(guard) and (ends_in_move(action) or bool(_LENGTH.fullmatch(length)))
    if ends_in_move(cells[-1]):
        return True
    # A title may end in a number or a date, which could pass for a length.
    last = without_full_stop(cells[-1]).rpartition(",")[2].strip(" ();")
    has_color = len(cells) > 2 or "," in cells[-1]
    is_plainly_length = re.search(r"[dδ]|^./[0-9]+$|^\(?.\)/\([0-9]+$", fold(last))
    return has_color and bool(
        (is_plainly_length or _OWN_UNIT.search(last)) and _LENGTH.fullmatch(last)
    )


def leads(row: Row, rules: Sequence[Row]) -> bool:
    """Whether a row above these rules is one too, as it has their shape and their colors."""
    first, *rest = filled(row)
    if not (rest and rules):
        return False
    if len(row) != len(rules[0]) and not any(_is_action(cell.text) for cell in rest):
        return False
    names = set(_NAME.findall(fold(first.text)))
    guards = (cell.text for rule in rules for cell in filled(rule))
    return bool(names) and names <= {"*", *_NAME.findall(fold(" ".join(guards)))}


def _is_action(text: str) -> bool:
    return "," in text and ends_in_move(text)


def is_matrix_row(row: Row) -> bool:
    """Whether it has a color, and then an action for each color of the other robot."""
    _, *rest = filled(row)
    return len(rest) > 1 and all(_is_action(cell.text) for cell in rest)


def has_numbered_moves(rows: Sequence[Row]) -> bool:
    """Whether the rows below the first are colors and fractions, as `A & B & A & 1/2`."""
    body = [_PART.findall(" ".join(cell.text for cell in row)) for row in rows[1:]]
    if len(body) < 2 or any(len(parts) < 4 or not _FRACTION.fullmatch(parts[-1]) for parts in body):
        return False
    colors = {parts[0] for parts in body}
    return all(parts[1] in colors and parts[-2] in colors for parts in body)


def mentions_moves(rows: Sequence[Row]) -> bool:
    """Whether a table that we cannot read as rules is likely meant as such."""
    moves = [[ends_in_move(cell.text) for cell in filled(row)] for row in rows]
    has_row_of_moves = any(2 * sum(row) > len(row) > 1 for row in moves)
    return has_row_of_moves or 2 * sum(any(row[-2:]) for row in moves) >= len(rows) > 0


def setting_of(row: Row, words: set[str]) -> tuple[str, str] | None:
    """The key and the value. `words` are those that the table has after its first column."""
    first, *rest = (cell.text for cell in filled(row))
    if not rest or re.search(r"[:=] ?\S", first):  # commas may have parted `colors: A, B`
        found = _SETTING_IN_ONE_CELL.fullmatch(", ".join([first, *rest]))
        if not found or ARROW.search(first):
            return None
        value = fold(found[2]).partition(",")[0]
        if _key(found[1]) == "sides":
            return _sides(found[2])
        is_meant = re.search("[:=]", first) or _VALUES.fullmatch(value) or value in words
        return (_key(found[1]), found[2]) if is_meant else None
    key, last = _key(first), rest[-1]
    if key not in SETTINGS:
        return None
    if key == "sides":
        return _sides(", ".join(rest))
    is_action = fold(last) == "skip" or _is_action(last)
    is_color = key in words and (names_a_move(last) or looks_like_length(last))
    has_all_cells = len(rest) > 1 and is_rule(row)
    if key not in ("colors", "algorithm") and (is_action or is_color or has_all_cells):
        return None  # a rule for a color such as Start
    return key, ", ".join(rest)


def _sides(value: str) -> tuple[str, str] | None:
    """With any other value, the row is a title, or a rule for a color of that name."""
    return ("sides", value) if fold(value) in tuple(Sides) else None


def _key(word: str) -> str:
    return fold(word).rstrip(": ").replace("colours", "colors")
