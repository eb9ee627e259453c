(* Weak duality: multipliers of the rows bound the gain of every feasible direction. *)
From Coq Require Import List Bool QArith Qabs Lia Lqa Morphisms Setoid.
From Exactpf Require Import Definitions Algebra Tests Elimination Faces Walks.
Import ListNotations.

Record dual := Dual { of_equations : list Q; of_inequalities : list Q }.

Fixpoint combination (ms : list Q) (rows : list row) : form := match ms, rows with
  | m :: ms, (a, _) :: rows => (if is_zero m then [] else times m a) ++ combination ms rows
  | _, _ => [] end.
Lemma combination_cons m ms a b rows h :
  dot (combination (m :: ms) ((a, b) :: rows)) h == m * dot a h + dot (combination ms rows) h.
Proof.
  simpl combination. rewrite dot_app. destruct (is_zero m) eqn:Z; [| now rewrite dot_times].
  apply is_zero_iff in Z. rewrite Z, dot_nil. ring.
Qed.

Lemma combination_zero h rows : forall ms, (forall a b, In (a, b) rows -> dot a h == 0) ->
  dot (combination ms rows) h == 0.
Proof.
  induction rows as [|[a b] rows IH]; intros [|m ms] Z; try easy.
  rewrite combination_cons, IH, (Z a b); [ring | now left | eauto using in_cons].
Qed.

(* No multiplier is below -w, and only those of active rows are above w. *)
Fixpoint bounded (w : Q) y (ms : list Q) (rows : list row) := match ms, rows with
  | m :: ms, r :: rows => Qle_bool (- w) m && (if Qle_bool m w then true else active y r) && bounded w y ms rows
  | _, _ => Qle_bool 0 w end.
Definition size_on (rows : list row) h := sum (fun r => Qabs (dot (fst r) h)) rows.
Definition keeps_active (rows : list row) y h := forall a d, In (a, d) rows -> dot a y == d -> dot a h <= 0.

Lemma size_on_nonnegative rows h : 0 <= size_on rows h.
Proof. apply sum_nonnegative. intros. apply Qabs_nonneg. Qed.

Lemma bounded_sound w y h rows : forall ms, bounded w y ms rows = true -> keeps_active rows y h ->
  0 <= w /\ dot (combination ms rows) h <= w * size_on rows h.
Proof.
  induction rows as [|[a d] rows IH]; intros [|m ms] T K;
    try (apply Qle_bool_iff in T; split; [| apply Qmult_le_0_compat, size_on_nonnegative]; exact T).
  apply andb_prop in T as [[L%Qle_bool_iff U]%andb_prop T].
  destruct (IH ms T) as [W B]. { intros a' d' I. apply K. now right. }
  split; [easy|]. rewrite combination_cons.
  change (size_on ((a, d) :: rows) h) with (Qabs (dot a h) + size_on rows h).
  enough (m * dot a h <= w * Qabs (dot a h)) by lra.
  assert (C : m <= w \/ dot a h <= 0).
  { destruct (Qle_bool m w) eqn:E; [left; now apply Qle_bool_iff | right].
    apply (K a d); [now left | now apply active_iff in U]. }
  clear - L W C. apply Qabs_case; intros; nra.
Qed.

Lemma feasible_rows F y h : inside F y -> feasible F y h ->
  (forall a b, In (a, b) (equations F) -> dot a h == 0) /\ keeps_active (inequalities F) y h.
