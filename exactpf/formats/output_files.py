"""Writing files whole or not at all."""

import os
import shutil
import stat
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO

from ..model.errors import InputError
from .files import FilePath


def refuse_overwrite(output: FilePath, *inputs: FilePath) -> None:
    """An output may not be one of the inputs, under any name."""
    for source in inputs:
        with suppress(OSError):
            if os.path.samefile(output, source):
                raise InputError(
                    "the output would overwrite an input; choose another name",
                    file=os.fspath(output),
                )


def require_writable(path: FilePath) -> None:
    """Refuse at once an output that could not be written after a long computation."""
    if not os.fspath(path) or os.path.isdir(path):
        raise InputError("the output needs the name of a file", file=os.fspath(path))
    if not os.path.isdir(os.path.dirname(os.path.abspath(path))):
        raise InputError("cannot write the file: its folder does not exist", file=os.fspath(path))


@contextmanager
def replacing(path: FilePath) -> Iterator[IO[bytes]]:
    """A stream that becomes the file only once it is complete and on the disk."""
    target = os.path.realpath(path)
    try:
        if os.path.exists(path) and not stat.S_ISREG(os.stat(path).st_mode):
            # A device or pipe cannot be renamed over, and holds nothing to lose.
            with tempfile.TemporaryFile() as spool, open(path, "wb") as device:
                yield spool
                spool.seek(0)
                shutil.copyfileobj(spool, device)
            return
        draft = os.path.join(os.path.dirname(target), f".exactpf-{os.urandom(6).hex()}.tmp")
        try:
            with open(draft, "xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            with suppress(FileNotFoundError):
                shutil.copymode(target, draft)
            os.replace(draft, target)
        finally:
            with suppress(OSError):
                os.unlink(draft)
    except OSError as error:
        cause = f"cannot write the file ({error.strerror}); an earlier one is untouched"
        raise InputError(cause, file=os.fspath(path)) from None


def write_text(path: FilePath, text: str) -> None:
    """Write a file in UTF-8, whole or not at all."""
    with replacing(path) as stream:
        stream.write(text.encode("utf-8", "backslashreplace"))


def make_folder(path: FilePath) -> None:
    """Make sure that a folder for output exists."""
    try:
        os.makedirs(path, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"cannot make the folder ({error.strerror})", file=os.fspath(path)
        ) from None
