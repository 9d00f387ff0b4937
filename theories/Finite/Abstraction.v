(** What the two abstractions share: states, lights, phases and schedulers. Only motion differs. *)

From Coq Require Import Bool List NArith.
From Rdvcert Require Import Definitions Schedules System.
Import ListNotations.

(** The colors of an algorithm, listed and numbered. *)
Record palette (C : Set) := {
  all_colors : list C;
  number : C -> N;
  numbered : forall c, nth_error all_colors (N.to_nat (number c)) = Some c
}.
Arguments all_colors {C}.
Arguments number {C}.
Arguments numbered {C}.

Lemma in_palette {C} (pal : palette C) c : In c (all_colors pal).
Proof. exact (nth_error_In _ _ (numbered pal c)). Qed.

Inductive flag := Same | Apart | Near | Far.

Inductive pending := Stay | Half | Other | StaleHalf | StaleOther | Miss.

Definition exact_move (m : move) : pending :=
  match m with STAY => Stay | M2H => Half | M2O => Other end.

Definition is_same (f : flag) : bool := match f with Same => true | _ => false end.

Definition is_stay (p : pending) : bool := match p with Stay => true | _ => false end.

(** An abstract robot. Outside phase Compute, its next color is the one it shows. *)
Record sketch (C : Set) := Sketch { stage : event; shown : C; upcoming : C; plan : pending }.
Arguments Sketch {C}.
Arguments stage {C}.
Arguments shown {C}.
Arguments upcoming {C}.
Arguments plan {C}.

Definition state (C : Set) : Type := flag * (sketch C * sketch C).

(** The move that is under way. *)
Definition motion {C} (r : sketch C) : pending := match stage r with End => plan r | _ => Stay end.

