"""`rdvcert list`."""

import click

from rdvcert.spec.loading import bundled_names, load_bundled
from rdvcert.spec.printer import heading
from rdvcert.spec.properties import lights_needed


@click.command("list")
def command() -> None:
    """Name the bundled algorithms, with their sources.

    \b
    Example:
      rdvcert list
    """
    names = bundled_names()
    width = max(map(len, names))
    click.echo(f"{'algorithm':{width}}  colors  lights    source")
    for algorithm in map(load_bundled, names):
        colors, lights = len(algorithm.colors), lights_needed(algorithm)
        click.echo(f"{algorithm.name:{width}}  {colors:6}  {lights:8}  {heading(algorithm)[0]}")
