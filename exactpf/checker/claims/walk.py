"""The claim "walk": these steps are a circuit walk, with all that is stated about it."""

from ..core.algebra import Vector
from ..core.budget import Budget
from ..core.findings import Findings
from ..core.position import Position
from ..core.space import Face, Space
from ..core.syntax import (
    Json,
    Lines,
    Rejected,
    brief,
    expect,
    fields,
    mapping,
    one_of,
    positive,
    sequence,
    vector,
)
from ..side_claims.catalogue import SIDE_FIELDS, read_side_claims
from .circuits import stated_circuit
from .outcome import check_outcome
from .point_faults import POINT_FAULTS, check_point_fault
from .side_claim import Fields, SideClaim
from .step_faults import StepFaults

RELAXATIONS = ("length", "start")
_STEP_FIELDS = ("step", "length", "face_dim", "end_dim")


def check_walk(
    space: Space, claim: Json, lines: Lines, budget: Budget, *watchers: SideClaim
) -> Findings:
    """Check the start, each step in turn, and the last line. A claim about this walk may watch."""
    fields(claim, "the claim", ("type", "start"), ("face", "relax", *SIDE_FIELDS))
    start = space.read_vector(claim["start"], "the start")
    face = space.face(claim.get("face", []))
    relax = _read_relax(space, claim) if "relax" in claim else []
    line = lines.read()
    if "start_fault" in line:
        fields(claim, "a claim whose start is refuted", ("type", "start"), ("face", "relax"))
        return _refute_start(space, face, start, relax, line)
    walk = _Walk(Position(space, start), face, relax, claim, budget)
    walk.side_claims += watchers
    while "end" not in line:
        lines.step = walk.count + 1
        walk.check_step(line)
        lines.step = None
        line = lines.read()
    return walk.check_end(line)


def _read_relax(space: Space, claim: Json) -> list[str]:
    """The demands on a circuit walk that the claim drops."""
    relax = [one_of(v, "a relaxation", RELAXATIONS) for v in sequence(claim["relax"], "relax")]
    if not relax or len(set(relax)) < len(relax):
        raise Rejected("relax names length, start or both, each once")
    # A rule's proofs hold at any point. The other side claims may rest on a vertex as the start.
    allowed = ("rule",) if relax == ["start"] else ()
    for name in SIDE_FIELDS:
        if name in claim and name not in allowed:
            raise Rejected(f"a walk with this relax cannot claim {name!r}")
    if "start" in relax and space.dimension([]).value:  # otherwise the start shows this
        raise Rejected("the polyhedron is not pointed")
    return relax


def _refute_start(
    space: Space, face: Face, start: Vector, relax: list[str], line: Json
) -> Findings:
    fields(line, "the last line", ("end", "start_fault"))
    expect(line["end"], 0, "the number of steps")
    fault = mapping(line["start_fault"], "the fault")
    one_of(fault.get("type"), "a type of fault", POINT_FAULTS)
    if fault["type"] == "no-vertex" and "start" in relax:
        raise Rejected("the claim allows a start that is no vertex")
    reason = f"the start {check_point_fault(space, face, start, fault)}"
    return Findings("refuted", reason, relax=relax or None)


def _require_fields(line: Json, what: str, owned: list[Fields]) -> None:
    required, optional = owned[0]
    for more in owned[1:]:
        required, optional = required + more.required, optional + more.optional
    fields(line, what, required, optional)


class _Walk:
    """The walk so far."""

    def __init__(
        self, start: Position, face: Face, relax: list[str], claim: Json, budget: Budget
    ) -> None:
        dimension = start.dimension.value
        if dimension and "start" not in relax:
            raise Rejected(f"the start is no vertex: its face has dimension {dimension}")
        if not start.on(face):
            raise Rejected("the start is not on the claimed face")
        self.position, self.face, self.relax = start, face, relax
        self.count, self.kind = 0, "general" if dimension else "edge"
        self.side_claims = read_side_claims(claim, start, budget)

    def check_step(self, line: Json) -> None:
        position, space = self.position, self.position.space
        circuit, circuit_fields = stated_circuit(space, line)
        owned = [side.step_fields(position) for side in self.side_claims]
        maximal = "blocked_by" in line or "length" not in self.relax
        own = _STEP_FIELDS + circuit_fields + (("blocked_by",) if maximal else ())
        _require_fields(line, "a step", [Fields(own), *owned])
        self.count += 1
        expect(line["step"], self.count, "the step's number")
        length = positive(line["length"], "a step's length", space.read)
        if not self.face.keys().isdisjoint(space.levels(circuit)):
            raise Rejected("the step leaves the claimed face")
        for side in self.side_claims:
            side.check_step(position, circuit, length, line)
        face_dim, blocking = position.advance(circuit, length)
        if blocking and not maximal:
            raise Rejected(f"the step lacks blocked_by, but it is blocked by {brief(blocking)}")
        if maximal and line["blocked_by"] not in blocking:
            found = f"it is blocked by {brief(blocking)}" if blocking else "it is not maximal"
            raise Rejected(f"{brief(line['blocked_by'])} does not block the step: {found}")
        expect(line["face_dim"], face_dim, "the dimension of the step's face")
        expect(line["end_dim"], position.dimension.value, "the dimension of the end point's face")
        if position.dimension.value:
            self.kind = "general"
        elif face_dim > 1 and self.kind == "edge":
            self.kind = "vertex"

    def check_end(self, line: Json) -> Findings:
        if "fault" in line:
            own = Fields(("end", "walk", "fault"))
        elif "unfinished" in line:
            own = Fields(("end", "walk", "unfinished"))
        else:
            own = Fields(("end", "walk"), ("problem",))
        concludes = "fault" not in line and "unfinished" not in line
        owned = [side.end_fields(concludes) for side in self.side_claims]
        _require_fields(line, "the last line", [own, *owned])
        expect(line["end"], self.count, "the number of steps")
        expect(line["walk"], self.kind, "the kind of walk")
        found = Findings("certified", count=self.count, walk=self.kind, outcome="open")
        found.point, found.relax = dict(self.position.point), self.relax or None
        if "fault" in line:
            found.verdict, found.step = "refuted", self.count + 1
            found.reason = f"step {found.step}: {self._refute(mapping(line['fault'], 'the fault'))}"
        if "unfinished" in line:
            expect(line["unfinished"], True, "unfinished")
            found.verdict = "undecided"
            steps = "1 step" if self.count == 1 else f"{self.count} steps"
            found.reason = f"the walk was cut off after {steps}"
        for side in self.side_claims:
            side.check_end(self.position, line, found)
        if "problem" in line:
            found.goal = "problem"
            found.outcome, found.value = check_outcome(self.position, line["problem"])
        return found

    def _refute(self, fault: Json) -> str:
        """The claim that owns the fault's type verifies it."""
        claims = [StepFaults(self.face), *self.side_claims]
        owners = {kind: claim for claim in claims for kind in claim.faults}
        kind = one_of(fault.get("type"), "a type of fault for this claim", owners)
        if kind in ("short", "endless") and "length" in self.relax:
            raise Rejected("the claim allows a step that is not maximal")
        fields(fault, "the fault", ("type", *owners[kind].faults[kind]))
        direction = vector(fault.get("direction", {}), self.position.space.index, "the direction")
        return owners[kind].refute(self.position, direction, fault)
