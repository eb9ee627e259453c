(* The pseudoflow network and its simple undirected cycles: the words of Theorem 2.1. *)
From Coq Require Import List QArith.
From Exactpf Require Import Definitions.
Import ListNotations.

(* The pseudoflow network is G and a dummy node 0, with an arc (tail, head) for each variable:
   first the arcs of G, then 0 -> v for [s_plus G v], then v -> 0 for [s_minus G v]. *)
Definition pseudoflow_arcs G : list (nat * nat) := map (fun a => (tail a, head a)) (arcs G) ++
  map (fun v => (O, v)) (nodes G) ++ map (fun v => (v, O)) (nodes G).
Definition arc_ends G k := nth (k - 1) (pseudoflow_arcs G) (O, O).

(* A dart is an arc's number and a way to cross it: forwards (true) or backwards (false). *)
Definition dart := (nat * bool)%type.
Definition dart_sign (d : dart) : Q := if snd d then 1 else -1.
Definition dart_from G (d : dart) := (if snd d then fst else snd) (arc_ends G (fst d)).
Definition dart_to G (d : dart) := (if snd d then snd else fst) (arc_ends G (fst d)).
Fixpoint darts_lead G u (C : list dart) v : Prop :=
  match C with [] => u = v | d :: rest => dart_from G d = u /\ darts_lead G (dart_to G d) rest v end.

(* A simple cycle is closed and repeats no arc and no node. A loop is one, and so are two
   parallel or opposite arcs. Its vector is 1 on its forward arcs and -1 on its backward arcs. *)
Definition simple_cycle G (C : list dart) :=
  C <> [] /\ incl (map fst C) (variables (pseudoflow G)) /\ (exists v, darts_lead G v C v) /\
  NoDup (map fst C) /\ NoDup (map (dart_to G) C).
Definition cycle_vector (C : list dart) : vector := vec (map (fun d => fst d |-> dart_sign d) C).
