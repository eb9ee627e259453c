"""The relabels behind a given sequence of pushes.

A trace does not show when a node was relabelled, and an early relabel can give a lower label than
a late one. Where steering towards the least labels fails, the search is depth first over the
pushes. At each it first tries the relabels that the push calls for, and on coming back all others.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...checker.core.algebra import Number, Vector
from ...checker.core.budget import Budget
from ...checker.core.network import NetworkSpace
from ...checker.core.position import Position
from ...checker.core.syntax import Json
from ...checker.side_claims.runs.labels import Labels, Preflow, first_labels
from ...checker.side_claims.runs.preflow_push import PreflowPush
from ...model.steps import Step
from ..step_proofs import Fault
from .dual_finders import DualFinder
from .least_labels import Relabels, Spell, Trace, steered_relabels


class Found(NamedTuple):
    """The first labels, and the relabels before each push as far as some make it admissible."""

    first: Labels
    relabels: list[Relabels]
    fault: Json  # why none make the next push admissible, if there is one

    def finder(self) -> DualFinder:
        """It hands the relabels out in order."""
        remaining = iter(self.relabels)

        def explain(position: Position, step: Step) -> Step:
            relabels = next(remaining, None)
            if relabels is None:
                raise Fault(self.fault)
            return step._replace(relabels=relabels)

        return explain


def find_relabels(
    space: NetworkSpace, start: Vector, stated: Json, steps: Sequence[Step], budget: Budget
) -> Found:
    """It raises BudgetExceeded if it can neither find them nor rule them out."""
    search = _Search(space, start, steps, budget)
    count, fault = search.plainly_possible(stated)
    readings = list(dict.fromkeys(first_labels(space).values()))
    trace = search.trace(count)
    for first in readings:
        steered = steered_relabels(trace, list(map(int, first)), budget)
        if steered is not None:
            return Found(first, [()] * (count - len(steered)) + steered, fault)
    best = Found(readings[0], [], fault)
    for first in readings:
        relabels = search.longest_explanation(first, count)
        if len(relabels) == count:
            return Found(first, relabels, fault)
        if len(relabels) >= len(best.relabels):
            best = Found(first, relabels, {"type": "no-labels"})
    return best


class _Search:
    def __init__(
        self, space: NetworkSpace, start: Vector, steps: Sequence[Step], budget: Budget
    ) -> None:
        self._space, self._steps, self._budget = space, steps, budget
        self._position = Position(space, start)
        self._preflow, self._at = Preflow(space, self._position), 0
        self._tours = [space.tour(step.circuit) for step in steps]
        self._failed: set[tuple[int, Labels]] = set()

    def _go_to(self, count: int) -> None:
        """Set the flow to what it is after so many steps."""
        while self._at != count:
            sign = 1 if self._at < count else -1
            step = self._steps[self._at if sign > 0 else self._at - 1]
            for j, entry in step.circuit.items():
                self._position.level[j] += sign * entry * (step.length or 0)
            self._at += sign

    def plainly_possible(self, stated: Json) -> tuple[int, Json]:
        """How many steps come before the first that needs no search to be refuted."""
        space, reached = self._space, set[int]()
        readings = first_labels(space).values()
        run = PreflowPush(self._position, stated, self._budget)
        for count, step in enumerate(self._steps):
            self._go_to(count)
            if run.start_objection() or run.objection(self._position, step.circuit):
                return count, {"type": "illegal"}
            tail, head = self._tours[count]
            for node in () if run.unfilled else self._preflow.neighbours(tail):
                never_active = node in space.terminals or node not in reached
                if never_active and all(label[node] < label[head] for label in readings):
                    return count, {"type": "lower", "node": space.nodes[node]}
            reached.add(head)
            run.unfilled -= step.circuit.keys()
        return len(self._tours), {}

    def trace(self, count: int) -> Trace:
        """What the first ``count`` steps show of each node."""
        pushes: list[tuple[int, int]] = []
        spells: list[list[Spell]] = [[] for _ in self._space.nodes]

        def end_spells(nodes: Iterable[int]) -> None:
            for node in nodes:
                is_active = self._preflow.is_active(node)
                spells[node].append(Spell(len(pushes), is_active, self._preflow.neighbours(node)))

        for done, (tail, head) in enumerate(self._tours[:count]):
            if tail != self._space.terminals[0]:
                self._go_to(done)
                end_spells((tail, head))
                pushes.append((tail, head))
        self._go_to(count)
        end_spells(range(len(spells)))
        return Trace(pushes, spells)

    def longest_explanation(self, first: Labels, count: int) -> list[Relabels]:
        """Relabels for the first ``count`` steps, or for as many as have any."""
        trail: list[Relabels] = []
        longest: list[Relabels] = []
        pending = [(first, self._options(0, first))] if count else []
        while pending:
            depth = len(pending) - 1
            self._go_to(depth)
            option = next(pending[-1][1], None)
            if option is None:
                self._failed.add((depth, pending.pop()[0]))
                longest = max(longest, trail[:depth], key=len)
            elif (depth + 1, option[1]) not in self._failed:
                trail[depth:] = [option[0]]
                if depth + 1 == count:
                    return trail
                pending.append((option[1], self._options(depth + 1, option[1])))
        return longest

    def _options(self, count: int, label: Labels) -> Iterator[tuple[Relabels, Labels]]:
        """Each way to make this push admissible. The flow must be that before the push."""
        tail, head = self._tours[count]
        if tail == self._space.terminals[0]:
            yield (), label
            return
        raised, relabels = list(label), list[tuple[int, int]]()
        self._raise(raised, tail, label[head] + 1, relabels)
        if raised[tail] == raised[head] + 1:
            yield tuple(relabels), tuple(raised) if relabels else label
        made: dict[Labels, Relabels] = {label: ()}

        def remember(before: Labels, node: int, after: Labels) -> None:
            made[after] = (*made[before], (node, int(after[node])))

        for reached in self._preflow.closure([label], self._budget, remember):
            if reached[tail] == reached[head] + 1:
                yield made[reached], reached

    def _raise(
        self, label: list[Number], node: int, target: Number, relabels: list[tuple[int, int]]
    ) -> None:
        """Relabel the node up to the target, after any active neighbours that hold it down."""
        pending = [(node, target)]
        while pending:
            node, target = pending[-1]
            neighbours = self._preflow.neighbours(node)
            self._budget.spend(1 + len(neighbours))
            if label[node] >= target:
                pending.pop()
            elif (raised := self._preflow.relabelled(label, node)) > label[node]:
                label[node] = raised
                relabels.append((node, int(raised)))
            else:
                holder = min(neighbours, key=label.__getitem__)
                if not self._preflow.is_active(holder):
                    return
                pending.append((holder, label[holder] + 1))
