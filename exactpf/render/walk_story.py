"""The start and the steps of a walk, in words."""

from ..checker.core.algebra import Vector, combine, dot
from ..checker.core.instance import SIGNS
from ..checker.core.network import NetworkSpace
from ..checker.core.position import Position
from ..checker.core.syntax import Json, rational
from ..checker.side_claims.rule import score
from ..formats.log_values import vector_from
from ..geometry.circuit_routes import circuit_within
from ..model.steps import first_vertex
from ..model.vectors import Circuit
from ..report.checked_log import CheckedLog
from . import notation
from .outline import Fact, Frame, Section
from .pieces import Line, Name, formula, joined, say
from .rule_words import RULE_WORDS, within
from .run_story import RunStory

_MOST_VARIABLES = 30  # beyond them, a circuit that shows a point to be no vertex is slow to find


class _StatedDimension:
    """The log's dimensions have been checked, so a story need not compute their ranks again."""

    def __init__(self, value: int) -> None:
        self.value = value

    def step(self, freed: list[int], blocked: list[int]) -> int:
        return self.value


def walk_pages(log: CheckedLog, numbers: range) -> list[Section]:
    """A page for each of these steps; step 0 is the start."""
    space = log.space
    position = Position(space, vector_from(space, log.claim["start"]))
    run = RunStory(log) if "algorithm" in log.claim else None
    pages = [_start(position, run)] if 0 in numbers else []
    trail: list[Vector] = []
    for line in log.body(range(numbers.stop)):
        circuit, wanted = vector_from(space, line["circuit"]), line["step"] in numbers
        choice = _choice(log, position, circuit, line) if wanted else []
        duals = None
        if run and wanted:
            legality, duals = run.step(position.point, circuit, line)
            choice = legality + choice
        elif run:
            run.skip(line)
        if len(space.names) == 2:
            trail.append(dict(position.point))
        position.dimension = _StatedDimension(line["end_dim"])
        position.advance(circuit, rational(line["length"]))
        if wanted:
            free = _free_circuit(position)
            frame = Frame(
                dict(position.point), circuit, line.get("blocked_by"), free, tuple(trail), duals
            )
            page = Section(
                f"Step {line['step']}", _circuit(position, circuit) + choice, frame=frame
            )
            page.lines += _arrival(position, frame, line)
            pages.append(page)
    return pages


def _rank(position: Position) -> Line:
    count, dimension = len(position.space.names), position.dimension.value
    return say("the active constraints have rank {}, in {} variables", count - dimension, count)


def _value(position: Position) -> list[Fact]:
    """A general polyhedron's own objective at the point, if it has one."""
    problem = position.space.problem
    if isinstance(position.space, NetworkSpace) or not problem.cost:
        return []
    value = problem.sign * dot(problem.cost, position.point) + problem.constant
    return [("value", say("the instance's objective is {}", value))]


def _free_circuit(position: Position) -> Vector | None:
    """A circuit that is feasible both ways, unless the point is a vertex or the matrix large."""
    space = position.space
    is_large = not isinstance(space, NetworkSpace) and len(space.names) > _MOST_VARIABLES
    if is_large or not position.dimension.value:
        return None
    return circuit_within(space, set(position.free()))


def _no_vertex(position: Position, free: Vector | None) -> Line:
    space = position.space
    if free is None:
        return ["no: ", *_rank(position)]
    along = notation.direction(space, free)
    line = say("no: {}. The circuit {} and its opposite are both feasible", _rank(position), along)
    if isinstance(space, NetworkSpace):
        line += say(", since the free arcs close the cycle {}", notation.route(space, free))
    return line


def _start(position: Position, run: RunStory | None) -> Section:
    space = position.space
    duals = run.first_duals if run else None
    free = _free_circuit(position)
    page = Section("Start", frame=Frame(dict(position.point), free_cycle=free, duals=duals))
    page.add("point", [notation.point(space, position.point)])
    page.lines += _value(position)
    line: Line = (
        _no_vertex(position, free) if position.dimension.value else ["yes: ", *_rank(position)]
    )
    if isinstance(space, NetworkSpace) and position.point == first_vertex(space):
        line.append(" (Lemma 1)")
    page.add("vertex", line)
    if run:
        page.lines += run.start()
    return page


