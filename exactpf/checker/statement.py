"""The findings in words. Nothing here decides, and no note of a log is told.

A log's own lines are quoted only after the checker has accepted all of them.
"""

import json
import re
from collections.abc import Callable, Iterator

from .core.findings import Findings
from .core.syntax import Json
from .side_claims.theorems import RULES_OF_THEOREMS

Facts = Iterator[tuple[str, str]]  # each with its label

_MOST_LISTED = 60
_BARE_NAME = re.compile(r"[^\W\d]\w*([+-]?\[[\w,.]+\](#\d+)?)?")
_WALKS = {
    "edge": "an edge walk: every step is an edge",
    "vertex": "a vertex walk: every point is a vertex, and some step is no edge",
    "general": "a general walk: some point is no vertex",
}
_RELAXED = {"length": "steps need not be maximal", "start": "the start need not be a vertex"}
_RUNS = {
    "simplex": "every step is an improving edge",
    "mean-cycle": "every step from a feasible flow is a cycle of least mean cost",
}
_PIVOT_RULES = {"largest": "the largest coefficient", "bland": "Bland's rule"}
_BEYOND = {"sspa": "negative cycles cancelled", "preflow-push": "global relabellings"}
_RULES = {
    "improving": "any improving circuit",
    "dantzig": "Dantzig's rule (the greatest gain)",
    "steepest": "the steepest rule (the greatest gain over the 1-norm of Bg)",
    "greatest": "greatest improvement (the greatest gain times length)",
    "gain-per-arc": "the greatest gain for each arc used",
}
_PROPERTIES = {
    "edge-walk": "is an edge walk",
    "vertex-end": "ends at a vertex",
    "replicates": "is replicated by the rule below",
}
_D = "D is 1 plus the sum of the costs' absolute values"
_FLOW = "maximize the source's s+ and the sink's s-, less M for each unit of other slack"
_THEOREMS = {  # the objective, and the paper's M
    "sspa": ("minimize the cost, plus M for each unit of forbidden slack", f"D, where {_D}"),
    "gapa": (_FLOW, "4"),
    "sapa": (_FLOW, "4"),
    "hungarian": (
        "minimize the cost, plus M for each unit of slack, less 2Di for the i-th pair's person's "
        f"s- and task's s+; all unmatched nodes count as the next pair; {_D}",
        "(2k + 1)D, where k is the largest i",
    ),
}


def printable(text: str) -> str:
    """Text with control characters spelled out, so that a name cannot steer a terminal."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def statement(found: Findings, kept: list[Json]) -> list[str]:
    """The verdict and the facts. Of a valid log, the first, a case's and the last line are kept."""
    return [found.verdict, *(printable(f"{label}: {text}") for label, text in _facts(found, kept))]


def _facts(found: Findings, kept: list[Json]) -> Facts:
    if found.claim is None:
        yield "line", str(found.line)
        if found.step is not None:
            yield "step", str(found.step)
    if found.reason is not None:
        yield "reason", found.reason
    if found.claim is None:
        yield "proved", "nothing"
        return
    first, case, last = kept
    claim = first["claim"]
    if names := _names_in_reason(found.reason or "", first["instance"], last):
        yield "names in that reason", ", ".join(json.dumps(n, ensure_ascii=False) for n in names)
    yield from _instance(first["instance"])
    if found.claim == "family":
        yield from _family(found, claim, case["claim"])
    elif found.claim == "walk":
        yield _claimed(found), _walk_claim(claim, last)
        yield from _walk(found, claim, last)
    else:
        yield from _OTHER_CLAIMS[found.claim](found, claim)
        if claim.get("face"):
            yield "face", _face(claim["face"])


def _names_in_reason(reason: str, instance: Json, last: Json) -> list[str]:
    """A reason holds the log's names without quotes. These could pass for words of ours."""
    fault = last.get("fault") or last.get("start_fault") or {}
    if "row_names" in instance and "constraint" in fault:
        return [fault["constraint"]]
    nodes = instance.get("nodes", [])
    return [node for node in nodes if node and not node.isalnum() and node in reason]


def _claimed(found: Findings) -> str:
    return "refuted claim" if found.verdict == "refuted" else "claim"


def _face_words(claim: Json, lead: str) -> str:
    """A claim about a face may be true there and false of the polyhedron, or the reverse."""
    return f" {lead} the face below" if claim.get("face") else ""


