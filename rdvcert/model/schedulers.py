"""The schedulers, as automata whose transitions carry the events of one indivisible step."""

import re
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from rdvcert.errors import InputError
from rdvcert.spec.algorithm import Color
from rdvcert.spec.words import fold, quote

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
    strikes: int | None = None
    """The robot that a fault strikes. Such a step has no events."""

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


STRIKES = tuple(Script(f"{name}:F", (), frozenset(), robot) for robot, name in enumerate(ROBOTS))

Offers = dict[Script, int]
"""The scripts that may come next, each with the automaton's state after it."""


@dataclass(frozen=True)
class Scheduler:
    name: str
    states: tuple[Offers, ...] = field(compare=False, repr=False)
    """It starts in the first."""
    register: Register = Register.ATOMIC

    @cached_property
    def scripts(self) -> tuple[Script, ...]:
        return tuple(dict.fromkeys(script for offers in self.states for script in offers))

    def resting_phases(self) -> list[Event]:
        """The phases that a robot can be in between two steps."""
        first = {script.events[0][1] for script in self.states[0]}
        return [event for event in Event if event in first]

    def visible(self, phase: Event, color: Color, next_color: Color, colors: int) -> list[Color]:
        """The colors in which a robot may be seen."""
        if phase is not Event.COMPUTE or self.register is Register.ATOMIC:
            return [color]
        others = range(colors) if self.register is Register.SAFE else (next_color,)
        return [color, *(other for other in others if other != color)]


def _alone(*steps: str) -> tuple[Script, ...]:
    return tuple(_script(f"{robot}:{events}") for robot in ROBOTS for events in steps)


def _memoryless(
    name: str, scripts: tuple[Script, ...], register: Register = Register.ATOMIC
) -> Scheduler:
    return Scheduler(name, (dict.fromkeys(scripts, 0),), register)


_ROUND = _script("A:L B:L A:CBE B:CBE")
_JOINT_LOOK = _script("A:L B:L A:C B:C")

SCHEDULERS = {
    scheduler.name: scheduler
    for scheduler in (
        _memoryless("centralized", _alone("LCBE")),
        _memoryless("fsync", (_ROUND,)),
        _memoryless("ssync", (*_alone("LCBE"), _ROUND)),
        _memoryless("async-lc-strict", _alone("LC", "B", "E")),
        _memoryless("async-lc-atomic", (*_alone("LC", "B", "E"), _JOINT_LOOK)),
        _memoryless("async-cm-atomic", _alone("L", "CBE")),
        _memoryless("async-move-atomic", _alone("L", "C", "BE")),
        _memoryless("async-move-regular", _alone("L", "C", "BE"), Register.REGULAR),
        _memoryless("async-move-safe", _alone("L", "C", "BE"), Register.SAFE),
        _memoryless("async", _alone("L", "C", "B", "E")),
        _memoryless("async-regular", _alone("L", "C", "B", "E"), Register.REGULAR),
        _memoryless("async-safe", _alone("L", "C", "B", "E"), Register.SAFE),
    )
}
"""The twelve that remember nothing, for which `all` stands."""

_A, _B = _alone("LCBE")
_IN_TURNS = ({_A: 2}, {_B: 1})  # in state 1 it is A's turn, and in state 2 B's

KNOWN_SCHEDULERS = SCHEDULERS | {
    scheduler.name: scheduler
    for scheduler in (
        Scheduler("round-robin", ({_A: 2, _B: 1}, *_IN_TURNS)),
        Scheduler("rsynch", ({_ROUND: 0, _A: 2, _B: 1}, *_IN_TURNS)),
    )
}

SCRIPTS = {
    script.name: script
    for scripts in (*(each.scripts for each in KNOWN_SCHEDULERS.values()), STRIKES)
    for script in scripts
}


def parse_scheduler(name: str) -> Scheduler:
    """Look a scheduler up by its name, or by its SPIN-style name such as ASYNC_LC_ATOMIC.

    Papers write SSYNC and SSYNCH alike.
    """
    spelled = re.sub("^([afs]sync)h", r"\1", fold(name).replace("_", "-"))
    if scheduler := KNOWN_SCHEDULERS.get(spelled):
        return scheduler
    # No guess: names that differ by a letter are different models.
    known = ", ".join(KNOWN_SCHEDULERS)
    raise InputError(f"unknown scheduler {quote(name)}; expected one of {known}")
