"""What networks and general polyhedra have in common.

Both are {y : Ay = b, lower <= Ly <= upper}. An entry of Ly is a *level*. On a
network L is the identity, so the levels are the variables. On a general
polyhedron the row a.y <= d is the level -a.y with the lower bound -d. Bounds,
faces, step lengths and duality are stated once, in levels.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple, Protocol

from .algebra import Number, Vector, combine, dot
from .budget import Budget
from .syntax import Reader, Rejected, one_of, rational, sequence, vector

Face = dict[int, Number]  # level -> the bound at which the face holds it
Moves = list[tuple[int, int]]  # (level, +1 or -1): the ways in which levels can move


class Row(NamedTuple):
    """The constraint normal.y = limit, or normal.y <= limit."""

    normal: Vector
    limit: Number


class Problem(NamedTuple):
    """Minimise cost.y over the face. Users see the value sign * cost.y + constant."""

    cost: Vector
    face: Face
    sign: int = 1
    constant: Number = 0


class Dimension(Protocol):
    """The dimension of the smallest face that holds a point, kept as the point moves."""

    value: int

    def step(self, freed: list[int], blocked: list[int]) -> int:
        """Follow a step along a circuit; return the dimension at its midpoint."""


class Space(ABC):
    """A polyhedron, with its description and its optimisation problem."""

    problem: Problem
    dual_names: Sequence[str]  # what a dual witness gives numbers to: nodes, or rows
    rank_limit: int | None = None  # the budget for each rank of an explicit matrix

    def __init__(self, names: list[str], lower: list[Number], upper: list[Number | None]) -> None:
        self.names = names
        self.lower = lower
        self.upper = upper
        self.read: Reader = rational  # for the numbers that may be forms in a family

    @property
    @abstractmethod
    def equations(self) -> dict[str, Row]:
        """Ay = b, by name."""

    @abstractmethod
    def broken_equation(self, direction: Vector) -> str | None:
        """The first equation that a move in this direction would break, if there is one."""

    @abstractmethod
    def levels(self, vector: Vector) -> Vector:
        """L times the vector."""

    @abstractmethod
    def level_row(self, level: int) -> Vector:
        """One row of L."""

    @abstractmethod
    def bound_name(self, level: int, sign: Number) -> str:
        """The inequality that stops the level as it moves up (sign > 0) or down."""

    @abstractmethod
    def dimension(self, free: list[int]) -> Dimension:
        """The dimension where exactly these levels lie strictly between their bounds."""

    @abstractmethod
    def is_circuit(self, vector: Vector) -> bool:
        """Whether a nonzero integer vector is a circuit."""

    @abstractmethod
    def circuits(self, moves: Moves, budget: Budget) -> Iterator[Vector]:
        """Every circuit that moves levels in the given ways only."""

    @abstractmethod
    def circuit_count(self, face: Face, budget: Budget) -> int:
        """The number of pairs +g, -g of circuits that keep the face."""

    @abstractmethod
    def reduce(self, cost: Vector, dual: object) -> tuple[list[Number], Number]:
        """From a dual witness, (r, z) such that cost.y = z + r.Ly wherever Ay = b."""

    def read_vector(self, value: object, what: str) -> Vector:
        """A point or an objective from the log."""
        return vector(value, self.index, what, self.read)

    def kind(self, circuit: Vector) -> str | None:
        """The circuit's kind by Corollary 1, which speaks of networks only."""
        return None

    def named_face(self, name: str) -> Face:
        """A face that the paper defines."""
        raise Rejected("only networks have named faces")

    @cached_property
    def index(self) -> dict[str, int]:
        """Each variable's number, by its name."""
        return dict(zip(self.names, range(len(self.names)), strict=True))

    @cached_property
    def bounds(self) -> dict[str, tuple[int, int, Number]]:
        """Every inequality by name, as (level, the sign of the move it stops, its bound)."""
        return {
            self.bound_name(level, sign): (level, sign, bound)
            for level, pair in enumerate(zip(self.lower, self.upper, strict=True))
            for sign, bound in zip((-1, 1), pair, strict=True)
            if bound is not None
        }

    def row(self, name: object) -> Row:
        """The equation or inequality of that name."""
        if isinstance(name, str) and name in self.equations:
            return self.equations[name]
        level, sign, bound = self.bounds[one_of(name, "a constraint", self.bounds)]
        return Row(combine((sign, self.level_row(level))), sign * bound)

    def face(self, value: object) -> Face:
        """A face, by its name or as the inequalities that it holds with equality."""
        if isinstance(value, str):
            return self.named_face(value)
        face: Face = {}
        for name in sequence(value, "a face"):
            level, _, bound = self.bounds[one_of(name, "an inequality", self.bounds)]
            if level in face:
                raise Rejected(f"the face holds {name!r} and another bound of the same variable")
            face[level] = bound
        return face

    def violated_equation(self, point: Vector) -> str | None:
        """The first equation that the point violates, if there is one."""
        for name, row in self.equations.items():
            if dot(row.normal, point) != row.limit:
                return name
        return None

    def require_in_kernel(self, direction: Vector) -> None:
        """Reject a direction that is zero, or that breaks an equation."""
        if not direction or self.broken_equation(direction):
            raise Rejected("the direction must be a nonzero vector of the kernel")

    def width(self, level: int) -> int:
        """How many rows of B the level stands for."""
        return 1 if self.upper[level] is None else 2

    def norm(self, vector: Vector) -> Number:
        """The 1-norm of B times the vector."""
        rates = self.levels(vector).items()
        return sum(max(rate, -rate) * self.width(level) for level, rate in rates)

    def require_circuit(self, vector: Vector) -> None:
        """Reject a vector that is no circuit, and say why it is none."""
        if not self.is_circuit(vector):
            broken = self.broken_equation(vector)
            if broken:
                raise Rejected(f"the circuit is not in the kernel: it breaks {broken!r}")
            raise Rejected("the circuit lacks minimal support, or its entries are not coprime")
