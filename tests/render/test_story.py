import re
from fractions import Fraction
from itertools import pairwise

import pytest

import rdvcert
from rdvcert.explore.obstacle import Obstacle
from rdvcert.model.robots import Choice, World
from rdvcert.model.settings import parse_settings
from rdvcert.render.claims import advice
from rdvcert.render.story import explanation, story_of
from tests.render.cases import REFUTATIONS, certificate_of, played, spec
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


def told(certificate):
    return "\n".join(explanation(certificate))


def test_moves_in_place_are_folded_and_the_other_steps_keep_their_numbers():
    story = rdvcert.check("Vig2Cols").explain()
    assert "in place" not in story
    assert "|  3  A turns WHITE and stays (steps 4, 5)." in story
    assert "|  6  A looks" in story and "| 20  B arrives at 1/2." in story


@pytest.mark.parametrize("case", REFUTATIONS)
def test_each_step_has_its_number_once_and_on_its_side_of_the_cycles_start(case):
    certificate = certificate_of(case)
    story = story_of(certificate)
    parts = told(certificate).split("\n+-- ")[:2]
    for part, steps in zip(
        parts, (range(story.loop + 1), range(story.loop + 1, len(story.frames))), strict=True
    ):
        numbers = [int(n) for n in re.findall(r"^[| ] +(\d+)  ", part, re.MULTILINE)]
        for listed in re.findall(r"\((?:also in )?steps? ([^)]*)\)", part):
            folded = [int(n) for n in re.findall(r"\d+", listed)]
            numbers += range(folded[0], folded[1] + 1) if " to " in listed else folded
        assert sorted(numbers) == list(steps)


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ("grows", ": the distance grows by δ/2 each lap."),
        ("doubles", ": the distance doubles each lap."),
        ("flees", ": the distance grows without bound, by a gain that doubles each lap."),
        ("closes in", ": it closes in on δ and never reaches it."),
        ("converges", "is multiplied by 1/3 each lap, so the robots converge but never meet."),
        ("stuck", "at distance 4δ. Rule 2: (*, *) -> --, M2H"),
        ("stuck", "Rule 1: δ < d <= 2δ -> skip"),
        ("stuck", ": the robots stay apart for ever."),
        ("mobility", "B loses its motor at 1."),
        ("mobility", "B cannot move."),
        ("crash", "B has crashed, and does nothing (also in steps 7 to 9)."),
        ("one terminates", "A turns WHITE and terminates."),
        ("one terminates", ": they meet, but B never terminates."),
        ("none terminates", ": they meet, but neither ever terminates."),
        ("both quit", ": neither robot acts any more, and they stay apart for ever."),
        ("zones", "reachable nodes that are not gathered. A node has"),
        ("terminating proof", "that are not both gathered and terminated."),
    ],
)
def test_a_story_of_the_general_model_makes_its_point(case, words):
    assert words in told(certificate_of(case))


@pytest.mark.parametrize("case", ["grows", "doubles", "flees", "closes in", "converges"])
def test_the_distances_that_an_ending_foretells_are_those_of_later_laps(case):
    certificate = certificate_of(case)
    story, execution = story_of(certificate), certificate.evidence.execution
    world, last = World(story.narrator.controls, execution.delta), story.frames[-1]
    robots, memory, h = last.real, last.control.memory, Fraction(0)
    assert story.trend.step == story.loop
    for lap in range(2, 7):
        h = execution.laps.ratio * h + 1
        shift = robots[0].position - story.frames[story.loop].real[0].position
        for choice, drifts in zip(execution.cycle, execution.laps.drifts, strict=True):
            places = tuple(x + shift + h * d for x, d in zip(choice.positions, drifts, strict=True))
            outcome = world.step(robots, Choice(choice.script, choice.sees, places), memory)
            robots, memory = outcome.configuration, outcome.memory
        assert abs(robots[0].position - robots[1].position) == story.trend.at(lap) * execution.delta


def test_a_fault_under_way_says_where_the_robot_stops():
    assert "  4  B loses its motor at 1/2, short of 0." in told(played("mobility"))
    assert "  4  B crashes at 1/2, short of 0." in told(played("crash"))


@pytest.mark.parametrize(
    ("obstacle", "scheduler", "start", "present", "absent"),
    [
        ("budget", "async", "any", "a larger --budget may help", "--max-states"),
        ("states", "async", "any", "a larger --max-states may help", "--budget"),
        ("zones", "async", "any", "rounder constants", "--"),
        ("exhausted", "ssync", "complete", "no larger limit helps", "--"),
        ("budget", "async", "complete", "--budget can only find an execution", "may help"),
        ("start", "async", "complete", "Zones cannot prove it", "--budget"),
    ],
)
def test_undecided_advises_only_what_can_help(obstacle, scheduler, start, present, absent):
    text = advice(Obstacle(obstacle), parse_settings(spec("Shy"), scheduler, start=start))
    assert present in text and absent not in text


def test_a_check_gives_its_advice_and_a_certificate_has_none():
    result = rdvcert.check("ToHalf", "ssync", model="zones", budget=0)
    assert "may gather or fail" in result.explain() and "--budget may help" in result.explain()
    assert "--budget" not in rdvcert.verify(result).explain()


def test_a_failure_that_needs_no_fault_says_so():
    assert "No fault strikes" in rdvcert.check(DATA / "limp.rdv").explain()
    assert "No fault strikes" not in rdvcert.check("Her2Cols", faults="mobility").explain()
    assert "No fault strikes" not in rdvcert.check("Vig2Cols").explain()


def test_no_situation_is_printed_twice_in_a_row():
    lines = rdvcert.check(DATA / "limp.rdv").explain().splitlines()
    assert all(line != following for line, following in pairwise(lines))


def test_colors_that_are_named_like_the_robots_are_called_colors():
    named = rdvcert.load("Vig2Cols").text.replace("BLACK", "A").replace("WHITE", "B")
    story = rdvcert.check(rdvcert.parse(named)).explain()
    assert "A looks and sees B in color" in story and "turns to color B" in story
    assert not re.search(r"\b[AB] [AB]\b|(turns|keeps|next) [AB]\b", story)
