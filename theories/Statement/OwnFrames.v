(** Robots with coordinate frames of their own: they tell left from right, or count in their own
    unit. The adversary picks both frames once, before the start.

    All is as in Rendezvous.v, but for what a Look sees. FramedRuns.v shows that the two files say
    the same of protocols that ignore frames, and FairRuns.v that all frames have fair runs. *)

From Coq Require Import List Rdefinitions RIneq.
From Rdvcert Require Import Definitions Rendezvous.
Import ListNotations.
Local Open Scope R_scope.

(** * Frames *)

(** The origin of a frame is wherever its robot is. *)
Record frame := OwnFrame { x_axis : point; y_axis : point; own_unit : R }.

Definition inner (v w : point) : R := fst v * fst w + snd v * snd w.

(** The axes may be rotated and mirrored in any way. *)
Definition is_frame (f : frame) : Prop :=
  inner (x_axis f) (x_axis f) = 1 /\ inner (y_axis f) (y_axis f) = 1 /\
  inner (x_axis f) (y_axis f) = 0 /\ 0 < own_unit f.

Inductive side := OnLeft | OnRight | Coincident.

Definition by_sign (x : R) (if_zero : side) : side :=
  if Rlt_dec 0 x then OnRight else if Rlt_dec x 0 then OnLeft else if_zero.

(** The other robot is on the right if it has x > 0, or x = 0 and y > 0. *)
Definition side_in (f : frame) (me other : point) : side :=
  let way := (fst other - fst me, snd other - snd me) in
  by_sign (inner (x_axis f) way) (by_sign (inner (y_axis f) way) Coincident).

Inductive sides := PrivateSides | CommonSides.

(** With common sides the robots agree on right and left in every direction, so they have the same
    axes. Their own units may still differ. *)
Definition allowed_frames (s : sides) (frames : name -> frame) : Prop :=
  (forall r, is_frame (frames r)) /\
  (s = CommonSides -> forall p p', side_in (frames A) p p' = side_in (frames B) p p').

(** * Protocols *)

(** What a protocol's distances and lengths count in. *)
Inductive measure := InDelta | InOwnUnit.

(** The decision also takes the side on which the robot sees the other. *)
Record framed_protocol := FramedProtocol {
  tint : Set;
  some_tint : tint;
  counting : measure;
  decision_on : side -> tint -> tint -> R -> tint * action
}.

Definition framed_table {C : Set} (some : C) (m : measure)
    (rules : C -> C -> side -> by_distance (C * order)) : framed_protocol :=
  FramedProtocol C some m (fun s => decision (tabulated some (fun me other => rules me other s))).

Definition on_side (pr : framed_protocol) (s : side) : protocol :=
  Protocol (tint pr) (some_tint pr) (decision_on pr s).

(** * Runs *)

Section Steps.
  Variables (pr : framed_protocol) (q : question (tint pr)) (delta : R) (frames : name -> frame).
  Notation agent := (agent (tint pr)).

  (** Starts, faults and success use nothing of a protocol but its colors. *)
  Notation its_colors := (on_side pr Coincident).

  Definition unit_for (r : name) : R :=
    match counting pr with InDelta => delta | InOwnUnit => own_unit (frames r) end.

  (** Robot [r], the first of the pair, performs an event of Rendezvous.v. There, only a Look reads
      the decision, and the positions after it are those that it saw. A Look uses [delta] only as
      the unit of distances and lengths, so here it gets the robot's unit instead. *)
  Definition framed_does (r : name) (e : event) (before after : agent * agent) : Prop :=
    let s := side_in (frames r) (position (machine (fst after))) (position (machine (snd after))) in
    does (on_side pr s) q (match e with Look => unit_for r | _ => delta end) e before after.

  Fixpoint framed_runs (s : script) (before after : agent * agent) : Prop :=
    match s with
    | [] => after = before
    | (r, e) :: rest =>
        exists c, framed_does r e (view r before) (view r c) /\ framed_runs rest c after
    end.

  Inductive framed_advances : world (tint pr) -> script -> world (tint pr) -> Prop :=
  | framed_script m s m' c c' :
      In (s, m') (offered q m) -> framed_runs s c c' -> framed_advances (m, c) s (m', c')
  | framed_fault m r c c' :
      strikes its_colors q (view r c) (view r c') -> framed_advances (m, c) [] (m, c').

  Definition framed_fair_run (schedule : nat -> script) (w : nat -> world (tint pr)) : Prop :=
    begins its_colors q delta (w 0%nat) /\
    (forall n, framed_advances (w n) (schedule n) (w (S n))) /\ fair schedule.

  Definition framed_succeeds : (nat -> world (tint pr)) -> Prop := succeeds its_colors q.
End Steps.

(** For every [delta] and all frames, every fair run succeeds. *)
Definition SolvesInFrames (pr : framed_protocol) (s : sides) (q : question (tint pr)) : Prop :=
  forall delta frames schedule w, 0 < delta -> allowed_frames s frames ->
    framed_fair_run pr q delta frames schedule w -> framed_succeeds pr q w.

(** For every [delta], some fair run in some frames does not. *)
Definition FailsInFrames (pr : framed_protocol) (s : sides) (q : question (tint pr)) : Prop :=
  forall delta, 0 < delta -> exists frames schedule w, allowed_frames s frames /\
    framed_fair_run pr q delta frames schedule w /\ ~ framed_succeeds pr q w.
