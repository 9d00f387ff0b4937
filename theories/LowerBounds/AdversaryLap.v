(** A lap that AdversaryCheck.v accepts is a path of real robots, whatever the protocol. *)

From Coq Require Import Arith Bool List Lra QArith_base Qreals Qreduction Rbase.
From Rdvcert Require Import Definitions Rendezvous Kinds Schedules Geometry Runs AdversaryCheck.
Import ListNotations.
Local Open Scope R_scope.

Definition has_sight (sees : sight) (pr : protocol) : Prop :=
  match sees with SeesBoth => True | SeesOther => External pr | SeesItself => Internal pr end.

(** * The chain of rules that fire while every Look sees color [c] *)

Section Chain.
  Variables (pr : protocol) (c : hue pr).

  Fixpoint chain_color (k : nat) : hue pr :=
    match k with O => c | S k => fst (decision pr (chain_color k) c 1) end.

  (** Read off at distance 1, so that no choice is needed. *)
  Definition chain_fraction (k : nat) : option R :=
    match snd (decision pr (chain_color k) c 1) with Move l => Some l | Terminate => None end.

  Lemma external_repeats k : External pr -> decision pr (chain_color k) c 1 = decision pr c c 1.
  Proof.
    intros H. destruct (H c 1) as (set & a & E). induction k as [|k IH]; [reflexivity|].
    simpl. rewrite IH, !E. now destruct set.
  Qed.

  Lemma chain_decides sees allowed k seen d :
    has_sight sees pr -> Blind allowed pr -> 0 < d -> seen = c \/ sees = SeesItself ->
    let rule := rule_for sees k in
    decision pr (chain_color k) seen d =
      (chain_color (S rule), by_fraction (chain_fraction rule) d).
  Proof.
    intros Hsight Hblind Hd Hseen rule.
    replace (decision pr (chain_color k) seen d) with (decision pr (chain_color k) c d)
      by (destruct Hseen as [-> | ->]; [reflexivity | apply Hsight]).
    assert (Hrule : decision pr (chain_color rule) c 1 = decision pr (chain_color k) c 1)
      by (destruct sees; try reflexivity; symmetry; now apply external_repeats).
    destruct (Hblind (chain_color k) c) as (c' & f & _ & E).
    unfold chain_fraction. simpl. rewrite Hrule, !E by lra.
    destruct f; simpl; now rewrite ?Rmult_1_r.
  Qed.
End Chain.

(** * Linear terms *)

Definition value (x : R) (u : linear) : R := Q2R (fst u) + Q2R (snd u) * x.

Lemma Q2R_zero : Q2R 0 = 0.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma Q2R_one : Q2R 1 = 1.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma Qeq_bool_real a b : if Qeq_bool a b then Q2R a = Q2R b else Q2R a <> Q2R b.
Proof.
  destruct Qeq_bool eqn:E; [now apply Qeq_eqR, Qeq_bool_eq|].
  intros H%eqR_Qeq. now apply Qeq_bool_neq in E.
Qed.

Ltac compare_rationals :=
  match goal with |- context [Qeq_bool ?a ?b] =>
    generalize (Qeq_bool_real a b); destruct (Qeq_bool a b);
    repeat rewrite ?Q2R_plus, ?Q2R_mult, ?Q2R_minus, ?Q2R_zero; intro
  end.

Lemma linear_eqb_value x u v : linear_eqb u v = true -> value x u = value x v.
Proof. unfold linear_eqb, value. do 2 compare_rationals; simpl; congruence. Qed.

Lemma partway_value x u v f t :
  partway u v f = Some t -> value x t = value x u + value x f * (value x v - value x u).
Proof.
  unfold partway. compare_rationals; [|discriminate].
  intros <-%(f_equal (fun o => match o with Some y => y | None => t end)). unfold value.
  cbn [fst snd]. rewrite !(Qeq_eqR _ _ (Qred_correct _)).
  repeat rewrite ?Q2R_plus, ?Q2R_mult, ?Q2R_minus.
  apply (f_equal (Rmult (x * x))) in H. lra.
Qed.

Lemma differ_value x unless u v :
  option_map Q2R unless <> Some x -> differ unless u v = true -> value x u <> value x v.
Proof.
  intros Hx. unfold differ, value. compare_rationals.
  - compare_rationals; [discriminate | nra].
  - destruct unless as [w|]; [|discriminate]. compare_rationals; [|discriminate].
    intros _ E. apply Hx. simpl. f_equal. apply Rmult_eq_reg_l with (2 := H). lra.
Qed.

(** * Laps *)

Definition separated (delta : R) (p p' : point) : Prop :=
  exists d, 0 < d /\ at_a_distance delta p p' d.

Lemma separated_along delta p p' s t :
  separated delta p p' -> s <> t -> separated delta (along p p' s) (along p p' t).
Proof.
  intros (d & Hd & _ & E) Hne.
  assert (exists g, 0 < g /\ g * g = (t - s) * (t - s)) as (g & Hg & Eg)
    by (destruct (Rlt_dec s t); [exists (t - s) | exists (s - t)]; lra).
  exists (g * d). repeat split; try nra.
  transitivity (g * g * squared_distance p p'); [rewrite Eg; coordinates | rewrite E]; ring.
Qed.

Definition poised {C : Set} (c : C) (l : life) (p : point) : agent C :=
  Agent (Robot Look c c p p p) l false.

Section Lap.
  Variables (pr : protocol) (q : question (hue pr)) (delta : R).
  Variables (sees : sight) (allowed : option R -> Prop).
  Hypothesis sighted : has_sight sees pr.
  Hypothesis blind : Blind allowed pr.

  Variables (c : hue pr) (p p' : point).
  Hypothesis apart : separated delta p p'.

  Variables (known : list Q) (unless : option Q) (stops : bool) (x : R).
  Hypothesis played : option_map Q2R unless <> Some x.
  Hypothesis fractions : forall rule f,
    fraction_of known stops rule = Some f -> chain_fraction pr c rule = option_map (value x) f.

  Let place (u : linear) : point := along p p' (value x u).

  Let real (a : pawn) : agent (hue pr) :=
    Agent (Robot (due a) (chain_color pr c (shown a)) (chain_color pr c (coming a))
             (place (spot a)) (place (spot a)) (place (aim a))) (vigor a) false.

  Let reals (pawns : pawn * pawn) := (real (fst pawns), real (snd pawns)).

  Lemma real_halted a :
    halted pr q (real a) = if life_eq_dec (vigor a) Terminated then true else false.
  Proof. unfold halted. simpl. now destruct (vigor a), (faults q). Qed.

  Lemma passes_for_0 other : may_pass_for_0 sees q other = true ->
    exists seen, seen_in pr q (real other) seen /\ (seen = c \/ sees = SeesItself).
  Proof.
    intros H. exists (match sees with SeesItself => chain_color pr c (shown other) | _ => c end).
    split; [|destruct sees; auto]. unfold may_pass_for_0 in H. unfold seen_in.
    rewrite real_halted. simpl.
    destruct sees, (vigor other), (due other), (register (scheduled_by q)); simpl; auto;
      apply Nat.eqb_eq in H; rewrite H; auto.
  Qed.

  Lemma look_is_real me other later : due me = Look ->
    play_look sees q known unless stops me other = Some later ->
    works pr q delta Look (real me, real other) (real later, real other).
  Proof.
    unfold play_look. intros Hdue H.
    destruct may_pass_for_0 eqn:Hpass, differ eqn:Hdiffer; try discriminate. simpl in H.
    destruct (passes_for_0 _ Hpass) as (seen & Hseen & Hsame).
    destruct (separated_along _ _ _ _ _ apart (differ_value _ _ _ _ played Hdiffer))
      as (d & Hd & Hfar).
    pose proof (found_in_place pr (machine (real other))) as Hfound.
    destruct fraction_of as [f|] eqn:Hf; [|discriminate].
    generalize (fun n o t l => works_look pr q delta _ n o _ t l false _ _ _ _ _ _ Hfound Hseen Hfar
                  (chain_decides pr c _ _ (shown me) _ _ sighted blind Hd Hsame)).
    rewrite (fractions _ _ Hf). intros Hworks. unfold real at 1. rewrite Hdue.
    destruct f as [f|]; [|injection H as <-; apply Hworks].
    destruct partway as [t|] eqn:Ht; [|discriminate]. injection H as <-.
    unfold real at 2. cbn [due shown coming spot aim vigor].
    replace (place t) with (along (place (spot me)) (place (spot other)) (value x f * d / d));
      [apply Hworks|].
    unfold place. rewrite (partway_value _ _ _ _ _ Ht). apply point_eq; coordinates; field; lra.
  Qed.

  Lemma event_is_real me other later :
    play_event sees q known unless stops me other = Some later ->
    does pr q delta (due me) (real me, real other) (real later, real other).
  Proof.
    unfold does. cbn [fst]. rewrite real_halted. destruct me as [e k n u t l].
    cbn [play_event vigor due]. destruct life_eq_dec; [intros [= <-]; constructor|].
    destruct e; [now apply look_is_real | intros [= <-]; constructor ..].
    apply stops_at_target.
  Qed.

  Lemma events_are_real s : forall pawns later,
    play_events sees q known unless stops s pawns = Some later ->
    runs pr q delta s (reals pawns) (reals later).
  Proof.
    induction s as [|[r e] s IH]; intros [a b] later; simpl; [now intros [= <-]|].
    destruct r; simpl; destruct event_eq_dec as [<-|]; try discriminate;
      destruct play_event eqn:E; try discriminate;
      intros H%IH; eexists; (split; [|exact H]); exact (event_is_real _ _ _ E).
  Qed.

  Lemma steps_are_real steps : forall b later,
    play_steps sees q known unless stops steps b = Some later ->
    {round | path (advances pr q delta) (fst b, reals (snd b)) round (fst later, reals (snd later))
             /\ map fst round = steps}.
  Proof.
    induction steps as [|s steps IH]; intros b later; simpl; [intros [= <-]; now exists []|].
    destruct find as [[s' m]|] eqn:Hfind; [|discriminate].
    destruct play_events as [pawns|] eqn:Hplay; [|discriminate].
    intros (round & Hpath & <-)%IH. exists ((s, (m, reals pawns)) :: round).
    apply find_some in Hfind as [Hin [<-|[]]%listed_in].
    repeat split; [|exact Hpath]. apply by_script; [exact Hin | now apply events_are_real].
  Qed.

  Lemma ready_is_poised k l a :
    is_ready k l a = true -> real a = poised (chain_color pr c k) l (place (spot a)).
  Proof.
    unfold is_ready, is_event, is_life, decided, real, place.
    destruct event_eq_dec as [->|], life_eq_dec as [->|]; try discriminate.
    now intros [[->%Nat.eqb_eq ->%Nat.eqb_eq]%andb_prop ->%(linear_eqb_value x)]%andb_prop.
  Qed.

  Theorem lap_is_real steps m l later :
    play_lap sees q known unless stops steps m l = Some later ->
    {'(round, c', l', u, v) |
      path (advances pr q delta) (m, (poised c l p, poised c l p'))
        round (later, (poised c' l' u, poised c' l' v)) /\
      both_act (map fst round) = true /\ separated delta u v}.
  Proof.
    unfold play_lap. destruct play_steps as [[m' [a b]]|] eqn:Hplay; [|discriminate].
    destruct (_ && _) eqn:H; [|discriminate]. intros [= ->].
    apply steps_are_real in Hplay as (round & Hpath & <-).
    exists (round, chain_color pr c (shown a), vigor a, place (spot a), place (spot b)).
    apply andb_prop in H as [[[Ha Hb]%andb_prop Hdiffer]%andb_prop Hboth].
    split; [|split; [exact Hboth | now apply separated_along, (differ_value _ unless)]].
    rewrite <- (ready_is_poised _ _ _ Ha), <- (ready_is_poised _ _ _ Hb).
    replace p with (place (0, 0)%Q) at 1; [replace p' with (place (1, 0)%Q) at 1|];
      [exact Hpath | ..];
      unfold place, value; cbn [fst snd]; rewrite ?Q2R_zero, ?Q2R_one;
      apply point_eq; coordinates; ring.
  Qed.
End Lap.
