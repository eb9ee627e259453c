"""Circuits from the kernel alone, for any pointed polyhedron. Nothing here knows of graphs.

The search keeps a basis of the kernel in which each vector *owns* a level: one that it
moves and no other basis vector does. A branch has chosen some levels that the circuit
must move. Any such circuit uses one of the vectors that move a chosen level, so the
search branches over those: the circuit moves this vector's level, or the vector is
dropped. No subset is tried that the kernel cannot support.

Where supports are large beside the kernel's dimension, cut_circuits.py does the search.
"""

from collections import Counter
from collections.abc import Container, Iterator
from math import gcd

from ..checker.core.algebra import Vector, primitive
from ..checker.core.budget import Budget
from ..checker.core.space import Space
from .cut_circuits import cut_circuits, number_cost
from .matrices import held_rows, kernel

Lifted = dict[int, int]  # a vector's levels at k >= 0, and its variables at ~j
Basis = dict[int, Lifted]  # by the level that each vector owns
_SMALL = 24  # with fewer levels in the whole basis, either search ends at once


def kernel_circuits(
    space: Space, held: Container[int], budget: Budget, fixed_order: bool = False
) -> Iterator[Vector]:
    """One of each pair +g, -g among the circuits that keep the held levels fixed.

    The order depends on the search. ``fixed_order`` always takes the one over supports.
    """
    width, free = len(space.names), {k for k in range(len(space.lower)) if k not in held}
    budget.spend(width * width)
    basis = _owned_basis(space, kernel(held_rows(space, free), width), budget)
    if _suits_cuts(basis) and not fixed_order:
        yield from _by_cuts(basis, width, budget)
    else:
        yield from _by_supports(basis, budget)


def _suits_cuts(basis: Basis) -> bool:
    """Cuts go as deep as the dimension, and the other search as deep as a support is large.

    The basis vectors are circuits, so their supports serve as a sample. On random rows the two take
    about as long where a support has 3/2 levels for each dimension.
    """
    moved = sum(level >= 0 for vector in basis.values() for level in vector)
    return len(basis) >= 2 and moved >= max(_SMALL, 3 * len(basis) ** 2 // 2)


def _by_cuts(basis: Basis, width: int, budget: Budget) -> Iterator[Vector]:
    vectors = list(basis.values())
    levels = sorted({level for vector in vectors for level in vector if level >= 0})
    return cut_circuits(
        [tuple(vector.get(~j, 0) for j in range(width)) for vector in vectors],
        [tuple(vector.get(level, 0) for vector in vectors) for level in levels],
        budget,
    )


def _by_supports(basis: Basis, budget: Budget) -> Iterator[Vector]:
    branches = [_branch(basis, frozenset(), budget)]
    while branches:
        found = next(branches[-1], None)
        if found is None:
            branches.pop()
        elif isinstance(found, tuple):
            branches.append(_branch(*found, budget))
        else:
            budget.spend((4 + len(found)) * number_cost(found.values()))
            entries = {~j: entry for j, entry in found.items() if j < 0}
            divisor = gcd(*entries.values()) * (1 if entries[min(entries)] > 0 else -1)
            yield {j: entry // divisor for j, entry in entries.items()}


def _owned_basis(space: Space, vectors: list[Vector], budget: Budget) -> Basis:
    pending: Basis = {}
    for k, vector in enumerate(vectors):
        lifted = primitive({**space.levels(vector), **{~j: entry for j, entry in vector.items()}})
        pending[~k] = {j: entry.numerator for j, entry in lifted.items()}
    for key in list(pending):
        pending = _pivot(pending, key, max(pending[key]), budget)
    return pending


def _pivot(basis: Basis, owner: int, level: int, budget: Budget) -> Basis:
    """The basis in which the owner's vector owns this level instead."""
    pivot, result = basis[owner], {}
    scale, cost = pivot[level], number_cost(pivot.values())
    for key, vector in basis.items():
        if key != owner and level in vector:
            factor = vector[level]
            mixed = {j: scale * entry for j, entry in vector.items()}
            for j, entry in pivot.items():
                mixed[j] = mixed.get(j, 0) - factor * entry
            divisor = gcd(*mixed.values())
            vector = {j: entry // divisor for j, entry in mixed.items() if entry}
            budget.spend(len(mixed) * cost)
        result[level if key == owner else key] = vector
    return result


def _branch(
    basis: Basis, chosen: frozenset[int], budget: Budget
) -> Iterator[Lifted | tuple[Basis, frozenset[int]]]:
    """The circuits that the chosen levels complete, then the deeper branches."""
    basis, movers = dict(basis), Counter[int]()
    for owner, vector in list(basis.items()):
        others = [level for level in vector if level >= 0 and level != owner]
        if chosen.issuperset(others):  # a larger support would contain this vector's
            del basis[owner]
            if len(others) == len(chosen):
                yield vector
        else:
            movers.update(others)
    budget.spend(1 + movers.total())
    scarce = min(chosen, key=movers.__getitem__, default=None)
    for owner in [key for key, vector in basis.items() if scarce is None or scarce in vector]:
        spare = (k for k in basis[owner] if k >= 0 and k != owner and k not in chosen)
        yield _pivot(basis, owner, min(spare, key=movers.__getitem__), budget), chosen | {owner}
        del basis[owner]
