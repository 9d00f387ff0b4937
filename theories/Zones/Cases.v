(** The stages of a step fall into convex cases, in each of which all is linear.

    The unknowns of a case are the places that the adversary has picked, the latest first, and then
    the coordinates before the step. A case is named by one sign for each stage, the latest first:
    where the robot is heading, where the other is, or which way a move longer than [delta]
    leads. *)

From Coq Require Import List Lra QArith RIneq.
From Rdvcert Require Import Definitions Axes Terms Elimination Bands Line.
Import ListNotations.
Local Open Scope R_scope.

Inductive sign := Leftward | Neither | Rightward.

Record case := Case {
  signs : list sign;
  known : list row;
  earlier : list term;  (* what the step began with *)
  tracks : track term * track term
}.

Definition map_track {X Y} (f : X -> Y) (t : track X) : track Y :=
  Track (f (place t)) (f (aim t)) (f (facing t)).

(** The case includes the way from [g] to [s]. *)
Definition includes (g : list R) (s : scene) (c : case) : Prop :=
  exists xs, solves xs (known c) /\ g = map (value xs) (earlier c) /\
    s = (map_track (value xs) (fst (tracks c)), map_track (value xs) (snd (tracks c))).

(** The case with a new first unknown. *)
Definition picking (c : case) : case :=
  Case (signs c) (map shifted_row (known c)) (map shifted (earlier c))
    (map_track shifted (fst (tracks c)), map_track shifted (snd (tracks c))).

Definition way (c : case) (s : sign) (conditions : list row) (t : track term) : list case :=
  match restrict conditions (known c) with
  | Some system => [Case (s :: signs c) system (earlier c) (t, snd (tracks c))]
  | None => []
  end.

(** In the direction [k], which is 1 or -1, [t] comes before [u]. *)
Definition ordered (k : Q) (strictly : bool) (t u : term) : row :=
  nonnegative strictly (add (add (constant 0) k u) (- k) t).

Definition plus (t : term) (k : Q) : term := add t k (constant 1).

