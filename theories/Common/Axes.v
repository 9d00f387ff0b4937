(** The frames of OwnFrames.v: that there are some of each kind, and what they see on a line. *)

From Coq Require Import Lra Rbase.
From Rdvcert Require Import Definitions OwnFrames Geometry.
Local Open Scope R_scope.

Definition direction (rightward : bool) : R := if rightward then 1 else -1.

Ltac signs := unfold by_sign; repeat destruct Rlt_dec; try reflexivity; exfalso.

(** * Frames of each kind *)

(** The axes turned by the angle with this cosine and sine, and then perhaps mirrored. *)
Definition turned_frame (c s : R) (unmirrored : bool) (u : R) : frame :=
  OwnFrame (c, s) (- s * direction unmirrored, c * direction unmirrored) u.

Theorem turned_frames_are_frames c s unmirrored u :
  c * c + s * s = 1 -> 0 < u -> is_frame (turned_frame c s unmirrored u).
Proof. unfold is_frame, inner. destruct unmirrored; simpl; lra. Qed.

(** Its right lies along the first axis of the plane, or against it. *)
Definition level_frame (rightward : bool) : R -> frame := turned_frame (direction rightward) 0 true.

Lemma level_side k u x x' :
  side_in (level_frame k u) (x, 0) (x', 0) = by_sign (direction k * (x' - x)) Coincident.
Proof. unfold side_in, inner. simpl. signs; lra. Qed.

(** Any two units are allowed, and with private sides the robots may face either way. *)
Theorem level_frames_are_allowed s (facing : name -> bool) (units : name -> R) :
  (forall r, 0 < units r) -> (s = CommonSides -> facing A = facing B) ->
  allowed_frames s (fun r => level_frame (facing r) (units r)).
Proof.
  intros Hunits Hfacing. split; [intros r | now intros ->%Hfacing].
  apply turned_frames_are_frames; [destruct (facing r); simpl; lra | apply Hunits].
Qed.

Lemma frames_exist s : exists frames, allowed_frames s frames.
Proof.
  eexists. apply (level_frames_are_allowed s (fun _ => true) (fun _ => 1)); auto using Rlt_0_1.
Qed.

(** * Sides on a line *)

Lemma axes_span f v : is_frame f -> inner (x_axis f) v = 0 -> inner (y_axis f) v = 0 -> v = (0, 0).
Proof.
  destruct f as [[a b] [c d] u], v as [x y]. unfold is_frame, inner. simpl.
  intros (Hx & Hy & Hxy & _) Ex Ey.
  assert (Hdet : (a * d - b * c) * (a * d - b * c) = 1).
  { transitivity ((a * a + b * b) * (c * c + d * d) - (a * c + b * d) * (a * c + b * d));
      [|rewrite Hx, Hy, Hxy]; ring. }
  f_equal; rewrite <- (Rmult_1_l _), <- Hdet at 1.
  - transitivity ((a * d - b * c) * (d * (a * x + b * y) - b * (c * x + d * y)));
      [|rewrite Ex, Ey]; ring.
  - transitivity ((a * d - b * c) * (a * (c * x + d * y) - c * (a * x + b * y)));
      [|rewrite Ex, Ey]; ring.
Qed.

(** On a line, a frame's right is one fixed direction. *)
Theorem side_along f p p' : is_frame f -> p <> p' ->
  exists k, forall x x',
    side_in f (along p p' x) (along p p' x') = by_sign (direction k * (x' - x)) Coincident.
Proof.
  intros Hf Hapart. pose (v := (fst p' - fst p, snd p' - snd p)).
  assert (E : forall x x', side_in f (along p p' x) (along p p' x') =
    by_sign ((x' - x) * inner (x_axis f) v) (by_sign ((x' - x) * inner (y_axis f) v) Coincident))
    by (intros; unfold side_in, inner; simpl; f_equal; [|f_equal]; ring).
  assert (Hv : inner (x_axis f) v = 0 -> inner (y_axis f) v <> 0).
  { intros Ex Ey. injection (axes_span f v Hf Ex Ey) as ? ?. apply Hapart, point_eq; lra. }
  clearbody v. revert E Hv. generalize (inner (x_axis f) v), (inner (y_axis f) v). intros a b E Hv.
  destruct (Rtotal_order a 0) as [|[->|]];
    [exists false | destruct (Rdichotomy _ _ (Hv eq_refl)); [exists false | exists true]
    |exists true]; intros x x'; rewrite E; clear E Hv; generalize (x' - x); intros t; simpl;
    destruct (Rtotal_order t 0) as [|[->|]]; signs; nra.
Qed.

(** A robot sees the other on neither side exactly if it is at its own position. *)
Theorem coincident_iff f p p' : is_frame f -> side_in f p p' = Coincident <-> p = p'.
Proof.
  intros Hf. split; [|intros <-; unfold side_in, inner; simpl; signs; lra].
  destruct (point_eq_dec p p') as [|Hapart]; [easy|].
  destruct (side_along f p p' Hf Hapart) as [k H]. specialize (H 0 1).
  rewrite along_0, along_1 in H. rewrite H. unfold by_sign.
  repeat destruct Rlt_dec; try easy. destruct k; simpl in *; lra.
Qed.
