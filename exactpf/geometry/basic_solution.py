"""A point that independent rows fix, and the exchange of one of those rows for another."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ..checker.core.algebra import Number, Vector
from ..checker.core.space import Row
from ..model.numbers import integral, tidy
from .factors import Factors, Rational, Sparse, subtract

_UPDATES = 20  # exchanges after which fresh factors are cheaper than the changed ones


class Edge(NamedTuple):
    """The move that lets one held row go and keeps the others, in FLINT's integers."""

    direction: dict[int, Any]  # coprime
    rates: dict[int, Any]  # row -> how fast the move uses up its slack

    def vector(self) -> Vector:
        """The direction in Python's integers."""
        return {j: int(entry) for j, entry in self.direction.items()}


def _from_flint(number: Rational) -> Number:
    """One of FLINT's rationals as one of Python's."""
    return tidy(Fraction(int(number.p), int(number.q)))


class BasicSolution:
    """There is a *slot* for each variable, and each slot holds a row with equality.

    Rows are scaled to integers. A slot for which no row is found yet holds ~j, the row x_j = 0.
    """

    def __init__(self, width: int, rows: Sequence[Row], held: Sequence[int]) -> None:
        import flint

        self._flint = flint
        self.normals: dict[int, Sparse] = {~j: {j: flint.fmpq(1)} for j in range(width)}
        self._columns: list[dict[int, Any]] = [{} for _ in range(width)]
        self._limits: list[Rational] = []
        self.scales: list[int] = []
        for row in rows:
            self._store(row)
        self.held = list(held)
        self._factors = Factors([self.normals[i] for i in self.held])
        point = self._point()
        self.slacks = {i: slack for i in range(len(rows)) if (slack := self._slack(i, point))}
        self.multipliers: Sparse = {}  # by slot; under them the held rows cancel the cost

    def _rational(self, number: Number) -> Rational:
        return self._flint.fmpq(number.numerator, number.denominator)

    def _store(self, row: Row) -> int:
        i = len(self.scales)
        entries, scale = integral(row.normal.values())
        self.normals[i] = dict(zip(row.normal, map(self._flint.fmpq, entries), strict=True))
        for j, entry in self.normals[i].items():
            self._columns[j][i] = entry.p
        self._limits.append(self._rational(row.limit * scale))
        self.scales.append(scale)
        return i

    def _point(self) -> Sparse:
        limits = {k: self._limits[i] for k, i in enumerate(self.held) if i >= 0 and self._limits[i]}
        return self._factors.with_products(limits)

    def _slack(self, i: int, point: Sparse) -> Rational:
        used = sum(entry * point[j] for j, entry in self.normals[i].items() if j in point)
        return self._limits[i] - used

    def add_rows(self, rows: Sequence[Row]) -> None:
        """More rows, which the point may violate."""
        point = self._point()
        for i in map(self._store, rows):
            if slack := self._slack(i, point):
                self.slacks[i] = slack

    def price(self, cost: Vector) -> None:
        """Set the multipliers for this cost."""
        opposite = {j: self._rational(-entry) for j, entry in cost.items()}
        self.multipliers = self._factors.combination(opposite)

    def point(self) -> Vector:
        """Where the held rows meet."""
        return {j: _from_flint(value) for j, value in sorted(self._point().items())}

    def by_row(self, by_slot: Sparse) -> list[Number]:
        """Weights of the held rows, as weights of all rows as they were given."""
        weights: list[Number] = [0] * len(self.scales)
        for slot, weight in by_slot.items():
            if (i := self.held[slot]) >= 0:
                weights[i] = _from_flint(weight * self.scales[i])
        return weights

    def in_held_rows(self, i: int) -> Sparse:
        """A row's normal as a weighted sum of the held ones, by slot."""
        return self._factors.combination(self.normals[i])

    def edge(self, slot: int, sign: int = 1) -> Edge:
        """The move that gives the slot's row a slack of this sign."""
        direction = self._factors.with_products({slot: self._flint.fmpq(-sign)})
        scale = self._flint.fmpz(1)
        for entry in direction.values():
            if scale % entry.q:
                scale = scale.lcm(entry.q)
        # These are coprime: a common divisor divides the scale, which is their product with a row.
        whole = {j: entry.p * (scale // entry.q) for j, entry in direction.items()}
        rates: dict[int, Any] = {}
        for j, step in whole.items():
            for i, entry in self._columns[j].items():
                rates[i] = rates.get(i, 0) + entry * step
        return Edge(whole, {i: rate for i, rate in rates.items() if rate})

    def exchange(self, slot: int, i: int, edge: Edge, weights: Sparse) -> None:
        """Go along the slot's edge to row i, and hold that. The weights are ``in_held_rows(i)``."""
        if i in self.slacks:
            subtract(self.slacks, self.slacks[i] / edge.rates[i], edge.rates)
        if slot in self.multipliers:
            share = self.multipliers[slot] / weights[slot]
            subtract(self.multipliers, share, weights)
            self.multipliers[slot] = share
        self.held[slot] = i
        if self._factors.updates < _UPDATES:
            self._factors.replace(slot, self.normals[i])
        else:
            self._factors = Factors([self.normals[i] for i in self.held])
