"""The Simplex method and minimum-mean cycle cancelling, from any vertex.

Both may first have to reach a feasible point, by lowering the slacks that the problem forbids.
"""

from fractions import Fraction
from types import MappingProxyType

from ...core.algebra import Number, Vector, dot
from ...core.position import Position
from ...core.syntax import Json, Rejected, fields
from ..gains import Gains
from .run import Run


def _forbidden_slack(position: Position, circuit: Vector) -> Number:
    """By how much the circuit raises the total of the forbidden slacks."""
    return sum(entry for j, entry in circuit.items() if j in position.space.problem.face)


class Simplex(Run):
    """Each step is an edge. It lowers the forbidden slack, or keeps that and lowers the cost."""

    faults = MappingProxyType({"illegal": ("direction",), "wide": ("direction",)})

    def __init__(self, start: Position, stated: Json) -> None:
        super().__init__(start, fields(stated, "the algorithm", ("name",)))

    def objection(self, position: Position, circuit: Vector) -> str | None:
        slack = _forbidden_slack(position, circuit)
        if slack > 0:
            return "it raises the slack that the problem forbids"
        if slack == 0 and (cost := dot(circuit, position.space.problem.cost)) >= 0:
            return f"it does not improve the objective: it gains {-cost}"
        return None

    def check_dual(self, position: Position, circuit: Vector, line: Json) -> None:
        if line.get("face_dim") != 1:  # the walk verifies this field
            raise Rejected("the step is no edge")

    def witnessed(self, position: Position, circuit: Vector, fault: Json) -> str | None:
        space = position.space
        dimension = space.dimension(sorted({*position.free(), *space.levels(circuit)})).value
        return (
            f"it is no edge: it crosses a face of dimension {dimension}" if dimension > 1 else None
        )


class MeanCycle(Run):
    """At a feasible flow, each step keeps it feasible and has the least mean cost."""

    dual_fields = ("dual",)

    def __init__(self, start: Position, stated: Json) -> None:
        super().__init__(start, fields(stated, "the algorithm", ("name",)))
        self._problem = start.space.problem
        self._gains = Gains(start, self._problem.face, self._problem.cost)

    def _mean(self, circuit: Vector) -> Number:
        return Fraction(1, len(circuit)) * dot(circuit, self._problem.cost)

    def objection(self, position: Position, circuit: Vector) -> str | None:
        if not position.on(self._problem.face):
            if _forbidden_slack(position, circuit) < 0:
                return None
            return "the flow is not feasible yet, and it lowers no slack that the problem forbids"
        if not self._problem.face.keys().isdisjoint(circuit):
            return "it leaves the feasible flows"
        if self._mean(circuit) >= 0:
            return f"its mean cost, {self._mean(circuit)}, is not negative"
        return None

    def check_dual(self, position: Position, circuit: Vector, line: Json) -> None:
        if _forbidden_slack(position, circuit) == 0:
            self._gains.potentials.change(line.get("dual", {}))
            self._gains.require_no_greater_mean(-self._mean(circuit))
        elif "dual" in line:
            raise Rejected("a step towards feasibility needs no dual")
        self._gains.potentials.touch(circuit)

    def preference(self, position: Position, circuit: Vector, better: Vector) -> str | None:
        face = self._problem.face
        if not position.on(face) or not face.keys().isdisjoint(better):
            return None
        own, theirs = self._mean(circuit), self._mean(better)
        return (
            f"another cycle has the mean cost {theirs}, and this one {own}"
            if theirs < own
            else None
        )
