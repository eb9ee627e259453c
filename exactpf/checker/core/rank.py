"""The rank of a sparse matrix.

A minor that is not 0 modulo a prime is not 0, so the rank modulo a prime is a lower bound. The
number of rows is an upper bound, and known kernel vectors give another. Mostly the bounds meet,
and no long number is needed.
"""

from collections import defaultdict
from collections.abc import Iterable
from heapq import heapify, heappop, heappush

from .algebra import Vector, combine, primitive
from .budget import Budget

PRIME = 2**30 - 35


def rank(rows: Iterable[Vector], limit: int | None = None, at_most: int | None = None) -> int:
    """The limit is a budget for this one rank. The caller vouches for the upper bound."""
    listed = list(rows)
    fixed = {j for row in listed if len(row) == 1 for j in row}  # such rows clear their columns
    rest = [{j: entry for j, entry in row.items() if j not in fixed} for row in listed]
    rest = [primitive(row) for row in rest if row]
    budget = None if limit is None else Budget(limit)
    residues = [{j: entry % PRIME for j, entry in row.items() if entry % PRIME} for row in rest]
    least = len(fixed) + _eliminate(residues, budget, modular=True)
    if least in (at_most, len(fixed) + len(rest)):
        return least
    return len(fixed) + _eliminate(rest, budget, modular=False)


def _eliminate(rows: list[Vector], budget: Budget | None, modular: bool) -> int:
    """Count Gaussian elimination's pivots. Short rows and rare columns go first, to spare fill."""
    holders: dict[int, set[int]] = defaultdict(set)  # column -> the rows that may have an entry
    for i, row in enumerate(rows):
        for j in row:
            holders[j].add(i)
    queue = [(len(row), i) for i, row in enumerate(rows)]
    heapify(queue)
    count = 0
    while queue:
        length, i = heappop(queue)
        pivot = rows[i]
        if not pivot or length != len(pivot):  # it is used up, or has been queued again
            continue
        rows[i] = {}
        count += 1
        column = min(pivot, key=lambda j: len(holders[j]))
        for other in [other for other in holders[column] if column in rows[other]]:
            if budget:
                words = 1 + pivot[column].numerator.bit_length() // 64
                budget.spend((len(rows[other]) + len(pivot)) * words)
            if modular:
                _clear_residue(rows[other], pivot, column)
            else:
                terms = (pivot[column], rows[other]), (-rows[other][column], pivot)
                rows[other] = primitive(combine(*terms))
            for j in pivot:
                holders[j].add(other)
            heappush(queue, (len(rows[other]), other))
    return count


def _clear_residue(row: Vector, pivot: Vector, column: int) -> None:
    factor = row[column] * pow(pivot[column].numerator, -1, PRIME)
    for j, entry in pivot.items():
        row[j] = (row.get(j, 0) - factor * entry) % PRIME
        if not row[j]:
            del row[j]
