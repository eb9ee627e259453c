"""A general polyhedron {Ay = b, By <= d}, with its rows as they were given."""

from collections.abc import Iterable, Iterator, Sequence
from math import gcd, lcm

from .algebra import Number, Vector, add_to, combine, cut, dot, primitive, quotient
from .budget import Budget
from .rank import rank
from .space import Face, Moves, Problem, Row, Space
from .syntax import Rejected, vector

Whole = tuple[int, ...]


def coordinate_names(count: int) -> list[str]:
    """x1, x2 and so on."""
    return [f"x{j + 1}" for j in range(count)]


class _WholeRows:
    """Rows with their denominators taken out, since sums of integers need no gcd."""

    def __init__(self, rows: list[Vector]) -> None:
        self._scales = [lcm(*(entry.denominator for entry in row.values())) for row in rows]
        self.rows: list[Vector] = [
            {j: (entry * scale).numerator for j, entry in row.items()}
            for row, scale in zip(rows, self._scales, strict=True)
        ]

    def times(self, vector: Vector) -> Vector:
        """The products of the given rows with the vector."""
        products: Vector = {}
        for i, (row, scale) in enumerate(zip(self.rows, self._scales, strict=True)):
            if product := dot(row, vector):
                products[i] = product if scale == 1 else quotient(product, scale)
        return products


class PolyhedronSpace(Space):
    """Rows have one order, equations among them. Without names they are "row 1", "row 2", ..."""

    def __init__(
        self,
        variables: int,
        rows: Sequence[tuple[Row, bool]],
        problem: Problem,
        names: Sequence[str] = (),
        row_names: Sequence[str] = (),
    ) -> None:
        """Each row comes with whether it is an equation."""
        named = dict(
            zip(row_names or [f"row {i + 1}" for i in range(len(rows))], rows, strict=True)
        )
        self.rows = {name: row for name, (row, _) in named.items()}
        self._equations = {name: row for name, (row, equal) in named.items() if equal}
        self._level_names = [name for name in self.rows if name not in self._equations]
        self._level_rows = [combine((-1, self.rows[name].normal)) for name in self._level_names]
        lower = [-self.rows[name].limit for name in self._level_names]
        super().__init__(list(names) or coordinate_names(variables), lower, [None] * len(lower))
        self.problem, self.dual_names = problem, list(self.rows)
        self._whole_equations = _WholeRows([row.normal for row in self._equations.values()])
        self._whole_levels = _WholeRows(self._level_rows)

    @property
    def equations(self) -> dict[str, Row]:
        return self._equations

    def levels(self, vector: Vector) -> Vector:
        return self._whole_levels.times(vector)

    def broken_equation(self, direction: Vector) -> str | None:
        broken = self._whole_equations.times(direction)
        return list(self._equations)[min(broken)] if broken else None

    def level_row(self, level: int) -> Vector:
        return self._level_rows[level]

    def bound_name(self, level: int, sign: Number) -> str:
        return self._level_names[level]

    def nullity(self, free: set[int], at_least: int = 0) -> int:
        """The dimension of the directions in the kernel that move only these levels."""
        held = [row for level, row in enumerate(self._whole_levels.rows) if level not in free]
        held += self._whole_equations.rows
        return len(self.names) - rank(held, self.rank_limit, len(self.names) - at_least)

    def dimension(self, free: list[int]) -> "_Nullity":
        return _Nullity(self, set(free))

    def is_circuit(self, vector: Vector) -> bool:
        """Support is minimal just if the rows that the vector keeps fixed leave one line."""
        support = set(self.levels(vector))
        return (
            bool(support)
            and self.broken_equation(vector) is None
            and vector == primitive(vector)
            and self.nullity(support, at_least=1) == 1
        )

    def circuits(self, moves: Moves, budget: Budget) -> Iterator[Vector]:
        """Cut the kernel by independent rows, in every way, until one line is left."""
        kernel: list[Vector] = [{j: 1} for j in range(len(self.names))]
        for row in self._equations.values():
            kernel = cut(kernel, row.normal, budget)
        allowed = set(moves)
        pending = [(kernel, 0)]
        while pending:
            basis, level = pending.pop()
            if len(basis) == 1:
                for circuit in (basis[0], combine((-1, basis[0]))):
                    budget.spend(len(self._level_rows))
                    rates = self.levels(circuit).items()
                    if all((k, 1 if rate > 0 else -1) in allowed for k, rate in rates):
                        yield circuit
            elif len(basis) - 1 <= len(self._level_rows) - level and basis:
                pending.append((basis, level + 1))
                smaller = cut(basis, self._level_rows[level], budget)
                if len(smaller) < len(basis):
                    pending.append((smaller, level + 1))

    def circuit_count(self, face: Face, budget: Budget) -> int:
        if self.nullity(set()):
            raise Rejected("the polyhedron is not pointed")
        basis: list[Vector] = [{j: 1} for j in range(len(self.names))]
        for row in [row.normal for row in self._equations.values()] + [
            self._level_rows[k] for k in face
        ]:
            basis = cut(basis, row, budget)
        whole = [
            (tuple(int(dot(member, row)) for member in basis), False)
            for row in self._whole_levels.rows
        ]
        return _count_lines(whole, len(basis), budget)

    def reduce(self, cost: Vector, dual: object) -> tuple[list[Number], Number]:
        """The dual witness is a multiplier for each row; together they cancel the cost."""
        index = {name: i for i, name in enumerate(self.rows)}
        multipliers = vector(dual, index, "the multipliers", self.read)
        rest = dict(cost)
        for name, row in self.rows.items():
            add_to(rest, multipliers.get(index[name], 0), row.normal)
        if rest:
            j = min(rest)
            raise Rejected(f"the multipliers leave {rest[j]} in place of 0 at {self.names[j]}")
        constant = -sum(
            multipliers.get(index[name], 0) * row.limit for name, row in self._equations.items()
        )
        return [multipliers.get(index[name], 0) for name in self._level_names], constant


