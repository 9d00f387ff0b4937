(** Scripts and schedules: decidable tests, and what fairness gives. *)

From Coq Require Import Arith Bool Lia List.
From Rdvcert Require Import Definitions.
Import ListNotations.

Definition decided {X} (eq_dec : forall x y : X, {x = y} + {x <> y}) (x y : X) : bool :=
  if eq_dec x y then true else false.

Lemma decided_eq {X} eq_dec (x y : X) : decided eq_dec x y = true -> x = y.
Proof. unfold decided. now destruct eq_dec. Qed.

Definition name_eq_dec (r r' : name) : {r = r'} + {r <> r'}.
Proof. decide equality. Defined.

Definition event_eq_dec (e e' : event) : {e = e'} + {e <> e'}.
Proof. decide equality. Defined.

Definition is_event := decided event_eq_dec.

Definition action_eq_dec (a a' : name * event) : {a = a'} + {a <> a'}.
Proof. decide equality; [apply event_eq_dec | apply name_eq_dec]. Defined.

Definition listed (s : script) (l : list script) : bool :=
  if in_dec (list_eq_dec action_eq_dec) s l then true else false.

Lemma listed_in s l : listed s l = true -> In s l.
Proof. unfold listed. destruct in_dec; [auto | discriminate]. Qed.

Definition acts (r : name) (s : script) : bool :=
  existsb (fun a => if name_eq_dec (fst a) r then true else false) s.

Lemma acts_spec r s : acts r s = true <-> exists e, In (r, e) s.
Proof.
  unfold acts. rewrite existsb_exists. split.
  - intros ([r' e] & Hin & H). simpl in H. destruct name_eq_dec; [subst; eauto | discriminate].
  - intros [e Hin]. exists (r, e). simpl. destruct name_eq_dec; auto.
Qed.

Definition both_act (cycle : list script) : bool :=
  existsb (acts A) cycle && existsb (acts B) cycle.

Lemma both_act_spec cycle r : both_act cycle = true -> exists s e, In s cycle /\ In (r, e) s.
Proof.
  intros [HA HB]%andb_prop.
  assert (existsb (acts r) cycle = true) as (s & ? & [e ?]%acts_spec)%existsb_exists
    by (destruct r; assumption).
  eauto.
Qed.

(** * Pairs of robots *)

Definition each {X Y} (f : X -> Y) (c : X * X) : Y * Y := (f (fst c), f (snd c)).

Definition both {X} (P : X -> Prop) (c : X * X) : Prop := P (fst c) /\ P (snd c).

Lemma view_view {X} r (c : X * X) : view r (view r c) = c.
Proof. destruct r, c; reflexivity. Qed.

Lemma view_each {X Y} (f : X -> Y) r c : view r (each f c) = each f (view r c).
Proof. now destruct r. Qed.

Lemma both_view {X} (P : X -> Prop) r c : both P (view r c) <-> both P c.
Proof. destruct r; unfold both; simpl; tauto. Qed.

(** * From events to scripts *)

(** [performs] and [runs] are cases of this. Each robot may have events of its own. *)
Definition carries_out {X} (does : name -> event -> X * X -> X * X -> Prop) :=
  fix script (s : script) (before after : X * X) : Prop :=
    match s with
    | [] => after = before
    | (r, e) :: rest => exists c, does r e (view r before) (view r c) /\ script rest c after
    end.

(** If each event keeps [P], and [f] takes it to an event of another kind, so it is with scripts. *)
Lemma script_image {X Y} (f : X -> Y) (P : X -> Prop) does (does' : name -> event -> _) :
  (forall r e c c', (does r e c c' : Prop) -> both P c ->
                    both P c' /\ does' r e (each f c) (each f c')) ->
  forall s c c', carries_out does s c c' -> both P c ->
                 both P c' /\ carries_out does' s (each f c) (each f c').
Proof.
  intros Hevent. induction s as [|[r e] s IH]; intros c c'; [now intros ->|].
  intros (mid & Hdoes & Hrest) [H%both_view ?]%(both_view _ r)%(Hevent _ _ _ _ Hdoes).
  destruct (IH _ _ Hrest H). split; [assumption|]. exists (each f mid). now rewrite !view_each.
Qed.

Lemma script_keeps {X} (P : X -> Prop) (does : name -> event -> _) s c c' :
  (forall r e c c', (does r e c c' : Prop) -> both P c -> both P c') ->
  carries_out does s c c' -> both P c -> both P c'.
Proof. intros. eapply (script_image id P does (fun _ _ _ _ => True)); eauto. Qed.

(** Where a script may lead, if [act r] lists the outcomes of the first robot's [due] event, and
    [turned r] puts robot [r] first, or back. An outcome has a label; [join] adds those up. *)
Fixpoint outcomes {L X} (none : L) (join : name -> L -> L -> L) (turned : name -> X -> X)
    (due : X -> event) (act : name -> X -> list (L * X)) (s : script) (x : X) : list (L * X) :=
  match s with
  | [] => [(none, x)]
  | (r, e) :: rest =>
      if event_eq_dec (due (turned r x)) e then
        flat_map (fun first => map (fun later => (join r (fst first) (fst later), snd later))
                                 (outcomes none join turned due act rest (turned r (snd first))))
          (act r (turned r x))
      else []
  end.

(** * Fairness *)

(** A number that never grows, and that falls when its helpful robot acts, cannot put off a goal
    for ever. The helpful robot may change only when the number falls. *)
Lemma fair_descent schedule (goal : Prop) (holds : nat -> nat -> name -> Prop) :
  fair schedule ->
  (forall n rank r, holds n rank r ->
     goal \/ (exists rank' r', rank' < rank /\ holds (S n) rank' r') \/
     (acts r (schedule n) = false /\ holds (S n) rank r)) ->
  forall rank n r, holds n rank r -> goal.
Proof.
  intros Hfair Hstep rank. induction rank as [rank IH] using lt_wf_ind. intros n r.
  destruct (Hfair r n) as (k & e & Hle & Hin).
  remember (k - n) as wait eqn:Hwait. revert n Hle Hwait.
  induction wait as [|wait IHwait]; intros n Hle Hwait Hholds;
    destruct (Hstep _ _ _ Hholds) as [|[(rank' & r' & ? & ?)|[Hidle ?]]]; eauto.
  - replace n with k in Hidle by lia. rewrite (proj2 (acts_spec _ _)) in Hidle; [easy | eauto].
  - apply (IHwait (S n)); [lia | lia | assumption].
Qed.

(** * Infinite sequences out of finite paths *)

Lemma build_sequence {X} (P : nat -> X -> Prop) (Q : nat -> X -> X -> Prop) first :
  P 0 first -> (forall n x, P n x -> {y | P (S n) y /\ Q n x y}) ->
  exists xs, xs 0 = first /\ forall n, P n (xs n) /\ Q n (xs n) (xs (S n)).
Proof.
  intros Hfirst Hstep. pose (pick n (x : sig (P n)) := Hstep n _ (proj2_sig x)).
  pose (xs := nat_rect (fun n => sig (P n)) (exist _ first Hfirst)
                (fun n x => exist _ _ (proj1 (proj2_sig (pick n x))))).
  exists (fun n => proj1_sig (xs n)). split; [reflexivity|]. intros n.
  split; [apply proj2_sig | exact (proj2 (proj2_sig (pick n (xs n))))].
Qed.

Definition prepend {X} (x : X) (f : nat -> X) (n : nat) : X :=
  match n with 0 => x | S k => f k end.

Section Paths.
  Context {X : Type} (step : X -> script -> X -> Prop).

  Fixpoint path (x : X) (p : list (script * X)) (last : X) : Prop :=
    match p with
    | [] => x = last
    | (s, y) :: rest => step x s y /\ path y rest last
    end.

  Definition fair_steps (first : X) (schedule : nat -> script) (xs : nat -> X) : Prop :=
    xs 0 = first /\ fair schedule /\ forall n, step (xs n) (schedule n) (xs (S n)).

  Lemma step_before first s second schedule xs :
    step first s second -> fair_steps second schedule xs ->
    fair_steps first (prepend s schedule) (prepend first xs).
  Proof.
    intros Hstep (<- & Hfair & Hrun). repeat split; [|now intros [|n]; simpl].
    intros r n. destruct (Hfair r n) as (k & e & ? & ?). exists (S k), e. auto.
  Qed.

  (** A path may come before a fair run, which it delays by its length. *)
  Lemma path_before knot schedule xs p : fair_steps knot schedule xs ->
    forall first, path first p knot -> exists schedule' xs', fair_steps first schedule' xs' /\
      forall n, xs' (length p + n) = xs n /\ schedule' (length p + n) = schedule n.
  Proof.
    intros H. induction p as [|[s y] rest IH]; intros first; [intros ->; eauto|].
    intros [Hstep (later & ys & Hys & ?)%IH].
    exists (prepend s later), (prepend first ys). eauto using step_before.
  Qed.

  (** Round [k] leads from [entry k] to [entry (S k)]. *)
  Variables (entry : nat -> X) (round : nat -> list (script * X)).
  Hypothesis round_path : forall k, path (entry k) (round k) (entry (S k)).
  Hypothesis round_fair : forall k, both_act (map fst (round k)) = true.

  (** After [n] steps: the round under way, and what remains of it. *)
  Fixpoint cursor (n : nat) : nat * list (script * X) :=
    match n with
    | 0 => (0, round 0)
    | S n => match cursor n with
             | (k, _ :: y :: rest) => (k, y :: rest)
             | (k, _) => (S k, round (S k))
             end
    end.

  Let taken n := hd ([], entry 0) (snd (cursor n)).
  Let states := prepend (entry 0) (fun n => snd (taken n)).

  Lemma round_not_empty k : round k <> [].
  Proof. intros H. specialize (round_fair k). rewrite H in round_fair. discriminate. Qed.

  Lemma cursor_path n :
    snd (cursor n) <> [] /\ path (states n) (snd (cursor n)) (entry (S (fst (cursor n)))).
  Proof.
    induction n as [|n [Hsome Hpath]]; [split; [apply round_not_empty | apply round_path]|].
    simpl. unfold taken. destruct (cursor n) as [k [|[s x] [|y rest]]]; [easy| |].
    - destruct Hpath as [_ ->]. split; [apply round_not_empty | apply round_path].
    - split; [discriminate | apply Hpath].
  Qed.

  Lemma cursor_advances k x rest before : forall n,
    cursor n = (k, before ++ x :: rest) -> cursor (length before + n) = (k, x :: rest).
  Proof.
    induction before as [|y before IH]; intros n H; [assumption|].
    simpl length. rewrite Nat.add_succ_comm. apply IH. simpl. rewrite H. now destruct before.
  Qed.

  Lemma cursor_enters k : exists n, k <= n /\ cursor n = (k, round k).
  Proof.
    induction k as [|k (n & Hle & H)]; [now exists 0|].
    destruct (exists_last (round_not_empty k)) as (before & x & E). rewrite E in H.
    exists (S (length before + n)). split; [lia|]. simpl. now rewrite (cursor_advances _ _ _ _ _ H).
  Qed.

  Lemma every_step_taken k x : In x (round k) -> exists n, k <= n /\ taken n = x.
  Proof.
    intros (before & rest & E)%in_split. destruct (cursor_enters k) as (n & Hle & H).
    rewrite E in H. exists (length before + n). split; [lia|].
    unfold taken. now rewrite (cursor_advances _ _ _ _ _ H).
  Qed.

  Theorem join_rounds : exists schedule xs,
    xs 0 = entry 0 /\ fair schedule /\
    (forall n, step (xs n) (schedule n) (xs (S n))) /\
    (forall k s x, In (s, x) (round k) -> exists n, k <= n /\ xs n = x).
  Proof.
    exists (fun n => fst (taken n)), states. repeat split.
    - intros r k. destruct (both_act_spec _ r (round_fair k)) as (s & e & Hin & He).
      apply in_map_iff in Hin as (x & <- & (n & ? & <-)%every_step_taken). eauto.
    - intros n. destruct (cursor_path n) as [Hsome Hpath]. simpl. unfold taken.
      destruct (snd (cursor n)) as [|[s x] rest]; [easy | apply Hpath].
    - intros k s x (n & ? & E)%every_step_taken. exists (S n). simpl. rewrite E. auto.
  Qed.
End Paths.
