"""Clauses about a walk: its kind, its face, and the step that it refutes."""

from ...checker.claims.step_faults import StepFaults
from ...checker.core.algebra import Vector, combine, primitive, quotient
from ...checker.core.position import Position
from ...checker.core.syntax import Json
from ...checker.core.syntax import rational as read
from ...formats.log_values import vector_from
from ...geometry.matrices import held_rows, kernel
from ...report.checked_log import CheckedLog
from ...report.walk_traits import starts_at_first_vertex
from .outcome_clauses import AT_END, END, state_outcome
from .point_clauses import across, claimed_region, refute_point
from .polyhedra import Described, Region
from .rule_clauses import RULE_FAULTS, RuleClauses
from .terms import form, rational, table, vec

_KINDS = {
    "edge": "each step is an edge.",
    "vertex": "each point is a vertex, but some step is no edge.",
    "general": "some point is no vertex.",
}
_SIDE_CLAIMS = {
    "label_rule": "that the steps follow the rule that is made from the labels",
    "simplex": "the Simplex method's bases and pivots",
    "objective": "THE REFUTATION: that no objective explains the walk",
}


def state_walk(log: CheckedLog, described: Described) -> None:
    """All that the library can say of a walk's log."""
    statement, claim, last = described.statement, log.claim, log.last
    start = log.vector(claim["start"])
    if "start_fault" in last:
        statement.define_vector("y", "The start.", start)
        refute_point(described, claimed_region(log, described), "y", start, last["start_fault"])
        return
    _define_walk(log, described, start)
    region = claimed_region(log, described)
    rule = RuleClauses(described, claim["rule"]) if "rule" in claim else None
    position = _state_kind(log, described, start, rule)
    if region.face:
        formula = f"Forall (inside {region.name}) (points W)"
        lemma = f"points_inside_sound P W {region.name}"
        statement.claim(f"It stays on the face {region.name}.", formula, lemma)
    if rule:
        rule.state_steps(log.findings.count)
        if "stop" in last:
            rule.state_stop(position, last["stop"])
    if "problem" in last:
        state_outcome(log, described)
    if fault := last.get("fault"):
        if fault["type"] in StepFaults.faults:
            _refute_step(described, region, fault)
        elif rule and fault["type"] in RULE_FAULTS:
            rule.refute(position, fault)
        else:
            statement.leave_out(f"THE REFUTATION: {log.reason}")
    if "algorithm" in claim:
        statement.leave_out(f"that the steps are a legal run of {claim['algorithm']['name']}")
    for field, words in _SIDE_CLAIMS.items():
        if field in claim:
            statement.leave_out(words)
    if log.findings.count:
        statement.leave_out("each step's kind, blocking inequality and face dimensions")


def _define_walk(log: CheckedLog, described: Described, start: Vector) -> None:
    space, statement = described.space, described.statement
    first = vec(start)
    if starts_at_first_vertex(log):
        first = "(lemma_1_point G)"
        formula = f"same P (start W) {first}"
        statement.claim("W starts at the vertex of Lemma 1.", formula, "same_sound _ _ _")
    steps = table(
        (
            f"(vec {form(vector_from(space, line['circuit']))}, {rational(read(line['length']))})",
            f"step {line['step']}",
        )
        for line in log.body()
    )
    words = "The start, and then each step's circuit and length."
    statement.define("W", words, f"Walk {first}\n  {steps}")
    statement.expect_elimination({})


def _free_direction(position: Position, other_than: Vector | None = None) -> str:
    """A direction that is feasible both ways, and not along the given circuit."""
    space = position.space
    basis = kernel(held_rows(space, set(position.free())), len(space.names))
    barred = [] if other_than is None else [other_than, combine((-1, other_than))]
    return across(position, next(vector for vector in basis if primitive(vector) not in barred))


