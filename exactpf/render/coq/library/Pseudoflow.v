(* How the variables and the rows of [pseudoflow G] read. *)
From Coq Require Import List QArith Lia Lqa.
From Exactpf Require Import Definitions Algebra Sums.
Import ListNotations.

Module Rows.
Import Sums.

Lemma in_nodes G v : In v (nodes G) <-> (1 <= v <= length (supplies G))%nat.
Proof. unfold nodes. rewrite in_seq. lia. Qed.

Lemma supply_node G v b : In (v, b) (numbered (supplies G)) -> In v (nodes G).
Proof. apply in_combine_l. Qed.

Lemma in_slacks G j :
  In j (slacks G) <-> exists v, In v (nodes G) /\ (j = s_plus G v \/ j = s_minus G v).
Proof.
  unfold slacks. rewrite in_app_iff, !in_map_iff. split.
  - intros [(v & <- & I) | (v & <- & I)]; eauto.
  - intros (v & I & [-> | ->]); eauto.
Qed.

Lemma node_slacks G v : In v (nodes G) -> In (s_plus G v) (slacks G) /\ In (s_minus G v) (slacks G).
Proof. split; apply in_slacks; eauto. Qed.

Lemma variables_split G : variables (pseudoflow G) = map fst (numbered (arcs G)) ++ slacks G.
Proof.
  assert (Shift : forall m n s, map (fun v => m + v)%nat (seq s n) = seq (s + m) n).
  { induction n; intros s; simpl; [| rewrite IHn, Nat.add_comm]; reflexivity. }
  unfold slacks, s_plus, s_minus, nodes. rewrite numbered_keys, !Shift, Nat.add_assoc, <- !seq_app.
  unfold variables. simpl. now rewrite Nat.add_0_r.
Qed.

Lemma in_variables G j : In j (variables (pseudoflow G)) <->
  (exists a, In (j, a) (numbered (arcs G))) \/ In j (slacks G).
Proof.
  rewrite variables_split, in_app_iff, in_map_iff. apply or_iff_compat_r. split.
  - intros ([k a] & <- & I). eauto.
  - intros [a I]. now exists (j, a).
Qed.

Definition balance G v : form := net_outflow G v ++ [s_plus G v |-> -1; s_minus G v |-> 1].

Lemma dot_balance G v y :
  dot (balance G v) y == dot (net_outflow G v) y - y (s_plus G v) + y (s_minus G v).
Proof. unfold balance. rewrite dot_app, !dot_cons, dot_nil. ring. Qed.

Lemma in_net_outflow G v k c :
  In (k, c) (net_outflow G v) -> exists a, In (k, a) (numbered (arcs G)).
Proof.
  intros ([j a] & I & [H | H]%in_app_iff)%in_flat_map; exists a;
    destruct (_ =? _)%nat in H; try easy; now destruct H as [[= <- _] | []].
Qed.

Lemma in_equations G a b : In (a, b) (equations (pseudoflow G)) <->
  exists v, In (v, b) (numbered (supplies G)) /\ a = balance G v.
Proof.
  simpl. unfold balances. rewrite in_map_iff. split.
  - intros ([v c] & [= <- <-] & I). eauto.
  - intros (v & I & ->). now exists (v, b).
Qed.

Lemma in_inequalities G a d : In (a, d) (inequalities (pseudoflow G)) <->
  (exists k e, In (k, e) (numbered (arcs G)) /\
    (a = [k |-> -1] /\ d = - lower e \/ a = [k |-> 1] /\ capacity e = Some d)) \/
  exists j, In j (slacks G) /\ a = [j |-> -1] /\ d = 0.
Proof.
  simpl. unfold arc_bounds, slack_bounds. rewrite in_app_iff, in_flat_map, in_map_iff. split.
  - intros [([k e] & I & H) | (j & [= <- <-] & I)]; [left; exists k, e | eauto].
    destruct H as [[= <- <-] | H]; [auto |]. destruct (capacity e); [| easy].
    destruct H as [[= <- <-] | []]. auto.
  - intros [(k & e & I & H) | (j & I & -> & ->)]; [left; exists (k, e) | eauto].
    destruct H as [[-> ->] | [-> ->]]; simpl; auto.
Qed.

(* Each inequality bounds one variable, and each variable has a bound. *)
Lemma bound_variable G a d : In (a, d) (inequalities (pseudoflow G)) ->
  exists j, In j (variables (pseudoflow G)) /\ (a = [j |-> -1] \/ a = [j |-> 1]).
Proof.
  intros [(j & e & I & [[-> _] | [-> _]]) | (j & I & -> & _)]%in_inequalities;
    exists j; (split; [apply in_variables |]); eauto.
Qed.

Lemma variable_bound G j : In j (variables (pseudoflow G)) ->
  exists d, In ([j |-> -1], d) (inequalities (pseudoflow G)).
Proof.
  intros [[e I] | I]%in_variables; [exists (- lower e) | exists 0]; apply in_inequalities; eauto 7.
Qed.

Lemma dot_one j c y : dot [j |-> c] y == c * y j.
Proof. apply Qplus_0_r. Qed.

Lemma support_within_iff G h g : support_within (pseudoflow G) h g <->
  forall j, In j (variables (pseudoflow G)) -> g j == 0 -> h j == 0.
Proof.
  split.
  - intros S j [d I]%variable_bound Z. specialize (S _ _ I). rewrite !dot_one in S. lra.
  - intros S a d (j & I & [-> | ->])%bound_variable; rewrite !dot_one; specialize (S j I); lra.
Qed.

(* A pseudoflow balances each node, keeps each arc within its bounds, and has no negative slack. *)
Lemma inside_iff G y : inside (pseudoflow G) y <->
  (forall v b, In (v, b) (numbered (supplies G)) -> dot (balance G v) y == b) /\
  (forall k a, In (k, a) (numbered (arcs G)) ->
    lower a <= y k /\ forall u, capacity a = Some u -> y k <= u) /\
  (forall j, In j (slacks G) -> 0 <= y j).
Proof.
  split.
  - intros [E B]. split; [| split; [split |]].
    + intros v b I. apply E, in_equations. eauto.
    + enough (dot [k |-> -1] y <= - lower a) by (rewrite dot_one in *; lra).
      apply B, in_inequalities. eauto 7.
    + intros u U. rewrite <- (Qmult_1_l (y k)), <- dot_one. apply B, in_inequalities. eauto 7.
    + intros j I. enough (dot [j |-> -1] y <= 0) by (rewrite dot_one in *; lra).
      apply B, in_inequalities. eauto.
  - intros (E & A & S). split; intros a d.
    + intros (v & I & ->)%in_equations. auto.
    + intros [(k & e & [L U]%A & [[-> ->] | [-> C%U]]) | (j & I%S & -> & ->)]%in_inequalities;
        rewrite dot_one; lra.
Qed.

End Rows.

Lemma pseudoflow_well_formed : forall G, well_formed_network G -> well_formed (pseudoflow G).
Proof.
  intros G _ a b j c [(v & I & ->)%Rows.in_equations | I%Rows.bound_variable]%in_app_iff J.
  - apply Rows.in_variables. apply Rows.supply_node, Rows.node_slacks in I as [? ?].
    apply in_app_iff in J as [J%Rows.in_net_outflow | [[= <- _] | [[= <- _] | []]]]; auto.
  - destruct I as (k & I & [-> | ->]); now destruct J as [[= <- _] | []].
Qed.
