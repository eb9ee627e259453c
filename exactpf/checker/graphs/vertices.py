"""The vertices of a face that a log lists, and the proof that a vertex has no other edge."""

from dataclasses import dataclass
from math import lcm

from ..core.algebra import Number, Vector, cut, dot, primitive
from ..core.budget import Budget
from ..core.space import Face, Row, Space
from ..core.syntax import Json, Rejected, brief, expect, fields, integer_vector, sequence, vector
from .cones import bits, extreme_rays


def _whole(row: Row) -> Row:
    """The same constraint in integers."""
    entries = primitive({**row.normal, -1: row.limit}) if row.limit else primitive(row.normal)
    limit = entries.pop(-1, 0)
    return Row(entries, limit)


class FaceRows:
    """A face as equations, and inequalities that each have a bit."""

    def __init__(self, space: Space, face: Face, budget: Budget) -> None:
        self.space, self.face = space, face
        budget.spend(len(space.bounds) ** 2 // 512)  # the k-th row's mask takes k bits of memory
        self.equations = [_whole(row) for row in space.equations.values()]
        self.inequalities: dict[int, Row] = {}
        for name, (level, _, bound) in space.bounds.items():
            if face.get(level) == bound:
                self.equations.append(_whole(space.row(name)))
            else:
                self.inequalities[1 << len(self.inequalities)] = _whole(space.row(name))
        self.basis: list[Vector] = [{j: 1} for j in range(len(space.names))]  # of its directions
        for row in sorted(self.equations, key=lambda row: len(row.normal)):
            self.basis = cut(self.basis, row.normal, budget)

    def active(self, point: Vector) -> int:
        """The mask of the active inequalities. It rejects a point that is not on the face."""
        scale = lcm(*(entry.denominator for entry in point.values()))
        scaled: Vector = {
            j: entry.numerator * (scale // entry.denominator) for j, entry in point.items()
        }
        if any(dot(row.normal, scaled) != scale * row.limit for row in self.equations):
            raise Rejected("the point breaks an equation of the face")
        mask = 0
        for bit, row in self.inequalities.items():
            gap = scale * row.limit - dot(row.normal, scaled)
            if gap < 0:
                raise Rejected("the point is outside the polyhedron")
            if gap == 0:
                mask |= bit
        return mask

    def along_ray(self, ray: Vector) -> int:
        """The mask of the inequalities that are constant on a ray. Nothing may block it."""
        rates = {bit: dot(row.normal, ray) for bit, row in self.inequalities.items()}
        if (
            any(dot(row.normal, ray) for row in self.equations)
            or max(rates.values(), default=0) > 0
        ):
            raise Rejected("the ray leaves the face")
        return sum(bit for bit, rate in rates.items() if rate == 0)

    def cone(self, mask: int, budget: Budget) -> list[tuple[int, Vector]]:
        """The extreme directions at a point with these active rows, which must be a vertex."""
        rows = {bit: self.inequalities[bit].normal for bit in bits(mask)}
        rays = extreme_rays(self.basis, rows, budget)
        if rays is None:
            raise Rejected("the point is no vertex")
        return rays


@dataclass
class Vertex:
    """It is *closed* if its edges are listed. Then they are all that it has."""

    point: Vector
    active: int
    neighbours: list[int] | None  # by their places in the list
    rays: list[Vector]


class Graph:
    """Lines are read one by one; ``verify`` must follow the last."""

    def __init__(self, space: Space, face: Face, budget: Budget) -> None:
        self.rows, self._budget = FaceRows(space, face, budget), budget
        self.vertices: list[Vertex] = []
        self._places: dict[int, int] = {}  # by the active rows, which fix a vertex

    def read(self, line: Json) -> None:
        """One vertex."""
        closed = ("edges", "rays") if "edges" in line else ()
        fields(line, "a vertex", ("vertex", "point", *closed))
        expect(line["vertex"], len(self.vertices) + 1, "the vertex's number")
        index = self.rows.space.index
        point = vector(line["point"], index, "a vertex")
        active = self.rows.active(point)
        if self._places.setdefault(active, len(self.vertices)) != len(self.vertices):
            raise Rejected("an earlier point has the same active rows")
        neighbours = [_place(k) for k in sequence(line["edges"], "the edges")] if closed else None
        rays = [integer_vector(ray, index) for ray in sequence(line.get("rays", []), "the rays")]
        self.vertices.append(Vertex(point, active, neighbours, rays))

    def place(self, number: object) -> int:
        """The place of a listed vertex, from its number."""
        if _place(number) >= len(self.vertices):
            raise Rejected(f"no vertex has the number {number}")
        return _place(number)

    def place_of(self, point: Vector) -> int:
        """The place of a point, which must be listed."""
        place = self._places.get(self.rows.active(point))
        if place is None or self.vertices[place].point != point:
            raise Rejected("the point is not among the listed vertices")
        return place

    def verify(self) -> None:
        """Each point is a vertex: it is closed, or ends an edge, or its cone holds no line."""
        proved = set()
        for place, vertex in enumerate(self.vertices):
            if vertex.neighbours is not None:
                self._verify_edges(place + 1, vertex, vertex.neighbours)
                proved.update([place, *vertex.neighbours])
        for place, vertex in enumerate(self.vertices):
            if place not in proved:
                self.rows.cone(vertex.active, self._budget)

    def _verify_edges(self, number: int, vertex: Vertex, neighbours: list[int]) -> None:
        """The listed edges and rays keep the same active rows as the extreme directions do.

        With just as many active rows as dimensions, directions that each leave one row show that
        the rows are independent, and so are the extreme ones. Otherwise these are computed.
        """
        kept = []
        for place in neighbours:
            other = self.vertices[self.place(place + 1)]
            if not other.active & ~vertex.active:
                raise Rejected(f"no row blocks the way from vertex {number} to {place + 1}")
            kept.append(vertex.active & other.active)
        kept += [vertex.active & self.rows.along_ray(ray) for ray in vertex.rays]
        if vertex.active.bit_count() == len(self.rows.basis):
            extreme = [vertex.active ^ bit for bit in bits(vertex.active)]
        else:
            extreme = [mask for mask, _ in self.rows.cone(vertex.active, self._budget)]
        if sorted(kept) != sorted(extreme):
            raise Rejected(
                f"vertex {number} has {len(extreme)} edges and rays, and they are not the "
                f"{len(kept)} that the log lists"
            )

    def values(self, cost: Vector) -> list[Number]:
        """The cost at each vertex."""
        return [dot(cost, vertex.point) for vertex in self.vertices]


def _place(number: object) -> int:
    if type(number) is not int or number < 1:
        raise Rejected(f"{brief(number)} is not a vertex's number")
    return number - 1
