"""The instance in a log's first line."""

from collections.abc import Callable
from functools import cache
from operator import itemgetter
from typing import Any, TypeVar

from .algebra import Number, combine
from .budget import DEFAULT_BUDGET, Budget
from .network import Arcs, NetworkSpace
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

T = TypeVar("T")

NETWORK_TYPES = ("min-cost", "max-flow", "assignment")
SIGNS = {"minimize": 1, "maximize": -1}


def read_instance(
    value: object, budget: Budget, read: Reader = rational, use_up: bool = False
) -> Space:
    """The polyhedron and problem that the log is about. Its matrix is rational in a family too.

    With ``use_up`` the array of arcs is emptied once it is read, since it fills most of the memory.
    """
    instance = mapping(value, "the instance")
    kind = one_of(instance.get("type"), "a type of instance", (*NETWORK_TYPES, "polyhedron"))
    if kind == "polyhedron":
        space: Space = _polyhedron(instance, read)
    else:
        space = _network(kind, instance, read, use_up)
    space.read, space.rank_limit = read, max(budget.limit, DEFAULT_BUDGET)
    return space


def _network(kind: str, instance: Json, read: Reader, use_up: bool) -> NetworkSpace:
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
    arcs = _arcs(listed, index, read_amount, read)
    if use_up:
        listed.clear()
    terminals: tuple[int, ...] = ()
    if kind == "max-flow":
        terminals = tuple(index[one_of(instance[end], "a node", index)] for end in own)
        if terminals[0] == terminals[1]:
            raise Rejected("the source is the sink")
        if any(arcs.costs):
            raise Rejected("the arcs of a max-flow instance have cost 0")
    if kind == "assignment":
        if any(abs(amount) != 1 for amount in supply):
            raise Rejected("each node of an assignment has supply 1 or -1")
        _require_pairs(supply, arcs)
    return NetworkSpace(kind, nodes, supply, arcs, terminals, sign)


def _require_pairs(supply: list[Number], arcs: Arcs) -> None:
    from_people = all(supply[tail] == 1 for tail in set(arcs.tails))
    to_tasks = all(supply[head] == -1 for head in set(arcs.heads))
    if not (from_people and to_tasks and set(arcs.lower) <= {0} and set(arcs.upper) <= {1}):
        raise Rejected("each arc of an assignment joins a person to a task, with bounds 0, 1")


def _arcs(listed: list[Any], index: dict[str, int], read_bound: Reader, read_cost: Reader) -> Arcs:
    """A field at a time, which is many times faster than an arc at a time."""
    for arc in listed:
        if type(arc) is not list or len(arc) != 5:
            sequence(arc, "an arc", 5)

    def node(name: object) -> int:
        return index[one_of(name, "a node", index)]

    def capacity(stated: object) -> Number | None:
        return None if stated is None else read_bound(stated)

    lower, upper = _field(listed, 2, read_bound), _field(listed, 3, capacity)
    for arc, low, high in zip(listed, lower, upper, strict=True):
        if high is not None and high < low:
            raise Rejected(f"the arc {brief(arc)} has its upper bound below its lower bound")
    tails, heads = _field(listed, 0, node), _field(listed, 1, node)
    return Arcs(tails, heads, lower, upper, _field(listed, 4, read_cost))


def _field(listed: list[Any], place: int, read: Callable[[object], T]) -> list[T]:
    """One field of every arc. Each spelling is read once."""
    try:
        return list(map(cache(read), map(itemgetter(place), listed)))
    except TypeError:  # an array or an object, which no cache takes; the reader says what is wrong
        return [read(arc[place]) for arc in listed]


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
