"""A counterexample as a theorem."""

from collections.abc import Sequence

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.counterexample.format import fits_first_format
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.rejection import Rejected
from rdvcert.export.coq.argument import Argument
from rdvcert.export.coq.evidence import plain_argument
from rdvcert.export.coq.executions import execution_argument
from rdvcert.export.coq.source import Source
from rdvcert.export.coq.verdicts import general_source, is_plain, plain_source


def source(certificate: Certificate) -> Source:
    assert isinstance(certificate.evidence, Counterexample)
    if is_plain(certificate) and fits_first_format(certificate.evidence):
        return plain_source(certificate, plain_argument)
    return general_source(certificate, _argument)


def _argument(certificate: Certificate, colors: Sequence[str]) -> Argument:
    assert isinstance(certificate.evidence, Counterexample)
    if certificate.evidence.execution is None:
        raise Rejected("verdict", f"the claim is '{certificate.verdict}', the evidence 'undecided'")
    return execution_argument(certificate, colors)
