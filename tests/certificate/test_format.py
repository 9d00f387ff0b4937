import json
import os
import subprocess
import sys

import pytest

import rdvcert
from rdvcert.model.schedulers import SCHEDULERS
from rdvcert.synthesis.question import parse_question
from rdvcert.synthesis.run.journal import Journal
from tests.support import DATA, ROOT, document, validator_for, verify_document

EXAMPLES = sorted((ROOT / "out/examples").glob("*.json"))


def test_the_examples_cover_every_verdict():
    verdicts = {json.loads(path.read_bytes())["claim"]["verdict"] for path in EXAMPLES}
    assert verdicts == {"gathers", "fails", "undecided", "none"}


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_a_stored_certificate_still_verifies(path):
    assert rdvcert.verify(path).valid


@pytest.mark.slow
def test_the_stored_progress_file_still_resumes(tmp_path):
    (stored,) = (ROOT / "out/examples").glob("External5*.progress")
    (tmp_path / stored.name).write_bytes(stored.read_bytes())
    question = parse_question("external", 5)
    identity = f"{question.stem(question.name)} {' '.join(question.space.colors)}"
    assert Journal(identity, tmp_path / stored.name).findings
    assert rdvcert.search("external", 5, out=tmp_path).refuted


@pytest.mark.slow
@pytest.mark.parametrize("scheduler", SCHEDULERS)
def test_certificates_fit_the_schema(scheduler):
    for name, model in (("Vig2Cols", "sound"), ("ToOther", "sound"), ("ToHalf", "published")):
        certificate = document(name, scheduler, model=model, start="complete")
        validator_for(certificate).validate(certificate)


@pytest.mark.parametrize(
    ("spec", "scheduler", "settings"),
    [
        ("Her2Cols", "ssync", {"model": "zones"}),
        ("ToHalf", "ssync", {"model": "zones"}),
        ("ToHalf", "ssync", {"model": "zones", "budget": 0}),
        ("Her2Cols", "rsynch", {}),
        ("Her2Cols", "async-cm-atomic", {"bound": 2}),
        ("Her2Cols", "ssync", {"faults": "crash"}),
        ("Her2Cols", "ssync", {"distance": "1/2"}),
        ("Terminate2", "async-cm-atomic", {}),
        (DATA / "gap.rdv", "fsync", {}),
    ],
)
def test_what_needs_more_has_the_second_format(spec, scheduler, settings):
    certificate = document(spec, scheduler, **settings)
    assert certificate["format"] == "rdvcert/2"
    assert {"bound", "faults", "goal", "distance"} <= set(certificate["claim"])
    validator_for(certificate).validate(certificate)


@pytest.mark.parametrize(
    ("spec", "scheduler", "settings"),
    [
        ("CutShort", "async-cm-atomic", {"model": "published"}),
        ("CutShort", "async-cm-atomic", {}),
        ("Her2Cols", "async", {}),
        ("ToHalf", "ssync", {"model": "published"}),
    ],
)
def test_a_question_of_the_first_format_still_gives_the_stored_bytes(spec, scheduler, settings):
    source = DATA / "cut-short.rdv" if spec == "CutShort" else spec
    result = rdvcert.check(source, scheduler, **settings)
    name = f"{spec}.{scheduler}.non-rigid.{result.start}.{result.model}.json"
    assert result.certificate == (ROOT / "out/examples" / name).read_bytes()


@pytest.mark.slow
def test_certificates_are_the_same_in_every_process(tmp_path):
    for seed in "12":
        command = [sys.executable, "-m", "rdvcert", "table", "--out", tmp_path / seed]
        subprocess.run(command, check=True, env={**os.environ, "PYTHONHASHSEED": seed})
    first, second = ({p.name: p.read_bytes() for p in (tmp_path / s).iterdir()} for s in "12")
    assert len(first) == 72 and first == second


def places(value):
    """Every container with a key in it, down to the first item of each list."""
    for key in value if isinstance(value, dict) else range(min(len(value), 1)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places(value[key])


@pytest.mark.slow
@pytest.mark.parametrize("spec", ["Her2Cols", DATA / "cut-short.rdv"])
def test_a_wrong_type_or_missing_key_anywhere_is_refused_as_by_the_schema(spec):
    certificate = document(spec, "async-cm-atomic")
    validator = validator_for(certificate)
    for container, key in list(places(certificate)):
        good = container[key]
        for bad in (True, 1.5, [] if isinstance(good, str | int | dict) else "x"):
            container[key] = bad
            assert not validator.is_valid(certificate)
            with pytest.raises(rdvcert.InputError, match="must be"):
                verify_document(certificate)
        if isinstance(container, dict):
            del container[key]
            with pytest.raises(rdvcert.InputError, match="lacks"):
                verify_document(certificate)
        container[key] = good


@pytest.mark.slow
@pytest.mark.parametrize("spec", ["Her2Cols", "ToHalf"])
def test_a_wrong_type_anywhere_in_evidence_from_zones_is_refused(spec):
    certificate = document(spec, "ssync", model="zones")
    validator = validator_for(certificate)
    for container, key in list(places(certificate)):
        good, container[key] = container[key], 1.5
        assert not validator.is_valid(certificate)
        with pytest.raises(rdvcert.InputError, match="must be"):
            verify_document(certificate)
        container[key] = good


def test_a_truncated_file_is_refused():
    data = rdvcert.check("ToHalf").certificate.rstrip()
    for length in range(0, len(data), 7):
        with pytest.raises(rdvcert.InputError, match="invalid JSON"):
            rdvcert.verify(data[:length])


def test_an_unknown_format_is_refused():
    with pytest.raises(rdvcert.InputError, match="unknown certificate format 'rdvcert/4'"):
        verify_document({**document("ToHalf"), "format": "rdvcert/4"})


def test_a_repeated_key_is_refused():
    data = rdvcert.check("ToHalf").certificate
    with pytest.raises(rdvcert.InputError, match="'verdict' occurs twice"):
        rdvcert.verify(data.replace(b'"claim": {', b'"claim": {"verdict": "gathers",'))


@pytest.mark.parametrize("number", ["1e999999999", "1/0", "0.5", " 1", "9" * 5000])
def test_only_plain_rationals_are_read(number):
    certificate = document("ToHalf")
    certificate["evidence"]["execution"]["delta"] = number
    with pytest.raises(rdvcert.InputError, match=r"execution\.delta must be a rational"):
        verify_document(certificate)


def test_a_certificate_saved_again_by_another_program_verifies():
    text = json.dumps(document("Her2Cols"), indent=4, sort_keys=True).replace("\n", "\r\n")
    assert rdvcert.verify(text.encode("utf-16")).valid
    assert rdvcert.verify(text.encode("utf-8-sig")).valid
