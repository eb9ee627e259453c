"""Where a network's nodes go."""

import cmath
from collections.abc import Sequence
from itertools import combinations
from statistics import fmean

from ...checker.core.network import NetworkSpace
from ...model.errors import InputError
from ...model.numbers import exact

Places = dict[int, complex]


def given_places(space: NetworkSpace, layout: object, gap: float) -> Places | None:
    """A note's coordinates, with y upward, if they are complete and usable."""
    if not isinstance(layout, dict):
        return None
    names = list(space.nodes)
    if "dummy" in layout and "dummy" not in space.node_index:
        names.append("dummy")
    if not all(isinstance(layout.get(name), list) and len(layout[name]) == 2 for name in names):
        return None
    try:
        places = [complex(*(float(exact(v)) for v in layout[name])).conjugate() for name in names]
        distances = [abs(first - second) for first, second in combinations(places, 2)]
    except (OverflowError, InputError):
        return None
    if not distances or not 1e-6 < min(distances) <= max(distances) <= min(
        1e9, 30 * min(distances)
    ):
        return None
    return {node: (place - places[0]) * gap / min(distances) for node, place in enumerate(places)}


def layered_places(space: NetworkSpace, gap: float) -> Places:
    """Columns by distance from the supplies, ordered so that few arcs cross."""
    import networkx

    graph: networkx.Graph[int] = networkx.Graph()
    graph.add_nodes_from(range(space.dummy))
    graph.add_edges_from(zip(space.tails[: space.arc_count], space.heads, strict=False))
    starts = set(space.terminals[:1]) or {v for v in graph if space.supply[v] > 0}
    ends = set(space.terminals[1:]) or {v for v in graph if space.supply[v] < 0}
    depth: dict[int, int] = {}
    for part in networkx.connected_components(graph):
        for k, layer in enumerate(networkx.bfs_layers(graph, sorted(part & starts) or [min(part)])):
            depth |= dict.fromkeys(layer, k)
    depth |= dict.fromkeys(ends, 1 + max((k for v, k in depth.items() if v not in ends), default=0))
    layers = [sorted(v for v in depth if depth[v] == k) for k in sorted(set(depth.values()))]
    height = dict.fromkeys(depth, 0.0)
    for sweep in range(5):
        for layer in layers:
            if sweep:
                pull = {
                    v: fmean([height[u] for u in graph[v] if u not in layer] or [height[v]])
                    for v in layer
                }
                layer.sort(key=pull.__getitem__)
            height |= {v: k - (len(layer) - 1) / 2 for k, v in enumerate(layer)}
    return {v: complex(1.35 * k, height[v]) * gap for k, layer in enumerate(layers) for v in layer}


def ring_places(nodes: Sequence[int], gap: float) -> Places:
    """Round an ellipse, the first node at the bottom."""
    radius = max(0.9, len(nodes) / 6.5) * gap
    turns = (cmath.rect(radius, cmath.pi * (0.5 + 2 * k / len(nodes))) for k in range(len(nodes)))
    return {
        node: complex(1.6 * turn.real, 0.85 * turn.imag)
        for node, turn in zip(nodes, turns, strict=True)
    }


def below(places: Places, gap: float) -> complex:
    """A place for the dummy, under the middle of the others."""
    xs = [place.real for place in places.values()]
    return complex((min(xs) + max(xs)) / 2, max(place.imag for place in places.values()) + gap)
