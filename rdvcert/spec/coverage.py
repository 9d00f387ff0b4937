"""Which rule applies to each observation, and which observations no rule covers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import groupby

from rdvcert.spec.algorithm import Move, Observation, Rule, Side, Span, bands, observations, places

Thresholds = tuple[Fraction, ...]


def thresholds_of(rule: Rule) -> set[Fraction]:
    return set() if rule.span is None else {end for end in (rule.span.low, rule.span.high) if end}


def first_matches(
    rules: Sequence[Rule], colors: int, thresholds: Thresholds, sided: bool = False
) -> dict[Observation, int]:
    # What a robot of each color has yet to be told is a set of bits, one for each other color and
    # place, in the order of `observations`. That keeps a megabyte of wildcard rules quick.
    every, width = range(colors), len(places(thresholds, sided))
    uncovered = [(1 << colors * width) - 1] * colors
    fired: dict[int, int] = {}
    for index, rule in enumerate(rules):
        passed = _passed(rule.gathered, rule.span, rule.side, thresholds, sided)
        matched = sum(passed << other * width for other in rule.other or every)
        for me in rule.me or every:
            new = uncovered[me] & matched
            uncovered[me] ^= new
            while new:
                bit = new.bit_length() - 1
                fired[me * colors * width + bit] = index
                new ^= 1 << bit
    numbered = enumerate(observations(colors, thresholds, sided))
    return {seen: fired[number] for number, seen in numbered if number in fired}


@lru_cache(maxsize=1024)
def _passed(
    gathered: bool | None, span: Span | None, side: Side, thresholds: Thresholds, sided: bool
) -> int:
    """A bit for each of the `places` that passes the tests."""
    spans = bands(thresholds)
    return sum(
        1 << bit
        for bit, (here, band, its_side) in enumerate(places(thresholds, sided))
        if gathered in (None, here)
        and side in (Side.NEITHER, its_side)
        and (span is None or span.holds(Fraction(0) if here else spans[band].sample))
    )


def gaps(
    fired: dict[Observation, int], colors: int, thresholds: Thresholds, sided: bool = False
) -> Iterator[Rule]:
    """Guards for all that is uncovered, with neighboring bands joined."""
    spans = bands(thresholds)
    every = observations(colors, thresholds, sided)
    for _, run in groupby(every, lambda seen: (seen._replace(band=0), seen in fired)):
        first, *_ = seen = list(run)
        if first in fired:
            continue
        rule = Rule((first.me,), (first.other,), None, None, Move.STAY, side=first.side)
        if first.gathered or len(seen) == len(spans):
            yield rule if first.side else replace(rule, gathered=first.gathered)
        else:
            low, high = spans[first.band], spans[seen[-1].band]
            yield replace(rule, span=low._replace(high=high.high, has_high=high.has_high))
