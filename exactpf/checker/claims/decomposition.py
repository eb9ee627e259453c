"""The claim "decomposition": a difference of two points, split into circuits."""

from ..core.algebra import add_to, combine
from ..core.budget import Budget
from ..core.findings import Findings
from ..core.position import Position
from ..core.space import Space
from ..core.syntax import Json, Lines, Rejected, fields, positive, vector
from .circuits import CircuitList


def check_decomposition(space: Space, claim: Json, lines: Lines, budget: Budget) -> Findings:
    """The difference of two points is a positive sum of sign-compatible circuits."""
    fields(claim, "the claim", ("type", "from", "to"))
    start, end = (
        Position(space, vector(claim[key], space.index, "a point")).point for key in ("from", "to")
    )
    rest = combine((1, end), (-1, start))
    signs, circuits = dict(space.levels(rest)), CircuitList(space, {}, keep=False)
    while "end" not in (line := lines.read()):
        circuit = circuits.read(line, ("length",))
        for level, rate in space.levels(circuit).items():
            if rate * signs.get(level, 0) <= 0:
                raise Rejected(f"the circuit has the wrong sign at {space.bound_name(level, -1)!r}")
        add_to(rest, -positive(line["length"], "a length"), circuit)
    circuits.require_end(line)
    if rest:
        raise Rejected(f"the circuits do not sum to the difference at {space.names[min(rest)]}")
    return Findings("certified", count=len(circuits))
