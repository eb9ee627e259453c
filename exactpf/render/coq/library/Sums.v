(* Sums over lists without repeats, and numbered lists. *)
From Coq Require Import List QArith Lia Lqa.
From Exactpf Require Import Definitions Algebra.
Import ListNotations.

Module Sums.

Definition delta (u v : nat) : Q := if (u =? v)%nat then 1 else 0.

Lemma delta_eq v : delta v v = 1.
Proof. unfold delta. now rewrite Nat.eqb_refl. Qed.

Lemma delta_neq u v : u <> v -> delta u v = 0.
Proof. unfold delta. now destruct (Nat.eqb_spec u v). Qed.

Lemma delta_nonnegative u v : 0 <= delta u v.
Proof. unfold delta. now destruct (u =? v)%nat. Qed.

Lemma sum_plus {A} (f g : A -> Q) l : sum (fun a => f a + g a) l == sum f l + sum g l.
Proof. induction l; simpl; [| rewrite IHl]; ring. Qed.

Lemma sum_minus {A} (f g : A -> Q) l : sum (fun a => f a - g a) l == sum f l - sum g l.
Proof. induction l; simpl; [| rewrite IHl]; ring. Qed.

Lemma sum_flat_map {A B} (f : B -> Q) (g : A -> list B) l :
  sum f (flat_map g l) == sum (fun a => sum f (g a)) l.
Proof. induction l; simpl; [| rewrite sum_app, IHl]; reflexivity. Qed.

Lemma sum_swap {A B} (f : A -> B -> Q) l m :
  sum (fun a => sum (f a) m) l == sum (fun b => sum (fun a => f a b) l) m.
Proof. induction l; simpl; [now rewrite sum_zero | now rewrite sum_plus, IHl]. Qed.

(* A sum may leave out the places at which it is zero. *)
Lemma sum_support {A} (f : A -> Q) m : forall l, NoDup l -> NoDup m -> incl m l ->
  (forall a, In a l -> ~ In a m -> f a == 0) -> sum f l == sum f m.
Proof.
  induction m as [|a m IH]; intros l Nl Nm I Z; [apply sum_zero; auto |].
  destruct (in_split a l) as (p & q & ->); [apply I; now left |].
  apply NoDup_remove in Nl as [Nl Out]. apply NoDup_cons_iff in Nm as [New Nm].
  simpl. rewrite <- (IH (p ++ q)), !sum_app; [simpl; ring | trivial | trivial | |].
  - intros b B. destruct (in_elt_inv b a p q (I b (or_intror B))); congruence.
  - intros b B N. apply Z; [| intros [<- |]; auto]. rewrite in_app_iff in *. simpl. tauto.
Qed.

(* A sum that is zero except at one key. *)
Lemma sum_key {A} (key : A -> nat) (f : A -> Q) l a : NoDup (map key l) -> In a l ->
  (forall b, In b l -> key b <> key a -> f b == 0) -> sum f l == f a.
Proof.
  induction l as [|b l IH]; simpl; [easy |]. intros [New N]%NoDup_cons_iff [-> | I] Z.
  - rewrite sum_zero; [ring |]. intros b I. apply Z; auto. intros E. apply New.
    rewrite <- E. now apply in_map.
  - rewrite IH, (Z b); auto; [ring |]. intros E. apply New. rewrite E. now apply in_map.
Qed.

Lemma sum_delta {A} (key : A -> nat) (f : A -> Q) l a : NoDup (map key l) -> In a l ->
  sum (fun b => delta (key b) (key a) * f b) l == f a.
Proof.
  intros N I. rewrite (sum_key key _ l a N I), delta_eq; [ring |].
  intros b _ D. rewrite delta_neq by trivial. ring.
Qed.

Lemma sum_delta_le {A} (key : A -> nat) l v :
  NoDup (map key l) -> sum (fun b => delta (key b) v) l <= 1.
