"""The network Simplex's search for arcs that may enter, a block of them at a time."""

from collections.abc import Sequence
from math import isqrt

from ..checker.core.network import NetworkSpace

Offer = tuple[int, int, int, int]  # an arc, the ends of its move, and the move's cost
Priced = list[tuple[int, int]]  # reduced costs below 0, each with its arc

_KEPT = 30


class Pricing:
    """The best few arcs are kept and priced again, beside one new block."""

    def __init__(
        self, space: NetworkSpace, arcs: Sequence[int], cost: list[int], direction: list[int]
    ) -> None:
        """``direction`` is the way in which each arc may enter. Call ``turned`` when it changes."""
        self._tails, self._heads, self._cost = space.tails, space.heads, cost
        self._direction = direction
        count = max(1, isqrt(len(arcs)) // 2)
        # A block's offers are made together, so that they lie together in memory.
        self._blocks = [list(map(self._offer, arcs[k::count])) for k in range(count)]
        self._place = dict(zip(arcs, range(len(arcs)), strict=True))
        self._turn = 0
        self._kept: Priced = []

    def _offer(self, arc: int) -> Offer:
        sign, tail, head = self._direction[arc], self._tails[arc], self._heads[arc]
        if sign > 0:
            return arc, tail, head, sign * self._cost[arc]
        return arc, head, tail, sign * self._cost[arc]

    def turned(self, arc: int) -> None:
        """The arc is at its other bound."""
        if arc in self._place:
            row, block = divmod(self._place[arc], len(self._blocks))
            self._blocks[block][row] = self._offer(arc)

    def candidates(self, potential: list[int]) -> Priced:
        """Some arcs that may enter, the best first. It is empty only if there is none."""
        tails, heads, cost, direction = self._tails, self._heads, self._cost, self._direction
        priced = [
            (gain, j)
            for _, j in self._kept
            if (gain := (cost[j] - potential[tails[j]] + potential[heads[j]]) * direction[j]) < 0
        ]
        for _ in self._blocks:
            self._turn = (self._turn + 1) % len(self._blocks)
            priced += [
                (price + potential[second] - potential[first], j)
                for j, first, second, price in self._blocks[self._turn]
                if price + potential[second] < potential[first]
            ]
            if priced:
                break
        priced.sort()
        self._kept = priced[1:_KEPT]
        return priced
