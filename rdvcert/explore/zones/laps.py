"""Numbers for a lasso of cases, such that real robots can follow it for ever.

In lap k each unknown is its value in lap 0 plus h(k) times its drift, as in `Laps`. Every
condition is linear in h, so for a given ratio this is a linear program.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import inf
from typing import NamedTuple

from rdvcert.explore.zones.solver import Program, rational, simplest_between
from rdvcert.linear.inequalities import Form
from rdvcert.model.zones import Case, Zone, mirror

_LEAST_SLACK = 1e-6  # a strict bound that the solver meets by less is taken for broken
_FARTHEST = 1e5
_POLICIES = 16


class Leg(NamedTuple):
    """The geometry of one step."""

    case: Case
    mirrored: bool
    """Whether the next step is told in the mirror image."""

    @property
    def turns(self) -> Form:
        """For each coordinate, -1 if the next step is told with its negative, and otherwise 1."""
        ones = (1,) * self.case.width
        return (mirror(ones) if self.mirrored else ones)[1:]


class Numbers(NamedTuple):
    """What the adversary picks. All else follows."""

    start: list[Fraction]
    """The coordinates."""
    stem: list[list[Fraction]]
    cycle: list[list[Fraction]]
    drifts: list[list[Fraction]]


class LassoProgram:
    """`start` holds at the beginning of the stem, and `knot` at that of each lap."""

    def __init__(
        self,
        width: int,
        start: Zone,
        stem: Sequence[Leg],
        knot: Zone,
        cycle: Sequence[Leg],
        ratio: Fraction,
    ) -> None:
        self._program = program = Program()
        self._ratio = float(ratio)
        (self._slack,) = program.unknowns(1, 0, 1)
        self._start = here = [*program.unknowns(width - 1)]
        for form, strict in start:
            self._holds(form, strict, here)
        self._stem, here = self._walk(stem, here, constant=True)
        drift = [*program.unknowns(width - 1)]
        self._cycle, end = self._walk(cycle, here, constant=True)
        self._drifts, end_drift = self._walk(cycle, drift, constant=False)
        for x, v, y, w in zip(here, drift, end, end_drift, strict=True):
            program.require([(y, 1), (x, -1), (v, -1)], 0, 0)
            program.require([(w, 1), (v, -self._ratio)], 0, 0)
        for form, strict in knot:
            self._holds(form, strict, here)
            self._lasts(form, here, drift)
        for leg, values, drifts in zip(cycle, self._cycle, self._drifts, strict=True):
            for form, _ in leg.case.conditions:
                self._lasts(form, values, drifts)

    def _walk(
        self, legs: Sequence[Leg], here: list[int], constant: bool
    ) -> tuple[list[list[int]], list[int]]:
        """Each leg's unknowns, and the last coordinates. Drifts take no `constant` terms."""
        every = []
        for leg in legs:
            case = leg.case
            own = [*here, *self._program.unknowns(case.picked)]
            every.append(own)
            for form, strict in case.conditions if constant else ():
                self._holds(form, strict, own)
            if case.pieces:
                here = [*self._program.unknowns(len(here))]
                for after, row, turn in zip(here, case.matrix[1:], leg.turns, strict=True):
                    terms = [*zip(own, row[1:], strict=False), (after, -turn * case.scale)]
                    self._program.require(terms, -row[0] * constant, -row[0] * constant)
        return every, here

    def _holds(self, form: Form, strict: bool, values: list[int]) -> None:
        terms = [*zip(values, form[1:], strict=False), (self._slack, -strict)]
        self._program.require(terms, -form[0])

    def _lasts(self, form: Form, values: list[int], drifts: list[int]) -> None:
        """At the far end of h's range, where a strict bound need only hold weakly."""
        weight = max(0, 1 - self._ratio)
        terms = [(x, weight * slope) for x, slope in zip(values, form[1:], strict=False)]
        self._program.require([*terms, *zip(drifts, form[1:], strict=False)], -form[0] * weight)

    def slack(self) -> float:
        """By how much the strict bounds can hold; 0 if there is no solution."""
        values = self._program.maximize({self._slack: 1})
        return values[self._slack] if values and values[self._slack] > _LEAST_SLACK else 0

    def numbers(self) -> Numbers | None:
        """A solution that is pleasant to read: each pick in turn is as simple as it can be."""
        if not (slack := self.slack()):
            return None
        self._program.confine(self._slack, slack / 16, 1)
        target_a, position_b, target_b, *unit = self._start
        try:
            start = {x: self._settle(x) for x in (*unit, position_b, target_a, target_b)}
            stem, cycle, drifts = (
                [[self._settle(x) for x in own[len(start) :]] for own in part]
                for part in (self._stem, self._cycle, self._drifts)
            )
        except ArithmeticError:
            return None
        return Numbers([start[x] for x in self._start], stem, cycle, drifts)

    def _settle(self, unknown: int) -> Fraction:
        lowest, highest = (self._program.maximize({unknown: sign}) for sign in (-1, 1))
        if not (lowest or highest or self._program.maximize({})):
            raise ArithmeticError
        low = rational(lowest[unknown]) if lowest else -inf
        high = rational(highest[unknown]) if highest else inf
        value = simplest_between(*sorted((low, high)))
        self._program.confine(unknown, float(value), float(value))
        return value


def likely_ratios(cycle: Sequence[Leg]) -> list[Fraction]:
    """1, and the rational eigenvalues of the cycle when each pick is at one end of its range."""
    import numpy  # HiGHS has loaded it

    found = {Fraction(1): None}
    picks = sum(leg.case.picked for leg in cycle)
    steps = [
        (
            _ends_of_picks(case),
            numpy.array([_slopes(case, row) for row in case.matrix[1:4]]),
            -case.scale if mirrored else case.scale,
        )
        for case, mirrored in cycle
    ]
    for policy in {(2**picks - 1) * n // (_POLICIES - 1): None for n in range(_POLICIES)}:
        sides, linear = (policy >> pick & 1 for pick in range(picks)), numpy.identity(3)
        for ends, matrix, scale in steps:
            for unknown, forms in enumerate(ends, start=3):
                form = forms[next(sides)]
                linear = numpy.vstack([linear, numpy.dot(form[:unknown], linear) / -form[unknown]])
            linear = matrix @ linear / scale
        for value in numpy.linalg.eigvals(linear):
            if abs(value.imag) < 1e-9 and 1 / _FARTHEST < value.real < _FARTHEST:
                ratio = rational(float(value.real))
                if ratio.denominator <= 4096:
                    found[ratio] = None
    return [*(found | dict.fromkeys([Fraction(1, 2), Fraction(2)] if picks else []))]


def _slopes(case: Case, form: Form) -> Form:
    """In the three points and the picks. A unit never changes, so it counts as a constant."""
    return *form[1:4], *form[case.width : case.width + case.picked]


def _ends_of_picks(case: Case) -> list[list[Form]]:
    """For each pick, the slopes of the conditions on it. The first two bound its range."""
    unknowns = range(case.width, case.width + case.picked)
    return [[_slopes(case, form) for form, _ in case.conditions if form[x]] for x in unknowns]
