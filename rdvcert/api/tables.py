"""`table`: many algorithms by many schedulers."""

import json
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from textwrap import indent
from typing import Any, NamedTuple, TypeAlias, TypeVar

from rdvcert.api import arguments
from rdvcert.api.arguments import PathLike
from rdvcert.api.checking import Result, record
from rdvcert.api.folders import Folder, Warn, keeping, pictures_beside
from rdvcert.api.questions import Questions, Watcher
from rdvcert.api.specs import Spec, load_all, warnings_about, warnings_about_asking
from rdvcert.errors import InputError
from rdvcert.explore.batch import Answer, Batch, Question
from rdvcert.explore.batch import Wanted as Wanted
from rdvcert.explore.limits import DEFAULT_LIMITS
from rdvcert.files import write_atomically
from rdvcert.render import inline, tables
from rdvcert.render.markup import Markup
from rdvcert.render.tables import Cell, Grid

T = TypeVar("T")
Several: TypeAlias = Sequence[T] | T | None

FORMATS = (*tables.FORMATS, "json")
ENDINGS = {
    ".txt": "text",
    ".md": "markdown",
    ".csv": "csv",
    ".tex": "latex",
    ".html": "html",
    ".json": "json",
}
_MOST_SHOWN = 200  # rows in a notebook


class Entry(NamedTuple):
    cell: Cell
    states: int | None
    packed: bytes
    """The certificate, compressed, if it is kept."""
    path: Path | None


class Table:
    """Verdicts, a row for each algorithm and choice of settings, and a column for each scheduler.

    It iterates over its `Result`s, row by row. A cell past a limit has none.
    """

    def __init__(self, entries: list[Entry], columns: int, warnings: Iterable[str]) -> None:
        self._entries = entries
        self._grid = Grid.of((entry.cell for entry in entries), columns)
        self.warnings = tuple(warnings)
        self.errors = tuple(e.cell.warnings[-1] for e in entries if e.cell.verdict is None)
        """For each cell past a limit, which."""

    def __len__(self) -> int:
        return len(self._entries) - len(self.errors)

    def __iter__(self) -> Iterator[Result]:
        for cell, states, packed, _ in self._entries:
            if cell.verdict:
                facts = record(cell.algorithm, cell.colors, cell.settings, cell.verdict, states)
                yield Result(**facts, warnings=cell.warnings, certificate=zlib.decompress(packed))

    def records(self) -> list[dict[str, Any]]:
        """A dictionary for each cell, as in the command's JSON; `pandas.DataFrame` takes them."""
        return list(map(_record, self._entries))

    def format(self, name: str = "text") -> str:
        """The table as `text`, `markdown`, `csv`, `latex`, `html` or `json`."""
        name = arguments.one_of("format", name, FORMATS)
        if name != "json":
            return tables.FORMATS[name](self._grid)
        # One record at a time, as the encoder takes many times the memory of its result.
        texts = (indent(json.dumps(_record(entry), indent=2), "  ") for entry in self._entries)
        return "[\n" + ",\n".join(texts) + "\n]\n"

    def save(self, path: PathLike) -> None:
        """Write the table to a file, in the format that its ending names."""
        file = arguments.path("path", path)
        write_atomically(file, self.format(format_of(file)))

    def __repr__(self) -> str:
        return self.format().rstrip("\n")

    def _repr_html_(self) -> str:
        notes = (*self.warnings, *self.errors)[:_MOST_SHOWN]
        cautions = map(inline.warning, notes)
        return inline.block(Markup(tables.as_html(self._grid, _MOST_SHOWN)), *cautions)

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        """A notebook stores this text beside the HTML, so it is cut short too."""
        lines = repr(self).split("\n")
        printer.text("\n".join(lines[:_MOST_SHOWN] + ["..."] * (len(lines) > _MOST_SHOWN)))


class Interrupted(KeyboardInterrupt):
    """Ctrl-C, with the rows that were finished by then."""

    def __init__(self, finished: Table) -> None:
        super().__init__("the finished rows are in this exception's `table`")
        self.table = finished


def table(
    algorithms: Spec | Iterable[Spec] | None = None,
    schedulers: Several[str] = None,
    *,
    moves: Several[str] = None,
    start: Several[str] = None,
    model: str = "sound",
    bound: Several[int | None] = None,
    faults: Several[str] = None,
    goal: Several[str] = None,
    distance: Several[str | float | Fraction | None] = None,
    sides: Several[str] = None,
    lights: str | None = None,
    max_states: int = DEFAULT_LIMITS.max_states,
    budget: int = DEFAULT_LIMITS.budget,
    timeout: float | None = None,
    jobs: int | None = None,
    out: PathLike | None = None,
    report: bool = False,
) -> Table:
    """Check algorithms under schedulers (by default `async`). With neither, the paper's table.

    A list of values for a setting gives a row for each. `jobs` is a number of processes. The
    certificates are written only if `out` names a folder, and `report` adds pages and pictures.
    `timeout` is in seconds, for each cell. After Ctrl-C, the exception's `table` has the rows
    that were finished.
    """
    questions = Questions(
        schedulers,
        moves=moves,
        start=start,
        model=arguments.text("model", model),
        bound=bound,
        faults=faults,
        goal=goal,
        distance=distance,
        sides=sides,
        max_states=max_states,
        budget=budget,
        timeout=timeout,
    )
    folder = None if out is None else arguments.folder_to_write("out", out)
    if arguments.flag("report", report):
        if folder is None:
            raise InputError("a report needs a folder: give out")
        require_room_for_report(folder)
    specs = None if algorithms is None else arguments.several(algorithms)
    made = Tabulation(specs, questions, lights).run(jobs, folder)
    if folder and report:
        warnings: list[str] = []
        write_report(made, folder, warnings.append)
        made.warnings += tuple(warnings)
    return made


