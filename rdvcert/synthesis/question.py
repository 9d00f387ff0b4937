"""What users ask, read into spaces and settings."""

from dataclasses import dataclass, replace

from rdvcert.certificate.exhaustion.types import Space
from rdvcert.certificate.filenames import stem_of
from rdvcert.certificate.rounds.types import label_of, name_of
from rdvcert.errors import InputError, LimitError
from rdvcert.model.schedulers import parse_scheduler
from rdvcert.model.settings import Model, Settings, parse_bound, parse_model
from rdvcert.spec.algorithm import (
    Goal,
    Lights,
    Start,
    parse_faults,
    parse_goal,
    parse_lights,
    parse_moves,
    parse_start,
)

PALETTE = ("BLACK", "WHITE", "RED", "YELLOW", "GREEN", "BLUE", "ORANGE", "PURPLE")
"""The papers' names, and a few more. With 9 colors, one finding has 362,880 renamings."""


@dataclass(frozen=True)
class Question:
    space: Space
    settings: Settings
    any_colors: bool = False
    """Whether it asks if an adversary defeats all tables with these lights, of whatever size."""
    any_fraction: bool = False
    """Whether rules may move by any real fraction of the distance, and not only the three."""

    @property
    def name(self) -> str:
        """The name of an algorithm that answers it, such as `Full3L`."""
        if self.any_colors:
            return f"{self.space.lights.capitalize()}Any"
        return label_of(self.space) if self.any_fraction else self.space.label

    @property
    def title(self) -> str:
        space, text = self.space, self.settings.as_text(self.space.colors)
        name = name_of(space) if self.any_fraction else space.name
        kind = f"{space.lights} lights and any number of colors" if self.any_colors else name
        more = (f"{key} {text[key]}" for key in ("bound", "faults", "goal") if key in text)
        return ", ".join((kind, text["scheduler"], *more))

    @property
    def colors(self) -> int | None:
        return None if self.any_colors else len(self.space.colors)

    def record(self) -> dict[str, object]:
        return {
            "lights": self.space.lights.value,
            "colors": self.colors,
            "any_colors": self.any_colors,
            "class_l": self.space.class_l,
            "keep": self.space.keeps,
            **({"any_fraction": True} if self.any_fraction else {}),
            **self.settings.record(self.space.colors),
        }

    def stem(self, name: str) -> str:
        return stem_of(name, self.space.colors, self.settings)

    def ladder(self, from_any_colors: bool = False) -> list["Question"]:
        """The same for each number of colors up to this one."""
        palette, start = self.space.colors, self.settings.start
        named = [palette[color] for color in start] if isinstance(start, tuple) else []
        # Fewer colors must still include those of the start, whichever names these have.
        wanted = list(dict.fromkeys([*named, *palette]))
        asked = []
        for count in range(max(1, len(set(named))), len(palette) + 1):
            names = tuple(name for name in palette if name in wanted[:count])
            own = (names.index(named[0]), names.index(named[1])) if named else start
            space, settings = replace(self.space, colors=names), replace(self.settings, start=own)
            asked.append(replace(self, space=space, settings=settings))
        return [replace(asked[0], any_colors=True), *asked] if from_any_colors else asked


def parse_question(
    lights: str,
    colors: int,
    class_l: bool = False,
    scheduler: str = "async",
    *,
    keep: bool = False,
    any_fraction: bool = False,
    moves: str = "non-rigid",
    start: str = "any",
    model: str = "sound",
    bound: int | None = None,
    faults: str = "none",
    goal: str = "gather",
) -> Question:
    if colors > len(PALETTE):
        raise LimitError(f"a search may have at most {len(PALETTE)} colors, not {colors}")
    if parse_model(model) is Model.ZONES:
        raise InputError("a search has the models sound and published; sound turns to zones itself")
    if keep and parse_lights(lights, colors) is not Lights.EXTERNAL:
        raise InputError("keep is for external lights: a robot that sees its color can keep it")
    if any_fraction and parse_model(model) is Model.PUBLISHED:
        raise InputError("the published model has only the three moves; use the sound model")
    palette = PALETTE[:colors]
    settings = Settings(
        parse_scheduler(scheduler),
        parse_moves(moves),
        _parse_start(start, palette),
        parse_model(model),
        parse_bound(bound),
        parse_faults(faults),
        parse_goal(goal),
    )
    terminates = settings.goal is Goal.TERMINATE
    space = Space(parse_lights(lights, colors), palette, class_l, keep, terminates)
    return Question(space, settings, any_fraction=any_fraction)


def _parse_start(text: str, palette: tuple[str, ...]) -> Start:
    """A color is its name, or its number from 0."""
    names = {str(color): name for color, name in enumerate(palette)}
    words = (word.strip() for word in text.split(","))
    return parse_start(",".join(names.get(word, word) for word in words), palette)
