"""What the pictures say is what the certificate says."""

import math
import shutil
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest

from rdvcert.certificate.counterexample.execution import replay
from rdvcert.certificate.ranking.types import Proof
from rdvcert.explore.checker import check
from rdvcert.model.schedulers import Event
from rdvcert.model.settings import parse_settings
from rdvcert.model.system import System
from rdvcert.render.pictures import View
from rdvcert.render.pictures.cards import CYCLE, STEM
from rdvcert.render.pictures.folding import MOST_BOXES
from rdvcert.render.pictures.lights import lights_of
from rdvcert.render.pictures.space import Limit, abstract_space
from rdvcert.render.pictures.states import foldings
from rdvcert.render.pictures.tracks import tracks_of
from rdvcert.render.pictures.views import figures
from rdvcert.render.story import story_of
from rdvcert.spec.loading import bundled_names, load
from rdvcert.spec.parser import parse
from tests.support import DATA

PROOFS = [
    ("ToHalf", "fsync"),
    ("Vig3Cols", "ssync"),
    ("Vig3Cols", "async"),
    ("Her2Cols", "async"),
    ("Her2Cols", "async", None, None, "published"),
    ("Regular6", "async-regular"),
]
REFUTATIONS = [
    ("NoMove", "fsync"),
    ("NoMove", "async"),
    ("ToOther", "ssync"),
    ("Vig2Cols", "async"),
    ("Vig2Cols", "async", None, "WHITE"),
    ("Vig3Cols", "async-regular"),
    ("Oku3ColsX", "async-lc-atomic", None, "BLACK"),
    ("Oku4ColsX", "async", None, "complete"),
    ("Oku5ColsX", "async"),
    ("Regular6", "async-safe"),
    (DATA / "transit.rdv", "async"),
]


@cache
def checked(spec, *settings):
    algorithm = parse(spec) if "\n" in str(spec) else load(spec)
    return check(algorithm, parse_settings(algorithm, *settings))


def draw(*arguments):
    return next(figures(*arguments))


def words(shape):
    return [each.text for each in ElementTree.fromstring(f"<g>{shape.svg}</g>").iter("text")]


def ladder(colors):
    """Gathers under ssync: the higher color moves, and equal colors count up."""
    rules = [f"({me}, {me}) -> {(me + 1) % colors}, M2H" for me in range(colors)]
    rules += [f"({me}, {low}) -> --, M2O" for me in range(colors) for low in range(me)]
    header = ["algorithm Ladder", f"colors {', '.join(map(str, range(colors)))}"]
    return "\n".join([*header, *rules, "(*, *) -> skip"])


@pytest.mark.slow
@pytest.mark.parametrize("claim", [*PROOFS, *REFUTATIONS, (ladder(20), "ssync")])
def test_a_folded_graph_is_small_and_says_what_it_holds(claim):
    result = checked(*claim)
    figure = draw(result.certificate, View.STATES)
    boxes = len(figure.drawing.nodes)
    assert 2 <= boxes <= MOST_BOXES
    assert f"The {result.states:,} reachable state" in figure.caption
    assert f"in {boxes} boxes" in figure.caption
    assert boxes > result.states or "Folded: " in figure.caption


@pytest.mark.parametrize("claim", [*PROOFS, (ladder(20), "ssync")])
def test_no_solid_arrow_of_a_proof_leads_up_and_all_lead_to_the_goal(claim):
    figure = draw(checked(*claim).certificate, View.STATES)
    diagram = figure.drawing
    levels = [node.level for node in diagram.nodes]
    solid = [edge for edge in diagram.edges if not edge.stroke.dashes]
    assert all(levels[edge.source] <= levels[edge.target] for edge in solid)
    (end,) = set(range(len(levels))) - {e.source for e in solid if e.source != e.target}
    assert words(diagram.nodes[end].shape) == ["gathered"]
    assert diagram.levels[levels[end]] == "goal"


@pytest.mark.slow
@pytest.mark.parametrize("claim", [*PROOFS, *REFUTATIONS])
def test_a_box_that_shows_one_state_holds_only_states_that_look_like_it(claim):
    certificate = checked(*claim).certificate
    system, evidence = System.of(certificate.algorithm, certificate.settings), certificate.evidence
    proof = isinstance(evidence, Proof)
    space = abstract_space(system, evidence if proof else evidence.lasso, Limit(10_000, ""))
    folding = next(foldings(certificate, space))

    def look(state):
        robots = (robot if folding.phases else robot[:3] for robot in (state.a, state.b))
        return "gathered" if state.final else (state.place, frozenset(robots))

    for box, members in folding.members.items():
        looks = {look(space.states[member]) for member in members}
        assert len(looks) == 1 or (box in folding.heaps and "gathered" not in looks)


@pytest.mark.slow
@pytest.mark.parametrize("claim", REFUTATIONS)
def test_the_highlighted_arrows_close_a_cycle(claim):
    certificate = checked(*claim).certificate
    edges = draw(certificate, View.STATES).drawing.edges
    cycle = [edge for edge in edges if edge.stroke == CYCLE]
    assert cycle and {edge.source for edge in cycle} == {edge.target for edge in cycle}
    assert any(edge.stroke == STEM for edge in edges) == bool(certificate.evidence.lasso.stem)


def test_the_full_graph_has_a_box_for_every_state():
    certificate = checked("Her2Cols", "async-cm-atomic").certificate
    figure = draw(certificate, View.STATES, True)
    open_boxes = [n for n in figure.drawing.nodes if figure.drawing.levels[n.level] != "goal"]
    assert len({node.tooltip for node in open_boxes}) == len(certificate.evidence.states)
    assert "Nothing is folded" in figure.caption