Proof.
  intros N. destruct (in_dec Nat.eq_dec v (map key l)) as [(a & <- & I)%in_map_iff | Out].
  - rewrite (sum_key key _ l a N I), delta_eq; [easy |]. intros. now rewrite delta_neq.
  - rewrite sum_zero; [easy |]. intros a I. rewrite delta_neq; [easy |].
    intros <-. now apply Out, in_map.
Qed.

Lemma sum_negative {A} (f : A -> Q) l : sum f l < 0 -> exists a, In a l /\ f a < 0.
Proof.
  induction l as [|a l IH]; simpl; [easy |]. intros H.
  destruct (Qlt_le_dec (f a) 0); [eauto |]. destruct IH as (b & ? & ?); [lra | eauto].
Qed.

Lemma sum_cancels {A} (f : A -> Q) l a :
  sum f l == 0 -> In a l -> 0 < f a -> exists b, In b l /\ f b < 0.
Proof.
  intros Z (p & q & ->)%in_split P. destruct (sum_negative f (p ++ q)) as (b & I & N).
  - rewrite sum_app in *. simpl in Z. lra.
  - exists b. rewrite in_app_iff in *. simpl. tauto.
Qed.

Lemma some_nonzero (g : vector) l :
  ~ (forall j, In j l -> g j == 0) -> exists j, In j l /\ ~ g j == 0.
Proof.
  induction l as [|j l IH]; simpl; intros H; [now destruct H |].
  destruct (Qeq_dec (g j) 0); [| eauto]. destruct IH as (k & ? & ?); [| eauto].
  intros Z. apply H. intros k [<- |]; auto.
Qed.

Lemma vec_app a b j : vec (a ++ b) j == vec a j + vec b j.
Proof. apply sum_app. Qed.

Lemma vec_map_in {A} (key : A -> nat) (f : A -> Q) l a : NoDup (map key l) -> In a l ->
  vec (map (fun b => key b |-> f b) l) (key a) == f a.
Proof.
  intros N I. unfold vec. rewrite sum_map, (sum_key key _ l a N I), Nat.eqb_refl; [easy |].
  now intros b _ ->%Nat.eqb_neq.
Qed.

Lemma vec_map_out {A} (key : A -> nat) (f : A -> Q) l j :
  ~ In j (map key l) -> vec (map (fun b => key b |-> f b) l) j == 0.
Proof.
  intros Out. unfold vec. rewrite sum_map. apply sum_zero. intros a I.
  destruct (Nat.eqb_spec (key a) j) as [<- |]; [now destruct Out; apply in_map | easy].
Qed.

Lemma numbered_keys {A} (l : list A) : map fst (numbered l) = seq 1 (length l).
Proof. unfold numbered. generalize 1%nat. induction l; simpl; congruence. Qed.

Lemma numbered_distinct {A} (l : list A) : NoDup (map fst (numbered l)).
Proof. rewrite numbered_keys. apply seq_NoDup. Qed.

Lemma numbered_range {A} (l : list A) k a : In (k, a) (numbered l) -> (1 <= k <= length l)%nat.
Proof. intros I%in_combine_l%in_seq. lia. Qed.

Lemma numbered_exists {A} (l : list A) k :
  In k (seq 1 (length l)) -> exists a, In (k, a) (numbered l).
Proof. rewrite <- numbered_keys. intros ([j a] & <- & I)%in_map_iff. eauto. Qed.

Lemma numbered_nth {A B} (f : A -> B) l rest d k a :
  In (k, a) (numbered l) -> nth (k - 1) (map f l ++ rest) d = f a.
Proof.
  unfold numbered. generalize 1%nat. induction l as [|b l IH]; simpl; [easy |].
  intros n [[= -> ->] | I]; [now rewrite Nat.sub_diag |].
  replace (k - n)%nat with (S (k - S n)); [auto |]. apply in_combine_l, in_seq in I. lia.
Qed.

End Sums.
