(** Facts about the runs of Rendezvous.v that need no abstraction. *)

From Coq Require Import Lia List Rbase.
From Rdvcert Require Import Definitions Rendezvous Schedules Geometry.
Import ListNotations.

Definition both {X} (P : X -> Prop) (c : X * X) : Prop := P (fst c) /\ P (snd c).

Lemma both_view {X} (P : X -> Prop) r c : both P (view r c) <-> both P c.
Proof. destruct r; unfold both; simpl; tauto. Qed.

Definition still {C} (p : point) (r : robot C) : Prop := position r = p /\ target r = p.

(** How many events come before the next Look. *)
Definition to_look (e : event) : nat :=
  match e with Look => 0 | End => 1 | Begin => 2 | Compute => 3 end.

Definition machines {C} (c : agent C * agent C) : configuration C :=
  (machine (fst c), machine (snd c)).

Lemma machines_view {C} r (c : agent C * agent C) : machines (view r c) = view r (machines c).
Proof. now destruct r. Qed.

Theorem fails_does_not_solve pr q : Fails pr q -> ~ Solves pr q.
Proof.
  intros Hfails Hsolves. destruct (Hfails 1%R Rlt_0_1) as (schedule & w & Hrun & []).
  exact (Hsolves _ _ _ Rlt_0_1 Hrun).
Qed.

Lemma offered_offers {C} (q : question C) m s m' :
  In (s, m') (offered q m) -> In (s, fst m') (offers (scheduled_by q) (fst m)).
Proof.
  intros ([s' state] & Hin & H)%in_flat_map. destruct (bound q).
  - destruct rows_after, andb; [|contradiction]. now destruct H as [[= <- <-]|[]].
  - now destruct H as [[= <- <-]|[]].
Qed.

Section Runs.
  Variables (pr : protocol) (q : question (hue pr)) (delta : R).
  Notation agent := (agent (hue pr)).
  Notation does := (does pr q delta).
  Notation runs := (runs pr q delta).
  Notation advances := (advances pr q delta).

  Lemma found_on_its_way r p : found_at pr r p -> on_segment (position r) (target r) p.
  Proof. unfold found_at. destruct (phase r); auto; intros ->; apply on_segment_start. Qed.

  (** * Robots that rest at one point stay there *)

  Let rests p (x : agent) := still p (machine x).

  Lemma does_rest p e c c' : does e c c' -> both (rests p) c -> both (rests p) c'.
  Proof.
    unfold Rendezvous.does, both, rests, still. destruct halted; [now intros []|].
    intros [? ? ? ? ? ? f ? ? ? ? ? a H%found_on_its_way| | |? ? ? ? ? ? ? ? ? [H _]];
      simpl in *; auto; intros [[-> ->] [Hp Ht]]; rewrite ?Hp, ?Ht in H;
      apply on_segment_same in H as ->; auto.
    destruct f, a; simpl; rewrite ?along_same; auto.
  Qed.

  Lemma runs_rest p s : forall c c', runs s c c' -> both (rests p) c -> both (rests p) c'.
  Proof.
    induction s as [|[r e] s IH]; intros c c'; [now intros ->|].
    intros (mid & Hdoes & Hrest) H. apply (IH mid); [assumption|].
    apply (both_view _ r), (does_rest _ _ _ _ Hdoes), both_view, H.
  Qed.

  Lemma strikes_rest p c c' : strikes pr q c c' -> both (rests p) c -> both (rests p) c'.
  Proof.
    unfold both, rests, still. intros [? ? ? ? ? ? ? ? ? _ _ H%found_on_its_way]. simpl in *.
    intros [[-> ->] ?]. apply on_segment_same in H. auto.
  Qed.

  Lemma resting_meet schedule w p n :
    (forall k, advances (w k) (schedule k) (w (S k))) -> both (still p) (machines (snd (w n))) ->
    meet (fun k => machines (snd (w k))).
  Proof.
    intros Hrun H. exists p, n. intros k Hk.
    enough (both (rests p) (snd (w k))) as [[] []] by auto.
    induction Hk as [|k _ IH]; [exact H|]. destruct (Hrun k) as [? ? ? ? ? _ Hs|? r ? ? Hs].
    - exact (runs_rest _ _ _ _ Hs IH).
    - apply (both_view _ r), (strikes_rest _ _ _ Hs), both_view, IH.
  Qed.

  (** * Each robot looks again and again *)

  Definition phases_of (c : agent * agent) : event * event :=
    (phase (machine (fst c)), phase (machine (snd c))).

  Lemma does_phases e c c' :
    does e c c' -> fst (phases_of c) = e /\ phases_of c' = (next_event e, snd (phases_of c)).
  Proof. unfold Rendezvous.does. destruct halted; now intros []. Qed.

  Lemma strikes_phases r c c' : strikes pr q (view r c) (view r c') -> phases_of c' = phases_of c.
  Proof. destruct c, c', r; simpl; now inversion 1. Qed.

  Let delay r c := to_look (fst (view r (phases_of c))).

  Lemma runs_delay r s : forall c c', runs s c c' ->
    In (r, Look) s \/ delay r c' < delay r c \/ (acts r s = false /\ delay r c' = delay r c).
  Proof.
    induction s as [|[r' e] s IH]; intros c c'; [intros ->; auto|].
    intros (mid & Hdoes%does_phases & [|Hrest]%IH); simpl; [auto|].
    assert (H : if name_eq_dec r' r then e = Look \/ delay r mid < delay r c
                else delay r mid = delay r c).
    { unfold delay. destruct r, r'; simpl in *; destruct Hdoes as [He [= Hmine Hother]];
        rewrite ?Hmine, ?Hother, ?He; destruct e; simpl; auto. }
    destruct name_eq_dec as [->|]; [|rewrite <- H; auto].
    destruct H as [->|]; [auto | right; left; lia].
  Qed.

  Lemma run_looks_again schedule w r n :
    (forall k, advances (w k) (schedule k) (w (S k))) -> fair schedule ->
    exists k, n <= k /\ In (r, Look) (schedule k).
  Proof.
    intros Hrun Hfair.
    apply (fair_descent schedule _ (fun k d r' => n <= k /\ r' = r /\ d = delay r (snd (w k))))
      with (rank := delay r (snd (w n))) (n := n) (r := r); auto.
    intros k ? ? (Hk & -> & ->). specialize (Hrun k). remember (schedule k) as s eqn:E.
    destruct Hrun as [? ? ? ? ? _ Hs|? r' ? ? Hs%strikes_phases].
    - destruct (runs_delay r _ _ _ Hs) as [|[|[]]]; subst.
      + left. now exists k.
      + right. left. do 2 eexists. split; [eassumption | auto].
      + right. right. auto.
    - unfold delay. simpl. rewrite Hs. auto 6.
  Qed.
End Runs.
