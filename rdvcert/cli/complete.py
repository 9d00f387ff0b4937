"""`rdvcert complete`."""

from collections.abc import Iterator
from typing import Any

import click

from rdvcert.api.designing import complete
from rdvcert.api.search_result import SearchResult
from rdvcert.cli.designing import design_options, files, run


@click.command("complete", short_help="Fill the holes of a spec so that it gathers.")
@design_options
@click.option("--count", is_flag=True, help="Count every completion that gathers.")
@click.option("--all", "all_solutions", is_flag=True, help="List them all.")
def command(**asked: Any) -> None:
    """Fill the holes of a spec so that it gathers, or show that no choice does.

    A hole is ? for an action, a color or a move, or a choice such as {STAY, d/3}. With several
    schedulers, one table must gather under all of them. After a timeout, Ctrl-C or a kill, the
    same command resumes where it stopped.

    Exit status: 0 found, 1 none, 3 incomplete.

    \b
    Examples:
      rdvcert complete sketch.rdv
      rdvcert complete sketch.rdv -s ssync -s async-lc-strict --all
    """
    run(complete, _details, **asked)


def _details(result: SearchResult) -> Iterator[str]:
    for number, algorithm in enumerate(result.algorithms):
        yield from ("", algorithm.text.rstrip("\n"), "", *files(result, number))
    if not result:
        yield from files(result)
    if result.result == "none":
        yield "A choice such as {STAY, M2O, d/3} offers other moves."