Record abstraction := {
  start_flags : list flag;
  (* What stands for the arbitrary target of a complete start. *)
  start_plans : list pending;
  (* The answers to "am I gathered?", given the other robot's motion. *)
  sightings : flag -> pending -> list bool;
  (* The pending move, given the rule's move, that answer, and the other robot's motion. *)
  planned : move -> bool -> pending -> pending;
  (* Given my pending move and the other's: the marks, the flag and the other's move after End. *)
  arrivals : flag -> pending -> pending -> list (marks * flag * pending)
}.

(** * Keys: each field of a state in a prefix-free code *)

Fixpoint push (p rest : positive) : positive :=
  match p with
  | xH => rest~0
  | xO p => (push p rest)~0~1
  | xI p => (push p rest)~1~1
  end%positive.

Lemma push_injective p : forall p' r r', push p r = push p' r' -> p = p' /\ r = r'.
Proof.
  induction p as [p IH|p IH|]; intros [p'|p'|] r r' [= H]; auto; now apply IH in H as [-> ->].
Qed.

Definition flag_key (f : flag) : positive :=
  match f with Same => 1 | Apart => 2 | Near => 3 | Far => 4 end.

Definition event_key (e : event) : positive :=
  match e with Look => 1 | Compute => 2 | Begin => 3 | End => 4 end.

Definition pending_key (p : pending) : positive :=
  match p with
  | Stay => 1 | Half => 2 | Other => 3 | StaleHalf => 4 | StaleOther => 5 | Miss => 6
  end.

Section Keys.
  Context {C : Set} (pal : palette C).

  Definition color_key (c : C) : positive := N.succ_pos (number pal c).

  Definition push_sketch (r : sketch C) (rest : positive) : positive :=
    push (event_key (stage r))
      (push (color_key (shown r))
        (push (color_key (upcoming r)) (push (pending_key (plan r)) rest))).

  Definition state_key (x : state C) : positive :=
    push_sketch (fst (snd x)) (push_sketch (snd (snd x)) (flag_key (fst x))).

  Lemma color_key_injective c c' : color_key c = color_key c' -> c = c'.
  Proof.
    intros H%(f_equal Pos.pred_N). unfold color_key in H. rewrite !N.pos_pred_succ in H.
    generalize (numbered pal c). rewrite H, numbered. congruence.
  Qed.

  Definition same_color (c c' : C) : bool := (color_key c =? color_key c')%positive.

  Lemma same_color_eq c c' : same_color c c' = true -> c = c'.
  Proof. intros H%Pos.eqb_eq. now apply color_key_injective. Qed.

  Lemma push_sketch_injective r r' rest rest' :
    push_sketch r rest = push_sketch r' rest' -> r = r' /\ rest = rest'.
  Proof.
    destruct r as [e c n p], r' as [e' c' n' p']. unfold push_sketch.
    cbn [stage shown upcoming plan].
    intros [He H]%push_injective. apply push_injective in H as [->%color_key_injective H].
    apply push_injective in H as [->%color_key_injective [Hp ->]%push_injective].
    split; [f_equal | reflexivity]; [now destruct e, e' | now destruct p, p'].
  Qed.

  Lemma state_key_injective x y : state_key x = state_key y -> x = y.
  Proof.
    destruct x as [f [a b]], y as [f' [a' b']]. unfold state_key. cbn [fst snd].
    intros [-> [-> H]%push_sketch_injective]%push_sketch_injective. now destruct f, f'.
  Qed.
End Keys.

(** * The transition system *)

Definition view_state {C} (r : name) (x : state C) : state C := (fst x, view r (snd x)).

Section System.
  Variables (abs : abstraction) (alg : algorithm) (pal : palette (color alg)) (sched : scheduler).
  Notation sketch := (sketch (color alg)).
  Notation state := (state (color alg)).

  Definition visible (r : sketch) : list (color alg) :=
    match stage r, lights_of sched with
    | Compute, Regular => [shown r; upcoming r]
    | Compute, Safe => all_colors pal
    | _, _ => [shown r]
    end.

  (** The first robot of the pair performs its next event. *)
  Definition abstract_act (x : state) : list (marks * state) :=
    let '(f, (me, other)) := x in
    match stage me with
    | Look =>
        map (fun '(seen, together) =>
               let (c, m) := rule alg (shown me) seen together in
               let p := planned abs m together (motion other) in
               (unmarked, (f, (Sketch Compute (shown me) c p, other))))
          (list_prod (visible other) (sightings abs f (motion other)))
    | Compute => [(unmarked, (f, (Sketch Begin (upcoming me) (upcoming me) (plan me), other)))]
    | Begin => [(unmarked, (f, (Sketch End (shown me) (shown me) (plan me), other)))]
    | End =>
        map (fun '(m, f', p) =>
               (m, (f', (Sketch Look (shown me) (shown me) Stay,
                         Sketch (stage other) (shown other) (upcoming other) p))))
          (arrivals abs f (plan me) (plan other))
    end.

  Definition abstract_script : script -> state -> list (marks * state) :=
    outcomes unmarked (fun _ => union) view_state (fun x => stage (fst (snd x)))
      (fun _ => abstract_act).

  Definition rests (r : name) (e : event) : bool :=
    existsb (fun s => match first_event r s with Some e' => is_event e' e | None => false end)
      (scripts sched).

  Definition idle (c : color alg) : sketch := Sketch Look c c Stay.

  Definition sketches_in (e : event) (c : color alg) : list sketch :=
    match e with
    | Look => [idle c]
    | Compute => flat_map (fun n => map (Sketch e c n) (start_plans abs)) (all_colors pal)
    | _ => map (Sketch e c c) (start_plans abs)
    end.

  Definition any_sketch (waits : event -> bool) : list sketch :=
    flat_map (fun e => flat_map (sketches_in e) (all_colors pal))
      (filter waits [Look; Compute; Begin; End]).

  (** [waits] tells in which phases the scheduler can find each robot. *)
  Definition start_pairs waits (st : start (color alg)) : list (sketch * sketch) :=
    match st with
    | AnyColors => list_prod (map idle (all_colors pal)) (map idle (all_colors pal))
    | SameColors => map (fun c => (idle c, idle c)) (all_colors pal)
    | Colors a b => [(idle a, idle b)]
    | Complete => list_prod (any_sketch (waits A)) (any_sketch (waits B))
    end.

  Definition is_gathered (x : state) : bool :=
    let '(f, (a, b)) := x in is_same f && is_stay (plan a) && is_stay (plan b).

  Definition system_of (st : start (color alg)) : system state := {|
    initial := list_prod (start_flags abs) (start_pairs rests st);
    allowed := scripts sched;
    successors := abstract_script;
    gathered := is_gathered;
    key := state_key pal;
    key_injective := state_key_injective pal
  |}.
End System.
