"""Splitting a set of values into cases, each with one answer to some questions."""

from collections.abc import Callable, Iterable, Iterator
from typing import Generic, NamedTuple, TypeVar

from ...checker.core.algebra import Vector
from ...checker.core.budget import BudgetExceeded
from ...checker.core.hypotheses import Hypotheses, Inequality
from ...model.family import Values
from ...model.progress import show_progress
from .implications import across, decide

Result = TypeVar("Result")
Fact = tuple[Inequality, Vector]  # with its multipliers, by the hypotheses' places


class Split(NamedTuple):
    """The cases in which the inequality holds follow, and then those in which it fails."""

    inequality: Inequality


class Case(NamedTuple, Generic[Result]):
    """What was found at the values holds under the hypotheses, by these new facts."""

    result: Result
    values: Values
    facts: list[Fact]


class Splitter:
    """It keeps the hypotheses and facts just as the checker will."""

    def __init__(self, assumptions: Iterable[Inequality], limit: int, doing: str) -> None:
        self.hypotheses, self.count = Hypotheses(), 0
        self._limit, self._doing = limit, doing
        for assumption in assumptions:
            self.hypotheses.push(assumption)

    def cover(
        self, values: Values, examine: Callable[[Values], tuple[Result, Iterable[Inequality]]]
    ) -> Iterator[Split | Case[Result]]:
        """The tree in preorder. ``examine`` gives a result, and what it rests on."""
        hypotheses, base = self.hypotheses, len(self.hypotheses.stack)
        others: list[Values | None] = []  # for each split above, values of a side that still waits
        while True:
            self._count_a_case(others)
            result, needs = examine(values)
            facts: list[Fact] = []
            for need in needs:
                if hypotheses.possible_signs(need.form) <= need.signs:
                    continue
                outside, multipliers = decide(hypotheses.stack, need, list(values))
                if outside is None:
                    hypotheses.derive(need, multipliers)
                    facts.append((need, multipliers))
                else:
                    hypotheses.push(need)
                    others.append(across(values, outside, need))
                    yield Split(need)
            yield Case(result, values, facts)
            while len(hypotheses.stack) > base and others[-1] is None:
                hypotheses.pop()
                others.pop()
            if not others or others[-1] is None:
                return
            hypotheses.push(hypotheses.pop().negated())
            values, others[-1] = others[-1], None

    def _count_a_case(self, others: list[Values | None]) -> None:
        self.count += 1
        if self.count > self._limit:
            raise BudgetExceeded(
                f"the budget of {self._limit:,} cases ran out; raise it with --budget"
            )
        waiting = sum(values is not None for values in others)
        show_progress(f"{self._doing}: case {self.count:,}, and at least {waiting:,} more")
