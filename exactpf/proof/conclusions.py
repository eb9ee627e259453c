"""Witnesses for the outcome of an instance's own problem."""

from ..checker.core.algebra import Number, Vector, dot
from ..checker.core.duality import require_no_steeper
from ..checker.core.network import NetworkSpace
from ..checker.core.position import Position
from ..checker.core.space import Space
from ..checker.core.syntax import Json, Rejected
from ..formats.log_values import dual_json, vector_json
from ..geometry.distance_labels import correct_labels, labels_of, potentials_of
from ..geometry.programs import SteepestDescent
from ..geometry.residual import Residual, prices, without_slacks
from ..geometry.routing import Router
from ..model.instance import Instance
from .certificate import Certificate
from .writer import LogWriter


def _optimal(space: Space, point: Vector, **witness: object) -> Json:
    problem = space.problem
    value = problem.sign * dot(point, problem.cost) + problem.constant
    return {"outcome": "optimal", "value": str(value), **witness}


def _proves_optimal(position: Position, dual: Json) -> bool:
    problem = position.space.problem
    try:
        require_no_steeper(position, problem.face, problem.cost, dual, 0)
    except Rejected:
        return False
    return True


def optimality(
    position: Position, hint: list[Number] | None = None, serves: bool = False
) -> Json | None:
    """The proof that the point is optimal, if it is. A hint is a dual that may serve, or does."""
    space, point, problem = position.space, position.point, position.space.problem
    if not position.on(problem.face):
        return None
    if not isinstance(space, NetworkSpace):
        direction, dual = (
            (None, hint) if hint else SteepestDescent(space, {}, problem.cost).at(position)
        )
        return None if direction else _optimal(space, point, dual=dual_json(space, dual))
    if space.terminals:
        reached, _ = without_slacks(space, point).search(space.terminals[:1])
        if space.terminals[1] in reached:
            return None
        return _optimal(space, point, cut=[space.nodes[v] for v in sorted(reached)], side="supply")
    if hint and (serves or _proves_optimal(position, dual_json(space, hint))):
        return _optimal(space, point, dual=dual_json(space, hint))
    price, scale = prices(space, problem.cost)
    label = labels_of(hint, scale) if hint else [0] * (space.dummy + 1)
    if correct_labels(Residual(space, point, problem.face), price, label)[1]:
        return None
    return _optimal(space, point, dual=dual_json(space, potentials_of(label, scale)))


def _infeasible(space: NetworkSpace, side: str, nodes: set[int]) -> Json:
    key = "cut"
    if space.problem_type == "assignment":
        key, sign = "hall", 1 if side == "supply" else -1
        nodes = {node for node in nodes if space.supply[node] == sign}
    return {"outcome": "infeasible", key: [space.nodes[v] for v in sorted(nodes)], "side": side}


def conclusion(
    position: Position, ray: Vector | None, hint: list[Number] | None = None, serves: bool = False
) -> Json:
    """The field 'problem' of a last line, if the end of the walk settles the problem."""
    space, point, problem = position.space, position.point, position.space.problem
    if isinstance(space, NetworkSpace) and not position.on(problem.face):
        router = Router(without_slacks(space, point))
        for _ in router.steps():
            pass
        if obstacle := router.obstacle():
            return {"problem": _infeasible(space, *obstacle)}
        point = router.point()
    if ray and problem.face.keys().isdisjoint(ray) and dot(ray, problem.cost) < 0:
        witness = {"point": vector_json(space, point), "ray": vector_json(space, ray)}
        return {"problem": {"outcome": "unbounded", **witness}}
    proof = optimality(position, hint, serves and not ray)
    return {"problem": proof} if proof else {}


def emptiness(instance: Instance, farkas: list[Number], budget: int) -> Certificate:
    """The proof that a general polyhedron is empty."""
    dual = dual_json(instance.space, farkas)
    return LogWriter(instance, {"type": "empty"}).finish(budget, dual=dual)
