"""Prose beside the rules is not read, so it must not look as if it changed them."""

import re

from rdvcert.spec.formats.rows.cells import Cell, Remark
from rdvcert.spec.words import quote

_PLACE = re.compile(
    r"(?i)\b(?:gathered|apart|same (?:position|place|point)|(?:if|when) (?:not )?together)\b"
    r"|\b(?:d|dist|distance) ?!?[<>=≤≥≠]|[<>≤≥] ?[0-9]{0,3}(?:δ|delta|u\b)"
    r"|\b(?:if|when) (?:the )?distance\b"
)
_SIDE = re.compile(r"(?i)^(?:left|right)$|\bon (?:the|its|my) (?:left|right)\b")
_PROVISO = re.compile(r"(?i)^(?:if|when)\b|\b(?:(?:only|except) (?:if|when|for)|unless|provided)\b")


def speaks_of_distance(text: str) -> bool:
    return _PLACE.search(text) is not None


def speaks_of_side(text: str) -> bool:
    return _SIDE.search(text) is not None


def doubts_of_note(note: Cell, rule_has_test: bool) -> list[Remark]:
    """A note that names a distance may only explain the test that its rule has."""
    if _PROVISO.search(note.text) or (speaks_of_distance(note.text) and not rule_has_test):
        message = f"{quote(note.text)} is taken as a note, not as a condition"
        return [Remark(note.offset, f"{message}; a test goes under 'gathered' or 'distance'")]
    if speaks_of_side(note.text) and not rule_has_test:
        message = f"{quote(note.text)} is taken as a note, not as a condition"
        return [Remark(note.offset, f"{message}; a side goes under 'side'")]
    return []
