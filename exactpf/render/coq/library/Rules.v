(* Tests that a step follows Dantzig's or the steepest rule, and that it does not. *)
From Coq Require Import List Bool QArith Qabs Lia Lqa Morphisms Setoid.
From Exactpf Require Import Definitions Algebra Tests Elimination Faces Walks Duality Theorem21.
Import ListNotations.

(* A rule's score, with a test that no feasible circuit scores more than g. *)
Record judge P F := Judge {
  score : form -> vector -> Q;
  unbeaten : form -> vector -> vector -> dual -> bool;
  score_linear : forall c M d h, score (c ++ times M d) h == score c h + M * score d h;
  unbeaten_sound : forall c y g D, unbeaten c y g D = true ->
    forall h, circuit P h -> feasible F y h -> score c h <= score c g }.
Arguments score {P F}.
Arguments unbeaten {P F}.

Lemma gain_linear c M d h : gain (c ++ times M d) h == gain c h + M * gain d h.
Proof. unfold gain. rewrite dot_app, dot_times. ring. Qed.

Lemma steepness_linear P c M d h :
  gain (c ++ times M d) h / norm P h == gain c h / norm P h + M * (gain d h / norm P h).
Proof. rewrite gain_linear. unfold Qdiv. ring. Qed.

Definition steepest_test P F c y g D := slope_test F c y (Qred (gain c g / norm P g)) D.
Lemma steepest_sound P F : inequalities F = inequalities P -> forall c y g D,
  steepest_test P F c y g D = true ->
  forall h, circuit P h -> feasible F y h -> gain c h / norm P h <= gain c g / norm P g.
Proof.
  intros E c y g D [_ S]%slope_sound h _ [N B]%S. rewrite Qred_correct in N, B.
  replace (norm F h) with (norm P h) in B by (unfold norm; now rewrite E).
  destruct (Qle_lt_or_eq 0 (norm P h) (size_on_nonnegative _ h)) as [L | Z].
  - now apply Qle_shift_div_r.
  - rewrite <- Z. unfold Qdiv at 1. change (/ 0) with 0. lra.
Qed.
Definition steepest_judge P F (E : inequalities F = inequalities P) :=
  Judge P F (fun c g => gain c g / norm P g) _ (steepness_linear P) (steepest_sound P F E).

(* By Theorem 2.1 a circuit has at most two slacks. So it is enough that no move of an arc gains
   anything, and that no move of a slack gains more than half of what g gains. *)
Definition dantzig_test G F c y g D :=
  let of_slacks := skipn (length (arc_bounds G)) (of_inequalities D) in
  network_test G && inside_test F y &&
  cancels (c ++ combination (of_equations D) (equations F) ++
    combination (of_inequalities D) (arc_bounds G) ++ combination of_slacks (slack_bounds G)) &&
  bounded 0 y (of_inequalities D) (arc_bounds G) && bounded (gain c g * (1 # 2)) y of_slacks (slack_bounds G).
Lemma dantzig_sound G F : inequalities F = inequalities (pseudoflow G) -> forall c y g D,
  dantzig_test G F c y g D = true ->
  forall h, circuit (pseudoflow G) h -> feasible F y h -> gain c h <= gain c g.
Proof.
  intros I c y g D. unfold dantzig_test. rewrite !andb_true_iff.
  intros [[[[N%network_sound Y%inside_iff] C] A] S] h Two%(at_most_two_slacks G h N)
    [E K]%(feasible_rows F y h Y).
  rewrite I in K. apply (cancels_sound _ h) in C. rewrite !dot_app, (combination_zero h _ _ E) in C.
  apply (bounded_sound _ _ h) in A as [_ A], S as [W S]; try (intros a d R; apply K, in_or_app; now auto).
  assert (L : size_on (slack_bounds G) h <= 2).
  { unfold size_on, slack_bounds. rewrite sum_map. rewrite sum_ext; [exact Two|]. intros j _.
    rewrite <- Qabs_opp. apply Qabs_wd. cbn. ring. }
  unfold gain at 1. clear - C A W S L. nra.
Qed.
Definition dantzig_judge G F (E : inequalities F = inequalities (pseudoflow G)) :=
  Judge (pseudoflow G) F gain _ gain_linear (dantzig_sound G F E).

(* The length t shows that g is feasible. *)
Definition open_test P F y g t := inside_test F y && circuit_test P g && stays_test F y g t.
Lemma open_sound P F g t {y' y} : alike y' y -> open_test P F y' g t = true ->
  inside F y /\ circuit P g /\ feasible F y g.
Proof.
  intros A [[Y%(inside_sound F A) C%circuit_sound]%andb_prop S%(stays_iff F g t A)]%andb_prop.
  split; [easy|]. split; [easy|]. now exists t.
Qed.

Definition improving_test P F c y g t := open_test P F y g t && less 0 (gain c g).
Lemma improving_sound P F c g t {y' y} : alike y' y ->
  improving_test P F c y' g t = true -> improving P F c y g.
Proof. intros A [O%(open_sound P F g t A) L%less_iff]%andb_prop. unfold improving. tauto. Qed.

Lemma best_sound {P F} (J : judge P F) c g t D {y' y} : alike y' y ->
  improving_test P F c y' g t && unbeaten J c y' g D = true -> best (score J c) P F c y g.
Proof.
  intros A [I%(improving_sound _ _ _ _ _ A) U]%andb_prop. split; [easy|].
  intros h C. rewrite <- A. now apply (unbeaten_sound P F J c y' g D).
Qed.

(* The same for the cost c + M d, for every M above a bound, or from it on. *)
Definition beyond (strict : bool) bound M := if strict then bound < M else bound <= M.
Definition for_all_test {P F} (J : judge P F) c d strict bound y g t (D : dual * dual) :=
  let first := c ++ times bound d in
  open_test P F y g t && Qle_bool 0 (gain first g) && Qle_bool 0 (gain d g) &&
  less 0 (gain first g + if strict : bool then gain d g else 0) &&
  unbeaten J first y g (fst D) && unbeaten J d y g (snd D).
Lemma best_for_all_sound {P F} (J : judge P F) c d strict bound g t D {y' y} : alike y' y ->
  for_all_test J c d strict bound y' g t D = true ->
  forall M, beyond strict bound M -> best (score J (c ++ times M d)) P F (c ++ times M d) y g.
Proof.
  intros A. unfold for_all_test. rewrite !andb_true_iff, !Qle_bool_iff, less_iff.
  intros [[[[[O%(open_sound P F g t A) G1] G2] G3] U] V] M B. split.
  - enough (0 < gain (c ++ times M d) g) by (unfold improving; tauto). clear - G1 G2 G3 B.
    rewrite gain_linear in G1. rewrite gain_linear.
    destruct strict; simpl in B; rewrite gain_linear in G3; [| nra].
    destruct (Qlt_le_dec 0 (gain d g)); nra.
  - intros h C. rewrite <- A. intros H.
    apply (unbeaten_sound P F J) with (h := h) in U, V; try easy. rewrite !score_linear in *.
    assert (L : bound <= M) by (destruct strict; simpl in B; lra). clear - U V L. nra.
Qed.

Lemma beaten_sound P F (score : vector -> Q) c g h t {y' y} : alike y' y ->
  open_test P F y' h t && less (score g) (score h) = true -> ~ best score P F c y g.
Proof.
  intros A [(_ & C & H)%(open_sound P F h t A) L%less_iff]%andb_prop [_ B]. specialize (B h C H). lra.
Qed.

Lemma better_sound P F (score : vector -> Q) g h t {y' y} : alike y' y ->
  open_test P F y' h t && less (score g) (score h) = true ->
  circuit P h /\ feasible F y h /\ score g < score h.
Proof. intros A [(_ & C & H)%(open_sound P F h t A) L%less_iff]%andb_prop. easy. Qed.

(* The picked steps of a walk, each with its own witness. *)
Fixpoint witnessed {X} (test : vector -> vector -> Q -> X -> bool) (l : list step) (xs : list X) :=
  match l, xs with
  | [], _ => true
  | s :: l, x :: xs => test (origin s) (direction s) (step_length s) x && witnessed test l xs
  | _, [] => false end.
Lemma witnessed_sound {X} P W ks test (xs : list X) (rule : vector -> vector -> Prop) :
  (forall y' y g t x, alike y' y -> test y' g t x = true -> rule y g) ->
  witnessed test (pick ks (tabled_steps P W)) xs = true -> Forall (follows rule) (pick ks (steps W)).
Proof.
  intros S. unfold pick, numbered. generalize 1%nat. revert xs.
  induction (tabled_alike P W) as [|s' s l' l (A & G & _) _ IH]; intros xs k; simpl; [easy|].
  destruct (among ks k); [| apply IH]. destruct xs as [|x xs]; [easy|]. intros [T R]%andb_prop.
  constructor; [| now apply (IH xs)]. unfold follows. simpl. rewrite <- G. exact (S _ _ _ _ _ A T).
Qed.

Lemma all_picked {A} (R : A -> Prop) l : Forall R (pick (seq 1 (length l)) l) -> Forall R l.
Proof.
  unfold pick, numbered. assert (I := incl_refl (seq 1 (length l))). revert I.
  generalize (seq 1 (length l)) at 2 3. generalize 1%nat.
  induction l as [|a l IH]; intros k ks; [easy|]. intros [K I]%incl_cons_inv. simpl.
  replace (among ks k) with true; [intros [X Y]%Forall_cons_iff; eauto|].
  symmetry. apply existsb_exists. eauto using PeanoNat.Nat.eqb_refl.
Qed.

Lemma improving_steps_sound P F c W ks :
  witnessed (fun y g t _ => improving_test P F c y g t) (pick ks (tabled_steps P W)) ks = true ->
  Forall (follows (improving P F c)) (pick ks (steps W)).
Proof. apply witnessed_sound. intros y' y g t _. apply improving_sound. Qed.

Lemma best_steps_sound {P F} (J : judge P F) c W ks Ds :
  witnessed (fun y g t D => improving_test P F c y g t && unbeaten J c y g D)
    (pick ks (tabled_steps P W)) Ds = true ->
  Forall (follows (best (score J c) P F c)) (pick ks (steps W)).
Proof. apply witnessed_sound. intros y' y g t D. apply best_sound. Qed.

Lemma best_steps_for_all_sound {P F} (J : judge P F) c d strict bound W ks Ds :
  witnessed (for_all_test J c d strict bound) (pick ks (tabled_steps P W)) Ds = true ->
  forall M, beyond strict bound M ->
  Forall (follows (best (score J (c ++ times M d)) P F (c ++ times M d))) (pick ks (steps W)).
Proof.
  intros T M B. revert T. apply witnessed_sound. intros y' y g t D A T.
  exact (best_for_all_sound J c d strict bound g t D A T M B).
Qed.
