"""What the headings of a table say its columns are."""

import re
from enum import Enum, auto
from functools import lru_cache

from rdvcert.spec.formats.rows.cells import Cell, Row
from rdvcert.spec.words import fold


class Column(Enum):
    ME = auto()
    OTHER = auto()
    GUARD = auto()
    TEST = auto()
    SIDE = auto()
    GATHERED = auto()
    APART = auto()
    COLOR = auto()
    MOVE = auto()
    ACTION = auto()
    NOTE = auto()


Layout = dict[Column, int]
Cells = dict[Column, Cell]

SEEN = {Column.ME, Column.OTHER, Column.GUARD}
TESTS = (Column.GATHERED, Column.APART, Column.TEST, Column.SIDE)

_LIGHT = "(?: ?(?:colou?r|light|state))?"
_ME = f"(?:obs )?(?:colou?r )?(?:me|my|mine|own|self|current){_LIGHT}"
_OTHER = f"(?:obs )?(?:colou?r )?(?:other|others|other s|their|sees|seen){_LIGHT}"
_COLOR = f"(?:command )?(?:(?:new|next){_LIGHT}|colou?r|light)"
_MOVE = "(?:command )?(?:move|movement|motion|destination|λ|lambda)"
_HEADINGS = {
    Column.ME: _ME,
    Column.OTHER: _OTHER,
    Column.GUARD: f"guard|observation|if|when|(?:guard )?{_ME} {_OTHER}",
    Column.TEST: "distance(?: d)?|d|test|condition|place|position",
    Column.SIDE: "side",
    Column.GATHERED: "gathered|together|(?:obs )?same ?position",
    Column.APART: "apart|not gathered",
    Column.COLOR: _COLOR,
    Column.MOVE: _MOVE,
    Column.ACTION: f"action|command|then|(?:action )?{_COLOR} {_MOVE}",
    Column.NOTE: "notes?|comments?|remarks?|rule|no|n|id|index|unnamed [0-9]+",
}
_COMPARISONS = {"d=0": Column.GATHERED, "d>0": Column.APART, "d≠0": Column.APART}
_NEGATION = re.compile(r"^[!¬~≠]")
# These change what the words of a heading mean: `move (%)`, `me = other`.
_OPERATOR = re.compile(r"[%=≠<>≤≥]")
_LONGEST = 100


@lru_cache(maxsize=256)
def column_of(heading: str) -> Column | None:
    if kind := _COMPARISONS.get(heading.replace(" ", "").rstrip("?")):
        return kind
    if len(heading) > _LONGEST or _OPERATOR.search(heading):
        return None
    spelled = _NEGATION.sub("not ", heading).replace("#", "no")
    words = " ".join(re.findall(r"[^\W_]+", fold(spelled)))
    return next((kind for kind, names in _HEADINGS.items() if re.fullmatch(names, words)), None)


def layout_of(row: Row) -> Layout | None:
    """The columns that the row names, if it is a heading."""
    layout: Layout = {}
    for position, cell in enumerate(row[:_LONGEST]):
        if (kind := column_of(cell.text)) is not None:
            layout.setdefault(kind, position)
    if Column.COLOR in layout and not layout.keys() & {Column.ME, Column.GUARD}:
        for position, cell in enumerate(row[: layout[Column.COLOR]]):
            if fold(cell.text) == "state":  # only before the new one is it plainly the old one
                layout.setdefault(Column.ME, position)
    is_whole = layout.keys() & SEEN and layout.keys() & {Column.MOVE, Column.ACTION}
    return layout if is_whole else None


def names_robots(row: Row) -> bool:
    return {Column.ME, Column.OTHER} <= {column_of(cell.text) for cell in row[:_LONGEST]}


def is_complete(layout: Layout) -> bool:
    """Whether no column of colors can be hiding under another name."""
    sees_both = Column.GUARD in layout or layout.keys() >= {Column.ME, Column.OTHER}
    return sees_both and (Column.COLOR in layout or Column.ACTION in layout)


def names_other_first(row: Row) -> bool:
    """Whether a title such as `(other, me)` puts the two colors in the order that we do not."""
    words = re.findall(r"[^\W_]+", " ".join(cell.text[:_LONGEST] for cell in row[:_LONGEST]))
    robots = [kind for word in words if (kind := column_of(word)) in (Column.ME, Column.OTHER)]
    return robots[:2] == [Column.OTHER, Column.ME]
