"""The verifier of counterexamples."""

from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.certificate.counterexample.execution import replay
from rdvcert.certificate.counterexample.lasso import verify_agreement, verify_lasso
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.obligations import (
    finite_system,
    require_real,
    require_verdict,
)
from rdvcert.model.control import Controls
from rdvcert.model.settings import Model


def verify(certificate: Certificate) -> None:
    assert isinstance(certificate.evidence, Counterexample)
    controls = Controls.of(certificate.algorithm, certificate.settings)
    require_verdict(certificate, verify_counterexample(controls, certificate.evidence))


def verify_counterexample(controls: Controls, counterexample: Counterexample) -> Verdict:
    """Check a lasso and an execution, as far as it has them. Return the verdict that they show."""
    lasso, execution = counterexample.lasso, counterexample.execution
    if lasso is None:
        require_real(controls)
    else:
        verify_lasso(finite_system(controls), lasso)
    if execution is None:
        return Verdict.FAILS if controls.settings.model is Model.PUBLISHED else Verdict.UNDECIDED
    replayed = replay(controls, execution)
    if lasso is not None:
        verify_agreement(lasso, execution, replayed)
    return Verdict.FAILS
