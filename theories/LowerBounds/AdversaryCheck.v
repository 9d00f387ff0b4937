(** A program that plays an adversary's scripts against every protocol at once.

    A lap begins with the robots at 0 and 1, about to Look, in one color. Call it color 0. Every
    Look sees color 0, unless lights are internal. So one chain of rules fires: rule [k] leads to
    color [k + 1] and moves by some fraction. While script [n] is played, the fractions before [n]
    are known, and that of rule [n] is an unknown x. AdversaryLap.v and Adversaries.v prove
    the program right. *)

From Coq Require Import Arith Bool List QArith_base Qreduction.
From Rdvcert Require Import Definitions Rendezvous Schedules.
From Rdvcert Require Export Controls.
Import ListNotations.

(** Which lights a robot sees. *)
Inductive sight := SeesBoth | SeesOther | SeesItself.

(** Script [n] gives way to the next if rule [n] moves by the fraction beside it. *)
Definition adversary : Type := list (list script * option Q).

(** [(a, b)] stands for [a + b * x]. *)
Definition linear : Type := Q * Q.

Definition linear_eqb (u v : linear) : bool :=
  Qeq_bool (fst u) (fst v) && Qeq_bool (snd u) (snd v).

(** The point at fraction [f] of the way from [u] to [v], if that is linear. *)
Definition partway (u v f : linear) : option linear :=
  let (a, b) := (fst v - fst u, snd v - snd u)%Q in
  if Qeq_bool (snd f * b) 0
  then Some (Qred (fst u + fst f * a), Qred (snd u + fst f * b + snd f * a))
  else None.

(** A robot in symbols. Its moves are whole, and it is seen where they start. *)
Record pawn := Pawn {
  due : event; shown : nat; coming : nat; spot : linear; aim : linear; vigor : life
}.

Definition board : Type := memory * (pawn * pawn).

Definition first_board (m : memory) (l : life) : board :=
  (m, (Pawn Look 0 0 (0, 0) (0, 0) l, Pawn Look 0 0 (1, 0) (1, 0) l))%Q.

Section Check.
  Context {C : Set} (sees : sight) (q : question C).

  (** With external lights, a robot that sees color 0 again does the same again. *)
  Definition rule_for (k : nat) : nat := match sees with SeesOther => 0 | _ => k end.

  Definition may_pass_for_0 (other : pawn) : bool :=
    match sees, vigor other, due other, register (scheduled_by q) with
    | SeesItself, _, _, _ | _, (Running | Terminating), Compute, Safe => true
    | _, _, _, _ => shown other =? 0
    end.

  Section Lap.
    (** If [stops], the rule after the known ones terminates; otherwise it moves by x. *)
    Variables (known : list Q) (unless : option Q) (stops : bool).

    Definition fraction_of (rule : nat) : option (option linear) :=
      nth_error (map (fun v => Some (v, 0%Q)) known ++ [if stops then None else Some (0, 1)%Q])
        rule.

    (** No x for which this script is played makes them equal. *)
    Definition differ (u v : linear) : bool :=
      let (a, b) := (fst v - fst u, snd v - snd u)%Q in
      if Qeq_bool b 0 then negb (Qeq_bool a 0)
      else match unless with Some x => Qeq_bool (a + b * x) 0 | None => false end.

    Definition play_look (me other : pawn) : option pawn :=
      let rule := rule_for (shown me) in
      let looked := Pawn Compute (shown me) (S rule) (spot me) in
      if may_pass_for_0 other && differ (spot me) (spot other) then
        match fraction_of rule with
        | Some (Some f) => option_map (fun t => looked t Running) (partway (spot me) (spot other) f)
        | Some None => Some (looked (spot me) Terminating)
        | None => None
        end
      else None.

    (** The first pawn after its next event. *)
    Definition play_event (me other : pawn) : option pawn :=
      let (e, c, n, p, t, l) := me in
      if life_eq_dec l Terminated then Some (Pawn (next_event e) c n p t l) else
      match e with
      | Look => play_look me other
      | Compute => Some (Pawn Begin n n p t (match l with Running => Running | _ => Terminated end))
      | Begin => Some (Pawn End c n p t l)
      | End => Some (Pawn Look c n t t l)
      end.

    Fixpoint play_events (s : script) (pawns : pawn * pawn) : option (pawn * pawn) :=
      match s with
      | [] => Some pawns
      | (r, e) :: rest =>
          let (me, other) := view r pawns in
          match event_eq_dec (due me) e, play_event me other with
          | left _, Some later => play_events rest (view r (later, other))
          | _, _ => None
          end
      end.

    Fixpoint play_steps (steps : list script) (b : board) : option board :=
      match steps with
      | [] => Some b
      | s :: rest =>
          match find (fun x => listed s [fst x]) (offered q (fst b)), play_events s (snd b) with
          | Some (_, m), Some pawns => play_steps rest (m, pawns)
          | _, _ => None
          end
      end.

    Definition is_ready (c : nat) (l : life) (x : pawn) : bool :=
      is_event (due x) Look && is_life (vigor x) l &&
      (shown x =? c) && (coming x =? c) && linear_eqb (aim x) (spot x).

    (** The scheduler's memory after a lap that leaves both apart, about to Look, in one color. *)
    Definition play_lap (steps : list script) (m : memory) (l : life) : option memory :=
      match play_steps steps (first_board m l) with
      | Some (later, (a, b)) =>
          if is_ready (shown a) (vigor a) a && is_ready (shown a) (vigor a) b &&
             differ (spot a) (spot b) && both_act steps
          then Some later else None
      | None => None
      end.
  End Lap.

  (** The end of every lap that may be played from here. An uncovered fraction gives [None]. *)
  Fixpoint lap_ends (known : list Q) (adv : adversary) (m : memory) (l : life)
      : list (option memory) :=
    match adv with
    | [] => [None]
    | (steps, unless) :: rest =>
        play_lap known unless false steps m l :: play_lap known unless true steps m l ::
        match unless with Some v => lap_ends (known ++ [v]) rest m l | None => [] end
    end.

  Definition among (memories : list memory) (found : option memory) : bool :=
    match found with
    | Some m => if in_dec memory_eq_dec m memories then true else false
    | None => false
    end.

  (** Any script may follow any other, and goes on after the robots have terminated. *)
  Definition closed_under (adv : adversary) (memories : list memory) : bool :=
    forallb (fun '(m, l) => forallb (among memories) (lap_ends [] adv m l))
      (list_prod memories [Running; Terminating; Terminated]).

  (** What a few laps lead to. It is only a guess, which [closed_under] tests. *)
  Definition memories_of (adv : adversary) : list memory :=
    let after m := map (fun x => match x with Some later => later | None => m end)
                     (lap_ends [] adv m Running) in
    Nat.iter 4 (fun ms => nodup memory_eq_dec (ms ++ flat_map after ms)) [no_memory].

  Definition wins (adv : adversary) : bool :=
    let memories := memories_of adv in
    among memories (Some no_memory) && closed_under adv memories.
End Check.
