"""The evidence that no number of colors suffices: scripts that keep two robots apart for ever."""

from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar, NamedTuple

from rdvcert.certificate.claims import NONE, Heading
from rdvcert.model.schedulers import Script
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import MAX_COLORS, Lights

NUMBERS = tuple(map(str, range(MAX_COLORS)))
"""The names of colors that have no others."""


class Play(NamedTuple):
    """One script of an adversary, for robots that stand apart, about to Look, in one color."""

    steps: tuple[Script, ...]
    unless: Fraction | None
    """Script number n gives way to the next if a robot's move number n is by this fraction."""


@dataclass(frozen=True)
class Impossibility:
    kind: ClassVar = "adversary"

    lights: Lights
    settings: Settings
    scripts: tuple[Play, ...]
    colors: tuple[str, ...] = NUMBERS
    """Only to word a start that names a color. The claim is about every set of colors."""

    @property
    def heading(self) -> Heading:
        subject = f"algorithms with {self.lights} lights and any number of colors"
        return Heading(subject, f"{self.lights.title()}Any", self.colors, NONE)
