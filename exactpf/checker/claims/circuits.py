"""The claim "circuits": each line is a circuit, and no two are equal or opposite."""

from collections.abc import Iterator

from ..core.algebra import Vector
from ..core.budget import Budget
from ..core.findings import Findings
from ..core.space import Space
from ..core.syntax import (
    Json,
    Lines,
    Names,
    Rejected,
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


def listed_circuits(space: Space, lines: Lines, extra: Names) -> Iterator[tuple[Vector, Json]]:
    """Each line's circuit, verified and distinct from the others up to sign."""
    seen = set()
    while "end" not in (line := lines.read()):
        circuit, own_fields = stated_circuit(space, line)
        fields(line, "a listed circuit", own_fields + extra)
        support = frozenset(space.levels(circuit))
        if support in seen:
            raise Rejected("the circuit is listed already, up to sign")
        seen.add(support)
        yield circuit, line
    expect(fields(line, "the last line", ("end",))["end"], len(seen), "the number of circuits")


def check_circuits(space: Space, claim: Json, lines: Lines, budget: Budget) -> Findings:
    """Each listed vector is a circuit. That the list is complete is not claimed."""
    fields(claim, "the claim", ("type",))
    return Findings("certified", count=sum(1 for _ in listed_circuits(space, lines, ())))
