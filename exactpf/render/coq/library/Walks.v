(* Tests for steps and for the three kinds of walk. *)
From Coq Require Import List Bool QArith Lia Lqa Morphisms Setoid.
From Exactpf Require Import Definitions Algebra Tests Elimination Faces.
Import ListNotations.

Definition stays_test P y g t := less 0 t && inside_test P (table P (move y t g)).
Lemma stays_iff P g t {y' y} : alike y' y -> stays_test P y' g t = true <-> stays_in P (Step y g t).
Proof.
  intros A. unfold stays_test, stays_in, target. simpl.
  now rewrite andb_true_iff, less_iff, inside_iff, table_alike, A.
Qed.

(* A step is maximal if it moves towards an inequality that is active at its end. *)
Definition maximal_test P y g t := stays_test P y g t &&
  existsb (fun r => if less 0 (evaluate (fst r) g) then active (move y t g) r else false) (inequalities P).
Lemma maximal_sound P g t {y' y} : alike y' y -> maximal_test P y' g t = true -> maximal P (Step y g t).
Proof.
  intros A [S ([a d] & I & T)%existsb_exists]%andb_prop. split; [now apply (stays_iff P g t A)|].
  destruct (less _ _) eqn:L in T; [|easy]. apply less_iff in L. apply active_iff in T.
  intros longer B [_ X]. specialize (X a d I). simpl in *.
  rewrite evaluate_eq in L. rewrite dot_move in T, X. rewrite A in T. nra.
Qed.

(* The steps of a walk, each from a table of its origin. *)
Fixpoint tabled_from P y (rest : list (vector * Q)) := let y' := table P y in
  match rest with [] => [] | (g, t) :: later => Step y' g t :: tabled_from P (move y' t g) later end.
Definition tabled_steps P W := tabled_from P (start W) (moves W).
Definition alike_step s' s :=
  alike (origin s') (origin s) /\ direction s' = direction s /\ step_length s' = step_length s.

Lemma tabled_alike P W : Forall2 alike_step (tabled_steps P W) (steps W).
Proof.
  unfold tabled_steps, steps. assert (A : alike (start W) (start W)) by easy. revert A.
  generalize (start W) at 1 3. generalize (start W).
  induction (moves W) as [|[g t] later IH]; intros y y' A; constructor.
  - split; [|easy]. simpl. now rewrite table_alike.
  - apply IH. now rewrite table_alike, A.
Qed.

Definition tabled_points P W := table P (start W) :: map (fun s => table P (target s)) (tabled_steps P W).
Lemma points_alike P W : Forall2 alike (tabled_points P W) (points W).
Proof.
  constructor; [apply table_alike|].
  induction (tabled_alike P W) as [|s' s l' l (A & G & T)]; constructor; [|easy].
  rewrite table_alike. unfold target. now rewrite A, G, T.
Qed.

Definition ending P W := last (tabled_points P W) (start W).
Lemma ending_alike P W : alike (ending P W) (last_point W).
Proof.
  unfold ending, last_point. induction (points_alike P W) as [|y' y l' l A L IH]; [easy|].
  now destruct L.
Qed.

Lemma all_alike {A} (related : A -> A -> Prop) (test : A -> bool) (R : A -> Prop) l' l :
  Forall2 related l' l -> (forall a' a, related a' a -> test a' = true -> R a) ->
  forallb test l' = true -> Forall R l.
Proof. intros F S. induction F; simpl; intros T; split_tests; eauto. Qed.

Lemma one_alike {A} (related : A -> A -> Prop) (test : A -> bool) (R : A -> Prop) l' l :
  Forall2 related l' l -> (forall a' a, related a' a -> test a' = true -> ~ R a) ->
  existsb test l' = true -> ~ Forall R l.
Proof.
  intros F S. induction F; [easy|]. intros [T | T]%orb_prop [X Y]%Forall_cons_iff; [eapply S | apply IHF]; eauto.
Qed.

Definition each_step P W (test : vector -> vector -> Q -> bool) :=
  forallb (fun s => test (origin s) (direction s) (step_length s)) (tabled_steps P W).
