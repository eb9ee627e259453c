"""Exact numbers, instances, vectors and steps, as frozen values."""