def _state_kind(
    log: CheckedLog, described: Described, start: Vector, rule: RuleClauses | None
) -> Position:
    """Follow the walk to its end, which is returned, and say what kind of walk it is."""
    statement, space, kind = described.statement, described.space, str(log.findings.walk)
    position = Position(space, start)
    starts_at_vertex, is_maximal = not position.dimension.value, True
    crossing = None if starts_at_vertex else _free_direction(position)
    for line in log.body():
        circuit, length = vector_from(space, line["circuit"]), read(line["length"])
        statement.expect_elimination(circuit)
        if rule:
            rule.follow(position, circuit, line)
        if crossing is None and kind == "vertex" and line["face_dim"] > 1:
            middle = combine((1, position.point), (quotient(length, 2), circuit))
            crossing = _free_direction(Position(space, middle), circuit)
        position.advance(circuit, length)
        if crossing is None and line["end_dim"]:
            crossing = _free_direction(position)
        is_maximal = is_maximal and "blocked_by" in line
    if starts_at_vertex and is_maximal:
        lemma = f"{kind}_walk_sound P W {crossing or ''}".strip()
        statement.claim(f"W is a circuit walk, and {_KINDS[kind]}", f"{kind}_walk P W", lemma)
    else:
        _state_relaxed(described, starts_at_vertex, is_maximal, str(crossing))
    if position.dimension.value:
        lemma = f"no_vertex_sound P {_free_direction(position)} {AT_END}"
        statement.claim("Its last point is no vertex.", f"~ vertex P {END}", lemma)
    elif kind == "general":
        statement.claim(
            "Its last point is a vertex.", f"vertex P {END}", f"vertex_sound P {AT_END}"
        )
    return position


def _state_relaxed(
    described: Described, starts_at_vertex: bool, is_maximal: bool, crossing: str
) -> None:
    """A walk that is none in the paper's sense."""
    statement = described.statement
    words, notion = ("at a vertex", "vertex") if starts_at_vertex else ("in P", "inside")
    lemma = f"{notion}_sound P (Proofs.table_alike P (start W))"
    statement.claim(f"W starts {words}.", f"{notion} P (start W)", lemma)
    words, notion, lemma = "stays in P", "stays_in", "staying_steps_sound P W"
    if is_maximal:
        words, notion, lemma = "is maximal", "maximal", "maximal_steps_sound P W"
    formula = f"Forall (fun s => circuit P (direction s) /\\ {notion} P s) (steps W)"
    statement.claim(f"Each step follows a circuit, and {words}.", formula, lemma)
    lemma = f"off_vertices_sound P W {crossing}"
    statement.claim("Some point is no vertex.", "~ Forall (vertex P) (points W)", lemma)


def _refute_step(described: Described, region: Region, fault: Json) -> None:
    statement, space, kind = described.statement, described.space, fault["type"]
    direction = vector_from(space, fault["direction"])
    statement.define_vector("g", "The direction of the next step.", direction)
    length = rational(read(fault.get("length", "0")))
    step = f"P (Step {END} g {length})"
    if kind in ("kernel", "support") or (kind == "no-move" and not direction):
        lemma = f"no_circuit_sound P g {vec(vector_from(space, fault.get('smaller', {})))}"
        statement.claim("No multiple of g is a circuit.", "~ circuit_direction P g", lemma)
    elif kind in ("no-move", "overshoot"):
        words = "The next step leaves P." if kind == "overshoot" else "The next step has no length."
        statement.claim(words, f"~ stays_in {step}", f"overshoot_sound P g {length} {AT_END}")
    elif kind == "short":
        lemma = f"short_sound P g {length} {rational(read(fault['longer']))} {AT_END}"
        statement.claim("The next step is not maximal.", f"~ maximal {step}", lemma)
    elif kind == "endless":
        formula = f"forall t, 0 <= t -> inside P (move {END} t g)"
        words = "Nothing blocks the next step, so no length is maximal."
        statement.claim(words, formula, f"ray_sound P g {AT_END}")
    else:
        place = "P" if kind == "blocked" else region.name
        formula, lemma = f"~ feasible {place} {END} g", f"blocked_sound {place} g {AT_END}"
        statement.claim(f"The next step leaves {place} at once.", formula, lemma)
