"""`reproduce`: the paper's results and ours as certificates, tables, Coq sources and a report."""

import os
from collections.abc import Callable, Sequence
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from rdvcert.api import arguments
from rdvcert.api.arguments import PathLike
from rdvcert.api.evidence import read
from rdvcert.api.exporting import write_coq
from rdvcert.api.folders import keeping
from rdvcert.api.questions import Questions
from rdvcert.api.specs import Spec
from rdvcert.api.tables import ENDINGS, Table, Tabulation, require_room_for_report, write_report
from rdvcert.files import write_atomically
from rdvcert.render.markup import Markup
from rdvcert.render.report.study import Row, study_html
from rdvcert.spec.loading import load, load_bundled
from rdvcert.spec.printer import multiple_text

STAGES = (
    "verdicts",
    "ThreeBands",
    "the 3δ theorem",
    "complete starts",
    "least colors",
    "distance table",
    "report",
)

_GAP = Path(__file__).with_name("gap.rdv")
_MEMORY = Path(__file__).with_name("memory.rdv")
_GAP_DISTANCES = ("3", "1/2", "3/2", "4")

Stage = Callable[[str], None]


class Reproduction(NamedTuple):
    table: Table
    summary: dict[str, str]
    """A line for each result, by its label."""
    warnings: list[str]
    report: Path


class _Finding(NamedTuple):
    title: str
    line: str
    html: Markup
    warnings: tuple[str, ...]
    tables: Sequence[tuple[str, str]] = ()
    """Names of files, with their text."""


def reproduce(out: PathLike = "out") -> Path:
    """Write all results with their evidence into a folder. Return the report's first page."""
    return reproduce_into(arguments.folder_to_write("out", out), lambda _: None).report


def reproduce_into(folder: Path, begin: Stage) -> Reproduction:
    """`begin` is called before each of the `STAGES`."""
    from rdvcert.convergence import writers
    from rdvcert.convergence.check import check_table

    require_room_for_report(folder)
    stages = iter(STAGES)
    begin(next(stages))
    paper = Tabulation(None, Questions(), None).run(1, folder / "certificates")
    theorems = _theorems(paper, folder)
    findings = {}
    for label, find in _FINDINGS.items():
        begin(next(stages))
        findings[label] = find(folder)
    begin(next(stages))
    distance = check_table()
    tables = {
        "verdicts.md": paper.format("markdown"),
        "verdicts.csv": paper.format("csv"),
        "verdicts.tex": paper.format("latex"),
        "distance.txt": writers.to_text(distance),
        "distance.json": writers.to_json(distance),
        "distance.tex": writers.to_latex(distance),
    }
    tables |= {name: text for each in findings.values() for name, text in each.tables}
    files = {folder / "tables" / name: text for name, text in tables.items()}
    warnings = [*paper.warnings, *(text for each in findings.values() for text in each.warnings)]
    with keeping(files, warnings.append):
        for path, text in files.items():
            write_atomically(path, text)
    begin(next(stages))
    report = write_report(
        paper,
        folder,
        warnings.append,
        distance=distance,
        sections=[(finding.title, finding.html) for finding in findings.values()],
        extra_files=theorems,
        files=list(files),
        coq=folder / "coq",
    )
    summary = {
        "Certificates": f"{len(paper)}, all verified, in {folder / 'certificates'}",
        "Distance table": writers.summary(distance),
        **{label: finding.line for label, finding in findings.items()},
        "Coq sources": f"{folder / 'coq'} (run make there to prove them)",
        "Report": str(report),
    }
    return Reproduction(paper, summary, warnings, report)


def _theorems(table: Table, folder: Path) -> dict[Path, list[Path]]:
    """Write a Coq source for each certificate of a table, and say which is whose."""
    sources = write_coq([read(result.certificate) for result in table], folder / "coq")
    files = (Path(record["certificate"]) for record in table.records() if record["verdict"])
    return {file: [source] for file, source in zip(files, sources, strict=True)}


