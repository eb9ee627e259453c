"""The claims "circuits" and "decomposition", which list circuits without walking them."""

from collections.abc import Iterator

from .algebra import Vector, add_to, combine
from .budget import Budget
from .findings import Findings
from .position import Position
from .space import Space
from .syntax import Json, Lines, Rejected, expect, fields, integer_vector, positive, vector


def _listed(space: Space, lines: Lines, extra: str) -> Iterator[tuple[Vector, Json]]:
    """Each line's circuit, verified and distinct from the others up to sign."""
    seen = set()
    while "end" not in (line := lines.read()):
        circuit = integer_vector(line.get("circuit"), space.index)
        space.require_circuit(circuit)
        kind = space.kind(circuit)
        fields(line, "a listed circuit", f"circuit {extra}" + " kind" * bool(kind))
        expect(line.get("kind"), kind, "the circuit's kind")
        support = frozenset(space.levels(circuit))
        if support in seen:
            raise Rejected("the circuit is listed already, up to sign")
        seen.add(support)
        yield circuit, line
    expect(fields(line, "the last line", "end")["end"], len(seen), "the number of circuits")


def check_circuits(space: Space, claim: Json, lines: Lines, budget: Budget) -> Findings:
    """Each listed vector is a circuit. That the list is complete is not claimed."""
    fields(claim, "the claim", "type")
    return Findings("certified", count=sum(1 for _ in _listed(space, lines, "")))


def check_decomposition(space: Space, claim: Json, lines: Lines, budget: Budget) -> Findings:
    """The difference of two points is a positive sum of sign-compatible circuits."""
    fields(claim, "the claim", "type from to")
    start, end = (
        Position(space, vector(claim[key], space.index, "a point")).point for key in ("from", "to")
    )
    rest = combine((1, end), (-1, start))
    signs, count = dict(space.levels(rest)), 0
    for circuit, line in _listed(space, lines, "length"):
        for level, rate in space.levels(circuit).items():
            if rate * signs.get(level, 0) <= 0:
                raise Rejected(f"the circuit has the wrong sign at {space.bound_name(level, -1)!r}")
        add_to(rest, -positive(line["length"], "a length"), circuit)
        count += 1
    if rest:
        raise Rejected(f"the circuits do not sum to the difference at {space.names[min(rest)]}")
    return Findings("certified", count=count)
