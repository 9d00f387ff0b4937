(** Polynomials over the rationals in real unknowns. The standard library expands them. *)

From Coq Require Import List Lra QArith_base Qreals Rbase.
From Coq Require EnvRing QMicromega RMicromega RingMicromega.
From Rdvcert Require Import AdversaryLap.
Local Open Scope R_scope.

Definition term : Set := EnvRing.PExpr Q.

Notation Num c := (EnvRing.PEc c%Q).
Notation Var := EnvRing.PEX.
Notation Plus := EnvRing.PEadd.
Notation Minus := EnvRing.PEsub.
Notation Times := EnvRing.PEmul.

Definition eval (xs : positive -> R) : term -> R :=
  EnvRing.PEeval Rplus Rmult Rminus Ropp Q2R BinNat.N.to_nat Rpow_def.pow xs.

Definition constant_of (t : term) : option Q :=
  match QMicromega.normQ t with EnvRing.Pc c => Some c | _ => None end.

Lemma constant_eval xs t c : constant_of t = Some c -> eval xs t = Q2R c.
Proof.
  unfold constant_of. destruct QMicromega.normQ eqn:E; try discriminate. intros [= <-].
  etransitivity; [apply (RingMicromega.eval_pol_norm RMicromega.Rsor RMicromega.QSORaddon)|].
  unfold QMicromega.normQ in E. now rewrite E.
Qed.

Definition same_term (u v : term) : bool :=
  match constant_of (Minus v u) with Some c => Qeq_bool c 0 | None => false end.

Lemma same_eval xs u v : same_term u v = true -> eval xs u = eval xs v.
Proof.
  unfold same_term. destruct constant_of eqn:E; [|discriminate]. intros H%Qeq_bool_eq%Qeq_eqR.
  apply (constant_eval xs) in E. rewrite Q2R_zero in H. simpl in E. lra.
Qed.

Fixpoint substitute (by_terms : positive -> term) (t : term) : term :=
  let s := substitute by_terms in
  match t with
  | Num _ => t
  | Var i => by_terms i
  | Plus u v => Plus (s u) (s v)
  | Minus u v => Minus (s u) (s v)
  | Times u v => Times (s u) (s v)
  | EnvRing.PEopp u => EnvRing.PEopp (s u)
  | EnvRing.PEpow u n => EnvRing.PEpow (s u) n
  end.

Lemma substitute_eval xs ys by_terms t :
  (forall i, eval ys (by_terms i) = xs i) -> eval ys (substitute by_terms t) = eval xs t.
Proof. intros H. induction t; simpl; try congruence. apply H. Qed.

(** * Products of factors that are not 0 *)

(** A coefficient, and positions among the factors. *)
Definition product : Set := Q * list nat.

Section Products.
  Variables (factors : list term) (products : list product).

  Definition expanded (p : product) : term :=
    fold_right (fun k => Times (nth k factors (Num 1))) (Num (fst p)) (snd p).

  Definition is_product (t : term) : bool :=
    let listed := match constant_of t with Some c => (c, nil) :: nil | None => products end in
    existsb (fun p => negb (Qeq_bool (fst p) 0) && same_term t (expanded p))%bool listed.

  (** [Some true] if the two are always equal, and [Some false] if they never are. *)
  Definition coincidence (u v : term) : option bool :=
    if same_term u v then Some true
    else if is_product (Minus v u) then Some false
    else if is_product (Minus u v) then Some false else None.

  Variable xs : positive -> R.
  Hypothesis no_factor_is_0 : Forall (fun f => eval xs f <> 0) factors.

  Lemma product_is_not_0 t : is_product t = true -> eval xs t <> 0.
  Proof.
    intros ([c ks] & _ & [Hc ->%(same_eval xs)]%andb_prop)%existsb_exists.
    induction ks as [|k ks IH]; simpl in *.
    - generalize (Qeq_bool_real c 0). rewrite Q2R_zero. now destruct Qeq_bool.
    - apply Rmult_integral_contrapositive_currified; [|now apply IH].
      destruct (nth_in_or_default k factors (Num 1)) as [H| ->]; [|simpl; rewrite Q2R_one; lra].
      revert H. now apply (Forall_forall (fun f => eval xs f <> 0)).
  Qed.

  Lemma coincidence_eval u v same :
    coincidence u v = Some same -> if same then eval xs u = eval xs v else eval xs u <> eval xs v.
  Proof.
    unfold coincidence. destruct same_term eqn:E; [intros [= <-]; now apply same_eval|].
    do 2 (destruct is_product eqn:H at 1;
            [intros [= <-]; apply product_is_not_0 in H; simpl in H; lra|]; clear H).
    discriminate.
  Qed.
End Products.
