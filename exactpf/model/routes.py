"""Paths that users give as lists of nodes."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from ..checker.core.network import NetworkSpace
from ..checker.core.syntax import brief
from .errors import InputError

Move = tuple[int, int]  # an arc, and +1 along it or -1 against it


def node_number(space: NetworkSpace, name: str) -> int:
    """The position of a node."""
    if name not in space.node_index:
        raise InputError(f"{brief(name)} is not a node")
    return space.node_index[name]


@lru_cache(maxsize=1)
def _moves_between(space: NetworkSpace) -> dict[tuple[int, int], list[Move]]:
    moves: dict[tuple[int, int], list[Move]] = {}
    for sign in (1, -1):
        for arc in range(space.arc_count):
            moves.setdefault(space.ends(arc, sign), []).append((arc, sign))
    return moves


def route_moves(
    space: NetworkSpace, route: Sequence[str], choose: Callable[[list[Move]], Move]
) -> list[Move]:
    """The moves along a route. Where several arcs join two nodes and none is named, ask."""
    if not route or route[-1] not in space.node_index:
        raise InputError(f"the path {brief(list(route))} must end with a node")
    moves, here, named = [], node_number(space, route[0]), None
    for name in route[1:]:
        if name not in space.node_index and name in space.index and named is None:
            named = space.index[name]
            continue
        there = node_number(space, name)
        options = [m for m in _moves_between(space).get((here, there), []) if named in (None, m[0])]
        if not options:
            raise InputError(f"no such arc joins {brief(space.nodes[here])} and {brief(name)}")
        moves.append(choose(options))
        here, named = there, None
    return moves
