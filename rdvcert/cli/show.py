"""`rdvcert show`."""

from pathlib import Path

import click

from rdvcert.certificate.loading import load_verified
from rdvcert.cli import options
from rdvcert.spec.printer import clean_text
from rdvcert.spec.properties import is_class_l, lights_needed, meets_identical_color_condition


@click.command("show")
@click.argument("spec")
@options.lights
def command(spec: str, lights: str | None) -> None:
    """Print a spec in clean form, with its properties. The output is itself a spec.

    A certificate, ending in .json, shows the rules that it is about.

    \b
    Examples:
      rdvcert show Vig2Cols > mine.rdv
      rdvcert show 0_1_2_3__S3_H0_O1_O2 --lights external
    """
    if spec.lower().endswith(".json"):
        algorithm = load_verified(Path(spec)).algorithm
    else:
        algorithm = options.load_spec(spec, lights)
    answer = {True: "yes", False: "no"}
    click.echo(clean_text(algorithm))
    click.echo(f"# lights needed: {lights_needed(algorithm)}")
    click.echo(f"# class L: {answer[is_class_l(algorithm)]}")
    click.echo(f"# identical color condition: {answer[meets_identical_color_condition(algorithm)]}")
