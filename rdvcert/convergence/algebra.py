"""Exact terms in sympy's field of rational functions, and their signs for every n.

A term is linear in the lengths. Its coefficients are rational functions of n and of the powers
2^n, 3^n, 5^n and 7^n, each of which is a generator of the field.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import Any, TypeAlias

from sympy import ZZ, Symbol
from sympy.polys.fields import field

Term: TypeAlias = Any  # sympy's FracElement
Polynomial: TypeAlias = Any  # sympy's PolyElement

PRIMES = (2, 3, 5, 7)

# B moves from BEFORE to AFTER on seeing A at SEEN. A's move ends at END.
_LENGTH_NAMES = ("after", "before", "seen", "e", "X", "δ")
FIELD = field([Symbol(name) for name in (*_LENGTH_NAMES, "n", *(f"{p}^n" for p in PRIMES))], ZZ)[0]
AFTER, BEFORE, SEEN, END, X, DELTA, N = FIELD.gens[:7]
LENGTHS = FIELD.gens[:6]
POWERS = dict(zip(PRIMES, FIELD.gens[7:], strict=True))

_MAX_BASE_CASES = 64
_MAX_MONOMIALS = 60


@dataclass(frozen=True)
class Counts:
    """Values of n: every integer from `first` on, or `first` alone."""

    first: int
    alone: bool = False


EVERY_N = Counts(1)


def constant(value: Fraction | int) -> Term:
    return FIELD(value.numerator) / value.denominator


def rational(term: Term) -> Fraction | None:
    """The term's value, if it is a plain number."""
    if term.numer.is_ground and term.denom.is_ground:
        return Fraction(int(term.numer.LC), int(term.denom.LC))
    return None


def length_degree(polynomial: Polynomial) -> int:
    return max((sum(monomial[: len(LENGTHS)]) for monomial in polynomial), default=0)


def coefficient(term: Term, variable: Term) -> Term:
    """What multiplies `variable` in a term that is linear in it."""
    return FIELD.new(term.numer.diff(variable.numer), term.denom)


def substitute(term: Term, variable: Term, value: Term) -> Term:
    return term + coefficient(term, variable) * (value - variable)


def at(term: Term, n: int) -> Term:
    """The term for one value of n."""
    return FIELD.new(_polynomial_at(term.numer, n), _polynomial_at(term.denom, n))


def evaluate(term: Term, x: Fraction, delta: Fraction, n: int) -> Fraction:
    """The exact value of a term whose only lengths are X and δ."""
    *_, x_index, delta_index = range(len(LENGTHS))
    numer = sum(
        int(factor) * _weight(monomial, n) * x ** monomial[x_index] * delta ** monomial[delta_index]
        for monomial, factor in term.numer.items()
    )
    return Fraction(numer, _value(term.denom, n))


def successor(term: Term) -> Term:
    """The term with n + 1 for n."""
    return FIELD.new(_next(term.numer), _next(term.denom))


def cleared(term: Term, counts: Counts) -> Polynomial:
    """A polynomial that has the sign of the term for these n."""
    numer, denom = term.numer, term.denom
    if counts.alone:
        numer, denom = _polynomial_at(numer, counts.first), _polynomial_at(denom, counts.first)
    return numer if positive(denom, counts.first) else numer * denom


def positive(polynomial: Polynomial, first: int) -> bool:
    """True only if this function of n alone is proved > 0 for every n ≥ first."""
    least = _least_sign(polynomial, first)
    return least is not None and least > 0


def nonnegative(polynomial: Polynomial, first: int) -> bool:
    """True only if this function of n alone is proved ≥ 0 for every n ≥ first."""
    return _least_sign(polynomial, first) is not None


@lru_cache(maxsize=1 << 14)
def _least_sign(polynomial: Polynomial, first: int) -> int | None:
    """1 if f(n) is proved > 0 from `first` on, 0 if only ≥ 0, and None if neither.

    The proof is by induction. For any c > 0, f keeps from m on the sign that f(m) ≥ 0 has if
    g(n) = f(n + 1) - c·f(n) is never negative from m on. With c the least base of a power in f,
    g is simpler than f, so asking the same of g ends at the zero function.
    """
    if all(factor > 0 for factor in polynomial.values()):
        return 1 if polynomial else 0
    dominant = max(polynomial, key=lambda monomial: (_base(monomial), _n_degree(monomial)))
    if polynomial[dominant] < 0 or _value(polynomial, first) < 0:
        return None
    if len(polynomial) > _MAX_MONOMIALS:
        return None
    chain = [polynomial]
    while last := chain[-1]:
        chain.append(_next(last) - min(map(_base, last)) * last)
    least = 1
    for n in range(first, first + _MAX_BASE_CASES):
        least = min(least, _value(polynomial, n))
        if least < 0:
            return None
        if all(_value(link, n) >= 0 for link in chain):
            return least
    return None


def _n_degree(monomial: tuple[int, ...]) -> int:
    return monomial[len(LENGTHS)]


def _base(monomial: tuple[int, ...]) -> int:
    """The c of a monomial n^k·c^n."""
    return prod(map(pow, PRIMES, monomial[-len(PRIMES) :]))


def _weight(monomial: tuple[int, ...], n: int) -> int:
    return int(n ** _n_degree(monomial) * _base(monomial) ** n)


def _value(polynomial: Polynomial, n: int) -> int:
    return sum(int(factor) * _weight(monomial, n) for monomial, factor in polynomial.items())


def _polynomial_at(polynomial: Polynomial, n: int) -> Polynomial:
    result = FIELD.ring.zero
    for monomial, factor in polynomial.items():
        lengths = monomial[: len(LENGTHS)] + (0,) * (1 + len(PRIMES))
        result += FIELD.ring.term_new(lengths, factor * _weight(monomial, n))
    return result


def _next(polynomial: Polynomial) -> Polynomial:
    scaled = {monomial: factor * _base(monomial) for monomial, factor in polynomial.items()}
    return FIELD.ring.from_dict(scaled).compose(N.numer, N.numer + 1)
