"""A general polyhedron {Ay = b, By <= d}, with its rows as they were given."""

from collections.abc import Iterator, Sequence

from .algebra import Number, Vector, add_to, combine, dot, primitive, rank
from .budget import Budget
from .space import Moves, Problem, Row, Space
from .syntax import Rejected, vector


def coordinate_names(count: int) -> list[str]:
    """x1, x2 and so on."""
    return [f"x{j + 1}" for j in range(count)]


class PolyhedronSpace(Space):
    """Rows are named "row 1", "row 2", ... in one order, equations among them."""

    def __init__(self, variables: int, rows: Sequence[tuple[Row, bool]], problem: Problem) -> None:
        """Each row comes with whether it is an equation."""
        self.rows = {f"row {i + 1}": row for i, (row, _) in enumerate(rows)}
        self._equations = {f"row {i + 1}": row for i, (row, equal) in enumerate(rows) if equal}
        self._level_names = [name for name in self.rows if name not in self._equations]
        self._level_rows = [combine((-1, self.rows[name].normal)) for name in self._level_names]
        lower = [-self.rows[name].limit for name in self._level_names]
        super().__init__(coordinate_names(variables), lower, [None] * len(lower))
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
            kernel = _cut(kernel, row.normal, budget)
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
                smaller = _cut(basis, self._level_rows[level], budget)
                if len(smaller) < len(basis):
                    pending.append((smaller, level + 1))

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


def _cut(basis: list[Vector], row: Vector, budget: Budget) -> list[Vector]:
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
