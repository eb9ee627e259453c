"""Instances from networkx graphs and from matrices."""

from typing import Any

from ..checker.syntax import brief
from ..model.errors import InputError
from ..model.instance import Constraint, Network, Polyhedron
from .builder import NetworkBuilder
from .document import Entry


def from_graph(graph: Any, terminals: tuple[str, str] | None) -> Network:
    """By networkx's conventions: demand is minus supply, and no capacity is infinite."""
    if not graph.is_directed():
        raise InputError("the graph is undirected; pass graph.to_directed()")
    builder = NetworkBuilder(map(str, graph.nodes))
    for tail, head, data in graph.edges(data=True):
        place = (f"edge {brief((tail, head))}",)
        lower, cost = (
            Entry(data.get(key, 0), (*place, key)).number() for key in ("lower", "weight")
        )
        capacity = Entry(data.get("capacity"), (*place, "capacity")).bound()
        with Entry(None, place).blamed():
            builder.add_arc(str(tail), str(head), lower, capacity, 0 if terminals else cost)
    if terminals:
        return builder.max_flow(*terminals)
    demands = graph.nodes(data="demand", default=0)
    return builder.min_cost(
        {
            str(node): -Entry(amount, (f"node {brief(node)}", "demand")).number()
            for node, amount in demands
        }
    )


def polyhedron(
    A: Any = None,
    b: Any = None,
    B: Any = None,
    d: Any = None,
    *,
    minimize: Any = None,
    maximize: Any = None,
) -> Polyhedron:
    """The polyhedron {Ax = b, Bx <= d}, from nested lists or NumPy, SymPy or FLINT matrices.

    >>> polyhedron(B=[[-1, 0], [0, -1], [1, 1]], d=[0, 0, "1/2"], maximize=[1, 2])
    polyhedron in 2 variables with 0 equations and 3 inequalities
    """
    rows: list[Constraint] = []
    for name, matrix, relation, other, limits in (("A", A, "=", "b", b), ("B", B, "<=", "d", d)):
        if (matrix is None) != (limits is None):
            raise InputError(f"{name} and {other} must be given together")
        if matrix is not None:
            listed = Entry(matrix, (name,)).elements()
            for row, limit in zip(
                listed, Entry(limits, (other,)).numbers(len(listed)), strict=True
            ):
                normal = row.numbers(len(rows[0].normal) if rows else None)
                rows.append(Constraint(tuple(normal), relation, limit))
    if not rows:
        raise InputError("a polyhedron needs at least one row")
    if minimize is not None and maximize is not None:
        raise InputError("give minimize or maximize, not both")
    count = len(rows[0].normal)
    sense, given = ("minimize", minimize) if maximize is None else ("maximize", maximize)
    objective = () if given is None else tuple(Entry(given, (sense,)).numbers(count))
    return Polyhedron(count, tuple(rows), sense, objective)
