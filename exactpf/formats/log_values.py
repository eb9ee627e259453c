"""Instances and vectors as a proof log spells them."""

import json
from collections.abc import Callable, Sequence
from functools import cache
from typing import cast

from ..checker.core.algebra import Number, Vector
from ..checker.core.network import NetworkSpace
from ..checker.core.polyhedron import coordinate_names
from ..checker.core.space import Space
from ..checker.core.syntax import Json, rational
from ..model.instance import Constraint, Instance, Network, Polyhedron, as_arcs, sparse

encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def vector_json(space: Space, vector: Vector) -> dict[str, str]:
    """Rationals by variable name, in the variables' order."""
    return {space.names[j]: str(vector[j]) for j in sorted(vector)}


def circuit_json(space: Space, circuit: Vector) -> dict[str, int]:
    """Integers by variable name, in the variables' order."""
    names = space.names
    return {names[j]: circuit[j].numerator for j in sorted(circuit)}


def dual_json(space: Space, dual: Sequence[Number]) -> dict[str, str]:
    """Potentials by node, with the dummy's last and shifted to zero; or multipliers by row."""
    if isinstance(space, NetworkSpace):
        base = dual[space.dummy]
        return {name: str(v - base) for name, v in zip(space.nodes, dual, strict=False) if v - base}
    return {name: str(value) for name, value in zip(space.dual_names, dual, strict=True) if value}


def vector_from(space: Space, entries: Json) -> Vector:
    """A vector or circuit of a log that has been checked."""
    return {space.index[k]: v if isinstance(v, int) else rational(v) for k, v in entries.items()}


def logged_instance(instance: Instance) -> Json:
    """The whole instance. Equal data gives equal values."""
    return cast(Json, json.loads(instance_text(instance)))


def instance_text(instance: Instance) -> str:
    """The instance as JSON. The arcs are spelled here, in half the time that the encoder takes."""
    text = encode(without_arcs(instance))
    if isinstance(instance, Polyhedron):
        return text
    names = [encode(name) for name in instance.nodes]
    arcs = [
        f'[{names[tail]},{names[head]},"{lower}",null,"{cost}"]'
        if capacity is None
        else f'[{names[tail]},{names[head]},"{lower}","{capacity}","{cost}"]'
        for tail, head, lower, capacity, cost in instance.arcs
    ]
    return f'{text[:-1]},"arcs":[{",".join(arcs)}]}}'


def without_arcs(instance: Instance) -> Json:
    """All other fields of the instance."""
    if isinstance(instance, Polyhedron):
        space = instance.space
        named = {"names": instance.names, "row_names": instance.row_names}
        return {
            "type": "polyhedron",
            "variables": instance.dimension,
            **{field: list(names) for field, names in named.items() if names},
            "rows": [
                [vector_json(space, sparse(r.normal)), r.relation, str(r.limit)]
                for r in instance.rows
            ],
            "sense": instance.sense,
            "objective": vector_json(space, sparse(instance.objective)),
            "constant": str(instance.constant),
        }
    nodes = instance.nodes
    data: Json = {"type": instance.type, "nodes": list(nodes)}
    if instance.terminals:
        data["source"], data["sink"] = (nodes[node] for node in instance.terminals)
    else:
        data["supply"] = {nodes[node]: str(b) for node, b in enumerate(instance.supply) if b}
    if instance.sense != "minimize":
        data["sense"] = instance.sense
    return data


def instance_from(data: Json, note: Json, read: Callable[[str], Number] = rational) -> Instance:
    """The instance of a log that has been checked. A family brings a reader of forms."""
    if data["type"] == "polyhedron":
        names, row_names = tuple(data.get("names", ())), tuple(data.get("row_names", ()))
        column = {name: j for j, name in enumerate(names or coordinate_names(data["variables"]))}

        def dense(entries: Json) -> tuple[Number, ...]:
            row: list[Number] = [0] * data["variables"]
            for name, entry in entries.items():
                row[column[name]] = read(entry)
            return tuple(row)

        rows = tuple(Constraint(dense(a), relation, read(b)) for a, relation, b in data["rows"])
        objective = dense(data["objective"]) if data["objective"] else ()
        return Polyhedron(
            data["variables"],
            rows,
            data["sense"],
            objective,
            read(data["constant"]),
            note,
            names=names,
            row_names=row_names,
        )
    index = {name: node for node, name in enumerate(data["nodes"])}
    number = cache(read)
    arcs = as_arcs(
        (
            index[tail],
            index[head],
            number(low),
            None if high is None else number(high),
            number(cost),
        )
        for tail, head, low, high, cost in data["arcs"]
    )
    supply = tuple(read(data.get("supply", {}).get(name, "0")) for name in index)
    terminals = tuple(index[data[end]] for end in ("source", "sink") if end in data)
    sense = data.get("sense", "minimize")
    return Network(data["type"], tuple(index), supply, arcs, terminals, note=note, sense=sense)
