"""The page's Python, outside a browser."""

import inspect
import io
import json
import zipfile

import pytest

import rdvcert
from rdvcert.page.calls import answer
from tests.support import DATA, ROOT

VIG = rdvcert.load("Vig2Cols").text
ASKED = {"text": VIG, "scheduler": "async", "settings": {}}


def call(name_of_call, data=b"", **arguments):
    text, file = answer(name_of_call, json.dumps(arguments), data, lambda _: None)
    reply = json.loads(text)
    return reply.get("value", reply), file


def test_the_page_offers_every_setting_of_check():
    catalog, _ = call("catalog")
    others = {"algorithm", "scheduler", "lights", "max_states", "budget", "timeout"}
    assert set(catalog["settings"]) == set(inspect.signature(rdvcert.check).parameters) - others
    assert catalog["settings"]["faults"] == ["none", "crash", "mobility"]


def test_an_error_has_its_place_and_no_quoted_line():
    reading, _ = call("read", text="colors A\n(A, A) -> A, M2X")
    (problem,) = reading["problems"]
    assert problem["place"] == {"line": 2, "column": 14} and "\n" not in problem["message"]
    assert reading["algorithm"] is None


def test_a_check_gives_the_certificate_of_the_api():
    _, certificate = call("check", **ASKED | {"settings": {"bound": "2"}}, timeout=None)
    assert certificate == rdvcert.check("Vig2Cols", bound=2).certificate


@pytest.mark.parametrize(
    ("change", "cause", "is_limit"),
    [
        ({"scheduler": "all"}, "one scheduler at a time", False),
        ({"settings": {"out": "here"}}, "no setting is named 'out'", False),
        ({"settings": {"bound": "two"}}, "bound", False),
        ({"settings": {"bound": "101"}}, "at most 100", True),
    ],
)
def test_a_bad_question_is_refused_with_its_cause(change, cause, is_limit):
    reply, _ = call("check", **ASKED | change, timeout=None)
    assert cause in reply["error"] and reply["limit"] == is_limit


def test_a_false_pass_of_the_published_model_is_flagged():
    asked = ASKED | {"text": (DATA / "cut-short.rdv").read_text("utf-8")}
    notes = [
        call("check", **asked | {"scheduler": name, "settings": {"model": "published"}}, timeout=9)
        for name in rdvcert.SCHEDULERS[:12]
    ]
    assert any("really fails" in note for reply, _ in notes for note in reply["notes"])


def test_the_row_in_latex_is_the_table_of_the_api():
    _, latex = call("latexRow", text=VIG, schedulers=["ssync", "async"], settings={}, timeout=9)
    assert latex.decode() == rdvcert.table("Vig2Cols", ["ssync", "async"]).format("latex")


def test_the_evidence_of_a_repair_is_valid():
    _, data = call("repair", **ASKED, colors=2)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        files = [archive.read(name) for name in archive.namelist() if name.endswith(".json")]
    outcomes = list(map(rdvcert.verify, files))
    assert all(outcomes) and sorted(each.verdict for each in outcomes) == ["gathers", "none"]


@pytest.mark.slow
def test_a_certificate_of_every_kind_opens_and_is_told():
    for path in sorted((ROOT / "out" / "examples").glob("*.json")):
        assert call("open", path.read_bytes(), name=path.name)[0]["valid"], path
        assert call("story", path.read_bytes())[0]["html"], path


def test_a_file_with_several_algorithms_gives_a_spec_for_each():
    path = DATA / "inputs" / "two-algorithms.pml"
    opened, _ = call("open", path.read_bytes(), name=path.name)
    names = [rdvcert.parse(spec["text"]).name for spec in opened["specs"]]
    assert names == [each.name for each in rdvcert.load_all(path)]


def test_a_broken_spec_opens_for_editing_and_any_other_file_is_refused():
    assert call("open", b"colors", name="a.rdv")[0]["specs"] == [{"name": "a", "text": "colors"}]
    assert call("open", b"colors", name="a.txt")[0]["error"].startswith("a.txt:1:")


@pytest.mark.parametrize("name", ["", "-", "..", "../a.rdv", "Her2Cols"])
def test_a_file_is_read_whatever_its_name(name):
    assert call("open", VIG.encode(), name=name)[0]["specs"][0]["text"] == VIG
