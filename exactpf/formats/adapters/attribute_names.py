"""What the name of a graph's attribute suggests that it holds."""

import re
from typing import NamedTuple

# By the argument of load() that would name the attribute. Bounds come first: in "min_capacity"
# and "capacity_lower" the other word decides.
_SURE = {
    "lower": ("lower", "lb", "lowerbound", "lbound", "minflow", "mincap", "mincapacity"),
    "weight": (
        *("weight", "wt", "cost", "unitcost", "price", "length", "len", "distance", "dist"),
        *("profit", "toll", "fee", "fare", "tariff", "penalty", "expense"),
    ),
    "capacity": (
        *("capacity", "capacities", "cap", "upper", "ub", "upperbound", "ubound", "maxflow"),
        *("maxcap", "maxcapacity", "bandwidth", "throughput"),
    ),
    "demand": (
        *("demand", "supply", "supplies", "balance", "excess", "deficit", "surplus"),
        *("netsupply", "netdemand", "production", "consumption", "requirement"),
    ),
}
_SURE_ALONE = {
    "lower": ("l", "lo", "low", "min", "minimum"),
    "weight": ("w", "c"),
    "capacity": ("u", "hi", "high", "max", "maximum", "bound", "limit", "flowlimit"),
    "demand": ("b", "rhs"),
}
_POSSIBLE = {
    "lower": ("min", "minimum"),
    "weight": (
        *("time", "duration", "delay", "latency", "km", "mile", "value", "rate", "charge"),
        *("revenue", "reward", "benefit", "gain", "loss", "multiplier"),
    ),
    "capacity": ("max", "maximum", "bound", "limit"),
    "demand": ("stock", "inventory", "need", "amount", "quantity", "inflow", "outflow"),
}
_DRAWING = ("color", "colour", "label", "font", "style", "name", "title", "unit", "currency")
_BOOKKEEPING = (
    *("id", "key", "index", "pos", "x", "y", "z", "lat", "lon", "latitude", "longitude"),
    *("width", "linewidth", "penwidth", "size", "alpha", "flow", "bipartite", "layer", "subset"),
    *("group", "kind", "type"),
)


class Likeness(NamedTuple):
    """The role that a name suggests, and whether it could hardly mean anything else."""

    role: str
    sure: bool


def words_of(name: object) -> list[str]:
    """The words in unit_cost, unitCost or 'Unit cost (EUR)'."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", str(name))
    return re.findall(r"[^\W\d_]+", spaced.casefold())


def _has(words: list[str], known: tuple[str, ...]) -> bool:
    return any(word in known or word.removesuffix("s") in known for word in words)


def _is_drawing(words: list[str]) -> bool:
    """Such as cost_label or font_weight; but unit_cost and cost_per_unit are costs."""
    if "per" in words:
        return False
    return _has(words[-1:], _DRAWING) or _has(words, ("font", "label"))


def is_decoration(name: object) -> bool:
    """Whether the name is one that pictures or bookkeeping use."""
    words = words_of(name)
    return _is_drawing(words) or _has(words, _BOOKKEEPING)


def likeness(name: object) -> Likeness | None:
    """What an attribute of this name looks like."""
    words = words_of(name)
    if _is_drawing(words):
        return None
    for role, known in _SURE.items():
        if _has([*words, "".join(words)], known) or "".join(words) in _SURE_ALONE[role]:
            is_least = role == "capacity" and _has(words, _POSSIBLE["lower"])
            return Likeness("lower" if is_least else role, True)
    for role, known in _POSSIBLE.items():
        if _has(words, known):
            return Likeness(role, False)
    return None
