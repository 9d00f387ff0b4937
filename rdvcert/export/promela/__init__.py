"""A self-contained Promela model, for a second opinion from SPIN.

The .pml files state the events and both abstractions again, apart from `rdvcert.model`. This
file adds the table, the start and the scheduler's steps. Nothing that was explored goes in.
"""

import json
from collections.abc import Iterator
from pathlib import Path
from string import Template

from rdvcert.model.abstraction import EXACT
from rdvcert.model.schedulers import ROBOTS, Event, Register, Script
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Algorithm, Observation, StartKind
from rdvcert.spec.printer import rule_text

_INLINES = {Event.LOOK: "look", Event.COMPUTE: "compute", Event.BEGIN: "begin", Event.END: "finish"}
_BLURRED = {
    Register.ATOMIC: "",
    Register.REGULAR: "    :: phase[other] == COMPUTE -> seen = next_color[other]\n",
    Register.SAFE: "    :: phase[other] == COMPUTE -> any_color(seen)\n",
}
_START_PHASES = {
    Event.LOOK: "",
    Event.COMPUTE: "; any_target(me); any_color(next_color[me])",
    Event.BEGIN: "; any_target(me)",
    Event.END: "; any_target(me)",
}


def promela_model(algorithm: Algorithm, settings: Settings) -> str:
    claim = ", ".join(f"{key} {text}" for key, text in settings.as_text(algorithm.colors).items())
    colors = range(len(algorithm.colors))
    rules = (rule_text(rule, algorithm.colors) for rule in algorithm.rules)
    return Template(_read("model")).substitute(
        title=_comment(f"{algorithm.name}: {claim}"),
        colors=len(colors),
        rigid=int(settings.rigid),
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
        steps="\n".join(map(_step, settings.scheduler.scripts)),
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
        moves = (", ".join(EXACT[action.move] for action in row) for row in rows)
        for name, lines in ((f"color_{place}", colors), (f"move_{place}", moves)):
            body = ",\n    ".join(lines)
            yield f"hidden byte {name}[COLORS * COLORS] = {{\n    {body}\n}};"


def _start_colors(settings: Settings) -> str:
    if isinstance(settings.start, tuple):
        return "color[A] = {}; color[B] = {}".format(*settings.start)
    second = "color[B] = color[A]" if settings.start is StartKind.SAME else "any_color(color[B])"
    return f"any_color(color[A]); {second}"


def _step(script: Script) -> str:
    first = dict(reversed(script.events))
    actors = sorted(script.actors)
    guard = " && ".join(f"phase[{ROBOTS[robot]}] == {first[robot].name}" for robot in actors)
    events = (
        f"{_INLINES[event]}({ROBOTS[robot]}, {ROBOTS[1 - robot]})" for robot, event in script.events
    )
    calls = ["new_step()", *(f"acts({ROBOTS[robot]})" for robot in actors), *events]
    return f"    :: atomic {{ {guard} ->\n        {'; '.join(calls)} }}"
