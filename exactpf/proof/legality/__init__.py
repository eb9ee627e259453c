"""Proofs that a walk is a legal run of an algorithm, and refutations where it is none."""
