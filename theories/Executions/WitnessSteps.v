(** Each step that Witness.v accepts is, in every lap, a step of real robots in the plane.

    The checker's colors need not be the protocol's: [paint] takes the former to the latter, and the
    protocol need only follow the table where that has a rule. Lower bounds rely on both. *)

From Coq Require Import Bool List Lra QArith Qreals Rbase.
From Rdvcert Require Import Definitions Rendezvous OwnFrames Schedules Geometry Axes Drift Witness.
Import ListNotations.
Local Open Scope R_scope.

(** At distance 0 one move is as good as another. *)
Definition acts_as (a : action) (o : order) (d : R) : Prop :=
  match a, o with
  | Move l, Go x y => 0 < d -> l = Q2R x * d + Q2R y
  | Terminate, Stop => True
  | _, _ => False
  end.

Definition follows {C : Set} pr (paint : C -> hue pr) (table : partial_table C) : Prop :=
  forall me other d c o, 0 <= d -> at_distance (table me other) d = Some (c, o) ->
    fst (decision pr (paint me) (paint other) d) = paint c /\
    acts_as (snd (decision pr (paint me) (paint other) d)) o d.

Definition painted_start {C D : Set} (paint : C -> D) (st : start C) : start D :=
  match st with
  | AnyColors => AnyColors
  | SameColors => SameColors
  | Colors a b => Colors (paint a) (paint b)
  | Complete => Complete
  end.

Definition started {C D : Set} (st : start D) (q : question C) : question D :=
  Question (scheduled_by q) (moving q) st (bound q) (faults q) (wanted q) (apart_by q).

