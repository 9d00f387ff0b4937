"""The share of `undecided` among random mutants: python -m benchmarks.undecided"""

from collections import Counter
from random import Random

import click

from benchmarks.tables import mutant
from rdvcert.certificate.types import Counterexample
from rdvcert.explore.checker import check
from rdvcert.model.schedulers import SCHEDULERS
from rdvcert.model.settings import Settings


@click.command()
@click.option("--mutants", default=5000, show_default=True)
@click.option("--seed", default=0, show_default=True)
def main(mutants: int, seed: int) -> None:
    """Check each mutant under one random scheduler: non-rigid, any start, the default budget."""
    random = Random(seed)
    verdicts: Counter[str] = Counter()
    for _ in range(mutants):
        settings = Settings(random.choice(list(SCHEDULERS.values())))
        certificate = check(mutant(random), settings).certificate
        verdicts[certificate.verdict] += 1
        if isinstance(evidence := certificate.evidence, Counterexample) and not evidence.execution:
            name, scheduler = certificate.algorithm.name, settings.scheduler.name
            click.echo(f"undecided: {name}, {scheduler}, avoids {evidence.lasso.avoids}", err=True)
    for verdict in ("gathers", "fails", "undecided"):
        click.echo(f"{verdict:10}{verdicts[verdict]:6}  {verdicts[verdict] / mutants:7.2%}")


if __name__ == "__main__":
    main()
