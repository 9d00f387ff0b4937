"""What every command prints in the same way. Click drops the color off a terminal."""

import json
import os
import shutil
import sys
import time
from collections.abc import Iterable
from enum import IntEnum

import click

from rdvcert.errors import LimitError, RdvcertError

_QUIET_SECONDS = 0.5  # work that is over sooner shows no progress bar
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
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def overall(statuses: Iterable[Status]) -> Status:
    found = set(statuses)
    return next((s for s in (Status.BAD_INPUT, Status.BAD, Status.OPEN) if s in found), Status.GOOD)


def paint(word: str) -> str:
    """A verdict or a like word, in its color."""
    if os.environ.get("NO_COLOR"):
        return str(word)
    return click.style(str(word), fg=_COLORS.get(word, "yellow"), bold=True)


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        click.echo(f"{paint('warning:')} {message}", err=True)


def report_error(error: RdvcertError) -> Status:
    click.echo(f"{paint('error:')} {error}", err=True)
    return Status.OPEN if isinstance(error, LimitError) else Status.BAD_INPUT


def echo_json(value: object) -> None:
    click.echo(json.dumps(value, indent=2))


class ProgressBar:
    """A bar on standard error, if that is a terminal. Leaving the `with` block wipes it."""

    def __init__(self, total: int, at_once: bool = False) -> None:
        self._total = total
        self._done = 0
        self._task = ""
        self._due = time.monotonic() + (0 if at_once else _QUIET_SECONDS)
        self._shown = False

    def __enter__(self) -> "ProgressBar":
        return self

    def __exit__(self, *_: object) -> None:
        self.wipe()

    def begin(self, task: str) -> None:
        """Start on the next of the `total` tasks."""
        self._done += bool(self._task)
        self._task = task
        self.note("")

    def note(self, detail: str) -> None:
        if time.monotonic() < self._due or not sys.stderr.isatty():
            return
        filled = _BAR_WIDTH * self._done // max(self._total, 1)
        bar = f"[{'#' * filled:-<{_BAR_WIDTH}}] {self._done}/{self._total} {self._task} {detail}"
        click.echo(f"\r\x1b[K{bar[: shutil.get_terminal_size().columns - 1]}", nl=False, err=True)
        self._shown = True

    def wipe(self) -> None:
        if self._shown:
            click.echo("\r\x1b[K", nl=False, err=True)
            self._shown = False
