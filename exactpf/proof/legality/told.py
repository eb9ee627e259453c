"""Dual steps that need not be searched for: our own algorithms tell them, or a log has them."""

from ...algorithms.hungarian import reductions
from ...algorithms.preflow_push import starting_labels
from ...checker.core.network import NetworkSpace
from ...checker.core.position import Position
from ...checker.core.syntax import Json
from ...model.script import Script
from ...model.steps import Step
from ...report.checked_log import CheckedLog
from ..dual_changes import DualChanges
from ..step_proofs import StepProver


class ToldRun(StepProver):
    """It spells the dual steps that come with each step."""

    def __init__(self, space: NetworkSpace, name: str, script: Script) -> None:
        self._names, self.dual = space.nodes, DualChanges(space)
        stated: Json = {"name": name}
        if name == "hungarian":
            stated["dual"] = self.dual.to(dict(enumerate(reductions(space))))
        if name == "preflow-push":
            stated["dual"] = self.dual.to(dict(enumerate(starting_labels(space, script))))
        self.claim = {"algorithm": stated}

    def step_fields(self, position: Position, step: Step, count: int) -> Json:
        fields: Json = {}
        if step.dual and (changes := self.dual.to(step.dual)):
            fields["dual"] = changes
        if step.relabels:
            fields["relabels"] = [[self._names[node], str(label)] for node, label in step.relabels]
            for node, label in step.relabels:
                self.dual.value[node] = label
        return fields


class CopiedRun(StepProver):
    """It repeats what a checked log proves about the same steps, if it names an algorithm."""

    def __init__(self, log: CheckedLog) -> None:
        self.claim = {"algorithm": log.claim["algorithm"]} if "algorithm" in log.claim else {}
        self._lines = log.body()

    def step_fields(self, position: Position, step: Step, count: int) -> Json:
        line, own = next(self._lines), ["dual", "relabels"]
        if "pivot" in self.claim.get("algorithm", ()):
            own.append("pivots")
        return {key: line[key] for key in own if key in line}
