(* Boolean tests of the simplest notions, and tables of values that make them quick. *)
From Coq Require Import List Bool Arith QArith Qabs Lia Lqa Morphisms Setoid.
From Exactpf Require Import Definitions Algebra.
Import ListNotations.

Ltac by_computation := vm_cast_no_check (eq_refl true).
Ltac split_tests := repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : negb _ = true |- _ => apply negb_true_iff, not_true_iff_false in H
  end.

Lemma all_pass {A} {test : A -> bool} {l} : forallb test l = true -> forall a, In a l -> test a = true.
Proof. apply forallb_forall. Qed.

Definition is_zero (q : Q) := match Qnum q with Z0 => true | _ => false end.
Lemma is_zero_iff q : is_zero q = true <-> q == 0.
Proof. destruct q as [[|p|p] d]; unfold Qeq; simpl; split; (lia || easy). Qed.

Definition less (p q : Q) := negb (Qle_bool q p).
Lemma less_iff p q : less p q = true <-> p < q.
Proof. unfold less. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff. lra. Qed.

(* p + t * q in lowest terms. *)
Definition add_times (p t q : Q) := if is_zero q then p else Qred (p + t * q).
Lemma add_times_eq p t q : add_times p t q == p + t * q.
Proof.
  unfold add_times. destruct (is_zero q) eqn:Z; [| apply Qred_correct].
  apply is_zero_iff in Z. rewrite Z. ring.
Qed.

