"""The pseudoflow polyhedron, seen as flows in the pseudoflow network."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from .algebra import Number, Vector
from .budget import Budget
from .cycle_rank import CycleRank
from .space import Face, Moves, Problem, Row, Space
from .syntax import Rejected, brief, vector


class Arcs(NamedTuple):
    """The arcs' data, with one list for each field."""

    tails: list[int]
    heads: list[int]
    lower: list[Number]
    upper: list[Number | None]
    costs: list[Number]


def variable_names(nodes: Sequence[str], arcs: Arcs) -> list[str]:
    """x[tail,head], then s+[node], then s-[node]; a repeated name gets #2, #3 and so on."""
    starts, ends = [f"x[{node}," for node in nodes], [f"{node}]" for node in nodes]
    names = [starts[tail] + ends[head] for tail, head in zip(arcs.tails, arcs.heads, strict=True)]
    if len(set(names)) < len(names):
        seen: dict[str, int] = {}
        for j, name in enumerate(names):
            seen[name] = count = seen.get(name, 0) + 1
            if count > 1:
                names[j] = f"{name}#{count}"
    return names + [f"s{sign}[{node}]" for sign in "+-" for node in nodes]


class NetworkSpace(Space):
    """Variable j is an arc tails[j] -> heads[j]; the last node is the dummy."""

    def __init__(
        self,
        problem_type: str,
        nodes: Sequence[str],
        supply: Sequence[Number],
        arcs: Arcs,
        terminals: tuple[int, ...] = (),
        sign: int = 1,
    ) -> None:
        """With the sign -1, the total of the arcs' costs is maximised."""
        n = len(nodes)
        names = variable_names(nodes, arcs)
        super().__init__(names, arcs.lower + [0] * (2 * n), arcs.upper + [None] * (2 * n))
        self.problem_type, self.nodes, self.supply = problem_type, nodes, supply
        self.dual_names = nodes
        self.terminals = terminals  # source and sink of a max-flow problem
        self.node_index = {name: node for node, name in enumerate(nodes)}
        self.arc_count, self.dummy = len(arcs.tails), n
        self.tails = arcs.tails + [n] * n + list(range(n))
        self.heads = arcs.heads + list(range(n)) + [n] * n
        cost = {j: sign * price for j, price in enumerate(arcs.costs) if price}
        self.problem = self._problem(cost, sign)

    def plus(self, node: int) -> int:
        """The variable s+ of a node: the arc from the dummy."""
        return self.arc_count + node

    def minus(self, node: int) -> int:
        """The variable s- of a node: the arc to the dummy."""
        return self.arc_count + self.dummy + node

    def _slack_face(self, plus: Sequence[int], minus: Sequence[int]) -> Face:
        """The face on which only s+ of the first nodes and s- of the second may be nonzero."""
        allowed = {*map(self.plus, plus), *map(self.minus, minus)}
        return {j: 0 for j in range(self.arc_count, len(self.names)) if j not in allowed}

    def _problem(self, cost: Vector, sign: int) -> Problem:
        if self.problem_type == "max-flow":
            source = self.terminals[0]
            face = self._slack_face(self.terminals, self.terminals)
            return Problem({self.plus(source): -1, self.minus(source): 1}, face, sign=-1)
        if self.problem_type == "assignment":  # only the larger side may stay unmatched
            people, tasks = _signs(self.supply)
            spare_tasks = tasks if len(tasks) > len(people) else []
            spare_people = people if len(people) > len(tasks) else []
            return Problem(cost, self._slack_face(spare_tasks, spare_people), sign)
        return Problem(cost, self._slack_face([], []))

    def first_excess(self) -> list[Number]:
        """Each node's excess while every arc is at its lower bound."""
        outflow = self._net_outflow({j: bound for j, bound in enumerate(self.lower) if bound})
        return [supply - outflow.get(node, 0) for node, supply in enumerate(self.supply)]

    def _net_outflow(self, vector: Vector) -> Vector:
        """A times the vector, at the nodes that it touches."""
        outflow: Vector = {}
        for j, amount in vector.items():
            tail, head = self.tails[j], self.heads[j]
            outflow[tail] = outflow.get(tail, 0) + amount
            outflow[head] = outflow.get(head, 0) - amount
        outflow.pop(self.dummy, None)
        return outflow

    def broken_equation(self, direction: Vector) -> str | None:
        broken = [node for node, amount in self._net_outflow(direction).items() if amount]
        return f"balance {self.nodes[min(broken)]}" if broken else None

    def violated_equation(self, point: Vector) -> str | None:
        outflow = self._net_outflow(point)
        for node, supply in enumerate(self.supply):
            if outflow.get(node, 0) != supply:
                return f"balance {self.nodes[node]}"
        return None

    def named_face(self, name: str) -> Face:
        match name, self.problem_type:
            case "flows", _:
                return self.problem.face
            case ("lemma-2", _) | ("lemma-4", "assignment"):
                excess_nodes, deficit_nodes = _signs(self.first_excess())
                return self._slack_face(deficit_nodes, excess_nodes)
            case "lemma-3", "max-flow":
                return self._slack_face(self.terminals[:1], self.terminals[1:])
            case "lemma-5", "max-flow":
                others = [node for node in range(self.dummy) if node != self.terminals[0]]
                return self._slack_face(self.terminals[:1], others)
        raise Rejected(f"{brief(name)} is not a face of this {self.problem_type} instance")

    @cached_property
    def equations(self) -> dict[str, Row]:
        rows: list[Vector] = [{} for _ in range(self.dummy + 1)]
        for j, (tail, head) in enumerate(zip(self.tails, self.heads, strict=True)):
            if tail != head:
                rows[tail][j], rows[head][j] = 1, -1
        return {f"balance {v}": Row(rows[i], self.supply[i]) for i, v in enumerate(self.nodes)}

    def levels(self, vector: Vector) -> Vector:
        return vector

    def level_row(self, level: int) -> Vector:
        return {level: 1}

    def bound_name(self, level: int, sign: Number) -> str:
        return f"{'upper' if sign > 0 else 'lower'} {self.names[level]}"

    def dimension(self, free: list[int]) -> CycleRank:
        return CycleRank(self.dummy + 1, self.tails, self.heads, free)

    def ends(self, arc: int, sign: Number) -> tuple[int, int]:
        """Where flow comes from and goes to, as the arc's variable moves by that sign."""
        tail, head = self.tails[arc], self.heads[arc]
        return (tail, head) if sign > 0 else (head, tail)

    def is_circuit(self, vector: Vector) -> bool:
        """Theorem 2.1: a unit of flow round one simple cycle."""
        tails, heads, following = self.tails, self.heads, {}
        for arc, entry in vector.items():
            if entry == 1:
                following[tails[arc]] = heads[arc]
            elif entry == -1:
                following[heads[arc]] = tails[arc]
        # Every entry must give one move, out of a node of its own, on one closed tour.
        start = node = next(iter(following), -1)
        try:
            for _ in vector:
                node = following.pop(node)
        except KeyError:
            return False
        return bool(vector) and node == start

    def kind(self, circuit: Vector) -> str:
        if max(circuit) < self.arc_count:
            return "cycle"
        return "trivial" if len(circuit) == 2 else "path"

    def tour(self, circuit: Vector) -> list[int]:
        """The nodes that a circuit's flow passes, without the dummy; a cycle repeats its first."""
        following = dict(self.ends(arc, entry) for arc, entry in circuit.items())
        nodes = [self.dummy if self.dummy in following else min(following)]
        for _ in following:
            nodes.append(following[nodes[-1]])
        return [node for node in nodes if node != self.dummy]

    def circuits(self, moves: Moves, budget: Budget) -> Iterator[Vector]:
        """The simple directed cycles of the moves, each found from its highest node."""
        leaving: list[list[tuple[int, int, int]]] = [[] for _ in range(self.dummy + 1)]
        for arc, sign in moves:
            tail, head = self.ends(arc, sign)
            leaving[tail].append((arc, sign, head))
        paths: list[tuple[list[int], Vector]] = [([root], {}) for root in range(self.dummy + 1)]
        while paths:
            visited, path = paths.pop()
            budget.spend((1 + len(visited) // 8) * (1 + len(leaving[visited[-1]])))
            for arc, sign, head in leaving[visited[-1]]:
                if head == visited[0] and arc not in path:
                    yield {**path, arc: sign}
                elif head < visited[0] and head not in visited:
                    paths.append(([*visited, head], {**path, arc: sign}))

    def circuit_count(self, face: Face, budget: Budget) -> int:
        moves = [(j, sign) for j in range(len(self.names)) if j not in face for sign in (1, -1)]
        return sum(1 for _ in self.circuits(moves, budget)) // 2

    def reduce(self, cost: Vector, dual: object) -> tuple[list[Number], Number]:
        """The dual witness is a potential for each node; the dummy's is zero."""
        given = vector(dual, self.node_index, "the potentials", self.read)
        potential = [given.get(node, 0) for node in range(self.dummy + 1)]
        arcs = enumerate(zip(self.tails, self.heads, strict=True))
        reduced = [cost.get(j, 0) - potential[tail] + potential[head] for j, (tail, head) in arcs]
        return reduced, sum(value * self.supply[node] for node, value in given.items())


def _signs(amounts: Sequence[Number]) -> tuple[list[int], list[int]]:
    """The nodes with a positive amount, and those with a negative one."""
    return (
        [node for node, amount in enumerate(amounts) if amount > 0],
        [node for node, amount in enumerate(amounts) if amount < 0],
    )


def as_network(space: Space, what: str) -> NetworkSpace:
    """The space, for a claim that speaks of networks only."""
    if not isinstance(space, NetworkSpace):
        raise Rejected(f"{what} needs a network")
    return space
