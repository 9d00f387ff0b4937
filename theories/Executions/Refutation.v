(** An exact execution of the paper's model is checked as a witness, and so refutes [Gathers]. *)

From Coq Require Import List Lra QArith Rbase.
From Rdvcert Require Import Definitions Rendezvous Runs Abstraction ThreeMoves Agreement.
From Rdvcert Require Import Drift Witness WitnessSteps Failure Replay.

Section Witness.
  Context {C : Set} (ce : counterexample C).
  Local Open Scope Q_scope.

  Definition deed_of (c : choice C) := let 'Choice s seen (a, b) := c in scripted s seen a b.

  Definition image_of (c : choice C) : choice C :=
    let 'Choice s seen (a, b) := c in
    Choice s seen (scale ce * a + shift ce, scale ce * b + shift ce).

  (** Where A is when the cycle begins. *)
  Definition knot_position : Q :=
    let 'enters _ _ _ _ first _ := fst (outset ce) in
    fold_left (fun _ '(Choice _ _ (a, _)) => a) (stem ce) first.

  (** The ratio of the laps is the scale. If that is negative, two mirror images make a lap. *)
  Definition witness_of : witness C :=
    let (lap, ratio) := if Qle_bool 0 (scale ce) then (cycle ce, scale ce)
                        else (cycle ce ++ map image_of (cycle ce), scale ce * scale ce) in
    let drift x := Qred ((ratio - 1) * (x - knot_position)) in
    witnessed (least_move ce) (fst (outset ce)) (snd (outset ce)) (map deed_of (stem ce))
      (map deed_of lap) ratio (map (fun '(Choice _ _ (a, b)) => (drift a, drift b)) lap).
End Witness.

Definition table_for (alg : algorithm) : partial_table (color alg) :=
  fun me other =>
    let entry together :=
      let (c, m) := rule alg me other together in
      Some (c, Go (match m with STAY => 0 | M2H => 1 # 2 | M2O => 1 end) 0) in
    IfAtMost 0 (entry true) (Otherwise (entry false)).

Lemma embedded_follows_table alg : follows (embedded alg) (fun c => c) (table_for alg).
Proof.
  intros me other d c o Hd. simpl. rewrite Q2R_whole.
  destruct Rle_dec, Req_EM_T; try lra; destruct rule as [? m]; intros [= -> <-];
    (split; [reflexivity|]); intros _; destruct m; unfold Q2R; simpl; lra.
Qed.

Definition check_counterexample alg (pal : palette (color alg)) sched mv st ce : bool :=
  check_witness (same_color pal) (table_for alg) (plain_question sched mv st) (witness_of ce).

Theorem check_counterexample_sound alg pal sched mv st ce :
  check_counterexample alg pal sched mv st ce = true -> ~ Gathers alg sched mv st.
Proof.
  intros H%(fails_by_table (embedded alg))%fails_does_not_solve; [|apply embedded_follows_table].
  contradict H. exact (gathers_solves _ _ _ _ _ (embedded_follows alg) H).
Qed.
