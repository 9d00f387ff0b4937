"""`complete` and `repair` of tables that use frames."""

import json
from itertools import product

import pytest

import rdvcert
from rdvcert.certificate.counterexample.execution import replay
from rdvcert.certificate.sketch.space import Space
from rdvcert.model.control import Controls
from rdvcert.model.settings import parse_settings
from rdvcert.spec.algorithm import Goal
from rdvcert.spec.printer import rule_text
from rdvcert.synthesis.design.games import play
from tests.support import validator_for, verify_document
from tests.synthesis.design.test_complete import MOVES, effects, gathering

SIDED = "gathered -> skip\nleft -> --, {}\nright -> --, {}\n"
COUNTING = """colors A, B
moves rigid
start A
(A, A) d < u -> B, {}
(A, A)       -> --, d/2 - u/4
(B, A)       -> --, {}
(A, B)       -> --, {}
else         -> --, M2H
"""


@pytest.mark.parametrize(
    ("template", "moves", "scheduler", "sides"),
    [
        (SIDED, MOVES, "async", "common"),
        (SIDED, MOVES, "async", "private"),
        (SIDED, MOVES, "fsync", "common"),
        pytest.param(COUNTING, (*MOVES, "d/2 - u/4"), "fsync", "private", marks=pytest.mark.slow),
    ],
    ids=["common", "private", "fsync", "units"],
)
def test_the_completions_are_those_of_brute_force(template, moves, scheduler, sides):
    holes = template.count("{}")
    expected = gathering(template, [moves] * holes, [scheduler], sides=sides)
    sketch = rdvcert.parse(template.format(*"?" * holes))
    result = rdvcert.complete(sketch, scheduler, sides=sides, all_solutions=True)
    assert result.count == len(expected) and effects(result.algorithms) == effects(expected)
    assert rdvcert.verify(result).valid and not result.undecided
    assert {each.framing for each in result.algorithms} <= {sketch.framing}


def test_a_none_rests_on_executions_whose_frames_the_claim_allows():
    result = rdvcert.complete(rdvcert.parse(SIDED.format("?", "?")), "ssync")
    document = json.loads(result.evidence[0])
    validator_for(document).validate(document)
    assert result.refuted and all(b["execution"]["frames"] for b in document["evidence"]["blocked"])
    document["claim"]["sides"] = "common"
    assert verify_document(document).obligation == "real start"


def test_a_none_names_the_lengths_in_the_unit_of_the_spec():
    result = rdvcert.complete(rdvcert.parse("d < u -> --, -u\nelse -> ?"), "ssync")
    assert "STAY, M2H, M2O, -u." in result.statement
    assert "δ" not in result.statement + rdvcert.verify(result).explain()


def test_an_entry_has_its_side():
    space = Space(rdvcert.parse("left d < u -> M2H\nelse -> --, -u"), Goal.GATHER)
    assert [rule_text(space.rule(n, 0), space.colors)[15:] for n in range(len(space.slots))] == [
        "left 0 < d < u -> --, M2H",
        "left d >= u -> --, -u",
        "right 0 < d < u -> --, -u",
        "right d >= u -> --, -u",
        "gathered -> --, -u",
    ]


def test_a_repair_changes_one_side_and_keeps_the_unit():
    text = "sides common\nmoves rigid\nleft d < u -> --, -u\nright d < u -> M2O\nelse -> skip\n"
    assert rdvcert.check(rdvcert.parse(text), "ssync").verdict == "fails"
    result = rdvcert.repair(rdvcert.parse(text), "ssync")
    (repaired,) = result.algorithms
    assert (result.changes, result.least) == (1, True) and rdvcert.verify(result).valid
    assert repaired.framing == rdvcert.parse(text).framing and "δ" not in repaired.text


def test_a_game_tries_unequal_units_and_opposed_sides():
    unequal = COUNTING.format("STAY", "STAY", "STAY").replace("d/2 - u/4", "M2H")
    specs = (unequal, SIDED.format("STAY", "M2O"))
    found = []
    for algorithm, sides in product(map(rdvcert.parse, specs), ("private", "common")):
        controls = Controls.of(algorithm, parse_settings(algorithm, "fsync", sides=sides))
        if execution := play(controls):
            replay(controls, execution)
        found.append(execution and execution.frames)
    assert found == [((1, 1), (2, 1)), ((1, 1), (2, 1)), ((1, 1), (1, -1)), None]
