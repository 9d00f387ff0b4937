(** Robots on a line, where the adversary picks the stop at the Look. The line is marked off in
    [delta], or in the smaller of the robots' own units.

    So a move always reaches its aim, and origins are not needed. What a step does to the robots'
    whereabouts is a list of stages, none of which mentions a color. *)

From Coq Require Import List Lra QArith RIneq.
From Rdvcert Require Import Definitions Axes Bands.
Import ListNotations.
Local Open Scope R_scope.

(** [facing] is the robot's unit, with the sign of the way in which it has just seen the other. It
    only carries that from one stage of a Look to the next. *)
Record track (X : Type) := Track { place : X; aim : X; facing : X }.
Arguments Track {X}.
Arguments place {X}.
Arguments aim {X}.
Arguments facing {X}.

Definition scene : Type := track R * track R.

Inductive deed :=
| Passing                       (* it is found somewhere on the rest of its way *)
| Seeing (apart : option band)  (* [None]: the other is at its own place *)
| Sighting (rightward : bool) (apart : band)  (* the same, in one direction only *)
| Aiming (a b : Q)              (* a move by [a * d + b] *)
| Staying
| Arriving.

Definition stages : Type := list (name * deed).

Definition between (p x t : R) : Prop := p <= x <= t \/ t <= x <= p.

(** The [larger] robot has the unit [u], and any other has 1. *)
Definition is_larger (larger : option name) (r : name) : bool :=
  match larger, r with Some A, A | Some B, B => true | _, _ => false end.

Definition unit_if (large : bool) (u : R) : R := if large then u else 1.

Definition units_with (larger : option name) (u : R) : R * R :=
  (unit_if (is_larger larger A) u, unit_if (is_larger larger B) u).

Section Steps.
  Variable mv : moves.

  Definition may_end (p stop goal : R) : Prop :=
    between p stop goal /\ (stop = goal \/ mv = NonRigid /\ (p + 1 <= stop \/ stop <= p - 1)).

  Inductive happens (unit other : R) : deed -> track R -> track R -> Prop :=
  | passes p t f x : between p x t -> happens unit other Passing (Track p t f) (Track x t f)
  | sees_together p t f :
      other = p -> happens unit other (Seeing None) (Track p t f) (Track p t f)
  | sees_apart p t f b k deed :
      deed = Seeing (Some b) \/ deed = Sighting k b ->
      in_units unit (direction k * (other - p)) b ->
      happens unit other deed (Track p t f) (Track p t (direction k * unit))
  | aims p t f a b stop :
      other <> p ->
      may_end p stop (p + Q2R a * (other - p) + Q2R b * f) ->
      happens unit other (Aiming a b) (Track p t f) (Track p stop f)
  | stays p t f : happens unit other Staying (Track p t f) (Track p p f)
  | arrives p t f : happens unit other Arriving (Track p t f) (Track t t f).

  Inductive unfolds (units : R * R) : stages -> scene -> scene -> Prop :=
  | unfolds_nil s : unfolds units [] s s
  | unfolds_A d rest a a' b s :
      happens (fst units) (place b) d a a' -> unfolds units rest (a', b) s ->
      unfolds units ((A, d) :: rest) (a, b) s
  | unfolds_B d rest a b b' s :
      happens (snd units) (place a) d b b' -> unfolds units rest (a, b') s ->
      unfolds units ((B, d) :: rest) (a, b) s.

  Lemma unfolds_app units l l' s s' s'' :
    unfolds units l s s' -> unfolds units l' s' s'' -> unfolds units (l ++ l') s s''.
  Proof. induction 1; simpl; eauto using unfolds. Qed.

  (** Stages that are written for A, when it is [r] that acts. *)
  Definition cast (r : name) (l : stages) : stages :=
    match r with
    | A => l
    | B => map (fun x => (match fst x with A => B | B => A end, snd x)) l
    end.

  Lemma unfolds_cast r units l s s' :
    unfolds (view r units) l s s' -> unfolds units (cast r l) (view r s) (view r s').
  Proof. destruct r; [easy|]. induction 1; simpl in *; eauto using unfolds. Qed.

  Definition all_at (x : R) (s : scene) : Prop :=
    place (fst s) = x /\ aim (fst s) = x /\ place (snd s) = x /\ aim (snd s) = x.

  (** Robots that stand and aim at one place stay there. *)
  Lemma unfolds_at_rest units x l s s' : unfolds units l s s' -> all_at x s -> all_at x s'.
  Proof.
    induction 1 as [|? ? ? ? ? ? H _ IH|? ? ? ? ? ? H _ IH]; [easy| |]; intros Hat; apply IH;
      destruct H; unfold all_at, between in *; simpl in *; lra.
  Qed.
End Steps.
