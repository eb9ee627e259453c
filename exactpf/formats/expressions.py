"""Affine expressions and chains of relations in text.

chain   = sum relation sum {relation sum}
sum     = product {("+" | "-") product}
product = factor {("*" | "/") factor}
factor  = {"+" | "-"} (number | name | "(" sum ")")
"""

import re
from collections.abc import Collection
from fractions import Fraction
from typing import NamedTuple, NoReturn

from ..checker.core.algebra import Number
from ..checker.core.forms import Terms
from ..checker.core.syntax import brief
from ..model.errors import InputError
from ..model.numbers import exact, parse_number

MAX_LENGTH = 100_000
MAX_NESTING = 50
NAME = re.compile(r"[^\W\d]\w*")
TOO_DEEP = f"an expression nests deeper than {MAX_NESTING} levels"
NOT_AFFINE = "an expression must be affine, like 2*u - c/3 + 1"
NOT_CONVEX = "'not equal' cannot be assumed; take < and > in turn"

_NUMERAL = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:([eE][0-9]+)|([eE])[-+][0-9]+)?")
_TOKEN = re.compile(rf"{_NUMERAL.pattern}|{NAME.pattern}|[<>=!]=|<>|\*\*|\S")
_SPELLINGS = {"\u2212": "-", "\u00b7": "*", "\u00d7": "*", "==": "=", "≠": "!=", "<>": "!="}
_SPELLINGS |= dict.fromkeys("≤⩽≦", "<=") | dict.fromkeys("≥⩾≧", ">=")
_RELATIONS = ("<", "<=", "=", ">=", ">")


class Condition(NamedTuple):
    """The sum of the terms is above 0 if it is strict, and else at least 0."""

    terms: Terms
    strict: bool


def constant(number: Number) -> Terms:
    """The terms of a number."""
    return {(): number} if number else {}


def parameter(name: str, names: Collection[str]) -> Terms:
    """The terms of one of these parameters."""
    if name not in names:
        known = f"the parameters are {', '.join(names)[:200]}" if names else "none is declared"
        raise InputError(f"{brief(name)} is not a parameter; {known}")
    return {(name,): 1}


def plus(first: Terms, second: Terms, factor: Number = 1) -> Terms:
    """first + factor * second."""
    terms = dict(first)
    for monomial, entry in second.items():
        if total := exact(terms.pop(monomial, 0) + factor * entry):
            terms[monomial] = total
    return terms


def times(first: Terms, second: Terms) -> Terms:
    """The product, if one factor is a constant."""
    if any(first) and any(second):
        raise InputError(f"parameters are multiplied; {NOT_AFFINE}")
    if any(first):
        return plus({}, first, second.get((), 0))
    return plus({}, second, first.get((), 0))


def compared(left: Terms, relation: str, right: Terms) -> list[Condition]:
    """What a relation says. An equation stands as two conditions."""
    above, below = plus(left, right, -1), plus(right, left, -1)
    if relation == "=":
        return [Condition(above, False), Condition(below, False)]
    return [Condition(above if relation in (">", ">=") else below, relation in ("<", ">"))]


def parse_expression(text: str, names: Collection[str]) -> Terms:
    """An affine expression in these parameters."""
    parser = _Parser(text, names)
    terms = parser.sum(0)
    parser.expect("", "+, -, * or /")
    return terms


def parse_relations(text: str, names: Collection[str]) -> list[Condition]:
    """A relation, or a chain such as 0 < c <= 2."""
    parser = _Parser(text, names)
    left = parser.sum(0)
    conditions: list[Condition] = []
    while relation := parser.take(*_RELATIONS):
        right = parser.sum(0)
        conditions += compared(left, relation, right)
        left = right
    if not conditions:
        parser.refuse("one of <, <=, =, >= and >")
    parser.expect("", "+, -, *, / or a relation")
    return conditions


class _Parser:
    """Recursive descent. The empty token ends the text."""

    def __init__(self, text: str, names: Collection[str]) -> None:
        if len(text) > MAX_LENGTH:
            raise InputError(f"an expression has more than {MAX_LENGTH:,} characters")
        self._text, self._names = text, names
        tokens = [_SPELLINGS.get(token[0], token[0]) for token in _TOKEN.finditer(text)]
        self._ahead = ["", *reversed(tokens)]

    def take(self, *options: str) -> str | None:
        return self._ahead.pop() if self._ahead[-1] in options else None

    def expect(self, token: str, wanted: str) -> None:
        if self.take(token) is None:
            self.refuse(wanted)

    def refuse(self, wanted: str) -> NoReturn:
        found = self._ahead[-1]
        if found == "!=":
            raise InputError(NOT_CONVEX)
        if found in ("^", "**"):
            raise InputError(f"{brief(self._text)} has a power; {NOT_AFFINE}")
        place = f"before {brief(found)}" if found else "at the end"
        raise InputError(f"{brief(self._text)} needs {wanted} {place}")

    def sum(self, depth: int) -> Terms:
        if depth > MAX_NESTING:
            raise InputError(TOO_DEEP)
        terms = self._product(depth)
        while sign := self.take("+", "-"):
            terms = plus(terms, self._product(depth), 1 if sign == "+" else -1)
        return terms

    def _product(self, depth: int) -> Terms:
        terms = self._factor(depth)
        while operation := self.take("*", "/"):
            factor = self._factor(depth)
            terms = times(terms, factor if operation == "*" else self._inverse(factor))
        return terms

    def _inverse(self, terms: Terms) -> Terms:
        if any(terms):
            raise InputError(f"{brief(self._text)} divides by a parameter; {NOT_AFFINE}")
        if not terms:
            raise InputError(f"{brief(self._text)} divides by zero")
        return constant(1 / Fraction(terms[()]))

    def _factor(self, depth: int) -> Terms:
        factor = 1
        while sign := self.take("+", "-"):
            factor = factor if sign == "+" else -factor
        if self.take("("):
            terms = self.sum(depth + 1)
            self.expect(")", "an operator or ')'")
        else:
            terms = self._atom()
        return plus({}, terms, factor)

    def _atom(self) -> Terms:
        if NAME.fullmatch(self._ahead[-1]):
            return parameter(self._ahead.pop(), self._names)
        numeral = _NUMERAL.fullmatch(self._ahead[-1])
        if not numeral:
            self.refuse("a number or a parameter")
        if (letter := numeral[1] or numeral[2]) in self._names:
            raise InputError(
                f"{brief(numeral[0])} is ambiguous: {brief(letter)} may be an exponent or the "
                "parameter; write out the number, or put * before the parameter"
            )
        return constant(parse_number(self._ahead.pop()))
