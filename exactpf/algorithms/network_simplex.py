"""The primal network Simplex on the pseudoflow network, from the vertex of Lemma 1."""

from bisect import insort
from collections.abc import Generator

from ..checker.core.algebra import Number, Vector
from ..checker.core.network import NetworkSpace
from ..geometry.residual import integral_costs
from ..model.numbers import divide
from ..model.script import Script
from ..model.steps import Run, Step
from .pricing import Priced, Pricing

_MANY_ARCS = 1000


def network_simplex(space: NetworkSpace, script: Script) -> Run:
    """Minimise the cost plus a penalty on forbidden slacks that outweighs any path.

    A basis is a spanning tree rooted at the dummy. It stays strongly feasible (every node
    can send flow to the root), so the method cannot cycle. Degenerate pivots are no steps.
    """
    cost, scale = integral_costs(space, space.problem.cost)
    tree = _Tree(space)
    ray = yield from tree.optimise(cost)
    if ray:  # it proves unboundedness only from a feasible flow, so go on to one
        yield from tree.optimise([0] * len(cost))
        yield ray
    potentials: list[Number] = [divide(value, scale) for value in tree.potential]
    return potentials


class _Tree:
    """For each node but the root: its parent, the arc to it, and the room along that arc."""

    def __init__(self, space: NetworkSpace) -> None:
        self.space, root = space, space.dummy
        excess = space.first_excess()
        self.parent = [root] * root + [-1]
        self.children: list[list[int]] = [[] for _ in range(root)] + [list(range(root))]
        self.size = [1] * root + [root + 1]
        self.arc = [space.minus(v) if e >= 0 else space.plus(v) for v, e in enumerate(excess)]
        self.upward = [1 if e >= 0 else -1 for e in excess]  # the arc's sign on the way up
        self.room_up: list[Number | None] = [None if e >= 0 else -e for e in excess]
        self.room_down: list[Number | None] = [e if e >= 0 else None for e in excess]
        self.potential = [0] * (root + 1)
        pairs = zip(space.lower, space.upper, strict=True)
        self.range = [None if upper is None else upper - lower for lower, upper in pairs]
        self.direction = [1] * len(self.range)  # the way in which a variable may enter

    def optimise(self, given: list[int]) -> Generator[Step, None, Step | None]:
        """Pivot until no variable can enter. Returns a ray if one shows.

        The numbers of candidates were tuned on NETGEN-8, transportation and circulations.
        """
        space, potential, direction = self.space, self.potential, self.direction
        forbidden, tails, heads = space.problem.face, space.tails, space.heads
        penalty = 1 + space.dummy * max(map(abs, given))
        cost = [penalty if j in forbidden else price for j, price in enumerate(given)]
        order = list(self.children[space.dummy])
        for node in order:
            potential[node] = (
                potential[self.parent[node]] + self.upward[node] * cost[self.arc[node]]
            )
            order += self.children[node]
        arcs = [j for j, room in enumerate(self.range) if room != 0 and j not in forbidden]
        self.pricing = pricing = Pricing(space, arcs, cost, direction)
        is_large = len(arcs) > _MANY_ARCS and set(map(type, cost)) == {int}
        degenerate = 0  # it rises with each such pivot, and falls with each step
        while priced := pricing.candidates(potential):
            if not is_large:
                chosen = priced[:6]
            elif degenerate:  # these cost little, however long their cycles are
                chosen = priced[:3]
            else:
                chosen = self.least_means(priced[:150], 3)
            for _, j in chosen:
                gain = (cost[j] - potential[tails[j]] + potential[heads[j]]) * direction[j]
                if gain >= 0:
                    continue
                step = self.pivot(j, gain)
                if step is None:
                    degenerate = min(degenerate + 1, 10)
                elif step.length is None:
                    return step
                else:
                    degenerate = max(degenerate - 1, 0)
                    yield step
        return None

    def least_means(self, priced: Priced, count: int) -> Priced:
        """The arcs whose cycles cost least per arc, since each arc of a step must be checked.

        A cycle is followed only as long as it can still be among the best.
        """
        parent, size, tails, heads = self.parent, self.size, self.space.tails, self.space.heads
        best: Priced = []
        for gain, j in priced:
            total = gain * len(parent)  # scaled, so that rounding makes few ties
            longest = len(parent) if len(best) < count else total // best[-1][0]
            a, b = tails[j], heads[j]
            for length in range(1, longest + 1):
                if a == b:
                    insort(best, (total // length, j))
                    del best[count:]
                    break
                if size[a] < size[b]:
                    a = parent[a]
                else:
                    b = parent[b]
        return best

    def turn(self, arc: int, direction: int) -> None:
        """From now on the arc may enter in this direction."""
        if self.direction[arc] != direction:
            self.direction[arc] = direction
            self.pricing.turned(arc)

    def pivot(self, entering: int, gain: int) -> Step | None:
        """Send flow round the entering arc's cycle; the last blocking arc from the apex leaves."""
        parent, size, room_up, room_down = self.parent, self.size, self.room_up, self.room_down
        sign = self.direction[entering]
        first, second = a, b = self.space.ends(entering, sign)
        down, up = [], []  # flow runs from the apex down to first, and from second up again
        while a != b:
            if size[a] < size[b]:
                down.append(a)
                a = parent[a]
            else:
                up.append(b)
                b = parent[b]
        length, side, leaving = self.range[entering], None, 0
        for node in down:
            if (room := room_down[node]) is not None and (length is None or room < length):
                length, side, leaving = room, down, node
        for node in up:
            if (room := room_up[node]) is not None and (length is None or room <= length):
                length, side, leaving = room, up, node
        step = None if length == 0 else self.send(entering, down, up, length)
        if length is None:
            return step
        if side is None:
            self.turn(entering, -sign)
            return step
        self.turn(self.arc[leaving], self.upward[leaving] * (1 if side is down else -1))
        rest = None if (total := self.range[entering]) is None else total - length
        if side is down:
            self.rehang(down, up, leaving, second, (entering, sign, rest, length))
            self.shift(first, gain)
        else:
            self.rehang(up, down, leaving, first, (entering, -sign, length, rest))
            self.shift(second, -gain)
        return step

    def send(self, entering: int, down: list[int], up: list[int], length: Number | None) -> Step:
        arc, upward = self.arc, self.upward
        circuit: Vector = {entering: self.direction[entering]}
        for nodes, sign, ahead, behind in (
            (down, -1, self.room_down, self.room_up),
            (up, 1, self.room_up, self.room_down),
        ):
            for node in nodes:
                circuit[arc[node]] = sign * upward[node]
                if length is not None:
                    if (room := ahead[node]) is not None:
                        ahead[node] = room - length
                    if (room := behind[node]) is not None:
                        behind[node] = room + length
        return Step(circuit, length)

    def rehang(
        self,
        side: list[int],
        other: list[int],
        leaving: int,
        hook: int,
        link: tuple[int, int, Number | None, Number | None],
    ) -> None:
        """Cut off the subtree at leaving, and hang it from the hook by its node side[0]."""
        parent, size, children = self.parent, self.size, self.children
        cut, moved = side.index(leaving) + 1, size[leaving]
        for node in side[cut:]:
            size[node] -= moved
        for node in other:
            size[node] += moved
        below = 0
        for node in side[:cut]:
            children[parent[node]].remove(node)
            children[hook].append(node)
            turned = self.arc[node], -self.upward[node], self.room_down[node], self.room_up[node]
            self.arc[node], self.upward[node], self.room_up[node], self.room_down[node] = link
            parent[node], size[node], below = hook, moved - below, size[node]
            hook, link = node, turned

    def shift(self, top: int, change: int) -> None:
        """Move the potentials of a subtree, or those of all other nodes the opposite way."""
        potential, children, nodes = self.potential, self.children, [top]
        hidden = None
        if 2 * self.size[top] > len(potential):
            hidden = children[self.parent[top]]
            hidden.remove(top)
            nodes, change = [self.space.dummy], -change
        for node in nodes:
            potential[node] += change
            nodes += children[node]
        if hidden is not None:
            hidden.append(top)
