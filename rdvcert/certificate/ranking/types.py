"""Rankings of the states of a finite abstraction."""

from dataclasses import dataclass
from typing import ClassVar

from rdvcert.model.abstraction import Condition, State


@dataclass(frozen=True)
class Ranking:
    """For each state of the proof, in its order, a natural number and a helpful robot."""

    avoids: Condition
    """The ranking covers the steps without this mark."""
    ranks: tuple[int, ...]
    helpful: tuple[int, ...]


@dataclass(frozen=True)
class Proof:
    kind: ClassVar = "ranking"

    states: tuple[State, ...]
    """The reachable states that are not final."""
    rankings: tuple[Ranking, ...]
