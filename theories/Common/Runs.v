(** Facts about the runs of Rendezvous.v that need no abstraction.

    Each is proved of one event, for every protocol, and then carried over to scripts and runs. *)

From Coq Require Import Lia List Lra Rbase R_sqrt.
From Rdvcert Require Import Definitions Rendezvous Schedules Geometry.
Import ListNotations.

Definition still {C} (p : point) (r : robot C) : Prop := position r = p /\ target r = p.

(** How many events come before the next Look. *)
Definition to_look (e : event) : nat :=
  match e with Look => 0 | End => 1 | Begin => 2 | Compute => 3 end.

Definition machines {C} : agent C * agent C -> configuration C := each machine.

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

Lemma distance_exists delta p q : (0 < delta)%R -> {d | at_a_distance delta p q d}.
Proof.
  intros Hdelta. exists (sqrt (squared_distance p q) / delta)%R. split.
  - apply Rmult_le_pos; [apply sqrt_pos | now apply Rlt_le, Rinv_0_lt_compat].
  - rewrite <- (sqrt_sqrt _ (distance_nonneg p q)) at 1. field. lra.
Qed.

Lemma no_distance delta p q d : (0 < delta)%R -> at_a_distance delta p q d -> d = 0%R <-> p = q.
Proof.
  intros Hdelta [Hd H]. split; intros ->.
  - rewrite !Rmult_0_l in H. apply Rplus_sqr_eq_0 in H as []. apply point_eq; lra.
  - rewrite distance_same in H. symmetry in H. apply Rsqr_0_uniq in H. nra.
Qed.

Section Runs.
  Variables (pr : protocol) (q : question (hue pr)) (delta : R).
  Notation agent := (agent (hue pr)).
  Notation does := (does pr q delta).
  Notation runs := (runs pr q delta).
  Notation advances := (advances pr q delta).

  Lemma found_on_its_way r p : found_at pr r p -> on_segment (position r) (target r) p.
  Proof. unfold found_at. destruct (phase r); auto; intros ->; apply on_segment_start. Qed.

  Lemma found_in_place r : found_at pr r (position r).
  Proof. unfold found_at. destruct (phase r); auto using on_segment_start. Qed.

  Lemma stops_at_target r : stops_at pr q delta r (target r).
  Proof. split; [apply on_segment_end | now left]. Qed.

  Lemma does_faulty e c c' :
    does e c c' -> faulty (fst c') = faulty (fst c) /\ faulty (snd c') = faulty (snd c).
  Proof. unfold Rendezvous.does. destruct halted; now intros []. Qed.

  (** * What stays true of both robots *)

  Record lasts (P : agent -> Prop) : Prop := {
    through_event : forall e c c', does e c c' -> both P c -> both P c';
    through_fault : forall c c', strikes pr q c c' -> both P c -> both P c'
  }.

  Lemma lasts_for_ever P schedule w n k :
    lasts P -> (forall k, advances (w k) (schedule k) (w (S k))) ->
    n <= k -> both P (snd (w n)) -> both P (snd (w k)).
  Proof.
    intros [Hevent Hfault] Hrun Hk H. induction Hk as [|k _ IH]; [exact H|].
    destruct (Hrun k) as [? ? ? ? ? _ Hs|? r ? ? Hs].
    - exact (script_keeps _ _ _ _ _ (fun _ => Hevent) Hs IH).
    - apply (both_view _ r), (Hfault _ _ Hs), both_view, IH.
  Qed.

  Lemma halting_lasts : lasts (fun x => halted pr q x = true).
  Proof.
    split.
    - unfold Rendezvous.does. intros e c c' Hdoes H. rewrite (proj1 H) in Hdoes. now destruct Hdoes.
    - intros c c' [? ? ? ? ? ? l] [Hme]. split; [|assumption].
      revert Hme. unfold halted. simpl. now destruct l, (faults q).
  Qed.

  (** Robots that rest at one point stay there. *)
  Lemma resting_lasts p : lasts (fun x => still p (machine x)).
  Proof.
    unfold still. split; unfold both.
    - unfold Rendezvous.does. intros e c c'. destruct halted; [now intros []|].
      intros [? ? ? ? ? ? f ? ? ? ? ? a H%found_on_its_way| | |? ? ? ? ? ? ? ? ? [H _]];
        simpl in *; auto; intros [[-> ->] [Hp Ht]]; rewrite ?Hp, ?Ht in H;
        apply on_segment_same in H as ->; auto.
      destruct f, a; simpl; rewrite ?along_same; auto.
    - intros c c' [? ? ? ? ? ? ? ? ? _ _ H%found_on_its_way]. simpl in *.
      intros [[-> ->] ?]. apply on_segment_same in H. auto.
  Qed.

  Definition at_rest (x : agent) : Prop :=
    origin (machine x) = position (machine x) /\ target (machine x) = position (machine x).

  Definition settled (x : agent) : Prop :=
    phase (machine x) = Look \/ life_of x <> Running \/ faulty x = true -> at_rest x.

  Lemma halted_at_rest x : settled x -> halted pr q x = true -> at_rest x.
  Proof.
    intros H Hhalted. apply H. right. unfold halted in Hhalted.
    destruct (life_of x); [|now left..]. now destruct (faults q); auto.
  Qed.

  Lemma settling_lasts : lasts settled.
  Proof.
    split; [|intros c c' [] [_ ?]; split; [now intros _ | assumption]].
    unfold Rendezvous.does. intros e c c' H [Hme Hother]. destruct halted eqn:E.
    - apply (halted_at_rest _ Hme) in E. destruct H. split; [now intros _ | assumption].
    - clear E.
      destruct H as [? ? ? ? ? ? f other there ? ? ? a Hfound%found_on_its_way|? ? ? ? ? l| |];
        split; try assumption; unfold settled, at_rest in *; simpl in *.
      + destruct Hme as [-> _]; [auto|]. destruct f, a; simpl; auto. now intros [|[|]].
      + intros [-> E]%Hother. rewrite E in *. now apply on_segment_same in Hfound.
      + intros [[=]|H]. apply Hme. right. destruct l; [assumption | now left..].
      + intros [[=]|H]. auto.
      + auto.
  Qed.

  Lemma begins_settled w : begins pr q delta w -> both settled (snd w).
  Proof.
    intros (a & b & -> & [Ha Ha'] & [Hb Hb'] & _). unfold both, settled, at_rest. simpl.
    intuition congruence.
  Qed.

  Lemma always_settled schedule w n : fair_run pr q delta schedule w -> both settled (snd (w n)).
  Proof.
    intros (H%begins_settled & Hrun & _).
    exact (lasts_for_ever _ _ _ 0 n settling_lasts Hrun (Nat.le_0_l _) H).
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
