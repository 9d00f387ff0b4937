(** Every step of real robots is matched by a step of the sound abstraction, whose marks tell the
    truth about the diameter of the robots' origins and targets. *)

From Coq Require Import Bool List Lra Rbase.
From Rdvcert Require Import Definitions Schedules System Abstraction Sound Geometry Runs Executions.
Import ListNotations.
Local Open Scope R_scope.

(** What a pending move says about a target, given both origins. *)
Definition aims (p : pending) (here there goal : point) : Prop :=
  match p with
  | Stay => goal = here
  | Half => goal = along here there (1 / 2) /\ here <> there
  | Other => goal = there /\ here <> there
  | _ => True
  end.

Definition flags (f : flag) (p q : point) : Prop := if is_same f then p = q else p <> q.

Lemma aims_stale p here there there' goal :
  aims p here there goal -> aims (stale p) here there' goal.
Proof. destruct p; simpl; auto. Qed.

Lemma flag_exists p q : exists f, In f [Same; Apart] /\ flags f p q.
Proof. destruct (point_eq_dec p q); [exists Same | exists Apart]; simpl; auto. Qed.

Section Simulation.
  Variables (alg : algorithm) (pal : palette (color alg)) (sched : scheduler).
  Variables (mv : moves) (delta : R).
  Notation sketch := (sketch (color alg)).
  Notation state := (state (color alg)).
  Notation robot := (robot (color alg)).
  Notation configuration := (configuration (color alg)).
  Notation act := (act alg sched mv delta).
  Notation abstract_act := (abstract_act (sound mv) alg pal sched).
  Notation view_state := (view_state alg).

  Record describes (a : sketch) (r : robot) (there : point) : Prop := {
    same_phase : stage a = phase r;
    same_light : shown a = light r;
    same_next : phase r = Compute -> upcoming a = next r;
    on_its_way : on_segment (origin r) (target r) (position r);
    at_origin : phase r <> End -> position r = origin r;
    aimed : aims (plan a) (origin r) there (target r)
  }.

  Definition abstracts (x : state) (c : configuration) : Prop :=
    flags (fst x) (origin (fst c)) (origin (snd c)) /\
    describes (fst (snd x)) (fst c) (origin (snd c)) /\
    describes (snd (snd x)) (snd c) (origin (fst c)).

  Definition corners (c : configuration) : list point :=
    [origin (fst c); target (fst c); origin (snd c); target (snd c)].

  (** If the robot means to go halfway at most, its move is at most half a diameter long. This holds
      once it has looked at a configuration of that diameter. *)
  Definition halved (w : R) (r : name) (x : state) (c : configuration) : Prop :=
    at_most_halfway (plan (fst (view r (snd x)))) = true ->
    squared_distance (origin (fst (view r c))) (target (fst (view r c))) <= w / 4.

  (** What a step does to a configuration whose squared diameter is at most [w]. *)
  Record truthful (w : R) (looks : name -> Prop) (m : marks) (x : state) (c : configuration)
      (x' : state) (c' : configuration) : Prop := {
    never_grows : within w (corners c');
    short_is_long : short m = true -> delta * delta <= w;
    stays_halved : forall r, looks r \/ halved w r x c -> halved w r x' c';
    closing_gains : closing m = true -> delta * delta <= w -> (forall r, halved w r x c) ->
                    within (w - gain delta) (corners c')
  }.

  (** The abstract step from [x] to [x'] follows the real one from [c] to [c']. *)
  Definition tracks (looks : name -> Prop) (m : marks) x c x' c' : Prop :=
    abstracts x' c' /\ forall w, within w (corners c) -> truthful w looks m x c x' c'.

  Ltac corner := apply hull_corner; simpl; tauto.

  (** * Look *)

  Lemma found_on_segment a r there p :
    describes a r there -> may_be_at alg r p -> on_segment (origin r) (target r) p.
  Proof.
    intros H Hp%may_be_at_segment. exact (on_segment_trans _ _ _ _ (on_its_way _ _ _ H) Hp).
  Qed.

  Lemma found_at_rest a r there p :
    describes a r there -> may_be_at alg r p -> motion a = Stay -> p = origin r.
  Proof.
    intros H Hp. pose proof (found_on_segment _ _ _ _ H Hp) as Hseg.
    destruct H as [Hphase _ _ _ Hrest Haim]. unfold motion, may_be_at in *. rewrite Hphase.
    destruct (phase r); try (rewrite Hp; intros _; now apply Hrest).
    intros E. rewrite E in Haim. simpl in Haim. rewrite Haim in Hseg. now apply on_segment_same.
  Qed.

  Lemma sighting_possible f b other here p together :
    flags f here (origin other) -> describes b other here -> may_be_at alg other p ->
    (together = true <-> here = p) -> In together (sound_sightings f (motion b)).
  Proof.
    intros Hflag Hb Hp Hsee.
    destruct (motion b) eqn:E; simpl; try (destruct together; tauto); left.
    - rewrite (found_at_rest _ _ _ _ Hb Hp E) in Hsee. unfold flags in Hflag.
      destruct (is_same f), together; intuition.
    - pose proof (found_on_segment _ _ _ _ Hb Hp) as Hseg. pose proof (aimed _ _ _ Hb) as Haim.
      unfold motion in E. destruct (stage b); try discriminate. rewrite E in Haim.
      destruct Haim as [Ht Hne]. rewrite Ht in Hseg. apply (halfway_not_there _ _ _ Hne) in Hseg.
      destruct together; intuition congruence.
  Qed.

  Lemma color_visible b other here seen :
    describes b other here -> may_show alg sched other seen -> In seen (visible alg pal sched b).
  Proof.
    intros [Hphase Hlight Hnext _ _ _]. unfold may_show, visible. rewrite Hphase, Hlight.
    destruct (phase other); simpl; auto. rewrite Hnext by reflexivity.
    destruct (lights_of sched); simpl; intuition auto using in_palette.
  Qed.

  Lemma plan_aims m together moving here there p :
    (together = true <-> here = p) -> (moving = Stay -> p = there) ->
    aims (sound_planned m together moving) here there (destination m here p).
  Proof.
    intros Hsee Hrest. destruct together; simpl.
    - rewrite <- (proj1 Hsee eq_refl). apply destination_same.
    - assert (here <> p) by (intros ?%Hsee; discriminate).
      destruct moving, m; simpl; auto; rewrite <- Hrest; auto.
  Qed.

  Lemma plan_halved m together moving here p w :
    (together = true <-> here = p) -> squared_distance here p <= w ->
    at_most_halfway (sound_planned m together moving) = true ->
    squared_distance here (destination m here p) <= w / 4.
  Proof.
    intros Hsee Hw. pose proof (distance_nonneg here p). destruct together.
    - rewrite <- (proj1 Hsee eq_refl), destination_same, distance_same. lra.
    - destruct m; cbn [destination]; [rewrite distance_same; lra | rewrite distance_along; lra|].
      now destruct moving.
  Qed.

  (** Whichever color [l'] and move [m] the robot decides on. *)
  Lemma look_simulated f a b l n o p t other there together l' m :
    let c := (Robot Look l n o p t, other) in
    abstracts (f, (a, b)) c -> may_be_at alg other there -> (together = true <-> p = there) ->
    In together (sound_sightings f (motion b)) /\
    tracks (fun r => (A, Look) = (r, Look)) unmarked (f, (a, b)) c
      (f, (Sketch Compute l l' (sound_planned m together (motion b)), b))
      (Robot Compute l l' o p (destination m p there),
       Robot (phase other) (light other) (next other) (origin other) there (target other)).
  Proof.
    intros c (Hflag & [_ _ _ _ Hrest _] & Hb) Hthere Hsee. subst c. simpl in Hflag, Hrest, Hb.
    rewrite Hrest in * by discriminate. pose proof (found_on_segment _ _ _ _ Hb Hthere) as Hon.
    split; [eauto using sighting_possible | split].
    - split; [exact Hflag|]. split.
      + split; simpl; auto using on_segment_start.
        apply plan_aims; [assumption | exact (found_at_rest _ _ _ _ Hb Hthere)].
      + destruct Hb as [? ? ? ? Hrest' ?]. split; simpl; auto. intros Hphase.
        rewrite <- (Hrest' Hphase). unfold may_be_at in Hthere. now destruct (phase other).
    - intros w Hw. set (old := corners _) in Hw.
      assert (Ho : hull old o) by corner.
      assert (Hin : hull old there) by (eapply hull_segment; [| |exact Hon]; corner).
      split; try easy.
      + apply (within_hull _ _ _ Hw). repeat apply Forall_cons; try corner; [|constructor].
        exact (hull_segment _ _ _ _ Ho Hin (destination_on_segment _ _ _)).
      + intros [] H; [|now destruct H].
        exact (plan_halved _ _ _ _ _ _ Hsee (hull_within _ _ _ _ Hw Ho Hin)).
  Qed.

  (** * End *)

  (** The outcome of an End, from origin [o] toward [t], that stops at [stop]. *)
  Lemma arrival_exists f mine other o t o' t' stop :
    flags f o o' -> aims mine o o' t -> aims other o' o t' -> on_segment o t stop ->
    stop = t \/ mv = NonRigid /\ delta * delta <= squared_distance o stop ->
    exists m f' other',
      In (m, f', other') (sound_arrivals mv f mine other) /\
      flags f' stop o' /\ aims other' o' stop t' /\
      (at_most_halfway other' = true -> at_most_halfway other = true) /\
      (short m = true -> delta * delta <= squared_distance o stop) /\
      (closing m = true -> at_most_halfway other = true /\ exists g,
         0 <= g <= 1 /\ stop = along o o' g /\
         (1 / 2 <= g \/ delta * delta <= squared_distance o stop)).
  Proof.
    intros Hflag Hmine Hother Hseg Hstop.
    pose proof (aims_stale _ _ _ stop _ Hother) as Hstale.
    assert (at_most_halfway (stale other) = true -> at_most_halfway other = true)
      by now destruct other.
    destruct mine; simpl in Hmine.
    4-6: destruct (flag_exists stop o') as (f' & Hf' & ?); exists unmarked, f', (stale other);
      split; [destruct Hf' as [<-|[<-|[]]]; simpl; auto | now repeat split].
    - subst t. apply on_segment_same in Hseg as ->. exists unmarked, f, other.
      split; [now left | now repeat split].
    - destruct Hmine as [-> Hne]. pose proof (halfway_not_there _ _ _ Hne Hseg) as Hapart.
      destruct Hstop as [->|[-> Hfar]]; do 3 eexists.
      + split; [left; reflexivity|]. split; [exact Hapart|]. split; [|split; [|split]].
        * destruct other; try exact Hstale. destruct Hother as [-> _].
          split; [apply midpoint_sym | auto].
        * now destruct other.
        * discriminate.
        * split; [assumption|]. exists (1 / 2). repeat split; lra.
      + split; [right; left; reflexivity|]. repeat split; auto.
        destruct Hseg as (g & Hg & E). rewrite along_along in E.
        exists (1 / 2 * g). repeat split; auto; lra.
    - destruct Hmine as [-> Hne]. destruct (point_eq_dec stop o') as [->|Hapart]; [do 3 eexists|].
      + split; [left; reflexivity|]. repeat split; auto; [discriminate|].
        exists 1. rewrite along_1. repeat split; lra.
      + destruct Hstop as [|[-> Hfar]]; [contradiction|]. do 3 eexists.
        split; [right; left; reflexivity|]. repeat split; auto.
        destruct Hseg as (g & Hg & E). exists g. auto.
  Qed.

  (** * One event of robot A *)

  Lemma act_simulated e x c c' :
    abstracts x c -> act e c c' ->
    stage (fst (snd x)) = e /\
    exists m x', In (m, x') (abstract_act x) /\ tracks (fun r => (A, e) = (r, Look)) m x c x' c'.
  Proof.
    intros Habs Hact. destruct x as [f [[e0 l0 n0 mine] b]].
    destruct Hact as [l n o p t other there seen together l' m Hthere Hseen Hsee Hrule
                     |l n o p t other|l n o p t other|l n o p t other stop [Hseg Hstop]];
      pose proof Habs as (Hflag & [Hphase Hlight Hnext Hway Hrest Haim] & Hb);
      simpl in Hflag, Hphase, Hlight, Hnext, Hway, Hrest, Haim, Hb; subst e0 l0;
      (split; [reflexivity|]).
    2,3: do 2 eexists; split; [left; reflexivity|]; split;
      [split; [exact Hflag | split; [split; simpl; auto; try easy | exact Hb]];
       intros; now apply Hrest
      |intros w Hw; split; try easy; intros [] [[=]|H]; exact H].
    - destruct (look_simulated _ _ _ _ _ _ _ _ _ _ _ l' m Habs Hthere Hsee) as [Hsight Htracks].
      do 2 eexists. split; [|exact Htracks].
      apply in_map_iff. exists (seen, together). simpl. rewrite Hrule. split; [reflexivity|].
      apply in_prod; eauto using color_visible.
    - simpl in Hseg, Hstop. apply (on_segment_trans _ _ _ _ Hway) in Hseg.
      destruct (arrival_exists _ _ _ _ _ _ _ _ Hflag Haim (aimed _ _ _ Hb) Hseg Hstop)
        as (m & f' & other' & Hin & Hflag' & Haim' & Hhalf & Hshort & Hclosing).
      exists m, (f', (Sketch Look l l Stay, Sketch (stage b) (shown b) (upcoming b) other')).
      split; [|split].
      + apply in_map_iff. now exists (m, f', other').
      + split; [exact Hflag'|]. destruct Hb. split; split; simpl; auto using on_segment_start. easy.
      + intros w Hw. set (old := corners _) in Hw.
        assert (Hhull : hull old stop) by (eapply hull_segment; [| |exact Hseg]; corner).
        split.
        * apply (within_hull _ _ _ Hw). repeat apply Forall_cons; auto; corner.
        * intros H%Hshort. eapply Rle_trans; [exact H|]. apply (hull_within _ old); auto. corner.
        * intros [] [[=]|H]; [intros _ | exact (fun E => H (Hhalf E))].
          generalize (hull_within _ _ _ _ Hw Hhull Hhull). simpl. rewrite distance_same. lra.
        * intros (Hb' & g & Hg & -> & Hfar)%Hclosing Hwide Hhalved.
          apply closing_shrinks; try assumption; [| |exact (Hhalved B Hb')]; apply Hw; simpl; tauto.
  Qed.

  (** * Either robot, and whole scripts *)

  Lemma view_state_twice r x : view_state r (view_state r x) = x.
  Proof. destruct r, x as [f [a b]]; reflexivity. Qed.

  Lemma abstracts_view r x c : abstracts x c -> abstracts (view_state r x) (view r c).
  Proof.
    destruct r; [auto|]. intros (Hflag & Ha & Hb). split; [|split; assumption].
    unfold flags in *. simpl. destruct is_same; auto.
  Qed.

  Lemma within_view w r c : within w (corners (view r c)) <-> within w (corners c).
  Proof. destruct r; [tauto|]. split; intros H p q Hp Hq; apply H; simpl in *; tauto. Qed.

  Lemma truthful_view w r e m x c x' c' :
    truthful w (fun r' => (A, e) = (r', Look)) m (view_state r x) (view r c) x' (view r c') ->
    truthful w (fun r' => (r, e) = (r', Look)) m x c (view_state r x') c'.
  Proof.
    intros [Hgrow%within_view Hshort Hhalved Hclosing]. split; try assumption.
    - intros r' H. destruct r; [exact (Hhalved r' H)|].
      destruct r'; [apply (Hhalved B) | apply (Hhalved A)];
        (destruct H as [|H]; [left; congruence | right; exact H]).
    - intros Hm Hw H. apply (within_view _ r), Hclosing; try assumption.
      destruct r; [exact H|]. intros []; [exact (H B) | exact (H A)].
  Qed.

  Lemma tracks_nothing x c : abstracts x c -> tracks (fun _ => False) unmarked x c x c.
  Proof. split; [assumption|]. intros w Hw. split; try easy. now intros r [[]|]. Qed.

  (** An event of robot [r], as that robot has it, and then the rest of a script. *)
  Lemma tracks_script r e s m m' x c y mid z c' :
    tracks (fun r' => (A, e) = (r', Look)) m (view_state r x) (view r c) y (view r mid) ->
    tracks (fun r' => In (r', Look) s) m' (view_state r y) mid z c' ->
    tracks (fun r' => In (r', Look) ((r, e) :: s)) (union m m') x c z c'.
  Proof.
    intros [_ Hfirst] [Hlast Hlater]. split; [assumption|]. intros w Hw%(within_view _ r).
    destruct (truthful_view _ _ _ _ _ _ _ _ (Hfirst w Hw)) as [Hgrow Hshort Hhalved Hclosing].
    destruct (Hlater w Hgrow) as [Hgrow' Hshort' Hhalved' Hclosing']. split.
    - assumption.
    - intros [|]%orb_prop; auto.
    - intros r' [[|]|]; auto.
    - intros [|]%orb_prop Hwide Hall; [apply Hlater|]; auto.
  Qed.

  Theorem step_simulated s : forall x c c',
    abstracts x c -> performs alg sched mv delta s c c' ->
    exists m x', In (m, x') (abstract_script (sound mv) alg pal sched s x) /\
                 tracks (fun r => In (r, Look) s) m x c x' c'.
  Proof.
    induction s as [|[r e] s IH]; intros x c c' Habs.
    { intros ->. exists unmarked, x. split; [now left | now apply tracks_nothing]. }
    intros (mid & Hact & Hrest).
    destruct (act_simulated _ _ _ _ (abstracts_view r _ _ Habs) Hact)
      as (Hstage & m & y & Hy & Hfirst).
    pose proof (abstracts_view r _ _ (proj1 Hfirst)) as Hmid. rewrite view_view in Hmid.
    destruct (IH _ _ _ Hmid Hrest) as (m' & z & Hz & Hlater).
    exists (union m m'), z. split; [|exact (tracks_script _ _ _ _ _ _ _ _ _ _ _ Hfirst Hlater)].
    cbn [abstract_script]. destruct event_eq_dec; [|contradiction].
    apply in_flat_map. exists (m, y). split; [assumption|]. apply in_map_iff. now exists (m', z).
  Qed.

  (** * Starts and ends *)

  Lemma sketch_exists (r : robot) : placed r ->
    exists a, In a (sketches_in (sound mv) alg pal (phase r) (light r)) /\
              forall there, describes a r there.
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
    may_rest sched r e -> In a (sketches_in (sound mv) alg pal e l) ->
    In a (any_sketch (sound mv) alg pal sched r).
  Proof.
    intros (s & Hfirst & Hs)%in_map_iff Ha. apply in_flat_map. exists e. split.
    - apply filter_In. split; [destruct e; simpl; auto|]. apply existsb_exists. exists s.
      rewrite Hfirst. now destruct event_eq_dec.
    - apply in_flat_map. eauto using in_palette.
  Qed.

  Theorem start_simulated st c :
    starts sched st c ->
    exists x, In x (initial (system_of (sound mv) alg pal sched st)) /\ abstracts x c.
  Proof.
    destruct c as [ra rb].
    intros ((a & Ha & ?)%sketch_exists & (b & Hb & ?)%sketch_exists & Hstart).
    destruct (flag_exists (origin ra) (origin rb)) as (f & Hf & Hflag).
    exists (f, (a, b)). split; [apply in_prod; [exact Hf|] | split; simpl; auto].
    destruct st; [| | |destruct Hstart; apply in_prod; eauto using in_any_sketch];
      destruct Hstart as (Ea & Hstart); rewrite Ea in Ha; destruct Ha as [<-|[]];
      replace (phase rb) with Look in Hb by intuition; destruct Hb as [<-|[]]; simpl.
    - apply in_prod; apply in_map, in_palette.
    - destruct Hstart as [_ ->]. apply in_map_iff. eauto using in_palette.
    - destruct Hstart as (_ & -> & ->). auto.
  Qed.

  Lemma stay_still a r there : describes a r there -> is_stay (plan a) = true -> still (origin r) r.
  Proof.
    intros [_ _ _ Hway _ Haim] H. destruct (plan a); try discriminate. simpl in Haim.
    rewrite Haim in Hway. split; auto using on_segment_same.
  Qed.

  Theorem gathered_still x c :
    abstracts x c -> is_gathered alg x = true -> both (still (origin (fst c))) c.
  Proof.
    destruct x as [f [a b]]. intros (Hflag & Ha & Hb) [[Hf ?]%andb_prop ?]%andb_prop.
    unfold flags in Hflag. simpl in *. rewrite Hf in Hflag.
    split; [|rewrite Hflag]; eauto using stay_still.
  Qed.
End Simulation.
