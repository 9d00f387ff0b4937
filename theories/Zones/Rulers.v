(** Lines of the plane, marked off in one unit, such as [delta]. *)

From Coq Require Import Lra RIneq.
From Rdvcert Require Import Definitions OwnFrames Geometry Axes Runs Line.
Local Open Scope R_scope.

(** The points with the coordinates 0 and 1. *)
Definition ruler : Type := point * point.

Definition spot (f : ruler) : R -> point := along (fst f) (snd f).

Definition has_unit (delta : R) (f : ruler) : Prop :=
  squared_distance (fst f) (snd f) = delta * delta.

(** On this line, the frame's right is this direction. *)
Definition faces (f : ruler) (own : frame) (k : bool) : Prop :=
  forall p x, side_in own (spot f p) (spot f x) = by_sign (direction k * (x - p)) Coincident.

Lemma along_spots f p t k : along (spot f p) (spot f t) k = spot f (p + k * (t - p)).
Proof. apply point_eq; unfold spot; coordinates; ring. Qed.

Lemma segment_of_spots f p t y :
  on_segment (spot f p) (spot f t) y -> exists x, y = spot f x /\ between p x t.
Proof.
  intros (k & Hk & ->). eexists. split; [apply along_spots|].
  destruct (Rle_lt_dec p t); [left | right]; nra.
Qed.

Lemma on_segment_before p t x y : on_segment p t x -> on_segment x t y -> on_segment p y x.
Proof.
  intros (k & Hk & ->) (l & Hl & ->). destruct (Req_dec k 0) as [->|].
  - rewrite along_0. apply on_segment_start.
  - assert (Hle : k <= k + l - k * l) by nra. exists (k / (k + l - k * l)).
    assert (k / (k + l - k * l) * (k + l - k * l) = k) by (field; lra).
    split; [nra | apply point_eq; coordinates; field; lra].
Qed.

Section Unit.
  Variable delta : R.
  Hypothesis positive : 0 < delta.

  Lemma distance_of_spots f p t : has_unit delta f ->
    squared_distance (spot f p) (spot f t) = (t - p) * (t - p) * (delta * delta).
  Proof. intros <-. unfold spot. coordinates. ring. Qed.

  Lemma spots_apart f p t d : has_unit delta f ->
    squared_distance (spot f p) (spot f t) = (d * delta) * (d * delta) -> t - p = d \/ t - p = - d.
  Proof.
    intros Hf. rewrite (distance_of_spots _ _ _ Hf). intros H.
    assert ((t - p - d) * (t - p + d) = 0) as ?%Rmult_integral; [|lra].
    apply Rmult_eq_reg_r with (delta * delta); nra.
  Qed.

  Lemma spots_far f p t : has_unit delta f ->
    delta * delta <= squared_distance (spot f p) (spot f t) -> p + 1 <= t \/ t <= p - 1.
  Proof.
    intros Hf. rewrite (distance_of_spots _ _ _ Hf). intros H.
    assert (1 <= (t - p) * (t - p)) by (apply Rmult_le_reg_r with (delta * delta); nra).
    destruct (Rle_lt_dec p t); [left | right]; nra.
  Qed.

  (** The same line, from another origin and in either direction. *)
  Lemma move_ruler f zero side : has_unit delta f -> side = 1 \/ side = -1 ->
    exists f', has_unit delta f' /\ forall x, spot f x = spot f' (side * (x - zero)).
  Proof.
    intros Hf Hside. exists (spot f zero, spot f (zero + side)). split.
    - unfold has_unit. simpl. rewrite (distance_of_spots _ _ _ Hf). destruct Hside; subst; ring.
    - intros x. unfold spot at 2. simpl. rewrite along_spots. f_equal. destruct Hside; subst; ring.
  Qed.

  (** Through a single point, any direction will do. *)
  Lemma line_through p p' : exists f d, has_unit delta f /\ 0 <= d /\ p = spot f 0 /\ p' = spot f d.
  Proof.
    destruct (distance_exists delta p p' positive) as [d Hd]. unfold has_unit, spot.
    destruct (proj1 Hd) as [Hfar|<-].
    - exists (p, along p p' (/ d)), d. simpl.
      rewrite distance_along, along_0, along_along, (proj2 Hd), Rinv_l, along_1 by lra.
      repeat split; [field|]; lra.
    - exists (p, (fst p + delta, snd p)), 0. simpl. rewrite along_0.
      repeat split; [coordinates; ring | lra|].
      symmetry. now apply (no_distance _ _ _ _ positive Hd).
  Qed.
End Unit.
