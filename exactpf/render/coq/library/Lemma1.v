(* Lemma 1: exactly one vertex of the pseudoflow polyhedron has every arc at its lower bound. *)
From Coq Require Import List QArith Qminmax Lia Lqa.
From Exactpf Require Import Definitions Algebra Sums Pseudoflow.
Import ListNotations.

Module LowerVertex.
Import Sums Rows.
Section Network.
Variable G : network.
Local Notation P := (pseudoflow G).
Local Notation y0 := (lemma_1_point G).

Definition at_lower (y : vector) := forall k a, In (k, a) (numbered (arcs G)) -> y k == lower a.
Definition one_slack (y : vector) :=
  forall v, In v (nodes G) -> y (s_plus G v) == 0 \/ y (s_minus G v) == 0.
Definition excess v b := b - dot (net_outflow G v) (vec (lower_bounds G)).

Lemma lower_bounds_map : lower_bounds G = map (fun i => fst i |-> lower (snd i)) (numbered (arcs G)).
Proof. apply map_ext. now intros []. Qed.

Lemma lower_bounds_at_lower : at_lower (vec (lower_bounds G)).
Proof.
  intros k a I. rewrite lower_bounds_map.
  apply (vec_map_in fst (fun i => lower (snd i)) _ (k, a) (numbered_distinct _) I).
Qed.

Lemma point_entry j : y0 j == vec (lower_bounds G) j + sum (fun '(v, b) =>
  delta (s_plus G v) j * Qmax (- excess v b) 0 + delta (s_minus G v) j * Qmax (excess v b) 0)
  (numbered (supplies G)).
Proof.
  unfold lemma_1_point. rewrite vec_app. apply Qplus_inj_l. unfold vec at 1. rewrite sum_flat_map.
  apply sum_ext. intros [v b] _. unfold delta, excess. simpl. do 2 destruct (_ =? _)%nat; ring.
Qed.

Lemma point_at_lower : at_lower y0.
Proof.
  intros k a I. rewrite point_entry, (lower_bounds_at_lower k a I), sum_zero; [ring |].
  intros [v b] V%numbered_range. apply numbered_range in I.
  rewrite !delta_neq by (unfold s_plus, s_minus; lia). ring.
Qed.

Lemma point_slacks v b : In (v, b) (numbered (supplies G)) ->
  y0 (s_plus G v) == Qmax (- excess v b) 0 /\ y0 (s_minus G v) == Qmax (excess v b) 0.
Proof.
  intros I. pose proof (numbered_range _ _ _ I) as V.
  assert (Z : forall j, (length (arcs G) < j)%nat -> vec (lower_bounds G) j == 0).
  { intros j J. rewrite lower_bounds_map. apply vec_map_out. rewrite numbered_keys, in_seq. lia. }
  split; rewrite point_entry, (sum_key fst _ _ _ (numbered_distinct _) I).
  1, 3: rewrite Z, delta_eq, delta_neq by (unfold s_plus, s_minus; lia); ring.
  all: intros [w c] W%numbered_range N; simpl in N;
    rewrite !delta_neq by (unfold s_plus, s_minus; lia); ring.
Qed.

(* At each node the slacks of the point are nonnegative, one is zero, and they take up the excess. *)
Lemma point_node v b : In (v, b) (numbered (supplies G)) ->
  let p := y0 (s_plus G v) in let m := y0 (s_minus G v) in
  m - p == excess v b /\ (p == 0 /\ 0 <= m \/ m == 0 /\ 0 <= p).
Proof.
  intros [Ep Em]%point_slacks. cbv zeta.
  destruct (Q.max_spec (- excess v b) 0), (Q.max_spec (excess v b) 0); lra.
Qed.

Lemma balance_at_lower y v b : at_lower y ->
  dot (balance G v) y == b - excess v b - y (s_plus G v) + y (s_minus G v).
Proof.
  intros L. rewrite dot_balance, (dot_ext _ y (vec (lower_bounds G))); [unfold excess; ring |].
  intros k c [a I]%in_net_outflow. now rewrite (L k a I), (lower_bounds_at_lower k a I).
Qed.

Lemma point_inside : well_formed_network G -> inside P y0.
Proof.
  intros W. apply inside_iff. split; [| split].
  - intros v b [E _]%point_node. rewrite (balance_at_lower _ v b point_at_lower). lra.
  - intros k a I. split; intros; rewrite (point_at_lower k a I); [apply Qle_refl |].
    now apply (W a (in_combine_r _ _ _ _ I)).
  - intros j (v & [b [_ H]%point_node]%numbered_exists & [-> | ->])%in_slacks; lra.
Qed.

