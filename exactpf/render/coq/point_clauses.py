"""Clauses about single points, segments and circuits."""

from ...checker.claims.faces import centre
from ...checker.claims.point_faults import POINT_FAULTS
from ...checker.core.algebra import Number, Vector, combine
from ...checker.core.position import Position
from ...checker.core.syntax import Json
from ...formats.log_values import vector_from
from ...report.checked_log import CheckedLog
from .polyhedra import Described, Region
from .terms import form, table, vec


def tabled(point: str) -> str:
    """The evidence that the tests take for a point that is given by its entries."""
    return f"(Proofs.table_alike P {point})"


def short_step(position: Position, direction: Vector) -> Number:
    """A length that stays in P, along a feasible direction."""
    room = position.room(direction)
    return 1 if room is None else room


def across(position: Position, direction: Vector) -> str:
    """A direction that is feasible both ways, scaled so that both ends lie in P."""
    back = combine((-1, direction))
    length = min(short_step(position, direction), short_step(position, back))
    return vec(combine((length, direction)))


def claimed_region(log: CheckedLog, described: Described) -> Region:
    """The face that the claim names, or else P."""
    stated = log.claim.get("face", [])
    return described.region(log.space.face(stated), "F", face_words("The claim's face", stated))


def face_words(role: str, stated: object) -> str:
    """A comment on a face, with the name that the log gives it."""
    return f"{role}, which the log calls {stated}." if isinstance(stated, str) else f"{role}."


def refute_point(
    described: Described, region: Region, name: str, point: Vector, fault: Json
) -> None:
    """The point is no vertex of the region."""
    statement, space = described.statement, described.space
    if fault["type"] == "no-vertex":
        along = across(Position(space, point), vector_from(space, fault["along"]))
        statement.claim(f"{name} lies in P.", f"inside P {name}", f"inside_sound P {tabled(name)}")
        lemma = f"no_vertex_sound P {along} {tabled(name)}"
        statement.claim("It is no vertex.", f"~ vertex P {name}", lemma)
        return
    place = "P" if fault["type"] == "outside" else region.name
    lemma = f"outside_sound {place} {tabled(name)}"
    statement.claim(f"{name} lies outside {place}.", f"~ inside {place} {name}", lemma)


class _Vertices:
    """Points under the names y1, y2 and so on, each defined once."""

    def __init__(self, log: CheckedLog, described: Described) -> None:
        self._statement, self._space = described.statement, described.space
        self.region = claimed_region(log, described)
        self._names: dict[frozenset[tuple[int, Number]], str] = {}
        self._claimed: set[str] = set()

    def name(self, entries: Json) -> str:
        point = vector_from(self._space, entries)
        key = frozenset(point.items())
        if key not in self._names:
            name = f"y{len(self._names) + 1}"
            self._names[key] = self._statement.define_vector(name, "A point.", point)
        return self._names[key]

    def claim_vertex(self, entries: Json) -> str:
        name, face = self.name(entries), self.region.name
        if name not in self._claimed:
            self._claimed.add(name)
            self._statement.expect_elimination(vector_from(self._space, entries))
            lemma = f"vertex_sound P {tabled(name)}"
            self._statement.claim(f"{name} is a vertex.", f"vertex P {name}", lemma)
            if self.region.face:
                lemma = f"inside_sound {face} {tabled(name)}"
                self._statement.claim(f"It lies on {face}.", f"inside {face} {name}", lemma)
        return name

    def claim_edge(self, first: str, last: str) -> None:
        self._statement.expect_elimination({})
        lemma = f"edge_sound P {tabled(first)} {tabled(last)}"
        self._statement.claim(f"{first} and {last} span an edge.", f"edge P {first} {last}", lemma)


def state_faces(log: CheckedLog, described: Described) -> None:
    """The vertices and edges that the log proves, and the one that it refutes."""
    vertices, items = _Vertices(log, described), log.claim["items"]
    for item in items[: log.findings.count]:
        names = [vertices.claim_vertex(point) for point in item["points"]]
        if len(names) == 2:
            vertices.claim_edge(*names)
        described.statement.leave_out("the objectives that single out each vertex or edge")
    if log.witness:
        _refute_item(described, vertices, items[log.findings.count], log.witness)


def _refute_item(described: Described, vertices: _Vertices, item: Json, fault: Json) -> None:
    statement, space = described.statement, described.space
    points = [vector_from(space, point) for point in item["points"]]
    first, last = (vertices.name(item["points"][k]) for k in (0, -1))
    if fault["type"] in POINT_FAULTS:
        name, point = (first, points[0]) if fault["point"] == "first" else (last, points[-1])
        refute_point(described, vertices.region, name, point, fault)
    elif fault["type"] == "rival":
        rival, face = vertices.name(fault["point"]), vertices.region.name
        words = "The objective that is said to be largest just at the item."
        described.define_cost("c", words, vector_from(space, item["objective"]))
        lemma = f"inside_sound {face} {tabled(rival)}"
        statement.claim(f"{rival} lies in {face}.", f"inside {face} {rival}", lemma)
        ends = f"P {first} {last} {rival}"
        words = f"It is not {first}." if first == last else f"It is not between {first} and {last}."
        statement.claim(words, f"~ on_segment {ends}", f"off_segment_sound {ends}")
        formula = f"dot c {first} <= dot c {rival}"
        statement.claim("Yet c is at least as large there.", formula, "at_most_sound _ _")
    else:
        along = vec({})
        if fault["type"] == "no-edge":
            along = across(Position(space, centre(points)), vector_from(space, fault["along"]))
        lemma = f"no_edge_sound P {along} {tabled(first)} {tabled(last)}"
        statement.claim(f"{first} and {last} span no edge.", f"~ edge P {first} {last}", lemma)


def state_graph(log: CheckedLog, described: Described) -> None:
    """The vertices and edges that a skeleton or a distance lists."""
    vertices, statement = _Vertices(log, described), described.statement
    lines = [line for line in log.body() if "vertex" in line]
    names = [vertices.claim_vertex(line["point"]) for line in lines]
    edges = {
        (min(line["vertex"], other), max(line["vertex"], other))
        for line in lines
        for other in line.get("edges", ())
    }
    for first, last in sorted(edges):
        vertices.claim_edge(names[first - 1], names[last - 1])
    statement.leave_out("that no vertex or edge is missing")
    if any(line.get("rays") for line in lines):
        statement.leave_out("the rays")
    if "other_steps" in log.claim:
        statement.leave_out("the number of circuit steps along no edge")
    if log.findings.claim == "distance":
        statement.leave_out("the bounds on the distance, with their circuits and walks")


def state_circuits(log: CheckedLog, described: Described) -> None:
    """Each listed vector is a circuit."""
    statement, space = described.statement, described.space
    vectors = [vector_from(space, line["circuit"]) for line in log.body()]
    for vector in vectors:
        statement.expect_elimination(vector)
    circuits = table((f"vec {form(g)}", f"circuit {k}") for k, g in enumerate(vectors, 1))
    statement.define("gs", "The listed vectors.", circuits, "list vector")
    statement.claim("Each is a circuit.", "Forall (circuit P) gs", "circuits_sound P gs")
    statement.leave_out("that no two circuits are equal or opposite, and their kinds")
    if "face" in log.claim:
        statement.leave_out("that the circuits keep the face")
    if log.claim.get("complete"):
        statement.leave_out("that the list is complete")
    if log.findings.claim == "decomposition":
        statement.leave_out("that the circuits are a sign-compatible sum of the difference")
