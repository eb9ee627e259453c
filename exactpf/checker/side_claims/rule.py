"""The claim that a walk follows a pivot rule under a linear objective."""

from types import MappingProxyType

from ..claims.outcome import require_ray
from ..claims.side_claim import Fields, SideClaim
from ..core.algebra import Number, Vector, combine, dot, primitive, quotient
from ..core.budget import Budget
from ..core.duality import require_no_steeper
from ..core.findings import Findings
from ..core.instance import SIGNS
from ..core.network import NetworkSpace
from ..core.position import Position
from ..core.space import Face
from ..core.syntax import (
    Json,
    Rejected,
    boolean,
    fields,
    integer_vector,
    mapping,
    one_of,
    rational,
    sequence,
    vector,
)
from .gains import Gains

RULES = ("improving", "dantzig", "steepest", "greatest")
Score = tuple[bool, Number]  # (gains without end, gain): a rule takes a circuit of highest score


def score(rule: str, position: Position, cost: Vector, circuit: Vector) -> Score:
    """What the rule maximises over the feasible circuits."""
    gain = -dot(circuit, cost)
    if rule == "steepest":
        return False, quotient(gain, position.space.norm(circuit))
    if rule == "greatest" and gain > 0:
        room = position.room(circuit)
        return (True, 0) if room is None else (False, gain * room)
    return False, gain


def feasible_circuit(position: Position, face: Face, value: object) -> Vector:
    """A circuit from the log, along which one can move from this point within the face."""
    circuit = integer_vector(value, position.space.index)
    position.space.require_circuit(circuit)
    if not position.allows(circuit, face):
        raise Rejected("the circuit is not feasible at this point of the rule's face")
    return circuit


