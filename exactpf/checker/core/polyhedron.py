"""A general polyhedron {Ay = b, By <= d}, with its rows as they were given."""

from collections.abc import Iterable, Iterator, Sequence
from math import gcd

from .algebra import Number, Vector, add_to, combine, cut, dot, primitive, rank
from .budget import Budget
from .space import Face, Moves, Problem, Row, Space
from .syntax import Rejected, vector

Whole = tuple[int, ...]


def coordinate_names(count: int) -> list[str]:
    """x1, x2 and so on."""
    return [f"x{j + 1}" for j in range(count)]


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

    @property
    def equations(self) -> dict[str, Row]:
        return self._equations

    def levels(self, vector: Vector) -> Vector:
        values = enumerate(dot(row, vector) for row in self._level_rows)
        return {level: value for level, value in values if value}

    def level_row(self, level: int) -> Vector:
        return self._level_rows[level]

    def bound_name(self, level: int, sign: Number) -> str:
        return self._level_names[level]

    def nullity(self, free: set[int]) -> int:
        """The dimension of the directions in the kernel that move only these levels."""
        held = [row for level, row in enumerate(self._level_rows) if level not in free]
        held += [row.normal for row in self._equations.values()]
        return len(self.names) - rank(held, self.rank_limit)

    def dimension(self, free: list[int]) -> "_Nullity":
        return _Nullity(self, set(free))

    def is_circuit(self, vector: Vector) -> bool:
        """Support is minimal just if the rows that the vector keeps fixed leave one line."""
        support = set(self.levels(vector))
        return (
            bool(support)
            and self.broken_equation(vector) is None
            and vector == primitive(vector)
            and self.nullity(support) == 1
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
        whole = []
        for row in self._level_rows:
            scaled = primitive(row)
            whole.append((tuple(int(dot(member, scaled)) for member in basis), False))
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
    """Face dimensions on a general polyhedron: each is a rank, computed afresh."""

    def __init__(self, space: PolyhedronSpace, free: set[int]) -> None:
        self._space, self._free = space, free
        self.value = space.nullity(free)

    def step(self, freed: list[int], blocked: list[int]) -> int:
        self._free.update(freed)
        midpoint = self._space.nullity(self._free)
        self._free.difference_update(blocked)
        self.value = self._space.nullity(self._free)
        return midpoint
