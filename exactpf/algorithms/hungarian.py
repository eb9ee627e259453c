"""The Hungarian method, with starred and primed zeros (the paper's Algorithm 3)."""

from collections.abc import Iterable, Iterator
from heapq import heappop, heappush

from ..checker.core.algebra import Number, Vector
from ..checker.core.network import NetworkSpace
from ..geometry.residual import integral_costs
from ..model.errors import InputError
from ..model.numbers import divide
from ..model.routes import node_number
from ..model.script import Route, Script
from ..model.steps import Run, Step
from .scripted import choosing, require_all_used

Cell = tuple[int, int, int]  # row, column, arc
_SHORT_LIST = 10  # how many of a long column's least cells are looked at before the others
_REST = -1  # in place of a row: the cells of a column that are not on its short list


def hungarian(space: NetworkSpace, script: Script) -> Run:
    """Each new star is one step. Zeros are scanned row by row, or as the script lists them.

    The rows are the smaller side, and columns are reduced only in a square matrix. The
    reduced matrix is never stored: an entry is its cost less what was taken off its row
    and its column.

    >>> from exactpf import load
    >>> space = load([[1, 2], [3, 9]]).space
    >>> [len(step.circuit) for step in hungarian(space, Script())]
    [3, 5]
    """
    matrix = _Matrix(space, script.zeros)
    yield from matrix.star_greedily()
    while len(matrix.star_in_row) < len(matrix.rows) and (path := matrix.prime_to_a_free_row()):
        yield matrix.restar(path)._replace(dual=dict(enumerate(matrix.potentials())))
    require_all_used(iter(matrix.wanted))
    return matrix.last_potentials()


def reductions(space: NetworkSpace) -> list[Number]:
    """What lines 3 and 4 take off the rows and columns, as node potentials."""
    return _Matrix(space, ()).potentials()


