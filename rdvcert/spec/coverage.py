"""Which rule applies to each observation, and which observations no rule covers."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import groupby

from rdvcert.spec.algorithm import Move, Observation, Rule, Span, bands, observations

Thresholds = tuple[Fraction, ...]


def thresholds_of(rule: Rule) -> set[Fraction]:
    return set() if rule.span is None else {end for end in (rule.span.low, rule.span.high) if end}


def first_matches(
    rules: Sequence[Rule], colors: int, thresholds: Thresholds
) -> dict[Observation, int]:
    # What a robot of each color has yet to be told is a set of bits, one for each other color and
    # place, in the order of `observations`. That keeps a megabyte of wildcard rules quick.
    every, width = range(colors), 2 * len(thresholds) + 2
    uncovered = [(1 << colors * width) - 1] * colors
    fired: dict[int, int] = {}
    for index, rule in enumerate(rules):
        places = _places(rule.gathered, rule.span, thresholds)
        matched = sum(places << other * width for other in rule.other or every)
        for me in rule.me or every:
            new = uncovered[me] & matched
            uncovered[me] ^= new
            while new:
                bit = new.bit_length() - 1
                fired[me * colors * width + bit] = index
                new ^= 1 << bit
    numbered = enumerate(observations(colors, thresholds))
    return {seen: fired[number] for number, seen in numbered if number in fired}


@lru_cache(maxsize=1024)
def _places(gathered: bool | None, span: Span | None, thresholds: Thresholds) -> int:
    """A bit for each band that passes the test, and a last one for gathered robots."""
    inside = [band.sample for band in bands(thresholds)]
    return sum(
        1 << place
        for place, distance in enumerate([*inside, Fraction(0)])
        if gathered in (None, distance == 0) and (span is None or span.holds(distance))
    )


def gaps(fired: dict[Observation, int], colors: int, thresholds: Thresholds) -> Iterator[Rule]:
    """Guards for all that is uncovered, with neighboring bands joined."""
    spans = bands(thresholds)
    runs = groupby(observations(colors, thresholds), lambda seen: (*seen[:3], seen in fired))
    for _, run in runs:
        seen = list(run)
        me, other, gathered, band = seen[0]
        if seen[0] in fired:
            continue
        if gathered or len(seen) == len(spans):
            yield Rule((me,), (other,), gathered, None, Move.STAY)
        else:
            first, last = spans[band], spans[seen[-1].band]
            span = Span(first.low, first.has_low, last.high, last.has_high)
            yield Rule((me,), (other,), None, None, Move.STAY, span)
