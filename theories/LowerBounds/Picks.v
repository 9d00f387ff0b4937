(** An accepted [none] about a sketch (Sketches.v) shows that each of its picks fails in the plane.

    An exported file applies [fails_by_cases] or [fails_in_frames_by_cases]. *)

From Coq Require Import Arith Bool Classical_Prop FMapPositive Lia List NArith.
From Rdvcert Require Import Definitions Rendezvous OwnFrames Abstraction Sketches.
From Rdvcert Require Import Witness WitnessSteps Failure SketchCheck.
Import ListNotations.

(** * The statement is not vacuous *)

Definition first_option {C} (c : choice C) : reply C :=
  match c with fixed r | one_of r _ | written r _ => r end.

Theorem first_options_are_a_pick {C slot} (sk : sketch C slot) k :
  let pick s := first_option (choice_for sk s) in is_pick sk pick /\ changes_at_most sk k pick.
Proof.
  split.
  - intros s. destruct (choice_for sk s); now left.
  - exists []. split; [apply Nat.le_0_l|]. intros s own others ->. now left.
Qed.

(** * Facts *)

Lemma at_distance_map {X Y} (f : X -> Y) tests d :
  at_distance (map_tests f tests) d = f (at_distance tests d).
Proof. induction tests; simpl; [destruct RIneq.Rlt_dec | destruct RIneq.Rle_dec |]; auto. Qed.

(** It unfolds to [fails q1 \/ ... \/ fails qn]. *)
Fixpoint fails_one {C} (fails : question C -> Prop) (questions : list (question C)) : Prop :=
  match questions with
  | [] => False
  | [q] => fails q
  | q :: rest => fails q \/ fails_one fails rest
  end.

Lemma fails_one_of {C} (fails : question C -> Prop) q questions :
  In q questions -> fails q -> fails_one fails questions.
Proof. induction questions as [|? []]; simpl in *; intuition (subst; auto). Qed.