class Rule(SideClaim):
    """The rule binds each step that starts on its face.

    With a symbolic M the objective is c + M * slope for all M above a bound. Every
    such objective is a non-negative combination of two, the one at the bound and
    the slope, and a step that is best for both is best for the combination.
    """

    faults = MappingProxyType(
        {
            "not-improving": ("direction",),
            "not-best": ("direction", "better"),
            "not-finished": ("better",),
        }
    )

    def __init__(self, start: Position, value: object, budget: Budget) -> None:
        optional = ("face", "big_m", "kept")
        stated, space = (
            fields(value, "the rule", ("name", "sense", "objective"), optional),
            start.space,
        )
        self.name = one_of(stated["name"], "a rule", RULES)
        self.within = stated.get("face")
        self.face = space.face(stated.get("face", []))
        self.sign = SIGNS[one_of(stated["sense"], "a sense", SIGNS)]
        self.costs = [combine((self.sign, space.read_vector(stated["objective"], "objective")))]
        self.strict = False  # whether the claim leaves out the bound itself
        self.exact = True  # whether the claim is shown to fail below the bound
        self.steps = self.enumerated = 0
        self._budget = budget
        if "big_m" in stated:
            big_m = fields(stated["big_m"], "big_m", ("slope", "bound", "strict"))
            if self.name not in ("dantzig", "steepest"):
                raise Rejected("big_m needs the rule dantzig or steepest")
            slope = combine((self.sign, vector(big_m["slope"], space.index, "the slope")))
            self.costs = [combine((1, self.costs[0]), (rational(big_m["bound"]), slope)), slope]
            self.strict, self.exact = boolean(big_m["strict"], "strict"), False
        self._kept = boolean(stated.get("kept", False), "kept")  # whether duals come as changes
        self._gains: list[Gains] = []
        if isinstance(space, NetworkSpace):
            self._gains = [Gains(start, self.face, cost) for cost in self.costs]
        elif self._kept:
            raise Rejected("only a network's duals are kept")

    def step_fields(self, position: Position) -> Fields:
        return Fields(("choice",)) if position.on(self.face) else Fields()

    def check_step(self, position: Position, circuit: Vector, length: Number, line: Json) -> None:
        """The rule may take this circuit here."""
        if "choice" in line:
            self._check_choice(position, circuit, line["choice"])
            self.steps += 1
        for gains in self._gains:
            gains.potentials.touch(circuit)

    def _check_choice(self, position: Position, circuit: Vector, value: object) -> None:
        required = () if self.name == "improving" else ("best",)
        proof = fields(value, "the choice", required, ("rival",))
        if not position.allows(circuit, self.face):
            raise Rejected("the circuit is not feasible within the rule's face")
        gains = [-dot(circuit, cost) for cost in self.costs]
        if min(gains) < 0 or (sum(gains) if self.strict else gains[0]) == 0:
            raise Rejected(f"the step does not improve the objective: it gains {min(gains)}")
        self.exact |= gains[0] == 0
        scores = [score(self.name, position, cost, circuit) for cost in self.costs]
        if "best" in proof:
            proofs = sequence(proof["best"], "best", len(self.costs))
            for k, best in enumerate(proofs):
                self._require_best(position, k, scores[k], best)
        if "rival" in proof:
            self._check_rival(position, scores, proof["rival"])

    def _require_best(self, position: Position, k: int, own: Score, proof: object) -> None:
        """No feasible circuit scores more under the k-th objective."""
        cost = self.costs[k]
        if proof == "enumeration":
            self.enumerated += 1
            for other in position.space.circuits(position.moves(self.face), self._budget):
                if score(self.name, position, cost, other) > own:
                    names = {position.space.names[j]: entry for j, entry in other.items()}
                    raise Rejected(f"the feasible circuit {names} is better than the step")
        elif self.name == "greatest":
            raise Rejected("greatest improvement is proved by enumeration")
        elif self._gains:
            self._require_by_potentials(self._gains[k], own[1], proof)
        elif self.name == "steepest":
            require_no_steeper(position, self.face, cost, proof, own[1])
        else:
            raise Rejected("on a general polyhedron Dantzig's rule is proved by enumeration")

    def _require_by_potentials(self, gains: Gains, own: Number, proof: object) -> None:
        if self._kept:
            gains.potentials.change(proof)
        else:
            gains.potentials.replace(proof)
        if self.name == "steepest":
            gains.require_no_steeper(own)
        else:
            gains.require_no_greater_gain(own)

    def _check_rival(self, position: Position, scores: list[Score], value: object) -> None:
        """A circuit that ties at the bound and loses on the slope wins below the bound."""
        rival = feasible_circuit(position, self.face, value)
        theirs = [score(self.name, position, cost, rival) for cost in self.costs]
        if theirs[0] != scores[0] or theirs[-1] >= scores[-1]:
            raise Rejected("the rival does not overtake exactly at the bound on M")
        self.exact |= not self.strict

    def end_fields(self, concludes: bool) -> Fields:
        return Fields(optional=("stop",)) if concludes else Fields()

    def check_end(self, position: Position, line: Json, found: Findings) -> None:
        if "stop" in line:
            found.goal, found.outcome = "objective", self._check_stop(position, line["stop"])
            if found.outcome == "optimal" and len(self.costs) == 1:
                found.value = found.objective_value = self.sign * dot(position.point, self.costs[0])
        if not self.exact:
            raise Rejected("nothing shows that the claim fails below the bound on M")
        found.ruled, found.enumerated = self.steps, self.enumerated
        found.within = self.within or None

    def _check_stop(self, position: Position, value: object) -> str:
        """The rule ends at this point: nothing improves, or it chooses a ray."""
        stop = mapping(value, "the stop")
        if not position.on(self.face):
            raise Rejected("the last point is not on the rule's face")
        if "ray" in stop:
            fields(stop, "the stop", ("ray", "choice"))
            ray = feasible_circuit(position, self.face, stop["ray"])
            self._check_choice(position, ray, stop["choice"])
            require_ray(position, self.face, combine(*((1, cost) for cost in self.costs)), ray)
            return "unbounded"
        fields(stop, "the stop", ("duals",), ("rival",))
        duals = sequence(stop["duals"], "duals", len(self.costs))
        for cost, dual in zip(self.costs, duals, strict=True):
            require_no_steeper(position, self.face, cost, dual, 0)
        if "rival" in stop:
            self._check_rival(position, [(False, 0)] * len(self.costs), stop["rival"])
        return "optimal"

    def refute(self, position: Position, direction: Vector, fault: Json) -> str:
        if len(self.costs) != 1 or not position.on(self.face):
            raise Rejected("the fault needs a rule with one objective that binds at this point")
        (cost,) = self.costs
        if fault["type"] == "not-improving":
            if (gain := -dot(direction, cost)) > 0:
                raise Rejected(f"the direction gains {gain}")
            return f"it does not improve the objective: it gains {gain}"
        better = feasible_circuit(position, self.face, fault["better"])
        if fault["type"] == "not-finished":
            if (gain := -dot(better, cost)) <= 0:
                raise Rejected("the circuit does not improve the objective")
            return f"the walk has ended, but the rule goes on: a feasible circuit gains {gain}"
        position.space.require_in_kernel(direction)
        own = score(self.name, position, cost, primitive(direction))
        theirs = score(self.name, position, cost, better)
        if self.name == "improving" or theirs <= own:
            raise Rejected("the rule does not prefer the other circuit")
        most = "without end" if theirs[0] else theirs[1]
        return f"the rule {self.name} would not take it: it scores {own[1]}, another circuit {most}"
