(** Every run can be told as one in which each robot knows, from its Look on, where it will stop.

    That stop is read off the run: it is where the robot's next End leaves it. If a fault comes
    first, or no End ever comes, it is the target. *)

From Coq Require Import Arith Bool Classical_Prop List Rdefinitions.
From Rdvcert Require Import Definitions Rendezvous OwnFrames Schedules Runs FramedRuns Stops.
Import ListNotations.

Definition orderly (a : automaton) : Prop :=
  forall state, forallb (fun offer => ends_once (fst offer)) (offers a state) = true.

(** Proves [orderly] of an automaton that tells at most eight states apart. *)
Ltac show_orderly :=
  let state := fresh in
  intros state; do 8 try (destruct state as [|state]; [reflexivity|]); reflexivity.

Section Run.
  Variables (pr : framed_protocol) (q : question (tint pr)) (delta : R) (frames : name -> frame).
  Notation seer := (seer pr).
  Notation told := (told pr).
  Notation recall := (recall pr).
  Notation recall_both := (recall_both pr).
  Notation sure := (sure pr q delta).
  Notation strikes_knowing := (strikes_knowing pr q delta).
  Notation advances_knowing := (advances_knowing pr q delta frames).

  Variables (schedule : nat -> script) (w : nat -> world (tint pr)).
  Hypothesis Horderly : orderly (scheduled_by q).
  Hypothesis Hrun : framed_fair_run pr q delta frames schedule w.

  Lemma offered_ends_once m s m' : In (s, m') (offered q m) -> ends_once s = true.
  Proof. intros H%offered_offers. exact (proj1 (forallb_forall _ _) (Horderly _) _ H). Qed.

  Let agent_at r n := fst (view r (snd (w n))).
  Let told_at r n := told (ends r (schedule n)) (agent_at r n) (agent_at r (S n)).

  Lemma step_recalled n later : each fst later = snd (w (S n)) -> both sure later ->
    let earlier := recall_both (schedule n) (snd (w n)) later in
    both sure earlier /\ advances_knowing (fst (w n), earlier) (schedule n) (fst (w (S n)), later).
  Proof.
    generalize (settled_in_frames _ _ _ _ _ _ n Hrun). destruct Hrun as (_ & Hstep & _).
    destruct (Hstep n) as [m s m' c c' Hin H|m r c c' H]; simpl; intros Hc <- Hlater.
    - destruct (runs_recalled _ _ _ frames later s Hlater c);
        eauto using offered_ends_once, knowing_script.
    - apply (both_view _ r) in Hc, Hlater.
      enough (both sure (view r (recall_both [] c later)) /\
              strikes_knowing (view r (recall_both [] c later)) (view r later)) as [?%both_view ?]
        by eauto using knowing_fault.
      replace (view r (recall_both [] c later)) with (recall_both [] (view r c) (view r later))
        by now destruct r.
      cbn [hue on_side] in *. rewrite view_each in H.
      unfold Stops.seer in *.
      destruct (view r c) as [x y], (view r later) as [[x' s] [y' t]].
      assert (y' = y /\ recall false x (x', s) = (x, target (machine x))) as [-> E]
        by (clear - H; inversion H; subst; destruct e; split; reflexivity).
      unfold Stops.recall_both. simpl.
      rewrite E, (recall_nothing _ _ _ (y, t) (proj2 Hlater) : recall _ y _ = _).
      split; [split; [apply sure_of_target, Hc | apply Hlater] | easy].
  Qed.

  Inductive ahead (r : name) (n : nat) : point -> Prop :=
  | told_now stop : told_at r n = Some stop -> ahead r n stop
  | told_later stop : told_at r n = None -> ahead r (S n) stop -> ahead r n stop
  | never_told :
      (forall k, n <= k -> told_at r k = None) -> ahead r n (target (machine (agent_at r n))).

  Lemma ahead_exists r n : exists stop, ahead r n stop.
  Proof.
    destruct (classic (exists k, told_at r (k + n) <> None)) as [[k H]|H].
    - revert n H. induction k as [|k IH]; intros n H;
        destruct (told_at r n) eqn:E; eauto using told_now; [easy|].
      destruct (IH (S n)); [now rewrite Nat.add_succ_r | eauto using told_later].
    - eexists. apply never_told. intros k Hle. apply NNPP. intros Hk. apply H. exists (k - n).
      now rewrite Nat.sub_add.
  Qed.

  Lemma untold_target r n : told_at r n = None ->
    target (machine (agent_at r (S n))) = target (machine (agent_at r n)).
  Proof.
    unfold told_at, Stops.told, agent_at. destruct Hrun as (_ & Hstep & _).
    destruct (Hstep n) as [m s m' c c' _ H|m r' c c' H]; cbn [hue on_side] in *; simpl.
    - intros E. apply (runs_keep _ _ _ _ r _ _ _ H); destruct phase, ends; easy.
    - assert (fst (view r c) = fst (view r' c) /\ fst (view r c') = fst (view r' c') \/
              fst (view r c) = snd (view r' c) /\ fst (view r c') = snd (view r' c'))
        as [[-> ->]|[-> ->]] by (destruct r, r'; auto); destruct H; [|reflexivity].
      destruct e, r; discriminate.
  Qed.

  Lemma ahead_next r n stop : ahead r n stop ->
    exists later, ahead r (S n) later /\
      recall (ends r (schedule n)) (agent_at r n) (agent_at r (S n), later) = (agent_at r n, stop).
  Proof.
    unfold Stops.recall. simpl. fold (told_at r n). intros [? ->|s -> ?|H].
    - destruct (ahead_exists r (S n)). eauto.
    - eauto.
    - eexists. split; [apply never_told; auto with arith | now rewrite H, untold_target by auto].
  Qed.

  Lemma ahead_sure r n stop : ahead r n stop -> sure (agent_at r n, stop).
  Proof.
    assert (Htarget : forall r n, sure (agent_at r n, target (machine (agent_at r n))))
      by (intros [] k; apply sure_of_target, (settled_in_frames _ _ _ _ _ _ k Hrun)).
    assert (Hback : forall n later, sure (agent_at r (S n), later) ->
              sure (recall (ends r (schedule n)) (agent_at r n) (agent_at r (S n), later))).
    { intros k later H. set (other := agent_at (match r with A => B | B => A end) (S k)).
      destruct (step_recalled k
                  (view r ((agent_at r (S k), later), (other, target (machine other)))))
        as [[? ?] _]; [| |now destruct r].
      - symmetry. destruct r; apply surjective_pairing.
      - apply both_view. split; [apply H | apply Htarget]. }
    unfold Stops.recall in Hback. simpl in Hback.
    induction 1 as [n stop E|n stop E _ IH|]; [| |auto].
    - specialize (Hback n _ (Htarget _ _)). fold (told_at r n) in Hback. now rewrite E in Hback.
    - specialize (Hback n _ IH). fold (told_at r n) in Hback. now rewrite E in Hback.
  Qed.

  Theorem foresight : exists foreseen : nat -> seer * seer -> Prop,
    (exists c, foreseen 0 c) /\
    (forall n c, foreseen n c -> each fst c = snd (w n) /\ both sure c) /\
    (forall n c, foreseen n c -> exists c', foreseen (S n) c' /\
       advances_knowing (fst (w n), c) (schedule n) (fst (w (S n)), c')).
  Proof.
    set (foreseen n c :=
           exists s t, c = ((agent_at A n, s), (agent_at B n, t)) /\ ahead A n s /\ ahead B n t).
    assert (Hsure : forall n c, foreseen n c -> each fst c = snd (w n) /\ both sure c).
    { intros n c (s & t & -> & ?%ahead_sure & ?%ahead_sure).
      split; [symmetry; apply surjective_pairing | now split]. }
    exists foreseen. split; [|split; [assumption|]].
    - destruct (ahead_exists A 0) as [s], (ahead_exists B 0) as [t]. eexists. now exists s, t.
    - intros n c (s & t & -> & (s' & ? & <-)%ahead_next & (t' & ? & <-)%ahead_next).
      assert (Hnext : foreseen (S n) ((agent_at A (S n), s'), (agent_at B (S n), t')))
        by now exists s', t'.
      eexists. split; [exact Hnext|]. destruct (Hsure _ _ Hnext) as [E Hlater].
      apply (step_recalled _ _ E Hlater).
  Qed.
End Run.
