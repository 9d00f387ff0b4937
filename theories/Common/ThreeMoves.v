(** Protocols that only test whether the distance is 0, and make the three moves or terminate. *)

From Coq Require Import Bool List Lra Psatz QArith Qreals Rbase.
From Rdvcert Require Import Definitions Rendezvous Geometry Runs Abstraction.
Local Open Scope R_scope.

Section Follows.
  Variables (alg : algorithm) (stops : color alg -> color alg -> bool -> bool).
  Variable decide : color alg -> color alg -> R -> color alg * action.

  (** The decision is the rule of [alg], except that it terminates where [stops] says so. *)
  Definition follows : Prop :=
    forall me other d together, 0 <= d -> (together = true <-> d = 0) ->
      fst (decide me other d) = fst (rule alg me other together) /\
      match snd (decide me other d) with
      | Terminate => stops me other together = true
      | Move l => stops me other together = false /\
                  (together = false -> l = share (snd (rule alg me other together)) * d)
      end.

  Lemma look_follows delta me other p there d together c a :
    follows -> 0 < delta -> at_a_distance delta p there d -> (together = true <-> p = there) ->
    decide me other d = (c, a) ->
    exists m, rule alg me other together = (c, m) /\
      match a with
      | Terminate => stops me other together = true
      | Move l => stops me other together = false /\ along p there (l / d) = destination m p there
      end.
  Proof.
    intros Hfollows Hdelta Hd Hsee E. pose proof (no_distance _ _ _ _ Hdelta Hd) as Hzero.
    destruct (Hfollows me other d together (proj1 Hd)) as [Hc Ha]; [tauto|].
    rewrite E in Hc, Ha. destruct (rule alg me other together) as [c' m]. simpl in Hc, Ha.
    exists m. split; [now subst|]. destruct a; [|assumption]. destruct Ha as [? Hl].
    split; [assumption|]. rewrite destination_share. destruct together.
    - now rewrite (proj1 Hsee eq_refl), !along_same.
    - rewrite (Hl eq_refl). f_equal. field. now intros ?%Hzero%Hsee.
  Qed.
End Follows.

Lemma sight_exists (p there : point) : exists together, together = true <-> p = there.
Proof. destruct (point_eq_dec p there); [exists true | exists false]; easy. Qed.

(** * Reading a table *)

Definition move_of (o : order) : move :=
  match o with
  | Go a _ => if Qeq_bool a 1 then M2O else if Qeq_bool a (1 # 2) then M2H else STAY
  | Stop => STAY
  end.

Definition is_plain (o : order) : bool :=
  match o with
  | Go a b => Qeq_bool b 0 && (Qeq_bool a 1 || Qeq_bool a (1 # 2) || Qeq_bool a 0)
  | Stop => true
  end.

Lemma plain_length a b d :
  is_plain (Go a b) = true -> Q2R a * d + Q2R b = share (move_of (Go a b)) * d.
Proof.
  intros [->%Qeq_bool_eq%Qeq_eqR H]%andb_prop. simpl.
  destruct (Qeq_bool a 1) eqn:E; [clear H | clear E; destruct (Qeq_bool a (1 # 2)) eqn:E];
    [| |clear E; rename H into E]; apply Qeq_bool_eq, Qeq_eqR in E as ->; unfold Q2R; simpl; lra.
Qed.

Section Tables.
  Context {C : Set} (some : C) (rules : C -> C -> by_distance (C * order)).

  (** Right only if [has_three_moves] holds. *)
  Definition entry (me other : C) (together : bool) : C * order :=
    match rules me other, together with
    | IfAtMost _ _ (Otherwise x), false | IfAtMost _ x _, _ | IfBelow _ x _, _ | Otherwise x, _ => x
    end.

  Definition algorithm_of : algorithm := {|
    color := C;
    some_color := some;
    rule me other together := let (c, o) := entry me other together in (c, move_of o)
  |}.

  Definition stops_of (me other : C) (together : bool) : bool :=
    match snd (entry me other together) with Stop => true | Go _ _ => false end.

  Definition has_three_moves (pal : palette C) : bool :=
    forallb (fun '(me, other) =>
               match rules me other with
               | Otherwise x => is_plain (snd x)
               | IfAtMost t _ (Otherwise x) => Qeq_bool t 0 && is_plain (snd x)
               | _ => false
               end)
      (list_prod (all_colors pal) (all_colors pal)).

  Lemma table_follows pal :
    has_three_moves pal = true -> follows algorithm_of stops_of (decision (tabulated some rules)).
  Proof.
    intros H me other d together Hd Hsee.
    eapply forallb_forall in H; [|exact (in_prod _ _ me other (in_palette _ _) (in_palette _ _))].
    assert (at_distance (rules me other) d = entry me other together /\
            (together = false -> is_plain (snd (entry me other together)) = true)) as [E Hplain].
    { unfold entry. cbv beta iota in H.
      destruct (rules me other) as [|t x [| |y]|x]; try easy.
      apply andb_prop in H as [Ht%Qeq_bool_eq%Qeq_eqR H]. simpl.
      replace (Q2R t) with 0 by (rewrite Ht; unfold Q2R; simpl; lra).
      destruct Rle_dec as [|Hfar], together; try easy.
      - enough (false = true) by easy. apply Hsee. lra.
      - destruct Hfar. rewrite (proj1 Hsee eq_refl). lra. }
    unfold stops_of. simpl. rewrite E. destruct (entry me other together) as [c [a b|]]; [|easy].
    repeat split. intros Hapart. exact (plain_length _ _ _ (Hplain Hapart)).
  Qed.
End Tables.
