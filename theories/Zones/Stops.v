(** Robots that know, from their Look on, where they will stop.

    Given the stops after a script, this file recalls those before it. They must follow from the
    worlds between the steps, and not from what happens inside one, as no choice axiom is at hand
    to fix that. So a script may hold only one End of each robot. *)

From Coq Require Import Bool List Rdefinitions.
From Rdvcert Require Import Definitions Rendezvous OwnFrames Schedules Geometry Runs.
Import ListNotations.

Fixpoint ends (r : name) (s : script) : bool :=
  match r, s with
  | _, [] => false
  | A, (A, End) :: _ | B, (B, End) :: _ => true
  | _, _ :: rest => ends r rest
  end.

Fixpoint ends_once (s : script) : bool :=
  match s with
  | [] => true
  | (r, End) :: rest => negb (ends r rest) && ends_once rest
  | _ :: rest => ends_once rest
  end.

Section Knowing.
  Variables (fp : framed_protocol) (q : question (tint fp)) (delta : R) (frames : name -> frame).
  Notation pr := (on_side fp Coincident).
  Notation agent := (agent (tint fp)).
  Notation stops_at := (stops_at pr q delta).
  Notation at_rest := (at_rest pr).
  Notation settled := (settled pr).
  Notation does := (framed_does fp q delta frames).
  Notation runs := (framed_runs fp q delta frames).

  (** * Robots that know their stop *)

  Definition seer : Type := agent * point.

  Definition sure (x : seer) : Prop := settled (fst x) /\ stops_at (machine (fst x)) (snd x).

  (** The stop is new after a Look, and is reached at the End. *)
  Definition does_knowing (r : name) (e : event) (c c' : seer * seer) : Prop :=
    does r e (each fst c) (each fst c') /\ both sure c /\ both sure c' /\
    snd (snd c') = snd (snd c) /\
    match e with
    | Look => True
    | End => snd (fst c) = origin (machine (fst (fst c')))
    | _ => snd (fst c') = snd (fst c)
    end.

  Definition runs_knowing := carries_out does_knowing.

  Definition strikes_knowing (c c' : seer * seer) : Prop :=
    strikes pr q (each fst c) (each fst c') /\ both sure c' /\
    snd (fst c) = target (machine (fst (fst c))) /\ snd (snd c') = snd (snd c).

  Inductive advances_knowing : memory * (seer * seer) -> script -> memory * (seer * seer) -> Prop :=
  | knowing_script m s m' c c' :
      In (s, m') (offered q m) -> runs_knowing s c c' -> advances_knowing (m, c) s (m', c')
  | knowing_fault m r c c' :
      strikes_knowing (view r c) (view r c') -> advances_knowing (m, c) [] (m, c').

  Lemma sure_of_target x : settled x -> sure (x, target (machine x)).
  Proof. split; [assumption | apply stops_at_target]. Qed.

  Lemma sure_at_rest x stop : sure (x, stop) -> at_rest x -> stop = position (machine x).
  Proof. intros (_ & H & _) [_ E]. simpl in H, E. rewrite E in H. now apply on_segment_same. Qed.

  (** * One step, backward *)

  (** The stop before a step, if that does not depend on the stop after it. *)
  Definition told (ending : bool) (x x' : agent) : option point :=
    match phase (machine x) with
    | Look => Some (target (machine x))
    | _ => if ending then Some (origin (machine x'))
           else if faulty x' && negb (faulty x) then Some (target (machine x)) else None
    end.

  Definition recall (ending : bool) (x : agent) (later : seer) : seer :=
    (x, match told ending x (fst later) with Some stop => stop | None => snd later end).

  (** All that can happen to a robot without its End. *)
  Definition goes_on (x x' : agent) : Prop :=
    origin (machine x') = origin (machine x) /\
    (phase (machine x) <> Look ->
     phase (machine x') <> Look /\ target (machine x') = target (machine x)).

  Lemma does_keeps r e c c' :
    does r e c c' -> (e <> End -> goes_on (fst c) (fst c')) /\ goes_on (snd c) (snd c').
  Proof.
    unfold framed_does, Rendezvous.does, goes_on.
    destruct halted; [intros [[]] | intros []]; simpl; repeat split; congruence.
  Qed.

  Lemma runs_keep r s : forall c c', runs s c c' ->
    faulty (fst (view r c')) = faulty (fst (view r c)) /\
    (ends r s = false -> goes_on (fst (view r c)) (fst (view r c'))).
  Proof.
    induction s as [|[r' e] s IH]; intros c c'; [now intros ->|].
    intros (mid & Hdoes & [? Hrest]%IH).
    destruct (does_keeps _ _ _ _ Hdoes) as [Hme Hother], (does_faulty _ _ _ _ _ _ Hdoes).
    split; [destruct r, r'; simpl in *; congruence|]. intros Hends.
    assert (Hfirst : ends r s = false /\ goes_on (fst (view r c)) (fst (view r mid)))
      by (destruct r, r'; simpl in *; auto; destruct e;
          (discriminate Hends || (split; [exact Hends | apply Hme; discriminate]))).
    clear - Hfirst Hrest. unfold goes_on in *. intuition congruence.
  Qed.

  Lemma does_recalled r e x y x' y' last_x last_y ending ending_y :
    does r e (x, y) (x', y') -> both settled (x, y) ->
    faulty (fst last_x) = faulty x' ->
    (e = End -> origin (machine (fst last_x)) = origin (machine x')) ->
    let after := (recall ending x' last_x, recall ending_y y' last_y) in
    both sure after ->
    does_knowing r e
      (recall (match e with End => true | _ => ending end) x last_x, recall ending_y y last_y)
      after.
  Proof.
    intros H [Hx Hy] Hfaulty Horigin after Hafter. split; [exact H|].
    unfold framed_does in H. set (seen_on := side_in _ _ _) in H. clearbody seen_on.
    assert (Hsame : snd (recall ending_y y' last_y) = snd (recall ending_y y last_y)).
    { revert H. unfold Rendezvous.does. destruct halted; inversion 1; reflexivity. }
    enough (both sure (recall (match e with End => true | _ => ending end) x last_x,
                       (y, snd (recall ending_y y' last_y))) /\ _) as [Hsure Hrest]
      by (rewrite Hsame in Hsure; exact (conj Hsure (conj Hafter (conj Hsame Hrest)))).
    destruct Hafter as [[_ Hx'] [_ Hy']]. unfold both, sure. subst after. cbn [fst snd] in *.
    generalize dependent (snd (recall ending_y y' last_y)). intros stop Hy' _.
    assert (Htarget : stops_at (machine x) (target (machine x))) by now apply sure_of_target.
    unfold Rendezvous.does in H. cbn [fst] in H. destruct halted eqn:Hhalted.
    - destruct (halted_at_rest pr _ _ Hx Hhalted) as [Ho Ht]. inversion H; subst. simpl in Ho, Ht.
      subst. destruct e; cbn in *; rewrite ?Horigin by easy; auto.
    - inversion H as [? ? ? ? ? ? ? ? ? ? ? ? ? Hfound%found_on_its_way| | |]; subst;
        cbn in *; rewrite ?Horigin by easy; auto.
      destruct Hy' as [Hon Hfar]. repeat (split; auto). exact (on_segment_trans _ _ _ _ Hfound Hon).
  Qed.

  Definition recall_both (s : script) (c : agent * agent) (later : seer * seer) : seer * seer :=
    (recall (ends A s) (fst c) (fst later), recall (ends B s) (snd c) (snd later)).

  Lemma recall_nothing x : sure x -> recall false (fst x) x = x.
  Proof.
    destruct x as [x stop]. intros H. unfold recall, told. simpl. rewrite andb_negb_r.
    destruct phase eqn:E; try reflexivity. assert (Hrest : at_rest x) by (apply H; auto).
    f_equal. rewrite (sure_at_rest _ _ H Hrest). apply Hrest.
  Qed.

  Lemma runs_recalled later s : both sure later -> forall c,
    ends_once s = true -> runs s c (each fst later) -> both settled c ->
    both sure (recall_both s c later) /\ runs_knowing s (recall_both s c later) later.
  Proof.
    intros Hlater. induction s as [|[r e] s IH]; intros c Honce.
    - intros <- _. unfold recall_both. simpl. rewrite !recall_nothing by apply Hlater.
      now destruct later.
    - intros (mid & H & Hrest) Hc. apply (both_view _ r) in Hc.
      assert (Hs : ends_once s = true /\ (e = End -> ends r s = false))
        by (destruct e; try easy; now apply andb_prop in Honce as [?%negb_true_iff ?]).
      apply (through_event _ _ _ _ (settling_lasts _ _ _) _ _ _ H) in Hc as Hmid.
      destruct (IH mid) as [Hsure Hknowing]; [easy | easy | now apply (both_view _ r)|].
      destruct (runs_keep r _ _ _ Hrest) as [Hfaulty Hon]. apply (both_view _ r) in Hsure.
      enough (Hdoes : does_knowing r e (view r (recall_both ((r, e) :: s) c later))
                        (view r (recall_both s mid later)))
        by (split; [apply (both_view _ r), Hdoes | simpl; eauto]).
      destruct c, mid, r; apply does_recalled; try assumption; intros E; apply Hon, Hs, E.
  Qed.
End Knowing.
