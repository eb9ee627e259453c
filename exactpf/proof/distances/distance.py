"""From a question about distances to its log."""

from dataclasses import replace

from ...checker.core.algebra import Vector, combine, dot
from ...checker.core.budget import DEFAULT_BUDGET, BudgetExceeded
from ...checker.core.instance import SIGNS
from ...checker.core.syntax import Json
from ...formats.document import PlacedValue
from ...formats.load import load
from ...formats.log_values import circuit_json, vector_json
from ...formats.points import FaceName, read_face, read_given_points, read_objective
from ...formats.sources import FaceSource, InstanceSource, VectorSource
from ...geometry.circuit_routes import require_pointed
from ...geometry.vertex_graph import VertexGraph
from ...model.errors import InputError
from ...model.instance import Instance
from ...model.options import KINDS_OF_DISTANCE
from ...model.progress import headed, watched_budget
from ...model.text import bounds_in_words
from ..certificate import Certificate, log_of
from ..faults import refute_start
from ..skeletons import write_vertices
from ..step_proofs import walk_claim
from ..writer import LogWriter, WalkWriter
from .circuit_bounds import CircuitSurvey
from .edge_bounds import Bounded, EdgeSurvey
from .result import Distance


def distance(
    instance: InstanceSource,
    start: VectorSource = None,
    end: VectorSource = None,
    *,
    face: FaceSource = None,
    budget: int = DEFAULT_BUDGET,
    only: str | None = None,
    monotone: bool = False,
    objective: VectorSource = None,
) -> Distance:
    """The distances from one vertex to another, or without them the two diameters.

    If ``monotone``, every step improves the objective. Then a walk without a given end goes to an
    optimal vertex, and the diameter is the longest such distance.

    >>> from exactpf import polyhedron
    >>> square = polyhedron(B=[[1, 0], [0, 1], [-1, 0], [0, -1]], d=[1, 1, 0, 0])
    >>> found = distance(square)
    >>> found.circuit, found.edge
    (2, 2)
    """
    loaded = load(instance)
    space = loaded.space
    require_pointed(space)
    if only is not None:
        PlacedValue(only, ("only",)).choice(KINDS_OF_DISTANCE)
    face_name, held = read_face(space, face)
    cost = _cost(loaded, monotone, objective)
    points = _points(loaded, face_name, start, end, cost)
    graph = VertexGraph(space, held, edge_budget := watched_budget(budget))
    places = [graph.add(point) for point in points or [graph.any_vertex()]]
    edges = EdgeSurvey(graph, cost, edge_budget)
    if len(points) == 2:
        by_edges = edges.between(*places)
    elif cost is not None:
        try:
            by_edges = edges.to_an_optimum(places[0] if points else None)
        except BudgetExceeded as error:  # a log needs the whole skeleton to state any bound
            return Distance(not points, None, None, None, None, str(error), None, monotone)
    else:
        by_edges = edges.diameter()
    claim: Json = {"type": "distance", "face": face_name} if face_name else {"type": "distance"}
    claim |= {key: vector_json(space, v) for key, v in zip(("from", "to"), points, strict=False)}
    if cost is not None:
        claim["monotone"] = vector_json(space, cost)
    found = {} if only == "circuit" else {"edge": by_edges}
    survey = CircuitSurvey(edges, budget)
    if only != "edge":
        with headed(f"edges: {bounds_in_words((by_edges.low, by_edges.high))}"):
            found["circuit"] = survey.bounds(by_edges, is_diameter=not points)
    proof = _write(loaded, claim, graph, found, survey.circuits, budget)
    for low, hardest in reversed(survey.lower_bounds):
        if proof.verdict != "undecided" or log_of(proof).valid:
            break
        if low != found["circuit"].low:
            # The checker cannot repeat the search within its budget, so claim a shorter one.
            reason = proof.reason
            found["circuit"] = replace(found["circuit"], low=low, hardest=hardest, reason=reason)
            proof = _write(loaded, claim, graph, found, survey.circuits, budget)
    walks = {kind: _walk(loaded, face_name, graph, known) for kind, known in found.items()}
    proved = log_of(proof).findings.bounds
    reasons = [known.reason for known in found.values() if known.reason]
    reason = None if proof else reasons[0] if reasons and log_of(proof).valid else proof.reason
    return Distance(
        not points,
        proved.get("circuit"),
        proved.get("edge"),
        walks.get("circuit"),
        walks.get("edge"),
        reason,
        proof,
        monotone,
    )


def _cost(instance: Instance, monotone: bool, objective: VectorSource) -> Vector | None:
    if not monotone:
        if objective is not None:
            raise InputError("--objective is for --monotone")
        return None
    cost = instance.space.problem.cost
    if objective is not None:
        sense, vector = read_objective(instance.space, objective)
        cost = combine((SIGNS[sense], vector))
    if not cost:
        raise InputError("a monotone walk needs an objective that is not zero; give --objective")
    return cost


def _points(
    instance: Instance, face: FaceName, start: VectorSource, end: VectorSource, cost: Vector | None
) -> list[Vector]:
    if (start is None and end is not None) or (start is not None and end is None and cost is None):
        raise InputError("give two vertices for a distance, or none for the diameters")
    points = read_given_points(
        instance.space, [given for given in (start, end) if given is not None]
    )
    for place, point in zip(("first", "second"), points, strict=False):
        if (fault := refute_start(instance, point, face, DEFAULT_BUDGET)) is not None:
            raise InputError(str(fault.reason).replace("the start", f"the {place} point", 1))
    are_two = len(points) == 2 and points[0] != points[1]
    if cost is not None and are_two and dot(cost, points[1]) >= dot(cost, points[0]):
        raise InputError("no monotone walk exists: the second point is no better than the first")
    return points


def _write(
    instance: Instance,
    claim: Json,
    graph: VertexGraph,
    found: dict[str, Bounded],
    circuits: list[Vector],
    budget: int,
) -> Certificate:
    """The list of circuits goes in only if the lower bound rests on it."""
    for kind, known in found.items():
        hardest = [known.hardest.source + 1, min(known.hardest.ends) + 1]
        claim = claim | {kind: {"bounds": [known.low, known.high], "hardest": hardest}}
    writer = LogWriter(instance, claim)
    write_vertices(writer, graph.vertices)
    if known_by_circuits := found.get("circuit"):
        for circuit in circuits if known_by_circuits.low not in (0, 1, 2) else ():
            writer.add(writer.circuit_fields(circuit))
        for (source, end), walk in known_by_circuits.walks.items():
            steps = [circuit_json(instance.space, circuit) for circuit in walk]
            writer.add({"walk": [source + 1, end + 1], "circuits": steps})
    return writer.finish(max(budget, DEFAULT_BUDGET))


def _walk(
    instance: Instance, face: FaceName, graph: VertexGraph, known: Bounded
) -> Certificate | None:
    if known.circuits is None:
        return None
    start = graph.vertices[known.hardest.source].point
    writer = WalkWriter(instance, start, walk_claim(instance, start, face))
    for circuit in known.circuits:
        writer.step(circuit, writer.position.room(circuit) or 0)
    return writer.finish(DEFAULT_BUDGET)
