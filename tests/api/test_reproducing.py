import re
from pathlib import Path
from urllib.parse import unquote

import pytest

import rdvcert
from tests.support import run

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def reproduced(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reproduced")
    done = run("reproduce", "--out", folder)
    assert (done.exit_code, done.stderr) == (0, "")
    return folder, done.stdout


def test_the_findings_are_printed_and_have_their_certificates(reproduced):
    folder, printed = reproduced
    assert "under async it gathers from BLACK and fails from arbitrary colors" in printed
    assert "3δ theorem:     false if read literally" in printed
    assert "under fsync, Gap gathers from 3δ and δ/2, and fails from 3δ/2 and 4δ" in printed
    assert "Memory gathers from arbitrary colors and fails from a complete start" in printed
    assert "72 cells, in 38 of which no number suffices" in printed
    outcomes = map(rdvcert.verify, (folder / "gap").glob("*.json"))
    assert {each.distance: each.verdict for each in outcomes if each} == {
        "3": "gathers",
        "1/2": "gathers",
        "3/2": "fails",
        "4": "fails",
    }


def test_the_report_links_every_cell_to_evidence_that_is_there(reproduced):
    folder, _ = reproduced
    links = re.findall(
        r'href="(?!https:|data:|#)([^"]+)"', (folder / "index.html").read_text("utf-8")
    )
    assert [link for link in links if not (folder / unquote(link)).is_file()] == []
    folders = [Path(link).parent.name for link in links]
    assert [folders.count(name) for name in ("certificates", "three-bands", "gap", "memory")] == [
        72,
        2,
        4,
        2,
    ]
    assert folders.count("least-colors") >= 72


def test_python_writes_the_same_files_and_keeps_an_edited_table(reproduced, tmp_path):
    def files(folder):
        return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}

    (tmp_path / "tables").mkdir()
    (tmp_path / "tables/verdicts.tex").write_bytes(b"mine")
    assert rdvcert.reproduce(tmp_path) == tmp_path / "index.html"
    assert files(tmp_path) == files(reproduced[0]) | {Path("tables/kept/verdicts.tex"): b"mine"}
