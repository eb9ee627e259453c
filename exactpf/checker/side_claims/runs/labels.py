"""The distance labels of preflow-push: where they start, and how relabels can change them."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ...core.algebra import Number
from ...core.budget import Budget
from ...core.network import NetworkSpace
from ...core.position import Position

Labels = tuple[Number, ...]


def _distances(arcs: Iterable[tuple[int, int]], known: dict[int, int], root: int) -> None:
    """Label each unknown node from which the arcs lead to the root, by its distance."""
    behind: dict[int, list[int]] = {}
    for tail, head in arcs:
        behind.setdefault(head, []).append(tail)
    queue = [root]
    for node in queue:
        for tail in behind.get(node, ()):
            if tail not in known:
                known[tail] = known[node] + 1
                queue.append(tail)


def first_labels(space: NetworkSpace) -> dict[str, Labels]:
    """The readings of line 4, by name. They differ only at nodes far from the sink or cut off."""
    (source, sink), size = space.terminals, space.dummy
    arcs = [space.ends(arc, 1) for arc in range(space.arc_count) if space.upper[arc] != 0]
    through, around = {sink: 0}, {sink: 0, source: size}
    _distances(arcs, through, sink)
    _distances(arcs, around, sink)
    through[source] = size
    exact = dict(around)  # as they are once the source's arcs are full
    _distances([(v, u) if u == source else (u, v) for u, v in arcs], exact, source)
    readings = {
        "exact": (exact, 2 * size),
        "around, n": (around, size),
        "around, n - 1": (around, size - 1),
        "through, n": (through, size),
        "through, n - 1": (through, size - 1),
    }
    return {
        name: tuple(known.get(node, far) for node in range(size))
        for name, (known, far) in readings.items()
    }


class Preflow:
    """The active nodes and open arcs at the walk's position, which moves."""

    def __init__(self, space: NetworkSpace, position: Position) -> None:
        self._space, self._flow = space, position.level
        self._moves: list[list[tuple[int, Number | None, int]]] = [[] for _ in space.nodes]
        for arc in range(space.arc_count):
            tail, head = space.ends(arc, 1)
            if tail != head:
                self._moves[tail].append((arc, space.upper[arc], head))
                self._moves[head].append((arc, 0, tail))

    def is_active(self, node: int) -> bool:
        """Whether it has an excess, and is no terminal."""
        return node not in self._space.terminals and self._flow[self._space.minus(node)] > 0

    def neighbours(self, node: int) -> list[int]:
        """Where its open arcs lead."""
        return [head for arc, bound, head in self._moves[node] if self._flow[arc] != bound]

    def relabelled(self, label: Sequence[Number], node: int) -> Number:
        """Line 13. Under valid labels this is the old label just if an arc is admissible."""
        return 1 + min(label[head] for head in self.neighbours(node))

    def closure(
        self,
        starts: Iterable[Labels],
        budget: Budget,
        watch: Callable[[Labels, int, Labels], object] = lambda *relabel: None,
    ) -> Iterator[Labels]:
        """All labels to which relabels lead from the given ones, by the fewest relabels first."""
        active = [node for node in range(self._space.dummy) if self.is_active(node)]
        queue = list(starts)
        seen = set(queue)
        for label in queue:
            yield label
            for node in active:
                budget.spend(len(label) + len(self._moves[node]))
                following = (*label[:node], self.relabelled(label, node), *label[node + 1 :])
                if following not in seen:
                    seen.add(following)
                    queue.append(following)
                    watch(label, node, following)
