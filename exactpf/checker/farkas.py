"""The refutation that no linear objective makes a walk follow a rule.

An objective c to minimise needs c.g < 0 for each step g, and c.(g/|g| - h/|h|) <= 0
for each circuit h feasible there, where |g| is 1 for Dantzig's rule and the 1-norm
of Bg for steepest. If the rule must also stop at the end, it needs c.(-h) <= 0 for
each h feasible there. Positive weights under which these vectors sum to zero, one
strict inequality among them, give 0 < 0.
"""

from fractions import Fraction

from .algebra import Number, Vector, add_to
from .position import Position
from .rule import feasible_circuit
from .syntax import Rejected, fields, one_of, positive, sequence


class Farkas:
    """The running sum of the weighted inequalities."""

    def __init__(self, value: object) -> None:
        stated = fields(value, "the objective claim", "rule complete")
        self._rule = one_of(stated["rule"], "a rule", ("any", "dantzig", "steepest"))
        if type(stated["complete"]) is not bool:
            raise Rejected("complete must be true or false")
        self._complete = stated["complete"]
        self._total: Vector = {}
        self._strict = False

    def _scale(self, position: Position, circuit: Vector) -> Number:
        return Fraction(1, position.space.norm(circuit)) if self._rule == "steepest" else 1

    def _add_rivals(self, position: Position, step: Vector | None, value: object) -> None:
        for listed in sequence(value, "the rivals"):
            rival = fields(listed, "a rival", "circuit weight")
            weight = positive(rival["weight"], "a weight")
            circuit = feasible_circuit(position, {}, rival["circuit"])
            if step is None:
                add_to(self._total, -weight, circuit)
            else:
                add_to(self._total, -weight * self._scale(position, circuit), circuit)
                add_to(self._total, weight * self._scale(position, step), step)

    def add_step(self, position: Position, circuit: Vector, value: object) -> None:
        """Add the inequalities of one step."""
        terms = fields(
            value, "a step's terms", "", "weight" if self._rule == "any" else "weight rivals"
        )
        if "weight" in terms:
            add_to(self._total, positive(terms["weight"], "a weight"), circuit)
            self._strict = True
        self._add_rivals(position, circuit, terms.get("rivals", []))

    def conclude(self, position: Position, value: object) -> str:
        """Add the inequalities of the last point, and require the contradiction."""
        terms = fields(value, "the last terms", "", "rivals" if self._complete else "")
        self._add_rivals(position, None, terms.get("rivals", []))
        if not self._strict:
            raise Rejected("the sum holds no strict inequality")
        if self._total:
            j = min(self._total)
            raise Rejected(f"the sum has {self._total[j]}, not 0, at {position.space.names[j]}")
        wanted = {"any": "an improving step", "dantzig": "a Dantzig step"}
        return (
            f"no linear objective makes every step {wanted.get(self._rule, 'a steepest step')}"
            + (" and the last point optimal" if self._complete else "")
        )
