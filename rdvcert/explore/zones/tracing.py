"""From a lasso of zones and the numbers that the adversary picks to real positions."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from rdvcert.certificate.counterexample.types import Execution, Laps
from rdvcert.explore.zones.laps import Leg, Numbers
from rdvcert.explore.zones.nodes import Arc
from rdvcert.model.control import Control
from rdvcert.model.robots import Body, Choice, Frame, Frames
from rdvcert.model.zones import Line, Zone


class ZoneLasso(NamedTuple):
    """`start` holds at the beginning of the stem, and `knot` at that of each lap."""

    control: Control
    start: Zone
    stem: list[Arc]
    knot: Zone
    cycle: list[Arc]
    ratio: Fraction


class _Tracer:
    """Follows legs with numbers, and keeps the place and direction that coordinates drop."""

    def __init__(self, coordinates: list[Fraction]) -> None:
        self._coordinates = coordinates
        self.anchor = Fraction(0)
        """Where A is."""
        self.direction = 1

    def take(self, arc: Arc, picks: Sequence[Fraction]) -> Choice:
        case, values = arc.crossing.case, [1, *self._coordinates, *picks]
        places = (sum(map(mul, course.position, values)) for course in case.courses)
        a, b = (self.anchor + self.direction * place for place in places)
        sign = -1 if arc.crossing.into.mirrored else 1
        after = (sum(map(mul, row, values)) for row in case.matrix[1:])
        turns = Leg(case, arc.crossing.into.mirrored).turns
        self._coordinates = [
            Fraction(turn * x, case.scale) for turn, x in zip(turns, after, strict=True)
        ]
        self.anchor, self.direction = a, self.direction * sign
        return Choice(arc.turn.script, tuple(seen.other for seen in arc.turn.looks), (a, b))


def _frames(line: Line, larger_unit: Fraction = Fraction(1)) -> Frames | None:
    if not line.framing:
        return None
    facing, larger = line.stance
    unit_a, unit_b = (larger_unit if robot == larger else Fraction(1) for robot in (0, 1))
    return Frame(unit_a, 1), Frame(unit_b, facing)


def executions(line: Line, lasso: ZoneLasso, numbers: Numbers) -> Iterator[Execution]:
    """The same run with ever more of its laps in the stem.

    At first a robot may be on a way that the stem began, or a bound may hold with no room to spare.
    """
    control, _, stem, _, cycle, ratio = lasso
    target_a, place_b, target_b, *unit = numbers.start
    frames = _frames(line, *unit)
    a = Body(*control.a[:3], Fraction(0), Fraction(0), target_a)
    b = Body(*control.b[:3], place_b, place_b, target_b)
    tracer, h = _Tracer(numbers.start), Fraction(0)
    choices = [tracer.take(arc, picks) for arc, picks in zip(stem, numbers.stem, strict=True)]
    # A lap that ends in its mirror image is half of one.
    halves = 1 + sum(arc.crossing.into.mirrored for arc in cycle) % 2

    def lap() -> tuple[Fraction, list[Choice]]:
        nonlocal h
        anchor, taken = tracer.anchor, []
        for _ in range(halves):
            for arc, picks, drifts in zip(cycle, numbers.cycle, numbers.drifts, strict=True):
                taken.append(
                    tracer.take(arc, [x + h * v for x, v in zip(picks, drifts, strict=True)])
                )
            h = ratio * h + 1
        return anchor, taken

    anchor, first = lap()
    for _ in range(4):
        later, second = lap()
        shift = later - anchor
        drifts = tuple(
            (y.positions[0] - x.positions[0] - shift, y.positions[1] - x.positions[1] - shift)
            for x, y in zip(first, second, strict=True)
        )
        laps = Laps(ratio**halves, drifts)
        yield Execution(Fraction(1), (a, b), tuple(choices), tuple(first), laps, frames)
        choices += first
        anchor, first = later, second
