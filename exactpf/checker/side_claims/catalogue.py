"""Which field of a walk's claim makes which side claim."""

from ..claims.side_claim import SideClaim
from ..core.budget import Budget
from ..core.position import Position
from ..core.syntax import Json, Rejected
from .no_objective import NoObjective
from .pivots import Pivots
from .rule import Rule

SIDE_FIELDS = ("rule", "simplex", "objective")


def read_side_claims(claim: Json, start: Position, budget: Budget) -> list[SideClaim]:
    """In the order in which they check a step."""
    if "objective" in claim and "rule" in claim:
        raise Rejected("a claim that no objective exists has no rule")
    claims: list[SideClaim] = []
    rule = None
    if "rule" in claim:
        rule = Rule(start.space, claim["rule"], budget)
        claims.append(rule)
    if "simplex" in claim:
        claims.append(Pivots(start, rule, claim["simplex"]))
    if "objective" in claim:
        claims.append(NoObjective(claim["objective"]))
    return claims
