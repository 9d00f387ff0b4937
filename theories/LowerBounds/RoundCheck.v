(** The checker of lower bounds for any fraction: a case analysis over families of tables.

    A lasso is played on polynomials. It defeats the tables of a family for which none of its
    factors is 0, and opens a case for each factor. Rounds.v and FractionBounds.v prove the checker
    right. *)

From Coq Require Import Arith Bool List QArith_base.
From Rdvcert Require Import Definitions Rendezvous Schedules Witness Exhaustion.
From Rdvcert Require Import Polynomials Families.
Import ListNotations.

(** A step with the color that each Look sees, a fault, or the end of a round. *)
Inductive beat := step (s : script) (seen : list nat) | fault_of (r : name) | rest.

(** An unknown equals a term. *)
Definition equation : Type := positive * term.

Record lasso := Lasso {
  first_colors : nat * nat;
  first_gathered : bool;
  stem_beats : list beat;
  cycle_beats : list beat;
  exceptions : list equation;
  products : list product
}.

Inductive argument := by_split (g : guard) | by_lasso (l : lasso) | by_execution (w : witness nat).

(** A robot's phase, its two colors, its life, and whether it is faulty. *)
Definition mind : Type := event * nat * nat * life * bool.

(** A robot in symbols. Its moves are whole, and it is seen where they start. *)
Record token := Token { mind_of : mind; stands : term; heads_for : term }.

Definition layout : Type := memory * (token * token).

Definition at_rest (m : memory) (a b : mind) (gathered : bool) : layout :=
  let there := Num (if gathered then 0 else 1) in
  (m, (Token a (Num 0) (Num 0), Token b there there)).

Definition mind_eq_dec (x y : mind) : {x = y} + {x <> y}.
Proof. repeat decide equality. Defined.

Definition scripts_of : list beat -> list script :=
  flat_map (fun b => match b with step s _ => [s] | fault_of _ => [[]] | rest => [] end).

Definition factors_of (l : lasso) : list term :=
  map (fun '(i, value) => Minus (Var i) value) (exceptions l).

Local Notation "'do' x <- e ; rest" := (match e with Some x => rest | None => None end)
  (at level 200, x pattern, e at level 100, rest at level 200, only parsing).

Section Lasso.
  Variables (q : question nat) (f : family) (l : lasso).

  Definition place_of (a b : token) : option bool :=
    coincidence (factors_of l) (products l) (stands a) (stands b).

  Definition is_idle (x : token) : bool := let '(_, v, hit) := mind_of x in is_halted q (v, hit).

  Definition may_look (x : token) (seen : nat) : bool :=
    let '(e, c, n, v, hit) := mind_of x in existsb (Nat.eqb seen) (shows q [seen] (v, hit) e c n).

  (** The first token after its next event, which must be [e]. A Look uses up a color of [seen]. *)
  Definition token_event (e : event) (seen : list nat) (me other : token) :=
    let 'Token (due, c, n, v, hit) p t := me in
    if negb (is_event due e) then None else
    if is_idle me then Some (seen, Token (next_event e, c, n, v, hit) p t) else
    match e, seen with
    | Look, [] => None
    | Look, color :: seen =>
        do (n, m) <- rule_of f c color (place_of me other);
        let t := match hit, m with
                 | false, Some x => Plus p (Times x (Minus (stands other) p))
                 | _, _ => p
                 end in
        if may_look other color
        then Some (seen, Token (Compute, c, n, if m then Running else Terminating, hit) p t)
        else None
    | Compute, _ =>
        Some (seen, Token (Begin, n, n, match v with Running => v | _ => Terminated end, hit) p t)
    | Begin, _ => Some (seen, Token (End, c, n, v, hit) p t)
    | End, _ => Some (seen, Token (Look, c, n, v, hit) t t)
    end.

  Fixpoint token_script (s : script) (seen : list nat) (tokens : token * token) :=
    match s with
    | [] => if seen then Some tokens else None
    | (r, e) :: s =>
        let (me, other) := view r tokens in
        do (seen, later) <- token_event e seen me other; token_script s seen (view r (later, other))
    end.

  Definition token_fault (tokens : token * token) : option (token * token) :=
    let '(Token (e, c, n, v, hit) p _, other) := tokens in
    match faults q, hit || snd (mind_of other) with
    | Crash, false => Some (Token (e, c, c, v, true) p p, other)
    | Mobility, false => Some (Token (e, c, n, v, true) p p, other)
    | _, _ => None
    end.

  (** After a round the positions are measured anew, so that the polynomials stay small. *)
  Definition play_beat (b : beat) (now : layout) : option layout :=
    let (m, tokens) := now in
    match b with
    | step s seen =>
        do (_, m) <- find (fun offer => listed s [fst offer]) (offered q m);
        do tokens <- token_script s seen tokens; Some (m, tokens)
    | fault_of r => do tokens <- token_fault (view r tokens); Some (m, view r tokens)
    | rest =>
        let (a, b) := tokens in
        if same_term (heads_for a) (stands a) && same_term (heads_for b) (stands b)
        then option_map (at_rest m (mind_of a) (mind_of b)) (place_of a b) else None
    end.

  Fixpoint play_beats (beats : list beat) (now : layout) : option layout :=
    match beats with
    | [] => Some now
    | b :: beats => do now <- play_beat b now; play_beats beats now
    end.

  Definition same_token (x y : token) : bool :=
    decided mind_eq_dec (mind_of x) (mind_of y) &&
    same_term (stands x) (stands y) && same_term (heads_for x) (heads_for y).

  Definition misses_the_goal (a b : token) : bool :=
    match place_of a b, wanted q with
    | Some false, _ => true
    | _, GatherAndTerminate => negb (is_idle a && is_idle b)
    | _, Gather => false
    end.

  Definition may_start : bool :=
    let (a, b) := first_colors l in
    match apart_by q, starting q with
    | Some _, _ => false
    | _, AnyColors => true
    | _, SameColors => a =? b
    | _, Colors x y => (a =? x) && (b =? y)
    | _, Complete => can_wait (scheduled_by q) A Look && can_wait (scheduled_by q) B Look
    end.

  Definition first_layout : layout :=
    let ready c := (Look, c, c, Running, false) in
    let both_ready := each ready (first_colors l) in
    at_rest no_memory (fst both_ready) (snd both_ready) (first_gathered l).

  Definition closes (knot : layout) : bool :=
    match knot, play_beats (cycle_beats l) knot with
    | (m, (a, b)), Some (m', (a', b')) =>
        is_memory m' m && same_token a' a && same_token b' b &&
        both_act (scripts_of (cycle_beats l)) && misses_the_goal a b
    | _, None => false
    end.

  Definition check_lasso : bool :=
    match play_beats (stem_beats l) first_layout with
    | Some knot => may_start && closes knot
    | None => false
    end.
End Lasso.

Section Analysis.
  Variables (sp : space) (q : question nat).

  Definition solved (e : equation) : family -> family :=
    rewritten (fun i => if Pos.eqb i (fst e) then snd e else Var i).

  (** Whether the argument holds, and the cases that it opens. *)
  Definition argue (a : argument) (f : family) : bool * list family :=
    match a with
    | by_split g => (is_guard_of sp g, split_family sp (starting q) g f)
    | by_lasso l => (check_lasso q f l, map (fun e => solved e f) (exceptions l))
    | by_execution w => (check_witness Nat.eqb (exact_rules f) q w, [])
    end.

  Fixpoint settles (arguments : list argument) (waiting : list family) : bool :=
    match arguments, waiting with
    | [], [] => true
    | a :: arguments, f :: waiting =>
        let (holds, opened) := argue a f in holds && settles arguments (opened ++ waiting)
    | _, _ => false
    end.

  Definition check_analysis (arguments : list argument) : bool :=
    match starting q with Colors a b => (a <? size sp) && (b <? size sp) | _ => true end &&
    settles arguments [[]].
End Analysis.
