"""Every kind of evidence has all its parts."""

import json
from functools import cache

import pytest

from rdvcert.api.evidence import read
from rdvcert.certificate.kinds import KINDS, dump_certificate
from rdvcert.export.coq.kinds import coq_source
from rdvcert.render.story import explanation
from tests.support import ROOT, run, schema_of, validator_for


@cache
def smallest_example(kind):
    paths = sorted((ROOT / "out/examples").glob("*.sound*.json"), key=lambda p: p.stat().st_size)
    files = (path.read_bytes() for path in paths)
    decided = (data for data in files if json.loads(data)["claim"]["verdict"] != "undecided")
    return next(data for data in decided if read(data).kind == kind)


def test_the_list_names_the_folders_and_each_is_laid_out_alike():
    folders = [path.parent for path in (ROOT / "rdvcert/certificate").glob("*/__init__.py")]
    assert {folder.name for folder in folders} == set(KINDS)
    for folder in folders:
        files = {path.name for path in folder.iterdir()}
        assert files >= {"types.py", "format.py", "verifier.py", "schema.json"}


@pytest.mark.parametrize("kind", KINDS)
def test_a_stored_example_reads_back_and_has_a_schema_a_theorem_and_a_story(kind):
    data = smallest_example(kind)
    claim, document = read(data), json.loads(data)
    assert dump_certificate(claim) == data
    validator_for(document).validate(document)
    assert "Theorem" in coq_source(claim).text
    assert explanation(claim)


def test_a_definition_that_several_schemas_repeat_is_the_same_in_each():
    first = {}
    for kind in KINDS:
        for name, definition in schema_of(kind)["$defs"].items():
            assert first.setdefault(name, definition) == definition, (kind, name)


def test_verify_tells_the_evidence_of_a_none_on_request():
    told = run("verify", "-", "--explain", input=smallest_example("adversary")).stdout
    assert "First play A:L, B:L" in told and "unless rule 0 moves by 1/2 of d" in told
