"""That a legal run is whole. A settled problem does not yet show that the algorithm has ended."""

from collections.abc import Sequence

from ..core.algebra import Vector, primitive
from ..core.budget import Budget
from ..core.network import NetworkSpace, as_network
from ..core.position import Position
from ..core.syntax import Json, Rejected, vector
from ..side_claims.catalogue import read_run
from ..side_claims.runs.improving import Simplex
from ..side_claims.runs.preflow_push import PreflowPush
from ..side_claims.runs.run import Run


def require_whole(
    algorithm: Json,
    start: Vector,
    circuits: Sequence[Vector],
    end: Position,
    last: Json,
    budget: Budget,
) -> None:
    """The run, whose steps and last line have been verified, ends where the walk does."""
    space = end.space
    if "problem" not in last:
        raise Rejected("the run does not settle the problem, so it may not be whole")
    outcome = last["problem"]["outcome"]
    if outcome == "infeasible":
        _require_nothing_to_route(as_network(space, "an infeasible run"), end)
    elif outcome == "unbounded" or algorithm["name"] == "preflow-push":
        run = read_run(algorithm, Position(space, start), budget)
        if isinstance(run, PreflowPush) and run.unfilled.difference(*circuits):
            raise Rejected("the run is not whole: it has not filled the source's arcs")
        if outcome == "unbounded":
            _require_next(run, end, vector(last["problem"]["ray"], space.index, "ray"), budget)


def _require_next(run: Run, end: Position, ray: Vector, budget: Budget) -> None:
    """The algorithm may take the ray next."""
    circuit = primitive(ray)
    end.space.require_circuit(circuit)
    reason = run.objection(end, circuit)
    if isinstance(run, Simplex):
        reason = reason or run.witnessed(end, circuit, {})
    elif run.name in ("sapa", "mean-cycle"):  # the others may take any such ray
        for other in end.space.circuits(end.moves(end.space.problem.face), budget):
            reason = reason or run.preference(end, circuit, other)
    if reason:
        raise Rejected(f"the run is not whole, since {run.name} cannot take the ray next: {reason}")


def _require_nothing_to_route(space: NetworkSpace, position: Position) -> None:
    """No open path lowers one forbidden slack without raising another."""
    forbidden = space.problem.face
    leaving: list[list[int]] = [[] for _ in range(space.dummy + 1)]
    lowering, allowed = [], []  # the slacks' moves, each as its two ends
    for arc, sign in position.moves({}):
        tail, head = space.ends(arc, sign)
        if arc < space.arc_count:
            leaving[tail].append(head)
        elif arc not in forbidden:
            allowed.append((tail, head))
        elif sign < 0:
            lowering.append((tail, head))
    for first, second in ((lowering, lowering + allowed), (allowed, lowering)):
        queue = [head for tail, head in first if tail == space.dummy]
        goals = {tail for tail, head in second if head == space.dummy}
        reached = set(queue)
        for node in queue:
            if node in goals:
                raise Rejected(f"the run is not whole: flow can still reach {space.nodes[node]}")
            queue += set(leaving[node]) - reached
            reached.update(leaving[node])
