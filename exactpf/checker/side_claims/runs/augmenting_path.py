"""Generic and shortest augmenting path (the paper's Algorithm 2)."""

from ...core.algebra import Vector
from ...core.position import Position
from ...core.syntax import Json, Rejected, fields
from ..potentials import Potentials
from .run import FlowRun


class AugmentingPath(FlowRun):
    """Each step is a path from the source to the sink."""

    problems = ("max-flow",)

    def __init__(self, start: Position, stated: Json) -> None:
        super().__init__(start, fields(stated, "the algorithm", ("name",)))

    def objection(self, position: Position, circuit: Vector) -> str | None:
        source, sink = self.space.terminals
        if self.split(circuit)[1] != {self.space.plus(source): 1, self.space.minus(sink): 1}:
            return f"{self.route(circuit)} does not send new flow from the source to the sink"
        return None


class ShortestAugmentingPath(AugmentingPath):
    """Distance labels fall by at most 1 along each open arc, and by 1 along each of the path's."""

    dual_fields = ("dual",)

    def __init__(self, start: Position, stated: Json) -> None:
        super().__init__(start, stated)
        self._labels = Potentials(start, self.slacks, {})

    def check_dual(self, position: Position, circuit: Vector, line: Json) -> None:
        self._labels.change(line.get("dual", {}))
        self._labels.require_gains_at_most(1)
        source, sink = (self._labels.value[node] for node in self.space.terminals)
        if source - sink != len(circuit) - 2:
            raise Rejected(f"the labels allow a path of {source - sink} arcs")
        self._labels.touch(circuit)

    def preference(self, position: Position, circuit: Vector, better: Vector) -> str | None:
        if self.objection(position, better) or len(better) >= len(circuit):
            return None
        arcs = "1 arc" if len(better) == 3 else f"{len(better) - 2} arcs"
        return f"{self.route(better)} has {arcs}, and this path {len(circuit) - 2}"
