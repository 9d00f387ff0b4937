"""Robots on a line with δ = 1, as linear arithmetic.

The geometry is each robot's position and target. Its three *coordinates* are A's target, B's
position and B's target, less A's position. The adversary picks the stop at the Look, so an End
always reaches the target. A *zone* is the set of geometries that meet some inequalities.

The motions of a step fall into convex *cases*. Each has five unknowns: the three coordinates before
the step, and at most two places that the adversary picks.

If the robots have their own units, the smaller is 1, and the larger is a fourth coordinate. Moves
are then rigid, so the adversary picks at most one place, and there are five unknowns again.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from itertools import groupby
from math import lcm
from operator import mul
from typing import NamedTuple

from rdvcert.linear.inequalities import Form, Inequality, whole
from rdvcert.model.control import Arrive, Control, Controls, Look, Motion, Turn
from rdvcert.model.schedulers import ROBOTS, Event
from rdvcert.spec.algorithm import LENGTHS, Length, Move, Sides, bands

Zone = tuple[Inequality, ...]
"""Each form is a constant and the coefficients of the coordinates."""

Term = tuple[Fraction | int, ...]
"""A constant and the coefficients of the five unknowns."""

_REMEMBERED = 1 << 13  # results of each function that a proof calls again and again

_ZERO: Term = (0,) * 6
_AXES: list[Term] = [tuple(int(i == j) for j in range(6)) for i in range(6)]
_ONE, _TARGET_A, _POSITION_B, _TARGET_B, _LARGER_UNIT, _ = _AXES


class Stance(NamedTuple):
    """What the robots' frames come to on the line, whose direction is such that A faces 1."""

    facing: int = 1
    """1 if B's right is toward higher numbers, and otherwise -1."""
    larger: int | None = None
    """The robot whose unit is the fourth coordinate; `None` if both count in δ."""

    @property
    def width(self) -> int:
        """How many entries a form of the coordinates has."""
        return 4 if self.larger is None else 5


def mirror(form: Form) -> Form:
    """A form of the coordinates, or a constant with their values, in the mirror image."""
    constant, target_a, position_b, target_b, *unit = form
    return constant, -target_a, -position_b, -target_b, *unit


def widened(zone: Zone, width: int) -> Zone:
    """The same inequalities, with 0 for the coefficients that they lack."""
    return tuple(Inequality(_padded(form, width), strict) for form, strict in zone)


def _padded(form: Form, width: int = 6) -> Form:
    return form + (0,) * (width - len(form))


def _equation(form: Form) -> Zone:
    return Inequality(form, False), Inequality(tuple(-x for x in form), False)


AT_REST = (_equation((0, 1, 0, 0)), _equation((0, 0, 1, -1)))
"""For each robot, that its target is its position."""

GATHERED: Zone = (*AT_REST[0], *AT_REST[1], *_equation((0, 0, 1, 0)))


class Piece(NamedTuple):
    """One convex part of a motion. A sign is +1 toward higher numbers, and -1 toward lower."""

    robot: int
    verb: str
    """`passes` on along its way, `sees` the other, `aims`, `stays` or `arrives`."""
    sign: int = 0
    """Where it is heading, where the other is, or which way a move longer than δ leads."""
    band: int | None = None
    """What it sees; `None` for the other at its own position."""
    length: Length | None = None

    def __str__(self) -> str:
        detail = ",".join(map(str, self.length or [])) if self.band is None else self.band
        return f"{ROBOTS[self.robot]}.{self.verb}{'-=+'[self.sign + 1]}{detail}".removesuffix("=")


class Course(NamedTuple):
    """Where a robot is, and where its move will end."""

    position: Term
    target: Term


Matrix = tuple[Form, ...]
"""1 and the coordinates after a step, in the unknowns, all times one positive integer."""