Proof.
  intros [E _] (t & T & E' & I). split; intros a b R.
  - specialize (E a b R). specialize (E' a b R). rewrite dot_move in E'. apply (Qmult_integral_l t); lra.
  - specialize (I a b R). rewrite dot_move in I. nra.
Qed.

Definition slope_test F c y slope D := inside_test F y &&
  cancels (c ++ combination (of_equations D) (equations F) ++ combination (of_inequalities D) (inequalities F)) &&
  bounded slope y (of_inequalities D) (inequalities F).
Lemma slope_sound F c y slope D : slope_test F c y slope D = true ->
  inside F y /\ forall h, feasible F y h -> 0 <= slope /\ gain c h <= slope * norm F h.
Proof.
  intros [[Y%inside_iff C]%andb_prop B]%andb_prop. split; [easy|]. intros h [E K]%(feasible_rows F y h Y).
  apply (cancels_sound _ h) in C. rewrite !dot_app, (combination_zero h _ _ E) in C.
  destruct (bounded_sound _ _ h _ _ B K). change (norm F h) with (size_on (inequalities F) h).
  unfold gain. lra.
Qed.

Lemma optimal_sound F c D {y' y} : alike y' y -> slope_test F c y' 0 D = true -> optimal F c y.
Proof.
  intros A [Y S]%slope_sound. split; [now rewrite <- A|]. intros z Z. destruct (S (move z (-1) y')) as [_ G].
  - exists 1. split; [easy|]. enough (E : alike (move y' 1 (move z (-1) y')) z) by now rewrite E.
    intros j. unfold move. ring.
  - unfold gain in G. rewrite dot_move in G. rewrite <- (dot_proper c _ _ A). lra.
Qed.

Fixpoint limit (ms : list Q) (rows : list row) := match ms, rows with
  | m :: ms, (_, b) :: rows => add_times (limit ms rows) b m | _, _ => 0 end.
Lemma limit_sound y rows : forall ms, (forall m a b, In m ms -> In (a, b) rows -> m * dot a y <= m * b) ->
  dot (combination ms rows) y <= limit ms rows.
Proof.
  induction rows as [|[a b] rows IH]; intros [|m ms] H; try easy.
  rewrite combination_cons. simpl limit. rewrite add_times_eq.
  assert (m * dot a y <= m * b) by (apply H; now left).
  assert (dot (combination ms rows) y <= limit ms rows) by auto using in_cons. lra.
Qed.

Definition infeasible_test F D := forallb (Qle_bool 0) (of_inequalities D) &&
  cancels (combination (of_equations D) (equations F) ++ combination (of_inequalities D) (inequalities F)) &&
  less (limit (of_equations D) (equations F) + limit (of_inequalities D) (inequalities F)) 0.
Lemma infeasible_sound F D : infeasible_test F D = true -> infeasible F.
Proof.
  intros [[N C]%andb_prop L%less_iff]%andb_prop y [E I]. apply (cancels_sound _ y) in C. rewrite dot_app in C.
  eenough (_ /\ _) as [X%(limit_sound y (equations F) (of_equations D))
    Y%(limit_sound y (inequalities F) (of_inequalities D))] by lra.
  split; intros m a b M R; [rewrite (E a b R); apply Qle_refl|].
  apply (all_pass N), Qle_bool_iff in M. specialize (I a b R). clear - M I. nra.
Qed.

Lemma unbounded_sound F c y g : ray_test F y g && less (evaluate c g) 0 = true -> unbounded F c.
Proof.
  intros [R L%less_iff]%andb_prop bound. rewrite evaluate_eq in L.
  pose (t := (Qabs (dot c y - bound) + 1) / - dot c g).
  assert (E : t * dot c g == - (Qabs (dot c y - bound) + 1)) by (unfold t; field; lra).
  pose proof (Qle_Qabs (dot c y - bound)). pose proof (Qabs_nonneg (dot c y - bound)).
  exists (move y t g). split; [apply (ray_sound F g (reflexivity y) R); nra | rewrite dot_move; lra].
Qed.

(* For a symbolic M: the cost c + M d is the cost at the bound, plus a multiple of d. *)
Lemma optimal_for_all_sound F c d bound D E {y' y} : alike y' y ->
  slope_test F (c ++ times bound d) y' 0 D && slope_test F d y' 0 E = true ->
  forall M, bound <= M -> optimal F (c ++ times M d) y.
Proof.
  intros A [[Y B]%(optimal_sound _ _ _ A) [_ S]%(optimal_sound _ _ _ A)]%andb_prop M L. split; [easy|].
  intros z Z. specialize (B z Z). specialize (S z Z). rewrite !dot_app, !dot_times in *. nra.
Qed.
