"""What the definitions of all algorithms share."""

from types import MappingProxyType

from ...claims.side_claim import Fields, SideClaim
from ...core.algebra import Number, Vector, primitive
from ...core.findings import Findings
from ...core.network import NetworkSpace, as_network
from ...core.position import Position
from ...core.syntax import Json, Names, Rejected, fields, vector
from ..rule import feasible_circuit

# These faults say nothing against the disputed step as a circuit step.
_RULE_FAULTS = ("not-improving", "not-best", "other-pivot")


def _disputed_circuit(position: Position, direction: Vector) -> Vector:
    """The coprime multiple of a fault's direction, which must be a circuit."""
    position.space.require_in_kernel(direction)
    circuit = primitive(direction)
    position.space.require_circuit(circuit)
    return circuit


class Run(SideClaim):
    """An algorithm is defined by what it objects to, and by the dual steps that it needs.

    An objection needs no witness, so one function both rejects a step and proves the fault
    ``illegal``. The fault ``shorter`` shows a circuit that the algorithm must prefer.
    """

    faults = MappingProxyType({"illegal": ("direction",), "shorter": ("direction", "better")})
    dual_fields: Names = ()  # those that a step may have

    def __init__(self, start: Position, stated: Json) -> None:
        self.name: str = stated["name"]
        self.beyond = 0  # steps or dual steps that the definition admits and the pseudocode lacks

    def start_objection(self) -> str | None:
        """Why the algorithm does not start where the walk does, if it does not."""
        return None

    def objection(self, position: Position, circuit: Vector) -> str | None:
        """Why no dual step could let the algorithm take this circuit here, if none could."""
        raise NotImplementedError

    def check_dual(self, position: Position, circuit: Vector, line: Json) -> None:
        """Apply the line's dual steps, and require that they allow the circuit."""

    def preference(self, position: Position, circuit: Vector, better: Vector) -> str | None:
        """Why a feasible circuit rules this one out, if it does."""
        return None

    def step_fields(self, position: Position) -> Fields:
        return Fields(optional=self.dual_fields)

    def check_step(self, position: Position, circuit: Vector, length: Number, line: Json) -> None:
        if objection := self.start_objection() or self.objection(position, circuit):
            raise Rejected(f"{self.name} cannot take the step: {objection}")
        self.check_dual(position, circuit, line)

    def refute(self, position: Position, direction: Vector, fault: Json) -> str:
        if fault["type"] == "illegal" and (objection := self.start_objection()):
            return f"this is no run of {self.name}: {objection}"
        circuit = _disputed_circuit(position, direction)
        objection = self.objection(position, circuit)
        if fault["type"] == "illegal":
            reason = objection
        elif objection:
            raise Rejected(f"the fault's type must be illegal: {objection}")
        else:
            reason = self.witnessed(position, circuit, fault)
        if reason is None:
            raise Rejected(f"the fault does not show that {self.name} cannot take the step")
        return f"{self.name} cannot take it: {reason}"

    def witnessed(self, position: Position, circuit: Vector, fault: Json) -> str | None:
        """What a fault's witness shows against a circuit to which there is no objection."""
        return self.preference(position, circuit, feasible_circuit(position, {}, fault["better"]))

    def end_fields(self, concludes: bool) -> Fields:
        return Fields() if concludes else Fields(optional=("legal",))

    def check_end(self, position: Position, line: Json, found: Findings) -> None:
        """A refuted walk counts as a run only if the step that it disputes is legal too."""
        fault = line.get("fault", {})
        if fault.get("type") != "illegal" and (objection := self.start_objection()):
            raise Rejected(f"this is no run of {self.name}: {objection}")
        if "legal" in line:
            if fault.get("type") not in _RULE_FAULTS:
                raise Rejected("only a step that a rule disputes can be shown legal")
            direction = vector(fault["direction"], position.space.index, "the direction")
            circuit = _disputed_circuit(position, direction)
            if position.room(circuit) in (None, 0):
                raise Rejected("the disputed step has no positive, finite length")
            self.check_step(
                position, circuit, 0, fields(line["legal"], "legal", (), self.dual_fields)
            )
        if "legal" in line or "direction" not in fault:
            found.algorithm = self.name
        found.beyond = self.beyond


class FlowRun(Run):
    """One of the paper's algorithms, which start from the vertex of Lemma 1."""

    problems: tuple[str, ...]

    def __init__(self, start: Position, stated: Json) -> None:
        super().__init__(start, stated)
        self.space: NetworkSpace = as_network(start.space, self.name)
        space = self.space
        if space.problem_type not in self.problems:
            raise Rejected(f"{self.name} is not defined on a {space.problem_type} instance")
        arcs = range(space.arc_count)
        if space.terminals and any(space.lower[arc] != 0 for arc in arcs):
            raise Rejected(f"{self.name} needs the lower bound 0 on every arc")
        # The start is a vertex, and Lemma 1's is the only one with this flow.
        self._starts_right = all(start.level[arc] == space.lower[arc] for arc in arcs)
        self.slacks = range(space.arc_count, len(space.names))

    def start_objection(self) -> str | None:
        return None if self._starts_right else "it does not start with every arc at its lower bound"

    def split(self, circuit: Vector) -> tuple[Vector, Vector]:
        """A circuit's entries on the arcs, and those on the slacks."""
        arcs = {j: entry for j, entry in circuit.items() if j < self.space.arc_count}
        return arcs, {j: entry for j, entry in circuit.items() if j not in arcs}

    def route(self, circuit: Vector) -> str:
        """A circuit by its nodes."""
        return " > ".join(self.space.nodes[node] for node in self.space.tour(circuit))

    def feeds_a_deficit(self, circuit: Vector) -> bool:
        """Whether it is a path from a node whose excess falls to one whose deficit does."""
        arcs, slacks = self.split(circuit)
        return bool(arcs) and list(slacks.values()) == [-1, -1]
