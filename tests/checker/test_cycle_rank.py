"""The kept count of independent cycles, against networkx."""

import random
from itertools import combinations

import networkx

from exactpf.checker.core.cycle_rank import CycleRank


def cycles_among(pairs):
    return len(networkx.cycle_basis(networkx.Graph(list(pairs))))


def test_components_merge_and_split_along_random_cycles():
    draw, pairs = random.Random(1), list(combinations(range(9), 2))
    kept, free = CycleRank(9, *map(list, zip(*pairs, strict=True)), []), set()
    for _ in range(300):
        tour = draw.sample(range(9), draw.randint(3, 6))
        cycle = [pairs.index(tuple(sorted((tour[k - 1], node)))) for k, node in enumerate(tour)]
        blocked = draw.sample(cycle, draw.randint(len(cycle) - 1, len(cycle)))
        midpoint = kept.step([arc for arc in cycle if arc not in free], blocked)
        free.update(cycle)
        assert midpoint == cycles_among(pairs[arc] for arc in free)
        free.difference_update(blocked)
        assert kept.value == cycles_among(pairs[arc] for arc in free)
