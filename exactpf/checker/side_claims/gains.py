"""Bounds on what any feasible circuit of a network gains, by kept potentials.

A circuit gains the sum of what its moves gain. So it is enough to know the greatest gain in each
group of moves, and a heap for each group finds that without a look at unchanged moves.
"""

from collections import defaultdict
from collections.abc import Iterator
from heapq import heapify, heappop, heappush

from ..core.algebra import Number, Vector
from ..core.duality import move_name
from ..core.forms import Form
from ..core.network import as_network
from ..core.position import Position
from ..core.space import Face
from ..core.syntax import Rejected
from .potentials import Potentials

Move = tuple[int, int]  # an arc, and +1 or -1
_ARCS = ("capacitated", "uncapacitated")
_GROUPS = (*_ARCS, "outward", "inward")  # the last two leave and enter the dummy


class Gains:
    """The gain of each open move on a face. An arc's move is left out unless it gains."""

    def __init__(self, position: Position, face: Face, cost: Vector) -> None:
        self.potentials = Potentials(position, face, cost)
        self._position, self._space = position, as_network(position.space, "a dual of potentials")
        self._gains: dict[str, dict[Move, Number]] = defaultdict(dict)
        self._heaps: dict[str, list[tuple[Number, Move]]] = defaultdict(list)
        # A family's forms are not sorted, since to compare them would split its cases in vain.
        self._forms: dict[str, dict[Move, Number]] = defaultdict(dict)

    def _group(self, arc: int, sign: int) -> str:
        if arc < self._space.arc_count:
            return "uncapacitated" if self._space.upper[arc] is None else "capacitated"
        return "outward" if self._space.ends(arc, sign)[0] == self._space.dummy else "inward"

    def _update(self) -> None:
        space, flow = self._space, self._position.level
        for arc in self.potentials.take_stale():
            reduced = self.potentials.reduced(arc)
            for sign, bound in ((1, space.upper[arc]), (-1, space.lower[arc])):
                group, gain = self._group(arc, sign), -sign * reduced
                self._gains[group].pop((arc, sign), None)
                self._forms[group].pop((arc, sign), None)
                if flow[arc] == bound:
                    continue
                if isinstance(gain, Form):
                    self._forms[group][arc, sign] = gain
                elif group not in _ARCS or gain > 0:
                    self._gains[group][arc, sign] = gain
                    heappush(self._heaps[group], (-gain, (arc, sign)))

    def _greatest(self, group: str) -> Iterator[tuple[Number, Move]]:
        """Moves among which is one of greatest gain, if the group has a move."""
        yield from ((gain, move) for move, gain in self._forms[group].items())
        gains, heap = self._gains[group], self._heaps[group]
        if len(heap) > 2 * len(gains):  # most of its entries are out of date
            heap[:] = [(-gain, move) for move, gain in gains.items()]
            heapify(heap)
        while heap and gains.get(heap[0][1]) != -heap[0][0]:
            heappop(heap)
        if heap:
            yield -heap[0][0], heap[0][1]

    def _require_at_most(self, group: str, allowed: Number) -> None:
        for gain, move in self._greatest(group):
            if gain > allowed:
                raise Rejected(
                    f"the dual witness fails at {move_name(self._space, *move)}: "
                    f"it gains {gain}, and at most {allowed} is allowed"
                )

    def require_no_steeper(self, slope: Number) -> None:
        """No feasible circuit gains more than slope times its norm. The slope is at least 0."""
        self._update()
        for group in _GROUPS:
            self._require_at_most(group, 2 * slope if group == "capacitated" else slope)

    def require_no_greater_mean(self, mean: Number) -> None:
        """No feasible circuit gains more than this, at least 0, for each of its variables."""
        self._update()
        for group in _GROUPS:
            self._require_at_most(group, mean)

    def require_no_greater_gain(self, gain: Number) -> None:
        """No feasible circuit gains more than this, which is at least 0.

        No arc's move may gain, and a circuit has one move out of the dummy and one in, or neither.
        """
        self._update()
        for group in _ARCS:
            self._require_at_most(group, 0)
        for outward, _ in self._greatest("outward"):
            for inward, _ in self._greatest("inward"):
                if outward + inward > gain:
                    raise Rejected(
                        f"the potentials allow a gain of {outward + inward}, "
                        f"and the step gains {gain}"
                    )
