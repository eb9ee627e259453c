"""Checks on top of the checker's: the tie to the user's file, and the ranks by FLINT."""

from collections.abc import Iterator
from itertools import zip_longest

from ..checker.claims.faces import centre
from ..checker.core.algebra import Vector, combine
from ..checker.core.budget import Budget
from ..checker.core.space import Space
from ..checker.core.syntax import Rejected, brief, rational
from ..formats.log_values import logged_instance
from ..geometry.matrices import held_rows, nullity, without_unit_rows
from ..model.instance import Instance
from ..model.progress import show_progress
from .checked_log import CheckedLog
from .conditions import conditions_of
from .graph_log import GRAPH_CLAIMS


def require_instance(log: CheckedLog, instance: Instance) -> None:
    """The log is about exactly this data."""
    if log.family is None:
        _require_same_data(log.instance, instance)
        return
    if instance.family is None:
        raise Rejected("the log is about a family, and the file has no parameters")
    ours, theirs = log.family.family, instance.family
    if ours.sample.keys() != theirs.sample.keys():
        raise Rejected("the log is about another family: the parameters differ from the file's")
    _require_same_data(ours.template, theirs.template)
    if log.family.is_region:  # its assumptions are its result
        return
    logged = {condition[:3] for condition in log.family.conditions}
    if logged != {condition[:3] for condition in conditions_of(theirs.assumptions)}:
        raise Rejected("the log is about another family: the assumptions differ from the file's")


def _require_same_data(logged: Instance, instance: Instance) -> None:
    stated, given = logged_instance(logged), logged_instance(instance)
    for key in given | stated:
        ours, theirs, what = stated.get(key), given.get(key), key
        if ours == theirs:
            continue
        if isinstance(ours, list | dict) and isinstance(theirs, list | dict):
            listed = [sorted(v.items()) if isinstance(v, dict) else v for v in (ours, theirs)]
            pairs = enumerate(zip_longest(*listed), 1)
            place, (ours, theirs) = next((k, pair) for k, pair in pairs if pair[0] != pair[1])
            what = f"entry {place} of {key}"
        raise Rejected(
            f"the log is about another instance: {what} is {brief(ours)} in the log "
            f"and {brief(theirs)} in the file"
        )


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
