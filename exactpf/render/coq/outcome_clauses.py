"""Clauses about the instance's own problem: optimal, infeasible or unbounded."""

from typing import cast

from ...checker.claims.outcome import dual_witness
from ...checker.core.syntax import Json
from ...formats.log_values import vector_from
from ...report.checked_log import CheckedLog
from .polyhedra import Described, minimised
from .terms import rational, vec

END = "(last_point W)"
AT_END = "(Proofs.ending_alike P W)"  # the evidence that the tests take for the last point


def state_outcome(log: CheckedLog, described: Described) -> None:
    """What the last line of a walk proves about the problem."""
    statement, space, stated = described.statement, described.space, log.last["problem"]
    problem = space.problem
    feasible = described.region(problem.face, "flows", "The feasible points of the problem.")
    region = feasible.name
    if stated["outcome"] == "unbounded":
        cost = minimised(described.objective(), problem.sign)
        point, ray = (vec(vector_from(space, stated[key])) for key in ("point", "ray"))
        lemma = f"unbounded_sound {region} {cost} {point} {ray}"
        statement.claim("The problem is unbounded.", f"unbounded {region} {cost}", lemma)
        return
    others = tuple(key for key in ("outcome", "value") if key in stated)
    witness = cast(Json, dual_witness(space, stated, others))
    if stated["outcome"] == "infeasible":
        lemma = f"infeasible_sound {region} {described.dual(feasible, {}, witness)}"
        statement.claim("The problem has no feasible point.", f"infeasible {region}", lemma)
        return
    objective = described.objective()
    cost = minimised(objective, problem.sign)
    dual = described.dual(feasible, problem.cost, witness)
    lemma = f"optimal_sound {region} {cost} {dual} {AT_END}"
    statement.claim("Its last point is optimal.", f"optimal {region} {cost} {END}", lemma)
    value = rational(log.findings.value or 0)
    if problem.constant:
        formula = f"dot {objective} {END} + {rational(problem.constant)} == {value}"
        lemma = f"shifted_value_sound _ _ _ {AT_END}"
    else:
        formula, lemma = f"dot {objective} {END} == {value}", f"value_sound _ _ {AT_END}"
    statement.claim("This is the optimal value.", formula, lemma)


def state_emptiness(log: CheckedLog, described: Described) -> None:
    """The claim that P has no point."""
    lemma = f"infeasible_sound P {described.dual(described.whole, {}, log.last['dual'])}"
    described.statement.claim("P is empty.", "infeasible P", lemma)
