"""Shortest edge walks in a graph of which some vertices may be open."""

from collections.abc import Iterator, Sequence

from ..core.algebra import Number
from ..core.budget import Budget
from .vertices import Vertex


def edge_layers(
    vertices: Sequence[Vertex], source: int, values: Sequence[Number] | None, budget: Budget
) -> Iterator[dict[int, int]]:
    """The vertices at each distance along the listed edges, each with the one before it.

    With values, every step must lower them.
    """
    layer, seen = {source: source}, {source}
    while layer:
        yield layer
        following = {}
        for place in layer:
            neighbours = vertices[place].neighbours or ()
            budget.spend(1 + len(neighbours) // 4)
            for other in neighbours:
                if other not in seen and (values is None or values[other] < values[place]):
                    seen.add(other)
                    following[other] = place
        layer = following
