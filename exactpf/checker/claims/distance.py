"""The claim "distance": bounds on the least number of edges, or of circuit steps, between vertices.

A *task* is a source with the vertices of which any one will do as its end. The claim is about the
hardest task: a lower bound needs one task, and an upper bound all.
"""

from collections.abc import Iterator

from ..core.algebra import Number, Vector, combine, dot, primitive
from ..core.budget import Budget
from ..core.findings import Bounds, Findings
from ..core.position import Position
from ..core.space import Space
from ..core.syntax import (
    Json,
    Lines,
    Rejected,
    brief,
    expect,
    fields,
    integer_vector,
    sequence,
    vector,
)
from ..graphs.circuit_search import CircuitSearch
from ..graphs.edge_search import edge_layers
from ..graphs.vertices import Graph
from .circuits import CircuitList

Task = tuple[int, frozenset[int]]


def check_distance(space: Space, claim: Json, lines: Lines, budget: Budget) -> Findings:
    """The lines list vertices, then circuits, then walks."""
    fields(claim, "the claim", ("type",), ("face", "from", "to", "monotone", "edge", "circuit"))
    face = space.face(claim.get("face", []))
    graph, circuits = Graph(space, face, budget), CircuitList(space, face)
    line, count = lines.read(), 0
    while "vertex" in line:
        graph.read(line)
        line, count = lines.read(), count + 1
    graph.verify()
    tasks = Tasks(graph, claim, budget)
    while "circuit" in line:
        circuits.read(line)
        line, count = lines.read(), count + 1
    walks: dict[tuple[int, int], int] = {}  # the steps from one vertex to another
    while "walk" in line:
        ends, steps = _read_walk(graph, tasks.cost, line)
        walks[ends] = min(steps, walks.get(ends, steps))
        line, count = lines.read(), count + 1
    expect(fields(line, "the last line", ("end",))["end"], count, "the number of lines")
    found = Findings("certified", count=count)
    for kind in ("edge", "circuit"):
        if kind in claim:
            stated = fields(claim[kind], f"the {kind} distance", ("bounds", "hardest"))
            low, high = found.bounds[kind] = _bounds(stated["bounds"])
            hardest = tasks.read(stated["hardest"])
            if kind == "edge":
                _require_no_shorter_edge_walk(tasks, hardest, low)
            else:
                _require_no_shorter_circuit_walk(tasks, hardest, low, circuits, budget)
            if high is not None:
                _require_walks(tasks, high, walks if kind == "circuit" else {})
            if low != high:
                found.verdict, found.reason = "undecided", "the bounds are proved, but do not meet"
    if not found.bounds:
        raise Rejected("the claim bounds no distance")
    return found


def _bounds(value: object) -> Bounds:
    """null stands for infinity."""
    low, high = sequence(value, "the bounds", 2)
    for bound in (low, high):
        if bound is not None and (type(bound) is not int or bound < 0):
            raise Rejected(f"{brief(bound)} is not a number of steps")
    return low, high


class Tasks:
    """From one vertex or from each; to one vertex, to an optimal one, or to each other."""

    def __init__(self, graph: Graph, claim: Json, budget: Budget) -> None:
        self.graph, self.budget, index = graph, budget, graph.rows.space.index
        self.cost = vector(claim["monotone"], index, "the cost") if "monotone" in claim else None
        self.values: list[Number] | None = None if self.cost is None else graph.values(self.cost)
        self.is_whole = all(vertex.neighbours is not None for vertex in graph.vertices)
        self._source: int | None = None
        self._ends: frozenset[int] | None = None
        if "from" in claim:
            self._source = graph.place_of(vector(claim["from"], index, "the first point"))
        if "to" in claim:
            self._ends = frozenset({graph.place_of(vector(claim["to"], index, "the last point"))})
        elif self.cost is not None:
            self._ends = self._optimal(self.cost)
        if ("from" in claim) != ("to" in claim) and ("to" in claim or self.cost is None):
            raise Rejected("only a monotone claim may name its first point alone")

    def _optimal(self, cost: Vector) -> frozenset[int]:
        vertices, values = self.graph.vertices, self.graph.values(cost)
        if not vertices or not self.is_whole:
            raise Rejected("to know the optimal vertices, the log must list the whole skeleton")
        if any(dot(ray, cost) < 0 for vertex in vertices for ray in vertex.rays):
            raise Rejected("the cost is unbounded, so no vertex is optimal")
        least = min(values)
        return frozenset(place for place, value in enumerate(values) if value == least)

    def read(self, value: object) -> Task:
        """One of the tasks, by its source's number and that of one of its ends."""
        source, end = map(self.graph.place, sequence(value, "the hardest task", 2))
        if self._source not in (None, source) or (self._ends is not None and end not in self._ends):
            raise Rejected("the hardest task is not one that the claim is about")
        return source, self._ends or frozenset({end})

    def by_source(self) -> Iterator[tuple[int, list[frozenset[int]]]]:
        """All tasks."""
        places = range(len(self.graph.vertices))
        if self._source is None and not self.is_whole:
            raise Rejected("an upper bound on a diameter needs the whole skeleton")
        ends = [self._ends] if self._ends else [frozenset({place}) for place in places]
        for source in places if self._source is None else [self._source]:
            yield source, ends

    def layers(self, source: int) -> Iterator[dict[int, int]]:
        """The vertices at each edge distance."""
        return edge_layers(self.graph.vertices, source, self.values, self.budget)


