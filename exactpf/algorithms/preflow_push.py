"""Preflow-push, with distance labels (the paper's Algorithm 4)."""

from collections import deque

from ..checker.core.network import NetworkSpace
from ..checker.side_claims.runs.labels import first_labels
from ..geometry.residual import without_slacks
from ..model.errors import InputError
from ..model.routes import node_number
from ..model.script import Route, Script
from ..model.steps import Run, Step
from .scripted import choosing, open_path


def _relabels_per_refresh(space: NetworkSpace) -> int:
    """A refresh looks at every arc. On a large sparse network it soon pays, in pushes saved."""
    if space.arc_count <= 2000:
        return max(1000, space.dummy)
    return min(max(1000, space.dummy), max(200, space.arc_count // 25))


def preflow_push(space: NetworkSpace, script: Script) -> Run:
    """Saturate the source's arcs, then push from active nodes, first in first out.

    With ``select`` "plain" labels change by line 13 alone, and so with "highest", which takes an
    active node of highest label. Otherwise they are made exact again after every so many relabels,
    without which large runs crawl.
    """
    solver = _Solver(space, starting_labels(space, script), script.select in (None, "fifo"))
    moves = [
        move for move in solver.residual.out[solver.source].items() if move[1] != solver.source
    ]
    if script.saturate == "lowest-label":
        moves.sort(key=lambda move: solver.label[move[1]])
    for move, _ in moves:
        yield solver.push(solver.source, move)
    solver.reset_current_arcs()
    for route in (*script.pushes, *((name,) for name in script.active)):
        yield solver.scripted_push(route)
    while solver.queue:
        node = solver.queue[0]
        if script.select == "highest":
            node = max(solver.queue, key=solver.label.__getitem__)
        solver.queue.remove(node)
        while solver.is_active(node):
            yield solver.push(node, solver.admissible(node))
    return None


def starting_labels(space: NetworkSpace, script: Script) -> list[int]:
    """A first push gains only if its head, even one that is cut off, starts below the source."""
    reading = "around, n - 1" if script.saturate == "lowest-label" else "exact"
    return list(map(int, first_labels(space)[reading]))


class _Solver:
    """The excess of a node is its slack s-, on the face of Lemma 5."""

    def __init__(self, space: NetworkSpace, label: list[int], refresh: bool) -> None:
        self.space, self.residual = space, without_slacks(space, {})
        self.source, self.sink = space.terminals
        self.label = label
        self.queue: deque[int] = deque()
        self.current: list[list[int]] = []  # for each node, moves that may still be admissible
        self.period = _relabels_per_refresh(space) if refresh else None
        self.count = 0  # of relabels
        self.refreshed: dict[int, int] | None = None  # the dual steps since the last push
        self.relabels: list[tuple[int, int]] = []

    def is_active(self, node: int) -> bool:
        return node != self.sink and self.residual.room[~self.space.minus(node)] != 0

    def make_labels_exact(self) -> None:
        """The distance to the sink, or else n plus the distance to the source."""
        size, out = self.space.dummy, self.residual.out
        behind: list[list[int]] = [[] for _ in range(size)]
        for node in range(size):
            for head in out[node].values():
                behind[head].append(node)
        label = {self.sink: 0, self.source: size}
        for root in (self.sink, self.source):
            queue = [root]
            for node in queue:
                for tail in behind[node]:
                    if tail not in label:
                        label[tail] = label[node] + 1
                        queue.append(tail)
        self.label = [label.get(node, 2 * size) for node in range(size)]
        self.refreshed, self.relabels = dict(enumerate(self.label)), []
        self.reset_current_arcs()

    def reset_current_arcs(self) -> None:
        self.current = [list(reversed(moves)) for moves in self.residual.out]

    def admissible(self, node: int) -> int:
        """The first admissible move out of an active node, after relabelling if need be."""
        residual = self.residual
        while True:
            moves, wanted = self.current[node], self.label[node] - 1
            while moves:
                if residual.room[moves[-1]] != 0 and self.label[residual.to[moves[-1]]] == wanted:
                    return moves[-1]
                moves.pop()
            self.count += 1
            if self.period and self.count % self.period == 0:
                self.make_labels_exact()
            else:
                heads = residual.out[node].values()
                self.label[node] = 1 + min(self.label[head] for head in heads if head != node)
                self.relabels.append((node, self.label[node]))
                self.current[node] = list(reversed(residual.out[node]))

    def push(self, node: int, move: int) -> Step:
        """A path circuit of one arc. At the source the slack is s+, which falls as flow returns."""
        space, head = self.space, self.residual.to[move]
        first = space.plus(node) if node == self.source else ~space.minus(node)
        last = ~space.plus(head) if head == self.source else space.minus(head)
        if head not in space.terminals and not self.is_active(head):
            self.queue.append(head)
        circuit, length, *_ = self.residual.push([first, move, last])
        step = Step(circuit, length, self.refreshed, tuple(self.relabels))
        self.refreshed, self.relabels = None, []
        return step

    def scripted_push(self, route: Route) -> Step:
        """One push from the route's first node, to its last if it names another."""
        with choosing(route):
            node = node_number(self.space, route[0] if route else "")
            if not self.is_active(node):
                raise InputError("the node is not active")
            move = self.admissible(node)
            if len(route) > 1:
                _, path, head = open_path(self.residual, route)
                if len(path) != 1 or self.label[head] != self.label[node] - 1:
                    raise InputError("it is not one admissible arc under the labels")
                move = path[0]
        return self.push(node, move)