def _counted(count: int, one: str, many: str = "") -> str:
    return f"{count} {one if count == 1 else many or one + 's'}"


def _name(name: str) -> str:
    """In quotes if it could pass for a number, or for words of ours."""
    if _BARE_NAME.fullmatch(name) and not name[0].isnumeric() and name != "M":
        return name
    return json.dumps(name, ensure_ascii=False)


def _listed(parts: list[str], joint: str = ", ") -> str:
    more = len(parts) - _MOST_LISTED
    return joint.join(parts[:_MOST_LISTED]) + (f" ... ({more} more in the log)" if more > 0 else "")


def _linear(vector: Json) -> str:
    terms = []
    for name, entry in vector.items():
        if " " in entry:  # a family's form
            terms.append(f"+ ({entry}) {_name(name)}")
        else:
            size = entry.removeprefix("-")
            term = _name(name) if size == "1" else f"{size} {_name(name)}"
            terms.append(f"+ {term}" if size == entry else f"- {term}")
    return _listed(terms, " ").removeprefix("+ ") or "0"


def _point(vector: Json) -> str:
    entries = _listed([f"{_name(name)} = {entry}" for name, entry in vector.items()])
    return f"{entries}; any other variable is 0" if vector else "every variable is 0"


def _face(face: str | list[str] | None) -> str:
    if not face:
        return "the whole polyhedron"
    if isinstance(face, list):
        return f"the face where these are tight: {_listed([_name(row) for row in face])}"
    return "the face of feasible flows" if face == "flows" else f"the face of Lemma {face[-1]}"


def _instance(instance: Json) -> Facts:
    kind, sense = instance["type"], instance.get("sense", "minimize")
    if kind == "polyhedron":
        equations = sum(row[1] == "=" for row in instance["rows"])
        sizes = (
            _counted(instance["variables"], "variable"),
            _counted(equations, "equation"),
            _counted(len(instance["rows"]) - equations, "inequality", "inequalities"),
        )
        constant = "" if instance["constant"] == "0" else f" + ({instance['constant']})"
        problem = f"{sense} {_linear(instance['objective'])}{constant}"
    else:
        nodes, arcs = len(instance["nodes"]), len(instance["arcs"])
        sizes = (_counted(nodes, "node"), _counted(arcs, "arc"), "as a pseudoflow polyhedron")
        problem = f"{sense} the total cost"
        if sense == "maximize":
            problem += "; algorithms and theorems take each cost with the opposite sign"
    if kind == "max-flow":
        problem = f"maximize the flow from {_name(instance['source'])} to {_name(instance['sink'])}"
    yield "instance", ", ".join((kind, *sizes))
    yield "its problem", problem


def _walk_claim(claim: Json, last: Json) -> str:
    kind = "relaxed" if "relax" in claim else "circuit"
    words = [f"the steps are a {kind} walk{_face_words(claim, 'on')}"]
    if "algorithm" in claim:
        words.append(f"are a legal run of {claim['algorithm']['name']}")
    if "rule" in claim or "label_rule" in claim:
        words.append("follow the rule below where it binds")
    if "simplex" in claim:
        words.append("are Simplex pivots")
    if "objective" in claim:
        rule = _RULES.get(claim["objective"]["rule"], _RULES["improving"])
        end = ", to an optimum" if claim["objective"]["complete"] else ""
        words.append(f"go by {rule} under some linear objective{end}")
    fault = last.get("fault", {}).get("type")
    if fault == "not-finished":
        words.append("end where the rule does")
    if len(words) > 1 and (fault or "terms" in last):
        return f"{', and '.join(words)}; the reason says which part fails"
    return ", and ".join(words)


