"""FLINT's integers and rationals, and its matrices of them."""

from fractions import Fraction
from typing import Any

import flint


def plain(value: Any) -> object:
    """Residues, balls and polynomials are no rational numbers, and are left to be refused."""
    if isinstance(value, flint.fmpz_mat | flint.fmpq_mat):
        return value.tolist()
    if isinstance(value, flint.fmpz):
        return int(value)
    if isinstance(value, flint.fmpq):
        return Fraction(int(value.p), int(value.q))
    return value
