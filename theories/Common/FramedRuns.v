(** Facts about the runs of OwnFrames.v, and that for a protocol that ignores frames they are those
    of Rendezvous.v. So a checker is proved sound once, with frames. *)

From Coq Require Import Lia List Rbase.
From Rdvcert Require Import Definitions Rendezvous OwnFrames Schedules Axes Runs.
Import ListNotations.

Theorem fails_in_frames_does_not_solve pr s q : FailsInFrames pr s q -> ~ SolvesInFrames pr s q.
Proof.
  intros Hfails Hsolves. destruct (Hfails 1%R Rlt_0_1) as (frames & schedule & w & H & Hrun & []).
  exact (Hsolves _ _ _ _ Rlt_0_1 H Hrun).
Qed.

Lemma unit_for_positive pr delta s frames r :
  (0 < delta)%R -> allowed_frames s frames -> (0 < unit_for pr delta frames r)%R.
Proof. intros ? [H _]. unfold unit_for. destruct counting; [assumption | apply H]. Qed.

Section Runs.
  Variables (pr : framed_protocol) (q : question (tint pr)) (delta : R) (frames : name -> frame).
  Notation plain := (on_side pr Coincident).

  Lemma lasts_in_frames (P : agent (tint pr) -> Prop) schedule w n k :
    (forall s unit, lasts (on_side pr s) q unit P) ->
    (forall k, framed_advances pr q delta frames (w k) (schedule k) (w (S k))) ->
    n <= k -> both P (snd (w n)) -> both P (snd (w k)).
  Proof.
    intros HP Hrun Hk H. induction Hk as [|k _ IH]; [exact H|].
    destruct (Hrun k) as [? ? ? ? ? _ Hs|? r ? ? Hs].
    - refine (script_keeps _ (framed_does pr q delta frames) _ _ _ _ Hs IH).
      intros r e ? ?. apply (through_event _ _ _ _ (HP _ _)).
    - apply (both_view _ r), (through_fault _ _ _ _ (HP _ delta) _ _ Hs), both_view, IH.
  Qed.

  Lemma settled_in_frames schedule w n :
    framed_fair_run pr q delta frames schedule w -> both (settled plain) (snd (w n)).
  Proof.
    intros (H%begins_settled & Hrun & _).
    apply (lasts_in_frames (settled plain) schedule w 0 n); [|assumption | lia | assumption].
    intros s. exact (settling_lasts (on_side pr s) q).
  Qed.
End Runs.

(** * Protocols that ignore frames *)

Definition ignores_frames (pr : framed_protocol) : Prop :=
  counting pr = InDelta /\
  forall s me other d, decision_on pr s me other d = decision_on pr Coincident me other d.

Definition in_any_frame (pr : protocol) : framed_protocol :=
  FramedProtocol (hue pr) (some_hue pr) InDelta (fun _ => decision pr).

Section Agreement.
  Variables (pr : framed_protocol) (q : question (tint pr)).
  Hypothesis Hignores : ignores_frames pr.
  Notation plain := (on_side pr Coincident).

  Lemma side_is_ignored delta s s' e c c' :
    does (on_side pr s) q delta e c c' -> does (on_side pr s') q delta e c c'.
  Proof.
    unfold does. change (halted (on_side pr s')) with (halted (on_side pr s)).
    destruct halted; [intros []; apply (idles_through (on_side pr s'))|].
    intros [? ? ? ? ? ? ? ? ? ? ? ? ? Hfound Hseen Hd E| | |];
      [|apply (works_compute (on_side pr s')) | apply (works_begin (on_side pr s'))
       |now apply (works_end (on_side pr s'))].
    apply (works_look (on_side pr s') _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ Hfound Hseen Hd).
    simpl in *. now rewrite (proj2 Hignores), <- (proj2 Hignores s).
  Qed.

  Lemma framed_runs_agree delta frames s : forall c c',
    framed_runs pr q delta frames s c c' <-> runs plain q delta s c c'.
  Proof.
    induction s as [|[r e] s IH]; intros c c'; [easy|]. simpl. unfold framed_does, unit_for.
    rewrite (proj1 Hignores).
    split; intros (mid & H & ?%IH); exists mid; (split; [|assumption]);
      destruct e; exact (side_is_ignored _ _ _ _ _ _ H).
  Qed.

  Lemma steps_agree delta frames w s w' :
    framed_advances pr q delta frames w s w' <-> advances plain q delta w s w'.
  Proof.
    split; intros [? ? ? ? ? ? Hs|? r ? ? Hs].
    - apply (by_script plain); [assumption | now apply framed_runs_agree in Hs].
    - exact (by_fault plain _ _ _ _ _ _ Hs).
    - apply framed_script; [assumption | now apply framed_runs_agree].
    - exact (framed_fault _ _ _ _ _ _ _ _ Hs).
  Qed.

  Theorem fair_runs_agree delta frames schedule w :
    framed_fair_run pr q delta frames schedule w <-> fair_run plain q delta schedule w.
  Proof.
    split; intros (? & Hrun & ?); (split; [|split]); try assumption; intros n;
      apply (steps_agree delta frames), Hrun.
  Qed.

  Theorem solves_in_frames_agrees s : SolvesInFrames pr s q <-> Solves plain q.
  Proof.
    split.
    - intros H delta schedule w Hdelta Hrun. destruct (frames_exist s) as [frames Hframes].
      now apply (H delta frames schedule), fair_runs_agree.
    - intros H delta frames schedule w Hdelta _ Hrun%fair_runs_agree. exact (H _ _ _ Hdelta Hrun).
  Qed.

  Theorem fails_in_frames_agrees s : FailsInFrames pr s q <-> Fails plain q.
  Proof.
    split; intros H delta Hdelta.
    - destruct (H _ Hdelta) as (frames & schedule & w & _ & ?%fair_runs_agree & ?).
      now exists schedule, w.
    - destruct (H _ Hdelta) as (schedule & w & Hrun & ?), (frames_exist s) as [frames ?].
      apply (fair_runs_agree _ frames) in Hrun. now exists frames, schedule, w.
  Qed.
End Agreement.

Lemma any_frame_steps pr q delta frames w s w' :
  framed_advances (in_any_frame pr) q delta frames w s w' <-> advances pr q delta w s w'.
Proof. destruct pr as [C c d]. now apply (steps_agree (in_any_frame (Protocol C c d))). Qed.

Lemma any_frame_runs pr q delta frames schedule w :
  framed_fair_run (in_any_frame pr) q delta frames schedule w <-> fair_run pr q delta schedule w.
Proof. destruct pr as [C c d]. now apply (fair_runs_agree (in_any_frame (Protocol C c d))). Qed.

Theorem solves_in_any_frame pr s q : SolvesInFrames (in_any_frame pr) s q <-> Solves pr q.
Proof.
  destruct pr as [C c d]. now apply (solves_in_frames_agrees (in_any_frame (Protocol C c d))).
Qed.

Theorem fails_in_any_frame pr s q : FailsInFrames (in_any_frame pr) s q <-> Fails pr q.
Proof.
  destruct pr as [C c d]. now apply (fails_in_frames_agrees (in_any_frame (Protocol C c d))).
Qed.
