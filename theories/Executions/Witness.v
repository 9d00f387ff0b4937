(** The checker for executions under the general statement: robots at rational points of a line.

    A witness is a start, a stem, and a cycle that repeats for ever. The cycle is replayed once, on
    numbers that drift (Drift.v), and so for all laps at a time. The table may be partial: a Look
    that meets no rule refuses the witness. Failure.v proves that acceptance gives [Fails]. *)

From Coq Require Import Bool List QArith.
From Rdvcert Require Import Definitions Rendezvous OwnFrames Schedules Drift.
From Rdvcert Require Export Controls.
Import ListNotations.
Local Open Scope Q_scope.

(** * Witnesses *)

Section Witnesses.
  Context {C : Set}.

  (** All that the adversary decides in one step: the events and the color that each Look sees, or
      the robot that a fault strikes; and where A and B are afterwards. *)
  Inductive deed :=
  | scripted (s : script) (seen : list C) (a b : Q)
  | struck (r : name) (a b : Q).

  (** A robot at the start: its phase, its two colors, and its origin, position and target. *)
  Inductive entrant := enters (e : event) (c n : C) (o p t : Q).

  Record witness := witnessed {
    unit_length : Q;    (* what stands for [delta] *)
    entrant_a : entrant;
    entrant_b : entrant;
    stem_deeds : list deed;
    cycle_deeds : list deed;
    lap_ratio : Q;
    lap_drifts : list (Q * Q)    (* for each step of the cycle, those of its two positions *)
  }.

  (** A robot on the line, in units of [delta]. *)
  Record walker := Walker {
    w_phase : event;
    w_light : C;
    w_next : C;
    w_origin : drifting;
    w_position : drifting;
    w_target : drifting;
    w_life : life;
    w_faulty : bool
  }.
End Witnesses.
Arguments deed : clear implicits.
Arguments entrant : clear implicits.
Arguments witness : clear implicits.
Arguments walker : clear implicits.

Definition scene (C : Set) : Type := memory * (walker C * walker C).

Definition partial_table (C : Set) : Type := C -> C -> by_distance (option (C * order)).

(** A robot's frame on the line: whether its right is the line's, and the unit in which its rules
    count, in units of [delta]. *)
Record outlook := outlook_of { faces_right : bool; counts_in : Q }.

(** [s] is the sign of the way to the other robot. *)
Definition side_for (o : outlook) (s : Q) : side :=
  match Qnum s, faces_right o with
  | Z0, _ => Coincident
  | Zpos _, true | Zneg _, false => OnRight
  | _, _ => OnLeft
  end.

Local Notation "'do' x <- e ; rest" := (match e with Some x => rest | None => None end)
  (at level 200, x pattern, e at level 100, rest at level 200).

