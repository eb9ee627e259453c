"""The instance in a log's first line."""

from .algebra import combine
from .budget import DEFAULT_BUDGET, Budget
from .network import ArcData, NetworkSpace
from .polyhedron import PolyhedronSpace, coordinate_names
from .space import Problem, Row, Space
from .syntax import (
    MAX_ARCS,
    MAX_ENTRIES,
    MAX_NODES,
    MAX_VARIABLES,
    Json,
    Reader,
    Rejected,
    brief,
    fields,
    mapping,
    one_of,
    rational,
    sequence,
    vector,
)

NETWORK_TYPES = ("min-cost", "max-flow", "assignment")
SIGNS = {"minimize": 1, "maximize": -1}


def read_instance(value: object, budget: Budget, read: Reader = rational) -> Space:
    """The polyhedron and problem that the log is about. Its matrix is rational in a family too."""
    instance = mapping(value, "the instance")
    kind = one_of(instance.get("type"), "a type of instance", (*NETWORK_TYPES, "polyhedron"))
    space = _polyhedron(instance, read) if kind == "polyhedron" else _network(kind, instance, read)
    space.read, space.rank_limit = read, max(budget.limit, DEFAULT_BUDGET)
    return space


def _network(kind: str, instance: Json, read: Reader) -> NetworkSpace:
    own = ("source", "sink") if kind == "max-flow" else ("supply",)
    optional = ("sense",) if kind == "assignment" else ()
    fields(instance, "the instance", ("type", "nodes", "arcs", *own), optional)
    sign = SIGNS[one_of(instance.get("sense", "minimize"), "a sense", SIGNS)]
    nodes, listed = sequence(instance["nodes"], "nodes"), sequence(instance["arcs"], "arcs")
    if not 1 <= len(nodes) <= MAX_NODES or len(listed) > MAX_ARCS:
        raise Rejected(f"a network has 1 to {MAX_NODES:,} nodes and at most {MAX_ARCS:,} arcs")
    index = {name: i for i, name in enumerate(nodes) if isinstance(name, str)}
    if len(index) != len(nodes):
        raise Rejected("the nodes' names must be distinct strings")
    read_amount = rational if kind == "assignment" else read
    given = vector(instance.get("supply", {}), index, "the supplies", read_amount)
    supply = [given.get(node, 0) for node in range(len(nodes))]
    arcs = [_arc(arc, index, read_amount, read) for arc in listed]
    terminals: tuple[int, ...] = ()
    if kind == "max-flow":
        terminals = tuple(index[one_of(instance[end], "a node", index)] for end in own)
        if terminals[0] == terminals[1]:
            raise Rejected("the source is the sink")
        if any(arc[4] for arc in arcs):
            raise Rejected("the arcs of a max-flow instance have cost 0")
    if kind == "assignment":
        if any(abs(amount) != 1 for amount in supply):
            raise Rejected("each node of an assignment has supply 1 or -1")
        if any((supply[arc[0]], supply[arc[1]], *arc[2:4]) != (1, -1, 0, 1) for arc in arcs):
            raise Rejected("each arc of an assignment joins a person to a task, with bounds 0, 1")
    return NetworkSpace(kind, nodes, supply, arcs, terminals, sign)


def _arc(value: object, index: dict[str, int], read_bound: Reader, read_cost: Reader) -> ArcData:
    tail, head, low, high, cost = sequence(value, "an arc", 5)
    lower, upper = read_bound(low), None if high is None else read_bound(high)
    if upper is not None and upper < lower:
        raise Rejected(f"the arc {brief(value)} has its upper bound below its lower bound")
    tail, head = index[one_of(tail, "a node", index)], index[one_of(head, "a node", index)]
    return tail, head, lower, upper, read_cost(cost)


def _polyhedron(instance: Json, read: Reader) -> PolyhedronSpace:
    required = ("type", "variables", "rows", "sense", "objective", "constant")
    fields(instance, "the instance", required, ("names", "row_names"))
    count = instance["variables"]
    if type(count) is not int or not 1 <= count <= MAX_VARIABLES:
        raise Rejected(f"a polyhedron has 1 to {MAX_VARIABLES:,} variables, not {brief(count)}")
    names = _names(instance, "names", count)
    index = {name: j for j, name in enumerate(names or coordinate_names(count))}
    if count * len(sequence(instance["rows"], "rows")) > MAX_ENTRIES:
        raise Rejected(f"a polyhedron's matrix has at most {MAX_ENTRIES:,} entries")
    rows = []
    for listed in instance["rows"]:
        normal, relation, limit = sequence(listed, "a row", 3)
        is_equation = one_of(relation, '"=" or "<="', ("=", "<=")) == "="
        rows.append((Row(vector(normal, index, "a row"), read(limit)), is_equation))
    sign = SIGNS[one_of(instance["sense"], "a sense", SIGNS)]
    cost = combine((sign, vector(instance["objective"], index, "the objective", read)))
    problem = Problem(cost, {}, sign, read(instance["constant"]))
    return PolyhedronSpace(count, rows, problem, names, _names(instance, "row_names", len(rows)))


def _names(instance: Json, field: str, count: int) -> list[str]:
    names = sequence(instance[field], field, count) if field in instance else []
    if len({name for name in names if isinstance(name, str) and name}) != len(names):
        raise Rejected(f"{field} must be distinct strings, none of them empty")
    return names
