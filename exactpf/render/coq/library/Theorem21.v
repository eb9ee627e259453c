(* Theorem 2.1: the circuits of the pseudoflow polyhedron are the simple undirected cycles. *)
From Coq Require Import List QArith Qabs Lia Lqa.
From Exactpf Require Import Definitions Algebra Sums Cycles Graphs Pseudoflow.
Import ListNotations.

Module CycleCircuits.
Import Sums Graphs Rows.

Lemma gcd_divisors d l : (d | fold_right Z.gcd 0 l)%Z <-> forall x, In x l -> (d | x)%Z.
Proof.
  rewrite <- Forall_forall. induction l; simpl; [split; auto using Z.divide_0_r |].
  now rewrite Z.gcd_divide_iff, Forall_cons_iff, IHl.
Qed.

Lemma gcd_one x l : In x l -> (x | 1)%Z -> fold_right Z.gcd 0%Z l = 1%Z.
Proof.
  intros I D. apply Z.divide_1_r_nonneg; [destruct l; [easy | apply Z.gcd_nonneg] |].
  apply Z.divide_trans with x; trivial. now apply (gcd_divisors _ l).
Qed.

Section Network.
Variable G : network.
Hypothesis W : well_formed_network G.
Local Notation P := (pseudoflow G).

Lemma ends_arc k a : In (k, a) (numbered (arcs G)) -> arc_ends G k = (tail a, head a).
Proof. apply (numbered_nth (fun a => (tail a, head a))). Qed.

Lemma ends_slacks v : In v (nodes G) ->
  arc_ends G (s_plus G v) = (O, v) /\ arc_ends G (s_minus G v) = (v, O).
Proof.
  intros V%in_nodes. unfold arc_ends, pseudoflow_arcs, s_plus, s_minus, nodes.
  split; rewrite app_nth2; rewrite map_length; try lia.
  - rewrite app_nth1 by (rewrite map_length, seq_length; lia).
    rewrite (map_nth (fun v => (O, v)) _ O), seq_nth; [f_equal |]; lia.
  - rewrite app_nth2; rewrite map_length, seq_length; [| lia].
    rewrite (map_nth (fun v => (v, O)) _ O), seq_nth; [f_equal |]; lia.
Qed.

Lemma ends_are_nodes k : In k (variables P) ->
  In (fst (arc_ends G k)) (O :: nodes G) /\ In (snd (arc_ends G k)) (O :: nodes G).
Proof.
  intros [[a I] | (v & V & J)%in_slacks]%in_variables.
  - rewrite (ends_arc k a I). destruct (W a (in_combine_r _ _ _ _ I)) as (? & ? & _). simpl. auto.
  - destruct (ends_slacks v V) as [Ep Em], J as [-> | ->]; rewrite ?Ep, ?Em; simpl; auto.
Qed.

(* The equations are the flow balances of the pseudoflow network at the nodes of G. *)
Lemma balance_divergence g v : In v (nodes G) -> dot (balance G v) g == divergence G g v.
Proof.
  intros V. unfold divergence, incidence. rewrite dot_balance, variables_split. unfold slacks.
  rewrite !sum_app, !sum_map. unfold Qminus at 1. rewrite <- Qplus_assoc.
  assert (N : NoDup (map (fun v => v) (nodes G))) by (rewrite map_id; apply seq_NoDup).
  assert (Z : delta 0 v = 0) by (apply delta_neq; apply in_nodes in V; lia).
  apply Qplus_comp; [| apply Qplus_comp].
  - unfold dot, net_outflow. rewrite sum_flat_map. apply sum_ext. intros [k a] I. simpl.
    rewrite (ends_arc k a I). unfold delta. simpl. do 2 destruct (_ =? _)%nat; simpl; ring.
  - rewrite <- (sum_delta _ (fun w => - g (s_plus G w)) _ v N V). apply sum_ext.
    intros w [-> _]%ends_slacks. simpl. rewrite Z. ring.
  - rewrite <- (sum_delta _ (fun w => g (s_minus G w)) _ v N V). apply sum_ext.
    intros w [_ ->]%ends_slacks. simpl. rewrite Z. ring.
Qed.

