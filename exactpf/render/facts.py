"""What a valid log claims, in full. The summary and every document open with these lines."""

import re
from fractions import Fraction

from ..checker.core.algebra import combine
from ..checker.core.syntax import Json
from ..model.instance import Network
from ..model.text import counted
from ..report.checked_log import CheckedLog
from ..report.walk_traits import departures, starts_at_first_vertex, walk_traits
from . import notation
from .graph_facts import circuit_facts, distance_facts, skeleton_facts
from .outline import Fact
from .pieces import Line, Name, joined, number, say
from .rule_words import rule_claim, rule_objective, within
from .run_words import label_rule_facts, run_claim

_WALKS = {
    "edge": "edge walk: every step is an edge",
    "vertex": "vertex walk: every point is a vertex, and some step is no edge",
    "general": "general walk: some point is no vertex",
}
_RELAXED = {"length": "steps need not be maximal", "start": "the start need not be a vertex"}
# The checker gives its reason as text. A word of it that is this long is a number, and no name.
_LONG_NUMBER = re.compile(r"(?<= )(?=[-/0-9]{40})(-?[1-9][0-9]*(?:/[1-9][0-9]*)?)(?=[ ,;]|$)")


def verdict(log: CheckedLog) -> Line:
    """The verdict, with the reason if it is not 'certified', or the caveat if it needs one."""
    found = log.findings
    if log.reason is None:
        if departures(log):
            return [f"{found.verdict}, but as a relaxed walk: it is none in the paper's sense"]
        if log.claim.keys() & {"rule", "label_rule"} and not found.ruled:
            return [f"{found.verdict}, but the rule binds no step"]
        return [found.verdict]
    place = ""
    if not log.valid and found.line:
        place += f"line {found.line}: "
    if not log.valid and found.step:
        place += f"step {found.step}: "
    # A rejection keeps its digits, since it may turn on the last of them.
    parts = _LONG_NUMBER.split(log.reason) if log.valid else [log.reason]
    reason = (number(Fraction(part)) if k % 2 else Name(part) for k, part in enumerate(parts))
    return [f"{found.verdict}: {place}", *reason]  # a reason may quote users' names


def facts(log: CheckedLog) -> list[Fact]:
    """By label."""
    return [("instance", instance_line(log)), *_CLAIMS[str(log.findings.claim)](log)]


def title_of(log: CheckedLog) -> Name:
    """A document's heading."""
    return Name(log.text_note("title") or "A proof by exactpf")


def notes(log: CheckedLog) -> Line:
    """What the log says of its making. The checker does not vouch for it."""
    lines: list[Line] = []
    for key in ("algorithm", "theorem", "M"):
        if (text := log.text_note(key)) and (key, text) != ("M", "symbolic"):  # it names no value
            lines.append([Name(f"M = {text}" if key == "M" else text)])
    return joined(", ", lines)


def instance_line(log: CheckedLog) -> Line:
    """The kind and size of the instance."""
    instance = log.instance
    if isinstance(instance, Network) and instance.terminals:
        source, sink = (Name(instance.nodes[node]) for node in instance.terminals)
        return say("{}, from {} to {}", repr(instance), source, sink)
    return [repr(instance)]


def _point(log: CheckedLog, entries: Json) -> Line:
    return [notation.point(log.space, log.vector(entries))]


def _outcome(log: CheckedLog) -> Line:
    found, problem = log.findings, log.last.get("problem", {})
    if found.goal == "objective":
        line = say("the rule's objective is {}{}", str(found.outcome), within(log))
        if found.value is not None:
            line += say(", with the value {}", found.value)
        return [*line, "; the instance's own problem is left open"]
    if found.value is not None:
        return _optimum(log)
    if found.outcome == "infeasible":
        if "hall" in problem:
            return ["infeasible, shown by a Hall set"]
        return [f"infeasible, shown by {'a cut' if 'cut' in problem else 'multipliers'}"]
    if found.outcome == "unbounded":
        return ["unbounded, shown by a feasible point and a ray"]
    return ["open: the last point is not claimed to be optimal"]


def _optimum(log: CheckedLog) -> Line:
    instance, value = log.instance, log.findings.value or 0
    if not isinstance(instance, Network):
        line = say("optimal, value {}", value)
        if not log.space.problem.cost:
            line.append(" (the instance has no objective, so any feasible point is)")
        return line
    if instance.terminals:
        return say("optimal, flow value {}", value)
    if instance.sense == "maximize":
        return say("optimal, greatest total {}", value)
    return say("optimal, cost {}", value)


