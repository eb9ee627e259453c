"""Which field of a walk's claim makes which side claim."""

from collections.abc import Callable

from ..claims.side_claim import SideClaim
from ..core.budget import Budget
from ..core.position import Position
from ..core.syntax import Json, Rejected, mapping, one_of
from .label_rule import GainPerArc, Steepest
from .no_objective import NoObjective
from .pivots import Pivots
from .rule import Rule
from .runs.augmenting_path import AugmentingPath, ShortestAugmentingPath
from .runs.hungarian import Hungarian
from .runs.improving import MeanCycle, Simplex
from .runs.preflow_push import PreflowPush
from .runs.run import Run
from .runs.sspa import SuccessiveShortestPath
from .runs.textbook import TextbookSimplex

SIDE_FIELDS = ("algorithm", "label_rule", "rule", "simplex", "objective")
_RUNS: dict[str, Callable[[Position, Json], Run]] = {
    "sspa": SuccessiveShortestPath,
    "gapa": AugmentingPath,
    "sapa": ShortestAugmentingPath,
    "hungarian": Hungarian,
    "simplex": Simplex,
    "mean-cycle": MeanCycle,
}


def read_run(value: object, start: Position, budget: Budget) -> Run:
    """The claim that the walk is a legal run of an algorithm."""
    stated = mapping(value, "the algorithm")
    name = one_of(stated.get("name"), "an algorithm", (*_RUNS, "preflow-push"))
    if name == "preflow-push":
        return PreflowPush(start, stated, budget)
    if name == "simplex" and "pivot" in stated:
        return TextbookSimplex(start, stated)
    return _RUNS[name](start, stated)


def _read_label_rule(value: object, start: Position, run: Run | None) -> SideClaim:
    if not isinstance(run, PreflowPush):
        raise Rejected("a rule made from labels needs a run of preflow-push")
    if one_of(value, "a rule made from labels", ("gain-per-arc", "steepest")) == "steepest":
        return Steepest(run, start)
    return GainPerArc(run)


def read_side_claims(claim: Json, start: Position, budget: Budget) -> list[SideClaim]:
    """In the order in which they check a step."""
    if len(claim.keys() & {"label_rule", "rule", "objective"}) > 1:
        raise Rejected("a walk claims at most one of rule, label_rule and objective")
    run = read_run(claim["algorithm"], start, budget) if "algorithm" in claim else None
    rule = Rule(start, claim["rule"], budget) if "rule" in claim else None
    claims: list[SideClaim] = [side for side in (run, rule) if side is not None]
    if "label_rule" in claim:
        claims.append(_read_label_rule(claim["label_rule"], start, run))
    if "simplex" in claim:
        claims.append(Pivots(start, rule, claim["simplex"]))
    if "objective" in claim:
        claims.append(NoObjective(claim["objective"]))
    return claims
