"""A claim about a pivot rule, in words."""

from ..checker.core.syntax import rational
from ..formats.log_values import vector_from
from ..model.text import counted
from ..report.checked_log import CheckedLog
from ..report.known_objectives import KnownObjective, known_objective
from . import notation
from .pieces import Line, number, say

RULE_WORDS = {
    "improving": "any improving circuit",
    "dantzig": "Dantzig's rule",
    "steepest": "the steepest rule",
    "greatest": "greatest improvement",
}
_TIES = {"any": "some choice among ties", "lowest-index": "lowest-index ties"}
OBJECTIVE_WORDS = {
    "Theorem 3.1": "the cost, plus M for each unit of slack that the problem forbids",
    "Theorem 3.2": "the source's s+ and the sink's s-, less M for each unit of other slack",
    "Theorem 3.4": "the cost, plus M for each unit of slack, less 2Di for the i-th matched pair's",
}


def within(log: CheckedLog) -> Line:
    """Whatever is said of a rule holds only within its face."""
    return say(" within {}", notation.face(log.findings.within)) if log.findings.within else []


def rule_claim(log: CheckedLog) -> Line:
    """Which steps the rule binds, for which M, and how it ends."""
    found, rule = log.findings, log.claim["rule"]
    name = RULE_WORDS[rule["name"]]
    if "simplex" in log.claim:
        ties = _TIES[log.claim["simplex"]["ties"]]
        name = f"the largest-coefficient Simplex, without upper bounds and with {ties},"
    steps = counted(found.ruled, "step")
    if found.ruled < found.count:
        steps = f"{found.ruled:,} of the {counted(found.count, 'step')}"
    line = say("{} by {}{}", steps, name, within(log))
    if "big_m" in rule:
        sign, bound = ">" if rule["big_m"]["strict"] else ">=", rational(rule["big_m"]["bound"])
        line += say(
            ", for all {} and no other", notation.relation(notation.BIG_M, sign, number(bound))
        )
    if found.enumerated:
        line.append(f" ({counted(found.enumerated, 'proof')} by enumeration)")
    if found.ruled < found.count:
        line.append("; a step that starts off that face is not judged")
    if "ray" in log.last.get("stop", {}):
        line.append("; then the rule takes a ray, and goes on without end")
    elif "stop" in log.last:
        line.append("; the rule stops here")
    return line


def rule_objective(log: CheckedLog) -> Line:
    """The objective under a theorem's name if it is that theorem's, and else written out."""
    if "big_m" not in log.claim["rule"] and log.rule_cost == log.space.problem.cost:
        return say("{} (the instance's own objective)", written_objective(log))
    if known := known_objective(log):
        return _known(known)
    return written_objective(log)


def _known(known: KnownObjective) -> Line:
    line: Line = [f"{OBJECTIVE_WORDS[known.theorem]} (as in {known.theorem}"]
    if known.big_m is not None:
        line += say(", with {}", notation.relation(notation.BIG_M, "=", number(known.big_m)))
    return [*line, ")"]


def written_objective(log: CheckedLog) -> Line:
    """The objective, term by term."""
    rule, space = log.claim["rule"], log.space
    base = notation.linear(space, vector_from(space, rule["objective"]))
    if "big_m" not in rule:
        return [base]
    slope = notation.linear(space, vector_from(space, rule["big_m"]["slope"]))
    return say("{} plus M times ({})", base, slope)
