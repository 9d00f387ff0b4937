"""An algorithm as a total table from observations to actions."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum
from fractions import Fraction
from typing import NamedTuple, NoReturn

from rdvcert.errors import InputError
from rdvcert.spec.words import choose, fold, quote

MAX_COLORS = 64
MAX_THRESHOLDS = 8
MAX_CONSTANT = 100
"""The largest numerator and the largest denominator in a threshold or a length."""

PAPER_COLORS = ("BLACK", "WHITE", "RED", "YELLOW", "GREEN")

Color = int
"""A position in `Algorithm.colors`."""

Aliases = tuple[tuple[str, Color], ...]


class Move(StrEnum):
    STAY = "STAY"
    M2H = "M2H"
    M2O = "M2O"


class Stop(StrEnum):
    TERMINATE = "TERMINATE"


class Length(NamedTuple):
    """A move by `of_distance` * d + `of_delta` * δ toward the other robot.

    Here and in a `Span`, the robot's own unit u takes the place of δ if the spec counts in that.
    """

    of_distance: Fraction
    of_delta: Fraction


Order = Move | Length | Stop
"""What a rule tells the motor. A length that one of the three moves has is always that `Move`."""

LENGTHS = {move: Length(Fraction(halves, 2), Fraction(0)) for halves, move in enumerate(Move)}


def move_by(length: Length) -> Move | Length:
    return next((move for move, its in LENGTHS.items() if its == length), length)


class Span(NamedTuple):
    """A range of distances, in units of δ. Without `high` it has no end."""

    low: Fraction
    has_low: bool
    high: Fraction | None
    has_high: bool

    @property
    def sample(self) -> Fraction:
        """A distance in it, if it has any."""
        return self.low + 1 if self.high is None else (self.low + self.high) / 2

    def holds(self, distance: Fraction) -> bool:
        if distance < self.low or (distance == self.low and not self.has_low):
            return False
        return (
            self.high is None or distance < self.high or (distance == self.high and self.has_high)
        )


def bands(thresholds: tuple[Fraction, ...]) -> list[Span]:
    """The ranges into which rising thresholds cut the distances above 0. Each threshold is one."""
    spans, low = [], Fraction(0)
    for threshold in thresholds:
        spans += [Span(low, False, threshold, False), Span(threshold, True, threshold, True)]
        low = threshold
    return [*spans, Span(low, False, None, False)]


class Faults(StrEnum):
    NONE = "none"
    CRASH = "crash"
    MOBILITY = "mobility"


class Goal(StrEnum):
    GATHER = "gather"
    TERMINATE = "terminate"


class Lights(StrEnum):
    """Which lights a robot can see: both, the other's, or its own."""

    FULL = "full"
    EXTERNAL = "external"
    INTERNAL = "internal"


class Moves(StrEnum):
    NON_RIGID = "non-rigid"
    RIGID = "rigid"


class Sides(StrEnum):
    """Whether the robots agree on what is left and right."""

    PRIVATE = "private"
    COMMON = "common"


class Side(IntEnum):
    """Where a robot sees the other, in its own frame."""

    LEFT = -1
    NEITHER = 0  # they are gathered, or the spec tests no side
    RIGHT = 1


class Unit(StrEnum):
    DELTA = "δ"
    OWN = "u"


class Framing(NamedTuple):
    """What a spec uses of each robot's own coordinate frame."""

    sides: bool = False
    units: bool = False

    @property
    def unit(self) -> Unit:
        return Unit.OWN if self.units else Unit.DELTA

    def __bool__(self) -> bool:
        return self.sides or self.units


NO_FRAMING = Framing()


class StartKind(StrEnum):
    ANY = "any"
    SAME = "same"
    COMPLETE = "complete"


Start = StartKind | tuple[Color, Color]


class Observation(NamedTuple):
    me: Color
    other: Color
    gathered: bool
    band: int = 0
    """A position in `bands(thresholds)`; 0 for gathered robots."""
    side: Side = Side.NEITHER


class Action(NamedTuple):
    color: Color
    move: Order


Table = Mapping[Observation, Action]


@dataclass(frozen=True)
class Rule:
    """One line of a spec. `None` stands for a part that is left open: `*`, `--` or no test."""

    me: tuple[Color, ...] | None
    other: tuple[Color, ...] | None
    gathered: bool | None
    color: Color | None
    move: Order
    span: Span | None = None
    """A test of the distance, in place of `gathered`."""
    side: Side = Side.NEITHER
    """A test of the side, which gathered robots never pass."""
    unit: Unit = Unit.DELTA
    """That of its spec, in which its test and its move count."""


