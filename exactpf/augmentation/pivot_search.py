"""Corollary 4: Simplex pivots with the largest-coefficient rule that follow a given run."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..checker.core.algebra import Number, Vector, add_to
from ..checker.core.budget import Budget
from ..checker.core.network import NetworkSpace
from ..checker.core.space import Face
from ..model.steps import Step, first_vertex


class Pivot(NamedTuple):
    """One change of basis, with the potentials before it."""

    entering: int
    leaving: int
    circuit: Vector
    length: Number
    potentials: list[Number]


class Pivoting(NamedTuple):
    """Pivots, and the potentials of the optimal basis; None if the last pivot leaves the run."""

    pivots: list[Pivot]
    potentials: list[Number] | None


class _Basis:
    """A spanning tree of the face's network, with the variables that may enter it."""

    def __init__(self, space: NetworkSpace, face: Face, cost: Vector, arcs: frozenset[int]) -> None:
        self.space, self.arcs = space, arcs
        touching: list[list[tuple[int, int]]] = [[] for _ in range(space.dummy + 1)]
        for arc in arcs:
            touching[space.heads[arc]].append((arc, 1))
            touching[space.tails[arc]].append((arc, -1))
        self.potentials: list[Number] = [0] * (space.dummy + 1)
        self.way_up: dict[int, Vector] = {space.dummy: {}}
        order = [space.dummy]
        for node in order:
            for arc, sign in touching[node]:
                if (child := space.ends(arc, sign)[0]) not in self.way_up:
                    self.way_up[child] = self.way_up[node] | {arc: sign}
                    self.potentials[child] = self.potentials[node] + sign * cost.get(arc, 0)
                    order.append(child)
        ends = enumerate(zip(space.tails, space.heads, strict=True))
        reduced = {
            j: cost.get(j, 0) - self.potentials[tail] + self.potentials[head]
            for j, (tail, head) in ends
            if j not in face
        }
        least = min(reduced.values())
        self.entering = [j for j, price in reduced.items() if price == least < 0]

    def pivots(self, point: Vector) -> Iterator[Pivot]:
        """Every pivot that the rule allows, lowest indices first."""
        for entering in self.entering:
            circuit: Vector = {entering: 1}
            add_to(circuit, 1, self.way_up[self.space.heads[entering]])
            add_to(circuit, -1, self.way_up[self.space.tails[entering]])
            ratios = {j: point.get(j, 0) for j in sorted(circuit) if circuit[j] < 0}
            length = min(ratios.values())
            for leaving in (j for j, ratio in ratios.items() if ratio == length):
                yield Pivot(entering, leaving, circuit, length, self.potentials)


def slack_basis(space: NetworkSpace) -> list[int]:
    """The slacks that are positive at the start of an assignment."""
    return sorted(first_vertex(space))


def follow_run(
    space: NetworkSpace, cost: Vector, run: Sequence[Step], lowest: bool, budget: Budget
) -> Pivoting | None:
    """Search the ties, depth first, for pivots whose steps are those of the run.

    With ``lowest`` there is no choice, and the pivots end where they leave the run.
    None means that no choice follows the run.
    """
    face, points = space.named_face("lemma-4"), [first_vertex(space)]
    for step in run:
        points.append(dict(points[-1]))
        add_to(points[-1], 1, step.circuit)
    seen: set[tuple[int, frozenset[int]]] = set()
    pending: list[tuple[int, frozenset[int], tuple[Pivot, ...]]] = [
        (0, frozenset(slack_basis(space)), ())
    ]
    while pending:
        done, arcs, trail = pending.pop()
        if (done, arcs) in seen:
            continue
        seen.add((done, arcs))
        budget.spend(len(space.names))
        basis = _Basis(space, face, cost, arcs)
        if not basis.entering and done == len(run):
            return Pivoting(list(trail), basis.potentials)
        options = list(basis.pivots(points[done]))
        if lowest:
            options = options[:1]
        on_run = [
            p
            for p in options
            if not p.length or (done < len(run) and p.circuit == run[done].circuit)
        ]
        if lowest and options != on_run:
            return Pivoting([*trail, *options], None)
        for pivot in sorted(on_run, key=lambda p: p.length):
            following = arcs ^ {pivot.entering, pivot.leaving}
            steps = done + 1 if pivot.length else done
            pending.append((steps, following, (*trail, pivot)))
    return None
