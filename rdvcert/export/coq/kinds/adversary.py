"""The theorem that no number of colors suffices. The claim fixes what it says."""

from rdvcert.certificate.adversary.types import Impossibility, Play
from rdvcert.certificate.rejection import Rejected
from rdvcert.export.coq.argument import (
    Argument,
    list_definitions,
    number_term,
    question_term,
    script_term,
)
from rdvcert.export.coq.source import Source, theorem_text
from rdvcert.model.settings import Model
from rdvcert.spec.algorithm import Goal, Lights

_KINDS = {Lights.FULL: "", Lights.EXTERNAL: "External pr -> ", Lights.INTERNAL: "Internal pr -> "}
_SIGHTS = {Lights.FULL: "SeesBoth", Lights.EXTERNAL: "SeesOther", Lights.INTERNAL: "SeesItself"}
_MOVES = {Goal.GATHER: "any_fraction", Goal.TERMINATE: "(fun _ => True)"}


def source(impossibility: Impossibility) -> Source:
    lights, settings = impossibility.lights, impossibility.settings
    if settings.model is Model.PUBLISHED:
        raise Rejected("model", "an adversary defeats real robots, not the published abstraction")
    # The colors of a start are variables, as the theorem is about every set of colors.
    named = sorted(set(settings.start)) if isinstance(settings.start, tuple) else []
    colors = [f"c{color}" for color in range(max(named, default=0) + 1)]
    variables = "".join(f" ({colors[color]} : hue pr)" for color in named)
    first = colors[named[0]] if named else "(some_hue pr)"
    theorem = f"no_number_of_{lights}_colors_suffices"
    ending = ", or terminate" if settings.goal is Goal.TERMINATE else ""
    fields = {"lights": lights, "colors": "any number", **settings.as_text(impossibility.colors)}
    text = theorem_text(
        claim=[f"{key}: {value}" for key, value in fields.items()],
        subject=[],
        theorem=theorem,
        meaning=(
            f"Every protocol with {lights} lights fails in the plane, whatever its set of colors, "
            "if its robots know of the distance only whether it is 0, and move by real fractions "
            f"of it{ending}. Kinds.v defines these words."
        ),
        statement=(
            f"forall pr{variables}, {_KINDS[lights]}Blind {_MOVES[settings.goal]} pr ->\n"
            f"  Fails pr {question_term(settings, colors)}"
        ),
        argument=Argument(
            ["Definitions", "Rendezvous", "Kinds", "Adversaries"],
            _definitions(impossibility.scripts),
            f"intros. by_adversary {_SIGHTS[lights]} plan {first}.",
        ),
    )
    return Source(text, theorem)


def _definitions(scripts: tuple[Play, ...]) -> list[str]:
    sentences, cases = [], []
    for number, (steps, unless) in enumerate(scripts):
        sentences += list_definitions(f"script_{number}", "script", list(map(script_term, steps)))
        fraction = "None" if unless is None else f"Some {number_term(unless)}%Q"
        cases.append(f"(script_{number}, {fraction})")
    return sentences + list_definitions("plan", "list script * option Q", cases)
