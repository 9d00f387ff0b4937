"""What the lower bounds about a space of tables have alike, in the words of Statement/Kinds.v."""

from collections.abc import Sequence

from rdvcert.certificate.exhaustion.types import Guard, Space
from rdvcert.export.coq.argument import question_term
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Lights

_SIGHTS = {Lights.FULL: "sees_both", Lights.EXTERNAL: "sees_other", Lights.INTERNAL: "sees_own"}


def bound_statement(space: Space, settings: Settings, moves: str, *more_kinds: str) -> str:
    """That every protocol of the space fails, if it has these moves and is of the further kinds."""
    # The colors of a start are variables: any one color, or any two that differ.
    named = list(dict.fromkeys(settings.start)) if isinstance(settings.start, tuple) else []
    variables = dict(zip(named, "ab", strict=False))
    colors = [variables.get(color, "_") for color in range(len(space.colors))]
    binders = f" ({' '.join(variables.values())} : hue pr)" if named else ""
    premises = ["a <> b"] if len(named) == 2 else []
    premises += [f"{kind} pr" for kind in (*_kinds(space, moves), *more_kinds)]
    return (
        f"forall pr{binders},\n  {' -> '.join(premises)} ->\n"
        f"  Fails pr {question_term(settings, colors)}"
    )


def _kinds(space: Space, moves: str) -> list[str]:
    kinds = [f"AtMostColors {len(space.colors)}"]
    if space.lights is Lights.EXTERNAL:
        kinds.append("External" if space.keeps else "ExternalAlwaysSet")
    elif space.lights is Lights.INTERNAL:
        kinds.append("Internal")
    return [*kinds, f"{'ClassL' if space.class_l else 'Blind'} {moves}"]


def space_definitions(space: Space, settings: Settings, colors: Sequence[str]) -> list[str]:
    """`tables` and `asked`, which the checkers take."""
    flags = (str(flag).lower() for flag in (space.class_l, space.keeps, space.terminates))
    return [
        f"Definition tables := spanned {len(colors)} {_SIGHTS[space.lights]} {' '.join(flags)}.",
        f"Definition asked : question nat :=\n  {question_term(settings, colors)}.",
    ]


def option_term(value: object) -> str:
    return "None" if value is None else f"(Some {value})"


def guard_term(guard: Guard) -> str:
    place = None if guard.gathered is None else str(guard.gathered).lower()
    return f"when {option_term(guard.me)} {option_term(guard.other)} {option_term(place)}"