Section Checker.
  Context {C : Set} (same : C -> C -> bool) (tables : side -> partial_table C).
  Variables (q : question C) (outlooks : name -> outlook).
  Notation walker := (walker C).
  Notation scene := (scene C).

  Definition has_halted (x : walker) : bool := is_halted q (w_life x, w_faulty x).

  Definition can_be_seen_in (x : walker) (c : C) : bool :=
    existsb (same c) (shows q [c] (w_life x, w_faulty x) (w_phase x) (w_light x) (w_next x)).

  Section Steps.
    Variable ratio : Q.

    (** Where a robot is, given where the adversary wants it if it is under way. *)
    Definition find_at (x : walker) (wish : drifting) : option drifting :=
      match w_phase x with
      | End => if lies_between ratio (w_position x) (w_target x) wish then Some wish else None
      | _ => Some (w_position x)
      end.

    Definition can_stop (o p t stop : drifting) : bool :=
      lies_between ratio p t stop &&
      (coincide stop t ||
       match moving q with
       | Rigid => false
       | NonRigid => at_most ratio (steady 1) (gap o stop) || at_most ratio (steady 1) (gap stop o)
       end).

    (** The entry for a distance that stays within its band in every lap. *)
    Fixpoint in_band {X} (tests : by_distance X) (d : drifting) : option X :=
      match tests with
      | IfBelow t x rest =>
          if below ratio d (steady t) then Some x
          else if at_most ratio (steady t) d then in_band rest d else None
      | IfAtMost t x rest =>
          if at_most ratio d (steady t) then Some x
          else if below ratio (steady t) d then in_band rest d else None
      | Otherwise x => Some x
      end.

    Definition aim (is_faulty : bool) (o : order) (me other : drifting) (s : Q) : drifting :=
      match is_faulty, o with
      | false, Go a b => sum me (sum (times a (gap me other)) (steady (b * s)))
      | _, _ => me
      end.

    Definition play_look (own : outlook) (me other : walker) (seen : C) (wish : drifting) :=
      let 'Walker _ c _ o p _ _ f := me in
      let 'Walker e' c' n' o' _ t' l' f' := other in
      do there <- find_at other wish;
      do s <- heading ratio p there;
      let d := times (s / counts_in own) (gap p there) in
      do entry <- in_band (tables (side_for own s) c seen) d;
      do (n, order) <- entry;
      if can_be_seen_in other seen then
        let l := match order with Stop => Terminating | Go _ _ => Running end in
        let target := aim f order p there (s * counts_in own) in
        Some (Walker Compute c n o p target l f, Walker e' c' n' o' there t' l' f')
      else None.

    (** The first robot of the pair performs its next event. A Look uses up a color of [seen]. *)
    Definition play_event own (after : drifting * drifting) (seen : list C) (me other : walker) :=
      let 'Walker e c n o p t l f := me in
      if has_halted me then Some (seen, (Walker (next_event e) c n o p t l f, other)) else
      match e, seen with
      | Look, [] => None
      | Look, color :: seen =>
          do both <- play_look own me other color (snd after); Some (seen, both)
      | Compute, _ =>
          let l := match l with Running => Running | _ => Terminated end in
          Some (seen, (Walker Begin n n o p t l f, other))
      | Begin, _ => Some (seen, (Walker End c n o p t l f, other))
      | End, _ =>
          let stop := fst after in
          if can_stop o p t stop then Some (seen, (Walker Look c n stop stop stop l f, other))
          else None
      end.

    Fixpoint play_script (s : script) after (seen : list C) (both : walker * walker) :=
      match s with
      | [] => match seen with [] => Some both | _ => None end
      | (r, e) :: rest =>
          let (me, other) := view r both in
          if is_event e (w_phase me) then
            do (seen, both) <- play_event (outlooks r) (view r after) seen me other;
            play_script rest after seen (view r both)
          else None
      end.

    Definition play_fault (wish : drifting) (both : walker * walker) :=
      let '(Walker e c n _ _ _ l f, other) := both in
      do stop <- find_at (fst both) wish;
      match faults q, f, w_faulty other with
      | Crash, false, false => Some (Walker e c c stop stop stop l true, other)
      | Mobility, false, false => Some (Walker e c n stop stop stop l true, other)
      | _, _, _ => None
      end.

    (** The script of a step, and the scene after it. *)
    Definition play_deed (d : deed C) after (now : scene) : option (script * scene) :=
      let (m, both) := now in
      match d with
      | scripted s seen _ _ =>
          do (s, m) <- find (fun offer => listed s [fst offer]) (offered q m);
          do both <- play_script s after seen both;
          Some (s, (m, both))
      | struck r _ _ =>
          do both <- play_fault (fst (view r after)) (view r both); Some ([], (m, view r both))
      end.

    (** Each script with the scene after it, and the last scene. *)
    Fixpoint play (deeds : list (deed C * (drifting * drifting))) (now : scene) :=
      match deeds with
      | [] => Some ([], now)
      | (d, after) :: rest =>
          do (s, now) <- play_deed d after now;
          let (a, b) := snd now in
          if coincide (w_position a) (fst after) && coincide (w_position b) (snd after) then
            do (trace, last) <- play rest now; Some ((s, now) :: trace, last)
          else None
      end.

    (** In every lap, the goal is not reached here. *)
    Definition is_unsettled (now : scene) : bool :=
      let (a, b) := snd now in
      below ratio (w_position a) (w_position b) || below ratio (w_position b) (w_position a) ||
      negb (is_content q (w_life a, w_faulty a) (w_life b, w_faulty b)).
  End Steps.

  (** * The start *)

  Definition is_placed_well (x : walker) : bool :=
    is_life (w_life x) Running && negb (w_faulty x) && coincide (w_position x) (w_origin x) &&
    implb (is_event (w_phase x) Look) (coincide (w_target x) (w_origin x)).

  Definition can_begin (a b : walker) : bool :=
    let looking := is_event (w_phase a) Look && is_event (w_phase b) Look in
    is_placed_well a && is_placed_well b &&
    match apart_by q with
    | Some d => Qle_bool 0 d &&
                (coincide (gap (w_position a) (w_position b)) (steady d) ||
                 coincide (gap (w_position b) (w_position a)) (steady d))
    | None => true
    end &&
    match starting q with
    | AnyColors => looking
    | SameColors => looking && same (w_light a) (w_light b)
    | Colors x y => looking && same (w_light a) x && same (w_light b) y
    | Complete =>
        can_wait (scheduled_by q) A (w_phase a) && can_wait (scheduled_by q) B (w_phase b)
    end.

  (** * The cycle *)

  (** The two differ only in their points, which pass the test. *)
  Definition walkers_match (test : drifting -> drifting -> bool) (x y : walker) : bool :=
    is_event (w_phase x) (w_phase y) && same (w_light x) (w_light y) &&
    same (w_next x) (w_next y) && test (w_origin x) (w_origin y) &&
    test (w_position x) (w_position y) && test (w_target x) (w_target y) &&
    is_life (w_life x) (w_life y) && eqb (w_faulty x) (w_faulty y).

  Definition scenes_match test (x y : scene) : bool :=
    is_memory (fst x) (fst y) && walkers_match test (fst (snd x)) (fst (snd y)) &&
    walkers_match test (snd (snd x)) (snd (snd y)).

  Definition anchor (now : scene) : drifting := w_position (fst (snd now)).

  (** Each lap is fair, passes a scene that is not settled, and ends where the next one begins. *)
  Definition check_laps ratio deeds (knot : scene) : bool :=
    match play ratio deeds knot with
    | Some (trace, last) =>
        let shift := gap (a_lap_later ratio (anchor knot)) (anchor last) in
        negb (Qle_bool ratio 0) && both_act (map fst trace) &&
        existsb (fun step => is_unsettled ratio (snd step)) trace &&
        scenes_match (fun f g => coincide f (sum (a_lap_later ratio g) shift)) last knot
    | None => false
    end.

  (** The scene at which the cycle begins, with the drifts that its first lap shows. *)
  Definition with_drifts (first second : scene) : scene :=
    let shift := fst (anchor second) - fst (anchor first) in
    let point f g := (fst f, Qred (fst g - shift - fst f)) in
    let join x y :=
      let 'Walker e c n o p t l f := x in
      Walker e c n (point o (w_origin y)) (point p (w_position y)) (point t (w_target y)) l f in
    (fst first,
     (join (fst (snd first)) (fst (snd second)), join (snd (snd first)) (snd (snd second)))).

  Section Reading.
    Variable w : witness C.

    Definition in_units (x drift : Q) : drifting := (x / unit_length w, drift / unit_length w).

    Definition entering (x : entrant C) : walker :=
      let 'enters e c n o p t := x in
      Walker e c n (in_units o 0) (in_units p 0) (in_units t 0) Running false.

    Definition drifted (d : deed C) (drift : Q * Q) :=
      let '(scripted _ _ a b | struck _ a b) := d in
      (d, (in_units a (fst drift), in_units b (snd drift))).

    Definition check_framed_witness : bool :=
      let (a, b) := (entering (entrant_a w), entering (entrant_b w)) in
      let once deeds := play 1 (map (fun d => drifted d (0, 0)) deeds) in
      let laps := map (fun x => drifted (fst x) (snd x)) (combine (cycle_deeds w) (lap_drifts w)) in
      negb (Qle_bool (unit_length w) 0) && can_begin a b &&
      match once (stem_deeds w) ((0, (0, 0))%nat, (a, b)) with
      | Some (_, first) =>
          match once (cycle_deeds w) first with
          | Some (_, second) =>
              let knot := with_drifts first second in
              Nat.eqb (length (cycle_deeds w)) (length (lap_drifts w)) &&
              check_laps (lap_ratio w) laps knot
          | None => false
          end
      | None => false
      end.
  End Reading.
End Checker.

Definition check_witness {C : Set} same (table : partial_table C) (q : question C) :=
  check_framed_witness same (fun _ => table) q (fun _ => outlook_of true 1).

Definition can_count (m : measure) (o : outlook) : bool :=
  match m with
  | InDelta => Qeq_bool (counts_in o) 1
  | InOwnUnit => negb (Qle_bool (counts_in o) 0)
  end.

Definition check_in_frames {C : Set} same m tables s (q : question C) (a b : outlook) w : bool :=
  can_count m a && can_count m b &&
  match s with CommonSides => eqb (faces_right a) (faces_right b) | PrivateSides => true end &&
  check_framed_witness same tables q (fun r => fst (view r (a, b))) w.
