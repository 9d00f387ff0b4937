"""Verdict tables and rule tables, in each format."""

import csv
import subprocess
from itertools import cycle
from xml.etree import ElementTree

import pytest

import rdvcert
from rdvcert.certificate.claims import Verdict
from rdvcert.model.schedulers import KNOWN_SCHEDULERS, SCHEDULERS
from rdvcert.model.settings import parse_settings
from rdvcert.render.notebook import result_html
from rdvcert.render.rules import rules_html, rules_latex
from rdvcert.render.tables import FORMATS, Cell, Grid, as_latex
from rdvcert.spec.loading import bundled_names
from tests.render.cases import SPECS, certificate_of, spec
from tests.support import HOSTILE_SPEC

HOSTILE = rdvcert.parse(HOSTILE_SPEC.replace("algorithm ", "algorithm [*] ~^ é "))
NEW = {"bound": 17, "faults": "mobility", "goal": "terminate", "distance": "7/2"}
SIX = ("centralized", "fsync", "ssync", "async-lc-atomic", "async-move-atomic", "async")


def grid(rows, schedulers, verdicts=tuple(Verdict)):
    """The verdicts are made up: only their layout is under test."""
    turns = cycle(verdicts)
    cells = (
        Cell(each.name, each.colors, parse_settings(each, name, **settings), next(turns))
        for each, settings in rows
        for name in schedulers
    )
    return Grid.of(cells, len(schedulers))


def named(name, color="BLACK"):
    return rdvcert.parse(f"algorithm {name}\ncolors {color}, B\nstart {color}, B\n(*, *) -> skip")


def test_a_released_question_keeps_its_columns():
    table = grid([(spec("ToHalf"), {})], ["fsync", "async"])
    assert FORMATS["text"](table).splitlines() == [
        "algorithm  moves      start  fsync    async",
        "---------  ---------  -----  -------  -----",
        "ToHalf     non-rigid  any    gathers  fails",
    ]
    assert FORMATS["csv"](table).startswith("algorithm,moves,start,model,fsync,async\n")


@pytest.mark.parametrize("layout", FORMATS)
@pytest.mark.parametrize("others", [[], [(spec("NoMove"), {"model": "zones"})]])
def test_a_table_names_all_of_its_settings(layout, others):
    text = FORMATS[layout](grid([(spec("ToHalf"), {**NEW, "model": "zones"}), *others], ["rsynch"]))
    for word in (*NEW, *map(str, NEW.values()), "zones", "rsynch", "non-rigid"):
        assert word in text


def test_rows_that_differ_in_a_setting_get_a_column_for_it():
    table = grid([(spec("ToHalf"), {}), (spec("ToHalf"), {"faults": "crash"})], ["fsync"])
    rows = list(csv.DictReader(FORMATS["csv"](table).splitlines()))
    assert [row["faults"] for row in rows] == ["none", "crash"] and "bound" not in rows[0]


@pytest.mark.parametrize("layout", FORMATS)
def test_a_cell_past_a_limit_has_no_verdict(layout):
    assert "limit" in FORMATS[layout](grid([(spec("ToHalf"), {})], ["fsync"], [None]))


