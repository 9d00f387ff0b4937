"""A question that is left open says why, and one that takes too long is cut short."""

import pytest

import rdvcert
from rdvcert.explore.deadline import OutOfTime, within
from rdvcert.explore.decision import decide, decide_finitely
from rdvcert.explore.limits import Limits
from rdvcert.explore.obstacle import Obstacle
from rdvcert.explore.zones import decision as zones
from rdvcert.model.settings import parse_settings
from rdvcert.model.system import System
from tests.support import DATA

CREEP = DATA / "misread" / "creep.rdv"
LEFT_TO_ZONES = "00_01_10_11__H1_O0_S1_O0", "async-cm-atomic"


def system(spec, scheduler, **settings):
    algorithm = rdvcert.load(spec)
    return System.of(algorithm, parse_settings(algorithm, scheduler, **settings))


def test_robots_that_creep_are_followed_all_the_way():
    assert rdvcert.check(CREEP, "fsync", distance=99).verdict == "fails"
    assert rdvcert.check(CREEP, "fsync", distance=98).verdict == "gathers"


def test_a_verdict_has_no_obstacle():
    assert decide(system(DATA / "gap.rdv", "fsync")).obstacle is None


def test_a_budget_that_ran_out_is_told_from_grids_that_did():
    assert decide(system(DATA / "gap.rdv", "fsync"), Limits(budget=0)).obstacle is Obstacle.BUDGET
    assert decide(system(CREEP, "fsync", distance=999_999)).obstacle is Obstacle.EXHAUSTED


def test_the_finite_search_tells_whether_more_budget_may_help():
    assert (
        decide_finitely(system("Vig2Cols", "async"), Limits(budget=1)).obstacle is Obstacle.BUDGET
    )
    assert decide_finitely(system("ToOther", "ssync", distance=2)).obstacle is Obstacle.EXHAUSTED


def test_no_budget_helps_a_start_that_zones_cannot_prove():
    question = system("Her2Cols", "async-cm-atomic", start="complete", model="zones")
    assert decide(question).obstacle is Obstacle.START


def test_a_search_for_an_execution_gives_up_once_zones_have_ruled_all_out():
    rules = (
        "algorithm Swap\ncolors BLACK, WHITE\ngathered -> WHITE, STAY\n(BLACK, WHITE) -> skip\n"
        "(WHITE, BLACK) -> --, M2O\n(WHITE, WHITE) -> BLACK, M2H\n(BLACK, BLACK) -> WHITE, M2H"
    )
    question = system(rdvcert.parse(rules), "async-cm-atomic", start="complete")
    assert decide_finitely(question, Limits(budget=3000)).obstacle is Obstacle.BUDGET
    with within(60):  # this budget would last for days
        assert decide(question, Limits(budget=10**10)).obstacle is Obstacle.START


def test_a_fallback_to_zones_names_the_limit_that_it_hit(monkeypatch):
    question = system(*LEFT_TO_ZONES)
    states = decide_finitely(question, Limits(budget=0)).states
    assert decide(question, Limits(states, budget=100)).obstacle is Obstacle.STATES
    monkeypatch.setattr(zones, "MAX_ZONES", 3)
    assert decide(question, Limits(budget=100)).obstacle is Obstacle.ZONES


@pytest.mark.parametrize(
    ("spec", "scheduler"), [(DATA / "misread" / "eight.rdv", "async"), ("Regular6", "async-safe")]
)
def test_a_check_ends_when_its_time_is_up(spec, scheduler):
    question = system(spec, scheduler)
    with within(0.01), pytest.raises(OutOfTime):
        decide(question)
