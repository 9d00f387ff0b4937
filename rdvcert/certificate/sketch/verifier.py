"""The verifier of a `none` about a sketch or about repairs.

A *fact* is a set of conditions on slots such that every table of the claim that meets them fails,
or is listed as undecided. The `blocked` tables are the first facts, then the `undecided` ones, and
each of the `steps` adds one.

blocked    Each blocked table meets the obligations of a counterexample under its scheduler, with
           its `chosen` options and the slots that have only one.
undecided  Each of these is a whole table.
split      A step with a `slot` names an earlier fact for each option. It yields their conditions,
           less those that the option meets.
spent      A step with `changed` names as many entries as may change. It yields that these differ,
           and the conditions of its `fact` less those that other entries are as written.
cover      The last fact has no conditions.
"""

from typing import NamedTuple

from rdvcert.certificate.claims import Verdict
from rdvcert.certificate.counterexample.verifier import verify_counterexample
from rdvcert.certificate.rejection import Rejected
from rdvcert.certificate.sketch.types import Blocked, Chosen, Exclusion, Spent, Split, entries_text
from rdvcert.model.settings import Model
from rdvcert.spec.algorithm import Goal
from rdvcert.spec.printer import order_text

CHANGED = -1


class Condition(NamedTuple):
    slot: int
    option: int
    """Or `CHANGED`, for any but option 0."""


Fact = frozenset[Condition]


def verify(claim: Exclusion) -> str:
    """Say what the certificate shows if it is valid; otherwise raise `Rejected`."""
    facts = [_blocked(claim, number, each) for number, each in enumerate(claim.blocked)]
    facts += [_undecided(claim, chosen) for chosen in claim.undecided]
    for step in claim.steps:
        earlier = step.cases if isinstance(step, Split) else (step.fact,)
        if not all(0 <= fact < len(facts) for fact in earlier):
            raise Rejected("split", f"fact {len(facts)} may rest only on earlier facts")
        facts.append(
            _split(claim, step, facts) if isinstance(step, Split) else _spent(claim, step, facts)
        )
    if not facts or facts[-1]:
        raise Rejected("cover", "the last fact must have no conditions")
    return _statement(claim)


def _fact(chosen: Chosen) -> Fact:
    return frozenset(Condition(*pair) for pair in chosen.items())


def _blocked(claim: Exclusion, number: int, blocked: Blocked) -> Fact:
    controls = claim.space.controls(blocked.chosen, claim.questions[blocked.question])
    try:
        shown = verify_counterexample(controls, blocked.counterexample)
    except Rejected as flaw:
        raise Rejected(flaw.obligation, f"blocked table {number}: {flaw.detail}") from None
    if shown is not Verdict.FAILS:
        raise Rejected("blocked", f"blocked table {number} has no execution")
    return _fact(blocked.chosen)


def _undecided(claim: Exclusion, chosen: Chosen) -> Fact:
    """It must be one table, or the statement would count too few."""
    slots = enumerate(claim.space.slots)
    if any(len(slot.options) > 1 and number not in chosen for number, slot in slots):
        raise Rejected("undecided", "an undecided table needs an option for every slot")
    return _fact(chosen)


def _split(claim: Exclusion, split: Split, facts: list[Fact]) -> Fact:
    options = len(claim.space.slots[split.slot].options)
    if len(split.cases) != options:
        raise Rejected("split", f"fact {len(facts)} needs {options} cases, one for each option")
    needed: set[Condition] = set()
    for option, fact in enumerate(split.cases):
        met = {Condition(split.slot, option), Condition(split.slot, CHANGED if option else 0)}
        needed |= facts[fact] - met
    return frozenset(needed)


def _spent(claim: Exclusion, spent: Spent, facts: list[Fact]) -> Fact:
    counted = {number for number, slot in enumerate(claim.space.slots) if slot.counts}
    changed = set(spent.changed)
    if len(changed) != claim.changes or not changed <= counted:
        raise Rejected("spent", f"fact {len(facts)} must name as many entries as may change")
    as_written = {Condition(slot, 0) for slot in counted - changed}
    return facts[spent.fact] - as_written | {Condition(slot, CHANGED) for slot in changed}


def _statement(claim: Exclusion) -> str:
    space, settings = claim.space, claim.settings
    name = space.algorithm.name
    aim = "gathers" if settings.goal is Goal.GATHER else "gathers and terminates"
    if settings.model is Model.PUBLISHED:
        aim = "passes the published abstraction"
    if len(claim.questions) > 1:
        aim += " under all these schedulers"
    tables = f"completion of {name}"
    if not space.algorithm.holes:
        colors = f"{len(space.colors)} color{'s' * (len(space.colors) > 1)}"
        tables = f"table with {colors} and the lights and tests of {name}"
        if claim.changes is not None:
            tables += f", and at most {entries_text(claim.changes)} changed,"
    text = f"No {tables} {aim} ({settings.describe(space.colors)})"
    if left := len(claim.undecided):
        text += f", except perhaps for {left:,} that {'is' if left == 1 else 'are'} undecided"
    keeps = "sets or keeps its color" if None in space.new_colors else "sets a color"
    moves = ", ".join(order_text(move, space.algorithm.framing.unit) for move in space.moves)
    free = "A rule with ? for its action" if space.algorithm.holes else "A changed entry"
    return f"{text}. {free} {keeps}, and has one of the moves {moves}."
