"""A `none` certificate as a lower bound, in the words of theories/Statement/Kinds.v.

The space and the settings fix what the theorem says. The evidence is written as it is.
"""

from rdvcert.certificate.exhaustion.types import KEEP, Exhaustion, Space, Split
from rdvcert.errors import InputError
from rdvcert.export.coq.argument import Argument, list_definitions, number_term
from rdvcert.export.coq.executions import WitnessWriter
from rdvcert.export.coq.source import Source, theorem_text
from rdvcert.export.coq.spaces import bound_statement, guard_term, option_term, space_definitions
from rdvcert.model.control import Controls
from rdvcert.model.settings import Model, Settings
from rdvcert.spec.algorithm import Action, Lights, Stop

_MODULES = ["Definitions", "Rendezvous", "Kinds", "Witness", "Exhaustion", "Bounds"]


def source(exhaustion: Exhaustion) -> Source:
    space, settings = exhaustion.space, exhaustion.settings
    if settings.model is Model.PUBLISHED:
        raise InputError(
            "Coq has no theorem for this 'none': it is about the published abstraction, and says "
            "nothing of real robots; search in the sound model"
        )
    theorem = f"{space.label}_none"
    fields = {"space": space.name, **settings.as_text(space.colors)}
    text = theorem_text(
        claim=[f"{key}: {value}" for key, value in fields.items()],
        subject=[],
        theorem=theorem,
        meaning=_meaning(space),
        statement=_statement(space, settings),
        argument=Argument(
            _MODULES,
            _definitions(exhaustion),
            "intros. apply (fails_by_exhaustion tables asked evidence); [|easy..].\n"
            "  vm_compute. reflexivity.",
        ),
    )
    return Source(text, theorem)


def _meaning(space: Space) -> str:
    colors = "1 color" if len(space.colors) == 1 else f"at most {len(space.colors)} colors"
    sight = "nothing of the distance" if space.class_l else "of the distance only whether it is 0"
    sets = " set a color in every rule," if space.lights is Lights.EXTERNAL else ""
    return (
        f"Every protocol with {space.lights} lights and {colors} fails in the plane, if its robots "
        f"know {sight},{'' if space.keeps else sets} and move by STAY, M2H or M2O"
        f"{' or terminate' if space.terminates else ''}. Kinds.v defines these words."
    )


def _statement(space: Space, settings: Settings) -> str:
    if space.terminates:
        return bound_statement(space, settings, "three_moves_or_terminate")
    more_kinds = [] if space.class_l else ["NeverTerminates"]
    return bound_statement(space, settings, "three_moves", *more_kinds)


def _definitions(exhaustion: Exhaustion) -> list[str]:
    space, settings = exhaustion.space, exhaustion.settings
    colors = [f"{color}%nat" for color in range(len(space.colors))]
    writer, blocked = WitnessWriter("nat", colors), []
    for number, (rules, counterexample) in enumerate(exhaustion.blocked):
        if counterexample.execution is None:
            raise InputError(
                f"Coq has no theorem for this 'none', as it is not refuted: blocked table {number} "
                "has no exact execution, so a table that really gathers is not ruled out"
            )
        controls = Controls(len(colors), space.table(rules), settings)
        writer.write(f"run{number}", counterexample.execution, controls)
        entries = (
            writer.share("e", "guard * response", f"({guard_term(guard)}, {_response(action)})%nat")
            for guard, action in rules.items()
        )
        blocked.append(f"([{'; '.join(entries)}], run{number})")
    renamings = [f"[{'; '.join(map(number_term, each))}]" for each in exhaustion.renamings]
    return [
        *writer.definitions,
        "Local Open Scope nat_scope.",
        *list_definitions("blocks", "fact * witness nat", blocked),
        *list_definitions("permutations", "list nat", renamings),
        *list_definitions("analysis", "split", list(map(_split, exhaustion.splits))),
        "Definition evidence := exhausted blocks permutations analysis.",
        *space_definitions(space, settings, colors),
    ]


def _response(action: Action) -> str:
    color = None if action.color == KEEP else action.color
    move = None if action.move is Stop.TERMINATE else action.move
    return f"({option_term(color)}, {option_term(move)})"


def _split(split: Split) -> str:
    cases = (f"({number_term(fact)}, {number_term(renaming)})" for fact, renaming in split.cases)
    return f"split_on ({guard_term(split.guard)}) [{'; '.join(cases)}]%N"
