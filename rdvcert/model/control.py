"""What a step does to lights, phases, faults and the scheduler's memory. It is said only here.

A step leaves the robots' whereabouts to a geometry, as a list of *motions*. Real points, the finite
abstractions and zones each say what those do, and which sightings can occur.
"""

from collections.abc import Iterator
from enum import StrEnum
from fractions import Fraction
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple, Protocol, Self

from rdvcert.model.schedulers import AFTER, STRIKES, Event, Scheduler, Script
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import (
    NO_FRAMING,
    Action,
    Algorithm,
    Color,
    Faults,
    Framing,
    Goal,
    Length,
    Move,
    Observation,
    Side,
    Stop,
    Table,
    places,
)

HALTS = {Faults.NONE: False, Faults.MOBILITY: False, Faults.CRASH: True}
"""Whether a fault also ends a robot's looking and its changes of color. Every fault ends moving."""


class Life(StrEnum):
    RUNNING = "running"
    TERMINATING = "terminating"  # from the Look that decides it until the last color is shown
    TERMINATED = "terminated"


class Mind(NamedTuple):
    """All of a robot but its place. `next_color` equals `color` outside phase Compute."""

    phase: Event
    color: Color
    next_color: Color
    life: Life = Life.RUNNING
    faulty: bool = False


class Lit(Protocol):
    """A robot of any geometry, as far as its light goes."""

    @property
    def color(self) -> Color: ...

    @property
    def next_color(self) -> Color: ...


class Memory(NamedTuple):
    state: int
    """Of the scheduler's automaton."""
    rows: tuple[int, int]
    """How many times in a row A and B have looked. Without a bound nothing is counted."""


NO_MEMORY = Memory(0, (0, 0))


class Control(NamedTuple):
    a: Mind
    b: Mind
    memory: Memory = NO_MEMORY

    @property
    def minds(self) -> tuple[Mind, Mind]:
        return self.a, self.b


class Look(NamedTuple):
    """The robot sees the other at this distance, and takes aim."""

    robot: int
    under_way: bool
    """Whether the other is between Begin and End, and so may be anywhere on the rest of its way."""
    gathered: bool
    band: int
    move: Move | Length
    side: Side = Side.NEITHER


class Arrive(NamedTuple):
    robot: int


class Strike(NamedTuple):
    """The robot stops, anywhere on the rest of its way if it is under way, and drops its target."""

    robot: int
    under_way: bool


Motion = Look | Arrive | Strike


class Turn(NamedTuple):
    """One way to take a step, if the geometry allows its motions."""

    script: Script
    control: Control
    """After the step."""
    looks: tuple[Observation, ...]
    """What each Look saw. That of a halted robot is empty, and has no entry."""
    motions: tuple[Motion, ...]


_Way = tuple[list[Mind], tuple[Observation, ...], tuple[Motion, ...]]


@cache
def offered(
    scheduler: Scheduler, bound: int | None, memory: Memory, phases: tuple[Event, Event]
) -> dict[Script, Memory]:
    """The scripts that may come next, each with the memory after it."""
    offers = {}
    for script, state in scheduler.states[memory.state].items():
        a, b = memory.rows
        lookers = {robot for robot, event in script.events if event is Event.LOOK}
        if bound and lookers:
            a, b = (a + 1 if lookers == {0} else 0), (b + 1 if lookers == {1} else 0)
        if script.enabled(phases) and max(a, b) <= (bound or 0):
            offers[script] = Memory(state, (a, b))
    return offers


