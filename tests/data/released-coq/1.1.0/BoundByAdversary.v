(* Written by rdvcert. A later export to this folder may replace this file. *)
(* lights: internal
   colors: any number
   scheduler: ssync
   moves: non-rigid
   start: any
   model: sound

   The theorem is at the end. *)

From Coq Require Import List NArith QArith.
From Rdvcert Require Import Definitions Rendezvous Kinds Adversaries.
Import ListNotations.

(** * The evidence: data for the checkers *)

Definition script_0 : list (script) := [
  [(A, Look); (B, Look); (A, Compute); (A, Begin); (A, End); (B, Compute); (B, Begin); (B, End)]
].
Definition script_1 : list (script) := [
  [(A, Look); (A, Compute); (A, Begin); (A, End)]; [(B, Look); (B, Compute); (B, Begin); (B, End)]
].
Definition plan : list (list script * option Q) := [
  (script_0, Some (1 # 2)%Q); (script_1, None)
].

(** * The theorem *)

(* Every protocol with internal lights fails in the plane, whatever its set of colors, if its
   robots know of the distance only whether it is 0, and move by real fractions of it. Kinds.v
   defines these words. *)
Theorem no_number_of_internal_colors_suffices :
  forall pr, Internal pr -> Blind any_fraction pr ->
  Fails pr (Question (memoryless Ssync) NonRigid AnyColors None NoFaults Gather None).
Proof.
  intros. by_adversary SeesItself plan (some_hue pr).
Qed.

Local Open Scope nat_scope.
Check no_number_of_internal_colors_suffices.
Print Assumptions no_number_of_internal_colors_suffices.
