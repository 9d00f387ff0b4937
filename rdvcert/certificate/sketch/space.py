"""The tables that `complete` and `repair` go through. Their order is part of the format.

A *slot* is a set of observations that take one action, and has a list of *options* for it. To
complete a spec, the slots are its rules. To repair one, they are the entries of its table.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

from rdvcert.model.control import Controls
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import (
    Action,
    Algorithm,
    Color,
    Goal,
    Length,
    Lights,
    Move,
    Observation,
    Order,
    Rule,
    Stop,
    bands,
    observations,
)


class Option(NamedTuple):
    color: Color | None
    """`None` keeps the color."""
    move: Order

    def action(self, seen: Observation) -> Action:
        return Action(seen.me if self.color is None else self.color, self.move)

    def effect(self, sights: Iterable[Observation]) -> tuple[Action, ...]:
        """For gathered robots, all moves are one."""
        resting = self if self.move is Stop.TERMINATE else Option(self.color, Move.STAY)
        return tuple((resting if seen.gathered else self).action(seen) for seen in sights)


class Slot(NamedTuple):
    observations: tuple[Observation, ...]
    options: tuple[Option, ...]
    counts: bool = False
    """Whether option 0 is the user's, so that any other is a change."""


@dataclass(frozen=True)
class Space:
    algorithm: Algorithm
    """If it has holes, the tables are its completions."""
    goal: Goal
    keep: bool = False
    """Whether rules for external lights may keep their color, even if none of the spec's does."""
    added: tuple[str, ...] = ()
    """The names of the colors that a repair adds."""

    @property
    def colors(self) -> tuple[str, ...]:
        return self.algorithm.colors + self.added

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        return tuple(self._rules() if self.algorithm.holes else self._entries())

    @cached_property
    def moves(self) -> list[Order]:
        """What a hole offers: the three moves, the spec's lengths, and TERMINATE for that goal."""
        written = [rule.move for rule in self.algorithm.rules]
        written += [move for hole in self.algorithm.holes for move in hole.moves or ()]
        lengths = dict.fromkeys(move for move in written if isinstance(move, Length))
        return [*Move, *lengths, *([Stop.TERMINATE] if self.goal is Goal.TERMINATE else [])]

    @cached_property
    def new_colors(self) -> list[Color | None]:
        """A robot with external lights keeps its color only where the user allows that."""
        may_keep = self.algorithm.lights is not Lights.EXTERNAL or self.keep
        may_keep |= any(rule.color is None for rule in self.algorithm.rules)
        return [*([None] if may_keep else []), *range(len(self.colors))]

    def table(self, chosen: Mapping[int, int]) -> dict[Observation, Action]:
        """With this option for each of these slots. Other slots with a choice get no rule."""
        return {
            seen: slot.options[chosen.get(number, 0)].action(seen)
            for number, slot in enumerate(self.slots)
            if number in chosen or len(slot.options) == 1
            for seen in slot.observations
        }

    def controls(self, chosen: Mapping[int, int], settings: Settings) -> Controls:
        algorithm, table = self.algorithm, self.table(chosen)
        return Controls(len(self.colors), table, settings, algorithm.thresholds, algorithm.framing)

    def rule(self, slot: int, option: int) -> Rule:
        """A slot with one of its options, as a spec would have it."""
        algorithm, (sights, options, _) = self.algorithm, self.slots[slot]
        color, move = options[option]
        if algorithm.holes:
            return replace(algorithm.rules[slot], color=color, move=move)
        first, last = sights[0], sights[-1]
        me = None if algorithm.lights is Lights.EXTERNAL else (first.me,)
        other = None if algorithm.lights is Lights.INTERNAL else (first.other,)
        rule = Rule(me, other, None, color, move, side=first.side, unit=algorithm.framing.unit)
        if first.gathered or not algorithm.thresholds:
            return rule if first.side else replace(rule, gathered=first.gathered)
        low, high = (bands(algorithm.thresholds)[seen.band] for seen in (first, last))
        return replace(rule, span=low._replace(high=high.high, has_high=high.has_high))

    def _rules(self) -> Iterator[Slot]:
        algorithm = self.algorithm
        holes = {hole.rule: hole for hole in algorithm.holes}
        sights: list[list[Observation]] = [[] for _ in algorithm.rules]
        for seen, number in algorithm.fired.items():
            sights[number].append(seen)
        for number, rule in enumerate(algorithm.rules):
            options = [Option(rule.color, rule.move)]
            if hole := holes.get(number):
                pairs = product(hole.colors or self.new_colors, hole.moves or self.moves)
                options = [Option(*pair) for pair in pairs]
            yield _slot(sights[number], options)

    def _entries(self) -> Iterator[Slot]:
        algorithm = self.algorithm
        entries: dict[object, list[Observation]] = {}
        runs = self._runs_of_bands()
        for seen in observations(len(self.colors), algorithm.thresholds, algorithm.framing.sides):
            me = None if algorithm.lights is Lights.EXTERNAL else seen.me
            other = None if algorithm.lights is Lights.INTERNAL else seen.other
            entry = (me, other, seen.gathered, runs[seen.band], seen.side)
            entries.setdefault(entry, []).append(seen)
        every = [Option(*pair) for pair in product(self.new_colors, self.moves)]
        for sights in entries.values():
            if (number := algorithm.fired.get(sights[0])) is None:
                yield _slot(sights, every)  # it has an added color, so the user has said nothing
            else:
                own = Option(algorithm.rules[number].color, algorithm.rules[number].move)
                yield _slot(sights, [own, *every])._replace(counts=True)

    def _runs_of_bands(self) -> list[int]:
        """A number for each band. Neighbors that no rule tells apart have the same."""
        spans = [rule.span for rule in self.algorithm.rules if rule.span]
        runs: list[int] = []
        last = None
        for number, band in enumerate(bands(self.algorithm.thresholds)):
            answers = [span.holds(band.sample) for span in spans]
            runs.append(runs[-1] if answers == last else number)
            last = answers
        return runs


def _slot(sights: list[Observation], options: list[Option]) -> Slot:
    """Of the options that come to the same, the first stands for all."""
    distinct: dict[tuple[Action, ...], Option] = {}
    for option in options:
        distinct.setdefault(option.effect(sights), option)
    return Slot(tuple(sights), tuple(distinct.values()))
