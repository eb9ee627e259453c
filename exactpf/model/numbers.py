"""Exact numbers from text and from Python's, NumPy's, SymPy's and FLINT's types."""

import operator
import re
from collections.abc import Iterable
from fractions import Fraction
from math import lcm
from typing import Any

from ..checker.algebra import Number
from ..checker.syntax import brief
from .errors import InputError

MAX_INPUT_DIGITS = 10_000
MAX_EXPONENT = 10_000
INFINITY_WORDS = frozenset({"inf", "+inf", "infinity", "+infinity", "oo", "∞"})

NUMBER = re.compile(
    r"[-+\u2212]?(?:[0-9]+/[0-9]+|(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE](?P<exponent>[-+]?[0-9]+))?)"
)
_TOO_LONG = 10**MAX_INPUT_DIGITS


def tidy(number: Number) -> Number:
    """An integer as an int, which is many times faster than a Fraction."""
    return number.numerator if number.denominator == 1 else number


def parse_number(text: str) -> Number:
    """An integer, decimal, exponent or fraction, read exactly."""
    if len(text) < 20 and text.isascii() and text.isdigit():
        return int(text)
    if max(sum(map(str.isdigit, part)) for part in text.split("/")) > MAX_INPUT_DIGITS:
        raise InputError(f"a number has more than {MAX_INPUT_DIGITS:,} digits")
    match = NUMBER.fullmatch(text)
    if not match:
        raise InputError(f"{brief(text)} is not a number; write one like 12, -0.5, 1e3 or 5/3")
    if abs(int(match["exponent"] or 0)) > MAX_EXPONENT:
        raise InputError(f"the exponent of {brief(text)} is past the limit of {MAX_EXPONENT:,}")
    try:
        return tidy(Fraction(text.replace("\u2212", "-")))
    except ZeroDivisionError:
        raise InputError(f"{brief(text)} divides by zero") from None


def exact(value: Any) -> Number:
    """A number of any common type. A float means its shortest decimal form."""
    if isinstance(value, bool) or type(value).__name__ in ("bool", "bool_"):
        raise InputError(f"{value} is not a number")
    if isinstance(value, int | Fraction):
        number: Number = tidy(value)
    elif hasattr(value, "numerator") and not callable(value.numerator):  # NumPy, SymPy, FLINT
        number = tidy(Fraction(operator.index(value.numerator), operator.index(value.denominator)))
    else:  # text, Decimal and floats of every width print as they are meant
        return parse_number(str(value).strip())
    if max(abs(number.numerator), number.denominator) >= _TOO_LONG:
        raise InputError(f"a number has more than {MAX_INPUT_DIGITS:,} digits")
    return number


def is_infinite(value: object) -> bool:
    """Whether a value stands for plus infinity: None, or any type's spelling of it."""
    if isinstance(value, int | Fraction):
        return False
    return value is None or str(value).strip().lower() in INFINITY_WORDS


def integral(numbers: Iterable[Number]) -> tuple[list[int], int]:
    """The numbers times their least common denominator, and that denominator."""
    listed = list(numbers)
    scale = lcm(*{number.denominator for number in listed})
    return [number.numerator * (scale // number.denominator) for number in listed], scale


def divide(top: Number, bottom: Number) -> Number:
    """The exact quotient."""
    return top if bottom == 1 else tidy(Fraction(top, bottom))
