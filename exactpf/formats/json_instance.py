"""Reading the project's own JSON format, which holds any instance."""

from dataclasses import replace
from typing import Any

from ..checker.core.algebra import Number
from ..checker.core.instance import NETWORK_TYPES, SIGNS
from ..checker.core.syntax import Json
from ..model.instance import Constraint, Instance, Network, Polyhedron, limit_variables
from ..model.script import Script
from .assignment import assignment_network, forbids, is_placeholder, not_a_cost
from .builder import NetworkBuilder
from .document import PlacedValue
from .matrix_input import read_names
from .parameters import UNDECLARED, Declaration, Parameters

FORMAT = "exactpf-instance"
VERSION = 2  # an instance without parameters, names or a sense is written as version 1
_COMMON = ("format", "version", "title", "remark", "layout", "claims", "parameters", "assume")
# By type: its required fields, its optional ones, and those of an arc.
_NETWORK_FIELDS: dict[str, tuple[tuple[str, ...], ...]] = {
    "min-cost": ((), ("supply",), ("lower", "capacity", "cost")),
    "max-flow": (("source", "sink"), (), ("lower", "capacity")),
    "assignment": (("people", "tasks"), ("sense",), ("cost",)),
}


def read_instance(document: PlacedValue, given: Declaration = UNDECLARED) -> Instance:
    """An instance, or the instance of a case file. A bare list of rows is a cost matrix."""
    members = document.items() if document.is_mapping else {}
    if "format" in members:
        members["format"].choice([FORMAT])
    if "version" in members and (version := members["version"].count()) not in (1, VERSION):
        newer = (
            "a newer format version; upgrade exactpf" if version > VERSION else "no known version"
        )
        members["version"].fail(f"{version} is {newer}")
    parameters = Parameters(Declaration(members.get("parameters"), members.get("assume")), given)
    read = _template if document.is_mapping else _read_costs
    return parameters.member(read(document, parameters), stored=document.is_text)


def _template(document: PlacedValue, parameters: Parameters) -> Instance:
    members = document.items()
    if "type" not in members:
        document.fail(f"the field 'type' is missing; give {', '.join(NETWORK_TYPES)} or polyhedron")
    kind = members["type"].choice((*NETWORK_TYPES, "polyhedron"))
    note: Json = {key: members[key].name() for key in ("title", "remark") if key in members}
    if "layout" in members:
        places = members["layout"].items().items()
        note["layout"] = {name: list(map(str, place.numbers(2))) for name, place in places}
    if kind == "polyhedron":
        return replace(_polyhedron(document, parameters), note=note)
    script = read_script(members["script"]) if "script" in members else Script()
    sense = members["sense"].choice(SIGNS) if "sense" in members else "minimize"
    if "sense" in members and kind != "assignment":
        members["sense"].fail("only an assignment has a sense; negate the costs to maximise")
    return replace(_network(kind, document, parameters), note=note, script=script, sense=sense)


def _read_costs(
    costs: PlacedValue,
    parameters: Parameters,
    people: tuple[str, ...] = (),
    tasks: tuple[str, ...] = (),
) -> Network:
    """An assignment from rows of costs."""
    rows = [[_cost(cell, parameters) for cell in row.elements()] for row in costs.elements()]
    with costs.placing_errors():
        return assignment_network(rows, people, tasks)


def _cost(cell: PlacedValue, parameters: Parameters) -> Number | None:
    if is_placeholder(cell.value) and not forbids(cell.value):
        cell.fail(not_a_cost(cell.value))
    return None if forbids(cell.value) else parameters.number(cell)


