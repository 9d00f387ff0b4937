(* Written by rdvcert. A later export to this folder may replace this file. *)
(* space: external lights and 2 colors in class L
   scheduler: ssync
   moves: non-rigid
   start: any
   model: sound

   The theorem is at the end. *)

From Coq Require Import List NArith QArith.
From Rdvcert Require Import Definitions Rendezvous Kinds Witness Exhaustion Bounds.
Import ListNotations.

(** * The evidence: data for the checkers *)

Local Open Scope Q_scope.
Definition x0 : Q := 0.
Definition s1 : script := [(A, Look); (B, Look); (A, Compute); (A, Begin); (A, End); (B, Compute); (B, Begin); (B, End)].
Definition d2 : Q -> Q -> deed nat := scripted s1 [0%nat; 0%nat].
Definition x3 : Q := 1.
Definition run0_stem : list (deed nat) := [].
Definition run0_cycle : list (deed nat) := [
  d2 x0 x3
].
Definition run0_drifts : list (Q * Q) := [
  (x0, x0)
].
Definition r4 : entrant nat := enters Look 0%nat 0%nat x0 x0 x0.
Definition r5 : entrant nat := enters Look 0%nat 0%nat x3 x3 x3.
Definition run0 : witness nat :=
  witnessed x3 r4 r5 run0_stem run0_cycle x3 run0_drifts.
