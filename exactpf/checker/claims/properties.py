"""What a family may claim of the walk in each of its cases."""

from dataclasses import replace

from ..core.algebra import Number, Vector, combine, dot, primitive
from ..core.budget import Budget
from ..core.findings import Findings
from ..core.instance import SIGNS
from ..core.network import NetworkSpace, as_network
from ..core.position import Position
from ..core.space import Space
from ..core.syntax import Json, Lines, Rejected, brief, fields, mapping, one_of, vector
from ..side_claims.rule import feasible_circuit, score
from ..side_claims.theorems import RULES_OF_THEOREMS, theorem_objective
from .empty import check_empty
from .side_claim import SideClaim
from .walk import check_walk
from .whole_runs import require_whole

PROPERTIES = ("edge-walk", "vertex-end", "replicates")


class Trace(SideClaim):
    """It asks nothing of the walk, and keeps what a property needs to know."""

    def __init__(self, with_active: bool) -> None:
        self._with_active = with_active
        self.points: list[Vector] = []
        self.circuits: list[Vector] = []
        self.pattern: list[object] = []  # what two walks share if they are the same walk

    def _visit(self, position: Position) -> None:
        self.points.append(dict(position.point))
        if self._with_active:
            self.pattern.append(position.active())

    def check_step(self, position: Position, circuit: Vector, length: Number, line: Json) -> None:
        self._visit(position)
        self.circuits.append(circuit)
        self.pattern.append((circuit, line["length"], "choice" in line))

    def check_end(self, position: Position, line: Json, found: Findings) -> None:
        self._visit(position)
        self.last, self.position = line, position


