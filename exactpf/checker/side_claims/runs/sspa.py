"""Successive shortest path (the paper's Algorithm 1), after any cancelling of negative cycles."""

from ...core.algebra import Vector, dot
from ...core.position import Position
from ...core.syntax import Json, Rejected, fields
from ..potentials import Potentials
from .run import FlowRun


class SuccessiveShortestPath(FlowRun):
    """Potentials give no open arc a negative reduced cost, and the path the reduced cost 0."""

    problems = ("min-cost", "assignment")
    dual_fields = ("dual",)

    def __init__(self, start: Position, stated: Json) -> None:
        super().__init__(start, fields(stated, "the algorithm", ("name",)))
        self._cost = self.space.problem.cost
        self._potentials = Potentials(start, self.slacks, self._cost)

    def objection(self, position: Position, circuit: Vector) -> str | None:
        if self.space.kind(circuit) == "cycle":
            if dot(circuit, self._cost) >= 0:
                return f"the cycle {self.route(circuit)} does not lower the cost"
        elif not self.feeds_a_deficit(circuit):
            return f"{self.route(circuit)} does not lead from an excess to a deficit"
        return None

    def check_dual(self, position: Position, circuit: Vector, line: Json) -> None:
        potentials = self._potentials
        if self.space.kind(circuit) == "cycle":
            if "dual" in line:
                raise Rejected("a negative cycle needs no dual")
            self.beyond += 1
        else:
            potentials.change(line.get("dual", {}))
            potentials.require_gains_at_most(0)
            arcs, _ = self.split(circuit)
            if (spare := sum(entry * potentials.reduced(arc) for arc, entry in arcs.items())) != 0:
                raise Rejected(f"the potentials allow a path that is cheaper by {spare}")
        potentials.touch(circuit)

    def preference(self, position: Position, circuit: Vector, better: Vector) -> str | None:
        own, theirs = dot(circuit, self._cost), dot(better, self._cost)
        if self.space.kind(circuit) == "cycle":
            return None
        if self.space.kind(better) == "cycle" and theirs < 0:
            return f"the cycle {self.route(better)} costs {theirs}, so no path is shortest"
        if self.split(better)[1] == self.split(circuit)[1] and theirs < own:
            return f"{self.route(better)} costs {theirs}, and this path {own}"
        return None
