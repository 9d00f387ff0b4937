from dataclasses import replace
from fractions import Fraction

import pytest

from rdvcert.convergence.movement import Cycle, Execution, replay
from rdvcert.spec.algorithm import Move


def cycles(*pairs):
    return tuple(Cycle(Fraction(seen), Fraction(stop)) for seen, stop in pairs)


CROSSING = Execution(
    Move.M2H, Move.M2O, Fraction(10), Fraction(1), Fraction(5), cycles((1, 1), (4, 3))
)


def test_b_may_see_a_on_its_way_and_be_passed():
    assert replay(CROSSING)
    assert CROSSING.gap == -2


@pytest.mark.parametrize(
    "change",
    [
        pytest.param({"end": Fraction(6)}, id="A passes its target"),
        pytest.param({"end": Fraction(1, 2), "cycles": cycles((0, 0))}, id="A stops before delta"),
        pytest.param({"cycles": cycles((1, 1), (4, "3/2"))}, id="B stops before delta"),
        pytest.param({"cycles": cycles((1, 0))}, id="B passes its target"),
        pytest.param({"cycles": cycles((1, 11))}, id="B goes backward"),
        pytest.param({"cycles": cycles((4, 4), (1, 1))}, id="A goes backward"),
        pytest.param({"cycles": cycles((6, 6))}, id="A is seen where it never is"),
        pytest.param({"cycles": ()}, id="no cycle"),
        pytest.param({"delta": Fraction(0)}, id="no least step"),
    ],
)
def test_replay_rejects(change):
    assert not replay(replace(CROSSING, **change))
