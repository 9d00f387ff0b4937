"""`rdvcert least-colors`."""

from pathlib import Path
from typing import Any

import click

from rdvcert.api.least import FORMATS, least_colors, text_for
from rdvcert.cli import options
from rdvcert.cli.output import ProgressBar, warn
from rdvcert.cli.table_file import TableFile, table_options


@click.command("least-colors", short_help="Compute how few colors suffice, for each scheduler.")
@click.option(
    "--lights",
    multiple=True,
    metavar="full|external|internal",
    help="Only these columns. Repeatable.",
)
@click.option("--class-l", is_flag=True, help="Only the columns of class L.")
@click.option(
    "--colors", "--colours", type=int, metavar="N", help="The most colors to try.  [default: 8]"
)
@options.settings("all", "non-rigid", "any", faults="none", goal="gather", distance=False)
@table_options(FORMATS)
@click.option("--out", type=options.FOLDER, help="Write specs and certificates into this folder.")
@click.option("--coq", is_flag=True, help="Have Coq prove each cell too, on all cores.")
def command(
    schedulers: tuple[str, ...],
    layout: str | None,
    as_json: bool,
    output: Path | None,
    out: Path | None,
    coq: bool,
    **asked: Any,
) -> None:
    """Compute the least number of colors, for each scheduler and kind of light.

    A number rests on an algorithm and on a search that finds none with fewer colors, with
    moves by any fraction of the distance. Where no number suffices, an adversary shows it. Every
    certificate is verified.

    \b
    Examples:
      rdvcert least-colors
      rdvcert least-colors -o colors.tex
      rdvcert least-colors --out colors --coq
      rdvcert least-colors -s async --faults mobility --colors 3
    """
    file = TableFile.chosen(layout, as_json, output)
    with ProgressBar() as bar:
        table = least_colors(schedulers, out=out, coq=coq, progress=bar.note, **asked)
    warn(table.warnings)
    file.write(text_for(table, file.layout, file.path))
    if coq:
        click.echo(f"Coq has proved all {len(table.evidence)} theorems.", err=True)