Definition evaluate (a : form) (y : vector) := fold_right (fun '(j, c) r => add_times r c (y j)) 0 a.
Lemma evaluate_eq a y : evaluate a y == dot a y.
Proof. induction a as [|[j c] a IH]; [easy|]. simpl. rewrite add_times_eq, IH. ring. Qed.

Definition vanishes (g : vector) (r : row) := is_zero (evaluate (fst r) g).
Lemma vanishes_iff g r : vanishes g r = true <-> dot (fst r) g == 0.
Proof. unfold vanishes. now rewrite is_zero_iff, evaluate_eq. Qed.

Definition active (y : vector) (r : row) := Qeq_bool (evaluate (fst r) y) (snd r).
Lemma active_iff y r : active y r = true <-> dot (fst r) y == snd r.
Proof. unfold active. now rewrite Qeq_bool_iff, evaluate_eq. Qed.

Lemma all_rows_iff (test : row -> bool) (R : form -> Q -> Prop) rows :
  (forall a b, test (a, b) = true <-> R a b) ->
  forallb test rows = true <-> forall a b, In (a, b) rows -> R a b.
Proof. intros T. rewrite forallb_forall. split; [intros H a b | intros H [a b]]; intros; apply T; auto. Qed.

Definition inside_test P y := forallb (active y) (equations P) &&
  forallb (fun r => Qle_bool (evaluate (fst r) y) (snd r)) (inequalities P).
Lemma inside_iff P y : inside_test P y = true <-> inside P y.
Proof.
  unfold inside_test, inside. rewrite andb_true_iff.
  apply Morphisms_Prop.and_iff_morphism; apply all_rows_iff; intros a b; [apply active_iff|].
  now rewrite Qle_bool_iff, evaluate_eq.
Qed.

Definition same_test P (y z : vector) := forallb (fun j => Qeq_bool (y j) (z j)) (variables P).
Lemma same_iff P y z : same_test P y z = true <-> same P y z.
Proof. unfold same_test, same. rewrite forallb_forall. now setoid_rewrite Qeq_bool_iff. Qed.

Definition in_range (n j : nat) := (1 <=? j)%nat && (j <=? n)%nat.
Lemma in_range_iff n j : in_range n j = true <-> In j (seq 1 n).
Proof. unfold in_range. rewrite andb_true_iff, !Nat.leb_le, in_seq. lia. Qed.

Definition well_formed_test P := forallb (fun r => forallb (fun e => in_range (size P) (fst e)) (fst r))
  (equations P ++ inequalities P).
Lemma well_formed_sound P : well_formed_test P = true -> well_formed P.
Proof.
  intros T a b j c R E. apply (all_pass T) in R.
  apply (all_pass R) in E. now apply in_range_iff.
Qed.

Lemma over_sound P c : forallb (fun e => in_range (size P) (fst e)) c = true -> over P c.
Proof. intros T j a E. apply (all_pass T) in E. now apply in_range_iff. Qed.

Definition network_test G := forallb (fun a =>
  in_range (length (supplies G)) (tail a) && in_range (length (supplies G)) (head a) &&
  match capacity a with Some u => Qle_bool (lower a) u | None => true end) (arcs G).
Lemma network_sound G : network_test G = true -> well_formed_network G.
Proof.
  intros T a I. apply (all_pass T) in I. split_tests.
  repeat split; try now apply in_range_iff. intros u E. rewrite E in *. now apply Qle_bool_iff.
Qed.

(* A test runs on a table that is [alike] the point of the statement, and no notion tells them apart. *)
Notation alike := (pointwise_relation nat Qeq).
Definition table P (y : vector) : vector :=
  let values := map (fun j => Qred (y j)) (seq 0 (S (size P))) in
  fun j => match nth_error values j with Some q => q | None => y j end.
Lemma table_alike P y : alike (table P y) y.
Proof.
  intros j. unfold table. rewrite nth_error_map.
  destruct (nth_error (seq 0 (S (size P))) j) as [i|] eqn:E; [|easy].
  assert (L : (j < S (size P))%nat).
  { rewrite <- (seq_length (S (size P)) 0). apply nth_error_Some. congruence. }
  apply (nth_error_nth _ _ 0%nat) in E. rewrite seq_nth in E by exact L. subst i. apply Qred_correct.
Qed.

#[export] Instance dot_proper a : Proper (alike ==> Qeq) (dot a).
Proof. intros y z A. apply dot_ext. intros. apply A. Qed.
#[export] Instance move_proper : Proper (alike ==> eq ==> eq ==> alike) move.
Proof. intros y z A t _ <- g _ <- j. unfold move. now rewrite (A j). Qed.
#[export] Instance mix_proper t : Proper (alike ==> alike ==> alike) (mix t).
Proof. intros y y' A z z' B j. unfold mix. now rewrite (A j), (B j). Qed.
#[export] Instance same_proper P : Proper (alike ==> alike ==> iff) (same P).
Proof. intros y y' A z z' B. split; intros S j I; specialize (S j I); specialize (A j); specialize (B j); lra. Qed.
#[export] Instance inside_proper P : Proper (alike ==> iff) (inside P).
Proof. intros y z A. split; intros [E I]; split; intros; (rewrite A + rewrite <- A); now auto. Qed.
#[export] Instance feasible_proper P : Proper (alike ==> eq ==> iff) (feasible P).
Proof. intros y z A g _ <-. split; intros [t H]; exists t; (rewrite A + rewrite <- A); exact H. Qed.

Lemma inside_sound P {y' y} : alike y' y -> inside_test P y' = true -> inside P y.
Proof. intros <-. apply inside_iff. Qed.
Lemma outside_sound P {y' y} : alike y' y -> negb (inside_test P y') = true -> ~ inside P y.
Proof. intros <- T. split_tests. now rewrite <- inside_iff. Qed.
Lemma same_sound P y z : same_test P y z = true -> same P y z.
Proof. apply same_iff. Qed.
Lemma value_sound c (value : Q) {y' y} : alike y' y -> Qeq_bool (evaluate c y') value = true -> dot c y == value.
Proof. intros <-. now rewrite Qeq_bool_iff, evaluate_eq. Qed.
Lemma shifted_value_sound c (constant value : Q) {y' y} : alike y' y ->
  Qeq_bool (evaluate c y' + constant) value = true -> dot c y + constant == value.
Proof. intros <-. now rewrite Qeq_bool_iff, evaluate_eq. Qed.
Lemma at_most_sound p q : Qle_bool p q = true -> p <= q.
Proof. apply Qle_bool_iff. Qed.