(** The robot's unit. The fourth coordinate is the larger one. *)
Definition unit_term (large : bool) (c : case) : term :=
  if large then nth 3 (earlier c) (constant 1) else constant 1.

Definition fourth (g : list R) : R := nth 3 g 1.

Lemma value_fourth xs ts : fourth (map (value xs) ts) = value xs (nth 3 ts (constant 1)).
Proof. rewrite <- (map_nth (value xs)), value_constant. now rewrite Q2R_whole. Qed.

Definition band_limits (k : Q) (unit me other : term) (b : band) : list row :=
  let mark t := add me (k * t) unit in
  match b with
  | Exactly t => [ordered k false (mark t) other; ordered k false other (mark t)]
  | Between low high => [ordered k true (mark low) other; ordered k true other (mark high)]
  | Beyond low => [ordered k true (mark low) other]
  end.

(** The first robot sees the other in this direction. *)
Definition seeing_way (c : case) (unit : term) (rightward : bool) (b : band) : list case :=
  let '(Track p t _) := fst (tracks c) in
  let k := if rightward then 1%Q else (-1)%Q in
  way c (if rightward then Rightward else Leftward)
    (band_limits k unit p (place (snd (tracks c))) b) (Track p t (add (constant 0) k unit)).

Definition goal_of (c : case) (a b : Q) : term :=
  let me := fst (tracks c) in
  add (add (place me) a (add (place (snd (tracks c))) (-1) (place me))) b (facing me).

(** The first robot passes on in the direction [k]. One that has arrived counts as rightward. *)
Definition passing_way (c : case) (s : sign) (k : Q) : list case :=
  let '(Track p t f) := fst (tracks c) in
  way c s
    (match s with Leftward => [ordered k true p t] | _ => [] end ++
     [ordered k false p (unknown 0); ordered k false (unknown 0) t])
    (Track (unknown 0) t f).

(** The first robot sets out on more than [delta], in the direction [k]. *)
Definition long_way (c : case) (s : sign) (k a b : Q) : list case :=
  let '(Track p _ f) := fst (tracks c) in
  let goal := goal_of c a b in
  way c s
    [ordered k true (plus p k) goal;
     ordered k false (plus p k) (unknown 0); ordered k false (unknown 0) goal]
    (Track p (unknown 0) f).

Section Cases.
  Variables (mv : moves) (larger : option name).

  (** The cases that can occur after a deed of the first robot. *)
  Definition ways (unit : term) (d : deed) (c : case) : list case :=
    let '(Track p t f) := fst (tracks c) in
    let other := place (snd (tracks c)) in
    match d with
    | Passing => let c := picking c in passing_way c Rightward 1 ++ passing_way c Leftward (-1)
    | Seeing None => way c Neither [ordered 1 false p other; ordered 1 false other p] (Track p t f)
    | Seeing (Some b) => seeing_way c unit true b ++ seeing_way c unit false b
    | Sighting rightward b => seeing_way c unit rightward b
    | Aiming a b =>
      let goal := goal_of c a b in
      match mv with
      | Rigid => way c Neither [] (Track p goal f)
      | NonRigid =>
        way c Neither [ordered 1 false (plus p (-1)) goal; ordered 1 false goal (plus p 1)]
          (Track p goal f) ++
        let c := picking c in long_way c Rightward 1 a b ++ long_way c Leftward (-1) a b
      end
    | Staying => way c Neither [] (Track p p f)
    | Arriving => way c Neither [] (Track t t f)
    end.

  Definition turned (r : name) (c : case) : case :=
    Case (signs c) (known c) (earlier c) (view r (tracks c)).

  Definition after_stage (r : name) (d : deed) : list case -> list case :=
    flat_map (fun c => map (turned r) (ways (unit_term (is_larger larger r) c) d (turned r c))).

  Lemma meets_ordered xs k b t u :
    above b (Q2R k * (value xs u - value xs t)) -> meets xs (ordered k b t u).
  Proof.
    unfold ordered. rewrite meets_nonnegative, !value_add, value_constant, Qreals.Q2R_opp.
    destruct b; simpl; lra.
  Qed.

  Lemma way_includes xs c s conditions t g now :
    solves xs (known c) -> solves xs conditions -> g = map (value xs) (earlier c) ->
    now = (map_track (value xs) t, map_track (value xs) (snd (tracks c))) ->
    Exists (includes g now) (way c s conditions t).
  Proof.
    intros Hknown Hconditions -> ->. unfold way.
    destruct (restrict_spec _ _ _ Hconditions Hknown) as (system & -> & ?). left. exists xs. auto.
  Qed.

  Ltac evaluate :=
    unfold plus, goal_of, map_track; cbn [tracks picking fst snd place aim facing map_track];
    repeat rewrite ?value_add, ?value_shifted, ?value_constant, ?value_unknown, ?Qreals.Q2R_mult;
    rewrite ?Q2R_whole; cbn [nth above].

  (** The way at hand includes the step, with these values of the unknowns. *)
  Ltac this_way xs :=
    apply (way_includes xs);
    [ assumption || now apply solves_shifted
    | repeat constructor; apply meets_ordered; evaluate; lra
    | cbn [earlier picking]; rewrite ?map_map; apply map_ext; intros; now rewrite ?value_shifted
    | evaluate; repeat (lra || f_equal) ].

  Lemma ways_include large d c g me other me' :
    includes g (me, other) c -> happens mv (unit_if large (fourth g)) (place other) d me me' ->
    Exists (includes g (me', other)) (ways (unit_term large c) d c).
  Proof.
    destruct c as [name system before [[p t f] [p' t' f']]]. intros (xs & Hknown & -> & [= -> ->]).
    set (unit := unit_term large _). replace (unit_if large _) with (value xs unit)
      by (destruct large; [symmetry; apply value_fourth | unfold value; simpl; lra]).
    clearbody unit. unfold map_track. cbn [tracks known fst snd place aim facing] in *.
    inversion 1 as [? ? ? x Hx|? ? ? E|? ? ? b k ? Hdeed Hb|? ? ? a b stop _ [Hstop Hfar]| |];
      subst; unfold ways, between in *; cbn [tracks fst snd place]; rewrite ?Exists_app.
    - destruct (Rle_lt_dec (value xs p) (value xs t)); [left | right]; this_way (x :: xs).
    - this_way xs.
    - destruct Hdeed as [-> | ->]; rewrite ?Exists_app; destruct k; [left | right | |];
        unfold seeing_way; cbn [direction tracks fst snd place] in *;
        destruct b; simpl in Hb; this_way xs.
    - destruct mv; [destruct Hfar as [|[[=] _]]; this_way xs|]. rewrite !Exists_app.
      assert (Hend : stop = _ \/ _) by (destruct Hfar as [E|[_ E]]; [left | right]; exact E).
      clear Hfar. set (goal := _ + _ * value xs f) in *.
      destruct (Rlt_le_dec (value xs p + 1) goal); [|destruct (Rlt_le_dec goal (value xs p - 1))];
        subst goal; [right; left; this_way (stop :: xs) | right; right; this_way (stop :: xs)|].
      left. this_way xs.
    - this_way xs.
    - this_way xs.
  Qed.

  Lemma turned_includes r g s c : includes g s c -> includes g (view r s) (turned r c).
  Proof. intros (xs & ? & -> & ->). exists xs. now destruct r. Qed.

  Theorem after_stage_includes r d rest cases g s last :
    let unfolds := unfolds mv (units_with larger (fourth g)) in
    Exists (includes g s) cases -> unfolds ((r, d) :: rest) s last ->
    exists s', Exists (includes g s') (after_stage r d cases) /\ unfolds rest s' last.
  Proof.
    intros unfolds Hcases H. subst unfolds.
    assert (exists me',
      happens mv (unit_if (is_larger larger r) (fourth g)) (place (snd (view r s))) d
        (fst (view r s)) me' /\
      unfolds mv (units_with larger (fourth g)) rest (view r (me', snd (view r s))) last)
      as (me' & Hd & Hrest)
      by (inversion H; simpl; eauto).
    eexists. split; [apply Exists_flat_map | exact Hrest]. revert Hcases. apply Exists_impl.
    intros c Hc%(turned_includes r). rewrite (surjective_pairing (view r s)) in Hc.
    apply Exists_map. generalize (ways_include _ _ _ _ _ _ _ Hc Hd).
    apply Exists_impl, turned_includes.
  Qed.
End Cases.