(* The balance at the dummy node follows from the others. *)
Lemma total_divergence g : sum (divergence G g) (O :: nodes G) == 0.
Proof.
  unfold divergence. rewrite sum_swap. apply sum_zero. intros k [T H]%ends_are_nodes.
  assert (One : forall u, In u (O :: nodes G) ->
    sum (fun v => delta u v * g k) (O :: nodes G) == g k).
  { intros u U. rewrite (sum_key (fun v => v) _ _ u), delta_eq; [ring | | exact U |].
    - rewrite map_id. apply (seq_NoDup (S _) 0).
    - intros v _ N. rewrite delta_neq by auto. ring. }
  rewrite (sum_ext _ (fun v =>
    delta (fst (arc_ends G k)) v * g k - delta (snd (arc_ends G k)) v * g k)).
  - rewrite sum_minus, !One by trivial. ring.
  - intros v _. unfold incidence. ring.
Qed.

Lemma kernel_circulation g :
  (forall a b, In (a, b) (equations P) -> dot a g == 0) <-> circulation G g.
Proof.
  split.
  - intros E. assert (Node : forall v, In v (nodes G) -> divergence G g v == 0).
    { intros v V. rewrite <- balance_divergence by trivial.
      destruct (numbered_exists _ _ V) as [b I]. apply (E _ b), in_equations. eauto. }
    intros v. destruct (in_dec Nat.eq_dec v (O :: nodes G)) as [[<- | V] | Out]; [| auto |].
    + rewrite <- (total_divergence g). simpl. rewrite (sum_zero _ _ Node). ring.
    + apply sum_zero. intros k [T H]%ends_are_nodes. unfold incidence.
      rewrite !delta_neq by congruence. ring.
  - intros C a b (v & V%supply_node & ->)%in_equations. now rewrite balance_divergence.
Qed.

Lemma cycle_dart C : simple_cycle G C -> exists d, In d C /\ In (fst d) (variables P).
Proof.
  intros (N & I & _). destruct C as [|d C]; [easy |]. exists d. split; [| apply I]; now left.
Qed.

Lemma cycle_kernel C g : simple_cycle G C -> same P g (cycle_vector C) -> nonzero_kernel P g.
Proof.
  intros S E. split.
  - intros Z. destruct (cycle_dart C S) as (d & D & I). specialize (Z _ I).
    rewrite (E _ I), (cycle_vector_in G C d S D) in Z. now destruct d as [k []].
  - apply kernel_circulation. intros v. rewrite <- (cycle_circulation G C S v).
    apply sum_ext. intros k I. now rewrite (E k I).
Qed.

Lemma cycle_integral C : simple_cycle G C ->
  exists z : nat -> Z, forall j, cycle_vector C j == inject_Z (z j).
Proof.
  intros S. exists (fun j => Qnum (Qred (cycle_vector C j))). intros j.
  destruct (cycle_vector_cases G C j S) as [([k []] & _ & _ & E) | [_ E]];
    now rewrite (Qred_complete _ _ E).
Qed.

(* A kernel vector within a cycle is a nonzero multiple of it, so its support is no smaller. *)
Lemma cycle_is_circuit C g : simple_cycle G C -> same P g (cycle_vector C) -> circuit P g.
Proof.
  intros S E. split; [split; [now apply (cycle_kernel C) |] |].
  - intros h [N Ch%kernel_circulation]. rewrite !support_within_iff. intros Sub j J Z.
    destruct (circulation_on_cycle G h C S Ch) as [t T].
    { intros k I Out. apply Sub; trivial. rewrite (E k I). now apply cycle_vector_out. }
    rewrite (E j J). rewrite (T j J) in Z. apply Qmult_integral in Z as [Z | Z]; trivial.
    destruct N. intros k I. now rewrite (T k I), Z, Qmult_0_l.
  - destruct (cycle_integral C S) as [z Ez], (cycle_dart C S) as (d & D & I). exists z. split.
    + intros j J. now rewrite (E j J).
    + apply (gcd_one _ _ (in_map z _ _ I)). specialize (Ez (fst d)).
      rewrite (cycle_vector_in G C d S D) in Ez. exists (z (fst d)).
      apply inject_Z_injective. rewrite inject_Z_mult, <- Ez. now destruct d as [k []].
