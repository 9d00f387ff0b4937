import json
import subprocess
import sys
from functools import cache
from types import SimpleNamespace

import pytest
from jsonschema import Draft202012Validator
from referencing import Registry

from rdvcert.api.searching import search
from rdvcert.certificate.document import parse_document
from rdvcert.certificate.exhaustion.types import KEEP, Guard, renamed
from rdvcert.certificate.kinds import dump_certificate, read_certificate, verify_certificate
from rdvcert.certificate.rejection import Rejected
from rdvcert.errors import InputError
from rdvcert.spec.algorithm import Action, Move
from tests.support import schema_of, verify_document

EVERYTHING = {
    "keep": True,
    "scheduler": "rsynch",
    "bound": 2,
    "faults": "crash",
    "goal": "terminate",
}


@cache
def file_of(lights="external", colors=3, **settings):
    result = search(lights, colors, **settings)
    assert result.result == "none"
    return result.evidence[0]


def none(*arguments, **settings):
    return json.loads(file_of(*arguments, **settings))


def verify(certificate):
    claim = read_certificate(parse_document(json.dumps(certificate).encode()))
    return SimpleNamespace(statement=verify_certificate(claim), refuted=claim.refuted)


def broken_obligation(certificate):
    with pytest.raises(Rejected) as rejection:
        verify(certificate)
    return rejection.value.obligation


@pytest.mark.slow
def test_a_valid_certificate_tells_its_claim():
    certificate = none(class_l=True, start="WHITE")
    claim, shown = verify_document(certificate), verify(certificate)
    assert claim.algorithm == "tables with external lights and 3 colors in class L"
    assert (claim.scheduler, claim.moves, claim.start) == ("async", "non-rigid", "WHITE")
    assert shown.refuted
    assert "no such table really gathers" in shown.statement


def test_one_lasso_without_an_execution_weakens_the_statement():
    certificate = none()
    certificate["evidence"]["blocked"][-1]["execution"] = None
    shown = verify(certificate)
    assert not shown.refuted
    assert "does not rule out" in shown.statement


def test_lassos_of_the_published_model_refute_nothing():
    shown = verify(none(model="published"))
    assert "published model" in shown.statement
    assert not shown.refuted


def test_reading_and_writing_keeps_the_bytes():
    for data in (file_of(), file_of("external", 1, **EVERYTHING)):
        assert dump_certificate(read_certificate(parse_document(data))) == data


def test_certificates_fit_the_schema_alone_and_a_wrong_shape_does_not():
    validator = Draft202012Validator(schema_of("exhaustion"), registry=Registry())
    validator.validate(none("full", 2, class_l=True, model="published"))
    validator.validate(none("external", 1, **EVERYTHING))
    validator.validate(certificate := none("internal", 2))
    certificate["evidence"]["blocked"][0]["lasso"]["start"] = "APART"
    assert not validator.is_valid(certificate)
    del certificate["evidence"]["blocked"][0]["lasso"]
    assert not validator.is_valid(certificate)


def test_the_schema_repeats_that_of_a_counterexample_faithfully():
    own, other = schema_of("exhaustion"), schema_of("counterexample")
    shared = own["$defs"].keys() - {"blocked", "split", "guard"}
    assert {key: own["$defs"][key] for key in shared} == {
        key: other["$defs"][key] for key in shared
    }
    claims = [each["properties"]["claim"]["properties"] for each in (own, other)]
    differing = {key for key in claims[1] if claims[0].get(key) != claims[1][key]}
    assert differing == {"model", "distance", "sides", "verdict"}


@pytest.mark.parametrize(
    "more", [{}, {"keep": True}, {"bound": 3}, {"faults": "crash"}, {"goal": "terminate"}], ids=str
)
def test_only_what_needs_more_has_the_second_format(more):
    assert none("external", 1, **more)["format"] == ("rdvcert/2" if more else "rdvcert/1")


def test_the_statement_names_all_settings_and_all_actions():
    statement = verify(none("external", 1, **EVERYTHING)).statement
    for part in (
        "rsynch",
        "bound 2",
        "crash faults",
        "goal terminate",
        "keeps its",
        "or terminates",
    ):
        assert part in statement


def test_a_blocked_table_may_lack_its_lasso_but_not_all_evidence():
    certificate = none()
    certificate["evidence"]["blocked"][0]["lasso"] = None
    assert verify(certificate).refuted
    certificate["evidence"]["blocked"][0]["execution"] = None
    assert broken_obligation(certificate) == "blocked"


@pytest.mark.parametrize("line", ["rules may keep their color\n", "rules may terminate\n"])
def test_evidence_does_not_carry_over_to_more_actions(line):
    certificate = none()
    certificate["spec"] += line
    assert broken_obligation(certificate) == "split"


@pytest.mark.parametrize(
    ("settings", "claimed"),
    [
        ({"scheduler": "fsync", "faults": "crash"}, {"faults": "none"}),
        ({"scheduler": "fsync", "goal": "terminate", "class_l": True}, {"goal": "gather"}),
        ({"scheduler": "rsynch"}, {"scheduler": "round-robin"}),
    ],
    ids=str,
)
def test_evidence_does_not_carry_over_to_a_weaker_adversary(settings, claimed):
    certificate = none("full", 1, **settings)
    certificate["claim"].update(claimed)
    assert broken_obligation(certificate) in ("step", "not gathered", "initial")


@pytest.mark.parametrize("claimed", [{"distance": "3"}, {"model": "zones"}], ids=str)
def test_a_setting_that_no_search_has_is_malformed(claimed):
    certificate = none()
    certificate["claim"].update(claimed)
    with pytest.raises(InputError, match=f"claim.{min(claimed)} must be"):
        verify(certificate)


