"""The verifier of `none` certificates: one pass over the evidence, with no search and no solver.

A *fact* is a partial table such that every table of the space that contains it has an execution
that fails or, at least, a lasso. The blocked tables are the first facts, numbered from 0. Renaming
the colors of a fact gives a fact, since the model treats all colors alike, save those of the start.
Each split adds one more: all rules of its renamed cases other than the one for its guard. A table
with those rules has some action for the guard, and so contains that action's case.

blocked   Each blocked table has a lasso, an execution, or both. They meet the obligations of a
          counterexample, with the rules of that partial table alone.
renaming  Each is a permutation of the colors that maps the start's pairs of colors onto themselves.
split     There is one case for each action. Each names an earlier fact that, once renamed, has that
          action for the guard or no rule for it. No two cases give another guard different actions.
cover     The last fact has no rules, so every table contains it.
"""

from rdvcert.certificate.counterexample.verifier import verify_counterexample
from rdvcert.certificate.exhaustion.types import Exhaustion, Guard, Rules, Space, Split, renamed
from rdvcert.certificate.rejection import Rejected
from rdvcert.model.control import Controls
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Action, Goal


def verify(exhaustion: Exhaustion) -> str:
    """Say what the certificate shows if it is valid; otherwise raise `Rejected`."""
    space, settings = exhaustion.space, exhaustion.settings
    facts: list[Rules] = []
    for number, (rules, counterexample) in enumerate(exhaustion.blocked):
        if counterexample.lasso is None and counterexample.execution is None:
            raise Rejected("blocked", f"blocked table {number} has no lasso and no execution")
        controls = Controls(len(space.colors), space.table(rules), settings)
        try:
            verify_counterexample(controls, counterexample)
        except Rejected as flaw:
            raise Rejected(flaw.obligation, f"blocked table {number}: {flaw.detail}") from None
        facts.append(rules)
    _verify_renamings(exhaustion)
    for split in exhaustion.splits:
        facts.append(_derive(exhaustion, split, facts))
    if not facts or facts[-1]:
        raise Rejected("cover", "the last fact must be the table without rules")
    abstract = sum(blocked.counterexample.execution is None for blocked in exhaustion.blocked)
    return _statement(space, settings, len(exhaustion.blocked), abstract)


def _verify_renamings(exhaustion: Exhaustion) -> None:
    colors = len(exhaustion.space.colors)
    starts = set(exhaustion.settings.start_colors(colors))
    for number, renaming in enumerate(exhaustion.renamings):
        if sorted(renaming) != list(range(colors)):
            raise Rejected("renaming", f"renaming {number} is no permutation of the colors")
        if {(renaming[a], renaming[b]) for a, b in starts} != starts:
            raise Rejected("renaming", f"renaming {number} changes the start")


def _derive(exhaustion: Exhaustion, split: Split, facts: list[Rules]) -> Rules:
    """The rules that, with any action for the split's guard, contain the fact of that case."""
    where = f"fact {len(facts)}"
    actions = exhaustion.space.actions(split.guard)
    if len(split.cases) != len(actions):
        raise Rejected("split", f"{where} needs {len(actions)} cases, one for each action")
    derived: dict[Guard, Action] = {}
    for number, (action, (fact, renaming)) in enumerate(zip(actions, split.cases, strict=True)):
        if not (0 <= fact < len(facts) and 0 <= renaming < len(exhaustion.renamings)):
            raise Rejected("split", f"{where}, case {number} needs an earlier fact and a renaming")
        rules = renamed(facts[fact], exhaustion.renamings[renaming])
        if rules.pop(split.guard, action) != action:
            raise Rejected("split", f"{where}, case {number} is about another action")
        if any(derived.setdefault(guard, needed) != needed for guard, needed in rules.items()):
            raise Rejected("split", f"{where}, case {number} contradicts an earlier case")
    return derived


def _statement(space: Space, settings: Settings, blocked: int, abstract: int) -> str:
    colors = "sets or keeps its color" if space.keeps else "sets a color"
    moves = "moves by STAY, M2H or M2O" + (", or terminates" if space.terminates else "")
    gathered = "follow the same rules" if space.class_l else "do not move"
    scope = (
        f"({settings.describe(space.colors)}). In these tables each rule {colors} and {moves}; "
        f"gathered robots {gathered}."
    )
    if abstract:
        return (
            f"No table with {space.name} has a proof in the finite abstraction {scope} "
            f"No exact execution is given for {abstract} of the {blocked} blocked tables, "
            "so this does not rule out a table that really gathers."
        )
    aim = "gathers" if settings.goal is Goal.GATHER else "gathers and terminates"
    return (
        f"No table with {space.name} {aim} {scope} "
        f"Every blocked table has an exact execution, so no such table really {aim}."
    )
