(** The general statement: robots that measure distance, make any move and may terminate, against
    schedulers that remember, and faults.

    From Definitions.v it takes the plane, the events and scripts of the twelve schedulers,
    fairness, the record [robot], the kinds of start and [meet]. A theorem [Solves ...] or
    [Fails ...] mentions nothing else but Coq's standard library and the algorithm.

    FairRuns.v shows that there are fair runs, and Agreement.v that this file and
    Definitions.v say the same of algorithms with three moves. *)

From Coq Require Import Bool List QArith_base Rdefinitions RIneq.
From Rdvcert Require Import Definitions.
Import ListNotations.
Local Open Scope R_scope.

(** * Protocols *)

(** A length is measured toward the other robot: a negative one leads away. *)
Inductive action := Move (length : R) | Terminate.

(** The decision takes the robot's color, the color it sees, and the distance. Distances and lengths
    are in units of [delta]. *)
Record protocol := Protocol {
  hue : Set;
  some_hue : hue;
  decision : hue -> hue -> R -> hue * action
}.

(** A table is a protocol in which the first test that the distance [d] passes gives the order.
    [Go a b] moves by [a * d + b]. *)
Inductive order := Go (a b : Q) | Stop.

Inductive by_distance (X : Type) :=
| IfBelow (t : Q) (x : X) (rest : by_distance X)
| IfAtMost (t : Q) (x : X) (rest : by_distance X)
| Otherwise (x : X).
Arguments IfBelow {X}.
Arguments IfAtMost {X}.
Arguments Otherwise {X}.

Fixpoint at_distance {X} (tests : by_distance X) (d : R) : X :=
  match tests with
  | IfBelow t x rest => if Rlt_dec d (Q2R t) then x else at_distance rest d
  | IfAtMost t x rest => if Rle_dec d (Q2R t) then x else at_distance rest d
  | Otherwise x => x
  end.

Definition obey (o : order) (d : R) : action :=
  match o with Go a b => Move (Q2R a * d + Q2R b) | Stop => Terminate end.

Definition tabulated {C : Set} (some : C) (rules : C -> C -> by_distance (C * order)) : protocol :=
  Protocol C some (fun me other d => let (c, o) := at_distance (rules me other) d in (c, obey o d)).

(** * Schedulers that remember *)

(** In each state, the scripts on offer, each with the state after it. The first state is 0. *)
Record automaton := Automaton { offers : nat -> list (script * nat); register : lights }.

Definition memoryless (s : scheduler) : automaton :=
  Automaton (fun _ => map (fun x => (x, 0%nat)) (scripts s)) (lights_of s).

Definition whole_cycle (r : name) : script := map (pair r) [Look; Compute; Begin; End].

(** In state 1 it is A's turn, and in state 2 B's. *)
Definition in_turns (state : nat) : list (script * nat) :=
  match state with
  | 0 => [(whole_cycle A, 2); (whole_cycle B, 1)]
  | 1 => [(whole_cycle A, 2)]
  | _ => [(whole_cycle B, 1)]
  end%nat.

Definition RoundRobin : automaton := Automaton in_turns Atomic.

Definition Rsynch : automaton :=
  Automaton
    (fun state => match state with 0 => [(joint_round, 0)] | _ => [] end ++ in_turns state)%nat
    Atomic.

(** * Questions *)

(** A crashed robot does nothing. One with a mobility fault still looks and changes color. *)
Inductive fault := NoFaults | Crash | Mobility.

Inductive objective := Gather | GatherAndTerminate.

Record question (C : Set) := Question {
  scheduled_by : automaton;
  moving : moves;
  starting : start C;
  bound : option nat;    (* how many times in a row one robot may Look *)
  faults : fault;
  wanted : objective;
  apart_by : option Q    (* the distance at the start, in units of [delta]; [None] for every one *)
}.
Arguments Question {C}.
Arguments scheduled_by {C}.
Arguments moving {C}.
Arguments starting {C}.
Arguments bound {C}.
Arguments faults {C}.
Arguments wanted {C}.
Arguments apart_by {C}.

