import json
from dataclasses import replace
from fractions import Fraction
from importlib.resources import files

import jsonschema
import pytest

import rdvcert
from rdvcert.certificate.adversary.format import read as read_impossibility
from rdvcert.certificate.adversary.types import Play
from rdvcert.certificate.document import parse_document
from rdvcert.certificate.kinds import (
    dump_certificate,
    kind_of,
    verify_certificate,
)
from rdvcert.certificate.rejection import Rejected
from rdvcert.errors import InputError, LimitError
from rdvcert.explore.adversaries import cut
from rdvcert.spec.algorithm import Faults, Goal, Moves
from tests.adversaries import CLOSED, adversary, forgeries

FORGERIES = forgeries()
EVERY_SETTING = {
    "moves": Moves.RIGID,
    "start": (0, 0),
    "bound": 2,
    "faults": Faults.CRASH,
    "goal": Goal.TERMINATE,
    "distance": Fraction(3, 2),
}


def read(document):
    return read_impossibility(parse_document(json.dumps(document).encode()))


def written(*cell, **settings):
    return json.loads(dump_certificate(adversary(*cell, **settings)))


@pytest.mark.parametrize("name", FORGERIES)
def test_a_forgery_is_rejected_for_its_flaw(name):
    forged, obligation = FORGERIES[name]
    with pytest.raises(Rejected) as rejection:
        verify_certificate(read(json.loads(dump_certificate(forged))))
    assert rejection.value.obligation == obligation


def test_two_start_colors_do_allow_an_algorithm():
    spec = "algorithm Leader\ncolors A, B\nlights internal\n(A, *) -> --, M2O\n(B, *) -> skip"
    assert rdvcert.check(rdvcert.parse(spec), "async-safe", start="A,B").verdict == "gathers"


def test_a_square_of_the_unknown_is_refused():
    true = adversary("internal", "ssync")
    script = Play(cut("A:LCM B:LCM", true.settings.scheduler), Fraction(1))
    with pytest.raises(Rejected, match="depends on x"):
        verify_certificate(replace(true, scripts=(script, true.scripts[1])))


def test_the_statement_names_all_settings_and_the_moves_that_it_covers():
    found = replace(adversary("external", "async", **EVERY_SETTING), colors=("BLACK",))
    statement = verify_certificate(read(json.loads(dump_certificate(found))))
    for words in ("external", "async, bound 2, rigid", "start BLACK", "3/2", "crash", "or termi"):
        assert words in statement
    assert "terminate" not in verify_certificate(adversary("external", "async"))


def test_certificates_read_back_and_fit_a_schema_that_stands_alone():
    schema = json.loads(files("rdvcert.certificate").joinpath("adversary/schema.json").read_bytes())
    validator = jsonschema.Draft202012Validator(schema)
    cells = [written(*cell) for cell in CLOSED]
    for document in (*cells, written("external", "async", **EVERY_SETTING)):
        validator.validate(document)
        assert list(document) == ["format", "spec", "claim", "evidence"]
        assert json.loads(dump_certificate(read(document))) == document
    cells[0]["evidence"]["scripts"][0]["unless"] = 0.5
    assert not validator.is_valid(cells[0])


def test_other_certificates_are_not_taken_for_an_adversary():
    assert kind_of(parse_document(dump_certificate(adversary("internal", "ssync")))) == "adversary"
    assert kind_of(parse_document(rdvcert.check("Her2Cols").certificate)) == "ranking"
    search = {**written("internal", "ssync"), "spec": "colors any\nlights full\nclass any\n"}
    assert kind_of(parse_document(json.dumps(search).encode())) == "exhaustion"


@pytest.mark.parametrize(
    ("path", "value", "error"),
    [
        (["format"], "rdvcert/1", "must be 'rdvcert/2'"),
        (["spec"], "colors *\nlights dim\n", "spec must be the lines"),
        (["claim", "verdict"], "fails", "must be 'none'"),
        (["claim", "start"], "A,B,C", "claim.start must be"),
        (["claim", "scheduler"], "sync", "unknown scheduler"),
        (["claim", "bound"], 0, "whole number from 1"),
        (["evidence", "scripts"], {}, "must be a list"),
        (["evidence", "scripts", 0, "unless"], "1/0", "must be a fraction"),
        (["evidence", "scripts", 0, "unless"], 0, "must be a string"),
        (["evidence", "scripts", 0, "steps"], ["A:M"], r"steps\[0\] must be the events"),
        (["evidence", "scripts", 0, "steps"], ["A:L"] * 101, "100 steps"),
        (["evidence", "scripts"], [{"steps": []}] * 17, "16 scripts"),
    ],
)
def test_a_malformed_certificate_is_bad_input(path, value, error):
    document = part = written("internal", "ssync")
    for key in path[:-1]:
        part = part[key]
    part[path[-1]] = value
    with pytest.raises((InputError, LimitError), match=error):
        read(document)
