"""Potentials as a log carries them: by their changes."""

from collections.abc import Mapping

from ..checker.core.algebra import Number
from ..checker.core.network import NetworkSpace


class DualChanges:
    """The potentials as the checker has them so far."""

    def __init__(self, space: NetworkSpace) -> None:
        self._names = space.nodes
        self.value: list[Number] = [0] * space.dummy

    def to(self, potentials: Mapping[int, Number]) -> dict[str, str]:
        """The changes that give these nodes these potentials."""
        changes, value = {}, self.value
        for node in sorted(potentials):
            if potentials[node] - value[node]:
                value[node] = potentials[node]
                changes[self._names[node]] = str(value[node])
        return changes
