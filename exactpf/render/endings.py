"""A log's last line in words: the conclusion or the refutation, with its witness."""

from ..checker.claims.faces import centre
from ..checker.core.algebra import Vector
from ..checker.core.syntax import Json, rational
from ..formats.log_values import vector_from
from ..model.instance import Network
from ..report.checked_log import CheckedLog
from . import notation
from .facts import verdict
from .outline import Fact, Frame, Section
from .pieces import Line, names, number, say
from .rule_words import within
from .run_faults import RUN_FAULTS, legal_dispute, run_fault

_WITNESS_WORDS = {
    "along": "both ways along",
    "direction": "direction",
    "smaller": "smaller support",
    "better": "better circuit",
    "point": "rival point",
}


def _witness_vectors(log: CheckedLog) -> dict[str, Vector]:
    fault = log.witness or {}
    keys = (key for key in _WITNESS_WORDS if isinstance(fault.get(key), dict))
    vectors = {key: log.vector(fault[key]) for key in keys}
    if fault.get("type") == "illegal" and not vectors["direction"]:
        del vectors["direction"]  # the start is at fault
    return vectors


def witnesses(log: CheckedLog) -> list[Fact]:
    """The vectors in a refutation."""
    listed: list[Fact] = []
    for key, vector in _witness_vectors(log).items():
        write = notation.point if key == "point" else notation.direction
        listed.append((_WITNESS_WORDS[key], [write(log.space, vector)]))
    return listed


def ending_section(log: CheckedLog) -> list[Section]:
    """One section, or none if the last line adds nothing."""
    last = log.last
    section = Section(
        "Conclusion" if log.findings.verdict == "certified" else log.findings.verdict.title()
    )
    if log.reason:
        section.add("verdict", verdict(log))
    if log.witness:
        _fault(log, section, log.witness)
    if "terms" in last:
        _farkas(log, section)
    if "dual" in last:
        section.add("infeasible", _dual_proof(log, "infeasible", last["dual"]))
    if "stop" in last:
        _stop(log, section, last["stop"])
    if "problem" in last:
        _problem(log, section, last["problem"])
    if section.lines and section.frame is None and log.findings.point is not None:
        ray = last.get("problem", {}).get("ray") or last.get("stop", {}).get("ray")
        section.frame = Frame(log.findings.point, log.vector(ray) if ray else None)
    return [section] if section.lines else []


def _fault(log: CheckedLog, section: Section, fault: Json) -> None:
    space, claim, vectors = log.space, log.claim, _witness_vectors(log)
    if log.findings.claim == "faces":
        item = claim["items"][log.findings.count]
        points = [vector_from(space, point) for point in item["points"]]
        section.lines += [("point", [notation.point(space, point)]) for point in points]
        if "objective" in item:
            section.add("maximize", [notation.linear(space, vector_from(space, item["objective"]))])
        point = centre(points)
        if fault.get("point") in ("first", "last"):
            point = points[0] if fault["point"] == "first" else points[-1]
    else:
        point = (
            vector_from(space, claim["start"]) if log.findings.point is None else log.findings.point
        )
        section.add("at", [notation.point(space, point)])
    section.lines += witnesses(log)
    if "length" in fault:
        section.add("length", [number(rational(fault["length"]))])
    if "constraint" in fault:
        section.add("constraint", notation.constraint(space, fault["constraint"]))
    step, rival = vectors.get("direction"), vectors.get("better") or vectors.get("smaller")
    blocked = fault["constraint"] if fault["type"] in ("blocked", "overshoot") else None
    section.frame = Frame(
        vectors.get("point", point),
        step or rival,
        blocked if blocked in space.bounds else None,
        vectors.get("along"),
        witness=rival if step else None,
    )
    if fault["type"] in RUN_FAULTS:
        facts, section.frame = run_fault(log, point, fault)
        section.lines += facts
    elif "legal" in log.last:
        facts, section.frame = legal_dispute(log, point, fault)
        section.lines += facts


def _farkas(log: CheckedLog, section: Section) -> None:
    space = log.space
    per = (
        ", each g divided by the 1-norm of Bg"
        if log.claim["objective"]["rule"] == "steepest"
        else ""
    )
    section.add("suppose", ["that some objective c, to be minimised, explains the walk"])
    for line in (line for line in (*log.body(), log.last) if line.get("terms")):
        label, terms = f"step {line['step']}" if "step" in line else "the end", line["terms"]
        if "weight" in terms:
            step = notation.direction(space, vector_from(space, line["circuit"]))
            section.add(
                label, say("c is negative on {} (weight {})", step, rational(terms["weight"]))
            )
        for rival in terms.get("rivals", ()):
            other = notation.direction(space, vector_from(space, rival["circuit"]))
            demand = f"c is no larger on the step than on the feasible circuit {{}}{per}"
            if "step" not in line:
                demand = "c is not negative on the feasible circuit {}"
            section.add(label, say(demand + " (weight {})", other, rational(rival["weight"])))
    absurd = notation.relation(number(0), "<", number(0))
    section.add("sum", say("with these weights all terms cancel, which leaves {}", absurd))


def _stop(log: CheckedLog, section: Section, stop: Json) -> None:
    if "ray" in stop:
        ray = notation.direction(log.space, log.vector(stop["ray"]))
        section.add("rule", say("it may choose {}{}, and nothing blocks that", ray, within(log)))
    else:
        first, *slope = (notation.multipliers(log.space, dual) for dual in stop["duals"])
        line = say(
            "it stops: no feasible circuit{} improves, by the dual witness {}", within(log), first
        )
        if slope:
            line += say(" at the bound on M, and {} for the coefficient of M", *slope)
        section.add("rule", line)


def _dual_proof(log: CheckedLog, outcome: str, dual: Json) -> Line:
    """How the reader can verify an outcome from its dual witness."""
    weights = notation.multipliers(log.space, dual)
    if isinstance(log.instance, Network):
        effect = "no feasible move has a negative reduced cost"
        if outcome != "optimal":
            effect = "the rows contradict each other"
        return say("under the node potentials {}, {}", weights, effect)
    effect = "the rows add up to a contradiction"
    if outcome == "optimal":
        minus = "minus " if log.space.problem.sign > 0 else ""
        effect = f"the tight rows' left sides add up to {minus}the objective's linear part"
    words = "with each inequality written with {}, and the multipliers {}, {}"
    return say(words, notation.AT_MOST, weights, effect)


def _problem(log: CheckedLog, section: Section, problem: Json) -> None:
    space, outcome = log.space, problem["outcome"]
    if outcome == "unbounded":
        section.add("feasible", [notation.point(space, vector_from(space, problem["point"]))])
        ray = notation.direction(space, vector_from(space, problem["ray"]))
        section.add(outcome, say("nothing blocks {}, and the objective improves along it", ray))
        return
    if outcome == "optimal":
        section.add("point", [notation.point(space, log.findings.point or {})])
    value = say("the value is {}; ", rational(problem["value"])) if outcome == "optimal" else []
    if "dual" in problem:
        section.add(outcome, value + _dual_proof(log, outcome, problem["dual"]))
        return
    listed = names(problem["hall" if "hall" in problem else "cut"])
    if value:
        words = (
            "the set of {} is a minimum cut: every arc out is "
            "full, and every arc in at its lower bound"
        )
    elif "hall" in problem:
        words = "{} must all be matched, but together they have fewer possible partners"
    elif problem["side"] == "supply":
        words = "the set of {} must send out more than the arcs across the cut allow"
    else:
        words = "the set of {} must take in more than the arcs across the cut allow"
    section.add(outcome, value + say(words, listed))
