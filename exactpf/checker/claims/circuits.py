"""The claim "circuits": each line is a circuit, and no two are equal or opposite."""

from ..core.algebra import Vector
from ..core.budget import Budget
from ..core.findings import Findings
from ..core.space import Face, Space
from ..core.syntax import (
    Json,
    Lines,
    Names,
    Rejected,
    boolean,
    expect,
    fields,
    integer_vector,
)


def stated_circuit(space: Space, line: Json) -> tuple[Vector, Names]:
    """A line's circuit, verified with its kind; and the fields that must state them."""
    circuit = integer_vector(line.get("circuit"), space.index)
    space.require_circuit(circuit)
    kind = space.kind(circuit)
    if kind is None:
        return circuit, ("circuit",)
    if "kind" in line:
        expect(line["kind"], kind, "the circuit's kind")
    return circuit, ("circuit", "kind")


class CircuitList:
    """Circuits that keep a face, no two of them equal or opposite."""

    def __init__(self, space: Space, face: Face, keep: bool = True) -> None:
        self._space, self._face, self._keep = space, face, keep
        self._supports: set[frozenset[int]] = set()
        self.vectors: list[Vector] = []  # if they are kept

    def __len__(self) -> int:
        return len(self._supports)

    def read(self, line: Json, extra: Names = ()) -> Vector:
        """One more, from a line that has these other fields."""
        circuit, own_fields = stated_circuit(self._space, line)
        fields(line, "a listed circuit", own_fields + extra)
        support = frozenset(self._space.levels(circuit))
        if not support.isdisjoint(self._face):
            raise Rejected("the circuit leaves the face")
        if support in self._supports:
            raise Rejected("the circuit is listed already, up to sign")
        self._supports.add(support)
        if self._keep:
            self.vectors.append(circuit)
        return circuit

    def require_end(self, line: Json) -> None:
        """The last line counts them."""
        expect(fields(line, "the last line", ("end",))["end"], len(self), "the number of circuits")

    def require_complete(self, budget: Budget) -> None:
        """The checker counts the face's circuits itself."""
        count = self._space.circuit_count(self._face, budget)
        if count != len(self):
            raise Rejected(f"the face has {count:,} circuits, and the log lists {len(self):,}")


def check_circuits(space: Space, claim: Json, lines: Lines, budget: Budget) -> Findings:
    """Each listed vector is a circuit; and if the list is complete, there is no other."""
    fields(claim, "the claim", ("type",), ("face", "complete"))
    circuits = CircuitList(space, space.face(claim.get("face", [])), keep=False)
    while "end" not in (line := lines.read()):
        circuits.read(line)
    circuits.require_end(line)
    if boolean(claim.get("complete", False), "complete"):
        circuits.require_complete(budget)
    return Findings("certified", count=len(circuits))