@dataclass(frozen=True, eq=False)
class Case:
    parent: "Case | None"
    """The case without its last piece. Its conditions are the first of this one's."""
    pieces: tuple[Piece, ...]
    courses: tuple[Course, Course]
    conditions: tuple[Inequality, ...] = ()
    picked: int = 0
    """How many places the adversary has picked."""
    width: int = 4
    """As in `Stance`. The picks follow the coordinates."""

    @cached_property
    def name(self) -> str:
        return " ".join(map(str, self.pieces))

    @cached_property
    def matrix(self) -> Matrix:
        a, b = self.courses
        rows = [_ONE, *(_sum(point, -1, a.position) for point in (a.target, b.position, b.target))]
        rows += _AXES[4 : self.width]  # a unit never changes
        scale = lcm(*(x.denominator for row in rows for x in row))
        return tuple(tuple(int(x * scale) for x in row) for row in rows)

    @cached_property
    def scale(self) -> int:
        """The factor in `matrix`."""
        (constant, *_), *_ = self.matrix
        return constant

    def before(self, form: Form) -> Form:
        """A form of the coordinates before the step, in the unknowns, on the scale of `after`."""
        return _padded(tuple([x * self.scale for x in form]))

    def after(self, form: Form, mirrored: bool = False) -> Form:
        """A form of the coordinates after the step, or of their mirror image, in the unknowns."""
        return _after(self, mirror(form) if mirrored else form)

    def within(self, zone: Zone) -> list[Inequality]:
        """What the unknowns meet if the step starts in a zone."""
        return [*map(_in_unknowns, zone), *self.conditions]


@lru_cache(maxsize=_REMEMBERED)
def _after(case: Case, form: Form) -> Form:
    assert len(form) == case.width
    return tuple([sum(map(mul, form, column)) for column in zip(*case.matrix, strict=True)])


@lru_cache(maxsize=_REMEMBERED)
def _in_unknowns(inequality: Inequality) -> Inequality:
    return Inequality(_padded(inequality.form), inequality.strict)


NO_MOTION = Case(None, (), (Course(_ZERO, _TARGET_A), Course(_POSITION_B, _TARGET_B)))
_NO_MOTION_WITH_UNITS = Case(None, (), NO_MOTION.courses, width=5)


class Opening(NamedTuple):
    """Joint Looks come in all pairs of bands. Most are ruled out by their first motion."""

    motions: tuple[Motion, ...]
    """With which each of the turns begins; none if there is only one turn."""
    turns: list[Turn]


def _openings(turns: list[Turn]) -> list[Opening]:
    runs = ((first, list(run)) for first, run in groupby(turns, lambda turn: turn.motions[:1]))
    return [Opening(first if len(run) > 1 else (), run) for first, run in runs]


class Line(Controls):
    """A table under given settings, with the cases of its steps in one stance."""

    stance = Stance()

    @property
    def stances(self) -> list[Stance]:
        """All that the adversary may pick."""
        opposed = self.framing.sides and self.settings.sides is Sides.PRIVATE
        facings = (1, -1) if opposed else (1,)
        largers = (0, 1) if self.framing.units else (None,)
        return [Stance(facing, larger) for facing in facings for larger in largers]

    def in_stance(self, stance: Stance) -> "Line":
        line = Line.like(self)
        line.stance, line.known_turns = stance, self.known_turns
        return line

    @cached_property
    def known_turns(self) -> Callable[[Control], list[Opening]]:
        """`turns`, by how they open, and remembered. They are the same in all stances."""
        turns = Controls.like(self).turns
        return lru_cache(maxsize=5000)(lambda control: _openings(turns(control)))

    @property
    def mirrors(self) -> bool:
        """Whether the robots do the same in a geometry and in its mirror image."""
        return not self.framing.sides

    @property
    def no_motion(self) -> Case:
        return NO_MOTION if self.stance.larger is None else _NO_MOTION_WITH_UNITS

    @property
    def covers_start(self) -> bool:
        """Robots that start in mid-cycle may have targets off the line."""
        return self.settings.start_phases() == [Event.LOOK]

    @property
    def start_zones(self) -> list[Zone]:
        """Both rest. B is not to the left of A, or, unless mirror images are alike, not right."""
        distance, zones = self.settings.distance, []
        unit = () if self.stance.larger is None else (Inequality((-1, 0, 0, 0, 1), False),)
        for side in (1,) if self.mirrors else (1, -1):
            apart = () if distance is None else _equation(whole((-distance, 0, side, 0)))
            zone = (*AT_REST[0], *AT_REST[1], *apart, Inequality((0, 0, side, 0), False), *unit)
            zones.append(widened(zone, self.stance.width))
        return zones

    def cases(self, motions: tuple[Motion, ...], possible: Callable[[Case], object]) -> list[Case]:
        """The cases of a step, without those that `possible` denies, or denies a beginning of."""
        cases = [self.no_motion]
        for stage, known in self._plan(motions):
            for case in cases:
                if case not in known:
                    unit = _LARGER_UNIT if stage.robot == self.stance.larger else _ONE
                    known[case] = _split(case, stage, self.thresholds, self.settings.rigid, unit)
            cases = [more for case in cases for more in known[case] if possible(more)]
            if not cases:
                break
        return cases

    @cached_property
    def _plan(self) -> Callable[[tuple[Motion, ...]], list[tuple[Piece, dict[Case, list[Case]]]]]:
        """The stages of a step, each with the cases into which it has split others so far."""
        known: dict[Piece, dict[Case, list[Case]]] = defaultdict(dict)
        facings = (1, self.stance.facing)
        return cache(
            lambda motions: [
                (each, known[each])
                for motion in motions
                for each in _stages(motion, facings[motion.robot])
            ]
        )


