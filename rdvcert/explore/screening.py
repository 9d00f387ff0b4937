"""Verdicts for a long list of like algorithms, when no certificate is wanted.

A failing execution meets only a few rules, and so refutes every table that has them. Most tables
of a list fall to one that was found earlier. The verifier replays it for each.
"""

from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, ValuesView
from dataclasses import replace

from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.kinds import verify_certificate
from rdvcert.certificate.rejection import Rejected
from rdvcert.model.settings import Model, Settings
from rdvcert.spec.algorithm import Action, Algorithm, Observation, Table

_MOST_KEPT = 500  # for each choice of settings

_Refutation = tuple[dict[Observation, Action], Counterexample]
"""The rules that an execution meets, and that execution."""


class Refutations:
    def __init__(self) -> None:
        self._known: dict[tuple[Settings, int], deque[_Refutation]]
        self._known = defaultdict(lambda: deque(maxlen=_MOST_KEPT))

    def learn(self, certificate: Certificate) -> None:
        """Only what the finite abstraction has led to is kept, as a check would find that too."""
        algorithm, settings = certificate.algorithm, certificate.settings
        evidence = certificate.evidence
        if not (isinstance(evidence, Counterexample) and evidence.lasso and evidence.execution):
            return
        if settings.model is Model.SOUND:
            watched, real = _Watched(algorithm.table), Counterexample(None, evidence.execution)
            watching = replace(algorithm, table=watched)
            verify_certificate(Certificate(watching, settings, Verdict.FAILS, real))
            self._known[settings, len(algorithm.colors)].appendleft((watched.met, real))

    def refute(self, algorithm: Algorithm, settings: Settings) -> bool:
        """Whether the verifier accepts a known execution for this algorithm."""
        known, rules = self._known[settings, len(algorithm.colors)], algorithm.table.items()
        real = next((real for met, real in known if met.items() <= rules), None)
        if real is None:
            return False
        try:
            verify_certificate(Certificate(algorithm, settings, Verdict.FAILS, real))
        except Rejected:  # as it does if another rule measures distances
            return False
        return True


class _Watched(Mapping[Observation, Action]):
    """A table that notes which of its rules are looked up."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self.met: dict[Observation, Action] = {}

    def __getitem__(self, seen: Observation) -> Action:
        return self.met.setdefault(seen, self._table[seen])

    def __iter__(self) -> Iterator[Observation]:
        return iter(self._table)

    def __len__(self) -> int:
        return len(self._table)

    def values(self) -> ValuesView[Action]:
        return self._table.values()  # going through all is no look-up
