"""`rdvcert export`."""

from pathlib import Path
from typing import Any

import click

from rdvcert.api.exporting import TARGETS, require_fitting, text_of, write_coq
from rdvcert.api.folders import write_atomically
from rdvcert.api.questions import Questions
from rdvcert.api.sources import Subject, evidence_of, only, subjects_of
from rdvcert.cli import options
from rdvcert.cli.output import ProgressBar, Warnings


@click.command("export")
@click.argument("sources", metavar="CERT|SPEC...", nargs=-1, required=True)
@click.option("--to", "target", required=True, type=click.Choice(TARGETS, case_sensitive=False))
@click.option(
    "-o",
    "--out",
    "output",
    type=options.OUTPUT,
    help="A file; for coq, a folder.  [default: print]",
)
@click.option(
    "--two-digits",
    is_flag=True,
    help="Name both colors in each guard of a code: synth-light reads s and d in no other form.",
)
@options.settings("async", repeatable=True)
@options.lights
@options.limits()
def command(
    sources: tuple[str, ...],
    target: str,
    output: Path | None,
    two_digits: bool,
    lights: str | None,
    **settings: Any,
) -> None:
    """Write a verified certificate, or a SPEC with settings, in another tool's format.

    \b
      coq      a folder that proves the verdicts with `make`; it takes several, and a search's none
      promela  a model of the same question for SPIN
      itf      the counterexample as a trace for Apalache and Quint
      code     the algorithm as a code string; several give a list

    \b
    Examples:
      rdvcert export out/Her2Cols.async.non-rigid.any.sound.json --to coq -o proof
      rdvcert export out/*.json --to coq -o proof
      rdvcert export Vig2Cols -s ssync --to promela -o m.pml
      rdvcert export Her2Cols --to code
    """
    output = None if output == options.STANDARD else output
    options.protect(output, sources)
    require_fitting(target, two_digits)
    if target == "coq" and output is None:
        raise click.UsageError("--to coq needs -o FOLDER")
    questions, warn = Questions(**settings), Warnings()
    if target == "code" and questions.are_given:
        raise click.UsageError("a code string holds the rules alone, and no settings")
    subjects = subjects_of(sources, questions, lights)
    if target == "coq" and output:
        _prove(subjects, questions, output, warn)
        return
    texts = []
    for subject in subjects if target == "code" else [only(subjects, f"an export to {target}")]:
        text, warnings = text_of(subject, target, two_digits, questions.limits)
        warn(warnings)
        texts.append(text)
    if output is None:
        click.echo("".join(texts), nl=False)
    else:
        write_atomically(output, "".join(texts))
        click.echo(f"Wrote {output}")


def _prove(subjects: list[Subject], questions: Questions, folder: Path, warn: Warnings) -> None:
    found = []
    with ProgressBar(len(subjects)) as bar:
        for subject in subjects:
            bar.begin("checking")
            found.append(evidence_of(subject, questions.limits, bar.note))
    warn(warning for _, warnings in found for warning in warnings)
    *others, last = dict.fromkeys(write_coq([evidence for evidence, _ in found], folder))
    for file in others:
        click.echo(f"Wrote {file}")
    click.echo(f"Wrote {last}; run make in {folder} to prove {'them' if others else 'it'}.")
