"""Whether a polyhedron has circuits, and their list by either route: cycles or the kernel."""

from collections.abc import Iterator

from ..checker.core.algebra import Vector, combine
from ..checker.core.budget import Budget
from ..checker.core.network import NetworkSpace
from ..checker.core.position import Position
from ..checker.core.rank import rank
from ..checker.core.space import Face, Space
from ..model.errors import InputError
from .cycles import cycle_circuits
from .kernel_circuits import kernel_circuits
from .matrices import held_rows, kernel
from .programs import farkas_witness

_QUICK_RANK = 20_000  # so many operations take less time than FLINT takes to load


def require_pointed(space: Space) -> None:
    """Vertices and circuits exist only if no line keeps every row constant."""
    if isinstance(space, NetworkSpace):
        return
    rows, width = held_rows(space, ()), len(space.names)
    if len(rows) * width**2 <= _QUICK_RANK and rank(rows, at_most=width) == width:
        return
    lines = kernel(rows, width)
    if lines and farkas_witness(space, {}):
        raise InputError(
            "the polyhedron is infeasible, which 'exactpf run' proves; its rows are also "
            "constant along a line, so they define no circuits"
        )
    if lines:
        direction = ", ".join(str(lines[0].get(j, 0)) for j in range(len(space.names)))
        raise InputError(
            f"the polyhedron is not pointed: it holds lines in the direction ({direction}), "
            "so it has no vertex and no circuits; add a row that bounds or fixes that direction"
        )


def list_circuits(
    space: Space, face: Face, budget: Budget, at: Position | None = None, method: str | None = None
) -> Iterator[Vector]:
    """The circuits of a face, one for each pair; or all those that are feasible at a point."""
    if isinstance(space, NetworkSpace) and method != "kernel":
        every = ((j, sign) for j in range(len(space.names)) if j not in face for sign in (1, -1))
        moves = at.moves(face) if at else list(every)
        return cycle_circuits(space, moves, budget, both_signs=at is not None)
    if method == "cycles":
        raise InputError("only a network has cycles; use --method kernel")
    circuits = kernel_circuits(space, face, budget)
    return feasible_signs(circuits, at) if at else circuits


def feasible_signs(circuits: Iterator[Vector], at: Position) -> Iterator[Vector]:
    """Those of +g and -g along which one can move from the point."""
    return (g for pair in circuits for g in (pair, combine((-1, pair))) if at.room(g) != 0)
