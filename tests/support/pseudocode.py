"""The paper's Algorithms 1 to 4, read by brute force with every free choice left free.

Nothing here comes from the product. A run keeps all hidden states (matrices, labels) that agree
with its steps so far. Where docs/log-runs.md admits more than the pseudocode, so does this.
"""

from fractions import Fraction
from itertools import product

from .reference import Reference, dot


def legal_prefix(instance, name, start, circuits, *, global_relabelling=False):
    """How many of the steps the pseudocode can make, each as long as it can be.

    The instance is as a log states it; the start and the circuits are dicts by variable name.
    """
    run = begin(instance, name, start, global_relabelling=global_relabelling)
    for count, circuit in enumerate(circuits):
        circuit = {variable: Fraction(entry) for variable, entry in circuit.items()}
        if circuit not in run.legal_steps():
            return count
        run.take(circuit)
    return len(circuits)


def begin(instance, name, start=None, *, global_relabelling=False):
    """A run before its first step. A network's default start is the vertex of Lemma 1."""
    if name == "preflow-push":
        return PreflowPush(instance, start, global_relabelling)
    return {
        "gapa": AugmentingPath,
        "sapa": ShortestAugmentingPath,
        "sspa": SuccessiveShortestPath,
        "hungarian": Hungarian,
        "simplex": Simplex,
        "mean-cycle": MeanCycle,
    }[name](instance, start)


def closure(states, following):
    """All states that some sequence of choices reaches."""
    seen, pending = set(states), list(states)
    while pending:
        for state in following(pending.pop()):
            if state not in seen:
                seen.add(state)
                pending.append(state)
    return seen


class Walk:
    """A point that moves along circuits. An algorithm says which of them are its ``choices``."""

    starts_anywhere = False

    def __init__(self, instance, start=None):
        self.instance, self.model = instance, Reference(instance)
        model = self.model
        self.cost = dict(zip(model.names, model.cost, strict=True))
        self.forbidden = {row.removeprefix("lower ") for row in model.face("flows")}
        first = self._read_network() if model.is_network else {}
        self.point = dict(
            zip(model.names, model.vector(first if start is None else start), strict=True)
        )
        self.starts_right = self.starts_anywhere or model.vector(first) == model.vector(self.point)

    def _read_network(self):
        """Make each variable an arc, with None as the dummy. Returns the vertex of Lemma 1."""
        self.nodes, self.arcs, first = self.instance["nodes"], {}, {}
        sign = -1 if self.instance.get("sense") == "maximize" else 1
        for name, arc in zip(self.model.names, self.instance["arcs"], strict=False):
            tail, head, lower, upper, cost = arc
            self.arcs[name] = tail, head, Fraction(lower), upper and Fraction(upper)
            self.cost[name], first[name] = sign * Fraction(cost), lower
        for node, excess in self.model.excess.items():
            self.arcs[f"s+[{node}]"] = None, node, 0, None
            self.arcs[f"s-[{node}]"] = node, None, 0, None
            first[f"s+[{node}]"], first[f"s-[{node}]"] = max(-excess, 0), max(excess, 0)
        return first

    def residual(self):
        """The open moves of the pseudoflow network, as (from, to, variable, sign)."""
        moves = []
        for name, (tail, head, lower, upper) in self.arcs.items():
            if upper is None or self.point[name] < upper:
                moves.append((tail, head, name, 1))
            if self.point[name] > lower:
                moves.append((head, tail, name, -1))
        return moves

    def paths(self, first, last, avoided=(None,)):
        """All simple residual paths. From a node to itself, they are the cycles through it."""
        moves = self.residual()

        def extend(node, visited, path):
            for tail, head, name, sign in moves:
                if tail == node and name not in path:
                    if head == last:
                        yield path | {name: sign}
                    elif head not in visited:
                        yield from extend(head, visited | {head}, path | {name: sign})

        return list(extend(first, {first, *avoided}, {}))

    def cycles(self):
        """The feasible circuits without a slack."""
        return [
            cycle
            for k, node in enumerate(self.nodes)
            for cycle in self.paths(node, node, [None, *self.nodes[:k]])
        ]

    def feasible_circuits(self):
        if self.model.is_network:
            return self.paths(None, None) + self.cycles()
        found = self.model.feasible_circuits(self.model.vector(self.point))
        return [self.model.named(circuit) for circuit in sorted(found)]

    def length(self, circuit):
        """Of the longest step, or None for a ray."""
        if not self.model.is_network:
            return self.model.longest(self.model.vector(self.point), self.model.vector(circuit))
        bounds = ((name, self.arcs[name][3 if sign > 0 else 2]) for name, sign in circuit.items())
        rooms = (abs(bound - self.point[name]) for name, bound in bounds if bound is not None)
        return min(rooms, default=None)

    def price(self, circuit):
        return sum(self.cost[name] * entry for name, entry in circuit.items())

    def choices(self):
        return self.feasible_circuits()

    def legal_steps(self):
        """A ray is no step."""
        if not self.starts_right:
            return []
        return [circuit for circuit in self.choices() if self.length(circuit) is not None]

    def take(self, circuit):
        length = self.length(circuit)
        for name, entry in circuit.items():
            self.point[name] += length * entry


