"""The claim that a walk is a run of an algorithm, in words."""

from ..model.text import counted
from ..report.checked_log import CheckedLog
from .outline import Fact
from .pieces import Line

_MEANINGS = {
    "simplex": "every step is an improving edge",
    "mean-cycle": "every step from a feasible flow is a cycle of least mean cost",
}
_PIVOT_RULES = {"largest": "the largest coefficient", "bland": "Bland's rule"}
_BEYOND = {
    "sspa": ("negative cycle cancelled", "negative cycles cancelled"),
    "preflow-push": ("global relabelling", "global relabellings"),
}
_LABEL_RULES = {
    "gain-per-arc": ("the greatest gain for each arc used", "d"),
    "steepest": ("the steepest rule", "3^d"),
}


def run_claim(log: CheckedLog) -> Line:
    """What the checker established. The name is one that it knows, and no user's text."""
    found, name = log.findings, log.claim["algorithm"]["name"]
    if found.algorithm is None:
        return [f"{name}: legal up to the fault" if found.count else f"{name}: no step is proved"]
    words = f"{name}: {_MEANINGS.get(name, 'every step is legal')}"
    if name == "simplex" and log.space.problem.face:
        words += " (less forbidden slack comes before the cost)"
    if "pivot" in log.claim["algorithm"]:
        words += f", and every pivot is by {_PIVOT_RULES[log.claim['algorithm']['pivot']]}"
    if "legal" in log.last:
        words += ", the disputed one too"
    if found.beyond:
        words += f", with {beyond_the_pseudocode(name, found.beyond)}"
    return [words]


def beyond_the_pseudocode(algorithm: str, count: int) -> str:
    """What a legal run did that only our wider definition admits."""
    return f"{counted(count, *_BEYOND[algorithm])}, which the pseudocode lacks"


def label_rule_facts(log: CheckedLog) -> list[Fact]:
    """The rule, and the objective that the labels make."""
    rule, weight = _LABEL_RULES[log.claim["label_rule"]]
    steps = counted(log.findings.ruled, "step")
    objective = (
        f"minimize each node's s- times its {weight}, less the source's s+ times its {weight}, "
        "where d is the label at that step"
    )
    if log.claim["label_rule"] == "steepest":
        objective += "; once its arcs are full, the source's d is at most the highest active label"
    return [
        ("rule", [f"{steps} by {rule} within the face of Lemma 5; not that the rule stops"]),
        ("objective", [objective]),
    ]
