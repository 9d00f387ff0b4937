(* Written by rdvcert. A later export to this folder may replace this file. *)
(* algorithm: ToHalf
   scheduler: centralized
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
Definition r0 := Sketch Look BLACK BLACK Stay.
Definition stem_steps : list (script * state colors) := [].
Definition cycle_steps : list (script * state colors) := [
  ([(A, Look); (A, Compute); (A, Begin); (A, End)], s Near r0 r0);
  ([(B, Look); (B, Compute); (B, Begin); (B, End)], s Near r0 r0)
].

(** * The theorem *)

(* About the published abstraction only: it has a fair run that never gathers. Nothing is said of
   real robots. *)
Theorem ToHalf_fails_in_the_published_abstraction :
  ~ PublishedAbstractionPasses ToHalf numbering Centralized NonRigid AnyColors.
Proof.
  apply (published_fails_by_lasso numbering AllSteps (s Near r0 r0) stem_steps cycle_steps).
  vm_compute. reflexivity.
Qed.

Local Open Scope nat_scope.
Check ToHalf_fails_in_the_published_abstraction.
Print Assumptions ToHalf_fails_in_the_published_abstraction.
