"""Scripted choices, resolved against the residual network."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ..checker.core.syntax import brief
from ..geometry.residual import Residual
from ..model.errors import InputError
from ..model.routes import Move, node_number, route_moves


@contextmanager
def choosing(choice: Sequence[str]) -> Iterator[None]:
    """Errors in the block are about this choice of the script."""
    try:
        yield
    except InputError as error:
        raise InputError(
            f"the script's choice {brief(list(choice))} is not legal: {error.cause}"
        ) from None


def open_path(
    residual: Residual, route: Sequence[str], price: Sequence[int] | None = None
) -> tuple[int, list[int], int]:
    """The first node, moves and last node of a simple path with room on every arc.

    Among parallel arcs it takes the cheapest with room, and of those the first.
    """

    def encode(option: Move) -> int:
        return option[0] if option[1] > 0 else ~option[0]

    def choose(options: list[Move]) -> Move:
        usable = [option for option in options if residual.room[encode(option)] != 0]
        if not usable:
            raise InputError(f"{residual.space.names[options[0][0]]} has no room left")
        return min(usable, key=lambda option: price[encode(option)] if price else 0)

    moves = [encode(option) for option in route_moves(residual.space, route, choose)]
    nodes = [node_number(residual.space, route[0]), *(residual.to[move] for move in moves)]
    if len(set(nodes)) != len(nodes):
        raise InputError("it visits a node twice")
    return nodes[0], moves, nodes[-1]


def require_all_used(*remaining: Iterator[Sequence[str] | str]) -> None:
    """A script that outlasts its run describes some other run."""
    for choices in remaining:
        if (choice := next(choices, None)) is not None:
            raise InputError(f"the run ends before the script's choice {brief(choice)}")
