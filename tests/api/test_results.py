import dataclasses
import json
import pickle

import pytest

import rdvcert
from rdvcert.api.evidence import VIEWS
from rdvcert.render.pictures import View


@pytest.mark.slow
def test_a_result_is_true_only_if_it_gathers():
    assert rdvcert.check("Her2Cols")
    assert not rdvcert.check("Vig2Cols")
    assert not rdvcert.check("Vig2Cols", budget=0)
    assert rdvcert.search("full", 1, scheduler="fsync")
    assert not rdvcert.search("full", 1, scheduler="ssync")


def test_results_are_frozen():
    with pytest.raises(dataclasses.FrozenInstanceError):
        rdvcert.check("Vig2Cols").verdict = "gathers"


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: rdvcert.check("Her2Cols", start=("BLACK", "WHITE")), "start must be one string"),
        (lambda: rdvcert.check("Her2Cols", max_states=-1), "must be positive"),
        (lambda: rdvcert.check(rdvcert.load("NoMove").text), "rdvcert.parse"),
        (lambda: rdvcert.verify(rdvcert.check("NoMove").certificate.decode()), "as bytes"),
    ],
)
def test_a_wrong_argument_gets_advice(call, advice):
    with pytest.raises(rdvcert.InputError, match=advice):
        call()


def test_a_result_and_its_verification_name_all_settings():
    asked = {"bound": 2, "faults": "mobility", "goal": "terminate", "distance": "1/2"}
    result = rdvcert.check("Vig2Cols", "ssync", **asked)
    outcome = rdvcert.verify(result)
    for each in (result, outcome):
        assert {key: getattr(each, key) for key in asked} == asked
    assert all(word in outcome.settings for word in ("bound 2", "mobility", "terminate", "1/2"))


def test_results_are_plain_data():
    result = rdvcert.check("Vig2Cols")
    assert pickle.loads(pickle.dumps(result)) == result
    assert json.loads(json.dumps(dataclasses.asdict(rdvcert.verify(result))))["valid"]


def test_forged_evidence_is_neither_drawn_nor_exported(tmp_path):
    result = rdvcert.check("Vig2Cols")
    forged = result.certificate.replace(b'"fails"', b'"gathers"')
    for holder in (dataclasses.replace(result, certificate=forged), rdvcert.verify(forged)):
        with pytest.raises(rdvcert.InputError, match="invalid certificate"):
            holder.picture()
        with pytest.raises(rdvcert.InputError, match="invalid certificate"):
            holder.export("coq", tmp_path)


@pytest.mark.parametrize(
    ("search", "subject", "verdict"),
    [
        ({"lights": "full", "colors": 1, "scheduler": "fsync"}, "Full1", "gathers"),
        ({"lights": "full", "colors": 1, "scheduler": "ssync"}, "1 color", "none"),
        ({"lights": "full", "minimal": True, "scheduler": "ssync"}, "Full2", "gathers"),
        ({"lights": "internal", "minimal": True, "scheduler": "ssync"}, "any number", "none"),
    ],
)
def test_a_search_result_is_verified_without_any_file(search, subject, verdict):
    outcome = rdvcert.verify(rdvcert.search(**search))
    assert outcome.valid and subject in outcome.algorithm and outcome.verdict == verdict


def test_a_minimal_search_is_invalid_if_its_bound_is():
    result = rdvcert.search("full", minimal=True, scheduler="ssync")
    (bound,) = result.fewer
    forged = dataclasses.replace(bound, evidence=(bound.evidence[0].replace(b"ssync", b"fsync"),))
    assert not rdvcert.verify(dataclasses.replace(result, fewer=(forged,)))


def test_the_api_knows_every_view():
    assert set(VIEWS) == set(View)


def test_a_counterexample_is_data():
    start, *steps = rdvcert.check("ToHalf", "centralized").counterexample
    assert (start["step"], start["events"], start["position_a"], start["position_b"]) == (
        0,
        None,
        0,
        1,
    )
    assert steps[0] == {
        **{"step": 1, "in_cycle": True, "events": "A:LCBE", "delta": 1},
        **{"color_a": "BLACK", "position_a": 0.5, "target_a": 0.5, "sees_a": "BLACK", "rule_a": 1},
        **{"color_b": "BLACK", "position_b": 1, "target_b": 1, "sees_b": None, "rule_b": None},
    }
    assert rdvcert.check("Her2Cols").counterexample is None
    abstract = rdvcert.check("ToHalf", "ssync", model="published").counterexample
    assert {step["position_a"] for step in abstract} == {None}
