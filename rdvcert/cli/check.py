"""`rdvcert check`."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import click

from rdvcert.api.checking import Filed, check_into
from rdvcert.api.folders import Folder
from rdvcert.api.questions import Questions
from rdvcert.api.specs import Algorithm, load_all
from rdvcert.cli import options
from rdvcert.cli.output import (
    ProgressBar,
    Status,
    Warnings,
    echo_json,
    overall,
    paint,
    report_error,
)
from rdvcert.errors import InputError, LimitError

_STATUS = {"gathers": Status.GOOD, "fails": Status.BAD, "undecided": Status.OPEN}


@click.command("check")
@click.argument("specs", metavar="SPEC...", nargs=-1, required=True)
@options.settings("async", repeatable=True)
@options.lights
@options.limits()
@click.option(
    "--out",
    type=options.FOLDER_OR_PRINT,
    default="out",
    show_default=True,
    help="For the certificates. With -, the one certificate is printed.",
)
@click.option("--svg", is_flag=True, help="Draw the fitting pictures beside each certificate.")
@click.option("--brief", is_flag=True, help="Print one line for each verdict.")
@options.as_json
def command(
    specs: tuple[str, ...],
    lights: str | None,
    out: Path,
    svg: bool,
    brief: bool,
    as_json: bool,
    **settings: Any,
) -> None:
    """Decide whether algorithms gather. Each verdict gets a certificate.

    SPEC is a file, a folder, - for standard input, the name of a bundled algorithm, or a code
    string. A setting that is repeated gives a verdict for each of its values.

    \b
    Examples:
      rdvcert check Her2Cols
      rdvcert check mine.rdv -s ssync -s async --svg
      rdvcert check Vig2Cols --moves rigid --start WHITE
      rdvcert check Vig3Cols -s all --faults mobility --brief
      rdvcert check 0_1_2__H1_S2_O0 --lights external -s all --json
    """
    questions, statuses, records = Questions(**settings), set[Status](), []
    sources: list[Sequence[Algorithm]] = []
    for spec in specs:
        try:
            sources.append(load_all(spec, lights=lights))
        except (InputError, LimitError) as error:
            statuses.add(report_error(error))
    total = sum(map(len, sources)) * len(questions)
    folder = None if out == options.STANDARD else Folder(out)
    if folder is None and (total > 1 or svg or as_json):
        raise click.UsageError("--out - prints one certificate, and goes with no --svg or --json")
    warn, told = Warnings(), not (brief or as_json)
    with ProgressBar(total) as bar:
        for number, filed in enumerate(_all(sources, questions, folder, bar, svg, told, statuses)):
            warn(filed.warnings)
            statuses.add(_STATUS[filed.record["verdict"]])
            if as_json:
                records.append(filed.record)
                continue
            lines = [_verdict(filed), *(_evidence(filed) if told else ())]
            click.echo("\n" * (told and number > 0) + "\n".join(lines), err=folder is None)
            if folder is None:
                click.echo(filed.data, nl=False)
    if as_json:
        echo_json(records)
    elif Status.BAD in statuses and sys.stdout.isatty() and sys.stderr.isatty():
        click.echo(
            "'rdvcert repair' with the same settings finds the nearest table that gathers.",
            err=True,
        )
    raise click.exceptions.Exit(overall(statuses))


def _all(
    sources: list[Sequence[Algorithm]],
    questions: Questions,
    folder: Folder | None,
    bar: ProgressBar,
    pictures: bool,
    story: bool,
    statuses: set[Status],
) -> Iterator[Filed]:
    """A bad algorithm, or a check past a limit, is reported and costs only its own verdicts."""
    for source, position in ((each, n) for each in sources for n in range(len(each))):
        try:
            asked = questions.about(source[position])
        except (InputError, LimitError) as error:
            bar.wipe()
            statuses.add(report_error(error))
            continue
        for question in asked:
            bar.begin(question.title)
            try:
                filed = check_into(
                    folder, question, questions.limits, bar.note, pictures=pictures, story=story
                )
            except LimitError as error:
                bar.wipe()
                statuses.add(report_error(error))
            else:
                bar.wipe()
                yield filed


def _verdict(filed: Filed) -> str:
    return f"{filed.record['algorithm']}: {paint(filed.record['verdict'])} ({filed.claim})"


def _evidence(filed: Filed) -> Iterator[str]:
    yield from (f"  {line}" for line in filed.story)
    if path := filed.record["certificate"]:
        yield f"  Verified certificate: {path}"
    yield from (f"  Picture: {picture}" for picture in filed.pictures)
