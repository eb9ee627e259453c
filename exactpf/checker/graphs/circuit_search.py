"""All circuit walks from a vertex, breadth first, given all circuits."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..core.algebra import Number, Vector, combine, dot, primitive, quotient
from ..core.budget import Budget
from ..core.space import Space

State = tuple[Number, ...]  # a point's levels, which fix it in a pointed polyhedron
Trail = tuple[Vector, ...]  # the circuits that lead to it


class _Move(NamedTuple):
    circuit: Vector
    rates: Vector  # of the levels


class CircuitSearch:
    """With a cost, every step must lower it."""

    def __init__(
        self, space: Space, circuits: Iterable[Vector], cost: Vector | None, budget: Budget
    ) -> None:
        """The circuits are one of each pair +g, -g."""
        self._space, self._budget = space, budget
        self.is_exhausted = False  # whether the last search saw all points that walks reach
        self._moves: dict[
            frozenset[tuple[int, Number]], _Move
        ] = {}  # by the direction of the levels
        for listed in circuits:
            budget.spend(4 * len(space.lower))  # for the memory that it keeps
            for circuit in (listed, combine((-1, listed))):
                if cost is None or dot(circuit, cost) < 0:
                    rates = primitive(space.levels(circuit))
                    self._moves[frozenset(rates.items())] = _Move(circuit, rates)

    def state(self, point: Vector) -> State:
        """A point's levels."""
        levels = self._space.levels(point)
        return tuple(levels.get(level, 0) for level in range(len(self._space.lower)))

    def step_to(self, state: State, vertex: State) -> Vector | None:
        """The circuit that leads to a vertex, if one does. Such a step is maximal."""
        self._budget.spend(len(state))
        gap = {
            k: end - start
            for k, (start, end) in enumerate(zip(state, vertex, strict=True))
            if start != end
        }
        move = self._moves.get(frozenset(primitive(gap).items()))
        return None if move is None else move.circuit

    def _steps(self, state: State) -> Iterator[tuple[Vector, State]]:
        """Each maximal step from a point, with its end."""
        lower, upper = self._space.lower, self._space.upper
        self._budget.spend(len(self._moves))
        for circuit, rates in self._moves.values():
            bounds = {k: upper[k] if rate > 0 else lower[k] for k, rate in rates.items()}
            if any(bound == state[k] for k, bound in bounds.items()):
                continue
            self._budget.spend(20 + 4 * len(state))
            rooms = [
                quotient(bound - state[k], rates[k])
                for k, bound in bounds.items()
                if bound is not None
            ]
            if rooms:
                length = min(rooms)
                yield (
                    circuit,
                    tuple(v + length * rates[k] if k in rates else v for k, v in enumerate(state)),
                )

    def shortest(self, start: State, ends: list[State], most: int | None) -> Trail | None:
        """A shortest walk to one of these other vertices, if it has at most so many steps.

        The limit is at least 2, or None for no limit.
        """
        queue: list[tuple[State, Trail]] = [(start, ())]
        seen, self.is_exhausted = {start}, True
        for end in ends:
            if last := self.step_to(start, end):
                return (last,)
        for state, trail in queue:
            for circuit, point in self._steps(state):
                if point in seen:
                    continue
                for end in ends:
                    if last := self.step_to(point, end):
                        return (*trail, circuit, last)
                if most is None or len(trail) + 3 <= most:
                    self._budget.spend(len(trail) + _size(point))
                    seen.add(point)
                    queue.append((point, (*trail, circuit)))
                else:
                    self.is_exhausted = False
        return None


def _size(state: State) -> int:
    """The words that long denominators take. They grow along a walk."""
    return sum(level.denominator.bit_length() // 64 for level in state)
