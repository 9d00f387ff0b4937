"""Lengths such as `d - δ/4`, and distance tests such as `δ <= d < 2δ`."""

import re
import unicodedata
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from rdvcert.errors import InputError, LimitError
from rdvcert.spec.algorithm import MAX_CONSTANT, Length, Span, Unit
from rdvcert.spec.words import fold, quote

_MOST_CHARACTERS = 100
_NUMBER = re.compile(r"[0-9]*\.?[0-9]+")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|\\?[a-z]+|\S")
_RELATION = re.compile("(<=|>=|==|[<>=])")
_SIGNS = str.maketrans(
    {**dict.fromkeys("≤⩽≦", "<="), **dict.fromkeys("≥⩾≧", ">="), **dict.fromkeys("·⋅×", "*")}
)
_ZERO, _ONE = Fraction(0), Fraction(1)


class _Sum(NamedTuple):
    of_distance: Fraction
    of_delta: Fraction
    number: Fraction

    def plus(self, other: "_Sum") -> "_Sum":
        return _Sum(*(a + b for a, b in zip(self, other, strict=True)))

    def times(self, factor: Fraction) -> "_Sum":
        return _Sum(*(part * factor for part in self))

    def is_number(self) -> bool:
        return not (self.of_distance or self.of_delta)


_SPELLINGS = {
    **dict.fromkeys(("δ", "delta", "\\delta"), Unit.DELTA),
    **dict.fromkeys(("u", "unit"), Unit.OWN),
}
# A spec has only one of δ and u, so they may count as one here.
_UNITS = {"d": _Sum(_ONE, _ZERO, _ZERO), **dict.fromkeys(_SPELLINGS, _Sum(_ZERO, _ONE, _ZERO))}


def units_in(text: str) -> set[Unit]:
    return {_SPELLINGS[token] for token in _TOKEN.findall(_plain(text)) if token in _SPELLINGS}


def looks_like_length(text: str) -> bool:
    first = _TOKEN.search(_plain(text))
    return first is not None and (first[0] in _UNITS or not first[0][0].isalpha())


def looks_like_test(text: str) -> bool:
    return looks_like_length(text) and _RELATION.search(_plain(text)) is not None


def parse_length(text: str) -> Length:
    """A bare number is a fraction of d."""
    total = _sum_of(_plain(text))
    if total.is_number():
        return Length(_limited(total.number), _ZERO)
    _require_units(total)
    return Length(_limited(total.of_distance), _limited(total.of_delta))


def parse_test(text: str) -> Span:
    parts = _RELATION.split(_plain(text))
    sides = [_require_units(_sum_of(part)) for part in parts[::2]]
    lows, highs = [(_ZERO, False)], []  # with the flag set so that the tightest is the extreme
    for (left, right), relation in zip(pairwise(sides), parts[1::2], strict=True):
        of_distance, of_delta, _ = left.plus(right.times(-_ONE))
        if not of_distance or (threshold := -of_delta / of_distance) < 0:
            raise InputError(
                "a test compares d with 0 or a positive multiple of δ or u, as in 'd < 2δ'"
            )
        strict, equal = relation in ("<", ">"), relation[0] == "="
        is_high = (relation[0] == "<") == (of_distance > 0)
        if equal or is_high:
            highs.append((_limited(threshold), not strict))
        if equal or not is_high:
            lows.append((_limited(threshold), strict))
    low, is_strict = max(lows)
    return Span(low, not is_strict, *(min(highs) if highs else (None, False)))


def _plain(text: str) -> str:
    # Folding would turn 2² into 22, and 1½ into 11/2.
    head = text[: _MOST_CHARACTERS + 1]
    kept = "".join(char if unicodedata.category(char) == "No" else fold(char) for char in head)
    return kept.translate(_SIGNS) if head == text else kept.translate(_SIGNS) + "…"


def _limited(constant: Fraction) -> Fraction:
    if max(abs(constant.numerator), constant.denominator) > MAX_CONSTANT:
        raise LimitError(f"numerators and denominators may be at most {MAX_CONSTANT}: {constant}")
    return constant


def _require_units(total: _Sum) -> _Sum:
    if total.number:
        size = abs(total.number)
        meant = f"{size.numerator}δ" + (f"/{size.denominator}" if size.denominator > 1 else "")
        raise InputError(
            f"the number {size} needs a unit here; did you mean '{meant}'? δ is the least move, "
            f"which both robots know. '{meant.replace('δ', 'u')}' counts in the robot's own unit"
        )
    return total


def _sum_of(text: str) -> _Sum:
    if text.endswith("…"):
        raise LimitError(f"a length or a test may have at most {_MOST_CHARACTERS} characters")
    tokens = ["", *reversed(_TOKEN.findall(text))]
    total = _sum(tokens)
    if tokens[-1]:
        raise InputError(f"expected '+' or '-', found {quote(tokens[-1])}")
    return total


def _sum(tokens: list[str]) -> _Sum:
    """This and the next two take what they read off the end of `tokens`."""
    total = _Sum(_ZERO, _ZERO, _ZERO) if tokens[-1] in ("+", "-") else _product(tokens)
    while tokens[-1] in ("+", "-"):
        sign = _ONE if tokens.pop() == "+" else -_ONE
        total = total.plus(_product(tokens).times(sign))
    return total


def _product(tokens: list[str]) -> _Sum:
    total = _factor(tokens)
    while tokens[-1] in ("*", "/", "(", *_UNITS):
        operator = tokens.pop() if tokens[-1] in ("*", "/") else "*"
        factor = _factor(tokens)
        if operator == "*" and total.is_number():
            total = factor.times(total.number)
        elif not factor.is_number():
            raise InputError("this is not linear in d and δ or u")
        elif operator == "/" and not factor.number:
            raise InputError("this divides by zero")
        else:
            total = total.times(factor.number if operator == "*" else 1 / factor.number)
    return total


def _factor(tokens: list[str]) -> _Sum:
    token = tokens.pop()
    if token in _UNITS:
        return _UNITS[token]
    if _NUMBER.fullmatch(token):
        return _Sum(_ZERO, _ZERO, Fraction(token))
    if token != "(":
        found = quote(token) if token else "nothing"
        raise InputError(f"expected a number, d, δ or u, found {found}")
    inner = _sum(tokens)
    if tokens.pop() != ")":
        raise InputError("expected ')'")
    return inner
