"""Certificates of every kind behind one face, and what can be made of them."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from rdvcert.api import arguments
from rdvcert.api.arguments import PathLike
from rdvcert.api.specs import warnings_about
from rdvcert.certificate.document import parse_document
from rdvcert.certificate.filenames import stem_of
from rdvcert.certificate.format import read_certificate
from rdvcert.certificate.loading import is_about_a_search
from rdvcert.certificate.rejection import Rejected
from rdvcert.certificate.types import Certificate
from rdvcert.certificate.verifier import verify_certificate
from rdvcert.errors import InputError
from rdvcert.model.settings import Settings

if TYPE_CHECKING:
    from rdvcert.export.coq.verdicts import Claim
    from rdvcert.render.pictures import Picture


VIEWS = ("states", "lasso", "timeline", "rules")
"""As in `render.pictures`, which takes too long to import for their names alone."""


class Evidence(NamedTuple):
    """A certificate that has been read, and what it claims."""

    content: "Claim"
    subject: str
    """The algorithm's name, or words for the tables that a `none` is about."""
    name: str
    """The same for a file name."""
    colors: tuple[str, ...]
    settings: Settings
    verdict: str
    verify: Callable[[], str | None]
    """Raises `Rejected`, or returns any remark on what the evidence shows."""

    @classmethod
    def of(cls, certificate: Certificate) -> "Evidence":
        name, colors = certificate.algorithm.name, certificate.algorithm.colors
        claim = name, name, colors, certificate.settings, certificate.verdict.value
        return cls(certificate, *claim, lambda: verify_certificate(certificate))

    @property
    def stem(self) -> str:
        stem = stem_of(self.name, self.colors, self.settings)
        return stem if isinstance(self.content, Certificate) else f"{stem}.{self.verdict}"

    @property
    def warnings(self) -> tuple[str, ...]:
        content = self.content
        return warnings_about(content.algorithm) if isinstance(content, Certificate) else ()

    @property
    def certificate(self) -> Certificate:
        """For what only the certificate of one algorithm has."""
        if not isinstance(self.content, Certificate):
            raise InputError("this certificate is about a whole search, not about one algorithm")
        return self.content


def read(data: bytes) -> Evidence:
    document = parse_document(data)
    if not is_about_a_search(document):
        return Evidence.of(read_certificate(document))

    from rdvcert.certificate.adversary.format import is_about_any_colors, read_impossibility
    from rdvcert.certificate.adversary.verifier import verify_impossibility
    from rdvcert.certificate.exhaustion.format import NONE, read_exhaustion
    from rdvcert.certificate.exhaustion.verifier import verify_exhaustion

    if is_about_any_colors(document):
        found = read_impossibility(document)
        subject = f"algorithms with {found.lights} lights and any number of colors"
        claim = subject, f"{found.lights.title()}Any", found.colors, found.settings, NONE
        return Evidence(found, *claim, lambda: verify_impossibility(found))
    searched = read_exhaustion(document)
    space = searched.space
    claim = f"tables with {space.name}", space.label, space.colors, searched.settings, NONE
    return Evidence(searched, *claim, lambda: verify_exhaustion(searched).statement)


def read_valid(data: bytes) -> Evidence:
    """For drawing and exporting, to which an invalid certificate is bad input."""
    evidence = read(data)
    try:
        evidence.verify()
    except Rejected as rejection:
        raise InputError(f"invalid certificate: {rejection}") from None
    return evidence


def picture_of(
    certificate: Certificate, view: str | None, full: bool, caption: bool, width: str | None
) -> "Picture":
    from rdvcert.render.pictures import draw, fitting_views

    full, caption = arguments.flag("full", full), arguments.flag("caption", caption)
    if view is None:
        view = "states" if full else fitting_views(certificate)[0]
    return draw(certificate, view, full=full, captioned=caption, width=width)


class HasEvidence(ABC):
    """What a `Result` and a `Verification` offer alike."""

    @abstractmethod
    def _data(self) -> bytes:
        """The certificate's file."""

    def picture(
        self,
        view: str | None = None,
        *,
        full: bool = False,
        caption: bool = True,
        width: str | None = None,
    ) -> "Picture":
        """Draw `timeline`, `lasso`, `states` or `rules`; by default the first of them that it has.

        `full` folds no states, and `width`, such as `"12.2cm"`, lays it out for a paper.
        """
        return picture_of(read_valid(self._data()).certificate, view, full, caption, width)

    def export(self, to: str, path: PathLike, *, two_digits: bool = False) -> Path:
        """Write `promela`, `itf` or `code` to a file, or `coq` to a folder. Return the file."""
        from rdvcert.api.exporting import export

        return export(read_valid(self._data()), to, path, two_digits)
