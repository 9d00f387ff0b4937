"""From bounds in normal form back to formulas that a person would write."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import reduce
from math import prod

from rdvcert.convergence.algebra import (
    DELTA,
    END,
    FIELD,
    LENGTHS,
    PRIMES,
    Polynomial,
    Term,
    X,
    coefficient,
)
from rdvcert.convergence.bounds import Bound
from rdvcert.convergence.formula import Atom, Formula, Operation, Operator

_UNITS = ((X, Atom("X")), (END, Atom("e")), (DELTA, Atom("δ")))

_Summand = tuple[bool, Formula]  # whether it is subtracted, and its magnitude


def formula_of(bound: Bound) -> Formula:
    """Terms that every clause has are written once, outside the minimum."""
    shared = [term for term in bound.clauses[0] if all(term in each for each in bound.clauses)]
    rests = [[_term(term) for term in each if term not in shared] for each in bound.clauses]
    parts = [_term(term) for term in shared]
    if all(rests):
        parts.append(_call(Operator.MIN, [_call(Operator.MAX, rest) for rest in rests]))
    return _call(Operator.MAX, parts)


def _call(operator: Operator, operands: Sequence[Formula]) -> Formula:
    return operands[0] if len(operands) == 1 else Operation(operator, tuple(operands))


def _term(term: Term) -> Formula:
    summands: list[_Summand] = []
    for unit, name in _UNITS:
        factor = coefficient(term, unit)
        summands += (_summand(part, [name]) for part in _by_power(factor))
        term -= factor * unit
    return _sum(summands + [_summand(part, []) for part in _by_power(term)])


def _by_power(factor: Term) -> Iterator[Term]:
    """Split (2^n - 1)/2^n into 1 and -1/2^n, but keep n + 1 whole."""
    groups: dict[tuple[int, ...], Polynomial] = defaultdict(lambda: FIELD.ring.zero)
    for monomial, number in factor.numer.terms():
        key = monomial[-len(PRIMES) :] if len(factor.denom) == 1 else ()
        groups[key] += FIELD.ring.term_new(monomial, number)
    return (FIELD.new(numer, factor.denom) for numer in groups.values())


def _summand(factor: Term, unit: list[Formula]) -> _Summand:
    (top, above), (bottom, below) = _factors(factor.numer), _factors(factor.denom)
    formula = _product(abs(top), above + unit)
    if below or abs(bottom) != 1:
        formula = Operation(Operator.DIVIDE, (formula, _product(abs(bottom), below)))
    return top * bottom < 0, formula


def _factors(polynomial: Polynomial) -> tuple[int, list[Formula]]:
    """A polynomial in n as a number times a sum times a monomial."""
    number = int(polynomial.content()) * (1 if polynomial.LC > 0 else -1)
    common = tuple(map(min, zip(*polynomial, strict=True)))
    rest = polynomial.quo_term((common, number))
    summands = [(each < 0, _product(abs(int(each)), _monomial(m))) for m, each in rest.terms()]
    return number, ([_sum(summands)] if len(summands) > 1 else []) + _monomial(common)


def _monomial(monomial: tuple[int, ...]) -> list[Formula]:
    degree, *exponents = monomial[len(LENGTHS) :]
    n = Atom("n")
    factors: list[Formula] = []
    if degree:
        factors.append(n if degree == 1 else Operation(Operator.POWER, (n, Atom(str(degree)))))
    base = prod(map(pow, PRIMES, exponents))
    if base > 1:
        factors.append(Operation(Operator.POWER, (Atom(str(base)), n)))
    return factors


def _product(number: int, factors: list[Formula]) -> Formula:
    if number != 1 or not factors:
        factors = [Atom(str(number)), *factors]
    return reduce(lambda left, right: Operation(Operator.MULTIPLY, (left, right)), factors)


def _sum(summands: list[_Summand]) -> Formula:
    if not summands:
        return Atom("0")
    (negative, total), *rest = summands
    if negative:
        total = Operation(Operator.NEGATE, (total,))
    for negative, formula in rest:
        total = Operation(Operator.SUBTRACT if negative else Operator.ADD, (total, formula))
    return total
