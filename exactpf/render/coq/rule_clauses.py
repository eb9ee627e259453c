"""Clauses about the steps that follow a pivot rule, and about where the rule stops."""

from ...checker.core.algebra import Number, Vector, combine, dot, primitive, quotient
from ...checker.core.instance import SIGNS
from ...checker.core.network import as_network
from ...checker.core.position import Position
from ...checker.core.space import Face
from ...checker.core.syntax import Json
from ...checker.core.syntax import rational as read
from ...formats.log_values import vector_from
from .outcome_clauses import AT_END, END
from .point_clauses import face_words, short_step
from .polyhedra import Described, minimised
from .terms import listed, rational

RULE_FAULTS = ("not-improving", "not-best", "not-finished")
_NAMES = {"dantzig": "Dantzig's rule", "steepest": "the steepest rule"}


class RuleClauses:
    """It follows the walk, and keeps the witness of each step that the rule binds."""

    def __init__(self, described: Described, rule: Json) -> None:
        self._described, self._statement = described, described.statement
        self._name, self._is_kept = rule["name"], rule.get("kept", False)
        space, stated = described.space, rule.get("face", [])
        self._region = described.region(
            space.face(stated), "R", face_words("The rule's face", stated)
        )
        self._sign, objective = SIGNS[rule["sense"]], vector_from(space, rule["objective"])
        described.define_cost("c", "The rule's objective.", objective)
        self._fixed = self._cost = minimised("c", self._sign)
        self._costs = [combine((self._sign, objective))]
        self._big_m: Json | None = rule.get("big_m")
        self._quantifier = ""
        if self._big_m:
            self._add_slope(self._big_m)
        self._potentials: list[Json] = [{} for _ in self._costs]
        self._bound: list[int] = []
        self._witnesses: dict[int, str] = {}  # by step

    def _add_slope(self, big_m: Json) -> None:
        slope, bound = vector_from(self._described.space, big_m["slope"]), read(big_m["bound"])
        self._described.define_cost("d", "What is added to it, M times.", slope)
        self._slope = minimised("d", self._sign)
        self._cost = f"({self._fixed} ++ times M {self._slope})"
        signed = combine((self._sign, slope))
        self._costs = [combine((1, self._costs[0]), (bound, signed)), signed]
        self._quantifier = f"forall M, {rational(bound)} {'<' if big_m['strict'] else '<='} M -> "
        self._statement.leave_out("that no smaller M will do")

    @property
    def _judge(self) -> str:
        polyhedron = "G" if self._name == "dantzig" else "P"
        return f"(Proofs.{self._name}_judge {polyhedron} {self._region.name} eq_refl)"

    def _rule(self, name: str) -> str:
        return f"{name} P {self._region.name} {self._cost}"

    def _judged(self) -> str:
        """The first arguments of the lemmas about a best circuit."""
        if self._big_m is None:
            return f"{self._judge} {self._cost}"
        strict, bound = str(self._big_m["strict"]).lower(), rational(read(self._big_m["bound"]))
        return f"{self._judge} {self._fixed} {self._slope} {strict} {bound}"

    def _witness(self, position: Position, circuit: Vector, choice: Json) -> str | None:
        """The duals that prove the choice best; None if the log has none."""
        proofs = choice.get("best", [])
        for k, proof in enumerate(proofs):
            if proof != "enumeration":
                self._potentials[k] = self._potentials[k] | proof if self._is_kept else proof
        if "enumeration" in proofs:
            self._statement.leave_out("the choices that the checker proved best by enumeration")
        if not proofs or "enumeration" in proofs:
            return None
        duals = []
        for cost, stated in zip(self._costs, self._potentials, strict=True):
            dual = {name: value for name, value in stated.items() if value != "0"}
            gain = -dot(circuit, cost)
            slope: Number = 0
            if self._name == "steepest":
                slope = quotient(gain, position.space.norm(circuit))
            else:
                dual = _balanced(position, self._region.face, cost, dual, gain)
            duals.append(self._described.dual(self._region, cost, dual, slope))
        return duals[0] if len(duals) == 1 else "({}, {})".format(*duals)

    def follow(self, position: Position, circuit: Vector, line: Json) -> None:
        """Call this before each step is taken."""
        if "choice" in line:
            self._bound.append(line["step"])
            if witness := self._witness(position, circuit, line["choice"]):
                self._witnesses[line["step"]] = witness

    def state_steps(self, count: int) -> None:
        """Of so many steps, those that a dual proves best, and the other improving ones."""
        best = list(self._witnesses)
        if best:
            subject, steps, numbers = _picked(best, count)
            lemma = "best_steps_for_all_sound" if self._big_m else "best_steps_sound"
            lemma += f" {self._judged()} W {numbers} {listed(self._witnesses.values())}"
            formula = f"{self._quantifier}Forall (follows ({self._rule(self._name)})) {steps}"
            self._statement.claim(f"{subject} follows {_NAMES[self._name]}.", formula, lemma)
        if len(self._bound) < count:
            self._statement.leave_out("which steps start off the rule's face, and so are not bound")
        others = [step for step in self._bound if step not in self._witnesses]
        if others and self._big_m is None:
            subject, steps, numbers = _picked(others, count)
            lemma = f"improving_steps_sound P {self._region.name} {self._cost} W {numbers}"
            formula = f"Forall (follows ({self._rule('improving')})) {steps}"
            self._statement.claim(f"{subject} improves the rule's objective.", formula, lemma)

    def state_stop(self, position: Position, stop: Json) -> None:
        """Nothing improves at the last point, or the rule takes a ray there."""
        if "ray" in stop:
            self._state_ray(position, vector_from(position.space, stop["ray"]), stop["choice"])
            return
        region = self._region.name
        duals = " ".join(
            self._described.dual(self._region, cost, dual)
            for cost, dual in zip(self._costs, stop["duals"], strict=True)
        )
        words = "Its last point is optimal for the rule's objective."
        formula = f"optimal {region} {self._cost} {END}"
        if self._big_m:
            bound = rational(read(self._big_m["bound"]))
            lemma = f"optimal_for_all_sound {region} {self._fixed} {self._slope} {bound} {duals}"
            self._statement.claim(
                words, f"forall M, {bound} <= M -> {formula}", f"{lemma} {AT_END}"
            )
            return
        self._statement.claim(
            words, formula, f"optimal_sound {region} {self._cost} {duals} {AT_END}"
        )
        value = rational(self._sign * dot(position.point, self._costs[0]))
        formula, lemma = f"dot c {END} == {value}", f"value_sound _ _ {AT_END}"
        self._statement.claim("This is the value of that objective there.", formula, lemma)

    def _state_ray(self, position: Position, ray: Vector, choice: Json) -> None:
        statement, region = self._statement, self._region.name
        statement.define_vector("ray", "The circuit at which the rule stops.", ray)
        if witness := self._witness(position, ray, choice):
            lemma = "best_for_all_sound" if self._big_m else "best_sound"
            lemma += f" {self._judged()} ray 1 {witness} {AT_END}"
            formula = f"{self._quantifier}{self._rule(self._name)} {END} ray"
            statement.claim("At its last point the rule may take the ray.", formula, lemma)
        elif self._big_m is None:
            self._state_improving(position, "ray", ray)
        formula = f"forall t, 0 <= t -> inside {region} (move {END} t ray)"
        statement.claim("Nothing blocks the ray.", formula, f"ray_sound {region} ray {AT_END}")
        if self._big_m:
            statement.leave_out("that the rule's objective is unbounded")
            return
        lemma = f"unbounded_sound {region} {self._cost} (Proofs.ending P W) ray"
        statement.claim(
            "The rule's objective is unbounded.", f"unbounded {region} {self._cost}", lemma
        )

    def _state_improving(self, position: Position, name: str, circuit: Vector) -> None:
        length = rational(short_step(position, circuit))
        lemma = f"improving_sound P {self._region.name} {self._cost} {name} {length} {AT_END}"
        words = f"At its last point, {name} is a feasible circuit that improves the objective."
        self._statement.claim(words, f"{self._rule('improving')} {END} {name}", lemma)

    def refute(self, position: Position, fault: Json) -> None:
        """The rule would not take the next step, or would not stop."""
        statement, space = self._statement, position.space
        direction = vector_from(space, fault.get("direction", {}))
        if fault["type"] == "not-improving":
            statement.define_vector("g", "The direction of the next step.", direction)
            formula = f"gain {self._cost} g <= 0"
            statement.claim("The next step does not improve.", formula, "at_most_sound _ _")
            return
        better = vector_from(space, fault["better"])
        if fault["type"] == "not-finished":
            statement.define_vector("h", "A circuit with which the rule goes on.", better)
            self._state_improving(position, "h", better)
        elif self._name in _NAMES:
            self._state_better(position, primitive(direction), better)
        else:
            statement.leave_out("THE REFUTATION: that a circuit improves more than the next step")

    def _state_better(self, position: Position, circuit: Vector, better: Vector) -> None:
        statement, region, cost = self._statement, self._region.name, self._cost
        statement.define_vector("g", "The next step's direction, in coprime integers.", circuit)
        statement.define_vector("h", "A circuit that the rule prefers.", better)

        def score(name: str) -> str:
            gain = f"gain {cost} {name}"
            return gain if self._name == "dantzig" else f"{gain} / norm P {name}"

        scored = f"P {region} (fun g => {score('g')})"
        length = rational(short_step(position, better))
        formula = f"circuit P h /\\ feasible {region} {END} h /\\ {score('g')} < {score('h')}"
        lemma = f"better_sound {scored} g h {length} {AT_END}"
        statement.claim("At its last point, h is feasible and scores more.", f"({formula})", lemma)
        words = f"So the next step does not follow {_NAMES[self._name]}."
        lemma = f"beaten_sound {scored} {cost} g h {length} {AT_END}"
        statement.claim(words, f"~ {self._rule(self._name)} {END} g", lemma)


def _picked(steps: list[int], count: int) -> tuple[str, str, str]:
    """Some steps in words, as a term, and as a list of numbers."""
    numbers = f"{listed(steps)}%nat"
    if len(steps) == count:
        return "Each step", "(steps W)", numbers
    return "Each of these steps", f"(pick {numbers} (steps W))", numbers


def _balanced(position: Position, face: Face, cost: Vector, dual: Json, gain: Number) -> Json:
    """The potentials, shifted so that no move of a slack gains more than half of the gain.

    The log bounds only the sum of a move out of the dummy and one into it.
    """
    space = as_network(position.space, "Dantzig's rule by a dual")
    reduced, _ = space.reduce(cost, dual)
    outward: list[Number] = []
    inward: list[Number] = []
    for arc, sign in position.moves(face):
        if arc >= space.arc_count:
            leaves_dummy = space.ends(arc, sign)[0] == space.dummy
            (outward if leaves_dummy else inward).append(-sign * reduced[arc])
    half = quotient(gain, 2)
    shift: Number = 0
    if outward:
        shift = max(outward) - half
    elif inward:
        shift = half - max(inward)
    shifted = {name: read(dual.get(name, "0")) + shift for name in space.nodes}
    return {name: str(value) for name, value in shifted.items() if value}
