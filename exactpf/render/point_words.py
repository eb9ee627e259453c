"""What a story says of a walk's points, on a general polyhedron and on a network."""

from ..checker.core.algebra import Vector, dot
from ..checker.core.network import NetworkSpace
from ..checker.core.position import Position
from ..geometry.supports import circuit_within
from . import notation
from .outline import Fact
from .pieces import Formula, Line, say

_MOST_VARIABLES = 30  # beyond them, a circuit that shows a point to be no vertex is slow to find
_FREE = {
    "cycle": ", since the free arcs close the cycle {}",
    "path": ", since the free arcs close the path {} through the dummy node",
    "trivial": ", since both slacks in {} are positive",
}


class PointWords:
    """They speak of the position as it stands. Make them with ``point_words``."""

    def __init__(self, position: Position) -> None:
        self._position, self._space = position, position.space

    def value(self) -> list[Fact]:
        """The instance's own objective at the point, if it has one."""
        problem = self._space.problem
        if not problem.cost:
            return []
        value = problem.sign * dot(problem.cost, self._position.point) + problem.constant
        return [("value", say("the instance's objective is {}", value))]

    def reached(self, circuit: Vector) -> Formula:
        """The point, after a step along this circuit."""
        return notation.point(self._space, self._position.point)

    def free_circuit(self) -> Vector | None:
        """A circuit that is feasible both ways, unless the point is a vertex or that is slow."""
        if self._is_slow() or not self._position.dimension.value:
            return None
        return circuit_within(self._space, set(self._position.free()))

    def _is_slow(self) -> bool:
        return len(self._space.names) > _MOST_VARIABLES

    def vertex(self, free: Vector | None) -> Line:
        """Whether the point is a vertex, and why."""
        count, dimension = len(self._space.names), self._position.dimension.value
        rank = say("the active constraints have rank {}, in {} variables", count - dimension, count)
        if free is None:
            return ["no: " if dimension else "yes: ", *rank]
        along = notation.direction(self._space, free)
        return say("no: {}. The circuit {} and its opposite are both feasible", rank, along)

    def vertex_after_step(self, free: Vector | None) -> Line:
        """The same, at the end of a step."""
        return self.vertex(free)


class _NetworkPointWords(PointWords):
    def value(self) -> list[Fact]:
        return []

    def reached(self, circuit: Vector) -> Formula:
        space, point = self._space, self._position.point
        return notation.values(
            [(notation.variable(space, j), point.get(j, 0)) for j in sorted(circuit)]
        )

    def _is_slow(self) -> bool:
        return False

    def vertex(self, free: Vector | None) -> Line:
        line = super().vertex(free)
        if free is not None:
            line += say(_FREE[str(self._space.kind(free))], notation.route(self._space, free))
        return line

    def vertex_after_step(self, free: Vector | None) -> Line:
        line = self.vertex(free)
        if not self._position.dimension.value:
            line.append("; the free arcs hold no cycle")
        return line


def point_words(position: Position) -> PointWords:
    """The words that suit the position's space."""
    if isinstance(position.space, NetworkSpace):
        return _NetworkPointWords(position)
    return PointWords(position)
