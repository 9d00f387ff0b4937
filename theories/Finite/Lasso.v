(** The checker for lassos, sound for any transition system. *)

From Coq Require Import Arith Bool List PArith.
From Rdvcert Require Import Definitions Schedules System.
Import ListNotations.

Section Checker.
  Context {X : Type} (sys : system X).

  Definition same (x y : X) : bool := (key sys x =? key sys y)%positive.

  Definition check_step (cond : condition) (x : X) (s : script) (y : X) : bool :=
    negb (gathered sys x) && listed s (allowed sys) &&
    existsb (fun outcome => same (snd outcome) y && keeps cond (fst outcome)) (successors sys s x).

  Fixpoint check_path (cond : condition) (x : X) (p : list (script * X)) (last : X) : bool :=
    match p with
    | [] => same x last
    | (s, y) :: rest => check_step cond x s y && check_path cond y rest last
    end.

  Definition check_lasso (cond : condition) (first : X) (stem cycle : list (script * X)) : bool :=
    let knot := last (map snd stem) first in
    existsb (same first) (initial sys) && check_path AllSteps first stem knot &&
    check_path cond knot cycle knot && both_act (map fst cycle).

  Lemma same_eq x y : same x y = true -> x = y.
  Proof. intros H%Pos.eqb_eq. exact (key_injective sys _ _ H). Qed.

  Definition step_apart cond x s y : Prop := gathered sys x = false /\ step sys cond x s y.

  Lemma check_path_sound cond p last : forall x,
    check_path cond x p last = true -> path (step_apart cond) x p last.
  Proof.
    induction p as [|[s y] rest IH]; intros x; [apply same_eq|].
    intros [[[Hx%negb_true_iff Hs%listed_in]%andb_prop Hy]%andb_prop Hrest%IH]%andb_prop.
    apply existsb_exists in Hy as ([m y'] & Hin & [<-%same_eq Hm]%andb_prop).
    repeat split; eauto.
  Qed.

  Theorem check_lasso_sound cond first stem cycle :
    check_lasso cond first stem cycle = true -> ~ Passes sys cond.
  Proof.
    intros [[[Hfirst Hstem]%andb_prop Hcycle]%andb_prop Hboth]%andb_prop Hpasses.
    apply existsb_exists in Hfirst as (x & Hinitial & <-%same_eq).
    apply check_path_sound in Hstem, Hcycle.
    edestruct (join_rounds _ (fun _ => _) (fun _ => cycle) (fun _ => Hcycle) (fun _ => Hboth))
      as (laps & ys & E & Hfair & Hlaps & _).
    destruct (path_before (step_apart AllSteps) (ys 0) laps ys stem) with (first := first)
      as (schedule & xs & (<- & ? & Hrun) & Hlater); [|now rewrite E|].
    { do 2 (split; [easy|]). intros n.
      destruct (Hlaps n) as (? & ? & m & ? & _). repeat split; eauto. }
    destruct (Hpasses schedule xs (length stem)) as [n Hn]; try assumption; [apply Hrun | |].
    - intros n (k & -> & _)%Nat.le_exists_sub. rewrite (Nat.add_comm k), <- Nat.add_succ_r.
      rewrite !(proj1 (Hlater _)), (proj2 (Hlater _)). apply Hlaps.
    - destruct (Hrun n). congruence.
  Qed.
End Checker.
