"""What linear inequalities imply, by exact linear programs."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ...checker.core.algebra import Number, Vector
from ...checker.core.forms import Monomial, value_at
from ...checker.core.hypotheses import Inequality
from ...checker.core.space import Row
from ...geometry.linear_program import LinearProgram
from ...model.family import Values
from ...model.numbers import divide, tidy


class Answer(NamedTuple):
    """Values that satisfy a system; or else positive weights under which it is absurd."""

    values: Values | None
    weights: Vector


def solve(system: Sequence[Inequality], names: Sequence[str], inside: bool = False) -> Answer:
    """It widens the margin of the strict inequalities, or with ``inside`` of all of them."""
    column: dict[Monomial, int] = {(name,): j for j, name in enumerate(names)}
    margin = len(names)
    rows = []
    for form, strict in system:
        normal = {column[key]: -entry for key, entry in form.terms.items() if key}
        if strict or inside:
            normal[margin] = 1
        rows.append((Row(normal, form.terms.get((), 0)), False))
    program = LinearProgram(margin + 1, [(Row({margin: 1}, 1), False), *rows])
    program.set_cost({margin: -1})
    weights = program.make_feasible()
    if weights is None:
        program.optimise()
        point = program.point()
        if point.get(margin, 0) > 0:
            return Answer({name: point.get(j, 0) for j, name in enumerate(names)}, {})
        weights = program.dual()
    return Answer(None, {k: weight for k, weight in enumerate(weights[1:]) if weight})


def decide(hypotheses: Sequence[Inequality], claim: Inequality, names: Sequence[str]) -> Answer:
    """Values at which the claim fails, or its multipliers. The hypotheses must have a solution."""
    values, weights = solve([*hypotheses, claim.negated()], names)
    if values is not None:
        return Answer(values, {})
    own = weights.pop(len(hypotheses))
    return Answer(None, {k: divide(weight, own) for k, weight in weights.items()})


def across(inside: Values, outside: Values, boundary: Inequality) -> Values:
    """Values beyond a boundary that are as free of chance ties as those on this side of it."""
    here, there = value_at(boundary.form, inside), value_at(boundary.form, outside)
    if there == 0:
        return outside
    crossing = Fraction(here, here - there)
    share = Fraction(1, 2)
    while share <= crossing:
        share = (1 + share) / 2
    return {name: tidy(v + share * (outside[name] - v)) for name, v in inside.items()}


def irredundant(system: Sequence[Inequality], names: Sequence[str]) -> list[int]:
    """The places of some inequalities that imply the others. Early ones are preferred."""
    kept = list(range(len(system)))
    for k in reversed(range(len(system))):
        others = [other for other in kept if other != k]
        if decide([system[other] for other in others], system[k], names).values is None:
            kept = others
    return kept


def simple_values(values: Values) -> list[dict[str, Number]]:
    """Values near these or near a multiple of them, the simplest first."""
    largest = max(1, *(max(value, -value) for value in values.values()))
    tries = [
        {name: tidy(Fraction(value).limit_denominator(limit)) for name, value in values.items()}
        for limit in (1, 2, 3, 4, 6, 10, 100)
    ]
    tries += [
        {name: round(Fraction(value * size, largest)) for name, value in values.items()}
        for size in range(1, 25)
    ]
    tries.append(dict(values))
    return sorted(tries, key=lambda t: max(abs(v.numerator) + v.denominator for v in t.values()))
