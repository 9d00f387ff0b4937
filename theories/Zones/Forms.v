(** Affine forms in the coordinates of a scene, and zones.

    Three coordinates are A's aim, B's place and B's aim, less A's place. The fourth is the larger
    of the robots' own units, if they count in those. A zone is any list of inequalities in them:
    nothing here knows of grids, or of how zones are found. *)

From Coq Require Import List Lra QArith RIneq.
From Rdvcert Require Import Terms Elimination Line Cases.
Import ListNotations.
Local Open Scope R_scope.

(** A constant, and the coefficient of each coordinate. *)
Inductive form := Form (c x y z : Z) | FormWithUnit (c x y z u : Z).

(** The form is positive, or is not negative. *)
Inductive inequality := Inequality (f : form) (strictly : bool).

Definition form_at (g : list R) (f : form) : R :=
  match f with
  | Form c x y z => IZR c + dot [x; y; z] g
  | FormWithUnit c x y z u => IZR c + dot [x; y; z; u] g
  end.

Definition holds_at (g : list R) (i : inequality) : Prop :=
  let (f, b) := i in above b (form_at g f).

Definition form_of (ts : list term) (f : form) : term :=
  let part k i sum := add sum (k # 1) (nth i ts (constant 0)) in
  let three x y z sum := part x 0%nat (part y 1%nat (part z 2%nat sum)) in
  match f with
  | Form c x y z => three x y z (constant (c # 1))
  | FormWithUnit c x y z u => three x y z (part u 3%nat (constant (c # 1)))
  end.

Definition row_of (ts : list term) (i : inequality) : row :=
  let (f, b) := i in nonnegative b (form_of ts f).

Lemma value_form_of xs ts f : value xs (form_of ts f) = form_at (map (value xs) ts) f.
Proof.
  destruct f; unfold form_of; rewrite !value_add, value_constant, !Q2R_whole;
    destruct ts as [|? [|? [|? [|]]]]; simpl; rewrite ?value_constant; lra.
Qed.

Lemma meets_row_of xs ts i : meets xs (row_of ts i) <-> holds_at (map (value xs) ts) i.
Proof. destruct i. simpl. now rewrite meets_nonnegative, value_form_of. Qed.

Definition coordinates_of (u : R) (mirrored : bool) (s : scene) : list R :=
  let from_A x := if mirrored then place (fst s) - x else x - place (fst s) in
  [from_A (aim (fst s)); from_A (place (snd s)); from_A (aim (snd s)); u].

Definition coordinate_terms (mirrored : bool) (c : case) : list term :=
  let (a, b) := tracks c in
  let from_A x := if mirrored then add (place a) (-1) x else add x (-1) (place a) in
  [from_A (aim a); from_A (place b); from_A (aim b); unit_term true c].

Lemma value_coordinates xs mirrored c :
  map (value xs) (coordinate_terms mirrored c) =
  coordinates_of (fourth (map (value xs) (earlier c))) mirrored
    (map_track (value xs) (fst (tracks c)), map_track (value xs) (snd (tracks c))).
Proof.
  unfold coordinate_terms, coordinates_of. rewrite value_fourth.
  destruct (tracks c), mirrored; cbn [map];
    rewrite !value_add; simpl; repeat (apply f_equal2; [lra|]); reflexivity.
Qed.

Definition scene_at (x y z : R) : scene := (Track 0 x 0, Track y z 0).

Definition unknowns : list term := [unknown 0; unknown 1; unknown 2; unknown 3].

Lemma value_unknowns x y z u : map (value [x; y; z; u]) unknowns = [x; y; z; u].
Proof. unfold unknowns. cbn [map]. now rewrite !value_unknown. Qed.

(** A zone before any stage. *)
Definition outset (bounds : list inequality) : case :=
  Case [] (fold_right assume [] (map (row_of unknowns) bounds)) unknowns
    (Track (constant 0) (unknown 0) (constant 0), Track (unknown 1) (unknown 2) (constant 0)).

Lemma solves_outset x y z u bounds :
  Forall (holds_at [x; y; z; u]) bounds -> solves [x; y; z; u] (known (outset bounds)).
Proof.
  induction 1; [constructor|]. apply solves_assume; [|assumption].
  now rewrite meets_row_of, value_unknowns.
Qed.

Lemma outset_includes x y z u bounds :
  Forall (holds_at [x; y; z; u]) bounds ->
  includes [x; y; z; u] (scene_at x y z) (outset bounds).
Proof.
  intros H%solves_outset. exists [x; y; z; u]. split; [assumption|].
  split; [symmetry; apply value_unknowns|]. unfold map_track.
  cbn [outset tracks fst snd place aim facing].
  now rewrite !value_unknown, value_constant, Q2R_whole.
Qed.

Definition zone_implies (bounds : list inequality) : inequality -> bool :=
  let system := known (outset bounds) in fun i => implies system (row_of unknowns i).

Lemma zone_implies_spec x y z u bounds i :
  Forall (holds_at [x; y; z; u]) bounds -> zone_implies bounds i = true ->
  holds_at [x; y; z; u] i.
Proof.
  intros H%solves_outset Hi%(implies_spec _ _ _ H)%meets_row_of. now rewrite value_unknowns in Hi.
Qed.
