"""A file for each kind of evidence, named as in `certificate/kinds.py`, with `lines(claim)`."""

from importlib import import_module

from rdvcert.certificate.claims import Claim


def explanation(claim: Claim) -> list[str]:
    """The evidence of a valid certificate, as lines for a terminal."""
    return list(import_module(f"{__name__}.{claim.kind}").lines(claim))
