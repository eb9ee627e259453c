"""Families as users give them."""

from ..checker.core.algebra import Number
from ..model.family import Family
from .document import Entry


def read_expression(source: object, family: Family) -> Number:
    """A number, or an affine expression in the family's parameters."""
    return Entry(source, ("big_m",)).number()