def _circuit(position: Position, vector: Vector) -> list[Fact]:
    space, circuit = position.space, Circuit(position.space, vector)
    if circuit.form is None:
        why = say(
            "it has coprime entries, keeps the equations, and the rows that it keeps have rank {}, "
            "so no other direction has its support",
            len(space.names) - 1,
        )
    else:
        shape = {
            "path": say(
                "the path {}, closed through the dummy node,", notation.route(space, vector)
            ),
            "cycle": say("{}", notation.route(space, vector)),
            "trivial": say("the pair of slack arcs at {}", Name(circuit.nodes[0])),
        }[str(circuit.kind)]
        why = say(
            "{} is a simple cycle of the pseudoflow network "
            "(Theorem 2.1), of the form {} (Corollary 1)",
            shape,
            formula(circuit.form, circuit.form),
        )
    return [("circuit", [notation.direction(space, vector)]), ("why", why)]


def _choice(log: CheckedLog, position: Position, circuit: Vector, line: Json) -> list[Fact]:
    lines: list[Fact] = []
    if "choice" in line and "rule" in log.claim:
        lines.append(
            ("rule", [*_gain(log.claim["rule"], position, circuit, line["choice"]), *within(log)])
        )
    if "simplex" in log.claim:
        swaps = [(Name(pivot["enter"]), Name(pivot["leave"])) for pivot in line["pivots"]]
        changes = joined("; ", (say("{} enters, {} leaves", *swap) for swap in swaps))
        lines.append(("pivots", say("{} ({} degenerate)", changes, len(swaps) - 1)))
    return lines


def _gain(rule: Json, position: Position, circuit: Vector, choice: Json) -> Line:
    space, name = position.space, rule["name"]
    cost = combine((SIGNS[rule["sense"]], vector_from(space, rule["objective"])))
    if "big_m" in rule:
        slope = -SIGNS[rule["sense"]] * dot(circuit, vector_from(space, rule["big_m"]["slope"]))
        terms = [(notation.BIG_M, slope), (None, -dot(circuit, cost))]
        words = say("it gains {}", notation.total([term for term in terms if term[1]]))
    else:
        words = say("it gains {}", -dot(circuit, cost))
        measure = {"steepest": ", a steepness of {}", "greatest": " a unit, and {} in all"}.get(
            name
        )
        words += say(measure, score(name, position, cost, circuit)[1]) if measure else []
    if "best" not in choice:
        return words
    witness = "node potentials" if isinstance(space, NetworkSpace) else "multipliers of the rows"
    by = (
        "the checker's list of all of them shows"
        if "enumeration" in choice["best"]
        else f"{witness} show"
    )
    return words + say("; {} that {} prefers no other feasible circuit", by, RULE_WORDS[name])


def _arrival(position: Position, frame: Frame, line: Json) -> list[Fact]:
    space, size = position.space, line["face_dim"]
    limit: Line = ["nothing stops the step here, so it is not maximal"]
    if "blocked_by" in line:
        limit = say("any more would violate {}", notation.constraint(space, line["blocked_by"]))
    course = "runs along an edge" if size == 1 else f"crosses a face of dimension {size}"
    if isinstance(space, NetworkSpace):
        moved = sorted(frame.circuit or ())
        reached = notation.values(
            [(notation.variable(space, j), position.point.get(j, 0)) for j in moved]
        )
    else:
        reached = notation.point(space, position.point)
    if not position.dimension.value:
        vertex: Line = ["yes: ", *_rank(position)]
        if isinstance(space, NetworkSpace):
            vertex.append("; the free arcs hold no cycle")
    else:
        vertex = _no_vertex(position, frame.free_cycle)
    return [
        ("length", say("{}; {}", rational(line["length"]), limit)),
        ("reaches", [reached]),
        *_value(position),
        ("face", [f"the step {course}"]),
        ("vertex", vertex),
    ]
