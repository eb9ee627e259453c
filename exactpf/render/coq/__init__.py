"""A checked log as one Coq file: definitions, a library of proofs, data and a theorem."""
