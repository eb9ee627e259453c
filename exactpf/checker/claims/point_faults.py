"""Refutations about single points. Each returns, in words, what it proved."""

from ..core.algebra import Vector, combine, dot
from ..core.position import Position
from ..core.space import Face, Space
from ..core.syntax import Json, Rejected, fields, one_of, vector

POINT_FAULTS = ("outside", "off-face", "no-vertex")


def require_violated(space: Space, point: Vector, name: object) -> str:
    """The point violates the constraint of that name."""
    row = space.row(name)
    excess = dot(row.normal, point) - row.limit
    if excess == 0 or (excess < 0 and name not in space.equations):
        raise Rejected(f"the point satisfies {name!r}")
    return f"violates {name} by {abs(excess)}"


def face_level(space: Space, face: Face, name: object) -> int:
    """The level of an inequality that the face holds with equality."""
    level, _, bound = space.bounds[one_of(name, "an inequality", space.bounds)]
    if face.get(level) != bound:
        raise Rejected(f"{name!r} is not one of the face's constraints")
    return level


def two_way_direction(position: Position, value: object) -> Vector:
    """A nonzero direction along which one can move both ways from the point."""
    direction = vector(value, position.space.index, "the direction")
    position.space.require_in_kernel(direction)
    if position.room(direction) == 0 or position.room(combine((-1, direction))) == 0:
        raise Rejected("a constraint blocks the direction one way or the other")
    return direction


def check_point_fault(space: Space, face: Face, point: Vector, fault: Json) -> str:
    """The point is no vertex of the face, for the reason that the fault's type names."""
    if fault["type"] == "no-vertex":
        two_way_direction(
            Position(space, point), fields(fault, "the fault", ("type", "along"))["along"]
        )
        return "is no vertex: one can move from it both ways along a direction"
    name = fields(fault, "the fault", ("type", "constraint"))["constraint"]
    if fault["type"] == "outside":
        return f"is outside the polyhedron: it {require_violated(space, point, name)}"
    level = face_level(space, face, name)
    if space.levels(point).get(level, 0) == face[level]:
        raise Rejected(f"{name!r} holds with equality at the point")
    return f"is not on the face: {name} does not hold with equality"
