(** Families of tables: rules whose fractions are polynomials in real unknowns.

    A protocol belongs to a family under a numbering of its colors, as in Responses.v, and for some
    values of the unknowns. Unknown 1 is the fraction of the rule that was added last. *)

From Coq Require Import Arith Bool Lia List Lra QArith_base Rbase.
From Rdvcert Require Import Definitions Rendezvous Kinds Witness WitnessSteps.
From Rdvcert Require Import Exhaustion Responses AdversaryLap Polynomials.
Import ListNotations.
Local Open Scope R_scope.

(** The new color, or [None] to keep it; the fraction, or [None] to terminate. *)
Definition family : Type := list (guard * (option nat * option term)).

Definition or_else {X} (given : option X) (default : X) : X :=
  match given with Some x => x | None => default end.

(** [place] is [None] where it is not known whether the robots are gathered. *)
Definition rule_of (f : family) (me other : nat) (place : option bool) :=
  let applies '(when a b test, _) :=
    passes Nat.eqb a me && passes Nat.eqb b other &&
    match test, place with
    | None, _ => true
    | Some wanted, Some found => eqb wanted found
    | Some _, None => false
    end in
  option_map (fun '(_, (color, m)) => (or_else color me, m)) (find applies f).

(** Its rules that have no unknown. *)
Definition exact_rules (f : family) : partial_table nat :=
  let exact (rule : option (nat * option term)) :=
    match rule with
    | Some (c, Some t) => option_map (fun x => (c, Go x 0)) (constant_of t)
    | Some (c, None) => Some (c, Stop)
    | None => None
    end in
  fun me other => IfAtMost 0 (exact (rule_of f me other (Some true)))
                    (Otherwise (exact (rule_of f me other (Some false)))).

Definition rewritten (by_terms : positive -> term) : family -> family :=
  map (fun '(g, (c, m)) => (g, (c, option_map (substitute by_terms) m))).

(** * Splitting on a guard *)

Definition beyond (colors : list (option nat)) : nat :=
  list_max (map (fun c => match c with Some k => S k | None => O end) colors).

(** The first color that nothing names. It stands for all such colors. *)
Definition fresh (st : start nat) (g : guard) (f : family) : nat :=
  beyond (own g :: shown_by_other g ::
          match st with Colors a b => [Some a; Some b] | _ => [] end ++
          flat_map (fun '(when a b _, (c, _)) => [a; b; c]) f).

(** A gathered robot may always terminate, as [Blind] does not forbid it. *)
Definition new_fractions (sp : space) (place : option bool) : list (option term) :=
  match place with
  | Some true => [Some (Num 0); None]
  | _ => Some (Var 1) :: if may_terminate sp then [None] else []
  end.

Definition split_family (sp : space) (st : start nat) (g : guard) (f : family) : list family :=
  let colors := map Some (seq 0 (Nat.min (S (fresh st g f)) (size sp))) in
  map (fun '(m, c) => (g, (c, m)) :: rewritten (fun i => Var (Pos.succ i)) f)
    (list_prod (new_fractions sp (together g)) (colors ++ if may_keep sp then [None] else [])).

(** * What it means to belong to a family *)

Definition has_fractions (sp : space) (pr : protocol) : Prop :=
  (if in_class_l sp then ClassL else Blind)
    (if may_terminate sp then fun _ => True else any_fraction) pr.

(** At distance 0 one move is as good as another. *)
Definition moves_by (a : action) (f : option R) (d : R) : Prop :=
  match a, f with
  | Move l, Some x => 0 < d -> l = x * d
  | Terminate, None => True
  | _, _ => False
  end.

Lemma swap_exists {C} n (paint : nat -> C) k c :
  onto n paint -> exists repaint j,
    onto n repaint /\ (j < Nat.min (S k) n)%nat /\ repaint j = c /\
    forall i, (i < k)%nat -> repaint i = paint i.
Proof.
  intros Honto. destruct (Honto c) as (j & Hj & <-). pose (low := Nat.min j k).
  pose (swap i := if i =? low then j else if i =? j then low else i).
  assert (H : forall i, (swap (swap i) = i /\ (i < n -> swap i < n) /\ (i < k -> swap i = i))%nat).
  { intros i. unfold swap. destruct (Nat.eqb_spec i low), (Nat.eqb_spec i j);
      repeat match goal with |- context [?x =? ?y] => destruct (Nat.eqb_spec x y) end; lia. }
  exists (fun i => paint (swap i)), low. repeat split; [|lia | |intros i ?; f_equal; now apply H].
  - intros c. destruct (Honto c) as (i & ? & <-). exists (swap i). split; [|f_equal]; now apply H.
  - unfold swap. now rewrite Nat.eqb_refl.
Qed.

Section Members.
  Variable pr : protocol.

  (** What the guard does not test may be any color. *)
  Definition has_rule (a b set : option (hue pr)) (place : option bool) (f : option R) : Prop :=
    forall x y d, at_place place d ->
      let choice := decision pr (or_else a x) (or_else b y) d in
      fst choice = or_else set (or_else a x) /\ moves_by (snd choice) f d.

  Definition belongs (paint : nat -> hue pr) (xs : positive -> R) : family -> Prop :=
    Forall (fun '(when a b place, (c, m)) =>
              has_rule (option_map paint a) (option_map paint b) (option_map paint c) place
                (option_map (eval xs) m)).

  Lemma rule_of_sound paint xs f me other place c m d :
    belongs paint xs f -> rule_of f me other place = Some (c, m) -> at_place place d ->
    let choice := decision pr (paint me) (paint other) d in
    fst choice = paint c /\ moves_by (snd choice) (option_map (eval xs) m) d.
  Proof.
    unfold rule_of, belongs. rewrite Forall_forall. intros Hall.
    destruct find as [[[a b test] [color m']]|] eqn:E; [|discriminate]. intros [= <- <-] Hd.
    apply find_some in E as [H%Hall [[Ha Hb]%andb_prop Htest]%andb_prop].
    assert (Hcolor : forall t k, passes Nat.eqb t k = true ->
                                 or_else (option_map paint t) (paint k) = paint k)
      by now intros [?|] k; [intros ->%Nat.eqb_eq|].
    destruct (H (paint me) (paint other) d).
    - destruct place as [[|]|], test as [[|]|]; simpl in *; try discriminate; lra.
    - rewrite !Hcolor in * by assumption. now destruct color.
  Qed.

  Lemma belongs_follows paint xs f : belongs paint xs f -> follows pr paint (exact_rules f).
  Proof.
    intros Hf me other d c o Hd. cbn [exact_rules at_distance]. rewrite Q2R_zero.
    destruct Rle_dec; destruct rule_of as [[c' m]|] eqn:E; try discriminate;
      (apply (rule_of_sound _ _ _ _ _ _ _ _ d Hf) in E as [-> H]; [|simpl; lra]);
      (destruct m as [t|]; [destruct constant_of eqn:Ht|]); intros [= <- <-];
      destruct (snd _); simpl in *; try easy;
      rewrite Q2R_zero, <- (constant_eval xs _ _ Ht), Rplus_0_r; auto.
  Qed.

  Lemma belongs_rewritten paint xs ys by_terms f :
    (forall i, eval ys (by_terms i) = xs i) -> belongs paint xs f ->
    belongs paint ys (rewritten by_terms f).
  Proof.
    intros H Hf. apply Forall_map. revert Hf. apply Forall_impl.
    intros [[] [c [t|]]]; simpl; now rewrite ?(substitute_eval _ _ _ _ H).
  Qed.

  Variable sp : space.
  Hypotheses (Hlights : has_lights sp pr) (Hmoves : has_fractions sp pr).

  (** For given colors, one response serves at all distances of a guard. *)
  Lemma one_fraction me other place :
    match place with None => in_class_l sp | _ => negb (in_class_l sp) end = true ->
    exists c m x, In m (new_fractions sp place) /\ forall xs d, xs 1%positive = x ->
      at_place place d -> fst (decision pr me other d) = c /\
                          moves_by (snd (decision pr me other d)) (option_map (eval xs) m) d.
  Proof.
    unfold has_fractions in Hmoves.
    destruct place as [[|]|], (in_class_l sp); try discriminate; intros _.
    1: destruct (decision pr me other 0) as [c a] eqn:E;
      exists c, (if a then Some (Num 0) else None), 0;
      (split; [destruct a; simpl; auto|]); intros xs d _ ->; rewrite E;
      destruct a; simpl; split; (easy || lra).
    all: destruct (Hmoves me other) as (c & f & Hf & E);
      exists c, (if f then Some (Var 1) else None), (or_else f 0); split;
      [destruct f; simpl; [|destruct (may_terminate sp)]; simpl; now auto
      | intros xs d Hx ->%E; destruct f; simpl in *; now subst].
  Qed.

  Lemma some_rule (paint : nat -> hue pr) g : is_guard_of sp g = true ->
    exists set m x, In m (new_fractions sp (together g)) /\ (set = None -> may_keep sp = true) /\
      forall xs, xs 1%positive = x ->
        has_rule (option_map paint (own g)) (option_map paint (shown_by_other g)) set (together g)
          (option_map (eval xs) m).
  Proof.
    destruct g as [a b place]. intros [Hsight Hplace]%andb_prop. simpl in *.
    pose (seen t := or_else (option_map paint t) (some_hue pr)).
    destruct (one_fraction (seen a) (seen b) _ Hplace) as (c & m & x & Hm & H).
    assert ((forall x y d,
               decision pr (or_else (option_map paint a) x) (or_else (option_map paint b) y) d =
               decision pr (seen a) (seen b) d) \/
            a = None /\ b <> None /\ External pr /\ may_keep sp = true) as [E|(-> & Hb & Hext & ?)].
    { unfold has_lights in Hlights.
      destruct (sighted sp), a, b; try discriminate; [|destruct (may_keep sp); [now right|]|];
        left; intros; (reflexivity || apply Hlights). }
    - exists (Some c), m, x. do 2 (split; [easy|]). intros xs Hx me y d. rewrite E. now apply H.
    - (* External lights that may be kept. One distance tells whether they are. *)
      assert (exists d0, at_place place d0) as [d0 Hd0]
        by (destruct place as [[|]|]; [exists 0 | exists 1 | exists 1]; simpl; lra).
      destruct b as [b|]; [|easy]. destruct (Hext (paint b) d0) as (set & ? & Hset).
      exists set, m, x. do 2 (split; [easy|]). intros xs Hx me y d Hd. simpl. split.
      + destruct (one_fraction me (paint b) _ Hplace) as (? & ? & z & _ & Hsteady).
        specialize (fun d => Hsteady (fun _ => z) d eq_refl).
        now rewrite (proj1 (Hsteady _ Hd)), <- (proj1 (Hsteady _ Hd0)), Hset.
      + destruct (Hext (paint b) d) as (? & ? & E). generalize (proj2 (H xs d Hx Hd)).
        cbn. now rewrite !E.
  Qed.

  Theorem split_covers paint xs st g f :
    is_guard_of sp g = true -> onto (size sp) paint -> belongs paint xs f ->
    exists repaint ys,
      onto (size sp) repaint /\ painted_start repaint st = painted_start paint st /\
      Exists (belongs repaint ys) (split_family sp st g f).
  Proof.
    intros (set & m & x & Hm & Hkeep & Hrule)%(some_rule paint) Honto Hf.
    destruct (swap_exists _ _ (fresh st g f) (or_else set (some_hue pr)) Honto)
      as (repaint & j & Honto' & Hj & Hset & Hkept).
    assert (Hnamed : forall l, (beyond l <= fresh st g f)%nat ->
                               Forall (fun c => option_map repaint c = option_map paint c) l).
    { intros l. unfold beyond. rewrite list_max_le, Forall_map. apply Forall_impl.
      intros [c|] ?; simpl; now rewrite ?Hkept. }
    specialize (Hnamed _ (le_n _)). rewrite 2 Forall_cons_iff, Forall_app in Hnamed.
    destruct Hnamed as (Hown & Hother & Hstart & Hrest%Forall_flat_map).
    pose (ys i := if (i =? 1)%positive then x else xs (Pos.pred i)).
    exists repaint, ys. split; [assumption|]. split.
    { destruct st; try reflexivity. rewrite 2 Forall_cons_iff in Hstart. simpl in *.
      intuition congruence. }
    apply Exists_map, Exists_exists. exists (m, if set then Some j else None). split.
    - apply in_prod, in_or_app; [assumption|]. destruct set.
      + left. apply in_map, in_seq. lia.
      + rewrite Hkeep by reflexivity. simpl. auto.
    - constructor.
      + destruct g. simpl in *. rewrite Hown, Hother.
        destruct set; simpl in *; rewrite ?Hset; now apply Hrule.
      + apply (belongs_rewritten _ xs).
        { intros i. unfold ys. cbn. unfold Env.nth. rewrite Pos.pred_succ. now destruct i. }
        unfold belongs in *. rewrite Forall_forall in *. intros [[a b ?] [c ?]] Hin.
        specialize (Hrest _ Hin). simpl in Hrest. rewrite 3 Forall_cons_iff in Hrest.
        destruct Hrest as (-> & -> & -> & _). exact (Hf _ Hin).
  Qed.
End Members.