def least(options, measure):
    best = min(map(measure, options), default=None)
    return [option for option in options if measure(option) == best]


class SuccessiveShortestPath(Walk):
    """Algorithm 1, once no negative cycle is left to cancel."""

    def choices(self):
        if negative := [cycle for cycle in self.cycles() if self.price(cycle) < 0]:
            return negative
        return [
            path | {f"s-[{giver}]": -1, f"s+[{taker}]": -1}
            for giver, taker in product(self.nodes, repeat=2)
            if self.point[f"s-[{giver}]"] and self.point[f"s+[{taker}]"]
            for path in least(self.paths(giver, taker), self.price)
        ]


class AugmentingPath(Walk):
    """Algorithm 2."""

    def choices(self):
        source, sink = self.instance["source"], self.instance["sink"]
        return [path | {f"s+[{source}]": 1, f"s-[{sink}]": 1} for path in self.paths(source, sink)]


class ShortestAugmentingPath(AugmentingPath):
    def choices(self):
        return least(super().choices(), len)


class Hungarian(Walk):
    """Algorithm 3. A cell is an arc, and it is starred while it has flow."""

    def __init__(self, instance, start=None):
        super().__init__(instance, start)
        people = sum(excess > 0 for excess in self.model.excess.values())
        tasks = len(self.nodes) - people
        self.cells = [name for name in self.arcs if name.startswith("x")]
        side = 0 if people <= tasks else 1
        self.row = {cell: self.arcs[cell][side] for cell in self.cells}
        self.column = {cell: self.arcs[cell][1 - side] for cell in self.cells}
        matrix = {cell: self.cost[cell] for cell in self.cells}
        for line in (self.row, self.column) if people == tasks else (self.row,):
            matrix = {
                cell: entry - min(matrix[other] for other in matrix if line[other] == line[cell])
                for cell, entry in matrix.items()
            }
        self.matrices, self.is_starring = {tuple(matrix.values())}, True

    def _star(self, line, place):
        return next((cell for cell in self.cells if self.point[cell] and line[cell] == place), None)

    def _circuit(self, path):
        """An alternating path with the slacks of its two free ends."""
        people = {self.arcs[cell][0] for cell in path}
        tasks = {self.arcs[cell][1] for cell in path}
        slacks = [f"s-[{person}]" for person in people] + [f"s+[{task}]" for task in tasks]
        return path | {slack: -1 for slack in slacks if self.point[slack]}

    def _alternating_path(self, prime, primes):
        """Line 15."""
        path = {prime: 1}
        while star := self._star(self.column, self.column[prime]):
            prime = next(cell for cell in primes if self.row[cell] == self.row[star])
            path |= {star: -1, prime: 1}
        return path

    def _outcomes(self):
        """Each next step, with the matrix at its time."""
        found = []
        if self.is_starring:  # lines 5 to 9
            (matrix,) = self.matrices
            for cell, entry in zip(self.cells, matrix, strict=True):
                stars = [self._star(line, line[cell]) for line in (self.row, self.column)]
                if entry == 0 and not any(stars):
                    found.append((self._circuit({cell: 1}), matrix))
            if found:
                return found
            self.is_starring = False

        def following(state):
            matrix, primes = state
            entries = dict(zip(self.cells, matrix, strict=True))
            rows = {self.row[prime] for prime in primes}
            columns = {
                self.column[cell]
                for cell in self.cells
                if self.point[cell] and self.row[cell] not in rows
            }
            uncovered = [
                cell
                for cell in self.cells
                if self.row[cell] not in rows and self.column[cell] not in columns
            ]
            zeros = [cell for cell in uncovered if entries[cell] == 0]
            for zero in zeros:
                if self._star(self.row, self.row[zero]):  # line 25
                    yield matrix, primes | {zero}
                else:
                    found.append((self._circuit(self._alternating_path(zero, primes)), matrix))
            if uncovered and not zeros:  # lines 29 to 31
                h = min(entries[cell] for cell in uncovered)
                for cell in self.cells:
                    entries[cell] += h if self.row[cell] in rows else 0
                    entries[cell] -= 0 if self.column[cell] in columns else h
                yield tuple(entries.values()), primes

        closure({(matrix, frozenset()) for matrix in self.matrices}, following)
        return found

    def choices(self):
        distinct = {tuple(sorted(circuit.items())) for circuit, _ in self._outcomes()}
        return [dict(entries) for entries in sorted(distinct)]

    def take(self, circuit):
        self.matrices = {matrix for step, matrix in self._outcomes() if step == circuit}
        super().take(circuit)


