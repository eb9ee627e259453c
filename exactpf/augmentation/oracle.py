"""The best circuit under a pivot rule, with the reason why none is better."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import tee
from typing import NamedTuple

from ..checker.core.algebra import Number, Vector, dot, quotient
from ..checker.core.budget import Budget
from ..checker.core.network import NetworkSpace
from ..checker.core.position import Position
from ..checker.core.space import Face, Space
from ..checker.side_claims.rule import score
from ..geometry.circuit_routes import feasible_signs, list_circuits
from ..geometry.distance_labels import correct_labels, potentials_of, rescaled, steepest_cycle
from ..geometry.kernel_circuits import kernel_circuits
from ..geometry.programs import SteepestDescent
from ..geometry.residual import Residual, circuit_of, prices
from ..geometry.supports import conformal_circuit


class Best(NamedTuple):
    """An improving circuit, or None at an optimum.

    The dual witness bounds the score of every feasible circuit. Where it is None,
    only enumeration does.
    """

    circuit: Vector | None
    dual: list[Number] | None


class Oracle(ABC):
    """Answers questions about the feasible circuits of one face. Make one with ``oracle_for``."""

    def __init__(self, space: Space, face: Face, budget: Budget) -> None:
        self.space, self.face, self.budget = space, face, budget

    @abstractmethod
    def feasible(self, position: Position) -> Iterator[Vector]:
        """All feasible circuits."""

    @abstractmethod
    def first(self, position: Position, cost: Vector) -> Best:
        """The first improving circuit that a search meets."""

    @abstractmethod
    def optimum(self, position: Position, cost: Vector) -> Best:
        """Any improving circuit or the proof that there is none, never by enumeration."""

    @abstractmethod
    def steepest(self, position: Position, cost: Vector, own: Vector | None = None) -> Best:
        """A steepest circuit, with its witness. An own circuit may speed up the search."""

    def best_path(self, position: Position, cost: Vector) -> Best | None:
        """Dantzig's choice without enumeration, which only a network allows."""
        return None

    def improving(self, position: Position, cost: Vector) -> Iterator[Vector]:
        """All feasible circuits that lower the cost."""
        return (circuit for circuit in self.feasible(position) if dot(circuit, cost) < 0)

    def best(self, rule: str, position: Position, cost: Vector, own: Vector | None = None) -> Best:
        """The rule's choice. Given an own circuit, any that beats it, or else that one."""
        if rule == "steepest":
            return self.steepest(position, cost, own)
        if (
            rule == "dantzig"
            and (found := self.best_path(position, cost))
            and found.dual is not None
        ):
            return found
        if own is None and (found := self.optimum(position, cost)).circuit is None:
            return found
        circuits = self.improving(position, cost)
        if own is None:
            return Best(max(circuits, key=lambda g: score(rule, position, cost, g)), None)
        bar = score(rule, position, cost, own)
        return Best(next((g for g in circuits if score(rule, position, cost, g) > bar), own), None)


class _PolyhedronOracle(Oracle):
    """Its witnesses come from a linear program. The circuits are found once and kept."""

    _known: Iterator[Vector] | None = None
    _descent: SteepestDescent | None = None

    def feasible(self, position: Position) -> Iterator[Vector]:
        """Their order breaks ties, so it is fixed: a walk must be the same in every release."""
        listed = self._known or kernel_circuits(
            self.space, self.face, self.budget, fixed_order=True
        )
        self._known, circuits = tee(listed)
        return feasible_signs(self._charged(circuits), position)

    def _charged(self, circuits: Iterator[Vector]) -> Iterator[Vector]:
        for circuit in circuits:
            self.budget.spend(len(circuit))
            yield circuit

    def first(self, position: Position, cost: Vector) -> Best:
        steepest = self.steepest(position, cost)
        return Best(next(self.improving(position, cost)), None) if steepest.circuit else steepest

    def optimum(self, position: Position, cost: Vector) -> Best:
        return self.steepest(position, cost)

    def steepest(self, position: Position, cost: Vector, own: Vector | None = None) -> Best:
        if self._descent is None or self._descent.cost != cost:
            self._descent = SteepestDescent(self.space, self.face, cost)
        direction, dual = self._descent.at(position)
        # All circuits in a sign-compatible sum for the steepest direction are as steep.
        return Best(direction and conformal_circuit(self.space, direction), dual)


class _NetworkOracle(Oracle):
    """Its witnesses are node potentials."""

    space: NetworkSpace

    def __init__(self, space: NetworkSpace, face: Face, budget: Budget) -> None:
        super().__init__(space, face, budget)
        self._label = [0] * (space.dummy + 1)

    def feasible(self, position: Position) -> Iterator[Vector]:
        return list_circuits(self.space, self.face, self.budget, position)

    def first(self, position: Position, cost: Vector) -> Best:
        price, scale = prices(self.space, cost)
        label = [0] * (self.space.dummy + 1)
        _, cycles = correct_labels(Residual(self.space, position.point, self.face), price, label)
        if cycles:
            return Best(circuit_of(cycles[0]), None)
        return Best(None, potentials_of(label, scale))

    def optimum(self, position: Position, cost: Vector) -> Best:
        return self.first(position, cost)

    def steepest(self, position: Position, cost: Vector, own: Vector | None = None) -> Best:
        space = self.space
        price, scale = prices(space, cost)
        width = [space.width(j) for j in range(len(space.names))]
        start = quotient(max(0, -dot(own, cost) * scale), space.norm(own)) if own else 0
        label = [value * start.denominator for value in self._label]
        residual = Residual(space, position.point, self.face)
        cycle, slope = steepest_cycle(residual, price, width + width[::-1], label, start)
        self._label = rescaled([value - label[-1] for value in label], 1, slope.denominator)
        potentials = potentials_of(label, scale * slope.denominator)
        if cycle:
            return Best(circuit_of(cycle), potentials)
        return Best(own if slope != 0 else None, potentials)

    def best_path(self, position: Position, cost: Vector) -> Best:
        """A shortest path from the dummy back to it.

        If a cycle that avoids the dummy improves, that cycle comes back without a witness.
        """
        space = self.space
        residual, (price, scale) = Residual(space, position.point, self.face), prices(space, cost)
        entries, residual.out[space.dummy] = residual.out[space.dummy], {}
        exits = [
            (node, move)
            for node, out in enumerate(residual.out)
            for move, head in out.items()
            if head == space.dummy
        ]
        for node, move in exits:
            del residual.out[node][move]
        # A label of this size is longer than any path, so it can be part of no improving one.
        label, entry = [sum(map(abs, price))] * space.dummy + [0], {}
        for move, node in entries.items():
            if price[move] < label[node]:
                label[node], entry[node] = price[move], move
        entered, cycles = correct_labels(residual, price, label)
        if cycles:
            return Best(circuit_of(cycles[0]), None)
        total, end, last = min(
            ((label[v] + price[move], v, move) for v, move in exits), default=(0, 0, 0)
        )
        if total >= 0:
            return Best(None, potentials_of(label, scale))
        root, path = residual.path_to(end, entered.__getitem__)
        return Best(circuit_of([entry[root], *path, last]), potentials_of(label, scale))


def oracle_for(space: Space, face: Face, budget: Budget) -> Oracle:
    """The oracle with the fastest methods for this space."""
    if isinstance(space, NetworkSpace):
        return _NetworkOracle(space, face, budget)
    return _PolyhedronOracle(space, face, budget)
