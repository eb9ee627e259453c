"""The benchmark's inputs, made from fixed seeds."""

import random
from itertools import combinations, pairwise
from math import isqrt
from pathlib import Path


def netgen_8(folder: Path, n: int) -> Path:
    import pynetgen

    path, root = folder / f"netgen-{n}.min", isqrt(n)
    if not path.exists():
        pynetgen.netgen_generate(
            seed=13502460,
            nodes=n,
            sources=root,
            sinks=root,
            density=8 * n,
            mincost=1,
            maxcost=10000,
            supply=1000 * root,
            tsources=0,
            tsinks=0,
            hicost=100,
            capacitated=100,
            mincap=1,
            maxcap=1000,
            fname=str(path),
        )
    return path


def layers(folder: Path, count: int, width: int) -> Path:
    """Three arcs from each node to the next layer, with capacities from 1 to 1000."""
    chance, sink = random.Random(1), count * width + 2
    arcs = [(1, 2 + v, 3000) for v in range(width)]
    for layer in range(count - 1):
        first = 2 + layer * width
        for v in range(width):
            arcs += [
                (first + v, first + width + w, chance.randint(1, 1000))
                for w in chance.sample(range(width), 3)
            ]
    arcs += [(sink - 1 - v, sink, 3000) for v in range(width)]
    path = folder / f"layers-{count}.max"
    lines = [
        f"p max {sink} {len(arcs)}",
        "n 1 s",
        f"n {sink} t",
        *("a {} {} {}".format(*arc) for arc in arcs),
    ]
    path.write_text("\n".join(lines) + "\n")
    return path


def cost_matrix(folder: Path, n: int, most: int = 1000) -> Path:
    chance, path = random.Random(1), folder / f"costs-{n}-{most}.csv"
    path.write_text(
        "".join(",".join(str(chance.randint(1, most)) for _ in range(n)) + "\n" for _ in range(n))
    )
    return path


def _min_cost_file(path: Path, supplies: list[int], arcs: list[tuple[int, int, int, int]]) -> Path:
    lines = [f"p min {len(supplies)} {len(arcs)}"]
    lines += [f"n {node} {supply}" for node, supply in enumerate(supplies, 1) if supply]
    lines += ["a {} {} 0 {} {}".format(*arc) for arc in arcs]
    path.write_text("\n".join(lines) + "\n")
    return path


def circulation(folder: Path, n: int, m: int) -> Path:
    """Distinct random arcs, with capacities from 1 to 1000 and costs from -1000 to 1000."""
    chance = random.Random(1)
    arcs = []
    for pair in chance.sample(range(n * (n - 1)), m):
        tail, step = divmod(pair, n - 1)
        head = (tail + 1 + step) % n
        arcs.append((tail + 1, head + 1, chance.randint(1, 1000), chance.randint(-1000, 1000)))
    return _min_cost_file(folder / f"circulation-{n}-{m}.min", [0] * n, arcs)


def transportation(folder: Path, sources: int, sinks: int) -> Path:
    """Every route is open, with a cost from 1 to 1000. Supplies are 1 to 1000."""
    chance = random.Random(1)
    supplies = [chance.randint(1, 1000) for _ in range(sources)]
    total = sum(supplies)
    cuts = [0, *sorted(chance.sample(range(1, total), sinks - 1)), total]
    supplies += [before - after for before, after in pairwise(cuts)]
    arcs = [
        (1 + source, 1 + sources + sink, total, chance.randint(1, 1000))
        for source in range(sources)
        for sink in range(sinks)
    ]
    return _min_cost_file(folder / f"transportation-{sources}-{sinks}.min", supplies, arcs)


def complete_graph(folder: Path, n: int) -> tuple[Path, Path]:
    """As a DIMACS file, and as the matrix [A -I I] for 4ti2."""
    pairs = list(combinations(range(1, n + 1), 2))
    graph, matrix = folder / f"k{n}.min", folder / f"k{n}.mat"
    graph.write_text(f"p min {n} {len(pairs)}\n" + "".join(f"a {u} {v} 0 1 0\n" for u, v in pairs))
    nodes = range(1, n + 1)
    rows = [
        [(u == w) - (v == w) for u, v in pairs]
        + [sign * (v == w) for sign in (-1, 1) for v in nodes]
        for w in nodes
    ]
    matrix.write_text(
        f"{n} {len(rows[0])}\n" + "".join(" ".join(map(str, row)) + "\n" for row in rows)
    )
    return graph, matrix
