"""Proves that linear inequalities have no solution, for all X > 0, δ > 0 and n at once.

This is Fourier-Motzkin elimination on sympy's polynomials. It only ever adds up known
inequalities with multipliers that are proved not to be negative, so "impossible" is a proof.
Where it cannot tell a sign it forgets the inequality, and may then fail to find one.
"""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from rdvcert.convergence.algebra import (
    DELTA,
    EVERY_N,
    LENGTHS,
    Counts,
    Polynomial,
    Term,
    X,
    cleared,
    length_degree,
    nonnegative,
    positive,
)

# A coefficient may change sign while n is small, so up to this n can be cases of their own.
MAX_SPLIT = 8
_MAX_PRODUCT = 200  # monomials; keeps a contrived claim from taking minutes


class _Inequality(NamedTuple):
    """polynomial > 0 if strict, else polynomial ≥ 0."""

    polynomial: Polynomial
    strict: bool


def impossible(strict: Iterable[Term], weak: Iterable[Term] = (), counts: Counts = EVERY_N) -> bool:
    """True only if it is proved that the `strict` are never all > 0 with the `weak` all ≥ 0."""
    terms = [(term, True) for term in (*strict, X, DELTA)] + [(term, False) for term in weak]

    def refuted(cases: Counts) -> bool:
        return _refute([_Inequality(cleared(t, cases), s) for t, s in terms], cases.first)

    if counts.alone:
        return refuted(counts)
    for first in range(counts.first, max(counts.first, MAX_SPLIT) + 1):
        if refuted(Counts(first)):
            return True
        if not refuted(Counts(first, alone=True)):
            return False
    return False


def _refute(system: list[_Inequality], first: int) -> bool:
    if any(_absurd(inequality, first) for inequality in system):
        return True
    for length in LENGTHS:
        remaining: dict[_Inequality, None] = {}
        for inequality in _eliminate(system, length.numer, first):
            if _absurd(inequality, first):
                return True
            if length_degree(inequality.polynomial):
                remaining[inequality] = None
        system = list(remaining)
    return False


def _absurd(inequality: _Inequality, first: int) -> bool:
    if length_degree(inequality.polynomial):
        return False
    return (nonnegative if inequality.strict else positive)(-inequality.polynomial, first)


def _eliminate(system: list[_Inequality], length: Polynomial, first: int) -> Iterator[_Inequality]:
    """Consequences of the system that do not mention `length`."""
    floors, ceilings = [], []
    for inequality in system:
        slope = inequality.polynomial.diff(length)
        if not slope:
            yield inequality
        elif nonnegative(slope, first):
            floors.append((inequality, slope))
        elif nonnegative(-slope, first):
            ceilings.append((inequality, -slope))
    for (floor, rise), (ceiling, fall) in product(floors, ceilings):
        if len(fall) * len(floor.polynomial) + len(rise) * len(ceiling.polynomial) > _MAX_PRODUCT:
            continue
        total = fall * floor.polynomial + rise * ceiling.polynomial
        strict = (floor.strict and positive(fall, first)) or (
            ceiling.strict and positive(rise, first)
        )
        yield _Inequality(total.primitive()[1], strict)
