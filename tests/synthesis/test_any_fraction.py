"""`search --any-fraction`."""

import json
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest

import rdvcert
from rdvcert.certificate.rounds.polynomials import constant, unknown
from rdvcert.certificate.rounds.types import Product
from rdvcert.spec.algorithm import LENGTHS, Observation
from rdvcert.synthesis.rounds import analysis
from rdvcert.synthesis.rounds import answer as answering
from rdvcert.synthesis.rounds.factors import factored
from tests.rounds import answer, sample
from tests.support import ROOT, run

pytestmark = pytest.mark.usefixtures("in_an_empty_folder")

SSYNC = {"class_l": True, "scheduler": "ssync"}


def search(arguments):
    return run("search", "--any-fraction", *arguments.split())


def test_a_distance_is_split_into_linear_factors_or_not_at_all():
    x, y, one = unknown(0), unknown(1), constant(1)
    distance = constant(-6) * (one - x - y) * (x + x - one) * (x + x - one)
    coefficient, roots = factored(distance)
    assert Product(coefficient, (0, 1, 2)).expanded(roots) == distance
    assert factored(x * y - one) is factored(x * (x * x - constant(2))) is None


def test_a_none_has_a_file_of_its_own_and_a_short_story_is_told():
    asked = "--lights external --colors 2 --keep -s ssync"
    outcome = search(asked)
    run("search", *asked.split())
    three, any_fraction = sorted(Path("out").iterdir())
    assert (outcome.exit_code, three.name.split(".")[0]) == (1, "External2Keep")
    assert any_fraction.read_bytes() == (ROOT / "out/examples" / any_fraction.name).read_bytes()
    assert "Case 2.1.1: x1 = 1 - x0" in outcome.stdout
    assert "=>  (BLACK, BLACK), factor -2·(x0 - 1/2)" in outcome.stdout


@pytest.mark.slow
def test_a_long_story_is_left_to_explain():
    outcome = search("--lights full --colors 2 --class-l")
    assert "--explain" in outcome.stdout and "Case 1" not in outcome.stdout
    told = run("verify", "out", "--explain").stdout
    result = rdvcert.search("full", 2, class_l=True, any_fraction=True)
    assert all(line in told for line in result.explain().splitlines())
    assert told.count("Case ") == len(json.loads(result.evidence[0])["evidence"]["cases"]) - 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("executions", "An exact execution fails"),
        ("executions", "Looks on the way find the factors"),
        ("crash", ":F"),
        ("terminate", "They never both terminate."),
    ],
)
def test_the_story_has_words_for_every_argument(name, words):
    assert words in rdvcert.verify(sample(name)).explain()


def test_a_found_has_passed_check_and_minimal_has_a_bound_below_it():
    result = rdvcert.search("external", minimal=True, any_fraction=True, **SSYNC)
    assert (result.result, result.colors) == ("found", 3)
    assert rdvcert.check(result.algorithms[0], "ssync").certificate == result.evidence[0]
    kinds = [json.loads(each.evidence[0])["evidence"]["kind"] for each in result.fewer]
    assert kinds == ["rounds", "rounds"]


def test_only_a_search_for_any_fraction_has_its_keys():
    usual, wider = (
        rdvcert.search("full", 1, any_fraction=flag).record()["searches"][0]
        for flag in (False, True)
    )
    assert wider.keys() - usual.keys() == {"any_fraction", "families"}


def belongs(algorithm, survivor, to):
    """Whether the table, with its colors renamed, is in the family."""
    guards, values = survivor.space.guards(), {}
    for guard, (color, _) in survivor.family.items():
        action = algorithm.table[Observation(to[guard.me], to[guard.other], False)]
        if action.color != to[color]:
            return False
        values[guards.index(guard)] = constant(LENGTHS[action.move].of_distance)
    for guard, (_, fraction) in survivor.family.items():
        for number in fraction.unknowns:
            fraction = fraction.substituted(number, values[number])
        if fraction != values[guards.index(guard)]:
            return False
    return True


@pytest.mark.slow
def test_the_families_hold_every_solution_with_the_three_moves():
    survivors = answer("full", 2, all_solutions=True, **SSYNC).survivors
    solutions = rdvcert.search("full", 2, all_solutions=True, **SSYNC).algorithms
    assert len(solutions) > len(survivors)
    for algorithm in solutions:
        assert any(belongs(algorithm, *each) for each in product(survivors, [(0, 1), (1, 0)]))


@pytest.mark.slow
def test_all_lists_the_families_with_their_free_fractions_and_a_proved_table():
    asked = "--lights full --colors 2 --class-l -s ssync --all"
    (record,) = json.loads(search(f"{asked} --json").stdout)["searches"]
    assert (record["result"], record["count"], record["undecided"]) == ("found", None, False)
    for family, spec in zip(record["families"], record["specs"], strict=True):
        assert family["proved"] and list(family["values"]) == family["free"] != []
        assert rdvcert.load(spec).name == family["algorithm"]
        assert rdvcert.check(spec, "ssync")
    assert "A family with free x3; proved for x3 = 0, as Full2LFractions_1:" in search(asked).stdout


@pytest.mark.slow
def test_a_proved_table_may_move_by_another_fraction(monkeypatch):
    monkeypatch.setattr("rdvcert.synthesis.rounds.members._TRIED", (Fraction(1, 3),))
    solution = answer("full", 2, all_solutions=True, **SSYNC).solutions[0]
    assert "d/3" in solution.algorithm.text and rdvcert.verify(solution.certificate).valid


@pytest.mark.slow
def test_a_family_that_is_neither_refuted_nor_proved_is_shown(monkeypatch):
    monkeypatch.setattr(analysis, "_LOOKS", (2,))  # class L under async needs longer rounds
    outcome = search("--lights full --colors 2 --class-l -s async-move-atomic")
    assert (outcome.exit_code, list(Path("out").glob("*.json"))) == (3, [])
    assert "neither refuted nor proved" in outcome.stdout and "·d" in outcome.stdout


def test_a_search_past_a_limit_is_incomplete(monkeypatch):
    late = rdvcert.search("full", 3, any_fraction=True, all_solutions=True, timeout=1e-9)
    assert (late.result, "time limit" in late.statement) == ("incomplete", True)
    monkeypatch.setattr(answering, "MAX_CASES", 2)
    assert rdvcert.search("full", 1, any_fraction=True).result == "incomplete"


@pytest.mark.parametrize(
    ("option", "cause"), [("--count", "cannot be counted"), ("--model published", "three moves")]
)
def test_what_has_no_meaning_for_any_fraction_is_refused(option, cause):
    outcome = search(f"--lights full --colors 1 {option}")
    assert (outcome.exit_code, cause in outcome.stderr) == (2, True)
