(** Where files exported by the first release look for their theorems. *)

From Rdvcert Require Import Definitions Abstraction.
From Rdvcert Require Export Ranking Soundness AbstractVerdicts Refutation.

Theorem fails_by_execution {alg} (pal : palette (color alg)) {sched mv st} ce :
  check_counterexample alg pal sched mv st ce = true -> ~ Gathers alg sched mv st.
Proof. apply check_counterexample_sound. Qed.
