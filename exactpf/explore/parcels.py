"""Work packed for another interpreter, which does it only if it has the same code."""

import pickle
import threading
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from importlib import import_module
from typing import Generic, Protocol, TypeVar

from .fingerprints import package_fingerprint
from .user_modules import fresh_imports

Task = TypeVar("Task")
Result = TypeVar("Result")
_Task = TypeVar("_Task", contravariant=True)
_Result = TypeVar("_Result", covariant=True)

unpacking: ContextVar[bool] = ContextVar("unpacking", default=False)
_IMPORTS = threading.Lock()  # a worker's threads share its modules


class Work(Protocol[_Task, _Result]):
    """A function of a task, which can tell what code it runs."""

    def __call__(self, task: _Task, /) -> _Result: ...

    def fingerprint(self) -> str: ...


@dataclass(frozen=True)
class Failure:
    """Why a worker has no result. It travels as text, which not every exception can."""

    cause: str
    started: bool  # whether the worker had the right code, and failed in the task itself


def attempt(work: Callable[[Task], Result], task: Task) -> Result | Failure:
    """The result, or what was raised."""
    try:
        return work(task)
    except BaseException as error:
        return Failure(f"a worker failed with {error!r}", started=True)


@dataclass(frozen=True)
class Parcel(Generic[Task, Result]):
    """Pickled work, and the fingerprints that it had where it was packed."""

    package: str
    fingerprint: str
    pickled: bytes

    def __call__(self, task: Task) -> Result | Failure:
        if package_fingerprint() != self.package:
            versions = f"{package_fingerprint()}, and not {self.package}"
            return Failure(f"a worker has another version of exactpf: {versions}", started=False)
        with _IMPORTS, fresh_imports():
            token = unpacking.set(True)
            try:
                work: Work[Task, Result] = pickle.loads(self.pickled)
                same = work.fingerprint() == self.fingerprint
            except BaseException as error:
                return Failure(f"a worker cannot load the predicate: {error!r}", started=False)
            finally:
                unpacking.reset(token)
            if not same:
                cause = "a worker has another version of the predicate, or of code or data it uses"
                return Failure(cause, started=False)
            return attempt(work, task)


def packed(work: Work[Task, Result]) -> Parcel[Task, Result]:
    """With cloudpickle, which Dask brings, a script's own functions travel too."""
    try:
        dumps = import_module("cloudpickle").dumps
    except ImportError:
        dumps = pickle.dumps
    return Parcel(package_fingerprint(), work.fingerprint(), dumps(work))
