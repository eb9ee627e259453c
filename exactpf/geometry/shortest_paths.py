"""Dijkstra's search on reduced costs, with labels that last from one search to the next."""

from collections.abc import Container, Sequence
from heapq import heappop, heappush

from ..checker.core.algebra import Number
from ..model.numbers import divide
from .residual import Residual


class ShortestPaths:
    """Every move that searches can see has label[tail] + price - label[head] >= 0."""

    def __init__(self, residual: Residual, price: Sequence[int], scale: int) -> None:
        """The prices are the moves' costs times the scale."""
        self.residual, self.price, self.scale = residual, price, scale
        self.label = [0] * len(residual.out)
        self.entered: dict[int, int] = {}
        self.settled: dict[int, int] = {}
        self.changed: list[int] = []  # the nodes whose labels have changed since take_changes

    def dijkstra(
        self, seeds: dict[int, int], goals: Container[int], limit: int | None = None
    ) -> int | None:
        """Settle nodes by reduced distance, up to the first goal or the limit."""
        out, price, label = self.residual.out, self.price, self.label
        self.entered, self.settled = entered, settled = dict[int, int](), dict[int, int]()
        # These are true distances, which need no label to compare.
        best: list[int | None] = [None] * len(label)
        for node, distance in seeds.items():
            best[node] = distance + label[node]
        heap = sorted((distance, node) for node, distance in seeds.items())
        while heap:
            distance, node = heappop(heap)
            if node in settled:
                continue
            if limit is not None and distance >= limit:
                break
            settled[node] = distance
            if node in goals:
                return node
            base = distance + label[node]
            for move, head in out[node].items():
                length, known = base + price[move], best[head]
                if known is None or length < known:
                    best[head], entered[head] = length, move
                    heappush(heap, (length - label[head], head))
        return None

    def relabel(self, reach: int) -> None:
        """After a search that stopped at this distance, make its shortest paths cost 0."""
        for node, distance in self.settled.items():
            if distance < reach:
                self.label[node] += distance - reach
                self.changed.append(node)

    def take_changes(self) -> dict[int, Number]:
        """The new potentials, which are minus the labels."""
        changed, self.changed = self.changed, []
        return {node: divide(-self.label[node], self.scale) for node in changed}
