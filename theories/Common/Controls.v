(** What the checkers share: lights, lives, faults and the scheduler, apart from any geometry. *)

From Coq Require Import Bool List.
From Rdvcert Require Import Definitions Rendezvous Schedules.
Import Bool ListNotations.

Definition life_eq_dec (l l' : life) : {l = l'} + {l <> l'}.
Proof. decide equality. Defined.

Definition memory_eq_dec (m m' : memory) : {m = m'} + {m <> m'}.
Proof. repeat decide equality. Defined.

Definition is_life := decided life_eq_dec.

Definition is_memory := decided memory_eq_dec.

Definition no_memory : memory := (0, (0, 0)).

(** A robot's life, and whether it is faulty. *)
Definition status : Type := life * bool.

Definition status_of {C} (x : agent C) : status := (life_of x, faulty x).

Section Controls.
  Context {C : Set} (q : question C).

  Definition is_halted (s : status) : bool :=
    match fst s, faults q with Terminated, _ => true | _, Crash => snd s | _, _ => false end.

  (** The goal asks nothing more, once the robots rest at one point. *)
  Definition is_content (a b : status) : bool :=
    match wanted q with Gather => true | GatherAndTerminate => is_halted a && is_halted b end.

  (** The colors in which a robot may be seen, given its phase, its color and its next one. *)
  Definition shows (colors : list C) (s : status) (e : event) (c n : C) : list C :=
    match is_halted s, e, register (scheduled_by q) with
    | false, Compute, Regular => [c; n]
    | false, Compute, Safe => colors
    | _, _, _ => [c]
    end.
End Controls.

Definition can_wait (a : automaton) (r : name) (e : event) : bool :=
  existsb (fun x => match first_event r (fst x) with Some e' => is_event e' e | None => false end)
    (offers a 0).

Lemma seen_shows pr q colors x n c :
  (forall c, In c colors) ->
  (halted pr q x = false -> phase (machine x) = Compute -> n = next (machine x)) ->
  seen_in pr q x c -> In c (shows q colors (status_of x) (phase (machine x)) (light (machine x)) n).
Proof.
  unfold seen_in, shows. change (is_halted q (status_of x)) with (halted pr q x). intros Hall Hnext.
  destruct halted, (phase (machine x)); simpl; auto. rewrite Hnext by reflexivity.
  destruct register; simpl; intuition auto.
Qed.

Lemma can_wait_spec pr q r e : can_wait (scheduled_by q) r e = true <-> may_wait pr q r e.
Proof.
  unfold can_wait, may_wait. rewrite existsb_exists, in_map_iff.
  split; intros (x & H & H'); exists x.
  - destruct first_event; [|discriminate]. now apply decided_eq in H' as ->.
  - rewrite H. now destruct e.
Qed.
