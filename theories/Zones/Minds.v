(** What a step does to lights, phases, faults and the scheduler's memory.

    This is all of a world but the robots' whereabouts. A step leaves those to a list of stages. *)

From Coq Require Import Bool List QArith.
From Rdvcert Require Import Definitions Rendezvous OwnFrames Schedules Controls Bands Line.
Import ListNotations.

(** Unless it is about to Compute, a robot's coming color is the one that it shows. *)
Record mind (C : Set) := Mind { due : event; lit : C; coming : C; living : life; stricken : bool }.
Arguments Mind {C}.
Arguments due {C}.
Arguments lit {C}.
Arguments coming {C}.
Arguments living {C}.
Arguments stricken {C}.

Definition status_in {C} (m : mind C) : status := (living m, stricken m).

Definition control (C : Set) : Type := memory * (mind C * mind C).

Section Turns.
  Context {C : Set} (colors : list C) (rules : C -> C -> side -> by_distance (C * order)).
  Variables (q : question C) (thresholds : list Q).
  (** Whether a robot's right is the line's; [None] if the rules test no side. *)
  Variable facings : name -> option bool.
  Notation mind := (mind C).

  Definition idle (m : mind) : bool := is_halted q (status_in m).

  Definition visible (m : mind) : list C := shows q colors (status_in m) (due m) (lit m) (coming m).

  Definition passing (phase : event) : stages :=
    match phase with End => [(A, Passing)] | _ => [] end.

  (** What a Look may find: the stage, the side, and the band unless the robots are together. *)
  Definition sights (faces : option bool) : list (deed * side * option band) :=
    (Seeing None, Coincident, None) ::
    flat_map (fun b =>
      match faces with
      | None => [(Seeing (Some b), Coincident, Some b)]
      | Some k => [(Sighting k b, OnRight, Some b); (Sighting (negb k) b, OnLeft, Some b)]
      end) (bands 0 thresholds).

  Definition band_of (sight : option band) : band :=
    match sight with Some b => b | None => Exactly 0 end.

  Definition aiming (sight : option band) (is_faulty : bool) (o : order) : deed :=
    match sight, is_faulty, o with
    | Some _, false, Go a b => if Qeq_bool a 0 && Qeq_bool b 0 then Staying else Aiming a b
    | _, _, _ => Staying
    end.

  Definition look_turn (me other : mind) (seeing : deed) (sight : option band) (answer : C * order)
      : mind * stages :=
    let (c, o) := answer in
    (Mind Compute (lit me) c (match o with Stop => Terminating | _ => Running end) (stricken me),
     cast B (passing (due other)) ++ [(A, seeing); (A, aiming sight (stricken me) o)]).

  (** The ways in which a robot may perform its next event. The stages call it A. *)
  Definition event_turns (faces : option bool) (me other : mind) : list (mind * stages) :=
    let onward c l := Mind (next_event (due me)) c c l (stricken me) in
    if idle me then [(onward (lit me) (living me), [])]
    else match due me with
    | Look =>
      flat_map (fun seen =>
        flat_map (fun '(seeing, s, sight) =>
          map (look_turn me other seeing sight) (answers (rules (lit me) seen s) (band_of sight)))
          (sights faces))
        (visible other)
    | Compute =>
      [(onward (coming me) (match living me with Running => Running | _ => Terminated end), [])]
    | Begin => [(onward (lit me) (living me), [])]
    | End => [(onward (lit me) (living me), [(A, Arriving)])]
    end.

  Definition script_turns : script -> mind * mind -> list (stages * (mind * mind)) :=
    outcomes [] (fun r first later => cast r first ++ later) view (fun minds => due (fst minds))
      (fun r '(me, other) =>
         map (fun x => (snd x, (fst x, other))) (event_turns (facings r) me other)).

  Definition struck (m : mind) : mind :=
    Mind (due m) (lit m) (match faults q with Crash => lit m | _ => coming m end) (living m) true.

  Definition fault_turns (r : name) (minds : mind * mind) : list (stages * (mind * mind)) :=
    let (me, other) := view r minds in
    match faults q, stricken me || stricken other with
    | NoFaults, _ | _, true => []
    | _, false => [(cast r (passing (due me) ++ [(A, Staying)]), view r (struck me, other))]
    end.

  (** Each way to take a step: its script, the control after it, and its stages. *)
  Definition turns (c : control C) : list (script * control C * stages) :=
    let taking s m := map (fun x => (s, (m, snd x), fst x)) in
    flat_map (fun offer => taking (fst offer) (snd offer) (script_turns (fst offer) (snd c)))
      (offered q (fst c)) ++
    flat_map (fun r => taking [] (fst c) (fault_turns r (snd c))) [A; B].

  Definition satisfied (c : control C) : bool :=
    is_content q (status_in (fst (snd c))) (status_in (snd (snd c))).

  (** * Starts *)

  (** A robot that starts in mid-cycle may have a target off the line. *)
  Definition starts_on_a_line : bool :=
    match starting q with
    | Complete => let waits := can_wait (scheduled_by q) in
                  forallb (fun e => negb (waits A e || waits B e)) [Compute; Begin; End]
    | _ => true
    end.

  Definition first_colors : list (C * C) :=
    match starting q with
    | Colors a b => [(a, b)]
    | SameColors => map (fun c => (c, c)) colors
    | _ => list_prod colors colors
    end.

  Definition first_control (shown : C * C) : control C :=
    let fresh c := Mind Look c c Running false in
    ((0, (0, 0))%nat, (fresh (fst shown), fresh (snd shown))).
End Turns.