Definition e6 : guard * response := (when None (Some 0) None, ((Some 0), (Some STAY)))%nat.
Definition x7 : Q := (-3 # 8).
Definition x8 : Q := (-3 # 4).
Definition x9 : Q := (-9 # 16).
Definition s10 : script := [(A, Look); (A, Compute); (A, Begin); (A, End)].
Definition d11 : Q -> Q -> deed nat := scripted s10 [0%nat].
Definition x12 : Q := (1 # 2).
Definition s13 : script := [(B, Look); (B, Compute); (B, Begin); (B, End)].
Definition d14 : Q -> Q -> deed nat := scripted s13 [0%nat].
Definition x15 : Q := (3 # 4).
Definition run1_stem : list (deed nat) := [].
Definition run1_cycle : list (deed nat) := [
  d11 x12 x3; d14 x12 x15
].
Definition run1_drifts : list (Q * Q) := [
  (x7, x8); (x7, x9)
].
Definition x16 : Q := (1 # 4).
Definition run1 : witness nat :=
  witnessed x3 r4 r5 run1_stem run1_cycle x16 run1_drifts.
Definition e17 : guard * response := (when None (Some 0) None, ((Some 0), (Some M2H)))%nat.
Definition run2_stem : list (deed nat) := [].
Definition run2_cycle : list (deed nat) := [
  d2 x3 x0; d2 x0 x3
].
Definition run2_drifts : list (Q * Q) := [
  (x0, x0); (x0, x0)
].
Definition run2 : witness nat :=
  witnessed x3 r4 r5 run2_stem run2_cycle x3 run2_drifts.
Definition e18 : guard * response := (when None (Some 0) None, ((Some 0), (Some M2O)))%nat.
Definition d19 : Q -> Q -> deed nat := scripted s1 [1%nat; 0%nat].
Definition run3_stem : list (deed nat) := [].
Definition run3_cycle : list (deed nat) := [
  d19 x0 x3
].
Definition run3_drifts : list (Q * Q) := [
  (x0, x0)
].
Definition r20 : entrant nat := enters Look 1%nat 1%nat x3 x3 x3.
Definition run3 : witness nat :=
  witnessed x3 r4 r20 run3_stem run3_cycle x3 run3_drifts.
Definition e21 : guard * response := (when None (Some 0) None, ((Some 1), (Some STAY)))%nat.
Definition e22 : guard * response := (when None (Some 1) None, ((Some 0), (Some STAY)))%nat.
Definition x23 : Q := (-1 # 4).
Definition x24 : Q := (-1 # 2).
Definition run4_stem : list (deed nat) := [].
Definition run4_cycle : list (deed nat) := [
  d19 x12 x3
].
Definition run4_drifts : list (Q * Q) := [
  (x23, x24)
].
Definition run4 : witness nat :=
  witnessed x3 r4 r20 run4_stem run4_cycle x12 run4_drifts.
Definition e25 : guard * response := (when None (Some 1) None, ((Some 0), (Some M2H)))%nat.
Definition d26 : Q -> Q -> deed nat := scripted s1 [1%nat; 1%nat].
Definition run5_stem : list (deed nat) := [].
Definition run5_cycle : list (deed nat) := [
  d2 x0 x3; d26 x3 x0; d2 x3 x0; d26 x0 x3
].
Definition run5_drifts : list (Q * Q) := [
  (x0, x0); (x0, x0); (x0, x0); (x0, x0)
].
Definition run5 : witness nat :=
  witnessed x3 r4 r5 run5_stem run5_cycle x3 run5_drifts.
Definition e27 : guard * response := (when None (Some 1) None, ((Some 0), (Some M2O)))%nat.
Definition d28 : Q -> Q -> deed nat := scripted s10 [1%nat].
Definition run6_stem : list (deed nat) := [].
Definition run6_cycle : list (deed nat) := [
  d28 x12 x3; d14 x12 x15
].
Definition run6_drifts : list (Q * Q) := [
  (x7, x8); (x7, x9)
].
Definition run6 : witness nat :=
  witnessed x3 r4 r20 run6_stem run6_cycle x16 run6_drifts.
Definition e29 : guard * response := (when None (Some 0) None, ((Some 1), (Some M2H)))%nat.
Definition run7_stem : list (deed nat) := [].
Definition run7_cycle : list (deed nat) := [
  d19 x3 x12; d19 x12 x15
].
Definition run7_drifts : list (Q * Q) := [
  (x8, x7); (x7, x9)
].
Definition run7 : witness nat :=
  witnessed x3 r4 r20 run7_stem run7_cycle x16 run7_drifts.
Definition run8_stem : list (deed nat) := [].
Definition run8_cycle : list (deed nat) := [
  d19 x3 x0; d19 x0 x3
].
Definition run8_drifts : list (Q * Q) := [
  (x0, x0); (x0, x0)
].
Definition run8 : witness nat :=
  witnessed x3 r4 r20 run8_stem run8_cycle x3 run8_drifts.
Definition e30 : guard * response := (when None (Some 0) None, ((Some 1), (Some M2O)))%nat.
Local Open Scope nat_scope.
Definition blocks : list (fact * witness nat) := [
  ([e6], run0); ([e17], run1); ([e18], run2); ([e21; e22], run3); ([e21; e25], run4);
  ([e21; e27], run5); ([e29; e25], run6); ([e29; e27], run7); ([e30; e27], run8)
].
Definition permutations : list (list nat) := [
  [0; 1]; [1; 0]
].
Definition analysis : list (split) := [
  split_on (when None (Some 1) None) [(3, 1); (4, 0); (5, 0); (0, 1); (1, 1); (2, 1)]%N;
  split_on (when None (Some 1) None) [(4, 1); (6, 1); (7, 0); (0, 1); (1, 1); (2, 1)]%N;
  split_on (when None (Some 1) None) [(5, 1); (7, 1); (8, 1); (0, 1); (1, 1); (2, 1)]%N;
  split_on (when None (Some 0) None) [(0, 0); (1, 0); (2, 0); (9, 0); (10, 0); (11, 0)]%N
].
Definition evidence := exhausted blocks permutations analysis.
Definition tables := spanned 2 sees_other true false false.
Definition asked : question nat :=
  (Question (memoryless Ssync) NonRigid AnyColors None NoFaults Gather None).

(** * The theorem *)

(* Every protocol with external lights and at most 2 colors fails in the plane, if its robots
   know nothing of the distance, set a color in every rule, and move by STAY, M2H or M2O. Kinds.v
   defines these words. *)
Theorem External2L_none :
  forall pr,
  AtMostColors 2 pr -> ExternalAlwaysSet pr -> ClassL three_moves pr ->
  Fails pr (Question (memoryless Ssync) NonRigid AnyColors None NoFaults Gather None).
Proof.
  intros. apply (fails_by_exhaustion tables asked evidence); [|easy..].
  vm_compute. reflexivity.
Qed.

Local Open Scope nat_scope.
Check External2L_none.
Print Assumptions External2L_none.
