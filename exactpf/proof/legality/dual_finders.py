"""The potentials that make a given step legal, or the circuit that its algorithm must prefer."""

from collections.abc import Callable

from ...algorithms.hungarian import reductions
from ...checker.core.algebra import Vector, dot, quotient
from ...checker.core.network import NetworkSpace
from ...checker.core.position import Position
from ...checker.core.space import Space
from ...formats.log_values import circuit_json
from ...geometry.distance_labels import correct_labels, labels_of, potentials_of, steepest_cycle
from ...geometry.residual import Residual, circuit_of, moves_of, prices, without_slacks
from ...geometry.shortest_paths import ShortestPaths
from ...model.steps import Step
from ..step_proofs import Fault

# It sees the steps in order, and returns each with its dual steps, or raises Fault.
DualFinder = Callable[[Position, Step], Step]


def dual_finder(space: NetworkSpace, name: str, start: Vector) -> DualFinder:
    """For any algorithm but preflow-push."""
    if name == "simplex":
        return along_an_edge
    if name == "mean-cycle":
        return _LeastMean(space).explain
    if name == "gapa":
        return lambda position, step: step
    return _ShortestPath(space, name, start).explain


def _shorter(space: Space, better: Vector) -> Fault:
    return Fault({"type": "shorter", "better": circuit_json(space, better)})


def along_an_edge(position: Position, step: Step) -> Step:
    """For the Simplex method, on any polyhedron."""
    space = position.space
    if space.dimension(sorted({*position.free(), *space.levels(step.circuit)})).value > 1:
        raise Fault({"type": "wide"})
    return step


class _LeastMean:
    def __init__(self, space: NetworkSpace) -> None:
        self._space = space
        self._price, self._scale = prices(space, space.problem.cost)

    def explain(self, position: Position, step: Step) -> Step:
        space, problem = self._space, self._space.problem
        if not position.on(problem.face):
            return step
        own = quotient(-dot(step.circuit, problem.cost) * self._scale, len(step.circuit))
        residual, label = Residual(space, position.point, problem.face), [0] * (space.dummy + 1)
        better, _ = steepest_cycle(residual, self._price, [1] * len(self._price), label, own)
        if better:
            raise _shorter(space, circuit_of(better))
        shifted = [value - label[-1] for value in label[:-1]]
        potentials = potentials_of(shifted, self._scale * own.denominator)
        return step._replace(dual=dict(enumerate(potentials)))


class _ShortestPath:
    """For sspa and sapa between the path's own ends; for hungarian between any free ones."""

    def __init__(self, space: NetworkSpace, name: str, start: Vector) -> None:
        self._space, self._name = space, name
        price, scale = prices(space, space.problem.cost)
        if name == "sapa":
            price = [1] * len(price)
        self._search = ShortestPaths(without_slacks(space, start), price, scale)
        if name == "hungarian":
            self._search.label[:-1] = labels_of(reductions(space), scale)
        self._labels_are_valid = name != "sspa"

    def explain(self, position: Position, step: Step) -> Step:
        moves = moves_of(step.circuit)
        if self._space.kind(step.circuit) == "path":
            self._make_labels_valid()
            if self._spare(moves) != 0:
                self._make_tight(position, step.circuit, moves)
            step = step._replace(dual=self._search.take_changes())
        self._search.residual.push(moves)
        return step

    def _make_labels_valid(self) -> None:
        search = self._search
        if not self._labels_are_valid:
            _, cycles = correct_labels(search.residual, search.price, search.label)
            if cycles:
                raise _shorter(self._space, circuit_of(cycles[0]))
            search.changed += range(self._space.dummy)
            self._labels_are_valid = True

    def _spare(self, moves: list[int]) -> int:
        """The path's reduced cost."""
        search, arcs = self._search, range(-self._space.arc_count, self._space.arc_count)
        label, to = search.label, search.residual.to
        return sum(label[to[~m]] + search.price[m] - label[to[m]] for m in moves if m in arcs)

    def _make_tight(self, position: Position, circuit: Vector, moves: list[int]) -> None:
        space, search = self._space, self._search
        tour = space.tour(circuit)
        starts, ends = tour[:1], tour[-1:]
        if self._name == "hungarian":
            starts = [node for node in range(space.dummy) if position.level[space.minus(node)]]
            ends = [node for node in range(space.dummy) if position.level[space.plus(node)]]
        search.dijkstra(dict.fromkeys(starts, 0), set(ends))
        end = next(reversed(search.settled))
        search.relabel(search.settled[end])
        if self._spare(moves) != 0:
            root, path = search.residual.path_to(end, search.entered.get)
            slacks = [~space.minus(root), ~space.plus(end)]
            if self._name == "sapa":
                slacks = [space.plus(root), space.minus(end)]
            raise _shorter(space, circuit_of(path + slacks))
