"""The verifier: one pass over the evidence, and no search.

It takes the table from the spec and the steps from the model, and believes nothing else.
docs/certificates.md lists the obligations under the names that a rejection gives.
"""

from rdvcert.certificate.counterexample.execution import replay
from rdvcert.certificate.counterexample.lasso import verify_agreement, verify_lasso
from rdvcert.certificate.ranking.verifier import verify_proof
from rdvcert.certificate.rejection import Rejected
from rdvcert.certificate.types import Certificate, Counterexample, Proof, Verdict, ZoneProof
from rdvcert.model.control import Controls
from rdvcert.model.settings import Model
from rdvcert.model.system import System


def verify_certificate(certificate: Certificate) -> None:
    """Return if the certificate is valid; otherwise raise `Rejected`."""
    controls = Controls.of(certificate.algorithm, certificate.settings)
    evidence, shown = certificate.evidence, Verdict.GATHERS
    if isinstance(evidence, Proof):
        verify_proof(_finite(controls), evidence)
    elif isinstance(evidence, ZoneProof):
        from rdvcert.certificate.zones.verifier import (
            verify_zone_proof,  # most runs never need these
        )
        from rdvcert.model.zones import Line

        _require_real(controls)
        verify_zone_proof(Line.like(controls), evidence)
    else:
        shown = verify_counterexample(controls, evidence)
    if certificate.verdict is not shown:
        raise Rejected("verdict", f"the claim is '{certificate.verdict}', the evidence '{shown}'")


def verify_counterexample(controls: Controls, counterexample: Counterexample) -> Verdict:
    """Check a lasso and an execution, as far as it has them. Return the verdict that they show."""
    lasso, execution = counterexample.lasso, counterexample.execution
    if lasso is None:
        _require_real(controls)
    else:
        verify_lasso(_finite(controls), lasso)
    if execution is None:
        return Verdict.FAILS if controls.settings.model is Model.PUBLISHED else Verdict.UNDECIDED
    replayed = replay(controls, execution)
    if lasso is not None:
        verify_agreement(lasso, execution, replayed)
    return Verdict.FAILS


def _finite(controls: Controls) -> System:
    if controls.measures:
        raise Rejected("model", "a finite abstraction knows no distance tests and no move lengths")
    if controls.settings.model is Model.ZONES:
        raise Rejected(
            "model", "the claim names zones, and the evidence is of a finite abstraction"
        )
    return System.like(controls)


def _require_real(controls: Controls) -> None:
    if controls.settings.model is Model.PUBLISHED:
        raise Rejected("model", "the published model needs a ranking or a lasso of its own states")
