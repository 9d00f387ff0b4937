"""The question that is asked about an algorithm."""

from dataclasses import dataclass
from enum import StrEnum
from itertools import product

from rdvcert.model.schedulers import Event, Scheduler, parse_scheduler
from rdvcert.spec.algorithm import (
    Algorithm,
    Color,
    Moves,
    Start,
    StartKind,
    parse_moves,
    parse_start,
    start_text,
)
from rdvcert.spec.words import choose


class Model(StrEnum):
    SOUND = "sound"
    PUBLISHED = "published"


@dataclass(frozen=True)
class Settings:
    scheduler: Scheduler
    moves: Moves = Moves.NON_RIGID
    start: Start = StartKind.ANY
    model: Model = Model.SOUND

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
        """The settings as users write them; `parse_settings` reads them back."""
        return {
            "scheduler": self.scheduler.name,
            "moves": self.moves.value,
            "start": start_text(self.start, colors),
            "model": self.model.value,
        }


def parse_model(text: str) -> Model:
    return choose(text, {model.value: model for model in Model}, "model")


def parse_settings(
    algorithm: Algorithm,
    scheduler: str = "async",
    moves: str | None = None,
    start: str | None = None,
    model: str = "sound",
) -> Settings:
    """Read settings. Moves and start default to those of the spec."""
    return Settings(
        parse_scheduler(scheduler),
        algorithm.moves if moves is None else parse_moves(moves),
        algorithm.start if start is None else parse_start(start, algorithm.colors),
        parse_model(model),
    )
