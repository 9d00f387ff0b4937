"""From a claimed formula to a bound in normal form, refusing what is undefined or too large."""

from fractions import Fraction
from functools import reduce

from rdvcert.convergence.algebra import (
    DELTA,
    POWERS,
    N,
    Term,
    X,
    at,
    constant,
    length_degree,
    rational,
)
from rdvcert.convergence.bounds import Bound, greatest
from rdvcert.convergence.claims import Place
from rdvcert.convergence.formula import Atom, Formula, Operation, Operator
from rdvcert.convergence.prover import impossible

MAX_TERMS = 12  # under min and max, in normal form
MAX_MONOMIALS = 16  # of one term, numerator and denominator together
MAX_DEGREE = 8  # in X, δ, n, 2^n, 3^n, 5^n and 7^n together
MAX_DIGITS = 20
MAX_EXPONENT = 64

_VARIABLES = {"X": X, "δ": DELTA, "n": N}


def normal_form(formula: Formula, place: Place) -> Bound:
    if isinstance(formula, Atom):
        text = formula.text
        bound = greatest(_VARIABLES[text] if text in _VARIABLES else constant(Fraction(text)))
    else:
        bound = _apply(formula, [normal_form(each, place) for each in formula.operands], place)
    return _checked(bound, formula.column, place)


def _checked(bound: Bound, column: int, place: Place) -> Bound:
    """Every part of a formula passes here, so no step starts from anything large."""
    if len(bound.terms) > MAX_TERMS:
        raise place.limit(column, f"min and max may combine at most {MAX_TERMS} terms")
    for term in bound.terms:
        if length_degree(term.numer) > 1:
            raise place.error(column, "a bound must be linear in X and delta")
        monomials = [*term.numer.items(), *term.denom.items()]
        if any(abs(number) >= 10**MAX_DIGITS for _, number in monomials):
            raise place.limit(column, f"a number may have at most {MAX_DIGITS} digits")
        if len(monomials) > MAX_MONOMIALS or any(sum(m) > MAX_DEGREE for m, _ in monomials):
            limits = f"{MAX_MONOMIALS} monomials of degree {MAX_DEGREE}"
            raise place.limit(column, f"a term may expand to at most {limits}")
    return bound


def _apply(operation: Operation, operands: list[Bound], place: Place) -> Bound:
    column = operation.column
    left, right = operands[0], operands[-1]
    match operation.operator:
        case Operator.ADD:
            return left + right
        case Operator.SUBTRACT:
            return left + _checked(-right, column, place)
        case Operator.NEGATE:
            return -left
        case Operator.MULTIPLY:
            return _multiply(left, right, column, place)
        case Operator.DIVIDE:
            return _multiply(left, _inverse(right, column, place), column, place)
        case Operator.POWER:
            return _power(left, right, column, place)
        case Operator.MIN | Operator.MAX:
            combine = Bound.min if operation.operator is Operator.MIN else Bound.max
            return reduce(lambda a, b: _checked(combine(a, b), column, place), operands)


def _multiply(left: Bound, right: Bound, column: int, place: Place) -> Bound:
    if len(right.terms) > 1:
        left, right = right, left
    factor, *others = right.terms
    if not others:
        if len(left.terms) == 1 or impossible([-factor]):
            return left.map(lambda term: term * factor)
        if impossible([factor]):
            return -left.map(lambda term: term * -factor)
    raise place.error(column, "min and max can be multiplied only by a term that keeps one sign")


def _inverse(bound: Bound, column: int, place: Place) -> Bound:
    divisor, *others = bound.terms
    if others or length_degree(divisor.numer):
        raise place.error(column, "a divisor may not contain X, delta, min or max")
    if not divisor:
        raise place.error(column, "division by zero")
    if not (impossible([], [-divisor]) or impossible([], [divisor])):
        raise place.error(column, "a divisor must be nonzero and keep one sign for every n ≥ 1")
    return greatest(1 / divisor)


def _power(base: Bound, exponent: Bound, column: int, place: Place) -> Bound:
    """base^(slope·n + offset)."""
    power, *others = exponent.terms
    offset = rational(at(power, 0)) if power.denom.is_ground and not others else None
    slope = None if offset is None else rational((power - constant(offset)) / N)
    if offset is None or slope is None or offset.denominator > 1 or slope.denominator > 1:
        raise place.error(column, "an exponent must be an integer, or have the form a*n + b")
    if max(abs(slope), abs(offset)) > MAX_EXPONENT:
        raise place.limit(column, f"numbers in an exponent may be at most {MAX_EXPONENT}")
    result = _integer_power(base, int(offset), column, place)
    if slope:
        growth = _integer_power(greatest(_to_the_n(base, column, place)), int(slope), column, place)
        result = _multiply(result, growth, column, place)
    return result


def _integer_power(base: Bound, exponent: int, column: int, place: Place) -> Bound:
    if exponent < 0:
        base = _inverse(base, column, place)
    result = greatest(constant(1))
    for _ in range(abs(exponent)):
        result = _checked(_multiply(result, base, column, place), column, place)
    return result


def _to_the_n(base: Bound, column: int, place: Place) -> Term:
    rest = rational(base.terms[0]) if len(base.terms) == 1 else None
    if rest is None or rest <= 0:
        raise place.error(column, "only a positive number can have n in its exponent")
    result = constant(1)
    for prime, power in POWERS.items():
        while rest.numerator % prime == 0:
            rest, result = rest / prime, result * power
        while rest.denominator % prime == 0:
            rest, result = rest * prime, result / power
    if rest != 1:
        primes = ", ".join(map(str, POWERS))
        raise place.limit(column, f"the base of a power of n may have only the factors {primes}")
    return result
