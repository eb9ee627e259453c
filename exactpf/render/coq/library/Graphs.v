(* Circulations and simple cycles. Only the ends of the arcs matter here: G is any multigraph. *)
From Coq Require Import List QArith Qabs Lia Lqa Permutation.
From Exactpf Require Import Definitions Algebra Sums Cycles.
Import ListNotations.

Module Graphs.
Import Sums.
Section Graph.
Variable G : network.
Local Notation K := (variables (pseudoflow G)).
Local Notation from := (dart_from G).
Local Notation to := (dart_to G).

Definition incidence k v := delta (fst (arc_ends G k)) v - delta (snd (arc_ends G k)) v.
Definition divergence (g : vector) v := sum (fun k => incidence k v * g k) K.
Definition circulation g := forall v, divergence g v == 0.
Definition along (g : vector) (d : dart) := dart_sign d * g (fst d).
Definition supported (g : vector) (C : list dart) :=
  forall k, In k K -> ~ In k (map fst C) -> g k == 0.

Lemma incidence_along g d v :
  incidence (fst d) v * g (fst d) == delta (from d) v * along g d - delta (to d) v * along g d.
Proof.
  destruct d as [k []]; unfold incidence, along, dart_from, dart_to, dart_sign; simpl; ring.
Qed.

Lemma along_back g d : g (fst d) == dart_sign d * along g d.
Proof. unfold along, dart_sign. destruct (snd d); ring. Qed.

Lemma cycle_vector_in C d : simple_cycle G C -> In d C -> cycle_vector C (fst d) == dart_sign d.
Proof. intros S. apply (vec_map_in fst dart_sign), S. Qed.

Lemma cycle_vector_out C k : ~ In k (map fst C) -> cycle_vector C k == 0.
Proof. apply (vec_map_out fst dart_sign). Qed.

Lemma cycle_vector_cases C k : simple_cycle G C ->
  (exists d, In d C /\ k = fst d /\ cycle_vector C k == dart_sign d) \/
  (~ In k (map fst C) /\ cycle_vector C k == 0).
Proof.
  intros S. destruct (in_dec Nat.eq_dec k (map fst C)) as [(d & <- & I)%in_map_iff | Out].
  - left. eauto using cycle_vector_in.
  - right. auto using cycle_vector_out.
Qed.

(* A closed walk leaves the nodes that it enters. *)
Lemma closed_permutation C : simple_cycle G C -> Permutation (map to C) (map from C).
Proof.
  intros (_ & _ & [v L] & _). apply Permutation_cons_inv with v.
  assert (E : forall u, darts_lead G u C v -> u :: map to C = map from C ++ [v]).
  { clear L. induction C; simpl; [congruence |]. intros u [-> L]. f_equal. auto. }
  rewrite (E v L). symmetry. apply Permutation_cons_append.
Qed.

Lemma from_distinct C : simple_cycle G C -> NoDup (map from C).
Proof. intros S. apply (Permutation_NoDup (closed_permutation C S)), S. Qed.

Lemma sum_on_cycle f C : simple_cycle G C -> supported f C -> sum f K == sum (fun d => f (fst d)) C.
Proof.
  intros S Z. rewrite <- (sum_map f fst). apply sum_support; trivial; try apply S. apply seq_NoDup.
Qed.

Lemma divergence_on_cycle g C v : simple_cycle G C -> supported g C -> divergence g v ==
  sum (fun d => delta (from d) v * along g d) C - sum (fun d => delta (to d) v * along g d) C.
Proof.
  intros S Z. unfold divergence. rewrite (sum_on_cycle _ C S), <- sum_minus.
  - apply sum_ext. intros. apply incidence_along.
  - intros k I Out. rewrite (Z k I Out). ring.
Qed.

(* The vector of a simple cycle is a circulation. *)
Lemma cycle_circulation C : simple_cycle G C -> circulation (cycle_vector C).
Proof.
  intros S v. rewrite (divergence_on_cycle _ C v S) by (intros k _; apply cycle_vector_out).
  assert (E : forall key, sum (fun d => delta (key d) v * along (cycle_vector C) d) C ==
    sum (fun u => delta u v) (map key C)).
  { intros key. rewrite sum_map. apply sum_ext. intros d I. unfold along.
    rewrite cycle_vector_in by trivial. unfold dart_sign. destruct (snd d); ring. }
  rewrite !E. induction (closed_permutation C S); simpl; lra.
Qed.

(* A circulation that stays on a simple cycle is a multiple of its vector. *)
Lemma circulation_on_cycle g C : simple_cycle G C -> circulation g -> supported g C ->
  exists t, forall k, In k K -> g k == t * cycle_vector C k.
Proof.
  intros S Cg Z.
  assert (Next : forall d e, In d C -> In e C -> from e = to d -> along g e == along g d).
  { intros d e D E J. specialize (Cg (to d)). rewrite (divergence_on_cycle g C _ S Z) in Cg.
    rewrite (sum_delta to _ C d), <- J, (sum_delta from _ C e) in Cg;
      auto using from_distinct; [lra | apply S]. }
  assert (Path : forall P d v, incl (d :: P) C -> darts_lead G (to d) P v ->
    forall e, In e (d :: P) -> along g e == along g d).
  { induction P as [|c P IH]; intros d v [D I]%incl_cons_inv L e [<- | E]; try easy.
    destruct L as [J L]. rewrite (IH c v I L e E). apply Next; auto. apply I. now left. }
  pose proof S as (Ne & _ & [v L] & _). destruct C as [|d P]; [easy |]. exists (along g d).
  intros k I. destruct (cycle_vector_cases _ k S) as [(e & E & -> & ->) | [Out ->]].
  - rewrite along_back, (Path P d v (incl_refl _) (proj2 L) e E). ring.
  - rewrite (Z k I Out). ring.
