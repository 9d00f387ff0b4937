"""Linear inequalities with integer coefficients, over real unknowns."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import product, starmap
from math import gcd, lcm
from typing import NamedTuple

from rdvcert.errors import LimitError
from rdvcert.linear.elimination import contradictory

Form = tuple[int, ...]
"""A constant, and then the coefficient of each unknown."""

_MOST_ROWS = 20_000
_REMEMBERED = 1 << 15


class Inequality(NamedTuple):
    """The form is positive if `strict`, and otherwise not negative."""

    form: Form
    strict: bool

    def negated(self) -> "Inequality":
        return Inequality(tuple([-x for x in self.form]), not self.strict)


def whole(numbers: Sequence[Fraction | int]) -> Form:
    """The least positive multiple that has only integers."""
    scale = lcm(*(number.denominator for number in numbers))
    scaled = [int(number * scale) for number in numbers]
    common = gcd(*scaled) or 1
    return tuple([number // common for number in scaled])


def impossible(system: Sequence[Inequality]) -> bool:
    """Whether the inequalities, whose forms have one length, have no common solution."""
    unknowns = range(len(system[0].form) - 1, 0, -1) if system else ()
    return contradictory(starmap(_row, system), unknowns, _INTEGERS)


def implies(system: Sequence[Inequality], conclusion: Inequality) -> bool:
    return conclusion in system or impossible([*system, conclusion.negated()])


@dataclass(frozen=True, eq=False, slots=True)
class _Row:
    """An inequality in lowest terms. A proof has the same few thousand again and again, so each is
    made once, and is then known by its identity. A second copy would only cost time."""

    form: Form
    strict: bool


_ALWAYS, _NEVER = _Row((0,), False), _Row((0,), True)


@lru_cache(maxsize=_REMEMBERED)
def _row(form: Form, strict: bool) -> _Row:
    constant, *slopes = form
    if not any(slopes):
        return _NEVER if constant < strict else _ALWAYS
    common = gcd(*form)
    return _Row(form, strict) if common == 1 else _row(tuple([x // common for x in form]), strict)


@lru_cache(maxsize=_REMEMBERED)
def _reversed(row: _Row) -> _Row:
    return _row(tuple([-x for x in row.form]), False)


@lru_cache(maxsize=_REMEMBERED)
def _sum(floor: _Row, ceiling: _Row, unknown: int) -> _Row:
    rise, fall = floor.form[unknown], -ceiling.form[unknown]
    form = [x * fall + y * rise for x, y in zip(floor.form, ceiling.form, strict=True)]
    return _row(tuple(form), floor.strict or ceiling.strict)


class _Integers:
    def slope(self, row: _Row, unknown: int) -> int:
        return row.form[unknown]

    def cancel(self, floors: list[_Row], ceilings: list[_Row], unknown: int) -> list[_Row]:
        pairs: Iterable[tuple[_Row, _Row]] = product(floors, ceilings)
        if len(floors) > 1 < len(ceilings):
            for floor in floors:
                # An equation gives the unknown's value, so the other pairs add nothing.
                if (ceiling := _reversed(floor)) in ceilings:
                    pairs = [*product([floor], ceilings), *product(floors, [ceiling])]
                    break
            else:
                if len(floors) * len(ceilings) > _MOST_ROWS:
                    raise LimitError("a system of inequalities is too intricate to decide")
        return [_sum(floor, ceiling, unknown) for floor, ceiling in pairs]

    def simplify(self, rows: Iterable[_Row]) -> list[_Row] | None:
        kept = dict.fromkeys(rows)
        kept.pop(_ALWAYS, None)
        return None if _NEVER in kept else list(kept)


_INTEGERS = _Integers()
