"""`prove` never runs the Python verifier, so each acceptance and rejection here is Coq's own."""

import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest

from rdvcert import parse
from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.certificate.counterexample.types import Counterexample, Execution, Laps
from rdvcert.certificate.kinds import verify_certificate
from rdvcert.certificate.rejection import Rejected
from rdvcert.export.coq import prove
from rdvcert.export.coq.kinds import coq_source
from rdvcert.model.robots import Body, Choice
from rdvcert.model.schedulers import SCRIPTS, Event
from rdvcert.model.settings import parse_settings
from tests.theories.support import STANDARD_AXIOMS, certificate, coq, coq_cache, proved_together

__all__ = ["coq_cache"]
pytestmark = [pytest.mark.needs("coqc"), pytest.mark.usefixtures("coq_cache")]

ROUND = "A:L B:L A:CBE B:CBE"


def by_hand(rules, apart, cycle, laps=None, *, stem=(), delta=1, scheduler="fsync", **settings):
    """A refutation of a table with one color. A step is (script, A's position, B's position)."""

    def choices(steps):
        return tuple(
            Choice(SCRIPTS[name], (0,) * name.count("L"), (Fraction(a), Fraction(b)))
            for name, a, b in steps
        )

    lines = "".join(f"(*, *) {rule.replace('->', '-> C,')}\n" for rule in rules.split("; "))
    algorithm = parse(f"algorithm Probe\ncolors C\n{lines}")
    start = tuple(Body(Event.LOOK, 0, 0, *[Fraction(x)] * 3) for x in (0, apart))
    if laps:
        laps = Laps(Fraction(laps[0]), tuple(tuple(map(Fraction, pair)) for pair in laps[1:]))
    execution = Execution(Fraction(delta), start, choices(stem), choices(cycle), laps)
    question = parse_settings(algorithm, scheduler, **settings)
    return Certificate(algorithm, question, Verdict.FAILS, Counterexample(None, execution))


def repeating(**settings):
    """Both aim past the other, and are stopped where it was."""
    return by_hand("-> 2d", 3, [(ROUND, 3, 0), (ROUND, 0, 3)], [1, (0, 0), (0, 0)], **settings)


def drifting(rules="-> -δ/4"):
    return by_hand(rules, 1, [(ROUND, "-1/4", "5/4")], [1, (0, "1/2")])


def growing(rules="-> -d/2"):
    return by_hand(rules, 1, [(ROUND, "-1/2", "3/2")], [2, ("-1/2", "3/2")])


def closing_in(guard="d > δ"):
    rules = f"{guard} -> d/4 - δ/4; -> M2H"
    return by_hand(rules, 2, [(ROUND, "1/4", "7/4")], ["1/2", ("-1/8", "-3/8")])


def standing(scripts, stem=(), **settings):
    """Robots that never move."""
    stem, cycle = ([(name, 0, 1) for name in names] for names in (stem, scripts))
    return by_hand("-> STAY", 1, cycle, stem=stem, **settings)


def assert_proved(genuine):
    verify_certificate(genuine)
    theorem = prove(genuine)
    assert theorem.statement.startswith(f"Fails {genuine.algorithm.name} ")
    assert theorem.about_plane and set(theorem.assumptions) <= STANDARD_AXIOMS
    return theorem.statement


def assert_refused(forged, by_python):
    with pytest.raises(Rejected, match=by_python):
        verify_certificate(forged)
    with pytest.raises(Rejected, match="the checker finds the evidence wanting"):
        prove(forged)


@pytest.mark.parametrize("make", [repeating, drifting, growing, closing_in])
def test_each_kind_of_laps_gives_a_theorem(make):
    assert_proved(make())


def test_a_cycle_without_laps_may_end_in_a_mirrored_copy_and_have_any_delta():
    stem, cycle = [("A:LCBE", 7, 8), (ROUND, 8, 7)], [(ROUND, 7, 8)]
    assert_proved(by_hand("-> M2O", 8, cycle, stem=stem, delta=7, scheduler="ssync", bound=2))


FAILURES = [
    ("ToHalf", "round-robin", {}, "scheduled_by := RoundRobin"),
    ("ToHalf", "rsynch", {}, "scheduled_by := Rsynch"),
    ("Vig2Cols", "async", {"bound": 3}, "bound := Some 3"),
    ("Her2Cols", "ssync", {"faults": "crash"}, "faults := Crash"),
    ("Her2Cols", "async", {"faults": "mobility"}, "faults := Mobility"),
    ("Her2Cols", "async", {"goal": "terminate"}, "wanted := GatherAndTerminate"),
    ("ToOther", "fsync", {"distance": "3/2"}, "apart_by := Some (3 # 2)"),
    ("Her2Cols", "async-safe", {"start": "complete", "bound": 2}, "starting := Complete"),
    ("ThreeBands", "async", {"start": "any"}, "starting := AnyColors"),
]