def test_a_pass_of_the_published_model_is_not_drawn_as_a_proof_of_gathering():
    certificate = checked("Her2Cols", "async", None, None, "published").certificate
    assert "unsound" in draw(certificate, View.STATES).caption


def test_a_loop_that_needs_a_short_move_is_marked():
    edges = draw(checked("Her2Cols", "ssync").certificate, View.STATES).drawing.edges
    loops = sorted(words(edge.label)[0] for edge in edges if edge.source == edge.target)
    assert loops == ["A, (B), (A+B)", "B, (A), (A+B)"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "embedded", [True, pytest.param(False, marks=pytest.mark.needs("dot"))], ids=["wasm", "dot"]
)
def test_no_boxes_or_labels_overlap(monkeypatch, embedded):
    if embedded:
        monkeypatch.setattr(shutil, "which", lambda _: None)
    wanted = [
        *((claim, View.STATES) for claim in PROOFS + REFUTATIONS),
        *((claim, View.LASSO) for claim in REFUTATIONS),
        *(((name, "fsync"), View.RULES) for name in bundled_names()),
    ]
    for claim, view in wanted:
        diagram = draw(checked(*claim).certificate, view).drawing
        _, centers, routes = diagram.layout or diagram.placed()
        labels = [(e.label, r.label) for e, r in zip(diagram.edges, routes, strict=True) if e.label]
        boxes = [(node.shape, at) for node, at in zip(diagram.nodes, centers, strict=True)]
        for (one, here), (other, there) in combinations(boxes + labels, 2):
            beside = abs((here - there).real) >= (one.width + other.width) / 2
            above = abs((here - there).imag) >= (one.height + other.height) / 2
            assert beside or above, (claim, view, words(one), words(other))


def test_the_lasso_labels_each_step_with_its_robot_and_event():
    edges = draw(checked("ToHalf", "async-cm-atomic").certificate, View.LASSO).drawing.edges
    assert [(edge.source, edge.target, *words(edge.label)) for edge in edges] == [
        (0, 1, "1", "A: Look"),
        (1, 2, "2", "A: CBE"),
        (2, 3, "3", "B: Look"),
        (3, 0, "4", "B: CBE"),
    ]


@pytest.mark.parametrize(
    ("name", "arrows"),
    [
        ("NoMove", {}),
        (
            "Her2Cols",
            {(0, 1): "BLACK / STAY", (1, 1): "BLACK apart / M2O", (1, 0): "WHITE apart / M2H"},
        ),
        ("Flo3ColsX", {(0, 1): "M2H", (1, 2): "STAY", (2, 0): "M2O"}),
    ],
)
def test_the_automaton_has_the_rules_that_do_something(name, arrows):
    edges = draw(checked(name, "fsync").certificate, View.RULES).drawing.edges
    assert {(edge.source, edge.target): " ".join(words(edge.label)) for edge in edges} == arrows


@pytest.mark.parametrize("claim", REFUTATIONS)
def test_the_tracks_follow_the_execution_twice(claim):
    certificate = checked(*claim).certificate
    story = story_of(certificate)
    tracks = tracks_of(story)
    replayed = replay(story.narrator.controls, certificate.evidence.execution)
    start, middle, end = tracks.laps
    assert (middle - start, len(tracks.instants)) == (end - middle, end + 1)
    for step, poses in dict(tracks.instants[: middle + 1]).items():  # each step's last instant
        for pose, body in zip(poses, story.frames[step].configuration, strict=True):
            assert pose.color == body.color and pose.position in (None, body.position)
    for first, second in zip(
        tracks.instants[start + 1 :], tracks.instants[middle + 1 :], strict=False
    ):
        for one, other in zip(first.poses, second.poses, strict=True):
            if one.position is not None:
                assert other.position == replayed.scale * one.position + replayed.shift
    for robot in (0, 1):  # only a move changes a position
        for before, after in pairwise(instant.poses[robot] for instant in tracks.instants):
            if None not in (before.position, after.position) and before.position != after.position:
                assert before.target is not None


def test_the_timeline_of_tohalf_halves_the_distance_with_each_move():
    certificate = checked("ToHalf", "centralized").certificate
    tracks = tracks_of(story_of(certificate))
    poses = [pose for instant in tracks.instants for pose in instant.poses]
    targets = [str(pose.target) for pose in poses if pose.event is Event.LOOK]
    assert targets == ["1/2", "3/4", "5/8", "11/16"]
    assert tracks.distances == (1, Fraction(1, 4), Fraction(1, 16))


def test_only_a_lap_too_small_to_read_is_magnified():
    halving = "algorithm T\ncolors 0, 1\n(0, *) -> 1, M2H\n(1, *) -> 0, M2H"
    assert (
        "1/16 → 1/256"
        in draw(checked(halving, "centralized").certificate, View.TIMELINE).svg().text
    )
    for spec, magnified in ((halving, True), ("ToHalf", False)):
        svg = draw(checked(spec, "centralized").certificate, View.TIMELINE).svg().text
        assert ("magnified" in svg) == magnified


def test_lights_named_after_colors_have_them_and_the_others_differ():
    names = ["White", "BLUE", "白", "idle", "3", "x" * 40 + "a", "x" * 40 + "b"]
    lights = lights_of(names)
    assert (lights[0].paint, lights[0].ink) == ("#ffffff", "#000000")
    assert len({light.name for light in lights}) == len(names)
    paints = [bytes.fromhex(light.paint[1:]) for light in lights]
    assert paints[1][2] == max(paints[1])
    assert min(math.dist(one, other) for one, other in combinations(paints, 2)) > 60
    assert len({light.paint for light in lights_of(list(map(str, range(64))))}) == 64
