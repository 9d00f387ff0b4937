"""Why no completion, or no small repair, gathers: the partial tables that fail."""

from collections.abc import Iterator

from rdvcert.certificate.sketch.space import Space
from rdvcert.certificate.sketch.types import Chosen, Exclusion
from rdvcert.render.claims import counted
from rdvcert.spec.printer import rule_text

_MOST_TOLD = 30


def lines(claim: Exclusion) -> Iterator[str]:
    yield (
        f"Each of these tables contains one of {counted(len(claim.blocked), 'set')} of rules, with "
        "which the robots fail whatever the rest may be:"
    )
    for chosen, question, _ in claim.blocked[:_MOST_TOLD]:
        scheduler = claim.questions[question].scheduler.name
        under = f"under {scheduler}: " if len(claim.questions) > 1 else ""
        yield f"  {under}{_rules(chosen, claim.space) or 'the rules that have no hole'}"
    if (more := len(claim.blocked) - _MOST_TOLD) > 0:
        yield f"  and {more:,} more."
    if claim.undecided:
        yield "Or it is one of these, which are undecided:"
        yield from (f"  {_rules(chosen, claim.space)}" for chosen in claim.undecided)


def _rules(chosen: Chosen, space: Space) -> str:
    rules = (space.rule(slot, option) for slot, option in sorted(chosen.items()))
    return "; ".join(rule_text(rule, space.colors) for rule in rules)
