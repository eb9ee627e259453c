(* Tests for vertices, edges and circuits, and for what is none. *)
From Coq Require Import List Bool QArith Lia Lqa Morphisms Setoid.
From Exactpf Require Import Definitions Algebra Tests Elimination.
Import ListNotations.

#[export] Instance vertex_proper P : Proper (alike ==> iff) (vertex P).
Proof.
  assert (V : forall y z, alike y z -> vertex P y -> vertex P z).
  { intros y z A [I X]. split; [now rewrite <- A|]. intros u v t. rewrite <- A. apply X. }
  intros y z A. split; apply V; easy.
Qed.
#[export] Instance on_segment_proper P : Proper (alike ==> alike ==> eq ==> iff) (on_segment P).
Proof.
  intros y y' A z z' B u _ <-. split; intros [t H]; exists t; [rewrite <- A, <- B | rewrite A, B]; easy.
Qed.
#[export] Instance edge_proper P : Proper (alike ==> alike ==> iff) (edge P).
Proof.
  assert (V : forall y y' z z', alike y y' -> alike z z' -> edge P y z -> edge P y' z').
  { intros y y' z z' A B (Y & Z & D & X). split; [|split; [|split; [|intros u v t]]];
      rewrite <- ?A, <- ?B; auto. apply X. }
  intros y y' A z z' B. split; apply V; easy.
Qed.

(* The equations, and the inequalities that pass a test. *)
Definition held P (test : row -> bool) := map fst (equations P ++ filter test (inequalities P)).
Lemma held_cases P test a : In a (held P test) ->
  exists b, In (a, b) (equations P) \/ In (a, b) (inequalities P) /\ test (a, b) = true.