class _Matrix:
    def __init__(self, space: NetworkSpace, zeros: tuple[Route, ...]) -> None:
        self.space, self.wanted = space, list(zeros)
        self.side = 1 if sum(space.supply) <= 0 else -1
        self.rows = [node for node in range(space.dummy) if space.supply[node] == self.side]
        self.columns = [node for node in range(space.dummy) if space.supply[node] != self.side]
        self.cost, self.scale = integral_costs(space, space.problem.cost)
        self.row_of, self.column_of = (space.tails, space.heads)[:: self.side]
        self.line: list[list[int]] = [[] for _ in range(space.dummy)]  # the arcs at each node
        for arc, row, column in zip(
            range(space.arc_count), self.row_of, self.column_of, strict=False
        ):
            self.line[row].append(arc)
            self.line[column].append(arc)
        self.taken = [0] * space.dummy
        for row in self.rows:  # line 3
            self.taken[row] = min(map(self.cost.__getitem__, self.line[row]), default=0)
        self.short_list: dict[int, list[int]] = {}
        self.floor: dict[int, int] = {}  # of the other cells' costs, less what their rows gave
        self._has_plain_costs = set(map(type, self.cost)) <= {int}
        for column in self.columns:
            self.reduce_column(column)
        self.star_in_row: dict[int, Cell] = {}
        self.star_in_column: dict[int, Cell] = {}

    def reduce_column(self, column: int) -> None:
        """Line 4, and the short list. Rows only give back later, so the floor stays one.

        A family's costs get no floor, since to sort them would split its cases in vain.
        """
        arcs, cost, taken, row_of = self.line[column], self.cost, self.taken, self.row_of
        entries = [cost[arc] - taken[row_of[arc]] for arc in arcs]
        if len(self.rows) == len(self.columns):
            taken[column] = min(entries, default=0)
        if len(arcs) > 3 * _SHORT_LIST and self._has_plain_costs:
            self.floor[column] = floor = sorted(entries)[_SHORT_LIST] + 1
            arcs = [arc for arc, entry in zip(arcs, entries, strict=True) if entry < floor]
        self.short_list[column] = arcs

    def cells(self, arcs: list[int]) -> list[Cell]:
        return sorted((self.row_of[arc], self.column_of[arc], arc) for arc in arcs)

    def entry(self, cell: Cell) -> int:
        return self.cost[cell[2]] - self.taken[cell[0]] - self.taken[cell[1]]

    def potentials(self) -> list[Number]:
        """Under these the reduced costs are the entries."""
        amounts = zip(self.taken, self.space.supply, strict=True)
        return [divide(taken * sign, self.scale) for taken, sign in amounts]

    def last_potentials(self) -> list[Number]:
        """With the dummy's, which is that of the free columns: no column has given more."""
        potentials = self.potentials()
        free = [column for column in self.columns if column not in self.star_in_column]
        return [*potentials, potentials[free[0]] if free else 0]

    def wanted_cell(self) -> Cell:
        """The script's next zero, which it names by person and task."""
        with choosing(self.wanted[0]):
            ends = {node_number(self.space, name) for name in self.wanted[0]}
            cells = [cell for cell in self.cells(self.line[min(ends)]) if set(cell[:2]) == ends]
            if not cells:
                raise InputError("it is no allowed pair")
        return min(cells, key=self.entry)

    def star_greedily(self) -> Iterator[Step]:
        """Lines 5 to 9."""

        def can_star(cell: Cell) -> bool:
            free = cell[0] not in self.star_in_row and cell[1] not in self.star_in_column
            return free and self.entry(cell) == 0

        while self.wanted and can_star(cell := self.wanted_cell()):
            del self.wanted[0]
            yield self.restar([cell])
        listed = self.cells([arc for arcs in self.short_list.values() for arc in arcs])
        yield from (self.restar([cell]) for cell in listed if can_star(cell))  # they hold each zero

    def prime_to_a_free_row(self) -> list[Cell] | None:
        """Lines 10 to 33 up to the alternating path, or None if no entry is left uncovered.

        Lines 29 to 31 lower all uncovered entries alike, so one running total stands for
        them, and the rows and columns are brought up to date at the end.
        """
        total, prime_in_row = 0, dict[int, Cell]()
        covered_at: dict[int, int] = {}  # row -> the total when it was covered
        uncovered_at: dict[int, int] = {}  # column -> the total when it was uncovered
        least: dict[int, tuple[int, Cell]] = {}
        heap: list[tuple[int, Cell]] = []

        def look_at(column: int, arcs: Iterable[int]) -> None:
            cost, taken, row_of = self.cost, self.taken, self.row_of
            base = uncovered_at[column] - taken[column]
            for arc in arcs:
                row = row_of[arc]
                if row not in covered_at:
                    candidate = base + cost[arc] - taken[row], (row, column, arc)
                    if row not in least or candidate < least[row]:
                        least[row] = candidate
                        heappush(heap, candidate)

        def uncover(column: int) -> None:
            uncovered_at[column] = total
            look_at(column, self.short_list[column])
            if column in self.floor:
                heappush(
                    heap, (total - self.taken[column] + self.floor[column], (_REST, column, 0))
                )

        for column in self.columns:
            if column not in self.star_in_column:
                uncover(column)
        while heap:
            if heap[0][1][0] in covered_at:
                heappop(heap)
                continue
            if heap[0][1][0] == _REST:
                column = heappop(heap)[1][1]
                look_at(column, self.line[column])
                continue
            total, cell = heap[0]
            if self.wanted:
                row, column, _ = choice = self.wanted_cell()
                visible = row not in covered_at and column in uncovered_at
                if visible and self.entry(choice) + uncovered_at[column] == total:
                    cell = choice
                    del self.wanted[0]
            row = cell[0]
            prime_in_row[row] = cell
            if row not in self.star_in_row:
                for node, since in covered_at.items():
                    self.taken[node] -= total - since
                for node, since in uncovered_at.items():
                    self.taken[node] += total - since
                return self.alternating_path(cell, prime_in_row)
            covered_at[row] = total
            uncover(self.star_in_row[row][1])
        return None

    def alternating_path(self, prime: Cell, prime_in_row: dict[int, Cell]) -> list[Cell]:
        """Line 15: primed and starred zeros in turn."""
        path = [prime]
        while star := self.star_in_column.get(path[-1][1]):
            path += [star, prime_in_row[star[0]]]
        return path

    def restar(self, path: list[Cell]) -> Step:
        """Star the primes on the path, and only those. This is the circuit of Lemma 4."""
        for cell in path[::2]:
            self.star_in_row[cell[0]] = self.star_in_column[cell[1]] = cell
        person, task = (path[0][0], path[-1][1])[:: self.side]
        circuit: Vector = {cell[2]: -1 if k % 2 else 1 for k, cell in enumerate(path)}
        return Step(circuit | {self.space.minus(person): -1, self.space.plus(task): -1}, 1)
