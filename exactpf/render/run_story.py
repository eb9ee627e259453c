"""A legal run in words: its dual steps, and why the algorithm may take each step."""

from fractions import Fraction

from ..checker.core.algebra import Number, Vector, dot
from ..checker.core.syntax import Json, rational
from ..model.text import counted
from ..report.checked_log import CheckedLog
from . import notation
from .kept_duals import Change, KeptDuals, kept_duals
from .outline import Duals, Fact
from .pieces import Formula, Line, Name, first_few, names, say

_MOST_PIVOTS = 8
_SYMBOLS = {"label": ("d", "d"), "potential": ("pi", "\\pi")}
_REDUCED = "an arc's reduced cost is its cost, less its tail's potential, plus its head's"


class RunStory:
    """Follows a log that claims an algorithm. Each step's line is either told or skipped."""

    def __init__(self, log: CheckedLog) -> None:
        self._space, self._name = log.space, log.claim["algorithm"]["name"]
        self._stated = log.claim["algorithm"]
        self._label_rule = log.claim.get("label_rule")
        self._kept = kept_duals(log)

    @property
    def first_duals(self) -> Duals | None:
        """Those of the start."""
        return self._kept.first if self._kept else None

    def start(self) -> list[Fact]:
        """The first labels or potentials."""
        kept = self._kept
        if "basis" in self._stated:
            return [("basis", names(self._stated["basis"]))]
        if kept is None:
            return []
        first = notation.values([(_symbol(kept, v), d) for v, d in enumerate(kept.first.values)])
        if self._name == "preflow-push":
            words = (
                "{}; the source has the number of nodes, and the others their distance to the "
                "sink (perhaps on paths that avoid the source), or a high label if they have none"
            )
            return [("labels", say(words, first))]
        if self._name == "sapa":
            return [("labels", ["all 0 at first"])]
        reduced = _REDUCED
        if self._space.problem.sign < 0:
            reduced += "; a cost is minus the profit"
        if self._name == "hungarian":
            words = "{}; a person's entries fall by its potential, and a task's rise by its own"
            return [("reductions", say(words, first)), ("entries", [reduced])]
        return [("potentials", [f"all 0 at first; {reduced}"])]

    def skip(self, line: Json) -> None:
        """Pass a step without words."""
        if self._kept:
            self._kept.advance(line)

    def step(self, point: Vector, circuit: Vector, line: Json) -> tuple[list[Fact], Duals | None]:
        """The words for a step from this point, and the duals if they are part of its proof."""
        kept = self._kept
        if kept is None:
            return [*self._pivots(line), ("legal", self._without_duals(circuit))], None
        steps = kept.advance(line)
        if self._name == "sspa" and self._space.kind(circuit) == "cycle":
            words = (
                "it cancels a negative cycle, of cost {} a unit; the pseudocode lacks this "
                "step, but no path is shortest while such a cycle is open"
            )
            return [("legal", say(words, self._cost(circuit)))], None
        if self._name == "mean-cycle" and self._forbidden_slack(circuit):
            return [("legal", self._without_duals(circuit))], None
        facts: list[Fact] = []
        if steps.at_once:
            changes = _changes(kept, steps.at_once)
            if self._name == "preflow-push":
                changes = say("a global relabelling, which the pseudocode lacks: {}", changes)
            facts.append(("dual", changes))
        if steps.relabels:
            words = "{}; an active node rises to 1 above the lowest end of its open arcs"
            facts.append(("relabels", say(words, _changes(kept, steps.relabels))))
        facts.append(("legal", self._under_duals(kept, circuit)))
        if self._label_rule:
            facts.append(("rule", _label_score(kept, self._label_rule, point, circuit)))
        return facts, kept.shown()

    def _pivots(self, line: Json) -> list[Fact]:
        """Those of the textbook Simplex. All but the last stand still."""
        pivots = line["pivots"] if "pivot" in self._stated else []
        facts: list[Fact] = []
        if len(pivots) > _MOST_PIVOTS:
            facts.append(("pivots", [f"{len(pivots) - _MOST_PIVOTS:,} of length 0, and then"]))
        which = "most negative" if self._stated.get("pivot") == "largest" else "first negative"
        for pivot in pivots[-_MOST_PIVOTS:]:
            words = say(
                "{} has the {} multiplier, {}, and is released; {} blocks {} and joins the basis",
                Name(pivot["release"]),
                which,
                rational(pivot["dual"][pivot["release"]]),
                Name(pivot["hold"]),
                "first" if pivot is pivots[-1] else "at once",
            )
            facts.append(("pivot", words))
        return facts

    def _cost(self, circuit: Vector) -> Number:
        return dot(circuit, self._space.problem.cost)

    def _forbidden_slack(self, circuit: Vector) -> Number:
        return sum(entry for j, entry in circuit.items() if j in self._space.problem.face)

    def _without_duals(self, circuit: Vector) -> Line:
        if self._name == "gapa":
            return ["it sends new flow from the source to the sink, and any such path will do"]
        opening = "it is an edge, and" if self._name == "simplex" else "it"
        if slack := self._forbidden_slack(circuit):
            return say("{} lowers the slack that the problem forbids by {} a unit", opening, -slack)
        return say("{} improves the objective by {} a unit", opening, -self._cost(circuit))

    def _under_duals(self, kept: KeptDuals, circuit: Vector) -> Line:
        if self._name == "sapa":
            return _shortest_path(kept, circuit)
        if self._name == "preflow-push":
            return _push(kept, circuit)
        if self._name == "hungarian":
            return _zeros(kept, circuit)
        if self._name == "sspa":
            words = (
                "no open arc has a negative reduced cost, and those on the path sum to 0; "
                "so at the cost {} it is a cheapest path "
                "from the excess at {} to the deficit at {}"
            )
            first, *_, last = (Name(kept.space.nodes[v]) for v in kept.space.tour(circuit))
            return say(words, self._cost(circuit), first, last)
        words = (
            "its mean cost is {}, and no move within the feasible flows has a lower reduced "
            "cost; so no cycle there has a lower mean"
        )
        return say(words, Fraction(1, len(circuit)) * self._cost(circuit))