(** The automaton's state, and how many times in a row A and B have looked. *)
Definition memory : Type := nat * (nat * nat).

Definition looks_in (r : name) (s : script) : bool :=
  existsb (fun x => match r, x with A, (A, Look) | B, (B, Look) => true | _, _ => false end) s.

(** A joint Look ends the row. *)
Definition rows_after (s : script) (rows : nat * nat) : nat * nat :=
  match looks_in A s, looks_in B s with
  | true, true => (0, 0)
  | true, false => (S (fst rows), 0)
  | false, true => (0, S (snd rows))
  | false, false => rows
  end%nat.

(** The scripts that may come next. Without a bound, Looks are not counted. *)
Definition offered {C} (q : question C) (m : memory) : list (script * memory) :=
  flat_map (fun '(s, state) =>
              match bound q with
              | None => [(s, (state, snd m))]
              | Some k => let (a, b) := rows_after s (snd m) in
                          if Nat.leb a k && Nat.leb b k then [(s, (state, (a, b)))] else []
              end)
    (offers (scheduled_by q) (fst m)).

(** * Robots *)

(** A robot is [Terminating] from the Look at which it decides so until it has shown its color. *)
Inductive life := Running | Terminating | Terminated.

Record agent (C : Set) := Agent { machine : robot C; life_of : life; faulty : bool }.
Arguments Agent {C}.
Arguments machine {C}.
Arguments life_of {C}.
Arguments faulty {C}.

Definition world (C : Set) : Type := memory * (agent C * agent C).

Definition next_event (e : event) : event :=
  match e with Look => Compute | Compute => Begin | Begin => End | End => Look end.

Section Steps.
  Variables (pr : protocol) (q : question (hue pr)) (delta : R).
  Notation agent := (agent (hue pr)).
  Notation robot := (robot (hue pr)).

  (** The points are [d] times [delta] apart. *)
  Definition at_a_distance (p p' : point) (d : R) : Prop :=
    0 <= d /\ squared_distance p p' = (d * delta) * (d * delta).

  (** The robot has terminated or crashed. *)
  Definition halted (x : agent) : bool :=
    match life_of x, faults q with
    | Terminated, _ => true
    | _, Crash => faulty x
    | _, _ => false
    end.

  (** Between Begin and End, a robot may be found anywhere on what remains of its way. *)
  Definition found_at (r : robot) (p : point) : Prop :=
    match phase r with
    | End => on_segment (position r) (target r) p
    | _ => p = position r
    end.

  (** Between Look and Compute, a regular light may already show the next color, and a safe light
      may show any color. The light of a halted robot is steady. *)
  Definition seen_in (x : agent) (c : hue pr) : Prop :=
    match halted x, phase (machine x), register (scheduled_by q) with
    | false, Compute, Regular => c = light (machine x) \/ c = next (machine x)
    | false, Compute, Safe => True
    | _, _, _ => c = light (machine x)
    end.

  (** A move ends at its target or, if moves are not rigid, at least [delta] from its origin. *)
  Definition stops_at (r : robot) (p : point) : Prop :=
    on_segment (position r) (target r) p /\
    (p = target r \/ moving q = NonRigid /\ delta * delta <= squared_distance (origin r) p).

  (** A faulty robot stays. So does one that sees the other at its own position, as [along p p] is
      [p] at any fraction. *)
  Definition aimed_at (is_faulty : bool) (a : action) (me other : point) (d : R) : point :=
    match is_faulty, a with false, Move l => along me other (l / d) | _, _ => me end.

  (** The first robot of the pair, which has not halted, performs an event. *)
  Inductive works : event -> agent * agent -> agent * agent -> Prop :=
  | works_look c n o p t l f other there seen d c' a :
      found_at (machine other) there ->
      seen_in other seen ->
      at_a_distance p there d ->
      decision pr c seen d = (c', a) ->
      works Look
        (Agent (Robot Look c n o p t) l f, other)
        (Agent (Robot Compute c c' o p (aimed_at f a p there d))
           (match a with Terminate => Terminating | Move _ => Running end) f,
         let r := machine other in
         Agent (Robot (phase r) (light r) (next r) (origin r) there (target r))
           (life_of other) (faulty other))
  | works_compute c n o p t l f other :
      works Compute
        (Agent (Robot Compute c n o p t) l f, other)
        (Agent (Robot Begin n n o p t) (match l with Running => Running | _ => Terminated end) f,
         other)
  | works_begin c n o p t l f other :
      works Begin
        (Agent (Robot Begin c n o p t) l f, other) (Agent (Robot End c n o p t) l f, other)
  | works_end c n o p t l f other stop :
      stops_at (Robot End c n o p t) stop ->
      works End
        (Agent (Robot End c n o p t) l f, other) (Agent (Robot Look c n stop stop stop) l f, other).

  (** A halted robot is still scheduled, and its events are empty. So fairness asks nothing new. *)
  Inductive idles : event -> agent * agent -> agent * agent -> Prop :=
  | idles_through e c n o p t l f other :
      idles e
        (Agent (Robot e c n o p t) l f, other) (Agent (Robot (next_event e) c n o p t) l f, other).

  Definition does (e : event) (before after : agent * agent) : Prop :=
    if halted (fst before) then idles e before after else works e before after.

  Fixpoint runs (s : script) (before after : agent * agent) : Prop :=
    match s with
    | [] => after = before
    | (r, e) :: rest => exists c, does e (view r before) (view r c) /\ runs rest c after
    end.

  (** A fault strikes the first robot of the pair, if it has struck neither. The robot stops where
      it is, however short its way was. A crash also drops a color that is not shown yet. *)
  Inductive strikes : agent * agent -> agent * agent -> Prop :=
  | strikes_at e c n o p t l other stop :
      faults q <> NoFaults ->
      faulty other = false ->
      found_at (Robot e c n o p t) stop ->
      strikes
        (Agent (Robot e c n o p t) l false, other)
        (Agent (Robot e c (match faults q with Crash => c | _ => n end) stop stop stop) l true,
         other).

  (** The step of a fault has the empty script. *)
  Inductive advances : world (hue pr) -> script -> world (hue pr) -> Prop :=
  | by_script m s m' c c' : In (s, m') (offered q m) -> runs s c c' -> advances (m, c) s (m', c')
  | by_fault m r c c' : strikes (view r c) (view r c') -> advances (m, c) [] (m, c').

  (** * Starts *)

  (** The phases in which the scheduler can find a robot. *)
  Definition may_wait (r : name) (e : event) : Prop :=
    In (Some e) (map (fun x => first_event r (fst x)) (offers (scheduled_by q) 0)).

  Definition begins (w : world (hue pr)) : Prop :=
    exists a b,
      w = ((0, (0, 0))%nat, (Agent a Running false, Agent b Running false)) /\
      placed a /\ placed b /\
      match apart_by q with
      | Some d => at_a_distance (position a) (position b) (Q2R d)
      | None => True
      end /\
      match starting q with
      | AnyColors => phase a = Look /\ phase b = Look
      | SameColors => phase a = Look /\ phase b = Look /\ light a = light b
      | Colors x y => phase a = Look /\ phase b = Look /\ light a = x /\ light b = y
      | Complete => may_wait A (phase a) /\ may_wait B (phase b)
      end.

  (** * Success *)

  Definition fair_run (schedule : nat -> script) (w : nat -> world (hue pr)) : Prop :=
    begins (w 0%nat) /\ (forall n, advances (w n) (schedule n) (w (S n))) /\ fair schedule.

  (** From some step on both stand at one point and, if that is wanted, both have halted. *)
  Definition succeeds (w : nat -> world (hue pr)) : Prop :=
    meet (fun n => (machine (fst (snd (w n))), machine (snd (snd (w n))))) /\
    (wanted q = GatherAndTerminate ->
     exists n, halted (fst (snd (w n))) = true /\ halted (snd (snd (w n))) = true).
End Steps.

(** For every [delta], every fair run succeeds. *)
Definition Solves (pr : protocol) (q : question (hue pr)) : Prop :=
  forall delta schedule w, 0 < delta -> fair_run pr q delta schedule w -> succeeds pr q w.

(** For every [delta], some fair run does not. *)
Definition Fails (pr : protocol) (q : question (hue pr)) : Prop :=
  forall delta, 0 < delta -> exists schedule w, fair_run pr q delta schedule w /\ ~ succeeds pr q w.
