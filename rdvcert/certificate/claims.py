"""What flows from a search to the verifier, the pictures and the exporters."""

from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING, NamedTuple, Protocol, TypeAlias

from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Algorithm

if TYPE_CHECKING:
    from rdvcert.certificate.counterexample.types import Counterexample
    from rdvcert.certificate.frames.types import FramesProof
    from rdvcert.certificate.ranking.types import Proof
    from rdvcert.certificate.zones.types import ZoneProof

Evidence: TypeAlias = "Proof | ZoneProof | FramesProof | Counterexample"
"""About one algorithm."""

NONE = "none"
"""The verdict of a claim about many algorithms: none of them gathers."""


class Verdict(StrEnum):
    GATHERS = "gathers"
    FAILS = "fails"
    UNDECIDED = "undecided"


class Heading(NamedTuple):
    """What is said of a claim before its evidence."""

    subject: str
    """The algorithm's name, or words for the algorithms that a `none` is about."""
    name: str
    """The same for a file name."""
    colors: tuple[str, ...]
    verdict: str


class Claim(Protocol):
    """The content of a certificate of any kind, with its evidence."""

    @property
    def kind(self) -> str:
        """One of those in `kinds.py`."""

    @property
    def settings(self) -> Settings: ...

    @property
    def heading(self) -> Heading: ...


@dataclass(frozen=True)
class Certificate:
    """A claim about one algorithm."""

    algorithm: Algorithm
    settings: Settings
    verdict: Verdict
    evidence: Evidence

    @property
    def kind(self) -> str:
        return self.evidence.kind

    @property
    def heading(self) -> Heading:
        name = self.algorithm.name
        return Heading(name, name, self.algorithm.colors, self.verdict.value)
