(** Every step of real robots is matched by one between situations. Tracking.v has the geometry. *)

From Coq Require Import Bool List Lra Rbase.
From Rdvcert Require Import Definitions Rendezvous Schedules Controls Geometry Runs ThreeMoves.
From Rdvcert Require Import System Abstraction Sound Situations Tracking.
Import ListNotations.
Local Open Scope R_scope.

Section Simulation.
  Variables (alg : algorithm) (stops : color alg -> color alg -> bool -> bool).
  Variables (decide : color alg -> color alg -> R -> color alg * action).
  Variables (pal : palette (color alg)) (q : question (color alg)) (delta : R).
  Hypotheses (Hfollows : follows alg stops decide) (Hdelta : 0 < delta).

  Let pr := Protocol (color alg) (some_color alg) decide.
  Notation abstracts := (abstracts pr q).
  Notation tracks := (tracks pr q delta).

  Definition scene_of (c : agent (color alg) * agent (color alg)) x : scene (color alg) :=
    (each status_of c, x).

  Definition situation_of (w : world (color alg)) x := (fst w, scene_of (snd w) x).

  Lemma view_scene_of r c x : view_scene r (scene_of c x) = scene_of (view r c) (view_state r x).
  Proof. now destruct r. Qed.

  (** * One event of robot A *)

  Definition matched (e : event) x c c' : Prop :=
    exists m x', In (m, scene_of c' x') (scene_act alg stops pal q (scene_of c x)) /\
                 tracks (only A (e = Look)) m x c x' c'.

  (** [scene_act], for a robot of which [H] tells whether it has halted. *)
  Ltac unfold_act H :=
    unfold matched, scene_act, scene_of, each; cbn [fst snd stage shown upcoming plan];
    change (is_halted q (status_of ?x)) with (halted pr q x); cbn [fst] in H; rewrite H.

  Lemma idle_simulated e x c c' :
    abstracts x c -> halted pr q (fst c) = true -> at_rest pr (fst c) -> idles pr e c c' ->
    matched e x c c'.
  Proof.
    intros Habs Hhalted [Ho Ht] Hidles. destruct Hidles, x as [flag [a b]].
    destruct Habs as (Hflag & [Hphase Hlight _ Hway _ Haim] & Hb). simpl in Ho, Ht, Hphase. subst.
    unfold_act Hhalted. do 2 eexists. split; [now left | split].
    - split; [exact Hflag|]. split; [|exact Hb]. split; try easy.
      intros E. now destruct (eq_true_false_abs _ Hhalted E).
    - intros w Hw. split; try easy. intros [] Hr; [intros _ | now destruct Hr as [[]|]].
      generalize (Hw p p (or_introl eq_refl) (or_introl eq_refl)). simpl.
      rewrite distance_same. lra.
  Qed.

  Lemma look_simulated x c c' : abstracts x c ->
    halted pr q (fst c) = false -> works pr q delta Look c c' -> matched Look x c c'.
  Proof.
    intros Habs Hhalted Hworks. destruct x as [f [a b]].
    inversion Hworks as [l n o p t v k other there seen d l' act Hthere Hseen Hd Hdecides| | |].
    subst c c'. clear Hworks. destruct (sight_exists p there) as [together Hsee].
    destruct (look_follows _ _ _ _ _ _ _ _ _ _ _ _ Hfollows Hdelta Hd Hsee Hdecides)
      as (m & Hrule & Hact).
    pose (ends := stops l seen together). pose (m' := if k || ends then STAY else m).
    assert (aimed_at k act p there d = destination m' p there /\
            match act with Terminate => Terminating | Move _ => Running end =
            if ends then Terminating else Running) as [-> ->].
    { unfold m', ends. destruct act; [destruct Hact as [-> ?] | rewrite Hact]; now destruct k. }
    edestruct (look_tracked pr q delta) as [Hsight Htracks]; try eassumption.
    do 2 eexists. split; [|exact Htracks].
    destruct Habs as (_ & [Hphase Hlight _ _ _ _] & [Hphase' Hlight' Hnext' _ _ _]).
    unfold_act Hhalted. simpl in Hphase, Hlight, Hphase', Hlight'.
    rewrite Hphase, Hlight, Hphase', Hlight'.
    apply in_map_iff. exists (seen, together). rewrite Hrule. split; [reflexivity|].
    apply in_prod; [|assumption]. exact (seen_shows pr _ _ _ _ _ (in_palette pal) Hnext' Hseen).
  Qed.

  Lemma event_simulated e x c c' :
    abstracts x c -> both (settled pr) c -> does pr q delta e c c' -> matched e x c c'.
  Proof.
    unfold does. intros Habs [Hsettled _] H.
    destruct halted eqn:Hhalted; [eauto using idle_simulated, halted_at_rest|].
    pose proof H as Hworks. destruct x as [f [[e0 l0 n0 mine] b]].
    destruct H as [|l n o p t v k other|l n o p t v k other|l n o p t v k other stop [Hseg Hstop]];
      [now apply look_simulated|..];
      pose proof Habs as (Hflag & [Hphase Hlight Hnext Hway Hrest Haim] & Hb);
      simpl in Hphase, Hlight, Hway, Haim; subst e0 l0; unfold_act Hhalted.
    (* Compute and Begin change no point. *)
    1,2: do 2 eexists; split; [left; destruct v; reflexivity|]; split;
      [split; [exact Hflag | split; [split; auto; try easy | exact Hb]]; intros; now apply Hrest
      |intros w Hw; split; try easy; intros r [[_ [=]]|H]; destruct r; exact H].
    apply (on_segment_trans _ _ _ _ Hway) in Hseg.
    destruct (arrival_told delta _ _ _ _ _ _ _ _ _ Hflag Haim (aimed _ _ _ _ _ Hb) Hseg Hstop)
      as ([[m f'] other'] & Hin & Htold).
    do 2 eexists. split; [|now apply stop_tracked with (n' := l) (3 := Htold)].
    simpl. rewrite map_map. apply in_map_iff. now exists (m, f', other').
  Qed.

  (** * Scripts and faults *)

  Theorem script_simulated s : forall x c c',
    abstracts x c -> both (settled pr) c -> runs pr q delta s c c' ->
    exists m x', In (m, scene_of c' x') (scene_script alg stops pal q s (scene_of c x)) /\
                 tracks (fun r => In (r, Look) s) m x c x' c'.
  Proof.
    induction s as [|[r e] s IH]; intros x c c' Hx.
    { intros _ ->. exists unmarked, x. split; [now left | now apply tracks_nothing]. }
    intros Hc%(both_view _ r) (mid & Hdoes & Hrest). apply (abstracts_view _ _ r) in Hx.
    destruct (event_simulated _ _ _ _ Hx Hc Hdoes) as (m & y & Hy & Hfirst%tracks_view).
    apply (through_event _ _ _ _ (settling_lasts _ _ _) _ _ _ Hdoes), both_view in Hc.
    destruct (IH _ _ _ (proj1 Hfirst) Hc Hrest) as (m' & z & Hz & Hlater).
    exists (union m m'), z. split.
    - unfold scene_script. cbn [outcomes]. rewrite view_scene_of. destruct event_eq_dec as [_|[]].
      + apply in_flat_map. eexists. split; [exact Hy|]. cbn [snd].
        rewrite view_scene_of, view_view. exact (in_map _ _ _ Hz).
      + destruct Hx as (_ & [E _ _ _ _ _] & _). apply (eq_trans E), (does_phases _ _ _ _ _ _ Hdoes).
    - apply (tracks_then _ _ _ Hfirst Hlater). intros r' [[= -> ->]|]; [now left | auto].
  Qed.

  Lemma strike_simulated x c c' :
    abstracts x c -> strikes pr q c c' ->
    exists m x', In (m, scene_of c' x') (scene_strike alg q (scene_of c x)) /\
                 tracks (only A False) m x c x' c'.
  Proof.
    intros Habs Hstrikes. destruct Hstrikes as [e l n o p t v other stop Hkind Hsound Hstop].
    destruct x as [f [a b]]. pose proof Habs as (Hflag & Ha & [_ _ _ _ _ Haim]).
    assert (H : aims (if is_stay (motion a) then Stay else Miss) o (origin (machine other)) stop).
    { generalize (found_at_rest _ _ _ _ _ _ Ha Hstop). simpl. destruct motion; simpl; auto. }
    destruct (arrival_told delta Rigid _ _ _ _ _ _ _ _ Hflag H Haim (on_segment_end _ _))
      as ([[m f'] p'] & Hin & Htold); [now left|].
    pose proof (found_on_segment _ _ _ _ _ _ Ha Hstop) as Hon.
    destruct Ha as [Hphase Hlight Hnext _ _ _]. simpl in Hphase, Hlight, Hnext. do 2 eexists. split.
    2: apply stop_tracked with (n' := match faults q with Crash => l | _ => upcoming a end)
         (1 := Habs) (2 := Hon) (3 := Htold).
    - simpl in *. rewrite Hsound, Hphase, Hlight.
      destruct (faults q); [easy | ..]; apply in_map_iff; now exists (m, f', p').
    - revert Hnext. unfold halted. simpl. now destruct v, (faults q).
  Qed.

  (** * Steps, starts and ends *)

  Theorem advance_simulated x w s w' :
    abstracts x (snd w) -> both (settled pr) (snd w) -> advances pr q delta w s w' ->
    exists m y, In (m, situation_of w' y) (situation_steps alg stops pal q s (situation_of w x)) /\
                tracks (fun r => In (r, Look) s) m x (snd w) y (snd w').
  Proof.
    intros Hx Hc Hstep. destruct Hstep as [before s later c c' Hoffer Hruns|before r c c' Hstrikes].
    - destruct (script_simulated _ _ _ _ Hx Hc Hruns) as (m & x' & Hin & ?).
      exists m, x'. split; [|assumption]. apply in_or_app. right. cbn [situation_of fst snd] in *.
      destruct scene_script; [contradiction|].
      apply in_flat_map. exists (s, later). split; [assumption|]. unfold listed.
      destruct in_dec as [_|[]]; [exact (in_map _ _ _ Hin) | now left].
    - destruct (strike_simulated _ _ _ (abstracts_view _ _ r _ _ Hx) Hstrikes)
        as (m & y & Hin & Hy%tracks_view).
      exists m, (view_state r y). split.
      + apply in_or_app. left. apply in_flat_map. exists r. split; [destruct r; simpl; auto|].
        cbn [situation_of fst snd]. rewrite view_scene_of. apply in_map_iff. eexists.
        split; [|exact Hin]. cbn [fst snd]. now rewrite view_scene_of, view_view.
      + destruct m. now apply (tracks_then _ _ _ (tracks_nothing _ _ _ _ _ Hx) Hy).
  Qed.

  Lemma sketch_exists (r : robot (color alg)) : placed r ->
    exists a, In a (sketches_in (sound (moving q)) alg pal (phase r) (light r)) /\
              forall there, describes pr q a (Agent r Running false) there.
  Proof.
    destruct r as [e l n o p t]. intros [Hp Ht]. simpl in Hp, Ht. subst p.
    exists (match e with
            | Look => idle alg l
            | Compute => Sketch e l n StaleOther
            | _ => Sketch e l l StaleOther
            end).
    split; [|destruct e; split; simpl; auto using on_segment_start; easy].
    destruct e; simpl; auto. apply in_flat_map. exists n. simpl. auto using in_palette.
  Qed.

  Lemma in_any_sketch r e l a :
    may_wait pr q r e -> In a (sketches_in (sound (moving q)) alg pal e l) ->
    In a (any_sketch (sound (moving q)) alg pal (can_wait (scheduled_by q) r)).
  Proof.
    intros He%can_wait_spec Ha. apply in_flat_map. exists e. split.
    - apply filter_In. split; [destruct e; simpl; auto | assumption].
    - apply in_flat_map. eauto using in_palette.
  Qed.

  Theorem beginning_simulated size w :
    begins pr q delta w ->
    exists x, In (situation_of w x) (initial (situation_system alg stops pal q size)) /\
              abstracts x (snd w).
  Proof.
    intros (ra & rb & -> & (a & Ha & ?)%sketch_exists & (b & Hb & ?)%sketch_exists & _ & Hstart).
    destruct (flag_exists (origin ra) (origin rb)) as (f & Hf & Hflag).
    exists (f, (a, b)). split; [|split; simpl; auto].
    apply in_map_iff. eexists. split; [reflexivity|]. apply in_prod; [exact Hf|].
    cbn [pr hue] in *.
    destruct (starting q); [| | |destruct Hstart; apply in_prod; eauto using in_any_sketch];
      destruct Hstart as (Ea & Hstart); rewrite Ea in Ha; destruct Ha as [<-|[]];
      replace (phase rb) with Look in Hb by intuition; destruct Hb as [<-|[]]; simpl.
    - apply in_prod; apply in_map, in_palette.
    - destruct Hstart as [_ ->]. apply in_map_iff. eauto using in_palette.
    - destruct Hstart as (_ & -> & ->). auto.
  Qed.

  Lemma stay_still a x there :
    describes pr q a x there -> is_stay (plan a) = true -> still (origin (machine x)) (machine x).
  Proof.
    intros [_ _ _ Hway _ Haim] H. destruct (plan a); try discriminate. simpl in *.
    rewrite Haim in Hway. split; auto using on_segment_same.
  Qed.

  Theorem final_succeeds schedule w n x :
    (forall k, advances pr q delta (w k) (schedule k) (w (S k))) ->
    abstracts x (snd (w n)) -> is_final alg q (situation_of (w n) x) = true -> succeeds pr q w.
  Proof.
    destruct x as [f [a b]]. intros Hrun (Hflag & Ha & Hb) [Hgathered H]%andb_prop.
    apply andb_prop in Hgathered as [[Hf Hsa]%andb_prop Hsb].
    apply stay_still in Ha, Hb; try assumption.
    unfold flags in Hflag. cbn [fst] in Hflag. rewrite Hf in Hflag. rewrite <- Hflag in Hb. split.
    - eexists _, n. intros k Hk.
      destruct (lasts_for_ever _ _ _ _ _ _ _ _ (resting_lasts _ _ _ _) Hrun Hk (conj Ha Hb))
        as [[Ea _] [Eb _]]. exact (conj Ea Eb).
    - simpl. intros E. unfold is_content in H. rewrite E in H. exists n. exact (andb_prop _ _ H).
  Qed.
End Simulation.