Section Facts.
  Context {C slot : Set}.
  Variable slot_eq_dec : forall s t : slot, {s = t} + {s <> t}.
  Variables (sk : sketch C slot) (budget : option nat) (questions : list (question C)).
  Variables (pick : slot -> reply C) (fails : question C -> Prop).
  Hypothesis picked : is_pick sk pick.
  Hypothesis within : match budget with Some k => changes_at_most sk k pick | None => True end.

  Definition meets (x : slot * demand) : Prop :=
    let (s, wish) := x in
    match wish with
    | option_at i => nth_error (options (choice_for sk s)) i = Some (pick s)
    | not_first => pick s <> first_option (choice_for sk s)
    end.

  Definition excludes (f : list (slot * demand)) : Prop :=
    (forall x, In x f -> meets x) -> fails_one fails questions.

  Definition all_exclude known : Prop := forall n f, fact_at known n = Some f -> excludes f.

  Lemma reply_in_sound f s r :
    (forall x, In x f -> meets x) -> reply_in slot_eq_dec sk f s = Some r -> pick s = r.
  Proof.
    intros Hf. unfold reply_in. pose proof (picked s) as Hin.
    destruct find as [[t [i|]]|] eqn:E.
    2, 3: destruct options as [|? []]; try discriminate; destruct Hin as [->|[]]; congruence.
    apply find_some in E as [H%Hf E]. simpl in *. destruct slot_eq_dec; congruence.
  Qed.

  Lemma pick_follows (laid_out : sketch C slot) f : (forall x, In x f -> meets x) ->
    follows (filled laid_out pick) (fun c => c) (table_with slot_eq_dec sk (slot_for laid_out) f).
  Proof.
    intros Hf me other d c o _. unfold table_with. rewrite at_distance_map.
    destruct reply_in as [[set o']|] eqn:E; [|discriminate]. intros [= <- ->]. simpl.
    rewrite (reply_in_sound _ _ _ Hf E). now destruct o.
  Qed.

  Lemma blocked_excludes test b f :
    (forall q w, (forall x, In x (demands b) -> meets x) -> test q w = true -> fails q) ->
    blocked_by questions test b = Some f -> excludes f.
  Proof.
    intros Htest. unfold blocked_by. destruct nth_error as [q|] eqn:Hq; [|discriminate].
    destruct test eqn:H; intros [= <-] Hf. eauto using fails_one_of, nth_error_In.
  Qed.

  (** An option that is listed twice counts as the first, if it is that. *)
  Lemma some_option s :
    exists i, meets (s, option_at i) /\ (i <> 0 -> meets (s, not_first)).
  Proof.
    destruct (classic (pick s = first_option (choice_for sk s))) as [E|].
    - exists 0. simpl. rewrite E. now destruct choice_for.
    - destruct (In_nth_error _ _ (picked s)) as [i]. now exists i.
  Qed.

  Lemma join_cases_sound known s i :
    all_exclude known -> meets (s, option_at i) -> (i <> 0 -> meets (s, not_first)) ->
    forall cases j f, join_cases slot_eq_dec known s j cases = Some f ->
    j <= i < j + length cases -> excludes f.
  Proof.
    intros Hknown Hi Hchanged. induction cases as [|n cases IH]; simpl; intros j f; [lia|].
    destruct fact_at as [case|] eqn:Hcase; [|discriminate].
    destruct join_cases as [rest|] eqn:Hrest; [|discriminate]. intros [= <-] Hrange Hf.
    setoid_rewrite nodup_In in Hf. setoid_rewrite in_app_iff in Hf.
    destruct (Nat.eq_dec j i) as [->|]; [|apply (IH _ _ Hrest); [lia | auto]].
    apply (Hknown _ _ Hcase). intros x Hx. unfold given_option in Hf.
    destruct (condition_eq_dec slot_eq_dec x (s, option_at i)) as [->|]; [assumption|].
    destruct i; [auto using in_in_remove|].
    destruct (condition_eq_dec slot_eq_dec x (s, not_first)) as [->|]; auto using in_in_remove.
  Qed.

  Lemma budget_spent k changed x :
    changes_at_most sk k pick -> k <= length (nodup slot_eq_dec changed) ->
    (forall s, In s changed -> is_written sk s = true /\ meets (s, not_first)) ->
    stays_written slot_eq_dec sk changed x = true -> meets x.
  Proof.
    intros (all & Hfew & Hall) Hmany Hchanged.
    assert (Hspent : incl all (nodup slot_eq_dec changed)).
    { apply NoDup_length_incl; [apply NoDup_nodup | lia|]. intros s [Hs Hnot]%nodup_In%Hchanged.
      unfold is_written in Hs. simpl in Hnot. destruct (choice_for sk s) eqn:E; try discriminate.
      now destruct (Hall _ _ _ E). }
    destruct x as [s [[|]|]]; try discriminate. simpl. unfold is_written.
    destruct in_dec; [discriminate|]. destruct (choice_for sk s) eqn:E; try discriminate.
    now destruct (Hall _ _ _ E) as [->|?%Hspent%nodup_In].
  Qed.

  Lemma infer_sound known step f :
    all_exclude known -> infer slot_eq_dec sk budget known step = Some f -> excludes f.
  Proof.
    intros Hknown. destruct step as [s cases|changed n]; simpl.
    - destruct (Nat.eqb_spec (length cases) (length (options (choice_for sk s)))); [|discriminate].
      intros H. destruct (some_option s) as (i & Hi & Hchanged).
      apply (join_cases_sound _ _ _ Hknown Hi Hchanged _ _ _ H).
      enough (i < length (options (choice_for sk s))) by lia. apply nth_error_Some. now rewrite Hi.
    - destruct budget as [k|]; [|discriminate]. destruct fact_at as [g|] eqn:Hg; [|discriminate].
      destruct andb eqn:E; [|discriminate]. apply andb_prop in E as [Hmany%Nat.leb_le Hwritten].
      rewrite forallb_forall in Hwritten. intros [= <-] Hf. setoid_rewrite in_app_iff in Hf.
      apply (Hknown _ _ Hg). intros x Hx. destruct (stays_written slot_eq_dec sk changed x) eqn:E.
      + apply (budget_spent k changed); auto. intros s Hs.
        split; [auto|]. apply Hf. left. now apply (in_map (fun s => (s, not_first))).
      + apply Hf. right. apply filter_In. now rewrite E.
  Qed.

  Lemma learn_sound {X} give (todo : list X) :
    (forall known x f, all_exclude known -> give known x = Some f -> excludes f) ->
    forall next known last all,
      learn give todo next known = Some (last, all) -> all_exclude known -> all_exclude all.
  Proof.
    intros Hgive. induction todo as [|x todo IH]; simpl; intros next known last all.
    - now intros [= _ <-].
    - destruct give as [f|] eqn:E; [|discriminate]. intros H Hknown. apply (IH _ _ _ _ H).
      intros n g. unfold fact_at. rewrite PositiveMapAdditionalFacts.gsspec.
      destruct PositiveMap.E.eq_dec; [intros [= <-]; eauto | apply Hknown].
  Qed.

  Lemma check_sketch_sound {X} give (blocked : list X) steps :
    check_sketch slot_eq_dec sk budget give blocked steps = true ->
    (forall x f, give x = Some f -> excludes f) -> fails_one fails questions.
  Proof.
    unfold check_sketch. destruct learn as [[next known]|] eqn:Hblocked; [|discriminate].
    destruct (learn _ steps) as [[last all]|] eqn:Hsteps; [|discriminate].
    destruct fact_at as [[|]|] eqn:Hlast; try discriminate. intros _ Hgive.
    refine (learn_sound _ _ infer_sound _ _ _ _ Hsteps _ _ _ Hlast _); [|easy].
    refine (learn_sound _ _ _ _ _ _ _ Hblocked _).
    - intros _ x f _. apply Hgive.
    - intros n f. unfold fact_at. now rewrite PositiveMap.gempty.
  Qed.
End Facts.

Definition eq_dec_by {C} (pal : palette C) (x y : C) : {x = y} + {x <> y}.
Proof.
  destruct (N.eq_dec (number pal x) (number pal y)) as [E|]; [left | right; congruence].
  abstract (generalize (numbered pal x); rewrite E, numbered; congruence).
Defined.

Section Theorems.
  Context {C slot : Set} (colors : palette C) (slots : palette slot).
  Notation same := (same_color colors).
  Notation slot_eq_dec := (eq_dec_by slots).

  Theorem fails_by_cases (sk : sketch C slot) budget questions blocked steps :
    check_sketch slot_eq_dec sk budget (by_witness same slot_eq_dec sk questions) blocked steps
      = true ->
    forall pick, is_pick sk pick ->
    match budget with Some k => changes_at_most sk k pick | None => True end ->
    fails_one (Fails (filled sk pick)) questions.
  Proof.
    intros H pick picked Hbudget. apply (check_sketch_sound _ _ _ _ _ _ picked Hbudget _ _ _ H).
    intros b f. apply blocked_excludes. intros q w Hf.
    now apply (fails_by_table (filled sk pick)), pick_follows.
  Qed.

  Theorem fails_in_frames_by_cases m s (sk : side -> sketch C slot) budget questions blocked steps :
    let give := by_framed_witness same slot_eq_dec (sk Coincident) questions m
                  (fun on => slot_for (sk on)) s in
    check_sketch slot_eq_dec (sk Coincident) budget give blocked steps = true ->
    forall pick, is_pick (sk Coincident) pick ->
    match budget with Some k => changes_at_most (sk Coincident) k pick | None => True end ->
    fails_one (FailsInFrames (filled_in_frames m sk pick) s) questions.
  Proof.
    intros give H pick picked Hbudget.
    apply (check_sketch_sound _ _ _ _ _ _ picked Hbudget _ _ _ H).
    intros [[a b] x] f. apply blocked_excludes. intros q w Hf.
    apply (fails_by_tables (filled_in_frames m sk pick)); [apply same_color_eq|].
    intros on. exact (pick_follows _ _ _ picked (sk on) _ Hf).
  Qed.
End Theorems.
