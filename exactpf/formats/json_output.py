"""Any instance, written in the project's own JSON format."""

import json

from ..checker.core.algebra import Number
from ..checker.core.forms import Form
from ..checker.core.syntax import Json
from ..model.instance import Instance, Network, Polyhedron
from .families import assumption_texts, family_of, template_of
from .json_instance import FORMAT, VERSION


def _json_number(number: Number) -> int | str:
    """Integers that every JSON reader keeps exact stay numbers."""
    if isinstance(number, Form):
        return str(number)
    small = number.denominator == 1 and abs(number.numerator) < 2**53
    return number.numerator if small else str(number)


def instance_json(instance: Instance) -> Json:
    """The JSON value that reads back as this instance, with its whole family."""
    family = family_of(instance)
    if isinstance(instance, Network):
        is_new = instance.sense == "maximize"
    else:
        is_new = bool(instance.names or instance.row_names)
    data = {"format": FORMAT, "version": VERSION if family or is_new else 1, **instance.note}
    if family is None:
        return data | _fields(instance)
    data["parameters"] = {name: _json_number(value) for name, value in family.sample.items()}
    if family.assumptions:
        data["assume"] = assumption_texts(family)
    return data | _fields(template_of(instance))


def _fields(instance: Instance) -> Json:
    data: Json = {}
    if isinstance(instance, Polyhedron):
        rows = [
            [list(map(_json_number, r.normal)), r.relation, _json_number(r.limit)]
            for r in instance.rows
        ]
        data |= {"type": "polyhedron", "variables": instance.dimension}
        named = {"names": instance.names, "row_names": instance.row_names}
        data |= {field: list(names) for field, names in named.items() if names} | {"rows": rows}
        if instance.objective:
            data[instance.sense] = list(map(_json_number, instance.objective))
        return data | ({"constant": _json_number(instance.constant)} if instance.constant else {})
    nodes, supply = instance.nodes, dict(zip(instance.nodes, instance.supply, strict=True))
    data |= {"type": instance.type, "nodes": list(nodes)}
    if instance.type == "max-flow":
        data |= {"source": nodes[instance.terminals[0]], "sink": nodes[instance.terminals[1]]}
    elif instance.type == "assignment":
        data["people"] = [name for name in nodes if supply[name] > 0]
        data["tasks"] = [name for name in nodes if supply[name] < 0]
        if instance.sense == "maximize":
            data["sense"] = instance.sense
    else:
        data["supply"] = {name: _json_number(amount) for name, amount in supply.items() if amount}
    data["arcs"] = []
    for arc in instance.arcs:
        capacity = None if instance.type == "assignment" else arc.capacity
        given = {"lower": arc.lower or None, "capacity": capacity, "cost": arc.cost or None}
        numbers = {key: _json_number(value) for key, value in given.items() if value is not None}
        data["arcs"].append({"tail": nodes[arc.tail], "head": nodes[arc.head], **numbers})
    script = {key: value for key, value in vars(instance.script).items() if value not in (None, ())}
    return data | ({"script": script} if script else {})


def json_text(data: Json) -> str:
    """A file that people can read and edit: a line for each field, arc, row and claim."""
    lines = []
    for key, value in data.items():
        text = json.dumps(value, ensure_ascii=False)
        if key in ("arcs", "rows", "claims") and value:
            listed = ",\n".join(f"    {json.dumps(item, ensure_ascii=False)}" for item in value)
            text = f"[\n{listed}\n  ]"
        lines.append(f'  "{key}": {text}')
    return "{\n" + ",\n".join(lines) + "\n}\n"
