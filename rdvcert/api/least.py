"""`least-colors`: for each scheduler and kind of light, how few colors suffice."""

import json
from collections.abc import Callable, Iterable
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from rdvcert.api import arguments
from rdvcert.api.arguments import PathLike
from rdvcert.api.evidence import read
from rdvcert.api.questions import chosen_schedulers
from rdvcert.api.search_result import SearchResult, saved
from rdvcert.api.searching import search
from rdvcert.api.tables import format_of
from rdvcert.certificate.rejection import Rejected
from rdvcert.errors import LimitError, ToolError
from rdvcert.files import write_atomically
from rdvcert.render import least
from rdvcert.render.markup import Markup
from rdvcert.spec.algorithm import Lights

FORMATS = (*least.FORMATS, "json")

Progress = Callable[[str], None]


class _Entry(NamedTuple):
    scheduler: str
    lights: str
    class_l: bool
    results: tuple[SearchResult, ...]
    """The algorithm found and any bound below it, or else the adversary."""

    @property
    def cell(self) -> least.Cell:
        links = (
            least.Link(_label(each), each.statement, next(iter(each.certificates), None))
            for each in self.results
        )
        colors = self.results[0].colors
        return least.Cell(self.scheduler, self.lights, self.class_l, colors, tuple(links))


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
        scheduler, lights, class_l, results = entry
        record = {
            "scheduler": scheduler,
            "lights": lights,
            "class_l": class_l,
            "colors": results[0].colors,
            "certificates": [str(path) for each in results for path in each.certificates],
        }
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
    out: PathLike | None = None,
    coq: bool = False,
    progress: Progress | None = None,
) -> LeastColors:
    """Compute the least number of colors for each kind of light, by default under the twelve.

    Specs and certificates are written only if `out` names a folder. With `coq`, Coq proves each
    certificate too. `progress` is told how far the work has got.
    """
    names = [scheduler.name for scheduler in chosen_schedulers(schedulers, ("all",))]
    folder = None if out is None else arguments.path("out", out)
    arguments.callback("progress", progress)
    if coq := arguments.flag("coq", coq):
        from rdvcert.export.coq.compiler import Compiler

        Compiler.find()  # if there is none, say so before the searches
    entries = []
    for scheduler, lights, class_l in product(names, Lights, (False, True)):
        results = _settle(scheduler, lights, class_l, progress)
        written = tuple(saved(result, folder) for result in results)
        entries.append(_Entry(scheduler, lights.value, class_l, written))
    return LeastColors(entries, _prove(_evidence(entries), progress) if coq else {})


def _settle(
    scheduler: str, lights: Lights, class_l: bool, progress: Progress | None
) -> tuple[SearchResult, ...]:
    asked: dict[str, Any] = {"class_l": class_l, "scheduler": scheduler, **least.SETTINGS}
    keep = lights is Lights.EXTERNAL
    result = search(lights, minimal=True, keep=keep, progress=progress, **asked)
    if result.any_colors:
        return (result,)
    bound = result.fewer[-1:]
    if not result or any(each.undecided for each in bound):
        reason = (bound[0] if result else result).statement
        raise LimitError(f"the least number of colors stays open. {reason}")
    # An algorithm that needs no `--` makes the cell hold for external lights of either kind.
    plain = keep and search(lights, result.colors, progress=progress, **asked)
    return (plain or result, *bound)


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
