(** No number of colors suffices: an adversary that [wins] defeats every protocol. *)

From Coq Require Import Arith Bool Lia List Lra QArith_base Qreals Rbase.
From Rdvcert Require Import Definitions Rendezvous Kinds Schedules Geometry Runs.
From Rdvcert Require Export AdversaryCheck.
From Rdvcert Require Import AdversaryLap.
Import ListNotations.
Local Open Scope R_scope.

(** * Laps for ever *)

Section Laps.
  Context {X I : Type} (step : X -> script -> X -> Prop) (entry : I -> X).

  Lemma path_ends round : forall x y,
    round <> [] -> path step x round y -> exists s, In (s, y) round.
  Proof.
    induction round as [|[s z] [|next rest] IH]; intros x y Hne H; [easy | |].
    - exists s. left. now destruct H as [_ ->].
    - destruct (IH z y) as [s' ?]; [discriminate | apply H | exists s'; now right].
  Qed.

  Lemma laps_for_ever :
    (forall i, {lap | path step (entry i) (fst lap) (entry (snd lap)) /\
                      both_act (map fst (fst lap)) = true}) ->
    forall first, exists schedule xs,
      xs O = entry first /\ fair schedule /\ (forall n, step (xs n) (schedule n) (xs (S n))) /\
      forall n, exists k i, (n <= k)%nat /\ xs k = entry i.
  Proof.
    intros lap first. pose (nth k := Nat.iter k (fun i => snd (proj1_sig (lap i))) first).
    destruct (join_rounds step (fun k => entry (nth k)) (fun k => fst (proj1_sig (lap (nth k)))))
      as (schedule & xs & ? & ? & ? & Hall); try (intros k; apply (proj2_sig (lap (nth k)))).
    exists schedule, xs. repeat split; try assumption. intros n.
    destruct (proj2_sig (lap (nth n))) as [[s Hin]%path_ends Hboth].
    - destruct (Hall _ _ _ Hin) as (k & ? & ?). eauto.
    - intros E. generalize (proj2 (proj2_sig (lap (nth n)))). now rewrite E.
  Qed.
End Laps.

(** * The script for a protocol *)

Section Choice.
  Context {C : Set} (sees : sight) (q : question C) (fraction : nat -> option R).

  Definition begins_with (fs : list (option R)) : Prop :=
    forall k f, nth_error fs k = Some f -> fraction k = f.

  Lemma begins_with_more fs : begins_with fs -> begins_with (fs ++ [fraction (length fs)]).
  Proof.
    intros H k f. destruct (lt_dec k (length fs)); [rewrite nth_error_app1; auto|].
    rewrite nth_error_app2 by lia. destruct (k - length fs)%nat as [|[|]] eqn:E; try discriminate.
    intros [= <-]. f_equal. lia.
  Qed.

  Let reals := map (fun v => Some (Q2R v)).

  Lemma fractions_agree known (stops : bool) x rule f :
    begins_with (reals known ++ [if stops then None else Some x]) ->
    fraction_of known stops rule = Some f -> fraction rule = option_map (value x) f.
  Proof.
    intros H E%(map_nth_error (option_map (value x))). apply H. rewrite <- E. f_equal.
    rewrite map_app, map_map. unfold value. f_equal; [apply map_ext; intro | destruct stops];
      simpl; rewrite ?Q2R_zero, ?Q2R_one; repeat f_equal; ring.
  Qed.

  (** Real numbers can be compared, so the adversary finds the script that is to be played. *)
  Lemma choose_script good m l adv : forall known,
    begins_with (reals known) -> forallb (among good) (lap_ends sees q known adv m l) = true ->
    {'(known', unless, stops, steps, x) |
      option_map Q2R unless <> Some x /\
      begins_with (reals known' ++ [if stops : bool then None else Some x]) /\
      among good (play_lap sees q known' unless stops steps m l) = true}.
  Proof.
    induction adv as [|[steps unless] rest IH]; intros known Hknown%begins_with_more;
      [discriminate|].
    cbn [lap_ends forallb]. intros [Hmoves [Hstops Hrest]%andb_prop]%andb_prop.
    destruct (fraction (length (reals known))) as [x|].
    - destruct unless as [v|]; [destruct (Req_EM_T (Q2R v) x) as [<-|]|].
      + apply (IH (known ++ [v])); [unfold reals; now rewrite map_app | exact Hrest].
      + exists (known, Some v, false, steps, x). simpl. repeat split; [congruence | assumption ..].
      + now exists (known, None, false, steps, x).
    - exists (known, unless, true, steps, match unless with Some v => Q2R v + 1 | None => 0 end).
      repeat split; [|assumption ..]. destruct unless; [intros [= ?]; lra | discriminate].
  Qed.
