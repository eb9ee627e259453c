"""The claim that a walk is a legal run of an algorithm. Each file defines one kind."""
