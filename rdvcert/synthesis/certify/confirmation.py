"""Asking real robots about the lassos on which an answer rests."""

from collections.abc import Sequence
from dataclasses import dataclass

from rdvcert.certificate.claims import Verdict
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.exhaustion.types import Rules, Space
from rdvcert.model.settings import Settings
from rdvcert.model.system import System
from rdvcert.synthesis.certify.lifting import lifted
from rdvcert.synthesis.encoding import Encoding, Partial
from rdvcert.synthesis.findings import Finding, Standing
from rdvcert.synthesis.refute.reality import decide_cheaply, decide_hastily
from rdvcert.synthesis.run.clock import Clock
from rdvcert.synthesis.run.journal import Journal
from rdvcert.synthesis.run.workers import Workers


@dataclass(frozen=True)
class _Inquiry:
    """A task for a worker: whether a blocked table fails and, if that is `wanted`, how."""

    rules: Partial
    decoded: Rules
    space: Space
    settings: Settings
    wanted: bool

    def __call__(self) -> tuple[Partial, bool, Counterexample | None]:
        system = System(len(self.space.colors), self.space.table(self.decoded), self.settings)
        if not self.wanted:
            return self.rules, decide_hastily(system)[1].verdict is Verdict.FAILS, None
        cheap, decision = decide_cheaply(system)
        if not isinstance(evidence := decision.evidence, Counterexample):
            return self.rules, False, None
        counterexample = evidence if cheap is system else lifted(system, evidence)
        return self.rules, decision.verdict is Verdict.FAILS, counterexample


def confirm(
    blocked: Sequence[Partial],
    encoding: Encoding,
    journal: Journal,
    workers: Workers,
    clock: Clock,
    *,
    with_counterexamples: bool,
) -> None:
    """Withdraw from the journal each lasso behind which no execution is found."""
    space, settings = encoding.space, encoding.settings
    tasks = (
        _Inquiry(rules, encoding.decode(rules), space, settings, with_counterexamples)
        for rules in blocked
    )
    left = len(blocked)
    for rules, fails, counterexample in workers.results(lambda: next(tasks, None), clock):
        if journal.findings[rules] is Standing.LASSO:
            journal.add_findings([Finding(rules, Standing.FAILS if fails else Standing.WITHDRAWN)])
        if counterexample and rules in journal.findings:
            journal.add_counterexample(rules, counterexample)
        left -= 1
        clock.status = f"no table is left; {left:,} lassos still to be worked out"
    if left:
        clock.stop_if_late()
