"""The textbook Simplex method on a general polyhedron, one pivot at a time.

A basis is as many independent active rows as there are variables. The slacks of its
inequalities are the nonbasic variables of a dictionary, and their multipliers its coefficients.
"""

from ...core.algebra import Vector, quotient
from ...core.polyhedron import PolyhedronSpace
from ...core.position import Position
from ...core.rank import rank
from ...core.syntax import (
    Json,
    Rejected,
    expect,
    fields,
    integer_vector,
    mapping,
    one_of,
    rational,
    sequence,
)
from .improving import Simplex

PIVOT_RULES = ("largest", "bland")


class TextbookSimplex(Simplex):
    """Each step is some pivots that stand still, and then one that moves."""

    dual_fields = ("pivots",)

    def __init__(self, start: Position, stated: Json) -> None:
        fields(stated, "the algorithm", ("name", "pivot", "basis"))
        super().__init__(start, {"name": stated["name"]})
        space = start.space
        if not isinstance(space, PolyhedronSpace) or space.read is not rational:
            raise Rejected("the textbook Simplex needs one general polyhedron")
        self._rule = one_of(stated["pivot"], "a pivot rule", PIVOT_RULES)
        active = {*space.equations, *start.active()}
        names = sequence(stated["basis"], "the basis", len(space.names))
        self._basis = {one_of(name, "a row that is active at the start", active) for name in names}
        if rank((space.row(name).normal for name in names), space.rank_limit) != len(names):
            raise Rejected("the rows of the basis are dependent")
        equations = (row.normal for row in space.equations.values())
        if rank(equations, space.rank_limit) != len(self._basis & space.equations.keys()):
            raise Rejected("the equations in the basis do not span the others")

    def check_dual(self, position: Position, circuit: Vector, line: Json) -> None:
        super().check_dual(position, circuit, line)
        pivots = sequence(line.get("pivots"), "pivots")
        if not pivots:
            raise Rejected("a step has at least one pivot")
        for pivot in pivots[:-1]:
            if position.room(self._exchange(position, pivot)) != 0:
                raise Rejected("a pivot before the last must have length 0")
        if self._exchange(position, pivots[-1]) != circuit:
            raise Rejected("the last pivot is not along the step's circuit")

    def _exchange(self, position: Position, value: object) -> Vector:
        """Check one pivot, and return its direction. The row that blocks it is independent."""
        space = position.space
        pivot = fields(value, "a pivot", ("dual", "release", "circuit", "hold"))
        released = self._choice(position, pivot["dual"])
        expect(pivot["release"], space.bound_name(released, -1), "the row that the rule releases")
        direction = integer_vector(pivot["circuit"], space.index)
        space.require_in_kernel(direction)
        rates = space.levels(direction)
        moved = [level for level in rates if space.bound_name(level, -1) in self._basis]
        if moved != [released] or rates[released] < 0:
            raise Rejected("the pivot must leave the released row, and keep the rest of the basis")
        lengths = [
            (quotient(space.lower[level] - position.level[level], rate), level)
            for level, rate in rates.items()
            if rate < 0
        ]
        if not lengths:
            raise Rejected("nothing blocks the pivot")
        expect(pivot["hold"], space.bound_name(min(lengths)[1], -1), "the first row that blocks")
        self._basis.remove(pivot["release"])
        self._basis.add(pivot["hold"])
        return direction

    def _choice(self, position: Position, dual: object) -> int:
        """The level that the rule releases. Multipliers on independent rows are unique."""
        space = position.space
        if not self._basis.issuperset(mapping(dual, "the multipliers")):
            raise Rejected("a row outside the basis has a multiplier")
        reduced, _ = space.reduce(space.problem.cost, dual)
        improving = [level for level, rate in enumerate(reduced) if rate < 0]
        if not improving:
            raise Rejected("the basis is optimal")
        if self._rule == "bland":
            return improving[0]
        return min(improving, key=lambda level: reduced[level])
