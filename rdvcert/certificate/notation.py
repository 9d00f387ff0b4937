"""How a certificate writes a state and a number. Readers raise `ValueError` or `KeyError`.

A state is its flag and its two robots: `APART L0 C1>0:HALF`. A robot is its phase and color
number, `>` and its next color in phase Compute, and `:` and its pending move outside phase Look.
Then come `/terminating` or `/terminated`, and `/faulty`, where they apply. A scheduler that has
something to remember adds its state and both rows of Looks: `@0,2,0`.

A control is the same without the flag and the pending moves: `L0 C1>0`.
"""

import re
from fractions import Fraction
from functools import cache, lru_cache

from rdvcert.model.abstraction import Flag, Pending, Robot, State
from rdvcert.model.control import NO_MEMORY, Control, Life, Memory, Mind
from rdvcert.model.schedulers import Event

A_STATE = "a state such as 'APART L0 C1>0:HALF'"

_FLAGS = {flag.value: flag for flag in Flag}
_ROBOT = re.compile(
    r"([LCBE])([0-9]{1,2})(?:>([0-9]{1,2}))?(?::([A-Z-]+))?(?:/(term[a-z]+))?(/faulty)?"
)
_MEMORY = re.compile(r"@([0-9]{1,3}),([0-9]{1,3}),([0-9]{1,3})")
_RATIONAL = re.compile(r"-?[0-9]{1,1000}(/[1-9][0-9]{0,999})?")


def state_text(state: State) -> str:
    flag, a, b, memory = state
    return f"{flag} {_robot_text(a, True)} {_robot_text(b, True)}{_memory_text(memory)}"


def parse_state(text: str) -> State:
    flag, a, b, *rest = text.split(" ", 3)
    memory = _memory(rest[0]) if rest else NO_MEMORY
    return State(_FLAGS[flag], _parse_robot(a, True), _parse_robot(b, True), memory)


def control_text(control: Control) -> str:
    a, b = (_mind_text(mind) for mind in control.minds)
    return f"{a} {b}{_memory_text(control.memory)}"


@lru_cache(maxsize=5000)  # many nodes share one
def parse_control(text: str) -> Control:
    a, b, *memory = text.split(" ", 2)
    return Control(_parse_robot(a, False).mind, _parse_robot(b, False).mind, *map(_memory, memory))


def _mind_text(mind: Mind) -> str:
    phase, color, next_color, life, faulty = mind
    return _robot_text(Robot(phase, color, next_color, Pending.STAY, life, faulty), False)


@cache
def _robot_text(robot: Robot, with_pending: bool) -> str:
    next_color = f">{robot.next_color}" if robot.phase is Event.COMPUTE else ""
    pending = f":{robot.pending}" if with_pending and robot.phase is not Event.LOOK else ""
    life = "" if robot.life is Life.RUNNING else f"/{robot.life}"
    return f"{robot.phase}{robot.color}{next_color}{pending}{life}{'/faulty' * robot.faulty}"


@cache
def _parse_robot(text: str, with_pending: bool) -> Robot:
    if match := _ROBOT.fullmatch(text):
        phase, color, next_color, pending, life, faulty = match.groups()
        robot = Robot(
            Event(phase),
            int(color),
            int(next_color or color),
            Pending(pending or "STAY"),
            Life(life or "running"),
            bool(faulty),
        )
        if _robot_text(robot, with_pending) == text:
            return robot
    raise ValueError(text)


def _memory_text(memory: Memory) -> str:
    return "" if memory == NO_MEMORY else " @{},{},{}".format(memory.state, *memory.rows)


def _memory(text: str) -> Memory:
    if not (match := _MEMORY.fullmatch(text)):
        raise ValueError(text)
    state, row_a, row_b = map(int, match.groups())
    return Memory(state, (row_a, row_b))


def parse_rational(text: str) -> Fraction:
    if not _RATIONAL.fullmatch(text):  # `Fraction` alone would expand 1e999999999
        raise ValueError(text)
    return Fraction(text)
