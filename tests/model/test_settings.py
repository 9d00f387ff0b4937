from fractions import Fraction

import pytest

import rdvcert
from rdvcert.model.schedulers import KNOWN_SCHEDULERS, parse_scheduler
from rdvcert.model.settings import parse_distance, parse_settings


@pytest.mark.parametrize("name", ["asyn", "rsync", "sync", "async-lc", "roundrobin"])
def test_an_unknown_scheduler_gets_the_choices_and_no_guess(name):
    with pytest.raises(rdvcert.InputError) as error:
        parse_scheduler(name)
    assert str(error.value).endswith(", ".join(KNOWN_SCHEDULERS))
    assert "did you mean" not in str(error.value)


@pytest.mark.parametrize("text", ["3/2", "1.5", " 3/2 δ", 1.5, Fraction(3, 2)])
def test_a_distance_is_read_exactly(text):
    assert parse_distance(text) == Fraction(3, 2)


@pytest.mark.parametrize("text", ["-1", "1/0", "", "1e9", "nan", "9" * 5000, True, [1]])
def test_anything_else_is_no_distance(text):
    with pytest.raises(rdvcert.InputError, match="a distance is a number"):
        parse_distance(text)


def test_a_claim_names_all_of_its_settings():
    algorithm = rdvcert.load("Her2Cols")
    more = {"bound": 2, "faults": "crash", "goal": "terminate", "distance": 0}
    assert parse_settings(algorithm, "rsynch", "rigid", **more).describe(algorithm.colors) == (
        "rsynch, bound 2, rigid moves, start any, distance 0δ, crash faults, goal terminate, "
        "sound model"
    )


@pytest.mark.parametrize(
    ("spec", "settings"),
    [
        ("ThreeBands", {}),
        ("Terminate2", {"goal": "gather"}),
        ("Her2Cols", {"scheduler": "rsynch"}),
        ("Her2Cols", {"bound": 1}),
        ("Her2Cols", {"faults": "crash"}),
        ("Her2Cols", {"distance": 1}),
    ],
)
def test_the_published_model_refuses_what_it_cannot_express(spec, settings):
    with pytest.raises(rdvcert.InputError, match="the published model cannot express"):
        rdvcert.check(spec, model="published", **settings)
