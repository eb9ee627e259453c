"""The Simplex method as it is taught, on the rows as given."""

from collections.abc import Iterator
from typing import NamedTuple

from ..checker.core.algebra import Number, Vector
from ..checker.core.space import Space
from ..geometry.basic_solution import BasicSolution
from ..geometry.linear_program import least_ratios


class Pivot(NamedTuple):
    """Rows go by their places. No row is held at the end of a ray."""

    dual: list[Number]
    released: int
    circuit: Vector
    held: int | None
    moves: bool


class Cycling(Exception):
    """The same basis came back, after so many pivots."""


class TextbookSimplex:
    """The rule is "largest" or "bland". All ties go to the first row."""

    def __init__(self, space: Space, basis: list[str], rule: str) -> None:
        names = space.dual_names
        place = {name: i for i, name in enumerate(names)}
        rows = [space.row(name) for name in names]
        self._basis = BasicSolution(len(space.names), rows, [place[name] for name in basis])
        self._basis.price(space.problem.cost)
        self._equations, self._rule = {place[name] for name in space.equations}, rule

    def dual(self) -> list[Number]:
        """The multipliers of the present basis."""
        return self._basis.by_row(self._basis.multipliers)

    def pivots(self) -> Iterator[Pivot]:
        """Until the basis is optimal, or a ray is chosen."""
        basis, seen = self._basis, dict[frozenset[int], int]()
        while True:
            dual = self.dual()
            improving = [
                i for i, value in enumerate(dual) if value < 0 and i not in self._equations
            ]
            if not improving:
                return
            if (rows := frozenset(basis.held)) in seen:
                raise Cycling(len(seen) - seen[rows])
            seen[rows] = len(seen)
            released = (
                improving[0] if self._rule == "bland" else min(improving, key=dual.__getitem__)
            )
            slot = basis.held.index(released)
            edge = basis.edge(slot)
            blocking = (i for i, rate in edge.rates.items() if rate > 0)
            held = min(least_ratios(blocking, basis.slacks, edge.rates), default=None)
            yield Pivot(dual, released, edge.vector(), held, held is None or held in basis.slacks)
            if held is None:
                return
            if held in basis.slacks:
                seen.clear()
            basis.exchange(slot, held, edge, basis.in_held_rows(held))
