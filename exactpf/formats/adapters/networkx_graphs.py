"""Directed networkx graphs. No attribute that looks like data is passed over in silence."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import networkx

from ...checker.core.algebra import Number
from ...checker.core.syntax import brief
from ...model.doubts import doubt
from ...model.errors import InputError
from ...model.instance import Network
from ...model.numbers import type_name
from ..builder import NetworkBuilder
from ..document import PlacedValue
from ..parameters import Parameters
from .attribute_names import is_decoration, likeness, words_of

_NOUNS = {"weight": "cost", "capacity": "capacity", "lower": "lower bound", "demand": "supply"}
_ROLES = {"edge": ("weight", "capacity", "lower"), "node": ("demand",)}
_NOT_IN_MAX_FLOW = ("weight", "demand")


class _Part(NamedTuple):
    """An edge or a node."""

    place: str
    data: Mapping[Any, Any]

    def entry(self, key: object, default: object = None) -> PlacedValue:
        return PlacedValue(self.data.get(key, default), (self.place, str(key)))


def network(
    graph: Any,
    named: Mapping[str, str],
    terminals: tuple[str, str] | None,
    supply: Mapping[str, Number] | None,
    parameters: Parameters,
) -> Network:
    """By networkx's conventions: demand is minus supply, and no capacity is infinite.

    ``named`` holds the attribute names that the user gave, by the argument of ``load``.
    """
    if not isinstance(graph, networkx.Graph):
        raise InputError(f"a {type_name(graph)} is not a graph; pass the graph itself")
    if not graph.is_directed():
        raise InputError("the graph is undirected; pass graph.to_directed()")
    if supply is not None and (terminals or "demand" in named):
        raise InputError("give only one of supply, demand, and source with sink")
    keys = {role: named.get(role, role) for role in _NOUNS}
    edges = [_Part(f"edge {brief((u, v))}", data) for u, v, data in graph.edges(data=True)]
    nodes = [_Part(f"node {brief(node)}", data) for node, data in graph.nodes(data=True)]
    audit = _Audit(keys, named, terminals is not None, supply is not None, parameters)
    audit.parts("edge", edges)
    audit.parts("node", nodes)
    _doubt_graph_attributes(graph, terminals)
    builder = NetworkBuilder(map(str, graph.nodes))
    for (tail, head), edge in zip(graph.edges(), edges, strict=True):
        lower = parameters.number(edge.entry(keys["lower"], 0))
        capacity = parameters.bound(edge.entry(keys["capacity"]))
        cost = 0 if terminals else parameters.number(edge.entry(keys["weight"], 0))
        with PlacedValue(None, (edge.place,)).placing_errors():
            builder.add_arc(str(tail), str(head), lower, capacity, cost)
    if terminals:
        return builder.max_flow(*terminals)
    if supply is None:
        pairs = zip(graph.nodes, nodes, strict=True)
        supply = {
            str(name): -parameters.number(node.entry(keys["demand"], 0)) for name, node in pairs
        }
    return builder.min_cost(supply)


def _is_number(part: _Part, key: object, parameters: Parameters) -> bool:
    try:
        parameters.number(part.entry(key))
    except InputError:
        return False
    return True


def _matters(part: _Part, key: object, role: str) -> bool:
    """Whether reading the value in this role would differ from leaving it out."""
    try:
        return part.entry(key).bound() != (None if role == "capacity" else 0)
    except InputError:
        return True


def _remedy(role: str, key: object) -> str:
    if role != "demand":
        return f"pass {role}={brief(key)} to load()"
    return (
        f"pass supply=dict(graph.nodes(data={brief(key)}, default=0)) to load() if sources are "
        f"positive, or demand={brief(key)} if sinks are"
    )


class _Audit(NamedTuple):
    """Refuses, or warns of, each attribute that looks like data and would not be read."""

    keys: Mapping[str, str]
    named: Mapping[str, str]
    is_max_flow: bool
    has_supply: bool
    parameters: Parameters

    def parts(self, kind: str, parts: list[_Part]) -> None:
        holders: dict[object, list[_Part]] = {}
        for part in parts:
            for key in part.data:
                holders.setdefault(key, []).append(part)
        for role in _ROLES[kind]:
            self._own(kind, role, holders, len(parts))
        read = [self.keys[role] for role in _ROLES[kind]]
        for key, holding in holders.items():
            if key not in read:
                self._other(kind, key, holding)
        needed = "capacity" if self.is_max_flow else _ROLES[kind][0]
        supplied = needed == "demand" and self.has_supply
        if needed in _ROLES[kind] and self.keys[needed] not in holders and not supplied:
            for key, holding in holders.items():
                unknown = key not in read and not likeness(key) and not is_decoration(key)
                if unknown and _is_number(holding[0], key, self.parameters):
                    doubt(
                        f"no {kind} has a {_NOUNS[needed]}, and the number {brief(key)} is not "
                        f"read; if it is the {_NOUNS[needed]}, {_remedy(needed, key)}"
                    )

    def _own(self, kind: str, role: str, holders: dict[object, list[_Part]], total: int) -> None:
        """The attribute that is read in this role."""
        key = self.keys[role]
        holding = holders.get(key, [])
        if not holding and key != role:
            found = ", ".join(map(brief, holders)) or "none"
            raise InputError(f"{role}: no {kind} has the attribute {brief(key)}; they have {found}")
        matters = any(_matters(part, key, role) for part in holding)
        if self.is_max_flow and role in _NOT_IN_MAX_FLOW:
            if matters and key != self.keys["capacity"]:
                self._not_in_max_flow(kind, key, role)
        elif role == "demand" and self.has_supply and matters:
            raise InputError(f"the nodes have a {brief(key)}, and supply is given too; keep one")
        elif role == "demand" and {"supply", "supplies"} & set(words_of(key)):
            doubt(f"{brief(key)} is read as a demand, positive at sinks; {_remedy(role, key)}")
        elif role == "weight" and role not in self.named and 0 < len(holding) < total:
            doubt(
                f"only {len(holding)} of {total} edges have a 'weight', and the others cost 0; "
                "weight='weight' settles it"
            )

    def _not_in_max_flow(self, kind: str, key: object, role: str) -> None:
        hint = f", or {_remedy('capacity', key)} if it is the capacity" if kind == "edge" else ""
        doubt(
            f"the {kind} attribute {brief(key)} is not read, because a maximum flow has no "
            f"{_NOUNS[role]}; remove it, or leave out source and sink{hint}"
        )

    def _other(self, kind: str, key: object, holding: list[_Part]) -> None:
        """An attribute that is not read."""
        like = likeness(key)
        if like is None:
            return
        role, noun = like.role, _NOUNS[like.role]
        if kind == "edge" and role == "demand":  # what an edge demands is its least flow
            role, noun = "lower", _NOUNS["lower"]
        holding = [
            part
            for part in holding
            if _matters(part, key, role) and (like.sure or _is_number(part, key, self.parameters))
        ]
        if not holding or (role == "demand" and self.has_supply):
            return
        if self.is_max_flow and role in _NOT_IN_MAX_FLOW:
            self._not_in_max_flow(kind, key, role)
            return
        bare = [part for part in holding if self.keys[role] not in part.data]
        if role not in _ROLES[kind]:
            bare = holding
            remedy = f"nodes have no {noun}; split the node in two with an edge between"
        else:
            remedy = _remedy(role, key)
        if bare:
            cause = (
                f"{bare[0].place}: {brief(key)} looks like a {noun} and is not read; {remedy}, "
                "or remove the attribute"
            )
            if like.sure:
                raise InputError(cause)
            doubt(cause)
        elif role not in self.named:
            doubt(
                f"the {noun} is read from {brief(role)}, not from {brief(key)}; "
                f"{role}={role!r} settles it, or else {remedy}"
            )


def _doubt_graph_attributes(graph: Any, terminals: tuple[str, str] | None) -> None:
    """Data on the graph as a whole, which networkx's flow algorithms do not read either."""
    names = set(map(str, graph.nodes))
    for key, value in graph.graph.items():
        if key in ("node_default", "edge_default") and isinstance(value, Mapping):  # GraphML's
            for inner in filter(likeness, value):
                doubt(f"the graph's {key} for {brief(inner)} is not read; set it on each one")
        elif str(key).lower() in ("source", "sink", "target", "s", "t"):
            if terminals is None and str(value) in names:
                doubt(f"the graph's {brief(key)} is not read; pass source and sink to load()")
        elif (like := likeness(key)) and like.sure:
            doubt(
                f"the graph's attribute {brief(key)} is not read; set it on the edges or nodes "
                "that it is about, or remove it"
            )
