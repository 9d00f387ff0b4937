"""What the workers of a search must be told, whichever tables it goes through."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.synthesis.encoding import Partial
from rdvcert.synthesis.findings import Finding
from rdvcert.synthesis.propose.proposer import NoTable

Piece = tuple[Any, ...]
"""A part of the space, in its proposer's terms."""


class Proposing(Protocol):
    def propose(self, piece: Piece) -> list[int] | NoTable: ...

    def block(self, partial: Partial) -> None: ...


class Tools(NamedTuple):
    proposer: Proposing
    judge: Callable[[list[int]], Finding]
    orbit: Callable[[Partial], Collection[Partial]]
    """The partial tables that a finding speaks for."""
    counterexamples: Mapping[Partial, Counterexample]
    """Those that the judge has worked out for its findings."""


class Problem(Protocol):
    """It travels to other processes, so it is small and holds no solver."""

    def pieces(self, workers: int) -> Sequence[Piece]:
        """Pieces enough to keep the workers busy. One worker takes the space whole."""

    def tools(self, wary: bool) -> Tools: ...
