"""Successive shortest path, with potentials (the paper's Algorithm 1)."""

from collections.abc import Generator, Iterator

from ..checker.core.network import NetworkSpace
from ..geometry.distance_labels import potentials_of
from ..geometry.residual import prices, without_slacks
from ..geometry.shortest_paths import ShortestPaths
from ..model.errors import InputError
from ..model.numbers import divide
from ..model.routes import node_number
from ..model.script import Route, Script
from ..model.steps import Run, Step, first_vertex
from .scripted import choosing, open_path, require_all_used


def successive_shortest_path(space: NetworkSpace, script: Script) -> Run:
    """Cancel the negative cycles, then send flow from excess to deficit on shortest paths.

    By default the first excess node sends to its nearest deficit node. With ``select``
    "global" the shortest path of all is taken, as Theorem 3.1 needs.

    >>> from exactpf import load
    >>> space = load([[1, 2], [3, 9]]).space
    >>> [len(step.circuit) for step in successive_shortest_path(space, Script())]
    [3, 5]
    """
    solver = _Solver(space)
    rectangular = len(space.problem.face) < 2 * space.dummy
    if rectangular and (script.paths or script.pairs or script.select == "first"):
        raise InputError("on a rectangular matrix only globally shortest paths end at an optimum")
    ray = yield from solver.cancel_negative_cycles()
    if ray:
        yield ray
        return None
    paths, pairs = iter(script.paths), iter(script.pairs)
    while solver.excess and solver.deficit:
        if (route := next(paths, None)) is not None:
            yield solver.scripted_step(route, is_path=True)
        elif (route := next(pairs, None)) is not None:
            yield solver.scripted_step(route, is_path=False)
        elif rectangular or script.select == "global":
            yield from solver.global_step()
        else:
            yield from solver.first_step()
    require_all_used(paths, pairs)
    return potentials_of(solver.label, solver.scale)


class _Solver(ShortestPaths):
    """The nodes that still have an excess or a deficit."""

    def __init__(self, space: NetworkSpace) -> None:
        residual = without_slacks(space, first_vertex(space))
        super().__init__(residual, *prices(space, space.problem.cost))
        self.space = space
        amounts = space.first_excess()
        self.excess = {node: None for node, amount in enumerate(amounts) if amount > 0}
        self.deficit = {node for node, amount in enumerate(amounts) if amount < 0}

    def cancel_negative_cycles(self) -> Generator[Step, None, Step | None]:
        """Admit the arcs of negative cost one by one. Returns a ray if a cycle has no capacity."""
        residual, label, space = self.residual, self.label, self.space
        negative = [
            j for j in range(space.arc_count) if self.price[j] < 0 and residual.room[j] != 0
        ]
        for arc in negative:
            del residual.out[space.tails[arc]][arc]
        for arc in negative:
            tail, head = space.ends(arc, 1)
            while (
                residual.room[arc] != 0 and (gap := label[head] - label[tail] - self.price[arc]) > 0
            ):
                closed = self.dijkstra({head: 0}, (tail,), gap) is not None
                self.relabel(self.settled[tail] if closed else gap)
                if closed:
                    step = residual.push([arc, *residual.path_to(tail, self.entered.get)[1]])
                    if step.length is None:
                        return step
                    yield step
            self.reveal([arc])
        return None

    def reveal(self, arcs: list[int]) -> None:
        for arc in arcs:
            if self.residual.room[arc] != 0:
                self.residual.out[self.space.tails[arc]][arc] = self.space.heads[arc]

    def augment(self, end: int, path: list[int] | None = None) -> Step:
        """Lines 13 to 16: the circuit (H, -e_l, -e_k) of Lemma 2."""
        self.relabel(self.settled[end])
        start, found = self.residual.path_to(end, self.entered.get)
        first, last = ~self.space.minus(start), ~self.space.plus(end)
        step = self.residual.push([first, *(path or found), last])
        if self.residual.room[first] == 0:
            del self.excess[start]
        if self.residual.room[last] == 0:
            self.deficit.remove(end)
        return step._replace(dual=self.take_changes())

    def first_step(self) -> Iterator[Step]:
        start = next(iter(self.excess))
        end = self.dijkstra({start: 0}, self.deficit)
        if end is None:
            del self.excess[start]  # cut off for good: no later path enters what it reaches
        else:
            yield self.augment(end)

    def global_step(self) -> Iterator[Step]:
        self.dijkstra({node: -self.label[node] for node in self.excess}, ())
        ends = sorted(self.deficit.intersection(self.settled))
        if ends:
            yield self.augment(min(ends, key=lambda node: self.settled[node] + self.label[node]))
        else:
            self.excess.clear()

    def scripted_step(self, route: Route, is_path: bool) -> Step:
        with choosing(route):
            path = open_path(self.residual, route, self.price)[1] if is_path else None
            start, end = (node_number(self.space, route[k]) for k in (0, -1))
            if start not in self.excess or end not in self.deficit:
                raise InputError("it must lead from a node with excess to one with a deficit")
            if self.dijkstra({start: 0}, (end,)) is None:
                raise InputError("no residual path joins the two nodes")
            shortest = self.settled[end] + self.label[end] - self.label[start]
            if path and sum(self.price[move] for move in path) != shortest:
                raise InputError(f"a path of cost {divide(shortest, self.scale)} is shorter")
        return self.augment(end, path)
