"""What a `none` certificate speaks of: a space of tables, and evidence that none of them passes."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from typing import ClassVar, NamedTuple

from rdvcert.certificate.claims import NONE, Heading
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Action, Color, Lights, Move, Observation, Order, Stop, Table

KEEP = -1
"""As the color of an action in `Rules`, it leaves the light as it is."""


class Guard(NamedTuple):
    """What one rule tests. `None` stands for a part that it does not test."""

    me: Color | None
    other: Color | None
    gathered: bool | None


Rules = Mapping[Guard, Action]
"""A table of the space if it has every guard; otherwise a partial one."""

Renaming = tuple[Color, ...]
"""Color c becomes color `renaming[c]`."""


@dataclass(frozen=True)
class Space:
    """All tables that give each guard one of its actions."""

    lights: Lights
    colors: tuple[str, ...]
    class_l: bool
    keeps: bool = False
    """Whether a rule may keep its color. This adds tables only under external lights."""
    terminates: bool = False
    """Whether a rule may terminate."""

    @property
    def name(self) -> str:
        count = "1 color" if len(self.colors) == 1 else f"{len(self.colors)} colors"
        kind = f"{self.lights} lights and {count}{' in class L' if self.class_l else ''}"
        return f"{kind} (rules may keep their color)" if self.keeps else kind

    @property
    def label(self) -> str:
        """Its short name, such as `Full3L`, for files and theorems."""
        size = f"{len(self.colors)}{'L' * self.class_l}{'Keep' * self.keeps}"
        return f"{self.lights.capitalize()}{size}"

    def guards(self) -> list[Guard]:
        every = range(len(self.colors))
        return [
            Guard(me, other, gathered)
            for gathered in ([None] if self.class_l else [False, True])
            for me in ([None] if self.lights is Lights.EXTERNAL else every)
            for other in ([None] if self.lights is Lights.INTERNAL else every)
        ]

    def actions(self, guard: Guard) -> list[Action]:
        colors = [*range(len(self.colors)), *([KEEP] if self.keeps else [])]
        orders: list[Order] = [Move.STAY] if guard.gathered else list(Move)
        orders += [Stop.TERMINATE] if self.terminates else []
        return [Action(color, order) for color in colors for order in orders]

    def table(self, rules: Rules) -> Table:
        every = range(len(self.colors))
        return {
            Observation(own, shown, here): Action(own if color == KEEP else color, order)
            for (me, other, gathered), (color, order) in rules.items()
            for own, shown, here in product(
                every if me is None else [me],
                every if other is None else [other],
                [False, True] if gathered is None else [gathered],
            )
        }


def renamed(rules: Rules, renaming: Renaming) -> dict[Guard, Action]:
    return {
        Guard(
            None if me is None else renaming[me],
            None if other is None else renaming[other],
            gathered,
        ): Action(KEEP if color == KEEP else renaming[color], move)
        for (me, other, gathered), (color, move) in rules.items()
    }


class Blocked(NamedTuple):
    """A partial table with a counterexample, which every table that contains it has too."""

    rules: Rules
    counterexample: Counterexample


class Case(NamedTuple):
    fact: int
    """A position among the blocked tables, followed by the splits."""
    renaming: int
    """A position among the renamings."""


class Split(NamedTuple):
    """Blocks what its cases have beside `guard`: whatever that rule is, one of them applies."""

    guard: Guard
    cases: tuple[Case, ...]
    """One for each action of the guard, in the order of `Space.actions`."""


@dataclass(frozen=True)
class Exhaustion:
    kind: ClassVar = "exhaustion"

    space: Space
    settings: Settings
    blocked: tuple[Blocked, ...]
    renamings: tuple[Renaming, ...]
    splits: tuple[Split, ...]
    """The last one blocks the table without rules, and so all tables."""

    @property
    def heading(self) -> Heading:
        space = self.space
        return Heading(f"tables with {space.name}", space.label, space.colors, NONE)

    @property
    def refuted(self) -> bool:
        """Whether every blocked table has an exact execution, so that no table really gathers."""
        return all(blocked.counterexample.execution for blocked in self.blocked)
