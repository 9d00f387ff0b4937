"""Lassos of a finite abstraction, and executions of real robots."""

from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar, NamedTuple

from rdvcert.model.abstraction import Condition, State
from rdvcert.model.robots import Choice, Configuration, Frames
from rdvcert.model.schedulers import Script


class Arrow(NamedTuple):
    script: Script
    state: State
    """The state after the step."""


@dataclass(frozen=True)
class Lasso:
    avoids: Condition
    """No step of the cycle has this mark."""
    start: State
    stem: tuple[Arrow, ...]
    cycle: tuple[Arrow, ...]

    @property
    def states(self) -> list[State]:
        """The start, then the state after each step. The last is the one at `len(stem)`."""
        return [self.start, *(arrow.state for arrow in self.stem + self.cycle)]


class Laps(NamedTuple):
    """How a cycle changes from lap to lap.

    Measure positions from where A is when a lap begins. In lap k, each is that of lap 0 plus h(k)
    times its drift, where h(0) = 0 and h(k + 1) = `ratio` * h(k) + 1.
    """

    ratio: Fraction
    drifts: tuple[tuple[Fraction, Fraction], ...]
    """For each step of the cycle, those of its two positions."""


@dataclass(frozen=True)
class Execution:
    delta: Fraction
    start: Configuration
    stem: tuple[Choice, ...]
    cycle: tuple[Choice, ...]
    laps: Laps | None = None
    """Without it, the cycle ends in a scaled copy of its beginning, and repeats at that scale."""
    frames: Frames | None = None
    """Of A and B, if the table uses them."""


@dataclass(frozen=True)
class Counterexample:
    """Without an execution it shows nothing about real robots."""

    kind: ClassVar = "counterexample"

    lasso: Lasso | None
    """Of a finite abstraction, if that is where the execution was found or missed."""
    execution: Execution | None
    """Real robots that never succeed. They follow the lasso step for step, if there is one."""
