"""The theorem about one algorithm, whichever kind of evidence proves it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.certificate.rejection import Rejected
from rdvcert.errors import InputError
from rdvcert.export.coq.argument import (
    Argument,
    measure_term,
    question_term,
    sides_term,
    start_term,
)
from rdvcert.export.coq.names import PLAIN_NAMES, Identifiers, constructor
from rdvcert.export.coq.rules import (
    colors_definition,
    general_rules,
    numbering_definition,
    plain_rules,
)
from rdvcert.export.coq.source import Source, theorem_text
from rdvcert.model.settings import Model
from rdvcert.spec.algorithm import Goal, Move, Sides

Argue = Callable[[Certificate, Sequence[str]], Argument]
"""The proof of a certificate's claim, given the identifiers of its colors."""


class _Shape(NamedTuple):
    suffix: str
    predicate: str
    meaning: str


_GATHERS = (
    "Real robots in the plane gather: in every fair execution, from some step on, both stand at "
    "one point."
)
_FAILS = (
    "Real robots in the plane need not gather: in some fair execution they never come to stay at "
    "one point."
)
_PLAIN = {
    (Model.SOUND, Verdict.GATHERS): _Shape("gathers", "Gathers", _GATHERS),
    (Model.SOUND, Verdict.FAILS): _Shape("fails", "~ Gathers", _FAILS),
    (Model.SOUND, Verdict.UNDECIDED): _Shape(
        "fails_in_the_sound_abstraction",
        "~ SoundAbstractionPasses",
        "About the sound abstraction only: it has a fair run that never gathers. Whether real "
        "robots gather is left open.",
    ),
    (Model.PUBLISHED, Verdict.GATHERS): _Shape(
        "passes_the_published_abstraction",
        "PublishedAbstractionPasses",
        "About the published abstraction only: all its fair runs gather. That abstraction is "
        "unsound, so real robots may still fail.",
    ),
    (Model.PUBLISHED, Verdict.FAILS): _Shape(
        "fails_in_the_published_abstraction",
        "~ PublishedAbstractionPasses",
        "About the published abstraction only: it has a fair run that never gathers. Nothing is "
        "said of real robots.",
    ),
}
_GENERAL = {
    (Goal.GATHER, Verdict.GATHERS): _Shape("gathers", "Solves", _GATHERS),
    (Goal.GATHER, Verdict.FAILS): _Shape("fails", "Fails", _FAILS),
    (Goal.TERMINATE, Verdict.GATHERS): _Shape(
        "gathers", "Solves", f"{_GATHERS} Each terminates, unless it has crashed."
    ),
    (Goal.TERMINATE, Verdict.FAILS): _Shape(
        "fails",
        "Fails",
        "In some fair execution, real robots in the plane never come to stay at one point, or one "
        "that has not crashed never terminates.",
    ),
}
_IN_FRAMES = {
    Verdict.GATHERS: "This holds for all frames that the sides allow; see OwnFrames.v.",
    Verdict.FAILS: "The adversary picks frames that the sides allow; see OwnFrames.v.",
}


def is_plain(certificate: Certificate) -> bool:
    """Whether Definitions.v can state the claim."""
    algorithm = certificate.algorithm
    if algorithm.framing or algorithm.thresholds:
        return False
    settings = replace(certificate.settings, sides=Sides.PRIVATE)  # the table ignores them
    if settings.beyond_the_paper or settings.model is Model.ZONES:
        return False
    return all(isinstance(action.move, Move) for action in algorithm.table.values())


def require_frameless(certificate: Certificate) -> None:
    if certificate.algorithm.framing:
        raise Rejected("model", "a table that uses frames needs a proof for each of their stances")


