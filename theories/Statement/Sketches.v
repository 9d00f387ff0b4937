(** Tables with choices left open: the completions of a spec, and the repairs of a table.
    Rendezvous.v says what it means to fail.

    Picks.v shows that every sketch has a pick, and that one changes nothing. *)

From Coq Require Import List.
From Rdvcert Require Import Definitions Rendezvous OwnFrames.

(** The new color, or [None] to keep it, and the order. *)
Definition reply (C : Set) : Type := option C * order.

(** What a slot may hold. There is always a first option. *)
Inductive choice (C : Set) :=
| fixed (only : reply C)
| one_of (first : reply C) (others : list (reply C))
| written (own : reply C) (changes : list (reply C)).
Arguments fixed {C}.
Arguments one_of {C}.
Arguments written {C}.

Definition options {C} (c : choice C) : list (reply C) :=
  match c with fixed r => r :: nil | one_of r others | written r others => r :: others end.

(** A slot is a rule of a spec, or an entry of a table. The robot's color, the color it sees and the
    distance lead to one slot. *)
Record sketch (C slot : Set) := sketched {
  a_color : C;
  slot_for : C -> C -> by_distance slot;
  choice_for : slot -> choice C
}.
Arguments sketched {C slot}.
Arguments a_color {C slot}.
Arguments slot_for {C slot}.
Arguments choice_for {C slot}.

Section Sketches.
  Context {C slot : Set} (sk : sketch C slot).

  (** Each slot gets one of its options. *)
  Definition is_pick (pick : slot -> reply C) : Prop :=
    forall s, In (pick s) (options (choice_for sk s)).

  (** All but at most [k] of the [written] slots keep their own reply. Other slots are free. *)
  Definition changes_at_most (k : nat) (pick : slot -> reply C) : Prop :=
    exists changed, length changed <= k /\
      forall s own others, choice_for sk s = written own others -> pick s = own \/ In s changed.

  Definition filled (pick : slot -> reply C) : protocol :=
    Protocol C (a_color sk) (fun me other d =>
      let (set, o) := pick (at_distance (slot_for sk me other) d) in
      (match set with Some c => c | None => me end, obey o d)).
End Sketches.

(** With frames there is a sketch for each side, and one pick fills them all. *)
Definition filled_in_frames {C slot : Set} (m : measure) (sk : side -> sketch C slot)
    (pick : slot -> reply C) : framed_protocol :=
  FramedProtocol C (a_color (sk Coincident)) m (fun s => decision (filled (sk s) pick)).
