"""What is claimed of the completions of a spec, or of the tables near it, and the evidence."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple

from rdvcert.certificate.claims import NONE, Heading
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.sketch.space import Space
from rdvcert.model.settings import Settings

Chosen = Mapping[int, int]
"""A partial table: for some slots, the number of an option."""


def entries_text(count: int) -> str:
    return "1 entry" if count == 1 else f"{count} entries"


class Blocked(NamedTuple):
    """A partial table with a counterexample, which every table that contains it has too."""

    chosen: Chosen
    question: int
    """The position of the scheduler under which it fails."""
    counterexample: Counterexample


class Split(NamedTuple):
    """Whichever option this slot has, the fact of that case applies."""

    slot: int
    cases: tuple[int, ...]
    """For each option, a position among the facts."""


class Spent(NamedTuple):
    """If these slots use up all changes, the other entries are as the user wrote them."""

    changed: tuple[int, ...]
    fact: int


@dataclass(frozen=True)
class Tables:
    """The tables of a space that have at most some changes, and what is asked of each."""

    space: Space
    questions: tuple[Settings, ...]
    """They differ only in their scheduler. A table must gather under all."""
    changes: int | None = None
    """`None` for any number."""

    @property
    def settings(self) -> Settings:
        """For words and file names only: its scheduler is named after all of them."""
        first = self.questions[0]
        name = "+".join(each.scheduler.name for each in self.questions)
        return replace(first, scheduler=replace(first.scheduler, name=name))

    @property
    def heading(self) -> Heading:
        space, tables = self.space, "completions" if self.space.algorithm.holes else "repairs"
        subject = f"{tables} of {space.algorithm.name}"
        name = f"{space.algorithm.name}-{tables}{'-keep' * space.keep}"
        if space.added:
            subject += f" with {len(space.colors)} colors"
            name += f"-{len(space.colors)}-colors"
        if self.changes is not None:
            subject += f" in at most {entries_text(self.changes)}"
            name += f"-within-{self.changes}"
        return Heading(subject, name, space.colors, NONE)


@dataclass(frozen=True, kw_only=True)
class Exclusion(Tables):
    """The claim that none of these tables gathers."""

    kind: ClassVar = "sketch"

    blocked: tuple[Blocked, ...]
    undecided: tuple[Chosen, ...]
    """Whole tables, of which nothing is claimed."""
    steps: tuple[Split | Spent, ...]
    """The facts are the blocked tables, the undecided ones, and then one for each step."""

    @property
    def heading(self) -> Heading:
        heading = super().heading
        but = f", but for {len(self.undecided):,} undecided" if self.undecided else ""
        return heading._replace(subject=heading.subject + but)

    @property
    def refuted(self) -> bool:
        """Whether it shows that no table really gathers."""
        real = all(each.counterexample.execution for each in self.blocked)
        return real and not self.undecided
