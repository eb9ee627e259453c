"""Weak duality: what a dual witness proves about all of a face."""

from .algebra import Number, Vector
from .position import Position
from .space import Face, Space
from .syntax import Rejected


def move_name(space: Space, level: int, sign: int) -> str:
    """A move, for a message."""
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
    top, bottom = slope.numerator, slope.denominator
    for sign, bounds in ((1, space.upper), (-1, space.lower)):
        for level, (value, bound) in enumerate(zip(position.level, bounds, strict=True)):
            if value == bound or level in face:
                continue  # the move is not open
            gain = -sign * reduced[level]
            if gain * bottom > (top * space.width(level) if top else 0):
                raise Rejected(
                    f"the dual witness fails at {move_name(space, level, sign)}: "
                    f"it gains {gain}, and at most {slope * space.width(level)} is allowed"
                )


def require_empty(space: Space, face: Face, dual: object) -> Number:
    """No point lies on the face: 0 = z + r.Ly there, yet that is at least the positive result."""
    reduced, least = space.reduce({}, dual)
    for level, rate in enumerate(reduced):
        bound = face.get(level, space.lower[level] if rate >= 0 else space.upper[level])
        if bound is None:
            raise Rejected(f"the witness needs a bound on {move_name(space, level, 1)}")
        least += rate * bound
    if least <= 0:
        raise Rejected(f"the witness shows only 0 >= {least}, which is no contradiction")
    return least
