"""Running HiGHS: within the deadline, out of the way of its other users, and never in silence."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from enum import Enum
from functools import cache
from typing import Any

from rdvcert.errors import ToolError
from rdvcert.explore.deadline import OutOfTime, seconds_left, tick

_NO_OPTIMUM = ("kInfeasible", "kUnbounded", "kUnboundedOrInfeasible")
_RETRIES = (
    {"solver": "simplex", "presolve": "off"},
    {"solver": "ipm", "presolve": "on"},
)

# A browser has no threads, and on Windows a thread that has run HiGHS may never end.
_OWN_THREAD = sys.platform not in ("emscripten", "win32")


class Method(Enum):
    SIMPLEX = "simplex"
    INTERIOR = "ipm"
    """Quicker on large programs. It ends at a corner too, though maybe at another."""


class SolverError(ToolError):
    """HiGHS could not tell whether a program has a solution."""


def new_solver(method: Method) -> Any:
    import highspy  # only checks that need a linear program pay for the import

    untyped: Any = highspy.Highs
    solver = untyped()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("solver", method.value)
    return solver


def require_accepted(status: Any) -> None:
    """For the answer to a change of the program."""
    if status.name == "kError":
        raise SolverError("HiGHS refuses a linear program; smaller constants in the rules may help")


def has_optimum(solver: Any) -> bool:
    """Solve. After a failure, try again from nothing in other ways."""
    retries = iter(_RETRIES)
    while True:
        status = _run(solver)
        if status.name == "kOptimal":
            return True
        if status.name in _NO_OPTIMUM:
            return False
        if status.name == "kTimeLimit":
            raise OutOfTime
        if (options := next(retries, None)) is None:
            raise SolverError(f"HiGHS fails on a linear program, with the status {status.name}")
        solver.clearSolver()
        for option in options.items():
            solver.setOptionValue(*option)


def _run(solver: Any) -> Any:
    tick()
    # The limit is on the sum of all runs of one solver.
    solver.setOptionValue("time_limit", solver.getRunTime() + max(0.0, seconds_left()))
    if _OWN_THREAD:
        _thread(os.getpid()).submit(solver.run).result()
    else:
        solver.run()
    return solver.getModelStatus()


@cache
def _thread(process: int) -> ThreadPoolExecutor:
    """The first run in a thread fixes the size of HiGHS's pool there, and a later run that asks
    for another size fails. So ours stay off the user's threads. A forked process needs a new one.
    """
    return ThreadPoolExecutor(1, f"rdvcert-highs-{process}")
