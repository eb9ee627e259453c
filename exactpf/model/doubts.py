"""Warnings about input that was read in one way and could have been meant in another."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .errors import InputError

_pending: ContextVar[list[InputError] | None] = ContextVar("pending", default=None)


class InputWarning(UserWarning):
    """How doubtful input was read, and what settles it."""


def doubt(cause: str, line: int | None = None) -> None:
    """Report a doubtful reading. Inside ``gathered`` it waits until the reading has succeeded."""
    pending, place = _pending.get(), InputError(cause, line)
    if pending is None:
        warnings.warn(str(place), InputWarning, stacklevel=2)
    else:
        pending.append(place)


@contextmanager
def gathered(file: str | None = None) -> Iterator[list[str]]:
    """The list holds the block's doubts once it ends. They are issued then, under this file."""
    pending: list[InputError] = []
    messages: list[str] = []
    token = _pending.set(pending)
    try:
        yield messages
    finally:
        _pending.reset(token)
    for place in pending:
        place.file = place.file or file
        messages.append(str(place))
    outer = _pending.get()
    if outer is not None:
        outer.extend(pending)
        return
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=4)
