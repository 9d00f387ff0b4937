"""A limit on the time of a piece of work, which its long loops look at now and then.

No signal and no thread is used, so it works in any thread and in a browser.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf


class OutOfTime(Exception):
    """The time is up. It is no `LimitError`, which an engine may answer with `undecided`."""


class Deadline:
    """A moment, in this process. Another thread may bring it forward."""

    def __init__(self, seconds: float | None = None, outer: "Deadline | None" = None) -> None:
        self._end = inf if seconds is None else time.monotonic() + seconds
        self._outer = outer

    def seconds_left(self) -> float:
        own = self._end - time.monotonic()
        return min(own, self._outer.seconds_left()) if self._outer else own

    def end_now(self) -> None:
        self._end = -inf

    def impose(self) -> None:
        """On all that this thread does from now on."""
        _CURRENT.set(self)


_CURRENT: ContextVar[Deadline | None] = ContextVar("deadline", default=None)


@contextmanager
def within(seconds: float | None) -> Iterator[None]:
    """Let `tick` raise once this many seconds have passed, or sooner if an outer limit ends."""
    token = _CURRENT.set(Deadline(seconds, _CURRENT.get()))
    try:
        yield
    finally:
        _CURRENT.reset(token)


def seconds_left() -> float:
    """Infinite if there is no limit."""
    deadline = _CURRENT.get()
    return deadline.seconds_left() if deadline else inf


def tick() -> None:
    if seconds_left() <= 0:
        raise OutOfTime
