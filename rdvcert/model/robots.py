"""Real robots, at rational points of a line in the plane. Nothing here is abstract."""

from fractions import Fraction
from typing import NamedTuple

from rdvcert.model.schedulers import AFTER, ROBOTS, Event, Script
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Color, Move, Observation, Table


class Body(NamedTuple):
    """A real robot. Its move leads from `origin` to `target`, and it has got to `position`."""

    phase: Event
    color: Color
    next_color: Color
    origin: Fraction
    position: Fraction
    target: Fraction


Configuration = tuple[Body, Body]


class Choice(NamedTuple):
    """All that the adversary decides in one step."""

    script: Script
    sees: tuple[Color, ...]
    """The color that each Look of the script sees."""
    positions: tuple[Fraction, Fraction]
    """Where A and B are after the step: where an End stops, or where a Look finds a mover."""


class Outcome(NamedTuple):
    configuration: Configuration
    looks: tuple[Observation, ...]
    cut_short: bool


class IllegalError(Exception):
    """Real robots cannot do this."""


class World:
    def __init__(self, colors: int, table: Table, settings: Settings, delta: Fraction) -> None:
        self.colors = colors
        self.table = table
        self.settings = settings
        self.delta = delta

    def is_initial(self, configuration: Configuration) -> bool:
        a, b = configuration
        return (a.color, b.color) in self.settings.start_colors(self.colors) and all(
            body.phase in self.settings.start_phases()
            and body.position == body.origin
            and (body.target == body.origin or body.phase is not Event.LOOK)
            and (body.next_color == body.color or body.phase is Event.COMPUTE)
            and 0 <= body.next_color < self.colors
            for body in configuration
        )

    def step(self, configuration: Configuration, choice: Choice) -> Outcome:
        script, sees, positions = choice
        if script not in self.settings.scheduler.scripts:
            raise IllegalError(f"{self.settings.scheduler.name} has no step {script.name}")
        if not script.enabled((configuration[0].phase, configuration[1].phase)):
            raise IllegalError(f"the robots are not about to do {script.name}")
        if len(sees) != sum(event is Event.LOOK for _, event in script.events):
            raise IllegalError("each Look must see exactly one color")
        bodies = list(configuration)
        looks: list[Observation] = []
        cut_short = False
        for robot, event in script.events:
            me, peer = bodies[robot], 1 - robot
            if event is Event.LOOK:
                if bodies[peer].phase is Event.END:
                    bodies[peer] = _advance(peer, bodies[peer], positions[peer])
                looks.append(self._observe(me, bodies[peer], sees[len(looks)]))
                me = self._decide(me, bodies[peer], looks[-1])
            elif event is Event.COMPUTE:
                me = me._replace(color=me.next_color)
            elif event is Event.END:
                cut_short |= positions[robot] != me.target
                me = self._stop(robot, _advance(robot, me, positions[robot]))
            bodies[robot] = me._replace(phase=AFTER[event])
        for name, body, position in zip(ROBOTS, bodies, positions, strict=True):
            if body.position != position:
                raise IllegalError(f"{name} stands at {body.position}, not at {position}")
        return Outcome((bodies[0], bodies[1]), tuple(looks), cut_short)

    def _observe(self, me: Body, other: Body, color: Color) -> Observation:
        scheduler = self.settings.scheduler
        if color not in scheduler.visible(other.phase, other.color, other.next_color, self.colors):
            raise IllegalError(f"the other robot cannot be seen in color number {color}")
        return Observation(me.color, color, me.position == other.position)

    def _decide(self, me: Body, other: Body, seen: Observation) -> Body:
        if seen not in self.table:
            raise IllegalError("no rule covers what the robot sees")
        color, move = self.table[seen]
        return me._replace(next_color=color, target=aim(move, me.position, other.position))

    def _stop(self, robot: int, me: Body) -> Body:
        if me.position != me.target:
            where = f"{ROBOTS[robot]} stops at {me.position}, short of its target {me.target}"
            if self.settings.rigid:
                raise IllegalError(f"{where}, but moves are rigid")
            if abs(me.position - me.origin) < self.delta:
                raise IllegalError(f"{where}, before it has covered δ = {self.delta}")
        return me._replace(origin=me.position, target=me.position)


def aim(move: Move, me: Fraction, other: Fraction) -> Fraction:
    """The target of a move."""
    return {Move.STAY: me, Move.M2H: (me + other) / 2, Move.M2O: other}[move]


def _advance(robot: int, body: Body, to: Fraction) -> Body:
    if not min(body.position, body.target) <= to <= max(body.position, body.target):
        raise IllegalError(
            f"{ROBOTS[robot]} is at {body.position} with target {body.target}, "
            f"so it would go backward or past its target to reach {to}"
        )
    return body._replace(position=to)


def similarity(before: Configuration, after: Configuration) -> tuple[Fraction, Fraction] | None:
    """The scale (not 0) and shift that map one configuration onto the other, if there are any."""
    if [body[:3] for body in before] != [body[:3] for body in after]:
        return None
    pairs = [
        pair
        for old, new in zip(before, after, strict=True)
        for pair in zip(old[3:], new[3:], strict=True)
    ]
    x0, y0 = pairs[0]
    scale = next(((y - y0) / (x - x0) for x, y in pairs if x != x0), Fraction(1))
    shift = y0 - scale * x0
    return (scale, shift) if scale and all(y == scale * x + shift for x, y in pairs) else None
