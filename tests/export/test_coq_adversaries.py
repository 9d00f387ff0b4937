from fractions import Fraction
from textwrap import dedent

import pytest

from rdvcert.certificate.rejection import Rejected
from rdvcert.export.coq import prove
from rdvcert.export.coq.kinds import coq_source
from rdvcert.spec.algorithm import Faults, Goal, Moves, StartKind
from tests.adversaries import CLOSED, adversary, forgeries
from tests.theories.support import STANDARD_AXIOMS, coq, coq_cache

__all__ = ["coq_cache"]

pytestmark = [pytest.mark.needs("coqc"), pytest.mark.usefixtures("coq_cache")]

FORGERIES = forgeries()


@pytest.mark.parametrize(
    ("lights", "scheduler", "settings", "statement"),
    [
        (
            "internal",
            "ssync",
            {},
            "forall pr : protocol, Internal pr -> Blind any_fraction pr -> Fails pr "
            "{| scheduled_by := memoryless Ssync; moving := NonRigid; starting := AnyColors; "
            "bound := None; faults := NoFaults; wanted := Gather; apart_by := None |}",
        ),
        (
            "external",
            "async",
            {"moves": Moves.RIGID, "start": (1, 1), "bound": 2, "distance": Fraction(3, 2)},
            "forall (pr : protocol) (c1 : hue pr), External pr -> Blind any_fraction pr -> "
            "Fails pr {| scheduled_by := memoryless Async; moving := Rigid; "
            "starting := Colors c1 c1; bound := Some 2; faults := NoFaults; wanted := Gather; "
            "apart_by := Some (3 # 2) |}",
        ),
        (
            "full",
            "async-safe",
            {"start": StartKind.COMPLETE, "faults": Faults.CRASH, "goal": Goal.TERMINATE},
            "=> True) pr -> Fails pr "
            "{| scheduled_by := memoryless AsyncSafe; moving := NonRigid; starting := Complete; "
            "bound := None; faults := Crash; wanted := GatherAndTerminate; apart_by := None |}",
        ),
    ],
)
def test_coq_proves_what_the_certificate_claims(lights, scheduler, settings, statement):
    theorem = prove(adversary(lights, scheduler, **settings))
    assert theorem.statement.endswith(statement)
    assert theorem.about_plane
    assert set(theorem.assumptions) <= STANDARD_AXIOMS


def test_coq_proves_every_closed_cell(tmp_path):
    """In one file, as loading the library takes longer than a proof."""
    modules = []
    for number, cell in enumerate(CLOSED):
        text = coq_source(adversary(*cell, start=StartKind.SAME)).text
        head, body = text.partition("Print Assumptions")[0].split("Import ListNotations.")
        modules.append(f"Module Cell{number}.\n{body}\nEnd Cell{number}.")
    printed = coq("\n".join([head, "Import ListNotations.", *modules]), tmp_path)
    assert printed.count("Fails pr") == len(CLOSED)


@pytest.mark.parametrize("name", FORGERIES)
def test_coq_rejects_a_forgery(name):
    forged, obligation = FORGERIES[name]
    reasons = {"start": "no start apart in one color", "model": "not the published abstraction"}
    with pytest.raises(Rejected, match=reasons.get(obligation, "finds the evidence wanting")):
        prove(forged)


def test_the_hypotheses_can_be_met(tmp_path):
    """By a protocol with a color for each number, which keeps its color and goes too far."""
    text = """
        From Coq Require Import Rbase.
        From Rdvcert Require Import Rendezvous Kinds.
        Definition pr := Protocol nat 0%nat (fun me _ d => (me, Move (3 * d))).
        Theorem met : Internal pr /\\ External pr /\\ Blind any_fraction pr.
        Proof.
          repeat split; [intros other d; now exists None, (Move (3 * d)) | intros me other].
          now exists me, (Some 3%R).
        Qed.
        Check met.
        """
    assert "Blind any_fraction pr" in coq(dedent(text), tmp_path)
