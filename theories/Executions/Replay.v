(** Exact executions of the paper's model, at rational points of a line, as exported files give
    them. Refutation.v checks them. *)

From Coq Require Import QArith.
From Rdvcert Require Import Definitions Witness.

Definition Body {C} := @enters C.

(** All that the adversary decides in one step: the events, the color that each Look sees, and
    where A and B are afterwards. *)
Inductive choice (C : Set) := Choice (events : script) (sees : list C) (positions : Q * Q).
Arguments Choice {C}.

(** The cycle ends in the image, under [x -> scale * x + shift], of where it began. *)
Record counterexample (C : Set) := {
  least_move : Q;
  outset : entrant C * entrant C;
  stem : list (choice C);
  cycle : list (choice C);
  scale : Q;
  shift : Q
}.
Arguments least_move {C}.
Arguments outset {C}.
Arguments stem {C}.
Arguments cycle {C}.
Arguments scale {C}.
Arguments shift {C}.
