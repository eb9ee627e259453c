"""From a pseudoflow to a feasible flow, or to the cut that shows there is none."""

from collections.abc import Iterator

from ..checker.core.algebra import Vector
from ..model.steps import Step
from .residual import Residual


class Router:
    """Drains the slacks that the problem forbids, along paths with the fewest arcs."""

    def __init__(self, residual: Residual) -> None:
        """The residual network must hide the slacks."""
        self._residual, self._space = residual, residual.space

    def _forced(self, node: int, leaving: bool) -> int | None:
        """The move that lowers a forbidden slack, from the node to the dummy or back."""
        slack = self._space.plus(node) if leaving else self._space.minus(node)
        is_forced = slack in self._space.problem.face and self._residual.room[~slack] != 0
        return ~slack if is_forced else None

    def _allowed(self, node: int, leaving: bool) -> int | None:
        """Any move between the node and the dummy that raises no forbidden slack."""
        down, up = self._space.plus(node), self._space.minus(node)
        if not leaving:
            down, up = up, down
        if self._residual.room[~down] != 0:
            return ~down
        return None if up in self._space.problem.face else up

    def _search(self, excess_first: bool) -> tuple[list[int] | None, set[int]]:
        """A cycle that lowers a forbidden excess, or else a deficit; and the nodes reached."""
        enter, leave = (
            (self._forced, self._allowed) if excess_first else (self._allowed, self._forced)
        )
        nodes = range(self._space.dummy)
        starts = {node: move for node in nodes if (move := enter(node, False)) is not None}
        entered, goal = self._residual.search(starts, lambda node: leave(node, True) is not None)
        if goal is None or (last := leave(goal, True)) is None:
            return None, set(entered)
        root, path = self._residual.path_to(goal, entered.get)
        return [starts[root], *path, last], set()

    def steps(self) -> Iterator[Step]:
        """Circuit steps, until no forbidden slack can be lowered."""
        for excess_first in (True, False):
            while cycle := self._search(excess_first)[0]:
                yield self._residual.push(cycle)

    def obstacle(self) -> tuple[str, set[int]] | None:
        """After the steps: the side and the nodes of a cut, unless the flow is feasible."""
        nodes = range(self._space.dummy)
        if any(self._forced(node, False) is not None for node in nodes):
            return "supply", self._search(True)[1]
        if any(self._forced(node, True) is not None for node in nodes):
            return "demand", set(nodes) - self._search(False)[1]
        return None

    def point(self) -> Vector:
        """The current point."""
        lowers = enumerate(self._space.lower)
        return {j: v for j, lower in lowers if (v := lower + (self._residual.room[~j] or 0))}
