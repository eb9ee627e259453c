"""Reading text in any common encoding, and writing files whole or not at all."""

import codecs
import gzip
import io
import os
import re
import shutil
import stat
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import lru_cache
from typing import IO, Any

from ..checker.core.syntax import brief
from ..model.doubts import doubt
from ..model.errors import InputError

FilePath = str | os.PathLike[str]
STANDARD_INPUT = "-"
MAX_UNPACKED_BYTES = 2**30
# An exported .pyz is this line and then a zip archive, which holds the log under this name.
ARCHIVE_START, ARCHIVED_LOG = b"#!/usr/bin/env python3\n", "log.jsonl"

_REMEDY = "save it as UTF-8, or pass --encoding NAME for an instance"
_GZIP = b"\x1f\x8b"
# Western text has no long run of accented letters, and no symbol or late capital within a word.
_GARBLED = re.compile(
    r"[À-ÿ]{4}|\b[À-ÿ]{3}\b|[a-z][À-ÖØ-ÞŠŒŽŸ]|[£¥¯¶¼-¾][À-ÿ]|[ƒ†‡\u02c6\u02dc]"
    r"|[A-Za-zÀ-ÿ][¡-¬¯±¶\xb8¹¼-¿][A-Za-zÀ-ÿ]|[A-Za-z][³„”“\u201a\u2039\u203a™][a-z]"
)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or zip archive; save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "a workbook; save the sheet as CSV",
    _GZIP: "compressed twice; unpack it first",
    b"BZh91AY": "compressed with bzip2; unpack it, or use gzip",
    b"\xfd7zXZ": "compressed with xz; unpack it, or use gzip",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it, or use gzip",
}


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
    if start.startswith(_GZIP):
        try:
            with stream, gzip.GzipFile(fileobj=stream) as packed:
                return _spooled(packed)
        except (EOFError, zlib.error, gzip.BadGzipFile):
            raise InputError("the gzip file is damaged or cut short") from None
    if start.startswith(ARCHIVE_START + b"PK"):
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


def decode(data: bytes, stated: str | None = None) -> str:
    """The stated encoding, or else UTF-8, UTF-16, UTF-32 or Windows-1252."""
    for magic, what in _NOT_TEXT.items():
        if data.startswith(magic):
            raise InputError(f"the file is {what}")
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if stated is not None:
        _require_encoding(stated)
        if not encodings:  # a byte-order mark is surer than an option
            return _decode_as(data, stated)
    # UTF-16 without a mark has a zero beside ASCII.
    if not encodings and 4 * data[:200].count(0) > len(data[:200]):
        encodings = ["utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"]
    if not encodings:
        _refuse_damage(data)
    for encoding in encodings or ["utf-8", "cp1252"]:
        with suppress(UnicodeDecodeError):
            text = _plain_lines(data.decode(encoding))
            if "\0" not in text:
                if encoding == "cp1252":
                    _doubt_code_page(text)
                return text
    raise InputError(f"the file is not text in UTF-8, UTF-16 or Windows-1252; {_REMEDY}")


def _plain_lines(text: str) -> str:
    return re.sub(r"\r+\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a"))


def _require_encoding(name: str) -> None:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        raise InputError(
            f"{brief(name)} is no known encoding; give one like cp1251, latin2 or shift_jis"
        ) from None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        text = _plain_lines(data.decode(encoding))
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(f"the file is not text in {encoding}; correct --encoding", line) from None
    if "\0" in text:
        raise InputError(f"the file is not text in {encoding}; correct --encoding")
    return text


def _doubt_code_page(text: str) -> None:
    if odd := _GARBLED.search(text):
        doubt(
            f"the file is read as Windows-1252, which gives {brief(odd[0])}; "
            f"if names are garbled, {_REMEDY}",
            text.count("\n", 0, odd.start()) + 1,
        )


def _refuse_damage(data: bytes) -> None:
    """A zero byte is no text; and UTF-8 with one stray byte is not Windows-1252."""
    place = data.find(0)
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        if re.search(rb"\xc3[\x80-\xbf]|\xe2[\x80-\xbf]{2}", data):
            place = error.start
    if place >= 0:
        cause = f"the byte {data[place]:#04x} is not text in this file's encoding; {_REMEDY}"
        raise InputError(cause, data.count(b"\n", 0, place) + 1)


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
