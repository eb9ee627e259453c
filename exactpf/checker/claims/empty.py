"""The claim "empty"."""

from ..core.budget import Budget
from ..core.duality import require_empty
from ..core.findings import Findings
from ..core.space import Space
from ..core.syntax import Json, Lines, expect, fields


def check_empty(space: Space, claim: Json, lines: Lines, budget: Budget) -> Findings:
    """The polyhedron has no point at all, so no walk can start."""
    fields(claim, "the claim", ("type",))
    line = fields(lines.read(), "the last line", ("end", "dual"))
    expect(line["end"], 0, "the number of steps")
    require_empty(space, {}, line["dual"])
    return Findings("certified", outcome="infeasible", goal="problem")
