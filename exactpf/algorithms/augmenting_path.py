"""Generic and shortest augmenting path (the paper's Algorithm 2)."""

from collections.abc import Callable, Iterator
from heapq import heappop, heappush

from ..checker.core.algebra import Number
from ..checker.core.network import NetworkSpace
from ..geometry.residual import Residual, without_slacks
from ..model.errors import InputError
from ..model.script import Script
from ..model.steps import Run
from .scripted import choosing, open_path

Paths = Iterator[list[int]]  # each path is augmented before the next is asked for


def generic_augmenting_path(space: NetworkSpace, script: Script) -> Run:
    """Any path from source to sink will do. By default it is one of greatest room."""
    return _augment(space, script, _widest_paths, shortest=False)


def shortest_augmenting_path(space: NetworkSpace, script: Script) -> Run:
    """Each path has the fewest arcs. By default it is the first that a depth-first search meets."""
    return _augment(space, script, _shortest_paths, shortest=True)


def _augment(
    space: NetworkSpace, script: Script, default: Callable[[Residual], Paths], shortest: bool
) -> Run:
    residual, (source, sink) = without_slacks(space, {}), space.terminals
    length = 0  # of the last path, for which the labels were made
    for paths in (_scripted_paths(residual, script, shortest), default(residual)):
        for path in paths:
            labels = _labels(residual, len(path)) if shortest and len(path) != length else None
            length = len(path)
            step = residual.push([space.plus(source), *path, space.minus(sink)])  # Lemma 3
            step = step._replace(dual=labels)
            yield step
            if step.length is None:
                return None
    return None


def _distances(residual: Residual) -> dict[int, int]:
    """The number of arcs from the source to each node that it reaches."""
    distance = {residual.space.terminals[0]: 0}
    queue = list(distance)
    for node in queue:
        for head in residual.out[node].values():
            if head not in distance:
                distance[head] = distance[node] + 1
                queue.append(head)
    return distance


def _labels(residual: Residual, length: int) -> dict[int, Number]:
    """Lower bounds on the distance to the sink, which are exact on all shortest paths."""
    distance = _distances(residual)
    nodes = range(residual.space.dummy)
    return {node: max(0, length - distance.get(node, length)) for node in nodes}


def _scripted_paths(residual: Residual, script: Script, shortest: bool) -> Paths:
    for route in script.paths:
        with choosing(route):
            start, path, end = open_path(residual, route)
            if (start, end) != residual.space.terminals:
                raise InputError("it must lead from the source to the sink")
            if shortest and len(path) > (fewest := _distances(residual)[end]):
                raise InputError(f"a path of {fewest} arcs is shorter")
        yield path


def _shortest_paths(residual: Residual) -> Paths:
    """One labelling serves all paths of one length; a dead end stays dead until the next."""
    (source, sink), room, to = residual.space.terminals, residual.room, residual.to
    while sink in (distance := _distances(residual)):
        ahead = {
            node: [
                move for move, head in reversed(residual.out[node].items()) if distance[head] > d
            ]
            for node, d in distance.items()
        }
        node, path = source, list[int]()
        while node != source or ahead[source]:
            moves = ahead[node]
            if node == sink:
                yield path
                del path[next(k for k, move in enumerate(path) if room[move] == 0) :]
            elif not moves:
                ahead[to[~path.pop()]].pop()
            elif room[moves[-1]] == 0:
                moves.pop()
            else:
                path.append(moves[-1])
            node = to[path[-1]] if path else source


def _widest_paths(residual: Residual) -> Paths:
    """Prim's search, always by the move with most room, holds a widest path to each node."""
    source, sink = residual.space.terminals
    while True:
        entered: dict[int, int | None] = {}
        heap: list[tuple[bool, Number, int, int, int | None]] = [(False, 0, 0, source, None)]
        order = 0
        while heap and sink not in entered:
            *_, node, by = heappop(heap)
            if node not in entered:
                entered[node] = by
                for move, head in residual.out[node].items():
                    if head not in entered:
                        room, order = residual.room[move], order + 1
                        heappush(heap, (room is not None, -(room or 0), order, head, move))
        if sink not in entered:
            return
        yield residual.path_to(sink, entered.get)[1]