(** On the first axis of the plane, the frame of robot [r] comes to this outlook. *)
Definition stands_for fp delta frames (r : name) (o : outlook) : Prop :=
  0 < Q2R (counts_in o) /\ unit_for fp delta frames r = Q2R (counts_in o) * delta /\
  forall x x', side_in (frames r) (delta * x, 0) (delta * x', 0) =
               by_sign (direction (faces_right o) * (x' - x)) Coincident.

Section Laying.
  Context {C : Set} (fp : framed_protocol) (paint : C -> tint fp) (delta : R).
  Notation pr := (on_side fp Coincident).
  (** The lap's [h], and how far along the first axis the earlier laps have carried the robots. *)
  Variables h v : R.

  Definition laid (f : drifting) : point := (delta * (v + value h f), 0).

  Definition laid_walker (x : walker C) : agent (tint fp) :=
    Agent
      (Robot (w_phase x) (paint (w_light x)) (paint (w_next x))
         (laid (w_origin x)) (laid (w_position x)) (laid (w_target x)))
      (w_life x) (w_faulty x).

  Definition laid_pair := each laid_walker.

  Definition laid_scene (now : scene C) : world (tint fp) := (fst now, laid_pair (snd now)).

  Definition laid_trace := map (fun step : script * scene C => (fst step, laid_scene (snd step))).

  Lemma laid_coincide f g : coincide f g = true -> laid f = laid g.
  Proof. intros H. unfold laid. now rewrite (coincide_sound h _ _ H). Qed.

  Lemma laid_distance f g :
    squared_distance (laid f) (laid g) =
    (value h g - value h f) * (value h g - value h f) * (delta * delta).
  Proof. unfold squared_distance. simpl. ring. Qed.

  Variables (same : C -> C -> bool) (tables : side -> partial_table C) (q : question C).
  Variables (outlooks : name -> outlook) (frames : name -> frame) (ratio : Q).
  Variable st : start (tint fp).
  Hypothesis same_eq : forall c c', same c c' = true -> c = c'.
  Hypothesis Hfollows : forall s, follows (on_side fp s) paint (tables s).
  Hypothesis Hframes : forall r, stands_for fp delta frames r (outlooks r).
  Hypothesis Hh : in_range ratio h.
  Notation q' := (started st q).

  Lemma laid_between f g x :
    lies_between ratio f g x = true -> on_segment (laid f) (laid g) (laid x).
  Proof.
    intros (k & Hk & E)%(lies_between_sound _ _ Hh). exists k. split; [assumption|].
    apply point_eq; simpl; rewrite ?E; ring.
  Qed.

  Lemma find_at_sound x wish there :
    find_at ratio x wish = Some there -> found_at pr (machine (laid_walker x)) (laid there).
  Proof.
    unfold find_at, found_at. simpl. destruct (w_phase x); try now intros [= <-].
    destruct lies_between eqn:H; intros [= <-]. now apply laid_between.
  Qed.

  Lemma can_be_seen_in_sound x c :
    can_be_seen_in same q x c = true -> seen_in pr q' (laid_walker x) (paint c).
  Proof.
    intros (c' & H & <-%same_eq)%existsb_exists. revert H. unfold shows, seen_in.
    change (halted _ _ _) with (is_halted q (w_life x, w_faulty x)). cbn -[is_halted].
    destruct is_halted, (w_phase x), (register (scheduled_by q)); simpl; intuition (subst; auto).
  Qed.

  Lemma can_stop_sound c n o p t stop :
    can_stop q ratio o p t stop = true ->
    stops_at pr q' delta (Robot End c n (laid o) (laid p) (laid t)) (laid stop).
  Proof.
    intros [Hbetween [H|H]%orb_prop]%andb_prop; (split; [now apply laid_between|]).
    - left. now apply laid_coincide.
    - right. simpl. destruct (moving q); [discriminate|]. split; [reflexivity|].
      rewrite laid_distance, <- (Rmult_1_l (delta * delta)) at 1.
      apply Rmult_le_compat_r; [apply Rle_0_sqr|].
      apply orb_prop in H as [H|H]; apply (at_most_sound _ _ Hh) in H;
        rewrite value_steady, value_gap, Q2R_whole in H; nra.
  Qed.

  Lemma in_band_sound {X} (tests : by_distance X) d x :
    in_band ratio tests d = Some x -> at_distance tests (value h d) = x.
  Proof.
    induction tests as [t y rest IH|t y rest IH|y]; simpl; [| |congruence].
    - destruct below eqn:H; [|clear H; destruct at_most eqn:H; [|discriminate]];
        [apply (below_sound _ _ Hh) in H | apply (at_most_sound _ _ Hh) in H];
        rewrite value_steady in H; destruct Rlt_dec; auto; (congruence || lra).
    - destruct at_most eqn:H; [|clear H; destruct below eqn:H; [|discriminate]];
        [apply (at_most_sound _ _ Hh) in H | apply (below_sound _ _ Hh) in H];
        rewrite value_steady in H; destruct Rle_dec; auto; (congruence || lra).
  Qed.

  Lemma value_in_unit s u f :
    0 < Q2R u -> value h (times (s / u) f) = Q2R s / Q2R u * value h f.
  Proof. intros Hu. rewrite value_times, Q2R_div; [easy|]. intros E%Qeq_eqR. lra. Qed.

  Lemma heading_distance f g s u :
    0 < Q2R u -> heading ratio f g = Some s ->
    at_a_distance (Q2R u * delta) (laid f) (laid g) (value h (times (s / u) (gap f g))).
  Proof.
    intros Hu H%(heading_sound _ _ Hh). unfold at_a_distance.
    rewrite laid_distance, value_in_unit, value_gap by assumption.
    pose proof (Rinv_0_lt_compat _ Hu).
    destruct H as [[-> ->]|[[-> ?]|[-> ?]]]; (split; [nra | field; lra]).
  Qed.

  Lemma side_for_sound r f g s :
    heading ratio f g = Some s -> side_in (frames r) (laid f) (laid g) = side_for (outlooks r) s.
  Proof.
    intros H. pose proof (heading_sound _ _ Hh _ _ _ H) as Hsign. unfold laid, side_for.
    rewrite (proj2 (proj2 (Hframes r))). unfold heading in H.
    destruct coincide; [|destruct below; [|destruct below; [|easy]]]; injection H as <-;
      destruct faces_right; simpl; signs; lra.
  Qed.

  Lemma aim_sound f a o p there s u :
    let d := value h (times (s / u) (gap p there)) in
    0 < Q2R u -> heading ratio p there = Some s -> acts_as a o d ->
    laid (aim f o p there (s * u)) = aimed_at f a (laid p) (laid there) d.
  Proof.
    cbv zeta. intros Hu H%(heading_sound _ _ Hh). destruct f, a as [l|], o as [x y|]; try easy.
    unfold acts_as, aim, aimed_at, laid. rewrite value_in_unit by assumption.
    rewrite !value_sum, !value_times, value_gap, value_steady, !Q2R_mult. intros Hl.
    pose proof (Rinv_0_lt_compat _ Hu). apply point_eq; simpl; [|ring].
    destruct H as [[E ->]|[[E ?]|[E ?]]]; rewrite E in *; [ring | |]; rewrite Hl by nra; field; lra.
  Qed.

  Lemma play_look_sound r me other seen wish c :
    w_phase me = Look -> play_look same tables q ratio (outlooks r) me other seen wish = Some c ->
    works (on_side fp (side_in (frames r) (laid (w_position (fst c))) (laid (w_position (snd c)))))
      q' (unit_for fp delta frames r) Look (laid_pair (me, other)) (laid_pair c).
  Proof.
    destruct me as [e l n o p t life f]. simpl. intros ->.
    destruct other as [e' l' n' o' p' t' life' f'] eqn:Eother. rewrite <- Eother.
    destruct find_at as [there|] eqn:Hthere; [|discriminate].
    destruct heading as [s|] eqn:Hheading; [|discriminate].
    destruct in_band as [[[color order]|]|] eqn:Hrule; try discriminate.
    destruct can_be_seen_in eqn:Hseen; intros [= <-].
    apply find_at_sound in Hthere. apply can_be_seen_in_sound in Hseen.
    destruct (Hframes r) as (Hu & -> & _). pose proof (heading_distance _ _ _ _ Hu Hheading) as Hd.
    apply in_band_sound, Hfollows in Hrule as [Hcolor Hacts]; [|apply Hd].
    destruct decision as [color' a] eqn:Hdecision. cbn [fst snd] in Hcolor, Hacts. subst.
    unfold laid_pair at 2, each, laid_walker. cbn -[aim].
    rewrite (aim_sound _ _ _ _ _ _ _ Hu Hheading Hacts), (side_for_sound _ _ _ _ Hheading).
    replace (match order with Stop => Terminating | _ => Running end)
      with (match a with Terminate => Terminating | _ => Running end) by now destruct a, order.
    exact (works_look (on_side fp (side_for (outlooks r) s)) q' _ _ _ _ _ _ _ _ _ _ _ _ _ _
             Hthere Hseen Hd Hdecision).
  Qed.

  Lemma play_event_sound r after seen me other seen' c :
    play_event same tables q ratio (outlooks r) after seen me other = Some (seen', c) ->
    framed_does fp q' delta frames r (w_phase me) (laid_pair (me, other)) (laid_pair c).
  Proof.
    unfold framed_does, does. change (halted _ _ _) with (has_halted q me).
    destruct me as [e l n o p t life f]. unfold play_event.
    destruct has_halted; [intros [= _ <-]; constructor|].
    destruct e; try (intros [= _ <-]; constructor).
    - destruct seen; [discriminate|]. destruct play_look eqn:H; intros [= _ <-].
      now apply play_look_sound in H.
    - destruct can_stop eqn:H; intros [= _ <-]. now apply works_end, can_stop_sound.
  Qed.

  Lemma play_script_sound s after c' : forall seen c,
    play_script same tables q outlooks ratio s after seen c = Some c' ->
    framed_runs fp q' delta frames s (laid_pair c) (laid_pair c').
  Proof.
    induction s as [|[r e] s IH]; intros seen c; simpl; [destruct seen; congruence|].
    unfold laid_pair. rewrite view_each. destruct (view r c) as [me other].
    destruct is_event eqn:He; [|discriminate]. apply decided_eq in He as ->.
    destruct play_event as [[seen' mid]|] eqn:H; [|discriminate]. intros Hrest%IH.
    eexists. split; [|exact Hrest]. unfold laid_pair. rewrite view_each, view_view.
    exact (play_event_sound _ _ _ _ _ _ _ H).
  Qed.

  Lemma play_fault_sound wish c c' :
    play_fault q ratio wish c = Some c' -> strikes pr q' (laid_pair c) (laid_pair c').
  Proof.
    destruct c as [[e l n o p t life f] other]. unfold play_fault.
    destruct find_at as [stop|] eqn:Hstop; [|discriminate]. apply find_at_sound in Hstop.
    pose proof (fun H H' => strikes_at pr q' _ _ _ _ _ _ life (laid_walker other) _ H H' Hstop)
      as H.
    simpl in H. destruct (faults q), f, (w_faulty other); intros [= <-]; now apply H.
  Qed.

  Lemma play_deed_sound d after now s later :
    play_deed same tables q outlooks ratio d after now = Some (s, later) ->
    framed_advances fp q' delta frames (laid_scene now) s (laid_scene later).
  Proof.
    destruct now as [m c], d as [named seen ? ?|r ? ?]; simpl.
    - destruct find as [[s' m']|] eqn:Hoffer; [|discriminate]. apply find_some in Hoffer as [? _].
      destruct play_script eqn:Hplay; intros [= <- <-].
      apply framed_script; [assumption | exact (play_script_sound _ _ _ _ _ Hplay)].
    - destruct play_fault eqn:H; intros [= <- <-]. apply (framed_fault _ _ _ _ _ r). simpl.
      unfold laid_pair. rewrite !view_each, view_view. exact (play_fault_sound _ _ _ H).
  Qed.

  Theorem play_sound deeds last : forall now trace,
    play same tables q outlooks ratio deeds now = Some (trace, last) ->
    path (framed_advances fp q' delta frames)
      (laid_scene now) (laid_trace trace) (laid_scene last).
  Proof.
    induction deeds as [|[d after] rest IH]; intros now trace; simpl; [now intros [= <- <-]|].
    destruct play_deed as [[s later]|] eqn:Hstep; [|discriminate].
    destruct (snd later), andb; [|discriminate].
    destruct play as [[trace' last']|] eqn:Hrest; intros [= <- ->].
    split; [exact (play_deed_sound _ _ _ _ _ Hstep) | now apply IH].
  Qed.
End Laying.
