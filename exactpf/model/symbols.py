"""Forms as SymPy expressions, which is how a user gets them."""

from typing import Any

from ..checker.core.algebra import Number
from ..checker.core.forms import Form, terms_of
from .numbers import tidy


def expression(number: Number) -> Any:
    """A form or a rational in SymPy. Each parameter is a symbol without assumptions."""
    import sympy

    return sympy.Add(
        *(
            sympy.Mul(sympy.Rational(entry.numerator, entry.denominator), *map(sympy.Symbol, names))
            for names, entry in terms_of(number).items()
        )
    )


def for_user(number: Number) -> Any:
    """An int or a Fraction; or a SymPy expression, if the number has a parameter."""
    return expression(number) if isinstance(number, Form) else tidy(number)
