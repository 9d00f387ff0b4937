"""The question that is asked about an algorithm."""

import re
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from itertools import product

from rdvcert.errors import InputError, LimitError
from rdvcert.model.schedulers import KNOWN_SCHEDULERS, SCHEDULERS, Event, Scheduler, parse_scheduler
from rdvcert.spec.algorithm import (
    Algorithm,
    Color,
    Faults,
    Goal,
    Move,
    Moves,
    Sides,
    Start,
    StartKind,
    parse_faults,
    parse_goal,
    parse_moves,
    parse_sides,
    parse_start,
    start_text,
)
from rdvcert.spec.words import choose, quote

MAX_BOUND = 100
_DISTANCE = re.compile(r"([0-9]{1,6}(?:\.[0-9]{1,3}|/[1-9][0-9]{0,2})?) *(?:δ|\\?delta)?")


class Model(StrEnum):
    SOUND = "sound"
    PUBLISHED = "published"
    ZONES = "zones"


@dataclass(frozen=True)
class Settings:
    scheduler: Scheduler
    moves: Moves = Moves.NON_RIGID
    start: Start = StartKind.ANY
    model: Model = Model.SOUND
    bound: int | None = None
    """How many times in a row one robot may Look."""
    faults: Faults = Faults.NONE
    goal: Goal = Goal.GATHER
    distance: Fraction | None = None
    """At the start, in units of δ; `None` for every distance."""
    sides: Sides = Sides.PRIVATE

    def __post_init__(self) -> None:
        if self.model is Model.PUBLISHED and self.beyond_the_paper:
            raise InputError(
                f"the published model cannot express {', '.join(self.beyond_the_paper)}: "
                "it is the paper's abstraction, for the paper's settings; use the sound model"
            )

    @property
    def beyond_the_paper(self) -> list[str]:
        """The settings that the source paper's model lacks, in words."""
        is_new = self.scheduler.name in KNOWN_SCHEDULERS and self.scheduler.name not in SCHEDULERS
        name = [f"scheduler {self.scheduler.name}"] if is_new else []
        return name + [f"{key} {text}" for key, text in self._additions().items()]

    def _additions(self) -> dict[str, str]:
        return {
            key: str(value)
            for key in ("bound", "faults", "goal", "distance", "sides")
            if (value := getattr(self, key)) not in (None, Faults.NONE, Goal.GATHER, Sides.PRIVATE)
        }

    @property
    def rigid(self) -> bool:
        return self.moves is Moves.RIGID

    def start_phases(self) -> list[Event]:
        complete = self.start is StartKind.COMPLETE
        return self.scheduler.resting_phases() if complete else [Event.LOOK]

    def start_colors(self, colors: int) -> list[tuple[Color, Color]]:
        """The colors that A and B may show at the start."""
        if isinstance(self.start, tuple):
            return [self.start]
        pairs = product(range(colors), range(colors))
        return [(a, b) for a, b in pairs if a == b or self.start is not StartKind.SAME]

    def as_text(self, colors: tuple[str, ...]) -> dict[str, str]:
        """The settings as users write them. After the fourth, defaults are left out."""
        return {
            "scheduler": self.scheduler.name,
            "moves": self.moves.value,
            "start": start_text(self.start, colors),
            "model": self.model.value,
            **self._additions(),
        }

    def record(self, colors: tuple[str, ...]) -> dict[str, str | int | None]:
        """All settings, as JSON has them."""
        text = self.as_text(colors)
        return {
            **{key: text[key] for key in ("scheduler", "moves", "start", "model")},
            "bound": self.bound,
            "faults": self.faults.value,
            "goal": self.goal.value,
            "distance": text.get("distance"),
            "sides": self.sides.value,
        }

    def describe(self, colors: tuple[str, ...]) -> str:
        """The settings in words. Every claim that is printed names them so."""
        text = self.as_text(colors)
        words = {
            "scheduler": "{}",
            "bound": "bound {}",
            "moves": "{} moves",
            "start": "start {}",
            "distance": "distance {}δ" if "/" not in text.get("distance", "") else "distance ({})δ",
            "faults": "{} faults",
            "goal": "goal {}",
            "sides": "{} sides",
            "model": "{} model",
        }
        return ", ".join(form.format(text[key]) for key, form in words.items() if key in text)


def parse_model(text: str) -> Model:
    return choose(text, {model.value: model for model in Model}, "model")


def parse_bound(value: object) -> int | None:
    if value is not None and (type(value) is not int or value < 1):
        raise InputError(f"a bound is a whole number from 1 up, not {quote(str(value))}")
    if value is not None and value > MAX_BOUND:
        raise LimitError(f"a bound may be at most {MAX_BOUND}")
    return value


def parse_distance(value: object) -> Fraction | None:
    """Read a number, or text such as `3`, `1/2`, `1.5` or `3δ`."""
    if value is None:
        return None
    if match := _DISTANCE.fullmatch(str(value).strip()):
        return Fraction(match[1])
    raise InputError(
        "a distance is a number of δ such as 3, 1/2 or 1.5, below a million and with at most "
        f"three digits after the point or the slash; not {quote(str(value))}"
    )


def parse_settings(
    algorithm: Algorithm,
    scheduler: str = "async",
    moves: str | None = None,
    start: str | None = None,
    model: str = "sound",
    *,
    bound: object = None,
    faults: str | None = None,
    goal: str | None = None,
    distance: object = None,
    sides: str | None = None,
) -> Settings:
    """Read settings. Moves, start, faults, goal and sides default to those of the spec."""
    if parse_model(model) is Model.PUBLISHED and (
        algorithm.thresholds
        or algorithm.framing
        or not all(isinstance(rule.move, Move) for rule in algorithm.rules)
    ):
        raise InputError(
            "the published model cannot express distance tests, sides, move lengths or TERMINATE: "
            "it knows only STAY, M2H and M2O; use the sound model"
        )
    if distance is not None and algorithm.framing.units:
        raise InputError("a distance counts in δ, which says nothing of the robots' own units")
    return Settings(
        parse_scheduler(scheduler),
        algorithm.moves if moves is None else parse_moves(moves),
        algorithm.start
        if start is None
        else parse_start(start, algorithm.colors, algorithm.aliases),
        parse_model(model),
        parse_bound(bound),
        algorithm.faults if faults is None else parse_faults(faults),
        algorithm.goal if goal is None else parse_goal(goal),
        parse_distance(distance),
        (algorithm.sides or Sides.PRIVATE) if sides is None else parse_sides(sides),
    )
