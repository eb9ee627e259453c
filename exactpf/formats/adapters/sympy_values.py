"""SymPy's matrices and numbers."""

from decimal import Context
from fractions import Fraction
from itertools import count
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix

from ...checker.core.algebra import Number
from ...model.errors import InputError
from ...model.numbers import MAX_INPUT_DIGITS, TOO_MANY_DIGITS, exact, keeps_whole


def plain(value: Any) -> object:
    """Matrices are lists of rows. An expression is left to whoever reads the number."""
    if isinstance(value, DomainMatrix) and value.domain in (sympy.ZZ, sympy.QQ):
        return value.to_Matrix().tolist()
    if isinstance(value, sympy.MatrixBase | sympy.NDimArray):
        return value.tolist()
    if isinstance(value, sympy.Tuple | sympy.Point):
        return list(value.args)
    if isinstance(value, sympy.Dict):
        return dict(value.items())
    if isinstance(value, sympy.Rational):
        return Fraction(int(value.p), int(value.q))
    if isinstance(value, sympy.Float):
        return _shortest(value)
    if value is sympy.oo or value is -sympy.oo or value is sympy.nan:
        return float(value)
    return value


def _shortest(value: Any) -> Number:
    """The decimal with the fewest digits that rounds to this Float at its own precision."""
    _, _, exponent, _ = value._mpf_
    if max(abs(exponent), value._prec) > 4 * MAX_INPUT_DIGITS:
        raise InputError(TOO_MANY_DIGITS)
    held = sympy.Rational(value)
    top, bottom = int(held.p), int(held.q)
    if bottom == 1 and keeps_whole(top):
        return top
    if value._prec == 53 and abs(exponent) < 900:  # one of Python's floats
        return exact(float(value))
    decimals = (Fraction(Context(prec=digits).divide(top, bottom)) for digits in count(1))
    return next(
        decimal
        for decimal in decimals
        if sympy.Float(sympy.Rational(decimal), precision=value._prec)._mpf_ == value._mpf_
    )
