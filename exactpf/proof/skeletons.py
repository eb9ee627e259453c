"""All vertices, edges and rays of a face, proved complete."""

from collections.abc import Iterable

from ..checker.claims.skeleton import count_steps
from ..checker.core.budget import DEFAULT_BUDGET
from ..checker.core.syntax import Json
from ..checker.graphs.vertices import Vertex
from ..formats.load import load
from ..formats.log_values import circuit_json, vector_json
from ..formats.points import read_face
from ..formats.sources import FaceSource, InstanceSource
from ..geometry.circuit_routes import require_pointed
from ..geometry.programs import farkas_witness
from ..geometry.vertex_graph import VertexGraph
from ..model.instance import Polyhedron
from ..model.progress import show_progress, watched_budget
from .certificate import Certificate
from .conclusions import emptiness
from .writer import LogWriter


def skeleton(
    instance: InstanceSource,
    *,
    face: FaceSource = None,
    other_steps: bool = False,
    budget: int = DEFAULT_BUDGET,
) -> Certificate:
    """List all vertices, edges and rays of a pointed polyhedron or of a face, with a proof.

    With ``other_steps`` the log also counts the maximal steps from a vertex that are no edge.

    >>> report = skeleton([[4, 1], [2, 3]], face="lemma-4").report()
    >>> report["vertex_count"], report["edge_count"]
    (7, 17)
    """
    loaded = load(instance)
    space = loaded.space
    if isinstance(loaded, Polyhedron) and (farkas := farkas_witness(loaded.space, {})):
        return emptiness(loaded, farkas, budget)
    require_pointed(space)
    face_name, held = read_face(space, face)
    graph = VertexGraph(space, held, watched_budget(budget))
    graph.add(graph.any_vertex())
    graph.close_all()
    claim: Json = {"type": "skeleton", "face": face_name} if face_name else {"type": "skeleton"}
    if other_steps:
        ends = sum(len(vertex.neighbours or ()) for vertex in graph.vertices)
        claim["other_steps"] = (
            count_steps(graph.rows, graph.vertices, watched_budget(budget)) - ends
        )
    writer = LogWriter(loaded, claim)
    write_vertices(writer, graph.vertices)
    del graph  # the checker builds its own
    return writer.finish(budget)


def write_vertices(writer: LogWriter, vertices: Iterable[Vertex]) -> None:
    """A line for each."""
    space = writer.space
    for number, vertex in enumerate(vertices, 1):
        if number % 1024 == 0:
            show_progress(f"writing vertex {number:,}")
        line: Json = {"vertex": number, "point": vector_json(space, vertex.point)}
        if vertex.neighbours is not None:
            line["edges"] = [place + 1 for place in vertex.neighbours]
            line["rays"] = [circuit_json(space, ray) for ray in vertex.rays]
        writer.add(line)
