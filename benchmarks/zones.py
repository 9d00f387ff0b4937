"""Zones against the finite abstraction: python -m benchmarks.zones"""

import json
import tempfile

import click

from benchmarks.measure import median_run, run_rdvcert
from rdvcert.spec.loading import bundled_names, load_bundled


@click.command()
@click.option("--agreement", is_flag=True, help="Also compare both on the bundled algorithms.")
def main(agreement: bool) -> None:
    """Time whole processes, each with writing and verifying its certificate."""
    with tempfile.TemporaryDirectory() as out:
        plain = median_run("check", "Her2Cols", "--out", out)
        for arguments in (
            "Her2Cols",
            "ThreeBands",
            "ThreeBands --start any",
            "Her2Cols --model zones",
            "00_01_10_11__H1_O0_S1_O0 -s async-cm-atomic",
            "SixStates -s ssync",
            "TwelveLights",
        ):
            command = ("check", *arguments.split(), "--json", "--out", out)
            run = plain if arguments == "Her2Cols" else median_run(*command)
            (cell,) = json.loads(run_rdvcert(*command).output)
            click.echo(
                f"{arguments:45}{cell['verdict']:8}{cell['states']:6} states {run.seconds:6.2f} s"
                f"{run.megabytes:5.0f} MB {run.seconds / plain.seconds:5.1f} times the first"
            )
    if agreement:
        _compare()


def _compare() -> None:
    names = [name for name in bundled_names() if not load_bundled(name).thresholds]
    table = ("table", *names, "-s", "all", "--json", "--jobs", 2, "--model")
    finite, zones = (json.loads(run_rdvcert(*table, model).output) for model in ("sound", "zones"))
    for one, other in zip(finite, zones, strict=True):
        if one["verdict"] != other["verdict"]:
            raise click.ClickException(f"{one} against {other}")
    click.echo(f"zones agree with the finite abstraction on all {len(finite)} cells")


if __name__ == "__main__":
    main()
