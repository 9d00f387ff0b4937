"""`complete` against brute force: every filling is written out and checked."""

import json
from itertools import product
from pathlib import Path

import pytest

import rdvcert
from tests.support import HOSTILE_SPEC, run

MOVES = ("STAY", "M2H", "M2O")
ANY = [f"{color}, {move}" for color in ("B", "W") for move in MOVES]
MEET = """# Mine
algorithm Meet
colors B, W

(B, B)   -> {}  # both wait
(B, W)   -> skip
gathered -> {}
(W, B)   -> --, M2O
(W, W)   -> {}
"""
HOLES = ("?", "?, STAY", "?")
FILLINGS = (ANY, ["B, STAY", "W, STAY"], ANY)
CREEP = """colors B, W
d > δ   -> --, {}
(B, B)  -> {}
(B, W)  -> --, M2O
(W, B)  -> skip
(W, W)  -> B, STAY
"""


def gathering(template, fillings, schedulers, **settings):
    tables = (rdvcert.parse(template.format(*each)) for each in product(*fillings))
    return [t for t in tables if all(rdvcert.check(t, s, **settings) for s in schedulers)]


def effects(algorithms):
    def effect(table):
        return [
            (c, "STAY" if seen.gathered and m != "TERMINATE" else m)
            for seen, (c, m) in table.items()
        ]

    return sorted(str(effect(each.table)) for each in algorithms)


@pytest.mark.parametrize(
    ("schedulers", "settings"),
    [
        (["ssync"], {}),
        (["fsync", "centralized"], {}),
        *(
            pytest.param(*case, marks=pytest.mark.slow)
            for case in [
                (["async"], {}),
                (["async-lc-strict"], {"model": "published"}),
                (["ssync"], {"start": "B", "moves": "rigid", "bound": 2}),
                (["rsynch"], {"faults": "crash"}),
                (["async-move-regular"], {}),
            ]
        ),
    ],
    ids=str,
)
def test_the_completions_are_those_of_brute_force(schedulers, settings):
    expected = gathering(MEET, FILLINGS, schedulers, **settings)
    sketch = rdvcert.parse(MEET.format(*HOLES))
    result = rdvcert.complete(sketch, schedulers, all_solutions=True, **settings)
    assert result.count == len(expected) and effects(result.algorithms) == effects(expected)
    assert result.result == ("found" if expected else "none") and not result.undecided
    assert rdvcert.verify(result).valid


@pytest.mark.slow
@pytest.mark.parametrize(
    "settings", [{}, {"distance": 3}, {"model": "zones", "start": "B"}], ids=str
)
def test_so_are_those_of_a_sketch_that_measures(settings):
    lengths = ["STAY", "δ/2", "-δ"]
    expected = gathering(CREEP, (lengths, ["B, M2H", "W, M2H"]), ["ssync"], **settings)
    sketch = rdvcert.parse(CREEP.format("{STAY, δ/2, -δ}", "?, M2H"))
    result = rdvcert.complete(sketch, "ssync", all_solutions=True, **settings)
    assert expected and effects(result.algorithms) == effects(expected)


def test_the_answer_is_the_users_text_with_the_holes_filled():
    result = rdvcert.complete(rdvcert.parse(MEET.format("?, STAY", "{--, B}, STAY", "B, ?")))
    assert result.algorithms[0].text == MEET.format("W, STAY", "--, STAY", "B, M2H")


def test_a_hole_offers_terminate_only_for_that_goal():
    sketch = rdvcert.parse("colors C\ngathered -> ?\napart -> C, M2H\n")
    assert rdvcert.complete(sketch, "fsync", count=True).count == 1
    result = rdvcert.complete(sketch, "fsync", goal="terminate")
    assert "gathered -> --, TERMINATE" in result.algorithms[0].text


def test_external_lights_keep_their_color_only_if_the_user_allows_it():
    def total(rule, **more):
        sketch = rdvcert.parse(f"colors B, W\nlights external\nB -> {rule}\nW -> ?, M2H\n")
        return rdvcert.complete(sketch, "fsync", count=True, **more).count

    assert (total("B, M2H"), total("B, M2H", keep=True), total("--, M2H")) == (2, 3, 3)


def test_a_hole_that_can_never_apply_is_filled_all_the_same():
    result = rdvcert.complete(rdvcert.parse("colors C\n(*, *) -> C, M2H\napart -> ?\n"), "fsync")
    assert result and "can never apply" in result.warnings[0]
    assert not rdvcert.complete(rdvcert.parse("colors C\n(*, *) -> skip\napart -> ?\n"), "fsync")


@pytest.mark.usefixtures("in_an_empty_folder")
def test_the_command_has_the_statuses_and_keys_of_search():
    Path("a.rdv").write_text(HOSTILE_SPEC.replace("--, M2O", "?"), "utf-8")
    searched = json.loads(run("search", "--lights", "full", "--colors", 1, "--json").stdout)
    for scheduler, status, word in (("fsync,ssync", 0, "found"), ("async", 1, "none")):
        done = run("complete", "a.rdv", "-s", scheduler, "--json")
        record = json.loads(done.stdout)
        assert (done.exit_code, record["result"]) == (status, word)
        assert record.keys() == searched.keys()
        assert record["searches"][0].keys() <= searched["searches"][0].keys()
        assert len(record["certificates"]) == len(scheduler.split(","))
        assert run("verify", *record["certificates"]).exit_code == 0
        assert all(run("check", spec, "-s", scheduler).exit_code == 0 for spec in record["specs"])
    assert "(白\\&', 黒\"<i>) -> --, M2O" in run("complete", "a.rdv", "-s", "ssync").stdout
    assert "has no holes" in run("complete", "Her2Cols").stderr


@pytest.mark.slow
def test_a_hole_offers_only_the_lengths_that_the_spec_still_has():
    text = rdvcert.load("ThreeBands").text.replace("--, M2O", "?")
    assert rdvcert.complete(rdvcert.parse(text.replace("--, δ/2", "?"))).refuted
    assert rdvcert.complete(rdvcert.parse(text.replace("--, δ/2", "?, {M2H, M2O, δ/2}")))
