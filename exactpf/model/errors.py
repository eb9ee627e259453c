"""The error for bad input."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Input that cannot be used, with its file and line where they are known."""

    def __init__(self, cause: str, line: int | None = None, file: str | None = None) -> None:
        super().__init__(cause)
        self.cause, self.line, self.file = cause, line, file

    def __str__(self) -> str:
        place = [self.file, f"line {self.line}" if self.line else None]
        return ": ".join([*filter(None, place), self.cause])


@contextmanager
def located(*, file: str | None = None, line: int | None = None) -> Iterator[None]:
    """Give errors raised inside the block this place, unless they name a file already."""
    try:
        yield
    except InputError as error:
        if error.file is None:
            error.file, error.line = file, error.line or line
        raise
