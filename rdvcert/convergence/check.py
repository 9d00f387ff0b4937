"""Checks claims on the distance: the paper's table, or a user's file."""

from collections.abc import Sequence
from pathlib import Path

from rdvcert.convergence.bounds import Limits, excesses
from rdvcert.convergence.claims import PAPER_CLAIMS, Claim, load_claims
from rdvcert.convergence.counterexamples import Search
from rdvcert.convergence.induction import derive
from rdvcert.convergence.normal_form import normal_form
from rdvcert.convergence.notation import formula_of
from rdvcert.convergence.prover import impossible
from rdvcert.convergence.records import Cell, Interval, Obligation, ObligationKind, Status
from rdvcert.convergence.side_conditions import side_condition


def check_table(path: Path | None = None) -> tuple[Cell, ...]:
    """Check the claims in a file; by default, the nine cells of the paper's distance table."""
    return check_claims(load_claims(PAPER_CLAIMS if path is None else path))


def check_claims(claims: Sequence[Claim]) -> tuple[Cell, ...]:
    # Every formula is read before any proof starts, so that a refusal comes at once.
    limits = [
        Limits(normal_form(c.interval.lower, c.place), normal_form(c.interval.upper, c.place))
        for c in claims
    ]
    return tuple(map(_check, claims, limits))


def _check(claim: Claim, claimed: Limits) -> Cell:
    derivation = derive(claim.pending, claim.repeated)
    heading = claim.pending, claim.repeated, claim.interval
    if (derived := derivation.limits) is None:
        return Cell(*heading, Status.UNDECIDED, None, None, None, derivation.obligations)

    sides = {
        f"d ≥ {claim.interval.lower}": excesses(claimed.lower, derived.lower),
        f"d ≤ {claim.interval.upper}": excesses(derived.upper, claimed.upper),
    }
    gaps = {
        statement: [violation for violation in violations if not impossible(violation)]
        for statement, violations in sides.items()
    }
    status, condition, counterexample = Status.HOLDS, None, None
    if violations := [violation for gap in gaps.values() for violation in gap]:
        search = Search(claim.pending, claim.repeated, claimed, violations)
        if counterexample := search.for_large_x():
            status = Status.REFUTED
        else:
            condition, counterexample = side_condition(violations), search.for_any_x()
            status = Status.CONDITIONAL if condition and counterexample else Status.UNDECIDED

    obligations = list(derivation.obligations)
    for statement, gap in gaps.items():
        obligations.append(Obligation(ObligationKind.CLAIM, statement, not gap))
        if gap and condition:
            obligations.append(
                Obligation(ObligationKind.CLAIM, f"{statement} if {condition}", True)
            )
    interval = Interval(formula_of(derived.lower), formula_of(derived.upper))
    return Cell(*heading, status, interval, condition, counterexample, tuple(obligations))