def _count_lines(rows: Iterable[tuple[Whole, bool]], dimension: int, budget: Budget) -> int:
    """The lines through 0 that the rows cut out of a space, on which no barred row is 0.

    Parallel rows cut alike. Each line is counted under the first row that is 0 on it, since that
    row is barred for all later ones.
    """
    barred: dict[Whole, bool] = {}
    for row, is_barred in rows:
        if divisor := gcd(*row):
            divisor = divisor if row > (0,) * dimension else -divisor
            key = tuple([entry // divisor for entry in row])
            barred[key] = is_barred or barred.get(key, False)
    free = [row for row, is_barred in barred.items() if not is_barred]
    if dimension <= 2:
        return len(free) if dimension == 2 else dimension
    count = 0
    for pivot in free[: max(0, len(free) - dimension + 2)]:  # a line needs dimension - 1 rows
        budget.spend(len(barred))
        column = next(j for j, entry in enumerate(pivot) if entry)
        others = [j for j in range(dimension) if j != column]
        within = [
            (tuple([pivot[column] * row[j] - row[column] * pivot[j] for j in others]), is_barred)
            for row, is_barred in barred.items()
        ]
        count += _count_lines(within, dimension - 1, budget)
        barred[pivot] = True
    return count


class _Nullity:
    """Face dimensions on a general polyhedron.

    To free some levels that the circuit moves raises the dimension, by at most one for each. To
    hold such levels lowers it in the same way. Only what that leaves open needs a rank.
    """

    def __init__(self, space: PolyhedronSpace, free: set[int]) -> None:
        self._space, self._free = space, free
        self.value = space.nullity(free)

    def step(self, freed: list[int], blocked: list[int]) -> int:
        self._free.update(freed)
        midpoint = self._between(self.value + min(1, len(freed)), self.value + len(freed))
        self._free.difference_update(blocked)
        self.value = self._between(max(0, midpoint - len(blocked)), midpoint - min(1, len(blocked)))
        return midpoint

    def _between(self, least: int, most: int) -> int:
        return least if least == most else self._space.nullity(self._free, least)