def _study(spec: Spec, questions: Questions, folder: Path, name: str) -> Table:
    """A small table with a report of its own in a subfolder."""
    table = Tabulation([spec], questions, None).run(1, folder / name)
    warnings: list[str] = []
    write_report(table, folder / name, warnings.append, extra_files=_theorems(table, folder))
    table.warnings += tuple(warnings)
    return table


def _rows(table: Table, setting: str, words: dict[str, str], folder: Path) -> list[Row]:
    def page(certificate: str) -> Path:
        return Path(os.path.relpath(certificate, folder)).with_suffix(".html")

    return [
        Row(words[record[setting]], record["verdict"], page(record["certificate"]))
        for record in table.records()
    ]


def _three_bands(folder: Path) -> _Finding:
    algorithm, words = load_bundled("ThreeBands"), {"BLACK": "BLACK", "any": "arbitrary colors"}
    table = _study(algorithm, Questions("async", start=list(words)), folder, "three-bands")
    line = "under async it " + " and ".join(f"{r.verdict} from {words[r.start]}" for r in table)
    lead = f"The robots of ThreeBands compare their distance with δ. As computed here, {line}."
    html = study_html(lead, algorithm, "start", _rows(table, "start", words, folder))
    return _Finding("Robots that measure distance", line, html, table.warnings)


def _three_delta(folder: Path) -> _Finding:
    algorithm = load(_GAP)
    table = _study(algorithm, Questions("fsync", distance=_GAP_DISTANCES), folder, "gap")
    words = {distance: multiple_text(Fraction(distance)) for distance in _GAP_DISTANCES}
    starts: dict[str, list[str]] = {}
    for result in table:
        starts.setdefault(result.verdict, []).append(words[str(result.distance)])
    facts = ", and ".join(f"{verdict} from {' and '.join(its)}" for verdict, its in starts.items())
    refuted = "3δ" in starts.get("gathers", ()) and "fails" in starts
    line = f"{'false if read literally' if refuted else 'not refuted'}: under fsync, Gap {facts}"
    lead = (
        "The paper's theorem on robots that know δ says that it is enough to start 3δ apart. "
        f"It is {line}. The other verdicts of this report cover every distance without it."
    )
    html = study_html(lead, algorithm, "distance", _rows(table, "distance", words, folder))
    return _Finding("The 3δ theorem", line, html, table.warnings)


def _complete_starts(folder: Path) -> _Finding:
    algorithm, words = load(_MEMORY), {"any": "arbitrary colors", "complete": "a complete start"}
    table = _study(algorithm, Questions("async", start=list(words)), folder, "memory")
    facts = " and ".join(f"{result.verdict} from {words[result.start]}" for result in table)
    line = f"under async, Memory {facts}"
    lead = (
        "The paper's theorem that simple and complete self-stabilization differ has no algorithm "
        f"that gathers in its proof. As computed here, {line}."
    )
    html = study_html(lead, algorithm, "start", _rows(table, "start", words, folder))
    return _Finding("Simple and complete self-stabilization", line, html, table.warnings)


def _least_colors(folder: Path) -> _Finding:
    from rdvcert.api.least import html_in, least_colors

    table = least_colors(out=folder / "least-colors")
    files = [(f"least-colors{end}", table.format(ENDINGS[end])) for end in (".md", ".csv", ".tex")]
    cells = [record["colors"] for record in table.records()]
    line = (
        f"{len(cells)} cells, in {cells.count(None)} of which no number suffices; "
        f"{len(table.evidence)} verified certificates in {folder / 'least-colors'}"
    )
    return _Finding("Least colors", line, html_in(table, folder), table.warnings, files)


_FINDINGS = {
    "ThreeBands": _three_bands,
    "3δ theorem": _three_delta,
    "Memory": _complete_starts,
    "Least colors": _least_colors,
}
