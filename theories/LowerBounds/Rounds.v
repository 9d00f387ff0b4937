(** A lasso that RoundCheck.v accepts is a fair run in the plane that never succeeds, for every
    protocol of the family that makes none of the factors 0. *)

From Coq Require Import Arith Bool List Lra QArith_base Rbase Rbasic_fun.
From Rdvcert Require Import Definitions Rendezvous Schedules Geometry WitnessSteps Failure.
From Rdvcert Require Import OwnFrames Axes FramedRuns.
From Rdvcert Require Import Responses AdversaryLap Adversaries Polynomials Families RoundCheck.
Import ListNotations.
Local Open Scope R_scope.

Section Rounds.
  Variables (q : question nat) (f : family) (l : lasso).
  Variables (pr : protocol) (paint : nat -> hue pr) (xs : positive -> R) (delta : R).
  Hypotheses (Hf : belongs pr paint xs f) (Hdelta : 0 < delta).
  Hypothesis no_exception : Forall (fun factor => eval xs factor <> 0) (factors_of l).
  Notation q' := (started (painted_start paint (starting q)) q).

  (** Failure.v speaks of frames. This protocol ignores them, so any will do. *)
  Let frames (_ : name) := level_frame true 1.
  Notation fp := (in_any_frame pr).
  Notation steps := (framed_advances fp q' delta frames).

  (** Where a round has its 0 on the first axis, and its unit of length, both in [delta]. *)
  Record ruler := Ruler { zero : R; unit : R; unit_is_not_0 : unit <> 0 }.

  Let place (u : ruler) (t : term) : point := (delta * (zero u + unit u * eval xs t), 0).

  Let real (u : ruler) (x : token) : agent (hue pr) :=
    let 'Token (e, c, n, v, hit) p t := x in
    Agent (Robot e (paint c) (paint n) (place u p) (place u p) (place u t)) v hit.

  Let laid (u : ruler) (now : layout) : world (hue pr) := (fst now, each (real u) (snd now)).

  Lemma place_same u s t : same_term s t = true -> place u s = place u t.
  Proof. intros H. unfold place. now rewrite (same_eval xs _ _ H). Qed.

  Lemma real_distance u a b : exists d,
    at_a_distance delta (place u (stands a)) (place u (stands b)) d /\ at_place (place_of l a b) d.
  Proof.
    exists (Rabs (unit u * (eval xs (stands b) - eval xs (stands a)))). split.
    - split; [apply Rabs_pos|]. unfold place, Rabs. coordinates. destruct Rcase_abs; ring.
    - destruct place_of as [same|] eqn:E; [|apply Rabs_pos].
      apply (coincidence_eval _ _ _ no_exception) in E. destruct same; simpl.
      + now rewrite E, Rminus_diag_eq, Rmult_0_r, Rabs_R0.
      + apply Rabs_pos_lt, Rmult_integral_contrapositive_currified; [apply u | lra].
  Qed.

  Lemma real_idle u x : halted pr q' (real u x) = is_idle q x.
  Proof. now destruct x as [[[[[]]]]]. Qed.

  Lemma real_seen u x c : may_look q x c = true -> seen_in pr q' (real u x) (paint c).
  Proof.
    unfold seen_in. rewrite real_idle. destruct x as [[[[[e]]]]].
    intros (? & H & <-%Nat.eqb_eq)%existsb_exists. revert H. unfold shows, is_idle. simpl.
    destruct is_halted, e, (register (scheduled_by q)); simpl; intuition congruence.
  Qed.

  Lemma real_found u x : found_at pr (machine (real u x)) (place u (stands x)).
  Proof. destruct x as [[[[[[]]]]]]; unfold found_at; simpl; auto using on_segment_start. Qed.

  Lemma real_aim u (hit : bool) a m p there d :
    at_a_distance delta (place u p) (place u there) d -> moves_by a (option_map (eval xs) m) d ->
    aimed_at hit a (place u p) (place u there) d =
    place u match hit, m with false, Some x => Plus p (Times x (Minus there p)) | _, _ => p end.
  Proof.
    intros [Hd Hfar] H. destruct hit, a, m as [x|]; try easy. simpl in H. unfold aimed_at.
    transitivity (along (place u p) (place u there) (eval xs x));
      [|apply point_eq; unfold place; coordinates; simpl; ring].
    destruct Hd as [Hd| <-]; [rewrite H by assumption; f_equal; field; lra|].
    replace (place u there) with (place u p); [now rewrite !along_same|].
    apply point_eq; [|reflexivity]. revert Hfar. unfold place. coordinates. intros Hfar.
    apply Rminus_diag_uniq, Rsqr_0_uniq. unfold Rsqr. lra.
  Qed.

  Lemma real_event u e seen me other seen' later :
    token_event q f l e seen me other = Some (seen', later) ->
    does pr q' delta e (real u me, real u other) (real u later, real u other).
  Proof.
    unfold does. cbn [fst]. rewrite real_idle.
    destruct (real_distance u me other) as (d & Hfar & Hd).
    destruct me as [[[[[due c] n] v] hit] p t]. unfold token_event.
    destruct is_event eqn:E; [apply decided_eq in E as ->|discriminate]. cbn [negb].
    destruct is_idle; [intros [= _ <-]; constructor|]. destruct e.
    - destruct seen as [|color seen]; [discriminate|].
      destruct rule_of as [[c' m]|] eqn:Hrule; [|discriminate].
      destruct may_look eqn:Hseen; [|discriminate]. intros [= _ <-].
      destruct (rule_of_sound _ _ _ _ _ _ _ _ _ d Hf Hrule Hd) as [Hc Hmove].
      generalize (works_look pr q' delta _ (paint n) (place u p) _ (place u t) v hit _ _ _ _ _ _
                    (real_found u other) (real_seen u _ _ Hseen) Hfar
                    (surjective_pairing (decision pr (paint c) _ _))).
      rewrite Hc, (real_aim _ _ _ _ _ _ _ Hfar Hmove).
      destruct other as [[[[[]]]]], (snd (decision _ _ _ _)), m; easy.
    - intros [= _ <-]. destruct v; constructor.
    - intros [= _ <-]. constructor.
    - intros [= _ <-]. constructor. split; [apply on_segment_end | now left].
  Qed.

  Lemma real_script u s : forall seen tokens later,
    token_script q f l s seen tokens = Some later ->
    runs pr q' delta s (each (real u) tokens) (each (real u) later).
  Proof.
    induction s as [|[r e] s IH]; intros seen [a b] later; simpl; [destruct seen; congruence|].
    destruct r; simpl; destruct token_event as [[]|] eqn:E; try discriminate;
      intros H%IH; eexists; (split; [|exact H]); exact (real_event _ _ _ _ _ _ _ E).
  Qed.

  Lemma real_fault u tokens later :
    token_fault q tokens = Some later -> strikes pr q' (each (real u) tokens) (each (real u) later).
  Proof.
    destruct tokens as [me other]. generalize (real_found u me).
    destruct me as [[[[[e c] n] v] hit] p t], other as [[[[[]]] hit']]. intros Hfound.
    generalize (fun x H H' => strikes_at pr q' _ _ _ _ _ _ v x _ H H' Hfound). simpl.
    destruct (faults q), hit, hit'; try discriminate; intros H [= <-]; now apply H.
  Qed.

  Lemma real_rest u now later :
    play_beat q f l rest now = Some later -> {v | laid u now = laid v later}.
  Proof.
    destruct now as (m & a & b). simpl. destruct andb eqn:H; [|discriminate].
    apply andb_prop in H as [Ha%(place_same u) Hb%(place_same u)].
    destruct place_of as [same|] eqn:E; [|discriminate]. intros [= <-].
    apply (coincidence_eval _ _ _ no_exception) in E.
    pose (gap := if same then 1 else eval xs (stands b) - eval xs (stands a)).
    assert (Hunit : unit u * gap <> 0).
    { apply Rmult_integral_contrapositive_currified; [apply u | destruct same; unfold gap; lra]. }
    pose (v := Ruler (zero u + unit u * eval xs (stands a)) _ Hunit). exists v.
    assert (place u (stands a) = place v (Num 0) /\
            place u (stands b) = place v (Num (if same then 0 else 1))) as [Ea Eb].
    { unfold place, v, gap. destruct same; simpl; rewrite ?Q2R_zero, ?Q2R_one, ?E;
        split; f_equal; ring. }
    destruct a as [[[[[]]]]], b as [[[[[]]]]]. unfold laid, each. simpl in *. congruence.
  Qed.

  Lemma real_beats beats : forall u now later, play_beats q f l beats now = Some later ->
    {'(trace, v) | path steps (laid u now) trace (laid v later) /\
                   map fst trace = scripts_of beats}.
  Proof.
    induction beats as [|b beats IH]; intros u now later; cbn [play_beats];
      [intros [= <-]; now exists ([], u)|].
    destruct play_beat as [mid|] eqn:E; [intros H | discriminate].
    assert (Hstep : forall s, advances pr q' delta (laid u now) s (laid u mid) ->
      {'(trace, v) | path steps (laid u now) trace (laid v later) /\
                     map fst trace = s :: scripts_of beats}).
    { intros s ?%(any_frame_steps _ _ _ frames). destruct (IH u _ _ H) as ([trace v] & ? & <-).
      now exists ((s, laid u mid) :: trace, v). }
    destruct b as [s seen|r|]; [apply Hstep; destruct now as [m tokens]; simpl in E ..|].
    - destruct find as [[s' m']|] eqn:Hfind; [|discriminate].
      destruct token_script eqn:Hplay; [|discriminate]. injection E as <-.
      apply find_some in Hfind as [Hin [<-|[]]%listed_in].
      exact (by_script pr q' _ _ _ _ _ _ Hin (real_script u _ _ _ _ Hplay)).
    - destruct token_fault eqn:Hplay; [|discriminate]. injection E as <-.
      apply (by_fault _ _ _ _ r). cbn [snd]. rewrite !view_each, view_view. now apply real_fault.
    - destruct (real_rest u _ _ E) as [v ->]. exact (IH v _ _ H).
  Qed.

  Lemma real_same u x y : same_token x y = true -> real u x = real u y.
  Proof.
    intros [[E%decided_eq ?%(place_same u)]%andb_prop ?%(place_same u)]%andb_prop.
    destruct x as [[[[[]]]]], y. simpl in *. subst. congruence.
  Qed.

  Lemma real_miss u m a b : misses_the_goal q l a b = true -> unsettled fp q' (laid u (m, (a, b))).
  Proof.
    unfold misses_the_goal, unsettled, both_halted, both. cbn [laid each fst snd].
    change (halted (on_side fp Coincident) q') with (halted pr q').
    rewrite !real_idle. destruct (real_distance u a b) as (d & Hfar & Hd).
    destruct place_of as [[|]|]; [right | left | right];
      try (simpl; destruct (wanted q), (is_idle q a), (is_idle q b); intuition discriminate).
    intros E. apply (separated_differ delta (place u (stands a)) Hdelta). exists d.
    destruct a as [[[[[]]]]], b as [[[[[]]]]]. simpl in *. now rewrite E at 2.
  Qed.

  Lemma real_cycle u knot :
    closes q f l knot = true -> never_settles fp q' delta frames (laid u knot).
  Proof.
    destruct knot as (m & a & b). unfold closes.
    destruct play_beats as [(m' & a' & b')|] eqn:Hplay; [|discriminate].
    rewrite !andb_true_iff. intros [[[[->%decided_eq Ha] Hb] Hboth] Hmiss].
    destruct (laps_for_ever steps (fun u => laid u (m, (a, b)))) with (first := u)
      as (schedule & w & ? & ? & ? & Hoften).
    - intros v. destruct (real_beats _ v _ _ Hplay) as ([trace v'] & Hpath & E). exists (trace, v').
      cbn [fst snd]. rewrite E. split; [|assumption]. unfold laid, each in *. cbn [fst snd] in *.
      now rewrite <- (real_same v' _ _ Ha), <- (real_same v' _ _ Hb).
    - exists schedule, w. do 3 (split; [assumption|]). intros n.
      destruct (Hoften n) as (k & v & ? & E). exists k. rewrite E. auto using real_miss.
  Qed.

  Lemma real_start u : may_start q l = true -> begins pr q' delta (laid u (first_layout l)).
  Proof.
    unfold may_start, first_layout. destruct (first_colors l) as [a b]. intros H.
    do 2 eexists. split; [reflexivity|]. do 2 (split; [easy|]). simpl.
    destruct (apart_by q); [discriminate|]. split; [easy|].
    pose proof (fun r e => proj1 (can_wait_spec pr q' r e)).
    destruct (starting q); rewrite ?andb_true_iff, ?Nat.eqb_eq in H; simpl; intuition auto.
  Qed.

  Theorem lasso_is_real : check_lasso q f l = true ->
    exists schedule w, fair_run pr q' delta schedule w /\ ~ succeeds pr q' w.
  Proof.
    unfold check_lasso. destruct play_beats as [knot|] eqn:Hstem; [|discriminate].
    intros [Hstart Hcloses]%andb_prop. pose (u := Ruler 0 1 R1_neq_R0).
    destruct (real_beats _ u _ _ Hstem) as ([trace v] & Hpath & _).
    destruct (never_settles_fails fp q' delta frames _ (real_start u Hstart))
      as (schedule & w & ?%any_frame_runs & ?); [|now exists schedule, w].
    exact (never_settles_after _ _ _ _ _ _ (real_cycle v _ Hcloses) _ Hpath).
  Qed.
End Rounds.
