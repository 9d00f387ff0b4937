(** The checker for rankings, sound for any transition system. *)

From Coq Require Import Bool FMapPositive Lia List NArith.
From Rdvcert Require Import Definitions Schedules System.

Definition indexed {X} (key_of : X -> positive) : list X -> PositiveMap.t X :=
  fold_right (fun x => PositiveMap.add (key_of x) x) (PositiveMap.empty X).

Lemma indexed_in {X} key_of l k (x : X) :
  PositiveMap.find k (indexed key_of l) = Some x -> In x l /\ key_of x = k.
Proof.
  induction l as [|y l IH]; simpl; [now rewrite PositiveMap.gempty|].
  rewrite PositiveMapAdditionalFacts.gsspec. destruct PositiveMap.E.eq_dec; intuition congruence.
Qed.

(** A number, and the helpful robot. *)
Definition rank : Type := N * name.

Section Checker.
  Context {X : Type} (sys : system X) (cond : condition) (ranking : list (X * rank)).

  Definition table : PositiveMap.t (X * rank) := indexed (fun entry => key sys (fst entry)) ranking.

  Definition descends (before : rank) (s : script) (after : rank) : bool :=
    match (fst after ?= fst before)%N with
    | Lt => true
    | Eq => if name_eq_dec (snd after) (snd before) then negb (acts (snd before) s) else false
    | Gt => false
    end.

  (** The state is gathered, or has a rank that passes the test. *)
  Definition covered (t : PositiveMap.t (X * rank)) (test : rank -> bool) (x : X) : bool :=
    if gathered sys x then true
    else match PositiveMap.find (key sys x) t with Some (_, r) => test r | None => false end.

  Definition check_entry t (entry : X * rank) : bool :=
    forallb (fun s =>
      forallb (fun outcome =>
        covered t (fun r => implb (keeps cond (fst outcome)) (descends (snd entry) s r))
          (snd outcome))
        (successors sys s (fst entry)))
      (allowed sys).

  Definition check_ranking : bool :=
    let t := table in
    forallb (covered t (fun _ => true)) (initial sys) && forallb (check_entry t) ranking.

  Lemma covered_spec test x :
    covered table test x = true ->
    gathered sys x = true \/ exists r, In (x, r) ranking /\ test r = true.
  Proof.
    unfold covered. destruct gathered; [auto|].
    destruct PositiveMap.find as [[y r]|] eqn:E; [|discriminate].
    apply indexed_in in E as [? <-%key_injective]. eauto.
  Qed.

  Lemma checked_step x r s m y :
    check_ranking = true -> In (x, r) ranking ->
    In s (allowed sys) -> In (m, y) (successors sys s x) ->
    gathered sys y = true \/
    exists r', In (y, r') ranking /\ implb (keeps cond m) (descends r s r') = true.
  Proof.
    intros [_ H]%andb_prop Hx Hs Hy.
    eapply forallb_forall in H; [|exact Hx].
    eapply forallb_forall in H; [|exact Hs].
    eapply forallb_forall in H; [|exact Hy].
    exact (covered_spec _ _ H).
  Qed.

  Theorem check_ranking_sound : check_ranking = true -> Passes sys cond.
  Proof.
    intros Hcheck schedule xs from Hinitial Hrun Hkept Hfair.
    assert (Hranked : forall n, (exists k, gathered sys (xs k) = true) \/
                                exists r, In (xs n, r) ranking).
    { induction n as [|n [|[r Hr]]]; [|auto|].
      - apply andb_prop in Hcheck as [H _]. eapply forallb_forall in H; [|exact Hinitial].
        destruct (covered_spec _ _ H) as [|(r & ? & _)]; eauto.
      - destruct (Hrun n) as (Hs & m & Hy & _).
        destruct (checked_step _ _ _ _ _ Hcheck Hr Hs Hy) as [|(r' & ? & _)]; eauto. }
    destruct (Hranked from) as [|[[number helpful] Hfrom]]; [assumption|].
    apply (fair_descent schedule _ (fun n k r => from <= n /\ In (xs n, (N.of_nat k, r)) ranking))
      with (rank := N.to_nat number) (n := from) (r := helpful);
      [assumption | | now rewrite N2Nat.id].
    intros n k r [Hn Hr]. destruct (Hkept n Hn) as (Hs & m & Hy & Hm).
    destruct (checked_step _ _ _ _ _ Hcheck Hr Hs Hy) as [|([k' r'] & Hr' & H)]; [eauto|right].
    rewrite Hm in H. unfold descends in H. simpl in H.
    destruct (N.compare_spec k' (N.of_nat k)) as [->| |]; [right | left | discriminate].
    - destruct name_eq_dec as [->|]; [|discriminate]. apply negb_true_iff in H. auto.
    - exists (N.to_nat k'), r'. rewrite N2Nat.id. split; [lia | auto].
  Qed.
End Checker.

(** A ranking as a certificate gives it: a rank for each listed state, in order. *)
Definition check_ranks {X} (sys : system X) cond (states : list X) (ranks : list rank) : bool :=
  check_ranking sys cond (combine states ranks).
