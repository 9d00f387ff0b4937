"""Rules whose fractions have unknowns, in words."""

from collections.abc import Sequence
from fractions import Fraction

from rdvcert.certificate.exhaustion.types import KEEP, Guard, Space
from rdvcert.certificate.rounds.polynomials import Polynomial
from rdvcert.certificate.rounds.types import Equation, Family, Product, Response
from rdvcert.spec.algorithm import Length, Move, Rule, move_by
from rdvcert.spec.printer import guard_text, order_text


def linear_text(linear: Polynomial) -> str:
    """`x0 - 2·x1 + 1/2`, `1 - x0`."""
    # A term that is added comes first, so that the text need not begin with a sign.
    terms = sorted(linear.terms, key=lambda term: (term[1] < 0, not term[0]))
    text = ""
    for monomial, coefficient in terms:
        size = [str(abs(coefficient))] if abs(coefficient) != 1 or not monomial else []
        sign = (" - " if text else "-") if coefficient < 0 else " + " if text else ""
        text += sign + "·".join([*size, *(f"x{number}" for number in monomial)])
    return text or "0"


def equation_text(equation: Equation) -> str:
    return f"x{equation.number} = {linear_text(equation.value)}"


def product_text(product: Product, exceptions: Sequence[Equation]) -> str:
    """`-2·(x0 - 1/2)^2·x1`."""
    parts = []
    for position in dict.fromkeys(product.factors):
        power = product.factors.count(position)
        parts.append(_grouped(exceptions[position].factor) + f"^{power}" * (power > 1))
    if abs(product.coefficient) == 1:
        return "-" * (product.coefficient < 0) + "·".join(parts)
    return "·".join([str(product.coefficient), *parts])


def _grouped(linear: Polynomial) -> str:
    return f"({linear_text(linear)})" if len(linear.terms) > 1 else linear_text(linear)


def guard_words(space: Space, guard: Guard) -> str:
    me, other = (None if color is None else (color,) for color in (guard.me, guard.other))
    return guard_text(Rule(me, other, guard.gathered, None, Move.STAY), space.colors)


def rule_words(space: Space, guard: Guard, response: Response) -> str:
    """As in a spec, but `(1 - x0)·d` may stand for the move."""
    color, fraction = response
    if fraction is None:
        move = "TERMINATE"
    elif fraction.unknowns:
        move = f"{_grouped(fraction)}·d"
    else:
        move = order_text(move_by(Length(fraction.constant_term, Fraction(0))))
    light = "--" if color == KEEP else space.colors[color]
    return f"{guard_words(space, guard)} -> {light}, {move}"


def family_lines(space: Space, family: Family) -> list[str]:
    return [rule_words(space, guard, family[guard]) for guard in space.guards() if guard in family]
