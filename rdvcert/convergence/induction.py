"""Derives bounds on the distance from the movement rules, by induction on B's cycles.

Let e be where A's move ends. Whatever the interleaving, B sees A somewhere between 0 and e, so
the induction bounds B's position b in terms of e. The distance is then |b - e|.
"""

from dataclasses import dataclass
from functools import cache
from itertools import product

from rdvcert.convergence.algebra import (
    AFTER,
    BEFORE,
    DELTA,
    END,
    EVERY_N,
    FIELD,
    POWERS,
    SEEN,
    Counts,
    N,
    Term,
    X,
    substitute,
    successor,
)
from rdvcert.convergence.bounds import Bound, Limits, excesses, greatest, simplified
from rdvcert.convergence.movement import Rule, cycle_rule, pending_rule, sighting_rule
from rdvcert.convergence.notation import formula_of
from rdvcert.convergence.prover import impossible
from rdvcert.convergence.records import Obligation, ObligationKind
from rdvcert.model.robots import aim
from rdvcert.spec.algorithm import Move

_ZERO = FIELD.zero
_END_IS_BETWEEN_THE_ROBOTS: Rule = [[END, X - END]]


@dataclass(frozen=True)
class Invariant:
    """After n cycles, b ≤ max(terms) for a ceiling, and b ≥ min(terms) for a floor."""

    ceiling: bool
    terms: tuple[Term, ...]

    def slack(self, b: Term) -> list[Term]:
        """The invariant is true when one of these is at least 0."""
        return [term - b if self.ceiling else b - term for term in self.terms]

    def rule(self, b: Term) -> Rule:
        return [[slack] for slack in self.slack(b)]

    def __str__(self) -> str:
        if self.ceiling:
            return f"b ≤ {formula_of(greatest(*self.terms))}"
        return f"b ≥ {formula_of(Bound.of([term] for term in self.terms))}"


# Guesses, the same for every cell. One counts only for the moves for which it is proved.
CANDIDATES = (
    Invariant(False, (X,)),
    Invariant(False, (X / POWERS[2],)),
    Invariant(False, (_ZERO,)),
    Invariant(True, (X - N * DELTA, END)),
    Invariant(True, (X - N * DELTA, END + DELTA)),
    Invariant(True, (X - N * DELTA, (X + END) / 2)),
    Invariant(True, (X,)),
)


@dataclass(frozen=True)
class Derivation:
    limits: Limits | None  # None unless every obligation is discharged
    obligations: tuple[Obligation, ...]


@cache
def derive(pending: Move, repeated: Move) -> Derivation:
    """Bounds on the distance after A's pending move and n ≥ 1 cycles of B."""
    invariants = _invariants(repeated)
    ceilings = [each.terms for each in invariants if each.ceiling]
    floors = [each.terms for each in invariants if not each.ceiling]
    if not ceilings or not floors:
        missing = Obligation(ObligationKind.STEP, "b has an inductive bound on each side", False)
        return Derivation(None, (missing,))
    obligations = [
        Obligation(kind, str(invariant), True)
        for invariant in invariants
        for kind in (ObligationKind.BASE, ObligationKind.STEP)
    ]
    limits = _eliminate_end(ceilings, floors, aim(pending, _ZERO, X))
    ending = pending_rule(pending, X, END, DELTA)
    known = [ending, *(invariant.rule(AFTER) for invariant in invariants)]
    distance = greatest(AFTER - END, END - AFTER)
    for statement, rules, violations in (
        ("0 ≤ e ≤ X", [ending], [[-END], [END - X]]),  # which the induction took for granted
        (f"d ≥ {formula_of(limits.lower)}", known, excesses(limits.lower, distance)),
        (f"d ≤ {formula_of(limits.upper)}", known, excesses(distance, limits.upper)),
    ):
        obligations.append(Obligation(ObligationKind.EXIT, statement, _exclude(rules, violations)))
    proved = all(obligation.discharged for obligation in obligations)
    return Derivation(limits if proved else None, tuple(obligations))


def base_case(invariant: Invariant, repeated: Move) -> bool:
    """Whether the invariant is proved after one cycle from X."""
    broken = [-slack for slack in invariant.slack(AFTER)]
    return _exclude(_cycle(repeated, X), [broken], Counts(1, alone=True))


def step(invariant: Invariant, repeated: Move) -> bool:
    """Whether the invariant after n cycles is proved to imply it after n + 1."""
    broken = [-successor(slack) for slack in invariant.slack(AFTER)]
    return _exclude([*_cycle(repeated, BEFORE), invariant.rule(BEFORE)], [broken])


def _cycle(repeated: Move, origin: Term) -> list[Rule]:
    # Forgetting the earlier sightings only adds executions, so the bounds stay true.
    return [
        _END_IS_BETWEEN_THE_ROBOTS,
        sighting_rule(_ZERO, SEEN, END),
        cycle_rule(repeated, origin, SEEN, AFTER, DELTA),
    ]


def _exclude(rules: list[Rule], violations: list[list[Term]], counts: Counts = EVERY_N) -> bool:
    """Whether, in every case of the rules, every violation is proved impossible."""
    return all(
        impossible(violation, [term for case in cases for term in case], counts)
        for cases in product(*rules)
        for violation in violations
    )


@cache
def _invariants(repeated: Move) -> tuple[Invariant, ...]:
    """The candidates that are proved by induction, less those that an earlier one implies."""
    kept: list[Invariant] = []
    for candidate in CANDIDATES:
        known = [_END_IS_BETWEEN_THE_ROBOTS, *(invariant.rule(AFTER) for invariant in kept)]
        implied = _exclude(known, [[-slack for slack in candidate.slack(AFTER)]])
        if not implied and base_case(candidate, repeated) and step(candidate, repeated):
            kept.append(candidate)
    return tuple(kept)


def _eliminate_end(
    ceilings: list[tuple[Term, ...]], floors: list[tuple[Term, ...]], goal: Term
) -> Limits:
    """Bounds on |b - e| without e, which lies between min(δ, goal) and A's goal.

    B is farthest ahead when e is least, and farthest behind when e is greatest. The exit
    obligations check the result, so nothing rests on this reasoning.
    """
    ahead = Bound.of(
        [substitute(term - END, END, end) for term in terms for end in (DELTA, goal)]
        for terms in ceilings
    )
    behind = Bound.of([substitute(END - term, END, goal) for term in terms] for terms in floors)
    lower = greatest(_ZERO).max(-behind)
    return Limits(simplified(lower), simplified(ahead.max(behind)))
