"""`repair` against a loop of whole checks: python -m benchmarks.repair [--bands]"""

import json
import time
from collections.abc import Callable
from functools import partial
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

import click

import rdvcert
from benchmarks.measure import run_rdvcert
from rdvcert.certificate.counterexample.execution import replay
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.sketch.space import Space
from rdvcert.explore.checker import check
from rdvcert.model.control import Controls
from rdvcert.model.settings import parse_settings
from rdvcert.synthesis.design.numbering import Numbering
from rdvcert.synthesis.design.proposer import Proposer
from rdvcert.synthesis.design.writing import repaired
from rdvcert.synthesis.propose.proposer import NoTable

T = TypeVar("T")

_LIMP = Path(__file__).parent.parent / "tests" / "data" / "limp.rdv"
_ROWS: list[tuple[Any, str, str]] = [
    ("Vig2Cols", "async", "none"),
    ("Vig3Cols", "async-regular", "none"),
    ("Vig3Cols", "async", "mobility"),
    (_LIMP, "async", "mobility"),
    ("Her2Cols", "async", "mobility"),
]


def _by_whole_checks(algorithm: rdvcert.Algorithm, scheduler: str, faults: str) -> int | None:
    """SAT proposes, `check` judges, and an execution blocks the entries that it meets."""
    settings = parse_settings(algorithm, scheduler, faults=faults)
    numbering = Numbering(space := Space(algorithm, settings.goal))
    blocked: list[tuple[int, ...]] = []
    for changes in range(len(numbering.counted) + 1):
        proposer = Proposer(numbering, changes)
        for rules in blocked:
            proposer.block(rules)
        while (table := proposer.propose(())) is not NoTable.EXHAUSTED:
            if table is NoTable.NOT_YET:
                continue
            rules = numbering.part(table)
            candidate = repaired(space, numbering.chosen(rules), algorithm.name)
            evidence = check(candidate, settings).certificate.evidence
            if not isinstance(evidence, Counterexample):
                return changes
            if evidence.execution:
                steps = replay(Controls.of(candidate, settings), evidence.execution).outcomes
                met = {numbering.slot_for[seen] for step in steps for seen in step.looks}
                rules = numbering.part(table, met)
            blocked.append(rules)
            proposer.block(rules)
    return None


def _timed(work: Callable[[], T]) -> tuple[T, float]:
    began = time.process_time()
    return work(), time.process_time() - began


def _against_whole_checks() -> None:
    rdvcert.repair("ToHalf", "ssync")  # so that neither pays for the imports
    for spec, scheduler, faults in _ROWS:
        algorithm = rdvcert.load(spec)
        result, own = _timed(partial(rdvcert.repair, algorithm, scheduler, faults=faults))
        changes, loop = _timed(partial(_by_whole_checks, algorithm, scheduler, faults))
        if changes != result.changes:
            raise click.ClickException(f"the loop has {changes} changes, repair {result.changes}")
        row = f"{algorithm.name} {scheduler} {faults}"
        click.echo(f"{row:28}{changes!s:>5}{own:8.2f} s{loop:8.2f} s{loop / own:7.1f}")


def _three_bands() -> None:
    """In whole processes, against one check."""
    text = rdvcert.load("ThreeBands").text
    unit = min(run_rdvcert("check", "ThreeBands", "--out", "-").seconds for _ in range(3))
    lines = text.split("\n")
    rules = [number for number, line in enumerate(lines) if "->" in line]
    works = {"skip for M2O": ("repair", text.replace("--, M2O", "skip"))}
    for pair in combinations(rules, 2):
        holed = (f"{x.partition('->')[0]}-> ?" if n in pair else x for n, x in enumerate(lines))
        works[f"holes in rules {[rules.index(n) + 1 for n in pair]}"] = "complete", "\n".join(holed)
    for label, (command, spec) in works.items():
        with TemporaryDirectory() as folder:
            Path(folder, "mine.rdv").write_text(spec, "utf-8")
            run = run_rdvcert(command, f"{folder}/mine.rdv", "--out", folder, "--json")
        result = json.loads(run.output)["result"]
        click.echo(f"{label:28}{result:>11}{run.seconds:8.2f} s{run.seconds / unit:7.1f}")


@click.command()
@click.option("--bands", is_flag=True, help="Repair and complete ThreeBands instead.")
def main(bands: bool) -> None:
    """Prints the changes, both CPU times, and their ratio."""
    _three_bands() if bands else _against_whole_checks()


if __name__ == "__main__":
    main()
