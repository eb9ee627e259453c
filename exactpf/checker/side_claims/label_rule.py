"""The claim that the pushes of preflow-push follow a pivot rule whose objective the labels make.

With a weight w for each node, the objective is the sum of w(i) s-(i), less w(source) s+(source),
on the face of Lemma 5. A path circuit from i to j then gains w(i) - w(j).
"""

from fractions import Fraction

from ..claims.side_claim import Fields, SideClaim
from ..core.algebra import Number, Vector
from ..core.findings import Findings
from ..core.position import Position
from ..core.syntax import Json, Rejected
from .gains import Gains
from .runs.preflow_push import PreflowPush


class _LabelRule(SideClaim):
    """The run has applied a step's relabels by the time that the rule sees the step."""

    def __init__(self, run: PreflowPush) -> None:
        self._run, self._space, self._label = run, run.space, run.labels.value

    def check_end(self, position: Position, line: Json, found: Findings) -> None:
        found.ruled, found.within = found.count, "lemma-5"


class GainPerArc(_LabelRule):
    """The weights are the labels, and the rule takes the greatest gain for each arc used.

    The run has verified that labels fall by at most 1 along an open arc, and that a push gains 1.
    Only the source's unfilled arcs are exempt, so among those the push must have the lowest head.
    """

    def __init__(self, run: PreflowPush) -> None:
        super().__init__(run)
        heads = (self._label[self._space.heads[arc]] for arc in run.unfilled)
        self._waiting = sorted(heads, reverse=True)

    def check_step(self, position: Position, circuit: Vector, length: Number, line: Json) -> None:
        if self._waiting:
            label = self._label[self._space.tour(circuit)[1]]
            if label >= self._space.dummy:
                raise Rejected("the push does not improve the objective")
            if label != self._waiting.pop():
                raise Rejected("another arc of the source leads to a lower label, and gains more")


class Steepest(_LabelRule):
    """The weights are 3 to the power of the labels, and the rule is the paper's steepest.

    Once the source's arcs are full, its label counts as at most the highest of an active node.
    """

    def __init__(self, run: PreflowPush, start: Position) -> None:
        super().__init__(run)
        self._gains = Gains(start, self._space.named_face("lemma-5"), {})
        self._power: dict[int, Number] = {}

    def step_fields(self, position: Position) -> Fields:
        return Fields(("choice",))

    def check_step(self, position: Position, circuit: Vector, length: Number, line: Json) -> None:
        space, source, potentials = self._space, self._run.source, self._gains.potentials
        tail, head = space.tour(circuit)
        power = dict(enumerate(self._label[:-1]))
        if tail != source:
            highest = max(power[node] for node in power if self._run.preflow.is_active(node))
            power[source] = min(power[source], highest)
        for node, exponent in power.items() - self._power.items():
            if node == source:
                potentials.reprice(space.plus(node), -(3 ** int(exponent)))
            else:
                potentials.reprice(space.minus(node), 3 ** int(exponent))
        self._power = power
        gain = 3 ** int(power[tail]) - 3 ** int(power[head])
        if gain <= 0:
            raise Rejected("the push does not improve the objective")
        potentials.change(line["choice"])
        self._gains.require_no_steeper(Fraction(gain, space.norm(circuit)))
        potentials.touch(circuit)
