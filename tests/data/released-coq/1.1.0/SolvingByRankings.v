(* Written by rdvcert. A later export to this folder may replace this file. *)
(* algorithm: ToOther
   scheduler: round-robin
   moves: non-rigid
   start: any
   model: sound
   faults: crash

   The theorem is at the end. *)

From Coq Require Import List NArith QArith.
From Rdvcert Require Import Definitions Rendezvous Abstraction Ranking GeneralAbstraction GeneralSoundness.
Import ListNotations.

(** * The algorithm *)

Inductive colors : Set :=
| BLACK.

Definition rules (me other : colors) : by_distance (colors * order) :=
  match me, other with
  | BLACK, _ => Otherwise (BLACK, Go 1 0)
  end.

Definition ToOther : protocol := tabulated BLACK rules.

(** * The evidence: data for the checkers *)

Definition numbering : palette colors.
Proof.
  refine {| all_colors := [BLACK];
            number c := match c with | BLACK => 0 end%N |}.
  intros []; reflexivity.
Defined.

Definition s f (a b : status * sketch colors) m : situation colors :=
  (m, ((fst a, fst b), (f, (snd a, snd b)))).
Definition a n : rank := (n, A).
Definition b n : rank := (n, B).
Definition m0 : memory := (0, (0, 0))%nat.
Definition r0 := ((Running, false), Sketch Look BLACK BLACK Stay).
Definition m1 : memory := (2, (0, 0))%nat.
Definition m2 : memory := (1, (0, 0))%nat.
Definition r1 := ((Running, true), Sketch Look BLACK BLACK Stay).
Definition states : list (situation colors) := [
  s Apart r0 r0 m0; s Apart r0 r0 m1; s Apart r0 r0 m2; s Apart r1 r0 m0; s Apart r0 r1 m0;
  s Apart r1 r0 m1; s Apart r0 r1 m1; s Apart r1 r0 m2; s Apart r0 r1 m2
].
Definition ranking1 : list (rank) := [
  a 2; a 2; a 2; a 1; a 1; a 0; a 1; a 1; a 0
].
Definition ranking2 : list (rank) := [
  a 2; a 2; a 2; a 1; a 1; a 0; a 1; a 1; a 0
].

(** * The theorem *)

(* Real robots in the plane gather: in every fair execution, from some step on, both stand at one
   point. *)
Theorem ToOther_gathers :
  Solves ToOther
    (Question RoundRobin NonRigid AnyColors None Crash Gather None).
Proof.
  apply (solves_by_rankings numbering 3%nat states ranking1 ranking2).
  vm_compute. reflexivity.
Qed.

Local Open Scope nat_scope.
Check ToOther_gathers.
Print Assumptions ToOther_gathers.
