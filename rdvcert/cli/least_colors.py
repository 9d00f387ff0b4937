"""`rdvcert least-colors`."""

from pathlib import Path

import click

from rdvcert.api.least import FORMATS, least_colors, text_for
from rdvcert.cli import options
from rdvcert.cli.output import ProgressBar, warn
from rdvcert.cli.table_file import TableFile, table_options


@click.command("least-colors", short_help="Compute how few colors suffice, for each scheduler.")
@click.option(
    "-s",
    "--scheduler",
    "schedulers",
    multiple=True,
    metavar="NAME",
    help="Repeatable.  [default: all]",
)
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
) -> None:
    """Compute the least number of colors, for each scheduler and kind of light.

    A number rests on an algorithm and on a search that finds none with fewer colors. Where no
    number suffices, an adversary shows it. Every certificate is verified.

    \b
    Examples:
      rdvcert least-colors
      rdvcert least-colors -o colors.tex
      rdvcert least-colors --out colors --coq
    """
    file = TableFile.chosen(layout, as_json, output)
    with ProgressBar() as bar:
        table = least_colors(schedulers, out=out, coq=coq, progress=bar.note)
    warn(table.warnings)
    file.write(text_for(table, file.layout, file.path))
    if coq:
        click.echo(f"Coq has proved all {len(table.evidence)} theorems.", err=True)