class Property:
    """One of PROPERTIES of a whole run; or "same-walk", that all cases hold one walk."""

    def __init__(self, claim: Json) -> None:
        self._claim = claim
        self._name = one_of(claim["property"], "a property", (*PROPERTIES, "same-walk"))
        if ("algorithm" in claim) == (self._name == "same-walk"):
            raise Rejected("every property but same-walk names an algorithm")
        if "big_m" in claim and self._name != "replicates":
            raise Rejected("only the property replicates has big_m")
        self._first: tuple[Findings, object] | None = None
        self._beyond = 0  # the most in any case

    def require(self, space: Space, claim: Json, lines: Lines, budget: Budget) -> None:
        """The case's walk has the property."""
        if claim.get("type") == "empty" and self._name in ("edge-walk", "vertex-end"):
            if self._claim["algorithm"] != "simplex":
                raise Rejected("only the Simplex runs on a polyhedron that may be empty")
            check_empty(space, claim, lines, budget)
            return
        found, trace = self._walk(space, claim, lines, budget)
        self._beyond = max(self._beyond, found.beyond)
        if self._name == "same-walk":
            self._require_same(claim, found, trace)
        elif self._name == "replicates":
            self._require_rule(space, claim, trace)
        elif lack := self._lack(found, trace):
            raise Rejected(f"the case's run {lack}")

    def findings(self, cases: int) -> Findings:
        """Once all cases have passed."""
        if self._first is not None:
            return replace(self._first[0], cases=cases)
        return Findings(
            "certified", algorithm=self._claim["algorithm"], beyond=self._beyond, cases=cases
        )

    def refute(self, space: Space, line: Json, lines: Lines, budget: Budget) -> Findings:
        """The line's run lacks the property."""
        if self._name == "same-walk" or ("rival" in line) != (self._name == "replicates"):
            raise Rejected(
                "same-walk has no counterexample, and just one to replicates has a rival"
            )
        found, trace = self._walk(space, mapping(line["claim"], "the claim"), lines, budget)
        if self._name == "replicates":
            lack: str | None = self._beaten(as_network(space, "a rival"), trace, line["rival"])
        else:
            lack = self._lack(found, trace)
        if lack is None:
            raise Rejected("the counterexample's run has the property")
        return replace(found, verdict="refuted", reason=f"this run of {found.algorithm} {lack}")

    def _walk(
        self, space: Space, claim: Json, lines: Lines, budget: Budget
    ) -> tuple[Findings, Trace]:
        one_of(claim.get("type"), "the type of a case's claim", ("walk",))
        if "relax" in claim:
            raise Rejected("a case's walk cannot be relaxed")
        trace = Trace(self._name == "same-walk")
        found = check_walk(space, claim, lines, budget, trace)
        if found.verdict != "certified":
            raise Rejected(f"the case's walk is {found.verdict}")
        if self._name != "same-walk":
            if found.algorithm is None or found.algorithm != self._claim["algorithm"]:
                raise Rejected(f"the walk is no run of {brief(self._claim['algorithm'])}")
            start, end = trace.points[0], trace.position
            require_whole(claim["algorithm"], start, trace.circuits, end, trace.last, budget)
        return found, trace

    def _lack(self, found: Findings, trace: Trace) -> str | None:
        if self._name == "edge-walk":
            return None if found.walk == "edge" else f"is a {found.walk} walk, and no edge walk"
        return "ends at a point that is no vertex" if trace.position.dimension.value else None

    def _require_same(self, claim: Json, found: Findings, trace: Trace) -> None:
        """The points are then the same forms, and so are the value and the kind of walk."""
        stated = {key: value for key, value in claim.items() if key != "algorithm"}
        stop = "ray" in trace.last["stop"] if "stop" in trace.last else None
        ending = trace.last.get("problem", {}).get("outcome"), stop
        pattern = stated, found.algorithm, found.beyond, trace.pattern, ending
        if self._first is None:
            self._first = found, pattern
        elif pattern != self._first[1]:
            raise Rejected("the case's walk is not the first case's")

    def _theorem(self, space: NetworkSpace, trace: Trace) -> tuple[str, str, Vector]:
        """The paper's rule, sense and objective for this run."""
        algorithm = one_of(self._claim["algorithm"], "an algorithm of a theorem", RULES_OF_THEOREMS)
        objective = theorem_objective(space, algorithm, trace.circuits)
        big_m = space.read(self._claim["big_m"]) if "big_m" in self._claim else objective.big_m
        return RULES_OF_THEOREMS[algorithm], objective.sense, objective.at(big_m)

    def _require_rule(self, space: Space, claim: Json, trace: Trace) -> None:
        if claim.get("label_rule") == "gain-per-arc" and "big_m" not in self._claim:
            return
        rule = fields(
            claim.get("rule"), "the case's rule", ("name", "sense", "objective"), ("kept",)
        )
        name, sense, objective = self._theorem(as_network(space, "a theorem"), trace)
        stated = space.read_vector(rule["objective"], "the objective")
        gaps = combine((1, stated), (-1, objective)).values()
        if (rule["name"], rule["sense"]) != (name, sense) or any(gap != 0 for gap in gaps):
            raise Rejected("the case's rule or objective is not the theorem's")
        if "stop" not in trace.last:
            raise Rejected("the case does not show that the rule ends where the run does")
        ray = primitive(vector(trace.last["problem"].get("ray", {}), space.index, "ray"))
        if {space.names[j]: v for j, v in ray.items()} != trace.last["stop"].get("ray", {}):
            raise Rejected("the rule and the run do not end at the same ray")

    def _beaten(self, space: NetworkSpace, trace: Trace, value: object) -> str | None:
        """After so many steps, the rule would not do what the run does."""
        rival = fields(value, "the rival", ("after",), ("circuit",))
        count = rival["after"]
        if type(count) is not int or not 0 <= count <= len(trace.circuits):
            raise Rejected(f"the run has no point after {brief(count)} steps")
        rule, sense, objective = self._theorem(space, trace)
        position, cost = Position(space, trace.points[count]), combine((SIGNS[sense], objective))
        better = feasible_circuit(position, {}, rival["circuit"]) if "circuit" in rival else {}
        if count == len(trace.circuits):
            goes_on = dot(better, cost) < 0 and trace.last["problem"]["outcome"] != "unbounded"
            return f"ends where the rule {rule} goes on" if goes_on else None
        own = trace.circuits[count]
        if dot(own, cost) >= 0:
            return f"does not improve the theorem's objective at step {count + 1}"
        if better and score(rule, position, cost, better) > score(rule, position, cost, own):
            return f"leaves the rule {rule} at step {count + 1}"
        return None
