"""The Hungarian method (the paper's Algorithm 3).

A person's potential is what was taken off its row, and a task's is minus what was taken off its
column. So an arc's reduced cost is its entry in the current matrix.
"""

from ...core.algebra import Number, Vector, dot
from ...core.position import Position
from ...core.syntax import Json, Rejected, fields
from ..potentials import Potentials
from .run import FlowRun


class Hungarian(FlowRun):
    """Zeros are starred while any can be; then each step is an alternating path of zeros."""

    problems = ("assignment",)
    dual_fields = ("dual",)

    def __init__(self, start: Position, stated: Json) -> None:
        super().__init__(start, fields(stated, "the algorithm", ("name", "dual")))
        space = self.space
        self._potentials = Potentials(start, self.slacks, space.problem.cost)
        self._potentials.change(stated["dual"])
        self._first = list(self._potentials.value)
        self._require_reductions()
        self._entry = {arc: self._potentials.reduced(arc) for arc in range(space.arc_count)}
        self._all_starred = False  # whether lines 5 to 9 are known to be over

    def _require_reductions(self) -> None:
        """Lines 3 and 4. The rows are the smaller side; columns are reduced only in a square."""
        space, side = self.space, 1 if sum(self.space.supply) <= 0 else -1
        left: list[list[Number]] = [[] for _ in space.nodes]  # a line's entries once it is reduced
        for arc in range(space.arc_count):
            row, column = space.ends(arc, side)
            left[row].append(space.problem.cost.get(arc, 0) - side * self._first[row])
            left[column].append(self._potentials.reduced(arc))
        for node, entries in enumerate(left):
            if not entries or (space.supply[node] != side and sum(space.supply) != 0):
                is_right = self._first[node] == 0
            else:
                is_right = not all(entries) and not any(entry < 0 for entry in entries)
            if not is_right:
                raise Rejected(f"the first dual is not the reduction at {space.nodes[node]}")

    def _is_free(self, position: Position, node: int) -> bool:
        slack = self.space.minus(node) if self.space.supply[node] > 0 else self.space.plus(node)
        return position.level[slack] == 1

    def _can_star(self, position: Position, arc: int) -> bool:
        ends = self.space.ends(arc, 1)
        return all(self._is_free(position, end) for end in ends) and self._entry[arc] == 0

    def _zero_to_star(self, position: Position) -> int | None:
        for arc in self._entry:
            if self._can_star(position, arc):
                return arc
        self._all_starred = True  # and it stays so, since no node becomes free again
        return None

    def objection(self, position: Position, circuit: Vector) -> str | None:
        if not self.feeds_a_deficit(circuit):
            return f"{self.route(circuit)} does not lead from a free person to a free task"
        arcs, _ = self.split(circuit)
        if self._all_starred or (list(arcs.values()) == [1] and self._can_star(position, *arcs)):
            return None
        if (arc := self._zero_to_star(position)) is not None:
            return (
                f"after the reductions {self.space.names[arc]} is a zero that can still be starred"
            )
        return None

    def check_dual(self, position: Position, circuit: Vector, line: Json) -> None:
        """Lines 29 to 31 treat all free rows alike, and all free columns."""
        potentials, space = self._potentials, self.space
        if "dual" in line:
            potentials.change(line["dual"])
            shifts: dict[Number, Number] = {}  # by side
            for node in range(space.dummy):
                shift = potentials.value[node] - self._first[node]
                if (
                    self._is_free(position, node)
                    and shifts.setdefault(space.supply[node], shift) != shift
                ):
                    raise Rejected(f"the dual treats {space.nodes[node]} unlike another free line")
        potentials.require_gains_at_most(0)
        for arc in self.split(circuit)[0]:
            if potentials.reduced(arc) != 0:
                raise Rejected(f"{space.names[arc]} is no zero under the dual")
        potentials.touch(circuit)

    def preference(self, position: Position, circuit: Vector, better: Vector) -> str | None:
        own, theirs = dot(circuit, self._entry), dot(better, self._entry)
        if not self.feeds_a_deficit(better) or theirs >= own:
            return None
        return f"after the reductions {self.route(better)} costs {theirs}, and this path {own}"
