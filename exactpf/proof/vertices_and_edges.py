"""Vertices and edges, with a witness either way."""

from ..checker.claims.faces import centre, exposing_objective
from ..checker.core.algebra import Vector, combine
from ..checker.core.budget import DEFAULT_BUDGET
from ..checker.core.position import Position
from ..checker.core.space import Face, Space
from ..checker.core.syntax import Json
from ..formats.load import load
from ..formats.log_values import vector_json
from ..formats.points import FaceName, read_face, read_given_points
from ..formats.sources import FaceSource, InstanceSource, VectorSource
from ..geometry.bases import independent_active_rows
from ..geometry.circuit_routes import require_pointed
from ..geometry.supports import circuit_within
from ..model.instance import Instance
from .certificate import Certificate
from .faults import point_fault
from .writer import LogWriter


def vertex(
    instance: InstanceSource, point: VectorSource, *, face: FaceSource = None
) -> Certificate:
    """Certify that a point is a vertex, or refute it.

    >>> vertex([[4, 1], [2, 3]], {"x[r1,c1]": "1/2"}).reason
    'the point is no vertex: one can move from it both ways along a direction'
    """
    return _judge(load(instance), [point], face)


def adjacent(
    instance: InstanceSource, first: VectorSource, second: VectorSource, *, face: FaceSource = None
) -> Certificate:
    """Certify that two points are the ends of an edge, or refute it.

    >>> adjacent([[4, 1], [2, 3]], {}, {"x[r1,c1]": 1}).verdict
    'certified'
    """
    return _judge(load(instance), [first, second], face)


def _judge(instance: Instance, given: list[VectorSource], face: FaceSource) -> Certificate:
    space = instance.space
    require_pointed(space)
    points = read_given_points(space, given)
    face_name, held = read_face(space, face)
    writer = LogWriter(instance, faces_claim(space, points, face_name))
    if fault := _item_fault(space, held, points):
        return writer.finish(DEFAULT_BUDGET, fault=fault)
    middle = Position(space, centre(points))
    objective = vector_json(space, exposing_objective(middle))
    writer.add({"item": 1, "rows": independent_active_rows(middle), "objective": objective})
    return writer.finish(DEFAULT_BUDGET)


def faces_claim(space: Space, points: list[Vector], face: FaceName) -> Json:
    """The claim that one point is a vertex, or that two are the ends of an edge."""
    item = {"points": [vector_json(space, point) for point in points]}
    return {"type": "faces", "items": [item]} | ({"face": face} if face else {})


def _item_fault(space: Space, face: Face, points: list[Vector]) -> Json | None:
    for place, point in zip(("first", "last"), points, strict=False):
        if fault := point_fault(space, face, point):
            return fault | {"point": place}
    if len(points) == 1:
        return None
    span, middle = combine((1, points[1]), (-1, points[0])), Position(space, centre(points))
    if not span:
        return {"type": "same"}
    if middle.dimension.value == 1:
        return None
    # A direction that keeps a level which the segment moves cannot run along the segment.
    along = circuit_within(space, set(middle.free()) - {min(space.levels(span))})
    return {"type": "no-edge", "along": vector_json(space, along)}
