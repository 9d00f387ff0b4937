import pytest

import rdvcert
from benchmarks.search_colors import REACH, row
from rdvcert.spec.properties import is_class_l
from tests.support import ROOT
from tests.synthesis.brute_force import renamings


@pytest.mark.parametrize(
    ("lights", "class_l", "scheduler", "least"),
    [
        ("full", False, "async", 2),
        ("full", True, "async", 3),
        ("external", True, "ssync", 3),
        ("external", True, "async-lc-atomic", 5),
        ("full", False, "async-regular", 3),
    ],
)
def test_the_least_number_of_colors(lights, class_l, scheduler, least):
    result = rdvcert.search(lights, 8, class_l=class_l, scheduler=scheduler, minimal=True)
    assert (result.result, result.colors) == ("found", least)
    assert [(each.result, each.colors, each.refuted) for each in result.fewer] == [
        ("none", colors, True) for colors in range(1, least)
    ]
    (algorithm,) = result.algorithms
    assert len(algorithm.colors) == least
    assert rdvcert.check(algorithm, scheduler).verdict == "gathers"
    assert is_class_l(algorithm) or not class_l


@pytest.mark.parametrize(
    ("lights", "colors", "scheduler"), [("external", 5, "async"), ("full", 3, "async-safe")]
)
def test_no_table_really_gathers(lights, colors, scheduler):
    result = rdvcert.search(lights, colors, scheduler=scheduler)
    assert (result.result, result.refuted, result.count) == ("none", True, None)


def test_a_space_with_an_undecided_table_is_not_called_refuted():
    asked = {"scheduler": "async-cm-atomic", "class_l": True}
    result = rdvcert.search("full", 2, **asked)
    assert (result.result, result.refuted) == ("none", False)
    doubtful = rdvcert.search("full", 2, model="published", **asked)
    assert "sound model cannot confirm" in doubtful.warnings[0]
    assert rdvcert.check(doubtful.algorithms[0], "async-cm-atomic").verdict == "undecided"


def test_more_colors_than_needed_are_no_obstacle():
    assert len(rdvcert.search("full", 7, scheduler="ssync").algorithms[0].colors) == 7


def test_regular3_is_a_solution_of_the_search_that_it_names():
    bundled = rdvcert.load("Regular3")
    assert rdvcert.check(bundled, "async-regular").verdict == "gathers"
    found = rdvcert.search("full", 3, class_l=True, scheduler="async-regular", all_solutions=True)
    assert renamings(3, bundled.table) in [renamings(3, each.table) for each in found.algorithms]


@pytest.mark.parametrize("scheduler", ["centralized", "async-cm-atomic", "async-regular"])
def test_the_documented_least_colors_for_full_lights_are_what_search_finds(scheduler):
    assert row(scheduler, {"full": REACH["full"]}) in (ROOT / "docs/colors.md").read_text("utf-8")
