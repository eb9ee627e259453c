"""Steps, and the vertex at which walks on a network start."""

from collections.abc import Generator, Mapping
from itertools import compress
from typing import NamedTuple

from ..checker.core.algebra import Number, Vector
from ..checker.core.network import NetworkSpace
from ..checker.core.space import Space


class Step(NamedTuple):
    """A circuit and its maximal length. The length is None for a ray, which ends a run."""

    circuit: Vector
    length: Number | None
    dual: Mapping[int, Number] | None = None  # potentials or labels that were set before the step
    relabels: tuple[tuple[int, int], ...] = ()  # then, in order: a node and its new label


# An algorithm yields its steps. It may return node potentials, which shorten the last proof.
Run = Generator[Step, None, list[Number] | None]


def with_least_slacks(space: NetworkSpace, flow: Vector) -> Vector:
    """The point with this flow on the arcs and the smallest slacks that balance it."""
    excess = list(space.supply)
    for arc, amount in flow.items():
        excess[space.tails[arc]] -= amount
        excess[space.heads[arc]] += amount
    point = dict(flow)
    point.update((space.plus(node), -amount) for node, amount in enumerate(excess) if amount < 0)
    point.update((space.minus(node), amount) for node, amount in enumerate(excess) if amount > 0)
    return point


def first_vertex(space: NetworkSpace) -> Vector:
    """The vertex of Lemma 1: every arc at its lower bound."""
    return with_least_slacks(space, dict(compress(enumerate(space.lower), space.lower)))


def known_vertex(space: Space) -> Vector | None:
    """The vertex that takes no search: that of Lemma 1, which only a network has."""
    return first_vertex(space) if isinstance(space, NetworkSpace) else None
