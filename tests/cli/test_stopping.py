"""No wait without end, and no lost work."""

import json
import multiprocessing
from itertools import count
from pathlib import Path

import pytest

import rdvcert
from rdvcert.explore import batch, deadline
from rdvcert.synthesis.refute.judge import Judge
from tests.support import DATA, run

pytestmark = pytest.mark.usefixtures("in_an_empty_folder")

EIGHT = DATA / "misread" / "eight.rdv"


def test_a_check_past_its_timeout_has_no_verdict():
    done = run("check", EIGHT, "--timeout", 0.2)
    assert (done.exit_code, done.stdout) == (3, "")
    assert "Eight under async: no verdict within 0.2 s" in done.stderr
    with pytest.raises(rdvcert.LimitError, match="--timeout"):
        rdvcert.check("Regular6", "async-safe", timeout=1e-9)


@pytest.mark.slow
def test_each_cell_of_a_table_has_the_whole_timeout():
    done = run("table", EIGHT, "ToHalf", "--timeout", 1, "--json")
    late, quick = json.loads(done.stdout)
    assert (done.exit_code, late["verdict"], quick["verdict"]) == (3, None, "fails")
    assert "no verdict within 1 s" in late["error"]


@pytest.mark.parametrize("timeout", [0, -1, float("nan"), "1", True])
def test_a_timeout_is_a_positive_number(timeout):
    with pytest.raises(rdvcert.InputError, match="timeout must be"):
        rdvcert.table("ToHalf", timeout=timeout)


@pytest.mark.slow
def test_the_timeout_of_a_search_cuts_one_table_short(monkeypatch):
    monkeypatch.setattr(Judge, "judge", lambda *_: rdvcert.check(EIGHT))
    assert rdvcert.search("full", 2, timeout=0.1).result == "incomplete"


def test_ctrl_c_does_not_wait_for_the_table_at_hand(monkeypatch):
    def endless(*_):
        while True:
            deadline.tick()

    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Judge, "judge", endless)
    with pytest.raises(KeyboardInterrupt):
        rdvcert.search("full", 2, progress=interrupt)


@pytest.fixture
def ctrl_c_in_the_fourth_check(monkeypatch):
    calls, check = count(1), batch.check

    def interrupted(*arguments):
        if next(calls) % 4 == 0:
            raise KeyboardInterrupt
        return check(*arguments)

    monkeypatch.setattr(batch, "check", interrupted)


@pytest.mark.usefixtures("ctrl_c_in_the_fourth_check")
def test_an_interrupted_table_keeps_its_finished_rows_and_replaces_nothing():
    command = ("table", "ToHalf", "ToOther", "-s", "fsync,ssync")
    done = run(*command)
    assert done.exit_code == 130 and "ToHalf" in done.stdout and "ToOther" not in done.stdout
    assert run(*command, "-o", "t.csv").exit_code == 130
    Path("t.csv").write_text(earlier := Path("t.csv").read_text() + "an earlier run")
    assert "Wrote t.partial.csv" in run(*command, "-o", "t.csv").stderr
    assert Path("t.csv").read_text() == earlier and "ToHalf" in Path("t.partial.csv").read_text()
    with pytest.raises(KeyboardInterrupt) as caught:
        rdvcert.table(["ToHalf", "ToOther"], ["fsync", "ssync"])
    assert [result.verdict for result in caught.value.table] == ["gathers", "fails"]


@pytest.mark.parametrize(
    "command",
    [
        ("check", EIGHT, "--out", "file/out"),
        ("check", EIGHT, "--out", "/proc/out"),
        ("table", EIGHT, "-o", "file/t.csv"),
        ("table", EIGHT, "--out", "file/out"),
        ("table", EIGHT, "--out", "mine", "--report"),
        ("render", EIGHT, "-o", "file/a.svg"),
        ("export", EIGHT, "--to", "coq", "-o", "file/proof"),
        ("least-colors", "-o", "file/t.csv"),
        ("reproduce", "--out", "mine"),
    ],
)
def test_an_output_that_cannot_be_written_is_found_before_the_work(command, monkeypatch):
    monkeypatch.delattr("rdvcert.explore.checker.decide")
    Path("file").touch()
    Path("mine").mkdir()
    Path("mine/index.html").write_text("mine")
    done = run(*command)
    assert done.exit_code == 2 and ("cannot write" in done.stderr or "in the way" in done.stderr)
    assert sorted(map(str, Path().rglob("*"))) == ["file", "mine", "mine/index.html"]


def test_jobs_in_a_daemon_process_run_in_that_process(monkeypatch):
    monkeypatch.setattr(multiprocessing.current_process(), "daemon", True)
    assert [r.verdict for r in rdvcert.table("Her2Cols", jobs=2)] == ["gathers"]
    assert rdvcert.search("full", 1, scheduler="fsync", jobs=2).result == "found"
