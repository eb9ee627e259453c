"""Pivot rules, the generic augmentation scheme, and the objectives of the paper."""
