"""The tables of a space as small integers, and the renamings of colors that act on them."""

from collections.abc import Iterator
from itertools import permutations
from math import prod

from rdvcert.certificate.exhaustion_types import Renaming, Rules, Space, renamed
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Color, Observation

Partial = tuple[int, ...]
"""A partial table: the numbers of its rules, rising."""


class Encoding:
    """Numbers each guard as a *cell*, and each guard with one of its actions as a *rule*."""

    def __init__(self, space: Space, settings: Settings) -> None:
        self.space = space
        self.settings = settings
        self.colors = len(space.colors)
        self.guards = space.guards()
        self.rules = [(guard, action) for guard in self.guards for action in space.actions(guard)]
        self.number = {rule: number for number, rule in enumerate(self.rules)}
        self.cell = [self.guards.index(guard) for guard, _ in self.rules]
        """The cell of each rule."""
        self.choices = [
            [self.number[guard, action] for action in space.actions(guard)] for guard in self.guards
        ]
        """The rules of each cell."""
        self.cell_for: dict[Observation, int] = {
            seen: self.cell[rule]
            for rule, *_ in self.choices
            for seen in space.table(self.decode((rule,)))
        }
        self.pinned = frozenset(settings.start if isinstance(settings.start, tuple) else ())
        """The colors that the start names. Renamings leave them alone."""
        self._images: dict[frozenset[Color], list[tuple[Renaming, list[int]]]] = {}
        self._image: dict[Renaming, list[int]] = {}

    def decode(self, partial: Partial) -> Rules:
        return dict(self.rules[rule] for rule in partial)

    def encode(self, rules: Rules) -> Partial:
        return tuple(sorted(self.number[rule] for rule in rules.items()))

    def colors_of(self, partial: Partial) -> frozenset[Color]:
        rules = (self.rules[rule] for rule in partial)
        parts = {part for guard, action in rules for part in (guard.me, guard.other, action.color)}
        return frozenset(part for part in parts if part is not None)

    def image(self, renaming: Renaming) -> list[int]:
        """What each rule becomes."""
        if renaming not in self._image:
            self._image[renaming] = [
                self.encode(renamed({guard: action}, renaming))[0] for guard, action in self.rules
            ]
        return self._image[renaming]

    def orbit(self, partial: Partial) -> dict[Partial, Renaming]:
        """The different renamings of a partial table, each with one way to get it."""
        used = self.colors_of(partial) - self.pinned
        if used not in self._images:
            self._images[used] = [(each, self.image(each)) for each in self._renamings(used)]
        return {
            tuple(sorted([image[rule] for rule in partial])): renaming
            for renaming, image in self._images[used]
        }

    def _renamings(self, used: frozenset[Color]) -> Iterator[Renaming]:
        """One renaming for each way to map the colors in use."""
        free = [color for color in range(self.colors) if color not in self.pinned]
        sources = sorted(free, key=lambda color: color not in used)
        for chosen in permutations(free, len(used)):
            targets = (*chosen, *(color for color in free if color not in chosen))
            mapping = dict(zip(sources, targets, strict=True))
            yield tuple(mapping.get(color, color) for color in range(self.colors))

    def completions(self, partial: Partial) -> int:
        """How many tables contain a partial one."""
        given = {self.cell[rule] for rule in partial}
        return prod(len(rules) for cell, rules in enumerate(self.choices) if cell not in given)
