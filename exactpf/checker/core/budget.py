"""A bound on the work of exhaustive searches."""

from collections.abc import Callable

DEFAULT_BUDGET = 20_000_000
_WATCH_EVERY = 50_000


class BudgetExceeded(Exception):
    """A search ran out of budget, so its question is undecided."""


class Budget:
    """Counts units of work, each about one arc scanned or one matrix entry changed."""

    def __init__(self, limit: int, watch: Callable[[int], None] | None = None) -> None:
        self.limit = limit
        self.spent = 0
        self._watch = watch

    def spend(self, units: int) -> None:
        """Record work, and raise BudgetExceeded once it passes the limit."""
        self.spent += units
        if self.spent > self.limit:
            raise BudgetExceeded(
                f"the budget of {self.limit:,} units of work ran out; raise it with --budget"
            )
        if self._watch and self.spent % _WATCH_EVERY < units:
            self._watch(self.spent)
