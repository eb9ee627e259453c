"""Witnesses that a point is no vertex, or that a move is no circuit step."""

from collections.abc import Sequence

from ..checker.core.algebra import Number, Vector, combine, dot, primitive
from ..checker.core.position import Position, violated
from ..checker.core.space import Face, Space
from ..checker.core.syntax import Json
from ..formats.log_values import vector_json
from ..formats.points import FaceName
from ..geometry.supports import circuit_within
from ..model.instance import Instance
from .certificate import Certificate
from .step_proofs import walk_claim
from .writer import LogWriter


def _face_constraint(space: Space, face: Face, level: int) -> str:
    return space.bound_name(level, -1 if face[level] == space.lower[level] else 1)


def point_fault(space: Space, face: Face, point: Vector) -> Json | None:
    """Why the point is no vertex of the face, if it is none."""
    if name := violated(space, point):
        return {"type": "outside", "constraint": name}
    position = Position(space, point)
    for level, bound in face.items():
        if position.level[level] != bound:
            return {"type": "off-face", "constraint": _face_constraint(space, face, level)}
    if position.dimension.value:
        along = circuit_within(space, set(position.free()))
        return {"type": "no-vertex", "along": vector_json(space, along)}
    return None


def refute_start(
    instance: Instance, start: Vector, face: FaceName, budget: int, relax: Sequence[str] = ()
) -> Certificate | None:
    """The proof that no walk on the face starts here, if none does."""
    fault = point_fault(instance.space, instance.space.face(face), start)
    if fault is None or (fault["type"] == "no-vertex" and "start" in relax):
        return None
    claim = walk_claim(instance, start, face, relax=relax)
    return LogWriter(instance, claim).finish(budget, start_fault=fault)


def _first_violated(position: Position, direction: Vector, room: Number) -> str:
    """An inequality that stops the direction after this much room."""
    space = position.space
    end = combine((1, position.point), (room, direction))
    names = (space.bound_name(level, rate) for level, rate in space.levels(direction).items())
    rows = ((name, space.row(name)) for name in names if name in space.bounds)
    return next(
        name
        for name, row in rows
        if dot(row.normal, end) == row.limit and dot(row.normal, direction) > 0
    )


def step_fault(
    position: Position, face: Face, direction: Vector, length: Number | None
) -> Json | None:
    """Why the move is no circuit step within the face. No length means the longest."""
    space = position.space

    def fault(kind: str, **witness: object) -> Json:
        return {"type": kind, "direction": vector_json(space, direction), **witness}

    if not direction or (length is not None and length <= 0):
        return fault("no-move", length=str(length or 0))
    if name := space.broken_equation(direction):
        return fault("kernel", constraint=name)
    room = position.room(direction)
    if room == 0:
        return fault("blocked", constraint=_first_violated(position, direction, 0))
    if room is not None and length is not None and length > room:
        return fault(
            "overshoot", length=str(length), constraint=_first_violated(position, direction, room)
        )
    support = set(space.levels(direction))
    if not space.is_circuit(primitive(direction)):
        return fault("support", smaller=vector_json(space, circuit_within(space, support)))
    if left := support & face.keys():
        return fault("leaves-face", constraint=_face_constraint(space, face, min(left)))
    if length is None:
        return fault("endless") if room is None else None
    if length != room:
        return fault("short", length=str(length), longer=str(2 * length if room is None else room))
    return None
