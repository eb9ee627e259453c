"""Bounds on an edge distance, from as much of the skeleton as the budget allows."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from ...checker.core.algebra import Number, Vector, combine, dot, primitive
from ...checker.core.budget import Budget, BudgetExceeded
from ...checker.graphs.edge_search import edge_layers
from ...geometry.vertex_graph import VertexGraph
from ...model.errors import InputError


class Task(NamedTuple):
    """From a source to any of some ends. Its path is a shortest edge walk, if one is known."""

    source: int
    ends: frozenset[int]
    path: list[int] | None


@dataclass
class Bounded:
    """What is known so far. It stays valid if the budget ends the search."""

    hardest: Task
    low: int | None = 0  # None if there is no such walk
    high: int | None = None
    circuits: list[Vector] | None = None  # the best walk known for the hardest task
    reason: str | None = None  # why the search ended early
    walks: dict[tuple[int, int], list[Vector]] = field(default_factory=dict)  # no edge walks


class EdgeSurvey:
    """It answers one question, and then knows that question's tasks."""

    def __init__(self, graph: VertexGraph, cost: Vector | None, budget: Budget) -> None:
        self.graph, self.cost, self._budget = graph, cost, budget
        self._values: list[Number] = []
        self._sources: range | list[int] = []
        self._ends: frozenset[int] | None = None

    def steps(self, path: list[int]) -> list[Vector]:
        """The circuits from each of these vertices to the next."""
        points = (self.graph.vertices[place].point for place in path)
        return [primitive(combine((1, end), (-1, start))) for start, end in pairwise(points)]

    def _note_values(self) -> None:
        new = self.graph.vertices[len(self._values) :]
        self._values += [dot(self.cost or {}, vertex.point) for vertex in new]

    def _layers(self, source: int) -> Iterator[dict[int, int]]:
        self._note_values()
        values = None if self.cost is None else self._values
        return edge_layers(self.graph.vertices, source, values, self._budget)

    def between(self, source: int, end: int) -> Bounded:
        """Only the vertices nearer than the end are closed."""
        self._sources, self._ends = [source], frozenset({end})
        found, before = Bounded(Task(source, self._ends, None)), dict[int, int]()
        try:
            for steps, layer in enumerate(self._layers(source)):
                before |= layer
                if end in layer:
                    return self._settled(Task(source, self._ends, _path(before, end)))
                found.low = steps + 1
                for place in layer:
                    is_beside = end in self.graph.close(place)
                    self._note_values()
                    if is_beside and (self.cost is None or self._values[end] < self._values[place]):
                        break
            found.low = None
        except BudgetExceeded as error:
            found.reason = str(error)
        return found

    def _settled(self, task: Task) -> Bounded:
        circuits = self.steps(task.path or [])
        return Bounded(task, len(circuits), len(circuits), circuits)

    def to_an_optimum(self, source: int | None) -> Bounded:
        """From one vertex, or from the farthest. It needs the whole skeleton."""
        vertices = self.graph.vertices
        self.graph.close_all()
        self._note_values()
        if any(dot(ray, self.cost or {}) < 0 for vertex in vertices for ray in vertex.rays):
            raise InputError(
                "the objective is unbounded, so no vertex is optimal; give two vertices"
            )
        least = min(self._values)
        self._ends = frozenset(place for place, value in enumerate(self._values) if value == least)
        self._sources = range(len(vertices)) if source is None else [source]
        return self._settled(max(self.tasks(), key=lambda task: len(task.path or ())))

    def diameter(self) -> Bounded:
        """The first vertex gives a lower bound while the skeleton is being found."""
        farthest, before = Task(0, frozenset({0}), [0]), dict[int, int]()
        try:
            for layer in self._layers(0):
                before |= layer
                farthest = Task(0, frozenset({max(layer)}), _path(before, max(layer)))
                for place in layer:
                    self.graph.close(place)
            self._sources = range(len(self.graph.vertices))
            for source in self._sources:
                before = self._tree(source)
                path = _path(before, next(reversed(before)))
                if len(path) > len(farthest.path or ()):
                    farthest = Task(source, frozenset(path[-1:]), path)
        except BudgetExceeded as error:
            found = self._settled(farthest)
            found.high, found.reason = None, str(error)
            return found
        return self._settled(farthest)

    def _tree(self, source: int) -> dict[int, int]:
        """The vertex before each, the nearest first."""
        before: dict[int, int] = {}
        for layer in self._layers(source):
            before |= layer
        return before

    def tasks(self) -> Iterator[Task]:
        """All tasks of a question that the edges have settled."""
        for source in self._sources:
            before = self._tree(source)
            if self._ends is None:
                yield from (Task(source, frozenset({end}), _path(before, end)) for end in before)
            else:
                nearest = next(place for place in before if place in self._ends)
                yield Task(source, self._ends, _path(before, nearest))

    def renew(self, budget: Budget) -> None:
        """Go on under another budget."""
        self._budget = budget


def _path(before: dict[int, int], end: int) -> list[int]:
    path = [end]
    while before[path[-1]] != path[-1]:
        path.append(before[path[-1]])
    return path[::-1]
