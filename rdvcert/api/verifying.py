"""`verify`: whether a certificate shows what it claims."""

import os
from dataclasses import dataclass, replace
from typing import Any

from rdvcert.api import arguments
from rdvcert.api.arguments import PathLike
from rdvcert.api.checking import Result
from rdvcert.api.evidence import read, warnings_of
from rdvcert.api.outcomes import HasEvidence
from rdvcert.api.searching import SearchResult
from rdvcert.api.sources import certificates_in
from rdvcert.certificate.claims import Claim
from rdvcert.certificate.kinds import verify_certificate
from rdvcert.certificate.loading import naming, read_file
from rdvcert.certificate.rejection import Rejected
from rdvcert.errors import InputError
from rdvcert.model.settings import Model
from rdvcert.render.claims import PUBLISHED_CAVEAT

_ABSTRACT_THEOREM = "The theorem is about the abstraction, not about real robots."


@dataclass(frozen=True, kw_only=True)
class Verification(HasEvidence):
    """The outcome of `verify`: what a certificate claims, and whether its evidence shows that."""

    valid: bool
    algorithm: str
    scheduler: str
    moves: str
    start: str
    model: str
    bound: int | None = None
    faults: str = "none"
    goal: str = "gather"
    distance: str | None = None
    sides: str = "private"
    verdict: str
    obligation: str | None = None
    """If the certificate is invalid, the name of the obligation that breaks."""
    detail: str | None = None
    """If it is invalid, where it breaks. Otherwise any remark on what it shows."""
    theorem: str | None = None
    """The statement that Coq has proved, if it was asked."""
    assumptions: tuple[str, ...] = ()
    """The axioms on which that theorem rests."""
    rules: str | None = None
    """The rules that the theorem's algorithm has, as Coq has read them."""
    settings: str = ""
    """All settings of the claim, in words."""
    warnings: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.valid

    def _data(self) -> bytes:
        data: bytes = vars(self).get("_file", b"")
        return data


def verify(
    certificate: Result | SearchResult | bytes | PathLike, *, coq: bool = False
) -> Verification:
    """Check a certificate: a file, its bytes, or that of a result. With `coq`, Coq does too.

    Evidence that does not hold gives `valid=False`. What is no certificate raises `InputError`.
    """
    coq = arguments.flag("coq", coq)
    if isinstance(certificate, SearchResult):
        return _verify_search(certificate, coq)
    if isinstance(certificate, Result):
        return _verify(certificate.certificate, coq)
    if isinstance(certificate, bytes | bytearray):
        return _verify(bytes(certificate), coq)
    if isinstance(certificate, str) and certificate.lstrip().startswith("{"):
        raise InputError("a string is taken for a path; pass a certificate's text as bytes")
    path = arguments.path("a certificate", certificate, "a path, bytes, or a result")
    if os.path.isdir(path):
        held = len(certificates_in(path))
        raise InputError(f"{path} is a folder with {held or 'no'} certificates, and one is needed")
    data = read_file(path)
    with naming(path):
        return _verify(data, coq)


def _verify_search(result: SearchResult, coq: bool) -> Verification:
    """That of its first certificate, unless another of them is invalid."""
    if not result.evidence:
        raise InputError(f"this search is {result.result}, and has no certificate")
    outcomes = [_verify(data, coq) for data in result.evidence]
    for fewer in (each for part in result.parts or [result] for each in part.fewer):
        # Coq has no theorem for a `none` that is not refuted.
        outcomes += (_verify(data, coq and fewer.refuted) for data in fewer.evidence)
    return next((outcome for outcome in outcomes if not outcome), outcomes[0])


def _verify(data: bytes, coq: bool) -> Verification:
    claim = read(data)
    heading = claim.heading
    settings: dict[str, Any] = claim.settings.record(heading.colors)
    outcome = Verification(
        valid=True,
        algorithm=heading.subject,
        **settings,
        verdict=heading.verdict,
        settings=claim.settings.describe(heading.colors),
        warnings=warnings_of(claim),
    )
    caveat = PUBLISHED_CAVEAT if claim.settings.model is Model.PUBLISHED else None
    try:
        outcome = replace(outcome, detail=verify_certificate(claim) or caveat)
        if coq:
            outcome = _with_theorem(outcome, claim)
    except Rejected as broken:
        outcome = replace(outcome, valid=False, obligation=broken.obligation, detail=broken.detail)
    vars(outcome)["_file"] = data  # no field, so that `asdict` of a verification stays JSON
    return outcome


def _with_theorem(outcome: Verification, claim: Claim) -> Verification:
    from rdvcert.export.coq import prove

    theorem = prove(claim)
    return replace(
        outcome,
        detail=outcome.detail or (None if theorem.about_plane else _ABSTRACT_THEOREM),
        theorem=f"{theorem.name} : {theorem.statement}",
        assumptions=theorem.assumptions,
        rules=theorem.rules,
    )
