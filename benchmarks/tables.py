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


_SMALL_TABLES = ("ToHalf", "ToOther", "Vig2Cols", "Vig3Cols", "Her2Cols", "Flo3ColsX")
_OWN_THRESHOLDS = (("u",), ("2u",), ("u", "2u"), ("u/2", "u"))
_OWN_LENGTHS = ("STAY", "M2H", "M2O", "M2H", "M2O", "d/4", "u", "-u/2", "d - u", "d/2 - u")


def framed_mutant(random: Random) -> Algorithm:
    """A small known algorithm with one to three new first rules that use sides, units or both.

    With own units its moves are rigid.
    """
    original = load_bundled(random.choice(_SMALL_TABLES))
    sides, units = random.choice(((True, False), (False, True), (True, True)))
    thresholds, rules = random.choice(_OWN_THRESHOLDS), []
    for _ in range(random.randint(1, 3)):
        me, other, color = (random.choice(original.colors) for _ in range(3))
        if original.lights is Lights.EXTERNAL:
            me = "*"
        side = random.choice(("left", "right")) if sides else ""
        test = f"d {random.choice(('<', '<=', '=', '>=', '>'))} {random.choice(thresholds)}"
        move = random.choice(_OWN_LENGTHS if units else _OWN_LENGTHS[:6])
        rules.append(f"({me}, {other}) {side} {test if units else ''} -> {color}, {move}")
    head, body = clean_text(original).split("\n\n", 1)
    kept = (line for line in head.splitlines() if not line.startswith(("algorithm", "moves")))
    moves = "rigid" if units or random.random() < 0.5 else "non-rigid"
    heading = (f"algorithm {original.name}Mutant", *kept, f"moves {moves}")
    return parse("\n".join([*heading, *rules, body]))
