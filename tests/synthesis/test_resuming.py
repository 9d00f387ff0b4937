import json
import os
import shutil
import signal
import subprocess
import sys
import time
import zlib
from contextlib import contextmanager
from functools import cache

import pytest

import rdvcert
from rdvcert.synthesis import answers
from rdvcert.synthesis.refute.judge import Judge
from rdvcert.synthesis.run import pieces
from tests.support import DATA, run

LONG = {"lights": "external", "colors": 6, "class_l": True, "scheduler": "ssync"}
"""Counting these takes a few seconds: long enough to be stopped on the way."""
COMMAND = "search --lights external --colors 6 --class-l -s ssync --count --json"


@cache
def true_count():
    return rdvcert.search(**LONG, count=True).count


def lines_in(folder):
    return sum(path.read_bytes().count(b"\n") for path in folder.glob("*.progress"))


@contextmanager
def under_way(folder, *more):
    """The search in a process group of its own, once it has saved some progress."""
    command = [sys.executable, "-m", "rdvcert", *COMMAND.split(), "--out", folder, *more]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, start_new_session=True, **pipes) as process:
        try:
            while lines_in(folder) < 20:
                assert process.poll() is None
                time.sleep(0.01)
            yield process
        finally:
            process.kill()


@pytest.fixture
def judged(monkeypatch):
    tables, judge = [], Judge.judge
    monkeypatch.setattr(Judge, "judge", lambda self, t: tables.append(t) or judge(self, t))
    return tables


@contextmanager
def interrupted_in(name):
    """Ctrl-C, at the moment when the search calls this function."""

    def interrupt(*_):
        raise KeyboardInterrupt

    with pytest.MonkeyPatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(answers, name, interrupt)
        yield


@pytest.mark.slow
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_killed_search_resumes_past_a_torn_line(tmp_path, jobs):
    with under_way(tmp_path, "--jobs", jobs) as process:
        process.kill()
        # The pipes close only when the workers are gone too.
        process.communicate(timeout=30)
    (journal,) = tmp_path.glob("*.progress")
    journal.write_bytes(journal.read_bytes()[:-7])
    assert rdvcert.search(**LONG, count=True, out=tmp_path).count == true_count()
    assert not journal.exists()


@pytest.mark.slow
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_keeps_the_progress_and_says_so(tmp_path, jobs):
    with under_way(tmp_path, "--jobs", jobs) as process:
        os.killpg(process.pid, signal.SIGINT)
        _, errors = process.communicate(timeout=30)
    assert process.returncode == 130
    assert "resumes" in errors
    assert "Traceback" not in errors
    assert lines_in(tmp_path) >= 20


@pytest.mark.slow
def test_a_timeout_gives_no_count_and_repeated_runs_finish(tmp_path):
    outcome = run(*COMMAND.split(), "--out", tmp_path, "--timeout", 0.1)
    stopped = json.loads(outcome.stdout)
    assert (outcome.exit_code, stopped["result"], stopped["count"]) == (3, "incomplete", None)
    for doublings in range(10):
        result = rdvcert.search(**LONG, count=True, out=tmp_path, timeout=2**doublings)
        if result.result != "incomplete":
            break
    assert result.count == true_count()


def test_resuming_judges_only_what_the_journal_lacks(tmp_path, judged):
    asked = {"lights": "full", "colors": 2, "scheduler": "ssync", "count": True, "out": tmp_path}
    with interrupted_in("certified"):
        rdvcert.search(**asked)
    (journal,) = tmp_path.glob("*.progress")
    lines = journal.read_bytes().split(b"\n")
    solution = next(number for number, line in enumerate(lines) if b"gathers" in line)
    lines[solution] = lines[solution].replace(b"[", b"[1")
    journal.write_bytes(b"\n".join(lines))
    judged.clear()
    assert rdvcert.search(**asked).count == 20 * 2**4
    assert len(judged) == 1


def test_a_minimal_search_keeps_the_nones_that_it_has_finished(tmp_path, judged, monkeypatch):
    asked = {"lights": "full", "colors": 3, "class_l": True, "minimal": True, "out": tmp_path}
    with interrupted_in("certified"):
        rdvcert.search(**asked)
    judged.clear()
    monkeypatch.delattr(answers, "refutation")
    result = rdvcert.search(**asked)
    assert (result.colors, len(result.fewer), judged) == (3, 2, [])
    assert not list(tmp_path.glob("*.progress"))


def test_a_resumed_none_has_the_lassos_of_the_first_run(tmp_path, monkeypatch):
    with interrupted_in("verify_exhaustion"):
        rdvcert.search("external", 3, out=tmp_path)
    whole = rdvcert.search("external", 3, out=tmp_path / "whole")
    monkeypatch.delattr("rdvcert.synthesis.certify.confirmation.decide_cheaply")
    resumed = rdvcert.search("external", 3, out=tmp_path)
    assert resumed.certificates[0].read_bytes() == whole.certificates[0].read_bytes()


def test_progress_from_other_settings_is_refused_and_left_alone(tmp_path):
    with interrupted_in("certified"):
        rdvcert.search("full", 2, scheduler="ssync", out=tmp_path)
    (journal,) = tmp_path.glob("*.progress")
    other = journal.rename(journal.with_name(journal.name.replace("ssync", "async")))
    before = other.read_bytes()
    with pytest.raises(rdvcert.InputError, match="progress of another search"):
        rdvcert.search("full", 2, out=tmp_path)
    assert other.read_bytes() == before


@pytest.fixture
def released(tmp_path):
    """A folder with progress files that version 1.0.0 wrote, each just short of its answer."""
    return shutil.copytree(DATA / "progress", tmp_path / "out")


def test_released_progress_gives_its_count_with_no_table_judged_again(released, judged):
    asked = {"class_l": True, "scheduler": "ssync", "start": "RED,BLACK", "count": True}
    assert (rdvcert.search("external", 3, out=released, **asked).count, judged) == (48, [])
    assert not list(released.glob("External3L.*.progress"))


def test_released_progress_keeps_its_counterexamples(released, judged, monkeypatch):
    monkeypatch.delattr("rdvcert.synthesis.certify.confirmation.decide_cheaply")
    assert rdvcert.search("external", 2, scheduler="ssync", out=released).refuted
    assert judged == []


@pytest.mark.slow
def test_a_released_none_that_rested_on_a_mere_lasso_resumes_to_a_solution(released, judged):
    result = rdvcert.search("full", 2, class_l=True, scheduler="async-cm-atomic", out=released)
    assert result.result == "found"
    assert len(judged) <= 2


def test_progress_depends_on_its_format_and_not_on_the_version(released):
    (journal,) = released.glob("External2.*")
    _, header, *rest = journal.read_bytes().split(b"\n")

    def resume_with(**fields):
        text = json.dumps({**json.loads(header[9:]), **fields}).encode()
        journal.write_bytes(b"\n".join([b"%08x %s" % (zlib.crc32(text), text), *rest]))
        return rdvcert.search("external", 2, scheduler="ssync", out=released)

    with pytest.raises(rdvcert.InputError, match="format of a later rdvcert"):
        resume_with(format=3)
    assert resume_with(rdvcert="7.0").refuted


def test_too_many_clauses_make_a_search_incomplete(monkeypatch):
    monkeypatch.setattr(pieces, "MAX_CLAUSES", 10)
    result = rdvcert.search("external", 4)
    assert result.result == "incomplete"
    assert "more than 10 clauses" in result.statement
