"""Networks from arcs between named nodes."""

from collections.abc import Iterable, Mapping

from ..checker.algebra import Number
from ..checker.syntax import brief
from ..model.errors import InputError
from ..model.instance import Arc, Network, checked_arc


class NetworkBuilder:
    """Numbers the nodes in the order in which they are first named."""

    def __init__(self, nodes: Iterable[str] | None = None) -> None:
        """If the nodes are listed here, any other name is an error."""
        self._index: dict[str, int] = {}
        self._arcs: list[Arc] = []
        self._closed = nodes is not None
        for name in nodes or ():
            if name in self._index:
                raise InputError(f"two nodes are named {brief(name)}; give each its own name")
            self._index[name] = len(self._index)

    def node(self, name: str) -> int:
        """The node's number."""
        if self._closed and name not in self._index:
            raise InputError(f"{brief(name)} is not among the nodes")
        return self._index.setdefault(name, len(self._index))

    def add_arc(
        self, tail: str, head: str, lower: Number, capacity: Number | None, cost: Number
    ) -> None:
        """Append an arc."""
        self._arcs.append(checked_arc(self.node(tail), self.node(head), lower, capacity, cost))

    def min_cost(self, supply: Mapping[str, Number], kind: str = "min-cost") -> Network:
        """The instance with these supplies; other nodes have none."""
        for name in supply:
            self.node(name)
        amounts = tuple(supply.get(name, 0) for name in self._index)
        return Network(kind, tuple(self._index), amounts, tuple(self._arcs))

    def max_flow(self, source: str, sink: str) -> Network:
        """The instance between these terminals."""
        for name in (source, sink):
            if name not in self._index:
                raise InputError(f"the source or sink {brief(name)} is not a node")
        terminals = self._index[source], self._index[sink]
        supply = (0,) * len(self._index)
        return Network("max-flow", tuple(self._index), supply, tuple(self._arcs), terminals)
