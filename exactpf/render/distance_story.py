"""A distance: the shortest walk, and why none is shorter."""

from itertools import islice

from ..checker.core.algebra import Vector, combine, dot
from ..checker.core.position import Position
from ..model.instance import Polyhedron
from ..model.text import counted
from ..report.graph_log import DistanceLog
from . import notation
from .graph_facts import STEP_WORDS, bounds_line, monotone_objective
from .outline import Frame, Section
from .pieces import Line, Name, joined, number, only_first, say
from .step_table import step_table


def distance_pages(graph: DistanceLog, limit: int) -> list[Section]:
    """A page for each kind of distance, with at most so many steps of its walk."""
    return [_page(graph, kind, limit) for kind in graph.log.findings.bounds]


def searched_circuits(graph: DistanceLog, limit: int) -> list[Section]:
    """The list of circuits, if a lower bound rests on it. Only then is it proved complete."""
    if graph.log.findings.bounds.get("circuit", (0, 0))[0] in (0, 1, 2):
        return []
    count, first = graph.circuit_count, len(graph.neighbours) + 1
    section = Section("The circuits")
    section.table = step_table(graph.log, range(first, first + min(count, limit)))
    for place, row in enumerate(section.table[1:], 1):
        row[0] = number(place)
    if count > limit:
        section.add("shown", only_first(limit, count))
    return [section]


def _page(graph: DistanceLog, kind: str, limit: int) -> Section:
    log, space = graph.log, graph.log.space
    (low, high), (source, ends) = log.findings.bounds[kind], graph.task(kind)
    start, end = graph.points([source, min(ends)])
    page = Section(f"By {kind}s", [("claim", bounds_line(log, kind))])
    if "from" not in log.claim and high is not None:
        page.add("at most", _all_tasks(graph, kind, high))
    lead = "the vertex" if "from" in log.claim else "for the lower bound, take the vertex"
    page.add("from", say("{} {}", lead, notation.point(space, start)))
    page.add("to", _ends(graph, end, len(ends)))
    if (circuits := graph.best_walk(kind)) is not None:
        steps = counted(len(circuits), STEP_WORDS[kind])
        rank = "a shortest one has" if len(circuits) == low else "the best one in the log has"
        page.add("walk", [f"{rank} {steps}"])
        _add_walk(graph, page, start, circuits, limit)
    if low is None and kind == "edge":
        page.add("no walk", _no_edge_walk(graph, source))
    elif low is None:
        page.add("no walk", _no_shorter_circuit_walk(graph, low))
    elif low == 1:
        page.add("at least", ["the start is not an end, so a step is needed"])
    elif low and kind == "edge":
        page.add("at least", _no_shorter_edge_walk(graph, source, low))
    elif low == 2:
        page.add("at least", _no_single_step(graph, combine((1, end), (-1, start)), len(ends)))
    elif low:
        page.add("at least", _no_shorter_circuit_walk(graph, low))
    return page


def _improving(graph: DistanceLog) -> str:
    return "improving " if "monotone" in graph.log.claim else ""


def _whole(graph: DistanceLog) -> str:
    vertices = counted(len(graph.neighbours), "vertex", "vertices")
    return f"the log lists the whole skeleton, of {vertices}"


def _ends(graph: DistanceLog, end: Vector, count: int) -> Line:
    point = notation.point(graph.log.space, end)
    if not graph.seeks_optimum:
        return say("the vertex {}", point)
    which = "the only optimal vertex,"
    if count > 1:
        which = f"any of the {count:,} optimal vertices, such as"
    value = dot(monotone_objective(graph.log)[1], end)
    words = "{} {}, with the value {}: {}, and no vertex is better and no ray improves"
    return say(words, which, point, value, _whole(graph))


def _all_tasks(graph: DistanceLog, kind: str, high: int) -> Line:
    goal = "an optimal one" if graph.seeks_optimum else "each other"
    edges = counted(high, f"{_improving(graph)}edge")
    words = f"{_whole(graph)}. Each vertex reaches {goal} by at most {edges}"
    if kind == "edge":
        return [words]
    if graph.walks:
        words += f", or by a listed circuit walk of at most {counted(high, 'step')}"
    return [f"{words}. An edge is a maximal circuit step"]


def _add_walk(
    graph: DistanceLog, page: Section, start: Vector, circuits: list[Vector], limit: int
) -> None:
    log, space = graph.log, graph.log.space
    position, points = Position(space, start), [start]
    objective = monotone_objective(log)[1] if "monotone" in log.claim else None
    for count, circuit in enumerate(circuits[:limit], 1):
        length = position.room(circuit) or 0
        _, blocking = position.advance(circuit, length)
        points.append(combine((1, points[-1]), (length, circuit)))
        line = say(
            "along {} with length {}, until {} is tight, to {}",
            notation.route(space, circuit),
            length,
            Name(blocking[0]),
            notation.point(space, points[-1]),
        )
        if objective is not None:
            line += say(", of value {}", dot(objective, points[-1]))
        page.add(f"step {count}", line)
    if len(circuits) > limit:
        page.add("shown", only_first(limit, len(circuits)))
    elif circuits and isinstance(log.instance, Polyhedron):  # a network's picture has no trail
        page.frame = Frame(points[-1], circuits[-1], trail=tuple(points[:-1]))


def _no_edge_walk(graph: DistanceLog, source: int) -> Line:
    reached = counted(sum(map(len, graph.layers(source))), "vertex", "vertices")
    return [
        f"{_improving(graph)}edges lead from the start to {reached}, itself included. The log "
        "lists all their edges, and none of them is an end"
    ]


def _no_shorter_edge_walk(graph: DistanceLog, source: int, low: int) -> Line:
    """Only the layers before the bound are proved to be whole."""
    sizes = joined(", ", ([number(len(layer))] for layer in islice(graph.layers(source), low)))
    near = f"each vertex within {counted(low - 2, f'{_improving(graph)}edge')} of "
    return say(
        "the log lists all edges at {}the start. So the vertices at the distances {} to {} are "
        "all known: they number {}, and none of them is an end",
        near if low > 2 else "",
        0,
        low - 1,
        sizes,
    )


def _no_single_step(graph: DistanceLog, difference: Vector, end_count: int) -> Line:
    what = f"is no positive multiple of {'an improving' if _improving(graph) else 'a'} circuit"
    if end_count > 1:
        return [f"one step will not do: for each end, the end less the start {what}"]
    shown = notation.direction(graph.log.space, difference)
    return say("one step will not do: the end less the start, {}, {}", shown, what)


def _no_shorter_circuit_walk(graph: DistanceLog, low: int | None) -> Line:
    where = " within the face" if graph.log.claim.get("face") else ""
    step = f"{_improving(graph)}maximal step"
    steps = f"{step}s" if low is None else f"at most {counted(low - 1, step)}"
    return [
        f"the log lists {counted(graph.circuit_count, 'circuit')}, up to sign, and the checker's "
        f"own count shows that there is no other{where}. Its exhaustive search finds no walk of "
        f"{steps} along them from the start to an end"
    ]
