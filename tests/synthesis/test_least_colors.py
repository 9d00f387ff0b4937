import csv
import json
import re
import subprocess
from math import inf
from pathlib import Path
from urllib.parse import unquote

import pytest

import rdvcert
from rdvcert.synthesis.question import parse_question
from rdvcert.synthesis.rounds.analysis import Analyst
from rdvcert.synthesis.run.clock import Clock
from tests.support import ROOT, run


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("least")


@pytest.fixture(scope="module")
def table(folder):
    return rdvcert.least_colors(out=folder / "the #1 folder")


@pytest.mark.slow
def test_the_table_is_the_documented_one(table):
    rows = table.format("markdown").split("\n\n")[0]
    assert rows.count("∞") == 38
    assert rows in (ROOT / "docs/reference/colors.md").read_text("utf-8")


@pytest.mark.slow
def test_each_cell_has_the_certificates_that_settle_it(table):
    records = table.records()
    assert len(records) == 72
    for cell in records:
        first, *bound = documents = [json.loads(Path(p).read_bytes()) for p in cell["certificates"]]
        for document in documents:
            assert document["claim"]["scheduler"] == cell["scheduler"]
            assert f"lights {cell['lights']}\n" in document["spec"]
        if cell["colors"] is None:
            assert (first["spec"].startswith("colors *"), bound) == (True, [])
            continue
        found = rdvcert.parse(first["spec"])
        assert (first["claim"]["verdict"], len(found.colors)) == ("gathers", cell["colors"])
        assert "Keep" not in found.name
        assert len(bound) == (cell["colors"] > 1)
        for document in bound:
            colors, _, kind, *more = document["spec"].splitlines()
            assert len(colors.split(",")) == cell["colors"] - 1
            keeps = ["rules may keep their color"] * (cell["lights"] == "external")
            assert (kind == "class L", more) == (cell["class_l"], [*keeps, "moves by any fraction"])


@pytest.mark.slow
def test_every_cell_holds_for_any_fraction_so_the_legend_names_no_moves(table):
    assert [cell["any_fraction"] for cell in table.records()] == [True] * 72
    assert "M2H" not in table.format()


@pytest.mark.slow
def test_with_its_own_number_of_colors_no_cell_is_refuted_by_rounds(table):
    for cell in filter(lambda cell: cell["colors"], table.records()):
        asked = {"class_l": cell["class_l"], "keep": cell["lights"] == "external"}
        question = parse_question(
            cell["lights"], cell["colors"], scheduler=cell["scheduler"], any_fraction=True, **asked
        )
        assert next(Analyst(question.space, question.settings, Clock()).survivors(inf), None), cell


@pytest.mark.slow
def test_a_page_links_each_cell_to_its_certificates(table, folder):
    table.save(folder / "table.html")
    links = re.findall(r'href="([^"#]*)"', (folder / "table.html").read_text("utf-8"))
    paths = [path for cell in table.records() for path in cell["certificates"]]
    assert [str(folder / unquote(link)) for link in links] == paths


@pytest.mark.needs("pdflatex")
def test_the_latex_fits_a_plain_article_with_its_legend(table, folder):
    table.save(folder / "table.tex")
    page = r"\documentclass{article}\begin{document}\input{table}\end{document}"
    (folder / "paper.tex").write_text(page)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert (done.returncode, "Overfull" in done.stdout) == (0, False)
    assert re.search(r"(?m)^[^%]*\$\\infty\$: no number suffices", table.format("latex"))


def test_the_command_prints_what_python_gives_in_every_format():
    sample = rdvcert.least_colors("fsync")
    for name in ("text", "markdown", "csv", "latex", "html", "json"):
        printed = run("least-colors", "-s", "fsync", "--format", name)
        assert (printed.exit_code, printed.stdout.strip()) == (0, sample.format(name).strip())


def test_no_number_is_null_in_json_and_inf_in_csv():
    sample = rdvcert.least_colors("async-safe")
    first = {"scheduler": "async-safe", "lights": "full", "class_l": False, "colors": None}
    assert json.loads(sample.format("json"))[0] == {
        **first,
        "any_fraction": True,
        "certificates": [],
    }
    (row,) = csv.DictReader(sample.format("csv").splitlines())
    assert (row["full, class L"], row["moves"]) == ("inf", "non-rigid")


def test_the_settings_of_a_search_are_taken_and_named():
    flags = ["-s", "rsynch", "--lights", "full", "--class-l", "--faults", "crash", "--bound", "2"]
    (cell,) = json.loads(run("least-colors", *flags, "--json").stdout)
    assert (cell["colors"], cell["faults"], cell["bound"]) == (2, "crash", 2)
    table = rdvcert.least_colors("rsynch", lights="full", class_l=True, faults="crash", bound=2)
    assert table.records() == [cell]
    assert "bound 2, crash faults" in table.format("markdown")
    assert next(csv.DictReader(table.format("csv").splitlines()))["faults"] == "crash"


def test_a_ceiling_that_is_reached_is_no_infinity(tmp_path):
    table = rdvcert.least_colors("ssync", class_l=True, colors=2, out=tmp_path)
    found = [(cell["colors"], cell.get("more_than")) for cell in table.records()]
    assert found == [(2, None), (None, 2), (None, None)]
    assert "| `ssync` | 2 | >2 | ∞ |" in table.format("markdown")
    (bound,) = table.records()[1]["certificates"]
    assert "any real fractions" in rdvcert.verify(bound).detail


@pytest.mark.parametrize("model", ["sound", "published"])
def test_a_bound_that_is_only_for_three_moves_says_so(model, monkeypatch):
    monkeypatch.setattr("rdvcert.synthesis.rounds.answer._HASTY_CASES", 1)
    table = rdvcert.least_colors("ssync", lights="full", class_l=True, model=model)
    (cell,) = table.records()
    assert (cell["colors"], cell["any_fraction"]) == (2, False)
    assert "2†" in table.format() and "only for STAY, M2H and M2O" in table.format("markdown")
    assert r"2$^\dagger$" in table.format("latex")
    (row,) = csv.DictReader(table.format("csv").splitlines())
    assert (row["full, class L"], row["any fraction: full, class L"]) == ("2", "false")


@pytest.mark.needs("coqc")
def test_coq_proves_the_algorithms_bounds_and_adversaries_of_a_row():
    printed = run("least-colors", "-s", "ssync", "--coq", "--json")
    cells = json.loads(printed.stdout)
    assert [len(cell["theorems"]) for cell in cells] == [2, 2, 2, 2, 1, 1]
    assert "Gathers" in cells[3]["theorems"][0]
    assert "AtMostColors 2 pr -> External pr -> ClassL any_fraction pr" in cells[3]["theorems"][1]
    assert "Internal" in cells[5]["theorems"][0]


def test_without_coq_the_command_says_so_before_it_searches(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", "")
    outcome = run("least-colors", "--coq", "--out", tmp_path)
    assert (outcome.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert "Coq" in outcome.stderr
