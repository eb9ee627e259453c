"""Small logs written by hand. The reference model fills in each step's length and dimensions."""

from .logs import findings
from .reference import Reference, along


def network(kind, nodes, arcs, **more):
    """Each arc has a tail, a head, a capacity and a cost."""
    listed = [[u, v, "0", None if size is None else str(size), str(c)] for u, v, size, c in arcs]
    return {"type": kind, "nodes": list(nodes), "arcs": listed, **more}


def max_flow(arcs, nodes="sat"):
    return network("max-flow", nodes, arcs, source="s", sink="t")


def with_supplies(kind, supply, arcs):
    """The instance, and the vertex of Lemma 1."""
    instance = network(kind, supply, arcs, supply={v: str(b) for v, b in supply.items() if b})
    return instance, {f"s{'-' if b > 0 else '+'}[{v}]": str(abs(b)) for v, b in supply.items() if b}


def walk(algorithm, start=None, **more):
    stated = {"name": algorithm} if isinstance(algorithm, str) else algorithm
    return {"type": "walk", "start": start or {}, "algorithm": stated, **more}


def rationals(circuit):
    return {name: str(entry) for name, entry in circuit.items()}


def network_walk(instance, claim, steps, **last):
    """Each step is a circuit, with the other fields of its line."""
    model = Reference(instance)
    point, kinds = model.vector(claim["start"]), {"edge"}
    lines = [{"format": "exactpf-log", "version": 2, "instance": instance, "claim": claim}]
    for number, (circuit, more) in enumerate(steps, 1):
        before, direction = model.active(point), model.vector(circuit)
        length = model.longest(point, direction)
        middle, point = along(point, length / 2, direction), along(point, length, direction)
        line = {
            "step": number,
            "circuit": circuit,
            "kind": "path" if any(name[0] == "s" for name in circuit) else "cycle",
            "length": str(length),
            "blocked_by": next(name for name in model.active(point) if name not in before),
            "face_dim": model.dimension(middle),
            "end_dim": model.dimension(point),
        }
        kinds.add("general" if line["end_dim"] else "vertex" if line["face_dim"] > 1 else "edge")
        lines.append(line | more)
    kind = next(kind for kind in ("general", "vertex", "edge") if kind in kinds)
    return [*lines, {"end": len(steps), "walk": kind, **last}]


def told(lines, budget=10**6):
    """The verdict, with its reason if it has one."""
    found = findings(lines, budget)
    return f"{found.verdict}: {found.reason}" if found.reason else found.verdict
