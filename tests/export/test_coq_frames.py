"""Theorems about robots with frames. `prove` never runs the verifier: a refusal is Coq's own."""

from dataclasses import replace
from fractions import Fraction

import pytest

from rdvcert.certificate.frames.types import FramesProof
from rdvcert.certificate.rejection import Rejected
from rdvcert.certificate.zones.types import Into
from rdvcert.export.coq import prove
from rdvcert.export.coq.kinds import coq_source
from rdvcert.linear.inequalities import implies
from rdvcert.model.robots import Frame
from rdvcert.model.zones import GATHERED, Stance
from rdvcert.spec.algorithm import Moves, Sides
from rdvcert.spec.parser import parse
from tests.export.test_coq_bounds import assert_refused, proved
from tests.export.test_coq_sketches import no_completion
from tests.theories.support import certificate, coq_cache, proved_together

__all__ = ["coq_cache"]
pytestmark = [pytest.mark.needs("coqc"), pytest.mark.usefixtures("coq_cache")]


def one_color(*rules):
    lines = "".join(f"(*, *) {rule.replace('->', '-> --,')}\n" for rule in rules)
    return parse(f"algorithm Probe\ncolors BLACK\n{lines}")


CHASE = one_color("right -> M2O", "-> STAY")
# Gathers in two rounds of `fsync` if the units are equal, and never otherwise.
STEP_BACK = parse("""algorithm StepBack
    colors FIRST, SECOND
    start FIRST
    moves rigid
    (FIRST, *) gathered -> skip
    (FIRST, *) -> SECOND, d/2 - u
    (SECOND, *) d = 2u -> --, M2H
    (SECOND, *) -> skip""")
# The same, but the second move asks nothing of the units.
ANY_UNITS = parse(STEP_BACK.text.replace("d = 2u", "d > u"))


def test_a_proof_for_common_sides_is_a_theorem_with_the_users_rules():
    theorem = prove(certificate(CHASE, sides="common"))
    assert theorem.statement.startswith(
        "SolvesInFrames Probe CommonSides {| scheduled_by := memoryless Async; moving := NonRigid;"
    )
    assert "| BLACK, _, OnLeft => Otherwise (BLACK, Go 0 0)" in theorem.rules
    assert "| BLACK, _, OnRight => Otherwise (BLACK, Go 1 0)" in theorem.rules


@pytest.mark.slow
def test_sixstates_gathers_under_ssync_in_all_frames():
    assert proved(certificate("SixStates", "ssync")).startswith(
        "SolvesInFrames SixStates PrivateSides {| scheduled_by := memoryless Ssync; moving := Rigid"
    )


@pytest.mark.slow
def test_twelvelights_gathers_under_async_in_all_frames():
    assert proved(certificate("TwelveLights", "async")).startswith(
        "SolvesInFrames TwelveLights PrivateSides {| scheduled_by := memoryless Async;"
    )


CLAIMS = [
    (CHASE, "async", {}, "FailsInFrames Probe PrivateSides"),
    (CHASE, "ssync", {"sides": "common", "faults": "crash"}, "FailsInFrames Probe CommonSides"),
    (CHASE, "ssync", {"sides": "common", "distance": 3}, "SolvesInFrames Probe CommonSides"),
    (CHASE, "rsynch", {"sides": "common", "bound": 1}, "SolvesInFrames Probe CommonSides"),
    (STEP_BACK, "fsync", {}, "FailsInFrames StepBack PrivateSides"),
    (STEP_BACK, "fsync", {"moves": "non-rigid"}, "FailsInFrames StepBack PrivateSides"),
    (ANY_UNITS, "fsync", {}, "SolvesInFrames StepBack PrivateSides"),
    ("Vig2Cols", "ssync", {"sides": "common"}, "Gathers Vig2Cols Ssync"),
    ("ToHalf", "ssync", {"sides": "common"}, "~ Gathers ToHalf Ssync"),
    ("ThreeBands", "ssync", {"sides": "common"}, "Solves ThreeBands"),
]


def test_only_a_table_that_uses_frames_has_them_in_its_theorem(tmp_path):
    claims = [certificate(spec, scheduler, **settings) for spec, scheduler, settings, _ in CLAIMS]
    for (*_, stated), statement in zip(CLAIMS, proved_together(claims, tmp_path), strict=True):
        assert statement.startswith(stated)


