"""The verifier of lower bounds for any fraction."""

import json
import random
from dataclasses import replace
from fractions import Fraction

import pytest

import rdvcert
from rdvcert.api.evidence import read
from rdvcert.certificate.counterexample.execution import replay
from rdvcert.certificate.counterexample.types import Execution
from rdvcert.certificate.exhaustion.types import KEEP, Guard
from rdvcert.certificate.kinds import dump_certificate
from rdvcert.certificate.rounds.families import opened
from rdvcert.certificate.rounds.polynomials import constant, unknown
from rdvcert.certificate.rounds.types import Lasso, Split
from rdvcert.explore.executions import with_laps
from rdvcert.model.control import Arrive, Control, Controls, Look
from rdvcert.model.robots import Body, Choice, aim
from rdvcert.model.schedulers import Event
from rdvcert.spec.algorithm import Action, Length, Stop, move_by
from tests.rounds import FORGERIES, SAMPLE, forged, lassos, sample
from tests.support import validator_for, verify_document

pytestmark = pytest.mark.slow


def value_of(polynomial, values):
    for number in polynomial.unknowns:
        polynomial = polynomial.substituted(number, constant(values[number]))
    return polynomial.constant_term


def test_polynomials_are_equal_just_if_they_expand_alike():
    x, y, one = unknown(0), unknown(1), constant(1)
    assert (x + y) * (x - y) == x * x - y * y != x * x + y * y
    assert (x * x * y).substituted(0, one - y) == y * (y - one) * (y - one)
    assert (x * y - y * x).terms == ()


@pytest.mark.parametrize("name", SAMPLE)
def test_a_certificate_is_valid_fits_the_schema_and_reads_back(name):
    data = sample(name)
    assert rdvcert.verify(data).valid
    validator_for(json.loads(data)).validate(json.loads(data))
    assert dump_certificate(read(data)) == data


@pytest.mark.parametrize("name", FORGERIES)
def test_an_edited_certificate_is_rejected(name):
    outcome = rdvcert.verify(forged(name))
    assert not outcome.valid
    assert FORGERIES[name][2] in (None, outcome.obligation)


def test_no_rounds_are_about_the_published_model():
    document = json.loads(sample("external"))
    document["claim"]["model"] = "published"
    assert verify_document(document).obligation == "model"


@pytest.mark.parametrize(
    ("fields", "complaint"),
    [
        ({"split": "(*, 0) apart"}, "exactly one of"),
        ({"products": [{"coefficient": "1", "factors": [-1]}]}, "position of an exception"),
        ({"products": [{"coefficient": "1", "factors": [0] * 9}]}, "at most 8 factors"),
        ({"products": [{"coefficient": "1e9", "factors": []}]}, "a rational"),
        ({"exceptions": [{"unknown": "y", "equals": {}}]}, "an unknown"),
        ({"exceptions": [{"unknown": "x0", "equals": {"x1*x1": "1"}}]}, "an unknown"),
        ({"stem": [[{"events": "A:LCBE", "sees": [0]}] * 9]}, "at most 8 Looks"),
    ],
)
def test_a_malformed_case_gets_an_error_that_names_the_cause(fields, complaint):
    document = json.loads(sample("external"))
    lassos(document)[0].update(fields)
    with pytest.raises(rdvcert.RdvcertError, match=complaint):
        verify_document(document)


def random_rules(space, chance):
    """Mostly the fractions at which factors vanish, so that tables fall into deep cases too."""
    rules = {}
    for guard in space.guards():
        odd = Fraction(chance.randint(-9, 9), chance.randint(1, 7))
        fraction = chance.choice([Fraction(0), Fraction(1, 2), Fraction(1)] * 2 + [odd])
        stops = (space.terminates or guard.gathered) and chance.random() < 0.3
        color = chance.choice([*range(len(space.colors)), *[KEEP] * space.keeps])
        rules[guard] = (color, None if stops else fraction)
    return rules


def tree_of(analysis):
    cases = iter(analysis.cases)

    def node(family):
        argument = next(cases)
        below = opened(analysis.space, analysis.settings, family, argument)
        return family, argument, [node(each) for each in below]

    return node({})


