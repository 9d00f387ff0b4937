"""A table with the three moves, under given settings, as a finite transition system."""

from collections.abc import Callable, Iterator
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

from rdvcert.model.abstraction import (
    UNMARKED,
    Abstraction,
    Arrival,
    Flag,
    Marks,
    Pending,
    Robot,
    State,
)
from rdvcert.model.control import Arrive, Control, Controls, Look, Mind, Motion, Turn
from rdvcert.model.published import Published
from rdvcert.model.schedulers import Event, Script
from rdvcert.model.settings import Model, Settings
from rdvcert.model.sound import Sound
from rdvcert.spec.algorithm import Color, Move, Observation

_REMEMBERED = 5000  # controls; the states that share one are met at about the same time


class Step(NamedTuple):
    script: Script
    state: State
    """The state after the step."""
    marks: Marks
    looks: tuple[Observation, ...]
    """What each Look of the script saw."""
    motions: tuple[Motion, ...]


def abstraction_of(settings: Settings) -> Abstraction:
    return (Published if settings.model is Model.PUBLISHED else Sound)(settings.rigid)


class System(Controls):
    """It covers every distance at the start, even if the settings name one."""

    @cached_property
    def abstraction(self) -> Abstraction:
        return abstraction_of(self.settings)

    def start_robots(self, color: Color) -> list[Robot]:
        """How a robot that shows this color may start."""
        return [
            _robot(mind, pending)
            for mind in self.start_minds(color)
            for pending in (
                [Pending.STAY] if mind.phase is Event.LOOK else self.abstraction.start_pendings
            )
        ]

    def initial(self) -> Iterator[State]:
        for flag in self.abstraction.start_flags:
            for a, b in self.settings.start_colors(self.colors):
                for robot_a, robot_b in product(self.start_robots(a), self.start_robots(b)):
                    yield State(flag, robot_a, robot_b)

    def is_initial(self, state: State) -> bool:
        return (
            state.flag in self.abstraction.start_flags
            and self.is_start(state.control)
            and all(robot in self.start_robots(robot.color) for robot in (state.a, state.b))
        )

    def is_final(self, state: State) -> bool:
        """Whether the goal is reached. Every step from a final state leads to another."""
        return state.gathered and (not self._must_halt or self.content(state.control))

    def steps(self, state: State) -> list[Step]:
        _, a, b, memory = state
        key = (_mind(a), _mind(b), memory)
        if (turns := self._known.get(key)) is None:
            if len(self._known) > _REMEMBERED:
                self._known.clear()
            turns = self._known[key] = self.turns(Control(*key))
        return self._steps(state, turns)

    def steps_by(self, state: State, script: Script) -> list[Step]:
        """The steps with these events: none if the scheduler or the phases forbid them."""
        return self._steps(state, self.turns(state.control, script))

    def _steps(self, state: State, turns: list[Turn]) -> list[Step]:
        follow, flag, pendings = self._follow, state.flag, (state.a.pending, state.b.pending)
        return [
            Step(
                script,
                State(after, _robot(x, mine), _robot(y, yours), memory),
                marks,
                looks,
                motions,
            )
            for script, (x, y, memory), looks, motions in turns
            for after, (mine, yours), marks in follow(flag, pendings, motions)
        ]

    @cached_property
    def _known(self) -> dict[object, list[Turn]]:
        return {}

    @cached_property
    def _follow(self) -> "_Follower":
        return _follower(self.abstraction)


@cache  # states share their robots
def _robot(mind: Mind, pending: Pending) -> Robot:
    return Robot(mind.phase, mind.color, mind.next_color, pending, mind.life, mind.faulty)


@cache
def _mind(robot: Robot) -> Mind:
    return robot.mind


_Pendings = tuple[Pending, Pending]
_Way = tuple[Flag, _Pendings, Marks]
_Follower = Callable[[Flag, _Pendings, tuple[Motion, ...]], list[_Way]]


@cache
def _follower(abstraction: Abstraction) -> _Follower:
    @cache
    def follow(flag: Flag, pendings: _Pendings, motions: tuple[Motion, ...]) -> list[_Way]:
        ways: list[_Way] = [(flag, pendings, UNMARKED)]
        for motion in motions:
            ways = [more for way in ways for more in _after(abstraction, way, motion)]
        return ways

    return follow


def _after(abstraction: Abstraction, way: _Way, motion: Motion) -> Iterator[_Way]:
    flag, pendings, marks = way
    mine, other = pendings[motion.robot], pendings[1 - motion.robot]
    planned, arrivals = Pending.STAY, [Arrival(flag, other)]
    if isinstance(motion, Look):
        assert isinstance(motion.move, Move), "the finite abstractions know only the three moves"
        moving = other if motion.under_way else Pending.STAY
        if motion.gathered not in abstraction.sightings(flag, moving):
            return
        planned = abstraction.plan(motion.move, motion.gathered, moving)
    elif isinstance(motion, Arrive):
        arrivals = abstraction.arrivals(flag, mine, other)
    elif motion.under_way and mine is not Pending.STAY:
        arrivals = abstraction.interruptions(other)
    for flag, other, more in arrivals:
        yield flag, (other, planned) if motion.robot else (planned, other), marks | more
