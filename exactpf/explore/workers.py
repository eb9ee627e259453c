"""Tasks done here, on local processes or on a Dask cluster, with their results in order."""

import os
import pickle
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, islice

from ..model.errors import InputError
from .parcels import Failure, Result, Task, Work, attempt, packed
from .pools import WorkersLost, cluster_pool, forks, local_pool


def _job(work: Work[Task, Result], local: bool) -> Callable[[Task], Result | Failure] | None:
    """The work as a worker takes it. None if it has to stay here."""
    if local:
        with suppress(Exception):
            pickle.dumps(work)  # a closure may count on changing this process's variables
            return partial(attempt, work) if forks() else packed(work)
        return None
    try:
        return packed(work)
    except Exception as error:
        raise InputError(f"the predicate cannot be sent to a cluster ({error!r})") from error


def in_order(
    work: Work[Task, Result],
    tasks: Iterable[Task],
    workers: int | None,
    scheduler: str | None,
) -> Generator[Result, None, None]:
    """The results never depend on who computes them. Raises WorkersLost if nobody can."""
    workers = workers or os.cpu_count() or 1
    rest: Iterator[Task] = iter(tasks)
    first = list(islice(rest, 2))
    pending, local = chain(first, rest), scheduler is None
    job = None if local and (workers == 1 or len(first) < 2) else _job(work, local)
    running: deque[tuple[Task, Callable[[], Result | Failure]]] = deque()
    if job is not None:
        with (
            local_pool(job, workers) if scheduler is None else cluster_pool(job, scheduler) as pool
        ):
            while True:
                for task in islice(pending, 2 * pool.size + 1 - len(running)):
                    running.append((task, pool.start(task)))
                if not running:
                    return
                task, wait = running[0]
                result = wait()
                if not isinstance(result, Failure):
                    running.popleft()
                    yield result
                elif result.started:
                    work(task)  # a fault of the work itself is raised here, as what it is
                    raise WorkersLost(result.cause)
                elif local:
                    break
                else:
                    raise WorkersLost(result.cause)
    yield from map(work, chain((task for task, _ in running), pending))