class Tabulation:
    """A table that is still to be computed. Without `specs` it is the paper's."""

    def __init__(self, specs: Sequence[Spec] | None, questions: Questions, lights: str | None):
        if len(questions.models) > 1:
            raise InputError("a table has one model; make a table for each")
        self._limits = questions.limits
        self._warnings: dict[str, None] = {}
        self._questions: Iterable[Question]
        if specs is None:
            self._questions, self._columns = questions.of_the_paper()
            self.size = len(self._questions)
            if lights is not None:
                self._warn("--lights has no effect on the paper's algorithms, which keep theirs")
        else:
            sources = [load_all(spec, lights=lights) for spec in specs]
            self._questions = (q for each in sources for a in each for q in questions.about(a))
            self._columns = len(questions.columns)
            self.size = sum(map(len, sources)) * len(questions)
        if not self.size:
            raise InputError("a table needs an algorithm")

    def run(
        self,
        jobs: int | None,
        out: Path | None,
        wanted: Wanted = Wanted.CERTIFICATE,
        watcher: Watcher | None = None,
    ) -> Table:
        """Unless certificates are `wanted`, the table is small, and only for printing."""
        entries: list[Entry] = []
        try:
            for entry in self._entries(jobs, out, wanted, watcher):
                entries.append(entry)
        except KeyboardInterrupt:
            if rows := entries[: len(entries) - len(entries) % self._columns]:
                raise Interrupted(Table(rows, self._columns, self._warnings)) from None
            raise
        return Table(entries, self._columns, self._warnings)

    def _entries(
        self, jobs: int | None, out: Path | None, wanted: Wanted, watcher: Watcher | None
    ) -> Iterator[Entry]:
        keep = wanted is Wanted.CERTIFICATE
        folder = Folder(out) if out else None
        texts: dict[str, int] = {}
        shared: dict[Any, Any] = {}  # one copy of the colors and settings that rows have alike
        last = None
        for question, answered in self._answers(
            jobs, Wanted.CERTIFICATE if out else wanted, watcher
        ):
            algorithm, settings = question
            if algorithm is not last:
                last, cautions = algorithm, warnings_about(algorithm)
                if texts.setdefault(algorithm.name, hash(algorithm.text)) != hash(algorithm.text):
                    self._warn(f"different specs are named {algorithm.name}")
            verdict, states, warnings, data = answered
            warnings = warnings_about_asking(*question) + warnings
            self._warn(*cautions, *(warnings if verdict else ()))
            path = folder.save(question, data, self._warn) if folder and verdict else None
            colors, settings = (shared.setdefault(x, x) for x in (algorithm.colors, settings))
            cell = Cell(algorithm.name, colors, settings, verdict, cautions + warnings)
            yield Entry(cell, states, zlib.compress(data, 1) if keep else b"", path)

    def _warn(self, *warnings: str) -> None:
        self._warnings.update(dict.fromkeys(warnings))

    def _answers(
        self, jobs: int | None, wanted: Wanted, watcher: Watcher | None
    ) -> Iterator[tuple[Question, Answer]]:
        jobs = 1 if jobs is None else arguments.jobs(jobs)
        batch = Batch(self.size, self._limits, wanted)
        if jobs == 1:
            for question in self._questions:
                if watcher:
                    watcher.begin(question.title)
                yield question, batch.answer(question, watcher.note if watcher else None)
            return
        for pair in batch.in_parallel(self._questions, jobs):
            if watcher:
                watcher.begin(pair[0].title)
            yield pair


def _record(entry: Entry) -> dict[str, Any]:
    cell, states, _, path = entry
    facts = record(cell.algorithm, cell.colors, cell.settings, cell.verdict, states)
    facts["certificate"] = path and str(path)
    return facts if cell.verdict else {**facts, "error": cell.warnings[-1]}


def format_of(path: Path) -> str:
    if (name := ENDINGS.get(path.suffix.lower())) is None:
        raise InputError(f"cannot tell a format from '{path}'; end it in {', '.join(ENDINGS)}")
    return name


def painted(made: Table, paint: Callable[[str], str]) -> str:
    """As text, with the verdicts in color."""
    return tables.as_text(made._grid, paint)


def write_report(made: Table, folder: Path, warn: Warn, **more: Any) -> Path:
    """Of a table whose certificates are in files. Returns the first page."""
    from rdvcert.render import report

    paths = [entry.path for entry in made._entries]
    with keeping((each for path in paths if path for each in pictures_beside(path)), warn):
        return report.write_report(made._grid, paths, folder, **more)


def require_room_for_report(folder: Path) -> None:
    from rdvcert.render.report.site import free_index

    free_index(folder)
