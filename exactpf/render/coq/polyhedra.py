"""An instance's polyhedron and its faces as Coq data, with duals in the order of their rows."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from ...checker.core.algebra import Number, Vector, combine, quotient
from ...checker.core.network import NetworkSpace
from ...checker.core.space import Face, Space
from ...checker.core.syntax import Json
from ...model.instance import Instance, Network, Polyhedron
from ...report.duals import equation_multipliers
from .terms import form, listed, rational, table
from .theorem import Statement


class Region(NamedTuple):
    """P or a face of it, with its name in the file."""

    name: str
    face: Face
    signs: list[int]  # of each held level, in its equation


class Described(ABC):
    """The polyhedron P, once the statement has defined it."""

    def __init__(self, space: Space, statement: Statement) -> None:
        self.space, self.statement = space, statement
        self.whole = Region("P", {}, [])
        self._regions = [self.whole]

    @abstractmethod
    def objective(self) -> str:
        """The form that the instance's own problem minimises or maximises."""

    def _held(self, face: Face) -> tuple[str, list[int]]:
        """P with an equation for each level of the face, and the level's sign in each."""
        held: dict[int, tuple[int, int]] = {}
        for number, (level, sign, bound) in enumerate(self.space.bounds.values(), 1):
            if face.get(level) == bound:
                held.setdefault(level, (number, sign))
        numbers = listed(number for number, _ in held.values())
        term = f"restrict P (pick {numbers}%nat (inequalities P))"
        return term, [sign for _, sign in held.values()]

    def region(self, face: Face, name: str, words: str) -> Region:
        """A face is defined once, under the first name that it gets."""
        for known in self._regions:
            if known.face == face:
                return known
        term, signs = self._held(face)
        self._regions.append(Region(self.statement.define(name, words, term), face, signs))
        return self._regions[-1]

    def define_cost(self, name: str, words: str, vector: Vector) -> str:
        """A linear form, with the claim that it speaks only of P's variables."""
        self.statement.define(name, words, form(vector), "form")
        words = f"The form {name} speaks only of P's variables."
        self.statement.claim(words, f"over P {name}", f"over_sound P {name}")
        return name

    def dual(self, region: Region, cost: Vector, dual: Json, slope: Number = 0) -> str:
        """Multipliers that cancel the cost. Only those of active rows exceed the slope."""
        reduced, _ = self.space.reduce(cost, dual)
        of_inequalities: list[Number] = []
        for level, rate in enumerate(reduced):
            rest = 0 if level in region.face else rate
            if self.space.upper[level] is None:
                of_inequalities.append(rest)
            elif rest >= 0:
                share = min(quotient(rest, 2), slope)
                of_inequalities += [rest - share, -share]
            else:
                share = min(quotient(-rest, 2), slope)
                of_inequalities += [-share, -rest - share]
        held = zip(sorted(region.face), region.signs, strict=True)
        of_equations = equation_multipliers(self.space, dual)
        of_equations += [-sign * reduced[level] for level, sign in held]
        lists = (listed(map(rational, part)) for part in (of_equations, of_inequalities))
        return "(Proofs.Dual {} {})".format(*lists)


class DescribedNetwork(Described):
    """Coq builds the pseudoflow polyhedron itself, from the arcs and the supplies."""

    space: NetworkSpace

    def __init__(self, network: Network, statement: Statement) -> None:
        super().__init__(network.space, statement)
        space = self.space
        supplies = table(
            (rational(supply), f"node {node + 1}: {name}")
            for node, (name, supply) in enumerate(zip(network.nodes, network.supply, strict=True))
        )
        arcs = []
        for j, (tail, head, lower, upper, cost) in enumerate(network.arcs):
            capacity = "None" if upper is None else f"(Some {rational(upper)})"
            term = f"Arc {tail + 1} {head + 1} {rational(lower)} {capacity} {rational(cost)}"
            arcs.append((term, f"variable {j + 1}: {space.names[j]}"))
        words = "The supplies, and then each arc's tail, head, lower bound, capacity and cost."
        statement.define("G", words, f"Network\n  {supplies}\n  {table(arcs)}")
        m, n = space.arc_count, space.dummy
        words = f"At node v, s+ is variable {m} + v, and s- is variable {m + n} + v."
        statement.define("P", words, "pseudoflow G")
        statement.claim("G is a network.", "well_formed_network G", "network_sound G")

    def objective(self) -> str:
        if not self.space.terminals:
            return "(costs G)"
        source, sink = (node + 1 for node in self.space.terminals)
        words = f"The value of a flow from node {source} to node {sink}."
        term = f"[s_plus G {source} |-> 1; s_minus G {source} |-> -1]"
        return self.statement.define("flow_value", words, term)

    def _held(self, face: Face) -> tuple[str, list[int]]:
        space = self.space
        if min(face) < space.arc_count:
            return super()._held(face)
        nodes = range(space.dummy)
        allowed = [f"s_plus G {node + 1}" for node in nodes if space.plus(node) not in face]
        allowed += [f"s_minus G {node + 1}" for node in nodes if space.minus(node) not in face]
        return f"only_slacks G {listed(allowed)}", [1] * len(face)


class DescribedPolyhedron(Described):
    """Its rows, as they were given."""

    def __init__(self, polyhedron: Polyhedron, statement: Statement) -> None:
        super().__init__(polyhedron.space, statement)
        space = self.space

        def row(name: str) -> str:
            normal, limit = space.row(name)
            return f"({form(normal)}, {rational(limit)})"

        equations = table((row(name), name) for name in space.equations)
        inequalities = table(
            (row(name), f"inequality {level + 1}: {name}")
            for level, name in enumerate(space.bounds)
        )
        size = len(space.names)
        for j, name in enumerate(polyhedron.names, 1):
            statement.remark(f"Variable {j} is {name}")
        words = "The number of variables, the rows of Ay = b, and the rows of By <= d."
        statement.define("P", words, f"Polyhedron {size}\n  {equations}\n  {inequalities}")
        words = "The rows speak only of P's variables."
        statement.claim(words, "well_formed P", "well_formed_sound P")

    def objective(self) -> str:
        problem = self.space.problem
        return self.define_cost(
            "objective", "The objective.", combine((problem.sign, problem.cost))
        )


def describe(instance: Instance, statement: Statement) -> Described:
    """Define P, and claim that its data is well formed."""
    if isinstance(instance, Network):
        return DescribedNetwork(instance, statement)
    return DescribedPolyhedron(instance, statement)


def minimised(name: str, sign: int) -> str:
    """The cost to minimise, for an objective with this sign."""
    return name if sign > 0 else f"(times (-1) {name})"
