"""Bounds on a circuit distance. What is cheap comes first, and the list of all circuits last."""

from collections.abc import Iterable
from functools import cached_property

from ...augmentation.oracle import oracle_for
from ...checker.claims.faces import exposing_objective
from ...checker.core.algebra import Vector, combine, dot
from ...checker.core.budget import BudgetExceeded
from ...checker.core.position import Position
from ...geometry.circuit_routes import list_circuits
from ...model.progress import show_progress, watched_budget
from .edge_bounds import Bounded, EdgeSurvey, Task
from .short_walks import ShortWalks

_RULE_STEPS = 30


class CircuitSurvey:
    """It starts from what the edges have shown, since an edge walk is a circuit walk."""

    def __init__(self, edges: EdgeSurvey, budget: int) -> None:
        self._edges, self._limit, self._budget = edges, budget, watched_budget(budget)
        self._space, self._face = edges.graph.rows.space, edges.graph.rows.face
        self._vertices, self._cost = edges.graph.vertices, edges.cost
        self.circuits: list[Vector] = []  # all of them, once a search has needed them
        self.lower_bounds: list[tuple[int, Task]] = []  # each from 2 on, with its task

    def bounds(self, by_edges: Bounded, is_diameter: bool) -> Bounded:
        """The tasks with the longest edge walks come first; the others may then need nothing."""
        hardest = by_edges.hardest
        found = Bounded(hardest, 0 if hardest.source in hardest.ends else 1, by_edges.high)
        found.circuits = by_edges.circuits
        try:
            for task in self._tasks(by_edges) if is_diameter else [hardest]:
                if task.path is not None and len(task.path) - 1 <= (found.low or 0):
                    break
                if by_edges.high is not None:
                    found.high = len(task.path or ()) - 1
                self._settle(task, found, is_diameter)
            if by_edges.high is not None or not is_diameter:
                found.high = found.low
            else:
                found.reason = by_edges.reason
        except BudgetExceeded as error:
            found.reason = str(error)
        return found

    def _tasks(self, by_edges: Bounded) -> Iterable[Task]:
        if by_edges.high is None:
            return [by_edges.hardest]
        self._edges.renew(self._budget)
        tasks = []
        for task in self._edges.tasks():
            self._budget.spend(10)
            tasks.append(task)
        return sorted(tasks, key=lambda task: -len(task.path or ()))

    def _settle(self, task: Task, found: Bounded, is_diameter: bool) -> None:
        """Find a walk within the lower bound, which rises for as long as there is none."""
        best = self._direct(task.source, task.ends)
        if best is None and (found.low or 0) < 2:
            self._raise(found, task, 2, None if task.path is None else self._edges.steps(task.path))
        if best is None and task.path is not None:
            best = self._with_shortcuts(task.path)
        if not is_diameter and (best is None or len(best) > 2):
            best = self._by_rule(task, _RULE_STEPS if best is None else len(best) - 1) or best
        while best is None or len(best) > (found.low or 0):
            if best is not None and not is_diameter:
                self._keep(task, best, found)
                found.high = len(best)
            show_progress(f"looking for a walk of {found.low} circuit steps")
            if trail := self._shortest(task, found.low or 0):
                best = trail
            elif self._search.is_exhausted:  # only a monotone walk can fail to exist
                found.low = None
                return
            else:
                self._raise(found, task, (found.low or 0) + 1, best)
        self._keep(task, best, found)

    def _raise(self, found: Bounded, task: Task, low: int, best: list[Vector] | None) -> None:
        found.low, found.hardest, found.circuits = low, task, best
        self.lower_bounds.append((low, task))

    def _keep(self, task: Task, circuits: list[Vector], found: Bounded) -> None:
        position = Position(self._space, self._vertices[task.source].point)
        for circuit in circuits:
            position.advance(circuit, position.room(circuit) or 0)
        found.walks[task.source, self._edges.graph.add(position.point)] = circuits
        if task[:2] == found.hardest[:2]:
            found.circuits = circuits

    def _direct(self, source: int, ends: Iterable[int]) -> list[Vector] | None:
        """One step, if the way to an end is a circuit. The test is never cut short."""
        for end in ends:
            (step,) = steps = self._edges.steps([source, end])
            if (self._cost is None or dot(step, self._cost) < 0) and self._space.is_circuit(step):
                return steps
        return None

    def _with_shortcuts(self, path: list[int]) -> list[Vector]:
        """The fewest direct steps between the vertices of an edge walk."""
        best: list[list[Vector]] = [[]]
        for k, end in enumerate(path[1:], 1):
            walk = best[-1] + self._edges.steps([path[k - 1], end])
            for source, before in zip(path[: k - 1], best, strict=False):
                if len(before) + 1 < len(walk):
                    self._budget.spend(len(self._space.names) * len(self._space.lower) // 4)
                    if step := self._direct(source, [end]):
                        walk = before + step
            best.append(walk)
        return best[-1]

    def _by_rule(self, task: Task, most: int) -> list[Vector] | None:
        """The steepest rule's walk, if it reaches an end in so many steps."""
        ends = [self._vertices[end].point for end in task.ends]
        cost = self._cost
        if cost is None:
            cost = combine((-1, exposing_objective(Position(self._space, ends[0]))))
        position, walk = Position(self._space, self._vertices[task.source].point), list[Vector]()
        oracle = oracle_for(self._space, self._face, self._budget)
        while len(walk) < most:
            self._budget.spend(len(self._space.names) * len(self._space.lower))
            circuit = oracle.steepest(position, cost).circuit
            if circuit is None or (length := position.room(circuit)) is None:
                return None
            position.advance(circuit, length)
            walk.append(circuit)
            if position.point in ends:
                return walk
        return None

    @cached_property
    def _search(self) -> ShortWalks:
        self.circuits = list(list_circuits(self._space, self._face, watched_budget(self._limit)))
        return ShortWalks(self._space, self.circuits, self._cost, self._budget)

    def _shortest(self, task: Task, most: int) -> list[Vector]:
        start, *ends = (self._vertices[place].point for place in (task.source, *task.ends))
        return self._search.shortest(start, ends, most) or []
