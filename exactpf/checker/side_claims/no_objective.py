"""The refutation that no linear objective makes a walk follow a rule.

An objective c to minimise needs c.g < 0 for each step g, and c.(g/|g| - h/|h|) <= 0
for each circuit h feasible there, where |g| is 1 for Dantzig's rule and the 1-norm
of Bg for steepest. If the rule must also stop at the end, it needs c.(-h) <= 0 for
each h feasible there. Positive weights under which these vectors sum to zero, one
strict inequality among them, give 0 < 0.
"""

from fractions import Fraction

from ..claims.side_claim import Fields, SideClaim
from ..core.algebra import Number, Vector, add_to
from ..core.findings import Findings
from ..core.position import Position
from ..core.syntax import Json, Rejected, boolean, fields, one_of, positive, sequence
from .rule import feasible_circuit

_WANTED = {"any": "an improving step", "dantzig": "a Dantzig step", "steepest": "a steepest step"}


class NoObjective(SideClaim):
    """The running sum of the weighted inequalities."""

    def __init__(self, value: object) -> None:
        stated = fields(value, "the objective claim", ("rule", "complete"))
        self._rule = one_of(stated["rule"], "a rule", _WANTED)
        self._complete = boolean(stated["complete"], "complete")
        self._total: Vector = {}
        self._strict = False

    def _scale(self, position: Position, circuit: Vector) -> Number:
        return Fraction(1, position.space.norm(circuit)) if self._rule == "steepest" else 1

    def _add_rivals(self, position: Position, step: Vector | None, value: object) -> None:
        for listed in sequence(value, "the rivals"):
            rival = fields(listed, "a rival", ("circuit", "weight"))
            weight = positive(rival["weight"], "a weight")
            circuit = feasible_circuit(position, {}, rival["circuit"])
            if step is None:
                add_to(self._total, -weight, circuit)
            else:
                add_to(self._total, -weight * self._scale(position, circuit), circuit)
                add_to(self._total, weight * self._scale(position, step), step)

    def step_fields(self, position: Position) -> Fields:
        return Fields(optional=("terms",))

    def check_step(self, position: Position, circuit: Vector, length: Number, line: Json) -> None:
        """Add the inequalities of one step."""
        allowed = ("weight",) if self._rule == "any" else ("weight", "rivals")
        terms = fields(line.get("terms", {}), "a step's terms", (), allowed)
        if "weight" in terms:
            add_to(self._total, positive(terms["weight"], "a weight"), circuit)
            self._strict = True
        self._add_rivals(position, circuit, terms.get("rivals", []))

    def end_fields(self, concludes: bool) -> Fields:
        return Fields(("terms",))

    def check_end(self, position: Position, line: Json, found: Findings) -> None:
        """Add the inequalities of the last point, and require the contradiction."""
        if other := line.keys() & {"fault", "unfinished", "problem"}:
            raise Rejected(f"a last line with terms has the unknown field {min(other)!r}")
        terms = fields(line["terms"], "the last terms", (), ("rivals",) if self._complete else ())
        self._add_rivals(position, None, terms.get("rivals", []))
        if not self._strict:
            raise Rejected("the sum holds no strict inequality")
        if self._total:
            j = min(self._total)
            raise Rejected(f"the sum has {self._total[j]}, not 0, at {position.space.names[j]}")
        found.verdict = "refuted"
        found.reason = f"no linear objective makes every step {_WANTED[self._rule]}"
        if self._complete:
            found.reason += " and the last point optimal"
