"""Evidence that blocked partial tables cover a sketch: steps that need no solver to check.

The steps come from a depth-first walk over partial tables. Each branch ends in a *fact*, the
conditions that it turned out to need, and later branches that meet these end there at once.
A set of facts is the bits of an integer.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from rdvcert.certificate.sketch.types import Spent, Split
from rdvcert.certificate.sketch.verifier import CHANGED, Condition, Fact
from rdvcert.synthesis.design.numbering import Numbering
from rdvcert.synthesis.encoding import Partial

_LEVELS_WEIGHED = (
    3  # in choosing a slot, tables that lack more than the nearest do by this are ignored
)


class Cover(NamedTuple):
    used: list[int]
    """The positions of the blocked tables that the steps rest on. They are the first facts."""
    steps: tuple[Split | Spent, ...]


def find_cover(
    numbering: Numbering, changes: int | None, blocked: Sequence[Partial], tick: Callable[[], None]
) -> Cover:
    """Every table with at most so many changes must contain a blocked one."""
    walk = _Walk(numbering, changes, blocked, tick)
    needed = {walk.refute({})}
    for fact in range(max(needed), len(blocked) - 1, -1):
        if fact in needed:
            step = walk.steps[fact]
            needed.update(step.cases if isinstance(step, Split) else [step.fact])
    number = {fact: place for place, fact in enumerate(sorted(needed))}
    steps = (
        Split(step.slot, tuple(number[case] for case in step.cases))
        if isinstance(step, Split)
        else Spent(step.changed, number[step.fact])
        for fact, step in walk.steps.items()
        if fact in needed
    )
    return Cover([fact for fact in number if fact < len(blocked)], tuple(steps))


class _Walk:
    def __init__(
        self,
        numbering: Numbering,
        changes: int | None,
        blocked: Sequence[Partial],
        tick: Callable[[], None],
    ) -> None:
        self._numbering = numbering
        self._changes = changes
        self._tick = tick
        self._counted = set(numbering.counted)
        self._facts: list[Fact] = []
        self.steps: dict[int, Split | Spent] = {}
        """How each fact after the blocked tables is derived."""
        self._testing = dict.fromkeys(numbering.open, 0)
        """For each slot, the facts that have a condition on it."""
        self._against = {slot: [0] * len(numbering.choices[slot]) for slot in numbering.open}
        """For each slot and option, the facts that ask for something else."""
        for rules in blocked:
            self._add(frozenset(Condition(*pair) for pair in numbering.chosen(rules).items()))
        self._blocked = (1 << len(blocked)) - 1

    def _add(self, fact: Fact, step: Split | Spent | None = None) -> int:
        number = len(self._facts)
        self._facts.append(fact)
        if step:
            self.steps[number] = step
        for slot, wanted in fact:
            self._testing[slot] |= 1 << number
            against = self._against[slot]
            for option in range(len(against)):
                if wanted not in (option, CHANGED if option else 0):
                    against[option] |= 1 << number
        return number

    def refute(self, path: dict[int, int]) -> int:
        """A fact whose conditions the path meets."""
        self._tick()
        alive, waiting = (1 << len(self._facts)) - 1, 0
        for slot, testing in self._testing.items():
            if slot in path:
                alive &= ~self._against[slot][path[slot]]
            else:
                waiting |= testing
        if met := alive & ~waiting:
            return min(_first_members(met), key=lambda fact: len(self._facts[fact]))
        changed = tuple(slot for slot, option in path.items() if option and slot in self._counted)
        if len(changed) == self._changes and (rest := self._counted - path.keys()):
            return self._spend(path, changed, rest)
        return self._split(path, self._best_slot(path, alive & self._blocked))

    def _spend(self, path: dict[int, int], changed: tuple[int, ...], rest: set[int]) -> int:
        fact = self.refute(path | dict.fromkeys(rest, 0))
        as_written = {Condition(slot, 0) for slot in self._counted.difference(changed)}
        derived = self._facts[fact] - as_written | {Condition(slot, CHANGED) for slot in changed}
        return self._add(derived, Spent(changed, fact))

    def _split(self, path: dict[int, int], slot: int) -> int:
        cases, needed = [], set[Condition]()
        for option in range(len(self._numbering.choices[slot])):
            cases.append(fact := self.refute({**path, slot: option}))
            if not self._testing[slot] >> fact & 1:
                return fact
            needed.update(each for each in self._facts[fact] if each.slot != slot)
        return self._add(frozenset(needed), Split(slot, tuple(cases)))

    def _best_slot(self, path: dict[int, int], alive: int) -> int:
        """The one that most of the nearly complete blocked tables still lack."""
        left = [slot for slot in self._testing if slot not in path]
        if self._changes is not None:
            # One of those that need no further change must be met or escaped in any case.
            for slot in self._counted.difference(path):
                alive &= ~self._against[slot][0]
        lacking = [alive] + [0] * len(left)  # those that lack 0, 1, 2, ... slots
        for count, slot in enumerate(left):
            testing = self._testing[slot]
            for level in range(count, -1, -1):
                if moved := lacking[level] & testing:
                    lacking[level] ^= moved
                    lacking[level + 1] |= moved
        if not (near := [level for level in lacking if level][:_LEVELS_WEIGHED]):
            raise AssertionError("the blocked tables do not cover the sketch")

        def merit(slot: int) -> float:
            width = len(self._against[slot])
            counts = ((level & self._testing[slot]).bit_count() for level in near)
            return sum(count / width**lack for lack, count in enumerate(counts))

        return max(left, key=merit)


def _first_members(facts: int, most: int = 8) -> list[int]:
    members: list[int] = []
    while facts and len(members) < most:
        members.append((facts & -facts).bit_length() - 1)
        facts &= facts - 1
    return members
