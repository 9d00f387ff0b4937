"""What a search returns."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from rdvcert.spec.algorithm import Algorithm


@dataclass(frozen=True, kw_only=True)
class SearchResult:
    result: Literal["found", "none", "incomplete"]
    colors: int
    statement: str
    """What the result shows, in plain words."""
    count: int | None = None
    """How many tables gather, renamings counted apart; `None` unless they were all counted."""
    algorithms: tuple[Algorithm, ...] = ()
    """Each has passed `check`."""
    refuted: bool = False
    """Whether no table really gathers. If not, `none` says only that no table has a proof."""
    specs: tuple[Path, ...] = ()
    certificates: tuple[Path, ...] = ()
    """One for each spec, or the one of a `none`."""
    warnings: tuple[str, ...] = ()
    fewer: tuple["SearchResult", ...] = ()
    """After a minimal search, the `none` of each smaller number of colors."""

    def __bool__(self) -> bool:
        return self.result == "found"
