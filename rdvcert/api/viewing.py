"""What the page shows: the settings on offer, and the parts of a certificate one at a time."""

from collections.abc import Iterator
from enum import Enum
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple, get_type_hints

from rdvcert.api import evidence
from rdvcert.api.exporting import write_coq
from rdvcert.certificate.claims import Certificate, Claim
from rdvcert.certificate.loading import about_one
from rdvcert.model.settings import Settings
from rdvcert.render.markup import tag
from rdvcert.render.pictures.views import View, figures, fitting_views, picture_path
from rdvcert.render.report import cell
from rdvcert.spec.algorithm import Algorithm, StartKind
from rdvcert.spec.decoding import decode


class Section(NamedTuple):
    heading: str
    html: str


class Drawing(NamedTuple):
    file: str
    html: str
    """Its `img` has no source yet."""
    svg: str


def choices() -> dict[str, list[str] | None]:
    """Each setting but the scheduler, with its values if they can be listed."""
    return {
        name: [each.value for each in kind] if _is_enum(kind) else None
        for name, kind in get_type_hints(Settings).items()
        if name != "scheduler"
    }


def _is_enum(kind: object) -> bool:
    return isinstance(kind, type) and issubclass(kind, Enum)


def starts(algorithm: Algorithm) -> list[str]:
    """Those of one word."""
    return [*StartKind, *algorithm.colors]


def has_holes(algorithm: Algorithm) -> bool:
    return bool(algorithm.holes)


def text_in(data: bytes) -> str:
    return decode(data)[0]


class Viewer:
    """Of a certificate that has been verified."""

    def __init__(self, claim: Claim) -> None:
        self._claim = claim
        self.stem = evidence.stem(claim)
        self.algorithm = claim.algorithm if isinstance(claim, Certificate) else None

    def story(self) -> Section:
        if isinstance(self._claim, Certificate):
            return Section(*cell.evidence(self._claim))
        return Section("Evidence", tag("pre", "\n".join(evidence.story(self._claim))))

    def views(self) -> Iterator[tuple[str, str]]:
        """Each with its heading."""
        if isinstance(self._claim, Certificate):
            yield from ((view, cell.HEADINGS[view]) for view in fitting_views(self._claim))

    def draw(self, name: str) -> Drawing:
        view = View(name)
        figure = next(figures(about_one(self._claim), view))
        svg, path = figure.svg(), picture_path(Path(self.stem), view)
        picture = cell.Picture(path, svg.width, svg.height, figure.description)
        return Drawing(path.name, cell.framed(view, picture, None), svg.text)

    def write_coq(self, folder: Path) -> None:
        write_coq([self._claim], folder)


@lru_cache(maxsize=1)  # the parts of one certificate are asked for in a row
def viewer(certificate: bytes) -> Viewer:
    return Viewer(evidence.read(certificate))
