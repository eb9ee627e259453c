"""Node potentials that are kept from step to step, so that a step costs what it changes."""

from collections.abc import Container, Iterable

from ..core.algebra import Number, Vector
from ..core.network import as_network
from ..core.position import Position
from ..core.syntax import Rejected, mapping, one_of, vector


class Potentials:
    """They start at 0. An arc is *stale* from any change at it until it is looked at again."""

    def __init__(self, position: Position, hidden: Container[int], cost: Vector) -> None:
        """The position is the walk's own, which moves. Nothing is asked of the hidden arcs."""
        self._position, self._cost = position, dict(cost)
        self._space = space = as_network(position.space, "a dual of potentials")
        self.value: list[Number] = [0] * (space.dummy + 1)
        self._visible = {arc for arc in range(len(space.names)) if arc not in hidden}
        self._stale = set(self._visible)
        self._arcs_at: list[list[int]] = [[] for _ in self.value]
        for arc in self._visible:
            self._arcs_at[space.tails[arc]].append(arc)
            self._arcs_at[space.heads[arc]].append(arc)

    def set(self, node: int, potential: Number) -> None:
        """Give one node a new potential."""
        self.value[node] = potential
        self._stale.update(self._arcs_at[node])

    def change(self, changes: object) -> None:
        """Apply a log's object from nodes to their new potentials."""
        index = self._space.node_index
        for name, potential in mapping(changes, "the changes of a dual").items():
            self.set(index[one_of(name, "a node", index)], self._space.read(potential))

    def replace(self, dual: object) -> None:
        """Take all potentials from a log's dual, which leaves out its zeros."""
        given = vector(dual, self._space.node_index, "the potentials", self._space.read)
        for node in range(self._space.dummy):
            self.set(node, given.get(node, 0))

    def reprice(self, arc: int, cost: Number) -> None:
        """Give one arc a new cost."""
        self._cost[arc] = cost
        self.touch([arc])

    def touch(self, arcs: Iterable[int]) -> None:
        """The flow on these arcs is about to change, which may open or close their moves."""
        self._stale |= self._visible.intersection(arcs)

    def reduced(self, arc: int) -> Number:
        """The reduced cost of raising an arc's flow."""
        tail, head = self._space.tails[arc], self._space.heads[arc]
        return self._cost.get(arc, 0) - self.value[tail] + self.value[head]

    def take_stale(self) -> Iterable[int]:
        """The stale arcs, which the caller must look at."""
        stale, self._stale = self._stale, set()
        return stale

    def require_gains_at_most(self, limit: Number) -> None:
        """No open move has a reduced cost below -limit. The limit is the same at each call."""
        space, flow = self._space, self._position.level
        lower, upper, tails, heads = space.lower, space.upper, space.tails, space.heads
        cost, value = self._cost, self.value
        for arc in self.take_stale():
            reduced = cost.get(arc, 0) - value[tails[arc]] + value[heads[arc]]
            if flow[arc] != upper[arc] and reduced < -limit:
                raise Rejected(f"under the dual, raising {space.names[arc]} gains {-reduced}")
            if flow[arc] != lower[arc] and reduced > limit:
                raise Rejected(f"under the dual, lowering {space.names[arc]} gains {reduced}")
