"""What zones decide about frames. The verdicts in frame-cases.json are a prototype's."""

import json
from random import Random

import pytest

import rdvcert
from rdvcert.model.settings import parse_settings
from tests.explore.framed_mutants import judged, question
from tests.explore.zones.test_decisions import changed
from tests.model.framed import verdict_with_fixed_units
from tests.support import DATA, document, validator_for, verify_document

CASES = json.loads((DATA / "frame-cases.json").read_text("utf-8"))
CHASE = rdvcert.parse("algorithm Chase\nright -> M2O\nleft -> STAY\ngathered -> skip\n")
STEP_BACK = rdvcert.parse("""colors FIRST, SECOND
    start FIRST
    moves rigid
    (FIRST, *) gathered -> skip
    (FIRST, *) -> SECOND, d/2 - u
    (SECOND, *) d > u -> --, M2H
    (SECOND, *) -> skip""")


@pytest.mark.slow
@pytest.mark.parametrize("number", range(len(CASES)))
def test_the_prototypes_verdicts_are_met_and_its_open_cases_decided(number):
    case = CASES[number]
    allowed = [case["verdict"]] if case["verdict"] else ["gathers", "fails"]
    assert rdvcert.check(rdvcert.parse(case["spec"]), "ssync").verdict in allowed


def test_one_color_suffices_only_if_the_robots_agree_on_sides():
    assert rdvcert.check(CHASE, "async", sides="common").verdict == "gathers"
    failure = document(CHASE, "async")
    assert failure["claim"]["verdict"] == "fails"
    assert {frame["facing"] for frame in failure["evidence"]["execution"]["frames"]} == {1, -1}


@pytest.mark.slow
def test_private_sides_let_three_external_colors_do_what_takes_five_without():
    assert rdvcert.check(DATA / "three-sided.rdv", "async-lc-atomic").verdict == "gathers"


@pytest.mark.slow
def test_a_variant_of_twelvelights_needs_equal_units():
    variant = changed("TwelveLights", "CLOSER, STAY", "CLOSER, M2H")
    settings = parse_settings(variant, "async")
    assert judged(variant, settings, Random(1))[0] == "fails"
    assert verdict_with_fixed_units(variant, settings, (1, 1)) == "gathers"


def test_with_own_units_moves_that_are_cut_short_are_refuted_and_never_proved():
    assert rdvcert.check(STEP_BACK, "fsync").verdict == "gathers"
    assert rdvcert.check(STEP_BACK, "ssync", moves="non-rigid").verdict == "fails"
    unproved = rdvcert.check(STEP_BACK, "fsync", moves="non-rigid")
    assert unproved.verdict == "undecided" and "rigid" in unproved.explain()


@pytest.mark.slow
@pytest.mark.parametrize("number", range(12))
def test_no_judge_contradicts_the_verdict_on_a_mutant(number):
    assert judged(*question(number), Random(number))[0] != "undecided"


def test_a_proof_has_the_third_format_and_fits_its_schema():
    for proof in (document(STEP_BACK, "fsync"), document(CHASE, "ssync", sides="common")):
        assert proof["format"] == "rdvcert/3"
        validator_for(proof).validate(proof)


def test_a_proof_for_common_sides_is_rejected_for_private_ones():
    proof = document(CHASE, "ssync", sides="common")
    proof["claim"]["sides"] = "private"
    assert verify_document(proof).obligation == "stances"
    (part,) = proof["evidence"]["parts"]
    proof["evidence"]["parts"].append(part | {"facing": -1})
    rejection = verify_document(proof)
    assert not rejection.valid and "B facing -1" in rejection.detail


def test_a_proof_with_own_units_needs_both_robots_as_the_larger_and_rigid_moves():
    proof = document(STEP_BACK, "fsync")
    assert (
        verify_document(proof | {"claim": proof["claim"] | {"moves": "non-rigid"}}).obligation
        == "model"
    )
    proof["evidence"]["parts"].pop()
    assert verify_document(proof).obligation == "stances"


def test_a_proof_is_rejected_for_a_table_that_needs_equal_units():
    proof = document(STEP_BACK, "fsync")
    other = document(rdvcert.parse(STEP_BACK.text.replace("d > u", "d = 2u")), "fsync")
    assert other["claim"]["verdict"] == "fails"
    other["claim"]["verdict"], other["evidence"] = "gathers", proof["evidence"]
    assert not verify_document(other).valid


def test_an_execution_is_rejected_with_other_frames_than_it_needs():
    failure = document(CHASE, "ssync")
    assert not verify_document(failure | {"claim": failure["claim"] | {"sides": "common"}}).valid
    for frame in failure["evidence"]["execution"]["frames"]:
        frame["facing"] = 1
    assert not verify_document(failure).valid
