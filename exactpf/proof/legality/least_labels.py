"""A quick way to the relabels behind most traces. It may miss them, so it refutes nothing.

If labels could rise by any amount, the pushes would demand only differences of labels, and one
solution would be least. Line 13 is then steered towards that solution. Where it leaps over a label
that a push demands, the demand is raised, and the steering starts again.
"""

from bisect import bisect_left
from collections.abc import Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from ...checker.core.budget import Budget

Relabels = tuple[tuple[int, int], ...]


class Spell(NamedTuple):
    """A node's state up to the next push that it takes part in, whose number is ``end``."""

    end: int
    is_active: bool
    neighbours: list[int]


class Demand(NamedTuple):
    """By the time of this push, the node has at least this label."""

    time: int
    node: int
    label: int


class _Leap(Exception):
    def __init__(self, demand: Demand) -> None:
        self.demand = demand


class Trace:
    """The pushes after the source's, as tails and heads. Each node's last spell outlasts them."""

    def __init__(self, pushes: list[tuple[int, int]], spells: list[list[Spell]]) -> None:
        self.pushes, self.spells = pushes, spells
        self.ends = [[spell.end for spell in own] for own in spells]
        self.watchers: list[set[int]] = [set() for _ in spells]  # who ever has an arc to it
        for node, own in enumerate(spells):
            for neighbour in {other for spell in own for other in spell.neighbours}:
                self.watchers[neighbour].add(node)


def steered_relabels(trace: Trace, first: Sequence[int], budget: Budget) -> list[Relabels] | None:
    """The relabels before each push, if this method finds them."""
    for is_eager in (False, True):
        bounds = _LowerBounds(trace, first, budget)
        demands = [
            demand
            for time, (tail, head) in enumerate(trace.pushes)
            for demand in (Demand(time, tail, first[head] + 1), Demand(time, head, first[tail] - 1))
        ]
        while bounds.meet(demands):
            try:
                return _Steering(trace, bounds, is_eager, budget).relabels()
            except _Leap as leap:
                demands = [leap.demand]
    return None


class _LowerBounds:
    def __init__(self, trace: Trace, first: Sequence[int], budget: Budget) -> None:
        self._trace, self.first, self._budget = trace, first, budget
        self._due: list[list[int]] = [[] for _ in first]  # when each label above the first is due

    def at(self, time: int, node: int) -> int:
        return self.first[node] + bisect_left(self._due[node], time + 1)

    def meet(self, demands: list[Demand]) -> bool:
        """Add the demands and all that follows from them. False if no labels meet them."""
        trace, pending = self._trace, sorted(demands)
        while pending:
            time, node, label = heappop(pending)
            if label <= self.at(time, node):
                continue
            spells, place = trace.spells[node], bisect_left(trace.ends[node], time)
            while place >= 0 and not spells[place].is_active:
                place -= 1
                time = spells[place].end
            if place < 0 or label > 2 * len(self.first):
                return False
            following = [Demand(time, other, label - 1) for other in spells[place].neighbours]
            for index in range(place, len(spells) - 1):
                end = spells[index].end
                if self.at(end, node) >= label:
                    break
                tail, head = trace.pushes[end]
                following.append(
                    Demand(end, head, label - 1) if node == tail else Demand(end, tail, label + 1)
                )
            kept = self.at(time, node) - self.first[node]
            risen = label - self.first[node]
            self._due[node][kept:risen] = [time] * (risen - kept)
            self._budget.spend(1 + len(following))
            for demand in following:
                if demand.label > self.at(demand.time, demand.node):
                    heappush(pending, demand)
        return True


class _Steering:
    """One pass over the pushes. A node's goal is its lower bound at the end of its spell."""

    def __init__(self, trace: Trace, bounds: _LowerBounds, is_eager: bool, budget: Budget) -> None:
        self._trace, self._bounds, self._is_eager, self._budget = trace, bounds, is_eager, budget
        self._label = list(bounds.first)
        self._coming = [iter(own) for own in trace.spells]
        self._spell = [next(own) for own in self._coming]
        self._goal = [bounds.at(spell.end, node) for node, spell in enumerate(self._spell)]
        self._made: list[tuple[int, int]] = []

    def relabels(self) -> list[Relabels]:
        """Raises _Leap where line 13 passes a goal."""
        found, changed = list[Relabels](), list(range(len(self._label)))
        for push in self._trace.pushes:
            self._take_chances(changed)
            for node in push:
                self._reach_goal(node)
            found.append(tuple(self._made))
            self._made, changed = [], list(push)
            for node in push:
                self._spell[node] = next(self._coming[node])
                self._goal[node] = self._bounds.at(self._spell[node].end, node)
        return found

    def _lowest_neighbour(self, node: int) -> int:
        neighbours = self._spell[node].neighbours
        self._budget.spend(len(neighbours))
        return min(neighbours, key=self._label.__getitem__)

    def _set(self, node: int, label: int) -> list[int]:
        """Returns the nodes that this may let rise."""
        self._label[node] = label
        self._made.append((node, label))
        return sorted(self._trace.watchers[node])

    def _take_chances(self, nodes: list[int]) -> None:
        """Relabel whatever reaches its goal by that, or with eagerness whatever gets nearer."""
        for node in nodes:
            if self._label[node] < self._goal[node]:
                raised = self._label[self._lowest_neighbour(node)] + 1
                least = self._label[node] + 1 if self._is_eager else self._goal[node]
                if least <= raised <= self._goal[node]:
                    nodes += self._set(node, raised)

    def _reach_goal(self, node: int) -> None:
        """The bounds ensure that each node which holds it down is active."""
        pending = [(node, self._goal[node])]
        while pending:
            node, wanted = pending[-1]
            if self._label[node] >= wanted:
                pending.pop()
                continue
            holder = self._lowest_neighbour(node)
            raised, end = self._label[holder] + 1, self._spell[node].end
            if raised < wanted:
                pending.append((holder, wanted - 1))
            elif raised > self._goal[node] and end < len(self._trace.pushes):
                raise _Leap(Demand(end, node, self._goal[node] + 1))
            else:
                self._take_chances(self._set(node, raised))
