(** On algorithms with three moves, Rendezvous.v says what Definitions.v says.

    Every theorem about [Gathers] comes from one about [Solves] or [Fails] through this file. *)

From Coq Require Import Bool Lia List Lra Rbase.
From Rdvcert Require Import Definitions Rendezvous Schedules Controls Geometry Runs.
From Rdvcert Require Import Abstraction ThreeMoves.
Local Open Scope R_scope.

Definition plain_question {C} (s : scheduler) (mv : moves) (st : start C) : question C :=
  Question (memoryless s) mv st None NoFaults Gather None.

Lemma plain_offers {C} sched mv (st : start C) m s later :
  In (s, later) (offered (plain_question sched mv st) m) <->
  In s (scripts sched) /\ later = (0%nat, snd m).
Proof.
  unfold offered. simpl. induction (scripts sched) as [|x l IH]; simpl; [tauto|].
  rewrite IH, pair_equal_spec. intuition auto.
Qed.

Definition running {C} (r : robot C) : agent C := Agent r Running false.

Definition world_of {C} (c : configuration C) : world C := (no_memory, each running c).

Section Agreement.
  Variables (alg : algorithm) (decide : color alg -> color alg -> R -> color alg * action).
  Variables (sched : scheduler) (mv : moves) (st : start (color alg)).
  Hypothesis Hfollows : follows alg (fun _ _ _ => false) decide.

  Let pr := Protocol (color alg) (some_color alg) decide.
  Let q := plain_question sched mv st.

  Lemma begins_starts delta w :
    begins pr q delta w <-> exists c, w = world_of c /\ starts sched st c.
  Proof.
    unfold begins, may_wait. simpl. rewrite !map_map. split.
    - intros (a & b & -> & H). exists (a, b). split; [reflexivity|].
      simpl. unfold may_rest. tauto.
    - intros ([a b] & -> & H). exists a, b. split; [reflexivity|]. simpl in H. tauto.
  Qed.

  Section Steps.
    Variables (delta : R) (Hdelta : 0 < delta).

    Lemma act_works e c c' :
      act alg sched mv delta e c c' -> works pr q delta e (each running c) (each running c').
    Proof.
      intros [l n o p t other there seen together l' m Hthere Hseen Hsee Hrule| | |];
        try now constructor.
      destruct (distance_exists delta p there Hdelta) as [d Hd], (decide l seen d) as [l'' a] eqn:E.
      destruct (look_follows _ _ _ _ _ _ _ _ _ _ _ _ Hfollows Hdelta Hd Hsee E) as (m' & E' & Ha).
      rewrite Hrule in E'. injection E' as <- <-. destruct a; [|discriminate].
      rewrite <- (proj2 Ha).
      exact (works_look pr q delta l n o p t Running false (running other)
               there seen d _ _ Hthere Hseen Hd E).
    Qed.

    Let is_running (x : agent (color alg)) := status_of x = (Running, false).

    (** An execution stays one if less is asked of a move that is cut short. *)
    Variables (least : R) (Hleast : least * least <= delta * delta).

    Lemma does_act e c c' : does pr q delta e c c' -> both is_running c ->
      both is_running c' /\ act alg sched mv least e (machines c) (machines c').
    Proof.
      destruct c as [[me ? ?] [other ? ?]]. intros H [[= -> ->] [= -> ->]].
      inversion H as [l n o p t v k x there seen d l' a Hthere Hseen Hd E| |
                     |? ? ? ? ? ? ? ? ? []]; subst; [|split; [now split | constructor] ..].
      2: split; [assumption | intuition eauto using Rle_trans].
      destruct (sight_exists p there) as [together Hsee].
      destruct (look_follows _ _ _ _ _ _ _ _ _ _ _ _ Hfollows Hdelta Hd Hsee E) as (m & Hm & Ha).
      destruct a; [|discriminate]. split; [now split|]. unfold machines, each. simpl.
      rewrite (proj2 Ha). exact (act_look _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ Hthere Hseen Hsee Hm).
    Qed.

    Theorem run_is_execution schedule w :
      fair_run pr q delta schedule w ->
      starts sched st (machines (snd (w 0%nat))) /\
      execution alg sched mv least schedule (fun n => machines (snd (w n))).
    Proof.
      intros (([] & E & Hstart)%begins_starts & Hsteps & _). split; [now rewrite E|]. intros n.
      assert (Hrunning : both is_running (snd (w n))).
      { apply (lasts_for_ever pr q delta _ schedule w 0); [|assumption | lia | now rewrite E].
        split; [apply does_act | now intros ? ? []]. }
      destruct (Hsteps n) as [? ? ? ? ? Hoffer Hruns|? ? ? ? []]; [|easy].
      split; [apply (proj1 (plain_offers _ _ _ _ _ _) Hoffer)|].
      now apply (script_image machine _ _ (fun _ => act _ _ _ _) (fun _ => does_act) _ _ _ Hruns).
    Qed.
  End Steps.

  Theorem gathers_solves : Gathers alg sched mv st -> Solves pr q.
  Proof.
    intros Hgathers delta schedule w Hdelta Hrun. split; [|discriminate].
    destruct (run_is_execution _ Hdelta _ (Rle_refl _) _ _ Hrun).
    now apply (Hgathers delta schedule), Hrun.
  Qed.

  Theorem solves_gathers : Solves pr q -> Gathers alg sched mv st.
  Proof.
    intros Hsolves delta schedule c Hdelta Hstart Hexec Hfair.
    apply (Hsolves delta schedule (fun n => world_of (c n)) Hdelta).
    split; [apply begins_starts; eauto | split; [|assumption]].
    intros n. destruct (Hexec n) as [? H]. apply by_script; [now apply plain_offers|].
    refine (proj2 (script_image running (fun _ => True) (fun _ => act _ _ _ _)
                     (fun _ => does pr q delta) _ _ _ _ H (conj I I))).
    now intros _ e x y ?%(act_works _ Hdelta).
  Qed.

  Theorem statements_agree : Gathers alg sched mv st <-> Solves pr q.
  Proof. exact (conj gathers_solves solves_gathers). Qed.
