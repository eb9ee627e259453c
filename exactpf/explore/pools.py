"""Local processes and Dask clusters, behind one way to start a task and wait for it."""

import multiprocessing
import signal
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from types import ModuleType
from typing import Any, NamedTuple

from ..model.errors import InputError
from ..model.progress import show_progress

PATIENCE_SECONDS = 20  # with a cluster that has no worker, or a scheduler that is silent
_CONNECT_SECONDS = 10
_job: Callable[[Any], Any]  # in a local worker, what it does with each task


class WorkersLost(Exception):
    """The work cannot go on, through no fault of the question."""


class Pool(NamedTuple):
    """Starting a task gives a function that waits for its result."""

    start: Callable[[Any], Callable[[], Any]]
    size: int


def forks() -> bool:
    """Whether a new process is a copy of this one, by the platform's or the program's choice."""
    chosen = multiprocessing.get_start_method(allow_none=True)
    return (chosen or multiprocessing.get_all_start_methods()[0]) == "fork"


def _take_up(job: Callable[[Any], Any]) -> None:
    global _job
    _job = job
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers signals
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


def _do(task: object) -> object:
    return _job(task)


@contextmanager
def _script_hidden() -> Iterator[None]:
    """A spawned process first runs its parent's main script, if it is shown one."""
    script = sys.modules["__main__"]
    if not forks():
        sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = script


@contextmanager
def local_pool(job: Callable[[Any], Any], size: int) -> Iterator[Pool]:
    """Processes on this machine."""
    if sys.platform == "win32":
        size = min(size, 61)  # the most that its process pools take
    context = multiprocessing.get_context("fork" if forks() else "spawn")
    executor = ProcessPoolExecutor(size, context, initializer=_take_up, initargs=(job,))

    def start(task: object) -> Callable[[], object]:
        try:
            with _script_hidden():
                return executor.submit(_do, task).result
        except OSError as error:
            raise WorkersLost(f"no worker process can be started ({error})") from None

    try:
        yield Pool(start, size)
    except BrokenExecutor:
        raise WorkersLost("a worker process died") from None
    finally:
        executor.shutdown(cancel_futures=True)


@contextmanager
def _cluster_faults() -> Iterator[None]:
    """A job returns its own faults, so whatever is raised comes from the cluster."""
    from distributed import KilledWorker

    try:
        yield
    except WorkersLost:
        raise
    except KilledWorker:
        raise WorkersLost("the Dask workers that took a task died") from None
    except (OSError, CancelledError) as error:
        raise WorkersLost(f"the Dask scheduler was lost ({type(error).__name__})") from None
    except Exception as error:
        raise WorkersLost(
            f"the Dask cluster is lost, or lacks this version of exactpf ({error!r})"
        ) from None


def _threads(client: Any) -> int:
    """How many threads the cluster has, once it has any."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        if client.status != "running" or client.scheduler is None:
            raise WorkersLost("the Dask scheduler was lost")
        threads: dict[str, int] = client.sync(
            client.scheduler.ncores, callback_timeout=PATIENCE_SECONDS
        )
        if threads:
            return sum(threads.values())
        if time.monotonic() > deadline:
            raise WorkersLost(f"no Dask worker turned up in {PATIENCE_SECONDS} seconds")
        show_progress("waiting for a Dask worker")
        time.sleep(0.2)


def _awaited(client: Any, future: Any) -> object:
    with _cluster_faults():
        while not future.done():
            with suppress(TimeoutError):
                return future.result(timeout=1)
            _threads(client)
        return future.result()


@contextmanager
def cluster_pool(job: Callable[[Any], Any], address: str) -> Iterator[Pool]:
    """The workers of a Dask scheduler."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError("a scheduler needs Dask; install the extra 'exactpf[dask]'") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address!r} ({error})") from None

    def start(task: object) -> Callable[[], object]:
        with _cluster_faults():  # not pure, or Dask may answer with an earlier sweep's result
            return partial(_awaited, client, client.submit(job, task, pure=False))

    try:
        with _cluster_faults():
            size = _threads(client)
        yield Pool(start, size)
    finally:
        with suppress(Exception):  # a lost scheduler cannot be taken leave of
            client.close(timeout=_CONNECT_SECONDS)
