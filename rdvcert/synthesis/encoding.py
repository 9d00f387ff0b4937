"""The tables of a space as small integers, and the renamings of colors that act on them."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import permutations
from math import prod

from rdvcert.certificate.exhaustion.types import KEEP, Renaming, Rules, Space
from rdvcert.model.settings import Settings
from rdvcert.model.system import System
from rdvcert.spec.algorithm import Action, Color, Observation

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
        number = {rule: place for place, rule in enumerate(self.rules)}
        self.cell = [self.guards.index(guard) for guard, _ in self.rules]
        """The cell of each rule."""
        self.actions: Sequence[Action | None] = [action for _, action in self.rules]
        self.masks: Sequence[int] = [1 << cell for cell in self.cell]
        self.choices = [
            [number[guard, action] for action in space.actions(guard)] for guard in self.guards
        ]
        """The rules of each cell."""
        self.cell_for: dict[Observation, int] = {
            seen: self.cell[rule]
            for rule, *_ in self.choices
            for seen in space.table(self.decode((rule,)))
        }
        self.pinned = frozenset(settings.start if isinstance(settings.start, tuple) else ())
        """The colors that the start names. Renamings leave them alone."""
        self._terms = [self._terms_of(rule) for rule in range(len(self.rules))]
        self._renamings: dict[frozenset[Color], list[Renaming]] = {}

    def decode(self, partial: Iterable[int]) -> Rules:
        return dict(self.rules[rule] for rule in partial)

    def system(self, partial: Iterable[int]) -> System:
        return System(self.colors, self.space.table(self.decode(partial)), self.settings)

    def colors_of(self, partial: Partial) -> frozenset[Color]:
        rules = (self.rules[rule] for rule in partial)
        parts = {part for guard, action in rules for part in (guard.me, guard.other, action.color)}
        return frozenset(part for part in parts if part is not None and part != KEEP)

    def _terms_of(self, rule: int) -> tuple[int, ...]:
        """A rule's number is a constant plus a multiple of each of its three colors."""
        (me, other, _), (color, _) = self.rules[rule]
        width = len(self.choices[self.cell[rule]])
        per_other = 0 if other is None else width
        per_me = 0 if me is None else max(width, per_other * self.colors)
        per_color = 0 if color == KEEP else width // (self.colors + self.space.keeps)
        me, other = me or 0, other or 0
        constant = rule - per_me * me - per_other * other - per_color * color
        return constant, per_me, me, per_other, other, per_color, color

    def rename(self, partial: Partial, to: Renaming) -> Partial:
        rules = [
            constant + per_me * to[me] + per_other * to[other] + per_color * to[color]
            for constant, per_me, me, per_other, other, per_color, color in map(
                self._terms.__getitem__, partial
            )
        ]
        return tuple(sorted(rules))

    def orbit(self, partial: Partial) -> dict[Partial, Renaming]:
        """The different renamings of a partial table, each with one way to get it."""
        used = self.colors_of(partial) - self.pinned
        if used not in self._renamings:
            self._renamings[used] = list(self._renamings_of(used))
        return {self.rename(partial, renaming): renaming for renaming in self._renamings[used]}

    def _renamings_of(self, used: frozenset[Color]) -> Iterator[Renaming]:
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
