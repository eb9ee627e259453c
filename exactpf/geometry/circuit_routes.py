"""Circuits by either route, and the circuits inside a given support."""

from collections.abc import Iterator

from ..checker.core.algebra import Number, Vector, add_to, combine, dot, primitive
from ..checker.core.budget import Budget
from ..checker.core.network import NetworkSpace
from ..checker.core.position import Position
from ..checker.core.rank import rank
from ..checker.core.space import Face, Space
from ..model.errors import InputError
from ..model.numbers import divide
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


def circuit_within(space: Space, support: set[int]) -> Vector:
    """A kernel vector of minimal support among these levels; there must be one."""
    if isinstance(space, NetworkSpace):
        import networkx

        graph: networkx.MultiGraph[int] = networkx.MultiGraph()
        for j in sorted(support):
            graph.add_edge(space.tails[j], space.heads[j], key=j)
        cycle = networkx.find_cycle(graph)
        return {edge[-1]: 1 if space.tails[edge[-1]] == edge[0] else -1 for edge in cycle}
    support = set(support)
    while len(basis := kernel(held_rows(space, support), len(space.names))) > 1:
        moved = space.levels(basis[0])
        if not moved:
            break  # a line of a polyhedron that is not pointed
        support.remove(min(moved))
    return basis[0]


def conformal_circuit(space: Space, direction: Vector) -> Vector:
    """A circuit that moves each level as a nonzero kernel vector does, or not at all."""
    if isinstance(space, NetworkSpace):
        leaving = {space.ends(j, entry)[0]: j for j, entry in direction.items()}
        node, trail = min(leaving), dict[int, int]()
        while node not in trail:
            trail[node] = arc = leaving[node]
            node = space.ends(arc, direction[arc])[1]
        arcs = list(trail.values())
        return {j: 1 if direction[j] > 0 else -1 for j in arcs[arcs.index(trail[node]) :]}
    while True:
        levels = space.levels(direction)
        inner = circuit_within(space, set(levels))
        if dot(space.levels(inner), levels) < 0:
            inner = combine((-1, inner))
        rest = combine((1, direction), (-_share(space, direction, inner), inner))
        if not rest:
            return primitive(direction)
        direction = rest


def _share(space: Space, direction: Vector, part: Vector) -> Number:
    """How much of the part can be taken from the direction before a level changes sign."""
    levels = space.levels(direction)
    ratios = (divide(levels[level], rate) for level, rate in space.levels(part).items())
    return min(ratio for ratio in ratios if ratio > 0)


def conformal_sum(space: Space, direction: Vector) -> Iterator[tuple[Vector, Number]]:
    """Sign-compatible circuits, with lengths, that sum to a kernel vector."""
    rest = dict(direction)
    while rest:
        circuit = conformal_circuit(space, rest)
        length = _share(space, rest, circuit)
        yield circuit, length
        add_to(rest, -length, circuit)
