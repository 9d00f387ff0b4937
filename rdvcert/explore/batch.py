"""Many checks at once: algorithms by schedulers, the paper's table among them."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from rdvcert.certificate.claims import Verdict
from rdvcert.errors import InputError, LimitError
from rdvcert.explore.checker import check
from rdvcert.explore.decision import reachable
from rdvcert.explore.limits import DEFAULT_LIMITS, Limits, Progress
from rdvcert.model.control import Controls
from rdvcert.model.schedulers import Scheduler
from rdvcert.model.settings import Settings, parse_settings
from rdvcert.model.system import System
from rdvcert.spec.algorithm import Algorithm
from rdvcert.spec.loading import PAPER_ALGORITHMS, load_bundled

PAPER_SCHEDULERS = (
    "centralized",
    "fsync",
    "ssync",
    "async-lc-atomic",
    "async-move-atomic",
    "async",
)
_PAPER_ROWS = (
    *((name, "non-rigid", "any") for name in PAPER_ALGORITHMS),
    ("Oku4ColsX", "rigid", "same"),
    ("Oku3ColsX", "rigid", "BLACK"),
)
_LONG = 300  # questions, from which on it pays to try earlier counterexamples first
_LARGEST_TASK = 100  # questions; sending them one by one would cost as much as small checks do
_TASKS_AHEAD = 8  # for each process, so that a slow task leaves none idle


class Question(NamedTuple):
    algorithm: Algorithm
    settings: Settings

    @property
    def title(self) -> str:
        return f"{self.algorithm.name} {self.settings.scheduler.name}"


class Wanted(Enum):
    """How much is wanted of each check. The less, the sooner a long list is done."""

    VERDICT = auto()
    STATES = auto()
    CERTIFICATE = auto()


class Answer(NamedTuple):
    """A check's outcome, light enough to keep by the thousand and to send between processes."""

    verdict: Verdict | None
    """`None` past a limit, which the one warning then names."""
    states: int | None
    warnings: tuple[str, ...]
    data: bytes
    """The certificate's file, if it was wanted."""


@dataclass(frozen=True)
class Row:
    """An algorithm with its settings. The scheduler is the column's."""

    algorithm: Algorithm
    settings: Settings


def row_for(algorithm: Algorithm, **settings: Any) -> Row:
    algorithm.require_whole()
    try:
        return Row(algorithm, parse_settings(algorithm, **settings))
    except InputError as error:
        raise InputError(f"{algorithm.name}: {error}") from None


def paper_rows(moves: str | None = None, start: str | None = None, **settings: Any) -> list[Row]:
    """The paper's twelve rows; fewer if `moves` and `start` make some of them equal."""
    rows = (
        row_for(load_bundled(name), moves=moves or own_moves, start=start or own_start, **settings)
        for name, own_moves, own_start in _PAPER_ROWS
    )
    return list(dict.fromkeys(rows))


def cells(rows: Sequence[Row], schedulers: Sequence[Scheduler]) -> Iterator[Question]:
    """The questions of a table, row by row."""
    for row in rows:
        for scheduler in schedulers:
            yield Question(row.algorithm, replace(row.settings, scheduler=scheduler))


class Batch:
    """Answers about `count` questions alike. A question past a limit costs only its own answer."""

    def __init__(self, count: int, limits: Limits, wanted: Wanted) -> None:
        self._count = count
        self._limits = limits
        self._wanted = wanted
        self._refutations = None
        # Other limits ask what a check does within them, which only a check can tell.
        usual = replace(limits, timeout=None) == DEFAULT_LIMITS
        if count >= _LONG and wanted is not Wanted.CERTIFICATE and usual:
            from rdvcert.explore.screening import Refutations

            self._refutations = Refutations()

    def answer(self, question: Question, progress: Progress | None = None) -> Answer:
        known = self._refutations
        if known and known.refute(*question):
            if self._wanted is Wanted.VERDICT:
                return Answer(Verdict.FAILS, None, (), b"")
            with suppress(LimitError):  # the check words it
                system = System.like(Controls.of(*question))
                states = len(reachable(system, self._limits.max_states).nodes)
                return Answer(Verdict.FAILS, states, (), b"")
        try:
            checked = check(*question, self._limits, progress)
        except LimitError as error:
            return Answer(None, None, (str(error),), b"")
        if known:
            known.learn(checked.certificate)
        data = checked.data if self._wanted is Wanted.CERTIFICATE else b""
        return Answer(checked.certificate.verdict, checked.states, checked.warnings, data)

    def in_parallel(
        self, questions: Iterable[Question], jobs: int
    ) -> Iterator[tuple[Question, Answer]]:
        """In order. Only a few questions are read ahead."""
        from concurrent.futures import BrokenExecutor, Future

        from rdvcert.explore.processes import process_pool

        size = max(1, min(self._count // (jobs * _TASKS_AHEAD * 2), _LARGEST_TASK))
        rest, how = iter(questions), (self._count, self._limits, self._wanted)
        tasks = iter(lambda: list(islice(rest, size)), [])
        running: deque[tuple[list[Question], Future[list[Answer]]]] = deque()
        try:
            with process_pool(jobs) as pool:
                while True:
                    for task in islice(tasks, jobs * _TASKS_AHEAD - len(running)):
                        running.append((task, pool.submit(_answer_all, task, *how)))
                    if not running:
                        return
                    task, future = running.popleft()
                    yield from zip(task, future.result(), strict=True)
        except BrokenExecutor:
            advice = "if memory ran out, use fewer jobs or a lower --max-states"
            raise LimitError(f"a process was killed; {advice}") from None


_batch_of_this_process = cache(Batch)


def _answer_all(questions: list[Question], *how: Any) -> list[Answer]:
    return list(map(_batch_of_this_process(*how).answer, questions))
