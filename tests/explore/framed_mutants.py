"""Verdicts on tables that use frames, against two judges: python -m tests.explore.framed_mutants"""

import time
from collections import Counter
from fractions import Fraction
from random import Random

import click

from benchmarks.tables import framed_mutant
from rdvcert.explore.checker import check
from rdvcert.model.settings import parse_settings
from tests.model.framed import fails_in_the_plane, gathers_in_the_plane, verdict_with_fixed_units

_QUICK = ("centralized", "fsync", "ssync", "round-robin", "rsynch", "async-cm-atomic")
_SCHEDULERS = (*_QUICK, *_QUICK, "async-lc-strict", "async-lc-atomic", "async-move-safe", "async")
_EXTRAS = ({}, {}, {}, {"start": "same"}, {"faults": "crash"}, {"faults": "mobility"}, {"bound": 1})
_RATIOS = ((1, 1), (1, 2), (2, 1), (2, 3), (3, 1))


def question(number):
    random = Random(number)
    algorithm = framed_mutant(random)
    more = {"sides": random.choice(("private", "common")), **random.choice(_EXTRAS)}
    return algorithm, parse_settings(algorithm, random.choice(_SCHEDULERS), **more)


def judged(algorithm, settings, random):
    """The verdict, and that for fixed units if sides are not tested. No judge may contradict it."""
    certificate = check(algorithm, settings).certificate
    verdict, evidence, where = certificate.verdict, certificate.evidence, (algorithm.text, settings)
    units = tuple(map(Fraction, random.choice(_RATIOS)))
    if verdict == "gathers":
        for _ in range(8):
            assert gathers_in_the_plane(algorithm, settings, evidence, random), where
    if verdict == "fails":
        assert fails_in_the_plane(algorithm, settings, evidence.execution, random), where
        units = tuple(frame.unit for frame in evidence.execution.frames)
    if algorithm.framing.sides or verdict == "undecided":
        return verdict, None
    fixed = verdict_with_fixed_units(algorithm, settings, units)
    assert fixed in (verdict, "undecided"), (*where, units)
    return verdict, fixed


@click.command()
@click.option("--first", default=0, show_default=True, help="The seed of the first mutant.")
@click.option("--count", default=300, show_default=True)
def main(first, count):
    answers = Counter()
    for number in range(first, first + count):
        began = time.process_time()
        verdict, fixed = judged(*question(number), Random(number))
        answers[verdict, fixed] += 1
        if (seconds := time.process_time() - began) > 3 or verdict == "undecided":
            click.echo(f"mutant {number}: {verdict} in {seconds:.1f} s", err=True)
    for (verdict, fixed), times in sorted(answers.items(), key=str):
        click.echo(f"{times:4} {verdict}, with fixed units: {fixed or 'not asked'}")
    click.echo(f"CPU time: {time.process_time():.0f} s")


if __name__ == "__main__":
    main()
