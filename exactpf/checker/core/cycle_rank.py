"""Face dimensions on a network.

The columns of the free variables have the rank of a spanning forest of the free
arcs. So the dimension, free variables minus that rank, is the number of
independent cycles among the free arcs.
"""

from collections.abc import Iterator


class CycleRank:
    """Counts independent cycles as arcs come and go, by keeping the connected components."""

    def __init__(self, nodes: int, tails: list[int], heads: list[int], free: list[int]) -> None:
        self.value = 0
        self._tails, self._heads = tails, heads
        self._neighbours: list[dict[int, int]] = [{} for _ in range(nodes)]  # arc -> other end
        self._component = [{node} for node in range(nodes)]  # one shared set a component
        for arc in free:
            self._insert(arc)

    def step(self, freed: list[int], blocked: list[int]) -> int:
        """Follow a step along a circuit; return the dimension at its midpoint."""
        for arc in freed:
            self._insert(arc)
        midpoint = self.value
        for count, arc in enumerate(blocked):
            tail, head = self._tails[arc], self._heads[arc]
            self._neighbours[tail].pop(arc)
            self._neighbours[head].pop(arc, None)  # a loop is gone already
            # At the midpoint the whole circuit is free, so the first arc to go is no bridge.
            if count == 0 or not self._split(tail, head):
                self.value -= 1
        return midpoint

    def _insert(self, arc: int) -> None:
        tail, head = self._tails[arc], self._heads[arc]
        self._neighbours[tail][arc] = head
        self._neighbours[head][arc] = tail
        small, large = self._component[tail], self._component[head]
        if len(small) > len(large):
            small, large = large, small
        if small is large:
            self.value += 1
        else:
            large |= small
            for node in small:
                self._component[node] = large

    def _split(self, tail: int, head: int) -> bool:
        """Search from both ends in turn. If one side runs out, make it a component."""
        sides = ({tail}, {head})
        searches = (self._search(tail, sides[0]), self._search(head, sides[1]))
        turn = 0
        while (node := next(searches[turn], None)) is not None:
            turn = 1 - turn
            if node in sides[turn]:
                return False
        self._component[tail].difference_update(sides[turn])
        for node in sides[turn]:
            self._component[node] = sides[turn]
        return True

    def _search(self, start: int, seen: set[int]) -> Iterator[int]:
        """Breadth first, pausing at every arc so that a hub does not hold up the other side."""
        queue = [start]
        for node in queue:
            for other in self._neighbours[node].values():
                if other not in seen:
                    seen.add(other)
                    queue.append(other)
                yield other
