"""The tables of a sketch as small integers."""

from itertools import accumulate, pairwise

from rdvcert.certificate.sketch.space import Space
from rdvcert.certificate.sketch.types import Chosen
from rdvcert.model.control import Controls
from rdvcert.model.settings import Settings
from rdvcert.synthesis.encoding import Partial


class Numbering:
    """Numbers each slot with one of its options as a *rule*.

    A partial table leaves out the slots that have one option, as every table has those.
    """

    def __init__(self, space: Space) -> None:
        self.space = space
        firsts = accumulate((len(slot.options) for slot in space.slots), initial=0)
        self.choices = [range(first, end) for first, end in pairwise(firsts)]
        """The rules of each slot."""
        self.slot = [slot for slot, rules in enumerate(self.choices) for _ in rules]
        """The slot of each rule."""
        self.open = [slot for slot, rules in enumerate(self.choices) if len(rules) > 1]
        self.counted = [slot for slot in self.open if space.slots[slot].counts]
        self.slot_for = {
            seen: number for number, slot in enumerate(space.slots) for seen in slot.observations
        }

    def part(self, table: list[int], slots: set[int] | None = None) -> Partial:
        """Of a table that is given as each slot's rule; by default all of it."""
        return tuple(table[slot] for slot in self.open if slots is None or slot in slots)

    def whole(self, partial: Partial) -> list[int]:
        """Each slot's rule: the first, where the partial table has none."""
        given = {self.slot[rule]: rule for rule in partial}
        return [given.get(slot, rules.start) for slot, rules in enumerate(self.choices)]

    def chosen(self, partial: Partial) -> Chosen:
        return {self.slot[rule]: rule - self.choices[self.slot[rule]].start for rule in partial}

    def changes(self, partial: Partial) -> int:
        slots = self.space.slots
        return sum(slots[slot].counts for slot, option in self.chosen(partial).items() if option)

    def controls(self, partial: Partial, settings: Settings) -> Controls:
        return self.space.controls(self.chosen(partial), settings)
