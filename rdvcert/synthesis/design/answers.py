"""From a sketch, or a table to repair, to verified answers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice
from math import prod
from typing import NamedTuple

from rdvcert.certificate.claims import Verdict
from rdvcert.certificate.document import parse_document
from rdvcert.certificate.filenames import stem_of
from rdvcert.certificate.sketch.format import read
from rdvcert.certificate.sketch.space import Space
from rdvcert.certificate.sketch.types import Tables, entries_text
from rdvcert.certificate.sketch.verifier import verify
from rdvcert.errors import LimitError
from rdvcert.explore.checker import check
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Algorithm, Goal
from rdvcert.spec.loading import is_bundled_name
from rdvcert.spec.words import fold
from rdvcert.synthesis.design.settling import Search
from rdvcert.synthesis.design.writing import completed, repaired
from rdvcert.synthesis.encoding import Partial
from rdvcert.synthesis.outcome import Answer, Options, Solution
from rdvcert.synthesis.question import PALETTE
from rdvcert.synthesis.run.clock import Clock
from rdvcert.synthesis.run.workers import hire


@dataclass(frozen=True)
class Asked:
    tables: Tables
    ending: str = ""
    """Of the names of its files, which would else be those of the user's own checks."""

    @property
    def name(self) -> str:
        return self.tables.heading.name

    @property
    def title(self) -> str:
        return f"{self.tables.heading.subject}, {self.tables.settings.scheduler.name}"

    @property
    def colors(self) -> int:
        return len(self.tables.space.colors)

    def stem(self, name: str) -> str:
        return stem_of(name, self.tables.space.colors, self.tables.settings) + self.ending

    def record(self) -> dict[str, object]:
        space = self.tables.space
        return {
            "lights": space.algorithm.lights.value,
            "colors": self.colors,
            "any_colors": False,
            "class_l": False,
            "keep": space.keep,
            **self.tables.settings.record(space.colors),
        }


class Design(NamedTuple):
    answers: list[Answer]
    """A `found` for each scheduler, with the same tables. Or else one answer."""
    fewer: Sequence[Answer] = ()
    """The `none` for one change fewer, or for fewer colors."""
    changes: int | None = None
    least: bool = False


def complete(tables: Tables, options: Options, clock: Clock) -> Design:
    clock.subject = Asked(tables).title
    with hire(options.jobs, options.cluster) as workers:
        search = Search(tables, options.out, workers, clock)
        try:
            if found := search.solutions(None, options.every):
                answers = _completions(search, found, options, clock)
            else:
                answers = [replace(_none(search, None), count=0 if options.every else None)]
        except LimitError as limit:
            return Design([_stopped(search, limit, clock)])
    search.journal.discard()
    return Design(answers)


def _completions(
    search: Search, found: list[Partial], options: Options, clock: Clock
) -> list[Answer]:
    tables, name = search.tables, search.tables.space.algorithm.name
    listed = found if options.all_solutions else found[:1]
    digits = len(str(len(listed)))
    names = [f"{name}_{n + 1:0{digits}}" if listed[1:] else name for n in range(len(listed))]
    algorithms = [
        completed(tables.space, search.numbering.chosen(rules), its_name)
        for rules, its_name in zip(listed, names, strict=True)
    ]
    statement = f"A completion of {name} {_claim(tables)}."
    left = len(search.undecided(None)) if options.every else 0
    if options.every:
        total = prod(map(len, search.numbering.choices))
        statement += f" Completions with a proof: {len(found):,} of {total:,}."
        statement += f" Of the others, {left:,} stay undecided." if left else " The others fail."
    answers = _found(tables, ".completed", algorithms, statement, clock)
    total_found = len(found) if options.every else None
    return [replace(each, count=total_found, undecided=left > 0) for each in answers]


def repair(tables: Tables, colors: int, options: Options, clock: Clock) -> Design:
    """The fewest changes, and for those the fewest colors."""
    with hire(options.jobs, options.cluster) as workers:
        spaces = _with_more_colors(tables.space, colors)
        searches = [
            Search(replace(tables, space=each), options.out, workers, clock) for each in spaces
        ]
        changes, search = 0, searches[0]
        try:
            for changes in range(len(search.numbering.counted) + 1):
                for search in searches:
                    clock.subject = Asked(replace(search.tables, changes=changes)).title
                    if found := search.solutions(changes):
                        return _finished(searches, _repair(search, searches, found[0], clock))
            *fewer, last = (_none(each, None) for each in searches)
        except LimitError as limit:
            return Design([_stopped(search, limit, clock, _so_far(searches, changes - 1))])
    return _finished(searches, Design([last], fewer))


