(* Written by rdvcert. A later export to this folder may replace this file. *)
(* algorithm: Vig2Cols
   scheduler: ssync
   moves: non-rigid
   start: any
   model: sound

   The theorem is at the end. *)

From Coq Require Import List NArith QArith.
From Rdvcert Require Import Definitions Abstraction Ranking Soundness.
Import ListNotations.

(** * The algorithm *)

Inductive colors : Set :=
| BLACK
| WHITE.

Definition rules (me other : colors) (gathered : bool) : colors * move :=
  match me, other, gathered with
  | BLACK, BLACK, _ => (WHITE, STAY)
  | BLACK, WHITE, _ => (BLACK, STAY)
  | WHITE, BLACK, _ => (WHITE, M2O)
  | WHITE, WHITE, _ => (BLACK, M2H)
  end.

Definition Vig2Cols : algorithm :=
  {| color := colors; some_color := BLACK; rule := rules |}.

(** * The evidence: data for the checkers *)

Definition numbering : palette (color Vig2Cols).
Proof.
  refine {| all_colors := [BLACK; WHITE];
            number c := match c with | BLACK => 0 | WHITE => 1 end%N |}.
  intros []; reflexivity.
Defined.

Definition s f a b : state colors := (f, (a, b)).
Definition a n : rank := (n, A).
Definition b n : rank := (n, B).
Definition r0 := Sketch Look BLACK BLACK Stay.
Definition r1 := Sketch Look WHITE WHITE Stay.
Definition states : list (state colors) := [
  s Apart r0 r0; s Apart r0 r1; s Apart r1 r0; s Apart r1 r1
].
Definition ranking1 : list (rank) := [
  a 2; b 0; a 0; a 1
].
Definition ranking2 : list (rank) := [
  a 1; b 0; a 0; a 0
].

(** * The theorem *)

(* Real robots in the plane gather: in every fair execution, from some step on, both stand at one
   point. *)
Theorem Vig2Cols_gathers :
  Gathers Vig2Cols Ssync NonRigid AnyColors.
Proof.
  apply (gathers_by_rankings numbering states ranking1 ranking2).
  vm_compute. reflexivity.
Qed.

Local Open Scope nat_scope.
Check Vig2Cols_gathers.
Print Assumptions Vig2Cols_gathers.
