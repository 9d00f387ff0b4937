"""A self-contained Promela model, for a second opinion from SPIN.

The .pml files state the events, faults, termination, the bound and both abstractions again, apart
from `rdvcert.model`. This file adds the table, the start and the scheduler's automaton, so a new
scheduler needs no entry here. Nothing that was explored goes in.
"""

import json
import textwrap
from collections.abc import Iterator
from pathlib import Path
from string import Template

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.zones.types import ZoneProof
from rdvcert.errors import InputError
from rdvcert.model.abstraction import EXACT
from rdvcert.model.schedulers import ROBOTS, Event, Register, Scheduler, Script
from rdvcert.model.settings import Model, Settings
from rdvcert.spec.algorithm import (
    Algorithm,
    Faults,
    Goal,
    Length,
    Move,
    Observation,
    Order,
    StartKind,
)
from rdvcert.spec.printer import rule_text

_INLINES = {Event.LOOK: "look", Event.COMPUTE: "compute", Event.BEGIN: "begin", Event.END: "finish"}
_BLURRED = {
    Register.ATOMIC: "",
    Register.REGULAR: "        :: unsteady(other) -> seen = next_color[other]\n",
    Register.SAFE: "        :: unsteady(other) -> any_color(seen)\n",
}
_START_PHASES = {
    Event.LOOK: "",
    Event.COMPUTE: "; any_target(me); any_color(next_color[me])",
    Event.BEGIN: "; any_target(me)",
    Event.END: "; any_target(me)",
}


def certificate_model(certificate: Certificate) -> str:
    """The model of the certificate's question, with `zones_warning` in its opening comment."""
    return promela_model(certificate.algorithm, certificate.settings, zones_warning(certificate))


def zones_warning(certificate: Certificate) -> str | None:
    """What a user must know if SPIN is not asked what the certificate has answered."""
    evidence = certificate.evidence
    if isinstance(evidence, ZoneProof):
        outcome = "may well find a cycle that real robots cannot follow"
    elif isinstance(evidence, Counterexample) and evidence.lasso is None:
        outcome = "cannot tell whether real robots can follow a cycle that it finds"
    else:
        return None
    return (
        f"the verdict '{certificate.verdict}' came from zones, but the Promela model is the "
        f"finite abstraction's: SPIN {outcome}"
    )


def promela_model(algorithm: Algorithm, settings: Settings, warning: str | None = None) -> str:
    _require_finite(algorithm, settings)
    note = textwrap.wrap(f"Warning: {warning}.", 96) if warning else []
    claim = ", ".join(f"{key} {text}" for key, text in settings.as_text(algorithm.colors).items())
    colors = range(len(algorithm.colors))
    rules = (rule_text(rule, algorithm.colors) for rule in algorithm.rules)
    return Template(_read("model")).substitute(
        title=_comment(f"{algorithm.name}: {claim}"),
        colors=len(colors),
        note="".join(f"\n * {line}" for line in note),
        rigid=int(settings.rigid),
        bound=settings.bound or 0,
        faults="NO_FAULTS" if settings.faults is Faults.NONE else settings.faults.name,
        must_terminate=int(settings.goal is Goal.TERMINATE),
        rules="\n".join(f" *     {_comment(rule)}" for rule in rules),
        tables="\n".join(_tables(algorithm)),
        abstraction=_read(settings.model.value),
        any_color="\n".join(
            f"    :: c = {color}   /* {_comment(algorithm.colors[color])} */" for color in colors
        ),
        blurred=_BLURRED[settings.scheduler.register],
        start_phases="\n".join(
            f"    :: phase[me] = {phase.name}{_START_PHASES[phase]}"
            for phase in settings.start_phases()
        ),
        start_colors=_start_colors(settings),
        steps="\n".join(_steps(settings.scheduler)),
    )


def _require_finite(algorithm: Algorithm, settings: Settings) -> None:
    needs = {
        "distance tests": bool(algorithm.thresholds),
        "sides": algorithm.framing.sides,
        "move lengths": any(isinstance(move, Length) for _, move in algorithm.table.values()),
        "zones": settings.model is Model.ZONES,
        "a start distance": settings.distance is not None,
    }
    if lacking := [what for what, needed in needs.items() if needed]:
        raise InputError(
            f"the Promela model cannot express {' or '.join(lacking)}: it is the finite "
            "abstraction, which has no distances, no sides, and only the moves STAY, M2H and M2O"
        )


def _read(name: str) -> str:
    return Path(__file__).with_name(f"{name}.pml").read_text("utf-8")


def _comment(text: str) -> str:
    """Text that the C preprocessor cannot take for the end of a comment or of a line."""
    escaped = json.dumps(text, ensure_ascii=False)[1:-1]
    return escaped.replace("*/", "*\\/").replace("/*", "/\\*").replace("??", "?\\?")


def _tables(algorithm: Algorithm) -> Iterator[str]:
    """Four arrays, since SPIN's parser overflows on one that holds all entries of 64 colors."""
    every = range(len(algorithm.colors))
    for place, gathered in (("apart", False), ("gathered", True)):
        rows = [
            [algorithm.table[Observation(me, other, gathered)] for other in every] for me in every
        ]
        colors = (", ".join(str(action.color) for action in row) for row in rows)
        moves = (", ".join(_order(action.move) for action in row) for row in rows)
        for name, lines in ((f"color_{place}", colors), (f"move_{place}", moves)):
            body = ",\n    ".join(lines)
            yield f"hidden byte {name}[COLORS * COLORS] = {{\n    {body}\n}};"


def _order(order: Order) -> str:
    return EXACT[order] if isinstance(order, Move) else "TERMINATE"


def _start_colors(settings: Settings) -> str:
    if isinstance(settings.start, tuple):
        return "color[A] = {}; color[B] = {}".format(*settings.start)
    second = "color[B] = color[A]" if settings.start is StartKind.SAME else "any_color(color[B])"
    return f"any_color(color[A]); {second}"


def _steps(scheduler: Scheduler) -> Iterator[str]:
    for mode, offers in enumerate(scheduler.states):
        for script, after in offers.items():
            guards, calls = _step(script)
            if len(scheduler.states) > 1:
                guards, calls = [f"mode == {mode}", *guards], [*calls, f"mode = {after}"]
            yield f"    :: atomic {{ {' && '.join(guards)} ->\n        {'; '.join(calls)} }}"


def _step(script: Script) -> tuple[list[str], list[str]]:
    """The conditions under which the step may be taken, and its statements."""
    first = dict(reversed(script.events))
    actors = sorted(script.actors)
    guards = [f"phase[{ROBOTS[robot]}] == {first[robot].name}" for robot in actors]
    calls = ["new_step()", *(f"acts({ROBOTS[robot]})" for robot in actors)]
    lookers = {robot for robot, event in script.events if event is Event.LOOK}
    if len(lookers) == 1:
        (robot,) = lookers
        guards.append(f"may_look({ROBOTS[robot]})")
        calls.append(_call("looks_alone", robot))
    elif lookers:
        calls.append("both_look()")
    return guards, calls + [_call(_INLINES[event], robot) for robot, event in script.events]


def _call(inline: str, robot: int) -> str:
    return f"{inline}({ROBOTS[robot]}, {ROBOTS[1 - robot]})"
