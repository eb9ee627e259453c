"""The vertices and edges of a face, found breadth first."""

from math import lcm
from typing import Any

from ..checker.core.algebra import Vector, primitive
from ..checker.core.budget import DEFAULT_BUDGET, Budget
from ..checker.core.space import Face, Space
from ..checker.graphs.cones import bits
from ..checker.graphs.vertices import FaceRows, Vertex
from ..model.errors import InputError
from ..model.numbers import divide
from ..model.progress import show_progress
from ..model.steps import known_vertex
from .linear_program import LinearProgram
from .matrices import integer_matrix
from .programs import some_vertex


class VertexGraph:
    """A vertex is open until ``close`` has found its edges. The checker's masks name vertices."""

    def __init__(self, space: Space, face: Face, budget: Budget) -> None:
        import flint

        self._budget, self._new = budget, flint.fmpz_mat
        self.rows = FaceRows(space, face, Budget(max(budget.limit, DEFAULT_BUDGET)))
        self.vertices: list[Vertex] = []
        self._places: dict[int, int] = {}
        self._width, rows = len(space.names), list(self.rows.inequalities.values())
        self._limits = [int(row.limit) for row in rows]
        self._normals = self._matrix([row.normal for row in rows])
        self._basis = integer_matrix(self.rows.basis, range(self._width))
        self._on_basis = dict(
            zip(
                self.rows.inequalities,
                (self._normals * self._basis.transpose()).tolist(),
                strict=True,
            )
        )

    def _matrix(self, rows: list[Vector]) -> Any:
        entries = [int(row.get(j, 0)) for row in rows for j in range(self._width)]
        return self._new(len(rows), self._width, entries)

    def add(self, point: Vector) -> int:
        """The place of a vertex, which may be new."""
        active = self.rows.active(point)
        if active not in self._places:
            self._places[active] = len(self.vertices)
            self.vertices.append(Vertex(point, active, None, []))
        return self._places[active]

    def any_vertex(self) -> Vector:
        """A vertex of the face. On a network it is that of Lemma 1, if the face has it."""
        space, face = self.rows.space, self.rows.face
        if (point := known_vertex(space)) is None:
            return some_vertex(space, face)
        if all(point.get(j, 0) == bound for j, bound in face.items()):
            return point
        rows = [(row, True) for row in self.rows.equations]
        rows += [(row, False) for row in self.rows.inequalities.values()]
        program = LinearProgram(self._width, rows, Budget(max(self._budget.limit, DEFAULT_BUDGET)))
        if program.make_feasible():
            raise InputError("the face is empty, so it has no vertex")
        program.reach_vertex()
        return program.point()

    def _directions(self, active: int) -> Any:
        """The extreme directions at a vertex, as the rows of a matrix."""
        dimension = len(self.rows.basis)
        if active.bit_count() != dimension or not dimension:
            return self._matrix([ray for _, ray in self.rows.cone(active, self._budget)])
        square: Any = self._new([self._on_basis[bit] for bit in bits(active)])
        inverse, _ = square.inv().numer_denom()
        return -inverse.transpose() * self._basis

    def close(self, place: int) -> list[int]:
        """Find a vertex's edges and rays; return its neighbours."""
        vertex = self.vertices[place]
        if vertex.neighbours is not None:
            return vertex.neighbours
        if place % 64 == 0:
            show_progress(f"{len(self.vertices):,} vertices found")
        directions = self._directions(vertex.active)
        self._budget.spend(20 + directions.nrows() * len(self._limits) // 2)
        scale = lcm(*(entry.denominator for entry in vertex.point.values()))
        scaled = [int(vertex.point.get(j, 0) * scale) for j in range(self._width)]
        values = (self._normals * self._new(self._width, 1, scaled)).entries()
        gaps = [
            scale * limit - int(value) for limit, value in zip(self._limits, values, strict=True)
        ]
        neighbours, rays = [], []
        for k, rates in enumerate((directions * self._normals.transpose()).tolist()):
            gap, rate, active = _blocking(gaps, list(map(int, rates)))
            if active in self._places and rate:
                neighbours.append(self._places[active])
                continue
            direction = [int(directions[k, j]) for j in range(self._width)]
            if not rate:
                rays.append(primitive({j: entry for j, entry in enumerate(direction) if entry}))
                continue
            end = (
                rate * start + gap * entry for start, entry in zip(scaled, direction, strict=True)
            )
            point = {j: divide(top, rate * scale) for j, top in enumerate(end) if top}
            neighbours.append(self._places.setdefault(active, len(self.vertices)))
            self.vertices.append(Vertex(point, active, None, []))
        vertex.neighbours, vertex.rays = neighbours, rays
        return neighbours

    def close_all(self) -> None:
        """Find the whole skeleton, from at least one vertex."""
        for place, _ in enumerate(self.vertices):
            self.close(place)


def _blocking(gaps: list[int], rates: list[int]) -> tuple[int, int, int]:
    """The least gap over rate, with the rate 0 if nothing blocks; and the rows then active."""
    least_gap, its_rate, blocking, kept = 1, 0, 0, 0
    for k, rate in enumerate(rates):
        if rate > 0:
            lead = gaps[k] * its_rate - least_gap * rate
            if lead < 0:
                least_gap, its_rate, blocking = gaps[k], rate, 1 << k
            elif lead == 0:
                blocking |= 1 << k
        elif not rate and not gaps[k]:
            kept |= 1 << k
    return least_gap, its_rate, blocking | kept
