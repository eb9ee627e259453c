"""Circuits as the lines that held levels cut out of the kernel. It suits a kernel of low dimension.

To hold a level is to cut the kernel with a hyperplane, and a circuit is a line that such cuts
leave. Levels whose rows have become parallel cut alike, and are merged. Once all lines in a
hyperplane are listed, it is *barred*: no later line may lie in it. So each line comes once.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from math import gcd
from typing import NamedTuple

from ..checker.core.algebra import Vector
from ..checker.core.budget import Budget

Whole = tuple[int, ...]
Vectors = Sequence[Sequence[int]]


class _Subspace(NamedTuple):
    """A basis, and the hyperplanes as rows in its coordinates: coprime, and positive first."""

    basis: Vectors
    free: list[Whole]
    barred: list[Whole]


def cut_circuits(basis: list[Whole], rows: Iterable[Whole], budget: Budget) -> Iterator[Vector]:
    """One vector on each line. A row holds a level's rates along the two or more basis vectors."""
    branches = [iter([_Subspace(basis, list(_merged(rows)), [])])]
    while branches:
        subspace = next(branches[-1], None)
        if subspace is None:
            branches.pop()
        elif len(subspace.basis) > 2:
            branches.append(_cuts(subspace, budget))
        else:
            yield from _lines(subspace, budget)


def number_cost(entries: Iterable[int]) -> int:
    """The units of work for a product and a gcd of such numbers."""
    return (1 + max(map(int.bit_length, entries), default=0) // 400) ** 2


def _merged(rows: Iterable[Iterable[int]]) -> dict[Whole, None]:
    """One row for each hyperplane, in order."""
    merged: dict[Whole, None] = {}
    for row in map(tuple, rows):
        if divisor := gcd(*row):
            if next(filter(None, row)) < 0:
                divisor = -divisor
            merged[row if divisor == 1 else tuple([entry // divisor for entry in row])] = None
    return merged


def _merged_pairs(firsts: list[int], seconds: list[int]) -> dict[Whole, None]:
    """The same for the two columns of a plane, where most of the work is."""
    return {
        (a // divisor, b // divisor) if (a or b) > 0 else (-a // divisor, -b // divisor): None
        for a, b, divisor in zip(firsts, seconds, map(gcd, firsts, seconds), strict=True)
        if divisor
    }


def _cuts(subspace: _Subspace, budget: Budget) -> Iterator[_Subspace]:
    """Its part in each free hyperplane, with the earlier ones barred."""
    basis, free, barred = subspace
    dimension = len(basis)
    columns = list(zip(*barred, *free, strict=True))
    cost = number_cost(chain(*columns)) * dimension * (len(barred) + len(free) + len(basis[0]))
    for k, pivot in enumerate(free[: max(0, len(free) - dimension + 2)]):  # a line takes d - 1 cuts
        budget.spend(10 + cost // 3)
        j = next(j for j, entry in enumerate(pivot) if entry)
        within, split = _eliminated(columns, pivot, j), len(barred) + k
        earlier = _hyperplanes([column[:split] for column in within])
        later = _hyperplanes([column[split + 1 :] for column in within])
        left = [row for row in later if row not in earlier]
        if len(left) >= dimension - 2:
            smaller = _eliminated(basis, pivot, j)
            yield _Subspace(_reduced(smaller) if dimension > 3 else smaller, left, list(earlier))


def _eliminated(vectors: Vectors, pivot: Whole, j: int) -> list[list[int]]:
    """Each vector but the j-th, mixed with that one so that the pivot row is 0 on it."""
    scale, own = pivot[j], vectors[j]
    return [
        [scale * entry - factor * other for entry, other in zip(vector, own, strict=True)]
        for i, (vector, factor) in enumerate(zip(vectors, pivot, strict=True))
        if i != j
    ]


def _hyperplanes(columns: list[list[int]]) -> dict[Whole, None]:
    return _merged_pairs(*columns) if len(columns) == 2 else _merged(zip(*columns, strict=True))


def _reduced(basis: list[list[int]]) -> Vectors:
    """Only a divisor of all vectors may go, or the rows would have to change."""
    divisor = gcd(*[gcd(*vector) for vector in basis])
    return [[entry // divisor for entry in vector] for vector in basis]


def _lines(plane: _Subspace, budget: Budget) -> Iterator[Vector]:
    """In a plane, each free hyperplane is a line."""
    first, second = plane.basis
    cost = number_cost(chain(first, second, *plane.free))
    budget.spend(cost * (4 + len(first) // 2) * len(plane.free))
    columns = [[b * x - a * y for a, b in plane.free] for x, y in zip(first, second, strict=True)]
    zero = (0,) * len(first)
    for line, divisor in zip(zip(*columns, strict=True), map(gcd, *columns), strict=True):
        if line < zero:
            divisor = -divisor
        yield {j: entry // divisor for j, entry in enumerate(line) if entry}
