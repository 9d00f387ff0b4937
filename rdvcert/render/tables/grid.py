"""Verdicts in rows and columns. A grid holds no evidence, so a long one takes little memory."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from rdvcert.certificate.claims import Verdict
from rdvcert.model.settings import Model, Settings
from rdvcert.render.claims import PUBLISHED_CAVEAT

PAST_LIMIT = "limit"
LIMIT_MEANING = "the check was stopped at a limit, and has no verdict"
DISTANCE_NOTE = "The distance is that at the start, in units of δ."

USUAL = ("algorithm", "moves", "start")
DEFAULTS = {
    "bound": "none",
    "faults": "none",
    "goal": "gather",
    "distance": "any",
    "sides": "private",
}


class Cell(NamedTuple):
    algorithm: str
    colors: tuple[str, ...]
    settings: Settings
    verdict: Verdict | None
    """`None` if the check was stopped at a limit."""
    warnings: tuple[str, ...] = ()
    """For the report. Past a limit, they say which."""

    @property
    def word(self) -> str:
        return self.verdict.value if self.verdict else PAST_LIMIT

    @property
    def labels(self) -> dict[str, str]:
        """The algorithm, and all settings."""
        return {"algorithm": self.algorithm, **DEFAULTS, **self.settings.as_text(self.colors)}


@dataclass(frozen=True)
class Grid:
    """Every row has the same schedulers, and all have one model."""

    rows: tuple[tuple[Cell, ...], ...]

    @classmethod
    def of(cls, cells: Iterable[Cell], columns: int) -> "Grid":
        """The cells come row by row."""
        rest = iter(cells)
        return cls(tuple(iter(lambda: tuple(islice(rest, columns)), ())))

    @property
    def schedulers(self) -> list[str]:
        return [cell.settings.scheduler.name for cell in self.rows[0]]

    @property
    def model(self) -> Model:
        return self.rows[0][0].settings.model

    @cached_property
    def headings(self) -> list[str]:
        """Of the columns before the verdicts. A setting that no row changes has none."""
        used = {key for first, *_ in self.rows for key in first.settings.as_text(first.colors)}
        return [*USUAL, *(key for key in DEFAULTS if key in used)]

    def labels(self, row: tuple[Cell, ...]) -> list[str]:
        labels = row[0].labels
        return [labels[key] for key in self.headings]

    def notes(self, plain: bool = False) -> list[str]:
        """A table that is pasted elsewhere must not pass for something that it is not.

        `plain` text names the default model only if some setting is beyond the usual.
        """
        unusual = self.model is Model.ZONES or len(self.headings) > len(USUAL)
        notes = {
            f"Model: {self.model}.": unusual or not plain,
            PUBLISHED_CAVEAT: self.model is Model.PUBLISHED,
            DISTANCE_NOTE: "distance" in self.headings,
            f"{PAST_LIMIT}: {LIMIT_MEANING}.": not all(c.verdict for r in self.rows for c in r),
        }
        return [note for note, applies in notes.items() if applies]
