"""The checker as a program of its own: ``python3 -S -m checker LOG [BUDGET]``."""

import json
import os
import sys
import traceback
from contextlib import suppress
from typing import IO, cast

from .core.budget import DEFAULT_BUDGET, Budget
from .core.findings import EXIT_CODES
from .log import check_log
from .statement import printable, statement

_BAD_INPUT, _INTERRUPTED, _PIPE_CLOSED = 2, 130, 141


class _Recorder:
    """It keeps the lines that state the claim, so that no file is read a second time."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream, self.read = stream, stream.read
        self.first = self.last = b""
        self.case = b""  # the next line that is no split: in a family, it opens the first case

    def readline(self, limit: int) -> bytes:
        # The checker asks for another line only after it has parsed the last one.
        if not self.first:
            self.first = self.last
        elif not self.case and "split" not in json.loads(self.last):
            self.case = self.last
        self.last = self._stream.readline(limit)
        return self.last


def run(stream: IO[bytes], budget: int) -> int:
    """Check a log, print the verdict and the claim, and return the exit code."""
    try:
        recorder = _Recorder(stream)
        found = check_log(cast(IO[bytes], recorder), Budget(budget))
        kept = (recorder.first, recorder.case or b"{}", recorder.last) if found.claim else ()
        text = "\n".join(statement(found, [json.loads(raw) for raw in kept]))
        encoding = sys.stdout.encoding or "ascii"
        print(text.encode(encoding, "backslashreplace").decode(encoding), flush=True)
    except KeyboardInterrupt:
        return _fail("interrupted", _INTERRUPTED)
    except BrokenPipeError:
        _drop_output()
        return _PIPE_CLOSED
    except OSError as error:
        _drop_output()
        return _fail(f"cannot read the log or print the verdict ({error})", _BAD_INPUT)
    except Exception:  # Python's own exit code would be 1, which here means refuted
        cause = "undecided: an internal error, shown above, stopped the check"
        return _fail(traceback.format_exc() + cause, EXIT_CODES["undecided"])
    return EXIT_CODES[found.verdict]


def _fail(message: str, code: int) -> int:
    with suppress(OSError):
        print(*map(printable, message.split("\n")), sep="\n", file=sys.stderr)
    return code


def _drop_output() -> None:
    """Python flushes standard output as it exits, and would fail a second time."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def main(arguments: list[str]) -> int:
    """Check the log in a file."""
    try:
        path, limit = arguments if len(arguments) == 2 else (*arguments, str(DEFAULT_BUDGET))
        budget = int(limit)
    except ValueError:
        return _fail("usage: python3 -S -m checker LOG [BUDGET]", _BAD_INPUT)
    try:
        with open(path, "rb") as stream:
            return run(stream, budget)
    except OSError as error:
        return _fail(f"cannot read {path!a}: {error.strerror}", _BAD_INPUT)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
