"""The statement about frames: what a robot sees, that it has runs, and that it extends `Solves`."""

import pytest

from tests.theories.support import assert_on_standard_axioms, coq

pytestmark = [pytest.mark.needs("coqc"), pytest.mark.usefixtures("coq_cache")]


def test_frames_see_sides_have_runs_and_may_be_ignored(tmp_path):
    printed = coq(
        r"""
        From Coq Require Import Lra Rbase.
        From Rdvcert Require Import Definitions Rendezvous OwnFrames Axes FramedRuns FairRuns.
        Local Open Scope R_scope.

        (* Its x axis is (3/5, 4/5), and (-4, 3) lies on its y axis. *)
        Definition tilted unmirrored := turned_frame (3 / 5) (4 / 5) unmirrored 7.
        Lemma sees :
          side_in (tilted true) (1, 1) (0, 2) = OnRight /\
          side_in (tilted true) (1, 1) (2, 0) = OnLeft /\
          side_in (tilted true) (0, 0) (-4, 3) = OnRight /\
          side_in (tilted false) (0, 0) (-4, 3) = OnLeft.
        Proof. unfold side_in, inner. simpl. repeat split; signs; lra. Qed.

        Definition mirror_images r := tilted (match r with A => true | B => false end).
        Lemma private : allowed_frames PrivateSides mirror_images.
        Proof. split; [intros r; apply turned_frames_are_frames; lra | easy]. Qed.
        Lemma not_common : ~ allowed_frames CommonSides mirror_images.
        Proof.
          intros [_ H]. specialize (H eq_refl (0, 0) (-4, 3)). unfold mirror_images in H.
          destruct sees as (_ & _ & ? & ?). congruence.
        Qed.

        Lemma runs pr : exists schedule w,
          framed_fair_run pr (Question (memoryless Async) NonRigid AnyColors None Crash Gather None)
            1 mirror_images schedule w.
        Proof.
          apply (solves_in_frames_is_not_vacuous _ PrivateSides);
            [lra | easy | apply schedulers_are_workable | apply private | easy].
        Qed.

        Lemma ignored pr s q :
          (SolvesInFrames (in_any_frame pr) s q <-> Solves pr q) /\
          (FailsInFrames (in_any_frame pr) s q <-> Fails pr q).
        Proof. split; [apply solves_in_any_frame | apply fails_in_any_frame]. Qed.

        Definition all := (not_common, runs, ignored).
        Print Assumptions all.
        """,
        tmp_path,
    )
    assert_on_standard_axioms(printed)
