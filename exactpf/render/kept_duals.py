"""The labels or potentials of a legal run, replayed from its log."""

from typing import Literal, NamedTuple

from ..checker.core.algebra import Number
from ..checker.core.network import NetworkSpace, as_network
from ..checker.core.syntax import Json, rational
from ..report.checked_log import CheckedLog
from .outline import Duals

_KINDS: dict[str, Literal["label", "potential"]] = {
    "sapa": "label",
    "preflow-push": "label",
    "sspa": "potential",
    "hungarian": "potential",
    "mean-cycle": "potential",
}


class Change(NamedTuple):
    """One node's dual step."""

    node: int
    old: Number
    new: Number


class DualSteps(NamedTuple):
    """What happens before one step, in this order."""

    at_once: list[Change]
    relabels: list[Change]


class KeptDuals:
    """The values that the checker kept, line by line."""

    def __init__(self, space: NetworkSpace, algorithm: Json) -> None:
        self.space, self.kind = space, _KINDS[algorithm["name"]]
        self.values: list[Number] = [0] * space.dummy
        self._changed: frozenset[int] = frozenset()
        for name, value in algorithm.get("dual", {}).items():
            self._set(name, value)
        self.first = Duals(self.kind, tuple(self.values), frozenset(), is_first=True)

    def _set(self, name: str, value: str) -> Change:
        node = self.space.node_index[name]
        change = Change(node, self.values[node], rational(value))
        self.values[node] = change.new
        return change

    def advance(self, line: Json) -> DualSteps:
        """Make a line's dual steps. A value that is only restated is no change."""
        stated = [self._set(name, value) for name, value in line.get("dual", {}).items()]
        at_once = sorted(change for change in stated if change.old != change.new)
        relabels = [self._set(name, value) for name, value in line.get("relabels", ())]
        self._changed = frozenset(change.node for change in at_once + relabels)
        return DualSteps(at_once, relabels)

    def shown(self) -> Duals:
        """The present values, for a picture."""
        return Duals(self.kind, tuple(self.values), self._changed)


def kept_duals(log: CheckedLog) -> KeptDuals | None:
    """As they are at the start; None unless the log claims an algorithm that has some."""
    algorithm = log.claim.get("algorithm")
    if algorithm is None or algorithm["name"] not in _KINDS:
        return None
    return KeptDuals(as_network(log.space, algorithm["name"]), algorithm)
