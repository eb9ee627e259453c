"""Sparse triangular factors of a square matrix over the rationals, kept as its columns change."""

from heapq import heapify, heappop, heappush
from typing import Any

Rational = Any  # FLINT's fmpq, which is many times faster than a Fraction
Sparse = dict[int, Rational]  # zeros are never stored


def subtract(total: Sparse, factor: Rational, vector: Sparse) -> None:
    """Take factor * vector from total, in place."""
    for j, entry in vector.items():
        if j not in total:
            total[j] = -factor * entry
        elif rest := total[j] - factor * entry:
            total[j] = rest
        else:
            del total[j]


class Factors:
    """Row operations that turn the matrix into a triangular one, and that triangular matrix.

    Exact arithmetic needs no care for stability, so pivots are chosen for sparsity alone.
    """

    def __init__(self, columns: list[Sparse]) -> None:
        """The columns must be independent."""
        self._rows: list[Sparse] = [{} for _ in columns]  # without their pivots
        for k, column in enumerate(columns):
            for i, entry in column.items():
                self._rows[i][k] = entry
        self._operations: list[tuple[int, Rational, int]] = []  # target -= factor * source
        self._pivots: dict[int, tuple[int, Rational]] = {}  # column -> row and entry, in order
        self.updates = 0
        self._eliminate([set(column) for column in columns])

    def _eliminate(self, holders: list[set[int]]) -> None:
        """Each pivot lies in a shortest row or column of what is left."""
        rows, done = self._rows, set[int]()
        lines = [(len(holder), False, k) for k, holder in enumerate(holders)]
        lines += [(len(row), True, i) for i, row in enumerate(rows)]
        heapify(lines)
        while len(done) < len(rows):
            count, is_row, place = heappop(lines)
            if is_row and place not in done and count == len(rows[place]):
                i, k = place, min(rows[place], key=lambda k: len(holders[k]))
            elif not is_row and place not in self._pivots and count == len(holders[place]):
                i, k = min(holders[place], key=lambda i: len(rows[i])), place
            else:
                continue  # the line has changed since it was queued
            source = rows[i]
            pivot = source.pop(k)
            self._pivots[k] = i, pivot
            done.add(i)
            for target in sorted(holders[k] - {i}):
                row = rows[target]
                factor = row.pop(k) / pivot
                self._operations.append((target, factor, i))
                subtract(row, factor, source)
                for other in source:
                    if other in row:
                        holders[other].add(target)
                    else:
                        holders[other].discard(target)
                heappush(lines, (len(row), True, target))
            for other in source:
                holders[other].discard(i)
                heappush(lines, (len(holders[other]), False, other))

    def _operated(self, column: Sparse) -> Sparse:
        result = dict(column)
        for target, factor, source in self._operations:
            if source in result:
                if rest := result.get(target, 0) - factor * result[source]:
                    result[target] = rest
                else:
                    del result[target]
        return result

    def combination(self, column: Sparse) -> Sparse:
        """The weights under which the matrix's columns sum to this one."""
        right, weights = self._operated(column), dict[int, Rational]()
        for k, (i, pivot) in reversed(self._pivots.items()):
            rest = right.get(i, 0)
            for other, entry in self._rows[i].items():
                if other in weights:
                    rest -= entry * weights[other]
            if rest:
                weights[k] = rest / pivot
        return weights

    def with_products(self, products: Sparse) -> Sparse:
        """The vector that has these inner products with the matrix's columns."""
        rest, result = dict(products), {}
        for k, (i, pivot) in self._pivots.items():
            if k in rest:
                result[i] = rest.pop(k) / pivot
                subtract(rest, result[i], self._rows[i])
        for target, factor, source in reversed(self._operations):
            if target in result:
                if entry := result.get(source, 0) - factor * result[target]:
                    result[source] = entry
                else:
                    del result[source]
        return result

    def replace(self, k: int, column: Sparse) -> None:
        """Change one column, by Forrest and Tomlin's update: its pivot moves to the end."""
        for row in self._rows:
            row.pop(k, None)
        for i, entry in self._operated(column).items():
            self._rows[i][k] = entry
        last, _ = self._pivots.pop(k)
        row = self._rows[last]
        for other, (i, pivot) in self._pivots.items():
            if other in row:
                factor = row.pop(other) / pivot
                self._operations.append((last, factor, i))
                subtract(row, factor, self._rows[i])
        self._pivots[k] = last, row.pop(k)
        self.updates += 1
