(** Each step that Witness.v accepts is, in every lap, a step of real robots in the plane.

    The checker's colors need not be the protocol's: [paint] takes the former to the latter, and the
    protocol need only follow the table where that has a rule. Lower bounds rely on both. *)

From Coq Require Import Bool List Lra QArith Qreals Rbase.
From Rdvcert Require Import Definitions Rendezvous Schedules Geometry Drift Witness.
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

Section Laying.
  Context {C : Set} (pr : protocol) (paint : C -> hue pr) (delta : R).
  (** The lap's [h], and how far along the first axis the earlier laps have carried the robots. *)
  Variables h v : R.

  Definition laid (f : drifting) : point := (delta * (v + value h f), 0).

  Definition laid_walker (x : walker C) : agent (hue pr) :=
    Agent
      (Robot (w_phase x) (paint (w_light x)) (paint (w_next x))
         (laid (w_origin x)) (laid (w_position x)) (laid (w_target x)))
      (w_life x) (w_faulty x).

  Definition laid_pair := each laid_walker.

  Definition laid_scene (now : scene C) : world (hue pr) := (fst now, laid_pair (snd now)).

  Definition laid_trace := map (fun step : script * scene C => (fst step, laid_scene (snd step))).

  Lemma laid_coincide f g : coincide f g = true -> laid f = laid g.
  Proof. intros H. unfold laid. now rewrite (coincide_sound h _ _ H). Qed.

  Lemma laid_distance f g :
    squared_distance (laid f) (laid g) =
    (value h g - value h f) * (value h g - value h f) * (delta * delta).
  Proof. unfold squared_distance. simpl. ring. Qed.

  Variables (same : C -> C -> bool) (table : partial_table C) (q : question C) (ratio : Q).
  Variable st : start (hue pr).
  Hypothesis same_eq : forall c c', same c c' = true -> c = c'.
  Hypothesis Hfollows : follows pr paint table.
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

  Lemma heading_distance f g s :
    heading ratio f g = Some s -> at_a_distance delta (laid f) (laid g) (value h (times s (gap f g))).
  Proof.
    intros H%(heading_sound _ _ Hh). unfold at_a_distance.
    rewrite laid_distance, value_times, value_gap.
    destruct H as [[-> ->]|[[-> ?]|[-> ?]]]; (split; [lra | ring]).
  Qed.

  Lemma aim_sound f a o p there s :
    let d := value h (times s (gap p there)) in
    heading ratio p there = Some s -> acts_as a o d ->
    laid (aim f o p there s) = aimed_at f a (laid p) (laid there) d.
  Proof.
    cbv zeta. intros H%(heading_sound _ _ Hh). destruct f, a as [l|], o as [x y|]; try easy.
    unfold acts_as, aim, aimed_at, laid.
    rewrite !value_sum, !value_times, value_gap, value_steady, Q2R_mult. intros Hl.
    apply point_eq; simpl; [|ring].
    destruct H as [[E ->]|[[E ?]|[E ?]]]; rewrite E in *; [ring | |]; rewrite Hl by lra; field; lra.
  Qed.

  Lemma play_look_sound me other seen wish c :
    w_phase me = Look -> play_look same table q ratio me other seen wish = Some c ->
    works pr q' delta Look (laid_pair (me, other)) (laid_pair c).
  Proof.
    destruct me as [e l n o p t life f]. simpl. intros ->.
    destruct other as [e' l' n' o' p' t' life' f'] eqn:Eother. rewrite <- Eother.
    destruct find_at as [there|] eqn:Hthere; [|discriminate].
    destruct heading as [s|] eqn:Hheading; [|discriminate].
    destruct in_band as [[[color order]|]|] eqn:Hrule; try discriminate.
    destruct can_be_seen_in eqn:Hseen; intros [= <-].
    apply find_at_sound in Hthere. apply can_be_seen_in_sound in Hseen.
    pose proof (heading_distance _ _ _ Hheading) as Hd.
    apply in_band_sound, Hfollows in Hrule as [Hcolor Hacts]; [|apply Hd].
    destruct decision as [color' a] eqn:Hdecision. cbn [fst snd] in Hcolor, Hacts. subst.
    unfold laid_pair at 2, each, laid_walker. cbn -[aim].
    rewrite (aim_sound _ _ _ _ _ _ Hheading Hacts).
    replace (match order with Stop => Terminating | _ => Running end)
      with (match a with Terminate => Terminating | _ => Running end) by now destruct a, order.
    exact (works_look pr q' delta _ _ _ _ _ _ _ _ _ _ _ _ _ Hthere Hseen Hd Hdecision).
  Qed.

  Lemma play_event_sound after seen me other seen' c :
    play_event same table q ratio after seen me other = Some (seen', c) ->
    does pr q' delta (w_phase me) (laid_pair (me, other)) (laid_pair c).
  Proof.
    unfold does. change (halted _ _ _) with (has_halted q me).
    destruct me as [e l n o p t life f]. unfold play_event.
    destruct has_halted; [intros [= _ <-]; constructor|].
    destruct e; try (intros [= _ <-]; constructor).
    - destruct seen; [discriminate|]. destruct play_look eqn:H; intros [= _ <-].
      now apply play_look_sound in H.
    - destruct can_stop eqn:H; intros [= _ <-]. now apply works_end, can_stop_sound.
  Qed.

  Lemma play_script_sound s after c' : forall seen c,
    play_script same table q ratio s after seen c = Some c' ->
    runs pr q' delta s (laid_pair c) (laid_pair c').
  Proof.
    induction s as [|[r e] s IH]; intros seen c; simpl; [destruct seen; congruence|].
    unfold laid_pair. rewrite view_each. destruct (view r c) as [me other].
    destruct is_event eqn:He; [|discriminate]. apply decided_eq in He as ->.
    destruct play_event as [[seen' mid]|] eqn:H; [|discriminate]. intros Hrest%IH.
    eexists. split; [|exact Hrest]. unfold laid_pair. rewrite view_each, view_view.
    exact (play_event_sound _ _ _ _ _ _ H).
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
    play_deed same table q ratio d after now = Some (s, later) ->
    advances pr q' delta (laid_scene now) s (laid_scene later).
  Proof.
    destruct now as [m c], d as [named seen ? ?|r ? ?]; simpl.
    - destruct find as [[s' m']|] eqn:Hoffer; [|discriminate]. apply find_some in Hoffer as [? _].
      destruct play_script eqn:Hplay; intros [= <- <-].
      apply by_script; [assumption | exact (play_script_sound _ _ _ _ _ Hplay)].
    - destruct play_fault eqn:H; intros [= <- <-]. apply (by_fault _ _ _ _ r). simpl.
      unfold laid_pair. rewrite !view_each, view_view. exact (play_fault_sound _ _ _ H).
  Qed.

  Theorem play_sound deeds last : forall now trace,
    play same table q ratio deeds now = Some (trace, last) ->
    path (advances pr q' delta) (laid_scene now) (laid_trace trace) (laid_scene last).
  Proof.
    induction deeds as [|[d after] rest IH]; intros now trace; simpl; [now intros [= <- <-]|].
    destruct play_deed as [[s later]|] eqn:Hstep; [|discriminate].
    destruct (snd later), andb; [|discriminate].
    destruct play as [[trace' last']|] eqn:Hrest; intros [= <- ->].
    split; [exact (play_deed_sound _ _ _ _ _ Hstep) | now apply IH].
  Qed.
End Laying.
