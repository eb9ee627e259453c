"""What a valid log of a family claims, and of which values and runs."""

from ..checker.core.forms import Form
from ..formats.log_values import vector_json
from ..model.instance import Instance, Network
from ..model.steps import first_vertex
from ..model.text import counted
from ..report.checked_log import CheckedLog
from ..report.conditions import Condition
from ..report.family_log import Case, FamilyLog
from ..report.member_log import member_log
from . import family_notation as written
from . import notation
from .facts import facts, instance_line
from .outline import Fact
from .pieces import Line, formula, joined, number, say
from .rule_words import OBJECTIVE_WORDS, within
from .run_words import beyond_the_pseudocode

_PROPERTIES = {
    "edge-walk": "is an edge walk",
    "vertex-end": "ends at a vertex",
    "replicates": "is replicated by the paper's pivot rule",
}
_THEOREMS = {
    "sspa": ("Dantzig's rule minimizes", "Theorem 3.1"),
    "gapa": ("Dantzig's rule maximizes", "Theorem 3.2"),
    "sapa": ("the steepest rule maximizes", "Theorem 3.2"),
    "hungarian": ("Dantzig's rule minimizes", "Theorem 3.4"),
}
_LABEL_RULE = (
    "the greatest gain for each arc used, within the face of Lemma 5, under the objective that "
    "the labels make; not that the rule stops"
)


def family_facts(log: CheckedLog, family: FamilyLog) -> list[Fact]:
    """By label."""
    names = joined(", ", ([written.parameter(name)] for name in family.sample))
    listed = [("family", say("{}, in {}", instance_line(log), names))]
    if family.is_region:
        return listed + _region(log, family)
    listed.append(("claim" if log.findings.cases else "asked", statement(family)))
    if family.property == "replicates":
        listed += _theorem(family)
    found = log.findings
    if found.parameters is None:
        cases = counted(found.cases, "case")
        if found.beyond:
            most = beyond_the_pseudocode(family.claim["algorithm"], found.beyond)
            listed.append(("caveat", [f"some case's run has {most}"]))
        return [
            *listed,
            ("proof", [f"{cases}, covering all those values, boundaries included"]),
            ("scope", ["one legal run for each value, the one in its case; not every run"]),
        ]
    listed.append(("fails at", written.assignment(found.parameters)))
    listed.append(("scope", ["this run lacks the property; not that every run there does"]))
    return listed + facts(member_log(log, family))[1:]


def _for_every(family: FamilyLog) -> Line:
    if not family.conditions:
        return ["for every value"]
    return say("for every value with {}", written.conjunction(family.conditions))


def predicate(family: FamilyLog) -> str:
    """What the property says of a run."""
    return _PROPERTIES[family.property]


def statement(family: FamilyLog) -> Line:
    """The claim of a property. The algorithm's name is one that the checker knows."""
    algorithm = family.claim["algorithm"]
    line = say("{}, this run of {} {}", _for_every(family), algorithm, predicate(family))
    if algorithm == "simplex":
        line.append(", unless the polyhedron is empty")
    return line


def _theorem(family: FamilyLog) -> list[Fact]:
    algorithm = family.claim["algorithm"]
    if algorithm not in _THEOREMS:
        return [("rule", [_LABEL_RULE])]
    rule, theorem = _THEOREMS[algorithm]
    line: Line = [f"{rule} {OBJECTIVE_WORDS[theorem]} ({theorem}), with "]
    if "big_m" in family.claim:
        penalty = written.form(family.read(family.claim["big_m"]))
    elif algorithm == "hungarian":
        penalty = formula("(2k + 1)D", "(2k + 1)D")
    else:
        penalty = formula("D", "D") if algorithm == "sspa" else number(4)
    line.append(notation.relation(notation.BIG_M, "=", penalty))
    if algorithm == "hungarian" and "big_m" not in family.claim:
        line.append("; k is the largest i")
    if algorithm == "hungarian" or (algorithm == "sspa" and "big_m" not in family.claim):
        line.append("; D is 1 plus the sum of the costs' absolute values")
    return [("rule", line)]


def _listed(words: list[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last


def _needed(family: FamilyLog, condition: Condition) -> Line:
    needs = family.needs(condition)
    steps = [str(step) for step in sorted(need for need in needs if isinstance(need, int))]
    users = ["the start"] if "start" in needs else []
    if steps:
        users.append(f"{'steps' if steps[1:] else 'step'} {_listed(steps)}")
    if "ending" in needs:
        users.append("the ending")
    words = ["assumed"] if "assumption" in needs else []
    if users:
        words.append(f"needed by {_listed(users)}")
    return [written.condition(condition), *([f" ({'; '.join(words)})"] if words else [])]


def _region(log: CheckedLog, family: FamilyLog) -> list[Fact]:
    found, case = log.findings, family.sample_case
    claim = "for every value in the region, this walk has the same circuits and active constraints"
    if found.algorithm:
        claim += f", and is a legal run of {found.algorithm}; not that every run is this one"
    lines = [_needed(family, one) for one in family.conditions] or [["all values"]]
    listed: list[Fact] = [("claim", [claim]), ("region", lines[0])]
    listed += [("and", line) for line in lines[1:]]
    told = ["what needs each condition"] if any(map(family.needs, family.conditions)) else []
    if family.is_whole:
        told.append("that no other assumed value has this walk")
    else:
        listed.append(("extent", ["the region may be smaller than the set with this walk"]))
    if told:
        listed.append(("not checked", [f"{', and '.join(told)} (the finder's word)"]))
    listed.append(("outcome", _region_outcome(log)))
    shared = {"walk", "algorithm", "stays on", "rule"}  # these lines hold no number of the instance
    if "label_rule" in case.claim:
        shared.add("objective")
    listed += [fact for fact in facts(member_log(log, family)) if fact[0] in shared]
    if rule := case.claim.get("rule"):
        line = say("{} {}", rule["sense"], written.linear(family, log.space, rule["objective"]))
        if "big_m" in rule:
            slope = notation.linear(log.space, log.vector(rule["big_m"]["slope"]))
            line += say(" plus M times ({})", slope)
        listed.append(("objective", line))
    listed.append(("start", start_line(log, family, case)))
    if found.cases > 1:
        listed.append(("proof", [f"{counted(found.cases, 'case')}, all with this walk"]))
    return listed


def _region_outcome(log: CheckedLog) -> Line:
    found = log.findings
    if found.goal is None:
        return ["open: the last point is not claimed to be optimal"]
    line: Line = [str(found.outcome)]
    if found.goal == "objective":
        line = say("the rule's objective is {}{}", line, within(log))
    if found.value is not None:
        line += say(", value {}", written.form(found.value))
    if found.goal == "objective":
        line.append("; the instance's own problem is left open")
    return line


def start_line(log: CheckedLog, family: FamilyLog, case: Case) -> Line:
    """A case's first point. It has Lemma 1's name only if it is that vertex for all values."""
    member = log.instance
    if isinstance(member, Network) and _has_one_first_vertex(family.family.template):
        vertex = vector_json(member.space, first_vertex(member.space))
        if case.claim["start"] == vertex:
            return ["the vertex of Lemma 1"]
    return written.entries(family, log.space, case.claim["start"])


def _has_one_first_vertex(template: Instance) -> bool:
    if not isinstance(template, Network):
        return False
    numbers = (*template.supply, *(arc.lower for arc in template.arcs))
    return not any(isinstance(value, Form) for value in numbers)
