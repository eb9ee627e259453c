"""A few families, and a log of each kind about them."""

from dataclasses import replace

import exactpf
from exactpf.checker.core.forms import affine
from exactpf.checker.core.hypotheses import Inequality
from exactpf.model.family import Family, Sample
from exactpf.proof.families.cases import prove
from exactpf.proof.families.regions import region


def family(source, field, names, nonnegative):
    """The instance with a parameter in this field of some arcs, given by their places."""
    plain = exactpf.load(source)
    sample = dict(sorted((name, getattr(plain.arcs[k], field)) for k, name in names.items()))
    judge = Sample(sample)
    arcs = list(plain.arcs)
    for k, name in names.items():
        arcs[k] = arcs[k]._replace(**{field: affine(name, sample, judge)})
    assumed = tuple(Inequality(affine(text, sample, judge), False) for text in nonnegative)
    return Family(replace(plain, arcs=tuple(arcs)), sample, assumed).member()


def _product():
    arcs = [
        {"tail": "s", "head": "t", "capacity": 2, "cost": 1},
        {"tail": "u", "head": "t", "cost": 1},
    ]
    plain = exactpf.load({"type": "min-cost", "supply": {"s": 2, "u": 1, "t": -3}, "arcs": arcs})
    sample = {"a": 2, "b": 1}
    a, b = (affine(name, sample, Sample(sample)) for name in sample)
    supply = tuple({"s": a, "u": 1, "t": -a - 1}[node] for node in plain.nodes)
    arcs = (plain.arcs[0]._replace(capacity=None, cost=b), plain.arcs[1])
    template = replace(plain, supply=supply, arcs=arcs)
    return Family(template, sample, (Inequality(a, True), Inequality(b, True))).member()


_ARCS = [{"tail": u, "head": v, "capacity": int(c)} for u, v, c in ["st2", "sv1", "vt2"]]
_FLOW = {"type": "max-flow", "source": "s", "sink": "t", "arcs": _ARCS}
_COSTS = {4: "c57", 5: "c58", 6: "c67", 7: "c68"}
FAMILIES = {
    "capacity": family("figure-4", "capacity", dict.fromkeys(range(4, 8), "u"), ["u - 1"]),
    "costs": family("figure-4", "cost", _COSTS, _COSTS.values()),
    "matrix": family([[1, 1], [2, 1]], "cost", {0: "a", 3: "b"}, ["a", "b"]),
    "flows": family(_FLOW, "capacity", {0: "a", 1: "b"}, ["a", "b"]),
}
PROOFS = {
    "capacity": region(FAMILIES["capacity"]),
    "costs": region(FAMILIES["costs"]),
    "lengths": region(FAMILIES["flows"]),
    "product": region(_product()),
    "replicated": region(FAMILIES["matrix"], replicate=True),
    "matrix": prove(FAMILIES["matrix"], "replicates"),
    "flows": prove(FAMILIES["flows"], "edge-walk"),
    "counterexample": prove(FAMILIES["capacity"], "edge-walk"),
}
