"""The program: every way in which a command can end becomes one message and an exit code."""

import gc
import io
import os
import signal
import sys
import time
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress

from ..checker.core.budget import BudgetExceeded
from ..checker.core.findings import EXIT_CODES
from ..model.errors import InputError
from ..model.progress import listener
from ..model.text import printable
from ..report.fields import write_json
from .arguments import build_parser
from .commands import carry_out
from .warning_output import printed_warnings, with_warnings

_BAD_INPUT, _INTERRUPTED, _PIPE_CLOSED = 2, 130, 141
_QUIET_SECONDS, _REDRAW_SECONDS = 0.5, 0.1


@contextmanager
def _progress() -> Iterator[None]:
    """On a terminal, one line that is redrawn while the work lasts."""
    due = time.monotonic() + _QUIET_SECONDS

    def redraw(message: str) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + _REDRAW_SECONDS
            sys.stderr.write(f"\r\x1b[K{printable(message)[:70]}\r")
            sys.stderr.flush()

    token = listener.set(lambda message: redraw(message) if message else _erase())
    try:
        yield
    finally:
        listener.reset(token)
        _erase()


def _erase() -> None:
    sys.stderr.write("\r\x1b[K")
    sys.stderr.flush()


def _fail(message: str, code: int) -> int:
    with suppress(OSError):
        print(f"exactpf: {printable(message)}", file=sys.stderr)
    return code


def _crash() -> int:
    """Python's own exit code for an exception is 1, which here means refuted."""
    with suppress(OSError):
        for line in traceback.format_exc().splitlines():
            print(printable(line), file=sys.stderr)
    return _fail(
        "undecided: an internal error, shown above, stopped the command", EXIT_CODES["undecided"]
    )


def _drop_output() -> None:
    """Python flushes standard output as it exits, and would complain a second time."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _run(words: Sequence[str] | None) -> int:
    arguments = build_parser().parse_args(words)
    try:
        progress = _progress() if sys.stderr and sys.stderr.isatty() else nullcontext()
        with progress, printed_warnings() as arguments.warnings:
            return carry_out(arguments)
    except BudgetExceeded as error:
        if getattr(arguments, "json", False):
            report = {"verdict": "undecided", "reason": str(error)}
            write_json(with_warnings(report, arguments.warnings), sys.stdout)
        return _fail(f"undecided: {error}", EXIT_CODES["undecided"])


def main(words: Sequence[str] | None = None) -> int:
    """Run one command."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    if words is None:  # the process is ours
        # Large instances make many objects, and next to no garbage cycles.
        gc.set_threshold(2_000_000)
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that drafts are removed
    try:
        try:
            return _run(words)
        finally:
            sys.stdout.flush()
    except InputError as error:
        return _fail(str(error), _BAD_INPUT)
    except ValueError as error:
        if "integer string conversion" not in str(error):
            return _crash()
        return _fail("undecided: a number grew too long to write", EXIT_CODES["undecided"])
    except KeyboardInterrupt:
        return _fail("interrupted", _INTERRUPTED)
    except MemoryError:
        return _fail(
            "undecided: the memory ran out; lower --budget, or use a larger machine",
            EXIT_CODES["undecided"],
        )
    except BrokenPipeError:
        _drop_output()
        return _PIPE_CLOSED
    except OSError as error:
        _drop_output()
        return _fail(
            f"cannot read or write {error.filename or 'the output'} ({error.strerror})", _BAD_INPUT
        )
    except Exception:
        return _crash()
