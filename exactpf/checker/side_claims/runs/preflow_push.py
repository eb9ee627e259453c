"""Preflow-push (the paper's Algorithm 4), with global relabelling where the log states it."""

from types import MappingProxyType

from ...core.algebra import Vector
from ...core.budget import Budget
from ...core.position import Position
from ...core.syntax import Json, Rejected, boolean, fields, mapping, one_of, rational, sequence
from ..potentials import Potentials
from .labels import Labels, Preflow, first_labels
from .run import FlowRun

_PLAIN = " (without global relabelling)"  # with it, the disputed push may be legal


class PreflowPush(FlowRun):
    """The source's arcs are filled; then each step is a push along an admissible arc."""

    problems = ("max-flow",)
    dual_fields = ("dual", "relabels")
    faults = MappingProxyType(
        {"illegal": ("direction",), "lower": ("direction", "node"), "no-labels": ("direction",)}
    )

    def __init__(self, start: Position, stated: Json, budget: Budget) -> None:
        super().__init__(start, fields(stated, "the algorithm", ("name", "dual"), ("exhaustive",)))
        space, self._budget = self.space, budget
        self.source, self.preflow = space.terminals[0], Preflow(space, start)
        self.labels = Potentials(start, self.slacks, {})
        for name, label in mapping(stated["dual"], "the first labels").items():
            self.labels.set(self._node(name), rational(label))
        self._readings = set(first_labels(space).values())
        if tuple(self.labels.value[:-1]) not in self._readings:
            raise Rejected("the first labels are not the distances to the sink")
        self.unfilled = {
            arc
            for arc in range(space.arc_count)
            if space.tails[arc] == self.source != space.heads[arc] and space.upper[arc] != 0
        }
        self._reached: set[int] = set()  # the nodes that a push has entered
        self._possible: set[Labels] | None = None  # the labels of all runs that make these steps
        if boolean(stated.get("exhaustive", False), "exhaustive"):
            self._possible = self._readings

    def _ends(self, push: Vector) -> tuple[int, int]:
        """Where a push comes from and goes to. Its arc comes before its slacks."""
        arc = min(push)
        return self.space.ends(arc, push[arc])

    def objection(self, position: Position, circuit: Vector) -> str | None:
        space, (arcs, slacks) = self.space, self.split(circuit)
        if len(arcs) != 1 or not slacks:
            return f"{self.route(circuit)} is no push along one arc"
        tail, head = self._ends(circuit)
        if self.unfilled:
            if list(arcs.values()) != [1] or not self.unfilled.issuperset(arcs):
                return f"the source's arc {space.names[min(self.unfilled)]} must be filled first"
            wanted = {space.plus(tail): 1}
        elif self.preflow.is_active(tail):
            wanted = {space.minus(tail): -1}
        else:
            return f"{space.nodes[tail]} is not an active node"
        wanted |= {space.plus(head): -1} if head == self.source else {space.minus(head): 1}
        return None if slacks == wanted else "its slacks are not those of a push"

    def check_dual(self, position: Position, circuit: Vector, line: Json) -> None:
        tail, head = self._ends(circuit)
        if self.unfilled:
            if "dual" in line or "relabels" in line:
                raise Rejected("no label changes before the source's arcs are full")
            self.unfilled -= circuit.keys()
        else:
            if "dual" in line:
                self._relabel_globally(line["dual"])
            for relabel in sequence(line.get("relabels", []), "the relabels"):
                self._relabel(*sequence(relabel, "a relabel", 2))
            self.labels.require_gains_at_most(1)
            if self.labels.value[tail] != self.labels.value[head] + 1:
                raise Rejected("the arc is not admissible under the labels")
            if self._possible is not None:
                self._possible = self._admitting(self._possible, tail, head)
        self._reached.add(head)
        self.labels.touch(circuit)

    def _node(self, name: object) -> int:
        return self.space.node_index[one_of(name, "a node", self.space.node_index)]

    def _relabel_globally(self, changes: object) -> None:
        """Any nodes but the terminals rise by whole numbers, and the labels stay valid."""
        for name, stated in mapping(changes, "a global relabelling").items():
            node, label = self._node(name), rational(stated)
            if node in self.space.terminals or not isinstance(label, int):
                raise Rejected("a global relabelling gives whole numbers to inner nodes")
            if not self.labels.value[node] < label <= 2 * self.space.dummy:
                raise Rejected(f"the label of {name} must rise, to at most 2n")
            self.labels.set(node, label)
        self.labels.require_gains_at_most(1)
        self.beyond += 1

    def _relabel(self, name: object, stated: object) -> None:
        node, label = self._node(name), self.labels.value
        if not self.preflow.is_active(node):
            raise Rejected(f"{name} is relabelled, but is not active")
        raised = self.preflow.relabelled(label, node)
        if raised <= label[node]:
            raise Rejected(f"{name} is relabelled, but has an admissible arc")
        if rational(stated) != raised:
            raise Rejected(f"relabelling gives {name} the label {raised}, not {stated}")
        self.labels.set(node, raised)

    def _admitting(self, possible: set[Labels], tail: int, head: int) -> set[Labels]:
        reached = self.preflow.closure(possible, self._budget)
        return {label for label in reached if label[tail] == label[head] + 1}

    def witnessed(self, position: Position, circuit: Vector, fault: Json) -> str | None:
        if self.beyond:
            raise Rejected("this fault is about runs without global relabelling")
        if self.unfilled:
            return None
        tail, head = self._ends(circuit)
        names = self.space.nodes
        if fault["type"] == "no-labels":
            if self._possible is None or self._admitting(self._possible, tail, head):
                return None
            return f"no relabels, here or earlier, make {self.route(circuit)} admissible{_PLAIN}"
        node = self._node(fault["node"])
        has_first_label = node in self.space.terminals or node not in self._reached
        if not has_first_label or node not in self.preflow.neighbours(tail):
            return None
        if any(label[node] >= label[head] for label in self._readings):
            return None
        return (
            f"{names[tail]} has an open arc to {names[node]}, which was never active and "
            f"so still has a lower label than {names[head]}{_PLAIN}"
        )
