"""`least-colors`: for each scheduler and kind of light, how few colors suffice."""

import json
from collections.abc import Callable, Iterable
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from rdvcert.api import arguments
from rdvcert.api.arguments import PathLike
from rdvcert.api.evidence import read
from rdvcert.api.questions import chosen_schedulers
from rdvcert.api.search_result import SearchResult, result_of, saved
from rdvcert.api.searching import question_from
from rdvcert.api.tables import format_of
from rdvcert.certificate.rejection import Rejected
from rdvcert.errors import InputError, ToolError
from rdvcert.files import write_atomically
from rdvcert.model.settings import Model
from rdvcert.render import least
from rdvcert.render.markup import Markup
from rdvcert.spec.algorithm import Lights, parse_lights

if TYPE_CHECKING:
    from rdvcert.synthesis.question import Question

FORMATS = (*least.FORMATS, "json")

_USUAL = {"moves": "non-rigid", "start": "any", "model": "sound"}

Progress = Callable[[str], None]


class _Entry(NamedTuple):
    question: "Question"
    """For the most colors that were to be tried."""
    results: tuple[SearchResult, ...]
    """The algorithm found, if any, and then the bound or the adversary, if any."""
    any_fraction: bool

    @property
    def cell(self) -> least.Cell:
        links = (
            least.Link(_label(each), each.statement, next(iter(each.certificates), None))
            for each in self.results
        )
        space, settings, first = self.question.space, self.question.settings, self.results[0]
        words = settings.as_text(space.colors)
        return least.Cell(
            scheduler=words.pop("scheduler"),
            lights=space.lights.value,
            class_l=space.class_l,
            settings=words,
            colors=first.colors if first else None,
            more_than=None if first else first.colors,
            any_fraction=self.any_fraction,
            links=tuple(links),
        )


def _label(result: SearchResult) -> str:
    return "algorithm" if result else "adversary" if result.any_colors else "bound"


class LeastColors:
    """Each cell rests on verified certificates: an algorithm and a bound, or an adversary."""

    def __init__(self, entries: list[_Entry], theorems: dict[bytes, str]) -> None:
        self._entries = entries
        self._theorems = theorems
        self.warnings = tuple(text for each in _results(entries) for text in each.warnings)
        self.evidence = tuple(_evidence(entries))
        """The contents of the certificates, whether or not these were written."""

    def records(self) -> list[dict[str, Any]]:
        """A dictionary for each cell, as in the command's JSON; `pandas.DataFrame` takes them."""
        return list(map(self._record, self._entries))

    def _record(self, entry: _Entry) -> dict[str, Any]:
        cell, results = entry.cell, entry.results
        record: dict[str, Any] = {
            "scheduler": cell.scheduler,
            "lights": cell.lights,
            "class_l": cell.class_l,
            "colors": cell.colors,
            "any_fraction": cell.any_fraction,
            "certificates": [str(path) for each in results for path in each.certificates],
        }
        if cell.more_than:
            record["more_than"] = cell.more_than
        if cell.settings != _USUAL:
            record |= entry.question.settings.record(entry.question.space.colors)
        if self._theorems:
            return {**record, "theorems": [self._theorems[each.evidence[0]] for each in results]}
        return record

    def format(self, name: str = "text") -> str:
        """The table as `text`, `markdown`, `csv`, `latex`, `html` or `json`."""
        name = arguments.one_of("format", name, FORMATS)
        if name == "json":
            return json.dumps(self.records(), indent=2) + "\n"
        return least.FORMATS[name]([entry.cell for entry in self._entries])

    def save(self, path: PathLike) -> None:
        """Write the table to a file, in the format that its ending names."""
        file = arguments.path("path", path)
        write_atomically(file, text_for(self, format_of(file), file))

    def __repr__(self) -> str:
        return self.format().rstrip("\n")

    def _repr_html_(self) -> str:
        return self.format("html")


def html_in(table: LeastColors, folder: Path) -> Markup:
    """For a page in this folder, such as the report's."""
    return Markup(least.as_html([entry.cell for entry in table._entries], folder))


