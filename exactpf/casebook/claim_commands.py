"""What a claim in a case file can ask for."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ..checker.core.algebra import Number, Vector, combine, dot
from ..checker.core.budget import DEFAULT_BUDGET, BudgetExceeded
from ..checker.core.syntax import Json
from ..explore.objectives import objective
from ..formats.document import PlacedValue
from ..formats.log_values import vector_json
from ..formats.points import read_face, read_points
from ..formats.sources import FaceSource
from ..geometry.vertex_graph import VertexGraph
from ..model.errors import InputError
from ..model.instance import Instance, Network
from ..model.progress import watched_budget
from ..model.steps import first_vertex
from ..proof.augmentation import augment
from ..proof.certificate import Certificate, log_of
from ..proof.circuit_lists import certify_circuits, circuit_vectors
from ..proof.distances.distance import distance
from ..proof.families.cases import prove
from ..proof.families.regions import region
from ..proof.given_walks import certify
from ..proof.replication import replicate
from ..proof.runs import run
from ..proof.skeletons import skeleton
from ..proof.vertices_and_edges import adjacent, faces_claim, vertex
from ..proof.writer import LogWriter

Counted = tuple[Certificate, Json]  # with the figures that exhaustive search found
_WORDS = ("algorithm", "rule", "ties", "big_m", "method", "property", "only", "pivot")


def _by_log_alone(function: Callable[..., Certificate]) -> Callable[..., Counted]:
    return lambda instance, **options: (function(instance, **options), {})


def _prove(instance: Instance, **options: Any) -> Counted:
    return prove(instance, options.pop("property"), **options), {}


def _vertex(
    instance: Instance, point: PlacedValue, face: FaceSource = None, **choices: Any
) -> Counted:
    """The point "end" is where the run ends."""
    given = run(instance, **choices).point if point.value == "end" else point
    return vertex(instance, given, face=face), {}


def _adjacent(instance: Instance, points: PlacedValue, face: FaceSource = None) -> Counted:
    return adjacent(instance, *_two(points), face=face), {}


def _two(points: PlacedValue) -> tuple[PlacedValue, PlacedValue]:
    if len(listed := points.elements()) != 2:
        points.fail("expected two points")
    return listed[0], listed[1]


def _objective(instance: Instance, rule: str, **choices: Any) -> Counted:
    return objective(run(instance, **choices), rule), {}


def _circuits(instance: Instance, method: str | None = None, face: FaceSource = None) -> Counted:
    """Without a method, both routes must give the same set: Theorem 2.1 on this instance."""

    def by(route: str | None) -> list[Vector]:
        return list(circuit_vectors(instance, route, None, face, None, DEFAULT_BUDGET))

    def signed(listed: list[Vector]) -> set[frozenset[tuple[int, Number]]]:
        return {frozenset(combine((sign, g)).items()) for g in listed for sign in (1, -1)}

    found = by(method)
    if method is None and isinstance(instance, Network) and signed(found) != signed(by("kernel")):
        raise InputError("the cycles and the kernel give different circuits")
    return certify_circuits(instance, found, read_face(instance.space, face)[0], complete=True), {}


def _skeleton(instance: Instance, face: FaceSource = None) -> Counted:
    return skeleton(instance, face=face, other_steps=True), {}


def _distance(instance: Instance, points: PlacedValue | None = None, **options: Any) -> Counted:
    if "monotone" in options:
        options["monotone"] = options["monotone"].value is True
    found = distance(instance, *(() if points is None else _two(points)), **options)
    if found.proof is None or not log_of(found.proof).valid:
        raise BudgetExceeded(str(found.reason))
    return found.proof, {}


def _printed_objective(instance: Instance, points: PlacedValue) -> Counted:
    """The objective that the proof of Theorem 3.3 gives for two matchings of one size."""
    if not isinstance(instance, Network) or instance.type != "assignment":
        raise InputError("this objective is for assignments")
    space = instance.space
    graph = VertexGraph(space, space.named_face("lemma-4"), watched_budget(DEFAULT_BUDGET))
    graph.add(first_vertex(space))
    graph.close_all()
    vertices = [vertex.point for vertex in graph.vertices]
    edges = [
        (vertices[a], vertices[b]) for a in range(len(vertices)) for b in graph.close(a) if a < b
    ]

    def printed(ends: list[Vector]) -> Vector:
        return {j: 1 if j in ends[0] or j in ends[1] else -1 for j in range(space.arc_count)}

    def rival(ends: list[Vector]) -> Vector | None:
        weights = printed(ends)
        return next(
            (v for v in vertices if v not in ends and dot(v, weights) >= dot(ends[0], weights)),
            None,
        )

    ends = read_points(space, _two(points))
    if (other := rival(ends)) is None:
        raise InputError("the objective singles out this pair")
    claim = faces_claim(space, ends, "lemma-4")
    claim["items"][0]["objective"] = vector_json(space, printed(ends))
    fault = {"type": "rival", "point": vector_json(space, other)}
    failures = sum(len(a) == len(b) and rival([a, b]) is not None for a, b in edges)
    return LogWriter(instance, claim).finish(DEFAULT_BUDGET, fault=fault), {"failures": failures}


# For each command: its required fields, its optional ones, and its function.
COMMANDS: dict[str, tuple[tuple[str, ...], tuple[str, ...], Callable[..., Counted]]] = {
    "run": ((), ("algorithm", "script", "start", "pivot"), _by_log_alone(run)),
    "replicate": ((), ("algorithm", "script", "big_m", "rule", "ties"), _by_log_alone(replicate)),
    "region": ((), ("algorithm", "script", "walk"), _by_log_alone(region)),
    "prove": (("property",), ("algorithm", "script", "big_m"), _prove),
    "augment": (("rule",), ("objective", "start", "face"), _by_log_alone(augment)),
    "certify": (("walk",), ("face", "algorithm"), _by_log_alone(certify)),
    "vertex": (("point",), ("face", "algorithm", "script"), _vertex),
    "adjacent": (("points",), ("face",), _adjacent),
    "objective": (("rule",), ("algorithm", "script"), _objective),
    "circuits": ((), ("method", "face"), _circuits),
    "skeleton": ((), ("face",), _skeleton),
    "distance": ((), ("points", "face", "only", "monotone", "objective"), _distance),
    "printed-objective": (("points",), (), _printed_objective),
}


def _argument(key: str, member: PlacedValue) -> str | PlacedValue:
    """A word goes as text; anything else keeps its place, for the errors."""
    is_word = key in _WORDS or (key == "face" and isinstance(member.value, str))
    return member.name() if is_word else member


def carry_out(instance: Instance, statement: str, members: dict[str, PlacedValue]) -> Counted:
    """The proof that a claim asks for. Its statement becomes the log's title."""
    required, optional, function = COMMANDS[members["command"].name()]
    options = {
        key: _argument(key, member) for key, member in members.items() if key in required + optional
    }
    note = {**instance.note, "title": statement}
    family = instance.family and replace(
        instance.family, template=replace(instance.family.template, note=note)
    )
    return function(replace(instance, note=note, family=family), **options)
