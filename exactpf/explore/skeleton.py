"""Maximal steps between the points of a small face, and its vertices and edges."""

from collections.abc import Iterator

from ..checker.core.algebra import Number, Vector, combine, primitive
from ..checker.core.budget import Budget
from ..checker.core.space import Face, Space
from ..geometry.circuits import list_circuits
from ..model.numbers import divide, tidy

State = tuple[Number, ...]  # a point's levels, which fix it in a pointed polyhedron
Trail = tuple[tuple[Vector, Number], ...]  # circuits and lengths


class Skeleton:
    """Lists the face's circuits once. Vertices are found as the edges lead to them."""

    def __init__(self, space: Space, face: Face, budget: Budget) -> None:
        self.space, self._budget = space, budget
        self.points: dict[State, Vector] = {}  # the vertices found so far
        self.other_steps = 0  # maximal steps from those that run along no edge
        self._edges: dict[State, dict[State, Trail]] = {}
        self._moves: list[tuple[Vector, Vector]] = []
        self._by_direction: dict[frozenset[tuple[int, Number]], tuple[Vector, Vector]] = {}
        for pair in list_circuits(space, face, budget):
            budget.spend(20 * len(pair))  # for the memory that it keeps
            for circuit in (pair, combine((-1, pair))):
                move = circuit, space.levels(circuit)
                self._moves.append(move)
                self._by_direction[frozenset(primitive(move[1]).items())] = move

    def add_vertex(self, point: Vector) -> State:
        """Make a vertex known."""
        levels = self.space.levels(point)
        state = tuple(tidy(levels.get(level, 0)) for level in range(len(self.space.lower)))
        self.points[state] = point
        return state

    def steps(self, state: State) -> Iterator[tuple[Vector, Number, State]]:
        """Each maximal step from a point, with its end."""
        lower, upper = self.space.lower, self.space.upper
        self._budget.spend(len(self._moves))
        for circuit, rates in self._moves:
            length = None
            for level, rate in rates.items():
                if (bound := upper[level] if rate > 0 else lower[level]) is not None:
                    if bound == state[level]:
                        break
                    room = divide(bound - state[level], rate)
                    length = room if length is None else min(length, room)
            else:
                if length is not None:
                    self._budget.spend(20 + 4 * len(state))
                    end = list(state)
                    for level, rate in rates.items():
                        end[level] = tidy(end[level] + length * rate)
                    yield circuit, length, tuple(end)

    def direct_step(self, state: State, vertex: State) -> tuple[Vector, Number] | None:
        """The circuit step to a vertex, if there is one. It is maximal, or that is no vertex."""
        self._budget.spend(len(state))
        gap = {
            level: b - a for level, (a, b) in enumerate(zip(state, vertex, strict=True)) if a != b
        }
        move = self._by_direction.get(frozenset(primitive(gap).items()))
        return move and (move[0], divide(gap[min(gap)], move[1][min(gap)]))

    def edges(self, vertex: State) -> dict[State, Trail]:
        """The neighbours of a known vertex, each with the step to it."""
        if vertex not in self._edges:
            space, found = self.space, dict[State, Trail]()
            for circuit, length, end in self.steps(vertex):
                ends = enumerate(zip(vertex, end, space.lower, space.upper, strict=True))
                free = [level for level, (a, b, low, high) in ends if a != b or low != a != high]
                self._budget.spend(len(vertex) * min(20, len(space.names)) // 4)
                if space.dimension(free).value == 1:
                    found[end] = ((circuit, length),)
                    self.points.setdefault(
                        end, combine((1, self.points[vertex]), (length, circuit))
                    )
                else:
                    self.other_steps += 1
            self._edges[vertex] = found
        return self._edges[vertex]

    def edge_walks(self, source: State) -> Iterator[tuple[State, Trail]]:
        """Every vertex with a shortest edge walk to it, the nearest first."""
        trails: dict[State, Trail] = {source: ()}
        queue = [source]
        yield source, ()
        for vertex in queue:
            self._budget.spend(1 + len(self.edges(vertex)))
            for end, step in self.edges(vertex).items():
                if end not in trails:
                    trails[end] = trails[vertex] + step
                    queue.append(end)
                    yield end, trails[end]
