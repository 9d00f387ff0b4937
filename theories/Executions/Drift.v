(** Numbers that change from lap to lap of a cycle, and comparisons that hold in every lap.

    In lap [k] the pair [(x, drift)] stands for [x + h k * drift], where [h 0 = 0] and
    [h (k + 1) = ratio * h k + 1]. So [h] grows without end if [ratio >= 1], and otherwise closes in
    on [1 / (1 - ratio)], which it never reaches. A comparison looks at both ends of that range. *)

From Coq Require Import Bool Lra QArith Qreals Rbase.
Local Open Scope Q_scope.

Definition drifting : Type := Q * Q.

Definition steady (x : Q) : drifting := (x, 0).

Definition sum (f g : drifting) : drifting := (fst f + fst g, snd f + snd g).

Definition times (k : Q) (f : drifting) : drifting := (k * fst f, k * snd f).

(** The way from [f] to [g]. *)
Definition gap (f g : drifting) : drifting := (fst g - fst f, snd g - snd f).

Definition coincide (f g : drifting) : bool := Qeq_bool (fst f) (fst g) && Qeq_bool (snd f) (snd g).

Section Comparisons.
  Variable ratio : Q.

  Definition a_lap_later (f : drifting) : drifting := (fst f + snd f, ratio * snd f).

  Definition below (f g : drifting) : bool :=
    let (x, drift) := gap f g in
    negb (Qle_bool x 0) && (Qle_bool 0 drift || Qle_bool 0 (x * (1 - ratio) + drift)).

  Definition at_most (f g : drifting) : bool := coincide f g || below f g.

  Definition lies_between (f g x : drifting) : bool :=
    at_most f x && at_most x g || at_most g x && at_most x f.

  (** The sign of the way from [f] to [g], if it is the same in every lap. *)
  Definition heading (f g : drifting) : option Q :=
    if coincide f g then Some 0
    else if below f g then Some 1
    else if below g f then Some (-1 # 1)
    else None.
End Comparisons.

Local Open Scope R_scope.

Definition value (h : R) (f : drifting) : R := Q2R (fst f) + h * Q2R (snd f).

Definition in_range (ratio : Q) (h : R) : Prop := 0 <= h /\ h * (1 - Q2R ratio) < 1.

Lemma Q2R_whole z : Q2R (z # 1) = IZR z.
Proof. unfold Q2R. simpl. field. Qed.

Lemma Qle_bool_real x y : if Qle_bool x y then Q2R x <= Q2R y else Q2R y < Q2R x.
Proof.
  destruct Qle_bool eqn:H; [now apply Qle_Rle, Qle_bool_iff|].
  apply Qlt_Rlt, Qnot_le_lt. rewrite <- Qle_bool_iff. congruence.
Qed.

Lemma value_steady h x : value h (steady x) = Q2R x.
Proof. unfold value. simpl. rewrite Q2R_whole. ring. Qed.

Lemma value_sum h f g : value h (sum f g) = value h f + value h g.
Proof. unfold value. simpl. rewrite !Q2R_plus. ring. Qed.

Lemma value_times h k f : value h (times k f) = Q2R k * value h f.
Proof. unfold value. simpl. rewrite !Q2R_mult. ring. Qed.

Lemma value_gap h f g : value h (gap f g) = value h g - value h f.
Proof. unfold value. simpl. rewrite !Q2R_minus. ring. Qed.

Lemma value_later ratio h f : value h (a_lap_later ratio f) = value (Q2R ratio * h + 1) f.
Proof. unfold value. simpl. rewrite Q2R_plus, Q2R_mult. ring. Qed.

Lemma coincide_sound h f g : coincide f g = true -> value h f = value h g.
Proof.
  intros [Hx%Qeq_bool_iff%Qeq_eqR Hd%Qeq_bool_iff%Qeq_eqR]%andb_prop. unfold value. congruence.
Qed.

Lemma in_range_first ratio : in_range ratio 0.
Proof. split; lra. Qed.

Lemma in_range_next ratio h :
  0 < Q2R ratio -> in_range ratio h -> in_range ratio (Q2R ratio * h + 1).
Proof. intros Hratio [? ?]. split; nra. Qed.

Section Soundness.
  Variables (ratio : Q) (h : R).
  Hypothesis Hh : in_range ratio h.

  Lemma below_sound f g : below ratio f g = true -> value h f < value h g.
  Proof.
    unfold below. intros H. enough (0 < value h (gap f g)) by (rewrite value_gap in *; lra).
    destruct (gap f g) as [x drift], Hh. unfold value. cbn [fst snd].
    generalize (Qle_bool_real x 0), (Qle_bool_real 0 drift).
    generalize (Qle_bool_real 0 (x * (1 - ratio) + drift)).
    apply andb_prop in H as [->%negb_true_iff [->| ->]%orb_prop];
      rewrite Q2R_plus, Q2R_mult, Q2R_minus, !Q2R_whole.
    - intros _ ? ?. nra.
    - intros ? ? _. nra.
  Qed.

  Lemma at_most_sound f g : at_most ratio f g = true -> value h f <= value h g.
  Proof. intros [?%(coincide_sound h)|?%below_sound]%orb_prop; lra. Qed.

  Lemma lies_between_sound f g x :
    lies_between ratio f g x = true ->
    exists k, 0 <= k <= 1 /\ value h x = value h f + k * (value h g - value h f).
  Proof.
    intros H. set (a := value h f). set (b := value h g). set (y := value h x).
    assert (Hy : a <= y <= b \/ b <= y <= a)
      by (apply orb_prop in H as [H|H]; apply andb_prop in H as [?%at_most_sound ?%at_most_sound];
          auto).
    destruct (Req_dec a b); [exists 0; lra|]. exists ((y - a) / (b - a)).
    assert ((y - a) / (b - a) * (b - a) = y - a) by (field; lra). destruct Hy; nra.
  Qed.

  Lemma heading_sound f g s :
    heading ratio f g = Some s ->
    Q2R s = 0 /\ value h f = value h g \/
    Q2R s = 1 /\ value h f < value h g \/
    Q2R s = -1 /\ value h g < value h f.
  Proof.
    unfold heading.
    destruct coincide eqn:?; [|destruct (below _ f g) eqn:?; [|destruct (below _ g f) eqn:?]];
      intros [= <-]; rewrite Q2R_whole; auto using coincide_sound, below_sound.
  Qed.
End Soundness.