def _symbol(kept: KeptDuals, node: int) -> Formula:
    return notation.indexed(*_SYMBOLS[kept.kind], kept.space.nodes[node])


def _values(kept: KeptDuals, nodes: tuple[int, ...]) -> Formula:
    return notation.values([(_symbol(kept, node), kept.values[node]) for node in nodes])


def _changes(kept: KeptDuals, changes: list[Change]) -> Line:
    told = (say("{} from {} to {}", _symbol(kept, v), a, b) for v, a, b in changes)
    return first_few(told, len(changes))


def _shortest_path(kept: KeptDuals, circuit: Vector) -> Line:
    words = (
        "the labels fall by at most 1 along an open arc, so their differences are lower bounds "
        "on distances; with {}, no augmenting path has fewer than this one's {}"
    )
    return say(words, _values(kept, tuple(kept.space.terminals)), counted(len(circuit) - 2, "arc"))


def _push(kept: KeptDuals, circuit: Vector) -> Line:
    tail, head = kept.space.tour(circuit)
    if tail == kept.space.terminals[0]:
        return ["it fills an empty arc of the source, and these pushes come first"]
    words = "{} is active, the labels are valid, and the arc leads one label down: {}"
    return say(words, Name(kept.space.nodes[tail]), _values(kept, (tail, head)))


def _zeros(kept: KeptDuals, circuit: Vector) -> Line:
    arcs = [j for j in circuit if j < kept.space.arc_count]
    if len(arcs) == 1 and kept.first.reduced(kept.space, arcs[0]) == 0:
        return ["it stars a zero that the reductions left between a free person and a free task"]
    words = (
        "no zero of the reductions can be starred; under the potentials no open arc has a "
        "negative entry, and this path from a free person to a free task has only zeros"
    )
    return [words]


def _label_score(kept: KeptDuals, rule: str, point: Vector, circuit: Vector) -> Line:
    space, label = kept.space, kept.values
    source, (tail, head) = space.terminals[0], space.tour(circuit)
    if rule == "gain-per-arc":
        words = (
            "under the labels it gains {} on its one arc; no feasible circuit within the face of "
            "Lemma 5 gains more for each arc"
        )
        return say(words, label[tail] - label[head])
    exponent = label[head]
    if head == source:
        inner = (v for v in range(space.dummy) if v not in space.terminals)
        exponent = min(exponent, max(label[v] for v in inner if point.get(space.minus(v), 0) > 0))
    high, low = 3 ** int(label[tail]), 3 ** int(exponent)
    words = (
        "from the weight {} to {} it gains {}, a steepness of {}; a second set of potentials in "
        "the log shows that no feasible circuit within the face of Lemma 5 is steeper"
    )
    return say(words, high, low, high - low, Fraction(high - low, space.norm(circuit)))
