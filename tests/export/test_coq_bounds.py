"""`prove` never runs the Python verifier, so each acceptance and rejection here is Coq's own."""

from dataclasses import replace
from fractions import Fraction

import pytest

import rdvcert
from rdvcert.certificate.counterexample.types import Counterexample, Laps
from rdvcert.certificate.document import parse_document
from rdvcert.certificate.exhaustion.types import Blocked, Case
from rdvcert.certificate.kinds import read_certificate, verify_certificate
from rdvcert.certificate.rejection import Rejected
from rdvcert.errors import InputError
from rdvcert.export.coq import prove
from rdvcert.export.coq.rules import colors_definition, plain_rules
from rdvcert.model.schedulers import SCHEDULERS
from rdvcert.model.settings import Model
from rdvcert.spec.algorithm import Lights
from tests.support import ROOT
from tests.theories.support import STANDARD_AXIOMS, certificate, coq, coq_cache, proved_together

__all__ = ["coq_cache"]
pytestmark = pytest.mark.usefixtures("coq_cache")
needs_coq = pytest.mark.needs("coqc")


def read(data):
    return read_certificate(parse_document(data))


STORED = read((ROOT / "out/examples/External2L.ssync.non-rigid.any.sound.none.json").read_bytes())


def none(lights, colors, **question):
    result = rdvcert.search(lights, colors, **question)
    assert result.result == "none"
    return read(*result.evidence)


def proved(claim):
    theorem = prove(claim)
    assert theorem.about_plane and set(theorem.assumptions) <= STANDARD_AXIOMS
    return theorem.statement


def premises(statement):
    return statement.split(", ", 1)[1].split(" -> ")[:-1]


def assert_refused(forged):
    with pytest.raises(Rejected):
        verify_certificate(forged)
    with pytest.raises(Rejected, match="the checker finds the evidence wanting"):
        prove(forged)


@needs_coq
def test_a_stored_none_is_a_theorem_about_all_protocols_of_its_kind():
    assert proved(STORED) == (
        "forall pr : protocol, AtMostColors 2 pr -> ExternalAlwaysSet pr -> "
        "ClassL three_moves pr -> Fails pr {| scheduled_by := memoryless Ssync; "
        "moving := NonRigid; starting := AnyColors; bound := None; faults := NoFaults; "
        "wanted := Gather; apart_by := None |}"
    )


OPTIMA = [
    # Viglietta, arXiv:1211.6039
    ("full", "async", "rigid", "BLACK", 2, "Colors a a"),
    ("full", "async", "rigid", "same", 3, "SameColors"),
    ("full", "async", "non-rigid", "BLACK", 3, "Colors a a"),
    ("full", "async", "non-rigid", "any", 3, "AnyColors"),
    # Okumura, Wada, Défago, arXiv:1804.01368
    ("external", "async-lc-atomic", "rigid", "BLACK", 3, "Colors a a"),
    ("external", "async-lc-atomic", "non-rigid", "same", 4, "SameColors"),
    ("external", "async-lc-atomic", "non-rigid", "any", 5, "AnyColors"),
]


@needs_coq
def test_the_published_optima_are_theorems(tmp_path):
    too_few, enough = [], []
    for lights, scheduler, moves, start, least, _ in OPTIMA:
        question = {"scheduler": scheduler, "moves": moves, "start": start}
        too_few.append(none(lights, least - 1, class_l=True, **question))
        (algorithm,) = rdvcert.search(lights, least, class_l=True, **question).algorithms
        assert len(algorithm.colors) == least
        enough.append(certificate(algorithm, **question))
    for (*_, least, says), bound in zip(OPTIMA, proved_together(too_few, tmp_path), strict=True):
        assert premises(bound)[0] == f"AtMostColors {least - 1} pr" and says in bound
    for claim, statement in zip(enough, proved_together(enough, tmp_path), strict=True):
        assert statement.startswith(f"Gathers {claim.algorithm.name} ")


BLIND = ["Blind three_moves pr", "NeverTerminates pr"]
CLASS_L = ["ClassL three_moves pr"]


BOUNDS = [
    ("full", 2, {"scheduler": "async-regular"}, BLIND, "AsyncRegular"),
    ("external", 2, {"scheduler": "ssync", "keep": True}, ["External pr", *BLIND], "Ssync"),
    ("internal", 3, {"scheduler": "ssync"}, ["Internal pr", *BLIND], "Ssync"),
    ("internal", 2, {"scheduler": "rsynch", "class_l": True}, ["Internal pr", *CLASS_L], "Rsy"),
    ("full", 2, {"faults": "mobility"}, BLIND, "faults := Mobility"),
    ("full", 1, {"scheduler": "fsync", "faults": "crash"}, BLIND, "faults := Crash"),
    ("full", 2, {"bound": 1, "class_l": True}, CLASS_L, "bound := Some 1"),
    ("full", 2, {"start": "complete", "class_l": True}, CLASS_L, "starting := Complete"),
    ("full", 1, {"goal": "terminate"}, ["Blind three_moves_or_terminate pr"], "AndTerminate"),
]


@needs_coq
def test_a_bound_names_its_kind_and_its_settings(tmp_path):
    claims = [none(lights, colors, **question) for lights, colors, question, *_ in BOUNDS]
    bounds = proved_together(claims, tmp_path)
    for (_, colors, _, kinds, says), bound in zip(BOUNDS, bounds, strict=True):
        assert premises(bound) == [f"AtMostColors {colors} pr", *kinds] and says in bound


