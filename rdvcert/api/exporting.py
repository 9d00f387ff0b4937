"""`export`: evidence and models in other tools' formats."""

import re
from collections.abc import Sequence
from pathlib import Path

from rdvcert.api import arguments
from rdvcert.api.arguments import PathLike
from rdvcert.api.evidence import stem
from rdvcert.api.sources import Subject, evidence_of, question_of
from rdvcert.api.specs import warnings_about
from rdvcert.certificate.claims import Claim
from rdvcert.certificate.loading import about_one
from rdvcert.errors import InputError
from rdvcert.explore.batch import Question
from rdvcert.explore.limits import DEFAULT_LIMITS, Limits
from rdvcert.files import numbered, write_atomically
from rdvcert.spec.code import code_string

TARGETS = ("coq", "promela", "itf", "code")

_ONE_DIGIT_AND_PLACE = re.compile("[0-9][sd]_")
_UNREADABLE = (
    "synth-light's own parser refuses one-digit guards with s and d; "
    "--two-digits writes the same rules in a form that it reads"
)


def export(claim: Claim, to: str, path: PathLike, two_digits: bool) -> Path:
    to, place = arguments.one_of("export format", to, TARGETS), arguments.path("path", path)
    require_fitting(to, arguments.flag("two_digits", two_digits))
    if to == "coq":
        return write_coq([claim], place)[0]
    write_atomically(place, text_of(claim, to, two_digits)[0])
    return place


def require_fitting(to: str, two_digits: bool) -> None:
    if two_digits and to != "code":
        raise InputError(f"only a code string has a two-digit form, not {to}")


def text_of(
    subject: Subject, to: str, two_digits: bool, limits: Limits = DEFAULT_LIMITS
) -> tuple[str, tuple[str, ...]]:
    """With the warnings. Only a trace needs a check, so SPIN can get what is past the limits."""
    if to == "itf":
        from rdvcert.export.itf import itf_trace

        claim, warnings = evidence_of(subject, limits)
        return itf_trace(about_one(claim)), warnings
    algorithm, settings = question_of(subject)
    warnings = warnings_about(algorithm)
    if to == "promela":
        from rdvcert.export.promela import certificate_model, promela_model, zones_warning

        if isinstance(subject, Question):
            return promela_model(algorithm, settings), warnings
        certificate = about_one(subject)
        doubt = zones_warning(certificate)
        return certificate_model(certificate), (*warnings, doubt) if doubt else warnings
    code = code_string(algorithm, two_digits)
    return f"{code}\n", (*warnings, _UNREADABLE) if _ONE_DIGIT_AND_PLACE.match(code) else warnings


def write_coq(claims: Sequence[Claim], folder: Path) -> list[Path]:
    """One folder proves them all. Returns the file of each."""
    from rdvcert.export.coq import write_project

    by_key: dict[str, Claim] = {}
    keys = [
        next(key for key in numbered(stem(claim)) if by_key.setdefault(key, claim) == claim)
        for claim in claims
    ]
    files = write_project(by_key, folder)
    return [files[key] for key in keys]