def read_script(entry: PlacedValue) -> Script:
    """An algorithm's choices."""
    members = entry.fields(
        (),
        ("algorithm", "select", "saturate", "pairs", "paths", "active", "pushes", "zeros", "steps"),
    )
    values: dict[str, Any] = {}
    for key, member in members.items():
        if key in ("algorithm", "select", "saturate"):
            values[key] = member.name()
        elif key == "steps":
            values[key] = member.count()
        elif key == "active":
            values[key] = member.names()
        else:
            values[key] = tuple(route.names() for route in member.elements())
            if key in ("pairs", "zeros") and any(len(route) != 2 for route in values[key]):
                member.fail("each entry must name two nodes")
    return Script(**values)


def _network(kind: str, document: PlacedValue, parameters: Parameters) -> Network:
    if kind == "assignment" and "costs" in document.items():
        members = document.fields(
            ("type", "costs"), ("people", "tasks", "sense", "script", *_COMMON)
        )
        people, tasks = (
            members[key].names() if key in members else () for key in ("people", "tasks")
        )
        return _read_costs(members["costs"], parameters, people, tasks)
    required, optional, data = _NETWORK_FIELDS[kind]
    members = document.fields(("type", "arcs", *required), ("nodes", *optional, "script", *_COMMON))
    supply: dict[str, Number] = {}
    nodes = members["nodes"].names() if "nodes" in members else None
    if kind == "assignment":
        people, tasks = members["people"].names(), members["tasks"].names()
        supply = {**dict.fromkeys(people, 1), **dict.fromkeys(tasks, -1)}
        nodes = nodes or people + tasks
        if sorted(nodes) != sorted(people + tasks):
            members["nodes"].fail("the nodes must be the people and the tasks")
    elif "supply" in members:
        amounts = members["supply"].items()
        supply = {name: parameters.number(amount) for name, amount in amounts.items()}
    with members.get("nodes", document).placing_errors():
        builder = NetworkBuilder(nodes)
    for listed in members["arcs"].elements():
        arc = listed.fields(("tail", "head"), data)
        tail, head = arc["tail"].name(), arc["head"].name()
        lower, cost = (
            parameters.number(arc[key]) if key in arc else 0 for key in ("lower", "cost")
        )
        capacity = parameters.bound(arc["capacity"]) if "capacity" in arc else None
        if kind == "assignment" and (supply.get(tail), supply.get(head)) != (1, -1):
            listed.fail("an arc must go from a person to a task")
        with listed.placing_errors():
            builder.add_arc(tail, head, lower, 1 if kind == "assignment" else capacity, cost)
    if kind == "max-flow":
        source, sink = members["source"].name(), members["sink"].name()
        with members["source"].placing_errors():
            return builder.max_flow(source, sink)
    with members.get("supply", document).placing_errors():
        return builder.min_cost(supply, kind)


def _polyhedron(document: PlacedValue, parameters: Parameters) -> Polyhedron:
    members = document.fields(
        ("type", "variables", "rows"),
        ("names", "row_names", "minimize", "maximize", "constant", *_COMMON),
    )
    count = members["variables"].count()
    with members["variables"].placing_errors():
        limit_variables(count)
    rows = []
    for listed in members["rows"].elements():
        parts = listed.elements()
        if len(parts) != 3:
            listed.fail('a row is [coefficients, "<=" or ">=" or "=", limit]')
        relation = parts[1].choice(("<=", ">=", "="))
        sign = -1 if relation == ">=" else 1
        normal = tuple(sign * entry for entry in parameters.coefficients(parts[0], count))
        limit = sign * parameters.number(parts[2])
        rows.append(Constraint(normal, relation.replace(">", "<"), limit))
    if "minimize" in members and "maximize" in members:
        members["maximize"].fail("give minimize or maximize, not both")
    sense = "maximize" if "maximize" in members else "minimize"
    objective = parameters.numbers(members[sense], count) if sense in members else ()
    constant = parameters.number(members["constant"]) if "constant" in members else 0
    names = read_names(members["names"], count, "variable") if "names" in members else ()
    row_names = read_names(members["row_names"], len(rows), "row") if "row_names" in members else ()
    return Polyhedron(
        count, tuple(rows), sense, objective, constant, names=names, row_names=row_names
    )
