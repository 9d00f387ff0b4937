(* Written by rdvcert. A later export to this folder may replace this file. *)
(* algorithm: Gap
   scheduler: fsync
   moves: non-rigid
   start: any
   model: zones
   distance: 3

   The theorem is at the end. *)

From Coq Require Import List NArith QArith.
From Rdvcert Require Import Definitions Rendezvous Abstraction Bands Line Cases Minds Forms Passages ZoneChecker Foresight ZoneSoundness.
Import ListNotations.

(** * The algorithm *)

Inductive colors : Set :=
| BLACK.

Definition rules (me other : colors) : by_distance (colors * order) :=
  match me, other with
  | BLACK, _ =>
      IfAtMost 1 (BLACK, Go (1 # 2) 0) (
      IfAtMost 2 (BLACK, Go 0 0) (
      Otherwise (BLACK, Go (1 # 2) 0)))
  end.

Definition Gap : protocol := tabulated BLACK rules.

(** * The evidence: data for the checkers *)

Definition numbering : palette colors.
Proof.
  refine {| all_colors := [BLACK];
            number c := match c with | BLACK => 0 end%N |}.
  intros []; reflexivity.
Defined.

Definition t1 := 0%Z.
Definition t2 := 1%Z.
Definition t7 := (-1)%Z.
Definition t19 := @cons inequality.
Definition t23 := t19 (Inequality (Form t1 t2 t1 t1) false) (t19 (Inequality (Form t1 t7 t1 t1) false) (t19 (Inequality (Form t1 t1 t7 t2) false) (t19 (Inequality (Form t1 t1 t2 t7) false) (@nil inequality)))).
Definition t27 := Seeing (Some (Between 0 1)).
Definition t28 := Route A t27.
Definition t29 := @nil (list sign * image).
Definition t31 := Seeing (Some (Exactly 1)).
Definition t32 := Route A t31.
Definition t34 := Seeing (Some (Between 1 2)).
Definition t35 := Route A t34.
Definition t37 := Seeing (Some (Exactly 2)).
Definition t38 := Route A t37.
Definition t40 := Seeing (Some (Beyond 2)).
Definition t41 := Route A t40.
Definition t42 := Aiming (1 # 2) 0.
Definition t43 := Route A t42.
Definition t44 := Route B t27.
Definition t45 := t44 t29 NoRoute NoRoute.
Definition t46 := Route B t31.
Definition t48 := Route B t34.
Definition t50 := Route B t37.
Definition t52 := Route B t40.
Definition t53 := Route B t42.
Definition t55 := Route A Arriving.
Definition t60 := @cons sign.
Definition t61 := t60 Rightward (@nil sign).
Definition t67 := Form t1 t1 t2 t1.
Definition t69 := Inequality t67 true.
Definition t73 := Into (3%positive) false.
Definition t76 := Route B Arriving.
Definition t77 := @cons (list sign * image).
Definition t83 := Seeing None.
Definition t84 := Route B t83.
Definition t88 := Route A t83.
Definition t91 := Mind Look BLACK BLACK Running false.
Definition t93 := @Node colors.
Definition t94 := @pair memory (mind colors * mind colors) ((0, (0, 0))%nat) (@pair (mind colors) (mind colors) t91 t91).
Definition t96 := @nil form.
Definition t97 := @cons form.
Definition t101 := @nil (node colors).
Definition t102 := @cons (node colors).
Definition t118 := t53 t29 (t55 t29 (t76 (t77 (@pair (list sign) image (t60 Neither (t60 Neither (t60 Neither (t60 Leftward (t60 Neither t61))))) t73) t29) NoRoute NoRoute) NoRoute) NoRoute.
Definition t152 := @cons Q.
Definition t159 := @cons (zone colors).
Definition evidence := @ZoneProof colors (t152 (1%Q) (t152 (2%Q) (@nil Q))) (1%nat) (Into (1%positive) false) (t159 (@Zone colors (t19 (Inequality (Form ((-3)%Z) t1 t2 t1) false) (t19 (Inequality (Form (3%Z) t1 t7 t1) false) t23)) (t88 t29 NoRoute (t41 t29 (t43 t29 (t84 t29 NoRoute (t52 t29 (t53 t29 (t55 t29 (t76 (t77 (@pair (list sign) image (t60 Neither (t60 Neither (t60 Leftward (t60 Leftward (t60 Rightward t61))))) (Fork t69 (Into (2%positive) false) t73)) t29) NoRoute NoRoute) NoRoute) NoRoute) (t50 t29 NoRoute (t48 t29 NoRoute (t46 t29 NoRoute t45))))) NoRoute) (t38 t29 NoRoute (t35 t29 NoRoute (t32 t29 NoRoute (t28 t29 NoRoute NoRoute)))))) (t102 (t93 t94 (t97 (Form t2 t1 t1 t1) t96) A) t101)) (t159 (@Zone colors (t19 t69 (t19 (Inequality (Form t2 t1 t7 t1) false) t23)) (t88 t29 NoRoute (t41 t29 NoRoute (t38 t29 NoRoute (t35 t29 NoRoute (t32 t29 (t43 t29 (t84 t29 NoRoute (t52 t29 NoRoute (t50 t29 NoRoute (t48 t29 NoRoute (t46 t29 t118 t45))))) NoRoute) (t28 t29 (t43 t29 (t84 t29 NoRoute (t52 t29 NoRoute (t50 t29 NoRoute (t48 t29 NoRoute (t46 t29 NoRoute (t44 t29 t118 NoRoute)))))) NoRoute) NoRoute)))))) (t102 (t93 t94 (t97 (Form t1 t1 t1 t1) t96) A) t101)) (t159 (@Zone colors (t19 (Inequality t67 false) (t19 (Inequality (Form t1 t1 t7 t1) false) t23)) NoRoute t101) (@nil (zone colors))))).

(** * The theorem *)

(* Real robots in the plane gather: in every fair execution, from some step on, both stand at one
   point. *)
Theorem Gap_gathers :
  Solves Gap
    (Question (memoryless Fsync) NonRigid AnyColors None NoFaults Gather (Some 3%Q)).
Proof.
  apply (solves_by_zones numbering evidence); [show_orderly|].
  vm_compute. reflexivity.
Qed.

Local Open Scope nat_scope.
Check Gap_gathers.
Print Assumptions Gap_gathers.
