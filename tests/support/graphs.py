"""Skeletons and distances by brute force, from the definitions."""

from functools import cache
from math import inf

from .reference import along, coprime, dot


class Walks:
    """The maximal steps within a face. With a cost, only those that lower it."""

    def __init__(self, model, face=(), cost=None):
        self.model, self.face, self.cost = model, face, cost
        assert model.nullity(model.B) == 0
        self.vertices = model.vertices(face)
        self.after = {"edge": cache(self._neighbours), "circuit": cache(self._step_ends)}

    def _neighbours(self, vertex):
        return {
            other
            for other in self.vertices
            if self._improves(along(other, -1, vertex)) and self.model.is_edge(vertex, other)
        }

    def _step_ends(self, point):
        steps = ((self.model.longest(point, g), g) for g in self.model.circuits(self.face))
        return {along(point, length, g) for length, g in steps if length and self._improves(g)}

    def _improves(self, direction):
        return self.cost is None or dot(self.cost, direction) < 0

    def rays(self, vertex):
        return {
            g
            for g in self.model.circuits(self.face)
            if self.model.longest(vertex, g) is None
            and self.model.dimension(along(vertex, 1, g)) == 1
        }

    def optimal(self):
        assert not any(self._improves(ray) for v in self.vertices for ray in self.rays(v))
        least = min(dot(self.cost, vertex) for vertex in self.vertices)
        return {vertex for vertex in self.vertices if dot(self.cost, vertex) == least}

    def fewest(self, kind, source, ends, most=inf):
        """The distance, or infinity if it is above the limit."""
        layer, seen, steps = {source}, {source}, 0
        while layer and steps <= most:
            if layer & ends:
                return steps
            if steps == most:
                break
            layer = {point for before in layer for point in self.after[kind](before)} - seen
            seen, steps = seen | layer, steps + 1
        return inf


def _listed_vertices(model, face, body):
    walks, lines = Walks(model, face), [line for line in body if "vertex" in line]
    points = [model.vector(line["point"]) for line in lines]
    assert len(set(points)) == len(points) and set(points) <= walks.vertices
    for number, (point, line) in enumerate(zip(points, lines, strict=True), 1):
        assert line["vertex"] == number
        if "edges" in line:
            assert min(line["edges"], default=1) >= 1
            neighbours = [points[k - 1] for k in line["edges"]]
            assert sorted(neighbours) == sorted(walks.after["edge"](point))
            rays = [coprime(model.vector(ray)) for ray in line["rays"]]
            assert sorted(rays) == sorted(walks.rays(point))
    return walks, points


def assert_skeleton(model, claim, body, last):
    walks, points = _listed_vertices(model, model.face(claim.get("face", [])), body)
    assert set(points) == walks.vertices and all("edges" in line for line in body)
    if "other_steps" in claim:
        others = (walks.after["circuit"](v) - walks.after["edge"](v) for v in points)
        assert claim["other_steps"] == sum(map(len, others))


def assert_distance(model, claim, body, last):
    face = model.face(claim.get("face", []))
    _, points = _listed_vertices(model, face, body)
    walks = Walks(model, face, model.vector(claim["monotone"]) if "monotone" in claim else None)
    sources = [model.vector(claim["from"])] if "from" in claim else walks.vertices
    if "to" in claim:
        targets = [{model.vector(claim["to"])}]
    else:
        targets = [walks.optimal()] if "monotone" in claim else [{v} for v in walks.vertices]
    assert walks.vertices.issuperset(sources) and walks.vertices.issuperset(set().union(*targets))
    for kind in claim.keys() & {"edge", "circuit"}:
        low, high = (inf if bound is None else bound for bound in claim[kind]["bounds"])
        source, end = (points[k - 1] for k in claim[kind]["hardest"])
        (ends,) = [ends for ends in targets if end in ends]
        assert source in sources and walks.fewest(kind, source, ends, low - 1) == inf
        if high != inf:
            assert all(walks.fewest(kind, s, e, high) <= high for s in sources for e in targets)
