"""How a story measures the distances that are neither robot's own sighting."""

from fractions import Fraction
from typing import NamedTuple

from rdvcert.model.robots import World
from rdvcert.spec.algorithm import Unit

NO_UNIT = ""
"""Robots with their own units share none, so distances are plain numbers, as positions are."""


class Ruler(NamedTuple):
    length: Fraction
    unit: str

    @classmethod
    def of(cls, world: World) -> "Ruler":
        if world.controls.framing.units:
            return cls(Fraction(1), NO_UNIT)
        return cls(Fraction(world.delta), Unit.DELTA)

    def read(self, gap: Fraction) -> Fraction:
        return abs(gap) / self.length
