"""By cutting planes, an objective under which a walk follows a rule, or the proof of none."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ..augmentation.oracle import Oracle
from ..checker.core.algebra import Number, Vector, combine, primitive
from ..checker.core.budget import Budget
from ..checker.core.position import Position
from ..checker.core.space import Row
from ..checker.side_claims.rule import score
from ..geometry.linear_program import LinearProgram
from ..model.instance import sparse
from ..model.progress import show_progress


class _Demand(NamedTuple):
    """At a step, or at the end: that it improves, or that a rival circuit is no better."""

    place: int
    rival: Vector | None
    row: Row
    is_wish: bool = False


Refutation = list[tuple[_Demand, Number]]


class _LeastObjective:
    """The objective of least 1-norm that meets the demands, as p - q with p and q at least 0."""

    def __init__(self, variables: int, budget: Budget) -> None:
        self.demands: list[_Demand] = []
        self._width = 2 * variables
        signs = [(Row({k: -1}, 0), False) for k in range(self._width)]
        self._program = LinearProgram(self._width, signs, budget)
        self._program.set_cost(dict.fromkeys(range(self._width), 1))

    def add(self, demands: list[_Demand]) -> None:
        self.demands += demands
        rows = []
        for demand in demands:
            on_p = {2 * j: entry for j, entry in demand.row.normal.items()}
            on_q = {2 * j + 1: -entry for j, entry in demand.row.normal.items()}
            rows.append(Row(on_p | on_q, demand.row.limit))
        self._program.add_inequalities(rows)

    def drop_wishes(self) -> None:
        for i, demand in enumerate(self.demands, self._width):
            self._program.impose(i, not demand.is_wish)

    def clash(self) -> Refutation:
        """Farkas weights under which some demands contradict each other, if any do."""
        farkas = (self._program.make_feasible() or [])[self._width :]
        return [(self.demands[i], weight) for i, weight in primitive(sparse(farkas)).items()]

    def least(self) -> Vector:
        """The objective, once no demands clash."""
        self._program.optimise()
        return combine(
            *((-1 if k % 2 else 1, {k // 2: part}) for k, part in self._program.point().items())
        )


class Inference:
    """The program gains a row for each circuit that beats a step, until none does."""

    def __init__(
        self,
        oracle: Oracle,
        start: Vector,
        steps: list[tuple[Vector, Number]],
        rule: str,
        complete: bool,
    ) -> None:
        self.oracle, self.start, self.steps = oracle, start, steps
        self.rule, self.complete = rule, complete

    def solve(self) -> Vector | Refutation:
        """A small integer objective, or the demands that contradict each other."""
        first: dict[frozenset[tuple[int, Number]], _Demand] = {}
        for place, (circuit, _) in enumerate(self.steps):
            demand = _Demand(place, None, Row(circuit, -1))
            if opposite := first.get(frozenset(combine((-1, circuit)).items())):
                return [(opposite, 1), (demand, 1)]
            first.setdefault(frozenset(circuit.items()), demand)
        # Potentials prove a Dantzig step only if no cycle without the dummy improves. So ask
        # that too at first; these wishes are no part of the question, and go if they clash.
        wishing = self.rule == "dantzig"
        program = _LeastObjective(len(self.oracle.space.names), self.oracle.budget)
        program.add(list(first.values()))
        while True:
            show_progress(f"{len(program.demands):,} inequalities")
            if clash := program.clash():
                if not any(demand.is_wish for demand, _ in clash):
                    return clash
                program.drop_wishes()
                wishing = False
            elif violated := list(self._violated(cost := program.least(), wishing)):
                program.add(violated)
            else:
                return primitive(cost)

    def _scale(self, circuit: Vector) -> Number:
        """The factor from a circuit's gain to its score."""
        return Fraction(1, self.oracle.space.norm(circuit)) if self.rule == "steepest" else 1

    def _violated(self, cost: Vector, wishing: bool) -> Iterator[_Demand]:
        space, rule = self.oracle.space, self.rule
        position = Position(space, self.start)
        for place, (circuit, length) in enumerate(self.steps):
            inner = self.oracle.best_path(position, cost) if wishing else None
            if inner and inner.circuit and inner.dual is None:
                yield _Demand(place, None, Row(combine((-1, inner.circuit)), 0), is_wish=True)
            elif rule != "any":
                best = inner or self.oracle.best(rule, position, cost, circuit)
                rival = best.circuit or circuit
                if score(rule, position, cost, rival) > score(rule, position, cost, circuit):
                    row = combine((self._scale(circuit), circuit), (-self._scale(rival), rival))
                    yield _Demand(place, rival, Row(row, 0))
            position.advance(circuit, length)
        if self.complete and (better := self.oracle.optimum(position, cost).circuit):
            yield _Demand(len(self.steps), better, Row(combine((-1, better)), 0))
