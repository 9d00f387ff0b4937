(** If the sound abstraction passes, real robots gather. *)

From Coq Require Import List Rbase.
From Rdvcert Require Import Definitions Schedules System Ranking Abstraction Sound.
From Rdvcert Require Import Geometry Executions Tracking.
From Rdvcert Require Export Shrinking.
Local Open Scope R_scope.

Section Soundness.
  Variables (alg : algorithm) (pal : palette (color alg)) (sched : scheduler) (mv : moves).
  Variables (st : start (color alg)) (delta : R).
  Variables (schedule : nat -> script) (c : nat -> configuration (color alg)).
  Hypothesis Hexec : execution alg sched mv delta schedule c.

  Let sys := system_of (sound mv) alg pal sched st.
  Let bounded w n := within w (corners alg (c n)).

  (** [ms n] are the marks of step [n]. *)
  Definition shadows (xs : nat -> state (color alg)) (ms : nat -> marks) : Prop :=
    forall n,
      abstracts alg (xs n) (c n) /\
      In (ms n, xs (S n)) (successors sys (schedule n) (xs n)) /\
      forall w, bounded w n ->
        truthful alg delta w (fun r => In (r, Look) (schedule n)) (ms n)
          (xs n) (c n) (xs (S n)) (c (S n)).

  (** Every real execution maps to an abstract one. *)
  Theorem execution_simulated :
    starts sched st (c 0%nat) -> exists xs ms, In (xs 0%nat) (initial sys) /\ shadows xs ms.
  Proof.
    intros (first & Hinitial & Hfirst)%(start_simulated alg pal sched mv).
    destruct (choose_sequence (fun n x => successors sys (schedule n) (snd x))
                (fun n x => abstracts alg (snd x) (c n))
                (fun n x y => forall w, bounded w n ->
                   truthful alg delta w (fun r => In (r, Look) (schedule n)) (fst y)
                     (snd x) (c n) (snd y) (c (S n)))
                (unmarked, first) Hfirst) as (run & H0 & H).
    - intros n x Hx.
      destruct (step_simulated _ pal _ _ _ _ _ _ _ Hx (proj2 (Hexec n))) as (m & y & ?).
      now exists (m, y).
    - exists (fun n => snd (run n)), (fun n => fst (run (S n))). split; [now rewrite H0|].
      intros n. rewrite <- surjective_pairing. apply H.
  Qed.

  Variables (xs : nat -> state (color alg)) (ms : nat -> marks).
  Hypotheses (Hshadows : shadows xs ms) (Hfair : fair schedule) (Hdelta : 0 < delta).

  Theorem one_mark_ends : eventually ms WithoutShort \/ eventually ms WithoutClosing.
  Proof.
    apply (short_or_closing_ends alg delta schedule c xs ms Hdelta); [|apply Hshadows].
    intros r n. exact (looks_again _ _ _ _ _ _ r n Hexec Hfair).
  Qed.

  Lemma passes_meet cond :
    In (xs 0%nat) (initial sys) -> Passes sys cond -> eventually ms cond -> meet c.
  Proof.
    intros Hinitial Hpasses Hkept.
    destruct (passes_ends _ _ _ _ _ Hpasses Hkept Hinitial Hfair) as [n Hn].
    { split; [apply Hexec | apply Hshadows]. }
    exact (still_meet _ _ _ _ _ _ _ _ Hexec (gathered_still _ _ _ (proj1 (Hshadows n)) Hn)).
  Qed.
End Soundness.

Theorem sound_abstraction_is_sound alg pal sched mv st :
  SoundAbstractionPasses alg pal sched mv st -> Gathers alg sched mv st.
Proof.
  intros [Hshort Hclosing] delta schedule c Hdelta Hstart Hexec Hfair.
  destruct (execution_simulated alg pal sched mv st delta schedule c Hexec Hstart)
    as (xs & ms & Hinitial & Hshadows).
  destruct (one_mark_ends _ _ _ _ _ _ _ _ Hexec _ _ Hshadows Hfair Hdelta);
    [revert Hshort | revert Hclosing]; eauto using passes_meet.
Qed.

(** What an exported proof applies. *)
Theorem gathers_by_rankings {alg} (pal : palette (color alg)) {sched mv st}
    states without_short without_closing :
  let sys := system_of (sound mv) alg pal sched st in
  (check_ranks sys WithoutShort states without_short &&
   check_ranks sys WithoutClosing states without_closing)%bool = true ->
  Gathers alg sched mv st.
Proof.
  intros sys [?%check_ranking_sound ?%check_ranking_sound]%andb_prop.
  now apply (sound_abstraction_is_sound alg pal).
Qed.