def own_objective(log: CheckedLog) -> list[Fact]:
    """A general polyhedron's objective, if it has one."""
    instance, problem = log.instance, log.space.problem
    if isinstance(instance, Network) or not (problem.cost or problem.constant):
        return []
    line: Line = [notation.linear(log.space, combine((problem.sign, problem.cost)))]
    if problem.constant:
        line += say(" plus {}", problem.constant)
    return [(instance.sense, line)]


def _start(log: CheckedLog) -> Line:
    if starts_at_first_vertex(log):
        return ["the vertex of Lemma 1"]
    return _point(log, log.claim["start"])


def _relaxed(log: CheckedLog, relax: list[str]) -> Line:
    allowed = ", and ".join(_RELAXED[name] for name in relax)
    if used := departures(log):
        return [f"{allowed}; {' and '.join(used)}, so this is no circuit walk in the paper's sense"]
    return [allowed if log.witness else f"{allowed}; this walk makes no use of that"]


def traits(log: CheckedLog) -> list[Fact]:
    """How a walk's circuits relate, if it has two or more."""
    if not log.findings.walk or log.findings.count < 2:
        return []
    repeats, takes_back, compatible = walk_traits(log)
    words = (
        f"{'at least one' if repeats else 'none'} is repeated",
        f"{'at least one' if takes_back else 'none'} is taken back",
        f"they are {'' if compatible else 'not '}sign-compatible",
    )
    return [("circuits", ["; ".join(words)])]


def _walk(log: CheckedLog) -> list[Fact]:
    found, claim = log.findings, log.claim
    listed = own_objective(log) if found.goal == "problem" else []
    if found.outcome and (found.verdict == "certified" or found.goal):
        listed.append(("outcome", _outcome(log)))
    if found.walk:
        so_far = " before the fault" if log.witness else ""
        kind = f", {_WALKS[found.walk]}" if found.count else ""
        listed.append(("walk", [f"{counted(found.count, 'step')}{so_far}{kind}"]))
    if found.relax:
        listed.append(("relaxed", _relaxed(log, found.relax)))
    if "algorithm" in claim:
        listed.append(("algorithm", run_claim(log)))
    listed.append(("start", _start(log)))
    if claim.get("face"):
        face = notation.face(claim["face"])
        if found.walk and log.witness:
            face.append(", up to the fault")
        listed.append(("stays on" if found.walk else "asked of", face))
    if "rule" in claim:
        listed.append(("rule", rule_claim(log)))
        listed.append(("objective", say("{} {}", claim["rule"]["sense"], rule_objective(log))))
    if "label_rule" in claim:
        listed += label_rule_facts(log)
    return listed


def _faces(log: CheckedLog) -> list[Fact]:
    found, claim = log.findings, log.claim
    items, listed = claim["items"], list[Fact]()
    if log.witness or len(items) == 1:
        item = items[found.count if log.witness else 0]
        listed += [("point", _point(log, point)) for point in item["points"]]
        if "objective" in item:
            objective = notation.linear(log.space, log.vector(item["objective"]))
            listed.append(("maximize", [objective]))
    if claim.get("face"):
        listed.append(("asked of" if log.witness else "lies on", notation.face(claim["face"])))
    edges = sum(len(item["points"]) - 1 for item in items[: found.count])
    counts = ((found.count - edges, "vertex", "vertices"), (edges, "edge", "edges"))
    if found.count:
        listed.append(("proved", [" and ".join(counted(*count) for count in counts if count[0])]))
    return listed


def _decomposition(log: CheckedLog) -> list[Fact]:
    count = counted(log.findings.count, "sign-compatible circuit")
    ends: list[Fact] = [(key, _point(log, log.claim[key])) for key in ("from", "to")]
    return [*ends, ("proved", [f"the difference is a sum of {count}"])]


def _empty(log: CheckedLog) -> list[Fact]:
    return [("outcome", _outcome(log))]


_CLAIMS = {
    "walk": _walk,
    "empty": _empty,
    "faces": _faces,
    "circuits": circuit_facts,
    "skeleton": skeleton_facts,
    "distance": distance_facts,
    "decomposition": _decomposition,
}
