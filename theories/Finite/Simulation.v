(** Every step of Rendezvous.v is matched by one of the general abstraction.

    The geometry of a working robot's events is in Tracking.v. New here are the empty events of a
    halted robot, and the fault. *)

From Coq Require Import Bool List Lra Rbase.
From Rdvcert Require Import Definitions Rendezvous Schedules Geometry Executions Runs.
From Rdvcert Require Import System Abstraction Sound Tracking ThreeMoves Situations.
Import ListNotations.
Local Open Scope R_scope.

Section Simulation.
  Variables (alg : algorithm) (stops : color alg -> color alg -> bool -> bool).
  Variables (decide : color alg -> color alg -> R -> color alg * action).
  Variables (pal : palette (color alg)) (q : question (color alg)) (delta : R).
  Hypotheses (Hfollows : follows alg stops decide) (Hdelta : 0 < delta).

  Let pr := Protocol (color alg) (some_color alg) decide.
  Notation agent := (agent (color alg)).
  Notation scene := (scene (color alg)).
  Notation scene_act := (scene_act alg stops pal q).
  Notation has_halted := (has_halted alg q).
  Notation tracks := (tracks alg delta).

  Definition status_of (x : agent) : status := (life_of x, faulty x).

  (** What makes the events of a halted robot empty in the abstraction too. *)
  Definition steady (x : agent) : Prop :=
    (life_of x <> Running \/ faulty x = true -> target (machine x) = origin (machine x)) /\
    (has_halted (status_of x) = true -> next (machine x) = light (machine x)).

  Definition mirrors (x : scene) (c : agent * agent) : Prop :=
    fst x = (status_of (fst c), status_of (snd c)) /\ both steady c /\
    abstracts alg (snd x) (machines c).

  Definition matches (looks : name -> Prop) (m : marks) (x : scene) c x' c' : Prop :=
    mirrors x' c' /\ tracks looks m (snd x) (machines c) (snd x') (machines c').

  Lemma matches_intro looks m x c x' c' :
    tracks looks m (snd x) (machines c) (snd x') (machines c') ->
    fst x' = (status_of (fst c'), status_of (snd c')) -> both steady c' ->
    matches looks m x c x' c'.
  Proof. intros H ? ?. split; [|exact H]. split; [|split; [|apply H]]; assumption. Qed.

  Lemma mirrors_view r x c : mirrors x c -> mirrors (view_scene r x) (view r c).
  Proof.
    intros (Hstatus & Hsteady & Habs). split; [|split].
    - simpl. rewrite Hstatus. now destruct r.
    - now apply both_view.
    - rewrite machines_view. exact (abstracts_view _ r _ _ Habs).
  Qed.

  (** * One event of robot A *)

  Lemma idle_simulated e x c c' :
    mirrors x c -> halted pr q (fst c) = true -> idles pr e c c' ->
    exists m x', In (m, x') (scene_act x) /\ matches (fun r => (A, e) = (r, Look)) m x c x' c'.
  Proof.
    intros Hx Hhalted Hidles. destruct Hidles as [e l n o p t v k other], x as [s [f [a b]]].
    destruct Hx as (Hstatus & Hsteady & Hflag & [Hphase Hlight _ Hway _ Haim] & Hb).
    change (has_halted (v, k) = true) in Hhalted. pose proof Hsteady as [[Ht Hn] _].
    simpl in Hstatus, Hphase, Hlight, Hway, Haim, Ht, Hn. specialize (Hn Hhalted).
    assert (t = o) as ->.
    { apply Ht. revert Hhalted. unfold Situations.has_halted. simpl.
      destruct v, (faults q); auto; now left. }
    pose proof (on_segment_same _ _ Hway). subst s. unfold Situations.scene_act.
    unfold status_of at 1. cbn [life_of faulty]. rewrite Hhalted.
    do 2 eexists. split; [now left|]. apply matches_intro; [split | reflexivity | exact Hsteady].
    - split; [exact Hflag|]. split; [|exact Hb]. split; simpl; auto; congruence.
    - intros w Hw. split; try easy. intros [] Hr; [intros _ | now destruct Hr].
      generalize (Hw o o (or_introl eq_refl) (or_introl eq_refl)). simpl.
      rewrite distance_same. lra.
  Qed.

  Lemma color_shown b other here seen :
    describes alg b (machine other) here -> seen_in pr q other seen ->
    In seen (shows alg pal q (status_of other) b).
  Proof.
    intros [Hphase Hlight Hnext _ _ _]. unfold seen_in, shows. simpl in *. rewrite Hphase, Hlight.
    change (has_halted (status_of other)) with (halted pr q other).
    destruct halted, (phase (machine other)); simpl; auto. rewrite Hnext by reflexivity.
    destruct register; simpl; intuition auto using in_palette.
  Qed.

  Lemma works_look_simulated x c c' :
    mirrors x c -> halted pr q (fst c) = false -> works pr q delta Look c c' ->
    exists m x', In (m, x') (scene_act x) /\ matches (fun r => (A, Look) = (r, Look)) m x c x' c'.
  Proof.
    intros Hx Hhalted Hworks. destruct x as [s [f [a b]]].
    inversion Hworks as [l n o p t v k other there seen d l' act Hthere Hseen Hd Hdecides| | |].
    subst c c'. clear Hworks. destruct Hx as (Hstatus & [_ Hsteady] & Habs).
    pose proof Habs as (_ & [Hphase Hlight _ _ Hrest _] & Hb).
    simpl in Hstatus, Hphase, Hlight, Hrest, Hb. change (has_halted (v, k) = false) in Hhalted.
    destruct (sight_exists p there) as [together Hsee].
    destruct (look_follows _ _ _ _ _ _ _ _ _ _ _ _ Hfollows Hdelta Hd Hsee Hdecides)
      as (m & Hrule & Hact).
    pose (ends := stops l seen together). pose (m' := if k || ends then STAY else m).
    assert (aimed_at k act p there d = destination m' p there /\
            match act with Terminate => Terminating | Move _ => Running end =
            if ends then Terminating else Running) as [-> ->].
    { unfold m', ends. destruct act; [destruct Hact as [-> ?] | rewrite Hact]; now destruct k. }
    destruct (look_simulated alg delta _ _ _ _ _ _ _ _ _ _ _ l' m' Habs Hthere Hsee)
      as [Hsight Htracks].
    eexists unmarked, (_, _). split; [|apply matches_intro; [exact Htracks | reflexivity|]].
    - subst s. change (status_of (Agent (Robot Look l n o p t) v k)) with (v, k).
      unfold Situations.scene_act. rewrite Hhalted, Hphase, Hlight.
      apply in_map_iff. exists (seen, together). rewrite Hrule. split; [reflexivity|].
      apply in_prod; eauto using color_shown.
    - split; [split | exact Hsteady]; simpl.
      + rewrite <- Hrest by discriminate. unfold m'. destruct k, ends; simpl; now intuition.
      + revert Hhalted. unfold Situations.has_halted. simpl.
        destruct v, ends, (faults q); congruence.
  Qed.

  Lemma works_acts e c c' :
    e <> Look -> halted pr q (fst c) = false -> both steady c -> works pr q delta e c c' ->
    act alg Async (moving q) delta e (machines c) (machines c') /\ both steady c' /\
    status_of (fst c') = status_after e (status_of (fst c)) /\ snd c' = snd c.
  Proof.
    intros He Hhalted [[Ht Hn] Hother] Hworks.
    destruct Hworks as [|l n o p t v k| |]; [easy| | |]; (split; [now constructor|]).
    - split; [split; [split | exact Hother] | now destruct v]; [|reflexivity].
      intros H. apply Ht. destruct v; [exact H | now left ..].
    - repeat split; auto; apply Hother.
    - repeat split; auto; apply Hother.
  Qed.

  Lemma event_simulated e x c c' :
    mirrors x c -> does pr q delta e c c' ->
    stage (fst (snd (snd x))) = e /\
    exists m x', In (m, x') (scene_act x) /\ matches (fun r => (A, e) = (r, Look)) m x c x' c'.
  Proof.
    intros Hx Hdoes. split.
    { destruct Hx as (_ & _ & _ & [-> _ _ _ _ _] & _). apply (does_phases _ _ _ _ _ _ Hdoes). }
    unfold does in Hdoes. destruct halted eqn:Hhalted; [now apply idle_simulated|].
    destruct (event_eq_dec e Look) as [->|He]; [now apply works_look_simulated|].
    destruct Hx as (Hstatus & Hsteady & Habs).
    destruct (works_acts _ _ _ He Hhalted Hsteady Hdoes) as (Hact & Hsteady' & Hmine & Hother).
    destruct (act_simulated _ pal _ _ _ _ _ _ _ Habs Hact) as (Hstage & m & y & Hy & Htracks).
    eexists m, (_, y). split; [|apply matches_intro; [exact Htracks | reflexivity | assumption]].
    destruct x as [s [f [a b]]]. cbn [fst snd] in Hstatus, Hstage, Hy. subst s.
    change (has_halted (status_of (fst c)) = false) in Hhalted.
    unfold Situations.scene_act. cbn [pr hue] in *.
    rewrite Hhalted, Hstage, Hmine, Hother.
    destruct e; [easy | ..]; apply in_map_iff; now exists (m, y).
  Qed.

  (** * Scripts *)

  Theorem script_simulated s : forall x c c',
    mirrors x c -> runs pr q delta s c c' ->
    exists m x', In (m, x') (scene_script alg stops pal q s x) /\
                 matches (fun r => In (r, Look) s) m x c x' c'.
  Proof.
    induction s as [|[r e] s IH]; intros x c c' Hx.
    { intros ->. exists unmarked, x. split; [now left|]. split; [|apply tracks_nothing]; apply Hx. }
    intros (mid & Hdoes & Hrest).
    destruct (event_simulated _ _ _ _ (mirrors_view r _ _ Hx) Hdoes)
      as (Hstage & m & y & Hy & Hmid%(mirrors_view r) & Hfirst).
    rewrite view_view in Hmid. rewrite !machines_view in Hfirst.
    destruct (IH _ _ _ Hmid Hrest) as (m' & z & Hz & Hlast & Hlater).
    exists (union m m'), z. split; [|split; [assumption|]].
    - cbn [scene_script]. destruct event_eq_dec; [|contradiction].
      apply in_flat_map. exists (m, y). split; [assumption|]. apply in_map_iff. now exists (m', z).
    - exact (tracks_script _ _ _ _ _ _ _ _ _ _ _ _ _ Hfirst Hlater).
  Qed.

  (** * Faults *)

  Lemma interruption_exists f a b r other stop :
    abstracts alg (f, (a, b)) (r, other) -> found_at pr r stop ->
    exists f' p, In (f', p) (interruptions f (motion a) (plan b)) /\
      flags f' stop (origin other) /\ aims p (origin other) stop (target other) /\
      at_most_halfway p = at_most_halfway (plan b).
  Proof.
    intros (Hflag & Ha & [_ _ _ _ _ Haim]) Hstop. unfold interruptions.
    destruct (is_stay (motion a)) eqn:E.
    - rewrite (found_at_rest _ _ _ _ _ Ha Hstop) by (revert E; simpl; now destruct motion).
      exists f, (plan b). simpl. auto.
    - destruct (flag_exists stop (origin other)) as (f' & Hf' & ?). exists f', (stale (plan b)).
      split; [destruct Hf' as [<-|[<-|[]]]; simpl; auto|].
      repeat split; [assumption | exact (aims_stale _ _ _ _ _ Haim) | now destruct (plan b)].
  Qed.

  Lemma strike_simulated x c c' :
    mirrors x c -> strikes pr q c c' ->
    exists x', In x' (scene_strike alg q x) /\ matches (fun _ => False) unmarked x c x' c'.
  Proof.
    intros Hx Hstrikes. destruct Hstrikes as [e l n o p t v other stop Hkind Hsound Hstop].
    destruct x as [s [f [a b]]], Hx as (Hstatus & [[_ Hn] Hsteady] & Habs).
    destruct (interruption_exists _ _ _ _ _ _ Habs Hstop) as (f' & p' & Hin & Hf' & Haim & Hhalf).
    destruct Habs as (_ & Ha & Hb). pose proof (found_on_segment _ _ _ _ _ Ha Hstop) as Hon.
    destruct Ha as [Hphase Hlight Hnext _ _ _], Hb. simpl in Hstatus, Hphase, Hlight, Hnext.
    pose (l' := match faults q with Crash => shown a | _ => upcoming a end).
    exists (((v, true), status_of other),
            (f', (Sketch (stage a) (shown a) l' Stay, Sketch (stage b) (shown b) (upcoming b) p'))).
    split; [|apply matches_intro; [split | reflexivity|]].
    - subst s l'. simpl in *. rewrite Hsound.
      destruct (faults q); [easy | ..]; apply in_map_iff; now exists (f', p').
    - split; [exact Hf'|]. split; split; simpl; auto using on_segment_start.
      unfold l'. destruct (faults q); auto.
    - intros w Hw. set (old := corners _ _) in Hw.
      assert (Hhull : hull old stop).
      { eapply hull_segment; [| |exact Hon]; apply hull_corner; simpl; tauto. }
      split; try easy.
      + apply (within_hull _ _ _ Hw). repeat apply Forall_cons; auto;
          apply hull_corner; simpl; auto.
      + intros [] [[]|H]; [intros _ | exact (fun E => H (eq_trans (eq_sym Hhalf) E))].
        generalize (hull_within _ _ _ _ Hw Hhull Hhull). simpl. rewrite distance_same. lra.
    - split; [split; [reflexivity|] | exact Hsteady].
      revert Hn. unfold Situations.has_halted. simpl. now destruct v, (faults q).
  Qed.

  (** * Steps, starts and ends *)

  Theorem advance_simulated x w s w' :
    mirrors x (snd w) -> advances pr q delta w s w' ->
    exists m x', In (m, (fst w', x')) (situation_steps alg stops pal q s (fst w, x)) /\
                 matches (fun r => In (r, Look) s) m x (snd w) x' (snd w').
  Proof.
    intros Hx Hstep. destruct Hstep as [before s later c c' Hoffer Hruns|before r c c' Hstrikes].
    - destruct (script_simulated _ _ _ _ Hx Hruns) as (m & x' & Hin & ?).
      exists m, x'. split; [|assumption]. apply in_or_app. right. cbn [fst snd].
      destruct (scene_script alg stops pal q s x); [contradiction|].
      apply in_flat_map. exists (s, later). split; [assumption|]. unfold listed.
      destruct in_dec as [_|[]]; [|now left]. apply in_map_iff. now exists (m, x').
    - destruct (strike_simulated _ _ _ (mirrors_view r _ _ Hx) Hstrikes)
        as (y & Hin & Hy%(mirrors_view r) & _ & Htruth).
      rewrite view_view in Hy. rewrite !machines_view in Htruth.
      exists unmarked, (view_scene r y). split; [|split; [exact Hy | split; [apply Hy|]]].
      + apply in_or_app. left. apply in_flat_map. exists r. split; [destruct r; simpl; auto|].
        apply in_map_iff. now exists y.
      + intros w Hw%(within_view _ _ r). destruct (Htruth w Hw) as [Hgrow%within_view _ Hhalved _].
        split; try easy. intros r' [[]|H]. destruct r; [exact (Hhalved r' (or_intror H))|].
        destruct r'; [exact (Hhalved B (or_intror H)) | exact (Hhalved A (or_intror H))].
  Qed.

  Lemma may_wait_can r e : may_wait pr q r e -> can_wait (scheduled_by q) r e = true.
  Proof.
    intros (x & Hfirst & Hx)%in_map_iff. apply existsb_exists. exists x.
    rewrite Hfirst. now destruct event_eq_dec.
  Qed.

  Lemma async_rests r e : may_rest Async r e.
  Proof. destruct r, e; cbv; tauto. Qed.

  Theorem beginning_simulated size w :
    begins pr q delta w ->
    exists x, In (fst w, x) (initial (general_system alg stops pal q size)) /\ mirrors x (snd w).
  Proof.
    intros (ra & rb & -> & Ha & Hb & _ & Hstart). simpl in Hstart.
    destruct (start_simulated alg pal Async (moving q) (starting q) (ra, rb))
      as ([f [a b]] & [Hf Hin]%in_prod_iff & Habs).
    { split; [|split]; try assumption. destruct (starting q); try assumption.
      split; apply async_rests. }
    exists (((Running, false), (Running, false)), (f, (a, b))). split.
    - apply in_map_iff. eexists. split; [reflexivity|]. apply in_prod; [exact Hf|].
      unfold first_pairs. destruct (starting q); try exact Hin. apply in_prod_iff in Hin as [].
      destruct Habs as (_ & [Ea _ _ _ _ _] & [Eb _ _ _ _ _]). simpl in Ea, Eb.
      apply in_prod; apply filter_In; rewrite ?Ea, ?Eb; split; auto; now apply may_wait_can.
    - split; [reflexivity|]. split; [|exact Habs].
      unfold both, steady, Situations.has_halted. simpl.
      destruct (faults q); intuition discriminate.
  Qed.

  Theorem final_succeeds schedule w n before x :
    (forall k, advances pr q delta (w k) (schedule k) (w (S k))) ->
    mirrors x (snd (w n)) -> is_final alg q (before, x) = true -> succeeds pr q w.
  Proof.
    destruct x as [s y]. intros Hrun (Hstatus & _ & Habs). simpl in Hstatus. subst s.
    intros [Hgathered Hcontent]%andb_prop. split.
    - exact (resting_meet _ _ _ _ _ _ _ Hrun (gathered_still _ _ _ Habs Hgathered)).
    - simpl. intros E. rewrite E in Hcontent. exists n. exact (andb_prop _ _ Hcontent).
  Qed.
End Simulation.
