"""The steps of a `System` on states packed into integers, for speed and memory.

A code is `shape << 24 | lights of A << 12 | lights of B`. A robot's lights are its color and next
color, six bits each. The shape numbers the rest: the flag, the phases and the pending moves.
What a script does to a shape depends on the table only through the moves that its Looks choose,
so it is worked out once and shared by all algorithms.
"""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from rdvcert.explore.graph import label_of
from rdvcert.model.abstraction import UNMARKED, Abstraction, Flag, Marks, Pending, Robot, State
from rdvcert.model.schedulers import AFTER, Event, Register, Scheduler, Script
from rdvcert.model.system import System
from rdvcert.spec.algorithm import Move

_MOVES = list(Move)
_SHOWN = 0b000001_000001  # times a color: the lights of a robot with no change pending


class Shape(NamedTuple):
    flag: Flag
    phases: tuple[Event, Event]
    pendings: tuple[Pending, Pending]

    @property
    def gathered(self) -> bool:
        return self.flag is Flag.SAME and self.pendings == (Pending.STAY, Pending.STAY)


SHAPES = [
    Shape(flag, phases, pendings)
    for flag in Flag
    for phases in product(Event, Event)
    for pendings in product(Pending, Pending)
]
_SHAPE_NUMBER = {shape: number for number, shape in enumerate(SHAPES)}

Ends = list[tuple[int, int]]
"""Where a script may lead: each shape, shifted into place, with the step's label."""


class Plan(NamedTuple):
    """What one script does to one shape, for one answer to "am I gathered?"."""

    lookers: tuple[int, ...]
    computers: tuple[int, ...]
    gathered: bool
    ends: list[Ends]
    """Indexed by the lookers' moves, as the digits of a number in base 3."""


def pack(state: State) -> int:
    flag, a, b = state
    shape = _SHAPE_NUMBER[Shape(flag, (a.phase, b.phase), (a.pending, b.pending))]
    return shape << 24 | a.color << 18 | a.next_color << 12 | b.color << 6 | b.next_color


def unpack(code: int) -> State:
    flag, phases, pendings = SHAPES[code >> 24]
    a = _robot(phases[0], code >> 12 & 0xFFF, pendings[0])
    return State(flag, a, _robot(phases[1], code & 0xFFF, pendings[1]))


@cache  # states share their robots, which halves the memory of a proof
def _robot(phase: Event, lights: int, pending: Pending) -> Robot:
    return Robot(phase, lights >> 6, lights & 63, pending)


class Plans(dict[int, list[Plan]]):
    """The plans of each shape, by its number. Steps into gathered states are left out."""

    def __init__(self, abstraction: Abstraction, scheduler: Scheduler) -> None:
        self._abstraction = abstraction
        self._scripts = scheduler.scripts

    def __missing__(self, number: int) -> list[Plan]:
        shape = SHAPES[number]
        enabled = (script for script in self._scripts if script.enabled(shape.phases))
        self[number] = [plan for script in enabled for plan in self._plans(shape, script)]
        return self[number]

    def _plans(self, shape: Shape, script: Script) -> Iterator[Plan]:
        lookers = tuple(robot for robot, event in script.events if event is Event.LOOK)
        computers = tuple(robot for robot, event in script.events if event is Event.COMPUTE)
        # Looks open a script, and two that share one find each other at rest: one answer serves.
        peer = 1 - script.events[0][0]
        motion = shape.pendings[peer] if shape.phases[peer] is Event.END else Pending.STAY
        for gathered in self._abstraction.sightings(shape.flag, motion) if lookers else (False,):
            choices = [self._abstraction.plan(move, gathered, motion) for move in _MOVES]
            ends = [
                self._ends(shape, script, dict(zip(lookers, planned, strict=True)))
                for planned in product(choices, repeat=len(lookers))
            ]
            yield Plan(lookers, computers, gathered, ends)

    def _ends(self, shape: Shape, script: Script, planned: dict[int, Pending]) -> Ends:
        a, b = (planned.get(robot, shape.pendings[robot]) for robot in (0, 1))
        phases = list(shape.phases)
        ways: list[tuple[Flag, tuple[Pending, Pending], Marks]] = [(shape.flag, (a, b), UNMARKED)]
        for robot, event in script.events:
            phases[robot] = AFTER[event]
            if event is Event.END:
                ways = [
                    (flag, (other, Pending.STAY) if robot else (Pending.STAY, other), marks | more)
                    for before, pendings, marks in ways
                    for flag, other, more in self._abstraction.arrivals(
                        before, pendings[robot], pendings[1 - robot]
                    )
                ]
        ends = {
            (_SHAPE_NUMBER[after] << 24, label_of(script, marks))
            for flag, pendings, marks in ways
            if not (after := Shape(flag, (phases[0], phases[1]), pendings)).gathered
        }
        return sorted(ends)


plans_for = cache(Plans)


class Stepper:
    def __init__(self, system: System) -> None:
        self._plans = plans_for(system.abstraction, system.settings.scheduler)
        self._register = system.settings.scheduler.register
        self._colors = range(system.colors)
        self._actions = {
            seen.me << 7 | seen.other << 1 | seen.gathered: (color, _MOVES.index(move))
            for seen, (color, move) in system.table.items()
        }

    def successors(self, code: int) -> list[tuple[int, int]]:
        """Each state that is one step away and not gathered, with the step's label."""
        found = []
        for lookers, computers, gathered, ends in self._plans[code >> 24]:
            ways = [(code & 0xFFFFFF, 0)]
            for robot in lookers:
                ways = self._look(code, robot, gathered, ways)
            for lights, moves in ways:
                for robot in computers:
                    shift = 0 if robot else 12
                    lights = lights & ~(0xFFF << shift) | (lights >> shift & 63) * _SHOWN << shift
                for shape, label in ends[moves]:
                    found.append((shape | lights, label))
        return found

    def _look(
        self, code: int, robot: int, gathered: bool, ways: list[tuple[int, int]]
    ) -> list[tuple[int, int]]:
        shift = 0 if robot else 12
        mine, theirs = code >> shift + 6 & 63, code >> 12 - shift & 0xFFF
        if self._register is Register.ATOMIC:
            visible: tuple[int, ...] | range = (theirs >> 6,)
        elif self._register is Register.SAFE and (
            SHAPES[code >> 24].phases[1 - robot] is Event.COMPUTE
        ):
            visible = self._colors
        else:
            visible = (theirs >> 6, theirs & 63)
        after = []
        for color in visible:
            if action := self._actions.get(mine << 7 | color << 1 | gathered):
                for lights, moves in ways:
                    way = (lights & ~(63 << shift) | action[0] << shift, moves * 3 + action[1])
                    if way not in after:
                        after.append(way)
        return after
