"""The paper's table, rdvcert against SPIN in one run: python -m benchmarks.versus_spin"""

import json
import sys
import tempfile
import time
from pathlib import Path

import click

from benchmarks.measure import median_run, run_rdvcert
from benchmarks.spin import spin_passes
from benchmarks.tables import KNOWN
from rdvcert.certificate.loading import load_verified
from rdvcert.export.promela import promela_model


def _spin_on(table: str) -> float:
    """Seconds that SPIN takes on the cells of a JSON table. It must agree on every one."""
    seconds = 0.0
    cells = json.loads(table)
    with click.progressbar(cells, label="SPIN", file=sys.stderr) as bar:
        for cell in bar:
            certificate = load_verified(Path(cell["certificate"]))
            model = promela_model(certificate.algorithm, certificate.settings)
            began = time.perf_counter()
            passes = spin_passes(model)
            seconds += time.perf_counter() - began
            if passes != (cell["verdict"] == "gathers"):
                raise click.ClickException(f"SPIN disagrees on {cell}")
    click.echo(f"SPIN agrees on all {len(cells)} cells")
    return seconds


@click.command()
@click.option("--all-cells", is_flag=True, help="Also 13 algorithms x 12 schedulers x 2 models.")
def main(all_cells: bool) -> None:
    with tempfile.TemporaryDirectory() as out:
        one = median_run("check", "Her2Cols", "--out", out)
        table = median_run("table", "--json", "--out", out)
        spin = _spin_on(table.output)
        click.echo(f"rdvcert check Her2Cols    {one.seconds:7.2f} s {one.megabytes:5.0f} MB")
        click.echo(f"rdvcert table --out DIR   {table.seconds:7.2f} s {table.megabytes:5.0f} MB")
        click.echo(f"SPIN on the exports       {spin:7.2f} s")
        click.echo(f"SPIN / rdvcert            {spin / table.seconds:7.0f}")
        for model in ("sound", "published") if all_cells else ():
            arguments = ("-s", "all", "--model", model, "--json", "--out", out)
            _spin_on(run_rdvcert("table", *KNOWN, *arguments).output)


if __name__ == "__main__":
    main()
