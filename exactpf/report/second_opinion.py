"""A second opinion on each rank that a checked log rests on, by FLINT."""

from collections.abc import Iterator

from ..checker.claims.faces import centre
from ..checker.core.algebra import Vector, combine
from ..checker.core.budget import Budget
from ..checker.core.space import Space
from ..checker.core.syntax import Rejected, rational
from ..geometry.matrices import held_rows, nullity, without_unit_rows
from ..model.progress import show_progress
from .checked_log import CheckedLog
from .graph_log import GRAPH_CLAIMS


def _free(space: Space, point: Vector) -> set[int]:
    levels = space.levels(point)
    bounds = enumerate(zip(space.lower, space.upper, strict=True))
    return {level for level, pair in bounds if levels.get(level, 0) not in pair}


def _graph_rank_claims(log: CheckedLog) -> Iterator[tuple[str, set[int], int]]:
    """Each vertex, edge, ray and circuit is one. That none is missing is no matter of ranks."""
    space, levels = log.space, set(range(len(log.space.lower)))
    tight: dict[int, frozenset[tuple[int, bool]]] = {}  # each level, and if at its lower bound
    earlier: dict[int, set[int]] = {}  # the neighbours that come before a vertex and list it
    for number, line in enumerate(log.body(), 1):
        show_progress(f"recomputing ranks: {number:,} of {log.findings.count:,}")
        if "vertex" not in line:
            for circuit in line["circuits"] if "walk" in line else [line["circuit"]]:
                support = set(space.levels(log.vector(circuit)))
                yield f"a circuit in line {number + 1}", support, 1
            continue
        point = log.vector(line["point"])
        free, values = _free(space, point), space.levels(point)
        tight[number] = frozenset((k, values.get(k, 0) == space.lower[k]) for k in levels - free)
        yield f"vertex {number}", free, 0
        for ray in line.get("rays", ()):
            yield f"a ray of vertex {number}", free | set(space.levels(log.vector(ray))), 1
        for other in line.get("edges", ()):
            earlier.setdefault(max(number, other), set()).add(min(number, other))
        for other in sorted(earlier.pop(number, ())):
            kept = {level for level, _ in tight[number] & tight[other]}
            yield f"the edge from vertex {other} to {number}", levels - kept, 1


def _rank_claims(log: CheckedLog) -> Iterator[tuple[str, set[int], int]]:
    """Each claim that the rows outside some levels leave a kernel of some dimension."""
    space, claim = log.space, log.claim
    if log.findings.walk:
        point = log.start
        if "start" not in claim.get("relax", ()) or log.findings.walk != "general":
            yield "the start", _free(space, point), 0
    for number, line in enumerate(log.body(), 1):
        show_progress(f"recomputing ranks: {number:,} of {log.findings.count:,}")
        if "item" in line:
            points = [log.vector(p) for p in claim["items"][number - 1]["points"]]
            yield from ((f"a point of item {number}", _free(space, p), 0) for p in points)
            yield f"item {number}", _free(space, centre(points)), len(points) - 1
            continue
        circuit = log.vector(line["circuit"])
        yield f"circuit {number}", set(space.levels(circuit)), 1
        if "step" in line:
            before, point = point, combine((1, point), (rational(line["length"]), circuit))
            yield f"step {number}", _free(space, centre([before, point])), line["face_dim"]
            yield f"the end of step {number}", _free(space, point), line["end_dim"]


def recompute_ranks(log: CheckedLog, budget: Budget) -> int:
    """Redo each rank on the explicit matrix, and return how many there were."""
    count, width = 0, len(log.space.names)
    claims = _graph_rank_claims if log.findings.claim in GRAPH_CLAIMS else _rank_claims
    for what, free, stated in claims(log):
        rows = held_rows(log.space, free)
        rest, columns = without_unit_rows(rows, width)
        budget.spend(len(rows) + len(rest) * len(columns) // 16)
        if (found := nullity(rows, width)) != stated:
            raise Rejected(f"FLINT finds the dimension {found} for {what}, and the log {stated}")
        count += 1
    return count