@needs_coq
def test_a_blocked_table_may_have_laps_and_no_lasso():
    (rules, found), *rest = STORED.blocked  # its robots stay, in a cycle of one step
    laps = Laps(Fraction(1), ((Fraction(0), Fraction(0)),))
    first = Blocked(rules, Counterexample(None, replace(found.execution, laps=laps)))
    changed = replace(STORED, blocked=(first, *rest))
    assert verify_certificate(changed) and changed.refuted
    assert premises(proved(changed))[0] == "AtMostColors 2 pr"


@needs_coq
def test_two_start_colors_are_any_two_that_differ():
    bound = proved(none("external", 3, scheduler="ssync", faults="crash", start="RED,BLACK"))
    assert bound.startswith("forall (pr : protocol) (a b : hue pr), a <> b -> ")
    assert "starting := Colors a b" in bound


def with_last_split(genuine, cases):
    return replace(genuine, splits=(*genuine.splits[:-1], genuine.splits[-1]._replace(cases=cases)))


@needs_coq
def test_no_case_may_be_dropped_or_stand_for_another():
    cases = STORED.splits[-1].cases
    assert_refused(with_last_split(STORED, cases[:-1]))
    assert_refused(with_last_split(STORED, (cases[1], *cases[1:])))
    assert_refused(replace(STORED, splits=STORED.splits[:-1]))


@needs_coq
def test_a_split_may_not_rest_on_itself():
    itself = Case(len(STORED.blocked) + len(STORED.splits) - 1, 0)
    assert_refused(with_last_split(STORED, (itself,) * len(STORED.splits[-1].cases)))


@needs_coq
def test_a_renaming_is_a_permutation_that_keeps_the_start():
    assert_refused(replace(STORED, renamings=(*STORED.renamings, (0, 0))))
    fixed = none("external", 2, class_l=True, scheduler="ssync", start="BLACK")
    assert_refused(replace(fixed, renamings=(*fixed.renamings, (1, 0))))


@needs_coq
@pytest.mark.parametrize(
    "wider",
    [
        {"colors": ("BLACK", "WHITE", "RED")},
        {"lights": Lights.FULL},
        {"class_l": False},
        {"keeps": True},
        {"terminates": True},
    ],
    ids=lambda change: next(iter(change)),
)
def test_the_evidence_for_a_space_does_not_serve_a_wider_one(wider):
    with pytest.raises(Rejected, match="the checker finds the evidence wanting"):
        prove(replace(STORED, space=replace(STORED.space, **wider)))


@needs_coq
@pytest.mark.parametrize("easier", [{"scheduler": SCHEDULERS["fsync"]}, {"start": (0, 1)}])
def test_the_evidence_does_not_serve_other_settings(easier):
    assert_refused(replace(STORED, settings=replace(STORED.settings, **easier)))


def test_a_none_that_is_not_refuted_gets_no_theorem():
    first, *rest = STORED.blocked
    first = first._replace(counterexample=replace(first.counterexample, execution=None))
    with pytest.raises(InputError, match="it is not refuted"):
        prove(replace(STORED, blocked=(first, *rest)))


def test_a_none_of_the_published_model_gets_no_theorem():
    with pytest.raises(InputError, match="about the published abstraction"):
        prove(replace(STORED, settings=replace(STORED.settings, model=Model.PUBLISHED)))


def table_of(spec):
    algorithm = rdvcert.load(spec)
    colors = algorithm.colors
    return f"""
        {colors_definition(colors, colors)}
        {plain_rules(algorithm, colors)}
        Definition pr := table_protocol {colors[0]}
          (fun me other g => (fst (rules me other g), Some (snd (rules me other g)))).
        """


@needs_coq
def test_each_kind_has_a_member(tmp_path):
    """The last one keeps its color when it sees `true`, and otherwise terminates."""
    coq(
        f"""
From Coq Require Import List. Import ListNotations.
From Rdvcert Require Import Definitions Rendezvous Kinds Members.
Ltac cases := now intros; repeat match goal with x : _ |- _ => destruct x end.

Module Oku3ColsX. {table_of("Oku3ColsX")}
  Goal AtMostColors 3 pr.
  Proof. apply (table_has_its_colors _ _ [BLACK; WHITE; RED]). intros []; simpl; auto. Qed.
  Goal ExternalAlwaysSet pr. Proof. apply table_always_sets. cases. Qed.
  Goal ClassL three_moves pr.
  Proof. apply table_is_in_class_l; [|apply (table_only_moves BLACK)]; cases. Qed.
End Oku3ColsX.

Module Her2Cols. {table_of("Her2Cols")}
  Goal Blind three_moves pr. Proof. apply table_is_blind, (table_only_moves BLACK). cases. Qed.
  Goal NeverTerminates pr. Proof. apply table_only_moves. cases. Qed.
End Her2Cols.

Goal Internal (table_protocol true (fun me _ _ => (negb me, Some M2H))).
Proof. now apply table_is_internal. Qed.

Definition pr := table_protocol true
  (fun me (other _ : bool) => if other then (me, Some M2O) else (true, None)).
Goal External pr.
Proof. apply table_is_external. intros [] _; [exists None | exists (Some true)]; now eexists. Qed.
Goal ClassL three_moves_or_terminate pr /\\ Blind three_moves_or_terminate pr.
Proof.
  split; [apply table_is_in_class_l | apply table_is_blind]; auto using table_moves_or_terminates.
Qed.
""",
        tmp_path,
    )
