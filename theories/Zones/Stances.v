(** Whatever their frames, robots start in one of the stances of ZoneChecker.v. So a zone proof for
    each stance covers all frames. *)

From Coq Require Import Bool List Lra RIneq.
From Rdvcert Require Import Definitions Rendezvous OwnFrames Geometry Axes Abstraction.
From Rdvcert Require Import Line Rulers Foresight LineRuns ZoneChecker ZoneSoundness.
Import ListNotations.
Local Open Scope R_scope.

(** The line is marked off in the smaller unit. *)
Lemma smaller_unit pr delta s frames : 0 < delta -> allowed_frames s frames ->
  exists larger scale u,
    In larger (match counting pr with InDelta => [None] | InOwnUnit => [Some A; Some B] end) /\
    0 < scale /\ 1 <= u /\ (counting pr = InDelta -> scale = delta) /\
    forall r, unit_for pr delta frames r = unit_if (is_larger larger r) u * scale.
Proof.
  intros Hdelta [H _]. unfold unit_for. destruct counting.
  - exists None, delta, 1. simpl. repeat split; auto; intros; lra.
  - destruct (H A) as (_ & _ & _ & Ha), (H B) as (_ & _ & _ & Hb).
    set (a := own_unit (frames A)) in *. set (b := own_unit (frames B)) in *.
    assert (a / b * b = a /\ b / a * a = b) as [? ?] by (split; field; lra).
    destruct (Rle_lt_dec b a); [exists (Some A), b, (a / b) | exists (Some B), a, (b / a)];
      (repeat split; [simpl; auto | assumption | nra | easy|]); intros []; simpl; fold a b; lra.
Qed.

Lemma faces_some_way scale f own :
  0 < scale -> has_unit scale f -> is_frame own -> exists k, faces f own k.
Proof.
  intros Hscale Hf Hown. apply side_along; [assumption|]. intros E. unfold has_unit in Hf.
  rewrite E, distance_same in Hf. nra.
Qed.

(** The line through two points can be laid so that its right is that of a given frame. *)
Lemma line_facing scale own p p' : 0 < scale -> is_frame own ->
  exists f d y, has_unit scale f /\ faces f own true /\ 0 <= d /\ (y = d \/ y = - d) /\
                p = spot f 0 /\ p' = spot f y.
Proof.
  intros Hscale Hown. destruct (line_through _ Hscale p p') as (f & d & Hf & Hd & -> & ->).
  destruct (faces_some_way _ _ _ Hscale Hf Hown) as [[] Hfaces]; [exists f, d, d; auto 7|].
  destruct (move_ruler scale f 0 (-1) Hf) as (f' & Hf' & E); [auto|].
  exists f', d, (- d). repeat split; auto; try (rewrite E; f_equal; ring).
  intros a b. specialize (Hfaces (- a) (- b)). rewrite !E in Hfaces.
  replace (-1 * (- a - 0)) with a in Hfaces by ring.
  replace (-1 * (- b - 0)) with b in Hfaces by ring. rewrite Hfaces. f_equal. simpl. ring.
Qed.

Section Stances.
  Context {C : Set} (rules : C -> C -> side -> by_distance (C * order)).
  Variables (sided : bool) (s : sides).
  Hypothesis Hsided :
    sided = false -> forall me other on, rules me other on = rules me other Coincident.

  Lemma line_that_fits frames scale larger p p' : 0 < scale -> allowed_frames s frames ->
    exists b_faces f d y,
      In (b_faces, None) (stances sided InDelta s) /\ fits rules (b_faces, larger) frames scale f /\
      0 <= d /\ (y = d \/ is_sided (b_faces, larger) = true /\ y = - d) /\
      p = spot f 0 /\ p' = spot f y.
  Proof.
    intros Hscale [Hframes Hcommon]. destruct sided.
    - destruct (line_facing _ _ p p' Hscale (Hframes A)) as (f & d & y & Hf & Ha & Hd & Hy & E).
      assert (exists k, faces f (frames B) k /\ (s = CommonSides -> k = true)) as (k & Hb & Hk).
      { destruct s; [destruct (faces_some_way _ _ _ Hscale Hf (Hframes B)) as [k]; now exists k|].
        exists true. split; [|easy]. intros a b. now rewrite <- Hcommon. }
      exists (Some k), f, d, y. split; [destruct s; [destruct k | rewrite Hk]; simpl; auto|].
      split; [split; [assumption | now intros []] | intuition].
    - destruct (line_through _ Hscale p p') as (f & d & Hf & Hd & E). exists None, f, d, d.
      split; [now left|]. split; [split; [assumption | intros r; exact (Hsided eq_refl)] | auto].
  Qed.
End Stances.

Theorem solves_by_stances {C : Set} (pal : palette C) sided parts some m rules s q :
  (sided = false -> forall me other on, rules me other on = rules me other Coincident) ->
  orderly (scheduled_by q) -> check_parts pal rules q sided m s parts = true ->
  SolvesInFrames (framed_table some m rules) s q.
Proof.
  intros Hsided Horderly [Hm Hparts]%andb_prop delta frames schedule w Hdelta Hframes Hrun.
  destruct (foresight (framed_table some m rules) _ _ _ _ _ Horderly Hrun)
    as (foreseen & [c Hc] & His & Hnext).
  destruct (smaller_unit (framed_table some m rules) _ _ _ Hdelta Hframes)
    as (larger & scale & u & Hlarger & Hscale & Hu & Hsame & Hunits).
  edestruct (line_that_fits rules sided s Hsided frames scale larger)
    as (b_faces & f & d & y & [Hin _]%in_prod_iff & Hf & Hd & Hy & Ea & Eb); [assumption..|].
  apply (in_prod _ _ _ _ Hin), (proj1 (forallb_forall _ _) Hparts) in Hlarger.
  destruct find as [part|] in Hlarger; [|easy].
  refine (foreseen_succeeds pal some m _ _ _ _ _ _ _ _ Hrun Hlarger scale u Hscale Hu
            _ Hunits _ His Hnext _ f d y Hc Hf Hd Hy Ea Eb).
  destruct m; auto.
Qed.