Qed.

(* A circuit sends flow around a cycle. Its support is minimal, so it is a positive multiple of
   that cycle's vector; its entries are coprime, so the multiple is 1. *)
Lemma circuit_is_cycle g : circuit P g -> exists C, simple_cycle G C /\ same P g (cycle_vector C).
Proof.
  intros [[[N Cg%kernel_circulation] Min] (z & Ez & Gcd)].
  destruct (some_nonzero g _ N) as (k & K & Nk).
  destruct (circulation_has_cycle G g k Cg K Nk) as (C & S & F). rewrite Forall_forall in F.
  exists C. split; trivial. destruct (circulation_on_cycle G g C S Cg) as [t T].
  { intros j J Out. apply (support_within_iff G g (cycle_vector C)); auto using cycle_vector_out.
    apply Min; [now apply (cycle_kernel C) |]. apply support_within_iff. intros i _ Z.
    destruct (cycle_vector_cases G C i S) as [(d & [_ D]%F & -> & _) | [_ E]]; trivial.
    unfold along in D. now rewrite Z, Qmult_0_r in D. }
  destruct (cycle_dart C S) as (d & D & I), (cycle_integral C S) as [c Ec], (F d D) as [_ Pos].
  assert (Et : t == along g d).
  { unfold along. rewrite (T _ I), (cycle_vector_in G C d S D).
    unfold dart_sign. destruct (snd d); ring. }
  set (n := (c (fst d) * z (fst d))%Z). assert (En : t == inject_Z n).
  { unfold n. now rewrite inject_Z_mult, <- Ec, <- (Ez _ I), (cycle_vector_in G C d S D). }
  assert (One : n = 1%Z).
  { apply Z.divide_1_r_nonneg; [rewrite Zle_Qle, <- En, Et; now apply Qlt_le_weak |].
    rewrite <- Gcd. apply gcd_divisors. intros x (j & <- & J)%in_map_iff. exists (c j).
    apply inject_Z_injective. rewrite inject_Z_mult, <- En, <- Ec, <- (Ez j J), (T j J). ring. }
  intros j J. rewrite (T j J), En, One. apply Qmult_1_l.
Qed.

(* Each slack arc has an end at the dummy node. *)
Lemma cycle_slacks C : simple_cycle G C -> sum (fun j => Qabs (cycle_vector C j)) (slacks G) <= 2.
Proof.
  intros S. eapply Qle_trans; [| apply (cycle_degree G C 0 S)].
  rewrite variables_split, sum_app, <- (Qplus_0_l (sum _ (slacks G))) at 1. apply Qplus_le_compat.
  - apply sum_nonnegative. intros k. apply Qmult_le_0_compat; [| apply Qabs_nonneg].
    apply (Qplus_le_compat 0 _ 0); apply delta_nonnegative.
  - apply sum_le. intros j (v & V & J)%in_slacks. unfold ends_at.
    destruct (ends_slacks v V) as [Ep Em]. apply in_nodes in V.
    destruct J as [-> | ->]; rewrite ?Ep, ?Em; cbn [fst snd];
      rewrite delta_eq, delta_neq by lia; lra.
Qed.

End Network.
End CycleCircuits.

Theorem theorem_2_1 : forall G g, well_formed_network G ->
  (circuit (pseudoflow G) g <->
   exists C, simple_cycle G C /\ same (pseudoflow G) g (cycle_vector C)).
Proof.
  intros G g W. split; [now apply CycleCircuits.circuit_is_cycle |].
  intros (C & S & E). now apply (CycleCircuits.cycle_is_circuit G W C).
Qed.

(* A simple cycle passes the dummy node at most once. *)
Corollary at_most_two_slacks : forall G g, well_formed_network G ->
  circuit (pseudoflow G) g -> sum (fun j => Qabs (g j)) (slacks G) <= 2.
Proof.
  intros G g W (C & S & E)%theorem_2_1; trivial.
  rewrite (sum_ext _ (fun j => Qabs (cycle_vector C j))); [now apply CycleCircuits.cycle_slacks |].
  intros j J. apply Qabs_wd, E, Rows.in_variables. auto.
Qed.
