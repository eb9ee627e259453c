"""Questions beyond the paper: objectives for a walk, and small counterexamples."""
