(* Sums, forms and moves: the facts that every other file uses. *)
From Coq Require Import List QArith Qabs Lia Lqa Morphisms.
From Exactpf Require Import Definitions.
Import ListNotations.

Lemma sum_app {A} (f : A -> Q) l m : sum f (l ++ m) == sum f l + sum f m.
Proof. induction l; simpl; lra. Qed.

Lemma sum_map {A B} (f : B -> Q) (g : A -> B) l : sum f (map g l) = sum (fun a => f (g a)) l.
Proof. induction l; simpl; congruence. Qed.

Lemma sum_le {A} (f g : A -> Q) l : (forall a, In a l -> f a <= g a) -> sum f l <= sum g l.
Proof. induction l; simpl; intros H; [lra | apply Qplus_le_compat; auto]. Qed.

Lemma sum_ext {A} (f g : A -> Q) l : (forall a, In a l -> f a == g a) -> sum f l == sum g l.
Proof. induction l; simpl; intros H; [lra | apply Qplus_comp; auto]. Qed.

Lemma sum_zero {A} (f : A -> Q) l : (forall a, In a l -> f a == 0) -> sum f l == 0.
Proof. induction l; simpl; intros H; [lra | rewrite H, IHl; auto; lra]. Qed.

Lemma sum_nonnegative {A} (f : A -> Q) l : (forall a, 0 <= f a) -> 0 <= sum f l.
Proof. intros H. induction l; simpl; [lra | specialize (H a); lra]. Qed.

Lemma dot_cons j c a y : dot ((j |-> c) :: a) y = c * y j + dot a y.
Proof. reflexivity. Qed.

Lemma dot_nil y : dot [] y = 0.
Proof. reflexivity. Qed.

Lemma dot_app a b y : dot (a ++ b) y == dot a y + dot b y.
Proof. apply sum_app. Qed.

Lemma dot_times t a y : dot (times t a) y == t * dot a y.
Proof. unfold dot. induction a as [|[j c] a IH]; simpl; [| rewrite IH]; ring. Qed.

Lemma dot_linear a p q y z : dot a (fun j => p * y j + q * z j) == p * dot a y + q * dot a z.
Proof. unfold dot. induction a as [|[j c] a IH]; simpl; [| rewrite IH]; ring. Qed.

Lemma dot_ext a y z : (forall j c, In (j, c) a -> y j == z j) -> dot a y == dot a z.
Proof. intros H. apply sum_ext. intros [j c] I. now rewrite (H j c I). Qed.

Lemma dot_move a y t g : dot a (move y t g) == dot a y + t * dot a g.
Proof. unfold dot, move. induction a as [|[j c] a IH]; simpl; [| rewrite IH]; ring. Qed.

Lemma dot_mix a t y z : dot a (mix t y z) == (1 - t) * dot a y + t * dot a z.
Proof. apply dot_linear. Qed.

Lemma dot_scale a t g : dot a (fun j => t * g j) == t * dot a g.
Proof. unfold dot. induction a as [|[j c] a IH]; simpl; [| rewrite IH]; ring. Qed.

Lemma dot_same P a b y z : well_formed P -> In (a, b) (equations P ++ inequalities P) ->
  same P y z -> dot a y == dot a z.
Proof. intros W I S. apply dot_ext. eauto. Qed.

Lemma inside_mix P t y z : inside P y -> inside P z -> 0 <= t <= 1 -> inside P (mix t y z).
Proof.
  intros [Ey Iy] [Ez Iz] T. split; intros a b I; rewrite dot_mix.
  - rewrite (Ey a b I), (Ez a b I). ring.
  - specialize (Iy a b I). specialize (Iz a b I). nra.
Qed.
