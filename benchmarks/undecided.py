"""The share of `undecided`: python -m benchmarks.undecided [mutants|distances|two-colors]"""

import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import islice, product
from random import Random

import click

from benchmarks.tables import algorithm_of, measuring_mutant, mutant
from rdvcert.explore.checker import check
from rdvcert.model.schedulers import SCHEDULERS
from rdvcert.model.settings import parse_settings
from rdvcert.spec.algorithm import Action, Algorithm, Move, observations
from rdvcert.spec.parser import parse

Question = tuple[str, str]
"""A spec and a scheduler."""


def _sampled(draw: Callable[[Random], Algorithm], count: int, seed: int) -> Iterator[Question]:
    random = Random(seed)
    for _ in range(count):
        scheduler = random.choice(list(SCHEDULERS))
        yield draw(random).text, scheduler


def _two_colors() -> Iterator[Question]:
    """Gathered robots stay whatever their move is, so these are all tables with two colors."""
    guards = list(observations(2))
    actions = (product((0, 1), [Move.STAY] if seen.gathered else Move) for seen in guards)
    for chosen in product(*actions):
        table = {seen: Action(*action) for seen, action in zip(guards, chosen, strict=True)}
        yield from product([algorithm_of(table, 2).text], SCHEDULERS)


def _verdict(question: Question) -> tuple[str, float]:
    algorithm, began = parse(question[0]), time.process_time()
    verdict = check(algorithm, parse_settings(algorithm, question[1])).certificate.verdict
    if verdict == "undecided":
        click.echo(f"undecided under {question[1]}:\n{algorithm.text}", err=True)
    return verdict, time.process_time() - began


@click.command()
@click.argument(
    "kind", type=click.Choice(["mutants", "distances", "two-colors"]), default="mutants"
)
@click.option("--first", type=int, help="Stop after this many questions.")
@click.option("--seed", default=0, show_default=True)
@click.option("--jobs", default=2, show_default=True)
def main(kind: str, first: int | None, seed: int, jobs: int) -> None:
    """Check with the spec's moves and start and the default budget, each mutant under one random
    scheduler, and each table with two colors under all twelve."""
    questions = {
        "mutants": _sampled(mutant, 5000, seed),
        "distances": _sampled(measuring_mutant, 500, seed),
        "two-colors": _two_colors(),
    }[kind]
    with ProcessPoolExecutor(jobs) as pool:
        chunk = 1 if kind == "distances" else 120
        answers = list(pool.map(_verdict, islice(questions, first), chunksize=chunk))
    verdicts = Counter(verdict for verdict, _ in answers)
    for verdict in ("gathers", "fails", "undecided"):
        click.echo(f"{verdict:10}{verdicts[verdict]:8}  {verdicts[verdict] / len(answers):7.2%}")
    seconds = sorted(seconds for _, seconds in answers)
    places = {"median": len(seconds) // 2, "95th percentile": len(seconds) * 19 // 20, "most": -1}
    each = ", ".join(f"{name} {seconds[at]:.3f} s" for name, at in places.items())
    click.echo(f"CPU time: total {sum(seconds):.1f} s, {each}")


if __name__ == "__main__":
    main()
