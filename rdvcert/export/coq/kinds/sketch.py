"""A `none` about completions or repairs, in the words of theories/Statement/Sketches.v.

The space and the questions fix what the theorem says. The evidence is written as it is.
"""

import textwrap
from collections.abc import Sequence
from itertools import groupby, pairwise, product

from rdvcert.certificate.sketch.space import Option, Slot, Space
from rdvcert.certificate.sketch.types import Exclusion, Spent, Split, entries_text
from rdvcert.errors import InputError
from rdvcert.export.coq.argument import Argument, list_definitions, number_term, question_term
from rdvcert.export.coq.executions import WitnessWriter
from rdvcert.export.coq.names import Identifiers, comment
from rdvcert.export.coq.rules import colors_definition, numbering_definition
from rdvcert.export.coq.source import Source, theorem_text
from rdvcert.model.control import Controls
from rdvcert.model.settings import Model
from rdvcert.spec.algorithm import LENGTHS, Move, Observation, Stop
from rdvcert.spec.printer import guard_text

_MODULES = ["Definitions", "Rendezvous", "Abstraction", "Witness", "SketchCheck", "Picks"]
_STATEMENT = "Sketches"
"""It is imported last, so that no module hides its words."""
_WIDTH = 100


def source(claim: Exclusion) -> Source:
    _require_real(claim)
    space, identifiers = claim.space, Identifiers()
    name = identifiers.fresh(space.algorithm.name, "Algorithm")
    colors = [identifiers.fresh(color, "Color") for color in space.colors]
    theorem = identifiers.fresh(f"{claim.heading.name}_none", "Theorem")
    sketch = [
        colors_definition(colors, space.colors),
        _slots_definition(space),
        _layout_definition(space, colors),
        _choices_definition(space, colors),
        f"Definition {name} : sketch colors slots := sketched {colors[0]} layout choices.",
    ]
    fields = {"tables": claim.heading.subject, **claim.settings.as_text(space.colors)}
    fields |= {"keep": "yes"} if space.keep else {}
    budget = "None" if claim.changes is None else f"(Some {claim.changes}%nat)"
    text = theorem_text(
        claim=[f"{key}: {value}" for key, value in fields.items()],
        subject=["(** * The sketch *)", *sketch],
        theorem=theorem,
        meaning=_meaning(claim),
        statement=_statement(claim, name, colors),
        argument=Argument(
            [*_MODULES, _STATEMENT],
            _definitions(claim, colors),
            f"intros. apply (fails_by_cases numbering of_slots.numbering {name} {budget}\n"
            "    asked blocked analysis); [|easy..].\n  vm_compute. reflexivity.",
        ),
    )
    return Source(text, theorem, rules="\n".join(sketch))


def _require_real(claim: Exclusion) -> None:
    refusal = "Coq has no theorem for this 'none'"
    if claim.settings.model is Model.PUBLISHED:
        raise InputError(
            f"{refusal}: it is about the published abstraction, and says nothing of real robots; "
            "ask in the sound model"
        )
    if claim.space.algorithm.framing:
        raise InputError(
            f"{refusal}: its spec tests sides or counts in u, and Coq's sketches have no frames; "
            "Coq can prove the failure of any one of its tables"
        )
    if not claim.refuted:
        reason = "a blocked table has no exact execution"
        if left := len(claim.undecided):
            reason = f"{left:,} of its tables {'is' if left == 1 else 'are'} undecided"
        raise InputError(
            f"{refusal}, as it is not refuted: {reason}, so a table that really gathers is not "
            "ruled out"
        )


def _meaning(claim: Exclusion) -> str:
    limit = ""
    if claim.changes is not None:
        limit = f", with at most {entries_text(claim.changes)} not as written"
    under = " under one of these schedulers" if len(claim.questions) > 1 else ""
    return (
        f"Whichever option each slot gets{limit}, the protocol fails in the plane{under}. "
        "Sketches.v defines these words."
    )


def _statement(claim: Exclusion, name: str, colors: Sequence[str]) -> str:
    premises = [f"is_pick {name} pick"]
    if claim.changes is not None:
        premises.append(f"changes_at_most {name} {claim.changes} pick")
    failures = " \\/\n  ".join(
        f"Fails (filled {name} pick)\n    {question_term(settings, colors)}"
        for settings in claim.questions
    )
    return f"forall pick, {' -> '.join(premises)} ->\n  {failures}"


def _slot_name(space: Space, number: int) -> str:
    return f"{'rule' if space.algorithm.holes else 'entry'}_{number + 1}"


