(** An accepted case analysis is a lower bound for moves by any real fraction of the distance.

    [fails_by_rounds] is the theorem that an exported [none] of this kind applies. *)

From Coq Require Import Arith Bool List Lra PArith Rbase.
From Rdvcert Require Import Definitions Rendezvous Kinds WitnessSteps Failure Exhaustion Responses.
From Rdvcert Require Import Bounds Polynomials Families RoundCheck Rounds.
Import ListNotations.

Section Cases.
  Variables (sp : space) (q : question nat) (pr : protocol) (st : start (hue pr)).
  Hypotheses (Hlights : has_lights sp pr) (Hmoves : has_fractions sp pr).

  (** If the protocol belongs to the family, under whatever numbering, it fails. *)
  Definition is_defeated (f : family) : Prop :=
    forall paint xs, is_numbering sp q pr st paint -> belongs pr paint xs f ->
      Fails pr (started st q).

  Lemma argue_sound a f opened :
    argue sp q a f = (true, opened) -> Forall is_defeated opened -> is_defeated f.
  Proof.
    rewrite Forall_forall. destruct a as [g|l|w]; intros [= H <-] Hopened paint xs [Honto Hst] Hf.
    - destruct (split_covers pr sp Hlights Hmoves paint xs (starting q) g f H Honto Hf)
        as (repaint & ys & ? & ? & (case & Hin & Hcase)%Exists_exists).
      apply (Hopened _ Hin repaint ys); [split; [|congruence]|]; assumption.
    - destruct (Forall_Exists_dec (fun t => eval xs t <> 0%R)) with (l := factors_of l)
        as [Hnone|([i value] & Hin & E)%Exists_map%Exists_exists].
      + intros t. destruct (Req_EM_T (eval xs t) 0); auto.
      + rewrite <- Hst. intros delta Hdelta. exact (lasso_is_real _ _ _ _ _ _ _ Hf Hdelta Hnone H).
      + apply (Hopened _ (in_map _ _ _ Hin) paint xs); [easy|].
        apply (belongs_rewritten _ _ xs); [|assumption]. intros j. cbn [fst snd].
        destruct (Pos.eqb_spec j i) as [->|]; [|reflexivity]. simpl in E. unfold Env.nth in E. lra.
    - rewrite <- Hst. intros delta Hdelta. apply belongs_follows in Hf.
      exact (check_witness_sound _ _ _ _ _ _ (fun a b => proj1 (Nat.eqb_eq a b)) Hf Hdelta _ H).
  Qed.

  Lemma settles_sound arguments : forall waiting,
    settles sp q arguments waiting = true -> Forall is_defeated waiting.
  Proof.
    induction arguments as [|a arguments IH]; intros [|f waiting]; try easy. simpl.
    destruct argue as [holds opened] eqn:E. intros [-> []%IH%Forall_app]%andb_prop.
    eauto using argue_sound.
  Qed.
End Cases.

Theorem fails_by_rounds sp q arguments :
  check_analysis sp q arguments = true ->
  forall pr st, AtMostColors (size sp) pr -> has_lights sp pr -> has_fractions sp pr ->
  stands_for (starting q) st -> Fails pr (started st q).
Proof.
  intros [Hrange H]%andb_prop pr st Hfew Hlights Hmoves Hst.
  destruct (numbering_with_start _ _ _ _ Hrange Hfew Hst) as [paint Hpaint].
  apply (settles_sound _ _ pr st Hlights Hmoves), Forall_inv in H.
  apply (H paint (fun _ => 0%R) Hpaint). constructor.
Qed.
