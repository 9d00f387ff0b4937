"""Zone proofs as Coq theorems. `prove` never runs the verifier, so a refusal is Coq's own."""

from dataclasses import replace
from fractions import Fraction

import pytest

from rdvcert.certificate.kinds import verify_certificate
from rdvcert.certificate.rejection import Rejected
from rdvcert.certificate.zones.types import ZoneProof
from rdvcert.export.coq import prove
from rdvcert.linear.inequalities import Inequality
from rdvcert.model.schedulers import KNOWN_SCHEDULERS
from rdvcert.spec.algorithm import Faults, Goal, Moves, StartKind
from rdvcert.spec.parser import parse
from tests.theories.support import DATA, STANDARD_AXIOMS, certificate, coq_cache, proved_together

__all__ = ["coq_cache"]
pytestmark = [pytest.mark.needs("coqc"), pytest.mark.usefixtures("coq_cache")]

GAP = str(DATA / "gap.rdv")
CUT_SHORT = str(DATA / "cut-short.rdv")


def by_zones(spec, scheduler, **settings):
    found = certificate(spec, scheduler, model="zones", **settings)
    assert isinstance(found.evidence, ZoneProof)
    return found


def after_one_move(length):
    """Its colors have names that the checker uses too."""
    return parse(
        f"algorithm Zone\ncolors Into, Fork\n(Into, *) -> Fork, {length}\n(*, *) -> --, M2O"
    )


def test_threebands_gathers_in_the_plane_under_async_from_black():
    theorem = prove(certificate("ThreeBands", "async"))
    assert theorem.statement == (
        "Solves ThreeBands {| scheduled_by := memoryless Async; moving := NonRigid; "
        "starting := Colors BLACK BLACK; bound := None; faults := NoFaults; wanted := Gather; "
        "apart_by := None |}"
    )
    assert theorem.about_plane
    assert set(theorem.assumptions) <= STANDARD_AXIOMS


def test_a_table_that_the_finite_abstraction_leaves_undecided_gathers():
    found = certificate("00_01_10_11__H1_O0_S1_O0", "async-cm-atomic")
    assert isinstance(found.evidence, ZoneProof)
    assert prove(found).statement.startswith("Solves ")


SETTINGS = [
    (GAP, "fsync", {"distance": 3}, "apart_by := Some 3"),
    (GAP, "fsync", {"distance": "1/2"}, "apart_by := Some (1 # 2)"),
    (CUT_SHORT, "async-cm-atomic", {"moves": "rigid"}, "moving := Rigid"),
    ("ToHalf", "fsync", {"start": "complete"}, "starting := Complete"),
    ("ToOther", "centralized", {"faults": "crash"}, "faults := Crash"),
    ("Mobility3", "async-lc-strict", {}, "faults := Mobility"),
    ("Terminate2", "async-cm-atomic", {}, "wanted := GatherAndTerminate"),
    ("Vig2Cols", "async-lc-atomic", {"bound": 1}, "bound := Some 1"),
    ("Vig2Cols", "rsynch", {}, "scheduled_by := Rsynch"),
    ("ToOther", "round-robin", {"start": "same"}, "scheduled_by := RoundRobin"),
    ("Regular3", "async-move-regular", {}, "memoryless AsyncMoveRegular"),
]


def test_every_setting_is_part_of_the_theorem(tmp_path):
    claims = [by_zones(spec, scheduler, **settings) for spec, scheduler, settings, _ in SETTINGS]
    for (*_, stated), statement in zip(SETTINGS, proved_together(claims, tmp_path), strict=True):
        assert statement.startswith("Solves ") and stated in statement


@pytest.mark.parametrize(
    ("length", "order"), [("2d", "Go 2 0"), ("-d/2 - δ", "Go (-1 # 2) (-1)")], ids=["past", "away"]
)
def test_a_move_may_lead_past_the_other_robot_or_away_from_it(length, order):
    assert order in prove(by_zones(after_one_move(length), "centralized")).rules


def assert_both_refuse(forged):
    with pytest.raises(Rejected):
        verify_certificate(forged)
    with pytest.raises(Rejected, match="the checker finds the evidence wanting"):
        prove(forged)