def _stages(motion: Motion, facing: int) -> Iterator[Piece]:
    """Its pieces. Their signs are still open, unless a Look has found the other on one side."""
    robot = motion.robot
    if isinstance(motion, Arrive):
        yield Piece(robot, "arrives")
        return
    if motion.under_way:
        yield Piece(1 - robot if isinstance(motion, Look) else robot, "passes")
    if isinstance(motion, Look):
        yield Piece(robot, "sees", motion.side * facing, None if motion.gathered else motion.band)
        if not motion.gathered and motion.move is not Move.STAY:
            length = LENGTHS[motion.move] if isinstance(motion.move, Move) else motion.move
            yield Piece(robot, "aims", length=length)
            return
    yield Piece(robot, "stays")


@lru_cache(maxsize=_REMEMBERED)  # so tables with the same thresholds and lengths share their cases
def _split(
    case: Case, stage: Piece, thresholds: tuple[Fraction, ...], rigid: bool, unit: Term
) -> list[Case]:
    return list(_ways(case, stage, thresholds, rigid, unit))


def _ways(
    case: Case, stage: Piece, thresholds: tuple[Fraction, ...], rigid: bool, unit: Term
) -> Iterator[Case]:
    """`unit` is that in which the robot's rules count."""
    robot = stage.robot
    (position, target), other = case.courses[robot], case.courses[1 - robot]
    gap = _sum(other.position, -1, position)

    def way(sign: int, position: Term, target: Term, *more: Inequality, picks: int = 0) -> Case:
        own = Course(position, target)
        return Case(
            case,
            (*case.pieces, stage._replace(sign=sign)),
            (other, own) if robot else (own, other),
            (*case.conditions, *more),
            case.picked + picks,
            case.width,
        )

    if stage.verb == "arrives":
        yield way(0, target, target)
    elif stage.verb == "stays":
        yield way(0, position, position)
    elif stage.verb == "passes":
        place = _AXES[case.width + case.picked]
        for sign in (1, -1):
            moving = [_ordered(sign, position, target, strict=True)] if sign < 0 else []
            between = (_ordered(sign, position, place), _ordered(sign, place, target))
            yield way(sign, place, target, *between, *moving, picks=1)
    elif stage.verb == "sees" and stage.band is None:
        yield way(0, position, target, _ordered(1, _ZERO, gap), _ordered(-1, _ZERO, gap))
    elif stage.band is not None:
        low, has_low, high, has_high = bands(thresholds)[stage.band]
        for sign in (stage.sign,) if stage.sign else (1, -1):
            limits = [_ordered(sign, _sum(_ZERO, sign * low, unit), gap, not has_low)]
            if high is not None:
                limits.append(_ordered(sign, gap, _sum(_ZERO, sign * high, unit), not has_high))
            yield way(sign, position, target, *limits)
    else:
        assert stage.length is not None
        side = case.pieces[-1].sign
        goal = _sum(position, stage.length.of_distance, gap)
        goal = _sum(goal, side * stage.length.of_delta, unit)
        if rigid:
            yield way(0, position, goal)
            return
        reach = {sign: _sum(position, sign, _ONE) for sign in (1, -1)}
        yield way(0, position, goal, *(_ordered(sign, goal, reach[sign]) for sign in reach))
        stop = _AXES[case.width + case.picked]
        for sign, least in reach.items():
            between = (_ordered(sign, least, stop), _ordered(sign, stop, goal))
            yield way(sign, position, stop, *between, _ordered(sign, least, goal, True), picks=1)


def _sum(term: Term, factor: Fraction | int, other: Term) -> Term:
    return tuple([x + factor * y if y else x for x, y in zip(term, other, strict=True)])


def _ordered(sign: int, first: Term, second: Term, strict: bool = False) -> Inequality:
    """In the direction of `sign`, `first` comes before `second`."""
    return Inequality(
        whole(_sum(second, -1, first) if sign > 0 else _sum(first, -1, second)), strict
    )
