"""Opening an input: a file or standard input, packed or not."""

import gzip
import io
import os
import sys
import tempfile
import zlib
from contextlib import ExitStack
from functools import lru_cache
from typing import IO, Any

from ..model.errors import InputError
from .decoding import GZIP_MARK, decode

FilePath = str | os.PathLike[str]
STANDARD_INPUT = "-"
MAX_UNPACKED_BYTES = 2**30
# An exported .pyz is this line and then a zip archive, which holds the log under this name.
ARCHIVE_START, ARCHIVED_LOG = b"#!/usr/bin/env python3\n", "log.jsonl"


def open_bytes(path: FilePath) -> IO[bytes]:
    """Open a file, or standard input for '-', and unpack it if it is gzipped or a .pyz."""
    try:
        if os.fspath(path) == STANDARD_INPUT:
            stream = io.BufferedReader(io.BytesIO(_all_of(sys.stdin)))
            return _unpacked(stream)
        return _unpacked(open(path, "rb"))
    except InputError as error:
        raise InputError(error.cause, file=os.fspath(path)) from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise InputError(f"cannot read the file ({cause})", file=os.fspath(path)) from None


@lru_cache(maxsize=1)
def _all_of(stream: IO[str] | None) -> bytes:
    """Standard input is kept, since a reader may open its file twice."""
    if stream is None:
        raise InputError("standard input is closed")
    return bytes(stream.buffer.read()) if hasattr(stream, "buffer") else stream.read().encode()


def _unpacked(stream: "io.BufferedReader[Any]") -> IO[bytes]:
    start = stream.peek(len(ARCHIVE_START) + 2)
    if start.startswith(GZIP_MARK):
        try:
            with stream, gzip.GzipFile(fileobj=stream) as packed:
                return _spooled(packed)
        except (EOFError, zlib.error, gzip.BadGzipFile):
            raise InputError("the gzip file is damaged or cut short") from None
    if start.startswith(ARCHIVE_START + b"PK"):
        import zipfile  # late, since it takes a tenth of the start-up

        try:
            with stream, zipfile.ZipFile(stream) as archive, archive.open(ARCHIVED_LOG) as log:
                return _spooled(log)
        except (EOFError, KeyError, RuntimeError, zlib.error, zipfile.BadZipFile):
            raise InputError(f"the archive is damaged, or holds no {ARCHIVED_LOG}") from None
    return stream


def _spooled(packed: IO[bytes] | gzip.GzipFile) -> IO[bytes]:
    with ExitStack() as on_failure:
        spool = on_failure.enter_context(tempfile.TemporaryFile())
        while block := packed.read(2**20):
            if spool.tell() + len(block) > MAX_UNPACKED_BYTES:
                raise InputError(
                    f"the file unpacks to more than {MAX_UNPACKED_BYTES:,} bytes; "
                    "if that is right, unpack it first"
                )
            spool.write(block)
        spool.seek(0)
        on_failure.pop_all()
        return spool


def read_text(path: FilePath, encoding: str | None = None) -> str:
    """A file's text, with every line ending as a newline."""
    with open_bytes(path) as stream:
        return decode(stream.read(), encoding)
