"""`rdvcert table`."""

from pathlib import Path
from typing import Any

import click

from rdvcert.api.questions import Questions
from rdvcert.api.tables import (
    FORMATS,
    Interrupted,
    Table,
    Tabulation,
    Wanted,
    painted,
    require_room_for_report,
    write_report,
)
from rdvcert.cli import options
from rdvcert.cli.output import ProgressBar, Status, overall, paint, report_error, warn
from rdvcert.cli.table_file import TableFile, table_options
from rdvcert.errors import LimitError


@click.command("table")
@click.argument("specs", metavar="[SPEC]...", nargs=-1)
@options.settings("async; with no SPEC, the paper's six", repeatable=True)
@options.lights
@options.limits()
@table_options(FORMATS)
@click.option(
    "--out", type=options.FOLDER_BESIDE_A_TABLE, help="Write the certificates into this folder."
)
@click.option("--report", is_flag=True, help="Also write pictures and index.html into --out.")
@click.option("-j", "--jobs", type=int, metavar="N", help="Check in N processes.  [default: 1]")
def command(
    specs: tuple[str, ...],
    lights: str | None,
    layout: str | None,
    as_json: bool,
    output: Path | None,
    out: Path | None,
    report: bool,
    jobs: int | None,
    **settings: Any,
) -> None:
    """Print verdicts, algorithms by schedulers. With no SPEC, the paper's table.

    A setting that is repeated gives a row for each of its values.

    \b
    Examples:
      rdvcert table
      rdvcert table Her2Cols mine.rdv -s all -o table.tex
      rdvcert table Vig2Cols --moves rigid --start WHITE --start BLACK
      rdvcert table mine.rdv -s all --out results --report
      rdvcert table codes.txt --jobs 2 --format csv
    """
    if report and out is None:
        raise click.UsageError("--report needs --out DIR")
    if out and report:
        require_room_for_report(out)
    file = TableFile.chosen(layout, as_json, output)
    options.protect(file.path, specs)
    work = Tabulation(specs or None, Questions(**settings), lights)
    wanted = Wanted.STATES if file.layout == "json" else Wanted.VERDICT
    try:
        with ProgressBar(work.size) as bar:
            table = work.run(jobs, out, wanted, bar)
    except Interrupted as interrupted:
        _show(interrupted.table, file.for_a_part())
        click.echo("The table has only the rows that were finished.", err=True)
        raise
    statuses = _show(table, file)
    if out and report:
        warnings: list[str] = []
        with ProgressBar(work.size) as bar:
            index = write_report(table, out, warnings.append, progress=bar.begin)
        warn(warnings)
        click.echo(f"Report: {index}", err=True)
    raise click.exceptions.Exit(overall(statuses))


def _show(table: Table, file: TableFile) -> list[Status]:
    warn(table.warnings)
    statuses = [report_error(LimitError(error)) for error in table.errors]
    is_for_the_eye = file == TableFile(None, "text")
    file.write(painted(table, paint) if is_for_the_eye else table.format(file.layout))
    return statuses
