"""The claim that a walk is a run of the primal Simplex with the largest-coefficient rule.

The linear program is the rule's face of a network without the upper bounds, so
every variable outside the basis is at its lower bound (Corollary 4).
"""

from types import MappingProxyType

from ..claims.side_claim import Fields, SideClaim
from ..core.algebra import Number, Vector, primitive
from ..core.findings import Findings
from ..core.network import as_network
from ..core.position import Position
from ..core.syntax import Json, Rejected, expect, fields, integer_vector, one_of, sequence
from .rule import Rule


class Pivots(SideClaim):
    """The current basis. Each pivot brings its potentials and its cycle as hints."""

    faults = MappingProxyType({"other-pivot": ("direction", "pivots")})

    def __init__(self, start: Position, rule: Rule | None, value: object) -> None:
        stated = fields(value, "the simplex claim", ("basis", "ties"))
        space = as_network(start.space, "a claim of pivots")
        if rule is None or len(rule.costs) != 1:
            raise Rejected("pivots need a rule with one objective")
        self._space, self._cost, self._face = space, rule.costs[0], rule.face
        self._lowest = one_of(stated["ties"], "a tie-break", ("any", "lowest-index")) != "any"
        names = sequence(stated["basis"], "the basis", space.dummy)
        basis = [self._variable(name) for name in names]
        if space.dimension(basis).value:
            raise Rejected("the columns of the basis are dependent")
        self._basis = set(basis)
        if not start.on(self._face) or not self._basis.isdisjoint(self._face):
            raise Rejected("the start and the basis must lie within the rule's face")
        for j, value in enumerate(start.level):
            if j not in self._basis and value != space.lower[j]:
                raise Rejected(f"{space.names[j]} is neither basic nor at its lower bound")

    def _variable(self, name: object) -> int:
        return self._space.index[one_of(name, "a variable", self._space.index)]

    def _prices(self, potentials: object) -> dict[int, Number]:
        """The negative reduced costs. Zero on the basis fixes the potentials."""
        reduced, _ = self._space.reduce(self._cost, potentials)
        if any(reduced[j] for j in self._basis):
            raise Rejected("the potentials give a basic variable a nonzero reduced cost")
        return {j: r for j, r in enumerate(reduced) if r < 0 and j not in self._face}

    def _pivot(self, position: Position, value: object) -> tuple[Vector, Number]:
        """Check one pivot and change the basis; return its cycle and step length."""
        pivot: Json = fields(value, "a pivot", ("enter", "leave", "circuit", "potentials"))
        entering, leaving = self._variable(pivot["enter"]), self._variable(pivot["leave"])
        self._require_least(self._prices(pivot["potentials"]), entering, "enter")
        circuit = integer_vector(pivot["circuit"], self._space.index)
        self._space.require_circuit(circuit)
        if circuit.get(entering) != 1 or circuit.keys() - self._basis != {entering}:
            raise Rejected("the pivot's circuit is not the entering variable's cycle in the basis")
        lower = self._space.lower
        ratios = {j: position.level[j] - lower[j] for j, entry in circuit.items() if entry < 0}
        self._require_least(ratios, leaving, "leave")
        self._basis ^= {entering, leaving}
        return circuit, ratios[leaving]

    def _require_least(self, values: dict[int, Number], chosen: int, verb: str) -> None:
        least = min(values.values(), default=None)
        tied = sorted(j for j, value in values.items() if value == least)
        if chosen not in (tied[:1] if self._lowest else tied):
            raise Rejected(f"the Simplex rule does not let {self._space.names[chosen]} {verb}")

    def _degenerate(self, position: Position, pivots: list[object]) -> None:
        for pivot in pivots:
            expect(str(self._pivot(position, pivot)[1]), "0", "the length of a degenerate pivot")

    def _next_step(self, position: Position, value: object) -> tuple[Vector, Number]:
        """Degenerate pivots and then one more, whose cycle and length are returned."""
        pivots = sequence(value, "the pivots")
        if not pivots:
            raise Rejected("a step needs a pivot")
        self._degenerate(position, pivots[:-1])
        return self._pivot(position, pivots[-1])

    def step_fields(self, position: Position) -> Fields:
        return Fields(("pivots",))

    def check_step(self, position: Position, circuit: Vector, length: Number, line: Json) -> None:
        if self._next_step(position, line["pivots"]) != (circuit, length):
            raise Rejected("the last pivot does not make this step")

    def refute(self, position: Position, direction: Vector, fault: Json) -> str:
        if not self._lowest:
            raise Rejected("only lowest-index ties leave the Simplex no choice")
        circuit, length = self._next_step(position, fault["pivots"])
        if length == 0 or circuit == primitive(direction):
            raise Rejected("the pivots do not lead to another step")
        return "the Simplex with lowest-index ties takes another edge"

    def end_fields(self, concludes: bool) -> Fields:
        return Fields(("basis",)) if concludes else Fields()

    def check_end(self, position: Position, line: Json, found: Findings) -> None:
        """Degenerate pivots lead to a basis in which no variable may enter."""
        if "basis" not in line:
            return
        stated = fields(line["basis"], "the last basis", ("pivots", "potentials"))
        self._degenerate(position, sequence(stated["pivots"], "the pivots"))
        if self._prices(stated["potentials"]):
            raise Rejected("a variable can still enter the last basis")
