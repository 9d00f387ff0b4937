(** [Gathers] is never true for want of executions: every start has a configuration, and every
    such configuration has a fair execution, whatever the algorithm and the scheduler. *)

From Coq Require Import Lra Rbase.
From Rdvcert Require Import Definitions Rendezvous Runs FairRuns Agreement.

Section Executions.
  Variables (alg : algorithm) (sched : scheduler) (mv : moves) (delta : R).

  Theorem fair_execution_exists st first :
    starts sched st first ->
    exists schedule c, c 0 = first /\ execution alg sched mv delta schedule c /\ fair schedule.
  Proof.
    (* [delta] may be any number here, and a run needs a positive one. *)
    intros Hstart. pose (unit := (delta * delta + 1)%R).
    assert (0 < unit /\ delta * delta <= unit * unit)%R as [Hunit Hless] by (unfold unit; nra).
    destruct (fair_run_exists (embedded alg) (plain_question sched mv st) unit Hunit)
      with (first := world_of first) as (schedule & w & E & Hrun);
      [discriminate | apply schedulers_are_workable | apply begins_starts; eauto|].
    exists schedule, (fun n => machines (snd (w n))). split; [rewrite E; now destruct first|].
    split; [|apply Hrun]. now apply (run_is_execution alg _ _ _ st (embedded_follows alg) unit).
  Qed.

  (** The robots can start at any two points. *)
  Theorem start_exists (st : start (color alg)) p q :
    exists c, starts sched st c /\ position (fst c) = p /\ position (snd c) = q.
  Proof.
    destruct (beginning_exists (embedded alg) (plain_question sched Rigid st) 1
                (proj1 schedulers_are_workable sched) p q)
      as (w & (c & -> & ?)%begins_starts & ?); [discriminate | now exists c].
  Qed.
End Executions.

Theorem gathers_is_not_vacuous alg sched mv (st : start (color alg)) delta p q :
  exists schedule c,
    position (fst (c 0)) = p /\ position (snd (c 0)) = q /\
    starts sched st (c 0) /\ execution alg sched mv delta schedule c /\ fair schedule.
Proof.
  destruct (start_exists alg sched st p q) as (first & Hstart & ? & ?).
  destruct (fair_execution_exists alg sched mv delta st first Hstart)
    as (schedule & c & <- & ? & ?).
  exists schedule, c. auto.
Qed.
