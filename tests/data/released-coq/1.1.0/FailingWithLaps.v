(* Written by rdvcert. A later export to this folder may replace this file. *)
(* algorithm: Probe
   scheduler: fsync
   moves: non-rigid
   start: any
   model: sound

   The theorem is at the end. *)

From Coq Require Import List NArith QArith.
From Rdvcert Require Import Definitions Rendezvous Abstraction Witness Failure.
Import ListNotations.

(** * The algorithm *)

Inductive colors : Set :=
| Color_C  (* C *).

Definition rules (me other : colors) : by_distance (colors * order) :=
  match me, other with
  | Color_C, _ => Otherwise (Color_C, Go (-1 # 2) 0)
  end.

Definition Probe : protocol := tabulated Color_C rules.

(** * The evidence: data for the checkers *)

Definition numbering : palette colors.
Proof.
  refine {| all_colors := [Color_C];
            number c := match c with | Color_C => 0 end%N |}.
  intros []; reflexivity.
Defined.

Local Open Scope Q_scope.
Definition x0 : Q := (-1 # 2).
Definition x1 : Q := (3 # 2).
Definition s2 : script := [(A, Look); (B, Look); (A, Compute); (A, Begin); (A, End); (B, Compute); (B, Begin); (B, End)].
Definition d3 : Q -> Q -> deed colors := scripted s2 [Color_C; Color_C].
Definition run_stem : list (deed colors) := [].
Definition run_cycle : list (deed colors) := [
  d3 x0 x1
].
Definition run_drifts : list (Q * Q) := [
  (x0, x1)
].
Definition x4 : Q := 0.
Definition r5 : entrant colors := enters Look Color_C Color_C x4 x4 x4.
Definition x6 : Q := 1.
Definition r7 : entrant colors := enters Look Color_C Color_C x6 x6 x6.
Definition x8 : Q := 2.
Definition run : witness colors :=
  witnessed x6 r5 r7 run_stem run_cycle x8 run_drifts.

(** * The theorem *)

(* Real robots in the plane need not gather: in some fair execution they never come to stay at
   one point. *)
Theorem Probe_fails :
  Fails Probe
    (Question (memoryless Fsync) NonRigid AnyColors None NoFaults Gather None).
Proof.
  apply (fails_by_witness numbering run).
  vm_compute. reflexivity.
Qed.

Local Open Scope nat_scope.
Check Probe_fails.
Print Assumptions Probe_fails.
