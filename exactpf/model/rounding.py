"""Long numbers as marked decimals, for people to read. No decision rests on them."""

from typing import NamedTuple

from ..checker.core.algebra import Number

ABOUT = "\N{ALMOST EQUAL TO}"
ROUNDING_NOTE = f"{ABOUT} marks a rounded number; the log has the exact ones."
LONGEST_EXACT = 24  # characters
_DIGITS = 8


class Rounded(NamedTuple):
    """The decimal times ten to the power."""

    decimal: str
    power: int

    def __str__(self) -> str:
        return f"{self.decimal}e{self.power}" if self.power else self.decimal


def is_long(value: Number, longest: int = LONGEST_EXACT) -> bool:
    """Whether the exact spelling has more characters than this."""
    bits = value.numerator.bit_length() + value.denominator.bit_length()
    return bits > 4 * longest + 1 or len(str(value)) > longest  # spelling takes quadratic time


def rounded(value: Number, digits: int = _DIGITS) -> Rounded:
    """The nearest decimal with so many significant digits; a tie goes away from zero.

    >>> from fractions import Fraction
    >>> print(rounded(Fraction(-2000, 3)), rounded(2**100), rounded(Fraction(1, 7**9), 3))
    -666.66667 1.2676506e30 2.48e-8
    """
    top, bottom = abs(value.numerator), value.denominator
    if not top:
        return Rounded("0", 0)
    # The power of the first digit, from below: a bit is worth a little less than 0.30103 digits.
    power = (top.bit_length() - bottom.bit_length()) * 30103 // 100000 - 2
    shift = digits - 1 - power
    top, bottom = top * 10 ** max(shift, 0), bottom * 10 ** max(-shift, 0)
    while (whole := (2 * top + bottom) // (2 * bottom)) >= 10**digits:
        bottom, power = 10 * bottom, power + 1
    figures, sign = str(whole), "-" if value < 0 else ""
    if -4 <= power < 0:
        return Rounded(f"{sign}0.{'0' * (-power - 1)}{figures}", 0)
    point, power = (power + 1, 0) if 0 <= power < digits else (1, power)
    return Rounded(f"{sign}{figures[:point]}.{figures[point:]}".removesuffix("."), power)