def _finished(searches: list[Search], design: Design) -> Design:
    for search in searches:
        search.journal.discard()
    return design


def _with_more_colors(space: Space, colors: int) -> Iterator[Space]:
    """New colors are named in the manner of the old: by numbers, or as the papers do."""
    old = space.algorithm.colors
    names = map(str, count()) if all(map(str.isdecimal, old)) else iter(PALETTE)
    fresh = tuple(islice((n for n in names if fold(n) not in map(fold, old)), colors - len(old)))
    return (replace(space, added=fresh[:more]) for more in range(len(fresh) + 1))


def _repair(search: Search, searches: list[Search], rules: Partial, clock: Clock) -> Design:
    space, name = search.tables.space, search.tables.space.algorithm.name
    changes = search.numbering.changes(rules)
    # Under its old name, a repair of a bundled algorithm would pass for that.
    new_name = f"{name}Repaired" if changes and is_bundled_name(name) else name
    algorithm = repaired(space, search.numbering.chosen(rules), new_name)
    fewer: list[Answer] = []
    if changes == 0:
        statement = f"{name} {_claim(search.tables)}, and needs no repair."
    else:
        added = f" and {', '.join(space.added)} added" if space.added else ""
        statement = f"With {entries_text(changes)} changed{added}, {name} {_claim(search.tables)}."
        try:
            fewer = [_none(each, changes - 1) for each in searches]
        except LimitError as limit:
            statement += f" There is no certificate that no fewer will do, since {limit}."
    answers = _found(search.tables, ".repaired", [algorithm], statement, clock)
    least = changes == 0 or (bool(fewer) and not any(each.undecided for each in fewer))
    return Design(answers, fewer, changes, least)


def _claim(tables: Tables) -> str:
    settings = tables.settings
    aim = "gathers" if settings.goal is Goal.GATHER else "gathers and terminates"
    return f"{aim} ({settings.describe(tables.space.colors)})"


def _found(
    tables: Tables, ending: str, algorithms: list[Algorithm], statement: str, clock: Clock
) -> list[Answer]:
    def certified(number: int, question: Settings) -> Solution:
        clock.status = f"certifying solution {number + 1:,} of {len(algorithms):,}"
        clock.report()
        checked = check(algorithms[number], question)
        if (verdict := checked.certificate.verdict) is Verdict.UNDECIDED:
            raise LimitError("zones proved a table, and not the spec that was written for it")
        if verdict is Verdict.FAILS:
            text = algorithms[number].text
            raise AssertionError(f"the search and the checker disagree on this spec:\n{text}")
        return Solution(checked.certificate.algorithm, checked.data, checked.warnings)

    return [
        Answer(
            Asked(replace(tables, questions=(question,)), ending),
            "found",
            statement,
            solutions=tuple(certified(number, question) for number in range(len(algorithms))),
        )
        for question in tables.questions
    ]


def _none(search: Search, changes: int | None) -> Answer:
    data = search.exclusion(changes)
    claim = read(parse_document(data))
    asked = Asked(replace(search.tables, changes=changes))
    return Answer(
        asked,
        "none",
        verify(claim),
        none=data,
        refuted=claim.refuted,
        undecided=bool(claim.undecided),
    )


def _so_far(searches: list[Search], changes: int) -> str:
    if changes < 1:
        return ""
    left = sum(len(search.undecided(changes)) for search in searches)
    doubt = f"; {left:,} of those tables stay undecided" if left else ""
    return f" No repair of at most {entries_text(changes)} was found{doubt}."


def _stopped(search: Search, limit: LimitError, clock: Clock, so_far: str = "") -> Answer:
    statement = f"Stopped, since {limit} ({clock.status}).{so_far}"
    if search.journal.path and clock.overtime >= 0:
        statement += f" The same command resumes from {search.journal.path}."
    return Answer(Asked(search.tables), "incomplete", statement)
