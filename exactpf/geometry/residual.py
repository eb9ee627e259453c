"""The residual pseudoflow network at a point."""

from collections.abc import Callable, Container, Iterable, Sequence
from itertools import repeat

from ..checker.core.algebra import Number, Vector
from ..checker.core.network import NetworkSpace
from ..model.numbers import integral
from ..model.steps import Step


def circuit_of(moves: Iterable[int]) -> Vector:
    """The vector of a cycle of moves."""
    return {(move if move >= 0 else ~move): (1 if move >= 0 else -1) for move in moves}


def moves_of(circuit: Vector) -> list[int]:
    """The moves of a circuit."""
    return [j if entry > 0 else ~j for j, entry in circuit.items()]


def integral_costs(space: NetworkSpace, cost: Vector) -> tuple[list[int], int]:
    """The cost of each variable as an integer, and the factor that made them integers."""
    return integral(map(cost.get, range(len(space.names)), repeat(0)))


def prices(space: NetworkSpace, cost: Vector) -> tuple[list[int], int]:
    """The cost of each move as an integer, and the factor that made them integers."""
    forward, scale = integral_costs(space, cost)
    return forward + [-price for price in reversed(forward)], scale


class Residual:
    """A *move* is j to raise variable j, and ~j to lower it.

    Lists over moves hold the lowering moves at their far end, so that both kinds index them.
    """

    def __init__(self, space: NetworkSpace, point: Vector, hidden: Container[int]) -> None:
        """The hidden variables can be pushed along, but searches do not see them."""
        self.space, self._hidden = space, hidden
        self.to = space.heads + space.tails[::-1]
        values = [point.get(j, 0) for j in range(len(space.names))]
        self.room: list[Number | None] = [
            None if upper is None else upper - value
            for upper, value in zip(space.upper, values, strict=True)
        ]
        self.room += [value - low for value, low in zip(values, space.lower, strict=True)][::-1]
        self.out: list[dict[int, int]] = [{} for _ in range(space.dummy + 1)]  # move -> its head
        for j, (tail, head) in enumerate(zip(space.tails, space.heads, strict=True)):
            if j not in hidden:
                if self.room[j] != 0:
                    self.out[tail][j] = head
                if self.room[~j] != 0:
                    self.out[head][~j] = tail

    def push(self, moves: Sequence[int]) -> Step:
        """Send as much as fits round a cycle of moves. A ray changes nothing."""
        room, to, out = self.room, self.to, self.out
        length = min([left for move in moves if (left := room[move]) is not None], default=None)
        if length is not None:
            for move in moves:
                ahead, behind = room[move], room[~move]
                if ahead is not None:
                    room[move] = ahead - length
                    if ahead == length:
                        out[to[~move]].pop(move, None)
                if behind is not None:
                    room[~move] = behind + length
                    if behind == 0 and max(move, ~move) not in self._hidden:
                        out[to[move]][~move] = to[~move]
        return Step(circuit_of(moves), length)

    def search(
        self, starts: Iterable[int], is_goal: Callable[[int], object] = lambda node: False
    ) -> tuple[dict[int, int | None], int | None]:
        """Breadth first: the move into each node reached, and the first goal if any."""
        entered: dict[int, int | None] = dict.fromkeys(starts)
        queue = list(entered)
        for node in queue:
            if is_goal(node):
                return entered, node
            for move, head in self.out[node].items():
                if head not in entered:
                    entered[head] = move
                    queue.append(head)
        return entered, None

    def path_to(self, node: int, entered: Callable[[int], int | None]) -> tuple[int, list[int]]:
        """Follow a search tree back from a node: its root, and the moves from there."""
        path = []
        while (move := entered(node)) is not None:
            path.append(move)
            node = self.to[~move]
        return node, path[::-1]


def without_slacks(space: NetworkSpace, point: Vector) -> Residual:
    """The residual network of the classical algorithms, whose searches avoid the dummy."""
    return Residual(space, point, range(space.arc_count, len(space.names)))
