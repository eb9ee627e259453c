(* Gaussian elimination, to show that some rows leave only a point or a line. *)
From Coq Require Import List Bool Arith QArith Lia Lqa.
From Exactpf Require Import Definitions Algebra Tests.
Import ListNotations.

(* A dense form lists the coefficients of y0, y1, ...; those that it leaves out are 0. *)
Definition shift (y : vector) : vector := fun j => y (S j).
Fixpoint dense_dot (r : list Q) (y : vector) :=
  match r with [] => 0 | c :: rest => c * y O + dense_dot rest (shift y) end.
Lemma dense_dot_hd r y : dense_dot r y == hd 0 r * y O + dense_dot (tl r) (shift y).
Proof. destruct r; simpl; ring. Qed.

Fixpoint add_at (j : nat) (c : Q) (r : list Q) := match j with
  | O => add_times (hd 0 r) 1 c :: tl r
  | S i => hd 0 r :: add_at i c (tl r) end.
Lemma add_at_eq j c : forall r y, dense_dot (add_at j c r) y == c * y j + dense_dot r y.
Proof.
  induction j; intros r y; simpl; rewrite (dense_dot_hd r y), ?add_times_eq, ?IHj; unfold shift; ring.
Qed.

Definition dense (a : form) := fold_right (fun '(j, c) => add_at j c) [] a.
Lemma dense_eq a y : dense_dot (dense a) y == dot a y.
Proof. induction a as [|[j c] a IH]; [easy|]. simpl. now rewrite add_at_eq, IH. Qed.

Definition cancels (a : form) := forallb is_zero (dense a).
Lemma cancels_sound a y : cancels a = true -> dot a y == 0.
Proof.
  rewrite <- dense_eq. unfold cancels. revert y.
  induction (dense a) as [|c r IH]; simpl; intros y T; [easy|]. split_tests.
  rewrite IH, (proj1 (is_zero_iff c)) by easy. ring.
Qed.

Fixpoint add_row (r : list Q) (t : Q) (p : list Q) :=
  match p with [] => r | c :: rest => add_times (hd 0 r) t c :: add_row (tl r) t rest end.
Lemma add_row_eq t p : forall r y, dense_dot (add_row r t p) y == dense_dot r y + t * dense_dot p y.
Proof.
  induction p as [|c p IH]; intros r y; simpl; [ring|].
  rewrite add_times_eq, IH, (dense_dot_hd r y). ring.
Qed.

Definition cleared (pivot r : list Q) :=
  if is_zero (hd 0 r) then tl r else add_row (tl r) (Qred (- hd 0 r / hd 0 pivot)) (tl pivot).

(* [unknown] marks the variables that are not yet known to be 0. Each needs a pivot. *)
Fixpoint eliminates (unknown : list bool) (rows : list (list Q)) := match unknown with
  | [] => true
  | false :: rest => eliminates rest (map (@tl Q) rows)
  | true :: rest => match find (fun r => negb (is_zero (hd 0 r))) rows with
    | Some pivot => eliminates rest (map (cleared pivot) rows)
    | None => false end end.

Definition zero_outside (unknown : list bool) (h : vector) :=
  forall j, nth j unknown false = false -> h j == 0.

Lemma eliminates_sound unknown : forall rows h, eliminates unknown rows = true ->
  zero_outside unknown h -> (forall r, In r rows -> dense_dot r h == 0) -> forall j, h j == 0.
Proof.
  induction unknown as [|u rest IH]; intros rows h T Z R. { intros j. apply Z. now destruct j. }
  assert (Z' : zero_outside rest (shift h)) by (intros j; apply (Z (S j))).
  assert (R' : forall r, In r rows -> hd 0 r * h O + dense_dot (tl r) (shift h) == 0).
  { intros r I. rewrite <- dense_dot_hd. auto. }
  destruct u; simpl in T.
  - destruct (find _ rows) as [p|] eqn:F; [|easy]. apply find_some in F as [I N].
    split_tests. rewrite is_zero_iff in N. pose proof (R' p I) as Rp.
    assert (L : forall j, shift h j == 0).
    { apply (IH _ _ T Z'). intros r' (r & <- & Ir)%in_map_iff. specialize (R' r Ir). unfold cleared.
      destruct (is_zero (hd 0 r)) eqn:E. { apply is_zero_iff in E. rewrite E in R'. lra. }
      rewrite add_row_eq, Qred_correct.
      setoid_replace (dense_dot (tl p) (shift h)) with (- hd 0 p * h O) by lra.
      transitivity (hd 0 r * h O + dense_dot (tl r) (shift h)); [now field | easy]. }
    assert (D : forall r y, (forall j, y j == 0) -> dense_dot r y == 0).
    { induction r as [|c r IHr]; intros y Y; simpl; [easy|]. rewrite Y, IHr; [ring | intros j; apply Y]. }
    intros [|j]; [| apply L]. rewrite (D _ _ L) in Rp. apply (Qmult_integral_l _ _ N). lra.
  - assert (H0 := Z O eq_refl). intros [|j]; [easy|]. apply (IH _ _ T Z').
    intros r' (r & <- & Ir)%in_map_iff. specialize (R' r Ir). rewrite H0 in R'. lra.
Qed.

(* A row with one entry fixes its variable at once. Most active rows are of this kind. *)
Fixpoint unmark (j : nat) (unknown : list bool) := match unknown, j with
  | [], _ => [] | _ :: rest, O => false :: rest | u :: rest, S i => u :: unmark i rest end.
Lemma unmark_sound unknown : forall j h, h j == 0 -> zero_outside unknown h ->
  zero_outside (unmark j unknown) h.
Proof.
  induction unknown as [|u rest IH]; intros [|j] h H Z [|i]; simpl; auto;
    try apply (Z O); try apply (Z (S i)).
  apply (IH j (shift h) H). intros k. apply (Z (S k)).
Qed.

Fixpoint only_zero_from (unknown : list bool) (long : list (list Q)) (rows : list form) :=
  match rows with
  | [] => eliminates unknown long
  | [(j, c)] :: rest => only_zero_from (if is_zero c then unknown else unmark j unknown) long rest
  | a :: rest => only_zero_from unknown (dense a :: long) rest end.

Lemma only_zero_from_sound h rows : forall unknown long, only_zero_from unknown long rows = true ->
  zero_outside unknown h -> (forall r, In r long -> dense_dot r h == 0) ->
  (forall a, In a rows -> dot a h == 0) -> forall j, h j == 0.
Proof.
  induction rows as [|a rows IH]; intros unknown long T Z L R. { eapply eliminates_sound; eauto. }
  assert (Ra := R a (or_introl eq_refl)).
  assert (L' : forall r, In r (dense a :: long) -> dense_dot r h == 0).
  { intros r [<- | I]; [now rewrite dense_eq | auto]. }
  destruct a as [|[j c] [|e a]]; apply (IH _ _ T); auto using in_cons.
  destruct (is_zero c) eqn:E; [easy|]. apply unmark_sound; [|easy].
  rewrite <- not_true_iff_false, is_zero_iff in E. apply (Qmult_integral_l _ _ E).
  rewrite dot_cons, dot_nil in Ra. lra.
Qed.

Definition only_zero P (rows : list form) :=
  forallb (forallb (fun e => in_range (size P) (fst e))) rows &&
  only_zero_from (false :: repeat true (size P)) [] rows.

Lemma only_zero_sound P rows h : only_zero P rows = true ->
  (forall a, In a rows -> dot a h == 0) -> forall j, In j (variables P) -> h j == 0.
Proof.
  intros [W T]%andb_prop R j J. apply in_range_iff in J.
  pose (cut := fun i => if in_range (size P) i then h i else 0).
  enough (C : cut j == 0) by (unfold cut in C; now rewrite J in C).
  apply (only_zero_from_sound cut _ _ _ T); [| easy |].
  - intros i N. unfold cut. destruct (in_range (size P) i) eqn:I; [|easy].
    apply in_range_iff, in_seq in I. destruct i; [lia|]. simpl in N.
    rewrite (nth_indep _ false true), nth_repeat in N by (rewrite repeat_length; lia). easy.
  - intros a I. rewrite <- (R a I). apply dot_ext. intros i c E. unfold cut.
    apply (all_pass W) in I. apply (all_pass I) in E.
    simpl in E. now rewrite E.
Qed.

(* The rows leave only the line of g, if they leave only 0 once a variable that g moves is held. *)
Definition only_line P (rows : list form) (g : vector) :=
  match find (fun j => negb (is_zero (g j))) (variables P) with
  | Some j => only_zero P ([j |-> 1] :: rows) | None => false end.

Lemma only_line_sound P rows g : only_line P rows g = true ->
  (exists j, In j (variables P) /\ ~ g j == 0) /\
  forall h, (forall a, In a rows -> dot a g == 0 /\ dot a h == 0) ->
    exists s, same P h (fun j => s * g j).
Proof.
  unfold only_line. destruct (find _ _) as [i|] eqn:F; [|easy]. intros T.
  apply find_some in F as [I N]. split_tests. rewrite is_zero_iff in N. split; [eauto|].
  intros h R. exists (h i / g i). intros j J.
  enough (move h (- (h i / g i)) g j == 0) by (unfold move in *; lra).
  apply (only_zero_sound _ _ _ T); [|easy]. intros a [<- | A].
  - rewrite dot_cons, dot_nil. unfold move. now field.
  - destruct (R a A) as [G H]. rewrite dot_move, G, H. ring.
Qed.
