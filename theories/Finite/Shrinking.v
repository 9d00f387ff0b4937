(** Why the two conditions of the sound abstraction are enough.

    The diameter of the robots' origins and targets never grows. Once it is below [delta], no move
    can be cut short. Until then, and after both robots have looked again, each closing step takes a
    fixed amount off its square. So either the short steps or the closing steps come to an end. *)

From Coq Require Import Classical_Prop ClassicalDedekindReals Lia List Lra Rbase ZArith.
From Rdvcert Require Import Definitions System Abstraction Geometry Tracking.
Local Open Scope R_scope.

(** Choice from a finite list follows from the axioms of the real numbers. *)
Lemma choose {X} (P : X -> Prop) (l : list X) :
  (exists x, In x l /\ P x) -> {x | In x l /\ P x}.
Proof.
  induction l as [|y l IH]; intros H; [exfalso; now destruct H|].
  destruct (sig_not_dec (P y)) as [Hy%NNPP|Hy]; [exists y; simpl; auto|].
  destruct IH as (x & ? & ?); [|exists x; simpl; auto].
  destruct H as (x & [->|] & ?); [contradiction | eauto].
Qed.

Lemma choose_sequence {X} (options : nat -> X -> list X) (P : nat -> X -> Prop)
    (Q : nat -> X -> X -> Prop) first :
  P 0%nat first ->
  (forall n x, P n x -> exists y, In y (options n x) /\ P (S n) y /\ Q n x y) ->
  exists xs, xs 0%nat = first /\
    forall n, P n (xs n) /\ In (xs (S n)) (options n (xs n)) /\ Q n (xs n) (xs (S n)).
Proof.
  intros Hfirst Hstep.
  pose (pick n (x : sig (P n)) := choose _ _ (Hstep n _ (proj2_sig x))).
  pose (xs := nat_rect (fun n => sig (P n)) (exist _ first Hfirst)
                (fun n x => exist _ _ (proj1 (proj2 (proj2_sig (pick n x)))))).
  exists (fun n => proj1_sig (xs n)). split; [reflexivity|]. intros n.
  destruct (proj2_sig (pick n (xs n))) as (? & _ & ?). split; [apply proj2_sig | now split].
Qed.

Lemma multiples_unbounded g w : 0 < g -> exists n, w < INR n * g.
Proof.
  intros Hg. destruct (archimed (w / g)) as [Hup _]. exists (Z.abs_nat (up (w / g))).
  rewrite INR_IZR_INZ. replace w with (w / g * g) at 1 by (field; lra).
  apply Rmult_lt_compat_r, (Rlt_le_trans _ _ _ Hup), IZR_le; [assumption | lia].
Qed.

Section Shrinking.
  Variables (alg : algorithm) (delta : R) (schedule : nat -> script).
  Variables (c : nat -> configuration (color alg)) (xs : nat -> state (color alg)).
  Variable ms : nat -> marks.

  Let bounded w n := within w (corners alg (c n)).

  Hypothesis Hdelta : 0 < delta.
  Hypothesis Hlooks : forall r n, exists k, (n <= k)%nat /\ In (r, Look) (schedule k).
  Hypothesis Htruthful : forall n w, bounded w n ->
    truthful alg delta w (fun r => In (r, Look) (schedule n)) (ms n)
      (xs n) (c n) (xs (S n)) (c (S n)).

  Lemma bounded_later w n k : bounded w n -> (n <= k)%nat -> bounded w k.
  Proof. intros H. induction 1 as [|k _ IH]; [assumption | now apply Htruthful]. Qed.

  Lemma halved_later w n r : bounded w n ->
    exists from, forall k, (from <= k)%nat -> bounded w k /\ halved alg w r (xs k) (c k).
  Proof.
    intros Hw. destruct (Hlooks r n) as (j & Hj & Hlook).
    apply (bounded_later _ _ j) in Hw; [|assumption]. exists (S j).
    induction 1 as [|k _ [IH ?]].
    - destruct (Htruthful j w Hw). auto.
    - destruct (Htruthful k w IH). auto.
  Qed.

  Definition eventually (cond : condition) : Prop :=
    exists from, forall n, (from <= n)%nat -> keeps cond (ms n) = true.

  Lemma narrow_never_short w n : bounded w n -> w < delta * delta -> eventually WithoutShort.
  Proof.
    intros Hw Hnarrow. exists n. intros k Hk%(bounded_later _ _ _ Hw).
    destruct (Htruthful k w Hk) as [_ Hshort _ _]. simpl.
    destruct (short (ms k)); [specialize (Hshort eq_refl); lra | reflexivity].
  Qed.

  Lemma wide_shrinks w n : bounded w n -> delta * delta <= w ->
    (exists k, bounded (w - gain delta) k) \/ eventually WithoutClosing.
  Proof.
    intros Hw Hwide.
    destruct (classic (exists k, bounded (w - gain delta) k)) as [|Hnever]; [auto|].
    destruct (halved_later w n A Hw) as [a Ha], (halved_later w n B Hw) as [b Hb].
    right. exists (a + b)%nat. intros k Hk.
    destruct (Ha k) as [Hbound ?], (Hb k) as [_ ?]; try lia.
    destruct (Htruthful k w Hbound) as [_ _ _ Hclosing]. simpl.
    destruct (closing (ms k)); [|reflexivity].
    destruct Hnever. exists (S k). apply Hclosing; auto. now intros [].
  Qed.

  Theorem short_or_closing_ends : eventually WithoutShort \/ eventually WithoutClosing.
  Proof.
    assert (Hgain : 0 < gain delta) by (unfold gain; nra).
    assert (H : forall rounds w n, bounded w n -> w < INR rounds * gain delta ->
                  eventually WithoutShort \/ eventually WithoutClosing).
    { induction rounds as [|rounds IH]; intros w n Hw Hsmall;
        (destruct (Rlt_le_dec w (delta * delta)) as [|Hwide]; [eauto using narrow_never_short|]).
      - simpl in Hsmall. nra.
      - destruct (wide_shrinks w n Hw Hwide) as [[k Hk]|]; [|auto].
        apply (IH _ k Hk). rewrite S_INR in Hsmall. lra. }
    destruct (within_exists (corners alg (c 0%nat))) as [w Hw].
    destruct (multiples_unbounded (gain delta) w Hgain) as [rounds ?]. eauto.
  Qed.
End Shrinking.

Lemma passes_ends {X} (sys : system X) cond schedule xs ms :
  Passes sys cond -> eventually ms cond -> In (xs 0%nat) (initial sys) -> fair schedule ->
  (forall n, In (schedule n) (allowed sys) /\
             In (ms n, xs (S n)) (successors sys (schedule n) (xs n))) ->
  exists n, gathered sys (xs n) = true.
Proof.
  intros Hpasses [from Hkept] Hinitial Hfair Hsteps.
  apply (Hpasses schedule xs from); try assumption; intros n; destruct (Hsteps n); split; eauto.
Qed.