def distances(arcs, root, avoided):
    """To the root, over paths that keep off the avoided nodes."""
    found = {root: 0}
    while front := {
        tail: found[head] + 1
        for tail, head in arcs
        if head in found and tail not in found and tail not in avoided
    }:
        found |= front
    return found


class PreflowPush(Walk):
    """Algorithm 4. ``labels`` holds every labelling that some run can have, by the nodes' order."""

    def __init__(self, instance, start=None, global_relabelling=False):
        super().__init__(instance, start)
        self.source, self.sink = instance["source"], instance["sink"]
        self.global_relabelling = global_relabelling
        self.unfilled = [move for move in self._open_arcs() if move[0] == self.source]
        self.labels = set(self._first_labels())

    def _open_arcs(self):
        return [move for move in self.residual() if None not in move[:2] and move[0] != move[1]]

    def _first_labels(self):
        size, source, sink = len(self.nodes), self.source, self.sink
        arcs = [move[:2] for move in self._open_arcs()]
        through, around = distances(arcs, sink, ()), distances(arcs, sink, [source])
        for known, far in product([through, around], [size, size - 1]):
            yield tuple(size if node == source else known.get(node, far) for node in self.nodes)
        turned = [(head, tail) if tail == source else (tail, head) for tail, head in arcs]
        back = distances(turned, source, ())
        yield tuple(around.get(node, size + back.get(node, size)) for node in self.nodes)

    def active(self):
        inner = [node for node in self.nodes if node not in (self.source, self.sink)]
        return [node for node in inner if self.point[f"s-[{node}]"]]

    def _push(self, tail, head, name, sign):
        out = {f"s+[{tail}]": 1} if tail == self.source else {f"s-[{tail}]": -1}
        into = {f"s+[{head}]": -1} if head == self.source else {f"s-[{head}]": 1}
        return {name: sign} | out | into

    def _globally_relabelled(self, arcs):
        for old in self.labels:
            ranges = [
                [label]
                if node in (self.source, self.sink)
                else range(label, max(label, 2 * len(old)) + 1)
                for node, label in zip(self.nodes, old, strict=True)
            ]
            for new in product(*ranges):
                label = dict(zip(self.nodes, new, strict=True))
                if all(label[tail] <= label[head] + 1 for tail, head, *_ in arcs):
                    yield new

    def _outcomes(self):
        """For each push of line 10, the labellings under which it is made."""
        arcs, active, found = self._open_arcs(), self.active(), {}

        def following(state):
            label = dict(zip(self.nodes, state, strict=True))
            for node in active:
                out = [move for move in arcs if move[0] == node]
                admissible = [move for move in out if label[node] == label[move[1]] + 1]
                for move in admissible:
                    found.setdefault(move, set()).add(state)
                if not admissible:  # line 13
                    yield tuple((label | {node: min(label[move[1]] + 1 for move in out)}).values())

        more = self._globally_relabelled(arcs) if self.global_relabelling else ()
        closure({*self.labels, *more}, following)
        return found

    def choices(self):
        return [self._push(*move) for move in self.unfilled or sorted(self._outcomes())]

    def take(self, circuit):
        if self.unfilled:
            self.unfilled = [move for move in self.unfilled if self._push(*move) != circuit]
        else:
            outcomes = self._outcomes()
            self.labels = next(outcomes[move] for move in outcomes if self._push(*move) == circuit)
        super().take(circuit)


class Improving(Walk):
    starts_anywhere = True

    def forbidden_slack(self, vector):
        return sum(vector.get(name, 0) for name in self.forbidden)


class Simplex(Improving):
    """Edges that lower the forbidden slack, or keep it and lower the cost."""

    def _is_edge(self, circuit):
        model = self.model
        point, direction = model.vector(self.point), model.vector(circuit)
        held = [row for row in model.active(point) if not dot(model.B[row][0], direction)]
        return model.nullity(held) == 1

    def choices(self):
        return [
            circuit
            for circuit in self.feasible_circuits()
            if (self.forbidden_slack(circuit), self.price(circuit)) < (0, 0)
            and self._is_edge(circuit)
        ]


class MeanCycle(Improving):
    """Any way to a feasible flow, and then negative cycles of least mean cost."""

    def choices(self):
        circuits = self.feasible_circuits()
        if self.forbidden_slack(self.point):
            return [circuit for circuit in circuits if self.forbidden_slack(circuit) < 0]
        improving = [g for g in circuits if self.forbidden.isdisjoint(g) and self.price(g) < 0]
        return least(improving, lambda circuit: self.price(circuit) / len(circuit))
