"""The linear inequalities that hold in a case, and the signs that are proved to follow."""

from collections.abc import Mapping
from typing import NamedTuple

from .algebra import Number
from .forms import ANY_SIGN, POSITIVE, ZERO, Form, Shape, Signs, value_at
from .syntax import Rejected


class Inequality(NamedTuple):
    """form > 0 if it is strict, and else form >= 0."""

    form: Form
    strict: bool

    def negated(self) -> "Inequality":
        """What holds wherever this does not."""
        return Inequality(
            Form({key: -v for key, v in self.form.terms.items()}, self.form.judge), not self.strict
        )

    def holds_at(self, values: Mapping[str, Number]) -> bool:
        """Whether these values satisfy it."""
        value = value_at(self.form, values)
        return value > 0 if self.strict else value >= 0

    @property
    def signs(self) -> Signs:
        """Those that it allows its form."""
        return POSITIVE if self.strict else POSITIVE | ZERO


class Hypotheses:
    """A stack. A fact lasts as long as the hypotheses from which it was derived."""

    def __init__(self) -> None:
        self.stack: list[Inequality] = []
        self._known: dict[Shape, list[Signs]] = {}
        self._learned: list[set[tuple[Shape, Signs]]] = []  # by the last hypothesis used

    def push(self, hypothesis: Inequality) -> None:
        """Assume one more inequality."""
        self.stack.append(hypothesis)
        self._learned.append(set())
        self._learn(hypothesis, len(self.stack) - 1)

    def pop(self) -> Inequality:
        """Drop the last hypothesis, and all that rests on it."""
        for shape, signs in self._learned.pop():
            self._known[shape].remove(signs)
        return self.stack.pop()

    def _learn(self, fact: Inequality, last: int) -> None:
        shape, factor = fact.form.shape()
        signs = frozenset(factor * sign for sign in fact.signs)
        if (shape, signs) not in self._learned[last]:
            self._known.setdefault(shape, []).append(signs)
            self._learned[last].add((shape, signs))

    def derive(self, fact: Inequality, multipliers: Mapping[int, Number]) -> None:
        """Its form is a positive combination of hypotheses, plus a constant of at least 0."""
        if not multipliers or any(weight <= 0 for weight in multipliers.values()):
            raise Rejected("a fact needs one or more multipliers, all positive")
        rest = fact.form - sum(self.stack[k].form * weight for k, weight in multipliers.items())
        if isinstance(rest, Form) or rest < 0:
            raise Rejected(f"the multipliers leave {rest} of the fact about {fact.form}")
        if fact.strict and rest == 0 and not any(self.stack[k].strict for k in multipliers):
            raise Rejected(f"the multipliers do not show that {fact.form} is not 0")
        self._learn(fact, max(multipliers))

    def possible_signs(self, form: Form) -> Signs:
        """Those that no hypothesis or fact rules out."""
        shape, factor = form.shape()
        return frozenset(
            factor * sign for sign in ANY_SIGN.intersection(*self._known.get(shape, ()))
        )

    def has_sign(self, form: Form, signs: Signs) -> bool:
        """The answer for all values of the case. It rejects a question that is not settled."""
        possible = self.possible_signs(form)
        if not possible:
            raise Rejected(f"the case has no values: its hypotheses leave {form} no sign")
        if possible <= signs:
            return True
        if possible.isdisjoint(signs):
            return False
        raise Rejected(f"no hypothesis or fact of the case settles the sign of {form}")
