"""Conclusions about the instance's own problem: optimal, infeasible or unbounded."""

from ..core.algebra import Number, Vector, dot
from ..core.duality import require_empty, require_no_steeper
from ..core.network import NetworkSpace
from ..core.position import Position
from ..core.space import Face, Space
from ..core.syntax import Json, Names, Rejected, expect, fields, mapping, one_of, sequence, vector


def check_outcome(position: Position, value: object) -> tuple[str, Number | None]:
    """The proved outcome, with the optimal value if there is one."""
    space, problem = position.space, position.space.problem
    stated = mapping(value, "the outcome")
    outcome = one_of(stated.get("outcome"), "an outcome", ("optimal", "infeasible", "unbounded"))
    if outcome == "infeasible":
        require_empty(space, problem.face, dual_witness(space, stated, ("outcome",)))
        return outcome, None
    if outcome == "unbounded":
        fields(stated, "the outcome", ("outcome", "point", "ray"))
        feasible = Position(space, space.read_vector(stated["point"], "the point"))
        require_ray(feasible, problem.face, problem.cost, vector(stated["ray"], space.index, "ray"))
        return outcome, None
    if not position.on(problem.face):
        raise Rejected("the last point is not feasible for the problem: a slack is not zero")
    dual = dual_witness(space, stated, ("outcome", "value"))
    require_no_steeper(position, problem.face, problem.cost, dual, 0)
    optimum = problem.sign * dot(position.point, problem.cost) + problem.constant
    expect(stated["value"], str(optimum), "the optimal value")
    return outcome, optimum


def require_ray(position: Position, face: Face, cost: Vector, ray: Vector) -> None:
    """From this point of the face, the cost falls without end along the ray."""
    space = position.space
    if not position.on(face):
        raise Rejected("the ray does not start at a feasible point")
    if broken := space.broken_equation(ray):
        raise Rejected(f"the ray breaks {broken!r}")
    if not position.allows(ray, face) or position.room(ray) is not None:
        raise Rejected("a constraint blocks the ray")
    if dot(ray, cost) >= 0:
        raise Rejected("the objective does not improve along the ray")


def dual_witness(space: Space, stated: Json, other_fields: Names) -> object:
    """The dual witness. A cut or a Hall set is shorthand for potentials of 1 or -1."""
    if "dual" in stated or not isinstance(space, NetworkSpace):
        return fields(stated, "the outcome", (*other_fields, "dual"))["dual"]
    key = "hall" if "hall" in stated else "cut"
    fields(stated, "the outcome", (*other_fields, key, "side"))
    names = sequence(stated[key], key)
    nodes = {space.node_index[one_of(name, "a node", space.node_index)] for name in names}
    if len(nodes) != len(names):
        raise Rejected("the set repeats a node")
    sign = 1 if one_of(stated["side"], "a side", ("supply", "demand")) == "supply" else -1
    if key == "hall":
        if space.problem_type != "assignment" or stated["outcome"] != "infeasible":
            raise Rejected("a Hall set proves only that an assignment is infeasible")
        if any(space.supply[node] != sign for node in nodes):
            raise Rejected("a Hall set holds people only, or tasks only, as its side says")
        arcs = (space.ends(arc, sign) for arc in range(space.arc_count))
        nodes |= {neighbour for node, neighbour in arcs if node in nodes}
    elif stated["outcome"] == "optimal" and (space.problem_type != "max-flow" or sign != 1):
        raise Rejected("a cut proves optimality only as the supply side of a maximum flow")
    return {space.nodes[node]: str(sign) for node in nodes}
