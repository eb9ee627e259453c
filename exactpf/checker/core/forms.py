"""Numbers that depend on parameters.

A form adds and multiplies like a rational. A comparison is answered only if the hypotheses of the
case give it one answer for all their values. So rules that pass on forms pass for each of those
values. One thing differs: a form is always true, since a sparse vector must store it. A rule
that needs to know whether a number is zero compares it with 0.
"""

import re
from collections.abc import Collection, Mapping
from typing import Any, Protocol, cast

from .algebra import Number, primitive
from .syntax import Rejected, brief, rational

Monomial = tuple[str, ...]  # sorted parameters; the constant's is empty
Terms = dict[Monomial, Number]
Signs = frozenset[int]
Shape = tuple[tuple[Monomial, Number], ...]

NEGATIVE, ZERO, POSITIVE = frozenset({-1}), frozenset({0}), frozenset({1})
ANY_SIGN = NEGATIVE | ZERO | POSITIVE
_TERM = re.compile(r"(?:([0-9/]+)\*)?([^0-9].*)|([0-9/]+)")


class Judge(Protocol):
    """Whoever answers the comparisons."""

    def has_sign(self, form: "Form", signs: Signs) -> bool:
        """Whether the form's sign is one of these."""


def number_of(terms: Terms, judge: Judge) -> Number:
    """The sum of the terms, none of them zero: a rational if it has no parameter."""
    if len(terms) == int(() in terms):
        return terms.get((), 0)
    return cast(Number, Form(terms, judge))  # it stands in wherever a rational may


def terms_of(number: Any) -> Terms:
    """The nonzero terms of a form or a rational."""
    if isinstance(number, Form):
        return number.terms
    return {(): number} if number else {}


class Form:
    """A polynomial that is not constant. Only a total cost has a degree above 1."""

    __slots__ = ("_shape", "judge", "terms")
    __hash__ = None  # type: ignore[assignment]
    denominator = 1

    def __init__(self, terms: Terms, judge: Judge) -> None:
        self.terms, self.judge = terms, judge
        self._shape: tuple[Shape, int] | None = None

    @property
    def numerator(self) -> "Form":
        return self

    def _plus(self, factor: int, other: Any) -> Number:
        terms = dict(self.terms)
        for monomial, entry in terms_of(other).items():
            if total := terms.pop(monomial, 0) + factor * entry:
                terms[monomial] = total
        return number_of(terms, self.judge)

    def __add__(self, other: Any) -> Number:
        return self._plus(1, other)

    def __sub__(self, other: Any) -> Number:
        return self._plus(-1, other)

    def __rsub__(self, other: Any) -> Number:
        return -self._plus(-1, other)

    def __neg__(self) -> Number:
        return self * -1

    def __mul__(self, other: Any) -> Number:
        terms: Terms = {}
        for second, factor in terms_of(other).items():
            for first, entry in self.terms.items():
                monomial = tuple(sorted(first + second)) if second else first
                if total := terms.pop(monomial, 0) + factor * entry:
                    terms[monomial] = total
        return number_of(terms, self.judge)

    __radd__, __rmul__ = __add__, __mul__

    def _exceeds_by(self, other: Any, signs: Signs) -> bool:
        """Whether self - other has one of these signs."""
        difference: Any = self - other if other else self
        if isinstance(difference, Form):
            return self.judge.has_sign(difference, signs)
        return (difference > 0) - (difference < 0) in signs

    def __lt__(self, other: Any) -> bool:
        return self._exceeds_by(other, NEGATIVE)

    def __gt__(self, other: Any) -> bool:
        return self._exceeds_by(other, POSITIVE)

    def __le__(self, other: Any) -> bool:
        return not self > other

    def __ge__(self, other: Any) -> bool:
        return not self < other

    def __eq__(self, other: object) -> bool:
        return other is not None and self._exceeds_by(other, ZERO)

    def __abs__(self) -> Number:
        return self * (-1 if self < 0 else 1)

    def shape(self) -> tuple[Shape, int]:
        """What all its multiples share, and the sign of the factor from that to this form."""
        if self._shape is None:
            ordered = sorted(primitive(cast(Any, self.terms)).items())
            sign = 1 if ordered[-1][1] > 0 else -1
            self._shape = cast(Shape, tuple((key, sign * entry) for key, entry in ordered)), sign
        return self._shape

    def __repr__(self) -> str:
        """The one spelling, such as -u + 1/2*v - 3: higher degrees first, then by name."""
        text = ""
        for monomial in sorted(self.terms, key=lambda monomial: (-len(monomial), monomial)):
            entry = self.terms[monomial]
            size = [] if monomial and entry in (1, -1) else [str(max(entry, -entry))]
            text += (" - " if entry < 0 else " + ") + "*".join([*size, *monomial])
        return text[3:] if text.startswith(" + ") else f"-{text[3:]}"


def value_at(number: Any, values: Mapping[str, Number]) -> Number:
    """A form or a rational at these values of the parameters."""
    total: Number = 0
    for monomial, entry in terms_of(number).items():
        for name in monomial:
            entry *= values[name]
        total += entry
    return total


def affine(text: object, parameters: Collection[str], judge: Judge) -> Number:
    """A rational, or an affine form in its one spelling."""
    if not isinstance(text, str):
        return rational(text)
    terms: Terms = {}
    for word in text.replace(" - ", " + -").split(" + "):
        match = _TERM.fullmatch(word.removeprefix("-"))
        if not match or (match[2] and match[2] not in parameters):
            raise Rejected(f"{brief(text)} is not an affine form in the parameters")
        if size := rational(match[1] or match[3] or "1"):
            terms[(match[2],) if match[2] else ()] = -size if word.startswith("-") else size
    number = number_of(terms, judge)
    if str(number) != text:
        raise Rejected(f"{brief(text)} must be spelled {brief(str(number))}")
    return number
