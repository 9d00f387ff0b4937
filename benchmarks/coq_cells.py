"""Coq's time for each cell of the paper's table, and for zones: python -m benchmarks.coq_cells"""

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import click

from rdvcert.explore.batch import PAPER_SCHEDULERS, cells, paper_rows
from rdvcert.model.schedulers import SCHEDULERS

ROOT = Path(__file__).parents[1]

# Each tree proves what it has found itself, through names that every release since 1.1.0 has.
# Only the children's time counts, which is Coq's.
_PROVE = """
import os, sys
from rdvcert.explore.checker import check
from rdvcert.export.coq import prove
from rdvcert.model.settings import parse_settings
from rdvcert.spec.loading import load_bundled

for line in sys.stdin:
    name, scheduler, moves, start = line.split()
    algorithm = load_bundled(name)
    certificate = check(algorithm, parse_settings(algorithm, scheduler, moves, start)).certificate
    before = os.times()
    prove(certificate)
    after = os.times()
    user = after.children_user - before.children_user
    print(user + after.children_system - before.children_system, flush=True)
"""


class Question(NamedTuple):
    algorithm: str
    scheduler: str
    moves: str
    start: str


_BOTH_VERDICTS = ("ToHalf", "NoMove")
_BANDED = Question("ThreeBands", "async", "non-rigid", "BLACK")


class Prover:
    """A checkout of rdvcert, with a cache that is empty at first."""

    def __init__(self, tree: Path, cache: Path) -> None:
        self._tree = tree
        self._process = subprocess.Popen(
            [sys.executable, "-c", _PROVE],
            cwd=tree,
            env={**os.environ, "PYTHONPATH": str(tree), "XDG_CACHE_HOME": str(cache)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def seconds(self, question: Question) -> float:
        assert self._process.stdin and self._process.stdout
        print(*question, file=self._process.stdin, flush=True)
        if not (answer := self._process.stdout.readline()):
            raise click.ClickException(f"{self._tree} cannot prove {' '.join(question)}")
        return float(answer)

    def close(self) -> None:
        self._process.communicate()


def table_cells() -> list[Question]:
    questions = []
    for algorithm, settings in cells(paper_rows(), [SCHEDULERS[name] for name in PAPER_SCHEDULERS]):
        text = settings.as_text(algorithm.colors)
        questions.append(Question(algorithm.name, text["scheduler"], text["moves"], text["start"]))
    return questions


@click.command()
@click.option(
    "--against",
    type=click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path),
    help="Another checkout, which takes turns with this one.",
)
def main(against: Path | None) -> None:
    """Compile the library into an empty cache, then prove each cell once. Times are CPU seconds."""
    trees = [ROOT, against] if against else [ROOT]
    with tempfile.TemporaryDirectory() as caches:
        provers = [Prover(tree, Path(caches, str(number))) for number, tree in enumerate(trees)]

        def measure(question: Question) -> list[float]:
            return [prover.seconds(question) for prover in provers]

        # One gathers and one fails, so between them they need all modules for the table.
        first = [measure(Question(name, "fsync", "non-rigid", "any")) for name in _BOTH_VERDICTS]
        report("the first two theorems, with compiling", list(map(sum, zip(*first, strict=True))))
        times = []
        for question in table_cells():
            times.append(measure(question))
            report(" ".join(question), times[-1])
        for what, summary in (("median", statistics.median), ("longest", max)):
            report(f"{len(times)} cells, {what}", list(map(summary, zip(*times, strict=True))))
        for what in ("with the modules for zones", "once those are compiled"):
            report(f"ThreeBands, {what}", measure(_BANDED))
        for prover in provers:
            prover.close()


def report(what: str, seconds: list[float]) -> None:
    ours, *others = seconds
    compared = "".join(f"  against {other:6.2f} s  ratio {ours / other:.2f}" for other in others)
    click.echo(f"{ours:6.2f} s{compared}  {what}")


if __name__ == "__main__":
    main()
