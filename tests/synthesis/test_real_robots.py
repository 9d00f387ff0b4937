"""What search says of tables that have a lasso, and need not fail."""

from hashlib import sha256

import pytest

import rdvcert
from rdvcert.explore.decision import decide_finitely
from rdvcert.explore.limits import Limits
from rdvcert.synthesis.encoding import Encoding
from rdvcert.synthesis.findings import Finding, Standing
from rdvcert.synthesis.question import parse_question
from rdvcert.synthesis.refute import judge, reality
from rdvcert.synthesis.rounds import answer
from rdvcert.synthesis.run.journal import Journal
from tests.synthesis.brute_force import passes

DAGGER = {"lights": "full", "colors": 2, "class_l": True, "scheduler": "async-cm-atomic"}
"""Two of these tables gather, and only zones show it."""
SHORT = Limits(budget=500)


@pytest.fixture
def without_zones(monkeypatch):
    monkeypatch.setattr(reality, "decide", lambda system, _: decide_finitely(system, SHORT))


@pytest.mark.slow
def test_a_table_that_only_zones_prove_is_a_solution_and_counts():
    result = rdvcert.search(**DAGGER, count=True)
    assert (result.result, result.count, result.undecided) == ("found", 2, False)
    assert not passes(2, result.algorithms[0].table, parse_question(**DAGGER).settings)
    assert b'"zones"' in result.evidence[0]


def test_a_none_says_so_if_a_table_stays_undecided(without_zones):
    result = rdvcert.search(**DAGGER)
    assert (result.result, result.refuted, result.undecided) == ("none", False, True)
    assert "does not rule out a table that really gathers" in result.statement
    assert rdvcert.verify(result).detail == result.statement


def test_a_none_that_zones_do_not_change_keeps_its_released_bytes(without_zones):
    result = rdvcert.search(**DAGGER, start="complete")
    assert sha256(result.evidence[0]).hexdigest().startswith("a4b85bd145676c87")


def test_a_count_says_so_if_a_table_stays_undecided(without_zones):
    result = rdvcert.search(**DAGGER | {"class_l": False}, count=True)
    assert (result.count, result.undecided) == (36, True)
    assert "more may really gather" in result.statement


def test_least_colors_prints_no_number_that_is_not_settled(without_zones, monkeypatch):
    monkeypatch.setattr(answer, "_HASTY_CASES", 1)  # or the rounds would find the table
    with pytest.raises(rdvcert.LimitError, match="stays open"):
        rdvcert.least_colors("async-cm-atomic")


def test_a_table_that_contains_a_harmless_lasso_is_blocked_for_its_real_failure(monkeypatch):
    """Here a core that cannot fail stands in for one whose lasso has no execution."""
    question = parse_question("full", 2, True, "ssync")
    encoding = Encoding(question.space, question.settings)
    staying = [rules[0] for rules in encoding.choices]
    monkeypatch.setattr(judge, "smallest_core", lambda *_: [1])
    finding = judge.Judge(encoding, wary=True).judge(staying)
    assert finding.standing is Standing.FAILS
    assert any(set(rules) < set(staying) for rules in encoding.orbit(finding.rules))
    assert reality.decide(encoding.system(finding.rules)).verdict == "fails"


def test_a_withdrawn_lasso_stays_withdrawn_when_the_search_resumes(tmp_path):
    journal = Journal("question", tmp_path / "progress")
    journal.add_findings([Finding((1,), Standing.LASSO), Finding((2,), Standing.LASSO)])
    journal.mark_exhausted()
    journal.add_findings([Finding((1,), Standing.FAILS)])
    assert Journal("question", journal.path).exhausted
    journal.add_findings([Finding((2,), Standing.WITHDRAWN)])
    resumed = Journal("question", journal.path)
    assert (resumed.findings, resumed.exhausted, resumed.wary) == ({(1,): "fails"}, False, True)
