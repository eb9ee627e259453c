"""A command's warnings about its input, for standard error and for its report."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from ..checker.core.syntax import Json
from ..model.doubts import InputWarning
from ..model.progress import show_progress
from ..model.text import printable


@contextmanager
def printed_warnings() -> Iterator[list[str]]:
    """Print each warning once, as it arises, whatever Python's filters say. The list keeps them."""
    seen: list[str] = []
    with warnings.catch_warnings():
        warnings.simplefilter("always", InputWarning)
        show_other = warnings.showwarning

        def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
            if not issubclass(category, InputWarning):
                show_other(message, category, *place, **more)
            elif str(message) not in seen:
                seen.append(str(message))
                show_progress("")
                with suppress(OSError):
                    print(f"exactpf: warning: {printable(str(message))}", file=sys.stderr)

        warnings.showwarning = show
        yield seen


def with_warnings(report: Json, messages: list[str]) -> Json:
    """The report with all of the command's warnings, if it has any."""
    return report | {"warnings": messages} if messages else report
