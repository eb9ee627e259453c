"""Progress messages from long computations, for whoever has asked to hear them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic_ns

from ..checker.core.budget import Budget
from .errors import InputError

listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


def show_progress(message: str) -> None:
    """Pass on a short statement of how far the work has come. An empty one ends the last."""
    hear = listener.get()
    if hear:
        hear(message)


@contextmanager
def headed(news: str, after_ms: int = 0) -> Iterator[None]:
    """Progress in the block comes after this news, once the block has lasted so long."""
    hear, due = listener.get(), monotonic_ns() + after_ms * 10**6

    def with_news(message: str) -> None:
        if hear:
            hear(f"{news}; {message}" if message and monotonic_ns() >= due else message)

    token = listener.set(hear and with_news)
    try:
        yield
    finally:
        listener.reset(token)


def watched_budget(limit: int) -> Budget:
    """A budget that reports its use."""
    if not isinstance(limit, int) or limit < 0:
        raise InputError(f"the budget must be a whole number of at least 0, not {limit!r}")
    return Budget(
        limit, lambda spent: show_progress(f"searching: {spent:,} of {limit:,} units of work")
    )
