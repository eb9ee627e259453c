"""Runs and refuted runs that between them need every sentence of a story."""

import exactpf

from .instances import network
from .places import CASES

COSTS = [[1, 2, 3], [2, 4, 6], [3, 6, 9]]
_RETURNS = network([("s", "a", 2), ("a", "t", 1)])
_TRIANGLE = network([(1, 2, 1, 1), (2, 3, 1, 1), (1, 3, 1, 9)], {1: 1, 3: -1})
_FORK = network([("s", "a", 1), ("a", "t", 1), ("a", "b", 1), ("b", "t", 1)])
_NEGATIVE = network([(1, 2, 2, 1), (2, 1, 1, -3)], {1: 1, 2: -1})
_DETOUR = network([("s", "a", 2), ("a", "b", 2), ("b", "t", 1)])
_WIDE = network([(1, 2, 1, 1), (2, 3, 1, 1), (1, 3, 1, 9)], {1: 2, 2: -1, 3: -1})


def _trace(instance, algorithm, *paths):
    return exactpf.certify(instance, {"paths": list(paths)}, algorithm=algorithm)


RUNS = {
    **{f"run of figure-{k}": exactpf.run(CASES / f"figure-{k}.json") for k in (4, 6, 8, 10)},
    "hungarian": exactpf.run(COSTS, "hungarian"),
    "gapa": exactpf.run(_FORK, "gapa"),
    "sapa": exactpf.run(_FORK, "sapa"),
    "simplex run": exactpf.run(_TRIANGLE, "simplex"),
    "least mean": exactpf.run(_NEGATIVE, "mean-cycle"),
    "negative cycle": exactpf.run(_NEGATIVE, "sspa"),
    "returns": exactpf.replicate(_RETURNS, "preflow-push"),
    "steepest returns": exactpf.replicate(_RETURNS, "preflow-push", rule="steepest"),
    "shorter": _trace(_TRIANGLE, "sspa", [1, 3]),
    "illegal": _trace(_FORK, "preflow-push", ["s", "a", "t"]),
    "lower": _trace(_FORK, "preflow-push", ["s", "a"], ["a", "b"]),
    "dear cell": _trace(
        [[1, 1, 1], [1, 5, 9], [1, 9, 6]], "hungarian", ["r1", "c2"], ["r2", "c1"], ["r3", "c3"]
    ),
    "no-labels": _trace(
        _DETOUR,
        "preflow-push",
        ["s", "a"],
        ["a", "b"],
        ["b", "t"],
        ["b", "a"],
        ["a", "b"],
        ["b", "a"],
        ["a", "b"],
    ),
    "wide": _trace(_WIDE, "simplex", [1, 2, 3]),
    "legal dispute": exactpf.replicate(CASES / "figure-4.json", big_m=1),
}
