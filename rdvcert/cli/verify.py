"""`rdvcert verify`."""

from dataclasses import asdict
from pathlib import Path
from textwrap import indent

import click

from rdvcert.api.sources import certificates_in
from rdvcert.api.verifying import Verification, verify
from rdvcert.cli import options
from rdvcert.cli.output import ProgressBar, Status, echo_json, overall, paint, report_error, warn
from rdvcert.errors import InputError, LimitError


@click.command("verify")
@click.argument("certificates", metavar="CERT...", nargs=-1, required=True, type=options.PATH)
@click.option("--coq", is_flag=True, help="Have Coq prove each claim too, and print its theorem.")
@click.option("--explain", is_flag=True, help="Tell the evidence of each valid one in words.")
@options.as_json
def command(certificates: tuple[Path, ...], coq: bool, explain: bool, as_json: bool) -> None:
    """Check certificates, without searching.

    CERT is a file, a folder of them, or - for standard input.

    \b
    Examples:
      rdvcert verify out/Her2Cols.async.non-rigid.any.sound.json
      rdvcert verify out/*.json --coq
    """
    if explain and as_json:
        raise click.UsageError("--explain prints words, and goes with no --json")
    statuses: list[Status] = []
    records: list[dict[str, object]] = []
    # A folder without certificates stays, and gets its error below.
    paths = [path for given in certificates for path in certificates_in(given) or [given]]
    with ProgressBar(len(paths), at_once=coq) as bar:
        for path in paths:
            bar.begin("Coq (the first run compiles its library)" if coq else path.name)
            try:
                outcome = verify(path, coq=coq)
            except (InputError, LimitError) as error:
                bar.wipe()
                statuses.append(report_error(error))
                records.append({"certificate": str(path), "valid": False, "error": str(error)})
                continue
            bar.wipe()
            warn(f"{path}: {warning}" for warning in outcome.warnings)
            statuses.append(Status.GOOD if outcome.valid else Status.BAD)
            records.append({"certificate": str(path), **asdict(outcome)})
            if not as_json:
                click.echo(f"{path}: {_text(outcome)}")
                if explain and outcome.valid:
                    click.echo(indent(outcome.explain(), "  "))
    if as_json:
        echo_json(records)
    raise click.exceptions.Exit(overall(statuses))


def _text(outcome: Verification) -> str:
    if not outcome.valid:
        return f"{paint('invalid')}: obligation '{outcome.obligation}' fails: {outcome.detail}"
    lines = [f"{paint('valid')}: {outcome.algorithm}: {outcome.verdict} ({outcome.settings})"]
    if outcome.detail:
        lines.append(f"  {outcome.detail}")
    if outcome.theorem:
        lines += ["  Coq has proved:", indent(outcome.theorem, "    "), "  Assumptions:"]
        lines += [indent(assumption, "    ") for assumption in outcome.assumptions or ["none"]]
    if outcome.rules:
        lines += ["  The rules that it is about:", indent(outcome.rules.rstrip(), "    ")]
    return "\n".join(lines)
