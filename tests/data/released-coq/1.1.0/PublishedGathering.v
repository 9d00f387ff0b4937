(* Written by rdvcert. A later export to this folder may replace this file. *)
(* algorithm: ToHalf
   scheduler: fsync
   moves: non-rigid
   start: any
   model: published

   The theorem is at the end. *)

From Coq Require Import List NArith QArith.
From Rdvcert Require Import Definitions Abstraction System Ranking Published Sound AbstractVerdicts.
Import ListNotations.

(** * The algorithm *)

Inductive colors : Set :=
| BLACK.

Definition rules (me other : colors) (gathered : bool) : colors * move :=
  match me, other, gathered with
  | BLACK, _, _ => (BLACK, M2H)
  end.

Definition ToHalf : algorithm :=
  {| color := colors; some_color := BLACK; rule := rules |}.

(** * The evidence: data for the checkers *)

Definition numbering : palette (color ToHalf).
Proof.
  refine {| all_colors := [BLACK];
            number c := match c with | BLACK => 0 end%N |}.
  intros []; reflexivity.
Defined.

Definition s f a b : state colors := (f, (a, b)).
Definition a n : rank := (n, A).
Definition b n : rank := (n, B).
Definition r0 := Sketch Look BLACK BLACK Stay.
Definition states : list (state colors) := [
  s Near r0 r0; s Far r0 r0
].
Definition ranking1 : list (rank) := [
  a 0; a 1
].

(** * The theorem *)

(* About the published abstraction only: all its fair runs gather. That abstraction is unsound,
   so real robots may still fail. *)
Theorem ToHalf_passes_the_published_abstraction :
  PublishedAbstractionPasses ToHalf numbering Fsync NonRigid AnyColors.
Proof.
  apply (published_passes_by_ranking numbering states ranking1).
  vm_compute. reflexivity.
Qed.

Local Open Scope nat_scope.
Check ToHalf_passes_the_published_abstraction.
Print Assumptions ToHalf_passes_the_published_abstraction.