def _require_no_shorter_edge_walk(tasks: Tasks, task: Task, low: int | None) -> None:
    """No end is nearer, and no open vertex is near enough to hide an edge to one."""
    source, ends = task
    for steps, layer in enumerate(tasks.layers(source)):
        if steps == low:
            return
        if not ends.isdisjoint(layer):
            raise Rejected(f"an edge walk has only {steps} steps")
        if steps + 1 != low and any(tasks.graph.vertices[v].neighbours is None for v in layer):
            raise Rejected(f"a vertex at the distance {steps} does not list its edges")


def _require_no_shorter_circuit_walk(
    tasks: Tasks, task: Task, low: int | None, circuits: CircuitList, budget: Budget
) -> None:
    """One step needs no list of circuits: it is the difference of two vertices."""
    space, cost = tasks.graph.rows.space, tasks.cost
    start, *ends = (tasks.graph.vertices[place].point for place in (task[0], *task[1]))
    if low != 0 and start in ends:
        raise Rejected("the walk of no step will do")
    if low == 2:
        for end in ends:
            step = primitive(combine((1, end), (-1, start)))
            if space.is_circuit(step) and (cost is None or dot(step, cost) < 0):
                raise Rejected("one circuit step will do")
    if low is None or low >= 3:
        circuits.require_complete(budget)
        search = CircuitSearch(space, circuits.vectors, cost, budget)
        most = None if low is None else low - 1
        if trail := search.shortest(search.state(start), list(map(search.state, ends)), most):
            raise Rejected(f"a circuit walk has only {len(trail)} steps")


def _require_walks(tasks: Tasks, high: int, walks: dict[tuple[int, int], int]) -> None:
    """Each task has an edge walk, or a listed circuit walk, of at most so many steps."""
    listed: dict[int, set[int]] = {}
    for (source, end), steps in walks.items():
        if steps <= high:
            listed.setdefault(source, set()).add(end)
    for source, wanted in tasks.by_source():
        reached = listed.get(source, set())
        for _, layer in zip(range(high + 1), tasks.layers(source), strict=False):
            reached.update(layer)
        if any(ends.isdisjoint(reached) for ends in wanted):
            raise Rejected(f"no walk of at most {high} steps is shown from vertex {source + 1}")


def _read_walk(graph: Graph, cost: Vector | None, line: Json) -> tuple[tuple[int, int], int]:
    """Maximal circuit steps from one listed vertex to another."""
    fields(line, "a walk", ("walk", "circuits"))
    source, end = map(graph.place, sequence(line["walk"], "a walk's ends", 2))
    space = graph.rows.space
    position = Position(space, graph.vertices[source].point)
    for stated in sequence(line["circuits"], "a walk's circuits"):
        circuit = integer_vector(stated, space.index)
        space.require_circuit(circuit)
        length = position.room(circuit)
        if length is None or not position.allows(circuit, graph.rows.face):
            raise Rejected("the circuit gives no maximal step within the face")
        if cost is not None and dot(circuit, cost) >= 0:
            raise Rejected("the step does not lower the cost")
        position.advance(circuit, length)
    if position.point != graph.vertices[end].point:
        raise Rejected(f"the walk does not end at vertex {end + 1}")
    return (source, end), len(line["circuits"])