(* With the arcs fixed, a node's balance and one zero slack settle its other slack. *)
Lemma point_unique y : inside P y -> at_lower y -> one_slack y -> same P y y0.
Proof.
  intros (E & _ & S)%inside_iff L O j [[a I] | (v & V & J)%in_slacks]%in_variables.
  - now rewrite (L j a I), (point_at_lower j a I).
  - destruct (numbered_exists _ _ V) as [b I], (node_slacks G v V) as [Sp%S Sm%S].
    specialize (E v b I). rewrite (balance_at_lower y v b L) in E. specialize (O v V).
    destruct (point_node v b I), J as [-> | ->]; lra.
Qed.

Lemma mix_at_bound t x z l : 0 < t < 1 -> l <= x -> l <= z -> (1 - t) * x + t * z == l -> x == l.
Proof. intros. nra. Qed.

(* The ends of a segment through the point meet every lower bound that the point meets. *)
Lemma point_vertex : well_formed_network G -> vertex P y0.
Proof.
  intros W. split; [now apply point_inside |]. intros x z t X Z T M. apply point_unique; trivial;
    apply inside_iff in X as (_ & Ax & Sx); apply inside_iff in Z as (_ & Az & Sz).
  - intros k a I. apply (mix_at_bound t _ (z k) _ T); [now apply Ax | now apply Az |].
    rewrite <- (point_at_lower k a I). apply M, in_variables. eauto.
  - assert (Zero : forall j, In j (slacks G) -> y0 j == 0 -> x j == 0).
    { intros j J E. apply (mix_at_bound t _ (z j) _ T); auto.
      rewrite <- E. apply M, in_variables. auto. }
    intros v V. destruct (node_slacks G v V), (numbered_exists _ _ V) as [b I].
    destruct (point_node v b I) as [_ [[? _] | [? _]]]; auto.
Qed.

(* Both slacks of a node can change by the same amount, so at a vertex one of them is zero. *)
Definition both_slacks v : vector := fun j => delta (s_plus G v) j + delta (s_minus G v) j.

Lemma both_slacks_inside y v t : inside P y -> In v (nodes G) ->
  0 <= y (s_plus G v) + t -> 0 <= y (s_minus G v) + t -> inside P (move y t (both_slacks v)).
Proof.
  intros (E & A & S)%inside_iff V%in_nodes Tp Tm.
  assert (Arc : forall k a, In (k, a) (numbered (arcs G)) -> move y t (both_slacks v) k == y k).
  { intros k a I%numbered_range. unfold move, both_slacks.
    rewrite !delta_neq by (unfold s_plus, s_minus; lia). ring. }
  apply inside_iff. split; [| split].
  - intros w b I. rewrite <- (E w b I), !dot_balance, (dot_ext _ _ y)
      by (intros k c [a K]%in_net_outflow; eauto).
    apply numbered_range in I. unfold move, both_slacks. destruct (Nat.eq_dec v w) as [-> |];
      rewrite ?delta_eq, !delta_neq by (unfold s_plus, s_minus; lia); ring.
  - intros k a I. split; intros; rewrite (Arc k a I); now apply (A k a I).
  - intros j J%S. unfold move, both_slacks, delta.
    destruct (Nat.eqb_spec (s_plus G v) j), (Nat.eqb_spec (s_minus G v) j);
      [unfold s_plus, s_minus in *; lia | subst j; lra | subst j; lra | lra].
Qed.

Lemma vertex_one_slack y : vertex P y -> one_slack y.
Proof.
  intros [Y Extreme] v V. destruct (node_slacks G v V) as [Ip Im].
  pose proof Y as (_ & _ & S)%inside_iff. pose proof (S _ Ip). pose proof (S _ Im).
  assert (Z : forall t, 0 <= t -> t <= y (s_plus G v) -> t <= y (s_minus G v) -> t == 0).
  { intros t ? ? ?. assert (E : same P (move y t (both_slacks v)) y).
    { apply (Extreme _ (move y (- t) (both_slacks v)) (1 # 2));
        try (apply both_slacks_inside; trivial; lra); [easy |]. intros j _. unfold mix, move. ring. }
    specialize (E (s_plus G v) (proj2 (in_variables G _) (or_intror Ip))). apply in_nodes in V.
    unfold move, both_slacks in E. rewrite delta_eq, delta_neq in E by (unfold s_plus, s_minus; lia).
    lra. }
  destruct (Qlt_le_dec (y (s_plus G v)) (y (s_minus G v))); [left | right];
    apply Z; auto using Qle_refl, Qlt_le_weak.
Qed.

End Network.
End LowerVertex.

Theorem lemma_1 : forall G, well_formed_network G ->
  vertex (pseudoflow G) (lemma_1_point G) /\
  forall y, vertex (pseudoflow G) y ->
    (forall k a, In (k, a) (numbered (arcs G)) -> y k == lower a) ->
    same (pseudoflow G) y (lemma_1_point G).
Proof.
  intros G W. split; [now apply LowerVertex.point_vertex |]. intros y V L.
  apply LowerVertex.point_unique; [apply V | exact L | now apply LowerVertex.vertex_one_slack].
Qed.