def test_a_failure_under_each_setting_gives_a_theorem(tmp_path):
    claims = [certificate(spec, scheduler, **settings) for spec, scheduler, settings, _ in FAILURES]
    for claim in claims:
        verify_certificate(claim)
    for (spec, *_, says), statement in zip(
        FAILURES, proved_together(claims, tmp_path), strict=True
    ):
        assert statement.startswith(f"Fails {spec} ") and says in statement


def test_robots_that_terminate_apart_fail():
    genuine = certificate(
        parse("algorithm Quits\ncolors C\n(*, *) -> C, TERMINATE"), goal="terminate"
    )
    assert_proved(genuine)


@pytest.mark.parametrize(
    "forged",
    [
        drifting("d < 100δ -> -δ/4; -> M2H"),
        growing("d <= 100δ -> -d/2; -> M2H"),
        closing_in("d > 100δ/99"),
    ],
    ids=["drifting", "growing", "closing in"],
)
def test_an_execution_may_not_leave_its_band_in_a_late_lap(forged):
    assert_refused(forged, "in a later lap")


def test_a_short_move_may_not_shrink_below_delta_in_a_late_lap():
    cycle, laps = [(ROUND, 250, 750)], ["1/2", (-125, -375)]
    assert_refused(by_hand("-> M2O", 1000, cycle, laps), "in a later lap")


def test_rigid_moves_are_not_cut_short():
    assert_refused(repeating(moves="rigid"), "moves are rigid")


def test_the_laps_must_have_their_true_ratio():
    genuine = growing()
    execution = genuine.evidence.execution
    execution = replace(execution, laps=execution.laps._replace(ratio=Fraction(3)))
    assert_refused(replace(genuine, evidence=Counterexample(None, execution)), "does not close")


def test_a_fault_strikes_one_robot_at_most():
    assert_proved(standing([ROUND], stem=["A:F"], faults="mobility"))
    assert_refused(standing([ROUND], stem=["A:F", "B:F"], faults="mobility"), "no fault may")
    assert_refused(standing([ROUND], stem=["A:F"], bound=1), "no fault may")


def test_turns_and_bounds_are_kept():
    twice = ["A:LCBE", "A:LCBE", "B:LCBE"]
    assert_proved(standing(twice, stem=["B:LCBE"], scheduler="ssync", bound=2))
    assert_refused(standing(twice, stem=["B:LCBE"], scheduler="ssync", bound=1), "past the bound")
    assert_refused(standing(twice, stem=["B:LCBE"], scheduler="round-robin"), "out of turn")
    assert_refused(standing([ROUND], stem=["B:LCBE"], scheduler="rsynch"), "out of turn")


def test_both_robots_act():
    assert_refused(standing(["A:LCBE"], scheduler="ssync"), "never acts")


def test_the_start_is_at_the_claimed_distance():
    assert_refused(standing([ROUND], distance="2"), "not a start")


def test_gathered_robots_fail_only_if_they_must_terminate():
    together = {"rules": "-> STAY", "apart": 0, "cycle": [(ROUND, 0, 0)], "laps": [1, (0, 0)]}
    assert_proved(by_hand(**together, goal="terminate"))
    assert_refused(by_hand(**together), "never apart")


def mutated(genuine, generator):
    """One number or one step of the execution is changed."""
    execution = genuine.evidence.execution
    part = generator.choice(["stem", "cycle", "laps"] if execution.stem else ["cycle", "laps"])
    steps = list(execution.laps.drifts if part == "laps" else getattr(execution, part))
    index, nudge = generator.randrange(len(steps)), Fraction(generator.choice([-1, 0, 1]), 8)
    if part == "laps":
        steps[index] = (steps[index][0], steps[index][1] + nudge)
        steps = execution.laps._replace(drifts=tuple(steps))
    elif nudge:
        a, b = steps[index].positions
        steps[index] = steps[index]._replace(positions=(a + nudge, b))
    else:
        steps[index - 1], steps[index] = steps[index], steps[index - 1]
    changed = replace(execution, **{part: steps if part == "laps" else tuple(steps)})
    return replace(genuine, evidence=Counterexample(None, changed))


def passes_the_verifier(claim):
    try:
        verify_certificate(claim)
    except Rejected:
        return False
    return True


def test_coq_and_the_verifier_agree_on_mutated_executions(tmp_path):
    generator = random.Random(1)
    found = certificate("ThreeBands", "async", start="any")
    seeds = [found, found, found, repeating(), drifting(), growing(), closing_in()]
    claims = [mutated(generator.choice(seeds), generator) for _ in range(40)]
    text = ""
    for number, claim in enumerate(claims):
        imports, body = coq_source(claim).text.split("Import ListNotations.")
        body, proof = body.split("Proof.\n  apply")
        attempt = f"apply{proof.split('vm_compute')[0]} vm_compute. Show. Abort."
        text += f"Module M{number}.{body}{attempt} End M{number}.\n"
    printed = coq(f"{imports}Import ListNotations.\n{text}", tmp_path)
    verdicts = [word == "true" for word in re.findall(r"(\w+) = true", printed)]
    assert verdicts == list(map(passes_the_verifier, claims))
    assert set(verdicts) == {True, False}
