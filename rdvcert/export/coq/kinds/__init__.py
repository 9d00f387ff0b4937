"""A file for each kind of evidence, named as in `certificate/kinds.py`, with `source(claim)`.

The claim fixes what the theorem says, and the evidence is its proof.
"""

from importlib import import_module

from rdvcert.certificate.claims import Claim
from rdvcert.export.coq.source import Source


def coq_source(claim: Claim) -> Source:
    source: Source = import_module(f"{__name__}.{claim.kind}").source(claim)
    return source
