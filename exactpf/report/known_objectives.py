"""Whether a rule's objective is one of the paper's, told from the log's data and not its note."""

from typing import NamedTuple

from ..checker.core.algebra import Number
from ..checker.core.network import NetworkSpace
from ..checker.side_claims.theorems import Objective, hungarian_objective, penalty_objective
from ..model.numbers import divide
from .checked_log import CheckedLog


class KnownObjective(NamedTuple):
    """The objective of this theorem. Its M is None where it is a symbol."""

    theorem: str
    big_m: Number | None


def known_objective(log: CheckedLog) -> KnownObjective | None:
    """The theorem whose objective the rule has, entry for entry."""
    space = log.space
    if not isinstance(space, NetworkSpace):
        return None
    theorem = "Theorem 3.2" if space.terminals else "Theorem 3.1"
    known = _matching(log, theorem, penalty_objective(space))
    if known is None and space.problem_type == "assignment":
        run = [log.vector(line["circuit"]) for line in log.body()]
        known = _matching(log, "Theorem 3.4", hungarian_objective(space, run))
    return known


def _matching(log: CheckedLog, theorem: str, objective: Objective) -> KnownObjective | None:
    rule = log.claim["rule"]
    stated = log.vector(rule["objective"])
    if rule["sense"] != objective.sense:
        return None
    if "big_m" in rule:
        slope = log.vector(rule["big_m"]["slope"])
        is_same = (stated, slope) == (objective.base, objective.slope)
        return KnownObjective(theorem, None) if is_same else None
    j, rate = next(iter(objective.slope.items()))
    big_m = divide(stated.get(j, 0) - objective.base.get(j, 0), rate)
    if stated != objective.at(big_m) or stated == log.space.problem.cost:  # no penalty at all
        return None
    return KnownObjective(theorem, big_m)
