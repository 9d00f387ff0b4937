"""What `rdvcert complete` and `rdvcert repair` share."""

from collections.abc import Callable, Iterable
from pathlib import Path
from textwrap import fill, indent
from typing import Any, NoReturn, TypeVar

import click

from rdvcert.api.search_result import SearchResult
from rdvcert.cli import options
from rdvcert.cli.output import SEARCH_STATUS, ProgressBar, echo_json, paint, warn

R = TypeVar("R", bound=SearchResult)

design_options = options.together(
    click.argument("spec"),
    options.settings("async"),
    options.lights,
    options.keep,
    options.long_search,
    options.as_json,
)


def run(
    design: Callable[..., R],
    details: Callable[[R], Iterable[str]],
    *,
    schedulers: tuple[str, ...],
    out: Path,
    as_json: bool,
    **asked: Any,
) -> NoReturn:
    with options.resumable(out), ProgressBar() as bar:
        result = design(scheduler=schedulers, out=out, progress=bar.note, **asked)
    warn(result.warnings)
    if as_json:
        echo_json(result.record())
    else:
        click.echo(f"{result.title}: {paint(result.result)}")
        click.echo(indent("\n".join([paragraph(result.statement), *details(result)]), "  "))
    raise click.exceptions.Exit(SEARCH_STATUS[result.result])


def paragraph(text: str) -> str:
    # A path must stay in one piece, to be copied.
    return fill(text, 96, break_long_words=False, break_on_hyphens=False)


def files(result: SearchResult, number: int = 0) -> list[str]:
    """Those of one of its tables, or else of its `none`."""
    parts = result.parts or [result]
    specs = [f"spec:        {path}" for path in parts[0].specs[number : number + 1]]
    paths = (path for part in parts for path in part.certificates[number : number + 1])
    return [*specs, *(f"certificate: {path}" for path in paths)]
