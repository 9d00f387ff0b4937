"""Certificates of every kind: reading them, and what can be made of them."""

from typing import TYPE_CHECKING

from rdvcert.api import arguments
from rdvcert.api.specs import warnings_about
from rdvcert.certificate.claims import NONE, Certificate, Claim
from rdvcert.certificate.document import parse_document
from rdvcert.certificate.filenames import stem_of
from rdvcert.certificate.kinds import read_certificate, verify_certificate
from rdvcert.certificate.loading import about_one
from rdvcert.certificate.rejection import Rejected
from rdvcert.errors import InputError

if TYPE_CHECKING:
    from rdvcert.render.pictures import Picture


VIEWS = ("states", "lasso", "timeline", "rules")
"""As in `render.pictures`, which takes too long to import for their names alone."""


def read(data: bytes) -> Claim:
    return read_certificate(parse_document(data))


def read_valid(data: bytes) -> Claim:
    """For drawing and exporting, to which an invalid certificate is bad input."""
    claim = read(data)
    try:
        verify_certificate(claim)
    except Rejected as rejection:
        raise InputError(f"invalid certificate: {rejection}") from None
    return claim


def stem(claim: Claim) -> str:
    """The name of its file, without an ending."""
    heading = claim.heading
    question = stem_of(heading.name, heading.colors, claim.settings)
    return f"{question}.{NONE}" if heading.verdict == NONE else question


def warnings_of(claim: Claim) -> tuple[str, ...]:
    return warnings_about(claim.algorithm) if isinstance(claim, Certificate) else ()


def story(claim: Claim) -> list[str]:
    from rdvcert.render.story import explanation  # a table of verdicts tells no stories

    return explanation(claim)


def picture_of(
    claim: Claim, view: str | None, full: bool, caption: bool, width: str | None
) -> "Picture":
    from rdvcert.render.pictures import draw, fitting_views

    certificate = about_one(claim)
    full, caption = arguments.flag("full", full), arguments.flag("caption", caption)
    if view is None:
        view = "states" if full else fitting_views(certificate)[0]
    return draw(certificate, view, full=full, captioned=caption, width=width)
