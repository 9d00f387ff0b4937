"""What every kind of search is asked, and what it answers."""

from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Literal, NamedTuple, Protocol

from rdvcert.certificate.exhaustion.types import Space
from rdvcert.certificate.rounds.types import Family
from rdvcert.spec.algorithm import Algorithm


class Asked(Protocol):
    @property
    def name(self) -> str:
        """Of the file of its `none`."""

    @property
    def title(self) -> str: ...

    @property
    def colors(self) -> int | None:
        """How many; `None` for any number."""

    def stem(self, name: str) -> str:
        """The name of a file, without an ending."""

    def record(self) -> dict[str, object]:
        """The space and the settings, as JSON has them."""


class Solution(NamedTuple):
    algorithm: Algorithm
    certificate: bytes
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Survivor:
    """A family of tables that a search for any fraction has not refuted."""

    space: Space
    family: Family
    values: dict[int, Fraction] | None = None
    """Of its unknowns, in a table that has passed `check`. `None` if no table has."""
    name: str = ""
    """Of that table, among the answer's solutions."""


@dataclass(frozen=True)
class Options:
    count: bool = False
    all_solutions: bool = False
    out: Path | None = None
    jobs: int | None = None
    cluster: str | None = None

    @property
    def every(self) -> bool:
        """Whether the search goes on after its first solution."""
        return self.count or self.all_solutions


@dataclass(frozen=True)
class Answer:
    question: Asked
    result: Literal["found", "none", "incomplete"]
    statement: str
    count: int | None = None
    solutions: tuple[Solution, ...] = ()
    none: bytes | None = None
    """The certificate of a `none`."""
    refuted: bool = False
    undecided: bool = False
    """Whether the `none` or the count leaves out tables that may really gather."""
    survivors: tuple[Survivor, ...] = ()
