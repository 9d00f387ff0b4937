(** Where the stages of a step lead from a zone.

    The evidence gives an image for each case that can occur, and each is checked by elimination.
    None of this depends on colors, so a case is checked once for each zone, whichever nodes need
    it. What comes out are passages: linear relations from the zone into another. *)

From Coq Require Import Bool List Lra QArith RIneq.
From Rdvcert Require Import Definitions Schedules Terms Elimination Bands Line Cases Forms.
Import ListNotations.
Local Open Scope R_scope.

(** * The evidence *)

(** Where one case leads. [Into] names the zone in which the scene, or its mirror image, lies. *)
Inductive image :=
| Nowhere
| Into (zone : positive) (mirrored : bool)
| Fork (test : inequality) (yes no : image).

(** The steps from one zone, as a tree of their stages. [images] are for a step that ends with this
    stage, by the names of its cases. [later] has the next stages, and [others] those in its stead.
    No next stage is needed where no case can occur. *)
Inductive routes :=
| NoRoute
| Route (r : name) (d : deed) (images : list (list sign * image)) (later others : routes).

(** * Comparing stages *)

Definition deed_eq_dec (d d' : deed) : {d = d'} + {d <> d'}.
Proof. repeat decide equality. Defined.

Definition signs_eq_dec (l l' : list sign) : {l = l'} + {l <> l'}.
Proof. repeat decide equality. Defined.

(** * Passages *)

(** The part of a case that leads into one zone, with the coordinates before and after it. *)
Record passage := Passage {
  into : positive;
  premises : list row;
  departure : list term;
  arrival : list term
}.

Definition takes (p : passage) (g g' : list R) : Prop :=
  exists xs, solves xs (premises p) /\
    g = map (value xs) (departure p) /\ g' = map (value xs) (arrival p).

Definition join {X} (a b : option (list X)) : option (list X) :=
  match a, b with Some l, Some l' => Some (l ++ l') | _, _ => None end.

Section Passages.
  (** Robots that test sides can tell a scene from its mirror image. *)
  Variables (mv : moves) (larger : option name) (sided : bool).
  Variable bounds_of : positive -> list inequality.

  Definition in_zone (zone : positive) (g : list R) : Prop := Forall (holds_at g) (bounds_of zone).

  (** One of the passages takes [g] to the scene, or to its mirror image. *)
  Definition covers (g : list R) (s : scene) (found : list passage) : Prop :=
    Exists (fun p => exists mirrored,
              let g' := coordinates_of (fourth g) mirrored s in
              mirrored && sided = false /\ takes p g g' /\ in_zone (into p) g')
      found.

  (** [None] if the image is wrong. *)
  Fixpoint sort (c : case) (system : list row) (i : image) : option (list passage) :=
    match i with
    | Nowhere => None
    | Into zone mirrored =>
      let ts := coordinate_terms mirrored c in
      if mirrored && sided then None
      else if forallb (fun bound => implies system (row_of ts bound)) (bounds_of zone)
      then Some [Passage zone system (earlier c) ts] else None
    | Fork test yes no =>
      let r := row_of (coordinate_terms false c) test in
      join
        (match restrict [r] system with Some part => sort c part yes | None => Some [] end)
        (match restrict [negated r] system with Some part => sort c part no | None => Some [] end)
    end.

  Lemma sort_covers c g s i : forall system found,
    includes g s (Case (signs c) system (earlier c) (tracks c)) ->
    sort c system i = Some found -> covers g s found.
  Proof.
    induction i as [|zone mirrored|test yes IHyes no IHno]; intros system found (xs & H & Hg & Hs);
      cbn [sort known earlier tracks] in *; [easy| |].
    - destruct andb eqn:Hmirrored; [easy|]. destruct forallb eqn:E; [intros [= <-] | easy].
      left. exists mirrored. split; [assumption|].
      rewrite Hs, Hg, <- value_coordinates. split; [now exists xs|].
      apply Forall_forall. intros bound Hin%(proj1 (forallb_forall _ _) E).
      now apply meets_row_of, (implies_spec _ _ _ H).
    - destruct (meets_or_negated xs (row_of (coordinate_terms false c) test)) as [Hr|Hr];
        destruct (restrict_spec _ _ _ (Forall_cons _ Hr (Forall_nil _)) H) as (part & -> & ?);
        [specialize (IHyes part); destruct (sort c part yes)
        |specialize (IHno part); destruct (sort c part no)];
        destruct (match restrict _ _ with Some _ => _ | _ => _ end); try easy;
        intros [= <-]; apply Exists_app; [left; apply IHyes | right; apply IHno]; now try exists xs.
  Qed.

  Definition image_of (images : list (list sign * image)) (c : case) : image :=
    match find (fun x => decided signs_eq_dec (fst x) (signs c)) images with
    | Some x => snd x
    | None => Nowhere
    end.

  Definition sort_all (images : list (list sign * image)) : list case -> option (list passage) :=
    fold_right (fun c => join (sort c (known c) (image_of images c))) (Some []).

  Lemma sort_all_covers images g s cases : Exists (includes g s) cases ->
    forall found, sort_all images cases = Some found -> covers g s found.
  Proof.
    induction 1 as [c cases H|c cases _ IH]; simpl; intros found;
      destruct sort eqn:E, sort_all; try easy; intros [= <-]; apply Exists_app;
      [left; exact (sort_covers _ _ _ _ _ _ H E) | right; now apply IH].
  Qed.

  (** All the work is done before the function that this returns is given any stages. *)
  Fixpoint followed (cases : list case) (tree : routes)
      : name -> deed -> stages -> option (list passage) :=
    match tree with
    | NoRoute => fun _ _ _ => None
    | Route r d images later others =>
      let now := after_stage mv larger r d cases in
      let here := sort_all images now in
      let onward := followed now later in
      let instead := followed cases others in
      fun r' d' rest =>
        if if name_eq_dec r r' then decided deed_eq_dec d d' else false then
          match now, rest with
          | _ :: _, (r', d') :: rest => onward r' d' rest
          | _, _ => here
          end
        else instead r' d' rest
    end.

  Lemma followed_covers g last found tree : forall cases r d rest s,
    Exists (includes g s) cases ->
    unfolds mv (units_with larger (fourth g)) ((r, d) :: rest) s last ->
    followed cases tree r d rest = Some found -> covers g last found.
  Proof.
    induction tree as [|r d images later IHlater others IHothers]; [easy|].
    intros cases r' d' rest s Hcases H. simpl. destruct name_eq_dec as [<-|]; [|eauto].
    destruct decided eqn:E; [apply decided_eq in E as <- | eauto].
    destruct (after_stage_includes _ _ _ _ _ _ _ _ _ Hcases H) as (s' & Hnow & Hrest).
    destruct after_stage; [easy|]. destruct rest as [|[]]; [|eauto].
    inversion Hrest; subst. now apply sort_all_covers.
  Qed.

  (** The passages of each step from a zone. Without stages, a scene stays in its zone. *)
  Definition passages (zone : positive) (tree : routes) : stages -> option (list passage) :=
    let c := outset (bounds_of zone) in
    let onward := followed [c] tree in
    fun l => match l with
             | [] => Some [Passage zone (known c) unknowns unknowns]
             | (r, d) :: rest => onward r d rest
             end.

  Theorem passages_cover zone tree l x y z u s found :
    in_zone zone [x; y; z; u] -> unfolds mv (units_with larger u) l (scene_at x y z) s ->
    passages zone tree l = Some found -> covers [x; y; z; u] s found.
  Proof.
    intros Hzone H. destruct l as [|[r d] rest].
    - intros [= <-]. inversion H; subst. left. exists false. unfold coordinates_of. simpl.
      rewrite !Rminus_0_r. split; [easy|]. split; [|assumption]. exists [x; y; z; u].
      cbn [premises departure arrival]. rewrite value_unknowns.
      split; [now apply solves_outset | easy].
    - apply (followed_covers [x; y; z; u]) with (2 := H). left. now apply outset_includes.
  Qed.

  (** * The start *)

  (** Both robots rest, and B lies in the direction [k], which is 1 or -1. *)
  Definition start_bounds (k : Z) (apart : option Q) : list inequality :=
    let equation c x y z := [Form c x y z; Form (- c) (- x) (- y) (- z)] in
    map (fun f => Inequality f false)
      (Form 0 0 k 0 :: equation 0 1 0 0 ++ equation 0 0 1 (-1) ++
       match apart with Some d => equation (Qnum d) 0 (k * Zneg (Qden d)) 0 | None => [] end ++
       match larger with Some _ => [FormWithUnit (-1) 0 0 0 1] | None => [] end)%Z.

  Definition entrances_toward (k : Z) (apart : option Q) (i : image) : option (list passage) :=
    let c := outset (start_bounds k apart) in sort c (known c) i.

  Lemma entrances_toward_cover (k : Z) apart i d u found :
    k = 1%Z \/ k = (-1)%Z -> 0 <= d -> 1 <= u ->
    match apart with Some given => d = Q2R given | None => True end ->
    let y := IZR k * d in
    entrances_toward k apart i = Some found -> covers [0; y; y; u] (scene_at 0 y y) found.
  Proof.
    intros Hk Hd Hu Hapart y. apply sort_covers, (outset_includes 0 y y u (start_bounds k apart)).
    subst y. unfold start_bounds.
    destruct apart as [[n m]|]; [assert (IZR n = IZR (Zpos m) * d) by
      (subst; unfold Q2R; simpl; field; apply Rgt_not_eq, positive_IZR)|];
      destruct Hk as [-> | ->], larger; repeat apply Forall_cons; try apply Forall_nil; simpl;
      rewrite <- ?(Pos2Z.opp_pos m), ?opp_IZR; simpl; lra.
  Qed.

  (** Unless sides are tested, the line may be laid so that B is not to the left of A. *)
  Definition entrances (apart : option Q) (i : image) : option (list passage) :=
    join (entrances_toward 1 apart i) (if sided then entrances_toward (-1) apart i else Some []).

  Theorem entrances_cover apart i d y u found :
    y = d \/ sided = true /\ y = - d -> 0 <= d -> 1 <= u ->
    match apart with Some given => d = Q2R given | None => True end ->
    entrances apart i = Some found -> covers [0; y; y; u] (scene_at 0 y y) found.
  Proof.
    intros Hy Hd Hu Hapart. unfold entrances.
    destruct (entrances_toward 1) as [rightward|] eqn:Hright; [|easy].
    destruct (if sided then _ else _) as [leftward|] eqn:Hleft; intros [= <-]. apply Exists_app.
    destruct Hy as [->|[E ->]]; [left | right; rewrite E in Hleft].
    - rewrite <- (Rmult_1_l d). apply entrances_toward_cover with (5 := Hright); auto.
    - replace (- d) with (-1 * d) by ring. apply entrances_toward_cover with (5 := Hleft); auto.
  Qed.
End Passages.
