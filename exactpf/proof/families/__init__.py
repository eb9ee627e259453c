"""One proof for all values of some parameters: regions, and proofs by cases."""
