(* The definitions of Borgwardt and Morrison (arXiv:2312.12388v1), over the rationals.
   (The paper's are over the reals.) In Q, == is equality.
   Variables, arcs, nodes and steps are numbered from 1. *)
From Coq Require Import List QArith Qabs Qminmax.
Import ListNotations.

Definition sum {A} (f : A -> Q) (l : list A) : Q := fold_right (fun a rest => f a + rest) 0 l.
Definition numbered {A} (l : list A) : list (nat * A) := combine (seq 1 (length l)) l.
Definition among (ks : list nat) (k : nat) : bool := existsb (Nat.eqb k) ks.
Definition pick {A} (ks : list nat) (l : list A) : list A :=
  map snd (filter (fun item => among ks (fst item)) (numbered l)).

(* The form [1 |-> 2; 3 |-> -1] is 2 y1 - y3, and [vec] of it is the vector (2, 0, -1, 0, ...). *)
Definition vector := nat -> Q.
Definition form := list (nat * Q).
Notation "j |-> c" := (@pair nat Q j%nat c%Q) (at level 70).
Definition dot (a : form) (y : vector) : Q := sum (fun '(j, c) => c * y j) a.
Definition vec (a : form) : vector := fun i => sum (fun '(j, c) => if (j =? i)%nat then c else 0) a.
Definition times (t : Q) (a : form) : form := map (fun '(j, c) => j |-> t * c) a.
Definition move (y : vector) (t : Q) (g : vector) : vector := fun j => y j + t * g j.
Definition mix (t : Q) (y z : vector) : vector := fun j => (1 - t) * y j + t * z j.

(* P = {y : Ay = b, By <= d}. A row is its left side and its right side. All that follows is meant
   for a P that is [well_formed], and for costs that are [over] its variables. *)
Definition row := (form * Q)%type.
Record polyhedron := Polyhedron { size : nat; equations : list row; inequalities : list row }.
Definition variables P := seq 1 (size P).
Definition well_formed P := forall a b j c,
  In (a, b) (equations P ++ inequalities P) -> In (j, c) a -> In j (variables P).
Definition over P (c : form) := forall j a, In (j, a) c -> In j (variables P).
Definition inside P y :=
  (forall a b, In (a, b) (equations P) -> dot a y == b) /\
  (forall a d, In (a, d) (inequalities P) -> dot a y <= d).
Definition restrict P (more : list row) := Polyhedron (size P) (equations P ++ more) (inequalities P).
Definition same P (y z : vector) := forall j, In j (variables P) -> y j == z j.

(* A vertex is an extreme point, and an edge an extreme segment: a whole one, with both its ends. *)
Definition vertex P y := inside P y /\
  forall u v t, inside P u -> inside P v -> 0 < t < 1 -> same P (mix t u v) y -> same P u y.
Definition on_segment P y z u := exists t, 0 <= t <= 1 /\ same P u (mix t y z).
Definition edge P y z := inside P y /\ inside P z /\ ~ same P y z /\
  forall u v t, inside P u -> inside P v -> 0 < t < 1 ->
    on_segment P y z (mix t u v) -> on_segment P y z u.

(* Definition 1: a circuit is in ker A \ {0}, Bg has minimal support, and its entries are coprime. *)
Definition nonzero_kernel P g :=
  ~ same P g (vec []) /\ forall a b, In (a, b) (equations P) -> dot a g == 0.
Definition support_within P h g := forall a d, In (a, d) (inequalities P) -> dot a g == 0 -> dot a h == 0.
Definition circuit_direction P g := nonzero_kernel P g /\
  forall h, nonzero_kernel P h -> support_within P h g -> support_within P g h.
Definition circuit P g := circuit_direction P g /\ exists z : nat -> Z,
  same P g (fun j => inject_Z (z j)) /\ fold_right Z.gcd 0%Z (map z (variables P)) = 1%Z.

(* Definition 2: a walk is a start, and for each step a direction and a length. *)
Record step := Step { origin : vector; direction : vector; step_length : Q }.
Definition target s := move (origin s) (step_length s) (direction s).
Definition feasible P y g := exists t, 0 < t /\ inside P (move y t g).
Definition stays_in P s := 0 < step_length s /\ inside P (target s).
Definition maximal P s := stays_in P s /\
  forall t, step_length s < t -> ~ inside P (move (origin s) t (direction s)).
Record walk := Walk { start : vector; moves : list (vector * Q) }.
Fixpoint steps_from y (rest : list (vector * Q)) : list step :=
  match rest with [] => [] | (g, t) :: later => Step y g t :: steps_from (move y t g) later end.
Definition steps W := steps_from (start W) (moves W).
Definition points W := start W :: map target (steps W).
Definition last_point W := last (points W) (start W).
Definition circuit_walk P W :=
  vertex P (start W) /\ Forall (fun s => circuit P (direction s) /\ maximal P s) (steps W).
Definition edge_walk P W := circuit_walk P W /\ Forall (fun s => edge P (origin s) (target s)) (steps W).
Definition vertex_walk P W := circuit_walk P W /\ Forall (vertex P) (points W) /\ ~ edge_walk P W.
Definition general_walk P W := circuit_walk P W /\ ~ Forall (vertex P) (points W).

(* A cost c is minimised; to maximise c, minimise [times (-1) c]. *)
Definition optimal P c y := inside P y /\ forall z, inside P z -> dot c y <= dot c z.
Definition infeasible P := forall y, ~ inside P y.
Definition unbounded P c := forall bound, exists y, inside P y /\ dot c y < bound.

(* Definitions 3 and 4, among the circuits of P that are feasible in F, which is P or a face of it.
   A rule takes only a circuit that improves. Where P has a vertex, no circuit has the norm 0. *)
Definition gain c g := - dot c g.
Definition norm P g := sum (fun r => Qabs (dot (fst r) g)) (inequalities P).
Definition improving P F c y g := inside F y /\ circuit P g /\ feasible F y g /\ 0 < gain c g.
Definition best (score : vector -> Q) P F c y g := improving P F c y g /\
  forall h, circuit P h -> feasible F y h -> score h <= score g.
Definition dantzig P F c := best (gain c) P F c.
Definition steepest P F c := best (fun g => gain c g / norm P g) P F c.
Definition follows (rule : vector -> vector -> Prop) s := rule (origin s) (direction s).

(* Definition 5: outflow - inflow - s+ + s- = supply, within the bounds. The paper's lower bounds are 0.
   Variable k is the flow on arc k; then come s+ and s-. A capacity of None is infinite. *)
Record arc := Arc { tail : nat; head : nat; lower : Q; capacity : option Q; cost : Q }.
Record network := Network { supplies : list Q; arcs : list arc }.
Definition nodes G := seq 1 (length (supplies G)).
Definition well_formed_network G := forall a, In a (arcs G) ->
  In (tail a) (nodes G) /\ In (head a) (nodes G) /\ forall u, capacity a = Some u -> lower a <= u.
Definition s_plus G v := (length (arcs G) + v)%nat.
Definition s_minus G v := (length (arcs G) + length (supplies G) + v)%nat.
Definition slacks G := map (s_plus G) (nodes G) ++ map (s_minus G) (nodes G).
Definition net_outflow G v : form := flat_map (fun '(k, a) =>
  (if (tail a =? v)%nat then [k |-> 1] else []) ++ (if (head a =? v)%nat then [k |-> -1] else []))
  (numbered (arcs G)).
Definition balances G : list row := map (fun '(v, b) =>
  (net_outflow G v ++ [s_plus G v |-> -1; s_minus G v |-> 1], b)) (numbered (supplies G)).
Definition arc_bounds G : list row := flat_map (fun '(k, a) => ([k |-> -1], - lower a) ::
  match capacity a with Some u => [([k |-> 1], u)] | None => [] end) (numbered (arcs G)).
Definition slack_bounds G : list row := map (fun j => ([j |-> -1], 0)) (slacks G).
Definition pseudoflow G :=
  Polyhedron (length (arcs G) + 2 * length (supplies G)) (balances G) (arc_bounds G ++ slack_bounds G).
Definition costs G : form := map (fun '(k, a) => k |-> cost a) (numbered (arcs G)).

(* The face on which only these slack variables may be nonzero. With none, its points are the flows. *)
Definition only_slacks G (allowed : list nat) := restrict (pseudoflow G)
  (map (fun j => ([j |-> 1], 0)) (filter (fun j => negb (among allowed j)) (slacks G))).

(* The point of Lemma 1: each arc is at its lower bound, and the slacks take up each node's excess. *)
Definition lower_bounds G : form := map (fun '(k, a) => k |-> lower a) (numbered (arcs G)).
Definition lemma_1_point G : vector := vec (lower_bounds G ++ flat_map (fun '(v, b) =>
  let excess := b - dot (net_outflow G v) (vec (lower_bounds G)) in
  [s_plus G v |-> Qmax (- excess) 0; s_minus G v |-> Qmax excess 0]) (numbered (supplies G))).
