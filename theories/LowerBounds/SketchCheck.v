(** The checker for a [none] about a sketch: a case analysis over its picks.

    A fact is a set of conditions on slots, with which every pick of the claim fails. A blocked
    table is a fact by its witness (Witness.v), and each step derives a fact from earlier ones. The
    last must have no conditions. Picks.v proves what acceptance means. *)

From Coq Require Import Arith Bool FMapPositive List NArith.
From Rdvcert Require Import Definitions Rendezvous OwnFrames Sketches Witness.
Import ListNotations.

(** A slot has the option at this position, or any but its first. *)
Inductive demand := option_at (position : nat) | not_first.

(** A partial table, the position of a question, and how the table fails under that. *)
Record blocked_pick (C slot : Set) := blocks {
  demands : list (slot * demand);
  asked_at : nat;
  failing_run : witness C
}.
Arguments blocks {C slot}.
Arguments demands {C slot}.
Arguments asked_at {C slot}.
Arguments failing_run {C slot}.

(** [by_options] has a fact for each option of the slot. In [by_budget] the slots use up all
    changes, so the other [written] ones have their first option. Facts are numbered from 0. *)
Inductive inference (slot : Set) :=
| by_options (s : slot) (cases : list N)
| by_budget (changed : list slot) (fact : N).
Arguments by_options {slot}.
Arguments by_budget {slot}.

Fixpoint map_tests {X Y} (f : X -> Y) (tests : by_distance X) : by_distance Y :=
  match tests with
  | IfBelow t x rest => IfBelow t (f x) (map_tests f rest)
  | IfAtMost t x rest => IfAtMost t (f x) (map_tests f rest)
  | Otherwise x => Otherwise (f x)
  end.

Section Checker.
  Context {C slot : Set} (same : C -> C -> bool).
  Variable slot_eq_dec : forall s t : slot, {s = t} + {s <> t}.
  Variables (sk : sketch C slot) (budget : option nat) (questions : list (question C)).
  Notation fact := (list (slot * demand)).
  Notation facts := (PositiveMap.t fact).

  (** * Blocked tables *)

  Definition reply_in (f : fact) (s : slot) : option (reply C) :=
    match find (fun x => if slot_eq_dec (fst x) s then true else false) f,
          options (choice_for sk s) with
    | Some (_, option_at i), all => nth_error all i
    | _, [only] => Some only
    | _, _ => None
    end.

  Definition table_with (layout : C -> C -> by_distance slot) (f : fact) : partial_table C :=
    fun me other =>
      let resolved '(set, o) := (match set with Some c => c | None => me end, o) in
      map_tests (fun s => option_map resolved (reply_in f s)) (layout me other).

  (** The fact that the table is, if its witness passes the test. *)
  Definition blocked_by (test : question C -> witness C -> bool) (b : blocked_pick C slot) :=
    match nth_error questions (asked_at b) with
    | Some q => if test q (failing_run b) then Some (demands b) else None
    | None => None
    end.

  Definition by_witness (b : blocked_pick C slot) : option fact :=
    blocked_by (check_witness same (table_with (slot_for sk) (demands b))) b.

  Definition by_framed_witness m (layouts : side -> C -> C -> by_distance slot) s
      (x : outlook * outlook * blocked_pick C slot) : option fact :=
    let '(of_A, of_B, b) := x in
    let tables on := table_with (layouts on) (demands b) in
    blocked_by (fun q => check_in_frames same m tables s q of_A of_B) b.

  (** * Steps *)

  Definition condition_eq_dec (x y : slot * demand) : {x = y} + {x <> y}.
  Proof. decide equality. decide equality. apply Nat.eq_dec. Defined.

  Definition fact_at (known : facts) (n : N) : option fact := PositiveMap.find (N.succ_pos n) known.

  (** What is left of a fact once the slot has its option [i]. *)
  Definition given_option (s : slot) (i : nat) (f : fact) : fact :=
    remove condition_eq_dec (s, option_at i)
      (match i with O => f | _ => remove condition_eq_dec (s, not_first) f end).

  Fixpoint join_cases (known : facts) (s : slot) (i : nat) (cases : list N) : option fact :=
    match cases with
    | [] => Some []
    | n :: cases =>
        match fact_at known n, join_cases known s (S i) cases with
        | Some f, Some rest => Some (nodup condition_eq_dec (given_option s i f ++ rest))
        | _, _ => None
        end
    end.

  Definition is_written (s : slot) : bool :=
    match choice_for sk s with written _ _ => true | _ => false end.

  Definition stays_written (changed : list slot) (x : slot * demand) : bool :=
    match x with
    | (s, option_at 0) => if in_dec slot_eq_dec s changed then false else is_written s
    | _ => false
    end.

  Definition infer (known : facts) (step : inference slot) : option fact :=
    match step with
    | by_options s cases =>
        if length cases =? length (options (choice_for sk s)) then join_cases known s 0 cases
        else None
    | by_budget changed n =>
        match budget, fact_at known n with
        | Some k, Some f =>
            if (k <=? length (nodup slot_eq_dec changed)) && forallb is_written changed then
              Some (map (fun s => (s, not_first)) changed ++
                    filter (fun x => negb (stays_written changed x)) f)
            else None
        | _, _ => None
        end
    end.

  (** Each item in turn gives the fact [next], which is added to those that are [known]. *)
  Fixpoint learn {X} (give : facts -> X -> option fact) (todo : list X) (next : N) known :=
    match todo with
    | [] => Some (next, known)
    | x :: todo =>
        match give known x with
        | Some f => learn give todo (N.succ next) (PositiveMap.add (N.succ_pos next) f known)
        | None => None
        end
    end.

  Definition check_sketch {X} (give : X -> option fact) (blocked : list X) steps : bool :=
    match learn (fun _ => give) blocked 0 (PositiveMap.empty _) with
    | Some (next, known) =>
        match learn infer steps next known with
        | Some (next, known) =>
            match fact_at known (N.pred next) with Some [] => true | _ => false end
        | None => false
        end
    | None => false
    end.
End Checker.
