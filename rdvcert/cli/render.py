"""`rdvcert render`."""

from pathlib import Path

import click

from rdvcert.cli import options
from rdvcert.cli.output import warn

_EXAMPLES = """\b
Examples:
  rdvcert render out/Her2Cols.async.*.json --view states -o proof.svg
  rdvcert render out/Vig2Cols.async.*.json --view timeline --no-caption -o figure.pdf
  rdvcert render out/ToHalf.async.*.json --view states --full -o graph.dot
"""


@click.command("render", epilog=_EXAMPLES, short_help="Draw a certificate.")
@click.argument("path", metavar="CERT", type=options.PATH)
@click.option(
    "--view",
    type=click.Choice(["states", "lasso", "timeline", "rules"], case_sensitive=False),
    default="states",
    show_default=True,
    help="What to draw.",
)
@click.option(
    "-o",
    "--out",
    metavar="FILE",
    type=options.PATH,
    required=True,
    help="Where to write it. The ending gives the format: .svg, .dot, .pdf or .png.",
)
@click.option("--full", is_flag=True, help="Draw every state, with nothing folded.")
@click.option("--no-caption", is_flag=True, help="Leave out the title and the caption.")
def command(path: Path, view: str, out: Path, full: bool, no_caption: bool) -> None:
    """Verify the certificate CERT and draw one picture of it.

    \b
    states    the state graph, with a proof's ranks or a counterexample's lasso
    lasso     the stem and the cycle of a counterexample
    timeline  the robots' paths over time in an exact counterexample
    rules     the algorithm as an automaton over its colors
    """
    if full and view != "states":
        raise click.UsageError("--full goes with --view states only")

    from rdvcert.certificate.loading import load_verified
    from rdvcert.render.pictures import View, write_picture

    write_picture(
        load_verified(path),
        View(view),
        out,
        full=full,
        captioned=not no_caption,
        warn=lambda message: warn([message]),
    )
