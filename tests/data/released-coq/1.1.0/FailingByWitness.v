(* Written by rdvcert. A later export to this folder may replace this file. *)
(* algorithm: ToHalf
   scheduler: round-robin
   moves: non-rigid
   start: any
   model: sound
   faults: crash

   The theorem is at the end. *)

From Coq Require Import List NArith QArith.
From Rdvcert Require Import Definitions Rendezvous Abstraction Witness Failure.
Import ListNotations.

(** * The algorithm *)

Inductive colors : Set :=
| BLACK.

Definition rules (me other : colors) : by_distance (colors * order) :=
  match me, other with
  | BLACK, _ => Otherwise (BLACK, Go (1 # 2) 0)
  end.

Definition ToHalf : protocol := tabulated BLACK rules.

(** * The evidence: data for the checkers *)

Definition numbering : palette colors.
Proof.
  refine {| all_colors := [BLACK];
            number c := match c with | BLACK => 0 end%N |}.
  intros []; reflexivity.
Defined.

Local Open Scope Q_scope.
Definition x0 : Q := 0.
Definition x1 : Q := (-3 # 16).
Definition x2 : Q := (-3 # 32).
Definition s3 : script := [(A, Look); (A, Compute); (A, Begin); (A, End)].
Definition d4 : Q -> Q -> deed colors := scripted s3 [BLACK].
Definition x5 : Q := (1 # 2).
Definition x6 : Q := 1.
Definition s7 : script := [(B, Look); (B, Compute); (B, Begin); (B, End)].
Definition d8 : Q -> Q -> deed colors := scripted s7 [BLACK].
Definition x9 : Q := (3 # 4).
Definition x10 : Q := (5 # 8).
Definition run_stem : list (deed colors) := [
  d4 x5 x6
].
Definition run_cycle : list (deed colors) := [
  d8 x5 x9; d4 x10 x9
].
Definition run_drifts : list (Q * Q) := [
  (x0, x1); (x2, x1)
].
Definition r11 : entrant colors := enters Look BLACK BLACK x0 x0 x0.
Definition r12 : entrant colors := enters Look BLACK BLACK x6 x6 x6.
Definition x13 : Q := (1 # 4).
Definition run : witness colors :=
  witnessed x6 r11 r12 run_stem run_cycle x13 run_drifts.

(** * The theorem *)

(* Real robots in the plane need not gather: in some fair execution they never come to stay at
   one point. *)
Theorem ToHalf_fails :
  Fails ToHalf
    (Question RoundRobin NonRigid AnyColors None Crash Gather None).
Proof.
  apply (fails_by_witness numbering run).
  vm_compute. reflexivity.
Qed.

Local Open Scope nat_scope.
Check ToHalf_fails.
Print Assumptions ToHalf_fails.
