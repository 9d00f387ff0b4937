"""A `none` certificate as a lower bound, in the words of theories/Statement/Kinds.v.

The space and the settings fix what the theorem says. The evidence is written as it is.
"""

from rdvcert.certificate.exhaustion.types import KEEP, Exhaustion, Guard, Space, Split
from rdvcert.errors import InputError
from rdvcert.export.coq.argument import Argument, list_definitions, number_term, question_term
from rdvcert.export.coq.executions import WitnessWriter
from rdvcert.export.coq.source import Source, theorem_text
from rdvcert.model.control import Controls
from rdvcert.model.settings import Model, Settings
from rdvcert.spec.algorithm import Action, Lights, Stop

_MODULES = ["Definitions", "Rendezvous", "Kinds", "Witness", "Exhaustion", "Bounds"]
_SIGHTS = {Lights.FULL: "sees_both", Lights.EXTERNAL: "sees_other", Lights.INTERNAL: "sees_own"}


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
    # The colors of a start are variables: any one color, or any two that differ.
    named = list(dict.fromkeys(settings.start)) if isinstance(settings.start, tuple) else []
    variables = dict(zip(named, "ab", strict=False))
    colors = [variables.get(color, "_") for color in range(len(space.colors))]
    binders = f" ({' '.join(variables.values())} : hue pr)" if named else ""
    premises = ["a <> b"] if len(named) == 2 else []
    premises += [f"{kind} pr" for kind in _kinds(space)]
    return (
        f"forall pr{binders},\n  {' -> '.join(premises)} ->\n"
        f"  Fails pr {question_term(settings, colors)}"
    )


def _kinds(space: Space) -> list[str]:
    kinds = [f"AtMostColors {len(space.colors)}"]
    if space.lights is Lights.EXTERNAL:
        kinds.append("External" if space.keeps else "ExternalAlwaysSet")
    elif space.lights is Lights.INTERNAL:
        kinds.append("Internal")
    moves = "three_moves_or_terminate" if space.terminates else "three_moves"
    kinds.append(f"{'ClassL' if space.class_l else 'Blind'} {moves}")
    if not space.class_l and not space.terminates:
        kinds.append("NeverTerminates")
    return kinds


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
            writer.share("e", "guard * response", f"({_guard(guard)}, {_response(action)})%nat")
            for guard, action in rules.items()
        )
        blocked.append(f"([{'; '.join(entries)}], run{number})")
    flags = (str(flag).lower() for flag in (space.class_l, space.keeps, space.terminates))
    renamings = [f"[{'; '.join(map(number_term, each))}]" for each in exhaustion.renamings]
    return [
        *writer.definitions,
        "Local Open Scope nat_scope.",
        *list_definitions("blocks", "fact * witness nat", blocked),
        *list_definitions("permutations", "list nat", renamings),
        *list_definitions("analysis", "split", list(map(_split, exhaustion.splits))),
        "Definition evidence := exhausted blocks permutations analysis.",
        f"Definition tables := spanned {len(colors)} {_SIGHTS[space.lights]} {' '.join(flags)}.",
        f"Definition asked : question nat :=\n  {question_term(settings, colors)}.",
    ]


def _option(value: object) -> str:
    return "None" if value is None else f"(Some {value})"


def _guard(guard: Guard) -> str:
    place = None if guard.gathered is None else str(guard.gathered).lower()
    return f"when {_option(guard.me)} {_option(guard.other)} {_option(place)}"


def _response(action: Action) -> str:
    color = None if action.color == KEEP else action.color
    return f"({_option(color)}, {_option(None if action.move is Stop.TERMINATE else action.move)})"


def _split(split: Split) -> str:
    cases = (f"({number_term(fact)}, {number_term(renaming)})" for fact, renaming in split.cases)
    return f"split_on ({_guard(split.guard)}) [{'; '.join(cases)}]%N"