Proof.
  intros ([a' b] & <- & [I | I%filter_In]%in_app_or)%in_map_iff; exists b; auto.
Qed.

(* An inequality that is active between two points is active at both. *)
Lemma active_between P u v t a d : inside P u -> inside P v -> 0 < t < 1 ->
  In (a, d) (inequalities P) -> dot a (mix t u v) == d -> dot a u == d.
Proof.
  intros [_ U] [_ V] T I. specialize (U a d I). specialize (V a d I). rewrite dot_mix. nra.
Qed.

Definition vertex_test P y := well_formed_test P && inside_test P y && only_zero P (held P (active y)).
Lemma vertex_sound P {y' y} : alike y' y -> vertex_test P y' = true -> vertex P y.
Proof.
  intros <-. clear y. intros [[W%well_formed_sound Y%inside_iff]%andb_prop T]%andb_prop.
  split; [easy|]. intros u v t U V B S j J.
  enough (move u (-1) y' j == 0) by (unfold move in *; lra).
  apply (only_zero_sound _ _ _ T); [|easy]. intros a (b & [I | [I A%active_iff]])%held_cases;
    rewrite dot_move.
  - rewrite (proj1 U a b I), (proj1 Y a b I). ring.
  - simpl in A. rewrite A, (active_between P u v t a b); auto; [ring|].
    rewrite (dot_same P a b _ y'); auto using in_or_app.
Qed.

(* The segment lies on a line of P's rows, and at each end some inequality stops it. *)
Definition edge_test P y z := well_formed_test P && inside_test P y && inside_test P z &&
  existsb (fun r => active y r && negb (active z r)) (inequalities P) &&
  existsb (fun r => active z r && negb (active y r)) (inequalities P) &&
  only_line P (held P (fun r => active y r && active z r)) (move z (-1) y).
Lemma edge_sound P {y' y z' z} : alike y' y -> alike z' z -> edge_test P y' z' = true -> edge P y z.
Proof.
  intros <- <-. clear y z. rename y' into y, z' into z. unfold edge_test. rewrite !andb_true_iff.
  intros [[[[[W%well_formed_sound Y%inside_iff] Z%inside_iff] Ey] Ez] [(i & I & N) L]%only_line_sound].
  split; [easy|]. split; [easy|]. split. { intros S. apply N. unfold move. rewrite (S i I). ring. }
  intros u v t U V B (m & _ & M). destruct (L (move u (-1) y)) as [s S].
  { intros a (b & [R | [R [Ay%active_iff Az%active_iff]%andb_prop]])%held_cases; rewrite !dot_move.
    - rewrite (proj1 U a b R), (proj1 Y a b R), (proj1 Z a b R). split; ring.
    - simpl in Ay, Az. rewrite Ay, Az, (active_between P u v t a b); auto; [split; ring|].
      rewrite (dot_same P a b _ _ W (in_or_app _ _ _ (or_intror R)) M), dot_mix, Ay, Az. ring. }
  assert (E : same P u (mix s y z)). { intros j J. specialize (S j J). unfold move, mix in *. lra. }
  assert (K : forall a d, In (a, d) (inequalities P) ->
    (1 - s) * dot a y + s * dot a z <= d /\ dot a y <= d /\ dot a z <= d).
  { intros a d R. rewrite <- dot_mix, <- (dot_same P a d _ _ W (in_or_app _ _ _ (or_intror R)) E).
    split; [|split]; [apply U | apply Y | apply Z]; easy. }
  exists s. split; [|easy]. split; [clear Ez; rename Ey into X | rename Ez into X];
    apply existsb_exists in X as ([a d] & (K1 & K2 & K3)%K & [A%active_iff X]%andb_prop);
    apply negb_true_iff, not_true_iff_false in X; rewrite active_iff in X; simpl in A, X;
    rewrite A in K1; clear - K1 K2 K3 X.
  - assert (dot a z < d) by (apply Qle_lteq in K3; tauto). nra.
  - assert (dot a y < d) by (apply Qle_lteq in K2; tauto). nra.
Qed.

(* A point is no vertex, and a segment no edge, if P holds a segment across it. *)
Definition across P y d := inside_test P (move y 1 d) && inside_test P (move y (-1) d).
Lemma across_middle P y d : same P (mix (1 # 2) (move y 1 d) (move y (-1) d)) y.
Proof. intros j _. unfold mix, move. ring. Qed.

Definition no_vertex_test P y d := negb (inside_test P y) || across P y d && negb (same_test P (move y 1 d) y).
Lemma no_vertex_sound P d {y' y} : alike y' y -> no_vertex_test P y' d = true -> ~ vertex P y.
Proof.
  intros <- [T | T]%orb_prop [I X]; unfold across in T; split_tests; rewrite ?inside_iff, ?same_iff in *.
  - easy.
  - eapply H0, (X _ _ (1 # 2)), across_middle; easy.
Qed.

Definition off_line P (g d : vector) := match find (fun j => negb (is_zero (g j))) (variables P) with
  | Some i => find (fun j => negb (Qeq_bool (d i * g j) (d j * g i))) (variables P)
  | None => None end.
Definition no_edge_test P y z d := negb (inside_test P y) || negb (inside_test P z) || same_test P y z ||
  across P (mix (1 # 2) y z) d && if off_line P (move z (-1) y) d then true else false.
Lemma no_edge_sound P d {y' y z' z} : alike y' y -> alike z' z ->
  no_edge_test P y' z' d = true -> ~ edge P y z.
Proof.
  intros <- <-. clear y z. rename y' into y, z' into z.
  intros [[[T | T]%orb_prop | T]%orb_prop | [[U V]%andb_prop T]%andb_prop]%orb_prop (Y & Z & D & X);
    try (split_tests; rewrite ?inside_iff, ?same_iff in T; easy).
  apply inside_iff in U, V. destruct (X _ _ (1 # 2) U V) as (s & _ & S); [easy | |].
  { exists (1 # 2). split; [easy | apply across_middle]. }
  unfold off_line in T. destruct (find _ _) as [i|] eqn:I in T; [|easy].
  destruct (find _ _) as [j|] eqn:J in T; [|easy].
  apply find_some in I as [I _], J as [J N]. split_tests. apply N, Qeq_bool_iff.
  assert (E : forall k, In k (variables P) -> d k == (s - (1 # 2)) * move z (-1) y k).
  { intros k K. specialize (S k K). unfold move, mix in *. lra. }
  rewrite (E i I), (E j J). ring.
Qed.

Lemma off_segment_sound P y z u :
  (if same_test P y z then negb (same_test P u y)
   else if off_line P (move z (-1) y) (move u (-1) y) then true else false) = true -> ~ on_segment P y z u.
Proof.
  intros T (s & _ & S). destruct (same_test P y z) eqn:E.
  - split_tests. rewrite same_iff in *. apply T. intros j J. rewrite (S j J). unfold mix.
    rewrite (E j J). ring.
  - unfold off_line in T. destruct (find _ _) as [i|] eqn:I in T; [|easy].
    destruct (find _ _) as [j|] eqn:J in T; [|easy].
    apply find_some in I as [I _], J as [J N]. split_tests. apply N, Qeq_bool_iff.
    unfold move. rewrite (S i I), (S j J). unfold mix. ring.
Qed.

Definition kernel_test P g := negb (same_test P g (vec [])) && forallb (vanishes g) (equations P).
Lemma kernel_iff P g : kernel_test P g = true <-> nonzero_kernel P g.
Proof.
  unfold kernel_test, nonzero_kernel. rewrite andb_true_iff, negb_true_iff, <- not_true_iff_false, same_iff.
  apply and_iff_compat_l, all_rows_iff. intros a b. apply vanishes_iff.
Qed.

Definition circuit_test P g := let z j := Qnum (Qred (g j)) in
  well_formed_test P && kernel_test P g && only_line P (held P (vanishes g)) g &&
  same_test P g (fun j => inject_Z (z j)) && Z.eqb (fold_right Z.gcd 0%Z (map z (variables P))) 1.
Lemma circuit_sound P g : circuit_test P g = true -> circuit P g.
Proof.
  unfold circuit_test. rewrite !andb_true_iff.
  intros [[[[W%well_formed_sound K%kernel_iff] [_ L]%only_line_sound] S%same_iff] C%Z.eqb_eq].
  split; [| eexists; split; [exact S | exact C]]. split; [easy|]. intros h [N H] B. destruct (L h) as [s E].
  { intros a (b & [I | [I V%vanishes_iff]])%held_cases; split; eauto. now apply (proj2 K a b). }
  intros a d I. rewrite (dot_same P a d _ _ W (in_or_app _ _ _ (or_intror I)) E), dot_scale.
  apply Qmult_integral_l. intros Z. apply N. intros j J. rewrite (E j J), Z. unfold vec. simpl. ring.
Qed.

Lemma circuits_sound P gs : forallb (circuit_test P) gs = true -> Forall (circuit P) gs.
Proof. intros T. apply Forall_forall. intros g I. now apply circuit_sound, (all_pass T). Qed.

Definition support_test P h g := forallb (fun r => implb (vanishes g r) (vanishes h r)) (inequalities P).
Lemma support_iff P h g : support_test P h g = true <-> support_within P h g.
Proof. apply all_rows_iff. intros a b. now rewrite implb_true_iff, !vanishes_iff. Qed.

Definition no_circuit_test P g h :=
  negb (kernel_test P g) || kernel_test P h && support_test P h g && negb (support_test P g h).
Lemma no_circuit_sound P g h : no_circuit_test P g h = true -> ~ circuit_direction P g.
Proof. intros [T | T]%orb_prop [K M]; split_tests; rewrite ?kernel_iff, ?support_iff in *; auto. Qed.
