(** Facts about real executions that need no abstraction. *)

From Coq Require Import Lia List Rbase.
From Rdvcert Require Import Definitions Schedules Geometry Runs.
Import ListNotations.

Section Executions.
  Variables (alg : algorithm) (sched : scheduler) (mv : moves) (delta : R).
  Notation act := (act alg sched mv delta).
  Notation performs := (performs alg sched mv delta).
  Notation execution := (execution alg sched mv delta).

  Lemma may_be_at_segment r p : may_be_at alg r p -> on_segment (position r) (target r) p.
  Proof. unfold may_be_at. destruct (phase r); auto; intros ->; apply on_segment_start. Qed.

  Lemma act_still p e c c' : act e c c' -> both (still p) c -> both (still p) c'.
  Proof.
    unfold both, still.
    intros [? ? ? ? ? ? ? ? ? ? ? H%may_be_at_segment| | |? ? ? ? ? ? ? [H _]]; simpl in *; auto;
      intros [[-> ->] [Hp Ht]]; rewrite ?Hp, ?Ht in H; apply on_segment_same in H as ->;
      rewrite ?destination_same; auto.
  Qed.

  Lemma performs_still p s : forall c c', performs s c c' -> both (still p) c -> both (still p) c'.
  Proof.
    induction s as [|[r e] s IH]; intros c c'; [now intros ->|].
    intros (mid & Hact & Hrest) H. apply (IH mid); [assumption|].
    apply (both_view _ r), (act_still _ _ _ _ Hact), both_view, H.
  Qed.

  (** Robots that rest at one point stay there. *)
  Lemma still_meet schedule c p n : execution schedule c -> both (still p) (c n) -> meet c.
  Proof.
    intros Hexec H. exists p, n. intros k Hk.
    enough (both (still p) (c k)) as [[] []] by auto.
    induction Hk as [|k _ IH]; [assumption|]. exact (performs_still _ _ _ _ (proj2 (Hexec k)) IH).
  Qed.

  Definition wait (r : name) (c : configuration (color alg)) : nat :=
    to_look (phase (fst (view r c))).

  Lemma act_wait r r' e c c' :
    act e (view r' c) (view r' c') ->
    if name_eq_dec r' r then e = Look \/ wait r c' < wait r c else wait r c' = wait r c.
  Proof.
    unfold wait. destruct c, c', r, r'; simpl; inversion 1; simpl; auto.
  Qed.

  Lemma performs_wait r s : forall c c', performs s c c' ->
    In (r, Look) s \/ wait r c' < wait r c \/ (acts r s = false /\ wait r c' = wait r c).
  Proof.
    induction s as [|[r' e] s IH]; intros c c'; [intros ->; auto|].
    intros (mid & Hact%(act_wait r) & [|Hrest]%IH); simpl; [auto|].
    destruct name_eq_dec as [->|]; [|rewrite <- Hact; auto].
    destruct Hact as [->|]; [auto | right; left; lia].
  Qed.

  Lemma looks_again schedule c r n :
    execution schedule c -> fair schedule -> exists k, n <= k /\ In (r, Look) (schedule k).
  Proof.
    intros Hexec Hfair.
    apply (fair_descent schedule _ (fun k rank r' => n <= k /\ r' = r /\ rank = wait r (c k)))
      with (rank := wait r (c n)) (n := n) (r := r); auto.
    intros k ? ? (Hk & -> & ->).
    destruct (performs_wait r _ _ _ (proj2 (Hexec k))) as [|[|[]]].
    - left. now exists k.
    - right. left. exists (wait r (c (S k))), r. auto.
    - right. right. auto.
  Qed.
End Executions.
