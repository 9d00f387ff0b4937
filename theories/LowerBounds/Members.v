(** The premises of a lower bound are not vacuous: every table of a search is of its space's kind.

    A table's rule takes the two colors and whether the robots are gathered. It gives the new color
    and one of the three moves, or [None] to terminate. *)

From Coq Require Import List Rbase.
From Rdvcert Require Import Definitions Rendezvous Kinds Geometry.
Local Open Scope R_scope.

Section Tables.
  Context {C : Set} (some : C) (table : C -> C -> bool -> C * option move).

  Definition table_protocol : protocol :=
    Protocol C some (fun me other d =>
      let choice := table me other (if Rlt_dec 0 d then false else true) in
      (fst choice, by_fraction (option_map share (snd choice)) d)).

  Theorem table_has_its_colors all :
    (forall c : C, In c all) -> AtMostColors (length all) table_protocol.
  Proof. now exists all. Qed.

  (** * Lights *)

  Theorem table_is_external :
    (forall other g, exists set m, forall me,
       table me other g = (match set with Some c => c | None => me end, m)) ->
    External table_protocol.
  Proof.
    intros H other d. destruct (H other (if Rlt_dec 0 d then false else true)) as (set & m & E).
    exists set, (by_fraction (option_map share m) d). intros me. simpl. now rewrite E.
  Qed.

  Theorem table_always_sets :
    (forall me other g, table me other g = table some other g) -> ExternalAlwaysSet table_protocol.
  Proof. intros H me me' other d. simpl. now rewrite (H me), (H me'). Qed.

  Theorem table_is_internal :
    (forall me other g, table me other g = table me some g) -> Internal table_protocol.
  Proof. intros H me other other' d. simpl. now rewrite (H me other), (H me other'). Qed.

  (** * Moves *)

  Definition makes (allowed : option R -> Prop) : Prop :=
    forall me other g, allowed (option_map share (snd (table me other g))).

  Theorem table_moves_or_terminates : makes three_moves_or_terminate.
  Proof.
    intros me other g. unfold three_moves_or_terminate, three_moves.
    destruct (snd (table me other g)) as [[]|]; simpl; auto.
  Qed.

  Theorem table_only_moves :
    (forall me other g, snd (table me other g) <> None) ->
    makes three_moves /\ NeverTerminates table_protocol.
  Proof.
    intros H. split; intros me other x.
    - destruct (table_moves_or_terminates me other x) as [|E]; [assumption|].
      specialize (H me other x). now destruct (snd (table me other x)).
    - simpl. generalize (H me other (if Rlt_dec 0 x then false else true)).
      now destruct (snd (table me other _)).
  Qed.

  Theorem table_is_blind allowed : makes allowed -> Blind allowed table_protocol.
  Proof.
    intros H me other. eexists _, _. split; [apply (H me other false)|].
    intros d Hd. simpl. now destruct Rlt_dec.
  Qed.

  Theorem table_is_in_class_l allowed :
    (forall me other, table me other true = table me other false) ->
    makes allowed -> ClassL allowed table_protocol.
  Proof.
    intros E H me other. eexists _, _. split; [apply (H me other false)|].
    intros d _. simpl. destruct Rlt_dec; now rewrite ?E.
  Qed.
End Tables.
