"""The `published` abstraction of Défago, Heriban, Tixeuil and Wada (arXiv:1907.09871).

It is here to reproduce published results, and it is unsound: see docs/reference/model.md.
"""

from dataclasses import dataclass

from rdvcert.model.abstraction import EXACT, Arrival, Flag, Pending
from rdvcert.spec.algorithm import Move


@dataclass(frozen=True)
class Published:
    rigid: bool

    conditions = (None,)
    start_pendings = (Pending.STAY, Pending.HALF, Pending.OTHER, Pending.MISS)

    @property
    def start_flags(self) -> tuple[Flag, ...]:
        return (Flag.NEAR, Flag.SAME) if self.rigid else (Flag.NEAR, Flag.SAME, Flag.FAR)

    def sightings(self, flag: Flag, motion: Pending) -> tuple[bool, ...]:
        return (flag is Flag.SAME,)

    def plan(self, move: Move, gathered: bool, motion: Pending) -> Pending:
        if motion is Pending.STAY:
            return Pending.STAY if gathered else EXACT[move]
        return Pending.STAY if move is Move.STAY else Pending.MISS

    def interruptions(self, other: Pending) -> list[Arrival]:
        raise AssertionError("`Settings` admits no fault under this model")

    def arrivals(self, flag: Flag, mine: Pending, other: Pending) -> list[Arrival]:
        missed = other if other is Pending.STAY else Pending.MISS
        if mine is Pending.STAY:
            return [Arrival(flag, other)]
        if flag is Flag.FAR or mine is Pending.MISS:
            return [Arrival(Flag.NEAR, missed)]
        if mine is Pending.OTHER:
            return [Arrival(Flag.SAME, other if flag is Flag.SAME else missed)]
        return [Arrival(flag, Pending.OTHER if other is Pending.HALF else missed)]