def leaf_for(space, tree, rules):
    """The argument that defeats the table, and the table's color for each of the argument's."""
    paint, values = list(range(len(space.colors))), {}
    while True:
        _, argument, below = tree
        if isinstance(argument, Split):
            guard = argument.guard
            colors = (None if color is None else paint[color] for color in guard[:2])
            color, fraction = rules[Guard(*colors, guard.gathered)]
            values[space.guards().index(guard)] = fraction
            cases = {
                case[0][guard].color: case
                for case in below
                if (case[0][guard].fraction is None) == (fraction is None)
            }
            number = KEEP if color == KEEP else paint.index(color)
            if number not in cases:
                paint[number], paint[max(cases)], number = paint[max(cases)], color, max(cases)
            tree = cases[number]
            continue
        exceptions = argument.exceptions if isinstance(argument, Lasso) else ()
        holding = [n for n, each in enumerate(exceptions) if value_of(each.factor, values) == 0]
        if not holding:
            return argument, paint
        tree = below[holding[0]]


def real_execution(lasso, paint, controls):
    """The rounds with numbers, and no polynomial."""
    places = [Fraction(0), Fraction(not lasso.gathered)]
    start = tuple(
        Body(Event.LOOK, paint[color], paint[color], place, place, place)
        for color, place in zip(lasso.start, places, strict=True)
    )
    control, targets, parts = Control(start[0].mind, start[1].mind), list(places), []
    for rounds in (lasso.stem, lasso.cycle):
        parts.append([])
        for script, seen in (step for steps in rounds for step in steps):
            sees = tuple(paint[color] for color in seen)
            sights = [(color, places[0] == places[1]) for color in sees]
            turns = controls.turns(control, script)
            (turn,) = (t for t in turns if [(x.other, x.gathered) for x in t.looks] == sights)
            for motion in turn.motions:
                robot = motion.robot
                if isinstance(motion, Look):
                    targets[robot] = aim(motion.move, places[robot], places[1 - robot])
                elif isinstance(motion, Arrive):
                    places[robot] = targets[robot]
            control = turn.control
            parts[-1].append(Choice(script, sees, tuple(places)))
    return Execution(Fraction(1), start, *map(tuple, parts))


def painted(execution, paint):
    def steps(choices):
        return tuple(each._replace(sees=tuple(paint[c] for c in each.sees)) for each in choices)

    start = tuple(
        body._replace(color=paint[body.color], next_color=paint[body.next_color])
        for body in execution.start
    )
    return replace(execution, start=start, stem=steps(execution.stem), cycle=steps(execution.cycle))


def defeat(analysis, tree, rules):
    """The table's leaf, once the verifier of executions has accepted that for the table."""
    space = analysis.space
    actions = {
        guard: Action(color, Stop.TERMINATE if x is None else move_by(Length(x, Fraction(0))))
        for guard, (color, x) in rules.items()
    }
    controls = Controls(len(space.colors), space.table(actions), analysis.settings)
    leaf, paint = leaf_for(space, tree, rules)
    is_lasso = isinstance(leaf, Lasso)
    execution = real_execution(leaf, paint, controls) if is_lasso else painted(leaf, paint)
    replay(controls, with_laps(execution, controls))
    return leaf


@pytest.mark.parametrize("name", SAMPLE)
def test_a_random_table_falls_into_a_case_whose_execution_real_robots_can_follow(name):
    analysis, chance = read(sample(name)), random.Random(name)
    tree = tree_of(analysis)
    leaves = {defeat(analysis, tree, random_rules(analysis.space, chance)) for _ in range(80)}
    assert len(leaves) > 1


def test_a_table_that_no_round_defeats_falls_to_an_exact_execution():
    analysis = read(sample("executions"))
    tree, half = tree_of(analysis), Fraction(1, 2)
    apart = {(0, 0): (1, half), (0, 1): (0, 1), (1, 0): (1, 0), (1, 1): (0, 1)}
    rules = {g: (1, None) if g.gathered else apart[g[:2]] for g in analysis.space.guards()}
    assert isinstance(defeat(analysis, tree, rules), Execution)
