(** If the system of situations passes, real robots solve the question. *)

From Coq Require Import Arith Bool Lia List Rbase.
From Rdvcert Require Import Definitions Rendezvous Schedules Runs ThreeMoves System Ranking.
From Rdvcert Require Import Abstraction Tracking Shrinking Situations Simulation.

Lemma steps_allowed pr q delta size schedule w :
  has_size (scheduled_by q) size = true -> fair_run pr q delta schedule w ->
  forall n, In (schedule n) (nil :: map fst (flat_map (offers (scheduled_by q)) (seq 0 size))).
Proof.
  intros [Hsome%Nat.ltb_lt Hclosed]%andb_prop ((a & b & Hfirst & _) & Hrun & _).
  assert (Hoffer : forall m s m', fst m < size -> In (s, m') (offered q m) ->
                     In (s, fst m') (flat_map (offers (scheduled_by q)) (seq 0 size))).
  { intros m s m' ? ?%offered_offers. apply in_flat_map. exists (fst m). rewrite in_seq.
    split; [lia | assumption]. }
  assert (Hbelow : forall n, fst (fst (w n)) < size).
  { induction n as [|n IH]; [now rewrite Hfirst|]. destruct (Hrun n) as [? ? ? ? ? H|]; [|exact IH].
    apply Nat.ltb_lt, (proj1 (forallb_forall _ _) Hclosed _ (Hoffer _ _ _ IH H)). }
  intros n. specialize (Hbelow n). destruct (Hrun n) as [? ? ? ? ? H|]; [right | now left].
  exact (in_map fst _ _ (Hoffer _ _ _ Hbelow H)).
Qed.

Theorem situations_are_sound alg stops decide pal q size :
  let sys := situation_system alg stops pal q size in
  follows alg stops decide -> has_size (scheduled_by q) size = true ->
  Passes sys WithoutShort -> Passes sys WithoutClosing ->
  Solves (Protocol (color alg) (some_color alg) decide) q.
Proof.
  intros sys Hfollows Hsize Hshort Hclosing delta schedule w Hdelta Hrun.
  pose proof (steps_allowed (Protocol _ _ decide) _ _ _ _ _ Hsize Hrun) as Hallowed.
  set (pr := Protocol _ _ decide) in *. pose proof Hrun as (Hbegins & Hsteps & Hfair).
  destruct (beginning_simulated alg stops decide pal q delta size _ Hbegins)
    as (first & Hinitial & Hfirst).
  pose (steps n x := successors sys (schedule n) (situation_of alg (w n) x)).
  destruct (build_sequence (fun n x => abstracts pr q (snd x) (snd (w n)))
              (fun n x y => In (fst y, situation_of alg (w (S n)) (snd y)) (steps n (snd x)) /\
                            tracks pr q delta (fun r => In (r, Look) (schedule n)) (fst y)
                              (snd x) (snd (w n)) (snd y) (snd (w (S n))))
              (unmarked, first) Hfirst) as (run & H0 & H).
  { intros n x Hx. apply (choose (map (fun y => (fst y, snd (snd (snd y)))) (steps n (snd x)))).
    destruct (advance_simulated _ _ _ pal _ _ Hfollows Hdelta _ _ _ _ Hx
                (always_settled _ _ _ _ _ n Hrun) (Hsteps n)) as (m & y & Hin & Hy).
    exists (m, y). exact (conj (in_map _ _ _ Hin) (conj (proj1 Hy) (conj Hin Hy))). }
  pose (ms n := fst (run (S n))). pose (xs n := snd (run n)).
  assert (exists cond, Passes sys cond /\ eventually ms cond) as (cond & Hpasses & from & Hkept).
  { destruct (short_or_closing_ends pr delta schedule (fun n => snd (w n)) xs ms Hdelta); eauto.
    - intros r n. exact (run_looks_again _ _ _ _ _ r n Hsteps Hfair).
    - intros n. apply (H n). }
  assert (Hstep : forall n c, keeps c (ms n) = true ->
            step sys c (situation_of alg (w n) (xs n)) (schedule n)
              (situation_of alg (w (S n)) (xs (S n)))).
  { intros n c ?. split; [apply nodup_In, Hallowed|]. exists (ms n). split; [apply H | easy]. }
  destruct (Hpasses schedule (fun n => situation_of alg (w n) (xs n)) from) as [n Hn]; auto.
  - unfold xs. now rewrite H0.
  - exact (final_succeeds _ _ _ _ _ _ _ _ Hsteps (proj1 (H n)) Hn).
Qed.

(** What an exported proof applies. [size] is the number of the automaton's states. *)
Theorem solves_by_rankings {C : Set} (pal : palette C) {some rules q}
    size states without_short without_closing :
  let sys := situation_system (algorithm_of some rules) (stops_of rules) pal q size in
  has_three_moves rules pal && has_size (scheduled_by q) size &&
  check_ranks sys WithoutShort states without_short &&
  check_ranks sys WithoutClosing states without_closing = true ->
  Solves (tabulated some rules) q.
Proof.
  intros sys [[[Hmoves Hsize]%andb_prop Hshort]%andb_prop Hclosing]%andb_prop.
  apply (situations_are_sound (algorithm_of some rules) _ _ pal q size
           (table_follows some _ _ Hmoves) Hsize);
    eapply check_ranking_sound; eassumption.
Qed.
