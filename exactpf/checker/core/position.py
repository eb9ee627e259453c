"""A point of the polyhedron, and how it moves along a circuit."""

from .algebra import Number, Vector, add_to, quotient
from .space import Face, Moves, Space
from .syntax import Rejected


def _level_list(space: Space, point: Vector) -> list[Number]:
    values: list[Number] = [0] * len(space.lower)
    for level, value in space.levels(point).items():
        values[level] = value
    return values


def violated(space: Space, point: Vector) -> str | None:
    """A constraint that the point violates, if there is one."""
    if name := space.violated_equation(point):
        return name
    triples = zip(space.lower, _level_list(space, point), space.upper, strict=True)
    for level, (lower, value, upper) in enumerate(triples):
        if value < lower:
            return space.bound_name(level, -1)
        if upper is not None and value > upper:
            return space.bound_name(level, 1)
    return None


class Position:
    """A feasible point with its levels and the dimension of its smallest face."""

    def __init__(self, space: Space, point: Vector) -> None:
        name = violated(space, point)
        if name:
            raise Rejected(f"the point violates {name!r}")
        self.space = space
        self.point = dict(point)
        self.level = _level_list(space, point)
        self.dimension = space.dimension(self.free())

    def free(self) -> list[int]:
        """The levels that lie strictly between their bounds."""
        triples = enumerate(zip(self.space.lower, self.level, self.space.upper, strict=True))
        return [level for level, (lower, value, upper) in triples if lower != value != upper]

    def active(self) -> list[str]:
        """The inequalities that hold with equality."""
        bounds = self.space.bounds.items()
        return [name for name, (level, _, bound) in bounds if self.level[level] == bound]

    def on(self, face: Face) -> bool:
        """Whether the point lies on the face."""
        return all(self.level[level] == bound for level, bound in face.items())

    def moves(self, face: Face) -> Moves:
        """The ways in which single levels can move without leaving the face."""
        return [
            (level, sign)
            for sign, bounds in ((1, self.space.upper), (-1, self.space.lower))
            for level, (value, bound) in enumerate(zip(self.level, bounds, strict=True))
            if value != bound and level not in face
        ]

    def room(self, direction: Vector) -> Number | None:
        """The longest step in a direction of the kernel, or None if nothing blocks it."""
        lengths = []
        for level, rate in self.space.levels(direction).items():
            bound = self.space.upper[level] if rate > 0 else self.space.lower[level]
            if bound is not None:
                gap = bound - self.level[level]
                lengths.append(gap * rate if abs(rate) == 1 else quotient(gap, rate))
        return min(lengths, default=None)

    def allows(self, direction: Vector, face: Face) -> bool:
        """Whether a short step in a direction of the kernel stays on the face."""
        return face.keys().isdisjoint(self.space.levels(direction)) and self.room(direction) != 0

    def advance(self, circuit: Vector, length: Number) -> tuple[int, list[str]]:
        """Take a step; return its face's dimension and the inequalities that block it."""
        space, values, lower, upper = self.space, self.level, self.space.lower, self.space.upper
        rates = space.levels(circuit)
        freed, blocked = [], []
        for level, rate in rates.items():
            before = values[level]
            after = values[level] = before + length * rate
            low, high = lower[level], upper[level]
            if before == low or before == high:  # noqa: SIM109 (a tuple takes longer)
                freed.append(level)
            if after <= low or (high is not None and after >= high):
                if after not in (low, high):
                    raise Rejected(f"the step violates {space.bound_name(level, rate)!r}")
                blocked.append(level)
        add_to(self.point, length, circuit)
        names = [space.bound_name(level, rates[level]) for level in blocked]
        return self.dimension.step(freed, blocked), names