def test_a_renaming_leaves_a_kept_color_kept():
    rules = {Guard(None, 0, None): Action(KEEP, Move.M2H)}
    assert renamed(rules, (1, 0)) == {Guard(None, 1, None): Action(KEEP, Move.M2H)}


def test_the_verifier_loads_no_search_and_no_solver():
    code = "import sys, rdvcert.certificate.exhaustion.verifier; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "rdvcert.certificate.exhaustion.verifier" in modules
    assert not [m for m in modules if m.startswith(("rdvcert.explore", "rdvcert.synth", "pysat"))]


def test_every_rule_of_every_blocked_table_is_needed():
    for number, blocked in enumerate(none("external", 2)["evidence"]["blocked"]):
        for guard in blocked["rules"]:
            certificate = none("external", 2)
            del certificate["evidence"]["blocked"][number]["rules"][guard]
            assert broken_obligation(certificate) == "step"


def test_no_case_can_stand_in_for_one_about_another_action():
    for number, split in enumerate(none("external", 2)["evidence"]["splits"]):
        for case in range(len(split["cases"])):
            certificate = none("external", 2)
            cases = certificate["evidence"]["splits"][number]["cases"]
            cases[case] = cases[case - 1]
            assert broken_obligation(certificate) == "split"


@pytest.mark.parametrize(
    ("key", "value"), [("scheduler", "ssync"), ("start", "BLACK,WHITE"), ("model", "published")]
)
def test_evidence_does_not_carry_over_to_another_claim(key, value):
    certificate = none()
    certificate["claim"][key] = value
    assert broken_obligation(certificate) in ("step", "initial", "avoidance")


def test_evidence_does_not_carry_over_to_more_colors():
    certificate = none()
    certificate["spec"] = certificate["spec"].replace("RED", "RED, YELLOW")
    assert broken_obligation(certificate) == "renaming"
    for renaming in certificate["evidence"]["renamings"]:
        renaming.append(3)
    assert broken_obligation(certificate) == "split"


@pytest.mark.slow
def test_a_renaming_must_keep_a_named_start():
    certificate = none(start="BLACK")
    certificate["evidence"]["renamings"].append([0, 2, 1])
    verify(certificate)
    certificate["evidence"]["renamings"].append([1, 0, 2])
    assert broken_obligation(certificate) == "renaming"


def test_a_renaming_may_not_merge_colors():
    certificate = none(start="same")
    certificate["evidence"]["renamings"].append([0, 0, 2])
    assert broken_obligation(certificate) == "renaming"


@pytest.mark.parametrize("keys", [["splits"], ["splits", "blocked"]])
def test_the_splits_must_reach_the_table_without_rules(keys):
    certificate = none()
    certificate["evidence"]["splits"].pop()
    assert broken_obligation(certificate) == "cover"
    certificate["evidence"].update(dict.fromkeys(keys, ()))
    assert broken_obligation(certificate) == "cover"


def test_a_split_needs_a_case_for_every_action():
    certificate = none()
    certificate["evidence"]["splits"][0]["cases"].pop()
    assert broken_obligation(certificate) == "split"


def test_a_case_must_name_an_earlier_fact_and_a_listed_renaming():
    evidence = none()["evidence"]
    itself, past = len(evidence["blocked"]), len(evidence["renamings"])
    for case in ([itself, 0], [-1, 0], [0, past], [0, -1]):
        certificate = none()
        certificate["evidence"]["splits"][0]["cases"][0] = case
        assert broken_obligation(certificate) == "split"


def test_cases_that_need_different_actions_for_one_guard_cannot_be_joined():
    certificate = none("external", 2)
    evidence = certificate["evidence"]
    (first, one), (second, other), *_ = evidence["splits"][0]["cases"]
    for fact, renaming, color in ((first, one, 0), (second, other, 1)):
        back = evidence["renamings"][renaming].index
        evidence["blocked"][fact]["rules"][f"(*, {back(0)}) gathered"] = f"{back(color)}, STAY"
    with pytest.raises(Rejected, match="contradicts an earlier case"):
        verify(certificate)


@pytest.mark.parametrize(
    "rules",
    [
        {"(0, 0) apart": "0, STAY"},
        {"(*, 0)": "0, STAY"},
        {"(*, 3) apart": "0, STAY"},
        {"(*, 0) apart": "3, STAY"},
        {"(*, 0) gathered": "0, M2H"},
        {"(*, 0) apart": 0},
        [],
    ],
)
def test_a_rule_outside_the_space_is_malformed(rules):
    certificate = none()
    certificate["evidence"]["blocked"][0]["rules"] = rules
    with pytest.raises(InputError, match=r"evidence\.blocked\[0\]\.rules"):
        verify(certificate)


@pytest.mark.parametrize(
    ("old", "new"),
    [("RED", "WHITE"), ("external", "dim"), ("any\n", "any\n# and all others\n"), ("class", "")],
)
def test_a_spec_that_is_no_space_is_malformed(old, new):
    certificate = none()
    certificate["spec"] = certificate["spec"].replace(old, new)
    with pytest.raises(InputError, match="spec must be"):
        verify(certificate)


def test_tables_that_cannot_terminate_say_nothing_about_the_goal_terminate():
    certificate = none("external", 2, scheduler="ssync")
    certificate["claim"]["goal"] = "terminate"
    with pytest.raises(InputError, match="no rule of this space may terminate"):
        verify(certificate)
