"""The linear programs that general polyhedra need."""

from ..checker.core.algebra import Number, Vector
from ..checker.core.polyhedron import PolyhedronSpace
from ..checker.core.position import Position
from ..checker.core.space import Face, Row, Space
from ..model.errors import InputError
from ..model.steps import known_vertex
from .linear_program import LinearProgram


def _rows(space: Space, face: Face) -> list[tuple[Row, bool]]:
    """The rows in their given order, with those of the face as equations."""
    if not isinstance(space, PolyhedronSpace):
        raise TypeError("networks have faster methods than a linear program")
    held = {*space.equations, *(space.bound_name(level, -1) for level in face)}
    return [(row, name in held) for name, row in space.rows.items()]


def program_of(space: Space, face: Face, held: list[int] | None = None) -> LinearProgram:
    """The program over a face, as yet without a cost."""
    return LinearProgram(len(space.names), _rows(space, face), held=held)


def farkas_witness(space: Space, face: Face) -> list[Number] | None:
    """Multipliers that show the face to be empty, if it is."""
    return program_of(space, face).make_feasible()


def some_vertex(space: Space, face: Face) -> Vector:
    """A vertex of a face of a pointed polyhedron: on a network, that of Lemma 1 if it fits."""
    if (point := known_vertex(space)) is not None:
        if any(point.get(j, 0) != bound for j, bound in face.items()):
            raise InputError(
                "the vertex of Lemma 1 is not on this face; give a vertex as the start"
            )
        return point
    program = program_of(space, face)
    if program.make_feasible():
        raise InputError(f"the {'face' if face else 'polyhedron'} is empty, so it has no vertex")
    program.reach_vertex()
    return program.point()


class SteepestDescent:
    """The feasible direction of steepest descent, at one point after another.

    The program is the dual: the least slope s for which multipliers cancel the cost, each at
    least -s, and at most s where its row is not active. From point to point only those last
    rows change, so each program starts from the basis of the one before.
    """

    def __init__(self, space: Space, face: Face, cost: Vector) -> None:
        self.cost, rows = cost, _rows(space, face)
        self._slope = slope = len(rows)
        columns: list[Vector] = [{} for _ in space.names]
        for i, (row, _) in enumerate(rows):
            for j, entry in row.normal.items():
                columns[j][i] = entry
        program = [(Row(column, -cost.get(j, 0)), True) for j, column in enumerate(columns)]
        program.append((Row({slope: -1}, 0), False))
        self._ceilings: dict[str, int] = {}  # an inequality -> its row "multiplier <= s"
        for i, (_, equal) in enumerate(rows):
            if not equal:
                program += [(Row({i: sign, slope: -1}, 0), False) for sign in (-1, 1)]
                self._ceilings[space.dual_names[i]] = len(program) - 1
        self._program = LinearProgram(slope + 1, program)
        self._program.set_cost({slope: 1})

    def at(self, position: Position) -> tuple[Vector | None, list[Number]]:
        """The direction, if the cost can fall; and the dual witness that none is steeper."""
        program, active = self._program, set(position.active())
        for name, i in self._ceilings.items():
            program.impose(i, name not in active)
        program.make_feasible()
        program.optimise()
        solution, width = program.point(), len(position.space.names)
        direction = {j: -value for j, value in enumerate(program.dual()[:width]) if value}
        multipliers = [solution.get(i, 0) for i in range(self._slope)]
        return direction if self._slope in solution else None, multipliers