def text_for(table: LeastColors, layout: str, file: Path | None) -> str:
    """The links of a page lead from its file, if it has one."""
    return html_in(table, file.parent) if file and layout == "html" else table.format(layout)


def least_colors(
    schedulers: str | Iterable[str] | None = None,
    *,
    lights: str | Iterable[str] | None = None,
    class_l: bool = False,
    colors: int | None = None,
    moves: str | None = "non-rigid",
    start: str | None = "any",
    model: str = "sound",
    bound: int | None = None,
    faults: str | None = "none",
    goal: str | None = "gather",
    out: PathLike | None = None,
    coq: bool = False,
    progress: Progress | None = None,
) -> LeastColors:
    """Compute the least number of colors for each kind of light, by default under the twelve.

    `lights` and `class_l` keep only those columns. No more than `colors` colors are tried, and the
    settings are those of `search`. Specs and certificates are written only if `out` names a folder.
    With `coq`, Coq proves each certificate too. `progress` is told how far the work has got.
    """
    from rdvcert.synthesis.least import least as settle
    from rdvcert.synthesis.run.clock import Clock

    names = [scheduler.name for scheduler in chosen_schedulers(schedulers, ("all",))]
    classes = (True,) if arguments.flag("class_l", class_l) else (False, True)
    given = {"moves": moves, "start": start, "model": model, "faults": faults, "goal": goal}
    questions = []
    for name, kind, in_class_l in product(names, _chosen_lights(lights), classes):
        flags = {"class_l": in_class_l, "keep": kind is Lights.EXTERNAL}
        questions.append(question_from(kind, colors, name, bound, flags, given))
    folder = None if out is None else arguments.path("out", out)
    arguments.callback("progress", progress)
    if coq := arguments.flag("coq", coq):
        from rdvcert.export.coq.compiler import Compiler

        if questions[0].settings.model is Model.PUBLISHED:
            raise InputError("Coq has no theorem for a bound of the published model; use sound")
        Compiler.find()  # if there is none, say so before the searches
    entries, clock = [], Clock(progress=progress)
    for question in questions:
        algorithm, below, any_fraction = settle(question, clock)
        results = (saved(result_of(each), folder) for each in (algorithm, below) if each)
        entries.append(_Entry(question, tuple(results), any_fraction))
    return LeastColors(entries, _prove(_evidence(entries), progress) if coq else {})


def _chosen_lights(lights: object) -> list[Lights]:
    if lights is None:
        return list(Lights)
    chosen = [parse_lights(arguments.text("lights", word)) for word in arguments.several(lights)]
    return list(dict.fromkeys(chosen or Lights))


def _results(entries: list[_Entry]) -> list[SearchResult]:
    return [result for entry in entries for result in entry.results]


def _evidence(entries: list[_Entry]) -> dict[bytes, str]:
    """Each certificate with its title. An adversary serves two cells."""
    return {result.evidence[0]: result.title for result in _results(entries)}


def _prove(titles: dict[bytes, str], progress: Progress | None) -> dict[bytes, str]:
    from concurrent.futures import ThreadPoolExecutor

    from rdvcert.explore.processes import cores
    from rdvcert.export.coq import prove

    def theorem(data: bytes) -> str:
        try:
            proved = prove(read(data))
        except Rejected as rejection:
            raise ToolError(f"{titles[data]}: {rejection.detail}") from None
        return f"{proved.name} : {proved.statement}"

    # Threads will do, as each only waits for its Coq. The long proofs go first.
    pool, theorems = ThreadPoolExecutor(cores()), dict[bytes, str]()
    try:
        jobs = {data: pool.submit(theorem, data) for data in sorted(titles, key=len, reverse=True)}
        for data, job in jobs.items():
            if progress:
                progress(f"Coq has proved {len(theorems)} of {len(jobs)} theorems")
            theorems[data] = job.result()
    finally:
        pool.shutdown(cancel_futures=True)
    return theorems
