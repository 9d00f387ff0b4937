(** Segments and distances. Squared distance is convex, so no square root is ever needed. *)

From Coq Require Import Lia List Lra Rbase ZArith.
From Rdvcert Require Import Definitions.
Local Open Scope R_scope.

Ltac coordinates := unfold squared_distance, along; cbn [fst snd].

Lemma point_eq (p q : point) : fst p = fst q -> snd p = snd q -> p = q.
Proof. destruct p, q. simpl. congruence. Qed.

Lemma point_eq_dec (p q : point) : {p = q} + {p <> q}.
Proof. decide equality; apply Req_EM_T. Qed.

Lemma along_0 p q : along p q 0 = p.
Proof. apply point_eq; coordinates; ring. Qed.

Lemma along_1 p q : along p q 1 = q.
Proof. apply point_eq; coordinates; ring. Qed.

Lemma along_same p f : along p p f = p.
Proof. apply point_eq; coordinates; ring. Qed.

Lemma along_along p q f g : along p (along p q f) g = along p q (f * g).
Proof. apply point_eq; coordinates; ring. Qed.

Lemma midpoint_sym p q : along p q (1 / 2) = along q p (1 / 2).
Proof. apply point_eq; coordinates; field. Qed.

Lemma along_not_end p q f : p <> q -> f < 1 -> along p q f <> q.
Proof.
  intros Hne Hf H. apply Hne.
  apply point_eq; [apply (f_equal fst) in H | apply (f_equal snd) in H]; simpl in H; nra.
Qed.

Lemma on_segment_start p q : on_segment p q p.
Proof. exists 0. rewrite along_0. split; [lra | reflexivity]. Qed.

Lemma on_segment_end p q : on_segment p q q.
Proof. exists 1. rewrite along_1. split; [lra | reflexivity]. Qed.

Lemma on_segment_same p x : on_segment p p x -> x = p.
Proof. intros (f & _ & ->). apply along_same. Qed.

Lemma on_segment_trans p q x y : on_segment p q x -> on_segment x q y -> on_segment p q y.
Proof.
  intros (f & Hf & ->) (g & Hg & ->). exists (f + g - f * g).
  split; [nra | apply point_eq; coordinates; ring].
Qed.

Definition share (m : move) : R := match m with STAY => 0 | M2H => 1 / 2 | M2O => 1 end.

Lemma destination_share m p q : destination m p q = along p q (share m).
Proof. destruct m; simpl; now rewrite ?along_0, ?along_1. Qed.

Lemma destination_on_segment m p q : on_segment p q (destination m p q).
Proof. exists (share m). split; [destruct m; simpl; lra | apply destination_share]. Qed.

Lemma destination_same m p : destination m p p = p.
Proof. apply on_segment_same, destination_on_segment. Qed.

Lemma halfway_not_there p q x : p <> q -> on_segment p (along p q (1 / 2)) x -> x <> q.
Proof. intros Hne (f & Hf & ->). rewrite along_along. apply along_not_end; [assumption | lra]. Qed.

Lemma distance_sym p q : squared_distance p q = squared_distance q p.
Proof. coordinates. ring. Qed.

Lemma distance_same p : squared_distance p p = 0.
Proof. coordinates. ring. Qed.

Lemma distance_nonneg p q : 0 <= squared_distance p q.
Proof. apply Rplus_le_le_0_compat; apply Rle_0_sqr. Qed.

Lemma distance_along p q f : squared_distance p (along p q f) = f * f * squared_distance p q.
Proof. coordinates. ring. Qed.

Lemma distance_convex p q x f u v :
  0 <= f <= 1 -> squared_distance p x <= u -> squared_distance q x <= v ->
  squared_distance (along p q f) x <= (1 - f) * u + f * v.
Proof.
  intros Hf Hu Hv.
  replace (squared_distance (along p q f) x) with
    ((1 - f) * squared_distance p x + f * squared_distance q x - f * (1 - f) * squared_distance p q)
    by (coordinates; ring).
  assert (0 <= f * (1 - f) * squared_distance p q)
    by (apply Rmult_le_pos; [nra | apply distance_nonneg]).
  nra.
Qed.

(** A number that is not negative can fall by [g] only so often. *)
Lemma real_descent g (P : R -> Prop) :
  0 < g -> (forall w, (0 <= w -> P (w - g)) -> P w) -> forall w, P w.
