(** The bands into which thresholds cut the distances above 0, and what a table does in each.

    Nothing is assumed of the thresholds. Where a table's test cuts through a band, both of its
    answers count as possible there. *)

From Coq Require Import List Lra QArith Qreals RIneq.
From Rdvcert Require Import Rendezvous.
Import ListNotations.
Local Open Scope R_scope.

Inductive band := Exactly (t : Q) | Between (low high : Q) | Beyond (low : Q).

Definition in_band (d : R) (b : band) : Prop :=
  match b with
  | Exactly t => d = Q2R t
  | Between low high => Q2R low < d < Q2R high
  | Beyond low => Q2R low < d
  end.

(** The band counts in this unit. *)
Definition in_units (unit x : R) (b : band) : Prop :=
  match b with
  | Exactly t => x = Q2R t * unit
  | Between low high => Q2R low * unit < x < Q2R high * unit
  | Beyond low => Q2R low * unit < x
  end.

Lemma in_band_times unit d b : 0 < unit -> in_band d b -> in_units unit (d * unit) b.
Proof. destruct b; simpl; nra. Qed.

Fixpoint bands (low : Q) (thresholds : list Q) : list band :=
  match thresholds with
  | [] => [Beyond low]
  | t :: rest => Between low t :: Exactly t :: bands t rest
  end.

Lemma bands_cover d thresholds : forall low,
  Q2R low < d -> exists b, In b (bands low thresholds) /\ in_band d b.
Proof.
  induction thresholds as [|t rest IH]; intros low H; simpl; [exists (Beyond low); auto|].
  destruct (Rtotal_order d (Q2R t)) as [|[|(b & ? & ?)%IH]];
    [exists (Between low t) | exists (Exactly t) | exists b]; simpl; auto.
Qed.

(** Where all of a band lies, as seen from [t], if that is one place. *)
Definition lies (b : band) (t : Q) : option comparison :=
  match b with
  | Exactly u => Some (u ?= t)%Q
  | Between low high =>
    if Qle_bool high t then Some Lt else if Qle_bool t low then Some Gt else None
  | Beyond low => if Qle_bool t low then Some Gt else None
  end.

Lemma lies_spec d b t : in_band d b ->
  match lies b t with
  | Some Lt => d < Q2R t | Some Eq => d = Q2R t | Some Gt => Q2R t < d | None => True
  end.
Proof.
  destruct b as [u| |]; simpl; intros H.
  1: destruct (Qcompare_spec u t) as [?%Qeq_eqR|?%Qlt_Rlt|?%Qlt_Rlt]; lra.
  all: repeat (destruct Qle_bool eqn:E; [apply Qle_bool_imp_le, Qle_Rle in E; lra | clear E]); easy.
Qed.

Fixpoint answers {X} (tests : by_distance X) (b : band) : list X :=
  match tests with
  | IfBelow t x rest =>
    match lies b t with Some Lt => [x] | Some _ => answers rest b | None => x :: answers rest b end
  | IfAtMost t x rest =>
    match lies b t with Some Gt => answers rest b | Some _ => [x] | None => x :: answers rest b end
  | Otherwise x => [x]
  end.

Lemma in_answers {X} (tests : by_distance X) d b :
  in_band d b -> In (at_distance tests d) (answers tests b).
Proof.
  intros H. induction tests as [t x rest IH|t x rest IH|x]; simpl; [| |auto];
    generalize (lies_spec d b t H); [destruct Rlt_dec | destruct Rle_dec];
    destruct (lies b t) as [[]|]; simpl; auto; lra.
Qed.
