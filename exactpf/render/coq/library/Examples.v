(* What the definitions accept and what they refuse, on examples small enough to draw.
   The statements use Definitions.v and Cycles.v only; the other files serve the proofs. *)
From Coq Require Import List QArith Lia.
From Exactpf Require Import Definitions Cycles Tests Faces Walks Duality Rules.
Import ListNotations.

(* Applies a sound test to the very points of the statement, and runs it. *)
Local Ltac by_test sound := eapply sound; try (intro; reflexivity); by_computation.
Definition xy (x y : Q) : vector := vec [1 |-> x; 2 |-> y].

(* The square 0 <= x, y <= 2. *)
Definition square := Polyhedron 2 [] [([1 |-> -1], 0); ([2 |-> -1], 0); ([1 |-> 1], 2); ([2 |-> 1], 2)].

Example corner_is_vertex : vertex square (xy 0 0).
Proof. by_test @vertex_sound. Qed.
Example centre_is_no_vertex : inside square (xy 1 1) /\ ~ vertex square (xy 1 1).
Proof. split; [by_test @inside_sound | by_test (@no_vertex_sound square (xy 1 0))]. Qed.

Example side_is_edge : edge square (xy 0 0) (xy 2 0).
Proof. by_test @edge_sound. Qed.
Example diagonal_is_no_edge : ~ edge square (xy 0 0) (xy 2 2).
Proof. by_test (@no_edge_sound square (xy 1 0)). Qed.

Example side_is_circuit : circuit square (xy 1 0) /\ circuit square (xy (-1) 0).
Proof. split; by_test @circuit_sound. Qed.
Example diagonal_is_no_circuit : ~ circuit square (xy 1 1).
Proof. intros [H _]. revert H. by_test (@no_circuit_sound square (xy 1 1) (xy 1 0)). Qed.
Example twice_a_circuit_is_none : ~ circuit square (xy 2 0).
Proof.
  intros [_ (z & E & coprime)].
  assert (z1 : 2%Z = z 1%nat) by (apply inject_Z_injective, (E 1%nat); simpl; auto).
  assert (z2 : 0%Z = z 2%nat) by (apply inject_Z_injective, (E 2%nat); simpl; auto).
  simpl in coprime. rewrite <- z1, <- z2 in coprime. discriminate.
Qed.

Example whole_side_is_maximal : maximal square (Step (xy 0 0) (xy 1 0) 2).
Proof. by_test @maximal_sound. Qed.
Example half_a_side_is_not_maximal : ~ maximal square (Step (xy 0 0) (xy 1 0) 1).
Proof. by_test (@short_sound square (xy 1 0) 1 2). Qed.
Example more_than_a_side_is_not_maximal : ~ maximal square (Step (xy 0 0) (xy 1 0) 3).
Proof. intros [H _]. revert H. by_test @overshoot_sound. Qed.

(* The square cut by x - y <= 1. Its vertices are (0,0), (1,0), (2,1), (2,2) and (0,2).
   The cut is parallel to the diagonal, which is therefore a circuit here. *)
Definition pentagon := Polyhedron 2 [] (inequalities square ++ [([1 |-> 1; 2 |-> -1], 1)]).

Example along_two_sides : edge_walk pentagon (Walk (xy 0 0) [(xy 1 0, 1); (xy 1 1, 1)]).
Proof. by_test @edge_walk_sound. Qed.
Example across_to_a_corner : vertex_walk pentagon (Walk (xy 0 0) [(xy 1 1, 2)]).
Proof. apply vertex_walk_sound with (d := xy 1 0). by_computation. Qed.
Example across_into_a_side : general_walk pentagon (Walk (xy 1 0) [(xy 0 1, 2)]).
Proof. apply general_walk_sound with (d := xy 1 0). by_computation. Qed.

(* Minimising -x - y. *)
Definition far : form := [1 |-> -1; 2 |-> -1].
Definition quadrant := Polyhedron 2 [] [([1 |-> -1], 0); ([2 |-> -1], 0)].

