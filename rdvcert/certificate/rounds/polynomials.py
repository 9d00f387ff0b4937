"""Polynomials over the rationals, in the unknowns x0, x1, ..."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from rdvcert.errors import LimitError

MAX_TERMS = 100_000

Monomial = tuple[int, ...]
"""The numbers of its unknowns, rising, each as often as its exponent says."""

Term = tuple[Monomial, Fraction]


@dataclass(frozen=True)
class Polynomial:
    terms: tuple[Term, ...] = ()
    """Sorted, and none with the coefficient 0. So equal polynomials have equal terms."""

    def __add__(self, other: "Polynomial") -> "Polynomial":
        return total(self.terms + other.terms)

    def __sub__(self, other: "Polynomial") -> "Polynomial":
        return total([*self.terms, *((monomial, -c) for monomial, c in other.terms)])

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        if len(self.terms) * len(other.terms) > MAX_TERMS:
            raise LimitError(f"a product of polynomials may have at most {MAX_TERMS:,} terms")
        return total((tuple(sorted(m + n)), c * d) for m, c in self.terms for n, d in other.terms)

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Kept, since the search looks the same few polynomials up again and again."""
        return hash(self.terms)

    @property
    def unknowns(self) -> set[int]:
        return {number for monomial, _ in self.terms for number in monomial}

    @property
    def constant_term(self) -> Fraction:
        return dict(self.terms).get((), Fraction(0))

    def substituted(self, number: int, value: "Polynomial") -> "Polynomial":
        """With `value` in place of the unknown of that number."""
        if number not in self.unknowns:
            return self
        terms: list[Term] = []
        for monomial, coefficient in self.terms:
            term = total([(tuple(each for each in monomial if each != number), coefficient)])
            for _ in range(monomial.count(number)):
                term *= value
            terms += term.terms
        return total(terms)


def total(terms: Iterable[Term]) -> Polynomial:
    sums: dict[Monomial, Fraction] = {}
    for monomial, coefficient in terms:
        sums[monomial] = sums[monomial] + coefficient if monomial in sums else coefficient
    return Polynomial(tuple(sorted((monomial, c) for monomial, c in sums.items() if c)))


def constant(value: Fraction | int) -> Polynomial:
    return total([((), Fraction(value))])


def unknown(number: int) -> Polynomial:
    return total([((number,), Fraction(1))])


ZERO, ONE = constant(0), constant(1)
