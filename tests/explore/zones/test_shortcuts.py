"""What makes zones quick changes no result."""

import gc
from random import Random

import pytest

import rdvcert
from benchmarks.tables import measuring_mutant
from rdvcert.explore.deadline import OutOfTime, within
from rdvcert.explore.decision import decide
from rdvcert.explore.zones import liveness, memory
from rdvcert.explore.zones.chart import Chart
from rdvcert.explore.zones.grid import grids
from rdvcert.explore.zones.nodes import Nodes
from rdvcert.explore.zones.polyhedra import SPACE
from rdvcert.linear.inequalities import Inequality, implies
from rdvcert.model.settings import parse_settings
from rdvcert.model.zones import NO_MOTION, Line


def line_of(spec, scheduler):
    algorithm = rdvcert.load(spec)
    return Line.of(algorithm, parse_settings(algorithm, scheduler))


def three_bands(old="", new=""):
    text = rdvcert.load("ThreeBands").text
    assert old in text
    return rdvcert.parse(text.replace(old, new))


def test_rounding_keeps_just_those_bounds_of_the_grid_that_a_set_meets():
    random, rounded = Random(0), 0
    grid = next(grids(line_of("ThreeBands", "async")))
    last = grid.runs[-1]
    bounds = [grid.inequality(bit) for bit in range(last.first + last.bits.bit_length())]
    while rounded < 40:
        others = [tuple(random.randint(-2, 2) for _ in range(4)) for _ in range(2)]
        system = [
            *random.sample(bounds, 5),
            *(Inequality(f, random.random() < 0.5) for f in others),
        ]
        shape = SPACE.cut_all(NO_MOTION.within(system))
        if shape and len(shape.lines) == 2:
            met = grid.met_by_all(shape, [grid.met_by(ray[:4]) for ray in shape.rays])
            assert met == sum(implies(system, bound) << bit for bit, bound in enumerate(bounds))
            rounded += 1


@pytest.mark.slow
def test_the_same_nodes_are_stuck_with_and_without_ranks(monkeypatch):
    monkeypatch.setattr(liveness, "_LONG_PROGRAM", 5)
    random, some = Random(0), 0
    for _ in range(12):
        line = line_of(measuring_mutant(random), "async-cm-atomic")
        nodes = Nodes(line, Chart(next(grids(line))))
        nodes.graph.grow(600)
        ranked, unranked = (
            [each for each in liveness.Liveness(nodes, []).suspects(ranking) if each.stuck]
            for ranking in (True, False)
        )
        assert [each.node for each in ranked] == [each.node for each in unranked]
        assert ranked[:1] == unranked[:1]
        some += bool(ranked)
    assert 0 < some < 12


@pytest.mark.slow
def test_a_chart_that_other_tables_have_used_gives_the_same_certificates():
    tables = [
        three_bands("M2O", "STAY"),
        three_bands("d >= 2δ", "d > 2δ"),
        three_bands("BLACK, STAY", "BLACK, M2O"),
        three_bands(),
    ]
    alone = []
    for table in tables:
        memory._last.clear()
        alone.append(rdvcert.check(table, "async-lc-strict"))
    assert {result.verdict for result in alone} == {"gathers", "fails"}
    assert [rdvcert.check(table, "async-lc-strict") for table in tables[::-1]] == alone[::-1]
    assert any(memory._last.values())


def test_a_chart_is_kept_only_if_its_grid_recurs_and_it_is_small(monkeypatch):
    line = line_of("ThreeBands", "ssync")
    memory._last.clear()
    kept = []
    for most in (3000, 3000, 1):
        monkeypatch.setattr(memory, "_MOST_ZONES", most)
        decide(line)
        kept.append(any(memory._last.values()))
    assert kept == [False, True, False]


@pytest.mark.parametrize("collecting", [False, True])
def test_the_collector_is_left_as_it_was(collecting):
    (gc.enable if collecting else gc.disable)()
    try:
        with within(0), pytest.raises(OutOfTime):
            decide(line_of("ThreeBands", "async"))
        assert gc.isenabled() == collecting
    finally:
        gc.enable()
