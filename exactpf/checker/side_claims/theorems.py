"""The paper's objectives, each linear in a penalty M."""

from collections.abc import Sequence
from typing import NamedTuple

from ..core.algebra import Number, Vector, combine
from ..core.network import NetworkSpace

RULES_OF_THEOREMS = {
    "sspa": "dantzig",
    "gapa": "dantzig",
    "sapa": "steepest",
    "hungarian": "dantzig",
}


class Objective(NamedTuple):
    """base + M * slope, with the value of M that the paper suggests."""

    sense: str
    base: Vector
    slope: Vector
    big_m: Number

    def at(self, big_m: Number) -> Vector:
        """The objective for one value of M."""
        return combine((1, self.base), (big_m, self.slope))


def _longer_than_any_path(space: NetworkSpace) -> Number:
    """The paper's D, with absolute values since costs may be negative here."""
    return 1 + sum(max(cost, -cost) for cost in space.problem.cost.values())


def penalty_objective(space: NetworkSpace) -> Objective:
    """Theorem 3.2's objective on a max-flow instance, and Theorem 3.1's on any other."""
    if space.problem_type != "max-flow":
        penalised: Vector = dict.fromkeys(space.problem.face, 1)
        return Objective("minimize", space.problem.cost, penalised, _longer_than_any_path(space))
    rewarded: Vector = {space.plus(space.terminals[0]): 1, space.minus(space.terminals[1]): 1}
    return Objective("maximize", rewarded, dict.fromkeys(space.named_face("lemma-3"), -1), 4)


def hungarian_objective(space: NetworkSpace, run: Sequence[Vector]) -> Objective:
    """Theorem 3.4: the slacks of the i-th matched pair cost M - 2Di.

    Nodes that the run leaves unmatched come after all others.
    """
    unit = _longer_than_any_path(space)
    face = space.named_face("lemma-4")
    slacks = range(space.arc_count, len(space.names))
    turn = {j: len(run) + 1 for j in slacks if j not in face}
    for i, circuit in enumerate(run, 1):
        turn.update((j, i) for j in circuit if j in slacks)
    base = space.problem.cost | {j: -2 * unit * i for j, i in turn.items()}
    return Objective(
        "minimize", base, dict.fromkeys(slacks, 1), (2 * max(turn.values()) + 1) * unit
    )


def theorem_objective(space: NetworkSpace, algorithm: str, run: Sequence[Vector]) -> Objective:
    """The objective under which the paper's rule replicates a run with these circuits."""
    return hungarian_objective(space, run) if algorithm == "hungarian" else penalty_objective(space)
