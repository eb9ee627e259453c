"""Tasks on local processes or on a Dask cluster, with their results in order."""

import os
import signal
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any, TypeVar

from ..model.errors import InputError

Task = TypeVar("Task")
Result = TypeVar("Result")


def _leave_signals_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


@contextmanager
def _local(workers: int) -> Iterator[tuple[Any, int]]:
    from concurrent.futures import ProcessPoolExecutor

    pool = ProcessPoolExecutor(workers, initializer=_leave_signals_to_the_parent)
    try:
        yield pool, workers
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _cluster(address: str) -> Iterator[tuple[Any, int]]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("a scheduler needs Dask; install the extra 'exactpf[dask]'") from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address!r} ({error})") from None
    with client:
        yield client, max(1, sum(client.nthreads().values()))


def _can_travel(work: object) -> bool:
    import pickle

    try:
        pickle.dumps(work)
    except (pickle.PicklingError, AttributeError, TypeError):
        return False
    return True


def in_order(
    work: Callable[[Task], Result],
    tasks: Iterable[Task],
    workers: int | None,
    scheduler: str | None,
) -> Generator[Result, None, None]:
    """The results never depend on who computes them. Work that cannot be pickled stays here."""
    workers = workers or os.cpu_count() or 1
    pending = iter(tasks)
    first = list(islice(pending, 2))
    if scheduler is None and (workers == 1 or len(first) < 2 or not _can_travel(work)):
        yield from map(work, chain(first, pending))
        return
    with _local(workers) if scheduler is None else _cluster(scheduler) as (pool, count):
        running: deque[Any] = deque()
        for task in chain(first, pending):
            running.append(pool.submit(work, task))
            if len(running) > 2 * count:
                yield running.popleft().result()
        yield from (future.result() for future in running)
