"""The start and the steps of a walk, in words."""

from ..checker.core.algebra import Vector, dot
from ..checker.core.instance import SIGNS
from ..checker.core.position import Position
from ..checker.core.space import Space
from ..checker.core.syntax import Json, rational
from ..checker.side_claims.rule import score
from ..model.vectors import Circuit
from ..report.checked_log import CheckedLog
from ..report.walk_traits import starts_at_first_vertex
from . import notation
from .outline import Fact, Frame, Section
from .pieces import Line, Name, formula, joined, say
from .point_words import PointWords, point_words
from .rule_words import RULE_WORDS, within
from .run_story import RunStory

_MEASURES = {"steepest": ", a steepness of {}", "greatest": ", and {} in all"}


class _StatedDimension:
    """The log's dimensions have been checked, so a story need not compute their ranks again."""

    def __init__(self, value: int) -> None:
        self.value = value

    def step(self, freed: list[int], blocked: list[int]) -> int:
        return self.value


def walk_pages(log: CheckedLog, numbers: range) -> list[Section]:
    """A page for each of these steps; step 0 is the start."""
    space = log.space
    position = Position(space, log.start)
    run = RunStory(log) if "algorithm" in log.claim else None
    words = point_words(position)
    pages = [_start(log, position, words, run)] if 0 in numbers else []
    trail: list[Vector] = []
    for line in log.body(range(numbers.stop)):
        circuit, wanted = log.vector(line["circuit"]), line["step"] in numbers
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
            free, blocked_by = words.free_circuit(), line.get("blocked_by")
            frame = Frame(dict(position.point), circuit, blocked_by, free, tuple(trail), duals)
            facts = (
                _circuit(position, circuit) + choice + _arrival(space, words, circuit, free, line)
            )
            pages.append(Section(f"Step {line['step']}", facts, frame=frame))
    return pages


def _start(log: CheckedLog, position: Position, words: PointWords, run: RunStory | None) -> Section:
    duals = run.first_duals if run else None
    free = words.free_circuit()
    page = Section("Start", frame=Frame(dict(position.point), free_cycle=free, duals=duals))
    page.add("point", [notation.point(log.space, position.point)])
    page.lines += words.value()
    line = words.vertex(free)
    if starts_at_first_vertex(log):
        line.append(" (Lemma 1)")
    page.add("vertex", line)
    if run:
        page.lines += run.start()
    return page


def _circuit(position: Position, vector: Vector) -> list[Fact]:
    space, circuit = position.space, Circuit(position.space, vector)
    if circuit.form is None:
        why = say(
            "its entries are coprime, and the rows that it leaves unchanged include any equations "
            "and have rank {}, so only its multiples leave them all unchanged",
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
        lines.append(("rule", [*_gain(log, position, circuit, line["choice"]), *within(log)]))
    if "simplex" in log.claim:
        swaps = [(Name(pivot["enter"]), Name(pivot["leave"])) for pivot in line["pivots"]]
        changes = joined("; ", (say("{} enters, {} leaves", *swap) for swap in swaps))
        lines.append(("pivots", say("{} ({} degenerate)", changes, len(swaps) - 1)))
    return lines


def _gain(log: CheckedLog, position: Position, circuit: Vector, choice: Json) -> Line:
    rule, cost, space = log.claim["rule"], log.rule_cost, position.space
    name = rule["name"]
    if "big_m" in rule:
        slope = -SIGNS[rule["sense"]] * dot(circuit, log.vector(rule["big_m"]["slope"]))
        terms = [(notation.BIG_M, slope), (None, -dot(circuit, cost))]
        words = say("it gains {} a unit", notation.total([term for term in terms if term[1]]))
    else:
        words = say("it gains {} a unit", -dot(circuit, cost))
        if name in _MEASURES:
            words += say(_MEASURES[name], score(name, position, cost, circuit)[1])
    if "best" not in choice:
        return words
    by = f"{notation.dual_words(space).long} show"
    if "enumeration" in choice["best"]:
        by = "the checker's list of all of them shows"
    return words + say("; {} that {} prefers no other feasible circuit", by, RULE_WORDS[name])


def _arrival(
    space: Space, words: PointWords, circuit: Vector, free: Vector | None, line: Json
) -> list[Fact]:
    size = line["face_dim"]
    limit: Line = ["nothing stops the step here, so it is not maximal"]
    if "blocked_by" in line:
        limit = say("any more would violate {}", notation.constraint(space, line["blocked_by"]))
    course = "runs along an edge" if size == 1 else f"crosses a face of dimension {size}"

    return [
        ("length", say("{}; {}", rational(line["length"]), limit)),
        ("reaches", [words.reached(circuit)]),
        *words.value(),
        ("face", [f"the step {course}"]),
        ("vertex", words.vertex_after_step(free)),
    ]
