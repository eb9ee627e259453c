"""Classes of small networks, listed up to isomorphism or drawn at random."""

import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, combinations_with_replacement, permutations
from math import prod

from ..model.instance import Arc, Network

Span = tuple[int, int]  # both ends belong
Pairs = tuple[tuple[int, int], ...]
Portion = tuple[int, Pairs, int, int]  # nodes, arcs, and a range of the numbered choices of data

_BATCH = 1000


@dataclass(frozen=True)
class InstanceClass:
    """Connected networks without loops, with integer data and supplies that sum to zero."""

    type: str
    nodes: Span
    arcs: Span
    capacity: Span
    cost: Span
    supply: int  # the largest supply or demand
    parallel: bool
    labelled: bool  # whether to list every numbering of the nodes, which can change a run's ties
    # Whether two nodes may have arcs both ways. State files hold the repr, so it stays out of that.
    opposite: bool = field(default=True, repr=False)

    def __str__(self) -> str:
        spans = {"nodes": self.nodes, "arcs": self.arcs}
        if self.type != "assignment":
            spans["capacities"] = self.capacity
        if self.type != "max-flow":
            spans["costs"] = self.cost
        if self.type == "min-cost":
            spans["supplies"] = (-self.supply, self.supply)
        limits = [f"{name} {low} to {high}" for name, (low, high) in spans.items()]
        if not self.parallel:
            limits.append("no parallel arcs")
        if not self.opposite:
            limits.append("no opposite arcs")
        if self.type == "max-flow":
            limits.append("no arc into the source or out of the sink")
        return f"connected {self.type} networks, {', '.join(limits)}"

    def _roles(self, n: int) -> list[int]:
        """Isomorphisms keep these: 1 for the source or a person, -1 for the sink or a task."""
        if self.type == "assignment":
            return [1] * (n // 2) + [-1] * (n - n // 2)
        return [1, *[0] * (n - 2), -1] if self.type == "max-flow" else [0] * n

    def _pairs(self, n: int) -> list[tuple[int, int]]:
        roles = self._roles(n)
        return [(u, v) for u, v in permutations(range(n), 2) if roles[u] >= 0 >= roles[v]]

    def _symmetries(self, n: int) -> list[tuple[int, ...]]:
        if self.labelled:
            return []
        roles = self._roles(n)
        return [p for p in permutations(range(n)) if [roles[v] for v in p] == roles]

    def _digits(self, n: int, m: int) -> list[range]:
        """The choices for each capacity, each cost and each supply but the last."""
        capacity = (1, 1) if self.type == "assignment" else self.capacity
        cost = (0, 0) if self.type == "max-flow" else self.cost
        supply = (-self.supply, self.supply) if self.type == "min-cost" else (0, 0)
        return [
            range(low, high + 1) for low, high in [capacity] * m + [cost] * m + [supply] * (n - 1)
        ]

    def _network(self, n: int, pairs: Pairs, data: Sequence[int]) -> Network | None:
        m, supply = len(pairs), (*data[2 * len(pairs) :], -sum(data[2 * len(pairs) :]))
        if abs(supply[-1]) > self.supply:
            return None
        arcs = tuple(Arc(u, v, 0, data[k], data[m + k]) for k, (u, v) in enumerate(pairs))
        terminals = (0, n - 1) if self.type == "max-flow" else ()
        supply = tuple(self._roles(n)) if self.type == "assignment" else supply
        return Network(self.type, node_names(n, terminals), supply, arcs, terminals)

    def batches(self) -> Iterator[list[Portion]]:
        """All the work in a fixed order: fewer nodes first, then fewer arcs."""
        batch: list[Portion] = []
        room = _BATCH
        choose = combinations_with_replacement if self.parallel else combinations
        for n in range(self.nodes[0], self.nodes[1] + 1):
            symmetries, possible = self._symmetries(n), self._pairs(n)
            for m in range(max(n - 1, self.arcs[0]), self.arcs[1] + 1):
                total = prod(digit.stop - digit.start for digit in self._digits(n, m))
                for pairs in choose(possible, m):
                    if not self.opposite and opposite_pair(pairs):
                        continue
                    if not _is_first(pairs, symmetries) or not _connected(n, pairs):
                        continue
                    done = 0
                    while done < total:
                        count = min(room, total - done)
                        batch.append((n, pairs, done, done + count))
                        done, room = done + count, room - count
                        if not room:
                            yield batch
                            batch, room = [], _BATCH
        if batch:
            yield batch

    def listed(self, portion: Portion) -> Iterator[Network]:
        """The portion's networks that come first among their isomorphic copies."""
        n, pairs, first, stop = portion
        digits = self._digits(n, len(pairs))
        symmetries = [
            p for p in self._symmetries(n) if sorted((p[u], p[v]) for u, v in pairs) == list(pairs)
        ]
        for index in range(first, stop):
            data = []
            for digit in reversed(digits):
                index, place = divmod(index, digit.stop - digit.start)
                data.append(digit.start + place)
            network = self._network(n, pairs, data[::-1])
            if network and all(
                (list(network.arcs), network.supply) <= _image(network, p) for p in symmetries
            ):
                yield network

    def drawn(self, seed: int, index: int) -> Network | None:
        """The network with this number, whichever process draws it; None if the draw misses."""
        chance = random.Random(f"{seed}/{index}")
        n, m = chance.randint(*self.nodes), chance.randint(*self.arcs)
        possible = self._pairs(n)
        if not self.opposite:
            possible = _one_way(possible, chance)
        if m > len(possible) and not self.parallel:
            return None
        pairs = tuple(
            chance.choices(possible, k=m) if self.parallel else chance.sample(possible, m)
        )
        data = [chance.randrange(digit.start, digit.stop) for digit in self._digits(n, m)]
        return self._network(n, tuple(sorted(pairs)), data) if _connected(n, pairs) else None


def node_names(count: int, terminals: tuple[int, ...]) -> tuple[str, ...]:
    """s and t for the terminals, and 1, 2, ... for the others."""
    numbers, own = iter(range(1, count + 1)), dict(zip(terminals, "st", strict=False))
    return tuple(own.get(node) or str(next(numbers)) for node in range(count))


def opposite_pair(pairs: Iterable[tuple[int, int]]) -> tuple[int, int] | None:
    """Two nodes that are joined both ways, if there are any."""
    ends = set(pairs)
    return min(((u, v) for u, v in ends if u < v and (v, u) in ends), default=None)


def _one_way(pairs: list[tuple[int, int]], chance: random.Random) -> list[tuple[int, int]]:
    """Of each two opposite pairs, a random one."""
    ends = set(pairs)
    dropped = {chance.choice([(u, v), (v, u)]) for u, v in pairs if u < v and (v, u) in ends}
    return [pair for pair in pairs if pair not in dropped]


def _is_first(pairs: Pairs, symmetries: list[tuple[int, ...]]) -> bool:
    """Whether no renumbering of the nodes gives arcs that come earlier."""
    return all(pairs <= tuple(sorted([(p[u], p[v]) for u, v in pairs])) for p in symmetries)


def _image(network: Network, p: tuple[int, ...]) -> tuple[list[Arc], tuple[object, ...]]:
    arcs = sorted(Arc(p[arc.tail], p[arc.head], *arc[2:]) for arc in network.arcs)
    return arcs, tuple(network.supply[p.index(node)] for node in range(len(p)))


def _connected(n: int, pairs: Pairs) -> bool:
    part = list(range(n))
    for u, v in pairs:
        part = [part[u] if label == part[v] else label for label in part]
    return len(set(part)) == 1
