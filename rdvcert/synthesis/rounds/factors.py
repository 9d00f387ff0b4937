"""Distances as products of linear factors."""

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from rdvcert.certificate.rounds.polynomials import Polynomial, constant, total, unknown
from rdvcert.certificate.rounds.types import Equation


class Factored(NamedTuple):
    coefficient: Fraction
    roots: tuple[Equation, ...]
    """One for each factor, as often as that occurs."""


def degree(polynomial: Polynomial) -> int:
    return max((len(monomial) for monomial, _ in polynomial.terms), default=0)


@lru_cache(maxsize=100_000)
def factored(polynomial: Polynomial) -> Factored | None:
    """`None` if it has a factor that is not linear."""
    factors = [polynomial] if degree(polynomial) == 1 else _irreducible(polynomial)
    if any(degree(factor) > 1 for factor in factors):
        return None
    roots = tuple(sorted(map(_root, factors), key=lambda root: (root.number, root.value.terms)))
    # Each factor has the coefficient 1 for its last unknown, so these make the leading term.
    leading = tuple(root.number for root in roots)
    return Factored(dict(polynomial.terms).get(leading, Fraction(0)), roots)


def _root(linear: Polynomial) -> Equation:
    number = max(linear.unknowns)
    slope = dict(linear.terms)[(number,)]
    return Equation(number, unknown(number) - linear * constant(1 / slope))


def _irreducible(polynomial: Polynomial) -> list[Polynomial]:
    if not (numbers := sorted(polynomial.unknowns)):
        return []
    from sympy import QQ, ring

    algebra, *_ = ring([f"x{number}" for number in numbers], QQ)
    theirs = algebra(
        {
            tuple(map(monomial.count, numbers)): QQ(c.numerator, c.denominator)
            for monomial, c in polynomial.terms
        }
    )
    factors = []
    for factor, power in theirs.factor_list()[1]:
        terms = (
            (
                tuple(n for n, times in zip(numbers, powers, strict=True) for _ in range(times)),
                Fraction(int(c.numerator), int(c.denominator)),
            )
            for powers, c in factor.terms()
        )
        factors += [total(terms)] * power
    return factors
