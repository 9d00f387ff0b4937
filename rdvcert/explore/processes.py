"""A pool of processes that works on every system, in any script, and leaves nothing behind."""

import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import connection, current_process, parent_process
from multiprocessing.context import SpawnContext, SpawnProcess
from types import ModuleType
from typing import Any

from rdvcert.errors import InputError

MAX_JOBS = 256
_MAX_ON_WINDOWS = 61  # it cannot wait for more handles at once
_GRACE_SECONDS = 1.0

_starting = threading.Lock()


def usable_jobs(jobs: object) -> int:
    """How many processes a request for `jobs` gets on this system."""
    if type(jobs) is not int or not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"the number of jobs must be from 1 to {MAX_JOBS}, not {jobs!r}")
    if current_process().daemon:  # such as a worker of the user's own pool: it may start none
        return 1
    return min(jobs, _MAX_ON_WINDOWS) if sys.platform == "win32" else jobs


def cores() -> int:
    """How many cores this process may use."""
    mine = getattr(os, "sched_getaffinity", None)
    return min(len(mine(0)) if mine else os.cpu_count() or 1, MAX_JOBS)


@contextmanager
def process_pool(jobs: int) -> Iterator[Executor]:
    """Tasks must come from modules that can be imported. Leaving the block abandons those left.

    The processes are spawned, never forked: a fork would copy the locks of a solver's or a
    notebook's threads without the threads.
    """
    context = _Context()
    pool = ProcessPoolExecutor(usable_jobs(jobs), context, initializer=_serve_parent)
    try:
        yield pool
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        end = time.monotonic() + _GRACE_SECONDS
        for process in context.processes:
            if process.pid and not connection.wait([process.sentinel], end - time.monotonic()):
                process.kill()


class _Process(SpawnProcess):
    def start(self) -> None:
        # A spawned process runs the main script again, which without a guard starts a pool of its
        # own. No task needs that script, so it is hidden. The blocked Ctrl-C is inherited too.
        with _starting, _deaf_to_ctrl_c():
            main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
            try:
                super().start()
            finally:
                sys.modules["__main__"] = main


class _Context(SpawnContext):
    def __init__(self) -> None:
        self.processes: list[_Process] = []

    def Process(self, *arguments: Any, **keywords: Any) -> _Process:  # type: ignore[override]
        self.processes.append(_Process(*arguments, **keywords))
        return self.processes[-1]


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """Ignoring the signal would not do: PySAT sets a handler of its own while it solves."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve_parent() -> None:
    """Leave Ctrl-C to the parent, and end with it even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
