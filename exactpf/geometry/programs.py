"""The linear programs that general polyhedra need."""

from ..checker.core.algebra import Number, Vector, dot
from ..checker.core.network import NetworkSpace
from ..checker.core.polyhedron import PolyhedronSpace
from ..checker.core.position import Position
from ..checker.core.space import Face, Row, Space
from ..model.errors import InputError
from ..model.steps import first_vertex
from .tableau import Tableau


def _rows(space: Space, face: Face) -> list[tuple[Row, bool]]:
    """The rows in their given order, with those of the face as equations."""
    if not isinstance(space, PolyhedronSpace):
        raise TypeError("networks have faster methods than a tableau")
    held = {*space.equations, *(space.bound_name(level, -1) for level in face)}
    return [(row, name in held) for name, row in space.rows.items()]


def tableau_of(space: Space, face: Face, cost: Vector) -> Tableau:
    """The program that minimises the cost over a face."""
    return Tableau(len(space.names), _rows(space, face), cost)


def farkas_witness(space: Space, face: Face) -> list[Number] | None:
    """Multipliers that show the face to be empty, if it is."""
    return tableau_of(space, face, {}).make_feasible()


def some_vertex(space: Space, face: Face) -> Vector:
    """A vertex of a face of a pointed polyhedron: on a network, that of Lemma 1 if it fits."""
    if isinstance(space, NetworkSpace):
        point = first_vertex(space)
        if any(point.get(j, 0) != bound for j, bound in face.items()):
            raise InputError(
                "the vertex of Lemma 1 is not on this face; give a vertex as the start"
            )
        return point
    tableau = tableau_of(space, face, {})
    if tableau.make_feasible():
        raise InputError(f"the {'face' if face else 'polyhedron'} is empty, so it has no vertex")
    return tableau.point()


def steepest_direction(
    position: Position, face: Face, cost: Vector
) -> tuple[Vector | None, list[Number]]:
    """The feasible direction of steepest descent, if the cost can fall; and its dual witness.

    The program is the dual: the least slope s for which multipliers cancel the cost, each
    at least -s, and at most s where its row is not active.
    """
    space = position.space
    rows = _rows(space, face)
    slope, width = len(rows), len(space.names)
    columns: list[Vector] = [{} for _ in range(width)]
    for i, (row, _) in enumerate(rows):
        for j, entry in row.normal.items():
            columns[j][i] = entry
    program = [(Row(column, -cost.get(j, 0)), True) for j, column in enumerate(columns)]
    program.append((Row({slope: -1}, 0), False))
    for i, (row, equal) in enumerate(rows):
        if not equal:
            active = dot(row.normal, position.point) == row.limit
            program += [
                (Row({i: sign, slope: -1}, 0), False) for sign in ((-1,) if active else (-1, 1))
            ]
    tableau = Tableau(slope + 1, program, {slope: 1})
    tableau.make_feasible()
    tableau.optimise()
    solution = tableau.point()
    direction = {j: -value for j, value in enumerate(tableau.dual()[:width]) if value}
    return direction if slope in solution else None, [solution.get(i, 0) for i in range(slope)]
