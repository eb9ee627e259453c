"""The circuits inside a given support, and a direction as a sum of them."""

from collections.abc import Iterator

from ..checker.core.algebra import Number, Vector, add_to, combine, dot, primitive
from ..checker.core.network import NetworkSpace
from ..checker.core.space import Space
from ..model.numbers import divide
from .matrices import held_rows, kernel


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
