"""A proof by rankings as a theorem."""

from rdvcert.certificate.claims import Certificate
from rdvcert.export.coq.evidence import plain_argument, ranking_argument
from rdvcert.export.coq.source import Source
from rdvcert.export.coq.verdicts import general_source, is_plain, plain_source, require_frameless


def source(certificate: Certificate) -> Source:
    require_frameless(certificate)
    if is_plain(certificate):
        return plain_source(certificate, plain_argument)
    return general_source(certificate, ranking_argument)
