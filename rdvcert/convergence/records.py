"""What the check of a claim finds. `str()` of any field is ready to show."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from rdvcert.convergence.formula import Formula
from rdvcert.convergence.movement import Execution
from rdvcert.model.robots import aim
from rdvcert.spec.algorithm import Move


class Status(StrEnum):
    HOLDS = "holds"  # proved for all X, δ and n
    CONDITIONAL = "conditional"  # proved under a side condition, and false for some smaller X
    REFUTED = "refuted"  # false for arbitrarily large X
    UNDECIDED = "undecided"  # none of these could be shown


class ObligationKind(StrEnum):
    BASE = "base"  # an invariant is true after B's first cycle
    STEP = "step"  # if it is true after n cycles, it is after n + 1
    EXIT = "exit"  # the invariants imply a derived bound on the distance
    CLAIM = "claim"  # the derived bounds imply a claimed one


@dataclass(frozen=True)
class Obligation:
    kind: ObligationKind
    statement: str  # d is the distance, b is B's position, and e is where A's move ends
    discharged: bool


@dataclass(frozen=True)
class Interval:
    lower: Formula
    upper: Formula

    def __str__(self) -> str:
        return str(self.lower) if self.lower == self.upper else f"[{self.lower}, {self.upper}]"


@dataclass(frozen=True)
class Threshold:
    """X ≥ `least`, asked of n = `first` alone or of every n from `first` on."""

    least: Formula
    first: int
    alone: bool

    @property
    def scope(self) -> str:
        """The n that it is asked of; empty if that is all of them."""
        if self.alone:
            return f"n = {self.first}"
        return f"n ≥ {self.first}" if self.first > 1 else ""

    def __str__(self) -> str:
        return f"X ≥ {self.least}" + (f" when {self.scope}" if self.scope else "")


@dataclass(frozen=True)
class SideCondition:
    """Met when every threshold is. An n that none of them names needs no condition."""

    thresholds: tuple[Threshold, ...]

    def __str__(self) -> str:
        return ", and ".join(map(str, self.thresholds))


@dataclass(frozen=True)
class Counterexample:
    """An execution, replayed against the movement rules, that ends outside the claim."""

    execution: Execution
    claimed: Fraction  # the value there of the bound that it breaks
    # If set, the same schedule breaks the claim for every larger X too, at this distance.
    distance_beyond: Formula | None = None

    @property
    def distance(self) -> Fraction:
        return Fraction(abs(self.execution.gap))

    @property
    def steps(self) -> tuple[str, ...]:
        """The execution in sentences."""
        run = self.execution
        goal = aim(run.pending, Fraction(0), run.x)
        steps = [f"A is at 0 with target {goal}, and B is at {run.x}."]
        origin = run.x
        for cycle in run.cycles:
            move = _outcome(origin, aim(run.repeated, origin, cycle.seen), cycle.stop)
            steps.append(f"B sees A at {cycle.seen} and {move}.")
            origin = cycle.stop
        # A's End may come at any time after the last Look that sees it short of there.
        early = sum(cycle.seen != run.end for cycle in run.cycles)
        steps.insert(1 + early, f"A {_outcome(Fraction(0), goal, run.end)}.")
        return tuple(steps)

    def __str__(self) -> str:
        run = self.execution
        side = "at most" if self.distance > self.claimed else "at least"
        return (
            f"X = {run.x}, δ = {run.delta}, n = {len(run.cycles)}: "
            f"the distance is {self.distance}, and the claim is {side} {self.claimed}"
        )


def _outcome(origin: Fraction, goal: Fraction, stop: Fraction) -> str:
    if goal == origin:
        return f"stays at {stop}"
    return f"moves to {stop}" if stop == goal else f"is stopped at {stop}, on its way to {goal}"


@dataclass(frozen=True)
class Cell:
    """One claim, and all that was shown about it."""

    pending: Move  # A's move
    repeated: Move  # the move of each of B's n cycles
    claimed: Interval
    status: Status
    derived: Interval | None  # proved for all X, δ and n; None if that proof did not go through
    side_condition: SideCondition | None  # the claim is proved wherever this is met
    counterexample: Counterexample | None
    obligations: tuple[Obligation, ...]

    @property
    def corrected(self) -> Interval | None:
        """What to claim in place of a claim that was shown false."""
        return self.derived if self.counterexample else None
