"""Real robots, at rational points of a line in the plane. Nothing here is abstract."""

from fractions import Fraction
from typing import NamedTuple

from rdvcert.model.control import (
    NO_MEMORY,
    Arrive,
    Control,
    Controls,
    Life,
    Look,
    Memory,
    Mind,
    Strike,
    Turn,
    offered,
)
from rdvcert.model.schedulers import ROBOTS, Event, Script
from rdvcert.spec.algorithm import Color, Length, Move, Observation, Side, Sides


class Body(NamedTuple):
    """A real robot. Its move leads from `origin` to `target`, and it has got to `position`."""

    phase: Event
    color: Color
    next_color: Color
    origin: Fraction
    position: Fraction
    target: Fraction
    life: Life = Life.RUNNING
    faulty: bool = False

    @property
    def mind(self) -> Mind:
        return Mind(self.phase, self.color, self.next_color, self.life, self.faulty)

    @property
    def points(self) -> tuple[Fraction, Fraction, Fraction]:
        return self.origin, self.position, self.target


Configuration = tuple[Body, Body]


class Frame(NamedTuple):
    """What a robot's own coordinates come to on the line."""

    unit: Fraction
    facing: int
    """1 if its right is toward higher numbers, and otherwise -1."""


Frames = tuple[Frame, Frame]


class Choice(NamedTuple):
    """All that the adversary decides in one step."""

    script: Script
    sees: tuple[Color, ...]
    """The color that each Look of the script sees. The empty Look of a halted robot sees none."""
    positions: tuple[Fraction, Fraction]
    """Where A and B are after the step: where a move stops, or where a Look finds a mover."""


class Outcome(NamedTuple):
    configuration: Configuration
    looks: tuple[Observation, ...]
    cut_short: bool
    """Whether an End stops a robot before its target."""
    memory: Memory
    tests: tuple[tuple[Fraction, Fraction], ...]
    """Every two numbers that the step compared. Given the answers, all else is linear."""

    @property
    def control(self) -> Control:
        return control_of(self.configuration, self.memory)


class IllegalError(Exception):
    """Real robots cannot do this."""


def control_of(configuration: Configuration, memory: Memory = NO_MEMORY) -> Control:
    a, b = configuration
    return Control(a.mind, b.mind, memory)


class World:
    def __init__(self, controls: Controls, delta: Fraction, frames: Frames | None = None) -> None:
        self.controls = controls
        self.delta = delta
        self.frames = frames

    def has_fitting_frames(self) -> bool:
        """Only a table that ignores frames may do without."""
        if self.frames is None:
            return not self.controls.framing
        a, b = self.frames
        agree = a.facing == b.facing or self.controls.settings.sides is Sides.PRIVATE
        return agree and all(each.unit > 0 and each.facing in (1, -1) for each in self.frames)

    def unit(self, robot: int) -> Fraction:
        """That in which its rules count."""
        return (
            self.frames[robot].unit if self.frames and self.controls.framing.units else self.delta
        )

    def side(self, robot: int, sign: int) -> Side:
        """On which it sees what lies in the direction of this sign, if the table tests that."""
        sided = self.controls.framing.sides
        return Side(sign * self.frames[robot].facing) if self.frames and sided else Side.NEITHER

    def is_initial(self, configuration: Configuration) -> bool:
        a, b = configuration
        distance = self.controls.settings.distance
        return (
            self.controls.is_start(control_of(configuration))
            and (distance is None or abs(a.position - b.position) == distance * self.delta)
            and all(
                body.position == body.origin
                and (body.target == body.origin or body.phase is not Event.LOOK)
                for body in configuration
            )
        )

    def step(
        self, configuration: Configuration, choice: Choice, memory: Memory = NO_MEMORY
    ) -> Outcome:
        control = control_of(configuration, memory)
        turns = self.controls.turns(control, choice.script)
        seeing = [t for t in turns if tuple(seen.other for seen in t.looks) == choice.sees]
        # These differ in the distances that they take the Looks to find. At most one is right.
        for turn in seeing:
            if outcome := _Walk(self, configuration, choice).follow(turn):
                return outcome
        raise IllegalError(self._objection(control, choice, turns, seeing))

    def _objection(
        self, control: Control, choice: Choice, turns: list[Turn], seeing: list[Turn]
    ) -> str:
        settings, script = self.controls.settings, choice.script
        phases = (control.a.phase, control.b.phase)
        if script.strikes is not None and not turns:
            return f"no fault may strike {ROBOTS[script.strikes]}: the claim allows no more"
        if script.strikes is None:
            if script not in settings.scheduler.scripts:
                return f"{settings.scheduler.name} has no step {script.name}"
            if not script.enabled(phases):
                return f"the robots are not about to do {script.name}"
            if script not in offered(settings.scheduler, settings.bound, control.memory, phases):
                return f"{script.name} is out of turn, or past the bound on Looks in a row"
        if turns and len(choice.sees) != len(turns[0].looks):
            return "each Look must see exactly one color"
        if turns and not seeing:
            colors = " and ".join(map(str, choice.sees))
            return (
                f"the other robot cannot be seen in color number {colors}, or no rule covers that"
            )
        return "no rule covers what the robot sees"


