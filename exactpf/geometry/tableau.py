"""An exact Simplex method for {a.x = b, a.x <= b}, on a fraction-free FLINT tableau."""

from collections.abc import Iterator, Sequence

from ..checker.core.algebra import Number, Vector, primitive
from ..checker.core.budget import Budget
from ..checker.core.space import Row
from ..model.numbers import divide, integral

_PATIENCE = 20  # degenerate pivots in a row before Bland's rule, which cannot cycle, takes over


class Tableau:
    """A basis is a set of independent rows held with equality, one for each column.

    The matrix has a row for each constraint's slack, each variable and the cost. Column 0
    holds their values, and column j their rates as the j-th held row is let go, all times
    a common denominator.
    """

    def __init__(
        self,
        width: int,
        rows: Sequence[tuple[Row, bool]],
        cost: Vector,
        budget: Budget | None = None,
    ) -> None:
        """Each row comes with whether it is an equation. Earlier rows are held first."""
        import flint

        self._budget, self._width, self._count = budget, width, len(rows)
        self._equal = [equal for _, equal in rows]
        self._spend()
        lines = [[row.limit, *(-row.normal.get(j, 0) for j in range(width))] for row, _ in rows]
        lines += [[int(k == j + 1) for k in range(width + 1)] for j in range(width)]
        lines.append([0, *(cost.get(j, 0) for j in range(width))])
        scaled = [integral(line) for line in lines]
        self._scales = [scale for _, scale in scaled]
        self._new = flint.fmpz_mat
        self._matrix = self._new([line for line, _ in scaled])
        self._denominator = 1
        self._held: dict[int, int] = {}  # column -> row
        for i in sorted(range(len(rows)), key=lambda i: not self._equal[i]):
            if len(self._held) < width:
                rates = enumerate(self._row(i)[1:], 1)
                if column := next((j for j, rate in rates if rate and j not in self._held), 0):
                    self._pivot(i, column)

    def _spend(self) -> None:
        if self._budget:
            self._budget.spend((self._count + self._width) * self._width // 4)

    def _row(self, i: int) -> list[int]:
        return [int(self._matrix[i, j]) for j in range(self._width + 1)]

    def _column(self, j: int) -> list[int]:
        return [int(self._matrix[i, j]) for i in range(self._count + self._width + 1)]

    def _costs(self) -> list[int]:
        return self._row(self._count + self._width)

    def _movable(self) -> list[int]:
        """The columns of held inequalities, in the order of their rows."""
        return sorted(
            (j for j, i in self._held.items() if not self._equal[i]), key=self._held.__getitem__
        )

    def _pivot(self, i: int, j: int) -> None:
        row = self._row(i)
        pivot = row[j]
        row[j] -= self._denominator
        if not any(row):  # the row is this column's own variable already
            self._held[j] = i
            return
        self._spend()
        column = self._column(j)
        update = self._new(len(column), 1, column) * self._new(1, len(row), row)
        self._matrix = (self._matrix * pivot - update) / (
            self._denominator * (1 if pivot > 0 else -1)
        )
        self._denominator, self._held[j] = abs(pivot), i

    def make_feasible(self) -> list[Number] | None:
        """Reach a feasible basis by dual pivots, or return Farkas multipliers for the rows."""
        guided = all(self._costs()[j] >= 0 for j in self._movable())
        stalled = 0
        while True:
            values = self._column(0)
            broken = [
                i for i in range(self._count) if values[i] < 0 or (values[i] and self._equal[i])
            ]
            if not broken:
                return None
            i = broken[0] if stalled > _PATIENCE else min(broken, key=values.__getitem__)
            row, costs = self._row(i), self._costs()
            helpful = [j for j in self._movable() if row[j] > 0]
            if not helpful:
                sign = 1 if values[i] < 0 else -1
                multipliers = self._multipliers([-sign * rate for rate in row], 1)
                multipliers[i] = sign * self._denominator * self._scales[i]
                return multipliers
            j = min(helpful, key=lambda j: divide(costs[j] * guided, row[j]))
            stalled = 0 if guided and costs[j] else stalled + 1
            self._pivot(i, j)

    def improve(self) -> Iterator[tuple[Vector, bool]]:
        """From a feasible basis: each edge that lowers the cost, and whether it is a ray."""
        stalled = 0
        while True:
            costs, values = self._costs(), self._column(0)
            entering = [j for j in self._movable() if costs[j] < 0]
            if not entering:
                return
            j = entering[0] if stalled > _PATIENCE else min(entering, key=costs.__getitem__)
            rates = self._column(j)
            blocking = [i for i in range(self._count) if rates[i] < 0]
            i = min(blocking, key=lambda i: divide(values[i], -rates[i]), default=None)
            if i is None or values[i]:
                edge = enumerate(rates[self._count : -1])
                yield primitive({k: rate for k, rate in edge if rate}), i is None
            if i is None:
                return
            stalled = 0 if values[i] else stalled + 1
            self._pivot(i, j)

    def optimise(self) -> None:
        """Go from a feasible basis to an optimal one. The cost must be bounded below."""
        if any(is_ray for _, is_ray in self.improve()):
            raise ArithmeticError("a linear program that should be bounded is not")

    def point(self) -> Vector:
        """The basic solution."""
        values = enumerate(self._column(0)[self._count : -1])
        return {j: divide(value, self._denominator) for j, value in values if value}

    def dual(self) -> list[Number]:
        """At an optimum, multipliers under which the rows cancel the cost."""
        return self._multipliers(self._costs(), self._denominator * self._scales[-1])

    def _multipliers(self, rates: list[int], denominator: int) -> list[Number]:
        multipliers: list[Number] = [0] * self._count
        for j, i in self._held.items():
            multipliers[i] = divide(rates[j] * self._scales[i], denominator)
        return multipliers
