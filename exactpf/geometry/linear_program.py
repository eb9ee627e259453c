"""A sparse exact Simplex method for {a.x = b, a.x <= b}, which starts from its last basis."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum
from random import Random

from ..checker.core.algebra import Number, Vector
from ..checker.core.budget import Budget
from ..checker.core.space import Row
from ..model.progress import show_progress
from .basic_solution import BasicSolution, Edge
from .factors import Rational, Sparse, subtract

_PATIENCE = 50  # pivots without progress before Bland's rule, which cannot cycle, takes over


class _Kind(Enum):
    EQUATION = 1
    INEQUALITY = 2
    IGNORED = 3  # it may still be held, and is then let go in either direction


def _size(number: Rational) -> int:
    """The binary logarithm of a nonzero number's absolute value, to within 1."""
    return int(number.numerator.bit_length() - number.denominator.bit_length())


def least_ratios(places: Iterable[int], tops: Sparse, bottoms: Sparse) -> list[int]:
    """The places at which top / bottom is least in absolute value."""
    listed = sorted(places)
    if zeros := [k for k in listed if k not in tops]:
        return zeros
    sizes = {k: _size(tops[k]) - _size(bottoms[k]) for k in listed}
    bar = min(sizes.values(), default=0) + 4  # only these are worth a division
    ratios = {k: abs(tops[k] / bottoms[k]) for k in listed if sizes[k] <= bar}
    least = min(ratios.values(), default=0)
    return [k for k, ratio in ratios.items() if ratio == least]


def _bounds(width: int, rows: Sequence[tuple[Row, bool]]) -> list[int]:
    """For each variable a row on it alone, if there is one: an equation, or else a bound of 0."""
    held = [~j for j in range(width)]
    single = [i for i, (row, _) in enumerate(rows) if len(row.normal) == 1]
    for i in sorted(single, key=lambda i: (rows[i][1], rows[i][0].limit == 0, -i)):
        held[min(rows[i][0].normal)] = i
    return held


class _Lengths(dict[int, int]):
    """Harris's Devex estimates of how long the edges are, as binary logarithms."""

    def __init__(self, first: Callable[[int], int]) -> None:
        self._first = first

    def __missing__(self, place: int) -> int:
        self[place] = self._first(place)
        return self[place]

    def steepest(self, places: list[int], gains: Sparse) -> int:
        """Where the gain for each unit of length is about the greatest."""
        return max(places, key=lambda place: _size(gains[place]) - self[place])

    def follow(self, line: Sparse, pivot: int) -> int:
        """Follow a pivot in this line of the tableau. Returns the estimate for the new edge."""
        base = self[pivot] - _size(line[pivot])
        for place, entry in line.items():
            self[place] = max(self[place], base + _size(entry))
        return base


