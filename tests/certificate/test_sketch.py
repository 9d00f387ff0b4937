"""An edited certificate of "no completion" or "no smaller repair" is rejected."""

import json
from functools import cache

import pytest

import rdvcert
from tests.support import validator_for, verify_document

SKETCH = """algorithm Far
colors B, W
d > δ  -> --, {STAY, -δ, d/3}
(B, B) -> ?, M2H
(*, *) -> ?
"""


@cache
def _files():
    repair = rdvcert.repair("ToHalf", "ssync", colors=2, start="any", faults="none")
    return {
        "completions": rdvcert.complete(rdvcert.parse(SKETCH), "async").evidence[0],
        "repairs": rdvcert.repair("Vig2Cols", "ssync", goal="terminate").fewer[0].evidence[0],
        "wider": repair.fewer[-1].evidence[0],
    }


def certificate(name):
    return json.loads(_files()[name])


def broken(document):
    outcome = verify_document(document)
    assert not outcome.valid
    return outcome.obligation


@pytest.mark.parametrize("name", ["completions", "repairs", "wider"])
def test_an_honest_one_is_valid_fits_its_schema_and_tells_its_rules(name):
    document = certificate(name)
    validator_for(document).validate(document)
    outcome = verify_document(document)
    assert outcome.valid and outcome.verdict == "none" and " -> " in outcome.explain()


@pytest.mark.parametrize("name", ["completions", "repairs"])
def test_each_rule_of_a_blocked_table_is_needed_and_each_step_too(name):
    for number, blocked in enumerate(certificate(name)["evidence"]["blocked"][:6]):
        for place in range(len(blocked["chosen"])):
            edited = certificate(name)
            del edited["evidence"]["blocked"][number]["chosen"][place]
            assert broken(edited) == "real step"
    edited = certificate(name)
    edited["evidence"]["steps"].pop()
    assert broken(edited) == "cover"


@pytest.mark.parametrize("name", ["completions", "repairs"])
def test_a_case_cannot_be_dropped_borrowed_or_taken_from_later(name):
    def edited(change):
        document = certificate(name)
        change(document["evidence"]["steps"][-1]["cases"])
        return broken(document)

    assert edited(lambda cases: cases.pop()) == "split"
    assert edited(lambda cases: cases.__setitem__(0, 10**6)) == "split"
    assert edited(lambda cases: cases.__setitem__(0, -1)) == "split"
    assert edited(lambda cases: cases.__setitem__(-1, cases[0])) == "cover"


@pytest.mark.parametrize("changes", [2, 8, None])
def test_a_bound_on_the_changes_cannot_be_raised(changes):
    document = certificate("repairs")
    assert document["claim"]["changes"] == 1
    document["claim"]["changes"] = changes
    assert broken(document) == "spent"


def test_an_entry_with_an_added_color_uses_up_no_change():
    document = certificate("wider")
    document["claim"]["changes"] = 1
    next(step for step in document["evidence"]["steps"] if "changed" in step)["changed"] = [7]
    assert broken(document) == "spent"


def test_a_sketch_cannot_be_widened_nor_its_scheduler_changed():
    document = certificate("completions")
    assert broken({**document, "spec": SKETCH.replace("d/3}", "d/3, M2H}")}) == "split"
    document["claim"]["scheduler"] = "fsync"
    for blocked in document["evidence"]["blocked"]:
        blocked["scheduler"] = "fsync"
    assert broken(document) == "real step"


def test_nothing_is_blocked_without_an_execution_nor_undecided_in_bulk():
    document = certificate("completions")
    document["evidence"]["blocked"][0]["execution"] = None
    assert broken(document) == "blocked"
    document["evidence"] |= {"blocked": [], "steps": [], "undecided": [[]]}
    assert broken(document) == "undecided"


@pytest.mark.parametrize(
    ("path", "value", "error"),
    [
        (["claim", "verdict"], "gathers", "must be 'none'"),
        (["claim", "changes"], -1, "0 or more"),
        (["claim", "added_colors"], ["black"], "new names"),
        (["claim", "added_colors"], ["a b"], "new names"),
        (["evidence", "blocked", 0, "scheduler"], "async", "a scheduler of the claim"),
        (["evidence", "blocked", 0, "chosen"], [[99, 0]], "the number of a slot"),
        (["evidence", "blocked", 0, "chosen"], [[0, -1]], "an option of its slot"),
        (["evidence", "blocked", 0, "chosen"], [[0, 0], [0, 1]], "second time"),
        (["evidence", "steps", -1, "slot"], -1, "the number of a slot"),
    ],
)
def test_a_malformed_one_is_bad_input(path, value, error):
    document = part = certificate("repairs")
    for key in path[:-1]:
        part = part[key]
    part[path[-1]] = value
    with pytest.raises(rdvcert.InputError, match=error):
        verify_document(document)
