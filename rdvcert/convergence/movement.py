"""The movement rules, written once for both the proofs and the replay of executions.

Robot A starts at 0 and robot B at X. Every target lies between the two, so a line is enough.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from rdvcert.model.robots import aim
from rdvcert.spec.algorithm import Move

# A Fraction in a replay, and a sympy expression in a proof. The rules only add and halve.
Length: TypeAlias = Any

# A rule is met when, in one of its cases, every length listed is at least 0.
Rule: TypeAlias = list[list[Length]]


def stop_rule(origin: Length, goal: Length, stop: Length, delta: Length) -> Rule:
    """A non-rigid move ends at its goal, or on the way there and at least δ from its origin."""
    return [
        [stop - goal, goal - stop],
        [stop - origin - delta, goal - stop],
        [origin - stop - delta, stop - goal],
    ]


def pending_rule(pending: Move, x: Length, end: Length, delta: Length) -> Rule:
    """A's move, whose target was fixed while B stood at X, ends at `end`."""
    origin = 0 * x
    return stop_rule(origin, aim(pending, origin, x), end, delta)


def sighting_rule(earliest: Length, seen: Length, end: Length) -> Rule:
    """B sees A anywhere on the part of its way that A has not yet left behind."""
    return [[seen - earliest, end - seen]]


def cycle_rule(repeated: Move, origin: Length, seen: Length, stop: Length, delta: Length) -> Rule:
    """B, at `origin`, sees A at `seen` and ends its move at `stop`."""
    return stop_rule(origin, aim(repeated, origin, seen), stop, delta)


@dataclass(frozen=True)
class Cycle:
    """One cycle of B: where it sees A, and where it stops."""

    seen: Length
    stop: Length


@dataclass(frozen=True)
class Execution:
    """A makes its pending move, from 0 to `end`, while B runs its cycles from `x`."""

    pending: Move
    repeated: Move
    x: Length
    delta: Length
    end: Length
    cycles: tuple[Cycle, ...]

    @property
    def gap(self) -> Length:
        """The final distance, negative if the robots have crossed."""
        return self.cycles[-1].stop - self.end

    def rules(self) -> Iterator[Rule]:
        """Everything that the movement rules ask of this execution."""
        yield pending_rule(self.pending, self.x, self.end, self.delta)
        before = Cycle(seen=0 * self.x, stop=self.x)
        for cycle in self.cycles:
            yield sighting_rule(before.seen, cycle.seen, self.end)
            yield cycle_rule(self.repeated, before.stop, cycle.seen, cycle.stop, self.delta)
            before = cycle


def replay(execution: Execution) -> bool:
    """Whether an execution with rational positions obeys the movement rules."""
    if execution.x <= 0 or execution.delta <= 0 or not execution.cycles:
        return False
    return all(any(min(case) >= 0 for case in rule) for rule in execution.rules())