def _walk(found: Findings, claim: Json, last: Json) -> Facts:
    if found.relax:
        allowed = ", and ".join(_RELAXED[name] for name in found.relax)
        yield "relaxed", f"{allowed}; not proved to be a circuit walk in the paper's sense"
    yield "start", _point(claim["start"])
    if claim.get("face"):
        yield "face", _face(claim["face"])
    if found.walk is None:
        return
    steps = _counted(found.count, "step") + (" before the fault" if "fault" in last else "")
    yield "walk", f"{steps}, {_WALKS[found.walk]}" if found.count else steps
    if "algorithm" in claim:
        yield from _algorithm(found, claim["algorithm"], last)
    if "rule" in claim:
        yield from _rule(found, claim["rule"], steps)
    if "label_rule" in claim:
        yield from _label_rule(claim["label_rule"])
    if "simplex" in claim:
        ties = claim["simplex"]["ties"]
        yield "pivots", f"by the largest coefficient, without upper bounds; ties: {ties}"
    if "stop" in last and found.goal == "problem":
        yield "the rule ends", "at a ray" if "ray" in last["stop"] else "at the last point"
    if found.verdict == "certified" or found.goal:
        yield from _outcome(found)


def _algorithm(found: Findings, stated: Json, last: Json) -> Facts:
    name = stated["name"]
    if found.algorithm is None:
        words = "legal before the fault" if found.count else "no step is proved legal"
    else:
        words = _RUNS.get(name, "every step is legal")
        if name == "simplex" and "pivot" not in stated:
            words += " (on a network, less forbidden slack comes before the cost)"
        if "legal" in last:
            words += ", the disputed one too"
        # The cases of a family share only the algorithm's name.
        if "pivot" in stated and not found.cases:
            words += f", and every pivot is by {_PIVOT_RULES[stated['pivot']]}"
    yield "algorithm", f"{name}: {words}"
    yield from _beyond(found, name)


def _beyond(found: Findings, name: str) -> Facts:
    if found.beyond:
        most = " at most, in any case" if found.cases else ""
        yield "beyond the pseudocode", f"{_BEYOND[name]}: {found.beyond}{most}"


def _rule(found: Findings, rule: Json, steps: str) -> Facts:
    yield "rule", f"{_RULES[rule['name']]}, within {_face(rule.get('face'))}"
    objective = f"{rule['sense']} {_linear(rule['objective'])}"
    if big_m := rule.get("big_m"):
        relation = ">" if big_m["strict"] else ">="
        yield "objective", f"{objective} + M ({_linear(big_m['slope'])})"
        yield "M", f"every M {relation} {big_m['bound']}, and no other"
    else:
        yield "objective", objective
    yield "the rule binds", f"{found.ruled or 'none'} of {steps}"


def _label_rule(name: str) -> Facts:
    weight = "3^d" if name == "steepest" else "d"
    objective = (
        f"minimize each node's s- times its {weight}, less the source's s+ times its {weight}, "
        "where d is the label at that step"
    )
    if name == "steepest":
        objective += "; once its arcs are full, the source's d is at most the highest active label"
    yield "rule", f"{_RULES[name]}, within {_face('lemma-5')}; not that the rule stops"
    yield "objective", objective


def _outcome(found: Findings) -> Facts:
    if found.goal == "problem":
        yield "outcome", f"{found.outcome}, for the instance's problem"
    elif found.goal == "objective":
        where = "on its face" if found.within else "on the whole polyhedron"
        words = f"{found.outcome}, for the rule's objective {where}"
        yield "outcome", f"{words}; the instance's problem is left open"
    else:
        yield "outcome", "open: the last point is not claimed to be optimal"
    if found.value is not None:
        yield "value", str(found.value)


def _family(found: Findings, claim: Json, walk: Json) -> Facts:
    """The walk is the counterexample's, or the first case's."""
    yield "parameters", ", ".join(claim["sample"])
    assumed = [f"{form} {relation} 0" for form, relation in claim["assume"]]
    yield "assumed", " and ".join(assumed) or "nothing"
    if claim["property"] == "same-walk":
        same = "the walk below has the same circuits and active constraints"
        yield "claim", f"for all assumed values, {same}"
        yield "scope", "not that no other value has this walk, nor that it is the only run"
    else:
        name = claim["algorithm"]
        words = f"the log's run of {name} {_PROPERTIES[claim['property']]}"
        if name == "simplex":
            words += ", unless the polyhedron is empty"
        yield _claimed(found), f"for all assumed values, {words}"
        if claim["property"] == "replicates":
            yield from _theorem(claim)
        if found.parameters is None:
            yield "scope", "one whole legal run for each value; not every run"
            yield from _beyond(found, name)
        else:
            yield "scope", "this run lacks the property; not that every run there does"
    if found.cases:
        yield "proof", f"{_counted(found.cases, 'case')}, covering all assumed values"
    if found.walk:
        prefix = "" if found.cases else "this run's "
        yield from ((prefix + label, text) for label, text in _walk(found, walk, {}))


