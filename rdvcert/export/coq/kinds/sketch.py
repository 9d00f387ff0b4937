"""A `none` about completions or repairs, in the words of theories/Statement/Sketches.v.

The space and the questions fix what the theorem says. The evidence is written as it is.
"""

import textwrap
from collections.abc import Sequence
from itertools import groupby, pairwise, product

from rdvcert.certificate.sketch.space import Option, Slot, Space
from rdvcert.certificate.sketch.types import Exclusion, Spent, Split, entries_text
from rdvcert.errors import InputError
from rdvcert.export.coq.argument import (
    Argument,
    list_definitions,
    measure_term,
    number_term,
    question_term,
    sides_term,
)
from rdvcert.export.coq.executions import WitnessWriter, outlooks
from rdvcert.export.coq.names import Identifiers, comment
from rdvcert.export.coq.rules import colors_definition, distance_tests, numbering_definition
from rdvcert.export.coq.source import Source, theorem_text
from rdvcert.model.settings import Model
from rdvcert.spec.algorithm import LENGTHS, Move, Observation, Side, Stop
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
    framing = space.algorithm.framing
    sketch = [
        colors_definition(colors, space.colors),
        _slots_definition(space),
        _layout_definition(space, colors),
        _choices_definition(space, colors),
        f"Definition {name} (on : side) := sketched {colors[0]} (layout on) choices."
        if framing
        else f"Definition {name} : sketch colors slots := sketched {colors[0]} layout choices.",
    ]
    fields = {"tables": claim.heading.subject, **claim.settings.as_text(space.colors)}
    fields |= {"keep": "yes"} if space.keep else {}
    budget = "None" if claim.changes is None else f"(Some {claim.changes}%nat)"
    by_cases = "fails_by_cases numbering of_slots.numbering"
    if framing:
        frames = f"{measure_term(framing.unit)} {sides_term(claim.settings)}"
        by_cases = f"fails_in_frames_by_cases numbering of_slots.numbering {frames}"
    text = theorem_text(
        claim=[f"{key}: {value}" for key, value in fields.items()],
        subject=["(** * The sketch *)", *sketch],
        theorem=theorem,
        meaning=_meaning(claim),
        statement=_statement(claim, name, colors),
        argument=Argument(
            [*_MODULES, *(["OwnFrames"] if framing else []), _STATEMENT],
            _definitions(claim, colors),
            f"intros. apply ({by_cases} {name} {budget}\n"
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
    framing, sketch, fails = claim.space.algorithm.framing, name, f"Fails (filled {name} pick)"
    if framing:
        sketch = f"({name} Coincident)"  # all sides have the same choices
        protocol = f"filled_in_frames {measure_term(framing.unit)} {name} pick"
        fails = f"FailsInFrames ({protocol}) {sides_term(claim.settings)}"
    premises = [f"is_pick {sketch} pick"]
    if claim.changes is not None:
        premises.append(f"changes_at_most {sketch} {claim.changes} pick")
    failures = " \\/\n  ".join(
        f"{fails}\n    {question_term(settings, colors)}" for settings in claim.questions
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
    framing, ends = space.algorithm.framing, distance_tests(space.algorithm)

    def apart(me: int, other: int, side: Side) -> list[str]:
        return [slot_at[Observation(me, other, False, band, side)] for band in range(len(ends))]

    on = " (on : side)" if framing else ""
    lines = [
        f"Definition layout{on} (me other : colors) : by_distance slots :=",
        f"  match me, other{', on' if framing.sides else ''} with",
    ]
    for me, other in product(range(len(colors)), repeat=2):
        gathered = slot_at[Observation(me, other, gathered=True)]
        if framing.sides:
            chains = {
                ", Coincident": _chain([], [gathered]),
                ", OnLeft": _chain(ends[1:], apart(me, other, Side.LEFT)),
                ", OnRight": _chain(ends[1:], apart(me, other, Side.RIGHT)),
            }
        else:
            chains = {"": _chain(ends, [gathered, *apart(me, other, Side.NEITHER)])}
        lines += (f"  | {colors[me]}, {colors[other]}{at} => {to}" for at, to in chains.items())
    return "\n".join([*lines, "  end."])


def _chain(ends: Sequence[str], slots: Sequence[str]) -> str:
    chain = f"Otherwise {slots[-1]}"
    for end, (slot, farther) in reversed(list(zip(ends, pairwise(slots), strict=True))):
        if slot != farther:
            chain = f"{end} {slot} ({chain})"
    return chain


def _choices_definition(space: Space, colors: Sequence[str]) -> str:
    unit = "in the robot's unit" if space.algorithm.framing.units else "in units of delta"
    legend = [
        f"A reply sets Some color, or None. Go a b moves by a * d + b, {unit}. Options",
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
        controls = space.controls(chosen, claim.questions[question])
        writer.write(f"run{number}", counterexample.execution, controls)
        demands = (
            writer.share("e", "slots * demand", f"({_slot_name(space, slot)}, option_at {option})")
            for slot, option in chosen.items()
        )
        table = f"blocks [{'; '.join(demands)}] {question} run{number}"
        if controls.framing:
            table = f"({', '.join(outlooks(counterexample.execution, controls))}, {table})"
        blocked.append(table)
    frames = "outlook * outlook * " if space.algorithm.framing else ""
    questions = [question_term(settings, colors) for settings in claim.questions]
    steps = [_step(step, space) for step in claim.steps]
    return [
        numbering_definition(colors),
        f"Module of_slots.\n{numbering_definition(_slot_names(space), 'slots')}\nEnd of_slots.\n",
        *writer.definitions,
        *list_definitions("blocked", f"{frames}blocked_pick colors slots", blocked),
        *list_definitions("analysis", "inference slots", steps),
        *list_definitions("asked", "question colors", questions),
    ]


def _step(step: Split | Spent, space: Space) -> str:
    if isinstance(step, Split):
        cases = "; ".join(map(number_term, step.cases))
        return f"by_options {_slot_name(space, step.slot)} [{cases}]%N"
    changed = "; ".join(_slot_name(space, slot) for slot in step.changed)
    return f"by_budget [{changed}] {number_term(step.fact)}"