Lemma each_step_sound P W test (R : step -> Prop) :
  (forall y' y g t, alike y' y -> test y' g t = true -> R (Step y g t)) ->
  each_step P W test = true -> Forall R (steps W).
Proof.
  intros S. apply (all_alike alike_step); [apply tabled_alike|].
  intros [y' g' t'] [y g t] (A & G & T). simpl in *. subst. now apply S.
Qed.

Lemma points_inside_sound P W F : forallb (inside_test F) (tabled_points P W) = true ->
  Forall (inside F) (points W).
Proof. apply (all_alike alike); [apply points_alike | apply inside_sound]. Qed.

Lemma maximal_steps_sound P W :
  each_step P W (fun y g t => circuit_test P g && maximal_test P y g t) = true ->
  Forall (fun s => circuit P (direction s) /\ maximal P s) (steps W).
Proof.
  apply each_step_sound. intros y' y g t A [C%circuit_sound M]%andb_prop.
  split; [easy | now apply (maximal_sound P g t A)].
Qed.

Lemma staying_steps_sound P W :
  each_step P W (fun y g t => circuit_test P g && stays_test P y g t) = true ->
  Forall (fun s => circuit P (direction s) /\ stays_in P s) (steps W).
Proof.
  apply each_step_sound. intros y' y g t A [C%circuit_sound M]%andb_prop.
  split; [easy | now apply (stays_iff P g t A)].
Qed.

Definition walk_test P W := vertex_test P (table P (start W)) &&
  each_step P W (fun y g t => circuit_test P g && maximal_test P y g t).
Lemma walk_sound P W : walk_test P W = true -> circuit_walk P W.
Proof. intros [V%(vertex_sound P (table_alike P _)) S%maximal_steps_sound]%andb_prop. easy. Qed.

Lemma edge_walk_sound P W :
  walk_test P W && each_step P W (fun y g t => edge_test P y (table P (move y t g))) = true ->
  edge_walk P W.
Proof.
  intros [C%walk_sound T]%andb_prop. split; [easy|]. revert T. apply each_step_sound.
  intros y' y g t A. apply (edge_sound P A). now rewrite table_alike, A.
Qed.

(* The direction d crosses some step, or some point. *)
Lemma vertex_walk_sound P W d :
  walk_test P W && forallb (vertex_test P) (tabled_points P W) &&
  existsb (fun s => no_edge_test P (origin s) (table P (target s)) d) (tabled_steps P W) = true ->
  vertex_walk P W.
Proof.
  intros [[C%walk_sound V]%andb_prop T]%andb_prop. split; [easy|]. split.
  - revert V. apply (all_alike alike); [apply points_alike | apply vertex_sound].
  - intros [_ E]. revert T E. apply (one_alike alike_step); [apply tabled_alike|].
    intros s' s (A & G & T). apply (no_edge_sound P d A).
    rewrite table_alike. unfold target. now rewrite A, G, T.
Qed.

Lemma off_vertices_sound P W d : existsb (fun y => no_vertex_test P y d) (tabled_points P W) = true ->
  ~ Forall (vertex P) (points W).
Proof. apply (one_alike alike); [apply points_alike | apply no_vertex_sound]. Qed.

Lemma general_walk_sound P W d :
  walk_test P W && existsb (fun y => no_vertex_test P y d) (tabled_points P W) = true ->
  general_walk P W.
Proof. intros [C%walk_sound T%off_vertices_sound]%andb_prop. easy. Qed.

(* Steps that cannot be taken. *)
Lemma overshoot_sound P g t {y' y} : alike y' y ->
  negb (stays_test P y' g t) = true -> ~ stays_in P (Step y g t).
Proof. intros A T. split_tests. now rewrite <- (stays_iff P g t A). Qed.

Lemma short_sound P g t longer {y' y} : alike y' y ->
  less t longer && inside_test P (move y' longer g) = true -> ~ maximal P (Step y g t).
Proof.
  intros A [L%less_iff I%inside_iff]%andb_prop [_ M]. apply (M longer L). simpl. now rewrite <- A.
Qed.

Definition blocked_test P y g := existsb (fun r => active y r && negb (vanishes g r)) (equations P) ||
  existsb (fun r => active y r && less 0 (evaluate (fst r) g)) (inequalities P).
Lemma blocked_sound P g {y' y} : alike y' y -> blocked_test P y' g = true -> ~ feasible P y g.
Proof.
  intros <- [T | T]%orb_prop (t & L & E & I);
    apply existsb_exists in T as ([a b] & R & [A%active_iff T]%andb_prop); simpl in A.
  - specialize (E a b R). rewrite dot_move in E. split_tests. apply T, vanishes_iff.
    apply (Qmult_integral_l t); simpl; lra.
  - specialize (I a b R). rewrite dot_move in I. rewrite less_iff, evaluate_eq in T. simpl in T. nra.
Qed.

Definition ray_test P y g := inside_test P y && forallb (vanishes g) (equations P) &&
  forallb (fun r => Qle_bool (evaluate (fst r) g) 0) (inequalities P).
Lemma ray_sound P g {y' y} : alike y' y -> ray_test P y' g = true ->
  forall t, 0 <= t -> inside P (move y t g).
Proof.
  intros A [[[E I]%inside_iff K]%andb_prop D]%andb_prop t T. rewrite <- A.
  split; intros a b R; rewrite dot_move.
  - pose proof (all_pass K _ R) as V%vanishes_iff. simpl in V. rewrite V, (E a b R). ring.
  - pose proof (all_pass D _ R) as V%Qle_bool_iff. rewrite evaluate_eq in V.
    specialize (I a b R). simpl in V. nra.
Qed.
