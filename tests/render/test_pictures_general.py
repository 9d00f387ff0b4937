"""Pictures of zone proofs, of executions with laps, and of the new settings."""

import subprocess
from fractions import Fraction
from itertools import pairwise
from xml.etree import ElementTree

import pytest

import rdvcert
from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.model.settings import parse_settings
from rdvcert.render.claims import claim_text
from rdvcert.render.pictures import View, draw, fitting_views
from rdvcert.render.pictures.cards import CYCLE
from rdvcert.render.pictures.gauge import Gauge
from rdvcert.render.pictures.real_space import real_space
from rdvcert.render.pictures.sketch import holds, span_of
from rdvcert.render.pictures.space import Limit
from rdvcert.render.pictures.tracks import tracks_of
from rdvcert.render.pictures.views import figures
from rdvcert.render.story import story_of
from tests.render.cases import PROOFS, REFUTATIONS, certificate_of, played, spec


def texts(svg):
    return [each.text for each in ElementTree.fromstring(svg).findall(".//{*}text")]


def figure(case, view):
    return next(figures(certificate_of(case), view))


@pytest.mark.slow
@pytest.mark.parametrize("case", [*REFUTATIONS, *PROOFS])
def test_every_view_is_drawn_and_names_all_settings(case):
    certificate = certificate_of(case)
    assert len(fitting_views(certificate)) == (4 if case in REFUTATIONS else 2)
    for view in fitting_views(certificate)[:-1]:
        svg = draw(certificate, view).svg
        assert claim_text(certificate) in " ".join(texts(svg))
        assert claim_text(certificate) in ElementTree.fromstring(svg).find("{*}desc").text


@pytest.mark.needs("dot")
@pytest.mark.parametrize(("case", "word"), [("closes in", "distance"), ("crash", "F")])
def test_graphviz_reads_the_timeline_with_its_distances_and_faults(tmp_path, case, word):
    draw(certificate_of(case), "timeline").save(tmp_path / "t.dot")
    assert word in texts(subprocess.check_output(["dot", "-Tsvg", tmp_path / "t.dot"]))


@pytest.mark.parametrize(
    ("case", "view", "shown"),
    [
        ("stuck", "timeline", {"δ", "2δ", "4δ", "threshold of the rules"}),
        ("crash", "timeline", {"F", "F: the robot crashes"}),
        ("mobility", "timeline", {"F: the robot loses its motor"}),
        ("both quit", "timeline", {"T", "T: the robot terminates"}),
        ("crash", "lasso", {"B: fault", "crashed"}),
        ("stuck", "lasso", {"d = 4δ"}),
        ("bound", "lasso", {"×2"}),
        ("turns", "states", {"next"}),
        ("one terminates", "states", {"terminated"}),
        ("terminating proof", "states", {"gathered and terminated"}),
        ("many zones", "states", {"d ≥ 2δ", "δ ≤ d < 2δ", "0 < d < δ", "gathered"}),
        ("zones", "rules", {"d ≥ 2δ", "δ ≤ d < 2δ", "δ/2"}),
        ("one terminates", "rules", {"TERMINATE", "gathered", "apart"}),
    ],
)
def test_a_view_shows_what_is_new(case, view, shown):
    assert shown <= set(texts(draw(certificate_of(case), view).svg))


def test_the_timeline_says_how_the_laps_go_on():
    trend = story_of(certificate_of("doubles")).trend
    distances = " → ".join(f"{trend.first * 2**lap}δ" for lap in (1, 2, 3))
    assert f"distance {distances} → …" in texts(draw(certificate_of("doubles"), "timeline").svg)


def test_looks_lie_on_the_right_side_of_a_threshold():
    timeline = figure("closes in", View.TIMELINE).drawing
    gauge = Gauge(timeline.story, timeline.plot, 100)
    (level,) = (y for y, _, text in gauge.levels(0) if text == "δ")
    above = [level - point.imag for point in gauge.looks(timeline.plot, 0)][-2:]
    assert above[1] > 0 and above[0] == pytest.approx(2 * above[1])


@pytest.mark.parametrize("faults", ["crash", "mobility"])
def test_a_struck_robot_stays_where_the_fault_found_it(faults):
    poses = [instant.poses[1] for instant in tracks_of(story_of(played(faults))).instants]
    (struck,) = (number for number, pose in enumerate(poses) if pose.struck)
    assert poses[struck].target == 0 and poses[struck].ends_move
    assert {(pose.position, pose.target) for pose in poses[struck + 1 :]} == {
        (Fraction(1, 2), None)
    }
    assert any(pose.sight for pose in poses[struck:]) == (faults == "mobility")


@pytest.mark.parametrize("case", ["zones", "many zones", "zones with a fault"])
def test_a_zone_proof_is_folded_small_and_all_of_it_leads_to_the_goal(case):
    drawn = figure(case, View.STATES)
    nodes, edges = drawn.drawing.nodes, drawn.drawing.edges
    assert len(nodes) <= 18
    assert f"The {len(certificate_of(case).evidence.nodes):,} reachable nodes" in drawn.caption
    (end,) = set(range(len(nodes))) - {e.source for e in edges if e.source != e.target}
    assert texts(f"<g>{nodes[end].shape.svg}</g>") == ["gathered"]


def test_the_full_graph_of_a_zone_proof_has_each_node_and_the_goal():
    certificate = certificate_of("zones")
    drawn = next(figures(certificate, View.STATES, full=True))
    assert (
        len({node.tooltip for node in drawn.drawing.nodes}) == len(certificate.evidence.nodes) + 1
    )


@pytest.mark.parametrize("case", ["grows", "stuck", "long"])
def test_the_graph_of_an_execution_follows_it_and_says_that_it_is_a_part(case):
    story = story_of(certificate_of(case))
    space = real_space(story, Limit(1000, ""))
    path = [*space.stem, *space.cycle[1:]]
    for state, frame in zip(path[:-1], story.frames, strict=False):
        assert holds(span_of(space.states[state].place), story.narrator.ruler.read(frame.gap))
    assert all(b in [step.target for step in space.steps[a]] for a, b in pairwise(path))
    drawn = figure(case, View.STATES)
    assert drawn.caption.startswith("Not the whole graph")
    assert any(edge.stroke == CYCLE for edge in drawn.drawing.edges)


def test_a_verdict_without_evidence_has_only_its_rules():
    settings, nothing = parse_settings(spec("Shy")), Counterexample(None, None)
    certificate = Certificate(spec("Shy"), settings, Verdict.UNDECIDED, nothing)
    assert fitting_views(certificate) == [View.RULES]
    with pytest.raises(rdvcert.InputError, match=r"holds no evidence.*its views are rules"):
        draw(certificate, "states")
