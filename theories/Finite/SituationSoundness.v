(** If the general abstraction passes, real robots solve the question. *)

From Coq Require Import Arith Bool Lia List Rbase.
From Rdvcert Require Import Definitions Rendezvous Schedules Runs ThreeMoves System Ranking.
From Rdvcert Require Import Abstraction Shrinking Situations Simulation.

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

Theorem general_abstraction_is_sound alg stops decide pal q size :
  let sys := general_system alg stops pal q size in
  follows alg stops decide -> has_size (scheduled_by q) size = true ->
  Passes sys WithoutShort -> Passes sys WithoutClosing ->
  Solves (Protocol (color alg) (some_color alg) decide) q.
Proof.
  intros sys Hfollows Hsize Hshort Hclosing delta schedule w Hdelta Hrun.
  pose proof (steps_allowed (Protocol _ _ decide) _ _ _ _ _ Hsize Hrun) as Hallowed.
  destruct Hrun as (Hbegins & Hsteps & Hfair).
  destruct (beginning_simulated alg stops decide pal q delta size _ Hbegins)
    as (first & Hinitial & Hfirst).
  destruct (choose_sequence (fun n x => successors sys (schedule n) (snd x))
              (fun n x => fst (snd x) = fst (w n) /\ mirrors alg q (snd (snd x)) (snd (w n)))
              (fun n x y => matches alg q delta (fun r => In (r, Look) (schedule n)) (fst y)
                              (snd (snd x)) (snd (w n)) (snd (snd y)) (snd (w (S n))))
              (unmarked, (fst (w 0), first)) (conj eq_refl Hfirst)) as (run & H0 & H).
  { intros n [earlier [before x]] [E Hx]. cbn [fst snd] in E, Hx. subst before.
    destruct (advance_simulated _ _ _ pal _ _ Hfollows Hdelta _ _ _ _ Hx (Hsteps n))
      as (m & y & Hin & Hy).
    exists (m, (fst (w (S n)), y)). exact (conj Hin (conj (conj eq_refl (proj1 Hy)) Hy)). }
  pose (ms n := fst (run (S n))).
  assert (exists cond, Passes sys cond /\ eventually ms cond) as (cond & Hpasses & Hkept).
  { destruct (short_or_closing_ends alg delta schedule (fun n => machines (snd (w n)))
                (fun n => snd (snd (snd (run n)))) ms Hdelta); eauto.
    - intros r n. exact (run_looks_again _ _ _ _ _ r n Hsteps Hfair).
    - intros n. apply (H n). }
  destruct (passes_ends _ _ schedule (fun n => snd (run n)) _ Hpasses Hkept) as [n Hn].
  - now rewrite H0.
  - assumption.
  - intros n. split; [apply nodup_In, Hallowed|]. unfold ms. rewrite <- surjective_pairing. apply H.
  - destruct (H n) as [[_ Hx] _]. destruct (snd (run n)) as [before x].
    exact (final_succeeds _ _ _ _ _ _ _ _ _ Hsteps Hx Hn).
Qed.

(** What an exported proof applies. [size] is the number of the automaton's states. *)
Theorem solves_by_rankings {C : Set} (pal : palette C) {some rules q}
    size states without_short without_closing :
  let sys := general_system (algorithm_of some rules) (stops_of rules) pal q size in
  has_three_moves rules pal && has_size (scheduled_by q) size &&
  check_ranks sys WithoutShort states without_short &&
  check_ranks sys WithoutClosing states without_closing = true ->
  Solves (tabulated some rules) q.
Proof.
  intros sys [[[Hmoves Hsize]%andb_prop Hshort]%andb_prop Hclosing]%andb_prop.
  apply (general_abstraction_is_sound (algorithm_of some rules) _ _ pal q size
           (table_follows some _ _ Hmoves) Hsize);
    eapply check_ranking_sound; eassumption.
Qed.
