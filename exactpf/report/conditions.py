"""Inequalities in parameters, as a person writes them."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple, cast

from ..checker.core.algebra import Number, primitive
from ..checker.core.forms import Terms, number_of
from ..checker.core.hypotheses import Hypotheses, Inequality
from ..model.family import Values
from ..model.numbers import tidy
from ..model.symbols import expression

Normal = tuple[tuple[str, int], ...]
_MIRRORED = {"<": ">", "<=": ">=", "=": "="}


class Condition(NamedTuple):
    """Coprime multiples of parameters add up to less than the limit, to at most it, or to it."""

    normal: Normal
    relation: str  # <, <= or =
    limit: Number
    places: tuple[int, ...]  # of the inequalities that it stands for

    def slack(self, values: Values) -> Number:
        """The limit, less the sum at these values."""
        return self.limit - sum(entry * values[name] for name, entry in self.normal)

    def holds_at(self, values: Values) -> bool:
        """Whether these values satisfy it."""
        slack = self.slack(values)
        return {"<": slack > 0, "<=": slack >= 0, "=": slack == 0}[self.relation]

    def sides(self) -> tuple[Number, str, Number]:
        """Left side, relation and right side, with no minus before a parameter."""
        left: Terms = {(name,): entry for name, entry in self.normal if entry > 0}
        right: Terms = {(name,): -entry for name, entry in self.normal if entry < 0}
        relation, limit = self.relation, self.limit
        if not left:
            left, right, relation, limit = right, left, _MIRRORED[relation], -limit
        if limit:
            right[()] = limit
        judge = Hypotheses()
        return number_of(left, judge), relation, number_of(right, judge)

    def to_json(self) -> list[object]:
        """As the report spells it."""
        return [{name: str(entry) for name, entry in self.normal}, self.relation, str(self.limit)]

    def to_sympy(self) -> Any:
        """A SymPy relation."""
        import sympy

        left, relation, right = self.sides()
        sign = "==" if relation == "=" else relation
        return sympy.Rel(expression(left), expression(right), sign)


def _condition(inequality: Inequality, place: int) -> Condition:
    terms = inequality.form.terms
    linear = {names[0]: -entry for names, entry in terms.items() if names}
    normal = cast(Normal, tuple(sorted(primitive(cast(Any, linear)).items())))
    name, entry = normal[0]
    limit = tidy(Fraction(entry) / linear[name] * terms.get((), 0))
    return Condition(normal, "<" if inequality.strict else "<=", limit, (place,))


def conditions_of(inequalities: Sequence[Inequality]) -> list[Condition]:
    """The same set. Of parallel bounds the tightest stays, and two that meet are an equation."""
    tightest: dict[Normal, Condition] = {}
    for place, inequality in enumerate(inequalities):
        new = _condition(inequality, place)
        old = tightest.get(new.normal)
        if old is None or (new.limit, new.relation) < (old.limit, old.relation):
            tightest[new.normal] = new
    conditions = []
    for normal, own in tightest.items():
        other = tightest.get(tuple((name, -entry) for name, entry in normal))
        if other is None or (own.relation, other.relation, own.limit) != ("<=", "<=", -other.limit):
            conditions.append(own)
        elif normal[0][1] > 0:
            conditions.append(own._replace(relation="=", places=own.places + other.places))
    return conditions
