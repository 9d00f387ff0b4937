(** Robots in the plane that know their stops follow the turns of Minds.v, on a line. *)

From Coq Require Import Bool List Lra QArith Qreals RIneq.
From Rdvcert Require Import Definitions Rendezvous OwnFrames Geometry Axes Schedules Controls Runs.
From Rdvcert Require Import Bands Line Rulers Minds Stops.
Import ListNotations.
Local Open Scope R_scope.

Section Simulation.
  Context {C : Set} (some : C) (counts : measure) (colors : list C).
  Variables (rules : C -> C -> side -> by_distance (C * order)) (q : question C).
  Variables (thresholds : list Q) (delta : R) (frames : name -> frame).
  Hypothesis all_listed : forall c, In c colors.
  Notation fp := (framed_table some counts rules).
  Notation pr := (on_side fp Coincident).
  Notation seer := (seer fp).
  Notation sure := (sure fp q delta).
  Notation unfolds := (unfolds (moving q)).

  Definition mind_of (x : agent C) : mind C :=
    let r := machine x in
    Mind (phase r) (light r)
      (match phase r with Compute => if halted pr q x then light r else next r | _ => light r end)
      (life_of x) (faulty x).

  Definition minds_of (c : seer * seer) : mind C * mind C := each mind_of (each fst c).

  (** The aim on the line is the stop, and not the target. *)
  Definition follows (f : ruler) (x : seer) (t : track R) : Prop :=
    position (machine (fst x)) = spot f (place t) /\ snd x = spot f (aim t).

  Definition lays (f : ruler) (c : seer * seer) (s : scene) : Prop :=
    follows f (fst c) (fst s) /\ follows f (snd c) (snd s).

  Lemma lays_view f r c s : lays f c s -> lays f (view r c) (view r s).
  Proof. destruct r; unfold lays; simpl; tauto. Qed.

  Lemma seen_visible x c : seen_in pr q x c -> In c (visible colors q (mind_of x)).
  Proof. apply (seen_shows pr); [assumption|]. simpl. now intros -> ->. Qed.

  (** The frame faces this way, or the rules test no side. *)
  Definition oriented (f : ruler) (own : frame) (facing : option bool) : Prop :=
    match facing with
    | Some k => faces f own k
    | None => forall me other s, rules me other s = rules me other Coincident
    end.

  (** The line is marked off in [scale]. [units] are the robots' on it. *)
  Variables (f : ruler) (scale : R) (units : R * R) (facings : name -> option bool).
  Hypotheses (positive : 0 < scale) (marked : has_unit scale f).
  Hypothesis least_move : moving q = NonRigid -> scale = delta.
  Hypothesis units_are : forall r,
    0 < fst (view r units) /\ unit_for fp delta frames r = fst (view r units) * scale.
  Hypothesis facings_are : forall r, oriented f (frames r) (facings r).

  (** A robot that is found on the way to its target is found on the way to its stop. *)
  Lemma passing_on_line lengths (r : robot C) t other there :
    position r = spot f (place t) -> found_at pr r there ->
    on_segment (position r) (spot f (aim t)) there ->
    exists x, there = spot f x /\
      unfolds lengths (passing (phase r)) (t, other) (Track x (aim t) (facing t), other).
  Proof.
    destruct t as [p t side]. unfold found_at. simpl.
    intros -> Hfound (x & ? & ?)%segment_of_spots.
    destruct phase; [exists p..| exists x]; simpl; eauto using Line.unfolds, happens.
  Qed.

  (** The other is [d] times [toward] away, unless it is at the same place. *)
  Definition sighted (sight : option band) (p x toward d : R) : Prop :=
    match sight with None => x = p | Some _ => 0 < d /\ x = p + toward * d /\ toward <> 0 end.

  Lemma seeing_on_line unit own way p x t before d :
    0 < unit -> oriented f own way -> at_a_distance (unit * scale) (spot f p) (spot f x) d ->
    exists seeing s sight toward, In (seeing, s, sight) (sights thresholds way) /\
      in_band d (band_of sight) /\
      (forall me other,
         rules me other (side_in own (spot f p) (spot f x)) = rules me other s) /\
      happens (moving q) unit x seeing (Track p t before) (Track p t toward) /\
      sighted sight p x toward d.
  Proof.
    intros Hunit Hown [Hd H]. rewrite <- (Rmult_assoc d) in H.
    apply (spots_apart _ positive _ _ _ _ marked) in H. destruct Hd as [Hd|<-].
    - destruct (bands_cover d thresholds 0) as (b & Hin & Hb); [lra|].
      assert (exists k, x = p + direction k * unit * d) as (k & E)
        by (destruct H; [exists true | exists false]; simpl; lra).
      assert (Hfar : 0 < d * unit) by nra.
      assert (exists seeing s, (seeing = Seeing (Some b) \/ seeing = Sighting k b) /\
        In (seeing, s, Some b) (sights thresholds way) /\
        forall me other, rules me other (side_in own (spot f p) (spot f x)) = rules me other s)
        as (seeing & s & Hseeing & ? & ?).
      { destruct way as [k'|];
          [exists (Sighting k b), (if eqb k k' then OnRight else OnLeft)
          |exists (Seeing (Some b)), Coincident]; (split; [auto|]);
          (split; [right; apply in_flat_map; exists b|]); [|intros; rewrite Hown; f_equal| |];
          try solve [simpl; auto]; destruct k, k'; simpl in *; auto; signs; lra. }
      exists seeing, s, (Some b), (direction k * unit). repeat split; try assumption.
      + apply sees_apart with b; [assumption|].
        replace (direction k * (x - p)) with (d * unit) by (destruct k; subst; simpl; ring).
        now apply in_band_times.
      + destruct k; simpl; lra.
    - assert (x = p) as -> by lra. exists (Seeing None), Coincident, None, before.
      repeat split; [now left | simpl; lra | | now constructor].
      intros. destruct way; [rewrite Hown; f_equal; signs; lra | apply Hown].
  Qed.

  Lemma stop_on_line e c n p goal stop :
    stops_at pr q delta (Robot e c n (spot f p) (spot f p) (spot f goal)) stop ->
    exists x, stop = spot f x /\ may_end (moving q) p x goal.
  Proof.
    intros [(x & -> & Hx)%segment_of_spots [H|[Hmoves H]]].
    - exists goal. split; [assumption|]. split; [unfold between; lra | now left].
    - rewrite <- (least_move Hmoves) in H. apply (spots_far _ positive _ _ _ marked) in H.
      exists x. unfold may_end. auto.
  Qed.

  Lemma aiming_on_line unit e c n p x t side d sight is_faulty o stop :
    sighted sight p x side d ->
    stops_at pr q delta
      (Robot e c n (spot f p) (spot f p) (aimed_at is_faulty (obey o d) (spot f p) (spot f x) d))
      stop ->
    exists y, stop = spot f y /\
      happens (moving q) unit x (aiming sight is_faulty o) (Track p t side) (Track p y side).
  Proof.
    intros Hsight H.
    assert (Hstay : aimed_at is_faulty (obey o d) (spot f p) (spot f x) d = spot f p ->
                    exists y, stop = spot f y /\
                      happens (moving q) unit x Staying (Track p t side) (Track p y side)).
    { intros E. rewrite E in H. destruct H as [H%on_segment_same _]. eauto using happens. }
    destruct sight, is_faulty, o as [a b'|]; simpl in *; auto;
      [|subst; auto using along_same].
    destruct Hsight as (Hd & E & Hside). rewrite along_spots in *. destruct andb eqn:Hzero.
    - apply andb_prop in Hzero as [Ha%Qeq_bool_eq%Qeq_eqR Hb%Qeq_bool_eq%Qeq_eqR].
      apply Hstay. f_equal. rewrite Ha, Hb. unfold Q2R. simpl. field. lra.
    - apply stop_on_line in H as (y & -> & H). exists y. split; [reflexivity|].
      constructor; [intros E'; apply Hside; nra|].
      now replace (p + Q2R a * (x - p) + Q2R b' * side)
        with (p + (Q2R a * d + Q2R b') / d * (x - p)) by (subst; field; lra).
  Qed.

  Lemma event_on_line r e c c' s : does_knowing fp q delta frames r e c c' -> lays f c s ->
    due (fst (minds_of c)) = e /\ snd (minds_of c') = snd (minds_of c) /\
    exists l s',
      In (fst (minds_of c'), l)
        (event_turns colors rules q thresholds (facings r) (fst (minds_of c)) (snd (minds_of c))) /\
      unfolds (view r units) l s s' /\ lays f c' s'.
  Proof.
    destruct c as [[x sx] [y sy]], c' as [[x' sx'] [y' sy']], s as [[p t side] u].
    unfold does_knowing, framed_does, does, lays, follows, minds_of, each, both, event_turns.
    cbn [fst snd place aim].
    remember (side_in _ _ _) as seen_on eqn:Hside. change (idle q (mind_of x)) with (halted pr q x).
    change (halted (on_side fp seen_on) q x) with (halted pr q x).
    intros (H & [Hx _] & [Hx' Hy'] & -> & Hstop) ([Hp Ht] & Hu & Hv).
    destruct (halted pr q x) eqn:Hhalted.
    - pose proof (halted_at_rest pr _ _ (proj1 Hx) Hhalted) as Hrest.
      apply sure_at_rest in Hx; [|exact Hrest]. inversion H; subst x x' y' e0.
      apply sure_at_rest in Hx'; [|exact Hrest]. repeat split. exists [], (Track p t side, u).
      split; [left | split; [constructor | simpl in *; intuition congruence]].
      revert Hhalted. unfold mind_of, halted. simpl. intros ->. now destruct e.
    - inversion H as [c n o ? ? l is_faulty ? there seen d c' a Hfound Hseen Hd Hdecision| | |];
        subst x x' y' e; try subst other; repeat split; [|clear Hside ..].
      + destruct Hx as [[Ho _] _]; [now left|]. simpl in Ho, Hp. rewrite Ho, Hp in *.
        destruct (passing_on_line (view B (view r units)) (machine y) u (Track p t side) there
                    Hu Hfound) as (x & -> & Hpass%(unfolds_cast _ B)).
        { rewrite <- Hv. apply (on_segment_before _ _ _ _ (found_on_its_way pr _ _ Hfound)), Hy'. }
        destruct (units_are r) as [Hunit E]. rewrite E in Hd.
        destruct (seeing_on_line _ _ _ p x t side d Hunit (facings_are r) Hd)
          as (seeing & on & sight & side' & Hin & Hband & Hrules & Hsee & Hsight).
        apply (in_answers (rules c seen on)) in Hband. simpl in Hdecision, Hside.
        rewrite Hside, Hrules in Hdecision.
        destruct at_distance as [c'' order]. injection Hdecision as -> <-.
        destruct (aiming_on_line (fst (view r units)) _ _ _ _ _ t _ _ _ _ _ _ Hsight (proj2 Hx'))
          as (z & Hz & Haim).
        eexists _, (Track p z side', Track x (aim u) (facing u)). split; [|split; [|now simpl]].
        * apply in_flat_map. exists seen. split; [now apply seen_visible|].
          apply in_flat_map. exists (seeing, on, sight). split; [assumption|].
          apply in_map_iff. exists (c', order). split; [|assumption]. simpl. f_equal.
          clear - Hhalted. revert Hhalted. unfold mind_of, halted. simpl.
          destruct order, l; (discriminate || now intros ->).
        * apply (unfolds_app _ _ _ _ _ _ _ Hpass). simpl. eauto using Line.unfolds.
      + exists [], (Track p t side, u). revert Hhalted. unfold mind_of, halted. simpl.
        intros ->. subst. auto 6 using unfolds_nil.
      + exists [], (Track p t side, u). simpl. subst. auto 6 using unfolds_nil.
      + exists [(A, Arriving)], (Track t t side, u). apply sure_at_rest in Hx'; [|now split].
        simpl in *. subst.
        split; [auto | split; [eauto using Line.unfolds, happens | easy]].
  Qed.

  Lemma minds_view r c : minds_of (view r c) = view r (minds_of c).
  Proof. now destruct r. Qed.

  Lemma script_on_line script : forall c c' s,
    runs_knowing fp q delta frames script c c' -> lays f c s ->
    exists l s',
      In (l, minds_of c') (script_turns colors rules q thresholds facings script (minds_of c)) /\
      unfolds units l s s' /\ lays f c' s'.
  Proof.
    induction script as [|[r e] rest IH]; intros c c' s.
    - intros -> H. exists [], s. simpl. auto using unfolds_nil.
    - intros (mid & H & Hrest) Hs%(lays_view _ r).
      destruct (event_on_line _ _ _ _ _ H Hs)
        as (Hdue & Hother & l & s' & Hin & Hl%(unfolds_cast _ r) & Hs'%(lays_view _ r)).
      rewrite view_view in Hl. rewrite view_view in Hs'. rewrite !minds_view in *.
      destruct (IH _ _ _ Hrest Hs') as (l' & s'' & Hin' & Hl' & Hs'').
      exists (cast r l ++ l'), s''. split; [|eauto using unfolds_app].
      unfold script_turns. cbn [outcomes]. destruct (view r (minds_of c)) as [me other].
      destruct event_eq_dec; [|contradiction]. apply in_flat_map. eexists.
      split; [exact (in_map _ _ _ Hin)|]. cbn [fst snd] in *.
      rewrite <- Hother, <- surjective_pairing, view_view. exact (in_map _ _ _ Hin').
  Qed.

  Lemma fault_on_line r c c' s : strikes_knowing fp q delta (view r c) (view r c') -> lays f c s ->
    exists l s',
      In (l, minds_of c') (fault_turns q r (minds_of c)) /\ unfolds units l s s' /\ lays f c' s'.
  Proof.
    intros H Hs%(lays_view _ r). unfold fault_turns.
    rewrite <- minds_view, <- (view_view r c'), <- (view_view r s), (minds_view r (view r c')).
    destruct (view r c) as [[x sx] [y sy]], (view r c') as [[x' sx'] [y' sy']], (view r s) as [t u].
    destruct H as (H & [Hx' _] & Htarget & Hsy), Hs as [[Hp Ht] Hu]. simpl in *. subst sy'.
    inversion H as [e ? ? ? ? ? l ? stop Hfaults Hfine Hfound]; subst x x' y' other.
    apply sure_at_rest in Hx'; [|now split].
    destruct (passing_on_line (view r units) (Robot e c0 n o p t0) t u stop Hp Hfound)
      as (z & Hz & Hpass).
    { rewrite <- Ht, Htarget. exact (found_on_its_way pr _ _ Hfound). }
    exists (cast r (passing e ++ [(A, Staying)])), (view r (Track z z (facing t), u)).
    split; [|split].
    - unfold minds_of, each, struck, mind_of, halted. simpl in *. rewrite Hfine.
      destruct (faults q); [easy|left..]; now destruct e, l.
    - apply unfolds_cast, (unfolds_app _ _ _ _ _ _ _ Hpass). eauto using Line.unfolds, happens.
    - apply lays_view. split; [split; simpl in *; congruence | assumption].
  Qed.

  Theorem step_on_line m c script m' c' s :
    advances_knowing fp q delta frames (m, c) script (m', c') -> lays f c s ->
    exists l s',
      In (script, (m', minds_of c'), l) (turns colors rules q thresholds facings (m, minds_of c)) /\
      unfolds units l s s' /\ lays f c' s'.
  Proof.
    intros H Hs. inversion H as [? ? ? ? ? Hoffer Hrun|? r ? ? Hfault]; subst;
      [destruct (script_on_line _ _ _ _ Hrun Hs) as (l & s' & Hin & ?)
      |destruct (fault_on_line _ _ _ _ Hfault Hs) as (l & s' & Hin & ?)];
      exists l, s'; (split; [apply in_or_app | assumption]); [left | right]; apply in_flat_map.
    - eexists. split; [exact Hoffer|]. apply in_map_iff. exists (l, minds_of c'). auto.
    - exists r. split; [destruct r; simpl; auto|]. apply in_map_iff. exists (l, minds_of c'). auto.
  Qed.
End Simulation.
