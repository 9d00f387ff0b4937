"""Evidence that blocked partial tables cover a space: case splits that need no solver to check.

The splits come from a depth-first walk over partial tables. Each branch ends in a *fact*, the
rules that it turned out to need, so a split that was not needed drops out. Colors that the walk
has not met yet are alike, so it follows one of them and renames the result for the others.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import or_
from typing import NamedTuple

from rdvcert.certificate.exhaustion.types import KEEP, Case, Renaming, Split
from rdvcert.spec.algorithm import Action, Color
from rdvcert.synthesis.encoding import Encoding, Partial

_LEVELS_WEIGHED = 3  # in choosing a cell, patterns that lack more rules than this are ignored


class Cover(NamedTuple):
    blocked: list[Partial]
    """The blocked tables that the splits use."""
    renamings: tuple[Renaming, ...]
    splits: tuple[Split, ...]


@dataclass(frozen=True, eq=False)
class _Fact:
    rules: Partial
    cell: int | None = None
    """The cell that it splits on; `None` for a blocked table."""
    cases: tuple["_Use", ...] = ()


class _Use(NamedTuple):
    fact: _Fact
    renaming: Renaming


def find_cover(encoding: Encoding, blocked: Sequence[Partial], tick: Callable[[], None]) -> Cover:
    """Every table must contain a renaming of a blocked one. `tick` is called now and then."""
    walk = _Walk(encoding, blocked, tick)
    used: dict[_Fact, None] = {}

    def collect(fact: _Fact) -> None:
        if fact not in used:
            for case in fact.cases:
                collect(case.fact)
            used[fact] = None

    collect(walk.refute((), walk.levels).fact)
    leaves = sorted((fact for fact in used if fact.cell is None), key=lambda fact: fact.rules)
    inner = [(fact, fact.cell) for fact in used if fact.cell is not None]
    number = {fact: place for place, fact in enumerate(leaves + [fact for fact, _ in inner])}
    renamings = sorted({case.renaming for fact in used for case in fact.cases})
    position = {renaming: place for place, renaming in enumerate(renamings)}
    splits = tuple(
        Split(
            encoding.guards[cell],
            tuple(Case(number[case.fact], position[case.renaming]) for case in fact.cases),
        )
        for fact, cell in inner
    )
    return Cover([fact.rules for fact in leaves], tuple(renamings), splits)


class _Walk:
    """A *pattern* is one renaming of a blocked table, and a set of patterns is an integer's bits.

    Along the walk, `levels[n]` holds the patterns that agree with the path and lack n + 1 rules.
    """

    def __init__(
        self, encoding: Encoding, blocked: Sequence[Partial], tick: Callable[[], None]
    ) -> None:
        self._encoding = encoding
        self._tick = tick
        self._identity = tuple(range(encoding.colors))
        self._derived: dict[Partial, _Fact] = {}
        self._facts: list[_Fact] = []
        self._renamings: list[Renaming] = []
        self._having = [0] * len(encoding.rules)
        self.levels = [0] * max(map(len, blocked))
        # Small tables get the low bits, which a branch picks first.
        for rules in sorted(blocked, key=lambda rules: (len(rules), rules)):
            tick()
            self._add(rules)
        self._testing = [
            reduce(or_, (self._having[rule] for rule in rules)) for rules in encoding.choices
        ]

    def _add(self, rules: Partial) -> None:
        orbit, first = self._encoding.orbit(rules), len(self._facts)
        having: dict[int, int] = {}
        for place, pattern in enumerate(orbit):
            for rule in pattern:
                having[rule] = having.get(rule, 0) | 1 << place
        for rule, patterns in having.items():
            self._having[rule] |= patterns << first
        self.levels[len(rules) - 1] |= (1 << len(orbit)) - 1 << first
        self._facts += [_Fact(rules)] * len(orbit)
        self._renamings += orbit.values()

    def refute(self, path: Partial, levels: list[int]) -> _Use:
        """A fact that the path contains once it is renamed."""
        self._tick()
        encoding = self._encoding
        met = {None, KEEP, *encoding.colors_of(path), *encoding.pinned}
        cell = self._best_cell(path, met, levels)
        met.update(encoding.guards[cell][:2])
        fresh = next((color for color in self._identity if color not in met), None)
        cases: dict[Action, _Use] = {}
        needed: set[int] = set()
        for rule in encoding.choices[cell]:
            action = encoding.rules[rule][1]
            if fresh is None or action.color in met or action.color == fresh:
                use = self._follow(path, levels, rule)
            else:
                fact, renaming = cases[Action(fresh, action.move)]
                swap = {fresh: action.color, action.color: fresh}
                use = _Use(fact, tuple(swap.get(color, color) for color in renaming))
            rules = set(encoding.rename(use.fact.rules, use.renaming))
            if rule not in rules:
                return use
            cases[action] = use
            needed |= rules - {rule}
        derived = tuple(sorted(needed))
        fact = self._derived.setdefault(derived, _Fact(derived, cell, tuple(cases.values())))
        return _Use(fact, self._identity)

    def _follow(self, path: Partial, levels: list[int], rule: int) -> _Use:
        having = self._having[rule]
        if complete := levels[0] & having:
            pattern = (complete & -complete).bit_length() - 1
            return _Use(self._facts[pattern], self._renamings[pattern])
        others = ~self._testing[self._encoding.cell[rule]]
        below = zip(levels, [*levels[1:], 0], strict=True)
        return self.refute((*path, rule), [here & others | up & having for here, up in below])

    def _best_cell(self, path: Partial, met: set[Color | None], levels: list[int]) -> int:
        """Of the cells that robots on the path meet first, the one that completes most patterns.

        Splitting early on rules for gathered robots, or for colors that the path does not lead
        to, repeats the same work in every case.
        """
        encoding = self._encoding
        near = [level for level in levels if level][:_LEVELS_WEIGHED]
        if not near:
            raise AssertionError("the blocked tables do not cover the space")

        def merit(cell: int) -> tuple[bool, bool, int, float]:
            me, other, gathered = encoding.guards[cell]
            counts = ((level & self._testing[cell]).bit_count() for level in near)
            width = len(encoding.choices[cell])
            weight = sum(count / width**lack for lack, count in enumerate(counts))
            return weight > 0, not gathered, -len({me, other} - met), weight

        given = {encoding.cell[rule] for rule in path}
        return max((cell for cell in range(len(encoding.guards)) if cell not in given), key=merit)
