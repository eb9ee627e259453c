"""The vertices, edges and walks in a valid log of a skeleton or a distance."""

from collections.abc import Iterator
from itertools import pairwise

from ..checker.core.algebra import Number, Vector, combine, dot, primitive
from ..checker.core.syntax import Json
from .checked_log import CheckedLog

GRAPH_CLAIMS = ("skeleton", "distance")


class DistanceLog:
    """Vertices go by their numbers in the log. Points are read when asked for, as few are."""

    def __init__(self, log: CheckedLog) -> None:
        self.log, claim = log, log.claim
        self.neighbours: dict[int, list[int]] = {}  # of an open vertex, none
        self.costs: dict[int, Number] = {}  # only of a monotone claim
        self.walks: list[Json] = []
        self.circuit_count = 0
        cost = log.vector(claim["monotone"]) if "monotone" in claim else None
        for line in log.body():
            if "vertex" in line:
                self.neighbours[line["vertex"]] = line.get("edges", [])
                if cost is not None:
                    self.costs[line["vertex"]] = dot(cost, log.vector(line["point"]))
            elif "walk" in line:
                self.walks.append(line)
            else:
                self.circuit_count += 1

    @property
    def seeks_optimum(self) -> bool:
        """Whether any optimal vertex will do as a walk's end."""
        return "monotone" in self.log.claim and "to" not in self.log.claim

    def points(self, numbers: list[int]) -> list[Vector]:
        """Those of these vertices, in this order."""
        stated = {line["vertex"]: line["point"] for line in self.log.body(set(numbers))}
        return [self.log.vector(stated[number]) for number in numbers]

    def task(self, kind: str) -> tuple[int, set[int]]:
        """The source and the ends on which the lower bound of this kind rests."""
        source, end = self.log.claim[kind]["hardest"]
        if not self.seeks_optimum:
            return source, {end}
        return source, {vertex for vertex, cost in self.costs.items() if cost == self.costs[end]}

    def layers(self, source: int) -> Iterator[dict[int, int]]:
        """The vertices at each distance along the listed edges, each with the one before it."""
        layer, seen = {source: source}, {source}
        while layer:
            yield layer
            layer = {
                other: vertex
                for vertex in layer
                for other in self.neighbours[vertex]
                if other not in seen and (not self.costs or self.costs[other] < self.costs[vertex])
            }
            seen.update(layer)

    def _edge_path(self, source: int, ends: set[int]) -> list[int] | None:
        before: dict[int, int] = {}
        for layer in self.layers(source):
            before |= layer
            if reached := ends & layer.keys():
                path = [min(reached)]
                while path[-1] != source:
                    path.append(before[path[-1]])
                return path[::-1]
        return None

    def best_walk(self, kind: str) -> list[Vector] | None:
        """The circuits of the shortest walk that the log holds for the task of this kind."""
        source, ends = self.task(kind)
        walks = []
        if path := self._edge_path(source, ends):
            pairs = pairwise(self.points(path))
            walks.append([primitive(combine((1, after), (-1, before))) for before, after in pairs])
        listed = self.walks if kind == "circuit" else []
        for line in listed:
            if line["walk"][0] == source and line["walk"][1] in ends:
                walks.append([self.log.vector(step) for step in line["circuits"]])
        return min(walks, key=len, default=None)
