"""The time limit of a search, and its word of progress."""

import math
import time
from collections.abc import Callable

from rdvcert.errors import LimitError


class Clock:
    def __init__(
        self, timeout: float | None = None, progress: Callable[[str], None] | None = None
    ) -> None:
        self._timeout = math.inf if timeout is None else timeout
        self._start = time.monotonic()
        self._progress = progress
        self.subject = ""
        """The question at hand."""
        self.status = ""
        """How far the work on it has got."""

    @property
    def overtime(self) -> float:
        """Seconds past the limit; negative before it."""
        return time.monotonic() - self._start - self._timeout

    def report(self) -> None:
        if self._progress:
            self._progress(f"{self.subject}: {self.status}")

    def stop_if_late(self) -> None:
        if self.overtime >= 0:
            raise LimitError(f"the time limit of {self._timeout:g} s has passed")