End Choice.

(** * The theorem *)

(** The robots may start apart, about to Look, in color [c]. *)
Definition may_start_in (pr : protocol) (q : question (hue pr)) (c : hue pr) : Prop :=
  match apart_by q with Some d => (0 < d)%Q | None => True end /\
  match starting q with
  | Colors a b => c = a /\ c = b
  | Complete => may_wait pr q A Look /\ may_wait pr q B Look
  | _ => True
  end.

Lemma separated_differ delta p : 0 < delta -> ~ separated delta p p.
Proof. intros Hdelta (d & ? & [_ H]%(no_distance _ _ _ _ Hdelta)). specialize (H eq_refl). lra. Qed.

Lemma start_apart pr q delta c : may_start_in pr q c ->
  {p | separated delta (0, 0) p /\
       begins pr q delta (no_memory, (poised c Running (0, 0), poised c Running p))}.
Proof.
  intros [Hapart Hstart]. pose (d := match apart_by q with Some d => Q2R d | None => 1 end).
  assert (Hd : 0 < d).
  { unfold d. destruct (apart_by q); [rewrite <- Q2R_zero; now apply Qlt_Rlt | lra]. }
  assert (Hfar : at_a_distance delta (0, 0) (d * delta, 0) d) by (split; [lra | coordinates; ring]).
  exists (d * delta, 0). split; [now exists d|]. do 2 eexists. repeat split.
  - unfold d in *. now destruct (apart_by q).
  - now destruct (starting q).
Qed.

Theorem adversary_wins sees adv allowed pr (q : question (hue pr)) c :
  has_sight sees pr -> Blind allowed pr -> may_start_in pr q c -> wins sees q adv = true ->
  Fails pr q.
Proof.
  intros Hsight Hblind Hstart [Hfirst Hclosed]%andb_prop delta Hdelta.
  revert Hfirst Hclosed. generalize (memories_of sees q adv). intros good Hfirst Hclosed.
  pose (I := {'(m, _, _, u, v) : memory * hue pr * life * point * point |
               among good (Some m) = true /\ separated delta u v}).
  pose (entry (i : I) := let '(m, c, l, u, v) := proj1_sig i in (m, (poised c l u, poised c l v))).
  destruct (start_apart pr q delta c Hstart) as (p & Hapart & Hbegins).
  destruct (laps_for_ever (advances pr q delta) entry) with
    (first := exist _ (no_memory, c, Running, (0, 0), p) (conj Hfirst Hapart) : I)
    as (schedule & w & Hw & Hfair & Hsteps & Hoften).
  - intros [[[[[m k] l] u] v] [Hm Huv]].
    destruct (choose_script sees q (chain_fraction pr k) good m l adv [])
      as ([[[[known unless] stops] steps] x] & Hx & Hknown & Hlap); [now intros [|] | |].
    { apply (proj1 (forallb_forall _ _) Hclosed (m, l)), in_prod; [|destruct l; simpl; auto].
      simpl in Hm. now destruct in_dec. }
    destruct play_lap as [later|] eqn:E; [|discriminate].
    destruct (lap_is_real pr q delta sees allowed Hsight Hblind k u v Huv _ _ _ x Hx
                (fun rule f => fractions_agree _ _ _ _ rule f Hknown) _ _ _ _ E)
      as ([[[[round k'] l'] u'] v'] & Hpath & Hboth & Hnext).
    now exists (round, exist _ (later, k', l', u', v') (conj Hlap Hnext) : I).
  - exists schedule, w. split; [unfold fair_run; now rewrite Hw|].
    intros [(there & n & Hmeet) _].
    destruct (Hoften n) as (k & [[[[[m k'] l] u] v] [Hm Huv]] & Hk%Hmeet & E).
    rewrite E in Hk. cbn in Hk. destruct Hk as [-> ->].
    exact (separated_differ _ _ Hdelta Huv).
Qed.

(** Proves [Fails pr q], given [pr]'s kind among the hypotheses and a color [c] to start in. *)
Ltac by_adversary sees adv c :=
  eapply (adversary_wins sees adv _ _ _ c);
  [ easy
  | eassumption
  | repeat split; first [reflexivity | cbv; tauto | fail 1 "no start apart in one color"]
  | vm_compute; reflexivity ].