def with_evidence(genuine, **changes):
    return replace(genuine, evidence=replace(genuine.evidence, **changes))


def with_ranks(genuine, change):
    """Change each part of a rank that is a potential, and not a whole number."""
    nodes = genuine.evidence.nodes
    ranks = [tuple(change(part) if any(part[1:]) else part for part in n.rank) for n in nodes]
    changed = tuple(node._replace(rank=rank) for node, rank in zip(nodes, ranks, strict=True))
    return with_evidence(genuine, nodes=changed)


@pytest.fixture
def three_bands():
    return by_zones("ThreeBands", "ssync")


def test_a_tightened_bound_is_refused(three_bands):
    zones = list(three_bands.evidence.zones)
    number, index, form = next(
        (number, index, form)
        for number, zone in enumerate(zones)
        for index, (form, strict) in enumerate(zone)
        if strict and form[0]
    )
    tighter = Inequality((100 * form[0] - 1, *(100 * x for x in form[1:])), True)
    zones[number] = (*zones[number][:index], tighter, *zones[number][index + 1 :])
    assert_both_refuse(with_evidence(three_bands, zones=tuple(zones)))


@pytest.mark.parametrize("kept", [slice(1, None), slice(-1)], ids=["first", "last"])
def test_a_dropped_node_is_refused(three_bands, kept):
    assert_both_refuse(with_evidence(three_bands, nodes=three_bands.evidence.nodes[kept]))


def test_a_dropped_case_is_refused(three_bands):
    images = list(three_bands.evidence.images)
    zone = three_bands.evidence.nodes[0].zone
    images[zone] = dict(list(images[zone].items())[1:])
    assert_both_refuse(with_evidence(three_bands, images=tuple(images)))


def test_a_potential_that_does_not_fall_is_refused(three_bands):
    assert_both_refuse(with_ranks(three_bands, lambda part: (0, 0, 0, 0)))


def test_a_potential_that_can_be_negative_is_refused():
    # Lowering all of them alike leaves every descent as it is.
    genuine = by_zones("ToHalf", "fsync")
    depth = max(len(node.rank) for node in genuine.evidence.nodes)
    nodes = tuple(
        node._replace(rank=tuple((c - 1000, *slopes) for c, *slopes in padded[:depth]))
        for node in genuine.evidence.nodes
        for padded in [[*node.rank, *[(0, 0, 0, 0)] * depth]]
    )
    assert_both_refuse(with_evidence(genuine, nodes=nodes))


def test_the_wrong_helpful_robot_is_refused(three_bands):
    nodes = tuple(node._replace(helpful=1 - node.helpful) for node in three_bands.evidence.nodes)
    assert_both_refuse(with_evidence(three_bands, nodes=nodes))


def test_a_moved_threshold_is_refused(three_bands):
    moved = parse(three_bands.algorithm.text.replace("d >= 2δ", "d >= 3δ"))
    assert_both_refuse(replace(three_bands, algorithm=moved))


@pytest.mark.parametrize(
    ("spec", "scheduler", "proved", "claimed"),
    [
        (GAP, "fsync", {"distance": 3}, {"distance": Fraction(4)}),
        (CUT_SHORT, "async-cm-atomic", {"moves": "rigid"}, {"moves": Moves.NON_RIGID}),
        ("Vig2Cols", "rsynch", {}, {"faults": Faults.MOBILITY}),
        ("Vig2Cols", "rsynch", {}, {"goal": Goal.TERMINATE}),
        ("Vig2Cols", "rsynch", {}, {"scheduler": KNOWN_SCHEDULERS["ssync"]}),
        ("Vig3Cols", "ssync", {"bound": 1}, {"bound": 2}),
        (CUT_SHORT, "async-cm-atomic", {"moves": "rigid"}, {"start": StartKind.COMPLETE}),
    ],
    ids=["distance", "moves", "faults", "goal", "scheduler", "bound", "start"],
)
def test_a_proof_is_refused_for_other_settings(spec, scheduler, proved, claimed):
    genuine = by_zones(spec, scheduler, **proved)
    assert_both_refuse(replace(genuine, settings=replace(genuine.settings, **claimed)))
