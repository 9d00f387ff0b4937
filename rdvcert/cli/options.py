"""The options that several commands share."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from textwrap import fill
from typing import Any, TypeVar

import click

from rdvcert.api.arguments import require_writable
from rdvcert.api.questions import DEFAULT_LIMITS, SCHEDULERS
from rdvcert.cli.output import warn

F = TypeVar("F", bound=Callable[..., Any])

STANDARD = Path("-")
_LIKE_A_FILE = re.compile(r".*\.(txt|md|csv|tex|html|json|svg|pdf|png|rdv|v)", re.IGNORECASE)


class _Folder(click.Path):
    """A folder to write into. A name such as `t.tex` was probably meant for a file."""

    def __init__(self, printing: bool = False, advice: str | None = None) -> None:
        super().__init__(file_okay=False, path_type=Path)
        self._printing = printing
        self._advice = advice

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        text = os.fspath(value)
        if text == "-" and not self._printing:
            self.fail(self._advice or "it names a folder, which cannot be printed", param, ctx)
        if _LIKE_A_FILE.fullmatch(text) and not os.path.isdir(text):
            if self._advice:
                self.fail(f"{self._advice}; for a folder of that name, write {text}/", param, ctx)
            warn([f"--out names a folder, so {text} will be one"])
        folder = super().convert(value, param, ctx)
        if text != "-":
            require_writable(Path(text), is_folder=True)
        return folder


class _Output(click.Path):
    """A place to write to, which is tried before the work."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if (path := Path(os.fspath(value))) != STANDARD:
            require_writable(path, is_folder=os.path.isdir(path))
        return super().convert(value, param, ctx)


PATH = click.Path(path_type=Path, readable=False)  # reading gives the better message
OUTPUT = _Output(path_type=Path, readable=False)
FOLDER = _Folder()
FOLDER_OR_PRINT = _Folder(printing=True)
FOLDER_BESIDE_A_TABLE = _Folder(
    advice="it names a folder for certificates; -o FILE takes the table"
)


def together(*options: Callable[[F], F]) -> Callable[[F], F]:
    def decorate(command: F) -> F:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def settings(
    default_schedulers: str,
    moves: str = "the spec's",
    start: str = "the spec's",
    *,
    faults: str = "the spec's, else none",
    goal: str = "the spec's, else terminate if a rule terminates",
    distance: bool = True,
    repeatable: bool = False,
) -> Callable[[F], F]:
    """Passes `schedulers`, and each setting under its own name.

    The texts word the defaults. With `distance=False`, as for a search, there is no `--distance` or
    `--sides`, and `--model` does not offer zones. If they are `repeatable`, each comes as a tuple.
    """
    names = fill(", ".join(["all", *SCHEDULERS]), 46, break_on_hyphens=False)
    option = partial(click.option, multiple=repeatable)
    start_distance = option(
        "--distance", metavar="D", help="At the start, in δ: 3 or 1/2.  [default: every one]"
    )
    sides = option(
        "--sides",
        metavar="private|common",
        help="Whether the robots agree on left and right.  [default: the spec's, else private]",
    )
    return together(
        click.option(
            "-s",
            "--scheduler",
            "schedulers",
            multiple=True,
            metavar="NAME",
            help=f"Repeatable; all is the first twelve.  [default: {default_schedulers}]"
            f"\n\n\b\n{names}",
        ),
        option("--moves", metavar="non-rigid|rigid", help=f"[default: {moves}]"),
        option("--start", metavar="any|same|complete|C|C1,C2", help=f"[default: {start}]"),
        *([start_distance] if distance else []),
        option("--bound", type=int, metavar="K", help="A robot Looks at most K times in a row."),
        option("--faults", metavar="none|crash|mobility", help=f"[default: {faults}]"),
        option("--goal", metavar="gather|terminate", help=f"[default: {goal}]"),
        *([sides] if distance else []),
        option(
            "--model",
            metavar="sound|zones|published" if distance else "sound|published",
            default=() if repeatable else "sound",
            help="The abstraction. The paper's, published, can pass an algorithm that fails."
            "  [default: sound]",
        ),
    )


def limits() -> Callable[[F], F]:
    """Passes `max_states`, `budget` and `timeout`."""
    return together(
        click.option(
            "--max-states",
            type=click.IntRange(min=1),
            metavar="N",
            default=DEFAULT_LIMITS.max_states,
            show_default=True,
            help="Give up on a check with more states.",
        ),
        click.option(
            "--budget",
            type=click.IntRange(min=0),
            metavar="N",
            default=DEFAULT_LIMITS.budget,
            show_default=True,
            help="Configurations to try for a real counterexample before saying undecided.",
        ),
        click.option(
            "--timeout", type=float, metavar="SECONDS", help="Give up on a check that takes longer."
        ),
    )


lights = click.option(
    "--lights",
    metavar="external|internal",
    help="Whose color a guard of one color tests, as in a one-digit code string.",
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
keep = click.option(
    "--keep", is_flag=True, help="Rules for external lights may keep their color (--)."
)
long_search = together(
    click.option(
        "--out",
        type=FOLDER,
        default="out",
        show_default=True,
        metavar="DIR",
        help="Where specs, certificates and the progress of an unfinished search go.",
    ),
    click.option(
        "--timeout", type=float, metavar="SECONDS", help="Stop searching after this long."
    ),
    click.option(
        "-j", "--jobs", type=int, metavar="N", help="Search in N processes.  [default: 1]"
    ),
    click.option(
        "--cluster", metavar="ADDRESS", help="Search on the workers of this Dask scheduler."
    ),
)


@contextmanager
def resumable(out: Path) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        click.echo(f"\nthe same command resumes from the progress in {out}", nl=False, err=True)
        raise


def chosen_format(layout: str | None, as_json: bool) -> str | None:
    if as_json and layout not in (None, "json"):
        raise click.UsageError(f"--json contradicts --format {layout}")
    return "json" if as_json else layout


def protect(output: Path | None, inputs: Iterable[str | Path]) -> None:
    """Refuse to write over a file that is being read."""
    if output and output.is_file():
        for source in inputs:
            if os.path.exists(source) and output.samefile(source):
                raise click.UsageError(f"-o {output} would replace the input")
