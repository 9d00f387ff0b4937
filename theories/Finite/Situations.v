(** The sound abstraction with a scheduler's memory, a bound, faults and termination.

    What happens to the flag and the pending moves is as in Sound.v. It covers every distance at
    the start, even if the question names one. *)

From Coq Require Import Arith Bool List PArith Pnat.
From Rdvcert Require Import Definitions Rendezvous Schedules System Abstraction Sound.
From Rdvcert Require Export Controls.
Import ListNotations.

Definition scene (C : Set) : Type := (status * status) * state C.

Definition situation (C : Set) : Type := memory * scene C.

Definition all_running {C} (x : state C) : scene C := ((Running, false), (Running, false), x).

Definition view_scene {C} (r : name) (x : scene C) : scene C :=
  (view r (fst x), view_state r (snd x)).

(** * Keys *)

Definition status_key (s : status) : positive :=
  let k := match fst s with Running => 1 | Terminating => 2 | Terminated => 3 end%positive in
  if snd s then xI k else xO k.

Lemma status_key_injective s s' : status_key s = status_key s' -> s = s'.
Proof. now destruct s as [[] []], s' as [[] []]. Qed.

Definition situation_key {C} (pal : palette C) (x : situation C) : positive :=
  let '((n, (a, b)), ((s, s'), y)) := x in
  push (Pos.of_succ_nat n) (push (Pos.of_succ_nat a) (push (Pos.of_succ_nat b)
    (push (status_key s) (push (status_key s') (state_key pal y))))).

Lemma situation_key_injective {C} (pal : palette C) x y :
  situation_key pal x = situation_key pal y -> x = y.
Proof.
  destruct x as [[? []] [[]]], y as [[? []] [[]]]. unfold situation_key. intros H.
  do 3 apply push_injective in H as [->%SuccNat2Pos.inj H].
  do 2 apply push_injective in H as [->%status_key_injective H].
  now apply state_key_injective in H as ->.
Qed.

(** * The transition system *)

(** The automaton never leaves the states below [size]. *)
Definition has_size (a : automaton) (size : nat) : bool :=
  (0 <? size) && forallb (fun x => snd x <? size) (flat_map (offers a) (seq 0 size)).

Section System.
  (** [stops] tells where the robot terminates in place of the move of [alg]. *)
  Variables (alg : algorithm) (stops : color alg -> color alg -> bool -> bool).
  Variables (pal : palette (color alg)) (q : question (color alg)).
  Let abs := sound (moving q).
  Notation scene := (scene (color alg)).
  Notation situation := (situation (color alg)).

  Definition status_after (e : event) (s : status) : status :=
    match e, fst s with Compute, Terminating => (Terminated, snd s) | _, _ => s end.

  (** The first robot of the pair performs its next event. Only a Look depends on the scheduler. *)
  Definition scene_act (x : scene) : list (marks * scene) :=
    let '((mine, yours), (f, (me, other))) := x in
    if is_halted q mine then
      [(unmarked, (fst x, (f, (Sketch (next_event (stage me)) (shown me) (shown me) (plan me),
                               other))))]
    else match stage me with
    | Look =>
        map (fun '(seen, together) =>
               let (c, m) := rule alg (shown me) seen together in
               let ends := stops (shown me) seen together in
               let p := sound_planned (if snd mine || ends then STAY else m) together in
               (unmarked, (((if ends then Terminating else Running, snd mine), yours),
                           (f, (Sketch Compute (shown me) c (p (motion other)), other)))))
          (list_prod (shows q (all_colors pal) yours (stage other) (shown other) (upcoming other))
             (sound_sightings f (motion other)))
    | e =>
        map (fun outcome => (fst outcome, ((status_after e mine, yours), snd outcome)))
          (abstract_act abs alg pal Async (snd x))
    end.

  Definition scene_script : script -> scene -> list (marks * scene) :=
    outcomes unmarked (fun _ => union) view_scene (fun x => stage (fst (snd (snd x))))
      (fun _ => scene_act).

  (** A fault strikes the first robot of the pair. A move under way ends as one that misses. *)
  Definition scene_strike (x : scene) : list (marks * scene) :=
    let '((mine, yours), (f, (me, other))) := x in
    match faults q, snd mine || snd yours with
    | NoFaults, _ | _, true => []
    | kind, false =>
        let c := match kind with Crash => shown me | _ => upcoming me end in
        map (fun '(m, f', p) =>
               (m, (((fst mine, true), yours),
                    (f', (Sketch (stage me) (shown me) c Stay,
                          Sketch (stage other) (shown other) (upcoming other) p)))))
          (sound_arrivals Rigid f (if is_stay (motion me) then Stay else Miss) (plan other))
    end.

  Definition situation_steps (s : script) (x : situation) : list (marks * situation) :=
    match s with
    | [] => flat_map (fun r => map (fun y => (fst y, (fst x, view_scene r (snd y))))
                                 (scene_strike (view_scene r (snd x)))) [A; B]
    | _ => []
    end ++
    match scene_script s (snd x) with
    | [] => []
    | found =>
        flat_map (fun offer => if listed s [fst offer]
                               then map (fun y => (fst y, (snd offer, snd y))) found else [])
          (offered q (fst x))
    end.

  Definition is_final (x : situation) : bool :=
    let '(_, ((a, b), y)) := x in is_gathered alg y && is_content q a b.

  Definition situation_system (size : nat) : system situation := {|
    initial := map (fun y => (no_memory, all_running y))
                 (list_prod [Same; Apart]
                   (start_pairs abs alg pal (can_wait (scheduled_by q)) (starting q)));
    allowed := nodup (list_eq_dec action_eq_dec)
                 ([] :: map fst (flat_map (offers (scheduled_by q)) (seq 0 size)));
    successors := situation_steps;
    gathered := is_final;
    key := situation_key pal;
    key_injective := situation_key_injective pal
  |}.
End System.
