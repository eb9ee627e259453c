"""Bytes as text, in any common encoding."""

import codecs
import re
from contextlib import suppress

from ..checker.core.syntax import brief
from ..model.doubts import doubt
from ..model.errors import InputError

GZIP_MARK = b"\x1f\x8b"
_REMEDY = "save it as UTF-8, or pass --encoding NAME for an instance"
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
    GZIP_MARK: "compressed twice; unpack it first",
    b"BZh91AY": "compressed with bzip2; unpack it, or use gzip",
    b"\xfd7zXZ": "compressed with xz; unpack it, or use gzip",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it, or use gzip",
}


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
