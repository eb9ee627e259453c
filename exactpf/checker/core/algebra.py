"""Exact sparse vectors."""

from fractions import Fraction
from math import gcd, lcm

from .budget import Budget

Number = int | Fraction  # in a family also a form; see forms.py
Vector = dict[int, Number]  # position -> entry; zeros are never stored


def dot(short: Vector, long: Vector) -> Number:
    """The inner product, in time proportional to the first vector."""
    return sum(entry * long[j] for j, entry in short.items() if j in long)


def quotient(top: Number, bottom: Number) -> Number:
    """Division by a rational, which is exact for integers and forms too."""
    return top * Fraction(1, bottom)


def add_to(total: Vector, factor: Number, vector: Vector) -> None:
    """Add factor * vector to total, in place."""
    for j, entry in vector.items():
        if value := total.get(j, 0) + factor * entry:
            total[j] = value
        else:
            total.pop(j, None)


def combine(*terms: tuple[Number, Vector]) -> Vector:
    """The sum of factor * vector over the terms."""
    total: Vector = {}
    for factor, vector in terms:
        add_to(total, factor, vector)
    return total


def primitive(vector: Vector) -> Vector:
    """The positive multiple of a vector whose entries are coprime integers."""
    scale = lcm(*(entry.denominator for entry in vector.values()))
    divisor = gcd(*(entry.numerator for entry in vector.values()))
    return {j: entry * scale // divisor for j, entry in vector.items()}


def cut(basis: list[Vector], row: Vector, budget: Budget) -> list[Vector]:
    """A basis of those vectors in the span that are orthogonal to the row."""
    budget.spend(1 + sum(map(len, basis)))
    products = [dot(member, row) for member in basis]
    pivot = next((i for i, product in enumerate(products) if product), None)
    if pivot is None:
        return basis
    return [
        primitive(combine((products[pivot], member), (-products[i], basis[pivot])))
        for i, member in enumerate(basis)
        if i != pivot
    ]