Example far_corner_is_optimal : optimal square far (xy 2 2).
Proof. by_test (@optimal_sound square far (Dual [] [0; 0; 1; 1])). Qed.
Example near_corner_is_not_optimal : ~ optimal square far (xy 0 0).
Proof. intros [_ H]. apply (H (xy 2 2)); [apply far_corner_is_optimal | reflexivity]. Qed.
Example square_misses_a_line : infeasible (restrict square [([1 |-> 1; 2 |-> 1], 5)]).
Proof. apply infeasible_sound with (D := Dual [-1] [0; 0; 1; 1]). by_computation. Qed.
Example square_is_feasible : ~ infeasible square.
Proof. intros H. apply (H (xy 1 1)), centre_is_no_vertex. Qed.
Example quadrant_is_unbounded : unbounded quadrant far.
Proof. apply unbounded_sound with (y := xy 0 0) (g := xy 1 0). by_computation. Qed.
Example square_is_bounded : ~ unbounded square far.
Proof.
  intros H. destruct (H (dot far (xy 2 2))) as (y & Y & below).
  apply (Qlt_not_le _ _ below), far_corner_is_optimal, Y.
Qed.

(* One unit is to go from node 1 to node 3: directly at cost 3, or through node 2 at cost 2.
   With cost 6 on each slack, [direct] gains 9 and has norm 4; [detour] gains 10 and has norm 6. *)
Definition triangle := Network [1; 0; -1] [Arc 1 3 0 (Some 1) 3; Arc 1 2 0 (Some 1) 1; Arc 2 3 0 (Some 1) 1].
Definition penalised := costs triangle ++ map (fun j => j |-> 6) (slacks triangle).
Definition from_1_to_3 (path : form) := vec (path ++ [s_minus triangle 1 |-> -1; s_plus triangle 3 |-> -1]).
Definition direct := from_1_to_3 [1 |-> 1].
Definition detour := from_1_to_3 [2 |-> 1; 3 |-> 1].
Local Notation P := (pseudoflow triangle).
Local Notation zero_flow := (lemma_1_point triangle).

Example dantzig_takes_the_detour :
  dantzig P P penalised zero_flow detour /\ ~ dantzig P P penalised zero_flow direct.
Proof.
  split; [| by_test (@beaten_sound P P (gain penalised) penalised direct detour 1)].
  by_test (@best_sound _ _ (dantzig_judge triangle P eq_refl) penalised detour 1
    (Dual [-1; 0; 1] [1; 0; 0; 0; 0; 0; 7; 6; 5; 5; 6; 7])).
Qed.
Example steepest_goes_directly :
  steepest P P penalised zero_flow direct /\ ~ steepest P P penalised zero_flow detour.
Proof.
  split; [| by_test (@beaten_sound P P (fun g => gain penalised g / norm P g) penalised detour direct 1)].
  by_test (@best_sound _ _ (steepest_judge P P eq_refl) penalised direct 1
    (Dual [-15#4; 0; 15#4] [-9#4; 9#4; -9#4; 1#2; -9#4; 1#2; 39#4; 6; 9#4; 9#4; 6; 39#4])).
Qed.

(* Arc 1 is a loop, and arcs 2 and 3 are parallel. *)
Definition multigraph := Network [0; 0] [Arc 1 1 0 None 0; Arc 1 2 0 None 0; Arc 1 2 0 None 0].

Example loop_is_circuit : circuit (pseudoflow multigraph) (vec [1 |-> 1]).
Proof. by_test @circuit_sound. Qed.
Example parallel_arcs_are_circuit : circuit (pseudoflow multigraph) (vec [2 |-> 1; 3 |-> -1]).
Proof. by_test @circuit_sound. Qed.
Example parallel_arcs_are_cycle : simple_cycle multigraph [(2%nat, true); (3%nat, false)].
Proof.
  repeat split; [discriminate | intro k; simpl; lia | now exists 1%nat | ..];
    repeat constructor; cbv; lia.
Qed.
Example there_and_back_is_no_cycle : ~ simple_cycle multigraph [(2%nat, true); (2%nat, false)].
Proof. intros (_ & _ & _ & H & _). apply NoDup_cons_iff in H. simpl in H. tauto. Qed.
Example figure_of_eight_is_no_cycle :
  ~ simple_cycle multigraph [(1%nat, true); (2%nat, true); (3%nat, false)].
Proof. intros (_ & _ & _ & _ & H). apply NoDup_cons_iff in H. cbv in H. tauto. Qed.
