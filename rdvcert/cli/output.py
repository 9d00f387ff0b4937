"""What every command prints in the same way. Click drops the color off a terminal."""

import json
import os
import shutil
import sys
import time
from collections.abc import Iterable
from enum import IntEnum

import click

from rdvcert.cli import startup
from rdvcert.errors import LimitError, RdvcertError

_QUIET_SECONDS = 0.5  # work that is over sooner shows no progress bar
_REDRAW_SECONDS = 0.1
_FIRST_LOG_SECONDS = 2
_LOG_SECONDS = 10
_FEW = 100  # tasks, each of which is worth a redraw
_BAR_WIDTH = 24
_COLORS = {
    **dict.fromkeys(("gathers", "valid", "found"), "green"),
    **dict.fromkeys(("fails", "invalid", "none", "error:"), "red"),
}


class Status(IntEnum):
    GOOD = 0
    BAD = 1
    BAD_INPUT = 2
    OPEN = 3
    INTERNAL_ERROR = startup.INTERNAL_ERROR
    INTERRUPTED = startup.INTERRUPTED
    BROKEN_PIPE = 141


SEARCH_STATUS = {"found": Status.GOOD, "none": Status.BAD, "incomplete": Status.OPEN}


def overall(statuses: Iterable[Status]) -> Status:
    found = set(statuses)
    return next((s for s in (Status.BAD_INPUT, Status.BAD, Status.OPEN) if s in found), Status.GOOD)


def paint(word: str) -> str:
    """A verdict or a like word, in its color."""
    if os.environ.get("NO_COLOR"):
        return str(word)
    return click.style(str(word), fg=_COLORS.get(word, "yellow"), bold=True)


def paint_diff(line: str) -> str:
    color = {"+": "green", "-": "red"}.get(line[:1])
    return line if color is None or os.environ.get("NO_COLOR") else click.style(line, fg=color)


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        click.echo(f"{paint('warning:')} {message}", err=True)


class Warnings:
    """Prints each warning once."""

    def __init__(self) -> None:
        self._printed: set[str] = set()

    def __call__(self, messages: Iterable[str]) -> None:
        new = [message for message in dict.fromkeys(messages) if message not in self._printed]
        self._printed.update(new)
        warn(new)


def report_error(error: RdvcertError) -> Status:
    click.echo(f"{paint('error:')} {error}", err=True)
    return Status.OPEN if isinstance(error, LimitError) else Status.BAD_INPUT


def echo_json(value: object) -> None:
    click.echo(json.dumps(value, indent=2))


class ProgressBar:
    """One line on standard error, redrawn on a terminal. Leaving the `with` block wipes it.

    With a `total` it counts tasks. Without one it shows the time, and where there is no terminal
    it writes a line now and then for the log, since such work can take days.
    """

    def __init__(self, total: int | None = None, at_once: bool = False) -> None:
        self._total = total
        self._done = 0
        self._task = ""
        self._terminal = sys.stderr.isatty()
        self._start = time.monotonic()
        quiet = (0 if at_once else _QUIET_SECONDS) if self._terminal else _FIRST_LOG_SECONDS
        self._due = self._start + quiet
        self._shown = False

    def __enter__(self) -> "ProgressBar":
        return self

    def __exit__(self, *_: object) -> None:
        self.wipe()

    def begin(self, task: str) -> None:
        """Start on the next of the `total` tasks."""
        self._done += bool(self._task)
        self._task = task
        if self._shown and self._total and self._total < _FEW:
            self._due = 0  # the next note may be long in coming
        self.note("")

    def note(self, detail: str) -> None:
        now = time.monotonic()
        if now < self._due or not (self._terminal or self._total is None):
            return
        self._due = now + (_REDRAW_SECONDS if self._terminal else _LOG_SECONDS)
        if self._total is None:
            gauge = f"[{now - self._start:.0f} s]"
        else:
            filled = _BAR_WIDTH * self._done // max(self._total, 1)
            gauge = f"[{'#' * filled:-<{_BAR_WIDTH}}] {self._done}/{self._total}"
        line = " ".join(filter(None, (gauge, self._task, detail)))
        if self._terminal:
            line = f"\r\x1b[K{line[: shutil.get_terminal_size().columns - 1]}"
            self._shown = True
        click.echo(line, nl=not self._terminal, err=True)

    def wipe(self) -> None:
        if self._shown:
            click.echo("\r\x1b[K", nl=False, err=True)
            self._shown = False
            self._due = 0  # what is wiped comes back with the next note
