"""The figures that a case file states, compared with those of the proof."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial

from ..augmentation.oracle import oracle_for
from ..checker.core.algebra import Vector, combine
from ..checker.core.budget import DEFAULT_BUDGET
from ..checker.core.position import Position
from ..checker.core.syntax import Json, brief
from ..checker.side_claims.rule import score
from ..formats.document import PlacedValue
from ..model.instance import sparse
from ..model.progress import watched_budget
from ..model.vectors import Circuit
from ..proof.certificate import Certificate, log_of
from ..report.fields import report_fields


def _scores(proof: Certificate, count_ties: bool) -> Iterator[object]:
    """For each step, the rule's score, or how many feasible circuits attain it."""
    log, objective = log_of(proof), proof.objective
    if objective is None:
        return
    space, rule = log.space, log.claim["rule"]
    cost = sparse(objective.to_list())
    position = Position(space, log.start)
    oracle = oracle_for(space, space.face(rule.get("face", [])), watched_budget(DEFAULT_BUDGET))
    for step in proof.steps:
        circuit = sparse(step.circuit.to_list())
        own = score(rule["name"], position, cost, circuit)
        rivals = oracle.feasible(position) if count_ties else ()
        ties = sum(score(rule["name"], position, cost, other) == own for other in rivals)
        yield ties if count_ties else own[1]
        position.advance(circuit, step.length)


def _opposite_circuits(proof: Certificate) -> list[list[str]] | None:
    """The two ways round the cycle that shows a point to be no vertex."""
    log = log_of(proof)
    along: Vector = log.vector((log.witness or {}).get("along", {}))
    if not along or not log.space.is_circuit(along):
        return None
    signed = (combine((sign, along)) for sign in (1, -1))
    return sorted(Circuit(log.space, g).nodes for g in signed)


def _forms(proof: Certificate) -> list[str]:
    """The forms of the listed circuits and of their opposites."""
    log = log_of(proof)
    listed = [log.circuit(line["circuit"]) for line in log.body() if "circuit" in line]
    return sorted({signed.form or "" for circuit in listed for signed in (circuit, -circuit)})


def _reported(key: str, proof: Certificate) -> object:
    return report_fields(log_of(proof)).get(key)


_REPORTED = (
    *("outcome", "value", "walk", "step", "point"),
    *("big_m", "algorithm", "region", "edge", "circuit"),
)
_FIGURES: dict[str, Callable[[Certificate], object]] = {
    **{key: partial(_reported, key) for key in _REPORTED},
    "count": lambda proof: log_of(proof).findings.count,
    "step_count": lambda proof: log_of(proof).findings.count,
    "vertices": lambda proof: log_of(proof).findings.count,
    "edges": lambda proof: log_of(proof).findings.edge_count,
    "other_steps": lambda proof: log_of(proof).claim.get("other_steps"),
    "forms": _forms,
    "face": lambda proof: log_of(proof).claim.get("face"),
    "fault": lambda proof: (log_of(proof).witness or {}).get("type"),
    "steps": lambda proof: [[step.length, step.face_dim, step.end_dim] for step in proof.steps],
    "paths": lambda proof: [step.circuit.nodes for step in proof.steps],
    "step_forms": lambda proof: sorted({step.circuit.form or "" for step in proof.steps}),
    "scores": lambda proof: list(_scores(proof, count_ties=False)),
    "ties": lambda proof: list(_scores(proof, count_ties=True)),
    "rank": lambda proof: max(
        (len(line.get("rows", ())) for line in log_of(proof).body()), default=0
    ),
    "opposite_circuits": _opposite_circuits,
}


def _as_text(value: object) -> object:
    """So that 24 and "24" are one figure."""
    if isinstance(value, Mapping):
        return {key: _as_text(member) for key, member in value.items()}
    return list(map(_as_text, value)) if isinstance(value, list) else str(value)


def compare(proof: Certificate, counted: Json, expect: dict[str, PlacedValue]) -> str | None:
    """The first figure that differs, in words."""
    for key, stated in expect.items():
        if key not in counted and key not in _FIGURES:
            stated.fail(f"unknown figure; those here are {', '.join([*counted, *_FIGURES])}")
        found = _as_text(counted[key] if key in counted else _FIGURES[key](proof))
        if found != _as_text(stated.value):
            return (
                f"the case file states {key} = {brief(_as_text(stated.value))}, "
                f"but it is {brief(found)}"
            )
    return None
