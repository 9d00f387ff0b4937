"""Finds how large X must be for a claim to follow from the derived bounds."""

from functools import reduce

from rdvcert.convergence.algebra import Counts, Term, X, at, coefficient
from rdvcert.convergence.bounds import Bound, greatest, simplified
from rdvcert.convergence.notation import formula_of
from rdvcert.convergence.prover import MAX_SPLIT, impossible
from rdvcert.convergence.records import SideCondition, Threshold

_MAX_TERMS = 12  # of a threshold; a longer one would tell the reader nothing


def side_condition(violations: list[list[Term]]) -> SideCondition | None:
    """A condition under which every violation is proved impossible, if one is found.

    A violation is a list of terms that are all > 0. One threshold for every n is preferred;
    failing that, the first few n get their own.
    """
    thresholds: list[Threshold] = []
    for first in range(1, MAX_SPLIT + 1):
        if (rest := _thresholds(violations, Counts(first))) is not None:
            return SideCondition((*thresholds, *rest))
        if (single := _thresholds(violations, Counts(first, alone=True))) is None:
            break
        thresholds += single
    return None


def _thresholds(violations: list[list[Term]], counts: Counts) -> list[Threshold] | None:
    """One threshold for these n; an empty list if they need none."""
    needed = []
    for violation in violations:
        if not impossible(violation, counts=counts):
            if not (roots := _roots(violation, counts)):
                return None
            needed.append(simplified(Bound.of([root] for root in roots), counts))
    if not needed:
        return []

    def larger(known: Bound, more: Bound) -> Bound:
        both = simplified(known.max(more), counts)
        # Each clause alone is enough, so dropping some only asks more of X.
        return both if len(both.terms) <= _MAX_TERMS else greatest(*min(both.clauses, key=len))

    least = reduce(larger, needed)
    # The obligation itself: nothing rests on how the threshold was found.
    for clause in least.clauses:
        large = [X - term for term in clause]
        if not all(impossible(violation, large, counts) for violation in violations):
            return None
    return [Threshold(formula_of(least), counts.first, counts.alone)]


def _roots(violation: list[Term], counts: Counts) -> list[Term]:
    """For each term that falls as X grows, the X from which on it is no longer positive."""
    terms = [at(term, counts.first) for term in violation] if counts.alone else violation
    slopes = [coefficient(term, X) for term in terms]
    return [
        X - term / slope
        for term, slope in zip(terms, slopes, strict=True)
        if impossible([], [slope], counts)
    ]
