"""Where tasks run: in line, in one thread, in several processes, or on a Dask cluster."""

import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Generic, ParamSpec, TypeVar

from rdvcert.errors import RdvcertError, ToolError
from rdvcert.explore.deadline import Deadline, OutOfTime, within
from rdvcert.synthesis.run.clock import Clock
from rdvcert.synthesis.run.cluster import connect

P = ParamSpec("P")
T = TypeVar("T")

_POLL_SECONDS = 0.25
_GRACE_SECONDS = 1.0  # for the tasks that are under way when the time is up
_PATIENCE_SECONDS = 0.5  # of those; then a task is cut short
_SILENCE_SECONDS = 30
_HAS_THREADS = sys.platform != "emscripten"  # a browser has none


@dataclass(frozen=True, repr=False)  # Dask names a task by its repr, which would be huge
class _Timed(Generic[T]):
    task: Callable[[], T]
    seconds: float

    def __call__(self) -> T:
        with within(self.seconds):
            return self.task()


class _InLine(Executor):
    """Runs a task as it is submitted. `_Timed` keeps it within the time."""

    def submit(self, task: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> Future[T]:
        future: Future[T] = Future()
        try:
            future.set_result(task(*args, **kwargs))
        except Exception as error:
            future.set_exception(error)
        return future


@dataclass(frozen=True)
class Workers:
    executor: Executor
    width: int
    """How many tasks run at once."""
    remote: bool
    """Whether tasks run outside this process, where they can be lost."""
    inspect: Callable[[], object] = lambda: None
    """Raises if no worker is left that could run a task, since tasks would then wait for ever."""

    def results(self, supply: Callable[[], Callable[[], T] | None], clock: Clock) -> Iterator[T]:
        """Run tasks until `supply` has none while none is running, or until the time is up."""
        running: set[Future[T]] = set()
        heard = time.monotonic()
        try:
            while clock.overtime < _GRACE_SECONDS:
                while len(running) < self.width and clock.overtime < 0 and (task := supply()):
                    with self._losses():
                        running.add(
                            self.executor.submit(_Timed(task, _PATIENCE_SECONDS - clock.overtime))
                        )
                if not running:
                    return
                done, running = wait(running, _POLL_SECONDS, FIRST_COMPLETED)
                for future in done:
                    if not future.cancelled() and isinstance(future.exception(), OutOfTime):
                        continue
                    with self._losses():
                        result = future.result()
                    yield result
                    heard = time.monotonic()
                if time.monotonic() > heard + _SILENCE_SECONDS:
                    with self._losses():
                        self.inspect()
                    heard = time.monotonic()
                clock.report()
        finally:
            for future in running:
                future.cancel()

    @contextmanager
    def _losses(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            if not self.remote or isinstance(error, RdvcertError | MemoryError):
                raise
            cause = f"{type(error).__name__}: {error}".rstrip(": ")
            raise ToolError(f"a worker was lost or could not run its task ({cause})") from error


@contextmanager
def hire(jobs: int | None = None, cluster: str | None = None) -> Iterator[Workers]:
    if cluster is not None:
        with connect(cluster) as dask:
            threads = dask.inspect()
            yield Workers(dask.executor, jobs or threads, remote=True, inspect=dask.inspect)
    elif jobs is not None and jobs > 1:
        from rdvcert.explore.processes import process_pool, usable_jobs

        with process_pool(jobs) as processes:
            yield Workers(processes, usable_jobs(jobs), remote=True)
    elif not _HAS_THREADS:
        yield Workers(_InLine(), 1, remote=False)
    else:
        # In the main thread, PySAT would answer Ctrl-C by jumping out of the solver.
        deadline = Deadline()
        with ThreadPoolExecutor(1, initializer=deadline.impose) as thread:
            try:
                yield Workers(thread, 1, remote=False)
            finally:
                deadline.end_now()  # or leaving would wait for the table at hand
