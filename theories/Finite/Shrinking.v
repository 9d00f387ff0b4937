(** Why the two conditions of the sound abstraction are enough.

    Let W bound the squared distances among both robots' origins and targets. New ones lie in the
    convex hull of the old ones, so W stays a bound for ever. A fault stops a robot inside the hull.

    - If W is below [delta] squared, no move can be cut short.
    - Otherwise, wait until both robots have looked again. From then on, a robot that means to go at
      most halfway has its target within half the root of W of its origin. A closing step takes the
      other robot toward it, at least halfway or at least [delta], and 3/8 of [delta] squared can be
      taken off W.

    So either the short steps or the closing steps come to an end. *)

From Coq Require Import Classical_Prop ClassicalDedekindReals Lia List Lra Rbase.
From Rdvcert Require Import Definitions Rendezvous System Abstraction Geometry Tracking.
Local Open Scope R_scope.

(** Choice from a finite list follows from the axioms of the real numbers. *)
Lemma choose {X} (l : list X) (P : X -> Prop) : (exists x, In x l /\ P x) -> sig P.
Proof.
  induction l as [|y l IH]; intros H; [exfalso; now destruct H|].
  destruct (sig_not_dec (P y)) as [Hy%NNPP|Hy]; [now exists y|].
  apply IH. destruct H as (x & [->|] & ?); [contradiction | eauto].
Qed.

Section Shrinking.
  Variables (pr : protocol) (delta : R) (schedule : nat -> script).
  Variables (c : nat -> agent (hue pr) * agent (hue pr)) (xs : nat -> state (hue pr)).
  Variable ms : nat -> marks.

  Let bounded w n := within w (corners pr (c n)).

  Hypothesis Hdelta : 0 < delta.
  Hypothesis Hlooks : forall r n, exists k, (n <= k)%nat /\ In (r, Look) (schedule k).
  Hypothesis Htruthful : forall n w, bounded w n ->
    truthful pr delta w (fun r => In (r, Look) (schedule n)) (ms n)
      (xs n) (c n) (xs (S n)) (c (S n)).

  Lemma bounded_later w n k : bounded w n -> (n <= k)%nat -> bounded w k.
  Proof. intros H. induction 1 as [|k _ IH]; [assumption | now apply Htruthful]. Qed.

  Lemma halved_later w n r : bounded w n ->
    exists from, forall k, (from <= k)%nat -> bounded w k /\ halved pr w r (xs k) (c k).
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
    destruct (within_exists (corners pr (c 0%nat))) as [w Hw]. revert Hw. generalize 0%nat.
    pattern w. apply (real_descent (gain delta)); [unfold gain; nra|]. clear w. intros w IH n Hw.
    destruct (Rlt_le_dec w (delta * delta)) as [|Hwide]; [eauto using narrow_never_short|].
    destruct (wide_shrinks w n Hw Hwide) as [[k Hk]|]; [apply IH with (2 := Hk); nra | auto].
  Qed.
End Shrinking.
