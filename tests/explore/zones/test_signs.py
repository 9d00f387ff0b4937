"""The signs of many forms at once."""

from random import Random

import pytest

from rdvcert.explore.zones.polyhedra import dot
from rdvcert.explore.zones.signs import SignTable


def expected_signs(forms, ray):
    values = [dot(form, ray) for form in forms]
    tests = (lambda x: x >= 0, lambda x: x == 0, lambda x: x > 0)
    return tuple(sum(test(x) << bit for bit, x in enumerate(values)) for test in tests)


@pytest.mark.parametrize("largest", [1, 3, 200, 10**30])
def test_the_signs_are_those_of_each_form_alone(largest):
    chance = Random(largest)
    forms = [tuple(chance.randint(-3, 3) for _ in range(5)) for _ in range(40)]
    table = SignTable(forms)
    for _ in range(50):
        ray = tuple(chance.randint(-largest, largest) for _ in range(5))
        assert table[ray] == expected_signs(forms, ray)


def test_no_value_spills_into_the_next_lane():
    forms = [(1, 0, 0, 0, 0), (-1, 0, 0, 0, 0), (0, 1, 0, 0, 0)]
    table = SignTable(forms)
    for x in (0, *range(124, 131), *range(252, 259), *range(32764, 32771)):
        assert table[x, 0, 0, 0, 0] == expected_signs(forms, (x, 0, 0, 0, 0))
