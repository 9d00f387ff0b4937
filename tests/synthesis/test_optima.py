import pytest

import rdvcert
from rdvcert.api.evidence import read
from rdvcert.spec.properties import is_class_l
from tests.synthesis.brute_force import renamings
from tests.theories.support import coq_cache, proved_together

__all__ = ["coq_cache"]

LC = {"scheduler": "async-lc-atomic", "class_l": True}
PUBLISHED = [
    # Viglietta, arXiv:1211.6039
    ("full", {"class_l": True, "moves": "rigid", "start": "BLACK"}, 2),
    ("full", {"class_l": True, "moves": "rigid"}, 3),
    ("full", {"class_l": True, "start": "BLACK"}, 3),
    ("full", {"class_l": True}, 3),
    # Okumura, Wada and Défago, arXiv:1804.01368
    ("external", {**LC, "moves": "rigid", "start": "BLACK"}, 3),
    ("external", {**LC, "start": "same"}, 4),
    ("external", LC, 5),
]
OTHERS = [
    ("full", {}, 2),
    ("external", {"class_l": True, "scheduler": "ssync"}, 3),
    ("full", {"scheduler": "async-regular"}, 3),
    pytest.param("full", {"faults": "mobility"}, 3, marks=pytest.mark.slow),
    ("full", {"scheduler": "ssync", "faults": "mobility"}, 3),
    ("full", {"scheduler": "fsync", "faults": "crash"}, 2),
    ("full", {"scheduler": "rsynch", "faults": "crash"}, 2),
    ("full", {"goal": "terminate"}, 2),
    ("full", {"scheduler": "rsynch", "class_l": True}, 2),
    ("external", {"scheduler": "rsynch", "class_l": True}, 3),
    ("internal", {"scheduler": "rsynch", "class_l": True}, 3),
    ("full", {"bound": 1, "class_l": True}, 3),
]


@pytest.mark.slow
@pytest.mark.parametrize(("lights", "asked", "least"), PUBLISHED + OTHERS, ids=str)
def test_the_least_number_of_colors(lights, asked, least):
    result = rdvcert.search(lights, minimal=True, **asked)
    assert (result.result, result.colors) == ("found", least)
    assert [(each.result, each.colors, each.refuted) for each in result.fewer] == [
        ("none", colors, True) for colors in range(1, least)
    ]
    (algorithm,) = result.algorithms
    assert len(algorithm.colors) == least
    # All other settings are in the spec.
    again = rdvcert.check(algorithm, asked.get("scheduler", "async"), bound=asked.get("bound"))
    assert (again.verdict, again.certificate) == ("gathers", result.evidence[0])
    assert is_class_l(algorithm) or "class_l" not in asked


@pytest.mark.needs("coqc")
@pytest.mark.usefixtures("coq_cache")
def test_coq_proves_the_published_optima_for_any_fraction(tmp_path):
    claims = []
    for lights, asked, _ in PUBLISHED:
        settings = {key: value for key, value in asked.items() if key != "scheduler"}
        table = rdvcert.least_colors(asked.get("scheduler", "async"), lights=lights, **settings)
        claims += map(read, table.evidence)
    statements = proved_together(claims, tmp_path)
    for (*_, least), algorithm, bound in zip(
        PUBLISHED, statements[::2], statements[1::2], strict=True
    ):
        assert "Gathers" in algorithm
        assert f"AtMostColors {least - 1} " in bound and "ClassL any_fraction" in bound


@pytest.mark.slow
@pytest.mark.parametrize(
    ("lights", "colors", "asked"),
    [
        ("external", 5, {}),
        ("full", 3, {"scheduler": "async-safe"}),
        ("full", 3, {"class_l": True, "faults": "mobility"}),
        ("full", 2, {"scheduler": "ssync", "faults": "crash"}),
    ],
    ids=str,
)
def test_no_table_really_gathers(lights, colors, asked):
    result = rdvcert.search(lights, colors, **asked)
    assert (result.result, result.refuted, result.count) == ("none", True, None)


def test_more_colors_than_needed_are_no_obstacle():
    assert len(rdvcert.search("full", 7, scheduler="ssync").algorithms[0].colors) == 7


@pytest.mark.slow
def test_regular3_is_a_solution_of_the_search_that_it_names():
    bundled = rdvcert.load("Regular3")
    assert rdvcert.check(bundled, "async-regular").verdict == "gathers"
    found = rdvcert.search("full", 3, class_l=True, scheduler="async-regular", all_solutions=True)
    assert renamings(3, bundled.table) in [renamings(3, each.table) for each in found.algorithms]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "asked"),
    [("Mobility3", {"faults": "mobility"}), ("Terminate2", {"goal": "terminate"})],
)
def test_the_bundled_tables_are_what_search_finds(name, asked):
    bundled, (found,) = rdvcert.load(name), rdvcert.search("full", minimal=True, **asked).algorithms
    assert (bundled.table, bundled.faults, bundled.goal) == (found.table, found.faults, found.goal)