class Controls:
    """A table under given settings. In a partial table, a Look that meets no rule leads nowhere."""

    def __init__(
        self,
        colors: int,
        table: Table,
        settings: Settings,
        thresholds: tuple[Fraction, ...] = (),
        framing: Framing = NO_FRAMING,
    ) -> None:
        self.colors = colors
        self.table = table
        self.settings = settings
        self.thresholds = thresholds
        self.framing = framing
        self._must_halt = settings.goal is Goal.TERMINATE
        self._has_faults = settings.faults is not Faults.NONE
        self._fault_halts = HALTS[settings.faults]
        self._sights = places(thresholds, framing.sides)

    @classmethod
    def of(cls, algorithm: Algorithm, settings: Settings) -> Self:
        return cls(
            len(algorithm.colors),
            algorithm.table,
            settings,
            algorithm.thresholds,
            algorithm.framing,
        )

    @classmethod
    def like(cls, other: "Controls") -> Self:
        return cls(other.colors, other.table, other.settings, other.thresholds, other.framing)

    @cached_property
    def measures(self) -> bool:
        """Whether the table tests distances or sides, or has moves other than the three."""
        lengths = (isinstance(action.move, Length) for action in self.table.values())
        return bool(self.thresholds or self.framing) or any(lengths)

    def start_minds(self, color: Color) -> list[Mind]:
        """How a robot that shows this color may start."""
        return [
            Mind(phase, color, next_color)
            for phase in self.settings.start_phases()
            for next_color in (range(self.colors) if phase is Event.COMPUTE else [color])
        ]

    def starts(self) -> Iterator[Control]:
        for a, b in self.settings.start_colors(self.colors):
            for mind_a, mind_b in product(self.start_minds(a), self.start_minds(b)):
                yield Control(mind_a, mind_b)

    def is_start(self, control: Control) -> bool:
        a, b, memory = control
        return (
            memory == NO_MEMORY
            and (a.color, b.color) in self.settings.start_colors(self.colors)
            and all(mind in self.start_minds(mind.color) for mind in (a, b))
        )

    def knows(self, a: Lit, b: Lit, memory: Memory) -> bool:
        """Whether the colors of these robots, and this memory, exist."""
        highest = max(a.color, a.next_color, b.color, b.next_color)
        return highest < self.colors and memory.state < len(self.settings.scheduler.states)

    def halted(self, mind: Mind) -> bool:
        return _halted(mind, self._fault_halts)

    def content(self, control: Control) -> bool:
        """Whether the goal asks nothing more, once the robots rest at one point."""
        return not self._must_halt or all(map(self.halted, control.minds))

    def visible(self, mind: Mind) -> list[Color]:
        """The colors in which a robot may be seen. The light of a halted one is steady."""
        if self.halted(mind):
            return [mind.color]
        return self.settings.scheduler.visible(mind.phase, mind.color, mind.next_color, self.colors)

    def turns(self, control: Control, only: Script | None = None) -> list[Turn]:
        """Every way to take a step, or to take that of one script."""
        a, b, memory = control
        found: list[Turn] = []
        offers = offered(self.settings.scheduler, self.settings.bound, memory, (a.phase, b.phase))
        for script, after in offers.items():
            if only and script != only:
                continue
            ways: list[_Way] = [([a, b], (), ())]
            for robot, _ in script.events:
                ways = self._event(ways, robot)
            for (x, y), looks, motions in ways:
                found.append(Turn(script, Control(x, y, after), looks, motions))
        if self._has_faults and not (a.faulty or b.faulty):
            found += (
                self._strike(control, robot) for robot in (0, 1) if only in (None, STRIKES[robot])
            )
        return found

    def _event(self, ways: list[_Way], robot: int) -> list[_Way]:
        """Every way in which the robot's next event extends a step."""
        longer: list[_Way] = []
        for minds, looks, motions in ways:
            me, other = minds[robot], minds[1 - robot]
            if passed := _passed(robot, me, self._fault_halts):
                now, more = passed
                longer.append(([other, now] if robot else [now, other], looks, motions + more))
                continue
            for shown, place in product(self.visible(other), self._sights):
                seen = Observation(me.color, shown, *place)
                if action := self.table.get(seen):
                    now, look = _decided(robot, me, other.phase, place, action)
                    minds = [other, now] if robot else [now, other]
                    longer.append((minds, (*looks, seen), (*motions, look)))
        return longer

    def _strike(self, control: Control, robot: int) -> Turn:
        me = control.minds[robot]
        next_color = me.color if self._fault_halts else me.next_color
        struck = me._replace(next_color=next_color, faulty=True)
        after = control._replace(b=struck) if robot else control._replace(a=struck)
        return Turn(STRIKES[robot], after, (), (Strike(robot, me.phase is Event.END),))


@cache
def _decided(
    robot: int, me: Mind, others_phase: Event, place: tuple[bool, int, Side], action: Action
) -> tuple[Mind, Look]:
    """A robot after its Look, and the motion of that."""
    now, move = me._replace(phase=Event.COMPUTE, next_color=action.color), action.move
    if move is Stop.TERMINATE:
        now, move = now._replace(life=Life.TERMINATING), Move.STAY
    move = Move.STAY if me.faulty else move
    gathered, band, side = place
    return now, Look(robot, others_phase is Event.END, gathered, band, move, side)


@cache
def _halted(mind: Mind, fault_halts: bool) -> bool:
    return mind.life is Life.TERMINATED or (mind.faulty and fault_halts)


@cache
def _passed(robot: int, me: Mind, fault_halts: bool) -> tuple[Mind, tuple[Motion, ...]] | None:
    """A robot after its next event, and the motions of that; `None` if it has to see first."""
    # The events of a halted robot are empty, so that fairness asks nothing new.
    idle = _halted(me, fault_halts)
    if me.phase is Event.LOOK and not idle:
        return None
    now = me._replace(phase=AFTER[me.phase])
    if me.phase is Event.COMPUTE and not idle:
        life = Life.RUNNING if me.life is Life.RUNNING else Life.TERMINATED
        now = now._replace(color=me.next_color, life=life)
    return now, (Arrive(robot),) if me.phase is Event.END and not idle else ()
