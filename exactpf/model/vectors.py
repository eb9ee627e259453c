"""Points and circuits under the user's names."""

from collections.abc import Iterator, Mapping
from html import escape
from typing import Any, cast

from ..checker.core.algebra import Number, Vector
from ..checker.core.forms import Form
from ..checker.core.network import NetworkSpace
from ..checker.core.polyhedron import coordinate_names
from ..checker.core.space import Space
from .numbers import tidy
from .symbols import for_user
from .text import as_symbol, printable, signed_sum


def has_coordinates(space: Space) -> bool:
    """Whether the variables are just x1, x2, ... in order, so that a vector reads as a tuple."""
    return space.names[0] == "x1" and space.names == coordinate_names(len(space.names))


def has_own_names(space: Space) -> bool:
    """Whether the user has named the variables, as only a general polyhedron allows."""
    return not isinstance(space, NetworkSpace) and not has_coordinates(space)


class NamedVector(Mapping[str, Number]):
    """A mapping from the names of the nonzero variables to an int or a Fraction.

    Looking up any other variable of the instance gives 0.
    """

    def __init__(self, space: Space, entries: Vector) -> None:
        self._space, self._entries = space, entries

    def _entry(self, j: int) -> Number:
        return tidy(self._entries.get(j, 0))

    def _symbol(self, name: str) -> str:
        return printable(name) if isinstance(self._space, NetworkSpace) else as_symbol(name)

    def __getitem__(self, name: str) -> Number:
        return self._entry(self._space.index[name])

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self._space.index.get(name) in self._entries

    def __iter__(self) -> Iterator[str]:
        return (self._space.names[j] for j in sorted(self._entries))

    def __len__(self) -> int:
        return len(self._entries)

    def __hash__(self) -> int:
        return hash(frozenset(self.items()))

    def to_list(self) -> list[Number]:
        """All entries, in the order of the instance's variables."""
        return [self._entry(j) for j in range(len(self._space.names))]

    def to_sympy(self) -> Any:
        """A SymPy column matrix."""
        import sympy

        return sympy.Matrix(self.to_list())

    def _as_tuple(self) -> str:
        return f"({', '.join(map(str, self.to_list()))})"

    def as_sum(self) -> str:
        """Text such as 'x1 - 2 x3'."""
        terms: list[tuple[str, Number]] = []
        for j, entry in sorted(self._entries.items()):
            name = self._symbol(self._space.names[j])
            terms.append((f"({entry}) {name}", 1) if isinstance(entry, Form) else (name, entry))
        return printable(signed_sum(terms))

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"

    def _repr_html_(self) -> str:
        names = "".join(f"<th>{escape(printable(name))}</th>" for name in self)
        values = "".join(f"<td>{escape(str(value))}</td>" for value in self.values())
        return f"<table><tr>{names}</tr><tr>{values}</tr></table>" if self else "0"


class Point(NamedVector):
    """A point, or any other rational vector."""

    def __str__(self) -> str:
        if has_coordinates(self._space):
            return self._as_tuple()
        pairs = (f"{self._symbol(name)} = {value}" for name, value in self.items())
        return printable(", ".join(pairs)) or "0"


class FamilyPoint(Point):
    """A point for a user, in which an entry with a parameter is a SymPy expression."""

    def _entry(self, j: int) -> Number:
        return cast(Number, for_user(self._entries.get(j, 0)))


class Circuit(NamedVector):
    """A circuit, with coprime integer entries."""

    @property
    def kind(self) -> str | None:
        """'path', 'cycle' or 'trivial' on a network."""
        return self._space.kind(self._entries)

    @property
    def nodes(self) -> list[str]:
        """The nodes that the flow passes, without the dummy; a cycle repeats its first."""
        space = self._space
        if not isinstance(space, NetworkSpace):
            return []
        return [space.nodes[node] for node in space.tour(self._entries)]

    @property
    def form(self) -> str | None:
        """The form in Corollary 1, for a path H from i to j or a cycle C."""
        space = self._space
        if not isinstance(space, NetworkSpace):
            return None
        slacks = sorted((j, entry) for j, entry in self._entries.items() if j >= space.arc_count)
        if not slacks:
            return "(C, 0, 0)"
        if self.kind == "trivial":
            return "(0, e_i, e_i)" if slacks[0][1] > 0 else "(0, -e_i, -e_i)"
        plus = [entry for j, entry in slacks if j < space.minus(0)]
        if len(plus) == 1:
            return "(H, e_i, e_j)" if plus[0] > 0 else "(H, -e_j, -e_i)"
        return "(H, e_i - e_j, 0)" if plus else "(H, 0, e_j - e_i)"

    def __neg__(self) -> "Circuit":
        return Circuit(self._space, {j: -entry for j, entry in self._entries.items()})

    def __str__(self) -> str:
        if has_coordinates(self._space):
            return self._as_tuple()
        return self.as_sum()