def with_settings(genuine, **changes):
    return replace(genuine, settings=replace(genuine.settings, **changes))


def with_parts(genuine, parts):
    return replace(genuine, evidence=FramesProof(parts))


def with_frames(genuine, frames):
    execution = replace(genuine.evidence.execution, frames=frames)
    return replace(genuine, evidence=replace(genuine.evidence, execution=execution))


def test_a_proof_for_common_sides_does_not_serve_private_ones():
    genuine = certificate(CHASE, sides="common")
    forged, (part,) = with_settings(genuine, sides=Sides.PRIVATE), genuine.evidence.parts.values()
    assert_refused(forged)
    assert_refused(with_parts(forged, {Stance(1): part, Stance(-1): part}))


def test_a_proof_with_sides_may_mirror_no_image():
    genuine = certificate(CHASE, sides="common")
    ((stance, part),) = genuine.evidence.parts.items()
    # Gathered robots are their own mirror image, so nothing else is wrong with this proof.
    gathered = next(
        Into(number, False)
        for number, zone in enumerate(part.zones)
        if all(implies(zone, each) for each in GATHERED)
    )
    images = tuple(
        {name: to._replace(mirrored=True) if to == gathered else to for name, to in cases.items()}
        for cases in part.images
    )
    assert_refused(with_parts(genuine, {stance: replace(part, images=images)}))


@pytest.mark.parametrize("larger", [0, 1])
def test_either_robot_may_have_the_larger_unit(larger):
    genuine = certificate(ANY_UNITS, "fsync")
    stance = Stance(1, larger)
    assert_refused(with_parts(genuine, {stance: genuine.evidence.parts[stance]}))


def test_a_proof_does_not_serve_a_table_that_needs_equal_units():
    assert_refused(replace(certificate(ANY_UNITS, "fsync"), algorithm=STEP_BACK))


def test_a_proof_with_own_units_does_not_serve_moves_that_are_cut_short():
    assert_refused(with_settings(certificate(ANY_UNITS, "fsync"), moves=Moves.NON_RIGID))


def test_opposed_frames_do_not_refute_common_sides():
    assert_refused(with_settings(certificate(CHASE), sides=Sides.COMMON))


def test_an_execution_needs_the_facings_that_it_names():
    genuine = certificate(CHASE)
    a, _ = genuine.evidence.execution.frames
    assert_refused(with_frames(genuine, (a, a)))


@pytest.mark.parametrize("unit", [1, 0, -1])
def test_an_execution_needs_the_units_that_it_names(unit):
    frame = Frame(Fraction(unit), 1)
    assert_refused(with_frames(certificate(STEP_BACK, "fsync"), (frame, frame)))


def test_evidence_without_frames_gives_no_theorem_about_a_table_with_them():
    for model in ("sound", "zones"):
        genuine = certificate(one_color("-> M2O"), "centralized", model=model)
        with pytest.raises(Rejected, match="needs a proof for each of their stances"):
            coq_source(replace(genuine, algorithm=CHASE))
    with pytest.raises(Rejected, match="the execution names none"):
        coq_source(with_frames(certificate(CHASE), None))


SIDED_SKETCH = "algorithm Holes\ncolors BLACK\n(*, *) right -> ?\n(*, *) -> --, STAY"


def test_no_completion_with_sides_or_units_is_a_theorem(tmp_path):
    measuring = SIDED_SKETCH.replace("right", "d > u")
    claims = [no_completion(spec, "ssync") for spec in (SIDED_SKETCH, measuring)]
    sided, own = proved_together(claims, tmp_path)
    assert "FailsInFrames (filled_in_frames InDelta Holes pick) PrivateSides" in sided
    assert "FailsInFrames (filled_in_frames InOwnUnit Holes pick) PrivateSides" in own


def test_no_completion_for_private_sides_does_not_serve_common_ones():
    genuine = no_completion(SIDED_SKETCH, "ssync")
    common = tuple(replace(each, sides=Sides.COMMON) for each in genuine.questions)
    assert_refused(replace(genuine, questions=common))
