(** What a state of the sound abstraction says of real robots, and how it follows a Look or a stop.
    Its marks tell the truth about the diameter of the robots' origins and targets.

    No protocol is consulted here: a Look may decide on any color and any of the three moves. *)

From Coq Require Import Bool List Lra Rbase.
From Rdvcert Require Import Definitions Rendezvous Schedules Geometry Runs System Abstraction Sound.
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

Section Tracking.
  Variables (pr : protocol) (q : question (hue pr)) (delta : R).
  Notation state := (state (hue pr)).
  Notation agents := (agent (hue pr) * agent (hue pr))%type.

  Record describes (a : sketch (hue pr)) (x : agent (hue pr)) (there : point) : Prop := {
    same_phase : stage a = phase (machine x);
    same_light : shown a = light (machine x);
    same_next : halted pr q x = false -> phase (machine x) = Compute ->
                upcoming a = next (machine x);
    on_its_way : on_segment (origin (machine x)) (target (machine x)) (position (machine x));
    at_origin : phase (machine x) <> End -> position (machine x) = origin (machine x);
    aimed : aims (plan a) (origin (machine x)) there (target (machine x))
  }.

  Definition abstracts (x : state) (c : agents) : Prop :=
    flags (fst x) (origin (machine (fst c))) (origin (machine (snd c))) /\
    describes (fst (snd x)) (fst c) (origin (machine (snd c))) /\
    describes (snd (snd x)) (snd c) (origin (machine (fst c))).

  Definition corners (c : agents) : list point :=
    let (a, b) := machines c in [origin a; target a; origin b; target b].

  (** If the robot means to go halfway at most, its move is at most half a diameter long. This holds
      once it has looked at a configuration of that diameter. *)
  Definition halved (w : R) (r : name) (x : state) (c : agents) : Prop :=
    at_most_halfway (plan (fst (view r (snd x)))) = true ->
    let me := machine (fst (view r c)) in squared_distance (origin me) (target me) <= w / 4.

  (** What a step does to a configuration whose squared diameter is at most [w]. *)
  Record truthful (w : R) (looks : name -> Prop) (m : marks) x c x' c' : Prop := {
    never_grows : within w (corners c');
    short_is_long : short m = true -> delta * delta <= w;
    stays_halved : forall r, looks r \/ halved w r x c -> halved w r x' c';
    closing_gains : closing m = true -> delta * delta <= w -> (forall r, halved w r x c) ->
                    within (w - gain delta) (corners c')
  }.

  (** The abstract step from [x] to [x'] follows the real one from [c] to [c']. *)
  Definition tracks (looks : name -> Prop) (m : marks) x c x' c' : Prop :=
    abstracts x' c' /\ forall w, within w (corners c) -> truthful w looks m x c x' c'.

  (** At most robot [r] looks. *)
  Definition only (r : name) (looks : Prop) (r' : name) : Prop := r' = r /\ looks.

  Ltac corner := apply hull_corner; simpl; solve [auto].

  (** * Look *)

  Lemma found_on_segment a x there p :
    describes a x there -> found_at pr (machine x) p ->
    on_segment (origin (machine x)) (target (machine x)) p.
  Proof.
    intros H Hp%found_on_its_way. exact (on_segment_trans _ _ _ _ (on_its_way _ _ _ H) Hp).
  Qed.

  Lemma found_at_rest a x there p :
    describes a x there -> found_at pr (machine x) p -> motion a = Stay -> p = origin (machine x).
  Proof.
    intros H Hp. pose proof (found_on_segment _ _ _ _ H Hp) as Hseg.
    destruct H as [Hphase _ _ _ Hrest Haim]. unfold motion, found_at in *. rewrite Hphase.
    destruct (phase (machine x)); try (rewrite Hp; intros _; now apply Hrest).
    intros E. rewrite E in Haim. simpl in Haim. rewrite Haim in Hseg. now apply on_segment_same.
  Qed.

  Lemma sighting_possible f b other here p together :
    flags f here (origin (machine other)) -> describes b other here ->
    found_at pr (machine other) p -> (together = true <-> here = p) ->
    In together (sound_sightings f (motion b)).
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

  Lemma look_tracked looks f a b l n o p t v v' k other there together l' m :
    let c := (Agent (Robot Look l n o p t) v k, other) in
    let r := machine other in
    abstracts (f, (a, b)) c -> found_at pr r there -> (together = true <-> p = there) ->
    In together (sound_sightings f (motion b)) /\
    tracks (only A looks) unmarked (f, (a, b)) c
      (f, (Sketch Compute l l' (sound_planned m together (motion b)), b))
      (Agent (Robot Compute l l' o p (destination m p there)) v' k,
       Agent (Robot (phase r) (light r) (next r) (origin r) there (target r))
         (life_of other) (faulty other)).
  Proof.
    intros c r (Hflag & [_ _ _ _ Hrest _] & Hb) Hthere Hsee. subst c r. simpl in Hflag, Hrest, Hb.
    rewrite Hrest in * by discriminate. pose proof (found_on_segment _ _ _ _ Hb Hthere) as Hon.
    split; [eauto using sighting_possible | split].
    - split; [exact Hflag|]. split.
      + split; simpl; auto using on_segment_start.
        apply plan_aims; [assumption | exact (found_at_rest _ _ _ _ Hb Hthere)].
      + destruct Hb as [? ? ? ? Hrest' ?]. split; simpl; auto. intros Hphase.
        rewrite <- (Hrest' Hphase). unfold found_at in Hthere. now destruct (phase (machine other)).
    - intros w Hw. set (old := corners _) in Hw.
      assert (Ho : hull old o) by corner.
      assert (Hin : hull old there) by (eapply hull_segment; [| |exact Hon]; corner).
      split; try easy.
      + apply (within_hull _ _ _ Hw). repeat apply Forall_cons; try corner; [|constructor].
        exact (hull_segment _ _ _ _ Ho Hin (destination_on_segment _ _ _)).
      + intros [] H; [|now destruct H as [[]|]].
        exact (plan_halved _ _ _ _ _ _ Hsee (hull_within _ _ _ _ Hw Ho Hin)).
  Qed.

  (** * Stops *)

  (** What the marks, the flag and the other's move say after a robot from [o] has stopped at
      [stop], while the other goes from [o'] to [t']. *)
  Definition tells (other : pending) (o o' t' stop : point) (told : marks * flag * pending) :=
    let '(m, f', other') := told in
    flags f' stop o' /\ aims other' o' stop t' /\
    (at_most_halfway other' = true -> at_most_halfway other = true) /\
    (short m = true -> delta * delta <= squared_distance o stop) /\
    (closing m = true -> at_most_halfway other = true /\ exists g,
       0 <= g <= 1 /\ stop = along o o' g /\
       (1 / 2 <= g \/ delta * delta <= squared_distance o stop)).

  (** The outcome of an End, from origin [o] toward [t], that stops at [stop]. *)
  Lemma arrival_told mv f mine other o t o' t' stop :
    flags f o o' -> aims mine o o' t -> aims other o' o t' -> on_segment o t stop ->
    stop = t \/ mv = NonRigid /\ delta * delta <= squared_distance o stop ->
    exists told, In told (sound_arrivals mv f mine other) /\ tells other o o' t' stop told.
  Proof.
    intros Hflag Hmine Hother Hseg Hstop.
    pose proof (aims_stale _ _ _ stop _ Hother) as Hstale.
    assert (at_most_halfway (stale other) = true -> at_most_halfway other = true)
      by now destruct other.
    destruct mine; simpl in Hmine.
    4-6: destruct (flag_exists stop o') as (f' & Hf' & ?); exists (unmarked, f', stale other);
      split; [destruct Hf' as [<-|[<-|[]]]; simpl; auto | now repeat split].
    - subst t. apply on_segment_same in Hseg as ->. eexists. split; [now left | now repeat split].
    - destruct Hmine as [-> Hne]. pose proof (halfway_not_there _ _ _ Hne Hseg) as Hapart.
      destruct Hstop as [->|[-> Hfar]]; eexists.
      + split; [left; reflexivity|]. split; [exact Hapart|]. split; [|split; [|split]].
        * destruct other; try exact Hstale. destruct Hother as [-> _].
          split; [apply midpoint_sym | auto].
        * now destruct other.
        * discriminate.
        * split; [assumption|]. exists (1 / 2). repeat split; lra.
      + split; [right; left; reflexivity|]. repeat split; auto.
        destruct Hseg as (g & Hg & E). rewrite along_along in E.
        exists (1 / 2 * g). repeat split; auto; lra.
    - destruct Hmine as [-> Hne]. destruct (point_eq_dec stop o') as [->|Hapart]; [eexists|].
      + split; [left; reflexivity|]. repeat split; auto; [discriminate|].
        exists 1. rewrite along_1. repeat split; lra.
      + destruct Hstop as [|[-> Hfar]]; [contradiction|]. eexists.
        split; [right; left; reflexivity|]. repeat split; auto.
        destruct Hseg as (g & Hg & E). exists g. auto.
  Qed.

  Lemma stop_tracked looks f a b x other stop m f' p e l n n' v k :
    let c' := (Agent (Robot e l n stop stop stop) v k, other) in
    abstracts (f, (a, b)) (x, other) -> on_segment (origin (machine x)) (target (machine x)) stop ->
    tells (plan b) (origin (machine x)) (origin (machine other)) (target (machine other)) stop
      (m, f', p) ->
    (halted pr q (fst c') = false -> e = Compute -> n' = n) ->
    tracks (only A looks) m (f, (a, b)) (x, other)
      (f', (Sketch e l n' Stay, Sketch (stage b) (shown b) (upcoming b) p)) c'.
  Proof.
    intros c' (_ & _ & []) Hseg (Hflag & Haim & Hhalf & Hshort & Hclosing) Hnext. split.
    { split; [exact Hflag|]. split; split; simpl; auto using on_segment_start. }
    intros w Hw. set (old := corners _) in Hw.
    assert (Hhull : hull old stop) by (eapply hull_segment; [| |exact Hseg]; corner). split.
    - apply (within_hull _ _ _ Hw). repeat apply Forall_cons; try easy; corner.
    - intros H%Hshort. eapply Rle_trans; [exact H|]. apply (hull_within _ old); auto. corner.
    - intros [] H; [intros _ | destruct H as [[[=]]|H]; exact (fun E => H (Hhalf E))].
      generalize (hull_within _ _ _ _ Hw Hhull Hhull). simpl. rewrite distance_same. lra.
    - intros (Hb & g & Hg & -> & Hfar)%Hclosing Hwide Hhalved.
      apply closing_shrinks; [assumption ..| | |exact (Hhalved B Hb)]; apply Hw; simpl; auto.
  Qed.

  (** * Either robot, and one event after another *)

  Lemma abstracts_view r x c : abstracts x c -> abstracts (view_state r x) (view r c).
  Proof.
    destruct r; [auto|]. intros (Hflag & Ha & Hb). split; [|split; assumption].
    unfold flags in *. simpl. destruct is_same; auto.
  Qed.

  Lemma within_view w r c : within w (corners (view r c)) <-> within w (corners c).
  Proof.
    destruct r; [tauto|]. split; intros H x y Hx Hy; apply H;
      now apply (in_app_iff [_; _] [_; _]), or_comm, in_app_iff.
  Qed.

  Lemma tracks_view r looks m x c x' c' :
    tracks (only A looks) m (view_state r x) (view r c) x' (view r c') ->
    tracks (only r looks) m x c (view_state r x') c'.
  Proof.
    intros [Habs%(abstracts_view r) H]. rewrite view_view in Habs. split; [assumption|].
    intros w [Hgrow%within_view Hshort Hhalved Hclosing]%(within_view _ r)%H. split; try assumption.
    - intros r' Hr. destruct r; [exact (Hhalved r' Hr)|].
      destruct r'; [apply (Hhalved B) | apply (Hhalved A)];
        (destruct Hr as [[]|Hr]; [now left | right; exact Hr]).
    - intros Hm Hw Hall. apply (within_view _ r), Hclosing; try assumption.
      destruct r; [exact Hall|]. intros []; [exact (Hall B) | exact (Hall A)].
  Qed.

  Lemma tracks_nothing x c : abstracts x c -> tracks (fun _ => False) unmarked x c x c.
  Proof. split; [assumption|]. intros w Hw. split; try easy. now intros r [[]|]. Qed.

  Lemma tracks_then {looks first later : name -> Prop} {m m' x c y mid z c'} :
    tracks first m x c y mid -> tracks later m' y mid z c' ->
    (forall r, looks r -> first r \/ later r) -> tracks looks (union m m') x c z c'.
  Proof.
    intros [_ Hfirst] [Hlast Hlater] Hlooks. split; [assumption|].
    intros w [Hgrow Hshort Hhalved Hclosing]%Hfirst.
    destruct (Hlater w Hgrow) as [Hgrow' Hshort' Hhalved' Hclosing']. split.
    - assumption.
    - intros [|]%orb_prop; auto.
    - intros r [[|]%Hlooks|]; auto.
    - intros [|]%orb_prop Hwide Hall; [apply Hlater|]; auto.
  Qed.
End Tracking.
