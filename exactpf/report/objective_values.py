"""The objective's value along a checked walk."""

from typing import NamedTuple

from ..checker.core.algebra import Number, combine, dot
from ..checker.core.instance import SIGNS
from ..checker.core.syntax import rational
from .checked_log import CheckedLog


class ObjectiveValues(NamedTuple):
    """As users see them: with the sense's sign and the constant."""

    is_own: bool  # the instance's objective, and not another that the rule has
    by_step: dict[int, Number]  # the start is step 0
    stride: int


def objective_values(log: CheckedLog, most: int) -> ObjectiveValues | None:
    """At evenly spaced steps and the last, unless there is no step or no objective."""
    count = log.findings.count
    if log.family or not log.findings.walk or not count:
        return None
    problem, rule = log.space.problem, log.claim.get("rule")
    objective, constant, is_own = combine((problem.sign, problem.cost)), problem.constant, True
    if rule and "big_m" not in rule:
        stated = log.vector(rule["objective"])
        if combine((SIGNS[rule["sense"]], stated)) != problem.cost:
            objective, constant, is_own = stated, 0, False
    if not objective:
        return None
    value = dot(objective, log.start) + constant
    by_step, stride = {0: value}, -(-count // most)
    for step, line in enumerate(log.body(), 1):
        value += rational(line["length"]) * dot(objective, log.vector(line["circuit"]))
        if step % stride == 0 or step == count:
            by_step[step] = value
    return ObjectiveValues(is_own, by_step, stride)
