"""Reading text in any common encoding, and writing files whole or not at all."""

import codecs
import os
import re
import shutil
import stat
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO

from ..model.errors import InputError

FilePath = str | os.PathLike[str]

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
    b"\x1f\x8b": "compressed; unpack it first",
}


def open_bytes(path: FilePath) -> IO[bytes]:
    """Open a file for reading."""
    try:
        return open(path, "rb")
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise InputError(f"cannot read the file ({cause})", file=os.fspath(path)) from None


def read_text(path: FilePath) -> str:
    """A file's text, with every line ending as a newline."""
    with open_bytes(path) as stream:
        return decode(stream.read())


def decode(data: bytes) -> str:
    """UTF-8, UTF-16, UTF-32 or Windows-1252."""
    for magic, what in _NOT_TEXT.items():
        if data.startswith(magic):
            raise InputError(f"the file is {what}")
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    # UTF-16 without a mark has a zero beside ASCII.
    if not encodings and 4 * data[:200].count(0) > len(data[:200]):
        encodings = ["utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"]
    if not encodings:
        _refuse_damage(data)
    for encoding in encodings or ["utf-8", "cp1252"]:
        with suppress(UnicodeDecodeError):
            text = data.decode(encoding).lstrip("\ufeff").rstrip("\x1a")
            if "\0" not in text:
                return re.sub(r"\r+\n?", "\n", text)
    raise InputError("the file is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")


def _refuse_damage(data: bytes) -> None:
    """A zero byte is no text; and UTF-8 with one stray byte is not Windows-1252."""
    place = data.find(0)
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        if re.search(rb"\xc3[\x80-\xbf]|\xe2[\x80-\xbf]{2}", data):
            place = error.start
    if place >= 0:
        cause = f"the byte {data[place]:#04x} is not text in this file's encoding; save it as UTF-8"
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
