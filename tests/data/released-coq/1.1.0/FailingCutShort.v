(* Written by rdvcert. A later export to this folder may replace this file. *)
(* algorithm: CutShort
   scheduler: async-cm-atomic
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
  | BLACK, BLACK, false => (WHITE, M2H)
  | BLACK, BLACK, true => (BLACK, STAY)
  | BLACK, WHITE, false => (BLACK, STAY)
  | BLACK, WHITE, true => (WHITE, STAY)
  | WHITE, BLACK, false => (BLACK, M2O)
  | WHITE, BLACK, true => (BLACK, STAY)
  | WHITE, WHITE, false => (BLACK, M2H)
  | WHITE, WHITE, true => (WHITE, STAY)
  end.

Definition CutShort : algorithm :=
  {| color := colors; some_color := BLACK; rule := rules |}.

(** * The evidence: data for the checkers *)

Definition numbering : palette (color CutShort).
Proof.
  refine {| all_colors := [BLACK; WHITE];
            number c := match c with | BLACK => 0 | WHITE => 1 end%N |}.
  intros []; reflexivity.
Defined.

Local Open Scope Q_scope.
Definition stem_steps : list (choice colors) := [
  Choice [(A, Look)] [BLACK] (0, 1); Choice [(B, Look)] [BLACK] (0, 1);
  Choice [(A, Compute); (A, Begin); (A, End)] [] ((1 # 2), 1);
  Choice [(A, Look)] [BLACK] ((1 # 2), 1);
  Choice [(B, Compute); (B, Begin); (B, End)] [] ((1 # 2), (3 # 4));
  Choice [(B, Look)] [WHITE] ((1 # 2), (3 # 4));
  Choice [(A, Compute); (A, Begin); (A, End)] [] ((3 # 4), (3 # 4))
].
Definition cycle_steps : list (choice colors) := [
  Choice [(A, Look)] [WHITE] ((3 # 4), (3 # 4));
  Choice [(B, Compute); (B, Begin); (B, End)] [] ((3 # 4), (5 # 8));
  Choice [(B, Look)] [BLACK] ((3 # 4), (5 # 8));
  Choice [(B, Compute); (B, Begin); (B, End)] [] ((3 # 4), (11 # 16));
  Choice [(B, Look)] [BLACK] ((3 # 4), (11 # 16));
  Choice [(A, Compute); (A, Begin); (A, End)] [] ((3 # 4), (11 # 16));
  Choice [(A, Look)] [WHITE] ((3 # 4), (11 # 16));
  Choice [(B, Compute); (B, Begin); (B, End)] [] ((3 # 4), (3 # 4));
  Choice [(B, Look)] [WHITE] ((3 # 4), (3 # 4));
  Choice [(A, Compute); (A, Begin); (A, End)] [] ((23 # 32), (3 # 4));
  Choice [(A, Look)] [BLACK] ((23 # 32), (3 # 4));
  Choice [(A, Compute); (A, Begin); (A, End)] [] ((47 # 64), (3 # 4));
  Choice [(A, Look)] [BLACK] ((47 # 64), (3 # 4));
  Choice [(B, Compute); (B, Begin); (B, End)] [] ((47 # 64), (3 # 4));
  Choice [(B, Look)] [WHITE] ((47 # 64), (3 # 4));
  Choice [(A, Compute); (A, Begin); (A, End)] [] ((3 # 4), (3 # 4))
].
Definition witness : counterexample colors := {|
  least_move := (1 # 4);
  outset := (Body Look BLACK BLACK 0 0 0, Body Look BLACK BLACK 1 1 1);
  stem := stem_steps;
  cycle := cycle_steps;
  scale := (1 # 16);
  shift := (45 # 64)
|}.

(** * The theorem *)

(* Real robots in the plane need not gather: in some fair execution they never come to stay at
   one point. *)
Theorem CutShort_fails :
  ~ Gathers CutShort AsyncCmAtomic NonRigid AnyColors.
Proof.
  apply (check_counterexample_sound _ numbering _ _ _ witness).
  vm_compute. reflexivity.
Qed.

Local Open Scope nat_scope.
Check CutShort_fails.
Print Assumptions CutShort_fails.
