"""Strict reading of a log's lines and fields."""

import json
import re
import sys
from collections.abc import Callable, Collection
from fractions import Fraction
from typing import IO, Any, NoReturn

from .algebra import Number, Vector

MAX_DIGITS = 100_000
MAX_DEPTH = 32
MAX_LINE_BYTES = 2**30
MAX_NODES = 1_000_000
MAX_ARCS = 10_000_000
MAX_VARIABLES = 100_000
MAX_ENTRIES = 20_000_000  # rows times variables

# Python converts at most 4,300 digits by default. The margin is for products of a log's numbers.
if 0 < sys.get_int_max_str_digits() < 4 * MAX_DIGITS:
    sys.set_int_max_str_digits(4 * MAX_DIGITS)

Json = dict[str, Any]
Names = tuple[str, ...]
Reader = Callable[[object], Number]  # from a number as the log spells it

_RATIONAL = re.compile(r"0|-?[1-9][0-9]*(/[1-9][0-9]*)?")
_DIGITS_TO_ZERO = bytes.maketrans(b"123456789", b"0" * 9)


class Rejected(Exception):
    """The log breaks a rule of the specification."""


def brief(value: object) -> str:
    """A value from the log, short enough for a message."""
    text = repr(value)
    return text if len(text) <= 80 else text[:77] + "..."


def _unique_keys(pairs: list[tuple[str, Any]]) -> Json:
    result = dict(pairs)
    if len(result) != len(pairs):
        raise Rejected("an object repeats a key")
    return result


def _no_float(text: str) -> NoReturn:
    raise Rejected(f"{brief(text)} is a float; a log holds exact numbers only")


_DECODER = json.JSONDecoder(
    object_pairs_hook=_unique_keys, parse_float=_no_float, parse_constant=_no_float
)


class Lines:
    """The log, one JSON object at a time."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self.number = 0
        self.step: int | None = None  # the step being checked, for the report of a rejection

    def read(self) -> Json:
        """The next line, which must exist."""
        self.number += 1
        raw = self._stream.readline(MAX_LINE_BYTES + 1)
        if not raw:
            raise Rejected("the log ends before its conclusion")
        if len(raw) > MAX_LINE_BYTES:
            raise Rejected(f"the line is longer than {MAX_LINE_BYTES:,} bytes")
        if len(raw) > MAX_DIGITS and b"0" * (MAX_DIGITS + 1) in raw.translate(_DIGITS_TO_ZERO):
            raise Rejected(f"a number has more than {MAX_DIGITS:,} digits")
        try:
            return mapping(_DECODER.decode(raw.decode("utf-8")), "a line")
        except (ValueError, RecursionError) as error:
            raise Rejected(f"the line is not JSON in UTF-8 ({error})") from None

    def close(self) -> None:
        """Nothing may follow the conclusion."""
        if self._stream.read(1):
            self.number += 1
            raise Rejected("the log goes on after its conclusion")


def mapping(value: object, what: str) -> Json:
    """A JSON object."""
    if not isinstance(value, dict):
        raise Rejected(f"{what} must be an object, not {brief(value)}")
    return value


def fields(value: object, what: str, required: Names, optional: Names = ()) -> Json:
    """An object with all the required fields, and none but these and the optional ones."""
    found = mapping(value, what)
    for name in required:
        if name not in found:
            raise Rejected(f"{what} lacks the field {name!r}")
    if unknown := found.keys() - (required + optional):
        raise Rejected(f"{what} has the unknown field {brief(min(unknown))}")
    return found


def sequence(value: object, what: str, length: int | None = None) -> list[Any]:
    """A JSON array, of the given length if there is one."""
    if not isinstance(value, list):
        raise Rejected(f"{what} must be an array, not {brief(value)}")
    if length is not None and len(value) != length:
        raise Rejected(f"{what} must have {length} entries, not {len(value)}")
    return value


def one_of(value: object, what: str, choices: Collection[str]) -> str:
    """One of the given strings."""
    if not isinstance(value, str) or value not in choices:
        raise Rejected(f"{brief(value)} is not {what}")
    return value


def expect(stated: object, derived: object, what: str) -> None:
    """The log states what the checker derived. The types must agree too: True is not 1."""
    if type(stated) is not type(derived) or stated != derived:
        raise Rejected(f"{what}: the log states {brief(stated)}, but it is {brief(derived)}")


def rational(value: object) -> Number:
    """A string such as "24" or "-17/42", in lowest terms."""
    if not isinstance(value, str) or not _RATIONAL.fullmatch(value):
        raise Rejected(f'{brief(value)} is not a rational such as "24" or "-17/42"')
    if len(value) > MAX_DIGITS and max(map(len, value.lstrip("-").split("/"))) > MAX_DIGITS:
        raise Rejected(f"a number has more than {MAX_DIGITS:,} digits")  # spelled with escapes
    if "/" not in value:
        return int(value)
    number = Fraction(value)
    if str(number) != value:
        raise Rejected(f"{brief(value)} is not in lowest terms")
    return number


def boolean(value: object, what: str) -> bool:
    """True or false, and no number."""
    if not isinstance(value, bool):
        raise Rejected(f"{what} must be true or false")
    return value


def positive(value: object, what: str, read: Reader = rational) -> Number:
    """A number above zero."""
    number = read(value)
    if number <= 0:
        raise Rejected(f"{what} must be positive, not {number}")
    return number


def vector(value: object, index: dict[str, int], what: str, read: Reader = rational) -> Vector:
    """An object from names in the index to nonzero numbers."""
    result = {
        index[one_of(name, f"a name for {what}", index)]: read(entry)
        for name, entry in mapping(value, what).items()
    }
    if all(result.values()):
        return result
    if "0" in mapping(value, what).values():
        raise Rejected(f"{what} lists a zero; a vector leaves its zeros out")
    return {j: entry for j, entry in result.items() if entry}  # a form may be read where it is 0


def integer_vector(value: object, index: dict[str, int]) -> Vector:
    """A circuit as written: an object from variables to nonzero JSON integers."""
    entries = mapping(value, "a circuit")
    if set(map(type, entries.values())) != {int} or 0 in entries.values():
        raise Rejected(f"a circuit lists one or more nonzero integers, not {brief(entries)}")
    try:
        return {index[name]: entry for name, entry in entries.items()}
    except KeyError as error:
        raise Rejected(f"{brief(error.args[0])} is not a variable") from None


def limit_depth(value: object, allowed: int = MAX_DEPTH) -> None:
    """Free-form values nest no deeper than the limit."""
    if isinstance(value, dict | list):
        if not allowed:
            raise Rejected(f"the note nests deeper than {MAX_DEPTH} levels")
        for child in value.values() if isinstance(value, dict) else value:
            limit_depth(child, allowed - 1)
