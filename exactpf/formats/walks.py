"""Walks as users give them: points, steps or paths."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from ..checker.core.algebra import Number, Vector, add_to, combine
from ..checker.core.network import NetworkSpace
from ..checker.core.position import Position
from ..checker.core.space import Space
from ..model.routes import Move, node_number, route_moves
from ..model.steps import known_vertex
from .document import PlacedValue
from .points import document_of, names_variables, read_points, read_vector

# A move's direction and length, once its starting point is known. No length means the longest.
GivenMove = Callable[[Position], tuple[Vector, Number | None]]
_KINDS = ("points", "steps", "paths")


class GivenWalk(NamedTuple):
    """Nothing is known about it yet."""

    start: Vector
    moves: list[GivenMove]


def _fixed(direction: Vector, length: Number | None) -> GivenMove:
    return lambda position: (direction, length)


def read_walk(space: Space, source: object) -> GivenWalk:
    """A walk from a Python value, inline JSON, a JSON file or a table of points."""
    document = document_of(space, source, "points")
    if not document.is_mapping:
        return _through_points(space, document)
    members = document.items()
    if "verdict" not in members:  # a report has more fields, and its steps are a walk
        document.fields((), (*_KINDS, "start", "title", "remark"))
    kinds = [kind for kind in _KINDS if kind in members]
    if len(kinds) != 1 or (kinds == ["points"] and "start" in members):
        document.fail("a walk has either points, or steps or paths with an optional start")
    if kinds == ["points"]:
        return _through_points(space, members["points"])
    start = read_points(space, [members["start"]])[0] if "start" in members else known_vertex(space)
    if start is None:
        document.fail("a walk on a general polyhedron needs a 'start'")
    read = _step if kinds == ["steps"] else _path
    return GivenWalk(
        start, [read(space, entry) for entry in members[kinds[0]].unlabelled().elements()]
    )


def read_relax(relax: object, allowed: Sequence[str]) -> list[str]:
    """The demands on a walk that are dropped, from a word or a list of words."""
    if relax is None:
        return []
    words = [relax] if isinstance(relax, str) else relax
    return sorted({word.choice(allowed) for word in PlacedValue(words, ("relax",)).elements()})


def _through_points(space: Space, listed: PlacedValue) -> GivenWalk:
    if names_variables(space, listed.value) and listed.value.rows:  # a point in each column
        listed = listed.holding(listed.value.transposed())
    points = read_points(space, listed.unlabelled().elements())
    if not points:
        listed.fail("a walk needs at least its starting point")
    moves = [_fixed(combine((1, end), (-1, start)), 1) for start, end in pairwise(points)]
    return GivenWalk(points[0], moves)


def _step(space: Space, entry: PlacedValue) -> GivenMove:
    members = entry.fields(("circuit",), ("length", "kind", "blocked_by", "face_dim", "end_dim"))
    given = "length" in members and members["length"].value is not None
    return _fixed(
        read_vector(space, members["circuit"]), members["length"].number() if given else None
    )


def _path(space: Space, entry: PlacedValue) -> GivenMove:
    if not isinstance(space, NetworkSpace):
        entry.fail("only a network has paths; give points or steps")
    route = entry.names()
    with entry.placing_errors():  # a slip in a name is bad input, even after a step that is refuted
        route_moves(space, route, min)
    return partial(_along, space, route)


def _along(space: NetworkSpace, route: Sequence[str], position: Position) -> tuple[Vector, None]:
    """A closed route is a cycle. A path lowers the slacks at its ends if it can, or raises them."""
    direction: Vector = {}

    def cheapest_with_room(options: list[Move]) -> Move:
        move = min(
            options,
            key=lambda m: (
                m[0] in direction,
                position.room({m[0]: m[1]}) == 0,
                m[1] * space.problem.cost.get(m[0], 0),
            ),
        )
        add_to(direction, move[1], {move[0]: 1})
        return move

    route_moves(space, route, cheapest_with_room)
    first, last = node_number(space, route[0]), node_number(space, route[-1])
    if first != last:
        for lowered, raised in (
            (space.minus(first), space.plus(first)),
            (space.plus(last), space.minus(last)),
        ):
            direction |= {lowered: -1} if position.level[lowered] else {raised: 1}
    return direction, None
