"""Forms, conditions and walks in parameters."""

import re
from collections.abc import Sequence

from ..checker.core.algebra import Number
from ..checker.core.forms import Form, terms_of
from ..checker.core.space import Space
from ..checker.core.syntax import Json
from ..model.family import Values
from ..model.text import printable
from ..report.conditions import Condition
from ..report.family_log import FamilyLog
from . import notation
from .pieces import MOST_LISTED, Formula, Line, first_few, formula, joined, number, say
from .tex_text import tex_text

_INDEXED = re.compile(r"([A-Za-z])([0-9]*)")


def parameter(name: str) -> Formula:
    """TeX sets the digits of c57 as an index."""
    if match := _INDEXED.fullmatch(name):
        return formula(name, f"{match[1]}_{{{match[2]}}}" if match[2] else name)
    return formula(printable(name), f"\\textit{{{tex_text(name)}}}")


def form(value: Number) -> Formula:
    """A form with the terms that it adds first, or a rational."""
    if not isinstance(value, Form):
        return number(value)
    terms = terms_of(value)
    order = sorted(terms, key=lambda names: (terms[names] < 0, -len(names), names))
    return notation.sum_of_products(
        ((list(map(parameter, names)), terms[names]) for names in order), "*"
    )


def condition(stated: Condition) -> Formula:
    """Such as u > 1."""
    left, sign, right = stated.sides()
    return notation.relation(form(left), sign, form(right))


def conjunction(conditions: Sequence[Condition]) -> Line:
    """'a, b and c'."""
    lines: list[Line] = [[condition(one)] for one in conditions]
    *others, last = lines
    return say("{} and {}", joined(", ", others), last) if others else last


def assignment(values: Values) -> Line:
    """'u = 2, c = 1/2'."""
    pairs = values.items()
    return joined(", ", ([notation.relation(parameter(k), "=", number(v))] for k, v in pairs))


def linear(family: FamilyLog, space: Space, vector: Json) -> Formula:
    """A linear function, whose coefficients may be forms."""
    terms: list[tuple[Formula | None, Number]] = []
    for j in sorted(space.index[name] for name in vector)[:MOST_LISTED]:
        entry, symbol = family.read(vector[space.names[j]]), notation.variable(space, j)
        if isinstance(entry, Form):
            factor = form(entry)
            is_bare = list(entry.terms.values()) == [1]
            left, right = ("", "") if is_bare else ("(", ")")
            text = f"{left}{factor.plain}{right} {symbol.plain}"
            symbol, entry = formula(text, f"{left}{factor.tex}{right}\\,{symbol.tex}"), 1
        terms.append((symbol, entry))
    return notation.total(terms, len(vector))


def entries(family: FamilyLog, space: Space, vector: Json) -> Line:
    """The entries of a vector that are not always zero."""

    def equation(j: int) -> Line:
        entry = form(family.read(vector[space.names[j]]))
        return [notation.relation(notation.variable(space, j), "=", entry)]

    places = sorted(space.index[name] for name in vector)
    return first_few(map(equation, places), len(places)) or [number(0)]