Qed.

Definition carries g (d : dart) := In (fst d) K /\ 0 < along g d.

Lemma carrying_dart g k : In k K -> ~ g k == 0 -> exists b, carries g (k, b).
Proof.
  intros I N. destruct (Qlt_le_dec 0 (g k)); [exists true | exists false];
    (split; [exact I | unfold along, dart_sign; simpl; lra]).
Qed.

(* Flow that leaves a node has entered it. *)
Lemma carried_before g d : circulation g -> carries g d -> exists e, carries g e /\ to e = from d.
Proof.
  intros Cg D. destruct (Nat.eq_dec (to d) (from d)) as [| Ne]; [eauto |].
  destruct (sum_cancels _ _ (fst d) (Cg (from d)) (proj1 D)) as (k & I & N).
  { rewrite incidence_along, delta_eq, delta_neq by trivial. destruct D. lra. }
  destruct (carrying_dart g k I) as [b E]; [intros Z; rewrite Z in N; lra |].
  exists (k, b). split; trivial. destruct (Nat.eq_dec (to (k, b)) (from d)) as [| Ne']; trivial.
  rewrite (incidence_along g (k, b)), (delta_neq _ _ Ne') in N. destruct E as [_ E].
  unfold delta in N. destruct (_ =? _)%nat in N; lra.
Qed.

(* Flow crosses an arc in one way only, so a walk along it with distinct nodes has distinct arcs. *)
Lemma carried_distinct g P : Forall (carries g) P -> NoDup (map to P) ->
  NoDup (map fst P) /\ incl (map fst P) K.
Proof.
  induction 1 as [|d P [I D] F IH]; simpl; [now split |]. intros [New N]%NoDup_cons_iff.
  destruct (IH N). split; [constructor | apply incl_cons]; trivial.
  intros (e & E & J)%in_map_iff. apply New. replace d with e; [now apply in_map |].
  rewrite Forall_forall in F. destruct (F e J) as [_ C]. unfold along, dart_sign in C, D.
  destruct d as [k []], e as [j []]; simpl in E, C, D; subst; trivial; lra.
Qed.

(* A walk can be cut at any node that it enters. *)
Lemma walk_prefix g w x P : forall u, darts_lead G u P w -> Forall (carries g) P ->
  NoDup (map to P) -> In x (map to P) -> exists C, C <> [] /\ darts_lead G u C x /\
  Forall (carries g) C /\ NoDup (map to C) /\ incl (map to C) (map to P).
Proof.
  induction P as [|d P IH]; simpl; [easy |].
  intros u [J L] [D F]%Forall_cons_iff [New N]%NoDup_cons_iff [E | I].
  - exists [d]. repeat split; simpl; auto using NoDup, incl_nil_l with datatypes; easy.
  - destruct (IH _ L F N I) as (C & _ & ? & ? & ? & ?). exists (d :: C).
    repeat split; simpl; auto using NoDup with datatypes.
Qed.

(* Follow the flow backwards until a node repeats, which it must before the arcs run out. *)
Lemma walk_closes g w : circulation g -> forall n d P, (length K <= n + length P)%nat ->
  darts_lead G (to d) P w -> Forall (carries g) (d :: P) -> NoDup (map to (d :: P)) ->
  exists C, simple_cycle G C /\ Forall (carries g) C.
Proof.
  intros Cg. induction n as [|n IH]; intros d P Len L F N.
  - destruct (carried_distinct g _ F N) as [A B]. apply (NoDup_incl_length A) in B.
    rewrite map_length in B. cbn [length] in B. unfold dart in *. lia.
  - destruct (in_dec Nat.eq_dec (from d) (map to (d :: P))) as [I | New].
    + destruct (walk_prefix g w (from d) (d :: P) (from d)) as (C & ? & ? & FC & NC & _); try easy.
      destruct (carried_distinct g C FC NC). exists C. repeat split; eauto.
    + destruct (carried_before g d Cg (Forall_inv F)) as (e & E & J).
      apply (IH e (d :: P)); [cbn [length]; lia | easy | auto |]. constructor; [now rewrite J | easy].
Qed.

(* A nonzero circulation sends flow around some simple cycle. *)
Lemma circulation_has_cycle g k : circulation g -> In k K -> ~ g k == 0 ->
  exists C, simple_cycle G C /\ Forall (carries g) C.
Proof.
  intros Cg I N. destruct (carrying_dart g k I N) as [b D].
  apply (walk_closes g (to (k, b)) Cg (length K) (k, b) []); simpl; auto using NoDup. lia.
Qed.

(* A simple cycle has at most two arc ends at a node. *)
Definition ends_at v k := delta (fst (arc_ends G k)) v + delta (snd (arc_ends G k)) v.

Lemma cycle_degree C v : simple_cycle G C ->
  sum (fun k => ends_at v k * Qabs (cycle_vector C k)) K <= 2.
Proof.
  intros S. rewrite (sum_on_cycle _ C S).
  - rewrite (sum_ext _ (fun d => delta (from d) v + delta (to d) v)), sum_plus.
    + apply (Qplus_le_compat _ 1 _ 1); apply sum_delta_le; [now apply from_distinct | apply S].
    + intros d I. rewrite cycle_vector_in by trivial.
      destruct d as [k []]; unfold ends_at, dart_from, dart_to; simpl; ring.
  - intros k _ Out. rewrite cycle_vector_out by trivial. simpl. ring.
Qed.

End Graph.
End Graphs.