class LinearProgram:
    """Minimise a cost over rows. Each row comes with whether it is an equation."""

    def __init__(
        self,
        width: int,
        rows: Sequence[tuple[Row, bool]],
        budget: Budget | None = None,
        held: Sequence[int] | None = None,
    ) -> None:
        """It starts where the given rows meet, or else at a bound of each variable that has one."""
        self._kinds = dict.fromkeys(range(-width, 0), _Kind.IGNORED)
        for i, (_, equal) in enumerate(rows):
            self._kinds[i] = _Kind.EQUATION if equal else _Kind.INEQUALITY
        self._basis = BasicSolution(width, [row for row, _ in rows], held or _bounds(width, rows))
        self._cost: Vector = {}
        self._budget, self._random, self._pivots = budget, Random(0), 0

    def set_cost(self, cost: Vector) -> None:
        """The cost to minimise, which is 0 at first."""
        self._cost = cost
        self._basis.price(cost)

    def add_inequalities(self, rows: Sequence[Row]) -> None:
        """They are numbered after the others."""
        for i in range(len(rows)):
            self._kinds[len(self._basis.scales) + i] = _Kind.INEQUALITY
        self._basis.add_rows(rows)

    def impose(self, i: int, binds: bool) -> None:
        """Switch an inequality on or off."""
        self._kinds[i] = _Kind.INEQUALITY if binds else _Kind.IGNORED

    def point(self) -> Vector:
        """The basic solution."""
        return self._basis.point()

    def dual(self) -> list[Number]:
        """At an optimum, multipliers under which the rows cancel the cost."""
        return self._basis.by_row(self._basis.multipliers)

    def _row_size(self, i: int) -> int:
        return max(map(_size, self._basis.normals[i].values()), default=0)

    def _may_go(self, slot: int, sign: Rational) -> bool:
        """Whether the slot's row may get a slack of this sign."""
        kind = self._kinds[self._basis.held[slot]]
        return kind is _Kind.IGNORED or (kind is _Kind.INEQUALITY and sign > 0)

    def _stops(self, i: int, rate: Rational) -> bool:
        """Whether the row limits a move that uses up its slack at this rate."""
        kind = self._kinds[i]
        return kind is _Kind.EQUATION or (kind is _Kind.INEQUALITY and rate > 0)

    def _exchange(self, slot: int, i: int, edge: Edge, weights: Sparse) -> None:
        self._pivots += 1
        if self._pivots % 200 == 0:
            show_progress(f"{self._pivots:,} pivots")
        if self._budget:
            self._budget.spend(len(self._basis.held) + len(edge.rates))
        self._basis.exchange(slot, i, edge, weights)

    def _improving(self) -> list[int]:
        """The slots whose rows can go, in the direction that lowers the cost."""
        return [k for k, value in self._basis.multipliers.items() if self._may_go(k, -value)]

    def make_feasible(self) -> list[Number] | None:
        """Reach a feasible point by dual pivots, or return Farkas multipliers for the rows."""
        basis = self._basis
        if self._improving():
            basis.multipliers = {}  # dual pivots need a cost for which the basis is optimal
        witness = self._dual_pivots()
        basis.price(self._cost)
        return witness

    def _shift_cost(self) -> None:
        """Give each held inequality a multiplier, so that dual pivots make progress."""
        basis = self._basis
        for slot, i in enumerate(basis.held):
            if slot not in basis.multipliers and self._kinds[i] is _Kind.INEQUALITY:
                largest = max(map(abs, basis.normals[i].values()))
                basis.multipliers[slot] = self._random.randint(512, 1023) / (largest * 2**24)

    def _dual_pivots(self) -> list[Number] | None:
        basis, lengths, stalled = self._basis, _Lengths(self._row_size), 0
        shifts = len(basis.scales)  # they are limited, so that the method ends
        while broken := [i for i, slack in basis.slacks.items() if self._stops(i, -slack)]:
            i = min(broken) if stalled > _PATIENCE else lengths.steepest(broken, basis.slacks)
            sign, weights = 1 if basis.slacks[i] < 0 else -1, basis.in_held_rows(i)
            helpful = [k for k, weight in weights.items() if self._may_go(k, sign * weight)]
            if not helpful:
                multipliers = basis.by_row({k: -sign * weight for k, weight in weights.items()})
                multipliers[i] = sign * basis.scales[i]
                return multipliers
            if shifts and not all(slot in basis.multipliers for slot in helpful):
                self._shift_cost()
                shifts -= 1
            slot = min(
                least_ratios(helpful, basis.multipliers, weights), key=basis.held.__getitem__
            )
            stalled = 0 if shifts or slot in basis.multipliers else stalled + 1
            edge = basis.edge(slot)
            lengths.follow(edge.rates, i)
            self._exchange(slot, i, edge, weights)
        return None

    def reach_vertex(self) -> None:
        """From a feasible point, hold true rows in all slots, unless there is a line."""
        basis = self._basis
        for slot in [slot for slot, i in enumerate(basis.held) if i < 0]:
            for sign in (1, -1):
                edge = basis.edge(slot, sign)
                if nearest := self._nearest(edge):
                    self._exchange(slot, nearest[0], edge, basis.in_held_rows(nearest[0]))
                    break

    def _nearest(self, edge: Edge) -> list[int]:
        blocking = (i for i, rate in edge.rates.items() if self._stops(i, rate))
        return least_ratios(blocking, self._basis.slacks, edge.rates)

    def improve(self) -> Iterator[tuple[Edge, bool]]:
        """From a feasible point: each edge that lowers the cost, and whether it is a ray."""
        basis, stalled = self._basis, 0
        lengths = _Lengths(lambda slot: -self._row_size(basis.held[slot]))
        imagined: Sparse = {}  # slacks of the active rows, so that pivots that stand still progress
        while slots := self._improving():
            if stalled > _PATIENCE:
                slot = min(slots, key=basis.held.__getitem__)
            else:
                slot = lengths.steepest(slots, basis.multipliers)
            edge = basis.edge(slot, 1 if basis.multipliers[slot] < 0 else -1)
            nearest = self._nearest(edge)
            if not nearest:
                yield edge, True
                return
            i = nearest[0]
            if i in basis.slacks:
                yield edge, False
                imagined, stalled = {}, 0
            elif stalled <= _PATIENCE:
                imagined = imagined or self._imagined_slacks()
                i = least_ratios(nearest, imagined, edge.rates)[0]
                stalled = 0 if i in imagined else stalled + 1
                if i in imagined:
                    active = {r: rate for r, rate in edge.rates.items() if r not in basis.slacks}
                    subtract(imagined, imagined[i] / edge.rates[i], active)
            weights = basis.in_held_rows(i)
            lengths[slot] = max(lengths.follow(weights, slot), -self._row_size(i))
            self._exchange(slot, i, edge, weights)

    def _imagined_slacks(self) -> Sparse:
        """Wolfe's remedy for degeneracy: act as if the other active inequalities were not."""
        basis, held = self._basis, set(self._basis.held)
        return {
            i: max(map(abs, basis.normals[i].values()), default=0) * self._random.randint(512, 1023)
            for i, kind in self._kinds.items()
            if kind is _Kind.INEQUALITY and i not in basis.slacks and i not in held
        }

    def optimise(self) -> None:
        """Go from a feasible point to an optimal one. The cost must be bounded below."""
        if any(is_ray for _, is_ray in self.improve()):
            raise ArithmeticError("a linear program that should be bounded is not")