End Agreement.

(** * Any algorithm as a protocol *)

Definition embedded (alg : algorithm) : protocol :=
  Protocol (color alg) (some_color alg) (fun me other d =>
    let (c, m) := rule alg me other (if Req_EM_T d 0 then true else false) in
    (c, Move (share m * d))).

Lemma embedded_follows alg : follows alg (fun _ _ _ => false) (decision (embedded alg)).
Proof.
  intros me other d together _ Hsee. simpl.
  replace (if Req_EM_T d 0 then true else false) with together
    by (destruct Req_EM_T, together; intuition).
  now destruct rule.
Qed.

Theorem gathers_iff_solves alg sched mv st :
  Gathers alg sched mv st <-> Solves (embedded alg) (plain_question sched mv st).
Proof. apply statements_agree, embedded_follows. Qed.

(** * The table that an exported file has for it *)

Definition same_move (m m' : move) : bool :=
  match m, m' with STAY, STAY | M2H, M2H | M2O, M2O => true | _, _ => false end.

(** The move of a robot that sees the other at its own position is of no account. *)
Definition same_rules alg (pal : palette (color alg)) rules : bool :=
  has_three_moves rules pal &&
  forallb (fun '(me, other, together) =>
             let (c, m) := rule alg me other together in
             let (c', o) := entry rules me other together in
             same_color pal c' c && negb (stops_of rules me other together) &&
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
  apply andb_prop in H as [[->%same_color_eq ->%negb_true_iff]%andb_prop Hm];
    [|repeat apply in_prod; try apply in_palette; destruct together; simpl; auto].
  destruct (at_distance (rules me other) d) as [? []]; simpl; [|easy].
  intros (? & _ & Hl). repeat split; [assumption|]. intros ->. rewrite (Hl eq_refl).
  now destruct (move_of o), m.
Qed.
