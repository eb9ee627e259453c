"""Networks and general polyhedra, as users give them.

Each has a ``space``: the checker's view of the same data, which numbers the variables
and bounds. Finders and checker share that numbering, so there is one definition of it.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import repeat
from operator import itemgetter
from typing import TYPE_CHECKING, Any, NamedTuple

from ..checker.core.algebra import Number, Vector, combine
from ..checker.core.instance import SIGNS
from ..checker.core.network import Arcs, NetworkSpace
from ..checker.core.polyhedron import PolyhedronSpace
from ..checker.core.space import Problem, Row
from ..checker.core.syntax import MAX_ARCS, MAX_ENTRIES, MAX_NODES, MAX_VARIABLES, brief
from .errors import InputError
from .script import Script
from .text import counted

if TYPE_CHECKING:
    from .family import Family


class Arc(NamedTuple):
    """An arc between two positions in ``Network.nodes``. No capacity is None."""

    tail: int
    head: int
    lower: Number = 0
    capacity: Number | None = None
    cost: Number = 0


def checked_arc(tail: int, head: int, lower: Number, capacity: Number | None, cost: Number) -> Arc:
    """An arc whose bounds leave it some flow."""
    if capacity is not None and capacity < lower:
        raise InputError(f"the capacity {capacity} is below the lower bound {lower}")
    return Arc(tail, head, lower, capacity, cost)


def as_arcs(rows: Iterable[tuple[int, int, Number, Number | None, Number]]) -> tuple[Arc, ...]:
    """Many arcs at once, in a third of the time that a call of ``Arc`` for each would take."""
    return tuple(map(tuple.__new__, repeat(Arc), rows))


def limit_size(nodes: int, arcs: int) -> None:
    """Refuse a network past the limits, before memory is set aside for it."""
    if nodes > MAX_NODES or arcs > MAX_ARCS:
        raise InputError(f"a network may have at most {MAX_NODES:,} nodes and {MAX_ARCS:,} arcs")


def limit_variables(count: int, rows: int = 0) -> None:
    """Refuse a polyhedron past the limits."""
    if not 1 <= count <= MAX_VARIABLES:
        raise InputError(f"a polyhedron has 1 to {MAX_VARIABLES:,} variables, not {brief(count)}")
    if count * rows > MAX_ENTRIES:
        raise InputError(f"a polyhedron's matrix may have at most {MAX_ENTRIES:,} entries")


def check_names(names: Sequence[str], count: int, what: str) -> None:
    """Refuse names unless each of the variables or rows has one of its own."""
    if len(names) != count:
        raise InputError(f"there are {counted(len(names), 'name')} for {counted(count, what)}")
    seen = set()
    for name in names:
        if not isinstance(name, str) or not name:
            raise InputError(f"the name of a {what} must be text and not empty, not {brief(name)}")
        if name in seen:
            raise InputError(f"two {what}s are named {brief(name)}; give each its own name")
        seen.add(name)


def number_nodes(names: Iterable[str]) -> dict[str, int]:
    """Each node's position, by its name. No name may come twice."""
    index: dict[str, int] = {}
    for name in names:
        if name in index:
            raise InputError(f"two nodes are named {brief(name)}; give each its own name")
        index[name] = len(index)
    return index


@dataclass(frozen=True, repr=False)
class Network:
    """A min-cost flow, max-flow or assignment instance. Make one with ``load``."""

    type: str
    nodes: tuple[str, ...]
    supply: tuple[Number, ...]
    arcs: tuple[Arc, ...]
    terminals: tuple[int, ...] = ()  # source and sink of a max-flow instance
    script: Script = field(default=Script(), compare=False)
    note: Mapping[str, Any] = field(default_factory=dict, compare=False)
    sense: str = "minimize"  # only an assignment may be maximised
    warnings: tuple[str, ...] = field(default=(), compare=False)  # how doubtful input was read
    family: "Family | None" = field(default=None, compare=False)  # if these are its sample values

    def __post_init__(self) -> None:
        limit_size(len(self.nodes), len(self.arcs))
        if not self.nodes:
            raise InputError("the network has no node")
        number_nodes(self.nodes)
        if len(set(self.terminals)) != len(self.terminals):
            raise InputError("the source and the sink are the same node")

    @cached_property
    def space(self) -> NetworkSpace:
        """The pseudoflow polyhedron."""
        arcs = Arcs(*(list(map(itemgetter(k), self.arcs)) for k in range(len(Arc._fields))))
        sign = SIGNS[self.sense]
        return NetworkSpace(self.type, self.nodes, self.supply, arcs, self.terminals, sign)

    @property
    def variables(self) -> list[str]:
        """The names of x, s+ and s-, in order."""
        return list(self.space.names)

    def __repr__(self) -> str:
        if self.type == "assignment":
            people = self.supply.count(1)
            size = f"{people} x {len(self.nodes) - people}"
            return f"{size} assignment with {counted(len(self.arcs), 'allowed pair')}"
        size = f"{counted(len(self.nodes), 'node')} and {counted(len(self.arcs), 'arc')}"
        return f"{self.type} network with {size}"


class Constraint(NamedTuple):
    """normal.x = limit, or normal.x <= limit."""

    normal: tuple[Number, ...]
    relation: str
    limit: Number


def sparse(entries: "tuple[Number, ...] | list[Number]") -> Vector:
    """The nonzero entries by position."""
    return {j: entry for j, entry in enumerate(entries) if entry}


@dataclass(frozen=True, repr=False)
class Polyhedron:
    """{Ax = b, Bx <= d} with its rows as given. Make one with ``load`` or ``polyhedron``."""

    dimension: int  # the number of variables
    rows: tuple[Constraint, ...]
    sense: str = "minimize"
    objective: tuple[Number, ...] = ()  # empty if there is none
    constant: Number = 0
    note: Mapping[str, Any] = field(default_factory=dict, compare=False)
    warnings: tuple[str, ...] = field(default=(), compare=False)
    family: "Family | None" = field(default=None, compare=False)
    names: tuple[str, ...] = ()  # of the variables; empty for x1, x2, ...
    row_names: tuple[str, ...] = ()  # empty for row 1, row 2, ...

    def __post_init__(self) -> None:
        limit_variables(self.dimension, len(self.rows))
        if self.names:
            check_names(self.names, self.dimension, "variable")
        if self.row_names:
            check_names(self.row_names, len(self.rows), "row")

    @cached_property
    def space(self) -> PolyhedronSpace:
        """The polyhedron with its problem."""
        rows = [(Row(sparse(row.normal), row.limit), row.relation == "=") for row in self.rows]
        sign = SIGNS[self.sense]
        cost = combine((sign, sparse(self.objective)))
        problem = Problem(cost, {}, sign, self.constant)
        return PolyhedronSpace(self.dimension, rows, problem, self.names, self.row_names)

    @property
    def variables(self) -> list[str]:
        """The variables' names, which are x1, x2 and so on unless they were given."""
        return list(self.space.names)

    def __repr__(self) -> str:
        equations = sum(row.relation == "=" for row in self.rows)
        inequalities = counted(len(self.rows) - equations, "inequality", "inequalities")
        rows = f"{counted(equations, 'equation')} and {inequalities}"
        return f"polyhedron in {counted(self.dimension, 'variable')} with {rows}"


Instance = Network | Polyhedron


def release_space(instance: Instance) -> None:
    """Free the memory of a large instance's space. It is built again if it is asked for."""
    if len(instance.space.names) > 50_000:
        del vars(instance)["space"]
