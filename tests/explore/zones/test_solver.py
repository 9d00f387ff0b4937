"""HiGHS is shared with the user's own programs, keeps to the deadline, and may fail."""

import os
import subprocess
import sys
from random import Random
from types import SimpleNamespace

import pytest

import rdvcert
from rdvcert.explore.deadline import OutOfTime, within
from rdvcert.explore.zones import highs
from rdvcert.explore.zones.solver import Program
from tests.support import DATA

PRELUDE = """
import os, sys, highspy, rdvcert

def theirs(threads):
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", threads)
    solver.addVars(1, [0], [1])
    assert solver.run() == highspy.HighsStatus.kOk

def ours():
    assert rdvcert.check("ThreeBands", "ssync").verdict == "gathers"
"""


def run(program):
    subprocess.run([sys.executable, "-c", PRELUDE + program], check=True, timeout=120)


@pytest.mark.slow
@pytest.mark.parametrize("threads", [2, 3])  # one of them is not this machine's default
@pytest.mark.parametrize(
    "order", ["theirs({0}); ours(); theirs({0})", "ours(); theirs({0}); ours()"]
)
def test_a_users_own_threads_work_before_and_after_a_check(order, threads):
    run(order.format(threads))


@pytest.mark.slow
@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system cannot fork")
def test_a_forked_process_can_check_after_its_parent():
    run("ours()\nif not os.fork():\n    ours()\n    os._exit(0)\nsys.exit(bool(os.wait()[1]))")


def fail(monkeypatch, times):
    """Let the next runs of HiGHS end in an error."""
    real, failures = highs._run, iter([SimpleNamespace(name="kSolveError")] * times)
    monkeypatch.setattr(highs, "_run", lambda solver: next(failures, None) or real(solver))


def test_a_run_that_fails_is_tried_again(monkeypatch):
    fail(monkeypatch, 2)
    assert rdvcert.check("ThreeBands", "ssync").verdict == "gathers"


@pytest.mark.parametrize(
    ("spec", "scheduler"), [("ThreeBands", "ssync"), (DATA / "gap.rdv", "fsync")]
)
def test_a_solver_that_keeps_failing_is_an_error_and_no_verdict(monkeypatch, spec, scheduler):
    fail(monkeypatch, 10_000)
    with pytest.raises(rdvcert.ToolError, match=r"HiGHS fails .* kSolveError"):
        rdvcert.check(spec, scheduler)


def test_a_program_that_the_solver_refuses_is_not_taken_for_another():
    program = Program()
    (x,) = program.unknowns(1, 0, 1)
    program.require([(x, -1e30)], 1)
    with pytest.raises(rdvcert.ToolError, match="refuses"):
        program.maximize({x: 1})


def test_the_solver_itself_stops_at_the_deadline(monkeypatch):
    random, program = Random(0), Program()
    unknowns = program.unknowns(100, 0, 1)
    for _ in unknowns:
        program.require([(x, random.uniform(-1, 1)) for x in unknowns], -1)
    monkeypatch.setattr(highs, "tick", lambda: None)
    with within(0), pytest.raises(OutOfTime):
        program.maximize(dict.fromkeys(unknowns, 1))
    assert program.maximize(dict.fromkeys(unknowns, 1))
