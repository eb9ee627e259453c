"""Weak duality: the three things that a dual witness can prove."""

from .algebra import Number, Vector
from .network import as_network
from .position import Position
from .space import Face, Space
from .syntax import Rejected


def _move_name(space: Space, level: int, sign: int) -> str:
    return f"the move away from {space.bound_name(level, -sign)!r}"


def require_no_steeper(
    position: Position, face: Face, cost: Vector, dual: object, slope: Number
) -> None:
    """No feasible direction h on the face has -cost.h > slope * |Bh|.

    cost.h is the sum of reduced * (Lh) over the levels, so it is enough that each
    single move gains at most its share. With slope 0 the point is optimal.
    """
    space = position.space
    reduced, _ = space.reduce(cost, dual)
    for level, sign in position.moves(face):
        gain = -sign * reduced[level]
        if gain * slope.denominator > slope.numerator * space.width(level):
            raise Rejected(
                f"the dual witness fails at {_move_name(space, level, sign)}: "
                f"it gains {gain}, and at most {slope * space.width(level)} is allowed"
            )


def require_no_greater_gain(
    position: Position, face: Face, cost: Vector, dual: object, gain: Number
) -> None:
    """No feasible circuit g on the face has -cost.g > gain.

    Only slack arcs may have a negative reduced cost, and a circuit has at most one
    arc out of the dummy and one into it.
    """
    space = as_network(position.space, "a proof of Dantzig's rule without enumeration")
    reduced, _ = space.reduce(cost, dual)
    outward: list[Number] = []
    inward: list[Number] = []
    for arc, sign in position.moves(face):
        if arc >= space.arc_count:
            leaves = space.ends(arc, sign)[0] == space.dummy
            (outward if leaves else inward).append(sign * reduced[arc])
        elif sign * reduced[arc] < 0:
            raise Rejected(f"the potentials let {_move_name(space, arc, sign)} gain")
    if outward and inward and (most := -min(outward) - min(inward)) > gain:
        raise Rejected(f"the potentials allow a gain of {most}, and the step gains {gain}")


def require_empty(space: Space, face: Face, dual: object) -> Number:
    """No point lies on the face: 0 = z + r.Ly there, yet that is at least the positive result."""
    reduced, least = space.reduce({}, dual)
    for level, rate in enumerate(reduced):
        bound = face.get(level, space.lower[level] if rate >= 0 else space.upper[level])
        if bound is None:
            raise Rejected(f"the witness needs a bound on {_move_name(space, level, 1)}")
        least += rate * bound
    if least <= 0:
        raise Rejected(f"the witness shows only 0 >= {least}, which is no contradiction")
    return least
