import pytest

import rdvcert
from tests.support import DATA


def test_a_story_says_who_acts_what_it_saw_and_which_rule_fired():
    assert rdvcert.check("ToHalf", "centralized").explain().splitlines() == [
        "Real robots on a line:",
        "  0  Start: both are about to Look.",
        "         [A BLACK at 0; B BLACK at 1]",
        "+-- the cycle starts here, and repeats for ever",
        "| 1  A looks and sees B BLACK, apart. Rule 1: (*, *) -> BLACK, M2H",
        "|    A keeps BLACK and moves to 1/2.",
        "|        [A BLACK at 1/2; B BLACK at 1]",
        "| 2  B looks and sees A BLACK, apart. Rule 1: (*, *) -> BLACK, M2H",
        "|    B keeps BLACK and moves to 3/4.",
        "|        [A BLACK at 1/2; B BLACK at 3/4]",
        "+-- Back at the start at 1/4 the scale: the robots converge but never meet.",
    ]


@pytest.mark.parametrize(
    ("spec", "scheduler", "words"),
    [
        ("NoMove", "async", "the robots stay apart for ever"),
        ("ToOther", "fsync", "mirrored: the robots keep moving and never stay together"),
        ("Vig2Cols", "async", "converge but never stay together"),
        ("Her2Cols", "async-regular", "(its light is being set)"),
        (DATA / "cut-short.rdv", "async-cm-atomic", "is stopped at 3/4, short of 1/2"),
        (DATA / "cut-short.rdv", "async-cm-atomic", "with δ = 1/4"),
        (DATA / "transit.rdv", "async-lc-strict", "on the move at 1/2, gathered"),
    ],
)
def test_a_story_makes_its_point(spec, scheduler, words):
    assert words in rdvcert.check(spec, scheduler).explain()


def test_a_published_proof_says_what_it_is_about():
    assert "unsound" in rdvcert.check("Her2Cols", model="published").explain()
