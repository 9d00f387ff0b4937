"""The paper's table, rdvcert against SPIN in one run: python -m benchmarks.versus_spin"""

import json
import sys
import tempfile
from pathlib import Path

import click

from benchmarks.measure import median_run, run_rdvcert
from benchmarks.spin import run_spin
from benchmarks.tables import KNOWN
from rdvcert.api.sources import load_valid
from rdvcert.certificate.loading import about_one
from rdvcert.certificate.ranking.types import Proof
from rdvcert.export.promela import certificate_model


def _spin_on(table: str) -> tuple[float, float]:
    """SPIN's seconds on the cells of a JSON table: in all, and in search. It must agree on each."""
    whole = search = 0.0
    cells = json.loads(table)
    with click.progressbar(cells, label="SPIN", file=sys.stderr) as bar:
        for cell in bar:
            certificate = about_one(load_valid(Path(cell["certificate"])))
            run = run_spin(certificate_model(certificate))
            whole, search = whole + run.building + run.searching, search + run.searching
            # SPIN is asked about the finite abstraction, which needs zones only if it has a lasso.
            if run.passes != isinstance(certificate.evidence, Proof):
                raise click.ClickException(f"SPIN disagrees on {cell}")
    click.echo(f"SPIN agrees on all {len(cells)} cells")
    return whole, search


@click.command()
@click.option("--all-cells", is_flag=True, help="Also 13 algorithms x 12 schedulers x 2 models.")
def main(all_cells: bool) -> None:
    with tempfile.TemporaryDirectory() as out:
        one = median_run("check", "Her2Cols", "--out", out)
        table = median_run("table", "--json", "--out", out)
        whole, search = _spin_on(table.output)
        click.echo(f"rdvcert check Her2Cols    {one.seconds:7.2f} s {one.megabytes:5.0f} MB")
        click.echo(f"rdvcert table --out DIR   {table.seconds:7.2f} s {table.megabytes:5.0f} MB")
        for what, seconds in (("with the C compiler", whole), ("its search alone", search)):
            ratio = seconds / table.seconds
            click.echo(f"SPIN, {what:19} {seconds:7.2f} s {ratio:7.1f} times rdvcert table")
        for model in ("sound", "published") if all_cells else ():
            arguments = ("-s", "all", "--model", model, "--json", "--out", out)
            _spin_on(run_rdvcert("table", *KNOWN, *arguments).output)


if __name__ == "__main__":
    main()