def _slot_names(space: Space) -> list[str]:
    return [_slot_name(space, number) for number in range(len(space.slots))]


def _slots_definition(space: Space) -> str:
    names = " | ".join(_slot_names(space))
    return textwrap.fill(f"Inductive slots : Set := {names}.", _WIDTH, subsequent_indent="  ")


def _layout_definition(space: Space, colors: Sequence[str]) -> str:
    named = zip(_slot_names(space), space.slots, strict=True)
    slot_at = {seen: name for name, slot in named for seen in slot.observations}
    # The test that ends each range of distances but the last.
    ends = ["IfAtMost 0"]
    for threshold in map(number_term, space.algorithm.thresholds):
        ends += [f"IfBelow {threshold}", f"IfAtMost {threshold}"]
    lines = [
        "Definition layout (me other : colors) : by_distance slots :=",
        "  match me, other with",
    ]
    for me, other in product(range(len(colors)), repeat=2):
        slots = [slot_at[Observation(me, other, gathered=True)]]
        slots += [slot_at[Observation(me, other, False, band)] for band in range(len(ends))]
        chain = f"Otherwise {slots[-1]}"
        for end, (slot, farther) in reversed(list(zip(ends, pairwise(slots), strict=True))):
            if slot != farther:
                chain = f"{end} {slot} ({chain})"
        lines.append(f"  | {colors[me]}, {colors[other]} => {chain}")
    return "\n".join([*lines, "  end."])


def _choices_definition(space: Space, colors: Sequence[str]) -> str:
    legend = [
        "A reply sets Some color, or None. Go a b moves by a * d + b, in units of delta. Options",
        "that come to the same are listed once: for gathered robots, all moves are one.",
    ]
    lines = [comment(legend), "Definition choices (s : slots) : choice colors :=", "  match s with"]
    for number, slot in enumerate(space.slots):
        guard = guard_text(space.rule(number, 0), space.colors)
        lines.append(f"  | {_slot_name(space, number)} =>  {comment([guard])}")
        lines += (f"      {line}" for line in _choice(slot, colors))
    return "\n".join([*lines, "  end."])


def _choice(slot: Slot, colors: Sequence[str]) -> list[str]:
    """Its lines: the first option, and then the others, in a line for each run of one color."""
    first, *others = slot.options
    if not others and not slot.counts:
        return [f"fixed {_reply(first, colors)}"]
    runs = (run for _, run in groupby(others, key=lambda option: option.color))
    listed = ";\n  ".join("; ".join(_reply(option, colors) for option in run) for run in runs)
    kind = "written" if slot.counts else "one_of"
    return [f"{kind} {_reply(first, colors)}", *f" [{listed}]".split("\n")]


def _reply(option: Option, colors: Sequence[str]) -> str:
    color = "None" if option.color is None else f"Some {colors[option.color]}"
    if isinstance(option.move, Stop):
        return f"({color}, Stop)"
    length = LENGTHS[option.move] if isinstance(option.move, Move) else option.move
    return f"({color}, Go {' '.join(map(number_term, length))})"


def _definitions(claim: Exclusion, colors: Sequence[str]) -> list[str]:
    space, writer, blocked = claim.space, WitnessWriter("colors", colors), []
    for number, (chosen, question, counterexample) in enumerate(claim.blocked):
        assert counterexample.execution
        settings, thresholds = claim.questions[question], space.algorithm.thresholds
        controls = Controls(len(colors), space.table(chosen), settings, thresholds)
        writer.write(f"run{number}", counterexample.execution, controls)
        demands = (
            writer.share("e", "slots * demand", f"({_slot_name(space, slot)}, option_at {option})")
            for slot, option in chosen.items()
        )
        blocked.append(f"blocks [{'; '.join(demands)}] {question} run{number}")
    questions = [question_term(settings, colors) for settings in claim.questions]
    steps = [_step(step, space) for step in claim.steps]
    return [
        numbering_definition(colors),
        f"Module of_slots.\n{numbering_definition(_slot_names(space), 'slots')}\nEnd of_slots.\n",
        *writer.definitions,
        *list_definitions("blocked", "blocked_pick colors slots", blocked),
        *list_definitions("analysis", "inference slots", steps),
        *list_definitions("asked", "question colors", questions),
    ]


def _step(step: Split | Spent, space: Space) -> str:
    if isinstance(step, Split):
        cases = "; ".join(map(number_term, step.cases))
        return f"by_options {_slot_name(space, step.slot)} [{cases}]%N"
    changed = "; ".join(_slot_name(space, slot) for slot in step.changed)
    return f"by_budget [{changed}] {number_term(step.fact)}"
