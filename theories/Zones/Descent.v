(** Lexicographic ranks of real numbers cannot descend for ever in a fair run.

    A part that is never negative and never rises can fall by 1 only so often. Then the next part
    takes over, and after the last one the helpful robot, which fairness makes act. *)

From Coq Require Import List Lra RIneq.
From Rdvcert Require Import Definitions Schedules Geometry.
Local Open Scope R_scope.

(** One of the first [depth] parts falls by 1 or more, and none before it rises. Or none of them
    rises, and [level] holds. A part that is missing is 0. *)
Fixpoint descends (depth : nat) (old new : list R) (level : Prop) : Prop :=
  match depth with
  | O => level
  | S depth =>
    hd 0 new + 1 <= hd 0 old \/ hd 0 new <= hd 0 old /\ descends depth (tl old) (tl new) level
  end.

Theorem no_endless_descent schedule depth : fair schedule ->
  forall (goal : Prop) (holds : nat -> list R -> name -> Prop),
  (forall n rank r, holds n rank r -> Forall (Rle 0) rank) ->
  (forall n rank r, holds n rank r ->
     goal \/ exists rank' r', holds (S n) rank' r' /\
               descends depth rank rank' (r' = r /\ acts r (schedule n) = false)) ->
  forall n rank r, holds n rank r -> goal.
Proof.
  intros Hfair. induction depth as [|depth IH]; intros goal holds Hnonnegative Hstep n rank r H.
  - refine (fair_descent _ goal (fun n _ r => exists rank, holds n rank r) Hfair _ O n r _);
      [|eauto].
    intros k ? r' [rank' [|(? & ? & ? & -> & ?)]%Hstep]; eauto 6.
  - generalize (Rle_refl (hd 0 rank)). generalize (hd 0 rank) at 2. intros most. revert n rank r H.
    pattern most. apply (real_descent 1); [lra|]. clear most. intros most IHmost n rank r H Hmost.
    assert (0 <= most) by (destruct (Hnonnegative _ _ _ H); simpl in Hmost; lra).
    apply (IH goal (fun n rest r =>
             exists rank, holds n rank r /\ hd 0 rank <= most /\ rest = tl rank))
      with n (tl rank) r; [| |eauto].
    + intros ? ? ? (? & []%Hnonnegative & _ & ->); simpl; auto.
    + intros k ? r' (old & [|(new & r'' & Hnew & [|[]])]%Hstep & ? & ->); [auto|left|right].
      * apply IHmost with (2 := Hnew); lra.
      * exists (tl new), r''. split; [|assumption]. exists new. repeat split; [assumption | lra].
Qed.
