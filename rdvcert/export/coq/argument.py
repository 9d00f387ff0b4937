"""What proves a theorem, and the terms that every kind of evidence is written with.

Nothing is checked here. What cannot be right, such as a negative rank or a color that the
algorithm lacks, is written as it is, for Coq to refuse.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from rdvcert.export.coq.names import constructor
from rdvcert.model.schedulers import ROBOTS, SCHEDULERS, Scheduler, Script
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Faults, Goal, Start, StartKind, Unit

_CHUNK = 250  # Coq's stack grows with the length of a list literal
_WIDTH = 100
_STARTS = {StartKind.ANY: "AnyColors", StartKind.SAME: "SameColors", StartKind.COMPLETE: "Complete"}
_GOALS = {Goal.GATHER: "Gather", Goal.TERMINATE: "GatherAndTerminate"}


class Argument(NamedTuple):
    """The proof of a claim. It may use `colors`, `rules` and `numbering : palette colors`."""

    modules: Sequence[str]
    """Of the library, to be imported."""
    definitions: Sequence[str]
    """Coq sentences. Their names must begin in lower case, as users' names never do."""
    tactic: str
    """All between `Proof.` and `Qed.`"""


def by_computation(theorem: str, *arguments: str) -> str:
    """The tactic for a theorem of the library whose one premise is `... = true`."""
    return f"apply ({' '.join((theorem, *arguments))}).\n  vm_compute. reflexivity."


def number_term(number: Fraction | int) -> str:
    """Coq reads it by the type that it expects there: `nat`, `N`, `Z` or `Q`."""
    if number.denominator == 1:
        return str(number) if number >= 0 else f"({number})"
    return f"({number.numerator} # {number.denominator})"


def color_term(color: int, colors: Sequence[str]) -> str:
    return colors[color] if 0 <= color < len(colors) else "no_such_color"


def script_term(script: Script) -> str:
    """The script of a fault is empty."""
    events = (f"({ROBOTS[robot]}, {constructor(event.name)})" for robot, event in script.events)
    return f"[{'; '.join(events)}]"


def start_term(start: Start, colors: Sequence[str]) -> str:
    if isinstance(start, StartKind):
        return _STARTS[start]
    return f"(Colors {color_term(start[0], colors)} {color_term(start[1], colors)})"


def automaton_term(scheduler: Scheduler) -> str:
    name = constructor(scheduler.name)
    return f"(memoryless {name})" if scheduler.name in SCHEDULERS else name


def question_term(settings: Settings, colors: Sequence[str]) -> str:
    """It reads the same whichever scopes are open."""
    parts = [
        automaton_term(settings.scheduler),
        constructor(settings.moves),
        start_term(settings.start, colors),
        "None" if settings.bound is None else f"(Some {settings.bound}%nat)",
        "NoFaults" if settings.faults is Faults.NONE else constructor(settings.faults),
        _GOALS[settings.goal],
        "None" if settings.distance is None else f"(Some {number_term(settings.distance)}%Q)",
    ]
    return f"(Question {' '.join(parts)})"


def measure_term(unit: Unit) -> str:
    return "InOwnUnit" if unit is Unit.OWN else "InDelta"


def sides_term(settings: Settings) -> str:
    return f"{constructor(settings.sides)}Sides"


def list_definitions(name: str, kind: str, items: Sequence[str]) -> list[str]:
    """The sentences that define `name : list kind`, in pieces if it is long."""
    pieces = []
    if len(items) <= _CHUNK:
        body = f"[\n{_fill(items)}\n]" if items else "[]"
    else:
        names = [f"{name}_{number}" for number in range(-(-len(items) // _CHUNK))]
        for number, piece in enumerate(names):
            pieces += list_definitions(piece, kind, items[number * _CHUNK : (number + 1) * _CHUNK])
        pieces += list_definitions(f"{name}_parts", f"list ({kind})", names)
        body = f"concat {name}_parts"
    return [*pieces, f"Definition {name} : list ({kind}) := {body}."]


def _fill(items: Sequence[str]) -> str:
    lines = [f"  {items[0]}"]
    for item in items[1:]:
        if len(lines[-1]) + len(item) + len("; ;") <= _WIDTH:
            lines[-1] += f"; {item}"
        else:
            lines.append(f"  {item}")
    return ";\n".join(lines)
