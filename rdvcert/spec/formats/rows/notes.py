"""Prose beside the rules is not read, so it must not look as if it changed them."""

import re
from dataclasses import replace

from rdvcert.spec.algorithm import Algorithm
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.formats.rows.cells import Cell, Remark, Row
from rdvcert.spec.words import quote

_PLACE = re.compile(
    r"(?i)\b(?:gathered|apart|same (?:position|place|point)|(?:if|when) (?:not )?together)\b"
    r"|\b(?:d|dist|distance) ?!?[<>=≤≥≠]|[<>≤≥] ?[0-9]{0,3}(?:δ|delta|u\b)"
    r"|\b(?:if|when) (?:the )?distance\b"
)
_SIDE = re.compile(r"(?i)^(?:left|right)$|\bon (?:the|its|my) (?:left|right)\b")
_PROVISO = re.compile(r"(?i)^(?:if|when)\b|\b(?:(?:only|except) (?:if|when|for)|unless|provided)\b")
_TOGETHER = re.compile(
    r"(?i)\b(?:gathered|together|coincide|co-?located|have met|same (?:position|place|point))\b"
)
_FORMULA = re.compile(r"\bd\s?(?:[<>≤≥≠]|!?=\s?0|\\(?:[lg]e|neq?\b|[lg]t\b|in\b))")
_HAND = re.compile(r"(?i)\b(?:on|to) (?:the|its|my) (?:left|right)\b|^\W*(?:left|right)\W*$")
# A condition, a heading, or a line that leads into a table.
_CASE = re.compile(
    r"(?i)\b(?:if|when|whenever|unless|once|only|except|otherwise|gathered robots)\b"
    r"|^\s*(?:#|\*\*|\\(?:(?:sub)*section|paragraph|textbf))|:\W*$"
)
_SENTENCE = re.compile(r"(?:[^.\n]|\n(?!\s*\n))+")
# Rows, LaTeX's comments, and captions, which speak of their own tables.
_NOT_PROSE = re.compile(r"(?m)^.*[&|].*$|^[ \t]*%.*|\\(?:sub)?caption.*")
_NEAR = 600  # characters on each side of a table


def speaks_of_distance(text: str) -> bool:
    return _PLACE.search(text) is not None


def speaks_of_side(text: str) -> bool:
    return _SIDE.search(text) is not None


def doubts_of_note(note: Cell, rule_has_test: bool) -> list[Remark]:
    """A note that names a distance may only explain the test that its rule has."""
    if _PROVISO.search(note.text) or (speaks_of_distance(note.text) and not rule_has_test):
        advice = "a test goes under 'gathered' or 'distance'"
    elif speaks_of_side(note.text) and not rule_has_test:
        advice = "a side goes under 'side'"
    else:
        return []
    message = f"{quote(note.text)} is taken as a note, not as a condition"
    return [Remark(note.offset, f"{message}; {advice}")]


def with_doubts_of_prose(algorithm: Algorithm, source: Source, rows: list[Row]) -> Algorithm:
    """A sentence near a table may add a rule, as in "Once gathered, they stay"."""
    cells = [cell.offset for row in rows for cell in row]
    first, last = min(cells), max(cells)
    start = source.text.rfind("\n", 0, max(first - _NEAR, 0)) + 1
    text = _NOT_PROSE.sub(lambda row: "." * len(row[0]), source.text[start : last + _NEAR])
    tests_gathered = any(
        rule.gathered is not None or (rule.span and rule.span.high == 0) for rule in algorithm.rules
    )
    tests_distance = tests_gathered or any(rule.span for rule in algorithm.rules)
    untested = [
        *([] if tests_gathered else [_TOGETHER]),
        *([] if tests_distance else [_FORMULA, _PLACE]),
        *([] if algorithm.framing.sides else [_HAND]),
    ]
    offsets = [
        start + sentence.start() + found.start()
        for sentence in _SENTENCE.finditer(text)
        for pattern in untested
        if (found := pattern.search(sentence[0]))
        and (pattern is _FORMULA or _CASE.search(sentence[0]))
    ]
    if not offsets:
        return algorithm
    nearest = min(offsets, key=lambda offset: (offset > first, abs(offset - first)))
    message = "this text beside a table is not read, and no rule tests what it speaks of"
    return replace(algorithm, warnings=(*algorithm.warnings, source.point_at(nearest, message)))
