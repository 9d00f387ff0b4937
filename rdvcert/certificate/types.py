"""The one value that flows from the explorer to the verifier, the pictures and the exporters."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from rdvcert.model.abstraction import Condition, State
from rdvcert.model.robots import Choice, Configuration
from rdvcert.model.schedulers import Script
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Algorithm


class Verdict(StrEnum):
    GATHERS = "gathers"
    FAILS = "fails"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Ranking:
    """For each state of the proof, in its order, a natural number and a helpful robot."""

    avoids: Condition
    """The ranking covers the steps without this mark."""
    ranks: tuple[int, ...]
    helpful: tuple[int, ...]


@dataclass(frozen=True)
class Proof:
    states: tuple[State, ...]
    """The reachable states that are not gathered."""
    rankings: tuple[Ranking, ...]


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


@dataclass(frozen=True)
class Execution:
    delta: Fraction
    start: Configuration
    stem: tuple[Choice, ...]
    cycle: tuple[Choice, ...]


@dataclass(frozen=True)
class Counterexample:
    lasso: Lasso
    execution: Execution | None
    """Real robots that follow the lasso step for step."""


Evidence = Proof | Counterexample


@dataclass(frozen=True)
class Certificate:
    algorithm: Algorithm
    settings: Settings
    verdict: Verdict
    evidence: Evidence
