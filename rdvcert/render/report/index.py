"""The first page, with the verdict table and the distance table, and that of the Coq folder."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from rdvcert.certificate.claims import Verdict
from rdvcert.convergence.records import Cell
from rdvcert.convergence.writers import doubt, summary
from rdvcert.model.settings import Model
from rdvcert.render import tables
from rdvcert.render.claims import counted
from rdvcert.render.markup import Markup, join, tag
from rdvcert.render.report.page import INDEX, Page, badge, scrolling, section
from rdvcert.render.tables import Grid
from rdvcert.render.tables.grid import DISTANCE_NOTE, LIMIT_MEANING, PAST_LIMIT

_TITLE = "Do two robots with lights always meet?"
_PAPER = (
    "Using Model Checking to Formally Verify Rendezvous Algorithms for Robots with Lights in "
    "Euclidean Space"
)
_PAPER_URL = "https://arxiv.org/abs/1907.09871"
_COQ = "Coq theorems"
_MOST_WORDED = 8  # columns; more fit only with signs in place of words
_MEANINGS = {
    Verdict.GATHERS: "Proved: in every fair execution, the robots meet and stay together.",
    Verdict.FAILS: "Refuted by an exact execution of real robots.",
    Verdict.UNDECIDED: "Neither a proof nor an execution of real robots was found.",
    PAST_LIMIT: f"{LIMIT_MEANING.capitalize()}.",
}
_NOTES = {
    "goal": "The goal terminate also asks that each robot terminates, unless it has crashed.",
    "distance": DISTANCE_NOTE,
    "sides": "With common sides, the robots agree on what is left and right.",
}
_PUBLISHED = _MEANINGS | {
    Verdict.GATHERS: "Passes the published abstraction. That one is unsound: this is no proof.",
    Verdict.FAILS: "The published abstraction has a fair cycle that never gathers.",
}


class _Part(NamedTuple):
    name: str
    title: str
    content: Sequence[Markup]


def index_page(
    page: Page,
    grid: Grid,
    pages: Sequence[Sequence[Path | None]],
    distance: Sequence[Cell] | None,
    sections: Sequence[tuple[str, str]],
    files: Sequence[Path],
    coq: Path | None,
) -> str:
    cells, model = [cell for row in grid.rows for cell in row], grid.model
    counts = Counter(cell.word for cell in cells)
    lead = (
        f"{counted(len(cells) - counts[PAST_LIMIT], 'verdict')} under the {model} model. "
        "Each links to its evidence and its verified certificate."
    )
    meanings = [
        tag("div", tag("dt", badge(verdict), f" × {counts[verdict]}"), tag("dd", meaning))
        for verdict, meaning in (_PUBLISHED if model is Model.PUBLISHED else _MEANINGS).items()
        if counts[verdict]
    ]
    cautions = dict.fromkeys(text for cell in cells for text in cell.warnings)
    warnings = [tag("p", text, class_="warning") for text in cautions]
    notes = [tag("p", note) for key, note in _NOTES.items() if key in grid.headings]
    table = scrolling(_verdicts(page, grid, pages), "Verdict table", "table")
    key = tag("dl", *meanings, class_="key")
    verdicts = tag("section", table, key, *notes, *warnings, id="verdicts")
    parts = [_distance(distance)] if distance else []
    for title, html in sections:
        name = "-".join(re.findall(r"\w+", title.lower()))
        parts.append(_Part(name, title, [scrolling(Markup(html), title, "table")]))
    if coq:
        parts.append(_theorems(page, coq))
    if files:
        links = (tag("li", page.file_link(path)) for path in files)
        parts.append(_Part("files", "Files", [tag("ul", *links, class_="files")]))
    heading = [tag("h1", _TITLE), tag("p", lead, class_="lead"), _citation()]
    header = tag("header", *heading, *([_contents(parts)] if parts else []))
    others = (section(part.name, part.title, *part.content) for part in parts)
    return page.html(f"rdvcert: {_TITLE}", header, tag("main", verdicts, *others))


def _citation() -> Markup:
    title = tag("a", tag("cite", _PAPER), href=_PAPER_URL)
    authors = "Défago, Heriban, Tixeuil and Wada (arXiv:1907.09871)"
    return tag("p", "The paper behind the model is ", title, f", by {authors}.", class_="lead")


def _contents(parts: Sequence[_Part]) -> Markup:
    titles = {"verdicts": "Verdicts"} | {part.name: part.title for part in parts}
    links = (tag("li", tag("a", title, href=f"#{name}")) for name, title in titles.items())
    return tag("nav", tag("ul", *links, class_="contents"), aria_label="Contents")


def _theorems(page: Page, folder: Path) -> _Part:
    words = tag(
        "p",
        "The folder ",
        tag("a", tag("code", folder.name), href=page.url(folder / INDEX)),
        " has a theorem for each verdict of the first table, and the library that they need. Run ",
        tag("code", "make"),
        " there to prove them.",
    )
    return _Part("coq", _COQ, [words])


def folder_page(page: Page) -> str:
    """The files of the Coq folder, as many web servers list no folder."""
    folder = page.path.parent
    paths = [*folder.glob("Makefile"), *sorted(folder.glob("*.v"))]
    paths += sorted(folder.glob("theories/**/*.v"))
    links = (
        tag("li", tag("a", tag("code", path.relative_to(folder).as_posix()), href=page.url(path)))
        for path in paths
    )
    back = tag("a", "← All verdicts", href=page.url(page.folder / INDEX), class_="back")
    header = tag("header", back, tag("h1", _COQ))
    return page.html(_COQ, header, tag("main", tag("ul", *links, class_="files")))


def _verdicts(page: Page, grid: Grid, pages: Sequence[Sequence[Path | None]]) -> Markup:
    def line(row: tuple[tables.Cell, ...], paths: Sequence[Path | None]) -> Markup:
        name, moves, *rest = grid.labels(row)
        settings = [moves, *map(" ".join, zip(grid.headings[2:], rest, strict=True))]
        heading = tag("th", name, tag("small", ", ".join(settings)), scope="row")
        return tag("tr", heading, *map(entry, row, paths))

    def entry(cell: tables.Cell, path: Path | None) -> Markup:
        name = f"{cell.algorithm} under {cell.settings.scheduler.name}: {cell.word}"
        return tag("td", badge(cell.word, page.url(path) if path else None, name))

    names = ["algorithm", *grid.schedulers]
    dense = len(grid.rows[0]) > _MOST_WORDED
    body = tag("tbody", *map(line, grid.rows, pages))
    return tag("table", _head(names), body, class_="verdicts dense" if dense else "verdicts")


def _head(names: Sequence[str]) -> Markup:
    return tag("thead", tag("tr", *(tag("th", tag("span", name), scope="col") for name in names)))


def _distance(cells: Sequence[Cell]) -> _Part:
    lead = (
        "From a distance X, robot A makes its pending move while robot B runs n ≥ 1 cycles of one "
        "move; either may be stopped after δ. Each row is a claim on the final distance. A "
        "conditional claim is true once X is large enough; a refuted one is false for arbitrarily "
        f"large X. Found: {summary(cells)}."
    )
    rows = (
        tag(
            "tr",
            tag("td", cell.pending),
            tag("td", cell.repeated),
            tag("td", _formula(cell.claimed)),
            tag("td", badge(cell.status)),
            tag("td", *_findings(cell)),
        )
        for cell in cells
    )
    head = _head(("A pending", "B repeats", "claimed distance", "status", "findings"))
    table = tag("table", head, tag("tbody", *rows), class_="distance")
    heading = "The distance table"
    return _Part("distance", heading, [tag("p", lead), scrolling(table, heading, "table")])


def _formula(formula: object) -> Markup:
    """With true minus signs, and a plain exponent raised."""
    pieces = re.split(r"\^(\w+)", str(formula).replace("-", "−"))
    typeset = (tag("sup", piece) if index % 2 else piece for index, piece in enumerate(pieces))
    return tag("span", *typeset, class_="formula")


def _findings(cell: Cell) -> Iterator[Markup]:
    def fact(words: str, formula: object) -> Markup:
        return tag("p", f"{words} ", _formula(formula))

    if cell.side_condition:
        yield fact("Proved if", cell.side_condition)
    if cell.derived:
        yield fact("Corrected:" if cell.corrected else "Derived:", cell.derived)
    if reason := doubt(cell):
        yield tag("p", reason)
    if found := cell.counterexample:
        steps = tag("ol", join(tag("li", step) for step in found.steps))
        yield tag("details", tag("summary", "Counterexample"), tag("p", f"{found}."), steps)