def _theorem(claim: Json) -> Facts:
    name = claim["algorithm"]
    if name not in _THEOREMS:
        yield from _label_rule("gain-per-arc")
        return
    objective, big_m = _THEOREMS[name]
    yield "rule", f"{_RULES[RULES_OF_THEOREMS[name]]}, within {_face(None)}"
    yield "objective", objective
    if "big_m" in claim:  # a parameter may be named D or k
        has_parameter = claim["big_m"].strip("-/0123456789")
        big_m = claim["big_m"] + (", where each name is a parameter" if has_parameter else "")
    yield "M", big_m


def _empty(found: Findings, claim: Json) -> Facts:
    yield "claim", "the polyhedron has no point"
    yield from _outcome(found)


def _faces(found: Findings, claim: Json) -> Facts:
    items = claim["items"]
    edges = sum(len(item["points"]) - 1 for item in items)
    counts = f"{_counted(len(items) - edges, 'vertex', 'vertices')} and {_counted(edges, 'edge')}"
    words = f"the listed items are {counts}{_face_words(claim, 'of')}"
    if any("objective" in item for item in items):
        words += ", and an item with an objective alone maximizes it"
    yield _claimed(found), words
    if found.verdict == "certified" and len(items) > 1:
        yield "scope", "not that the items differ, nor that there is no other"
    shown = [found.count] if found.verdict == "refuted" else range(len(items))
    for place in shown[:_MOST_LISTED]:
        item = items[place]
        labels = ("vertex",) if len(item["points"]) == 1 else ("edge from", "edge to")
        for label, point in zip(labels, item["points"], strict=True):
            yield f"item {place + 1}, {label}", _point(point)
        if "objective" in item:
            yield f"item {place + 1}, objective", _linear(item["objective"])
    if len(shown) > _MOST_LISTED:
        yield "more items", f"{len(shown) - _MOST_LISTED}, in the log"


def _circuits(found: Findings, claim: Json) -> Facts:
    rest = "there is no other" if claim.get("complete") else "not that there is no other"
    circuits = _counted(found.count, "circuit") + _face_words(claim, "within")
    yield "claim", f"{circuits}, distinct up to sign; {rest}"


def _decomposition(found: Findings, claim: Json) -> Facts:
    circuits = _counted(found.count, "sign-compatible circuit")
    yield "claim", f"the difference of these two points is a positive sum of {circuits}"
    yield "from", _point(claim["from"])
    yield "to", _point(claim["to"])


def _skeleton(found: Findings, claim: Json) -> Facts:
    whose = "face" if claim.get("face") else "polyhedron"
    vertices = _counted(found.count, "vertex", "vertices")
    edges = _counted(found.edge_count, "bounded edge")
    rays = _counted(found.ray_count, "unbounded edge")
    yield "claim", f"the {whose} has exactly {vertices}, {edges} and {rays}"
    if "other_steps" in claim:
        steps = _counted(claim["other_steps"], "maximal circuit step")
        yield "other steps", f"from the vertices, exactly {steps} along no edge"


def _distance(found: Findings, claim: Json) -> Facts:
    monotone = "monotone " if "monotone" in claim else ""
    for kind, (low, high) in found.bounds.items():
        if low is None:
            size = "infinite"
        elif high is None:
            size = f"at least {low}; no upper bound is proved"
        else:
            size = f"exactly {low}" if low == high else f"at least {low} and at most {high}"
        measure = "distance" if "from" in claim else "diameter"
        yield "proved", f"the {monotone}{kind} {measure}{_face_words(claim, 'within')} is {size}"
    if monotone:
        yield "every step lowers", _linear(claim["monotone"])
    ends = "any vertex where that is least" if monotone else "each other vertex"
    yield "from", _point(claim["from"]) if "from" in claim else "each vertex; the worst counts"
    yield "to", _point(claim["to"]) if "to" in claim else ends


_OTHER_CLAIMS: dict[str, Callable[[Findings, Json], Facts]] = {
    "empty": _empty,
    "faces": _faces,
    "circuits": _circuits,
    "decomposition": _decomposition,
    "skeleton": _skeleton,
    "distance": _distance,
}
