(** An accepted witness unrolls into a fair run in the plane that never succeeds, for every delta.

    An exported [fails] applies [fails_by_witness] or [fails_by_framed_witness]. *)

From Coq Require Import Bool Lia List Lra QArith Qreals Rbase.
From Rdvcert Require Import Definitions Rendezvous OwnFrames Schedules Axes Runs FramedRuns.
From Rdvcert Require Import Abstraction Drift Witness WitnessSteps.
Import ListNotations.
Local Open Scope R_scope.

(** * Runs that never succeed *)

Section Runs.
  Variables (fp : framed_protocol) (q : question (tint fp)) (delta : R) (frames : name -> frame).
  Notation pr := (on_side fp Coincident).
  Notation advances := (framed_advances fp q delta frames).

  Definition both_halted : agent (tint fp) * agent (tint fp) -> Prop :=
    both (fun x => halted pr q x = true).

  Definition unsettled (w : world (tint fp)) : Prop :=
    position (machine (fst (snd w))) <> position (machine (snd (snd w))) \/
    wanted q = GatherAndTerminate /\ ~ both_halted (snd w).

  (** Some fair run from [first] is unsettled again and again. *)
  Definition never_settles (first : world (tint fp)) : Prop :=
    exists schedule w,
      w 0%nat = first /\ fair schedule /\ (forall n, advances (w n) (schedule n) (w (S n))) /\
      forall n, exists k, (n <= k)%nat /\ unsettled (w k).

  Lemma never_settles_after trace knot : never_settles knot ->
    forall first, path advances first trace knot -> never_settles first.
  Proof.
    intros (schedule & w & E & Hfair & Hrun & Hnever) first Hpath.
    destruct (path_before _ _ _ _ _ (conj E (conj Hfair Hrun)) _ Hpath) as (s & v & H & H').
    exists s, v. repeat split; try apply H. intros n. destruct (Hnever n) as (k & ? & ?).
    exists (length trace + k)%nat. rewrite (proj1 (H' k)). split; [lia | assumption].
  Qed.

  Lemma never_settles_fails first :
    begins pr q delta first -> never_settles first ->
    exists schedule w, framed_fair_run fp q delta frames schedule w /\ ~ succeeds pr q w.
  Proof.
    intros Hbegins (schedule & w & <- & Hfair & Hrun & Hnever). exists schedule, w.
    split; [now split|]. intros [(p & n & Hmeet) Hhalt]. cbn [hue on_side] in *.
    assert (exists m, wanted q = GatherAndTerminate -> both_halted (snd (w m))) as [m Hm].
    { destruct (wanted q); [now exists 0%nat|]. destruct Hhalt as [m]; [easy|]. now exists m. }
    destruct (Hnever (n + m)%nat) as (k & Hk & [[]|[Hwanted []]]).
    - destruct (Hmeet k) as [Ha Hb]; [lia|]. simpl in Ha, Hb. congruence.
    - apply (lasts_in_frames fp q delta frames _ schedule w m); [|assumption | lia | now apply Hm].
      intros s. exact (halting_lasts (on_side fp s) q).
  Qed.
End Runs.

(** * The start and the laps of a witness *)

Section Witnesses.
  Context {C : Set} (same : C -> C -> bool) (tables : side -> partial_table C) (q : question C).
  Variables (outlooks : name -> outlook) (fp : framed_protocol) (paint : C -> tint fp).
  Variables (delta : R) (frames : name -> frame).
  Notation pr := (on_side fp Coincident).
  Hypothesis same_eq : forall c c', same c c' = true -> c = c'.
  Hypotheses (Hfollows : forall s, follows (on_side fp s) paint (tables s)) (Hdelta : 0 < delta).
  Hypothesis Hframes : forall r, stands_for fp delta frames r (outlooks r).
  Notation q' := (started (painted_start paint (starting q)) q).
  Notation laid := (laid delta).
  Notation laid_walker := (laid_walker fp paint delta).
  Notation laid_scene := (laid_scene fp paint delta).

  Lemma is_placed_well_sound x :
    is_placed_well x = true ->
    laid_walker 0 0 x = Agent (machine (laid_walker 0 0 x)) Running false /\
    placed (machine (laid_walker 0 0 x)).
  Proof.
    unfold is_placed_well, WitnessSteps.laid_walker. rewrite !andb_true_iff, negb_true_iff.
    intros [[[->%decided_eq ->] Horigin] H]. repeat split; simpl; [now apply laid_coincide|].
    intros E. rewrite E in H. now apply laid_coincide.
  Qed.

  Lemma can_begin_sound a b :
    can_begin same q a b = true -> begins pr q' delta (laid_scene 0 0 ((0, (0, 0))%nat, (a, b))).
  Proof.
    unfold can_begin. rewrite 3 andb_true_iff.
    intros [[[[Ea ?]%is_placed_well_sound [Eb ?]%is_placed_well_sound] Hapart] Hcolors].
    exists (machine (laid_walker 0 0 a)), (machine (laid_walker 0 0 b)).
    split; [cbn [hue on_side] in *; now rewrite <- Ea, <- Eb|].
    do 2 (split; [assumption|]). split; simpl.
    - destruct (apart_by q) as [d|]; [|easy]. apply andb_prop in Hapart as [Hd Hgap].
      generalize (Qle_bool_real 0 d). rewrite Hd, Q2R_whole. split; [assumption|].
      rewrite laid_distance.
      apply orb_prop in Hgap as [E|E]; apply (coincide_sound 0) in E;
        rewrite value_gap, value_steady in E; rewrite <- E; ring.
    - pose proof (fun r e => proj1 (can_wait_spec pr q' r e)).
      destruct (starting q); rewrite !andb_true_iff in Hcolors; simpl;
        intuition eauto using decided_eq, f_equal.
  Qed.

  Lemma scenes_match_sound test h v h' v' x y :
    (forall f g, test f g = true -> laid h v f = laid h' v' g) ->
    scenes_match same test x y = true -> laid_scene h v x = laid_scene h' v' y.
  Proof.
    intros Htest [[?%decided_eq ?]%andb_prop ?]%andb_prop.
    enough (forall a b,
              walkers_match same test a b = true -> laid_walker h v a = laid_walker h' v' b)
      by (unfold WitnessSteps.laid_scene, laid_pair, each; do 2 (f_equal; auto)).
    intros a b. unfold walkers_match, WitnessSteps.laid_walker. rewrite !andb_true_iff.
    now intros [[[[[[[->%decided_eq ->%same_eq] ->%same_eq] ->%Htest] ->%Htest] ->%Htest]
                 ->%decided_eq] ->%eqb_prop].
  Qed.

  Lemma is_unsettled_sound ratio h v now :
    in_range ratio h -> is_unsettled q ratio now = true -> unsettled fp q' (laid_scene h v now).
  Proof.
    intros Hh. destruct now as (m & a & b). intros [H|H]%orb_prop; [left | right]; simpl.
    - intros [= E]. apply Rmult_eq_reg_l in E; [|lra].
      apply orb_prop in H as [H|H]; apply (below_sound _ _ Hh) in H; lra.
    - unfold is_content in H. destruct (wanted q); [discriminate|]. split; [reflexivity|].
      intros Hboth%andb_true_intro. apply negb_true_iff in H.
      exact (eq_true_false_abs _ Hboth H).
  Qed.

  (** The [h] of lap [k], and how far the laps before it have carried the robots. *)
  Fixpoint lap (ratio : Q) (shift : drifting) (k : nat) : R * R :=
    match k with
    | O => (0, 0)
    | S k => let (h, v) := (fst (lap ratio shift k), snd (lap ratio shift k)) in
             (Q2R ratio * h + 1, v + value h shift)
    end.

  Lemma check_laps_sound ratio deeds knot :
    check_laps same tables q outlooks ratio deeds knot = true ->
    never_settles fp q' delta frames (laid_scene 0 0 knot).
  Proof.
    unfold check_laps. destruct play as [[trace last]|] eqn:Hplay; [|discriminate].
    set (shift := gap _ _). rewrite 3 andb_true_iff, negb_true_iff, existsb_exists.
    intros [[[Hratio Hboth] ([s restless] & Hin & Hrestless)] Hcloses].
    pose (h k := fst (lap ratio shift k)). pose (v k := snd (lap ratio shift k)).
    assert (Hh : forall k, in_range ratio (h k)).
    { generalize (Qle_bool_real ratio 0). rewrite Hratio, Q2R_whole.
      induction k; [apply in_range_first | now apply in_range_next]. }
    destruct (join_rounds (framed_advances fp q' delta frames)
                (fun k => laid_scene (h k) (v k) knot)
                (fun k => laid_trace fp paint delta (h k) (v k) trace))
      as (schedule & w & H0 & Hfair & Hrun & Hvisit).
    - intros k. eapply (scenes_match_sound _ (h k) (v k) (h (S k)) (v (S k))) in Hcloses as <-.
      + eapply play_sound; eauto.
      + intros f g ->%(laid_coincide delta (h k) (v k)). unfold WitnessSteps.laid, h, v.
        rewrite value_sum, value_later. simpl. f_equal. ring.
    - intros k. unfold laid_trace. now rewrite map_map.
    - exists schedule, w. do 3 (split; [assumption|]). intros n.
      destruct (Hvisit n _ _ (in_map _ _ _ Hin)) as (k & Hk & E). exists k. rewrite E.
      split; [assumption | exact (is_unsettled_sound _ _ _ _ (Hh n) Hrestless)].
  Qed.

  Lemma with_drifts_at_first x y : laid_scene 0 0 (with_drifts x y) = laid_scene 0 0 x.
  Proof.
    destruct x as (m & [] & []).
    unfold WitnessSteps.laid_scene, laid_pair, each, WitnessSteps.laid_walker, WitnessSteps.laid.
    unfold value. cbn -[Qred]. now rewrite !Rmult_0_l.
  Qed.

  Lemma check_framed_witness_sound w :
    check_framed_witness same tables q outlooks w = true ->
    exists schedule run, framed_fair_run fp q' delta frames schedule run /\ ~ succeeds pr q' run.
  Proof.
    intros [[_ Hbegins%can_begin_sound]%andb_prop H]%andb_prop.
    destruct play as [[trace first]|] eqn:Hstem in H; [|discriminate].
    destruct play as [[_ second]|] in H; [|discriminate].
    apply andb_prop in H as [_ H%check_laps_sound]. rewrite with_drifts_at_first in H.
    eapply (never_settles_fails _ _ _ _ _ Hbegins), (never_settles_after _ _ _ _ _ _ H),
      play_sound; eauto using in_range_first.
  Qed.
End Witnesses.

(** * Frames for the outlooks *)

Definition frames_for (delta : R) (outlooks : name -> outlook) (r : name) : frame :=
  level_frame (faces_right (outlooks r)) (Q2R (counts_in (outlooks r)) * delta).

Lemma frames_stand_for fp delta outlooks r :
  0 < delta -> can_count (counting fp) (outlooks r) = true ->
  stands_for fp delta (frames_for delta outlooks) r (outlooks r).
Proof.
  intros Hdelta H. unfold stands_for, unit_for, frames_for. rewrite <- and_assoc. split.
  - destruct counting; simpl in *; [apply Qeq_bool_eq, Qeq_eqR in H as ->; lra|].
    generalize (Qle_bool_real (counts_in (outlooks r)) 0). apply negb_true_iff in H as ->. lra.
  - intros x x'. rewrite level_side. destruct faces_right; simpl; signs; nra.
Qed.

Lemma check_witness_sound {C : Set} same table (q : question C) pr paint delta :
  (forall c c', same c c' = true -> c = c') -> follows pr paint table -> 0 < delta ->
  let q' := started (painted_start paint (starting q)) q in
  forall w, check_witness same table q w = true ->
  exists schedule run, fair_run pr q' delta schedule run /\ ~ succeeds pr q' run.
Proof.
  intros Hsame Hfollows Hdelta q' w H.
  eapply (check_framed_witness_sound _ _ _ _ (in_any_frame pr) paint delta _ Hsame) in H
    as (schedule & run & ?%any_frame_runs & ?); [now exists schedule, run | easy | easy|].
  intros r. now apply (frames_stand_for _ _ (fun _ => outlook_of true 1)).
Qed.

(** * Whole tables *)

Fixpoint all_given {X} (tests : by_distance X) : by_distance (option X) :=
  match tests with
  | IfBelow t x rest => IfBelow t (Some x) (all_given rest)
  | IfAtMost t x rest => IfAtMost t (Some x) (all_given rest)
  | Otherwise x => Otherwise (Some x)
  end.

Lemma at_distance_given {X} (tests : by_distance X) d :
  at_distance (all_given tests) d = Some (at_distance tests d).
Proof. induction tests; simpl; [destruct Rlt_dec | destruct Rle_dec |]; auto. Qed.

Lemma follows_own_table {C : Set} (some : C) rules :
  follows (tabulated some rules) (fun c => c) (fun me other => all_given (rules me other)).
Proof.
  intros me other d c o _. rewrite at_distance_given. simpl. intros [= ->]. now destruct o.
Qed.

Lemma started_as_it_is {C} (q : question C) :
  started (painted_start (fun c => c) (starting q)) q = q.
Proof. now destruct q as [? ? []]. Qed.

Theorem fails_by_table pr (pal : palette (hue pr)) table q w :
  follows pr (fun c => c) table -> check_witness (same_color pal) table q w = true -> Fails pr q.
Proof.
  intros Hfollows H delta Hdelta. rewrite <- (started_as_it_is q).
  exact (check_witness_sound _ _ _ _ _ _ (same_color_eq pal) Hfollows Hdelta _ H).
Qed.

Theorem fails_by_witness {C : Set} (pal : palette C) {some rules} {q : question C} w :
  check_witness (same_color pal) (fun me other => all_given (rules me other)) q w = true ->
  Fails (tabulated some rules) q.
Proof. apply (fails_by_table (tabulated some rules)), follows_own_table. Qed.

Theorem fails_by_tables fp same tables s q a b w :
  (forall c c', same c c' = true -> c = c') ->
  (forall on, follows (on_side fp on) (fun c => c) (tables on)) ->
  check_in_frames same (counting fp) tables s q a b w = true -> FailsInFrames fp s q.
Proof.
  intros Hsame Hfollows [[[Ha Hb]%andb_prop Hsides]%andb_prop H]%andb_prop delta Hdelta.
  set (outlooks r := fst (view r (a, b))) in H.
  assert (Hframes : forall r, stands_for fp delta (frames_for delta outlooks) r (outlooks r))
    by (intros []; now apply frames_stand_for).
  destruct (check_framed_witness_sound _ _ _ _ fp _ delta _ Hsame Hfollows Hdelta Hframes _ H)
    as (schedule & run & Hrun).
  cbn [hue on_side] in Hrun. rewrite started_as_it_is in Hrun.
  exists (frames_for delta outlooks), schedule, run.
  split; [apply level_frames_are_allowed | exact Hrun].
  - intros r. now apply Rmult_lt_0_compat; [apply Hframes|].
  - intros ->. now apply eqb_prop.
Qed.

Theorem fails_by_framed_witness {C : Set} (pal : palette C) {some m rules s q} a b w :
  check_in_frames (same_color pal) m (fun on me other => all_given (rules me other on)) s q a b w
    = true ->
  FailsInFrames (framed_table some m rules) s q.
Proof.
  apply (fails_by_tables (framed_table some m rules)); [apply same_color_eq|].
  intros on. apply (follows_own_table some (fun me other => rules me other on)).
Qed.
