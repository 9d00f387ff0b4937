"""The cases that an argument opens, and what is known of the tables in a case."""

from collections.abc import Iterator
from fractions import Fraction

from rdvcert.certificate.exhaustion.types import KEEP, Guard, Space
from rdvcert.certificate.rejection import Rejected
from rdvcert.certificate.rounds.polynomials import ZERO, Polynomial, unknown
from rdvcert.certificate.rounds.types import (
    Analysis,
    Argument,
    Equation,
    Family,
    Lasso,
    Response,
    Split,
)
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Action, Length, Stop, move_by


def walk(analysis: Analysis) -> Iterator[tuple[Family, Argument]]:
    """Each argument with the family that it is about. Raises `Rejected` if a case has none."""
    waiting: list[Family] = [{}]
    for number, argument in enumerate(analysis.cases):
        if not waiting:
            raise Rejected("cover", f"no argument has opened case {number}")
        family = waiting.pop()
        yield family, argument
        waiting += reversed(opened(analysis.space, analysis.settings, family, argument))
    if waiting:
        raise Rejected("cover", f"the list of cases ends, and {len(waiting)} more are open")


def opened(space: Space, settings: Settings, family: Family, argument: Argument) -> list[Family]:
    if isinstance(argument, Split):
        guard = argument.guard
        return [{**family, guard: each} for each in responses(space, settings, family, guard)]
    if isinstance(argument, Lasso):
        return [restricted(family, equation) for equation in argument.exceptions]
    return []


def responses(space: Space, settings: Settings, family: Family, guard: Guard) -> list[Response]:
    """All that a rule may do. Of the colors that nothing names yet, the first stands for all."""
    named = [color for each in (*family, guard) for color in (each.me, each.other)]
    named += [response.color for response in family.values()]
    named += settings.start if isinstance(settings.start, tuple) else ()
    fresh = 1 + max(color for color in named if color is not None)
    colors = [*range(min(fresh + 1, len(space.colors))), *([KEEP] if space.keeps else [])]
    fractions: list[Polynomial | None]
    if guard.gathered:
        fractions = [ZERO, None]  # whatever the goal, so that nothing is assumed of such rules
    else:
        fractions = [unknown(space.guards().index(guard)), *([None] if space.terminates else [])]
    return [Response(color, fraction) for fraction in fractions for color in colors]


def restricted(family: Family, equation: Equation) -> Family:
    return {
        guard: Response(color, None if fraction is None else fraction.substituted(*equation))
        for guard, (color, fraction) in family.items()
    }


def unknowns(family: Family) -> set[int]:
    fractions = (fraction for _, fraction in family.values() if fraction is not None)
    return {number for fraction in fractions for number in fraction.unknowns}


def exact_rules(family: Family) -> dict[Guard, Action]:
    """Its rules that have no unknown."""
    rules = {}
    for guard, (color, fraction) in family.items():
        if fraction is None:
            rules[guard] = Action(color, Stop.TERMINATE)
        elif not fraction.unknowns:
            rules[guard] = Action(color, move_by(Length(fraction.constant_term, Fraction(0))))
    return rules
