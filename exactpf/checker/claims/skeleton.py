"""The claim "skeleton": these are all vertices, edges and rays of a face.

The graph of a pointed polyhedron is connected. So if each listed vertex has only listed edges,
which end at listed vertices, there is no other.
"""

from ..core.budget import Budget
from ..core.findings import Findings
from ..core.position import Position
from ..core.space import Space
from ..core.syntax import Json, Lines, Rejected, expect, fields
from ..graphs.vertices import FaceRows, Graph, Vertex


def check_skeleton(space: Space, claim: Json, lines: Lines, budget: Budget) -> Findings:
    """Every vertex is closed."""
    fields(claim, "the claim", ("type",), ("face", "other_steps"))
    graph = Graph(space, space.face(claim.get("face", [])), budget)
    while "end" not in (line := lines.read()):
        if "edges" not in line:
            raise Rejected("each vertex of a skeleton lists its edges")
        graph.read(line)
    count = len(graph.vertices)
    expect(fields(line, "the last line", ("end",))["end"], count, "the number of vertices")
    if not count:
        raise Rejected("a skeleton has at least one vertex")
    graph.verify()
    ends = sum(len(vertex.neighbours or ()) for vertex in graph.vertices)
    rays = sum(len(vertex.rays) for vertex in graph.vertices)
    if "other_steps" in claim:
        expect(
            claim["other_steps"],
            count_steps(graph.rows, graph.vertices, budget) - ends,
            "the steps along no edge",
        )
    return Findings("certified", count=count, edge_count=ends // 2, ray_count=rays)


def count_steps(rows: FaceRows, vertices: list[Vertex], budget: Budget) -> int:
    """The maximal circuit steps within the face that start at a vertex. Each edge is two."""
    space, count = rows.space, 0
    for vertex in vertices:
        position = Position(space, vertex.point)
        circuits = space.circuits(position.moves(rows.face), budget)
        count += len({frozenset(g.items()) for g in circuits if position.room(g) is not None})
    return count
