"""Distance labels and negative cycles, by label correcting on integers.

Labels are valid when label[head] <= label[tail] + price for every move. Their
negatives are node potentials.
"""

from collections.abc import Sequence
from typing import cast

from ..checker.core.algebra import Number, quotient
from ..model.numbers import divide, tidy
from .residual import Residual


def potentials_of(label: Sequence[int], scale: int) -> list[Number]:
    """The node potentials, from labels for prices that are the costs times the scale."""
    return [divide(-value, scale) for value in label]


def labels_of(potentials: Sequence[Number], scale: int) -> list[int]:
    """The labels, for prices that are the costs times the scale."""
    return [cast(int, tidy(-value * scale)) for value in potentials]


def rescaled(label: Sequence[int], top: int, bottom: int) -> list[int]:
    """A warm start at another scale. A family's form cannot be rounded, and restarts at 0."""
    return [value * top // bottom if isinstance(value, int) else 0 for value in label]


def correct_labels(
    residual: Residual, price: Sequence[int], label: list[int]
) -> tuple[list[int | None], list[list[int]]]:
    """Lower the labels until they are valid, or until negative cycles show.

    Returns the move that last lowered each label, and the cycles found.
    """
    out = residual.out
    entered: list[int | None] = [None] * len(out)
    queue, work = list(range(len(out))), 0
    waiting = [True] * len(out)
    while queue:
        following = []
        for node in queue:
            waiting[node], base = False, label[node]
            for move, head in out[node].items():
                if base + price[move] < label[head]:
                    label[head], entered[head] = base + price[move], move
                    if not waiting[head]:
                        waiting[head] = True
                        following.append(head)
        queue, work = following, work + len(queue)
        if queue and 4 * work >= len(out):  # the look for cycles costs no more than the work so far
            work = 0
            if cycles := _cycles(residual, entered, queue):
                return entered, cycles
    return entered, []


def _cycles(residual: Residual, entered: list[int | None], starts: list[int]) -> list[list[int]]:
    """Cycles among the entering moves. Each has a negative price."""
    cycles, walked = [], dict[int, int]()
    for start in starts:
        node = start
        while node not in walked and (move := entered[node]) is not None:
            walked[node] = start
            node = residual.to[~move]
        if walked.get(node) == start:
            cycle: list[int] = []
            while (move := entered[node]) is not None and (not cycle or move != cycle[0]):
                cycle.append(move)
                node = residual.to[~move]
            cycles.append(cycle)
    return cycles


def steepest_cycle(
    residual: Residual,
    price: Sequence[int],
    width: Sequence[int],
    label: list[int],
    slope: Number = 0,
) -> tuple[list[int] | None, Number]:
    """The cycle with the greatest -price / width above the slope, by Newton's method.

    The labels end valid for price + slope * width, times the final slope's denominator.
    """
    best = None
    while True:
        top, bottom = slope.numerator, slope.denominator
        tilted = [bottom * p + top * w for p, w in zip(price, width, strict=True)]
        _, cycles = correct_labels(residual, tilted, label)
        if not cycles:
            return best, slope
        slope, best = max(
            (quotient(-sum(price[m] for m in cycle), sum(width[m] for m in cycle)), cycle)
            for cycle in cycles
        )
        label[:] = rescaled(label, slope.denominator, bottom)
