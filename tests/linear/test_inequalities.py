"""Elimination, held against points and against the corners that the explorer computes."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest

import rdvcert
from rdvcert.explore.zones.polyhedra import SPACE, dot
from rdvcert.linear.inequalities import Inequality, implies, impossible, whole


def random_system(random, unknowns):
    system = []
    for _ in range(random.randint(1, 7)):
        form = tuple(random.randint(-2, 2) for _ in range(unknowns + 1))
        system.append(Inequality(form, random.random() < 0.4))
        if random.random() < 0.2:
            system.append(Inequality(tuple(-x for x in form), False))
    return system


def test_strictness_decides():
    at_least, at_most = Inequality((-1, 1), False), Inequality((1, -1), False)
    assert not impossible([at_least, at_most])
    assert impossible([at_least._replace(strict=True), at_most])
    assert implies([at_least], Inequality((0, 1), True))
    assert not implies([at_least], at_least._replace(strict=True))


def test_a_system_with_a_solution_is_never_impossible():
    random, solved = Random(0), 0
    points = [(2, *point) for point in product(range(-4, 5), repeat=2)]
    for system in (random_system(random, 2) for _ in range(400)):
        if any(all(dot(form, point) >= strict for form, strict in system) for point in points):
            solved += 1
            assert not impossible(system)
    assert 100 < solved < 350


@pytest.mark.parametrize("unknowns", [1, 3, 5])
def test_elimination_and_double_description_agree(unknowns):
    random, answers = Random(unknowns), set()
    for system in (random_system(random, unknowns) for _ in range(500)):
        padded = (each._replace(form=each.form + (0,) * (5 - unknowns)) for each in system)
        answers.add(empty := SPACE.cut_all(padded) is None)
        assert impossible(system) == empty
    assert answers == {False, True}


def test_a_system_that_would_explode_is_refused():
    random = Random(0)
    forms = ((10**6, *(random.randint(-99, 99) for _ in range(5))) for _ in range(60))
    with pytest.raises(rdvcert.LimitError, match="too intricate"):
        impossible([Inequality(form, False) for form in forms])


def test_fractions_are_cleared_by_a_positive_factor():
    assert whole((Fraction(-1, 2), Fraction(3, 4), 0)) == (-2, 3, 0)
    assert whole((-4, -6)) == (-2, -3)
