"""How a certificate writes a state and a number. Readers raise `ValueError` or `KeyError`.

A state is its flag and its two robots: `APART L0 C1>0:HALF`. A robot is its phase and color
number, `>` and its next color in phase Compute, and `:` and its pending move outside phase Look.
"""

import re
from fractions import Fraction
from functools import cache

from rdvcert.model.abstraction import Flag, Pending, Robot, State
from rdvcert.model.schedulers import Event

_FLAGS = {flag.value: flag for flag in Flag}
_ROBOT = re.compile(r"([LCBE])([0-9]{1,2})(?:>([0-9]{1,2}))?(?::([A-Z-]+))?")
_RATIONAL = re.compile(r"-?[0-9]{1,1000}(/[1-9][0-9]{0,999})?")


def state_text(state: State) -> str:
    return f"{state.flag} {_robot_text(state.a)} {_robot_text(state.b)}"


def parse_state(text: str) -> State:
    flag, a, b = text.split(" ", 2)
    return State(_FLAGS[flag], _parse_robot(a), _parse_robot(b))


@cache
def _robot_text(robot: Robot) -> str:
    next_color = f">{robot.next_color}" if robot.phase is Event.COMPUTE else ""
    pending = "" if robot.phase is Event.LOOK else f":{robot.pending}"
    return f"{robot.phase}{robot.color}{next_color}{pending}"


@cache
def _parse_robot(text: str) -> Robot:
    if match := _ROBOT.fullmatch(text):
        phase, color, next_color, pending = match.groups()
        robot = Robot(
            Event(phase), int(color), int(next_color or color), Pending(pending or "STAY")
        )
        if _robot_text(robot) == text:
            return robot
    raise ValueError(text)


def parse_rational(text: str) -> Fraction:
    if not _RATIONAL.fullmatch(text):  # `Fraction` alone would expand 1e999999999
        raise ValueError(text)
    return Fraction(text)
