"""Seeded sources of algorithms, for benchmarks and property tests."""

from random import Random

from rdvcert.spec.algorithm import Action, Algorithm, Lights, Move, Rule, Table, observations
from rdvcert.spec.loading import PAPER_ALGORITHMS, load_bundled
from rdvcert.spec.parser import parse
from rdvcert.spec.printer import clean_text, spec_text

KNOWN = (*PAPER_ALGORITHMS, "Regular4", "Regular5", "Regular6")
"""The 13 bundled algorithms from the literature."""


def algorithm_of(table: Table, colors: int, name: str = "Generated") -> Algorithm:
    rules = (
        Rule((me,), (other,), here, *action) for (me, other, here, *_), action in table.items()
    )
    return parse(spec_text(name, tuple(map(str, range(colors))), rules))


def random_action(random: Random, colors: int) -> Action:
    return Action(random.randrange(colors), random.choice(list(Move)))


def random_algorithm(random: Random, colors: int) -> Algorithm:
    return algorithm_of(
        {seen: random_action(random, colors) for seen in observations(colors)}, colors
    )


def mutant(random: Random) -> Algorithm:
    """A known algorithm with one to three entries of its table changed."""
    original = load_bundled(random.choice(KNOWN))
    colors, table = len(original.colors), dict(original.table)
    for seen in random.sample(list(table), min(len(table), random.randint(1, 3))):
        while table[seen] == original.table[seen]:
            table[seen] = random_action(random, colors)
    return algorithm_of(table, colors, f"{original.name}Mutant")


_THRESHOLDS = (("δ",), ("2δ",), ("δ", "2δ"), ("δ/2", "δ"), ("δ", "3δ"))
_LENGTHS = ("STAY", "M2H", "M2O", "d/3", "d/4", "3d/4", "2d", "δ", "δ/2", "-δ/2", "d - δ/2", "-d/2")


def measuring_mutant(random: Random) -> Algorithm:
    """A known algorithm with one to three new first rules, each for a range of distances."""
    original = load_bundled(random.choice(("ThreeBands", *PAPER_ALGORITHMS[3:7])))
    thresholds = ("δ", "2δ") if original.thresholds else random.choice(_THRESHOLDS)
    rules = []
    for _ in range(random.randint(1, 3)):
        me, other, color = (random.choice(original.colors) for _ in range(3))
        if original.lights is Lights.EXTERNAL:
            me = "*"
        test = f"d {random.choice(('<', '<=', '=', '>=', '>'))} {random.choice(thresholds)}"
        rules.append(f"({me}, {other}) {test} -> {color}, {random.choice(_LENGTHS)}")
    head, body = clean_text(original).split("\n\n", 1)
    head = head.replace(f"algorithm {original.name}", f"algorithm {original.name}Mutant")
    return parse("\n".join([head, *rules, body]))
