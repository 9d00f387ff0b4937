"""`rdvcert search`."""

from pathlib import Path
from textwrap import fill, indent
from typing import Any

import click

from rdvcert.api.search_result import family_text
from rdvcert.api.searching import SearchResult, search
from rdvcert.cli import options
from rdvcert.cli.output import SEARCH_STATUS, ProgressBar, echo_json, paint, warn

_EXAMPLES = """\b
Examples:
  rdvcert search --lights full --colors 2
  rdvcert search --lights external --colors 5 --class-l --minimal -s async-lc-atomic
  rdvcert search --lights full --colors 2 --class-l -s ssync --count --all
  rdvcert search --lights external --colors 3 --moves rigid --start BLACK -s all
  rdvcert search --lights full --minimal --faults mobility
  rdvcert search --lights external --colors 2 --keep --any-fraction -s ssync
  rdvcert search --lights internal --minimal -s ssync
  rdvcert search --lights external --colors 6 --jobs 2 --timeout 60
"""
_MOST_LINES = 80  # of a story that is told unasked


@click.command("search", epilog=_EXAMPLES, short_help="Find an algorithm, or show there is none.")
@click.option(
    "--lights",
    required=True,
    metavar="full|external|internal",
    help="Whether a robot sees both lights, the other's, or its own.",
)
@click.option(
    "--colors",
    "--colours",
    type=int,
    metavar="N",
    help="How many colors, from 1 to 8. With --minimal, the most to try (default 8).",
)
@click.option("--class-l", is_flag=True, help="Rules may not test whether the robots are gathered.")
@options.keep
@click.option("--any-fraction", is_flag=True, help="Rules may move by any real fraction of d.")
@options.settings("async", "non-rigid", "any", faults="none", goal="gather", distance=False)
@click.option("--minimal", is_flag=True, help="Try 1, 2, ... colors until an algorithm is found.")
@click.option("--count", is_flag=True, help="Count every table that gathers.")
@click.option("--all", "all_solutions", is_flag=True, help="List all solutions, up to renaming.")
@options.long_search
@options.as_json
def command(schedulers: tuple[str, ...], out: Path, as_json: bool, **asked: Any) -> None:
    """Find an algorithm that gathers with the given lights and colors, or show that there is none.

    Either answer comes with a certificate for `rdvcert verify`. Each scheduler gets a search of
    its own. After a timeout, Ctrl-C or a kill, the same command resumes where it stopped.

    Without --colors, --minimal says so at once where no number of colors suffices.

    A start names colors as BLACK, WHITE, RED, YELLOW, GREEN, ... or by their numbers from 0.

    Exit status: 0 found, 1 none, 3 incomplete.
    """
    bar = ProgressBar()

    def tell(result: SearchResult) -> None:
        bar.wipe()
        warn(result.warnings)
        if not as_json:
            details = _details(result, with_story=asked["any_fraction"])
            click.echo(f"{result.title}: {paint(result.result)}\n{details}\n")

    with options.resumable(out), bar:
        whole = search(scheduler=schedulers, out=out, progress=bar.note, on_result=tell, **asked)
    if as_json:
        echo_json(whole.record())
    raise click.exceptions.Exit(SEARCH_STATUS[whole.result])


def _details(result: SearchResult, with_story: bool = False) -> str:
    # A path must stay in one piece, to be copied.
    parts = [fill(result.statement, 96, break_long_words=False, break_on_hyphens=False)]
    for algorithm, spec, certificate in zip(
        result.algorithms, result.specs, result.certificates, strict=False
    ):
        parts += ["", algorithm.text, f"spec:        {spec}", f"certificate: {certificate}"]
    for family in result.families:
        parts += ["", family_text(family)]
    if result.result == "none" and with_story:
        story = result.explain()
        is_short = len(story.splitlines()) <= _MOST_LINES
        parts += ["", story, ""] if is_short else ["'rdvcert verify --explain' tells its cases."]
    if result.result == "none":
        parts += [f"certificate: {path}" for path in result.certificates]
    return indent("\n".join(parts), "  ")
