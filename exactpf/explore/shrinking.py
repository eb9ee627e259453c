"""From an instance with a property to one that loses it under every single simplification."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import permutations

from ..checker.core.algebra import Number
from ..model.instance import Network
from ..model.progress import show_progress
from .instance_classes import opposite_pair

_MINIMAL = "locally minimal: no single deletion, merger or smaller number keeps the property"


def locally_minimal(
    network: Network, holds: Callable[[Network], bool], opposite: bool
) -> tuple[Network, str]:
    """Take the first simplification that keeps the property, until none does, and say so.

    Unless ``opposite``, none may make opposite arcs, or parallel arcs where there were none.
    """
    parallel = _has_parallel_arcs(network)

    def allowed(simpler: Network) -> bool:
        if opposite:
            return True
        return not opposite_arcs(simpler) and (parallel or not _has_parallel_arcs(simpler))

    while smaller := next(filter(holds, filter(allowed, _simpler(network))), None):
        network = smaller
        show_progress(f"shrinking: {network}")
    if opposite:
        return network, _MINIMAL
    kinds = "opposite" if parallel else "opposite or parallel"
    return network, f"{_MINIMAL} without making {kinds} arcs"


def opposite_arcs(network: Network) -> tuple[int, int] | None:
    """Two nodes with arcs both ways between them, if there are any."""
    return opposite_pair((arc.tail, arc.head) for arc in network.arcs)


def _has_parallel_arcs(network: Network) -> bool:
    return len({(arc.tail, arc.head) for arc in network.arcs}) < len(network.arcs)


def _simpler(network: Network) -> Iterator[Network]:
    """Without a node; with two nodes merged; without an arc; with a number nearer zero."""
    nodes, arcs, supply = range(len(network.nodes)), network.arcs, network.supply
    free = [node for node in nodes if node not in network.terminals] if len(nodes) > 1 else []
    for node in free:
        if not supply[node] or network.type == "assignment":
            yield _merged(network, node, None)
    if network.type != "assignment":
        joined = sorted({pair for arc in arcs for pair in permutations(arc[:2])})
        yield from (_merged(network, u, v) for u, v in joined if u in free and u != v)
    yield from (replace(network, arcs=arcs[:k] + arcs[k + 1 :]) for k in range(len(arcs)))
    for k, arc in enumerate(arcs):
        changed = [arc._replace(cost=cost) for cost in _nearer_zero(arc.cost)]
        if network.type != "assignment":
            changed += [arc._replace(lower=lower) for lower in _nearer_zero(arc.lower)]
            changed += [arc._replace(capacity=size) for size in _nearer_zero(arc.capacity or 0)]
        for new in changed:
            if new.capacity is None or new.lower <= new.capacity:
                yield replace(network, arcs=(*arcs[:k], new, *arcs[k + 1 :]))
    if network.type != "min-cost":
        return
    for u, v in permutations(nodes, 2):
        if supply[u] > 0 > supply[v]:
            most = min(supply[u], -supply[v])
            for left in _nearer_zero(most):
                change = {u: left - most, v: most - left}
                yield replace(
                    network, supply=tuple(b + change.get(w, 0) for w, b in enumerate(supply))
                )


def _nearer_zero(number: Number) -> list[int]:
    size, sign = max(number, -number), 1 if number > 0 else -1
    options = {0, 1, int(size) // 2, int(size) - int(size) // 8, int(size) - 1, int(size)}
    return [sign * option for option in sorted(options) if 0 <= option < size]


def _merged(network: Network, node: int, into: int | None) -> Network:
    """The node's arcs and supply go to another node, or are dropped."""
    kept = [v for v in range(len(network.nodes)) if v != node]
    place = {v: k for k, v in enumerate(kept)}
    if into is not None:
        place[node] = place[into]
    arcs = tuple(
        arc._replace(tail=place[arc.tail], head=place[arc.head])
        for arc in network.arcs
        if arc.tail in place
        and arc.head in place
        and (node not in arc[:2] or place[arc.tail] != place[arc.head])
    )
    amounts = list(network.supply)
    if into is not None:
        amounts[into] += amounts[node]
    supply = tuple(amounts[v] for v in kept)
    nodes = tuple(network.nodes[v] for v in kept)
    terminals = tuple(place[v] for v in network.terminals)
    return replace(network, nodes=nodes, supply=supply, arcs=arcs, terminals=terminals)
