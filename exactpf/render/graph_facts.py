"""What a log of a skeleton, a distance or a list of circuits claims."""

from ..checker.core.algebra import Vector, combine
from ..formats.log_values import vector_from
from ..model.text import counted
from ..report.checked_log import CheckedLog
from . import notation
from .outline import Fact
from .pieces import Line, say

STEP_WORDS = {"edge": "edge", "circuit": "maximal circuit step"}


def _face(log: CheckedLog) -> list[Fact]:
    return [("within", notation.face(log.claim["face"]))] if log.claim.get("face") else []


def circuit_facts(log: CheckedLog) -> list[Fact]:
    """How many circuits are listed, and whether there may be others."""
    count = counted(log.findings.count, "distinct circuit")
    if not log.claim.get("complete"):
        return [*_face(log), ("proved", [f"{count}; not that there is no other"])]
    where = " within the face" if log.claim.get("face") else ""
    return [*_face(log), ("proved", [f"{count}, up to sign; there is no other{where}"])]


def skeleton_facts(log: CheckedLog) -> list[Fact]:
    """The counts."""
    found, whose = log.findings, "face" if log.claim.get("face") else "polyhedron"
    vertices = counted(found.count, "vertex", "vertices")
    edges = counted(found.edge_count, "bounded edge")
    rays = counted(found.ray_count, "unbounded edge")
    listed = _face(log)
    listed.append(("proved", [f"the {whose} has exactly {vertices}, {edges} and {rays}"]))
    if "other_steps" in log.claim:
        steps = counted(log.claim["other_steps"], STEP_WORDS["circuit"])
        listed.append(("other steps", [f"from the vertices, exactly {steps} along no edge"]))
    return listed


def monotone_objective(log: CheckedLog) -> tuple[str, Vector]:
    """What each step 'lowers'; or 'raises', if that is the instance's own objective."""
    problem, cost = log.space.problem, log.vector(log.claim["monotone"])
    if problem.sign < 0 and cost == problem.cost:
        return "raises", combine((-1, cost))
    return "lowers", cost


def bounds_line(log: CheckedLog, kind: str) -> Line:
    """Such as 'the monotone edge diameter is exactly 5'."""
    monotone = "monotone " if "monotone" in log.claim else ""
    name = f"the {monotone}{kind} {'distance' if 'from' in log.claim else 'diameter'}"
    low, high = log.findings.bounds[kind]
    if low is None:
        return [f"{name} is infinite"]
    if high is None:
        return say("{} is at least {}; no upper bound is proved", name, low)
    if low == high:
        return say("{} is exactly {}", name, low)
    return say("{} is at least {} and at most {}", name, low, high)


def distance_facts(log: CheckedLog) -> list[Fact]:
    """Which walks are meant, and the bounds on the shortest."""
    claim, space, listed = log.claim, log.space, _face(log)
    start: Line = ["each vertex; the greatest distance counts"]
    end: Line = ["each other vertex"]
    if "monotone" in claim:
        verb, objective = monotone_objective(log)
        listed.append(
            ("monotone", say("every step {} {}", verb, notation.linear(space, objective)))
        )
        end = [f"any vertex where that is {'least' if verb == 'lowers' else 'greatest'}"]
    for key, line in (("from", start), ("to", end)):
        if key in claim:
            line = say("the vertex {}", notation.point(space, vector_from(space, claim[key])))
        listed.append((key, line))
    return listed + [(f"by {kind}s", bounds_line(log, kind)) for kind in log.findings.bounds]
