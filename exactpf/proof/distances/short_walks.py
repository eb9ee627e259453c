"""Shortest circuit walks, breadth first and in integers.

A diameter takes a search for each of many pairs of vertices, and the checker repeats only the one
that a lower bound rests on. So this search is apart from the checker's, and is built for speed.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import compress, repeat
from math import gcd
from operator import gt, lt, not_

from ...checker.core.algebra import Vector, combine, dot, primitive
from ...checker.core.budget import Budget
from ...checker.core.space import Space
from ...geometry.cut_circuits import number_cost

State = tuple[int, ...]  # a point: the slack of each inequality, and last their denominator
Signs = tuple[int, int]  # a direction: the masks of the slacks that fall, and of those that rise


class ShortWalks:
    """A circuit is known by its signs, since no other direction has them. A cost must fall."""

    def __init__(
        self, space: Space, circuits: Iterable[Vector], cost: Vector | None, budget: Budget
    ) -> None:
        """The circuits are one of each pair +g, -g."""
        self._budget = budget
        self.is_exhausted = False  # whether the last search saw all points that walks reach
        self._width = width = len(space.names)
        self._slacks = [
            primitive(combine((-1, row.normal), (row.limit, {width: 1})))
            for row in map(space.row, space.bounds)
        ]
        self._bits = [1 << k for k in range(len(self._slacks))]
        budget.spend(width * len(self._slacks) // 4)
        self._columns = [[int(row.get(j, 0)) for row in self._slacks] for j in range(width)]
        self._circuits: dict[Signs, Vector] = {}
        for circuit in circuits:
            falling, rising = self._signs(repeat(0), self._rates(circuit))
            slope = None if cost is None else dot(circuit, cost)
            if slope is None or slope < 0:
                self._circuits[falling, rising] = circuit
            if slope is None or slope > 0:
                self._circuits[rising, falling] = combine((-1, circuit))
        self._move = cache(self._new_move)  # most circuits are never feasible in a short search

    def _rates(self, circuit: Vector) -> list[int]:
        """How the slacks change along a circuit."""
        rates = [0] * len(self._bits)
        for j, entry in circuit.items():
            factor = int(entry)
            rates = [rate + factor * own for rate, own in zip(rates, self._columns[j], strict=True)]
        self._budget.spend((10 + len(rates) * (8 + len(circuit)) // 8) * number_cost(rates))
        return rates

    def _signs(self, before: Iterable[int], after: list[int]) -> Signs:
        return (
            sum(compress(self._bits, map(gt, before, after))),
            sum(compress(self._bits, map(lt, before, after))),
        )

    def _new_move(self, signs: Signs) -> tuple[list[int], list[tuple[int, int]]]:
        """The rates of a state's entries; and the slacks that fall, with how fast."""
        rates = self._rates(self._circuits[signs])
        self._budget.spend(2 * len(rates))  # for the memory that it keeps
        return [*rates, 0], [(k, -rate) for k, rate in enumerate(rates) if rate < 0]

    def _state(self, point: Vector) -> State:
        whole = primitive(point | {self._width: 1})
        return _lowest([*(int(dot(row, whole)) for row in self._slacks), int(whole[self._width])])

    def _steps(self, state: State) -> Iterator[tuple[Signs, State]]:
        """Each maximal step from a point, with its end."""
        active = sum(compress(self._bits, map(not_, state)))
        self._budget.spend(1 + len(self._circuits) // 8)
        for signs in [signs for signs in self._circuits if signs[0] and not signs[0] & active]:
            rates, falling = self._move(signs)
            gap, speed = 1, 0
            for k, fall in falling:
                if state[k] * speed < gap * fall:
                    gap, speed = state[k], fall
            end = [speed * slack + gap * rate for slack, rate in zip(state, rates, strict=True)]
            self._budget.spend((3 + len(end) // 4) * number_cost((gap, end[-1])))
            yield signs, _lowest(end)

    def _last_step(self, state: State, ends: list[State]) -> Vector | None:
        """The circuit that leads to one of these vertices, if one does. Such a step is maximal."""
        for end in ends:
            self._budget.spend((3 + len(end) // 4) * number_cost((state[-1], end[-1])))
            scale, own = end[-1], state[-1]
            signs = self._signs([scale * slack for slack in state], [own * slack for slack in end])
            if signs in self._circuits:
                return self._circuits[signs]
        return None

    def shortest(self, source: Vector, vertices: list[Vector], most: int) -> list[Vector] | None:
        """A shortest walk to one of these other vertices, if it has at most so many steps.

        The limit is at least 2.
        """
        start, ends = self._state(source), [self._state(vertex) for vertex in vertices]
        self.is_exhausted = True
        if last := self._last_step(start, ends):
            return [last]
        queue: list[tuple[State, tuple[Signs, ...]]] = [(start, ())]
        seen = {start}
        for state, trail in queue:
            for signs, point in self._steps(state):
                if point in seen:
                    continue
                if last := self._last_step(point, ends):
                    return [*(self._circuits[step] for step in (*trail, signs)), last]
                if len(trail) + 3 <= most:
                    words = len(point) * (1 + point[-1].bit_length() // 256)
                    self._budget.spend(len(trail) + 2 * words)  # for the memory that it keeps
                    seen.add(point)
                    queue.append((point, (*trail, signs)))
                else:
                    self.is_exhausted = False
        return None


def _lowest(entries: list[int]) -> State:
    divisor = gcd(*entries)
    return tuple(entries if divisor == 1 else [entry // divisor for entry in entries])
