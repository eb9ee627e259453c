"""Instances whose numbers are affine in parameters."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

from ..checker.core.algebra import Number
from ..checker.core.forms import (
    ANY_SIGN,
    Form,
    Judge,
    Monomial,
    Signs,
    number_of,
    terms_of,
    value_at,
)
from ..checker.core.hypotheses import Inequality
from .errors import InputError
from .instance import Arc, Instance, Polyhedron
from .numbers import integral, tidy

Values = Mapping[str, Number]


class Sample:
    """It answers comparisons of forms by their values at one point, and may keep the questions."""

    def __init__(self, values: Values) -> None:
        self.hear: Callable[[Inequality], None] | None = None  # told what each answer rests on
        self.move_to(values)

    def move_to(self, values: Values) -> None:
        """Answer at these values from now on."""
        self.values = values
        whole, scale = integral(values.values())
        self._scaled: dict[Monomial, int] = {(): scale}
        self._scaled.update(((name,), entry) for name, entry in zip(values, whole, strict=True))

    def has_sign(self, form: Form, signs: Signs) -> bool:
        try:
            value = sum(entry * self._scaled[key] for key, entry in form.terms.items())
        except KeyError:
            raise InputError(f"the sign of {form} is needed, and it is not linear") from None
        sign = (value > 0) - (value < 0)
        answer = sign in signs
        if self.hear is not None:
            allowed = signs if answer else ANY_SIGN - signs
            for reason in _reasons(form, {sign} if allowed == {-1, 1} else allowed):
                self.hear(reason)
        return answer


def _reasons(form: Form, allowed: Iterable[int]) -> list[Inequality]:
    """The inequalities which say that the form has one of these adjacent signs."""
    signs, reasons = set(allowed), []
    if -1 not in signs:
        reasons.append(Inequality(form, 0 not in signs))
    if 1 not in signs:
        reasons.append(Inequality(form, 0 in signs).negated())
    return reasons


def with_numbers(instance: Instance, change: Callable[[Number], Number]) -> Instance:
    """The instance with each supply, bound, cost, right-hand side and objective entry changed."""
    if isinstance(instance, Polyhedron):
        return replace(
            instance,
            rows=tuple(row._replace(limit=change(row.limit)) for row in instance.rows),
            objective=tuple(map(change, instance.objective)),
            constant=change(instance.constant),
        )
    arcs = tuple(
        Arc(tail, head, change(lower), None if upper is None else change(upper), change(cost))
        for tail, head, lower, upper, cost in instance.arcs
    )
    return replace(instance, supply=tuple(map(change, instance.supply)), arcs=arcs)


def judged_by(number: Number, judge: Judge) -> Number:
    """The same number, with another judge of its comparisons."""
    return number_of(terms_of(number), judge)


@dataclass(frozen=True, eq=False)
class Family:
    """An instance on forms, with sample values at which its assumptions hold."""

    template: Instance
    sample: Values
    assumptions: tuple[Inequality, ...]  # an equation stands as two

    def at(self, values: Values) -> Instance:
        """The plain instance at these values."""
        return with_numbers(self.template, lambda number: tidy(value_at(number, values)))

    def judged_by(self, judge: Judge) -> Instance:
        """The instance on forms, whose comparisons this judge answers."""
        return with_numbers(self.template, lambda number: judged_by(number, judge))

    def member(self) -> Instance:
        """The instance at the sample values, which knows that it belongs to this family."""
        return replace(self.at(self.sample), family=self)


def spelled(values: Values) -> str:
    """'u = 2, c = 1/2'."""
    return ", ".join(f"{name} = {value}" for name, value in values.items())
