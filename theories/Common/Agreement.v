(** On algorithms with three moves, Rendezvous.v says what Definitions.v says. *)

From Coq Require Import Bool List Lra NArith Rbase.
From Rdvcert Require Import Definitions Rendezvous Schedules Geometry Runs.
From Rdvcert Require Import Abstraction ThreeMoves FairRuns.
Local Open Scope R_scope.

Definition plain_question {C} (s : scheduler) (mv : moves) (st : start C) : question C :=
  Question (memoryless s) mv st None NoFaults Gather None.

Section Agreement.
  Variables (alg : algorithm) (decide : color alg -> color alg -> R -> color alg * action).
  Variables (sched : scheduler) (mv : moves) (st : start (color alg)).
  Hypothesis Hfollows : follows alg (fun _ _ _ => false) decide.

  Let pr := Protocol (color alg) (some_color alg) decide.
  Let q := plain_question sched mv st.

  Definition agents (c : configuration (color alg)) : agent (color alg) * agent (color alg) :=
    (Agent (fst c) Running false, Agent (snd c) Running false).

  Definition world_of (c : configuration (color alg)) : world (color alg) :=
    ((0, (0, 0))%nat, agents c).

  Lemma agents_view r c : view r (agents c) = agents (view r c).
  Proof. now destruct r. Qed.

  Lemma machines_agents c : machines (agents c) = c.
  Proof. now destruct c. Qed.

  Section Steps.
    Variables (delta : R) (Hdelta : 0 < delta).

    Lemma act_works e c c' :
      act alg sched mv delta e c c' -> works pr q delta e (agents c) (agents c').
    Proof.
      intros [l n o p t other there seen together l' m Hthere Hseen Hsee Hrule| | |];
        try now constructor.
      destruct (distance_exists delta p there Hdelta) as [d Hd], (decide l seen d) as [l'' a] eqn:E.
      destruct (look_follows _ _ _ _ _ _ _ _ _ _ _ _ Hfollows Hdelta Hd Hsee E) as (m' & E' & Ha).
      rewrite Hrule in E'. injection E' as <- <-. destruct a; [|discriminate].
      rewrite <- (proj2 Ha).
      exact (works_look pr q delta l n o p t Running false (Agent other Running false)
               there seen d _ _ Hthere Hseen Hd E).
    Qed.

    Lemma works_act e c later :
      works pr q delta e (agents c) later ->
      exists c', later = agents c' /\ act alg sched mv delta e c c'.
    Proof.
      destruct c as [me other]. intros H. exists (machines later).
      inversion H as [l n o p t v k x there seen d l' a Hthere Hseen Hd E| | |]; subst;
        try (split; [reflexivity | now constructor]).
      destruct (sight_exists p there) as [together Hsee].
      destruct (look_follows _ _ _ _ _ _ _ _ _ _ _ _ Hfollows Hdelta Hd Hsee E) as (m & Hm & Ha).
      destruct a; [|discriminate]. split; [reflexivity|]. unfold machines. simpl.
      rewrite (proj2 Ha). exact (act_look _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ Hthere Hseen Hsee Hm).
    Qed.

    Lemma performs_runs s : forall c c',
      performs alg sched mv delta s c c' -> runs pr q delta s (agents c) (agents c').
    Proof.
      induction s as [|[r e] s IH]; intros c c'; [now intros ->|].
      intros (mid & Hact%act_works & Hrest%IH). exists (agents mid). split; [|assumption].
      now destruct r.
    Qed.

    Lemma runs_performs s : forall c later, runs pr q delta s (agents c) later ->
      exists c', later = agents c' /\ performs alg sched mv delta s c c'.
    Proof.
      induction s as [|[r e] s IH]; intros c later; [intros ->; now exists c|].
      intros (mid & Hdoes & Hrest).
      destruct (works_act e (view r c) (view r mid)) as (next & E & Hact); [now destruct r|].
      apply (f_equal (view r)) in E. rewrite view_view, agents_view in E. subst mid.
      destruct (IH _ _ Hrest) as (c' & -> & ?). exists c'. split; [reflexivity|].
      exists (view r next). now rewrite view_view.
    Qed.

    Lemma plain_offers s later :
      In (s, later) (offered q (0, (0, 0))%nat) <-> In s (scripts sched) /\ later = (0, (0, 0))%nat.
    Proof.
      unfold offered. simpl. induction (scripts sched) as [|x l IH]; simpl; [tauto|].
      rewrite IH, pair_equal_spec. intuition auto.
    Qed.

    Lemma advances_performs c s w :
      advances pr q delta (world_of c) s w ->
      exists c', w = world_of c' /\ In s (scripts sched) /\ performs alg sched mv delta s c c'.
    Proof.
      inversion 1 as [? ? ? ? ? Hoffer Hruns|? ? ? ? Hstrikes]; subst; [|now destruct Hstrikes].
      apply plain_offers in Hoffer as [? ->]. apply runs_performs in Hruns as (later & -> & ?).
      now exists later.
    Qed.

    Lemma begins_starts w : begins pr q delta w <-> exists c, w = world_of c /\ starts sched st c.
    Proof.
      unfold begins, may_wait. simpl. rewrite !map_map. split.
      - intros (a & b & -> & H). exists (a, b). split; [reflexivity|].
        simpl. unfold may_rest. tauto.
      - intros ([a b] & -> & H). exists a, b. split; [reflexivity|]. simpl in H. tauto.
    Qed.
  End Steps.

  Theorem statements_agree : Gathers alg sched mv st <-> Solves pr q.
  Proof.
    split.
    - intros Hgathers delta schedule w Hdelta (Hbegins & Hsteps & Hfair). split; [|discriminate].
      apply begins_starts in Hbegins as (first & E0 & Hstart).
      pose (c n := machines (snd (w n))).
      assert (Hw : forall n, w n = world_of (c n)).
      { induction n as [|n IH]; unfold c; [now rewrite E0; destruct first|].
        specialize (Hsteps n). rewrite IH in Hsteps.
        now destruct (advances_performs _ Hdelta _ _ _ Hsteps) as ([] & -> & _). }
      apply (Hgathers delta schedule c); try assumption.
      + unfold c. rewrite E0. now destruct first.
      + intros n. specialize (Hsteps n). rewrite (Hw n) in Hsteps. unfold c at 2.
        now destruct (advances_performs _ Hdelta _ _ _ Hsteps) as ([] & -> & ?).
    - intros Hsolves delta schedule c Hdelta Hstart Hexec Hfair.
      apply (Hsolves delta schedule (fun n => world_of (c n)) Hdelta).
      split; [apply begins_starts; eauto | split; [|assumption]].
      intros n. destruct (Hexec n). apply by_script; [now apply plain_offers|].
      now apply performs_runs.
  Qed.
End Agreement.

(** * Any algorithm as a protocol *)

Definition embedded (alg : algorithm) : protocol :=
  Protocol (color alg) (some_color alg) (fun me other d =>
    let (c, m) := rule alg me other (if Req_EM_T d 0 then true else false) in
    (c, Move (share m * d))).

Theorem gathers_iff_solves alg sched mv st :
  Gathers alg sched mv st <-> Solves (embedded alg) (plain_question sched mv st).
Proof.
  apply statements_agree. intros me other d together _ Hsee.
  replace (if Req_EM_T d 0 then true else false) with together
    by (destruct Req_EM_T, together; intuition).
  now destruct rule.
Qed.

(** * The table that an exported file has for it *)

Definition same_move (m m' : move) : bool :=
  match m, m' with STAY, STAY | M2H, M2H | M2O, M2O => true | _, _ => false end.

(** The move of a robot that sees the other at its own position is of no account. *)
Definition same_rules alg (pal : palette (color alg)) rules : bool :=
  has_three_moves rules pal &&
  forallb (fun '(me, other, together) =>
             let (c, m) := rule alg me other together in
             let (c', o) := entry rules me other together in
             N.eqb (number pal c') (number pal c) && negb (stops_of rules me other together) &&
             (together || same_move (move_of o) m))
    (list_prod (list_prod (all_colors pal) (all_colors pal)) (true :: false :: nil)).

Theorem gathers_iff_table_solves alg pal rules sched mv st :
  same_rules alg pal rules = true ->
  Gathers alg sched mv st <->
  Solves (tabulated (some_color alg) rules) (plain_question sched mv st).
Proof.
  intros [Hmoves H]%andb_prop. apply statements_agree. intros me other d together Hd Hsee.
  generalize (table_follows (some_color alg) _ _ Hmoves me other d together Hd Hsee).
  rewrite forallb_forall in H. specialize (H (me, other, together)). simpl in *.
  destruct (rule alg me other together) as [c m], (entry rules me other together) as [c' o].
  apply andb_prop in H as [[Hc%N.eqb_eq ->%negb_true_iff]%andb_prop Hm];
    [|repeat apply in_prod; try apply in_palette; destruct together; simpl; auto].
  replace c' with c by (generalize (numbered pal c'); rewrite Hc, numbered; congruence).
  destruct (at_distance (rules me other) d) as [? []]; simpl; [|easy].
  intros (? & _ & Hl). repeat split; [assumption|]. intros ->. rewrite (Hl eq_refl).
  now destruct (move_of o), m.
Qed.
