"""What we write in a notation that we also read comes back as the same algorithm."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest

import rdvcert
from rdvcert.render.rules import rules_latex
from rdvcert.spec.algorithm import (
    Faults,
    Goal,
    Length,
    Lights,
    Move,
    Moves,
    Rule,
    Side,
    Sides,
    Span,
    StartKind,
    Stop,
    Unit,
    move_by,
)
from rdvcert.spec.code import code_string
from rdvcert.spec.printer import clean_text, guard_text, order_text, side_text, spec_text

COLORS = """BLACK white Start colors goal keep NA 0 1 1.0 or not me other move else gathered d δ
    M2H _ !x a&b 50% $x {y}z [z]y \\w ^ ~ " '' a--b <x é 黒 ● × ditto x_1
    u unit u1 left Right side sides ?
    A_rather_long_name_of_a_color""".split()  # noqa: SIM905
NAMES = ["Mine", "two words", "a: b (c)", "50% & $5_{x}", "\\end{tabular}", "待ち合わせ", "0__H0"]
FACTORS = [Fraction(n, d) for n in range(-2, 4) for d in (1, 2, 3)]
LIMITS = [Fraction(1, 2), Fraction(1), Fraction(3)]


def random_rule(rng, count, lights, is_plain):
    def choice(is_seen):
        if is_seen and rng.random() < 0.8:
            return tuple(rng.sample(range(count), rng.randint(1, min(count, 3))))
        return None

    me, other = choice(lights is not Lights.EXTERNAL), choice(lights is not Lights.INTERNAL)
    gathered, span, move = rng.choice([None, None, True, False]), None, rng.choice(list(Move))
    if not is_plain:
        length = move_by(Length(rng.choice(FACTORS), rng.choice(FACTORS)))
        move = rng.choice([move, move, length, length, Stop.TERMINATE])
        if rng.random() < 0.4:
            low, high = sorted(rng.sample(LIMITS, 2))
            top = rng.choice([(high, True), (high, False), (None, False)])
            gathered, span = None, Span(low, rng.random() < 0.5, *top)
    return Rule(me, other, gathered, rng.choice([None, *range(count)]), move, span)


def with_frames(rng, rules):
    """Some rules test a side, or all count in the robot's own unit, or both, or neither."""
    if rng.random() < 0.5:
        sides = (Side.NEITHER if r.gathered is not None else rng.choice(list(Side)) for r in rules)
        rules = [replace(rule, side=side) for rule, side in zip(rules, sides, strict=True)]
    counts = any(r.span or (isinstance(r.move, Length) and r.move.of_delta) for r in rules)
    unit = rng.choice(list(Unit)) if counts else Unit.DELTA
    return [replace(rule, unit=unit) for rule in rules], unit


def random_algorithm(seed, is_plain=False, names=COLORS):
    """A plain one has only what a code string holds."""
    rng = random.Random(seed)
    colors = tuple(rng.sample(names, rng.randint(1, 5)))
    lights, count = rng.choice(list(Lights)), len(colors)
    size = rng.choice([0, 1, 3, 3, 8, 8, 40])
    rules = [random_rule(rng, count, lights, is_plain) for _ in range(size)]
    rules, unit = (rules, Unit.DELTA) if is_plain else with_frames(rng, rules)
    rules.append(Rule(None, None, None, None, rng.choice(list(Move)), unit=unit))
    text = spec_text(
        rng.choice(NAMES),
        colors,
        rules,
        lights=lights,
        moves=rng.choice(list(Moves)),
        start=rng.choice([*StartKind, (rng.randrange(count), rng.randrange(count)), (0, 0)]),
        faults=rng.choice(list(Faults)),
        goal=rng.choice(list(Goal)),
        sides=rng.choice([None, *Sides]),
    )
    algorithm = rdvcert.parse(text)
    assert (algorithm.colors, algorithm.rules) == (colors, tuple(rules))
    return algorithm


SEEDS = [range(start, start + 25) for start in (0, 25, 50)]


@pytest.mark.parametrize("seeds", SEEDS)
def test_a_spec_reads_back(read, seeds):
    for algorithm in map(random_algorithm, seeds):
        assert rdvcert.parse(clean_text(algorithm)) == algorithm
        (shown,) = read(rdvcert.show(algorithm))
        assert replace(shown, text=algorithm.text) == algorithm


@pytest.mark.parametrize("seeds", SEEDS)
def test_latex_reads_back_with_its_name_colors_and_settings(read, seeds):
    for algorithm in map(random_algorithm, seeds):
        assert list(read(rules_latex(algorithm))) == [algorithm]


def sheet_of(algorithm, separator):
    """With a column for the side, and the settings above."""

    def choice(colors):
        return "*" if colors is None else " or ".join(algorithm.colors[c] for c in colors)

    settings = clean_text(algorithm).split("\n\n")[0].split("\n")[1:]
    rows = [line.split(" ", 1) for line in settings]
    rows.append(["me", "other", "distance", "side", "new color", "move"])
    for rule in algorithm.rules:
        test = guard_text(replace(rule, me=None, other=None, side=Side.NEITHER), ())
        color = "--" if rule.color is None else algorithm.colors[rule.color]
        cells = [test.replace("(*, *)", "*"), side_text(rule.side) or "*", color]
        rows.append([choice(rule.me), choice(rule.other), *cells, order_text(rule.move, rule.unit)])
    return "".join(separator.join(row) + "\n" for row in rows)


@pytest.mark.parametrize("separator", [";", "\t"])
def test_a_sheet_with_sides_and_units_reads_back(read, separator):
    framings = set()
    for seed in range(40):
        algorithm = random_algorithm(seed, names=["A", "u", "unit", "left", "Right", "sides", "1"])
        (again,) = read(sheet_of(algorithm, separator))
        assert replace(again, name=algorithm.name, text=algorithm.text) == algorithm
        framings.add(algorithm.framing)
    assert len(framings) == 4


def test_several_tables_of_ours_in_one_file_stay_apart(read):
    algorithms = [rdvcert.load(name) for name in rdvcert.algorithms()]
    again = read("\n".join(map(rules_latex, algorithms)))
    assert [replace(each, text="") for each in again] == [replace(a, text="") for a in algorithms]


def test_a_legend_with_no_colors_still_gives_its_settings(read):
    algorithm = rdvcert.load("Oku3ColsX")
    latex = rules_latex(algorithm).replace("\\penalty200{}", "")
    (again,) = read(latex.replace("; colors BLACK, WHITE, RED", ""))
    assert "colors" in latex
    assert replace(again, text=algorithm.text) == algorithm


@pytest.mark.parametrize("two_digits", [False, True])
@pytest.mark.parametrize("seeds", SEEDS)
def test_a_code_string_reads_back_as_the_same_table(seeds, two_digits):
    for seed in seeds:
        algorithm = random_algorithm(seed, is_plain=True)
        code = code_string(algorithm, two_digits)
        assert rdvcert.load(code, lights=algorithm.lights).table == algorithm.table
