(** A zone proof that the checker accepts makes real robots succeed in the plane, for every [delta].

    The run is told with foresight. Then at each step the robots lie on a line, in the zone of a
    node, until they are in a final state. They get there, since the nodes' ranks descend.

    An exported file applies [solves_by_zones], at the end of this one, or the theorem of Stances.v.
    They name only the statement and the algorithm, so no file of this folder needs trust. *)

From Coq Require Import Bool FMapPositive List Lra QArith RIneq.
From Rdvcert Require Import Definitions Rendezvous Schedules Controls Runs Ranking Abstraction.
From Rdvcert Require Import OwnFrames Axes FramedRuns.
From Rdvcert Require Import Situations Terms Elimination Line Rulers Minds Stops Foresight.
From Rdvcert Require Import LineRuns Cases Forms Passages Descent ZoneChecker.
Import ListNotations.
Local Open Scope R_scope.

Lemma drops_spec p g g' old new least :
  takes p g g' -> drops p old new least = true -> form_at g' new + IZR least <= form_at g old.
Proof.
  assert (Hwhole : forall g f c, whole_number f = Some c -> form_at g f = IZR c)
    by (intros ? [? [] [] []|] ? [= <-]; simpl; ring).
  intros (xs & Hxs & -> & ->). unfold drops.
  destruct (whole_number old) eqn:Hold; [destruct (whole_number new) eqn:Hnew|].
  1: rewrite (Hwhole _ _ _ Hold), (Hwhole _ _ _ Hnew), <- plus_IZR; now intros ?%Z.leb_le%IZR_le.
  all: intros H%(implies_spec _ _ _ Hxs)%meets_nonnegative; revert H;
    rewrite !value_add, !value_form_of, value_constant, !Q2R_whole; simpl; lra.
Qed.

