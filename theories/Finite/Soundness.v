(** If the sound abstraction passes, real robots gather.

    With the paper's settings, a situation is a state of that abstraction and nothing more. *)

From Coq Require Import List.
From Rdvcert Require Import Definitions Rendezvous Schedules Controls Agreement.
From Rdvcert Require Import System Ranking Abstraction Sound Situations SituationSoundness.

Section Embedding.
  Variables (alg : algorithm) (pal : palette (color alg)) (sched : scheduler) (mv : moves).
  Variable st : start (color alg).

  Let q := plain_question sched mv st.
  Let never (_ _ : color alg) (_ : bool) := false.
  Let states := system_of (sound mv) alg pal sched st.
  Let situations := situation_system alg never pal q 1.

  Lemma plain_act x :
    scene_act alg never pal q (all_running x) =
    map (fun y => (fst y, all_running (snd y))) (abstract_act (sound mv) alg pal sched x).
  Proof.
    destruct x as [f [[[] c n p] other]]; try reflexivity. simpl. rewrite map_map.
    apply map_ext. intros [seen together]. now destruct rule.
  Qed.

  Lemma plain_script s : forall x m y,
    In (m, y) (scene_script alg never pal q s (all_running x)) ->
    exists x', y = all_running x' /\ In (m, x') (successors states s x).
  Proof.
    assert (Hview : forall C r x, @view_scene C r (all_running x) = all_running (view_state r x))
      by now intros ? [].
    induction s as [|[r e] s IH]; intros x m y; [intros [[= <- <-]|[]]; exists x; simpl; auto|].
    unfold scene_script. cbn [outcomes states successors system_of abstract_script].
    rewrite Hview, plain_act. cbn [all_running snd]. destruct event_eq_dec; [|contradiction].
    intros (? & (first & <- & Hin)%in_map_iff & ([m' z] & [= <- <-] & H)%in_map_iff)%in_flat_map.
    cbn [snd] in H. rewrite Hview in H. apply IH in H as (x' & -> & H). exists x'.
    split; [reflexivity|]. apply in_flat_map. exists first. split; [easy | exact (in_map _ _ _ H)].
  Qed.

  Lemma plain_step cond x s y :
    step situations cond (no_memory, all_running x) s y ->
    exists x', y = (no_memory, all_running x') /\ step states cond x s x'.
  Proof.
    intros (_ & m & [H|H]%in_app_or & Hm); [now destruct x as [? []], s|].
    cbn [fst snd] in H. generalize (plain_script s x). destruct scene_script; [contradiction|].
    apply in_flat_map in H as ([s' later] & [Hs ->]%plain_offers & H).
    destruct listed eqn:E in H; [|contradiction]. apply listed_in in E as [<-|[]].
    apply in_map_iff in H as ([m' z] & [= -> <-] & H). intros Hplain.
    destruct (Hplain _ _ H) as (x' & -> & ?). exists x'. repeat split; eauto.
  Qed.

  Lemma plain_passes cond : Passes states cond -> Passes situations cond.
  Proof.
    intros Hpasses schedule ys from (first & E & Hfirst)%in_map_iff Hsteps Hkept Hfair.
    pose (xs n := snd (snd (ys n))).
    assert (Hys : forall n, ys n = (no_memory, all_running (xs n))).
    { induction n as [|n IH]; unfold xs; [now rewrite <- E|].
      specialize (Hsteps n). rewrite IH in Hsteps. now apply plain_step in Hsteps as (? & -> & _). }
    assert (Hstep : forall c n, step situations c (ys n) (schedule n) (ys (S n)) ->
                                step states c (xs n) (schedule n) (xs (S n))).
    { intros c n. rewrite (Hys n). unfold xs at 3. now intros (? & -> & ?)%plain_step. }
    destruct (Hpasses schedule xs from) as [n Hn]; auto.
    - unfold xs. rewrite <- E. destruct st; try exact Hfirst. destruct sched; exact Hfirst.
    - exists n. rewrite Hys. exact (andb_true_intro (conj Hn eq_refl)).
  Qed.

  Theorem sound_abstraction_is_sound :
    SoundAbstractionPasses alg pal sched mv st -> Gathers alg sched mv st.
  Proof.
    intros [Hshort%plain_passes Hclosing%plain_passes].
    apply (solves_gathers _ _ _ _ _ (embedded_follows alg)).
    apply (situations_are_sound _ _ _ pal q 1 (embedded_follows alg)); now destruct sched.
  Qed.
End Embedding.

(** What an exported proof applies. *)
Theorem gathers_by_rankings {alg} (pal : palette (color alg)) {sched mv st}
    states without_short without_closing :
  let sys := system_of (sound mv) alg pal sched st in
  (check_ranks sys WithoutShort states without_short &&
   check_ranks sys WithoutClosing states without_closing)%bool = true ->
  Gathers alg sched mv st.
Proof.
  intros sys [?%check_ranking_sound ?%check_ranking_sound]%andb_prop.
  now apply (sound_abstraction_is_sound alg pal).
Qed.
