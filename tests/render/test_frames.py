"""Whatever shows robots with frames names these, and never counts in δ where they count in u."""

import json
import re
from fractions import Fraction
from functools import cache
from html import unescape

import pytest

import rdvcert
from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.certificate.counterexample.types import Counterexample, Execution, Laps
from rdvcert.certificate.kinds import dump_certificate
from rdvcert.export.itf import itf_trace
from rdvcert.model.robots import Body, Choice, Frame
from rdvcert.model.schedulers import SCRIPTS, Event
from rdvcert.model.settings import parse_settings
from rdvcert.render.notebook import result_html
from rdvcert.render.pictures.rules import rules_figures
from rdvcert.render.report.stepper import stepper
from rdvcert.render.rules import rules_html
from rdvcert.render.story import story_of
from tests.support import validator_for

SHY = rdvcert.parse("""algorithm Shy
colors CALM, SHY
moves rigid
start CALM
(CALM, CALM) left d < u -> SHY, -u
(CALM, CALM)            -> skip
(SHY, *)                -> --, -u
else                    -> skip
""")
FRAMES = "A has the unit 1 and its right toward higher numbers, and B the unit 2 and its right "
FRAMES += "toward higher numbers"


@cache
def fleeing():
    """Only B, whose unit is 2, finds 3/2 close. From then on it backs away by its unit."""
    zero, gap, both = Fraction(0), Fraction(3, 2), SCRIPTS["A:L B:L A:CBE B:CBE"]
    a, b = (Body(Event.LOOK, 0, 0, x, x, x) for x in (zero, gap))
    execution = Execution(
        Fraction(5),
        (a, b),
        (Choice(both, (0, 0), (zero, gap + 2)),),
        (Choice(both, (1, 0), (zero, gap + 4)),),
        Laps(Fraction(1), ((zero, Fraction(2)),)),
        (Frame(Fraction(1), 1), Frame(Fraction(2), 1)),
    )
    evidence = Counterexample(None, execution)
    return Certificate(SHY, parse_settings(SHY, "fsync"), Verdict.FAILS, evidence)


@cache
def verified():
    return rdvcert.verify(dump_certificate(fleeing()))


def words(markup):
    return " ".join(unescape(re.sub("<[^>]*>", " ", markup)).split())


def test_a_story_names_the_frames_and_each_look_counts_in_its_own_unit():
    story = verified().explain()
    assert story.startswith(f"Real robots on a line, where {FRAMES}:")
    assert "A looks and sees B CALM, on its right at distance 3u/2. Rule 2" in story
    assert "B looks and sees A CALM, on its left at distance 3u/4. Rule 1" in story
    assert "is 7/2, 11/2, 15/2, …: the distance grows by 2 each lap." in story and "δ" not in story


def test_records_traces_and_the_stepper_have_the_frames():
    start, first, last = verified().counterexample
    assert [start[key] for key in ("unit_a", "facing_a", "unit_b", "facing_b")] == [1, 1, 2, 1]
    assert (start["side_a"], first["side_a"], last["side_b"]) == (None, "right", "left")
    frames = json.loads(itf_trace(fleeing()))["#meta"]["frames"]
    assert frames == {"A": {"unit": "1", "facing": 1}, "B": {"unit": "2", "facing": 1}}
    page = stepper(fleeing(), story_of(fleeing()))
    _, b = json.loads(unescape(re.search('data-robots="([^"]*)"', page)[1]))
    assert (b["unit"], b["facing"]) == ("2", 1) and "unit 2, its right →" in b["note"]


def test_an_execution_with_frames_fits_its_schema():
    document = json.loads(dump_certificate(fleeing()))
    validator = validator_for(document)
    validator.validate(document)
    document["evidence"]["execution"]["frames"][1]["facing"] = 0
    assert not validator.is_valid(document)


@pytest.mark.parametrize(
    ("view", "shown"),
    [
        ("timeline", ["B: unit 2, and its right is up", "A's u = 1", "B's u = 2", "7/2 → 11/2"]),
        ("lasso", ["d = 3/2", "A's unit is 1, B's 2"]),
        ("states", ["1 ≤ d < 2"]),
        ("rules", ["left, 0 < d < u", "-u", "the robot's own unit"]),
    ],
)
def test_each_view_of_a_counterexample_keeps_to_the_robots_units(view, shown):
    text = words(verified().picture(view, caption=False).svg)
    assert [each for each in shown if each not in text] == [] and "δ" not in text


def test_a_notebook_shows_the_frames_and_the_rules_keep_their_sides():
    assert FRAMES in words(result_html(fleeing()))
    assert "1 CALM CALM left d < u → SHY -u" in words(rules_html(SHY))


def test_the_automaton_joins_only_what_both_sides_do():
    rules = "left d > u -> M2O\nright d > u -> M2O\nleft -> M2H\nright d = u -> d/3\nelse -> d/4"
    (figure,) = rules_figures(rdvcert.parse(rules), None)
    assert re.findall(r"any color, (.*?) : (\S+)", words(figure.drawing.edges[0].label.svg)) == [
        ("d > u", "M2O"),
        ("left, 0 < d ≤ u", "M2H"),
        ("right, d = u", "d/3"),
        ("right, d < u", "d/4"),
        ("gathered", "d/4"),
    ]