Lemma rank_descends_spec p g g' level (P : Prop) depth : takes p g g' -> (level = true -> P) ->
  forall old new, rank_descends p level depth old new = true ->
  descends depth (map (form_at g) old) (map (form_at g') new) P.
Proof.
  intros Hp Hlevel. induction depth as [|depth IH]; intros old new; [assumption|].
  assert (Hhd : forall g l, hd 0 (map (form_at g) l) = form_at g (hd nothing l))
    by (intros ? []; simpl; ring).
  cbn [rank_descends descends]. rewrite !Hhd.
  destruct drops eqn:E; [left; exact (drops_spec _ _ _ _ _ _ Hp E) | clear E].
  destruct drops eqn:E; [apply (drops_spec _ _ _ _ _ _ Hp) in E | easy].
  intros H%IH. right. split; [lra | now destruct old, new].
Qed.

Section Soundness.
  Context {C : Set} (pal : palette C) (some : C) (counts : measure).
  Variables (rules : C -> C -> side -> by_distance (C * order)) (q : question C).
  Variables (st : stance) (proof : zone_proof C).
  Notation fp := (framed_table some counts rules).
  Notation pr := (on_side fp Coincident).
  Notation lays := (lays some counts rules).
  Notation turns := (turns (all_colors pal) rules q (thresholds proof) (facings_in st)).
  Let all := numbered_from 1 (zones proof).
  Let directories := PositiveMap.map (directory pal) all.

  Lemma directory_in z c n :
    PositiveMap.find (control_key pal c) (snd (directory pal z)) = Some n ->
    In n (nodes z) /\ node_control n = c.
  Proof.
    intros [Hin E]%indexed_in. unfold control_key in E. apply situation_key_injective in E.
    destruct (node_control n) as (? & [] & []), c as (? & [] & []). now inversion E.
  Qed.

  Variables (delta : R) (frames : name -> frame) (schedule : nat -> script) (w : nat -> world C).
  Hypothesis Hrun : framed_fair_run fp q delta frames schedule w.
  Hypothesis accepted : check_stance pal rules q st proof = true.

  (** The line is marked off in [scale], and the larger unit is [u] times that. *)
  Variables scale u : R.
  Hypotheses (positive : 0 < scale) (Hu : 1 <= u).
  Hypothesis Hscale : scale = delta \/ needs_no_delta q = true.
  Hypothesis Hunits :
    forall r, unit_for fp delta frames r = unit_if (is_larger (snd st) r) u * scale.
  Notation unfolds := (unfolds (moving q) (units_with (snd st) u)).

  Definition fits (f : ruler) : Prop :=
    has_unit scale f /\ forall r, oriented rules f (frames r) (facings_in st r).

  Lemma move_fitting f zero mirrored : fits f -> mirrored && is_sided st = false ->
    exists f', fits f' /\ forall x, spot f x = spot f' ((if mirrored then -1 else 1) * (x - zero)).
  Proof.
    intros [Hf Horiented] Hmirrored.
    destruct (move_ruler scale f zero (if mirrored then -1 else 1) Hf) as (f' & Hf' & E);
      [destruct mirrored; auto|].
    exists f'. repeat split; try assumption. intros r. specialize (Horiented r).
    unfold facings_in, is_sided in *. destruct (fst st); [|assumption]. destruct mirrored; [easy|].
    intros p x. specialize (Horiented (p + zero) (x + zero)). rewrite !E in Horiented.
    replace (1 * (p + zero - zero)) with p in Horiented by ring.
    replace (1 * (x + zero - zero)) with x in Horiented by ring. rewrite Horiented. f_equal. ring.
  Qed.

  (** What [foresight] gives. *)
  Variable foreseen : nat -> seer fp * seer fp -> Prop.
  Hypothesis foreseen_is : forall n c,
    foreseen n c -> each fst c = snd (w n) /\ both (sure fp q delta) c.
  Hypothesis foreseen_next : forall n c, foreseen n c -> exists c', foreseen (S n) c' /\
    advances_knowing fp q delta frames (fst (w n), c) (schedule n) (fst (w (S n)), c').

  Let control_at n : control C := (fst (w n), each (mind_of some counts rules q) (snd (w n))).

  Let lies_in f n s := exists c, foreseen n c /\ lays f c s.

  Lemma lies_next f n s : fits f -> lies_in f n s -> exists l s',
    In (schedule n, control_at (S n), l) (turns (control_at n)) /\
    unfolds l s s' /\ lies_in f (S n) s'.
  Proof.
    intros Hf (c & Hc & Hs). destruct (foreseen_next _ _ Hc) as (c' & Hc' & H).
    eapply (step_on_line some counts _ rules q (thresholds proof) _ _ (in_palette pal) f scale
              (units_with (snd st) u) _ positive (proj1 Hf)) in H as (l & s' & Hin & ? & ?);
      [| | |apply Hf | exact Hs].
    2: { unfold needs_no_delta in Hscale. intros E. rewrite E in Hscale. now destruct Hscale. }
    2: { intros r. rewrite Hunits. destruct r; simpl; destruct is_larger; simpl; lra. }
    exists l, s'. unfold control_at.
    rewrite <- (proj1 (foreseen_is _ _ Hc)), <- (proj1 (foreseen_is _ _ Hc')).
    split; [exact Hin | split; [assumption | now exists c']].
  Qed.

  Lemma final_succeeds f n s x : fits f -> lies_in f n s -> all_at x s ->
    satisfied q (control_at n) = true -> succeeds pr q w.
  Proof.
    intros Hf Hs Hx Hsatisfied. split.
    - exists (spot f x), n. intros k Hk.
      assert (exists s, lies_in f k s /\ all_at x s)
        as (s' & (c & Hc & [Ha _] & Hb & _) & E & _ & E' & _).
      { induction Hk as [|k _ (s' & Hs' & ?)]; [eauto|].
        destruct (lies_next _ _ _ Hf Hs') as (? & ? & _ & ? & ?). eauto using unfolds_at_rest. }
      apply foreseen_is in Hc as [Hc _]. rewrite E in Ha. rewrite E' in Hb.
      simpl in *. now rewrite <- Hc.
    - intros E. exists n. unfold satisfied, is_content in Hsatisfied. cbn in E.
      rewrite E in Hsatisfied. now apply andb_prop.
  Qed.

  (** At step [n] the robots have the control of this node, and these coordinates in its zone. *)
  Let stands n nd g := exists number z f x y t,
    PositiveMap.find number all = Some z /\ In nd (nodes z) /\ node_control nd = control_at n /\
    g = [x; y; t; u] /\ Forall (holds_at g) (bounds z) /\
    fits f /\ lies_in f n (scene_at x y t).

  Lemma listed_stands f n s g test found :
    fits f -> lies_in f n s -> fourth g = u ->
    all_listed pal q directories (control_at n) test found = true ->
    (forall l, found = Some l -> covers (is_sided st) (bounds_in all) g s l) ->
    succeeds pr q w \/ exists p nd g', stands n nd g' /\ takes p g g' /\ test p nd = true.
  Proof.
    intros Hf Hs Hg H Hcovers. destruct found as [found|]; [|easy].
    specialize (Hcovers _ eq_refl).
    apply Exists_exists in Hcovers as (p & Hin & mirrored & Hmirrored & Hp & Hzone).
    rewrite Hg in Hp, Hzone.
    destruct found; [easy|]. apply (proj1 (forallb_forall _ _) H) in Hin. clear H. revert Hin Hzone.
    unfold directories, PositiveMap.map, in_zone, bounds_in. rewrite PositiveMap.gmapi.
    destruct (PositiveMap.find (into p) all) as [z|] eqn:Hz; [|easy]. cbn [option_map].
    rewrite (surjective_pairing (directory pal z)). destruct (_ && satisfied _ _) eqn:Hfinal.
    - intros _ Hzone. left. apply andb_prop in Hfinal as [Hgathered Hsatisfied].
      apply (final_succeeds f n s (place (fst s))); try assumption.
      assert (H : Forall (holds_at (coordinates_of u mirrored s)) gathered_bounds).
      { apply Forall_forall. intros i Hi%(proj1 (forallb_forall _ _) Hgathered).
        exact (zone_implies_spec _ _ _ _ _ _ Hzone Hi). }
      repeat apply Forall_cons_iff in H as [? H].
      unfold all_at. destruct mirrored; simpl in *; lra.
    - destruct (PositiveMap.find (control_key _ _) _) as [nd|] eqn:E; [|easy].
      apply directory_in in E as [? ?]. intros Htest Hzone. right.
      exists p, nd, (coordinates_of u mirrored s). split; [|easy].
      destruct (move_fitting f (place (fst s)) mirrored Hf Hmirrored) as (f' & Hf' & E).
      exists (into p), z, f'. do 3 eexists. repeat (split; [easy|]).
      destruct Hs as (c & Hc & [Ha Ha'] & Hb & Hb'). exists c. split; [assumption|].
      unfold LineRuns.lays, follows. rewrite Ha, Ha', Hb, Hb', !E.
      repeat split; f_equal; destruct mirrored; simpl; ring.
  Qed.

  Lemma node_checked number z nd : PositiveMap.find number all = Some z -> In nd (nodes z) ->
    (forall f, In f (node_rank nd) -> zone_implies (bounds z) (Inequality f false) = true) /\
    forall s c l,
      In (s, c, l) (turns (node_control nd)) ->
      all_listed pal q directories c (descent proof nd s)
        (passages (moving q) (snd st) (is_sided st) (bounds_in all) number (steps z) l) = true.
  Proof.
    intros Hz%PositiveMap.elements_correct Hnd. destruct (andb_prop _ _ accepted) as [_ H].
    apply (proj1 (forallb_forall _ _) H) in Hz.
    apply (proj1 (forallb_forall _ _) Hz), andb_prop in Hnd as [Hrank Hsteps].
    rewrite forallb_forall in Hrank, Hsteps. split; [assumption|].
    intros s c l. apply (Hsteps (s, c, l)).
  Qed.

  Lemma standing_succeeds n nd g : stands n nd g -> succeeds pr q w.
  Proof.
    intros H.
    apply (no_endless_descent schedule (rank_depth proof) (proj2 (proj2 Hrun)) _
             (fun n rank r => exists nd g,
                stands n nd g /\ rank = map (form_at g) (node_rank nd) /\ r = helpful nd))
      with (n := n) (rank := map (form_at g) (node_rank nd)) (r := helpful nd); [| |eauto];
      clear n nd g H;
      intros n ? ? (nd & g & H & -> & ->);
      destruct H as (number & z & f & x & y & t & Hz & Hnd & E & -> & Hzone & Hf & Hs);
      destruct (node_checked _ _ _ Hz Hnd) as [Hrank Hsteps].
    - apply Forall_map, Forall_forall. intros part Hpart%Hrank.
      exact (zone_implies_spec _ _ _ _ _ _ Hzone Hpart).
    - rewrite E in Hsteps. destruct (lies_next _ _ _ Hf Hs) as (l & s' & Hin%Hsteps & Hl & Hs').
      destruct (listed_stands _ _ _ [x; y; t; u] _ _ Hf Hs' eq_refl Hin)
        as [|(p & nd' & g' & ? & Hp & Hdescent)];
        [|now left | right].
      + intros found. apply passages_cover; [|assumption].
        unfold in_zone, bounds_in. now rewrite Hz.
      + exists (map (form_at g') (node_rank nd')), (helpful nd'). split; [eauto|].
        revert Hdescent. apply (rank_descends_spec _ _ _ _ _ _ Hp).
        destruct name_eq_dec; [now intros ?%negb_true_iff | easy].
  Qed.

  Lemma begins_at_look : exists a b shown,
    snd (w O) = (a, b) /\ phase (machine a) = Look /\ phase (machine b) = Look /\
    In shown (first_colors (all_colors pal) q) /\ control_at O = first_control shown /\
    match apart_by q with
    | Some d => at_a_distance delta (position (machine a)) (position (machine b)) (Q2R d)
    | None => True
    end.
  Proof.
    destruct Hrun as [(a & b & E & _ & _ & Hapart & Hstart) _]. cbn in *.
    destruct (andb_prop _ _ accepted) as [[Hline _]%andb_prop _].
    assert (phase a = Look /\ phase b = Look /\
            In (light a, light b) (first_colors (all_colors pal) q))
      as (Ha & Hb & Hin).
    { unfold starts_on_a_line, first_colors in *. pose proof (in_palette pal).
      destruct (starting q); [intuition auto using in_prod | | |].
      - destruct Hstart as (? & ? & ->). repeat split; try easy.
        now apply (in_map (fun c => (c, c))).
      - destruct Hstart as (? & ? & <- & <-). simpl. auto.
      - enough (forall r e, may_wait pr q r e -> e = Look) by (intuition eauto using in_prod).
        intros r e Hr%can_wait_spec. cbn -[can_wait] in Hr, Hline.
        destruct r, e; rewrite ?Hr, ?orb_true_r, ?andb_false_r in Hline; easy. }
    exists (Agent a Running false), (Agent b Running false), (light a, light b).
    unfold control_at, each, mind_of. rewrite E. simpl. now rewrite Ha, Hb.
  Qed.

  (** The robots start on a line that fits, [d] apart. *)
  Lemma foreseen_succeeds c f d y :
    foreseen O c -> fits f -> 0 <= d -> y = d \/ is_sided st = true /\ y = - d ->
    position (machine (fst (snd (w O)))) = spot f 0 ->
    position (machine (snd (snd (w O)))) = spot f y -> succeeds pr q w.
  Proof.
    intros Hc Hf Hd Hside.
    destruct begins_at_look as (a & b & shown & E & Ha & Hb & Hin & Hcontrol & Hapart).
    rewrite E. cbn [fst snd]. intros Ea Eb.
    assert (Hs : lies_in f O (scene_at 0 y y)).
    { exists c. split; [assumption|]. destruct (foreseen_is _ _ Hc) as (E' & Hx & Hy).
      destruct c as [[x sx] [z sz]]. rewrite E in E'. injection E' as -> ->.
      repeat split; simpl; try assumption; [rewrite <- Ea | rewrite <- Eb];
        [apply (sure_at_rest _ _ _ _ _ Hx), Hx | apply (sure_at_rest _ _ _ _ _ Hy), Hy]; now left. }
    destruct (andb_prop _ _ accepted) as [[_ H]%andb_prop _].
    apply (proj1 (forallb_forall _ _) H) in Hin. rewrite <- Hcontrol in Hin.
    destruct (listed_stands _ _ _ [0; y; y; u] _ _ Hf Hs eq_refl Hin) as [|(? & ? & ? & ? & _)];
      [|assumption | eauto using standing_succeeds].
    intros found. apply entrances_cover with d; try assumption. unfold needs_no_delta in Hscale.
    destruct (apart_by q); [|easy]. destruct Hscale as [<-|]; [|now destruct (moving q)].
    rewrite Ea, Eb in Hapart.
    destruct Hapart as [? ?%(spots_apart _ positive _ _ _ _ (proj1 Hf))]. lra.
  Qed.
End Soundness.

Theorem solves_by_zones {C : Set} (pal : palette C) (proof : zone_proof C) some rules q :
  orderly (scheduled_by q) -> check_zone_proof pal rules q proof = true ->
  Solves (tabulated some rules) q.
Proof.
  intros Horderly Haccepted. apply (solves_in_any_frame _ PrivateSides).
  intros delta frames schedule w Hdelta _ Hrun.
  destruct (foresight (in_any_frame (tabulated some rules)) _ _ _ _ _ Horderly Hrun)
    as (foreseen & [c Hc] & His & Hnext).
  edestruct (line_through _ Hdelta) as (f & d & Hf & Hd & Ea & Eb).
  refine (foreseen_succeeds pal some InDelta _ _ _ _ _ _ _ _ Hrun Haccepted delta 1 Hdelta
            _ _ _ _ His Hnext _ f d d Hc _ Hd _ Ea Eb); auto using Rle_refl; [|now split].
  intros r. symmetry. apply Rmult_1_l.
Qed.
