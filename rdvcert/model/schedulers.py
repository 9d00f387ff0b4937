"""The twelve schedulers, as data: which events form one indivisible step."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from rdvcert.spec.algorithm import Color
from rdvcert.spec.words import choose

ROBOTS = "AB"
"""The robots' names. In code a robot is 0 or 1."""


class Event(StrEnum):
    """A robot goes through these in turn. Its *phase* is the event that comes next."""

    LOOK = "L"
    COMPUTE = "C"
    BEGIN = "B"
    END = "E"


AFTER = dict(zip(Event, (Event.COMPUTE, Event.BEGIN, Event.END, Event.LOOK), strict=True))


class Register(StrEnum):
    """What a light shows between its robot's Look and Compute."""

    ATOMIC = "atomic"  # the old color
    REGULAR = "regular"  # the old color or the next
    SAFE = "safe"  # any color


class Script(NamedTuple):
    """The events of one step."""

    name: str
    events: tuple[tuple[int, Event], ...]
    actors: frozenset[int]

    def enabled(self, phases: tuple[Event, Event]) -> bool:
        now = list(phases)
        for robot, event in self.events:
            if now[robot] is not event:
                return False
            now[robot] = AFTER[event]
        return True


def _script(name: str) -> Script:
    turns = (turn.split(":") for turn in name.split())
    events = tuple((ROBOTS.index(robot), Event(e)) for robot, letters in turns for e in letters)
    return Script(name, events, frozenset(robot for robot, _ in events))


@dataclass(frozen=True)
class Scheduler:
    name: str
    scripts: tuple[Script, ...]
    register: Register = Register.ATOMIC

    def resting_phases(self) -> list[Event]:
        """The phases that a robot can be in between two steps."""
        first = {script.events[0][1] for script in self.scripts}
        return [event for event in Event if event in first]

    def visible(self, phase: Event, color: Color, next_color: Color, colors: int) -> list[Color]:
        """The colors in which a robot may be seen."""
        if phase is not Event.COMPUTE or self.register is Register.ATOMIC:
            return [color]
        others = range(colors) if self.register is Register.SAFE else (next_color,)
        return [color, *(other for other in others if other != color)]


def _alone(*steps: str) -> tuple[Script, ...]:
    return tuple(_script(f"{robot}:{events}") for robot in ROBOTS for events in steps)


_ROUND = _script("A:L B:L A:CBE B:CBE")
_JOINT_LOOK = _script("A:L B:L A:C B:C")

SCHEDULERS = {
    scheduler.name: scheduler
    for scheduler in (
        Scheduler("centralized", _alone("LCBE")),
        Scheduler("fsync", (_ROUND,)),
        Scheduler("ssync", (*_alone("LCBE"), _ROUND)),
        Scheduler("async-lc-strict", _alone("LC", "B", "E")),
        Scheduler("async-lc-atomic", (*_alone("LC", "B", "E"), _JOINT_LOOK)),
        Scheduler("async-cm-atomic", _alone("L", "CBE")),
        Scheduler("async-move-atomic", _alone("L", "C", "BE")),
        Scheduler("async-move-regular", _alone("L", "C", "BE"), Register.REGULAR),
        Scheduler("async-move-safe", _alone("L", "C", "BE"), Register.SAFE),
        Scheduler("async", _alone("L", "C", "B", "E")),
        Scheduler("async-regular", _alone("L", "C", "B", "E"), Register.REGULAR),
        Scheduler("async-safe", _alone("L", "C", "B", "E"), Register.SAFE),
    )
}

SCRIPTS = {script.name: script for each in SCHEDULERS.values() for script in each.scripts}


def parse_scheduler(name: str) -> Scheduler:
    """Look a scheduler up by its name, or by its SPIN-style name such as ASYNC_LC_ATOMIC."""
    return choose(name.replace("_", "-"), SCHEDULERS, "scheduler")