def plain_source(certificate: Certificate, argue: Argue) -> Source:
    algorithm, settings = certificate.algorithm, certificate.settings
    shape = _PLAIN.get((settings.model, certificate.verdict))
    if shape is None:
        raise Rejected("verdict", f"the {settings.model} model has no '{certificate.verdict}'")
    about_plane = shape.predicate.endswith("Gathers")
    name, colors, theorem = _names(certificate, shape, Identifiers(PLAIN_NAMES))
    statement = [
        shape.predicate,
        name if about_plane else f"{name} numbering",
        constructor(settings.scheduler.name),
        constructor(settings.moves),
        start_term(settings.start, colors),
    ]
    rules = plain_rules(algorithm, colors)
    record = f"{{| color := colors; some_color := {colors[0]}; rule := rules |}}"
    argument = argue(certificate, colors)
    numbering = numbering_definition(colors, f"(color {name})")
    text = theorem_text(
        claim=_claim(certificate),
        subject=_subject(certificate, colors, rules, f"{name} : algorithm :=\n  {record}"),
        theorem=theorem,
        meaning=shape.meaning,
        statement=" ".join(statement),
        argument=argument._replace(definitions=[f"{numbering}\n", *argument.definitions]),
    )
    return Source(text, theorem, about_plane, _shown(certificate, colors, rules))


def general_source(certificate: Certificate, argue: Argue) -> Source:
    algorithm, settings = certificate.algorithm, certificate.settings
    if settings.model is Model.PUBLISHED:
        raise Rejected("model", "the published model needs a ranking or a lasso of its own states")
    shape = _GENERAL.get((settings.goal, certificate.verdict))
    if shape is None:
        raise InputError(
            "Coq has no theorem for this 'undecided': it claims nothing about real robots, and "
            "Coq speaks of the abstraction alone only for the paper's moves and settings"
        )
    name, colors, theorem = _names(certificate, shape, Identifiers())
    rules = general_rules(algorithm, colors)
    protocol = f"{name} : protocol := tabulated {colors[0]} rules"
    statement, meaning, words = f"{shape.predicate} {name}", shape.meaning, ["Rendezvous"]
    if algorithm.framing:
        measure = measure_term(algorithm.framing.unit)
        protocol = f"{name} : framed_protocol := framed_table {colors[0]} {measure} rules"
        statement = f"{shape.predicate}InFrames {name} {sides_term(settings)}"
        meaning += f" {_IN_FRAMES[certificate.verdict]}"
        words.append("OwnFrames")
    modules, definitions, tactic = argue(certificate, colors)
    text = theorem_text(
        claim=_claim(certificate),
        subject=_subject(certificate, colors, rules, protocol),
        theorem=theorem,
        meaning=meaning,
        statement=f"{statement}\n    {question_term(settings, colors)}",
        argument=Argument(
            ["Definitions", *words, "Abstraction", *modules],
            [f"{numbering_definition(colors)}\n", *definitions],
            tactic,
        ),
    )
    return Source(text, theorem, rules=_shown(certificate, colors, rules))


def _names(
    certificate: Certificate, shape: _Shape, identifiers: Identifiers
) -> tuple[str, list[str], str]:
    """Of the algorithm, its colors and the theorem."""
    name = identifiers.fresh(certificate.algorithm.name, "Algorithm")
    colors = [identifiers.fresh(color, "Color") for color in certificate.algorithm.colors]
    return name, colors, identifiers.fresh(f"{name}_{shape.suffix}", "Theorem")


def _claim(certificate: Certificate) -> list[str]:
    algorithm = certificate.algorithm
    fields = {"algorithm": algorithm.name, **certificate.settings.as_text(algorithm.colors)}
    return [f"{key}: {value}" for key, value in fields.items()]


def _shown(certificate: Certificate, colors: Sequence[str], rules: str) -> str:
    """Rules over renamed colors can only be read with the list of those."""
    written = certificate.algorithm.colors
    return rules if tuple(colors) == written else f"{colors_definition(colors, written)}\n{rules}"


def _subject(certificate: Certificate, colors: Sequence[str], rules: str, whole: str) -> list[str]:
    palette = colors_definition(colors, certificate.algorithm.colors)
    return ["(** * The algorithm *)", palette, rules, f"Definition {whole}."]
