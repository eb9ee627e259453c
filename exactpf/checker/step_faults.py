"""Refutations of the next step of a walk. Each returns, in words, what it proved.

The step goes from the current point in a direction, for a length if it states one.
"""

from .algebra import Vector, combine, dot, primitive
from .pivots import Pivots
from .point_faults import face_level, require_violated
from .position import Position
from .rule import Rule, feasible_circuit, score
from .space import Face
from .syntax import Json, Rejected, fields, one_of, positive, rational, vector

_FIELDS = {
    "no-move": "direction length",
    "kernel": "direction constraint",
    "support": "direction smaller",
    "blocked": "direction constraint",
    "overshoot": "direction length constraint",
    "short": "direction length longer",
    "endless": "direction",
    "leaves-face": "direction constraint",
    "not-improving": "direction",
    "not-best": "direction better",
    "other-pivot": "direction pivots",
    "not-finished": "better",
}


class StepFault:
    """One method for each type of fault, under the type's name."""

    def __init__(
        self, position: Position, face: Face, rule: Rule | None, pivots: Pivots | None, fault: Json
    ) -> None:
        self.type = one_of(fault.get("type"), "a type of fault", _FIELDS)
        self.fault = fields(fault, "the fault", f"type {_FIELDS[self.type]}")
        self.position, self.space, self.face = position, position.space, face
        self.rule, self.pivots = rule, pivots
        self.direction = vector(fault.get("direction", {}), self.space.index, "the direction")

    def check(self) -> str:
        """Verify the fault."""
        return {
            "no-move": self._no_move,
            "kernel": self._kernel,
            "support": self._support,
            "blocked": self._blocked,
            "overshoot": self._overshoot,
            "short": self._short,
            "endless": self._endless,
            "leaves-face": self._leaves_face,
            "not-improving": self._not_improving,
            "not-best": self._not_best,
            "other-pivot": self._other_pivot,
            "not-finished": self._not_finished,
        }[self.type]()

    def _in_kernel(self, direction: Vector) -> Vector:
        if not direction or self.space.broken_equation(direction):
            raise Rejected("the fault needs a nonzero vector of the kernel")
        return direction

    def _binding_rule(self) -> Rule:
        if self.rule is None or len(self.rule.costs) != 1 or not self.position.on(self.rule.face):
            raise Rejected("the fault needs a rule with one objective that binds at this point")
        return self.rule

    def _no_move(self) -> str:
        if rational(self.fault["length"]) > 0 and self.direction:
            raise Rejected("the step has a direction and a positive length")
        return "it has no positive length"

    def _kernel(self) -> str:
        name = one_of(self.fault["constraint"], "an equation", self.space.equations)
        product = dot(self.space.equations[name].normal, self.direction)
        if product == 0:
            raise Rejected(f"the direction keeps {name!r}")
        return f"its direction is not in the kernel: {name} gives {product}, not 0"

    def _support(self) -> str:
        smaller = self._in_kernel(vector(self.fault["smaller"], self.space.index, "smaller"))
        if not self.space.levels(smaller).keys() < self.space.levels(self.direction).keys():
            raise Rejected("the kernel vector's support is not strictly smaller")
        return "its direction is no circuit: a vector of the kernel has smaller support"

    def _blocked(self) -> str:
        name = one_of(self.fault["constraint"], "an inequality", self.space.bounds)
        row = self.space.row(name)
        if (
            dot(row.normal, self.position.point) != row.limit
            or dot(row.normal, self.direction) <= 0
        ):
            raise Rejected(f"{name!r} does not block the direction at once")
        return f"its direction is not feasible: any positive length violates {name}"

    def _overshoot(self) -> str:
        length = positive(self.fault["length"], "the length")
        end = combine((1, self.position.point), (length, self.direction))
        return f"its end point {require_violated(self.space, end, self.fault['constraint'])}"

    def _short(self) -> str:
        length, longer = (positive(self.fault[key], key) for key in ("length", "longer"))
        room = self.position.room(self._in_kernel(self.direction))
        if longer <= length or (room is not None and longer > room):
            raise Rejected(f"{longer} is not a longer feasible length")
        return f"it is not maximal: it has length {length}, and {longer} is feasible"

    def _endless(self) -> str:
        if self.position.room(self._in_kernel(self.direction)) is not None:
            raise Rejected("a constraint blocks the direction")
        return "nothing blocks its direction, so no length is maximal"

    def _leaves_face(self) -> str:
        name = self.fault["constraint"]
        if face_level(self.space, self.face, name) not in self.space.levels(self.direction):
            raise Rejected(f"the direction keeps {name!r}")
        return f"it leaves the face, on which {name} holds with equality"

    def _not_improving(self) -> str:
        gain = -dot(self.direction, self._binding_rule().costs[0])
        if gain > 0:
            raise Rejected(f"the direction gains {gain}")
        return f"it does not improve the objective: it gains {gain}"

    def _not_best(self) -> str:
        rule, circuit = self._binding_rule(), primitive(self._in_kernel(self.direction))
        better = feasible_circuit(self.position, rule.face, self.fault["better"])
        own, theirs = (score(rule.name, self.position, rule.costs[0], g) for g in (circuit, better))
        if rule.name == "improving" or theirs <= own:
            raise Rejected("the rule does not prefer the other circuit")
        most = "without end" if theirs[0] else theirs[1]
        return f"the rule {rule.name} would not take it: it scores {own[1]}, another circuit {most}"

    def _other_pivot(self) -> str:
        if self.pivots is None or not self.pivots.lowest:
            raise Rejected("only lowest-index ties leave the Simplex no choice")
        circuit, length = self.pivots.next_step(self.position, self.fault["pivots"])
        if length == 0 or circuit == primitive(self.direction):
            raise Rejected("the pivots do not lead to another step")
        return "the Simplex with lowest-index ties takes another edge"

    def _not_finished(self) -> str:
        rule = self._binding_rule()
        gain = -dot(feasible_circuit(self.position, rule.face, self.fault["better"]), rule.costs[0])
        if gain <= 0:
            raise Rejected("the circuit does not improve the objective")
        return f"the walk has ended, but the rule goes on: a feasible circuit gains {gain}"
