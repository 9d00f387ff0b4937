"""An algorithm as a total table from observations to actions."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from rdvcert.errors import InputError
from rdvcert.spec.words import choose, fold

MAX_COLORS = 64

Color = int
"""A position in `Algorithm.colors`."""


class Move(StrEnum):
    STAY = "STAY"
    M2H = "M2H"
    M2O = "M2O"


class Lights(StrEnum):
    """Which lights a robot can see: both, the other's, or its own."""

    FULL = "full"
    EXTERNAL = "external"
    INTERNAL = "internal"


class Moves(StrEnum):
    NON_RIGID = "non-rigid"
    RIGID = "rigid"


class StartKind(StrEnum):
    ANY = "any"
    SAME = "same"
    COMPLETE = "complete"


Start = StartKind | tuple[Color, Color]


class Observation(NamedTuple):
    me: Color
    other: Color
    gathered: bool


class Action(NamedTuple):
    color: Color
    move: Move


Table = Mapping[Observation, Action]


@dataclass(frozen=True)
class Rule:
    """One line of a spec. `None` stands for a part that is left open: `*`, `--` or no test."""

    me: tuple[Color, ...] | None
    other: tuple[Color, ...] | None
    gathered: bool | None
    color: Color | None
    move: Move


@dataclass(frozen=True)
class Algorithm:
    """A parsed spec. Its public fields are `name`, `colors`, `text` and `warnings`."""

    name: str
    colors: tuple[str, ...]
    text: str = field(repr=False)
    lights: Lights = field(repr=False)
    moves: Moves = field(repr=False)
    start: Start = field(repr=False)
    rules: tuple[Rule, ...] = field(repr=False)
    table: Table = field(repr=False, compare=False)
    fired: Mapping[Observation, int] = field(repr=False, compare=False)
    """For each observation, the position in `rules` of the rule that applies."""
    warnings: tuple[str, ...] = field(default=(), repr=False, compare=False)


def observations(colors: int) -> Iterator[Observation]:
    for me in range(colors):
        for other in range(colors):
            yield Observation(me, other, False)
            yield Observation(me, other, True)


def parse_start(text: str, colors: tuple[str, ...]) -> Start:
    """Read `any`, `same`, `complete`, `C` or `C1,C2`."""
    words = [word.strip() for word in text.split(",")]
    named = {name: color for color, name in enumerate(colors)}
    if len(words) > 2:
        raise InputError(f"a start names one color or two, not {len(words)}")
    if len(words) == 2:
        return choose(words[0], named, "color"), choose(words[1], named, "color")
    starts: dict[str, Start] = {kind.value: kind for kind in StartKind}
    return choose(words[0], starts | {name: (c, c) for name, c in named.items()}, "start")


def start_text(start: Start, colors: tuple[str, ...]) -> str:
    if isinstance(start, StartKind):
        return start.value
    a, b = start
    return colors[a] if a == b else f"{colors[a]},{colors[b]}"


def parse_moves(text: str) -> Moves:
    spelled = "non-rigid" if fold(text) == "nonrigid" else text
    return choose(spelled, {moves.value: moves for moves in Moves}, "kind of moves")


def parse_lights(text: str) -> Lights:
    return choose(text, {lights.value: lights for lights in Lights}, "light model")
