"""The exact bound on M above which a run follows a rule, with M as a SymPy symbol."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..checker.core.algebra import Number, Vector, combine, dot
from ..checker.core.instance import SIGNS
from ..checker.core.network import NetworkSpace
from ..checker.core.position import Position
from ..checker.side_claims.theorems import Objective
from ..model.numbers import exact
from ..model.steps import Step, first_vertex
from .oracle import Oracle


class Bound(NamedTuple):
    """The run follows the rule just when M > value, or M >= value if not strict."""

    value: Number
    strict: bool
    rival: tuple[int, Vector] | None  # after so many steps, this circuit wins below the bound


class NoBound(Exception):
    """The run fails for all large M; the argument is one of those."""


def least_big_m(
    oracle: Oracle, space: NetworkSpace, rule: str, objective: Objective, run: Sequence[Step]
) -> Bound:
    """Raise M from below, each time to where the step catches up with a better circuit.

    A step is best for a convex set of M. So if it is best for all large M, one pass will do.
    """
    import sympy

    big_m, sign = sympy.Symbol("M", real=True), SIGNS[objective.sense]
    base, slope = combine((sign, objective.base)), combine((sign, objective.slope))

    def merit(circuit: Vector | None) -> Any:
        """The rule's score as a polynomial in M. To stop scores zero."""
        if circuit is None:
            return sympy.Integer(0)
        gain = -sympy.Rational(dot(circuit, base)) - sympy.Rational(dot(circuit, slope)) * big_m
        return sympy.expand(gain / (space.norm(circuit) if rule == "steepest" else 1))

    def root(lead: Any) -> Number:
        """Where a lead that must end up positive is zero."""
        solutions = [exact(value) for value in sympy.solve(lead, big_m)]
        if lead.coeff(big_m) <= 0:
            raise NoBound(max(objective.big_m, bound.value, *(value + 1 for value in solutions)))
        return solutions[0]

    def rival(own: Vector | None, cost: Vector) -> Vector | None:
        found = oracle.best(rule, position, cost, own) if own else oracle.first(position, cost)
        return found.circuit

    # So far down a trivial circuit beats every step, so the bound lies above this start.
    bound = Bound(-4 * (1 + sum(max(c, -c) for c in base.values())), False, None)
    for gain in (merit(step.circuit) for step in run):
        if gain.coeff(big_m) < 0 or gain.subs(big_m, bound.value) <= 0:
            bound = Bound(root(gain), True, None)
    position = Position(space, first_vertex(space))
    moves: list[tuple[Vector | None, Number | None]] = [step[:2] for step in run]
    if not run or run[-1].length is not None:
        moves.append((None, None))  # the rule must stop
    for count, (own, length) in enumerate(moves):
        while True:
            other = rival(own, combine((1, base), (bound.value, slope)))
            lead = merit(own) - merit(other)
            if other is None or lead.subs(big_m, bound.value) >= 0:
                break
            bound = Bound(root(lead), False, (count, other))
        if (lead := merit(own) - merit(rival(own, slope))).coeff(big_m) < 0:
            root(lead)
        if own and length is not None:
            position.advance(own, length)
    return bound
