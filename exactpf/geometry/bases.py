"""Independent active rows, which witness a vertex or an edge."""

from ..checker.core.network import NetworkSpace
from ..checker.core.position import Position
from .matrices import independent


def independent_active_rows(position: Position, bounds_first: bool = False) -> list[str]:
    """A maximal independent set of the constraints that hold with equality.

    Equations come first. A textbook's first dictionary then takes bounds on single variables.
    """
    space = position.space
    if not isinstance(space, NetworkSpace):
        active = position.active()
        if bounds_first:
            active.sort(key=lambda name: len(space.row(name).normal) > 1)
        names = [*space.equations, *active]
        rows = [space.row(name).normal for name in names]
        return [names[i] for i in independent(rows, len(space.names))]
    from networkx.utils import UnionFind

    # The balance rows settle a spanning tree that holds the free arcs; bounds settle the rest.
    components: UnionFind[int] = UnionFind()
    names, free = list(space.equations), set(position.free())
    for j in sorted(range(len(space.names)), key=lambda j: j not in free):
        if components[space.tails[j]] != components[space.heads[j]]:
            components.union(space.tails[j], space.heads[j])
        elif j not in free:
            names.append(space.bound_name(j, -1 if position.level[j] == space.lower[j] else 1))
    return names
