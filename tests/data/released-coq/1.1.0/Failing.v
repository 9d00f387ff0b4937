(* Written by rdvcert. A later export to this folder may replace this file. *)
(* algorithm: Vig2Cols
   scheduler: async
   moves: non-rigid
   start: any
   model: sound

   The theorem is at the end. *)

From Coq Require Import List NArith QArith.
From Rdvcert Require Import Definitions Abstraction Replay Refutation.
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

Local Open Scope Q_scope.
Definition stem_steps : list (choice colors) := [].
Definition cycle_steps : list (choice colors) := [
  Choice [(A, Look)] [BLACK] (0, 1); Choice [(B, Look)] [BLACK] (0, 1);
  Choice [(A, Compute)] [] (0, 1); Choice [(A, Begin)] [] (0, 1); Choice [(A, End)] [] (0, 1);
  Choice [(A, Look)] [BLACK] (0, 1); Choice [(A, Compute)] [] (0, 1); Choice [(A, Begin)] [] (0, 1);
  Choice [(B, Compute)] [] (0, 1); Choice [(B, Begin)] [] (0, 1); Choice [(B, End)] [] (0, 1);
  Choice [(B, Look)] [WHITE] (0, 1); Choice [(A, End)] [] (1, 1); Choice [(A, Look)] [WHITE] (1, 1);
  Choice [(A, Compute)] [] (1, 1); Choice [(A, Begin)] [] (1, 1); Choice [(A, End)] [] (1, 1);
  Choice [(B, Compute)] [] (1, 1); Choice [(B, Begin)] [] (1, 1); Choice [(B, End)] [] (1, (1 # 2))
].
Definition witness : counterexample colors := {|
  least_move := 1;
  outset := (Body Look BLACK BLACK 0 0 0, Body Look BLACK BLACK 1 1 1);
  stem := stem_steps;
  cycle := cycle_steps;
  scale := (-1 # 2);
  shift := 1
|}.

(** * The theorem *)

(* Real robots in the plane need not gather: in some fair execution they never come to stay at
   one point. *)
Theorem Vig2Cols_fails :
  ~ Gathers Vig2Cols Async NonRigid AnyColors.
Proof.
  apply (check_counterexample_sound _ numbering _ _ _ witness).
  vm_compute. reflexivity.
Qed.

Local Open Scope nat_scope.
Check Vig2Cols_fails.
Print Assumptions Vig2Cols_fails.
