"""A walk that was found at plain values, taken again on forms."""

from collections.abc import Sequence

from ...checker.core.algebra import Number, Vector, add_to
from ...checker.core.network import as_network
from ...checker.core.position import Position
from ...checker.core.syntax import Json
from ...formats.log_values import vector_from, vector_json
from ...geometry.bases import independent_active_rows
from ...model.instance import Instance, Network
from ...model.numbers import divide
from ...model.steps import first_vertex
from ...model.vectors import Point
from ...report.checked_log import CheckedLog
from ..certificate import Certificate, log_of
from ..conclusions import conclusion
from ..given_walks import certify
from ..writer import LogWriter, WalkWriter


def replay(instance: Instance, proof: Certificate, *, bare: bool = False) -> Certificate:
    """The same circuits from the same vertex; unless ``bare``, with the algorithm and outcome."""
    log, space = log_of(proof), instance.space
    if log.findings.claim == "empty":
        return LogWriter(instance, log.claim).finish(0, dual=log.last["dual"])
    start = _same_vertex(instance, log)
    steps = [{"circuit": line["circuit"]} for line in log.body()]
    if isinstance(instance, Network) or bare or "problem" not in log.last:
        return certify(
            instance,
            {"start": Point(space, start), "steps": steps},
            face=log.claim.get("face"),
            algorithm=None if bare else proof.algorithm,
            conclude=not bare and "problem" in log.last,
        )
    claim = log.claim | {"start": vector_json(space, start)}
    writer = WalkWriter(instance, start, claim)
    for step in steps:
        circuit = vector_from(space, step["circuit"])
        writer.step(circuit, writer.position.room(circuit) or 0)
    problem = log.last["problem"]
    if "ray" in problem:
        return writer.finish(0, **conclusion(writer.position, vector_from(space, problem["ray"])))
    dual = _same_dual(writer.position, problem["dual"])
    return writer.finish(0, **conclusion(writer.position, None, dual))


def _same_vertex(instance: Instance, log: CheckedLog) -> Vector:
    """The point at which the same constraints are active."""
    plain, start = log.instance, log.start
    if isinstance(instance, Network) and start == first_vertex(as_network(plain.space, "Lemma 1")):
        return first_vertex(instance.space)
    rows = map(instance.space.row, independent_active_rows(Position(log.space, start)))
    return _basic_solution([(row.normal, row.limit) for row in rows])


def _same_dual(position: Position, stated: Json) -> list[Number]:
    """Multipliers that cancel the objective on forms, on the plain ones' rows as far as they do."""
    space = position.space
    names = sorted([*space.equations, *position.active()], key=lambda name: name not in stated)
    columns: list[Vector] = [{} for _ in space.names]
    for k, name in enumerate(names):
        for j, entry in space.row(name).normal.items():
            columns[j][k] = entry
    cost = space.problem.cost
    found = _basic_solution([(column, -cost.get(j, 0)) for j, column in enumerate(columns)])
    by_name = {names[k]: value for k, value in found.items()}
    return [by_name.get(name, 0) for name in space.dual_names]


def _basic_solution(equations: Sequence[tuple[Vector, Number]]) -> Vector:
    """Of a solvable system with forms on the right, the solution that uses the first unknowns."""
    pivots: dict[int, tuple[Vector, Number]] = {}
    for given, limit in equations:
        row = dict(given)
        while row and (first := min(row)) in pivots:
            factor = divide(-row[first], pivots[first][0][first])
            add_to(row, factor, pivots[first][0])
            limit += factor * pivots[first][1]
        if row:
            pivots[min(row)] = row, limit
    solution: Vector = {}
    for first in sorted(pivots, reverse=True):
        row, limit = pivots[first]
        rest = limit - sum(entry * solution.get(j, 0) for j, entry in row.items())
        if rest:
            solution[first] = divide(rest, row[first])
    return solution