class Reported(NamedTuple):
    """What a report of synth-light says that it asked."""

    file: str
    settings: tuple[tuple[str, str], ...]
    """Those of `scheduler`, `moves` and `start` that it names, with values as we spell them."""


class Hole(NamedTuple):
    """An action that is left open. `None` offers any color, or any move."""

    rule: int
    """A position among the rules. That rule's own action only stands in."""
    colors: tuple[Color | None, ...] | None
    moves: tuple[Order, ...] | None


@dataclass(frozen=True)
class Unfilled(Mapping[Observation, Action]):
    """The table of a spec with holes. No use of it may lead to a verdict, so each is refused."""

    refusal: str

    def _refuse(self, *_: object) -> NoReturn:
        raise InputError(self.refusal)

    __getitem__ = __iter__ = __len__ = _refuse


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
    thresholds: tuple[Fraction, ...] = field(default=(), repr=False)
    """The distances above 0 that its guards name, rising, in units of δ."""
    faults: Faults = field(default=Faults.NONE, repr=False)
    goal: Goal = field(default=Goal.GATHER, repr=False)
    first_format: bool = field(default=True, repr=False, compare=False)
    """Whether its text keeps to the syntax that certificates of format `rdvcert/1` may hold."""
    aliases: Aliases = field(default=(), repr=False, compare=False)
    """Other names that its file has for colors. A start may use them; `text` does not."""
    reported: Reported | None = field(default=None, repr=False, compare=False)
    holes: tuple[Hole, ...] = field(default=(), repr=False)
    framing: Framing = field(default=NO_FRAMING, repr=False)
    sides: Sides | None = field(default=None, repr=False)
    """`None` if the spec has no line for it."""

    def require_whole(self) -> None:
        if isinstance(self.table, Unfilled):
            raise InputError(self.table.refusal)


def places(thresholds: tuple[Fraction, ...], sided: bool) -> list[tuple[bool, int, Side]]:
    """Where a robot may see the other: all that an observation holds beside colors."""
    sides = (Side.LEFT, Side.RIGHT) if sided else (Side.NEITHER,)
    apart = [(False, band, side) for side in sides for band in range(2 * len(thresholds) + 1)]
    return [*apart, (True, 0, Side.NEITHER)]


def observations(
    colors: int, thresholds: tuple[Fraction, ...] = (), sided: bool = False
) -> Iterator[Observation]:
    every = places(thresholds, sided)
    for me in range(colors):
        for other in range(colors):
            for place in every:
                yield Observation(me, other, *place)


def default_goal(rules: Iterable[Rule]) -> Goal:
    return Goal.TERMINATE if any(rule.move is Stop.TERMINATE for rule in rules) else Goal.GATHER


def parse_start(text: str, colors: tuple[str, ...], aliases: Aliases = ()) -> Start:
    """Read `any`, `same`, `complete`, `C` or `C1,C2`."""
    words = [word.strip() for word in text.split(",")]
    named = {name: color for color, name in enumerate(colors)} | dict(aliases)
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


def parse_faults(text: str) -> Faults:
    return choose(text, {faults.value: faults for faults in Faults}, "kind of fault")


def parse_sides(text: str) -> Sides:
    return choose(text, {sides.value: sides for sides in Sides}, "kind of sides")


def parse_goal(text: str) -> Goal:
    return choose(text, {goal.value: goal for goal in Goal}, "goal")


def is_oblivious(lights: str) -> bool:
    """Whether the word says that robots have no lights, which is to have one color."""
    return fold(lights) in ("none", "oblot")


def parse_lights(text: str, colors: int | None = None) -> Lights:
    """`none` is full lights with one color, so it is read only where `colors` is 1."""
    if is_oblivious(text):
        if colors != 1:
            raise InputError(
                f"lights {quote(text)} means oblivious robots, which have exactly one color"
                + (f", not {colors}" if colors else "; ask for full lights with 1 color")
            )
        return Lights.FULL
    known = {lights.value: lights for lights in Lights}
    known |= {"none": Lights.FULL, "LUMI": Lights.FULL, "FCOM": Lights.EXTERNAL}
    return choose(text, known | {"FSTA": Lights.INTERNAL, "OBLOT": Lights.FULL}, "light model")
