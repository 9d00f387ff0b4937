"""What stands in for threads and numpy, which a browser lacks."""

import random
import sys
import threading
from fractions import Fraction

import pytest

import rdvcert
from rdvcert.explore.deadline import tick
from rdvcert.explore.zones import refutation
from rdvcert.explore.zones.laps import likely_ratios
from rdvcert.page import matrices
from rdvcert.synthesis.run import workers
from rdvcert.synthesis.run.clock import Clock


@pytest.fixture
def no_threads(monkeypatch):
    monkeypatch.setattr(workers, "_HAS_THREADS", False)
    monkeypatch.delattr(threading.Thread, "start")


def test_a_repair_needs_no_thread_and_tells_its_progress(no_threads):
    told = []
    assert rdvcert.repair("Vig2Cols", progress=told.append).changes == 1
    assert told


def test_a_task_in_line_is_cut_short_when_the_time_is_up(no_threads):
    def endless():
        while True:
            tick()

    with workers.hire() as hired:
        assert list(hired.results(lambda: endless, Clock(0.01))) == []


def test_the_eigenvalues_are_those_that_a_matrix_was_made_with():
    chance = random.Random(1)
    mixing = matrices.array([[1, 2, 3], [0, 1, 4], [5, 6, 0]])
    unmixing = matrices.array([[-24, 18, 5], [20, -15, -4], [-5, 4, 1]])
    for _ in range(200):
        a, b, c = (Fraction(chance.randint(-6, 6), chance.randint(1, 4)) for _ in range(3))
        matrix = mixing @ matrices.array([[a, 1, 0], [0, b, 1], [0, 0, c]]) @ unmixing
        assert matrices.linalg.eigvals(matrix) == sorted({a, b, c})


def test_other_eigenvalues_are_left_out():
    for corner in (2, -1):  # the square roots of these
        matrix = matrices.array([[0, corner, 0], [1, 0, 0], [0, 0, 5]])
        assert matrices.linalg.eigvals(matrix) == [5]


@pytest.mark.slow
@pytest.mark.parametrize("spec", ["ToHalf", "ThreeBands"])  # the second has moves cut short
def test_zones_find_the_same_ratios_without_numpy(spec, monkeypatch):
    found = []

    def both_ways(cycle):
        with monkeypatch.context() as browser:
            browser.setitem(sys.modules, "numpy", matrices)
            without = set(likely_ratios(cycle))
        found.append((without, set(likely_ratios(cycle))))
        return likely_ratios(cycle)

    monkeypatch.setattr(refutation, "likely_ratios", both_ways)
    rdvcert.check(spec, start="any", model="zones")
    assert found and all(without == expected for without, expected in found)
