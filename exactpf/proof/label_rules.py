"""Preflow-push under a pivot rule whose objective is made from its labels.

docs/preflow-push.md has the two theorems, and the proof of the potentials used here.
"""

from dataclasses import replace
from fractions import Fraction

from ..algorithms.preflow_push import starting_labels
from ..checker.core.algebra import Number
from ..checker.core.network import NetworkSpace
from ..checker.core.position import Position
from ..checker.core.syntax import Json
from ..model.errors import InputError
from ..model.instance import Network
from ..model.script import Script
from ..model.steps import Step
from .certificate import Certificate
from .dual_changes import DualChanges
from .runs import certify_run, scripted_steps
from .step_proofs import StepProver


def replicate_preflow_push(
    network: Network, rule: str | None, script: Script, script_is_given: bool, budget: int
) -> Certificate:
    """Any run takes a greatest gain for each arc; a highest-label run is steepest."""
    if script.saturate == "in-order":
        raise InputError("the rule fills the source's arcs by lowest label; remove 'saturate'")
    prover: StepProver
    if rule in (None, "gain-per-arc"):
        script, prover = replace(script, saturate="lowest-label"), _GainPerArc()
    elif rule == "steepest":
        script = _highest_label_script(network, script if script_is_given else Script())
        prover = _Steepest(network.space, script)
    else:
        raise InputError("for preflow-push the rule is gain-per-arc or steepest")
    steps = scripted_steps(network, "preflow-push", script)
    return certify_run(network, "preflow-push", script, steps, prover, budget)


def _highest_label_script(network: Network, script: Script) -> Script:
    if script.pushes or script.active or script.select not in (None, "highest"):
        raise InputError(
            "the steepest rule makes the highest-label run; remove the script's choices"
        )
    if any(arc.capacity is None for arc in network.arcs):
        raise InputError(
            "the steepest rule needs finite capacities, since its norm counts any other arc "
            "only half; give every arc a capacity, or leave out --rule"
        )
    return replace(script, select="highest", saturate="lowest-label")


class _GainPerArc(StepProver):
    """The labels are its whole proof."""

    def __init__(self) -> None:
        self.claim = {"label_rule": "gain-per-arc"}

    def step_fields(self, position: Position, step: Step, count: int) -> Json:
        return {}


class _Steepest(StepProver):
    def __init__(self, space: NetworkSpace, script: Script) -> None:
        self.claim = {"label_rule": "steepest"}
        self._space, self._label = space, starting_labels(space, script)
        self._changes = DualChanges(space)

    def step_fields(self, position: Position, step: Step, count: int) -> Json:
        label, source = self._label, self._space.terminals[0]
        for node, value in step.relabels:
            label[node] = value
        tail, head = self._space.tour(step.circuit)
        slope = Fraction(3 ** label[tail] - 3 ** label[head], 4)
        potentials: dict[int, Number]
        if tail == source:
            potentials = {node: slope + 3**value for node, value in enumerate(label)}
            potentials[source] = 3 ** label[source] - slope
        else:
            rungs = (min(2, max(0, value - label[tail] + 2)) for value in label)
            potentials = {node: (1 + 2 * rung) * slope for node, rung in enumerate(rungs)}
        return {"choice": self._changes.to(potentials)}
