"""A limit on the time of a piece of work, which its long loops look at now and then.

No signal and no thread is used, so it works in any thread and in a browser.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf

_END: ContextVar[float] = ContextVar("end", default=inf)


class OutOfTime(Exception):
    """The time is up. It is no `LimitError`, which an engine may answer with `undecided`."""


@contextmanager
def within(seconds: float | None) -> Iterator[None]:
    """Let `tick` raise once this many seconds have passed, or sooner if an outer limit ends."""
    token = _END.set(min(_END.get(), inf if seconds is None else time.monotonic() + seconds))
    try:
        yield
    finally:
        _END.reset(token)


def seconds_left() -> float:
    """Infinite if there is no limit."""
    return _END.get() - time.monotonic()


def tick() -> None:
    if seconds_left() <= 0:
        raise OutOfTime
