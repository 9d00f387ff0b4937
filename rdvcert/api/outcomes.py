"""What every outcome that holds a certificate offers."""

from abc import ABC, abstractmethod
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rdvcert.api.arguments import PathLike
from rdvcert.api.evidence import picture_of, read_valid, story
from rdvcert.certificate.claims import Certificate

if TYPE_CHECKING:
    from rdvcert.render.pictures import Picture


class HasEvidence(ABC):
    """What a `Result` and a `Verification` offer alike."""

    @abstractmethod
    def _data(self) -> bytes:
        """The certificate's file."""

    def explain(self) -> str:
        """The evidence in plain words: for a counterexample, its story."""
        return "\n".join(story(read_valid(self._data())))

    @property
    def counterexample(self) -> list[dict[str, Any]] | None:
        """The start and each step as a dictionary; `None` if the evidence has no steps."""
        from rdvcert.render.story import story_of
        from rdvcert.render.story.records import records

        claim = read_valid(self._data())
        told = story_of(claim) if isinstance(claim, Certificate) else None
        return records(told) if told else None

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
        return picture_of(read_valid(self._data()), view, full, caption, width)

    def export(self, to: str, path: PathLike, *, two_digits: bool = False) -> Path:
        """Write `promela`, `itf` or `code` to a file, or `coq` to a folder. Return the file."""
        from rdvcert.api.exporting import export

        return export(read_valid(self._data()), to, path, two_digits)