Proof.
  intros Hg Hstep. assert (H : forall n w, w < INR n * g -> P w).
  { induction n as [|n IH]; intros w Hw; apply Hstep; intros ?; [simpl in Hw; lra|].
    apply IH. rewrite S_INR in Hw. lra. }
  intros w. apply (H (Z.abs_nat (up (w / g)))). destruct (archimed (w / g)) as [Hup _].
  rewrite INR_IZR_INZ. replace w with (w / g * g) at 1 by (field; lra).
  apply Rmult_lt_compat_r, (Rlt_le_trans _ _ _ Hup), IZR_le; [assumption | lia].
Qed.

(** * Convex hulls *)

Inductive hull (corners : list point) : point -> Prop :=
| hull_corner p : In p corners -> hull corners p
| hull_segment p q x : hull corners p -> hull corners q -> on_segment p q x -> hull corners x.

(** No two of these points are at a squared distance above [w]. *)
Definition within (w : R) (corners : list point) : Prop :=
  forall p q, In p corners -> In q corners -> squared_distance p q <= w.

Lemma hull_near corners x w :
  (forall p, In p corners -> squared_distance p x <= w) ->
  forall p, hull corners p -> squared_distance p x <= w.
Proof.
  intros H p. induction 1 as [|p q y _ Hp _ Hq (f & Hf & ->)]; [auto|].
  generalize (distance_convex _ _ _ _ _ _ Hf Hp Hq). lra.
Qed.

Lemma hull_within w corners p q :
  within w corners -> hull corners p -> hull corners q -> squared_distance p q <= w.
Proof.
  intros H Hp Hq. apply (hull_near corners); [|assumption].
  intros x Hx. rewrite distance_sym. apply (hull_near corners); auto.
Qed.

Lemma within_hull w corners points :
  within w corners -> Forall (hull corners) points -> within w points.
Proof. rewrite Forall_forall. intros H Hall p q Hp Hq. eauto using hull_within. Qed.

Lemma within_exists corners : exists w, within w corners.
Proof.
  assert (Hmax : forall l, exists w, forall pq, In pq l -> squared_distance (fst pq) (snd pq) <= w).
  { induction l as [|x l [w H]]; [now exists 0|].
    destruct (Rle_lt_dec (squared_distance (fst x) (snd x)) w).
    - exists w. intros pq [<-|]; auto.
    - exists (squared_distance (fst x) (snd x)). intros pq [<-|?%H]; lra. }
  destruct (Hmax (list_prod corners corners)) as [w H].
  exists w. intros p q Hp Hq. exact (H (p, q) (in_prod _ _ _ _ Hp Hq)).
Qed.

(** What one closing move takes off the squared diameter, while that is at least [delta^2]. *)
Definition gain (delta : R) : R := 3 / 8 * (delta * delta).

(** A robot goes from [a] toward [b], at least halfway or at least [delta], and the target [t] of
    the robot at [b] is at most half a diameter from it. Then the diameter shrinks. *)
Lemma closing_shrinks delta w a b t f :
  delta * delta <= w -> 0 <= f <= 1 ->
  1 / 2 <= f \/ delta * delta <= squared_distance a (along a b f) ->
  squared_distance a b <= w -> squared_distance a t <= w -> squared_distance b t <= w / 4 ->
  within (w - gain delta) (along a b f :: along a b f :: b :: t :: nil).
Proof.
  intros Hw Hf Hfar Hab Hat Hbt. unfold gain.
  assert (Hd : 0 <= delta * delta) by apply Rle_0_sqr.
  assert (Hcovered : delta * delta / 2 <= f * w).
  { destruct Hfar as [|Hfar]; [nra|]. rewrite distance_along in Hfar.
    assert (f * squared_distance a b <= w) by (generalize (distance_nonneg a b); nra). nra. }
  pose proof (distance_convex _ _ _ _ _ _ Hf Hat Hbt).
  pose proof (distance_convex _ _ _ _ _ _ Hf Hab (Req_le _ _ (distance_same b))).
  intros p q [<-|[<-|[<-|[<-|[]]]]] [<-|[<-|[<-|[<-|[]]]]];
    rewrite ?distance_same; try lra; rewrite distance_sym; lra.
Qed.
