(** The kinds of protocol that lower bounds speak of. Rendezvous.v says what it means to fail.

    A protocol with full lights needs no premise. Colors may be of any type. A [protocol] sees no
    sides, so these bounds say nothing of the robots of OwnFrames.v. *)

From Coq Require Import List Rdefinitions.
From Rdvcert Require Import Definitions Rendezvous.
Local Open Scope R_scope.

(** * Lights *)

(** A robot sees only the other's light. It may leave its own as it is ([None]), unseen. *)
Definition External (pr : protocol) : Prop :=
  forall other d, exists set a, forall me,
    decision pr me other d = (match set with Some c => c | None => me end, a).

(** The same, but every rule sets a color. *)
Definition ExternalAlwaysSet (pr : protocol) : Prop :=
  forall me me' other d, decision pr me other d = decision pr me' other d.

(** A robot sees only its own light. *)
Definition Internal (pr : protocol) : Prop :=
  forall me other other' d, decision pr me other d = decision pr me other' d.

Definition AtMostColors (n : nat) (pr : protocol) : Prop :=
  exists all, (length all <= n)%nat /\ forall c : hue pr, In c all.

(** * Moves *)

(** A move by a fraction of the distance, or termination ([None]). *)
Definition by_fraction (f : option R) (d : R) : action :=
  match f with Some x => Move (x * d) | None => Terminate end.

(** Of the distance a robot knows only whether it is 0. It makes the moves that are [allowed]. *)
Definition Blind (allowed : option R -> Prop) (pr : protocol) : Prop :=
  forall me other, exists c f,
    allowed f /\ forall d, 0 < d -> decision pr me other d = (c, by_fraction f d).

(** Class L: it does not even know that. *)
Definition ClassL (allowed : option R -> Prop) (pr : protocol) : Prop :=
  forall me other, exists c f,
    allowed f /\ forall d, 0 <= d -> decision pr me other d = (c, by_fraction f d).

(** [Blind] leaves open what a robot does at distance 0, where it may also terminate. *)
Definition NeverTerminates (pr : protocol) : Prop :=
  forall me other d, snd (decision pr me other d) <> Terminate.

Definition any_fraction (f : option R) : Prop := f <> None.

Definition three_moves (f : option R) : Prop := f = Some 0 \/ f = Some (1 / 2) \/ f = Some 1.

Definition three_moves_or_terminate (f : option R) : Prop := three_moves f \/ f = None.
