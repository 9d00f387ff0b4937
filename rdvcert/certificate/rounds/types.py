"""A case analysis over all tables of a space, whose rules may move by any real fraction of d."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar, NamedTuple

from rdvcert.certificate.claims import NONE, Heading
from rdvcert.certificate.counterexample.types import Execution
from rdvcert.certificate.exhaustion.types import Guard, Space
from rdvcert.certificate.rounds.polynomials import Polynomial, constant, unknown
from rdvcert.model.schedulers import Script
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Color


class Response(NamedTuple):
    color: Color
    """Or `KEEP`."""
    fraction: Polynomial | None
    """Of the distance; `None` if the rule terminates."""


Family = Mapping[Guard, Response]
"""All tables that have these rules, for any real values of the unknowns."""


class Split(NamedTuple):
    """Opens a case for each response to the guard."""

    guard: Guard


class Step(NamedTuple):
    script: Script
    sees: tuple[Color, ...]
    """The color that each Look of the script sees. The empty Look of a halted robot sees none."""


Round = tuple[Step, ...]
"""It leads from both robots about to Look to both about to Look. Every move reaches its target."""


class Equation(NamedTuple):
    """The unknown of this number equals `value`, which is linear in the others."""

    number: int
    value: Polynomial

    @property
    def factor(self) -> Polynomial:
        """What is 0 just where the equation holds."""
        return unknown(self.number) - self.value


class Product(NamedTuple):
    coefficient: Fraction
    factors: tuple[int, ...]
    """Positions among the exceptions of its lasso."""

    def expanded(self, exceptions: tuple["Equation", ...]) -> Polynomial:
        product = constant(self.coefficient)
        for position in self.factors:
            product *= exceptions[position].factor
        return product


class Lasso(NamedTuple):
    """Defeats the tables of a family, and opens a case for each of its exceptions."""

    start: tuple[Color, Color]
    gathered: bool
    """Whether the robots start at one point."""
    stem: tuple[Round, ...]
    cycle: tuple[Round, ...]
    exceptions: tuple[Equation, ...]
    products: tuple[Product, ...]
    """The distances that must not be 0, in factors. Constant ones are left out."""


Argument = Split | Lasso | Execution
"""What is said of one case. An execution opens no other."""


@dataclass(frozen=True)
class Analysis:
    kind: ClassVar = "rounds"

    space: Space
    """Its guards and colors. Its three moves play no part."""
    settings: Settings
    cases: tuple[Argument, ...]
    """The first is about all tables. Each is followed by those that it opens, depth first."""

    @property
    def heading(self) -> Heading:
        space = self.space
        return Heading(f"tables with {name_of(space)}", label_of(space), space.colors, NONE)


def name_of(space: Space) -> str:
    return f"{space.name}, moving by any fraction"


def label_of(space: Space) -> str:
    return f"{space.label}Fractions"
