"""What a log of a skeleton, a distance or a list of circuits claims."""

from ..checker.core.algebra import combine
from ..checker.core.findings import Bounds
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
    edges, rays = counted(found.edge_count, "bounded edge"), counted(found.ray_count, "ray")
    listed = [*_face(log), ("proved", [f"the {whose} has exactly {vertices}, {edges} and {rays}"])]
    if "other_steps" in log.claim:
        steps = counted(log.claim["other_steps"], STEP_WORDS["circuit"])
        listed.append(("no edges", [f"exactly {steps} from a vertex"]))
    return listed


def improvement(log: CheckedLog) -> Line:
    """What each step of a monotone walk does, in the instance's own sense where that applies."""
    problem, cost = log.space.problem, vector_from(log.space, log.claim["monotone"])
    if problem.sign < 0 and cost == problem.cost:
        return say("raises {}", notation.linear(log.space, combine((-1, cost))))
    return say("lowers {}", notation.linear(log.space, cost))


def measure(log: CheckedLog, kind: str) -> str:
    """Such as 'monotone edge diameter'."""
    monotone = "monotone " if "monotone" in log.claim else ""
    return f"{monotone}{kind} {'distance' if 'from' in log.claim else 'diameter'}"


def amount(bounds: Bounds) -> str:
    """What the bounds say of a number of steps."""
    low, high = bounds
    if low is None:
        return "infinite"
    if high is None:
        return f"at least {low}; no upper bound is proved"
    return f"exactly {low}" if low == high else f"at least {low} and at most {high}"


def distance_facts(log: CheckedLog) -> list[Fact]:
    """Which walks are meant, and the bounds on the shortest."""
    claim, space, listed = log.claim, log.space, _face(log)
    vague = {
        "from": "each vertex; the greatest distance counts",
        "to": "any vertex that is optimal for this" if "monotone" in claim else "each other vertex",
    }
    if "monotone" in claim:
        listed.append(("monotone", say("every step {}", improvement(log))))
    for key, words in vague.items():
        place = notation.point(space, vector_from(space, claim[key])) if key in claim else words
        listed.append((key, say("the vertex {}", place) if key in claim else [place]))
    for kind, bounds in log.findings.bounds.items():
        listed.append((f"by {kind}s", [f"the {measure(log, kind)} is {amount(bounds)}"]))
    return listed
