"""The combinatorial algorithms. Each is a generator of steps that knows nothing of logs."""
