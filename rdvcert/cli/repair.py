"""`rdvcert repair`."""

from collections.abc import Iterator
from typing import Any

import click

from rdvcert.api.designing import Repair, repair
from rdvcert.cli.designing import design_options, files, paragraph, run
from rdvcert.cli.output import paint_diff


@click.command("repair", short_help="Change the fewest entries so that a table gathers.")
@design_options
@click.option(
    "--colors", "--colours", type=int, metavar="N", help="It may add colors, up to N in all."
)
def command(**asked: Any) -> None:
    """Find the nearest table that gathers, and show it as a diff of your spec.

    An entry is one observation: the colors that a robot sees, and gathered, apart or a band of
    distance, on each side if the spec tests sides. With several schedulers, one table must gather
    under all of them. After a timeout, Ctrl-C or a kill, the same command resumes where it stopped.
    Your spec is left as it is.

    Exit status: 0 found, 1 none, 3 incomplete.

    \b
    Examples:
      rdvcert repair Vig2Cols
      rdvcert repair Her2Cols --faults mobility --colors 3
    """
    run(repair, _details, **asked)


def _details(result: Repair) -> Iterator[str]:
    if result.diff:
        # Without the names and line numbers that make it a patch.
        lines = result.diff.splitlines()[3:]
        yield from ("", *(paint_diff(line).rstrip() for line in lines), "")
    yield from files(result)
    if result.result == "none":
        yield f"With more colors there may be a repair: try --colors {(result.colors or 0) + 1}."
    elif result.fewer and result.changes != 1:  # that the table itself fails is no news
        smaller = result.fewer[-1]
        yield from ("", paragraph(smaller.statement), *files(smaller))
