(** [Solves] and [SolvesInFrames] are never true for want of runs, whatever the protocol, the
    question and the frames. The theorems are at the end.

    A run within the bound 1 is within every bound. So it is enough to let the robots take turns
    under that bound, and to see by computation that the automaton plays along. *)

From Coq Require Import Arith Bool Lia List Lra QArith_base Qreals Rbase.
From Rdvcert Require Import Definitions Rendezvous OwnFrames Schedules Controls Geometry Runs.
From Rdvcert Require Import Axes FramedRuns.
Import ListNotations.
Local Open Scope nat_scope.

(** * Taking turns *)

(** The phases after a script, if it is enabled. *)
Fixpoint phases_after (s : script) (now : event * event) : option (event * event) :=
  match s with
  | [] => Some now
  | (r, e) :: rest =>
      if event_eq_dec (fst (view r now)) e
      then phases_after rest (view r (next_event e, snd (view r now)))
      else None
  end.

(** Whose turn it is, the scheduler's memory under the bound 1, and the robots' phases. *)
Definition standing : Type := name * memory * (event * event).

Definition standing_eq_dec (x y : standing) : {x = y} + {x <> y}.
Proof. repeat decide equality. Defined.

Section Turns.
  Variable sched : automaton.

  Definition options (x : standing) : list (script * standing) :=
    let '(r, (state, rows), now) := x in
    flat_map (fun '(s, state') =>
                let (a, b) := rows_after s rows in
                match phases_after s now, (a <=? 1) && (b <=? 1) with
                | Some later, true =>
                    [(s, (if acts r s then snd (view r (A, B)) else r, (state', (a, b)), later))]
                | _, _ => []
                end)
      (offers sched state).

  (** The robot whose turn it is acts if it can. *)
  Definition pick (x : standing) : script * standing :=
    match find (fun y => acts (fst (fst x)) (fst y)) (options x) with
    | Some y => y
    | None => hd ([], x) (options x)
    end.

  Definition onward (x : standing) (n : nat) : standing := Nat.iter n (fun y => snd (pick y)) x.

  Definition first_phases (r : name) : list event :=
    Look :: filter (can_wait sched r) [Compute; Begin; End].

  Definition first_standings : list standing :=
    map (pair (A, no_memory)) (list_prod (first_phases A) (first_phases B)).

  (** How many steps to follow. *)
  Variable patience : nat.

  Definition visited : list standing :=
    nodup standing_eq_dec (flat_map (fun x => map (onward x) (seq 0 patience)) first_standings).

  (** Taking turns never gets stuck, and soon lets both robots act. *)
  Definition lively : bool :=
    let all := visited in
    forallb (fun x => match options x with [] => false | _ => true end &&
                      both_act (map (fun n => fst (pick (onward x n))) (seq 0 patience)) &&
                      if in_dec standing_eq_dec (snd (pick x)) all then true else false) all.

  Hypothesis Hlively : lively = true.

  Lemma lively_spec x : In x visited ->
    In (pick x) (options x) /\ In (snd (pick x)) visited /\
    both_act (map (fun n => fst (pick (onward x n))) (seq 0 patience)) = true.
  Proof.
    intros [[Hsome Hboth]%andb_prop Hnext]%(proj1 (forallb_forall _ _) Hlively)%andb_prop.
    split; [|split; [now destruct in_dec | assumption]]. unfold pick.
    destruct find eqn:E; [apply (find_some _ _ E)|]. destruct (options x); [easy | now left].
  Qed.

  Lemma onward_visited x n : In x visited -> In (onward x n) visited.
  Proof. intros H. induction n as [|n IH]; [assumption | apply (lively_spec _ IH)]. Qed.

  Lemma turns_are_fair x : In x visited -> fair (fun n => fst (pick (onward x n))).
  Proof.
    intros Hx r n. destruct (lively_spec _ (onward_visited x n Hx)) as (_ & _ & H).
    destruct (both_act_spec _ r H) as (s & e & (k & <- & _)%in_map_iff & He).
    exists (k + n), e. split; [lia|]. unfold onward, Nat.iter in *. now rewrite nat_rect_plus.
  Qed.
End Turns.

(** * Real robots follow *)

Lemma seen_as_it_is pr q x : seen_in pr q x (light (machine x)).
Proof.
  unfold seen_in. destruct halted, (phase (machine x)), (register (scheduled_by q)); auto.
Qed.

Section Witness.
  Variables (fp : framed_protocol) (q : question (tint fp)) (delta : R) (frames : name -> frame).
  Variable patience : nat.
  Notation pr := (on_side fp Coincident).
  Notation advances := (framed_advances fp q delta frames).
  Hypotheses (Hunits : forall r, (0 < unit_for fp delta frames r)%R) (Hbound : bound q <> Some 0).
  Hypothesis Hlively : lively (scheduled_by q) (S patience) = true.
  Notation sched := (scheduled_by q).
  Notation phases_of := (phases_of pr).

  Lemma does_exists r c : {c' | framed_does fp q delta frames r (fst (phases_of c)) c c'}.
  Proof.
    destruct c as [[[e l n o p t] v k] other]. unfold framed_does, does, halted. simpl.
    pose (seen_from x := on_side fp (side_in (frames r) x (position (machine other)))).
    pose (after e' l' n' o' x t' v' := (Agent (Robot (C := tint fp) e' l' n' o' x t') v' k, other)).
    destruct (match v with Terminated => true | _ => _ end);
      [exists (after (next_event e) l n o p t v); apply (idles_through (seen_from p))|].
    destruct e.
    - destruct (distance_exists _ p (position (machine other)) (Hunits r)) as [d Hd].
      destruct (decision (seen_from p) l (light (machine other)) d) as [l' a] eqn:E.
      pose proof (seen_as_it_is (seen_from p) q other) as Hseen.
      pose proof (works_look (seen_from p) _ _ _ n o _ t v k _ _ _ _ _ _
                    (found_in_place _ _) Hseen Hd E) as H.
      match type of H with works _ _ _ _ _ ?c' => now exists c' end.
    - eexists (after _ _ _ _ p _ _). apply (works_compute (seen_from p)).
    - eexists (after _ _ _ _ p _ _). apply (works_begin (seen_from p)).
    - eexists (after _ _ _ _ t _ _). apply (works_end (seen_from t)).
      apply (stops_at_target (seen_from t) q delta (Robot End l n o p t)).
  Qed.

  Lemma runs_exists s later : forall c, phases_after s (phases_of c) = Some later ->
    {c' | framed_runs fp q delta frames s c c' /\ phases_of c' = later}.
  Proof.
    induction s as [|[r e] s IH]; intros c; simpl; [intros [= <-]; eauto|].
    replace (view r (phases_of c)) with (phases_of (view r c)) by now destruct r.
    destruct event_eq_dec as [<-|]; [|discriminate]. intros H.
    destruct (does_exists r (view r c)) as [mid Hdoes], (IH (view r mid)) as (c' & ? & ?).
    - assert (E : phases_of mid =
                  (next_event (fst (phases_of (view r c))), snd (phases_of (view r c))))
        by exact (proj2 (does_phases _ _ _ _ _ _ Hdoes)).
      rewrite <- H, <- E. now destruct r.
    - exists c'. split; [exists (view r mid); now rewrite view_view | assumption].
  Qed.

  Definition unharmed := both (fun x : agent (hue pr) => faulty x = false).

  (** The scheduler's memory, in which Looks are counted only under a bound. *)
  Definition memory_in (x : standing) : memory :=
    match bound q with Some _ => snd (fst x) | None => (fst (snd (fst x)), (0, 0)) end.

  Definition stands (x : standing) (w : world (hue pr)) : Prop :=
    In x (visited sched (S patience)) /\ phases_of (snd w) = snd x /\ fst w = memory_in x.

  Lemma option_offered x s y : In (s, y) (options sched x) ->
    phases_after s (snd x) = Some (snd y) /\ In (s, memory_in y) (offered q (memory_in x)).
  Proof.
    destruct x as [[r [state rows]] now]. intros ([s' state'] & Hoffer & H)%in_flat_map.
    destruct rows_after as [a b] eqn:Hrows, phases_after eqn:Hphases; [|contradiction].
    destruct andb eqn:E; [|contradiction]. destruct H as [[= -> <-]|[]]. split; [assumption|].
    apply andb_prop in E as [?%Nat.leb_le ?%Nat.leb_le]. apply in_flat_map. exists (s, state').
    unfold memory_in. destruct (bound q) as [[|k]|]; [easy | | simpl; auto]. cbn [fst snd].
    rewrite Hrows, !(proj2 (Nat.leb_le _ _)) by lia. simpl. auto.
  Qed.

  Lemma advance_exists x w : stands x w ->
    {w' | advances w (fst (pick sched x)) w' /\ stands (snd (pick sched x)) w' /\
          (unharmed (snd w) -> unharmed (snd w'))}.
  Proof.
    destruct w as [m c]. intros ((Hpick & Hnext & _)%(lively_spec _ _ Hlively) & Hnow & Hm).
    destruct (pick sched x) as [s y], (option_offered _ _ _ Hpick) as [Hphases Hoffer].
    rewrite <- Hnow in Hphases. destruct (runs_exists _ _ _ Hphases) as (c' & Hruns & ?).
    rewrite <- Hm in Hoffer. eexists.
    split; [exact (framed_script _ _ _ _ _ _ _ _ _ Hoffer Hruns)|].
    split; [easy|]. refine (script_keeps _ (framed_does fp q delta frames) _ _ _ _ Hruns).
    intros r e ? ? [? ?]%does_faulty [? ?]. simpl in *. split; congruence.
  Qed.

  Lemma stands_goes_on x first :
    stands x first -> exists schedule w, fair_steps advances first schedule w.
  Proof.
    intros Hfirst.
    destruct (build_sequence (fun n => stands (onward sched x n))
                (fun n w => advances w (fst (pick sched (onward sched x n)))) _ Hfirst)
      as (w & ? & H); [intros n w (w' & ? & ? & _)%advance_exists; eauto|].
    exists (fun n => fst (pick sched (onward sched x n))), w.
    repeat split; [assumption | apply (turns_are_fair _ _ Hlively), Hfirst | apply H].
  Qed.

  Lemma strike_exists r c : faults q <> NoFaults -> unharmed c ->
    exists c', strikes pr q (view r c) (view r c') /\ faulty (fst (view r c')) = true.
  Proof.
    intros Hkind Hc. assert (unharmed (view r c)) as [Hme Hother] by now destruct r, Hc.
    destruct (view r c) as [[me v k] other]. simpl in Hme. subst k.
    pose proof (found_in_place pr me) as Hstop. destruct me. eexists (view r _). rewrite view_view.
    split; [exact (strikes_at pr _ _ _ _ _ _ _ _ _ _ Hkind Hother Hstop) | reflexivity].
  Qed.

  Lemma stands_gets_struck r n : faults q <> NoFaults -> forall x first,
    stands x first -> unharmed (snd first) ->
    exists schedule w, fair_steps advances first schedule w /\
      faulty (fst (view r (snd (w n)))) = false /\ faulty (fst (view r (snd (w (S n))))) = true.
  Proof.
    intros Hkind. induction n as [|n IH]; intros x first Hx Hsound.
    - destruct first as [m c], (strike_exists r c Hkind Hsound) as (c' & Hstrikes & Hfaulty).
      destruct (stands_goes_on x (m, c')) as (schedule & w & Hw).
      { unfold stands. cbn [fst snd]. now rewrite (strikes_phases _ _ _ _ _ Hstrikes). }
      do 2 eexists.
      split; [exact (step_before _ _ _ _ _ _ (framed_fault _ _ _ _ _ _ _ _ Hstrikes) Hw)|].
      simpl. rewrite (proj1 Hw). now destruct r, Hsound.
    - destruct (advance_exists _ _ Hx) as (second & Hstep & Hy & Hstill).
      destruct (IH _ _ Hy (Hstill Hsound)) as (schedule & w & Hw & ?).
      do 2 eexists. split; [exact (step_before _ _ _ _ _ _ Hstep Hw) | assumption].
  Qed.

  Lemma begins_stands w : begins pr q delta w -> exists x, stands x w /\ unharmed (snd w).
  Proof.
    intros (a & b & -> & _ & _ & _ & Hstart). cbn [hue on_side] in *.
    exists (A, (0, (0, 0)), (phase a, phase b)).
    split; [|now split]. split; [|split; [reflexivity | unfold memory_in; now destruct (bound q)]].
    apply nodup_In, in_flat_map. eexists. split; [apply in_map|].
    2: { apply in_map_iff. exists 0. split; [reflexivity | apply in_seq; lia]. }
    assert (Hwait : forall r e, may_wait pr q r e -> In e (first_phases sched r)).
    { intros r e H%can_wait_spec. destruct e; [now left | right; apply filter_In; simpl; auto ..]. }
    apply in_prod; destruct (starting q); try (now left; symmetry); now apply Hwait.
  Qed.
End Witness.

(** * The theorems *)

(** A scheduler that lets both robots begin with a Look, and take turns from any start. *)
Definition workable (sched : automaton) : Prop :=
  (exists patience, lively sched (S patience) = true) /\
  forall r, In (Some Look) (map (fun x => first_event r (fst x)) (offers sched 0)).

Ltac is_workable := split; [exists 9; vm_compute; reflexivity | intros []; cbv; tauto].

Theorem schedulers_are_workable :
  (forall s, workable (memoryless s)) /\ workable RoundRobin /\ workable Rsynch.
Proof. split; [intros [] | split]; is_workable. Qed.

Section InFrames.
  Variables (pr : framed_protocol) (s : sides) (q : question (tint pr)) (delta : R).
  Variable frames : name -> frame.
  Hypotheses (Hdelta : (0 < delta)%R) (Hbound : bound q <> Some 0).
  Hypotheses (Hscheduler : workable (scheduled_by q)) (Hframes : allowed_frames s frames).
  Notation begins := (begins (on_side pr Coincident) q delta).
  Let Hunits r := unit_for_positive pr delta s frames r Hdelta Hframes.

  (** In all frames, every beginning has a fair run. *)
  Theorem framed_run_exists first :
    begins first -> exists schedule w, w 0 = first /\ framed_fair_run pr q delta frames schedule w.
  Proof.
    intros Hbegins. destruct Hscheduler as [[patience Hlively] _].
    destruct (begins_stands pr q delta patience Hbound _ Hbegins) as (x & Hx & _).
    destruct (stands_goes_on _ _ _ _ _ Hunits Hbound Hlively _ _ Hx) as (schedule & w & <- & ?).
    now exists schedule, w.
  Qed.

  (** It also has one in which the fault strikes either robot, at any step. *)
  Theorem fault_can_strike_in_frames first r n :
    faults q <> NoFaults -> begins first ->
    exists schedule w, w 0 = first /\ framed_fair_run pr q delta frames schedule w /\
      faulty (fst (view r (snd (w n)))) = false /\ faulty (fst (view r (snd (w (S n))))) = true.
  Proof.
    intros Hkind Hbegins. destruct Hscheduler as [[patience Hlively] _].
    destruct (begins_stands pr q delta patience Hbound _ Hbegins) as (x & Hx & Hsound).
    destruct (stands_gets_struck _ _ _ _ _ Hunits Hbound Hlively r n Hkind _ _ Hx Hsound)
      as (schedule & w & (<- & ?) & ?).
    now exists schedule, w.
  Qed.
End InFrames.

Section Theorems.
  Variables (pr : protocol) (q : question (hue pr)) (delta : R).
  Hypotheses (Hdelta : (0 < delta)%R) (Hbound : bound q <> Some 0).
  Hypothesis Hscheduler : workable (scheduled_by q).

  (** The robots can start at any two points that are as far apart as the question says. *)
  Theorem beginning_exists p p' :
    (forall d, apart_by q = Some d -> at_a_distance delta p p' (Q2R d)) ->
    exists w, begins pr q delta w /\
              position (machine (fst (snd w))) = p /\ position (machine (snd (snd w))) = p'.
  Proof.
    intros Hd.
    pose (c := match starting q with Colors a b => (a, b) | _ => (some_hue pr, some_hue pr) end).
    pose (a := Robot Look (fst c) (fst c) p p p). pose (b := Robot Look (snd c) (snd c) p' p' p').
    exists ((0, (0, 0)), (Agent a Running false, Agent b Running false)). split; [|now split].
    exists a, b. repeat split; [destruct (apart_by q); auto|]. subst a b c.
    destruct (starting q); repeat split; apply Hscheduler.
  Qed.

  (** Every beginning has a fair run. *)
  Theorem fair_run_exists first :
    begins pr q delta first -> exists schedule w, w 0 = first /\ fair_run pr q delta schedule w.
  Proof.
    intros Hbegins. destruct (frames_exist PrivateSides) as [frames Hframes].
    setoid_rewrite <- (any_frame_runs pr q delta frames).
    apply (framed_run_exists (in_any_frame pr) PrivateSides); assumption.
  Qed.

  (** It also has one in which the fault strikes either robot, at any step. *)
  Theorem fault_can_strike first r n :
    faults q <> NoFaults -> begins pr q delta first ->
    exists schedule w, w 0 = first /\ fair_run pr q delta schedule w /\
      faulty (fst (view r (snd (w n)))) = false /\ faulty (fst (view r (snd (w (S n))))) = true.
  Proof.
    intros Hkind Hbegins. destruct (frames_exist PrivateSides) as [frames Hframes].
    setoid_rewrite <- (any_frame_runs pr q delta frames).
    apply (fault_can_strike_in_frames (in_any_frame pr) PrivateSides); assumption.
  Qed.

  Theorem solves_is_not_vacuous :
    (forall d, apart_by q = Some d -> (0 <= d)%Q) ->
    exists schedule w, fair_run pr q delta schedule w.
  Proof.
    intros Hd. pose (d := match apart_by q with Some d => Q2R d | None => 1%R end).
    destruct (beginning_exists (0, 0)%R (d * delta, 0)%R) as (first & Hbegins & _).
    - intros d' E. subst d. rewrite E. split; [|coordinates; ring].
      generalize (Qle_Rle _ _ (Hd _ E)). unfold Q2R at 1. simpl. lra.
    - destruct (fair_run_exists _ Hbegins) as (schedule & w & _ & ?). eauto.
  Qed.
End Theorems.

(** Axes.v shows that there are frames of each kind. *)
Theorem solves_in_frames_is_not_vacuous pr s q delta frames :
  (0 < delta)%R -> bound q <> Some 0 -> workable (scheduled_by q) -> allowed_frames s frames ->
  (forall d, apart_by q = Some d -> (0 <= d)%Q) ->
  exists schedule w, framed_fair_run pr q delta frames schedule w.
Proof.
  intros Hdelta Hbound Hscheduler Hframes Hd.
  destruct (solves_is_not_vacuous (on_side pr Coincident) q delta) as (_ & w & Hbegins & _); auto.
  destruct (framed_run_exists pr s q delta frames) with (5 := Hbegins) as (? & ? & _ & ?); eauto.
Qed.
