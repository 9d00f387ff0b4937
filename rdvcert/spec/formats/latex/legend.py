"""The legend of `show --format latex`. Without it the rules would answer another question."""

import re
from typing import NamedTuple

from rdvcert.spec.diagnostics import Source
from rdvcert.spec.formats.latex.printing import printed
from rdvcert.spec.formats.latex.tokens import Stream, Tokens
from rdvcert.spec.formats.rows.cells import Cell
from rdvcert.spec.header import as_name

_SETTINGS = re.compile(
    r"\((?P<lights>\w+) lights, (?P<moves>[\w-]+) moves, start (?P<start>[^ (),]+(?:, ?[^ (),]+)??)"
    r"(?:, (?P<faults>\w+) faults)?(?:, goal (?P<goal>\w+))?(?:, (?P<sides>\w+) sides)?"
    r"(?:; colors (?P<colors>[^()]+))?\)(?P<continued>, continued)?"
)


class Legend(NamedTuple):
    name: str
    settings: dict[str, Cell]
    is_continued: bool
    """Whether its table has further rules of the one before."""


def read_legend(source: Source, tokens: Tokens) -> Legend | None:
    stream = Stream(tokens)
    if not any(token.text == "\\textbf" for token in stream):
        return None
    name, rest = printed(stream.argument(), 0), printed(list(stream), 0)
    found = _SETTINGS.match(rest.text)
    if found is None:
        if re.match(r"\(.*\b(lights|moves|start|colors)\b", rest.text):
            example = "(full lights, rigid moves, start any; colors A, B)"
            raise source.error_at(rest.offset, f"expected settings such as '{example}'")
        return None
    values = {key: value for key, value in found.groupdict().items() if value}
    is_continued = values.pop("continued", None) is not None
    values.setdefault("goal", "gather")
    settings = {key: Cell(value, rest.offset) for key, value in values.items()}
    return Legend(as_name(name.text), settings, is_continued)
