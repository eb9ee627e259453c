"""Exact numbers from text and from Python's own types."""

import operator
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from math import inf, isnan, lcm
from numbers import Rational
from typing import cast

from ..checker.core.algebra import Number, quotient
from ..checker.core.forms import Form
from ..checker.core.syntax import brief
from .errors import InputError

MAX_INPUT_DIGITS = 10_000
TOO_MANY_DIGITS = f"a number has more than {MAX_INPUT_DIGITS:,} digits"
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
        raise InputError(TOO_MANY_DIGITS)
    match = NUMBER.fullmatch(text)
    if not match:
        raise InputError(f"{brief(text)} is not a number; write one like 12, -0.5, 1e3 or 5/3")
    if abs(int(match["exponent"] or 0)) > MAX_EXPONENT:
        raise InputError(f"the exponent of {brief(text)} is past the limit of {MAX_EXPONENT:,}")
    try:
        return tidy(Fraction(text.replace("\u2212", "-")))
    except ZeroDivisionError:
        raise InputError(f"{brief(text)} divides by zero") from None


def type_name(value: object) -> str:
    """The value's type as its user knows it, such as 'set' or 'flint.nmod'."""
    package, name = type(value).__module__.partition(".")[0], type(value).__name__
    return name if package in ("builtins", "__main__") else f"{package}.{name}"


def keeps_whole(whole: int) -> bool:
    """Whether a float of any width that holds this whole number means just that number."""
    return abs(whole) < 2**53


def exact(value: object) -> Number:
    """A number from text or a Python number. A float means its shortest decimal form."""
    if isinstance(value, bool) or value is None:
        raise InputError(f"{value} is not a number")
    if isinstance(value, str):
        return parse_number(value.strip())
    if isinstance(value, Form):  # one of our own, on its way through a family's case
        return cast(Number, value)
    if isinstance(value, int | Fraction):
        number: Number = tidy(value)
    elif isinstance(value, float):
        if isnan(value):
            raise InputError(
                "nan is not a number; give the value, or inf for a forbidden pair or no bound"
            )
        return parse_number(float.__repr__(value))  # which is exact for whole numbers to 2^53
    elif isinstance(value, Decimal):
        return parse_number(str(value))
    elif isinstance(value, Rational):
        number = tidy(Fraction(operator.index(value.numerator), operator.index(value.denominator)))
    else:
        raise InputError(
            f"{brief(value)} is not a number that can be read exactly: its type is "
            f"{type_name(value)}; give an int, a Fraction, a float or text such as '5/3'"
        )
    if max(abs(number.numerator), number.denominator) >= _TOO_LONG:
        raise InputError(TOO_MANY_DIGITS)
    return number


def is_infinite(value: object) -> bool:
    """Whether a value stands for plus infinity: None, a word for it, or the number."""
    if isinstance(value, str | Decimal):
        return str(value).strip().lower() in INFINITY_WORDS
    return value is None or (isinstance(value, float) and value == inf)


def integral(numbers: Iterable[Number]) -> tuple[list[int], int]:
    """The numbers times their least common denominator, and that denominator."""
    listed = list(numbers)
    if set(map(type, listed)) <= {int}:
        return cast(list[int], listed), 1
    scale = lcm(*{number.denominator for number in listed})
    return [number.numerator * (scale // number.denominator) for number in listed], scale


def divide(top: Number, bottom: Number) -> Number:
    """The exact quotient."""
    return top if bottom == 1 else tidy(quotient(top, bottom))
