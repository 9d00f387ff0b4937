"""`rdvcert render`."""

from pathlib import Path
from typing import Any

import click

from rdvcert.api.evidence import VIEWS, picture_of
from rdvcert.api.questions import Questions
from rdvcert.api.sources import evidence_of, only, subjects_of
from rdvcert.cli import options
from rdvcert.cli.output import ProgressBar, warn

_EXAMPLES = """\b
Examples:
  rdvcert render out/Her2Cols.async.*.json --view states -o proof.svg
  rdvcert render Vig2Cols --view timeline --width 12.2cm --no-caption -o figure.pdf
  rdvcert render ToHalf -s ssync --view states --full -o graph.dot
"""


@click.command("render", epilog=_EXAMPLES, short_help="Draw a certificate or a spec.")
@click.argument("source", metavar="CERT|SPEC")
@click.option(
    "--view",
    type=click.Choice(VIEWS, case_sensitive=False),
    default="states",
    show_default=True,
    help="What to draw.",
)
@click.option(
    "-o",
    "--out",
    metavar="FILE",
    type=options.OUTPUT,
    required=True,
    help="Where to write it. The ending gives the format: .svg, .dot, .pdf or .png. - prints SVG.",
)
@click.option(
    "--width", metavar="12.2cm", help="Lay it out for this width, with no text under 7 pt."
)
@click.option("--full", is_flag=True, help="Draw every state, with nothing folded.")
@click.option("--no-caption", is_flag=True, help="Leave out the title and the caption.")
@options.settings("async", repeatable=True)
@options.lights
@options.limits()
def command(
    source: str,
    view: str,
    out: Path,
    width: str | None,
    full: bool,
    no_caption: bool,
    lights: str | None,
    **settings: Any,
) -> None:
    """Verify a certificate, or check a SPEC under the settings, and draw one picture of it.

    \b
    states    the state graph, with a proof's ranks or a counterexample's lasso
    lasso     the stem and the cycle of a counterexample
    timeline  the robots' paths over time in an exact counterexample
    rules     the algorithm as an automaton over its colors
    """
    if full and view != "states":
        raise click.UsageError("--full goes with --view states only")
    options.protect(out, [source])
    questions = Questions(**settings)
    subject = only(subjects_of([source], questions, lights), "a picture")
    with ProgressBar(1) as bar:
        evidence, warnings = evidence_of(subject, questions.limits, bar.note)
    warn(warnings)
    picture = picture_of(evidence, view, full, not no_caption, width)
    if out == options.STANDARD:
        click.echo(picture.svg, nl=False)
    else:
        picture.save(out)
    warn(picture.warnings)
