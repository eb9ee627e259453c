"""Questions beyond the paper: objectives for a walk, distances, and small counterexamples."""
