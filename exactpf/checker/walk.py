"""The claim "walk": these steps are a circuit walk, with all that is stated about it."""

from .algebra import dot
from .budget import Budget
from .farkas import Farkas
from .findings import Findings
from .outcome import check_outcome
from .pivots import Pivots
from .point_faults import POINT_FAULTS, check_point_fault
from .position import Position
from .rule import Rule
from .space import Face, Space
from .step_faults import StepFault
from .syntax import (
    Json,
    Lines,
    Rejected,
    brief,
    expect,
    fields,
    integer_vector,
    mapping,
    one_of,
    positive,
    vector,
)

_STEP_FIELDS = "step circuit length blocked_by face_dim end_dim"


def check_walk(space: Space, claim: Json, lines: Lines, budget: Budget) -> Findings:
    """Check the start, each step in turn, and the last line."""
    extras = "objective" if "objective" in claim else "rule simplex"
    fields(claim, "the claim", "type start", f"face {extras}")
    start, face = (
        vector(claim["start"], space.index, "the start"),
        space.face(claim.get("face", [])),
    )
    line = lines.read()
    if "start_fault" in line:
        fields(claim, "a claim whose start is refuted", "type start", "face")
        expect(fields(line, "the last line", "end start_fault")["end"], 0, "the number of steps")
        fault = mapping(line["start_fault"], "the fault")
        one_of(fault.get("type"), "a type of fault", POINT_FAULTS)
        return Findings("refuted", f"the start {check_point_fault(space, face, start, fault)}")
    walk = _Walk(Position(space, start), face, claim, budget)
    while "end" not in line:
        lines.step = walk.count + 1
        walk.check_step(line)
        lines.step = None
        line = lines.read()
    return walk.check_end(line)


class _Walk:
    """The walk so far."""

    def __init__(self, start: Position, face: Face, claim: Json, budget: Budget) -> None:
        if start.dimension.value:
            raise Rejected(
                f"the start is no vertex: its face has dimension {start.dimension.value}"
            )
        if not start.on(face):
            raise Rejected("the start is not on the claimed face")
        self.position, self.face = start, face
        self.count, self.kind = 0, "edge"
        self.rule = Rule(start.space, claim["rule"], budget) if "rule" in claim else None
        self.pivots = Pivots(start, self.rule, claim["simplex"]) if "simplex" in claim else None
        self.farkas = Farkas(claim["objective"]) if "objective" in claim else None

    def check_step(self, line: Json) -> None:
        position, space = self.position, self.position.space
        circuit = integer_vector(line.get("circuit"), space.index)
        space.require_circuit(circuit)
        kind = space.kind(circuit)
        rule = self.rule if self.rule and position.on(self.rule.face) else None
        needed = _STEP_FIELDS + " kind" * bool(kind) + " choice" * bool(rule)
        fields(line, "a step", needed + " pivots" * bool(self.pivots), "terms" * bool(self.farkas))
        self.count += 1
        expect(line["step"], self.count, "the step's number")
        expect(line.get("kind"), kind, "the circuit's kind")
        length = positive(line["length"], "a step's length")
        if not self.face.keys().isdisjoint(space.levels(circuit)):
            raise Rejected("the step leaves the claimed face")
        if rule:
            rule.check_step(position, circuit, line["choice"])
        if self.pivots and self.pivots.next_step(position, line["pivots"]) != (circuit, length):
            raise Rejected("the last pivot does not make this step")
        if self.farkas:
            self.farkas.add_step(position, circuit, line.get("terms", {}))
        face_dim, blocking = position.advance(circuit, length)
        if line["blocked_by"] not in blocking:
            found = f"it is blocked by {brief(blocking)}" if blocking else "it is not maximal"
            raise Rejected(f"{brief(line['blocked_by'])} does not block the step: {found}")
        expect(line["face_dim"], face_dim, "the dimension of the step's face")
        expect(line["end_dim"], position.dimension.value, "the dimension of the end point's face")
        if position.dimension.value:
            self.kind = "general"
        elif face_dim > 1 and self.kind == "edge":
            self.kind = "vertex"

    def check_end(self, line: Json) -> Findings:
        found = Findings("certified", count=self.count, walk=self.kind, outcome="open")
        found.point = self.position.point
        if self.farkas:
            fields(line, "the last line", "end walk terms")
            found.verdict = "refuted"
            found.reason = self.farkas.conclude(self.position, line["terms"])
        elif "fault" in line:
            fields(line, "the last line", "end walk fault")
            fault = mapping(line["fault"], "the fault")
            reason = StepFault(self.position, self.face, self.rule, self.pivots, fault).check()
            found.verdict, found.step = "refuted", self.count + 1
            found.reason = f"step {found.step}: {reason}"
        elif "unfinished" in line:
            expect(
                fields(line, "the last line", "end walk unfinished")["unfinished"],
                True,
                "unfinished",
            )
            found.verdict = "undecided"
            found.reason = f"the walk was cut off after {self.count} steps; raise --max-steps"
        else:
            self._conclude(line, found)
        expect(line["end"], self.count, "the number of steps")
        expect(line["walk"], self.kind, "the kind of walk")
        if self.rule:
            if not self.rule.exact:
                raise Rejected("nothing shows that the claim fails below the bound on M")
            found.ruled, found.enumerated = self.rule.steps, self.rule.enumerated
            found.within = self.rule.within or None
        return found

    def _conclude(self, line: Json, found: Findings) -> None:
        required = "end walk" + " basis" * bool(self.pivots)
        fields(line, "the last line", required, "problem" + " stop" * bool(self.rule))
        if self.pivots:
            self.pivots.check_end(self.position, line["basis"])
        if self.rule and "stop" in line:
            found.goal, found.outcome = (
                "objective",
                self.rule.check_stop(self.position, line["stop"]),
            )
            if found.outcome == "optimal" and len(self.rule.costs) == 1:
                found.objective_value = self.rule.sign * dot(
                    self.position.point, self.rule.costs[0]
                )
                found.value = found.objective_value
        if "problem" in line:
            found.goal = "problem"
            found.outcome, found.value = check_outcome(self.position, line["problem"])
