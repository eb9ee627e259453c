"""SymPy's symbols, affine expressions and relations."""

from collections.abc import Collection
from functools import reduce
from typing import Any

import sympy

from ...checker.core.forms import Terms
from ...checker.core.syntax import brief
from ...model.doubts import doubt
from ...model.errors import InputError
from ...model.numbers import exact
from ..expressions import (
    MAX_NESTING,
    NOT_AFFINE,
    NOT_CONVEX,
    TOO_DEEP,
    Condition,
    compared,
    constant,
    parameter,
    plus,
    times,
)
from .sympy_values import plain

_SIGNS = {"zero": "=", "positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<="}


def symbols_in(value: Any) -> list[object]:
    """Those in an expression or a relation, by name."""
    return sorted(value.atoms(sympy.Symbol), key=str) if isinstance(value, sympy.Basic) else []


def expression(value: Any, names: Collection[str], depth: int = 0) -> Terms:
    """An affine expression in these parameters."""
    if depth > MAX_NESTING:
        raise InputError(TOO_DEEP)
    if isinstance(value, sympy.Symbol):
        return parameter(str(value), names)
    if isinstance(value, sympy.Add | sympy.Mul):
        parts = [expression(part, names, depth + 1) for part in value.args]
        return reduce(plus, parts) if isinstance(value, sympy.Add) else reduce(times, parts)
    if symbols_in(value):
        raise InputError(f"{brief(value)} cannot be read; {NOT_AFFINE}")
    return constant(exact(plain(value)))


def is_true(value: object) -> bool:
    """Whether SymPy has decided a relation in its favour, which leaves nothing of it."""
    return value is sympy.true


def relations(value: Any, names: Collection[str]) -> list[Condition]:
    """A relation, or a conjunction of them."""
    if is_true(value):
        return []
    if value is sympy.false:
        raise InputError(
            "the assumptions are contradictory: SymPy has turned this one into False, by itself "
            "or by what its symbols were declared to be"
        )
    if isinstance(value, sympy.And):
        return [condition for part in value.args for condition in relations(part, names)]
    if isinstance(value, sympy.Ne):
        raise InputError(NOT_CONVEX)
    if not isinstance(value, sympy.Rel):
        raise InputError(f"{brief(value)} is not a relation, or an And of relations")
    relation = "=" if isinstance(value, sympy.Eq) else value.rel_op
    return compared(expression(value.lhs, names), relation, expression(value.rhs, names))


def own_relation(symbol: Any) -> str | None:
    """The sign that a symbol was declared with, as text. What else it says gets a warning."""
    name, facts = str(symbol), symbol.assumptions0
    if facts.get("real") is False:
        raise InputError(f"the symbol {brief(name)} is declared not to be a real number")
    sign = next((s for s in _SIGNS if facts.get(s) or facts.get(f"extended_{s}")), None)
    kept = sympy.Symbol(name, real=True, **({sign: True} if sign else {})).assumptions0
    lost = [
        fact if holds else f"not {fact}"
        for fact, holds in sorted(facts.items())
        if kept.get(fact) != holds and (fact, holds) not in (("rational", True), ("complex", True))
    ]
    if facts.get("rational"):  # which every value that is tried is
        implied = sympy.Symbol(name, rational=True).assumptions0
        lost = [fact for fact in lost if fact.removeprefix("not ") not in implied]
    if lost:
        doubt(
            f"the symbol {brief(name)} is declared {'integer' if 'integer' in lost else lost[0]}, "
            "which is not assumed: a parameter takes all real values that linear relations "
            "allow; declare only its sign"
        )
    if facts.get("integer") and sign in ("positive", "negative"):  # SymPy makes n >= 1 True
        return f"{name} >= 1" if sign == "positive" else f"{name} <= -1"
    return f"{name} {_SIGNS[sign]} 0" if sign else None