def compiled(folder, tables, preamble=""):
    """The text of the PDF. No box may be overfull."""
    body = "\n".join(tables)
    document = f"\\documentclass{{article}}{preamble}\\begin{{document}}\n{body}\\end{{document}}\n"
    (folder / "t.tex").write_text(document, "utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "t.tex"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    assert "Overfull" not in (folder / "t.log").read_text("latin-1")
    return " ".join(
        subprocess.check_output(["pdftotext", "t.pdf", "-"], cwd=folder, text=True).split()
    )


@pytest.mark.needs("pdflatex", "pdftotext")
@pytest.mark.parametrize("preamble", ["", r"\usepackage{graphicx}"])
def test_twelve_schedulers_fit_an_article_with_their_names_and_a_legend(tmp_path, preamble):
    rows = [(spec(name), {}) for name in bundled_names() if not spec(name).framing]
    text = compiled(tmp_path, [as_latex(grid(rows, SCHEDULERS))], preamble)
    assert all(word in text for word in (*SCHEDULERS, "gathers", "fails", "undecided", "sound"))


@pytest.mark.needs("pdflatex", "pdftotext")
def test_verdict_tables_fit_whatever_their_names_settings_and_length(tmp_path):
    code, paper = spec("00_01_10_11__H1_O0_S1_O0"), spec("Oku3ColsX")
    bodies = [
        [(paper, {"start": "BLACK,WHITE", "model": "published"})],
        [(code, NEW), (paper, {"bound": 1})],
        [(code, {})] * 70,
        *([(named(letter * size), {})] for letter in "Wmn_@Ж" for size in (3, 7, 11, 16, 25, 60)),
        [(named("Two words " * 6, "W" * 30), NEW)],
    ]
    columns = (["async"], SIX, SCHEDULERS, KNOWN_SCHEDULERS)
    tables = [
        as_latex(grid(rows, names))
        for rows in bodies
        for names in columns[: 3 if "model" in rows[0][1] else 4]
    ]
    assert "unsound" in compiled(tmp_path, tables)


@pytest.mark.needs("pdflatex", "pdftotext")
def test_latex_keeps_names_as_text(tmp_path):
    text = compiled(tmp_path, [as_latex(grid([(HOSTILE, {})], ["async"])), rules_latex(HOSTILE)])
    assert text.count(r"\input{x}") == 2 and "100%" in text and "[U+65E5]" in text


@pytest.mark.needs("pdflatex", "pdftotext")
def test_rule_tables_fit_an_article(tmp_path):
    colors = [f"{'W' * 20}{number}" for number in range(12)]
    wide = (
        f"algorithm Wide\ncolors {', '.join(colors)}\n"
        f"({' | '.join(colors[1:])}, {colors[0]}) 11δ/12 <= d < 23δ/12 "
        f"-> {colors[1]}, 5d/12 - 7δ/12\n"
        "else -> terminate"
    )
    algorithms = [*map(spec, (*bundled_names(), *SPECS)), rdvcert.parse(wide)]
    text = compiled(tmp_path, map(rules_latex, algorithms))
    assert "M2H: move to the midpoint" in text and "TERMINATE" in text and "d ≥ 2δ" in text


def test_a_rule_table_has_each_rule_in_order():
    lines = rules_latex(spec("ThreeBands")).split("\\hline\n")[2].splitlines()
    assert len(lines) == 8
    assert (
        lines[0] == r"WHITE & WHITE & $d \ge  2\delta$ & $\to$ & -- & $\delta /2$ \tabularnewline"
    )
    rows = ElementTree.fromstring(rules_html(spec("ThreeBands"))).findall(".//tbody/tr")
    cells = ["".join(cell.itertext()).strip() for cell in rows[2]]
    assert cells == ["3", "BLACK", "BLACK", "d >= δ", "→", "WHITE", "M2H"]


def notebook_outputs():
    result = rdvcert.check(HOSTILE)
    return [HOSTILE._repr_html_(), result._repr_html_(), rdvcert.table([HOSTILE])._repr_html_()]


def test_html_for_notebooks_keeps_names_as_text_and_needs_nothing_else():
    for html in notebook_outputs():
        root = ElementTree.fromstring(html)
        assert HOSTILE.name in "".join(root.itertext())
        for element in root.iter():
            assert element.tag not in ("i", "script", "style", "link")
            assert not {"src", "href"} & set(element.attrib)


def test_html_for_notebooks_sets_a_color_only_together_with_its_background():
    styles = [
        {
            rule.split(":")[0]
            for rule in element.get("style", "").split(";")
            if "inherit" not in rule
        }
        for html in notebook_outputs()
        for element in ElementTree.fromstring(html).iter()
    ]
    assert any("color" in style for style in styles)
    assert all(("color" in style) == ("background" in style) for style in styles)


@pytest.mark.parametrize(("case", "words"), [("long", "converge"), ("zones", "A ranking shows")])
def test_a_result_shows_its_verdict_story_and_picture(case, words):
    certificate = certificate_of(case)
    root = ElementTree.fromstring(result_html(certificate, ("Mind the gap",)))
    told = " ".join(text for child in root[:-1] for text in child.itertext())
    assert all(each in told for each in (certificate.verdict, words, "Mind the gap"))
    assert root[-1][0].tag.endswith("svg")