class _Walk:
    """One step. Each branch goes through `_compare`, which keeps what it was asked."""

    def __init__(self, world: World, configuration: Configuration, choice: Choice) -> None:
        self._world = world
        self._bodies = list(configuration)
        self._positions = choice.positions
        self._tests: list[tuple[Fraction, Fraction]] = []
        self._cut_short = False

    def follow(self, turn: Turn) -> Outcome | None:
        """`None` if a Look finds another distance or side than the turn has."""
        for motion in turn.motions:
            if isinstance(motion, Look):
                if not self._look(motion):
                    return None
            else:
                self._stop(motion)
        for name, body, position in zip(ROBOTS, self._bodies, self._positions, strict=True):
            if self._compare(body.position, position):
                raise IllegalError(f"{name} stands at {body.position}, not at {position}")
        self._compare(*self._positions)  # whether they are apart
        a, b = (
            Body(mind.phase, mind.color, mind.next_color, *body.points, mind.life, mind.faulty)
            for mind, body in zip(turn.control.minds, self._bodies, strict=True)
        )
        return Outcome((a, b), turn.looks, self._cut_short, turn.control.memory, tuple(self._tests))

    def _compare(self, x: Fraction, y: Fraction) -> int:
        """The sign of x - y."""
        self._tests.append((x, y))
        difference = x.numerator * y.denominator - y.numerator * x.denominator
        return (difference > 0) - (difference < 0)

    def _look(self, look: Look) -> bool:
        if look.under_way:
            self._advance(1 - look.robot)
        me, there = self._bodies[look.robot], self._bodies[1 - look.robot].position
        unit, sign = self._world.unit(look.robot), self._compare(there, me.position)
        band = sum(
            1 + self._compare(sign * (there - me.position), threshold * unit)
            for threshold in self._world.controls.thresholds
        )
        target = aim(look.move, me.position, there, unit)
        self._bodies[look.robot] = me._replace(target=target)
        side = self._world.side(look.robot, sign)
        return (look.gathered, look.band, look.side) == (not sign, band, side)

    def _advance(self, robot: int) -> None:
        body, to = self._bodies[robot], self._positions[robot]
        if self._compare(to, body.position) * self._compare(body.target, to) < 0:
            raise IllegalError(
                f"{ROBOTS[robot]} is at {body.position} with target {body.target}, "
                f"so it would go backward or past its target to reach {to}"
            )
        self._bodies[robot] = body._replace(position=to)

    def _stop(self, motion: Arrive | Strike) -> None:
        if isinstance(motion, Arrive) or motion.under_way:
            self._advance(motion.robot)
        me, delta = self._bodies[motion.robot], self._world.delta
        if isinstance(motion, Arrive) and self._compare(me.target, me.position):
            self._cut_short = True
            name = ROBOTS[motion.robot]
            where = f"{name} stops at {me.position}, short of its target {me.target}"
            if self._world.controls.settings.rigid:
                raise IllegalError(f"{where}, but moves are rigid")
            covered = self._compare(me.position, me.origin) * (me.position - me.origin)
            if self._compare(covered, delta) < 0:
                raise IllegalError(f"{where}, before it has covered δ = {delta}")
        self._bodies[motion.robot] = me._replace(origin=me.position, target=me.position)


def aim(
    move: Move | Length, me: Fraction, other: Fraction, unit: Fraction = Fraction(1)
) -> Fraction:
    """The target of a move. A robot that sees the other at its own position stays."""
    if isinstance(move, Move):
        return (me + other) / 2 if move is Move.M2H else other if move is Move.M2O else me
    side = (other > me) - (other < me)
    return me + move.of_distance * (other - me) + move.of_delta * unit * side


def similarity(before: Configuration, after: Configuration) -> tuple[Fraction, Fraction] | None:
    """The scale (not 0) and shift that map one configuration onto the other, if there are any."""
    if control_of(before) != control_of(after):
        return None
    pairs = [
        pair
        for old, new in zip(before, after, strict=True)
        for pair in zip(old.points, new.points, strict=True)
    ]
    x0, y0 = pairs[0]
    scale = next(((y - y0) / (x - x0) for x, y in pairs if x != x0), Fraction(1))
    shift = y0 - scale * x0
    return (scale, shift) if scale and all(y == scale * x + shift for x, y in pairs) else None
