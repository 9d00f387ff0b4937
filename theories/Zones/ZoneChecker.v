(** The checker of zone proofs. It works out every step by itself, and trusts none of the evidence.

    A node is a control and a zone, with a rank and a helpful robot. The checker asks that the
    start, and each step from a node, lead to a node or to a final state; that no part of a rank
    can be negative; and that on each step between nodes the rank descends as Descent.v asks. *)

From Coq Require Import Bool FMapPositive List QArith.
From Rdvcert Require Import Definitions Rendezvous OwnFrames Schedules Ranking Abstraction.
From Rdvcert Require Import Situations Terms Elimination Line Minds Forms Passages.
Import ListNotations.

(** * The evidence *)

Section Evidence.
  Context {C : Set}.

  Record node := Node { node_control : control C; node_rank : list form; helpful : name }.

  Record zone := Zone { bounds : list inequality; steps : routes; nodes : list node }.

  Record zone_proof := ZoneProof {
    thresholds : list Q;
    rank_depth : nat;  (* how many parts of a rank count *)
    entrance : image;
    zones : list zone  (* numbered from 1 *)
  }.
End Evidence.
Arguments node : clear implicits.
Arguments zone : clear implicits.
Arguments zone_proof : clear implicits.

(** What the robots' frames come to on their line. A's right is the line's. The first part says
    whether B's is too, if sides are tested; the second whose unit is the larger, if units count. *)
Definition stance : Type := option bool * option name.

Definition is_sided (st : stance) : bool := if fst st then true else false.

Definition facings_in (st : stance) (r : name) : option bool :=
  option_map (fun k => match r with A => true | B => k end) (fst st).

(** * Ranks *)

Definition nothing : form := Form 0 0 0 0.

Definition whole_number (f : form) : option Z :=
  match f with Form c 0 0 0 => Some c | _ => None end.

(** On this passage, [new] is at most [old] less [least]. *)
Definition drops (p : passage) (old new : form) (least : Z) : bool :=
  match whole_number old, whole_number new with
  | Some a, Some b => (b + least <=? a)%Z
  | _, _ =>
    let fall := add (form_of (departure p) old) (-1) (form_of (arrival p) new) in
    implies (premises p) (nonnegative false (add fall (-1) (constant (least # 1))))
  end.

(** [level] says whether the step may leave the whole rank as it is. *)
Fixpoint rank_descends (p : passage) (level : bool) (depth : nat) (old new : list form) : bool :=
  match depth with
  | O => level
  | S depth =>
    let part := drops p (hd nothing old) (hd nothing new) in
    if part 1%Z then true
    else if part 0%Z then rank_descends p level depth (tl old) (tl new) else false
  end.

Definition gathered_bounds : list inequality :=
  map (fun f => Inequality f false)
    [Form 0 1 0 0; Form 0 (-1) 0 0; Form 0 0 1 0; Form 0 0 (-1) 0; Form 0 0 0 1; Form 0 0 0 (-1)].

Fixpoint numbered_from {X} (first : positive) (l : list X) : PositiveMap.t X :=
  match l with
  | [] => PositiveMap.empty X
  | x :: rest => PositiveMap.add first x (numbered_from (Pos.succ first) rest)
  end.

Section Checker.
  Context {C : Set} (pal : palette C) (rules : C -> C -> side -> by_distance (C * order)).
  Variables (q : question C) (st : stance) (proof : zone_proof C).

  (** * Looking nodes up *)

  (** A control has the key of the situation in which its robots are gathered. *)
  Definition control_key (c : control C) : positive :=
    let sketch_of m := Sketch (due m) (lit m) (coming m) Stay in
    situation_key pal (fst c, (each status_in (snd c), (Same, each sketch_of (snd c)))).

  (** Of a zone: whether it makes all four points equal, and its nodes by their keys. *)
  Definition directory (z : zone C) : bool * PositiveMap.t (node C) :=
    (forallb (zone_implies (bounds z)) gathered_bounds,
     indexed (fun n => control_key (node_control n)) (nodes z)).

  Definition bounds_in (all : PositiveMap.t (zone C)) (number : positive) : list inequality :=
    match PositiveMap.find number all with Some z => bounds z | None => [] end.

  Section Tables.
    Variable all : PositiveMap.t (zone C).
    Variable directories : PositiveMap.t (bool * PositiveMap.t (node C)).

    (** Each passage leads to a final state, or to a node that passes the test. *)
    Definition all_listed (c : control C) (test : passage -> node C -> bool)
        (found : option (list passage)) : bool :=
      match found with
      | None => false
      | Some [] => true
      | Some found =>
        let key := control_key c in
        forallb (fun p =>
          match PositiveMap.find (into p) directories with
          | None => false
          | Some (is_gathered, listed) =>
            if is_gathered && satisfied q c then true
            else match PositiveMap.find key listed with Some n => test p n | None => false end
          end) found
      end.

    Definition descent (n : node C) (s : script) (p : passage) (n' : node C) : bool :=
      let level :=
        if name_eq_dec (helpful n') (helpful n) then negb (acts (helpful n) s) else false in
      rank_descends p level (rank_depth proof) (node_rank n) (node_rank n').

    Definition check_zone (entry : positive * zone C) : bool :=
      let (number, z) := entry in
      let passages_of :=
        passages (moving q) (snd st) (is_sided st) (bounds_in all) number (steps z) in
      let implied := zone_implies (bounds z) in
      forallb (fun n =>
        forallb (fun f => implied (Inequality f false)) (node_rank n) &&
        forallb (fun '(s, c, l) => all_listed c (descent n s) (passages_of l))
          (turns (all_colors pal) rules q (thresholds proof) (facings_in st) (node_control n)))
        (nodes z).

    Definition check_starts : bool :=
      let found := entrances (snd st) (is_sided st) (bounds_in all) (apart_by q) (entrance proof) in
      starts_on_a_line q &&
      forallb (fun shown => all_listed (first_control shown) (fun _ _ => true) found)
        (first_colors (all_colors pal) q).
  End Tables.

  Definition check_stance : bool :=
    let all := numbered_from 1 (zones proof) in
    let directories := PositiveMap.map directory all in
    check_starts all directories && forallb (check_zone all directories) (PositiveMap.elements all).
End Checker.

Definition check_zone_proof {C : Set} (pal : palette C) rules (q : question C) :=
  check_stance pal (fun me other _ => rules me other) q (None, None).

(** * Frames *)

(** All that the robots' frames may come to. *)
Definition stances (sided : bool) (m : measure) (s : sides) : list stance :=
  list_prod
    (match sided, s with
     | false, _ => [None]
     | true, CommonSides => [Some true]
     | true, PrivateSides => [Some true; Some false]
     end)
    (match m with InDelta => [None] | InOwnUnit => [Some A; Some B] end).

(** A line that is marked off in a robot's unit knows nothing of [delta]. *)
Definition needs_no_delta {C} (q : question C) : bool :=
  match moving q, apart_by q with Rigid, None => true | _, _ => false end.

Definition stance_eq_dec (st st' : stance) : {st = st'} + {st <> st'}.
Proof. repeat decide equality. Defined.

Definition check_parts {C : Set} (pal : palette C) rules (q : question C) (sided : bool)
    (m : measure) (s : sides) (parts : list (stance * zone_proof C)) : bool :=
  match m with InDelta => true | InOwnUnit => needs_no_delta q end &&
  forallb (fun st => match find (fun part => decided stance_eq_dec (fst part) st) parts with
                     | Some part => check_stance pal rules q st (snd part)
                     | None => false
                     end) (stances sided m s).
