import pytest

from rdvcert.convergence import induction, movement
from rdvcert.convergence.algebra import DELTA, END, POWERS, N, X
from rdvcert.convergence.bounds import Limits, greatest
from rdvcert.convergence.check import check_table
from rdvcert.convergence.induction import Invariant, base_case, step
from rdvcert.spec.algorithm import Move


@pytest.fixture
def afresh(paper):
    """Derivations are cached, and these tests change what they rest on."""
    caches = induction.derive, induction._invariants
    for each in caches:
        each.cache_clear()
    yield
    for each in caches:
        each.cache_clear()


def test_every_cell_rests_on_a_base_a_step_and_an_exit(paper):
    for cell in paper.values():
        derivation = [each for each in cell.obligations if each.kind != "claim"]
        assert {each.kind for each in derivation} == {"base", "step", "exit"}
        assert all(each.discharged for each in derivation)


@pytest.mark.parametrize(
    ("invariant", "move", "base_holds", "step_holds"),
    [
        (Invariant(False, (X / POWERS[2],)), Move.M2H, True, True),
        (Invariant(False, (X / POWERS[2],)), Move.M2O, False, False),
        (Invariant(False, (X / 2,)), Move.M2H, True, False),
        (Invariant(False, (2 * X / POWERS[2],)), Move.M2H, False, True),
        (Invariant(True, (X - N * DELTA, END)), Move.M2O, True, True),
        (Invariant(True, (X - (N + 1) * DELTA, END)), Move.M2O, False, True),
        (Invariant(True, (X - (2 * N - 1) * DELTA, END)), Move.M2O, True, False),
    ],
)
def test_base_and_step_each_catch_a_false_invariant(invariant, move, base_holds, step_holds):
    assert (base_case(invariant, move), step(invariant, move)) == (base_holds, step_holds)


def test_the_bounds_follow_the_movement_rules(afresh, monkeypatch, check):
    """If a robot may be stopped after δ/2, the bound X - δ is no longer proved."""
    rule = movement.stop_rule
    monkeypatch.setattr(movement, "stop_rule", lambda a, b, c, delta: rule(a, b, c, delta / 2))
    assert check("M2O", "STAY", "[0, max(0, X - delta)]").status == "undecided"
    assert check("STAY", "M2O", "[0, max(0, X - n*delta)]").status != "holds"


def test_a_wrongly_derived_bound_fails_its_exit_obligation(afresh, monkeypatch, check):
    wrong = Limits(greatest(0 * X), greatest(X / 2))
    monkeypatch.setattr(induction, "_eliminate_end", lambda *_: wrong)
    cell = check("M2H", "M2O", "[0, X/2]")
    assert (cell.status, cell.derived) == ("undecided", None)
    assert [each.statement for each in cell.obligations if not each.discharged] == ["d ≤ X/2"]


def test_nothing_passes_when_no_obligation_is_decided(afresh, monkeypatch):
    monkeypatch.setattr(induction, "impossible", lambda *_: False)
    assert {(cell.status, cell.derived) for cell in check_table()} == {("undecided", None)}
